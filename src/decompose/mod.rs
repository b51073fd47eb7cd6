//! The Thomas decomposition, algebraic and differential, in one main loop.

mod branch;
mod completion;
mod equations;
mod frontier;
mod generic;
mod inequations;
mod merge;
mod portfolio;
pub mod record;
mod search;
mod separable;
mod solver;
mod split;
mod step;
pub mod stepping;
mod strategy;
pub mod suggest;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algebra::{Kernel, Memo, PhaseTime};
use crate::control::{Budget, Exhausted};
use crate::error::Result;
use crate::poly::Poly;
use crate::ranking::Ring;
use crate::run::{Progress, Work};
use crate::system::Simple;
pub use branch::Branch;
pub use frontier::{Case, Cause, Frontier, Path, Split};
use portfolio::Portfolio;
use search::Search;
pub use solver::{Solver, operate};

/// What the caller chooses. The names are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settings {
    pub criteria: bool,
    pub merge: bool,
    /// Without this, inequations need not be square-free or coprime.
    pub simplify_inequations: bool,
    pub generic_only: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { criteria: true, merge: true, simplify_inequations: true, generic_only: false }
    }
}

struct Problem {
    ring: Arc<Ring>,
    settings: Settings,
    memo: Memo,
}

impl Problem {
    fn new(ring: &Arc<Ring>, settings: Settings) -> Arc<Self> {
        Arc::new(Self { ring: ring.clone(), settings, memo: Memo::default() })
    }

    /// Merges the systems of a finished search, with a share of the work that they took.
    fn conclude(&self, frontier: Frontier, budget: &Budget) -> Result<Whole> {
        let Self { ring, settings, memo } = self;
        let mut systems: Vec<_> = frontier.finished.values().cloned().collect();
        let mut places: Vec<_> = (0..systems.len()).collect();
        if settings.merge && settings.simplify_inequations && !ring.is_differential() {
            let kernel = Kernel { ring, memo, meter: &budget.meter() };
            (systems, places) = merge::merge(systems, 1_000_000 + frontier.work / 8, kernel)?;
        }
        Ok(Whole { systems, tree: frontier.case_tree(&places).filter(|_| !settings.generic_only) })
    }
}

/// A whole decomposition.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Whole {
    pub systems: Vec<Simple>,
    pub tree: Option<Vec<Case>>,
}

/// An unfinished decomposition: a frontier for each strategy of the portfolio.
#[derive(Clone)]
pub struct State(pub Vec<Frontier>);

impl State {
    /// Requires disjoint roots.
    pub fn new(ring: &Ring, roots: &[Branch], settings: Settings) -> Self {
        Self(vec![Frontier::new(roots); strategy::portfolio(ring, &[], settings).len()])
    }

    /// The frontier with the most finished systems.
    pub fn furthest(&self) -> &Frontier {
        self.0
            .iter()
            .rev()
            .max_by_key(|frontier| frontier.finished.len())
            .expect("there is a strategy")
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Stage {
    Whole(Whole),
    Unfinished(State),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Outcome {
    pub stage: Stage,
    pub statistics: Vec<PhaseTime>,
}

/// One decomposition, as work for a job.
pub struct Decompose {
    problem: Arc<Problem>,
    portfolio: Portfolio,
}

impl Decompose {
    /// Goes on from a state that began with `roots`. The result does not depend on which it is.
    pub fn new(ring: &Arc<Ring>, roots: &[Branch], settings: Settings, state: State) -> Self {
        let (problem, entries) =
            (Problem::new(ring, settings), strategy::portfolio(ring, roots, settings));
        Self { portfolio: Portfolio::new(&problem, entries, state.0), problem }
    }

    /// The first strategy alone, on the calling thread. Requires a limit below the others' handicap,
    /// so that it would win the race too. Gives the work as well.
    fn quickly(&self, limit: u64) -> Result<(Whole, u64)> {
        let frontier = self.portfolio.searches[0].snapshot();
        if frontier.work > 0 || !frontier.open.values().all(|branch| is_tame(branch)) {
            return Err(Exhausted.into());
        }
        let search = Search::new(
            &self.problem,
            self.portfolio.entries[0].strategy,
            frontier,
            Budget::fixed(limit),
        );
        search.decompose()?;
        let (frontier, merging) = (search.into_frontier(), Budget::fixed(limit));
        let work = frontier.work;
        Ok((self.problem.conclude(frontier, &merging)?, work + merging.spent()))
    }

    fn race(&self, threads: usize) -> Result<Whole> {
        self.problem.conclude(self.portfolio.run(threads)?, &Budget::unlimited())
    }

    fn outcome(&self, stage: Stage) -> Outcome {
        Outcome { stage, statistics: self.problem.memo.statistics.report() }
    }
}

/// The cost of a division that fails is known only afterwards; on tame input it is small.
fn is_tame(branch: &Branch) -> bool {
    let tame = |p: &Poly| p.raw().height_bits() <= 4096 && p.degrees().iter().all(|&d| d <= 256);
    let conditions = branch.conditions();
    conditions.equations.iter().chain(&conditions.inequations).all(tame)
}

impl Work for Decompose {
    type Output = Outcome;

    fn attempt(&self, limit: u64) -> Result<Outcome> {
        Ok(self.outcome(Stage::Whole(self.quickly(limit)?.0)))
    }

    fn run(&self, threads: usize) -> Result<Outcome> {
        Ok(self.outcome(Stage::Whole(self.race(threads)?)))
    }

    fn progress(&self) -> Progress {
        let counts = self.portfolio.searches.iter().rev().map(|search| search.counts());
        let (finished, open) = counts.max_by_key(|&(finished, _)| finished).unwrap_or_default();
        Progress { finished, open }
    }

    fn stop(&self) {
        self.portfolio.stop();
    }

    fn snapshot(&self) -> Option<Outcome> {
        let frontiers = self.portfolio.searches.iter().map(|search| search.snapshot());
        Some(self.outcome(Stage::Unfinished(State(frontiers.collect()))))
    }
}
