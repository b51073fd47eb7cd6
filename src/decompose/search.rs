//! Decompose under one strategy: the tree of branches, worked on in parallel.

use std::sync::Arc;

use parking_lot::Mutex;

use super::Problem;
use super::branch::Branch;
use super::frontier::{Frontier, Path};
use super::generic::generic_systems;
use super::step::{Halt, Step};
use super::strategy::Strategy;
use crate::algebra::Kernel;
use crate::control::{Budget, Exhausted};
use crate::error::{Error, ErrorKind, Result};

/// A branch that does not split is put back in the frontier after so much work.
const RECORD_WORK: u64 = 20_000_000;

pub struct Search {
    problem: Arc<Problem>,
    strategy: Strategy,
    pub budget: Budget,
    frontier: Mutex<Frontier>,
}

impl Search {
    pub fn new(
        problem: &Arc<Problem>,
        strategy: Strategy,
        frontier: Frontier,
        budget: Budget,
    ) -> Self {
        Self { problem: problem.clone(), strategy, budget, frontier: Mutex::new(frontier) }
    }

    /// Decompose, on the calling thread.
    pub fn decompose(&self) -> Result<()> {
        let mut stack = self.open_paths();
        while let Some(path) = stack.pop() {
            self.follow(&path, &mut |fork| stack.push(fork))?;
        }
        Ok(())
    }

    /// Decompose, on the current thread pool. Branches stay open if the budget is withdrawn.
    pub fn decompose_in_parallel(&self) -> Result<()> {
        type Failure = Mutex<Option<Error>>;
        fn spawn<'a>(
            search: &'a Search,
            failure: &'a Failure,
            scope: &rayon::Scope<'a>,
            path: Path,
        ) {
            scope.spawn(move |scope| {
                if let Err(cause) =
                    search.follow(&path, &mut |fork| spawn(search, failure, scope, fork))
                {
                    failure.lock().get_or_insert(cause);
                    search.budget.withdraw();
                }
            });
        }
        let failure = Failure::default();
        rayon::scope(|scope| {
            self.open_paths().into_iter().for_each(|path| spawn(self, &failure, scope, path))
        });
        failure.into_inner().map_or(Ok(()), Err)
    }

    fn open_paths(&self) -> Vec<Path> {
        self.frontier.lock().open.keys().cloned().collect()
    }

    /// Works on one branch until it is simple or empty.
    fn follow(&self, path: &Path, spawn: &mut dyn FnMut(Path)) -> Result<()> {
        let Problem { ring, memo, settings } = &*self.problem;
        let meter = &self.budget.meter();
        let start = self.frontier.lock().open[path].clone();
        let branch = Branch { stalled: 0, ..Arc::unwrap_or_clone(start) };
        let kernel = Kernel { ring, memo, meter };
        let mut step = Step {
            branch,
            forks: Vec::new(),
            kernel,
            strategy: self.strategy,
            settings: *settings,
        };
        let child = |i: u32| [&path[..], &[i]].concat();
        if settings.generic_only {
            let systems =
                generic_systems(step).map_err(|halt| self.fail(path, halt, meter.used()))?;
            let finished = (0..).map(child).zip(systems).collect();
            self.frontier
                .lock()
                .replace(path, Frontier { finished, work: meter.used(), ..Frontier::default() });
            return Ok(());
        }
        let mut recorded = 0;
        loop {
            let halt = step.advance().err();
            let mut below = Frontier { work: meter.used() - recorded, ..Frontier::default() };
            match halt {
                None if step.forks.is_empty() && below.work < RECORD_WORK => continue,
                None | Some(Halt::Empty) => {}
                Some(Halt::Finished) => {
                    _ = below.finished.insert(path.clone(), step.branch.to_simple(ring))
                }
                Some(halt) => return Err(self.fail(path, halt, below.work)),
            }
            for (split, fork) in step.forks.drain(..) {
                below.splits.insert(child(step.branch.forks), split);
                below.open.insert(child(step.branch.forks), Arc::new(fork));
                step.branch.forks += 1;
            }
            let forks: Vec<_> = below.open.keys().cloned().collect();
            below
                .open
                .extend(halt.is_none().then(|| (path.clone(), Arc::new(step.branch.clone()))));
            recorded = meter.used();
            self.frontier.lock().replace(path, below);
            forks.into_iter().for_each(&mut *spawn);
            if halt.is_some() {
                return Ok(());
            }
        }
    }

    /// Leaves a branch as it was last recorded, `work` ago.
    fn fail(&self, path: &Path, halt: Halt, work: u64) -> Error {
        let ring = &self.problem.ring;
        if let (Halt::Inseparable(symbol), Some(prime)) = (halt, ring.characteristic()) {
            let x = &ring.symbols()[symbol].name;
            return Error::new(
                ErrorKind::Unsupported,
                format!(
                    "in characteristic {prime} a condition on {x} is inseparable: it is a polynomial in \
                 {x}^{prime} whose coefficients have no root of that order, so no simple system \
                 describes it; rank {x} lower, or use another prime"
                ),
            );
        }
        if let Some(branch) = self.frontier.lock().open.get_mut(path).filter(|b| b.stalled < work) {
            Arc::make_mut(branch).stalled = work;
        }
        Exhausted.into()
    }

    /// The numbers of finished systems and of open branches.
    pub fn counts(&self) -> (usize, usize) {
        let frontier = self.frontier.lock();
        (frontier.finished.len(), frontier.open.len())
    }

    pub fn snapshot(&self) -> Frontier {
        self.frontier.lock().clone()
    }

    pub fn into_frontier(self) -> Frontier {
        self.frontier.into_inner()
    }
}
