//! The first line of a stored text: its kind, version, length and checksum.

use sha2::{Digest, Sha256};

use crate::error::{Error, Result};

const VERSION: u64 = 1;

fn checksum(body: &[u8]) -> String {
    Sha256::digest(body).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn seal(kind: &str, body: &str) -> String {
    format!("thomas {kind} {VERSION} {} {}\n{body}\n", body.len(), checksum(body.as_bytes()))
}

/// The body, if it is of this kind and as it was sealed.
pub fn open<'a>(kind: &str, bytes: &'a [u8]) -> Result<&'a [u8]> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let mut lines = bytes.splitn(2, |&byte| byte == b'\n');
    let first = String::from_utf8_lossy(lines.next().unwrap_or_default());
    let body = lines.next().unwrap_or_default().trim_ascii_end();
    let words: Vec<_> = first.split_ascii_whitespace().take(6).collect();
    let number = |i: usize| words.get(i).and_then(|word| word.parse::<u64>().ok());
    let cause = match (&words[..], number(2), number(3)) {
        ([], ..) if body.is_empty() => "it is empty".to_owned(),
        (["thomas", ..], Some(version), _) if version > VERSION => {
            return Err(Error::unsupported(format!(
                "it has format {version}, from a newer version of thomas; this one reads format {VERSION}"
            )));
        }
        (["thomas", found, _, _, sum], Some(VERSION), Some(length)) if sum.len() == 64 => {
            if *found != kind {
                format!("it is a saved {found:.20}, not a {kind}")
            } else if (body.len() as u64) < length {
                format!("it is truncated: {} of {length} bytes are there", body.len())
            } else if body.len() as u64 > length || checksum(body) != *sum {
                "it was altered: its checksum does not match".to_owned()
            } else {
                return Ok(body);
            }
        }
        (["thomas", ..], ..) => "its first line is truncated or altered".to_owned(),
        _ => format!("it is no saved {kind}, which would begin with `thomas {kind}`"),
    };
    Err(Error::invalid(cause))
}
