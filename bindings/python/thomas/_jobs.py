"""Decompositions on the threads of this machine, and their checkpoints."""

import os
import warnings
from pathlib import Path
from typing import Any, TypeAlias

from ._errors import FileError
from ._progress import Report
from ._running import POLL_MILLISECONDS
from .capi import call

FilePath: TypeAlias = str | os.PathLike[str]

CHECKPOINT_SECONDS = 30.0


class Checkpoint:
    """The file, if any, in which one run keeps its state."""

    def __init__(self, path: FilePath | None, interval: float) -> None:
        self.path = None if path is None else Path(path)
        self._interval, self._is_failing = float(interval), False

    def set_in(self, options: Any) -> None:
        if self.path is not None:
            call("options_set_checkpoint", options, self.path, self._interval)

    def warn_of_failure(self, kind: str, handle: Any) -> None:
        """Warns once for each spell of failed writes of a job or coordinator."""
        try:
            call(f"{kind}_checkpoint_status", handle)
            self._is_failing = False
        except FileError as error:
            if not self._is_failing:
                self._is_failing = True
                message = f"the checkpoint is out of date: {error}"
                warnings.warn(message, RuntimeWarning, stacklevel=2)


def wait(job: Any, report: Report, checkpoint: Checkpoint) -> None:
    try:
        while not call("job_wait", job, POLL_MILLISECONDS):
            report(*call("job_progress", job))
            checkpoint.warn_of_failure("job", job)
    finally:
        call("job_cancel", job)
        # After Ctrl-C the interpreter may exit at once, before the state is written.
        while checkpoint.path is not None and not call("job_wait", job, POLL_MILLISECONDS):
            pass
        checkpoint.warn_of_failure("job", job)
    report(*call("job_progress", job))
