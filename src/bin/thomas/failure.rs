//! Messages and exit statuses.

use std::io;

use thomas::ErrorKind;

const INTERNAL: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT: u8 = 3;
const WRONG_RESULT: u8 = 4;
pub const INTERRUPTED: u8 = 130;

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn bad_input(message: String) -> Self {
        Self { status: BAD_INPUT, message }
    }

    pub fn within(mut self, place: impl std::fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }
}

impl From<thomas::Error> for Failure {
    fn from(error: thomas::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::TimeLimit | ErrorKind::MemoryLimit => LIMIT,
            ErrorKind::Cancelled => INTERRUPTED,
            ErrorKind::Internal | ErrorKind::Io => INTERNAL,
            ErrorKind::WrongResult => WRONG_RESULT,
            _ => BAD_INPUT,
        };
        Self { status, message: error.to_string() }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        // A reader such as `head` has seen enough; that needs no message.
        let quiet = error.kind() == io::ErrorKind::BrokenPipe;
        Self {
            status: INTERNAL,
            message: if quiet { String::new() } else { format!("cannot write: {error}") },
        }
    }
}
