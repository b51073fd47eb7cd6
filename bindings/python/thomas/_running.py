"""Long calls that Ctrl-C can stop. Python handles signals only between calls, so they poll."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypedDict, cast

from ._errors import InputError, TimeLimitError
from .capi import call, lib

POLL_MILLISECONDS = 50


class Options(TypedDict, total=False):
    """What every long call takes as keywords."""

    threads: int
    timeout: float | None
    memory_limit: int
    in_process: bool
    criteria: bool
    merge: bool
    simplify_inequations: bool
    generic_only: bool


# Sage's own numbers need the conversions.
_SETTERS: dict[str, tuple[str, type]] = {
    "threads": ("threads", int),
    "timeout": ("time_limit", float),
    "memory_limit": ("memory_limit", int),
    "in_process": ("in_process", bool),
    "criteria": ("criteria", bool),
    "merge": ("merge", bool),
    "simplify_inequations": ("simplify_inequations", bool),
    "generic_only": ("generic_only", bool),
}


def plain(options: Options) -> Options:
    """The checked options as Python's own numbers."""
    converted = {}
    for key, given in options.items():
        if key not in _SETTERS:
            raise TypeError(f"{key!r} is no option; the options are {', '.join(_SETTERS)}")
        if given is not None:
            converted[key] = _SETTERS[key][1](given)
            if converted[key] < 0:
                raise InputError(f"{key} cannot be negative")
    return cast(Options, converted)


def options_handle(options: Options) -> Any:
    handle = call("options_new")
    for key, value in plain(options).items():
        call(f"options_set_{_SETTERS[key][0]}", handle, value)
    return handle


def call_interruptibly(
    name: str, *inputs: Any, options: Options, is_wanted: Callable[[], bool] = lambda: True
) -> Any:
    """Like `call`, for a function whose last input is the options."""
    handle = options_handle(options)
    return interruptibly(lambda: call(name, *inputs, handle), new_token(handle), is_wanted)


def new_token(handle: Any) -> Any:
    """A token that cancels the calls with these options."""
    token = call("cancel_token_new")
    call("options_set_cancel_token", handle, token)
    return token


def interruptibly(
    work: Callable[[], Any], token: Any, is_wanted: Callable[[], bool] = lambda: True
) -> Any:
    outcome: Future[Any] = Future()

    def keep_outcome() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    helper = threading.Thread(target=keep_outcome, daemon=True)
    try:
        helper.start()
        while not outcome.done() and is_wanted():
            helper.join(POLL_MILLISECONDS / 1000)
    finally:
        lib.thomas_cancel_token_cancel(token)
    return outcome.result()


class Deadline:
    """One time limit for several calls."""

    def __init__(self, options: Options) -> None:
        self._options = options
        limit = options.get("timeout")
        self._limit = math.inf if limit is None else float(limit)
        self._end = time.monotonic() + self._limit

    def postpone(self, seconds: float) -> None:
        self._end += seconds

    def has_passed(self) -> bool:
        return time.monotonic() >= self._end

    def error(self) -> TimeLimitError:
        return TimeLimitError(f"the time limit of {self._limit:g} s was reached")

    def options(self) -> Options:
        """The options with the time that is left."""
        return {**self._options, "timeout": max(self._end - time.monotonic(), 0)}
