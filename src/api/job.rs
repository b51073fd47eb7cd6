use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::checkpoint::{Checkpoint, starting_run};
use super::decomposition::Origin;
use super::{Decomposition, Options, Ranking, SimpleSystem, System};
use crate::algebra::PhaseTime;
use crate::decompose::{Branch, Decompose, Outcome, Stage};
use crate::error::{Error, Result};
use crate::run::{Ending, Keeper, Progress, Running};
use crate::store::{Run, file};

/// Decompose: disjoint simple systems whose solutions together are those of `system`.
///
/// A limit or a cancellation is an error; a [`Job`] also gives what was finished by then.
pub fn decompose(system: &System, options: &Options) -> Result<Decomposition> {
    Job::start(system, options)?.result()
}

/// A decomposition in the background, or a saved one. Dropping it cancels the work.
pub struct Job {
    origin: Arc<Origin>,
    start: Arc<Run>,
    /// `None` if the job ends where it starts.
    running: Option<Running<Outcome>>,
    end: OnceLock<(Run, Partial)>,
    checkpoint_failure: Arc<Mutex<Option<Error>>>,
}

/// What a job had when it ended. The finished systems and the remainder are disjoint, and together
/// they have exactly the solutions of the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Partial {
    /// Simple systems.
    pub finished: Vec<SimpleSystem>,
    /// Systems that are still to be decomposed; none if the job succeeded.
    pub remainder: Vec<System>,
    /// The wall time of the job, with that of the runs that it resumes.
    pub elapsed: Duration,
    /// Where the time of the last run went.
    pub statistics: Vec<PhaseTime>,
}

/// What `start` has become after more work.
fn continued(start: &Run, ending: &Ending<Outcome>, elapsed: Duration) -> Run {
    let (cause, outcome) = match ending {
        Ending::Done(outcome) => (None, Some(outcome)),
        Ending::Stopped(cause, outcome) => (Some(cause.clone()), outcome.as_ref()),
    };
    let end = match (outcome.map(|outcome| &outcome.stage), cause) {
        (Some(Stage::Whole(whole)), _) => Ok(whole.clone()),
        (Some(Stage::Unfinished(state)), Some(cause)) => Err((cause, state.clone())),
        (_, cause) => {
            start.end.clone().map_err(|(earlier, state)| (cause.unwrap_or(earlier), state))
        }
    };
    let statistics = outcome.map(|outcome| outcome.statistics.clone()).unwrap_or_default();
    Run { input: start.input.clone(), elapsed: start.elapsed + elapsed, statistics, end }
}

impl Job {
    /// Starts to decompose, or to go on from the options' checkpoint, and returns at once.
    pub fn start(system: &System, options: &Options) -> Result<Self> {
        let origin = Origin::of(system, options.settings);
        let start = starting_run(&origin, &system.conditions, options.checkpoint.as_ref())?;
        Self::ended(origin, start, None).launched(options)
    }

    /// Waits for the end, and starts a job that goes on from there. It keeps this job's settings,
    /// and takes only the limits and the checkpoint from `options`. If that checkpoint has come
    /// further than this job, it goes on from the checkpoint.
    pub fn resume(&self, options: &Options) -> Result<Self> {
        let mut run = self.end().0.clone();
        // A derived set has no input, and nothing left to do.
        if let Some(checkpoint) = options.checkpoint.as_ref().filter(|_| run.input.is_some()) {
            run = checkpoint.take_up(&self.origin, run)?;
        }
        Self::ended(self.origin.clone(), run, None).launched(options)
    }

    pub(super) fn ended(origin: Arc<Origin>, run: Run, checkpoint_failure: Option<Error>) -> Self {
        let checkpoint_failure = Arc::new(Mutex::new(checkpoint_failure));
        Self {
            origin,
            start: Arc::new(run),
            running: None,
            end: OnceLock::new(),
            checkpoint_failure,
        }
    }

    fn launched(mut self, options: &Options) -> Result<Self> {
        if let (Some(input), Err((_, state))) = (&self.start.input, &self.start.end) {
            let (ring, roots) = (self.ranking().ring(), [Branch::new(input)]);
            let work = Decompose::new(ring, &roots, self.origin.settings, state.clone());
            let keeper = options.checkpoint.clone().map(|checkpoint| self.keeper(checkpoint));
            self.running = Some(Running::start(work, options.limits.clone(), keeper)?);
        }
        Ok(self)
    }

    fn keeper(&self, checkpoint: Checkpoint) -> Keeper<Outcome> {
        let (origin, start) = (self.origin.clone(), self.start.clone());
        let (interval, failure) = (checkpoint.interval, self.checkpoint_failure.clone());
        let keep = move |ending: &Ending<Outcome>, elapsed| {
            let written = checkpoint.write(&origin, &continued(&start, ending, elapsed));
            *failure.lock().unwrap_or_else(PoisonError::into_inner) = written.err();
        };
        Keeper { interval, keep: Box::new(keep) }
    }

    /// The ranking it belongs to.
    pub fn ranking(&self) -> &Ranking {
        &self.origin.ranking
    }

    /// Whether it works with [`Options::generic_only`].
    pub fn is_generic_only(&self) -> bool {
        self.origin.settings.generic_only
    }

    /// Whether it works with [`Options::simplify_inequations`].
    pub fn has_simple_inequations(&self) -> bool {
        self.origin.settings.simplify_inequations
    }

    /// Waits at most `time`, and tells whether the job has ended.
    pub fn wait(&self, time: Duration) -> bool {
        self.running.as_ref().is_none_or(|running| running.wait(time))
    }

    /// How far the job has come.
    pub fn progress(&self) -> Progress {
        if let Some(running) = self.running.as_ref().filter(|running| !running.wait(Duration::ZERO))
        {
            return running.progress();
        }
        let partial = self.partial();
        Progress { finished: partial.finished.len(), open: partial.remainder.len() }
    }

    /// Asks the job to stop, and returns at once.
    pub fn cancel(&self) {
        self.running.iter().for_each(Running::cancel);
    }

    /// Why the latest checkpoint could not be written, if so. The job goes on, and the file keeps
    /// the last checkpoint that could.
    pub fn checkpoint_failure(&self) -> Option<Error> {
        self.checkpoint_failure.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Waits for the end, and gives the whole decomposition or the reason that there is none.
    pub fn result(&self) -> Result<Decomposition> {
        let (run, partial) = self.end();
        let whole = run.end.as_ref().map_err(|(cause, _)| cause.clone())?;
        Ok(Decomposition {
            origin: self.origin.clone(),
            systems: partial.finished.clone(),
            input: run.input.clone(),
            tree: whole.tree.clone(),
            elapsed: run.elapsed,
            statistics: run.statistics.clone(),
        })
    }

    /// Waits for the end, and gives what was finished and what was not.
    pub fn partial(&self) -> &Partial {
        &self.end().1
    }

    /// Waits for the end, and gives the saved form of what there is, finished or not.
    pub fn serialize(&self) -> String {
        self.origin.serialize(&self.end().0)
    }

    /// A job that has ended, from a saved result or a checkpoint.
    pub fn deserialize(bytes: &[u8]) -> Result<Self> {
        Origin::deserialize(bytes).map(|(origin, run)| Self::ended(origin, run, None))
    }

    /// Writes [`Self::serialize`] to a file. After a failure the file is as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::write(path.as_ref(), &self.serialize())
    }

    /// [`Self::deserialize`] of a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        file::read(path.as_ref(), Self::deserialize)
    }

    fn end(&self) -> &(Run, Partial) {
        self.end.get_or_init(|| {
            let run = match self.running.as_ref().map(Running::finish) {
                Some((ending, elapsed)) => continued(&self.start, &ending, elapsed),
                None => (*self.start).clone(),
            };
            let (finished, remainder) = match &run.end {
                Ok(whole) => (self.origin.wrap(&whole.systems), Vec::new()),
                Err((_, state)) => {
                    let frontier = state.furthest();
                    let open = frontier
                        .open
                        .values()
                        .map(|branch| self.origin.system(branch.conditions()));
                    (self.origin.wrap(frontier.finished.values()), open.collect())
                }
            };
            let (elapsed, statistics) = (run.elapsed, run.statistics.clone());
            (run, Partial { finished, remainder, elapsed, statistics })
        })
    }
}
