use std::ffi::c_char;
use std::time::Duration;

use super::boundary::*;
use super::error::{Failure, Status};
use crate::{Decomposition, Job, Options, Ranking};

/// The saved form: a text with a version and a checksum, which holds the ranking too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_serialize(
    decomposition: Option<&Decomposition>,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || Ok(given(decomposition, "decomposition")?.serialize()))
}

/// Reads the saved form of a finished run. `thomas_job_deserialize` reads unfinished ones too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_deserialize(
    text: *const c_char,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Decomposition::deserialize(bytes(text, "text")?))
}

/// Writes the saved form to a file. After a failure the file is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_save(
    decomposition: Option<&Decomposition>,
    path: *const c_char,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || given(decomposition, "decomposition")?.save(file_name(path)?))
}

/// Reads the saved form from a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_load(
    path: *const c_char,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Decomposition::load(file_name(path)?))
}

/// Waits for the end, and gives the saved form of what there is, finished or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_serialize(
    job: Option<&Job>,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || Ok(given(job, "job")?.serialize()))
}

/// A job that has ended, from a saved result or a checkpoint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_deserialize(
    text: *const c_char,
    out: *mut *mut Job,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Job::deserialize(bytes(text, "text")?))
}

/// Writes the saved form to a file. After a failure the file is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_save(
    job: Option<&Job>,
    path: *const c_char,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || given(job, "job")?.save(file_name(path)?))
}

/// Reads the saved form from a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_load(
    path: *const c_char,
    out: *mut *mut Job,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Job::load(file_name(path)?))
}

/// Waits for the end, and starts a job that goes on from there. It keeps the first job's settings,
/// and takes only the limits and the checkpoint from `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_resume(
    job: Option<&Job>,
    options: Option<&Options>,
    out: *mut *mut Job,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || given(job, "job")?.resume(&or_default(options)))
}

/// A new handle on its ranking.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_ranking(
    job: Option<&Job>,
    out: *mut *mut Ranking,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(given(job, "job")?.ranking().clone()))
}

/// Keeps a decomposition's state in a file: at intervals, at a stop and at the end. If the file is
/// there, the decomposition goes on from it. Other calls ignore this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_checkpoint(
    options: Option<&mut Options>,
    path: *const c_char,
    interval_seconds: f64,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let (options, interval) =
            (given(options, "options")?, duration(interval_seconds, "interval")?);
        *options = options.clone().checkpoint(file_name(path)?, interval.unwrap_or(Duration::MAX));
        Ok(())
    })
}

/// THOMAS_IO if the latest checkpoint could not be written. The job goes on, and the file keeps the
/// last checkpoint that could.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_job_checkpoint_status(
    job: Option<&Job>,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || given(job, "job")?.checkpoint_failure().map_or(Ok(()), Err))
}
