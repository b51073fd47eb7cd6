//! What every target asks of an outcome.
#![allow(dead_code, reason = "each target uses a part")]

use std::time::Duration;

use thomas::{Decomposition, ErrorKind, Options, Polynomial, Result, System};

/// Larger values are not read back, which would take the time of thousands of other inputs.
const MAX_TERMS: usize = 2000;
const MAX_TEXT: usize = 50_000;

/// The value, or `None` after a refusal that blames the input.
pub fn accepted<T>(outcome: Result<T>) -> Option<T> {
    if let Err(error) = &outcome {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
        assert!(!error.to_string().is_empty());
    }
    outcome.ok()
}

pub fn brief() -> Options {
    Options::new().threads(1).time_limit(Duration::from_millis(30)).memory_limit(256 << 20)
}

pub fn is_written(result: &Decomposition) {
    for name in ["json", "latex", "maple", "sage", "julia", "singular", "mathematica"] {
        accepted(result.to_notation(name.parse().unwrap()));
    }
}

fn is_small(p: &Polynomial) -> bool {
    p.terms().nth(MAX_TERMS).is_none() && p.denominator().terms().nth(MAX_TERMS).is_none()
}

/// Reads printed text, which can fail only by a size limit, since it is expanded.
fn read_back<T>(text: &str, read: impl FnOnce(&str) -> Result<T>) -> Option<T> {
    match (text.len() <= MAX_TEXT).then(|| read(text))? {
        Err(error) if error.kind() != ErrorKind::TooLarge => panic!("{text}\n{error}"),
        outcome => outcome.ok(),
    }
}

pub fn polynomial_reads_back(p: &Polynomial) {
    if is_small(p)
        && let Some(again) = read_back(&p.to_string(), |text| Polynomial::parse(p.ranking(), text))
    {
        assert_eq!(&again, p);
    }
}

pub fn system_reads_back(system: &System) {
    let sides = |system: &System| [system.equations(), system.inequations()];
    if !sides(system).iter().flatten().all(is_small) {
        return;
    }
    let Some(again) = read_back(&system.to_string(), System::parse) else { return };
    assert_eq!(again.ranking(), system.ranking(), "{system}");
    // The equations of `coordinates:` come once from the header and once as printed.
    for (old, new) in sides(system).iter().zip(&sides(&again)) {
        let same = old.iter().all(|p| new.contains(p)) && new.iter().all(|p| old.contains(p));
        assert!(same, "{system}\n{again}");
    }
    sides(system).iter().flatten().for_each(polynomial_reads_back);
}
