"""Many problems in one call."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._cluster import share_out
from ._coordinator import Run
from ._errors import FileError, ThomasError
from ._jobs import CHECKPOINT_SECONDS, Checkpoint, FilePath
from ._problem import Problem
from ._progress import Progress, reporting
from ._results import Decomposition
from ._running import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack


def decompose_all(
    problems: Iterable[Problem],
    *,
    return_exceptions: bool = False,
    progress: Progress = None,
    checkpoint: FilePath | None = None,
    checkpoint_interval: float = CHECKPOINT_SECONDS,
    client: Any = None,
    **options: Unpack[Options],
) -> list[Any]:
    """The decompositions of the problems, in their order.

    Args:
        return_exceptions: Puts a run's `ThomasError` in the place of its result, and goes on.
            Otherwise the first one is raised, with the problem's index in its message.
        progress: Gets the numbers of ended and of other problems. `True` shows a bar.
        checkpoint: A folder, in which problem `i` keeps the file `i.saved`.
        checkpoint_interval: The seconds between two writes.
        client: A Dask client, whose workers then share the branches of all problems.
        options: Those of `decompose`. The limits are for each problem, from its own start.
    """
    problems = list(problems)
    for index, problem in enumerate(problems):
        if not isinstance(problem, Problem):
            raise TypeError(f"problem {index} is a {type(problem).__name__}, not a thomas.Problem")
    paths = _checkpoint_files(checkpoint, len(problems))
    outcomes: dict[int, Decomposition | ThomasError] = {}

    def keep(index: int, result: Callable[[], Decomposition]) -> None:
        try:
            outcomes[index] = result()
        except ThomasError as error:
            if not return_exceptions:
                error.args = (f"problem {index}: {error}",)
                raise
            outcomes[index] = error

    with reporting(progress, "problems") as report:

        def tell(*_: int) -> None:
            report(len(outcomes), len(problems) - len(outcomes))

        if client is None:
            for index, (problem, path) in enumerate(zip(problems, paths, strict=True)):
                decompose = partial(problem.decompose, checkpoint_interval=checkpoint_interval)
                keep(index, partial(decompose, progress=tell, checkpoint=path, **options))
                tell()
        else:
            runs = {
                Run(p._bridge, p._system, options, Checkpoint(path, checkpoint_interval)): index
                for index, (p, path) in enumerate(zip(problems, paths, strict=True))
            }
            share_out(client, runs, tell, lambda run: keep(runs[run], run.result))
    return [outcomes[index] for index in range(len(problems))]


def _checkpoint_files(folder: FilePath | None, count: int) -> list[Path | None]:
    if folder is None:
        return [None] * count
    try:
        Path(folder).mkdir(exist_ok=True)
    except OSError as cause:
        raise FileError(f"cannot make the folder {folder}: {cause.strerror}") from None
    return [Path(folder, f"{index}.saved") for index in range(count)]
