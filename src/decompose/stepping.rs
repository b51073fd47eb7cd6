//! Work on one branch for a budget, and a race of strategies that is made of such steps.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::search::Search;
use super::strategy::{Entry, Standings, portfolio, standings};
use super::{Branch, Frontier, Path, Problem, Settings, State, Whole, is_tame};
use crate::control::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::ranking::Ring;
use crate::run::{self, Limits, UNFORESEEABLE};

/// A branch gets this multiple of the work that was too little for it.
const GROWTH: u64 = 4;

#[derive(Clone)]
pub struct Task {
    pub path: Path,
    pub branch: Arc<Branch>,
    /// The place in the portfolio of the one strategy to use; `None` allows all.
    pub strategy: Option<usize>,
}

/// What becomes of a branch within about `work`. Repeated steps always get on.
pub fn step(
    ring: &Arc<Ring>,
    settings: Settings,
    task: Task,
    work: u64,
    limits: &Limits,
) -> Result<Frontier> {
    let shared = ring.clone();
    let below = run::compute(ring, limits, move |kernel| {
        let (problem, branch) = (Problem::new(&shared, settings), &task.branch);
        let work = work.max(branch.stalled.saturating_mul(GROWTH));
        kernel.meter.charge(if is_tame(branch) { work } else { UNFORESEEABLE })?;
        let search = |entry: &Entry, branch: Arc<Branch>, work: u64| {
            let start =
                Frontier { open: [(task.path.clone(), branch)].into(), ..Frontier::default() };
            let search = Search::new(&problem, entry.strategy, start, Budget::fixed(work));
            match search.decompose() {
                Err(cause) if cause.kind() != ErrorKind::Cancelled => Err(cause),
                _ => Ok(search.into_frontier()),
            }
        };
        let entries = portfolio(&shared, std::slice::from_ref(branch), settings);
        let entry = entries.get(task.strategy.unwrap_or(0));
        let entry = entry.ok_or_else(|| Error::invalid("the branch names no strategy"))?;
        let own = entry.share(work).max(branch.stalled.saturating_mul(GROWTH));
        let below = search(entry, branch.clone(), own)?;
        if task.strategy.is_none() && !below.open.is_empty() && (branch.fresh || below.work == 0) {
            let anew =
                Arc::new(Branch { forks: branch.forks, ..Branch::new(&branch.conditions()) });
            for rival in &entries[1..] {
                let other = search(rival, anew.clone(), rival.share(work))?;
                if other.open.is_empty() {
                    return Ok(State(vec![other]));
                }
            }
        }
        Ok(State(vec![below]))
    })?;
    Ok(below.0.into_iter().next().expect("a step gives one frontier"))
}

/// The portfolio's race, with the work done elsewhere. It has the same winner and the same result.
pub struct Race {
    entries: Vec<Entry>,
    pub state: State,
    /// For each strategy, the open branches that nobody works on.
    waiting: Vec<BTreeSet<Path>>,
    /// For each strategy, the sum of `stalled` over its open branches.
    stalled: Vec<u64>,
    issued: BTreeMap<u64, (usize, Path)>,
    tickets: u64,
}

fn stalled(frontier: &Frontier) -> u64 {
    frontier.open.values().map(|branch| branch.stalled).fold(0, u64::saturating_add)
}

impl Race {
    pub fn new(ring: &Ring, roots: &[Branch], settings: Settings, state: State) -> Self {
        Self {
            entries: portfolio(ring, roots, settings),
            waiting: state
                .0
                .iter()
                .map(|frontier| frontier.open.keys().cloned().collect())
                .collect(),
            stalled: state.0.iter().map(stalled).collect(),
            state,
            issued: BTreeMap::new(),
            tickets: 0,
        }
    }

    fn standings(&self) -> Standings {
        let work = |i: usize| self.state.0[i].work.saturating_add(self.stalled[i]);
        standings(&self.entries, work, |i| self.state.0[i].open.is_empty())
    }

    /// A branch that is worth working on now, with its ticket.
    pub fn issue(&mut self) -> Option<(u64, Task)> {
        let Standings::Open(_, running) = self.standings() else { return None };
        let (i, path) =
            running.into_iter().find_map(|i| Some((i, self.waiting[i].pop_first()?)))?;
        self.tickets += 1;
        self.issued.insert(self.tickets, (i, path.clone()));
        let branch = self.state.0[i].open[&path].clone();
        Some((self.tickets, Task { path, branch, strategy: Some(i) }))
    }

    /// Takes in the step on an issued branch; `false` if the ticket is not outstanding.
    pub fn absorb(&mut self, ticket: u64, below: Frontier) -> bool {
        let Some((i, path)) = self.issued.remove(&ticket) else { return false };
        let before = self.state.0[i].open[&path].stalled;
        self.stalled[i] = self.stalled[i].saturating_sub(before).saturating_add(stalled(&below));
        self.waiting[i].extend(below.open.keys().cloned());
        self.state.0[i].replace(&path, below);
        true
    }

    pub fn winner(&self) -> Option<&Frontier> {
        let Standings::Won(winner) = self.standings() else { return None };
        Some(&self.state.0[winner])
    }
}

/// The decomposition that a winning frontier stands for.
pub fn conclude(
    ring: &Arc<Ring>,
    settings: Settings,
    winner: Frontier,
    limits: &Limits,
) -> Result<Whole> {
    let shared = ring.clone();
    run::compute(ring, limits, move |kernel| {
        Problem::new(&shared, settings).conclude(winner.clone(), kernel.meter.budget())
    })
}
