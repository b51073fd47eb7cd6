//! The panic guard, and all conversions of pointers.

use std::ffi::{CStr, CString, OsStr, c_char};
use std::os::unix::ffi::OsStrExt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::Duration;

use super::error::{Failure, Status};
use crate::error::{Error, Result};
use crate::{Options, flint};

/// Runs the body of an export. `error` may be null.
pub unsafe fn guard(error: *mut *mut Failure, body: impl FnOnce() -> Result<()>) -> Status {
    clear(error);
    let result = catch_unwind(AssertUnwindSafe(|| flint::with_stack(body)));
    let Err(cause) = result.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))) else {
        return Status::THOMAS_OK;
    };
    if !error.is_null() {
        error.write(handle(Failure::new(&cause)));
    }
    cause.kind().into()
}

/// An export whose one result is a plain value.
pub unsafe fn answer<T>(
    out: *mut T,
    error: *mut *mut Failure,
    body: impl FnOnce() -> Result<T>,
) -> Status {
    guard(error, || {
        require(out)?;
        out.write(body()?);
        Ok(())
    })
}

/// An export whose one result is a new handle.
pub unsafe fn create<T>(
    out: *mut *mut T,
    error: *mut *mut Failure,
    body: impl FnOnce() -> Result<T>,
) -> Status {
    clear(out);
    answer(out, error, || body().map(handle))
}

/// An export whose one result is a new handle or NULL.
pub unsafe fn create_if_any<T>(
    out: *mut *mut T,
    error: *mut *mut Failure,
    body: impl FnOnce() -> Result<Option<T>>,
) -> Status {
    clear(out);
    answer(out, error, || Ok(body()?.map_or(std::ptr::null_mut(), handle)))
}

/// An export whose results are two new handles.
pub unsafe fn create_pair<T>(
    [first, second]: [*mut *mut T; 2],
    error: *mut *mut Failure,
    body: impl FnOnce() -> Result<(T, T)>,
) -> Status {
    clear(first);
    clear(second);
    guard(error, || {
        require(first).and(require(second))?;
        let (a, b) = body()?;
        first.write(handle(a));
        second.write(handle(b));
        Ok(())
    })
}

/// An export whose one result is a new string.
pub unsafe fn print(
    out: *mut *mut c_char,
    error: *mut *mut Failure,
    body: impl FnOnce() -> Result<String>,
) -> Status {
    clear(out);
    answer(out, error, || Ok(c_string(body()?).into_raw()))
}

pub fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

pub unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        flint::register_thread();
        let _ = catch_unwind(AssertUnwindSafe(|| drop(Box::from_raw(handle))));
    }
}

pub unsafe fn clear<T>(out: *mut *mut T) {
    put(out, std::ptr::null_mut());
}

/// Writes an optional output.
pub unsafe fn put<T>(out: *mut T, value: T) {
    if !out.is_null() {
        out.write(value);
    }
}

/// Copies to an array that the caller sized.
pub unsafe fn fill<T: Copy>(out: *mut T, capacity: usize, values: &[T]) -> Result<()> {
    if capacity < values.len() {
        return Err(Error::invalid(format!(
            "the array has room for {capacity} entries, not {}",
            values.len()
        )));
    }
    if !values.is_empty() {
        require(out)?;
        out.copy_from_nonoverlapping(values.as_ptr(), values.len());
    }
    Ok(())
}

fn require<T>(out: *mut T) -> Result<()> {
    given((!out.is_null()).then_some(()), "an output pointer")
}

pub fn given<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| Error::invalid(format!("{name} is NULL")))
}

pub fn or_default(options: Option<&Options>) -> Options {
    options.cloned().unwrap_or_default()
}

pub fn item<T>(items: &[T], index: usize) -> Result<&T> {
    items.get(index).ok_or_else(|| {
        Error::invalid(format!("the index {index} is not below the count {}", items.len()))
    })
}

pub unsafe fn bytes<'a>(text: *const c_char, name: &str) -> Result<&'a [u8]> {
    given(text.as_ref(), name)?;
    Ok(CStr::from_ptr(text).to_bytes())
}

pub unsafe fn string<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    let not_text = |cause: std::str::Utf8Error| {
        Error::invalid(format!("{name} is not UTF-8 from byte {}", cause.valid_up_to()))
    };
    std::str::from_utf8(bytes(text, name)?).map_err(not_text)
}

/// An empty array may be null.
pub unsafe fn array<'a, T>(items: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    given(items.as_ref(), name)?;
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(Error::invalid(format!("{name} cannot have {count} entries")));
    }
    Ok(std::slice::from_raw_parts(items, count))
}

pub unsafe fn strings<'a>(
    items: *const *const c_char,
    count: usize,
    name: &str,
) -> Result<Vec<&'a str>> {
    array(items, count, name)?.iter().map(|&text| string(text, name)).collect()
}

pub fn c_string(text: String) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

/// A file's name is bytes, in whatever encoding.
pub unsafe fn file_name<'a>(path: *const c_char) -> Result<&'a Path> {
    Ok(Path::new(OsStr::from_bytes(bytes(path, "path")?)))
}

/// `None` for a time too long to hold.
pub fn duration(seconds: f64, name: &str) -> Result<Option<Duration>> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(Error::invalid(format!("{seconds} is no {name}")));
    }
    Ok(Duration::try_from_secs_f64(seconds).ok())
}
