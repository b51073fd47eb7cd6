"""Decompositions, finished or not, and the questions that they answer."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _jobs as jobs
from ._bridge import Bridge
from ._cells import Cell
from ._errors import ThomasError
from ._handle import Result, Typeset
from ._host import Host, listed, relations
from ._jobs import Checkpoint, FilePath
from ._names import Names
from ._points import Point, points
from ._progress import Progress, reporting
from ._ranking import Ranking
from ._running import Options, call_interruptibly, options_handle
from ._simple import SimpleSystem
from ._spaces import check_same_variables, image_bridge, image_map, loaded_bridge
from .capi import call

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Decomposition(Typeset, Sequence[SimpleSystem]):
    """Simple systems with disjoint solutions; none if there is no solution.

    As sets of solutions, decompositions have the operators `&`, `|`, `-` and `~`. Two of them must
    have the same unknowns, but may rank them differently; a result has the ranking of the first.
    """

    @cached_property
    def _systems(self) -> list[SimpleSystem]:
        return [
            SimpleSystem(self._bridge, call("decomposition_get", self._handle, i))
            for i in range(call("decomposition_count", self._handle))
        ]

    def __len__(self) -> int:
        return len(self._systems)

    @overload
    def __getitem__(self, index: int) -> SimpleSystem: ...
    @overload
    def __getitem__(self, index: slice) -> list[SimpleSystem]: ...
    def __getitem__(self, index: int | slice) -> SimpleSystem | list[SimpleSystem]:
        return self._systems[index]

    @property
    def ranking(self) -> Ranking:
        return Ranking(self._bridge)

    @property
    def seconds(self) -> float:
        """The wall time that it took, without conversions."""
        return float(call("decomposition_seconds", self._handle))

    @property
    def statistics(self) -> str:
        """Where the time went: a line with name, calls and seconds for each kind of work."""
        return str(call("decomposition_statistics", self._handle))

    @property
    def is_generic_only(self) -> bool:
        """Whether it holds only the generic systems, and so may lack solutions."""
        return bool(call("decomposition_is_generic_only", self._handle))

    @property
    def has_simple_inequations(self) -> bool:
        """Whether its inequations were made square-free and coprime."""
        return bool(call("decomposition_has_simple_inequations", self._handle))

    def dimension(self) -> int:
        """The dimension of an algebraic problem's solution set; -1 if that is empty."""
        return int(call("decomposition_dimension", self._handle))

    def counting_polynomial(self, q: Any = None) -> Any:
        """The number of solutions of an algebraic problem, in the size `q` of the field."""
        return self._counter(call("decomposition_counting_polynomial", self._handle), q, "q")

    def implies(self, p: Any, **options: Unpack[Options]) -> bool:
        """Whether `p` vanishes at every solution."""
        return bool(self._ask("implies", self._bridge.polynomial_in(p), options=options))

    def intersection(self, other: Decomposition, **options: Unpack[Options]) -> Decomposition:
        """The solutions of both."""
        return self._derived(self._with("intersection", other, options))

    def union(self, other: Decomposition, **options: Unpack[Options]) -> Decomposition:
        """The solutions of either."""
        return self._derived(self._with("union", other, options))

    def difference(self, other: Decomposition, **options: Unpack[Options]) -> Decomposition:
        """The solutions of this one that are none of `other`."""
        return self._derived(self._with("difference", other, options))

    def complement(self, **options: Unpack[Options]) -> Decomposition:
        """All that is no solution."""
        return self._derived(self._ask("complement", options=options))

    __and__, __or__, __sub__, __invert__ = intersection, union, difference, complement

    def is_subset(self, other: Decomposition, **options: Unpack[Options]) -> bool:
        """Whether each solution is one of `other`."""
        return bool(self._with("is_subset", other, options))

    def has_same_solutions(self, other: Decomposition, **options: Unpack[Options]) -> bool:
        """Whether the two have the same solutions, however those are split into systems."""
        return bool(self._with("has_same_solutions", other, options))

    def restrict(
        self,
        conditions: Iterable[Any] = (),
        *,
        inequations: Iterable[Any] = (),
        **options: Unpack[Options],
    ) -> Decomposition:
        """The solutions that also satisfy these. The work goes on from the finished systems."""
        more = relations(self._bridge.host, listed(conditions), listed(inequations))
        return self._derived(self._ask("restrict", self._bridge.system_in(more), options=options))

    def locate(self, point: Mapping[Any, Any], **options: Unpack[Options]) -> SimpleSystem | None:
        """The system that holds a point, or `None` if that is no solution. The point has an exact
        value for each unknown, which in a differential problem is a function."""
        index = int(self._ask("locate", self._bridge.values_in(point), options=options))
        return None if index < 0 else self[index]

    def project(self, unknowns: Iterable[Any], **options: Unpack[Options]) -> Decomposition:
        """The exact projection onto these unknowns. It is quick if they are the lowest."""
        names = self._bridge.names_in(unknowns)
        return self._derived(self._ask("project", *names, options=options))

    def image(self, mapping: Mapping[Any, Any], **options: Unpack[Options]) -> Decomposition:
        """The exact image under a map such as `{v: y/x, u: x}`, where that is defined. The keys
        are the unknowns of the result, highest first; constants stay as they are."""
        names, text = image_map(self._bridge, mapping)
        image = self._ask("image", text, options=options)
        ranking = call("decomposition_ranking", image)
        return Decomposition(image_bridge(self._bridge, names, ranking, list(mapping)), image)

    def closure(self, **options: Unpack[Options]) -> list[Any]:
        """Equations for the Zariski closure of an algebraic set: a Gröbner basis of its ideal."""
        return self._bridge.list_out(self._ask("closure", options=options))

    def cases(self, parameters: Iterable[Any] = (), **options: Unpack[Options]) -> list[Cell]:
        """Disjoint cells that cover the space of these unknowns, by default of the constants."""
        cases = self._ask("cases", *self._bridge.names_in(parameters), options=options)
        return [Cell(self._bridge, cases, i) for i in range(call("cases_count", cases))]

    def solutions(self, places: int = 15, **options: Unpack[Options]) -> list[Point]:
        """All solutions of an algebraic problem that has finitely many, real ones first. They have
        so many decimal places, or more if two would look alike otherwise."""
        return points(self._bridge, "decomposition_solutions", self._handle, places, options)

    def case_tree(self, format: Literal["text", "graphviz", "json"] = "text") -> str:
        """The case distinctions that led to the systems, each with its condition and cause."""
        return str(call("decomposition_case_tree", self._handle, format))

    def to_notation(self, notation: str) -> str:
        """The systems in "latex", "maple", "sage", "julia", "singular", "mathematica" or "json"."""
        return str(call("decomposition_to_notation", self._handle, notation))

    def save(self, path: FilePath) -> None:
        """Writes a file that every interface of the library reads. A failure leaves the old one."""
        call("decomposition_save", self._handle, Path(path))

    @staticmethod
    def load(path: FilePath, variables: Iterable[Any] = ()) -> Decomposition:
        """Reads a finished result. A file holds only names: each stands for the symbol or function
        of that name in `variables`, or else for a new one. These are Sage's if `variables` are,
        or if it is a ring of Sage's, and otherwise SymPy's."""
        handle = call("decomposition_load", Path(path))
        ranking = call("decomposition_ranking", handle)
        return Decomposition(loaded_bridge(ranking, listed(variables)), handle)

    def _ask(self, question: str, *inputs: Any, options: Options) -> Any:
        name = f"decomposition_{question}"
        return call_interruptibly(name, self._handle, *inputs, options=options)

    def _with(self, question: str, other: Decomposition, options: Options) -> Any:
        if not isinstance(other, Decomposition):
            raise TypeError(f"expected a Decomposition, not {type(other).__name__}")
        check_same_variables(self._bridge, other._bridge)
        return self._ask(question, other._handle, options=options)

    def _derived(self, handle: Any) -> Decomposition:
        ranking = call("decomposition_ranking", handle)
        return Decomposition(self._bridge.with_ranking(ranking), handle)

    def __reduce__(self) -> tuple[Any, ...]:
        text, bridge = call("decomposition_serialize", self._handle), self._bridge
        return _unpickle, (Decomposition, "decomposition", text, bridge.host, bridge.names)

    def __repr__(self) -> str:
        return "[" + ",\n ".join(map(repr, self)) + "]"

    def _latex_(self) -> str:
        rows = r" \\ ".join(system._latex_() for system in self)
        return rf"\begin{{array}}{{l}} {rows} \end{{array}}" if rows else r"\emptyset"


class Partial(Result):
    """What a stopped decomposition had. Its parts are disjoint, and have the input's solutions."""

    @property
    def finished(self) -> list[SimpleSystem]:
        count, _ = call("job_progress", self._handle)
        handles = (call("job_finished", self._handle, i) for i in range(count))
        return [SimpleSystem(self._bridge, handle) for handle in handles]

    @property
    def remainder(self) -> list[tuple[list[Any], list[Any]]]:
        """The equations and the inequations of each system that is still to be decomposed."""
        _, count = call("job_progress", self._handle)
        return [self._conditions(call("job_remainder", self._handle, i)) for i in range(count)]

    def resume(
        self,
        *,
        progress: Progress = None,
        checkpoint: FilePath | None = None,
        checkpoint_interval: float = jobs.CHECKPOINT_SECONDS,
        **options: Unpack[Options],
    ) -> Decomposition:
        """Goes on with the run. It keeps its settings, and takes the limits from `options`."""
        kept, handle = Checkpoint(checkpoint, checkpoint_interval), options_handle(options)
        kept.set_in(handle)
        with reporting(progress, "systems") as report:
            job = call("job_resume", self._handle, handle)
            jobs.wait(job, report, kept)
        return result_of(self._bridge, job)

    def save(self, path: FilePath) -> None:
        """Writes a file for `Partial.load`, which serves as a checkpoint too."""
        call("job_save", self._handle, Path(path))

    @staticmethod
    def load(path: FilePath, variables: Iterable[Any] = ()) -> Partial:
        """Reads a checkpoint or a saved run; `variables` is as for `Decomposition.load`."""
        job = call("job_load", Path(path))
        return Partial(loaded_bridge(call("job_ranking", job), listed(variables)), job)

    def __reduce__(self) -> tuple[Any, ...]:
        text = call("job_serialize", self._handle)
        return _unpickle, (Partial, "job", text, self._bridge.host, self._bridge.names)


def _unpickle(kind: type[Result], prefix: str, text: str, host: Host, names: Names) -> Result:
    handle = call(f"{prefix}_deserialize", text)
    return kind(Bridge(host, names, call(f"{prefix}_ranking", handle)), handle)


def result_of(bridge: Bridge, job: Any, cause: ThomasError | None = None) -> Decomposition:
    """The result of a job that has ended. Without one, `cause` replaces the job's own error."""
    try:
        return Decomposition(bridge, call("job_result", job))
    except ThomasError as own:
        error = cause or own
    error.partial = Partial(bridge, job)
    raise error
