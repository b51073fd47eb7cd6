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
    let exists = |c: &&Checkpoint| c.path.metadata().is_ok_and(|file| file.len() > 0);
    if let Some(checkpoint) = checkpoint.filter(exists) {
        return checkpoint.read(origin, input);
    }
    let state = State::new(origin.ranking.ring(), &[Branch::new(input)], origin.settings);
    let end = Err((unfinished(), state));
    let run =
        Run { input: Some(input.clone()), elapsed: Duration::ZERO, statistics: Vec::new(), end };
    // A path that cannot be written should fail now, not hours from now.
    checkpoint.map_or(Ok(()), |checkpoint| checkpoint.write(origin, &run))?;
    Ok(run)
}

impl Checkpoint {
    fn read(&self, origin: &Origin, input: &Conditions) -> Result<Run> {
        file::read(&self.path, |bytes| {
            let (context, run) = store::deserialize::<Run>(bytes)?;
            if context.scope != origin.ranking.0 || run.input.as_ref() != Some(input) {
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
