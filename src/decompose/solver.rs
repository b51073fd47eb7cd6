//! Operations that need many decompositions, under one set of limits.

use std::sync::Arc;

use parking_lot::Mutex;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Branch, Decompose, Settings, State, merge};
use crate::algebra::{Kernel, Memo};
use crate::control::Budget;
use crate::error::{ErrorKind, Result};
use crate::ranking::Ring;
use crate::run::{self, INLINE_WORK, Limits, Work};
use crate::system::Simple;

pub struct Solver {
    settings: Settings,
    budget: Budget,
    /// `None` in the host's process, where only small work is done.
    threads: Mutex<Option<usize>>,
    current: Mutex<Option<Arc<Decompose>>>,
}

impl Solver {
    fn new(settings: Settings, budget: Budget) -> Self {
        Self { settings, budget, threads: Mutex::default(), current: Mutex::default() }
    }

    /// Simple systems for the union of disjoint branches.
    pub fn solve(&self, ring: &Arc<Ring>, roots: &[Branch]) -> Result<Vec<Simple>> {
        self.decompose(ring, roots, self.settings)
    }

    pub fn is_empty(&self, ring: &Arc<Ring>, root: Branch) -> Result<bool> {
        let settings = Settings { simplify_inequations: false, ..self.settings };
        Ok(self.decompose(ring, &[root], settings)?.is_empty())
    }

    fn decompose(
        &self,
        ring: &Arc<Ring>,
        roots: &[Branch],
        settings: Settings,
    ) -> Result<Vec<Simple>> {
        let work =
            Arc::new(Decompose::new(ring, roots, settings, State::new(ring, roots, settings)));
        *self.current.lock() = Some(work.clone());
        self.charge(10_000)?;
        let threads = *self.threads.lock();
        let whole = match (work.quickly(INLINE_WORK), threads) {
            (Ok((whole, spent)), _) => self.charge(spent).map(|()| whole),
            (Err(cause), Some(threads)) if cause.kind() == ErrorKind::Cancelled => {
                work.race(threads)
            }
            (Err(cause), _) => Err(cause),
        };
        Ok(whole?.systems)
    }

    pub fn charge(&self, work: u64) -> Result<()> {
        Ok(self.budget.meter().charge(work)?)
    }

    pub fn compute<T>(&self, ring: &Ring, work: impl FnOnce(Kernel) -> Result<T>) -> Result<T> {
        work(Kernel { ring, memo: &Memo::default(), meter: &self.budget.meter() })
    }

    /// Disjoint simple systems from several decompositions, joined where the settings allow.
    pub fn merged(&self, ring: &Ring, systems: Vec<Simple>) -> Result<Vec<Simple>> {
        if !self.settings.merge || ring.is_differential() {
            return Ok(systems);
        }
        self.compute(ring, |kernel| Ok(merge::merge(systems, 20_000_000, kernel)?.0))
    }
}

struct Operation<F> {
    solver: Solver,
    operation: F,
}

impl<T, F> Work for Operation<F>
where
    T: Serialize + DeserializeOwned + Send,
    F: Fn(&Solver) -> Result<T> + Send + Sync + 'static,
{
    type Output = T;

    fn attempt(&self, limit: u64) -> Result<T> {
        (self.operation)(&Solver::new(self.solver.settings, Budget::fixed(limit)))
    }

    fn run(&self, threads: usize) -> Result<T> {
        *self.solver.threads.lock() = Some(threads);
        (self.operation)(&self.solver)
    }

    fn stop(&self) {
        self.solver.budget.withdraw();
        self.solver.current.lock().iter().for_each(|work| work.stop());
    }
}

/// Runs an operation under the limits. Its decompositions are whole and simple, whatever `settings`.
pub fn operate<T, F>(limits: &Limits, settings: Settings, operation: F) -> Result<T>
where
    T: Serialize + DeserializeOwned + Send + 'static,
    F: Fn(&Solver) -> Result<T> + Send + Sync + 'static,
{
    let solver = Solver::new(settings.whole(), Budget::unlimited());
    run::finish(Operation { solver, operation }, limits)
}

impl Settings {
    pub fn whole(self) -> Self {
        Self { simplify_inequations: true, generic_only: false, ..self }
    }
}
