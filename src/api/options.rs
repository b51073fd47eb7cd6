use std::path::PathBuf;
use std::time::Duration;

use super::checkpoint::Checkpoint;
use crate::decompose::Settings;
use crate::run::{CancelToken, Limits};

/// Limits and settings for everything that can run long.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) limits: Limits,
    pub(super) settings: Settings,
    pub(super) checkpoint: Option<Checkpoint>,
}

/// More threads than this only cost memory.
const MAX_THREADS: usize = 1024;

impl Options {
    /// All cores, no time limit, and half of the machine's or container's memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of threads; 0 means one for each core. The result does not depend on it.
    pub fn threads(mut self, threads: usize) -> Self {
        self.limits.threads = (threads > 0).then_some(threads.min(MAX_THREADS));
        self
    }

    /// The wall time after which a call stops; `None` for no limit.
    pub fn time_limit(mut self, limit: impl Into<Option<Duration>>) -> Self {
        self.limits.time = limit.into();
        self
    }

    /// The bytes of memory at which a call stops; `None` for the default.
    pub fn memory_limit(mut self, bytes: impl Into<Option<u64>>) -> Self {
        self.limits.memory = bytes.into();
        self
    }

    /// Lets `token` cancel the calls made with these options.
    pub fn cancel_token(mut self, token: &CancelToken) -> Self {
        self.limits.cancel = token.clone();
        self
    }

    /// Keeps a decomposition's state in a file: at intervals, at a stop and at the end. If the file
    /// is there, the decomposition goes on from it. Other calls ignore this.
    pub fn checkpoint(mut self, path: impl Into<PathBuf>, interval: Duration) -> Self {
        self.checkpoint = Some(Checkpoint { path: path.into(), interval });
        self
    }

    /// Works in threads of this process instead of a forked worker. Stopped work then goes on until
    /// its current FLINT call returns, and a failed allocation aborts the process.
    pub fn in_process(mut self, in_process: bool) -> Self {
        self.limits.in_process = in_process;
        self
    }

    /// Whether to use the involutive criteria; on by default.
    pub fn criteria(mut self, criteria: bool) -> Self {
        self.settings.criteria = criteria;
        self
    }

    /// Whether inequations are made square-free and coprime; on by default. Without it the systems
    /// are still disjoint, not empty and all there, but they cannot be counted.
    pub fn simplify_inequations(mut self, simplify: bool) -> Self {
        self.settings.simplify_inequations = simplify;
        self
    }

    /// Leaves out each case where an initial or subresultant vanishes, unless the case where it does
    /// not is empty. The result then lacks solutions, and says so. Off by default.
    pub fn generic_only(mut self, generic_only: bool) -> Self {
        self.settings.generic_only = generic_only;
        self
    }

    /// Whether to join algebraic systems whose union is simple; on by default.
    pub fn merge(mut self, merge: bool) -> Self {
        self.settings.merge = merge;
        self
    }
}
