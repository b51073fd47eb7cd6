//! The module's neutral names, and the names that the library computes with.
//!
//! The module sends the user's `x` as `_thomas_x`. The library gets `x` back, since saved files,
//! trees and notations show its names to people and to other programs.

use std::collections::BTreeMap;

use super::text::bracketed;
use crate::error::{Error, Result};
use crate::format::is_name;
use crate::format::maple::{self, Names};
use crate::{Polynomial, Ranking};

pub(super) const PREFIX: &str = "_thomas_";

/// These get a final `_`, so that they keep their own meaning in the same problem.
const RESERVED: [&str; 15] = [
    "I",
    "D",
    "diff",
    "derivative",
    "sqrt",
    "exp",
    "log",
    "ln",
    "sin",
    "cos",
    "tan",
    "sinh",
    "cosh",
    "tanh",
    "abs",
];

fn is_reserved(name: &str) -> bool {
    let stem = name.trim_end_matches('_');
    RESERVED.iter().any(|&word| word == stem || word.len() > 1 && word.eq_ignore_ascii_case(stem))
}

fn in_word(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !in_word(c)).filter(|word| !word.is_empty())
}

/// `text` with the whole words that `replacement` knows replaced.
pub(super) fn replace_words(text: &str, replacement: impl Fn(&str) -> Option<String>) -> String {
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|c| !in_word(c));
        replacement(word).map_or_else(|| piece.to_owned(), |new| new + &piece[word.len()..])
    };
    text.split_inclusive(|c| !in_word(c)).map(piece).collect()
}

/// `text` with the library's name for each neutral one.
pub(super) fn undisguised(text: &str) -> String {
    replace_words(text, |word| {
        let name = word.strip_prefix(PREFIX).filter(|name| is_name(name))?;
        Some(if is_reserved(name) { format!("{name}_") } else { name.to_owned() })
    })
}

/// What the user calls one of the library's names.
fn spelling(name: &str) -> &str {
    let reserved = name.strip_suffix('_').filter(|_| is_reserved(name));
    reserved.or(name.strip_prefix(PREFIX)).unwrap_or(name)
}

/// As `disguise` in the module.
fn disguised(name: &str) -> String {
    let byte = |b: u8| if b.is_ascii() { char::from(b).to_string() } else { format!("x{b:02X}") };
    PREFIX.to_owned() + &spelling(name).bytes().map(byte).collect::<String>()
}

/// The values of a ranking's header lines with one of these keys.
pub(super) fn header_values(ranking: &Ranking, keys: &[&str]) -> Vec<String> {
    let header = ranking.to_string();
    let lines = header.lines().filter_map(|line| line.split_once(':'));
    lines.filter(|(key, _)| keys.contains(key)).map(|(_, value)| value.to_owned()).collect()
}

/// The declared names of a ranking, each with its neutral one.
pub(super) struct Dictionary(BTreeMap<String, String>);

impl Dictionary {
    pub fn of(ranking: &Ranking) -> Result<Self> {
        let keys =
            ["independent", "unknowns", "constants", "parameters", "functions", "coordinates"];
        let (lists, generators) =
            (header_values(ranking, &keys), header_values(ranking, &["generator"]));
        let names = (lists.iter().flat_map(|list| words(list)))
            .chain(generators.iter().filter_map(|definition| words(definition).next()));
        let mut by_neutral = BTreeMap::new();
        for name in names {
            if let Some(twin) =
                by_neutral.insert(disguised(name), name).filter(|twin| *twin != name)
            {
                return Err(Error::unsupported(format!(
                    "`{name}` and `{twin}` would be one name in Maple"
                )));
            }
        }
        Ok(Self(by_neutral.into_iter().map(|(neutral, name)| (name.into(), neutral)).collect()))
    }

    pub fn spellings(&self) -> Vec<String> {
        self.0.keys().map(|name| spelling(name).to_owned()).collect()
    }

    /// Other names stay neutral, so that none is taken for a product or a derivative.
    pub fn to_library(&self, text: &str) -> String {
        let by_neutral: BTreeMap<_, _> = self.0.iter().map(|(a, b)| (&b[..], a)).collect();
        replace_words(text, |word| by_neutral.get(word).map(|&name| name.clone()))
    }

    pub fn to_module(&self, text: &str) -> String {
        replace_words(text, |word| self.0.get(word).cloned())
    }
}

/// Reads `text` with the independent variables of `ranking`, and these as its unknowns.
fn read(ranking: &Ranking, unknowns: &str, text: &str) -> Result<(String, Names)> {
    let independent = Dictionary::of(ranking)?.to_module(&bracketed(ranking.independent()));
    maple::header(&format!("[{independent}, {unknowns}]"), text)
}

/// The header lines that the new names in `text` need in `ranking`.
pub(super) fn strangers(ranking: &Ranking, text: &str) -> Result<String> {
    let header = read(ranking, &bracketed(Dictionary::of(ranking)?.0.values()), text)?.0;
    let is_new = |line: &&str| line.starts_with("parameters:") || line.starts_with("functions:");
    Ok(header.split_inclusive('\n').filter(is_new).collect())
}

/// The arguments that `text` applies its functions to.
pub(super) fn applied_in(ranking: &Ranking, text: &str) -> Result<Names> {
    Ok(read(ranking, "[]", text)?.1)
}

/// The arguments of the functions in a ranking that the user did not write.
pub(super) fn arguments_in(ranking: &Ranking) -> Result<Names> {
    let (dictionary, independent) = (Dictionary::of(ranking)?, ranking.independent());
    let declarations = header_values(ranking, &["unknowns", "functions", "coordinates"]).join(",");
    let mut functions = Vec::new();
    for name in words(&declarations) {
        let variable = ranking.variable(name)?;
        let mut arguments = Vec::new();
        for (k, x) in independent.iter().enumerate() {
            if !Polynomial::from(&variable).derivative(k)?.is_zero() {
                arguments.push(x.to_string());
            }
        }
        if !independent.contains(&variable) {
            functions.push(format!("{name}({})", arguments.join(", ")));
        }
    }
    let as_in_maple = format!("[{}, {}]", bracketed(&independent), bracketed(functions));
    Ok(maple::header(&dictionary.to_module(&as_in_maple), &dictionary.to_module(&declarations))?.1)
}
