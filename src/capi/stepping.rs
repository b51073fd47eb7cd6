use std::ffi::c_char;
use std::time::Duration;

use super::boundary::*;
use super::error::{Failure, Status};
use crate::{Branch, Coordinator, Job, Options, SimpleSystem, Step, System};

/// The whole of `system` as a branch, to be decomposed with the settings in `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_branch_new(
    system: Option<&System>,
    options: Option<&Options>,
    out: *mut *mut Branch,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(Branch::new(given(system, "system")?, &or_default(options))))
}

/// Works on a branch for about `seconds`, within the limits in `options`. The budget is of estimated
/// work, so the step is the same on every machine. A branch whose last step could not get on takes
/// more, so that repeated steps come to an end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_branch_step(
    branch: Option<&Branch>,
    seconds: f64,
    options: Option<&Options>,
    out: *mut *mut Step,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(branch, "branch")?
            .step(duration(seconds, "budget")?.unwrap_or(Duration::MAX), &or_default(options))
    })
}

/// A plain system with the same solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_branch_to_system(
    branch: Option<&Branch>,
    out: *mut *mut System,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(given(branch, "branch")?.to_system()))
}

/// The saved form, which holds the ranking and the settings too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_branch_serialize(
    branch: Option<&Branch>,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || Ok(given(branch, "branch")?.serialize()))
}

/// Reads the saved form, in any process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_branch_deserialize(
    text: *const c_char,
    out: *mut *mut Branch,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Branch::deserialize(bytes(text, "text")?))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_branch_free(branch: *mut Branch) {
    free(branch);
}

/// The numbers of simple systems found and of branches left. These are disjoint, and together have
/// exactly the solutions of the branch. Each output is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_step_counts(
    step: Option<&Step>,
    finished: *mut usize,
    open: *mut usize,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let step = given(step, "step")?;
        put(finished, step.finished().len());
        put(open, step.branches().len());
        Ok(())
    })
}

/// One of the simple systems that were found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_step_finished(
    step: Option<&Step>,
    index: usize,
    out: *mut *mut SimpleSystem,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || item(given(step, "step")?.finished(), index).cloned())
}

/// One of the branches that are left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_step_branch(
    step: Option<&Step>,
    index: usize,
    out: *mut *mut Branch,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || item(given(step, "step")?.branches(), index).cloned())
}

/// The saved form, which holds the ranking and the settings too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_step_serialize(
    step: Option<&Step>,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || Ok(given(step, "step")?.serialize()))
}

/// Reads the saved form, in any process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_step_deserialize(
    text: *const c_char,
    out: *mut *mut Step,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Step::deserialize(bytes(text, "text")?))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_step_free(step: *mut Step) {
    free(step);
}

/// Starts from `system`, or from the options' checkpoint, which it then keeps. It issues branches and
/// collects their steps into the very result of `thomas_decompose`, whatever the budgets and order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_new(
    system: Option<&System>,
    options: Option<&Options>,
    out: *mut *mut Coordinator,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Coordinator::new(given(system, "system")?, &or_default(options)))
}

/// A branch to take a step on. NULL if none is due until an issued one is absorbed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_issue(
    coordinator: Option<&mut Coordinator>,
    out: *mut *mut Branch,
    error: *mut *mut Failure,
) -> Status {
    create_if_any(out, error, || Ok(given(coordinator, "coordinator")?.issue()))
}

/// Takes in the step on an issued branch. A second step on the same branch is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_absorb(
    coordinator: Option<&mut Coordinator>,
    step: Option<&Step>,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || given(coordinator, "coordinator")?.absorb(given(step, "step")?))
}

/// Whether the result is known. Branches that are still out are then not needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_is_finished(
    coordinator: Option<&Coordinator>,
    out: *mut bool,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(given(coordinator, "coordinator")?.is_finished()))
}

/// The numbers of finished simple systems and of open branches. Each output is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_progress(
    coordinator: Option<&Coordinator>,
    finished: *mut usize,
    open: *mut usize,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let progress = given(coordinator, "coordinator")?.progress();
        put(finished, progress.finished);
        put(open, progress.open);
        Ok(())
    })
}

/// THOMAS_IO if the latest checkpoint could not be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_checkpoint_status(
    coordinator: Option<&Coordinator>,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || given(coordinator, "coordinator")?.checkpoint_failure().map_or(Ok(()), Err))
}

/// What there is by now, as a job that has ended; the checkpoint is written too. Unless the work is
/// finished, that job was cancelled, and can be saved and resumed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_to_job(
    coordinator: Option<&Coordinator>,
    out: *mut *mut Job,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(given(coordinator, "coordinator")?.to_job()))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_coordinator_free(coordinator: *mut Coordinator) {
    free(coordinator);
}
