"""Decompositions on a Dask cluster. The library says which branches are due; Dask does the rest."""

import queue
import time
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from ._coordinator import Run
from ._errors import ThomasError
from ._running import POLL_MILLISECONDS
from ._worker import take_step

# While workers are idle, short steps hand them branches soon. Long ones have less overhead.
SHORT_STEP_SECONDS, LONG_STEP_SECONDS = 0.05, 0.5
# Enough to hide the way to a worker and back. More would be spent on strategies that lose.
STEPS_PER_THREAD = 2
# About what one client can issue and absorb. Many workers need longer steps to stay within it.
STEPS_PER_SECOND = 100
RETRIES = 2


def step_seconds(steps_out: int, threads: int) -> float:
    least = LONG_STEP_SECONDS if steps_out >= threads else SHORT_STEP_SECONDS
    return max(least, steps_out / STEPS_PER_SECOND)


class _Steps:
    """The steps that are out on the cluster."""

    def __init__(self, client: Any) -> None:
        if not hasattr(client, "nthreads") or client.asynchronous:
            raise TypeError(f"`client` must be a synchronous distributed.Client, not {client!r}")
        from distributed import as_completed

        self._client = client
        self._completed = as_completed(loop=client.loop, with_results=True, raise_errors=False)
        self._runs: dict[Any, Run] = {}
        self._threads, self._recount_at = 1, 0.0

    def has_room(self) -> bool:
        return len(self._runs) < STEPS_PER_THREAD * self._threads

    def submit_due(self, run: Run) -> None:
        try:
            self._look_at_cluster()
            while self.has_room():
                inputs = run.next_step(step_seconds(len(self._runs), self._threads))
                if inputs is None:
                    return
                future = self._client.submit(take_step, *inputs, pure=False, retries=RETRIES)
                self._runs[future] = run
                self._completed.add(future)
        # Dask has many ways to say that its scheduler is gone. None may cost the finished work.
        except Exception as cause:
            run.absorb(_failure(cause))

    def _look_at_cluster(self) -> None:
        if self._client.status != "running":
            raise ConnectionError("the client has no connection to its scheduler")
        # Workers come and go.
        if time.monotonic() >= self._recount_at:
            self._threads = max(sum(self._client.nthreads().values()), 1)
            self._recount_at = time.monotonic() + 1

    def absorb_completed(self) -> None:
        try:
            first = self._completed.queue.get(timeout=POLL_MILLISECONDS / 1000)
        except queue.Empty:
            return
        for future, outcome in [first, *self._completed.next_batch(block=False)]:
            if future in self._runs:
                is_own = isinstance(outcome, str | ThomasError)
                self._runs.pop(future).absorb(outcome if is_own else _failure(outcome))

    def cancel(self, run: Run) -> None:
        futures = [future for future, owner in self._runs.items() if owner is run]
        for future in futures:
            del self._runs[future]
        if futures and self._client.status == "running":
            with suppress(OSError):
                self._client.cancel(futures)


def _failure(outcome: Any) -> ThomasError:
    """Dask gives a cancellation as it is, and other exceptions with their type and traceback."""
    cause = outcome if isinstance(outcome, BaseException) else outcome[1]
    error = ThomasError(f"the cluster could not take a step: {type(cause).__name__}: {cause}")
    error.__cause__ = cause
    return error


def share_out(
    client: Any,
    runs: Iterable[Run],
    report: Callable[[], object],
    on_end: Callable[[Run], object] = lambda run: None,
) -> None:
    """Brings all runs to an end. A run starts once the earlier ones leave room on the cluster."""
    steps, waiting, active = _Steps(client), deque(runs), list[Run]()

    def end(run: Run) -> None:
        active.remove(run)
        try:
            steps.cancel(run)
        finally:
            run.end()

    try:
        while waiting or active:
            for run in active:
                steps.submit_due(run)
            while waiting and steps.has_room():
                run = waiting.popleft()
                if run.start():
                    active.append(run)
                    steps.submit_due(run)
                else:
                    on_end(run)
            steps.absorb_completed()
            for run in [run for run in active if run.is_over()]:
                end(run)
                on_end(run)
            report()
    finally:
        for run in active[:]:
            end(run)
