//! The file in which a run keeps its state.

use std::path::PathBuf;
use std::time::Duration;

use super::decomposition::Origin;
use crate::decompose::{Branch, State};
use crate::error::{Error, ErrorKind, Result};
use crate::store::{self, Run, file};
use crate::system::Conditions;

#[derive(Clone, Debug)]
pub(super) struct Checkpoint {
    pub path: PathBuf,
    pub interval: Duration,
}

/// Why a run that is still going on has no result.
pub(super) fn unfinished() -> Error {
    Error::new(ErrorKind::Cancelled, "the run did not come to an end")
}

/// The run to go on from: the checkpoint's if there is one, and otherwise a new one.
pub(super) fn starting_run(
    origin: &Origin,
    input: &Conditions,
    checkpoint: Option<&Checkpoint>,
) -> Result<Run> {
    let state = State::new(origin.ranking.ring(), &[Branch::new(input)], origin.settings);
    let end = Err((unfinished(), state));
    let run =
        Run { input: Some(input.clone()), elapsed: Duration::ZERO, statistics: Vec::new(), end };
    match checkpoint {
        Some(checkpoint) => checkpoint.take_up(origin, run),
        None => Ok(run),
    }
}

/// How far a run has come.
fn work(run: &Run) -> u128 {
    match &run.end {
        Ok(_) => u128::MAX,
        Err((_, state)) => state.0.iter().map(|frontier| u128::from(frontier.work)).sum(),
    }
}

impl Checkpoint {
    /// `run`, or the one in the file if that has come as far. Afterwards the file holds it.
    pub fn take_up(&self, origin: &Origin, run: Run) -> Result<Run> {
        if self.path.metadata().is_ok_and(|file| file.len() > 0) {
            let kept = self.read(origin, run.input.as_ref())?;
            if work(&kept) >= work(&run) {
                return Ok(kept);
            }
        }
        // A path that cannot be written should fail now, not hours from now.
        self.write(origin, &run).map(|()| run)
    }

    fn read(&self, origin: &Origin, input: Option<&Conditions>) -> Result<Run> {
        file::read(&self.path, |bytes| {
            let (context, run) = store::deserialize::<Run>(bytes)?;
            if context.scope != origin.ranking.0 || run.input.as_ref() != input {
                return Err(Error::invalid("it is the checkpoint of another problem"));
            }
            if context.settings != origin.settings {
                return Err(Error::invalid(
                    "it was made with other settings for merging, criteria, inequations or generic systems",
                ));
            }
            Ok(run)
        })
    }

    pub fn write(&self, origin: &Origin, run: &Run) -> Result<()> {
        file::write(&self.path, &origin.serialize(run))
    }
}
