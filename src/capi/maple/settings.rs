//! The options of a request.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::text::{number, path};
use crate::error::{Error, Result};
use crate::format::maple::list;
use crate::{CancelToken, Options};

const KEYS: &str = "\"threads\", \"memory\", \"timeout\", \"criteria\", \"merge\", \
    \"generic_only\", \"simplify_inequations\", \"characteristic\", \"stop\", \"checkpoint\", \
    \"checkpoint_interval\", and \"notation\" = \"diff\" or \"jet\"";

#[derive(Default)]
pub(super) struct Settings {
    pub options: Options,
    /// Whether results are to be in jet notation.
    pub jets: bool,
    pub characteristic: Option<u64>,
    /// The number of systems that is enough.
    pub stop: Option<usize>,
}

fn seconds(text: &str) -> Result<Duration> {
    Duration::try_from_secs_f64(number(text)?).map_err(|cause| Error::invalid(cause.to_string()))
}

/// Some options say what is computed, so a command that has no use for one must not pass it over.
fn applies(key: &str, command: &str) -> bool {
    match key {
        "stop" => command == "ThomasDecomposition",
        "checkpoint" => matches!(command, "ThomasDecomposition" | "LoadDecomposition"),
        "characteristic" => matches!(command, "ThomasDecomposition" | "VerifyDecomposition"),
        _ => true,
    }
}

impl Settings {
    pub fn parse(text: &str, command: &str, token: &CancelToken) -> Result<Self> {
        let (mut settings, mut options) = (Self::default(), Options::new().cancel_token(token));
        let (mut checkpoint, mut interval) = (None, Duration::from_secs(30));
        for setting in list(text)? {
            let (key, value) = setting.split_once('=').unwrap_or((setting, ""));
            let (key, value) = (key.trim().trim_matches('"'), value.trim().trim_matches('"'));
            if !applies(key, command) {
                return Err(Error::invalid(format!("\"{key}\" is no option of {command}")));
            }
            let is_on = value == "true";
            match (key, value) {
                ("threads", count) => options = options.threads(number(count)?),
                ("memory", bytes) => options = options.memory_limit(number::<u64>(bytes)?),
                ("timeout", time) => options = options.time_limit(seconds(time)?),
                ("criteria", "true" | "false") => options = options.criteria(is_on),
                ("merge", "true" | "false") => options = options.merge(is_on),
                ("generic_only", "true" | "false") => options = options.generic_only(is_on),
                ("simplify_inequations", "true" | "false") => {
                    options = options.simplify_inequations(is_on)
                }
                ("characteristic", p) => settings.characteristic = Some(number(p)?),
                ("stop", count) => settings.stop = Some(number::<NonZeroUsize>(count)?.get()),
                ("checkpoint", file) => checkpoint = Some(path(file)?),
                ("checkpoint_interval", time) => interval = seconds(time)?,
                ("notation", "jet" | "diff") => settings.jets = value == "jet",
                _ => {
                    return Err(Error::invalid(format!(
                        "{setting} is no option; there are {KEYS}"
                    )));
                }
            }
        }
        settings.options = match checkpoint {
            Some(_) if settings.stop.is_some() => {
                return Err(Error::invalid("a run with \"stop\" keeps no \"checkpoint\""));
            }
            Some(file) => options.checkpoint(file, interval),
            None => options,
        };
        Ok(settings)
    }
}
