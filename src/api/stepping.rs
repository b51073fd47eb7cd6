//! A decomposition in pieces, which the caller schedules.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::checkpoint::{starting_run, unfinished};
use super::decomposition::Origin;
use super::{Job, Options, SimpleSystem, System};
use crate::decompose::stepping::{self, Race, Task};
use crate::decompose::{self, Frontier};
use crate::error::{Error, Result};
use crate::run::Progress;
use crate::store::{Run, Ticketed};

/// An unfinished system, with all that is known of it. It can be worked on in any process.
///
/// ```
/// # use std::time::Duration;
/// # use thomas::{Branch, Options, System};
/// let (system, options) = (System::parse("unknowns: x, a \n a*x = 1")?, Options::new());
/// let (mut open, mut found) = (vec![Branch::new(&system, &options)], Vec::new());
/// while found.is_empty() && let Some(branch) = open.pop() {
///     let step = branch.step(Duration::from_millis(10), &options)?;
///     found.extend_from_slice(step.finished());
///     open.extend_from_slice(step.branches());
/// }
/// assert_eq!(found[0].to_string(), "x*a - 1 = 0\na != 0\n");
/// # Ok::<(), thomas::Error>(())
/// ```
#[derive(Clone)]
pub struct Branch {
    origin: Arc<Origin>,
    task: Ticketed<Task>,
}

/// What became of a branch. Its finished systems and its branches are disjoint, and together they
/// have exactly the solutions of that branch.
#[derive(Clone)]
pub struct Step {
    origin: Arc<Origin>,
    below: Ticketed<Frontier>,
    finished: Vec<SimpleSystem>,
    branches: Vec<Branch>,
}

impl Branch {
    /// The whole of `system`, to be decomposed with the settings in `options`.
    pub fn new(system: &System, options: &Options) -> Self {
        let branch = Arc::new(decompose::Branch::new(&system.conditions));
        let task = Ticketed(None, Task { path: vec![0], branch, strategy: None });
        Self { origin: Origin::of(system, options.settings), task }
    }

    /// Works for about `budget`, within the limits in `options`.
    ///
    /// The budget is of estimated work, so the step is the same on every machine. A branch whose
    /// last step could not get on takes more, so that repeated steps come to an end.
    pub fn step(&self, budget: Duration, options: &Options) -> Result<Step> {
        let (Ticketed(ticket, task), origin) = (self.task.clone(), self.origin.clone());
        let work = budget.as_nanos().try_into().unwrap_or(u64::MAX);
        let below =
            stepping::step(origin.ranking.ring(), origin.settings, task, work, &options.limits)?;
        Ok(Step::new(origin, Ticketed(ticket, below)))
    }

    /// A plain system with the same solutions.
    pub fn to_system(&self) -> System {
        self.origin.system(self.task.1.branch.conditions())
    }

    /// The saved form, which holds the ranking and the settings too.
    pub fn serialize(&self) -> String {
        self.origin.serialize(&self.task)
    }

    /// Reads the saved form.
    pub fn deserialize(bytes: &[u8]) -> Result<Self> {
        Origin::deserialize(bytes).map(|(origin, task)| Self { origin, task })
    }
}

impl Step {
    fn new(origin: Arc<Origin>, below: Ticketed<Frontier>) -> Self {
        let branch = |(path, branch): (&decompose::Path, &Arc<decompose::Branch>)| {
            let task = Task { path: path.clone(), branch: branch.clone(), strategy: None };
            Branch { origin: origin.clone(), task: Ticketed(None, task) }
        };
        let branches = below.1.open.iter().map(branch).collect();
        Self { finished: origin.wrap(below.1.finished.values()), branches, origin, below }
    }

    /// The simple systems that were found.
    pub fn finished(&self) -> &[SimpleSystem] {
        &self.finished
    }

    /// What is left to do.
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// The saved form, which holds the ranking and the settings too.
    pub fn serialize(&self) -> String {
        self.origin.serialize(&self.below)
    }

    /// Reads the saved form.
    pub fn deserialize(bytes: &[u8]) -> Result<Self> {
        Origin::deserialize(bytes).map(|(origin, below)| Self::new(origin, below))
    }
}

/// Issues branches and collects their steps into the very result that [`decompose`](crate::decompose)
/// gives, whatever the budgets and the order. It keeps the options' checkpoint.
pub struct Coordinator {
    origin: Arc<Origin>,
    options: Options,
    start: Run,
    /// `None` if the checkpoint was finished.
    race: Option<Race>,
    id: u64,
    started: Instant,
    next_checkpoint: Duration,
    checkpoint_failure: Option<Error>,
}

impl Coordinator {
    /// Starts from `system`, or from the options' checkpoint.
    pub fn new(system: &System, options: &Options) -> Result<Self> {
        let origin = Origin::of(system, options.settings);
        let start = starting_run(&origin, &system.conditions, options.checkpoint.as_ref())?;
        let roots = [decompose::Branch::new(&system.conditions)];
        let race = |(_, state): (Error, _)| {
            Race::new(origin.ranking.ring(), &roots, origin.settings, state)
        };
        Ok(Self {
            race: start.end.clone().err().map(race),
            origin,
            options: options.clone(),
            start,
            id: RandomState::new().hash_one(std::process::id()),
            started: Instant::now(),
            next_checkpoint: options.checkpoint.as_ref().map_or(Duration::MAX, |c| c.interval),
            checkpoint_failure: None,
        })
    }

    /// A branch to take a step on. `None` if none is due until an issued one is absorbed.
    pub fn issue(&mut self) -> Option<Branch> {
        let (ticket, task) = self.race.as_mut()?.issue()?;
        Some(Branch { origin: self.origin.clone(), task: Ticketed(Some((self.id, ticket)), task) })
    }

    /// Takes in the step on an issued branch. A second step on the same branch is ignored.
    pub fn absorb(&mut self, step: &Step) -> Result<()> {
        let ticket = step.below.0.filter(|&(id, _)| id == self.id);
        let Some((race, (_, ticket))) = self.race.as_mut().zip(ticket) else {
            return Err(Error::invalid("the step is not on a branch that this coordinator issued"));
        };
        race.absorb(ticket, step.below.1.clone());
        let now = self.started.elapsed();
        if let Some(checkpoint) =
            self.options.checkpoint.as_ref().filter(|_| now >= self.next_checkpoint)
        {
            self.checkpoint_failure = checkpoint.write(&self.origin, &self.snapshot()).err();
            // Large checkpoints must not take more than a tenth of the time.
            let pause = checkpoint.interval.max(10 * (self.started.elapsed() - now));
            self.next_checkpoint = self.started.elapsed().saturating_add(pause);
        }
        Ok(())
    }

    /// Whether the result is known. Branches that are still out are then not needed.
    pub fn is_finished(&self) -> bool {
        self.race.as_ref().is_none_or(|race| race.winner().is_some())
    }

    /// How far the work has come.
    pub fn progress(&self) -> Progress {
        let Some(race) = &self.race else {
            return Progress {
                finished: self.start.end.as_ref().map_or(0, |w| w.systems.len()),
                open: 0,
            };
        };
        let frontier = race.winner().unwrap_or_else(|| race.state.furthest());
        Progress { finished: frontier.finished.len(), open: frontier.open.len() }
    }

    /// Why the latest checkpoint could not be written, if so.
    pub fn checkpoint_failure(&self) -> Option<Error> {
        self.checkpoint_failure.clone()
    }

    fn snapshot(&self) -> Run {
        let Some(race) = &self.race else { return self.start.clone() };
        Run {
            input: self.start.input.clone(),
            elapsed: self.start.elapsed + self.started.elapsed(),
            statistics: Vec::new(),
            end: Err((unfinished(), race.state.clone())),
        }
    }

    /// What there is by now, as a job that has ended; the checkpoint is written too. Unless the
    /// work is finished, that job was cancelled, and can be saved and resumed.
    pub fn to_job(&self) -> Job {
        let (origin, mut run) = (&self.origin, self.snapshot());
        if let Some(race) = &self.race
            && let Some(winner) = race.winner()
        {
            let whole = stepping::conclude(
                origin.ranking.ring(),
                origin.settings,
                winner.clone(),
                &self.options.limits,
            );
            run.end = whole.map_err(|cause| (cause, race.state.clone()));
        }
        let failure = self.options.checkpoint.as_ref().and_then(|c| c.write(origin, &run).err());
        Job::ended(origin.clone(), run, failure)
    }
}
