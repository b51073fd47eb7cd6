"""What runs on a worker of a Dask cluster. It needs neither SymPy nor Sage."""

from ._errors import ThomasError
from ._running import Options, call_interruptibly
from .capi import call


def take_step(branch: str, seconds: float, options: Options) -> str | ThomasError:
    """The saved form of a step, or an error that a retry would only meet again."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    if not options.get("memory_limit"):
        # Dask does not see the memory of the process that the library forks.
        share = (worker.memory_manager.memory_limit or 0) // worker.state.nthreads
        options = {**options, "memory_limit": share}
    try:
        step = call_interruptibly(
            "branch_step",
            call("branch_deserialize", branch),
            seconds,
            options={**options, "threads": 1},
            # Dask lets a cancelled task run on, and one step can take hours.
            is_wanted=lambda: task.state != "cancelled",
        )
    except ThomasError as error:
        if type(error) is ThomasError and task.state != "cancelled":
            raise
        return error
    return str(call("step_serialize", step))
