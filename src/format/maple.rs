//! Between Maple's printed expressions and the problem format.
//!
//! The Maple module replaces each of the user's names, such as `x`, by `_thomas_x`, so no name
//! here can be taken for `I`, `D` or a function.

use std::collections::BTreeMap;

use super::lexer::is_name;
use crate::error::{Error, Result};

const NEUTRAL_PREFIX: &str = "_thomas";

/// The length of the bracketed group that starts `text`.
fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        if depth <= 0 {
            return (at > 0).then_some(at + 1);
        }
    }
    None
}

/// The items of a sequence such as `a, [b, c]`.
fn sequence(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = move |c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        c == ',' && depth == 0
    };
    text.split(is_separator).map(str::trim).filter(|item| !item.is_empty()).collect()
}

/// The items of a list.
pub fn list(text: &str) -> Result<Vec<&str>> {
    let inner = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inner.map(sequence).ok_or_else(|| Error::invalid(format!("expected a list, not {text:.60}")))
}

/// The text in pieces: each name with the brackets that follow it, and what lies between.
/// Only a neutral name takes its brackets along, so those inside `exp(...)` are found too.
fn pieces(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let in_word = |c: char| c == '_' || c.is_alphanumeric();
        let is_word = in_word(text.chars().next()?);
        let (head, rest) =
            text.split_at(text.find(|c| in_word(c) != is_word).unwrap_or(text.len()));
        let length = group_length(rest).filter(|_| head.starts_with(NEUTRAL_PREFIX));
        let (brackets, rest) = rest.split_at(length.unwrap_or(0));
        text = rest;
        Some((head, brackets))
    })
}

fn inside(brackets: &str) -> Vec<&str> {
    sequence(brackets.get(1..brackets.len().saturating_sub(1)).unwrap_or_default())
}

/// What a problem's names stand for.
#[derive(Clone, Default)]
pub struct Names {
    independent: Vec<String>,
    /// The arguments of each unknown and given function of a differential problem.
    arguments: BTreeMap<String, Vec<String>>,
}

/// The header for the arguments of `Ranking`. As in Maple, the other names in `relations` are
/// generic coefficients.
pub fn header(ranking: &str, relations: &str) -> Result<(String, Names)> {
    let parts = list(ranking)?;
    let [independent, unknowns, ref order @ ..] = parts[..] else {
        return Err(Error::invalid("a ranking needs independent variables and unknowns"));
    };
    let independent = list(independent)?;
    if let Some(other) = independent.iter().find(|name| !is_name(name)) {
        return Err(Error::unsupported(format!(
            "{other} is no independent variable; to eliminate some, give a \"Matrix\" ranking"
        )));
    }
    let unknowns = list(unknowns)?;
    let eliminates = order == ["\"EliminateFunction\""];
    let blocks = if eliminates || unknowns.iter().any(|item| item.starts_with('[')) {
        unknowns.iter().map(|item| list(item).unwrap_or_else(|_| vec![item])).collect()
    } else {
        vec![unknowns]
    };
    let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
    let mut arguments = BTreeMap::new();
    for (name, brackets) in blocks.iter().flatten().filter_map(|item| pieces(item).next()) {
        let own = if brackets.is_empty() { independent.clone() } else { inside(brackets) };
        arguments.insert(name.to_owned(), owned(&own));
    }
    let (mut parameters, mut functions) = (Vec::new(), Vec::new());
    for (name, brackets) in pieces(relations).filter(|(name, _)| name.starts_with(NEUTRAL_PREFIX)) {
        let is_applied = brackets.starts_with('(');
        match arguments.get_mut(name) {
            // Results are to show the arguments in the user's order.
            Some(own) if is_applied => *own = owned(&inside(brackets)),
            Some(_) => {}
            None if independent.contains(&name) || parameters.contains(&name) => {}
            None if is_applied => {
                functions.push(format!("{name}{brackets}"));
                arguments.insert(name.to_owned(), owned(&inside(brackets)));
            }
            None => parameters.push(name),
        }
    }
    if independent.is_empty() {
        arguments.clear();
    }
    let lines = [
        ("independent", independent.join(", ")),
        ("unknowns", blocks.iter().map(|block| block.join(", ")).collect::<Vec<_>>().join(" >> ")),
        ("parameters", parameters.join(", ")),
        ("functions", functions.join(", ")),
        ("ranking", if eliminates { String::new() } else { order.concat().replace('"', "") }),
    ];
    let used = lines.iter().filter(|(_, value)| !value.is_empty());
    let text = used.map(|(key, value)| format!("{key}: {value}\n")).collect();
    Ok((text, Names { independent: owned(&independent), arguments }))
}

impl Names {
    /// Takes over the order in which `other` has the same arguments of the same function.
    pub fn order_as(&mut self, other: &Self) {
        for (name, own) in &mut self.arguments {
            let is_same = |theirs: &&Vec<_>| {
                theirs.len() == own.len() && own.iter().all(|x| theirs.contains(x))
            };
            if let Some(theirs) = other.arguments.get(name).filter(is_same) {
                own.clone_from(theirs);
            }
        }
    }

    /// Printed polynomials as Maple reads them, with derivatives as `diff(u(x),x)` or as `u[1]`.
    pub fn rewrite(&self, text: &str, jets: bool) -> String {
        let piece = |(name, brackets): (&str, &str)| {
            let by = inside(brackets);
            match self.arguments.get(name) {
                Some(_) if jets => {
                    let count = |x: &String| by.iter().filter(|&y| y == x).count().to_string();
                    let counts: Vec<_> = self.independent.iter().map(count).collect();
                    format!("{name}[{}]", counts.join(","))
                }
                Some(own) if by.is_empty() => format!("{name}({})", own.join(",")),
                Some(own) => format!("diff({name}({}),{})", own.join(","), by.join(",")),
                // The user may have given the imaginary unit another name.
                None if name == "I" => "sqrt(-1)".to_owned(),
                None => format!("{name}{brackets}"),
            }
        };
        pieces(text).map(piece).collect()
    }
}

/// A Maple string.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}
