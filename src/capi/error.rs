use std::ffi::{CString, c_char};

use super::boundary::{c_string, free};
use crate::{Error, ErrorKind};

/// The result of a call. These numbers never change; later versions may add more.
#[repr(C)]
#[allow(non_camel_case_types)]
#[derive(Clone, Copy)]
pub enum Status {
    THOMAS_OK = 0,
    /// Text that cannot be read.
    THOMAS_SYNTAX = 1,
    /// NULL, a bad index, handles of different rankings, or another argument that makes no sense.
    THOMAS_INVALID = 2,
    /// A request that the library cannot decide or does not handle.
    THOMAS_UNSUPPORTED = 3,
    /// Input beyond a documented size limit.
    THOMAS_TOO_LARGE = 4,
    THOMAS_CANCELLED = 5,
    THOMAS_TIME_LIMIT = 6,
    THOMAS_MEMORY_LIMIT = 7,
    /// A point or value makes an initial, separant, inequation or denominator vanish.
    THOMAS_SINGULAR_POINT = 8,
    /// A fault of the library or the operating system.
    THOMAS_INTERNAL = 9,
    /// A file cannot be read or written.
    THOMAS_IO = 10,
    /// `thomas_verify` found a fault.
    THOMAS_WRONG_RESULT = 11,
}

impl From<ErrorKind> for Status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Syntax => Self::THOMAS_SYNTAX,
            ErrorKind::Invalid => Self::THOMAS_INVALID,
            ErrorKind::Unsupported => Self::THOMAS_UNSUPPORTED,
            ErrorKind::TooLarge => Self::THOMAS_TOO_LARGE,
            ErrorKind::Cancelled => Self::THOMAS_CANCELLED,
            ErrorKind::TimeLimit => Self::THOMAS_TIME_LIMIT,
            ErrorKind::MemoryLimit => Self::THOMAS_MEMORY_LIMIT,
            ErrorKind::SingularPoint => Self::THOMAS_SINGULAR_POINT,
            ErrorKind::Internal => Self::THOMAS_INTERNAL,
            ErrorKind::Io => Self::THOMAS_IO,
            ErrorKind::WrongResult => Self::THOMAS_WRONG_RESULT,
        }
    }
}

/// Why a call failed. Immutable.
pub struct Failure {
    message: CString,
    position: (usize, usize),
}

impl Failure {
    pub(super) fn new(cause: &Error) -> Self {
        Self {
            message: c_string(cause.to_string()),
            position: cause.position().unwrap_or_default(),
        }
    }
}

/// The version of the loaded library, such as "0.1.0". Never free it.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Frees a string that a call returned through a `char **`; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_string_free(text: *mut c_char) {
    if !text.is_null() {
        drop(CString::from_raw(text));
    }
}

/// The cause and place, lent until the error is freed; "" for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_error_message(error: Option<&Failure>) -> *const c_char {
    error.map_or(c"".as_ptr(), |error| error.message.as_ptr())
}

/// The line of an error in a text, from 1; otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_error_line(error: Option<&Failure>) -> usize {
    error.map_or(0, |error| error.position.0)
}

/// The column of an error in a text, in characters from 1; otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn thomas_error_column(error: Option<&Failure>) -> usize {
    error.map_or(0, |error| error.position.1)
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_error_free(error: *mut Failure) {
    free(error);
}
