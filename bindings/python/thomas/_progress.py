"""Telling how far a run has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

# It gets the numbers of finished and of open items.
Report: TypeAlias = Callable[[int, int], object]
Progress: TypeAlias = Report | bool | None


def ignore(finished: int, left: int) -> None:
    """The report for a caller who wants none."""


@contextmanager
def reporting(progress: Progress, items: str) -> Iterator[Report]:
    if progress is not True:
        yield progress or ignore
        return
    try:
        from tqdm.auto import tqdm
    except ImportError:
        raise ImportError("a progress bar needs tqdm, which thomas[dask] installs") from None
    # Open branches split further, so there is no estimate of the remaining time.
    layout = f"{{bar}} {{n}}/{{total}} {items} [{{elapsed}}]"
    with tqdm(total=1, bar_format=layout, miniters=0) as bar:

        def show(finished: int, left: int) -> None:
            bar.total, bar.n = finished + left, finished
            bar.update(0)

        yield show
