"""What all results share. Polynomials become the host's objects only when asked for."""

from abc import ABC, abstractmethod
from typing import Any

from ._bridge import Bridge
from .capi import call, ffi


class Result:
    def __init__(self, bridge: Bridge, handle: Any) -> None:
        self._bridge, self._handle = bridge, handle

    def _marked(self, name: str, rows: int) -> list[list[Any]]:
        """The independent variables that a call marks in each of its rows."""
        independent = self._bridge.independent
        width = len(independent)
        marks = ffi.new("bool[]", rows * width)
        call(name, self._handle, marks, len(marks))
        return [[x for k, x in enumerate(independent) if marks[i * width + k]] for i in range(rows)]

    def _counter(self, polynomial: Any, variable: Any, default_name: str) -> Any:
        if variable is None:
            variable = self._bridge.host.symbol(default_name)
        return self._bridge.counter_out(polynomial, variable)

    def _conditions(self, system: Any) -> tuple[list[Any], list[Any]]:
        return (
            self._bridge.list_out(call("system_equations", system)),
            self._bridge.list_out(call("system_inequations", system)),
        )


class Typeset(Result, ABC):
    @abstractmethod
    def _latex_(self) -> str:
        """Sage's `latex` and `show` look for this name."""

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"
