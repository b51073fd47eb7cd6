"""The library's statuses as exceptions."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Partial


class ThomasError(Exception):
    """A call failed. If it was a decomposition, `partial` holds what it had by then."""

    partial: Partial | None = None


class InputError(ThomasError, ValueError):
    """The input is unreadable, makes no sense, or is beyond a size limit."""


class UnsupportedError(ThomasError, NotImplementedError):
    """The library cannot decide or does not handle this."""


class TimeLimitError(ThomasError, TimeoutError):
    """The time limit was reached."""


class MemoryLimitError(ThomasError, MemoryError):
    """The memory limit was reached."""


class SingularPointError(ThomasError, ArithmeticError):
    """An initial, separant, inequation or denominator vanishes at the point."""


class FileError(ThomasError, OSError):
    """A file cannot be read or written."""


class WrongResultError(ThomasError):
    """`Problem.verify` found a fault."""


BY_STATUS: dict[str, type[ThomasError]] = {
    "THOMAS_SYNTAX": InputError,
    "THOMAS_INVALID": InputError,
    "THOMAS_TOO_LARGE": InputError,
    "THOMAS_UNSUPPORTED": UnsupportedError,
    "THOMAS_TIME_LIMIT": TimeLimitError,
    "THOMAS_MEMORY_LIMIT": MemoryLimitError,
    "THOMAS_SINGULAR_POINT": SingularPointError,
    "THOMAS_IO": FileError,
    "THOMAS_WRONG_RESULT": WrongResultError,
}
