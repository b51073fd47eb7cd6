//! The commands about the solutions of a list of systems.

use std::sync::Arc;

use super::names::{Dictionary, applied_in, arguments_in, undisguised};
use super::operand;
use super::reply::{Kept, Place, Reply, placeholder};
use super::settings::Settings;
use super::text::{bracketed, no_such_command, number, path, point, value_at};
use crate::error::{Error, Result};
use crate::format::maple::{Names, list, quote};
use crate::{Cell, Decomposition, Options, Ranking};

pub(super) const BINARY: [&str; 5] =
    ["SolIntersect", "SolUnion", "SolDifference", "IsContained", "HaveSameSolutions"];

pub(super) fn of_two(
    command: &str,
    first: &[Place],
    second: &[Place],
    options: &Options,
) -> Result<Reply> {
    let Some(any) = first.first().or(second.first()) else {
        return Ok(if command.starts_with("Sol") { "[]" } else { "true" }.to_owned().into());
    };
    let b = operand::of_all(second, any.system().ranking(), options)?;
    let a = operand::widened_for(&operand::of_all(first, b.ranking(), options)?, &b, options)?;
    let result = match command {
        "SolIntersect" => a.intersection(&b, options)?,
        "SolUnion" => a.union(&b, options)?,
        "SolDifference" => a.difference(&b, options)?,
        "IsContained" => return Ok(a.is_subset(&b, options)?.to_string().into()),
        _ => return Ok(a.has_same_solutions(&b, options)?.to_string().into()),
    };
    derived(result, first.iter().chain(second), "")
}

/// To Maple `u(x, t)` is not `u(t, x)`, so a result follows the request's `text`, or else its sources.
fn derived<'a>(
    result: Decomposition,
    sources: impl IntoIterator<Item = &'a Place, IntoIter: DoubleEndedIterator>,
    text: &str,
) -> Result<Reply> {
    let mut names = arguments_in(result.ranking())?;
    sources.into_iter().rev().for_each(|place| names.order_as(&place.owner.names));
    names.order_as(&applied_in(result.ranking(), text)?);
    Reply::decomposition(result, names)
}

/// An empty list does not tell its unknowns, so only some questions have an answer.
fn of_nothing(command: &str) -> Result<&'static str> {
    match command {
        "Restrict" | "Projection" | "Image" | "Solutions" => Ok("[]"),
        "Ideal" => Ok("[1]"),
        "Dimension" => Ok("-1"),
        "Locate" => Ok("0"),
        _ => Err(Error::invalid(format!(
            "{command} needs the unknowns, and an empty list of systems does not tell them"
        ))),
    }
}

pub(super) fn of_one(
    command: &str,
    places: &[Place],
    arguments: &[&str],
    settings: &Settings,
) -> Result<Reply> {
    let Some(first) = places.first() else { return Ok(of_nothing(command)?.to_owned().into()) };
    let (options, names) = (&settings.options, &first.owner.names);
    if let ("Locate", [values]) = (command, arguments) {
        return Ok(locate(places, values, options)?.map_or(0, |i| i + 1).to_string().into());
    }
    let set = operand::of_all(places, first.system().ranking(), options)?;
    let (ranking, dictionary) = (set.ranking(), Dictionary::of(set.ranking())?);
    let show = |text: &str| names.rewrite(&dictionary.to_module(text), settings.jets);
    let value = match (command, arguments) {
        ("Complement", []) => return derived(set.complement(options)?, places, ""),
        ("Restrict", [relations]) => {
            let more = operand::relations(ranking, &list(relations)?.join("\n"))?;
            let wider = operand::widened(&set, more.ranking(), options)?;
            return derived(wider.restrict(&more, options)?, places, relations);
        }
        ("Projection", [onto]) => {
            return derived(set.project(&chosen(ranking, onto)?, options)?, places, "");
        }
        ("Image", [map]) => return derived(image(&set, map, options)?, places, map),
        ("Comprehensive", [parameters, q]) => {
            return cells(set.cases(&chosen(ranking, parameters)?, options)?, q, names);
        }
        ("Ideal", []) => show(&bracketed(set.closure(options)?)),
        ("Dimension", []) => set.dimension()?.map_or(-1, i64::from).to_string(),
        ("Solutions", [places]) => {
            bracketed(set.solutions(number(places)?, options)?.iter().map(|p| point(p, show)))
        }
        ("CaseTree", [format]) => quote(&set.case_tree(format.trim_matches('"').parse()?)?),
        ("ToNotation", [name]) => quote(&set.to_notation(name.trim_matches('"').parse()?)?),
        ("SaveDecomposition", [file]) => set.save(path(file)?).map(|()| "true".to_owned())?,
        _ => return Err(no_such_command(command, arguments)),
    };
    Ok(value.into())
}

/// The name in `u`, `u(x)` or `u[0]`.
fn stem(unknown: &str) -> Result<&str> {
    let (name, rest) = unknown.split_at(unknown.find(['(', '[']).unwrap_or(unknown.len()));
    if !name.starts_with(super::names::PREFIX)
        || rest.starts_with('[') && rest.contains(|c| ('1'..='9').contains(&c))
    {
        return Err(Error::invalid(format!("expected an unknown, not {unknown:.60}")));
    }
    Ok(name)
}

/// The unknowns in a list, or the lowest so many.
fn chosen(ranking: &Ranking, text: &str) -> Result<Vec<String>> {
    if text.starts_with('[') {
        let dictionary = Dictionary::of(ranking)?;
        return list(text)?.into_iter().map(|u| Ok(dictionary.to_library(stem(u)?))).collect();
    }
    let (all, count) = (ranking.unknowns(), number(text)?);
    let first = all
        .len()
        .checked_sub(count)
        .ok_or_else(|| Error::invalid(format!("there are {} unknowns, not {count}", all.len())))?;
    Ok(all[first..].iter().map(ToString::to_string).collect())
}

/// `[u(x) = p, ...]` as the library reads it, with `name` for each left side.
fn assignments(
    text: &str,
    dictionary: &Dictionary,
    name: impl Fn(&str) -> String,
) -> Result<String> {
    let assignment = |item: &str| match item.split_once('=') {
        Some((left, right)) => {
            Ok(format!("{} = {}", name(stem(left.trim())?), dictionary.to_library(right.trim())))
        }
        None => Err(Error::invalid(format!("expected an unknown and its value, not {item:.60}"))),
    };
    Ok(list(text)?.into_iter().map(assignment).collect::<Result<Vec<_>>>()?.join(", "))
}

fn image(set: &Decomposition, map: &str, options: &Options) -> Result<Decomposition> {
    let values: Vec<_> =
        list(map)?.into_iter().filter_map(|a| Some(a.split_once('=')?.1)).collect();
    let needs = operand::relations(set.ranking(), &values.join(", "))?;
    let map = assignments(map, &Dictionary::of(needs.ranking())?, undisguised)?;
    operand::widened(set, needs.ranking(), options)?.image(&map, options)
}

fn locate(places: &[Place], values: &str, options: &Options) -> Result<Option<usize>> {
    let within = |set: &Decomposition| {
        let dictionary = Dictionary::of(set.ranking())?;
        set.locate(&assignments(values, &dictionary, |name| dictionary.to_library(name))?, options)
    };
    if let Some(whole) = operand::intact(places) {
        return within(whole);
    }
    for (i, place) in places.iter().enumerate() {
        if within(&operand::of_one(place, options)?)?.is_some() {
            return Ok(Some(i));
        }
    }
    Ok(None)
}

/// For each cell `[parameters, systems, count]`; a differential one has no count.
fn cells(cells: Vec<Cell>, q: &str, names: &Names) -> Result<Reply> {
    let (mut systems, mut entries) = (Vec::new(), Vec::new());
    for cell in cells {
        let mut keep = |system: crate::SimpleSystem| {
            let text = placeholder(systems.len(), system.ranking());
            systems.push(system);
            text
        };
        let below = keep(cell.parameters)?;
        let above = bracketed(cell.systems.into_iter().map(keep).collect::<Result<Vec<_>>>()?);
        let count = cell.count.map(|count| value_at(&count, 'q', q));
        entries.push(bracketed([below, above].into_iter().chain(count)));
    }
    let kept = Kept { systems, whole: None, names: names.clone() };
    Ok(Reply { kept: Some(Arc::new(kept)), ..bracketed(entries).into() })
}
