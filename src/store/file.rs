//! Files that are replaced whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};

fn failure(action: &str, path: &Path, cause: &io::Error) -> Error {
    // The temporary file's name, which some causes end with, means nothing to the user.
    let cause = cause.to_string();
    let cause = cause.split(" at path ").next().unwrap_or_default();
    Error::new(ErrorKind::Io, format!("cannot {action} {}: {cause}", path.display()))
}

/// Reads a file with `parse`, whose errors get the file's name.
pub fn read<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let bytes = fs::read(path).map_err(|cause| failure("read", path, &cause))?;
    parse(&bytes).map_err(|error| error.within(path.display()))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    replace(path, text).map_err(|cause| failure("write", path, &cause))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let permissions = match fs::metadata(path) {
        Ok(old) if !old.is_file() => return fs::write(path, text),
        Ok(old) => old.permissions(),
        Err(_) => Permissions::from_mode(0o666),
    };
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
    let mut draft =
        tempfile::Builder::new().prefix(".thomas-").permissions(permissions).tempfile_in(folder)?;
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    // Not every file system can sync a folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
