//! A handle on work in the background.

use std::panic::{AssertUnwindSafe, catch_unwind};
// Not parking_lot: its global table must be free whenever another job forks.
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

use super::supervise::{Ending, Supervisor};
use super::{CancelToken, Keeper, Limits, Progress, Work};
use crate::error::{Error, Result};
use crate::flint;

struct State<T> {
    progress: Progress,
    ended: bool,
    ending: Option<(Ending<T>, Duration)>,
    /// Whether the supervising thread still has a worker to end.
    lingers: bool,
}

struct Shared<T> {
    state: Mutex<State<T>>,
    changed: Condvar,
    cancel: CancelToken,
}

impl<T> Shared<T> {
    fn lock(&self) -> MutexGuard<'_, State<T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Dropping it cancels the work.
pub struct Running<T> {
    shared: Arc<Shared<T>>,
    thread: Mutex<Option<JoinHandle<()>>>,
}

impl<T: Send + 'static> Running<T> {
    pub fn start(
        work: impl Work<Output = T>,
        limits: Limits,
        keeper: Option<Keeper<T>>,
    ) -> Result<Self> {
        let state = Mutex::new(State {
            progress: Progress::default(),
            ended: false,
            ending: None,
            lingers: false,
        });
        let shared =
            Arc::new(Shared { state, changed: Condvar::new(), cancel: CancelToken::new() });
        let (own, started) = (shared.clone(), Instant::now());
        let supervise = move || {
            flint::process::block_signals();
            flint::register_thread();
            let report = |progress| own.lock().progress = progress;
            let supervisor =
                Supervisor { limits: &limits, cancel: &own.cancel, started, report: &report };
            let (ending, worker) =
                catch_unwind(AssertUnwindSafe(|| supervisor.supervise(work, keeper.as_ref())))
                    .unwrap_or_else(|panic| {
                        (Ending::Stopped(Error::from_panic(&*panic), None), None)
                    });
            let mut state = own.lock();
            (state.ended, state.lingers) = (true, worker.is_some());
            state.ending = Some((ending, started.elapsed()));
            drop(state);
            own.changed.notify_all();
        };
        let thread = Builder::new().stack_size(flint::STACK_BYTES).spawn(supervise);
        let thread =
            thread.map_err(|cause| Error::internal(format!("cannot start a thread: {cause}")))?;
        Ok(Self { shared, thread: Mutex::new(Some(thread)) })
    }

    /// Whether the work ended within the time.
    pub fn wait(&self, time: Duration) -> bool {
        let waited =
            self.shared.changed.wait_timeout_while(self.shared.lock(), time, |state| !state.ended);
        waited.unwrap_or_else(PoisonError::into_inner).0.ended
    }

    pub fn progress(&self) -> Progress {
        self.shared.lock().progress
    }

    pub fn cancel(&self) {
        self.shared.cancel.cancel();
    }

    /// Waits for the end, and gives it with the time taken. Call it once.
    pub fn finish(&self) -> (Ending<T>, Duration) {
        let waited = self.shared.changed.wait_while(self.shared.lock(), |state| !state.ended);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        let (ending, lingers) =
            (state.ending.take().expect("the job is finished once"), state.lingers);
        drop(state);
        let thread = self.thread.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some(thread) = thread.filter(|_| !lingers) {
            let _ = thread.join();
        }
        ending
    }
}

impl<T> Drop for Running<T> {
    fn drop(&mut self) {
        self.shared.cancel.cancel();
    }
}
