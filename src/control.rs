//! Work budgets, passed to whatever can run long.
//!
//! Work is estimated from operand sizes, in rough nanoseconds, and charged *before* it is done.
//! It never depends on clocks, caches or threads, so decisions based on it are reproducible.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The budget ran out, or was withdrawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

pub type Metered<T> = Result<T, Exhausted>;

/// An amount of work that several threads draw on.
#[derive(Debug, Default)]
pub struct Budget {
    spent: AtomicU64,
    limit: AtomicU64,
    /// Whether a charge beyond the limit waits for a higher one, instead of failing.
    open: Mutex<bool>,
    raised: Condvar,
}

/// Caps single charges, so that sums of them cannot wrap around.
const LARGEST_CHARGE: u64 = 1 << 50;

impl Budget {
    pub fn fixed(limit: u64) -> Self {
        Self { limit: limit.into(), ..Self::default() }
    }

    pub fn unlimited() -> Self {
        Self::fixed(u64::MAX)
    }

    /// A budget whose users wait at the limit until it is raised or the budget is withdrawn.
    pub fn rationed(spent: u64) -> Self {
        Self { spent: spent.into(), open: Mutex::new(true), ..Self::default() }
    }

    pub fn set_limit(&self, limit: u64) {
        let open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        if *open && self.limit.swap(limit, Relaxed) < limit {
            self.raised.notify_all();
        }
    }

    pub fn withdraw(&self) {
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        *open = false;
        self.limit.store(0, Relaxed);
        self.raised.notify_all();
    }

    pub fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    pub fn meter(&self) -> Meter<'_> {
        Meter {
            budget: self,
            used: AtomicU64::new(0),
            cap: AtomicU64::new(u64::MAX),
            paused: AtomicU64::new(0),
        }
    }

    #[cold]
    fn wait_for(&self, total: u64) -> Metered<()> {
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        while total > self.limit.load(Relaxed) {
            if !*open {
                return Err(Exhausted);
            }
            open = self.raised.wait(open).unwrap_or_else(PoisonError::into_inner);
        }
        Ok(())
    }
}

/// One task's share of a budget.
#[derive(Debug)]
pub struct Meter<'a> {
    budget: &'a Budget,
    used: AtomicU64,
    cap: AtomicU64,
    /// Nanoseconds spent waiting for the budget.
    paused: AtomicU64,
}

impl Meter<'_> {
    pub fn charge(&self, work: u64) -> Metered<()> {
        let work = work.min(LARGEST_CHARGE);
        if self.used().saturating_add(work) > self.cap.load(Relaxed) {
            return Err(Exhausted);
        }
        self.used.fetch_add(work, Relaxed);
        let total = self.budget.spent.fetch_add(work, Relaxed).saturating_add(work);
        if total <= self.budget.limit.load(Relaxed) {
            return Ok(());
        }
        let start = Instant::now();
        let granted = self.budget.wait_for(total);
        self.paused.fetch_add(start.elapsed().as_nanos() as u64, Relaxed);
        granted
    }

    /// Gives up on `work`, which must not use a cache, if it needs more than `allowance`.
    pub fn within<T>(
        &self,
        allowance: u64,
        work: impl FnOnce() -> Metered<T>,
    ) -> Metered<Option<T>> {
        let outer = self.cap.fetch_min(self.used().saturating_add(allowance), Relaxed);
        let result = work();
        self.cap.store(outer, Relaxed);
        // This fails if it was the budget that ran out.
        self.charge(0).map(|()| result.ok())
    }

    pub fn budget(&self) -> &Budget {
        self.budget
    }

    pub fn paused(&self) -> Duration {
        Duration::from_nanos(self.paused.load(Relaxed))
    }

    pub fn used(&self) -> u64 {
        self.used.load(Relaxed)
    }
}
