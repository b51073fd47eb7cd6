//! The crate's error type.

use serde::{Deserialize, Serialize};

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that cannot be read.
    Syntax,
    /// An argument that makes no sense, such as a matrix that is no ranking.
    Invalid,
    /// A valid request that the library cannot decide or does not handle.
    Unsupported,
    /// Input beyond one of the documented size limits.
    TooLarge,
    /// The caller cancelled the work.
    Cancelled,
    /// The time limit was reached.
    TimeLimit,
    /// The memory limit was reached.
    MemoryLimit,
    /// A point or initial value makes an initial, separant, inequation or denominator vanish.
    SingularPoint,
    /// A fault of the library or the operating system.
    Internal,
    /// A file cannot be read or written.
    Io,
    /// A result that was to be verified is no Thomas decomposition of its problem.
    WrongResult,
}

/// A place in a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
}

/// A failure, with its cause and, for text, its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}", self.describe())]
pub struct Error {
    kind: ErrorKind,
    message: String,
    place: Option<Box<Place>>,
}

/// The result of every call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Characters shown on each side of the caret.
const EXCERPT_RADIUS: usize = 60;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), place: None }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message)
    }

    /// The same error, with the file or part that it is about.
    pub(crate) fn within(mut self, subject: impl std::fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    pub(crate) fn from_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(payload.downcast_ref::<&str>().copied());
        Self::internal(format!("internal error: {}", cause.unwrap_or("unknown cause")))
    }

    /// Places the error at a byte offset of `text`, unless it has a place already.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        self.place.get_or_insert_with(|| {
            let (before, after) = text.split_at(offset);
            let head = before.rsplit('\n').next().unwrap_or_default();
            let column = head.chars().count();
            let indent = column.min(EXCERPT_RADIUS);
            let tail = after.chars().take_while(|&c| c != '\n').take(EXCERPT_RADIUS);
            let shown = head.chars().skip(column - indent).chain(tail);
            let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
            Box::new(Place {
                line: before.matches('\n').count() + 1,
                column: column + 1,
                excerpt: format!("  {shown}\n  {}^", " ".repeat(indent)),
            })
        });
        self
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line and column, both from 1, if the error is in a text.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    fn describe(&self) -> String {
        match self.place.as_deref() {
            Some(Place { line, column, excerpt }) => {
                format!("line {line}, column {column}: {}\n{excerpt}", self.message)
            }
            None => self.message.clone(),
        }
    }
}
