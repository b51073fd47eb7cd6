//! Names that a host reads as nothing but names.
//!
//! No list of a host's own names is ever complete, so only names of a shape that it leaves to its
//! users are kept, and the others are given such a shape.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// In the order of their character codes.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

/// The name of a Greek letter, in its case.
pub fn greek(letter: char) -> Option<String> {
    match letter {
        'α'..='ω' => Some(GREEK[letter as usize - 'α' as usize].to_owned()),
        'Α'..='Ω' => Some(capitalized(GREEK[letter as usize - 'Α' as usize])),
        _ => None,
    }
}

pub fn capitalized(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

/// A letter or the name of a small Greek one, then perhaps digits, then perhaps `_` and an index.
pub fn is_letter_like(name: &str) -> bool {
    let (head, index) = name.split_once('_').unwrap_or((name, "0"));
    let stem = head.trim_end_matches(|c: char| c.is_ascii_digit());
    (GREEK.contains(&stem) || matches!(stem.as_bytes(), [letter] if letter.is_ascii_alphabetic()))
        && !index.is_empty()
        && index.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Words of ASCII letters and digits with one `_` between them, and a letter first.
fn transliterate(name: &str) -> String {
    let spell = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if c.is_ascii() => "_".to_owned(),
        _ => greek(c).unwrap_or_else(|| format!("u{:04X}", u32::from(c))),
    };
    let ascii: String = name.nfkd().filter(|&c| !is_combining_mark(c)).map(spell).collect();
    let words: Vec<_> = ascii.split('_').filter(|word| !word.is_empty()).collect();
    let prefix = if words.concat().starts_with(char::is_alphabetic) { "" } else { "v" };
    prefix.to_owned() + &words.join("_")
}

/// Which names a host leaves to its users.
pub struct Naming {
    pub is_free: fn(&str) -> bool,
    /// Makes a free name of one in ASCII, and keeps the digits at its end.
    pub escape: fn(&str) -> String,
}

/// No host has a name of its own that ends so.
pub fn with_underscore(name: &str) -> String {
    format!("{name}_")
}

impl Naming {
    /// Distinct free names for the distinct `wanted` ones. Those that are free stay as they are.
    pub fn assign(&self, wanted: &[String]) -> Vec<String> {
        let free = wanted.iter().filter(|name| (self.is_free)(name));
        let mut taken: FxHashSet<_> = free.cloned().collect();
        let mut numbers = FxHashMap::default();
        let assign = |name: &String| {
            if (self.is_free)(name) {
                return name.clone();
            }
            let stem = transliterate(name);
            let mut candidate =
                if (self.is_free)(&stem) { stem.clone() } else { (self.escape)(&stem) };
            let number = numbers.entry(stem.clone()).or_insert(0);
            while !taken.insert(candidate.clone()) {
                *number += 1;
                let suffix = if *number > 1 { number.to_string() } else { String::new() };
                candidate = (self.escape)(&format!("{stem}{suffix}"));
            }
            candidate
        };
        wanted.iter().map(assign).collect()
    }
}

/// A remark for each name that was changed.
pub fn legend(wanted: &[String], given: &[String]) -> Vec<String> {
    let changed = wanted.iter().zip(given).filter(|(wanted, given)| wanted != given);
    changed.map(|(wanted, given)| format!("{given} stands for {wanted}")).collect()
}
