//! Reading problems and saved results.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use thomas::{Job, Ranking, System};

use crate::failure::Failure;

/// How a saved result begins, and no problem does.
const SAVED: &[u8] = b"thomas result ";

pub enum Source {
    Problem(System),
    Saved(Box<Job>),
}

fn is_saved(bytes: &[u8]) -> bool {
    let rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).strip_prefix(SAVED);
    rest.and_then(<[u8]>::first).is_some_and(u8::is_ascii_digit)
}

/// The content of a file or of standard input, and its name.
pub fn read(path: &Path) -> Result<(Vec<u8>, String), Failure> {
    // One byte more than the library takes of a problem, so that it refuses an endless stream.
    const LONGEST: u64 = (256 << 20) + 1;
    let piped = path == Path::new("-");
    let name = if piped { "standard input".to_owned() } else { path.display().to_string() };
    let read = || {
        let mut reader: Box<dyn Read> =
            if piped { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        reader.by_ref().take(LONGEST).read_to_end(&mut bytes)?;
        if bytes.len() as u64 == LONGEST && is_saved(&bytes) {
            reader.read_to_end(&mut bytes)?;
        }
        io::Result::Ok(bytes)
    };
    Ok((read().map_err(|cause| Failure::bad_input(format!("cannot read {name}: {cause}")))?, name))
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (bytes, name) = read(path)?;
        let placed = |error| Failure::from(error).within(&name);
        if is_saved(&bytes) {
            return Ok(Self::Saved(Box::new(Job::deserialize(&bytes).map_err(placed)?)));
        }
        let system = System::parse_bytes(&bytes).map_err(placed)?;
        system.notes().iter().for_each(|note| eprintln!("note: {note}"));
        Ok(Self::Problem(system))
    }

    pub fn ranking(&self) -> &Ranking {
        match self {
            Self::Problem(system) => system.ranking(),
            Self::Saved(job) => job.ranking(),
        }
    }

    pub fn problem(&self) -> Result<&System, Failure> {
        match self {
            Self::Problem(system) => Ok(system),
            Self::Saved(_) => Err(Failure::bad_input(
                "this command needs a problem, not a saved result".to_owned(),
            )),
        }
    }
}
