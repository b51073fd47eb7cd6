//! Several strategies side by side, with a winner that does not depend on timing.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::Problem;
use super::frontier::Frontier;
use super::search::Search;
use super::strategy::{Entry, Standings, standings};
use crate::control::Budget;
use crate::error::{Error, Result};
use crate::flint;

/// How often the budgets are shared out anew.
const TICK: Duration = Duration::from_millis(2);

pub struct Portfolio {
    pub entries: Vec<Entry>,
    pub searches: Vec<Arc<Search>>,
}

impl Portfolio {
    pub fn new(problem: &Arc<Problem>, entries: Vec<Entry>, frontiers: Vec<Frontier>) -> Self {
        let search = |(entry, frontier): (&Entry, Frontier)| {
            let budget = Budget::rationed(frontier.work);
            Arc::new(Search::new(problem, entry.strategy, frontier, budget))
        };
        Self { searches: entries.iter().zip(frontiers).map(search).collect(), entries }
    }

    pub fn stop(&self) {
        self.searches.iter().for_each(|search| search.budget.withdraw());
    }

    /// The end of the search that finishes with the lowest score.
    pub fn run(&self, threads: usize) -> Result<Frontier> {
        let winner = self.race(threads);
        self.stop();
        Ok(self.searches[winner?].snapshot())
    }

    fn race(&self, threads: usize) -> Result<usize> {
        let (sender, ended) = mpsc::channel();
        let mut pools: Vec<_> = self.searches.iter().map(|_| None).collect();
        let mut finished = vec![false; self.searches.len()];
        loop {
            let work = |i: usize| self.searches[i].budget.spent();
            let (horizon, running) = match standings(&self.entries, work, |i| finished[i]) {
                Standings::Won(winner) => return Ok(winner),
                Standings::Open(horizon, running) => (horizon, running),
            };
            let (mut free, mut limits) = (threads, vec![0; self.searches.len()]);
            for i in running {
                if free > 0 {
                    limits[i] = self.entries[i].work(horizon);
                    free = free.saturating_sub(self.searches[i].counts().1.max(1));
                    if pools[i].is_none() {
                        pools[i] =
                            Some(start(self.searches[i].clone(), i, threads, sender.clone())?);
                    }
                }
            }
            self.searches
                .iter()
                .zip(limits)
                .for_each(|(search, limit)| search.budget.set_limit(limit));
            if let Ok(report) = ended.recv_timeout(TICK) {
                finished[report?] = true;
            }
        }
    }
}

fn start(
    search: Arc<Search>,
    index: usize,
    threads: usize,
    ended: mpsc::Sender<Result<usize>>,
) -> Result<rayon::ThreadPool> {
    let builder = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .spawn_handler(|thread| flint::process::spawn_thread(flint::STACK_BYTES, || thread.run()));
    let pool = builder.start_handler(|_| flint::register_thread()).build();
    let pool = pool.map_err(|cause| Error::internal(format!("cannot start threads: {cause}")))?;
    pool.spawn(move || {
        let report = catch_unwind(AssertUnwindSafe(|| search.decompose_in_parallel()));
        let report = report.unwrap_or_else(|panic| Err(Error::from_panic(&*panic)));
        let _ = ended.send(report.map(|()| index));
    });
    Ok(pool)
}
