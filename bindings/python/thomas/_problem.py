"""A system that is yet to be decomposed."""

from __future__ import annotations

import copy
import json
import operator
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _jobs as jobs
from ._bridge import Bridge
from ._cluster import share_out
from ._coordinator import Run
from ._errors import TimeLimitError
from ._header import Declarations, header
from ._host import host_of, listed, refuse_truth_values, relations
from ._jobs import Checkpoint, FilePath
from ._names import Names
from ._progress import Progress, reporting
from ._ranking import Ranking
from ._results import Decomposition, result_of
from ._running import Deadline, Options, call_interruptibly, options_handle
from ._simple import SimpleSystem
from .capi import call

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Problem:
    """Conditions with their ranking. The arguments are those of `thomas.decompose`."""

    def __init__(
        self,
        conditions: Iterable[Any],
        unknowns: Iterable[Any] | None = None,
        *,
        inequations: Iterable[Any] = (),
        independent: Iterable[Any] | None = None,
        constants: Iterable[Any] = (),
        coefficients: Iterable[Any] = (),
        generators: Mapping[Any, Sequence[Any]] | None = None,
        coordinates: Iterable[Any] = (),
        ranking: str | Sequence[Sequence[int]] | None = None,
        weights: Mapping[Any, int] | None = None,
        characteristic: int | None = None,
    ) -> None:
        conditions, inequations = listed(conditions), listed(inequations)
        declarations = Declarations(
            None if unknowns is None else _blocks(listed(unknowns)),
            None if independent is None else listed(independent),
            listed(constants),
            listed(coefficients),
            generators or {},
            listed(coordinates),
            ranking,
            weights or {},
        )
        refuse_truth_values([*conditions, *inequations])
        host = host_of(
            [*conditions, *inequations, *declarations.objects()],
            None if characteristic is None else operator.index(characteristic),
        )
        names, given = Names(), relations(host, conditions, inequations)
        declared = call("ranking_parse", header(host, names, declarations, given))
        self._bridge = Bridge(host, names, declared)
        self._system = self._bridge.system_in(given)

    @property
    def ranking(self) -> Ranking:
        return Ranking(self._bridge)

    def reordered(self, **options: Unpack[Options]) -> Problem:
        """The same conditions, with a cheap order of the unknowns inside each block."""
        other = copy.copy(self)
        other._system = call_interruptibly("system_suggest_ranking", self._system, options=options)
        other._bridge = self._bridge.with_ranking(call("system_ranking", other._system))
        return other

    def decompose(
        self,
        *,
        progress: Progress = None,
        checkpoint: FilePath | None = None,
        checkpoint_interval: float = jobs.CHECKPOINT_SECONDS,
        client: Any = None,
        **options: Unpack[Options],
    ) -> Decomposition:
        """All simple systems. The arguments are those of `thomas.decompose`."""
        kept = Checkpoint(checkpoint, checkpoint_interval)
        with reporting(progress, "systems") as report:
            if client is not None:
                run = Run(self._bridge, self._system, options, kept)
                share_out(client, [run], lambda: report(*run.progress()))
                return run.result()
            handle = options_handle(options)
            kept.set_in(handle)
            job = call("job_start", self._system, handle)
            jobs.wait(job, report, kept)
        return result_of(self._bridge, job)

    def systems(self, **options: Unpack[Options]) -> Iterator[SimpleSystem]:
        """Disjoint simple systems, each as soon as it is found. Together they have all solutions,
        but they are not merged. `timeout` is for the whole work, without the caller's share."""
        stream = call("stream_new", self._system, options_handle(options))
        deadline = Deadline(options)
        while True:
            try:
                system = call_interruptibly("stream_next", stream, options=deadline.options())
            except TimeLimitError:
                raise deadline.error() from None
            if system is None:
                return
            paused = time.monotonic()
            yield SimpleSystem(self._bridge, system)
            deadline.postpone(time.monotonic() - paused)

    def has_solution(self, **options: Unpack[Options]) -> bool:
        """Whether there is a solution. The work stops at the first simple system."""
        return next(self.systems(**options), None) is not None

    def verify(self, result: Iterable[Any] | str, **options: Unpack[Options]) -> None:
        """Raises `WrongResultError` unless `result` is simple, disjoint and has these solutions.

        It is a `Decomposition`, the JSON of one, or systems, each a `SimpleSystem` or a pair of
        equations and inequations.
        """
        if not isinstance(result, str):
            result = json.dumps({"systems": [self._claim(system) for system in result]})
        call_interruptibly("verify", self._system, result, options=options)

    def _claim(self, system: Any) -> dict[str, list[str]]:
        is_simple = isinstance(system, SimpleSystem)
        equations, inequations = (system.equations, system.inequations) if is_simple else system
        read, text = self._bridge.host.read, self._bridge.names.text
        return {
            "equations": [text(read(p)) for p in listed(equations)],
            "inequations": [text(read(p)) for p in listed(inequations)],
        }

    def __repr__(self) -> str:
        return str(call("system_to_string", self._system)).strip()


def _blocks(unknowns: list[Any]) -> list[list[Any]]:
    if any(isinstance(item, list | tuple) for item in unknowns):
        return [listed(item) for item in unknowns]
    return [unknowns]
