use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::boundary::*;
use super::error::{Failure, Status};
use crate::{Branch, Error, ErrorKind, Options, Result, SimpleSystem, System};

/// Short, since a system is given out only when the step that found it has ended.
const STEP: Duration = Duration::from_millis(50);

/// The simple systems of a problem, found as they are asked for. One thread at a time may use it.
pub struct Stream {
    /// They take turns, so that an endless branch does not hide the systems of the others.
    open: VecDeque<Branch>,
    found: VecDeque<SimpleSystem>,
}

impl Stream {
    pub(super) fn new(system: &System, options: &Options) -> Self {
        Self { open: [Branch::new(system, options)].into(), found: VecDeque::new() }
    }

    /// Whether it is known that no system is left.
    pub(super) fn is_exhausted(&self) -> bool {
        self.open.is_empty() && self.found.is_empty()
    }

    /// The time limit counts from `started`.
    pub(super) fn next(
        &mut self,
        options: &Options,
        started: Instant,
    ) -> Result<Option<SimpleSystem>> {
        // A step knows only the time that was left for it.
        let restated = |cause: Error| match (cause.kind(), options.limits.time) {
            (ErrorKind::TimeLimit, Some(limit)) => Error::new(
                ErrorKind::TimeLimit,
                format!("the time limit of {} s was reached", limit.as_secs_f64()),
            ),
            _ => cause,
        };
        while self.found.is_empty()
            && let Some(branch) = self.open.front()
        {
            let left = options.limits.time.map(|limit| limit.saturating_sub(started.elapsed()));
            let step = branch.step(STEP, &options.clone().time_limit(left)).map_err(restated)?;
            self.open.pop_front();
            self.open.extend(step.branches().iter().cloned());
            self.found.extend(step.finished().iter().cloned());
        }
        Ok(self.found.pop_front())
    }
}

/// Prepares to decompose `system` with the settings in `options`, and computes nothing yet. The
/// systems are not merged, so they may differ from those of `thomas_decompose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_stream_new(
    system: Option<&System>,
    options: Option<&Options>,
    out: *mut *mut Stream,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(Stream::new(given(system, "system")?, &or_default(options))))
}

/// Works, within the limits in `options`, until it has another system; NULL if all have been given.
/// After a limit or a cancellation, a further call goes on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_stream_next(
    stream: Option<&mut Stream>,
    options: Option<&Options>,
    out: *mut *mut SimpleSystem,
    error: *mut *mut Failure,
) -> Status {
    create_if_any(out, error, || {
        given(stream, "stream")?.next(&or_default(options), Instant::now())
    })
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_stream_free(stream: *mut Stream) {
    free(stream);
}
