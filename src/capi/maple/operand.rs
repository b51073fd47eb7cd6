//! From a Maple list of systems to the set of their solutions.

use super::names::{Dictionary, header_values, strangers, undisguised};
use super::reply::Place;
use crate::error::Result;
use crate::{Decomposition, Options, Ranking, System};

/// The decomposition that the list is, if the user left it as it came.
pub(super) fn intact(places: &[Place]) -> Option<&Decomposition> {
    let owner = &places.first()?.owner;
    let is_in_place = |(i, place): (usize, &Place)| {
        std::sync::Arc::ptr_eq(&place.owner, owner) && place.position == i
    };
    let is_intact =
        places.len() == owner.systems.len() && places.iter().enumerate().all(is_in_place);
    owner.whole.as_ref().filter(|_| is_intact)
}

pub(super) fn of_one(place: &Place, options: &Options) -> Result<Decomposition> {
    crate::decompose(&place.system().to_system(), options)
}

/// The solutions of the systems, which may be from anywhere. If there are none, it has `ranking`.
pub(super) fn of_all(
    places: &[Place],
    ranking: &Ranking,
    options: &Options,
) -> Result<Decomposition> {
    if let Some(whole) = intact(places) {
        return Ok(whole.clone());
    }
    let ranking = places.first().map_or(ranking, |first| first.system().ranking());
    places.iter().try_fold(empty(ranking, options)?, |sum, place| {
        let part = of_one(place, options)?;
        widened_for(&sum, &part, options)?.union(&part, options)
    })
}

fn empty(ranking: &Ranking, options: &Options) -> Result<Decomposition> {
    let mut contradiction = System::new(ranking);
    contradiction.add_relations("1 = 0")?;
    crate::decompose(&contradiction, options)
}

/// The relations in `ranking`, whose field gains their new coefficients and functions.
pub(super) fn relations(ranking: &Ranking, lines: &str) -> Result<System> {
    let dictionary = Dictionary::of(ranking)?;
    let translated = |text: &str| undisguised(&dictionary.to_library(text));
    let header = ranking.to_string() + &translated(&strangers(ranking, lines)?);
    // Unlike `parameters:`, this line may not repeat.
    let functions: Vec<_> = header.lines().filter_map(|l| l.strip_prefix("functions:")).collect();
    let mut merged: String =
        header.split_inclusive('\n').filter(|l| !l.starts_with("functions:")).collect();
    if !functions.is_empty() {
        merged += &format!("functions:{}\n", functions.join(","));
    }
    System::parse(&(merged + &translated(lines)))
}

/// The same set in a ranking with more coefficients.
pub(super) fn widened(
    set: &Decomposition,
    wider: &Ranking,
    options: &Options,
) -> Result<Decomposition> {
    match set.ranking() == wider {
        true => Ok(set.clone()),
        false => empty(wider, options)?.union(set, options),
    }
}

/// Maple's users declare no coefficients, so two of their sets seldom have the same ones.
pub(super) fn widened_for(
    set: &Decomposition,
    other: &Decomposition,
    options: &Options,
) -> Result<Decomposition> {
    let coefficients =
        header_values(other.ranking(), &["parameters", "functions", "coefficients"]).join("\n");
    let lines = Dictionary::of(other.ranking())?.to_module(&coefficients);
    // If they do not fit, the operation itself says what differs.
    match relations(set.ranking(), &lines) {
        Ok(wider) => widened(set, wider.ranking(), options),
        Err(_) => Ok(set.clone()),
    }
}
