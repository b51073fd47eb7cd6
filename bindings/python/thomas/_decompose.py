"""The entry point."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._jobs import CHECKPOINT_SECONDS, FilePath
from ._problem import Problem
from ._progress import Progress
from ._results import Decomposition
from ._running import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack


def decompose(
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
    reorder: bool = False,
    progress: Progress = None,
    checkpoint: FilePath | None = None,
    checkpoint_interval: float = CHECKPOINT_SECONDS,
    client: Any = None,
    **options: Unpack[Options],
) -> Decomposition:
    """Splits a system into simple systems with disjoint solutions.

    Args:
        conditions: Equations, inequations, and expressions that are to vanish.
        unknowns: Highest first; inner lists are elimination blocks. Other symbols and functions
            are then generic coefficients. By default the polynomial ring's variables, or else
            all functions, or else all symbols, in alphabetical order.
        inequations: Expressions that are not to vanish.
        independent: By default the functions' arguments, in order of appearance.
        constants: Symbols whose special values are to be told apart.
        coefficients: Symbols or values such as exp(x) that only later questions will hold.
        generators: For each further coefficient, its first derivatives and minimal polynomial.
        coordinates: Unknowns X(x) that stand in for independent variables.
        ranking: "degrevlex", "deglex", "deginvlex", "lex", or a Riquier matrix.
        weights: Of independent variables and unknowns.
        characteristic: 0 or a prime; by default that of the polynomials' coefficients.
        reorder: Lets the library choose a cheap order of the unknowns inside each block.
        progress: Gets the numbers of finished and of open systems while the work runs.
            `True` shows a bar.
        checkpoint: A file that keeps the run's state. If it is there, the run goes on from it.
        checkpoint_interval: The seconds between two writes.
        client: A Dask client, whose workers then do the work.
        options: threads, timeout (seconds), memory_limit (bytes), criteria, merge, in_process,
            simplify_inequations, generic_only.
    """
    problem = Problem(
        conditions,
        unknowns,
        inequations=inequations,
        independent=independent,
        constants=constants,
        coefficients=coefficients,
        generators=generators,
        coordinates=coordinates,
        ranking=ranking,
        weights=weights,
        characteristic=characteristic,
    )
    if reorder:
        problem = problem.reordered(**options)
    return problem.decompose(
        progress=progress,
        checkpoint=checkpoint,
        checkpoint_interval=checkpoint_interval,
        client=client,
        **options,
    )
