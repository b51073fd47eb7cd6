use super::boundary::*;
use super::error::{Failure, Status};
use crate::{CancelToken, Options, Result};

fn update(options: Option<&mut Options>, change: impl FnOnce(Options) -> Options) -> Result<()> {
    let options = given(options, "options")?;
    *options = change(options.clone());
    Ok(())
}

/// The defaults: all cores, no time limit, half of the machine's or container's memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_new(
    out: *mut *mut Options,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(Options::new()))
}

/// 0 means one thread for each core. The result does not depend on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_threads(
    options: Option<&mut Options>,
    threads: usize,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.threads(threads)))
}

/// The wall time after which a call stops with THOMAS_TIME_LIMIT; INFINITY for no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_time_limit(
    options: Option<&mut Options>,
    seconds: f64,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let limit = duration(seconds, "time limit")?;
        update(options, |options| options.time_limit(limit))
    })
}

/// The memory at which a call stops with THOMAS_MEMORY_LIMIT; 0 for the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_memory_limit(
    options: Option<&mut Options>,
    bytes: u64,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.memory_limit((bytes > 0).then_some(bytes))))
}

/// Lets `token` cancel the calls made with these options. The token may be freed first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_cancel_token(
    options: Option<&mut Options>,
    token: Option<&CancelToken>,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let token = given(token, "token")?;
        update(options, |options| options.cancel_token(token))
    })
}

/// Works in threads of this process instead of a forked worker. Stopped work then goes on until its
/// current FLINT call returns, and a failed allocation aborts the process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_in_process(
    options: Option<&mut Options>,
    in_process: bool,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.in_process(in_process)))
}

/// Whether to use the involutive criteria; on by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_criteria(
    options: Option<&mut Options>,
    criteria: bool,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.criteria(criteria)))
}

/// Whether to join algebraic systems whose union is simple; on by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_merge(
    options: Option<&mut Options>,
    merge: bool,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.merge(merge)))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_free(options: *mut Options) {
    free(options);
}

/// A token that is not cancelled.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cancel_token_new(
    out: *mut *mut CancelToken,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(CancelToken::new()))
}

/// Stops, for good, every call whose options hold the token, with THOMAS_CANCELLED.
/// It is safe in any thread and in a signal handler; NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_cancel_token_cancel(token: Option<&CancelToken>) {
    token.inspect(|token| token.cancel());
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cancel_token_free(cancel_token: *mut CancelToken) {
    free(cancel_token);
}

/// Whether inequations are made square-free and coprime; on by default. Without it the systems are
/// still disjoint, not empty and all there, but they cannot be counted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_simplify_inequations(
    options: Option<&mut Options>,
    simplify: bool,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.simplify_inequations(simplify)))
}

/// Leaves out each case where an initial or subresultant vanishes, unless the case where it does not
/// is empty. The result then lacks solutions, and says so. Off by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_options_set_generic_only(
    options: Option<&mut Options>,
    generic_only: bool,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || update(options, |options| options.generic_only(generic_only)))
}
