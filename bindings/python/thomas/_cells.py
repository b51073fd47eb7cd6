"""The case distinction by parameters."""

from functools import cached_property
from typing import Any

from ._bridge import Bridge
from ._handle import Typeset
from ._simple import SimpleSystem
from .capi import call


class Cell(Typeset):
    """A set of parameter values above which the solutions have one shape."""

    def __init__(self, bridge: Bridge, cases: Any, index: int) -> None:
        super().__init__(bridge, cases)
        self._index = index

    @cached_property
    def parameters(self) -> SimpleSystem:
        """The conditions on the parameters."""
        return self._system(call("cases_parameters", self._handle, self._index))

    @cached_property
    def systems(self) -> tuple[SimpleSystem, ...]:
        """The solutions above the cell. Each system has the cell's conditions as its lowest."""
        cell = self._handle, self._index
        count = call("cases_system_count", *cell)
        return tuple(self._system(call("cases_system", *cell, i)) for i in range(count))

    def counting_polynomial(self, q: Any = None) -> Any:
        """The number of solutions above any one point of the cell, for an algebraic problem."""
        return self._counter(call("cases_counting_polynomial", self._handle, self._index), q, "q")

    def _system(self, handle: Any) -> SimpleSystem:
        return SimpleSystem(self._bridge.with_ranking(call("simple_ranking", handle)), handle)

    def __repr__(self) -> str:
        return f"{self.parameters}: {list(self.systems)}"

    def _latex_(self) -> str:
        systems = r" \cup ".join(system._latex_() for system in self.systems) or r"\emptyset"
        return rf"{self.parameters._latex_()}:\ {systems}"
