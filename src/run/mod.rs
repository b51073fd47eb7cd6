//! Running work under limits, so that it can be stopped at any moment and cannot harm the host.
//!
//! Each job has a supervising thread. Small work is done on it; all else goes to a worker process.

mod channel;
mod job;
mod memory;
mod supervise;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::algebra::{Kernel, Memo};
use crate::control::{Budget, Exhausted};
use crate::error::{Error, ErrorKind, Result};
use crate::ranking::Ring;
pub use job::Running;
pub use supervise::Ending;

/// How far a decomposition has come. Neither number only grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// Simple systems found.
    pub finished: usize,
    /// Branches still to be worked on.
    pub open: usize,
}

/// Cancels, from any thread, every call whose options hold a clone of it.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Cancels for good.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub threads: Option<usize>,
    pub time: Option<Duration>,
    pub memory: Option<u64>,
    pub cancel: CancelToken,
    /// Use threads of the host's process instead of a worker process.
    pub in_process: bool,
}

pub trait Work: Send + Sync + 'static {
    type Output: Serialize + DeserializeOwned + Send;

    /// Tries to finish on the calling thread; if `limit` is too little work, the error is `Cancelled`.
    fn attempt(&self, limit: u64) -> Result<Self::Output>;

    fn run(&self, threads: usize) -> Result<Self::Output>;

    fn progress(&self) -> Progress {
        Progress::default()
    }

    /// Makes `run` end at its next charge.
    fn stop(&self);

    /// What is known so far.
    fn snapshot(&self) -> Option<Self::Output> {
        None
    }
}

/// Takes what is known at intervals and at the end, on the supervising thread.
pub struct Keeper<T> {
    pub interval: Duration,
    pub keep: Keep<T>,
}

/// It is also given the time since the start.
type Keep<T> = Box<dyn Fn(&Ending<T>, Duration) + Send>;

/// Charging this moves a computation whose cost cannot be foreseen out of the host's process.
pub const UNFORESEEABLE: u64 = INLINE_WORK + 1;

/// Work up to this estimate is done without a worker: a few milliseconds, and little memory.
pub const INLINE_WORK: u64 = 2_000_000;

impl From<Exhausted> for Error {
    fn from(_: Exhausted) -> Self {
        Self::new(ErrorKind::Cancelled, "the work was cancelled")
    }
}

struct Computation<F> {
    ring: Arc<Ring>,
    budget: Budget,
    compute: F,
}

impl<T, F: Fn(Kernel) -> Result<T>> Computation<F> {
    fn within(&self, budget: &Budget) -> Result<T> {
        (self.compute)(Kernel { ring: &self.ring, memo: &Memo::default(), meter: &budget.meter() })
    }
}

impl<T, F> Work for Computation<F>
where
    T: Serialize + DeserializeOwned + Send,
    F: Fn(Kernel) -> Result<T> + Send + Sync + 'static,
{
    type Output = T;

    fn attempt(&self, limit: u64) -> Result<T> {
        self.within(&Budget::fixed(limit))
    }

    fn run(&self, _threads: usize) -> Result<T> {
        self.within(&self.budget)
    }

    fn stop(&self) {
        self.budget.withdraw();
    }
}

/// Runs any metered computation under the limits, and waits for it.
pub fn compute<T, F>(ring: &Arc<Ring>, limits: &Limits, compute: F) -> Result<T>
where
    T: Serialize + DeserializeOwned + Send + 'static,
    F: Fn(Kernel) -> Result<T> + Send + Sync + 'static,
{
    finish(Computation { ring: ring.clone(), budget: Budget::unlimited(), compute }, limits)
}

/// Does the work under the limits, and waits for it.
pub fn finish<W: Work>(work: W, limits: &Limits) -> Result<W::Output> {
    match Running::start(work, limits.clone(), None)?.finish().0 {
        Ending::Done(value) => Ok(value),
        Ending::Stopped(cause, _) => Err(cause),
    }
}
