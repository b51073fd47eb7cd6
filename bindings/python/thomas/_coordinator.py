"""A decomposition whose steps are taken elsewhere."""

from typing import Any

from ._bridge import Bridge
from ._errors import ThomasError, TimeLimitError
from ._jobs import Checkpoint
from ._results import Decomposition, result_of
from ._running import Deadline, Options, interruptibly, new_token, options_handle, plain
from .capi import call


class Run:
    """One problem. Its time limit counts from `start`."""

    def __init__(
        self, bridge: Bridge, system: Any, options: Options, checkpoint: Checkpoint
    ) -> None:
        self._bridge, self._system = bridge, system
        self._options, self._checkpoint = plain(options), checkpoint
        self._coordinator: Any = None
        self._job: Any = None
        self._cause: ThomasError | None = None

    def start(self) -> bool:
        """False if it cannot, as with the checkpoint of another problem."""
        handle = options_handle(self._options)
        self._checkpoint.set_in(handle)
        self._token, self._deadline = new_token(handle), Deadline(self._options)
        try:
            self._coordinator = call("coordinator_new", self._system, handle)
        except ThomasError as error:
            self._cause = error
        return self._cause is None

    def next_step(self, seconds: float) -> tuple[str, float, Options] | None:
        """The arguments of `take_step`, if a branch is due."""
        branch = None if self.is_over() else call("coordinator_issue", self._coordinator)
        if branch is None:
            return None
        return call("branch_serialize", branch), seconds, self._deadline.options()

    def absorb(self, outcome: str | ThomasError) -> None:
        if isinstance(outcome, ThomasError):
            self._cause = self._deadline.error() if isinstance(outcome, TimeLimitError) else outcome
            return
        call("coordinator_absorb", self._coordinator, call("step_deserialize", outcome))
        self._checkpoint.warn_of_failure("coordinator", self._coordinator)

    def is_over(self) -> bool:
        if call("coordinator_is_finished", self._coordinator):
            self._cause = None
            return True
        if self._cause is None and self._deadline.has_passed():
            self._cause = self._deadline.error()
        return self._cause is not None

    def end(self) -> None:
        """Merges the systems if all are there, and writes the checkpoint."""
        coordinator, self._coordinator = self._coordinator, None
        self._job = interruptibly(lambda: call("coordinator_to_job", coordinator), self._token)
        self._checkpoint.warn_of_failure("job", self._job)

    def progress(self) -> tuple[int, int]:
        finished, left = 0, 1
        if self._job is not None:
            finished, left = call("job_progress", self._job)
        elif self._coordinator is not None:
            finished, left = call("coordinator_progress", self._coordinator)
        return finished, left

    def result(self) -> Decomposition:
        if self._job is None and self._cause is not None:
            raise self._cause
        return result_of(self._bridge, self._job, self._cause)
