"""Thomas decomposition of polynomial and differential systems, for SymPy and SageMath."""

from . import capi
from ._batch import decompose_all
from ._cells import Cell
from ._decompose import decompose
from ._errors import (
    FileError,
    InputError,
    MemoryLimitError,
    SingularPointError,
    ThomasError,
    TimeLimitError,
    UnsupportedError,
    WrongResultError,
)
from ._points import Point
from ._problem import Problem
from ._ranking import Ranking
from ._results import Decomposition, Partial
from ._simple import Cofactor, Condition, PowerSeries, SimpleSystem

__all__ = [
    "Cell",
    "Cofactor",
    "Condition",
    "Decomposition",
    "FileError",
    "InputError",
    "MemoryLimitError",
    "Partial",
    "Point",
    "PowerSeries",
    "Problem",
    "Ranking",
    "SimpleSystem",
    "SingularPointError",
    "ThomasError",
    "TimeLimitError",
    "UnsupportedError",
    "WrongResultError",
    "capi",
    "decompose",
    "decompose_all",
]
__version__: str = capi.ffi.string(capi.lib.thomas_version()).decode()
