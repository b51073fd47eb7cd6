//! From the bytes of a file to text with plain line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::algebra::limits::{MAX_FILE_BYTES, MAX_TEXT_BYTES};
use crate::error::{Error, ErrorKind, Result};

/// The text, and a note if its encoding had to be guessed.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<String>)> {
    check_length("file", bytes.len(), MAX_FILE_BYTES)?;
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(Error::new(ErrorKind::Syntax, "the file is in UTF-32; save it as UTF-8"));
    }
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).take(64).filter(|&&b| b == 0).count();
    let many = bytes.len().min(128) / 4;
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros(1) > many => UTF_16LE,
        None if zeros(0) > many => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => UTF_8,
        None => WINDOWS_1252,
    };
    // Malformed bytes become U+FFFD, which is refused with its place anywhere outside a comment.
    let text = encoding.decode(bytes).0.into_owned();
    let mut code = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or_default());
    let guessed = encoding == WINDOWS_1252 && !code.all(str::is_ascii);
    Ok((text, guessed.then(|| "the file is not in UTF-8; it was read as Windows-1252".to_owned())))
}

fn check_length(noun: &str, bytes: usize, limit: usize) -> Result<()> {
    if bytes > limit {
        let limit = limit >> 20;
        return Err(Error::too_large(format!("the {noun} is above the limit of {limit} MiB")));
    }
    Ok(())
}

/// One spelling for line ends and accented letters.
pub fn normalize(text: &str) -> Result<String> {
    check_length("text", text.len(), MAX_TEXT_BYTES)?;
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    Ok(if text.is_ascii() { text } else { text.nfc().collect() })
}
