//! Finding a cheap order of the unknowns.

use std::sync::Arc;

use super::search::Search;
use super::strategy::portfolio;
use super::{Branch, Frontier, Problem, Settings};
use crate::control::{Budget, Meter, Metered};
use crate::poly::Poly;
use crate::ranking::Ring;
use crate::system::Conditions;

/// The work that each candidate gets at first, and at most.
const TRIAL_WORK: [u64; 4] = [1_000_000, 8_000_000, 60_000_000, 400_000_000];

type Arrangement<'a> = &'a dyn Fn(&mut Vec<usize>);

/// Rearrangements of each block of symbols: by Brown's heuristic, as given, and variations.
pub fn candidates(blocks: &[Vec<usize>], input: &Conditions) -> Vec<Vec<Vec<usize>>> {
    // What is eliminated first should occur in low degrees and few terms.
    let weight = |symbol: usize| {
        let (mut degree, mut total, mut terms, mut equations) = ((0, 0), 0, 0, 0);
        for p in &input.equations {
            equations += usize::from(p.vars().iter().any(|var| var.symbol() == symbol));
            for (_, powers) in Poly::terms(p) {
                let powers: Vec<_> = powers.collect();
                for (var, exponent) in powers.iter().filter(|(var, _)| var.symbol() == symbol) {
                    degree = degree.max((var.order(), *exponent));
                    total = total.max(powers.iter().map(|(_, e)| e).sum());
                    terms += 1;
                }
            }
        }
        (degree, total, terms, equations)
    };
    let arrangements: [Arrangement; 6] = [
        &|block| block.sort_by_cached_key(|&symbol| weight(symbol)),
        &|_| {},
        &|block| block.sort_by_cached_key(|&symbol| (weight(symbol).3, weight(symbol))),
        &|block| block.sort_by_cached_key(|&symbol| (weight(symbol).2, weight(symbol))),
        &|block| block.sort_by_cached_key(|&symbol| std::cmp::Reverse(weight(symbol))),
        &|block| block.reverse(),
    ];
    let mut all = Vec::new();
    for arrange in arrangements {
        let mut candidate = blocks.to_vec();
        candidate.iter_mut().for_each(arrange);
        if !all.contains(&candidate) {
            all.push(candidate);
        }
    }
    all
}

/// The candidate that decomposes with the least work; the first if none is quick.
pub fn cheapest(candidates: &[(Arc<Ring>, Conditions)], meter: &Meter) -> Metered<usize> {
    for limit in TRIAL_WORK {
        let mut best = None;
        for (i, (ring, input)) in candidates.iter().enumerate() {
            let limit = best.map_or(limit, |(work, _)| work);
            meter.charge(limit)?;
            let (settings, roots) = (Settings::default(), [Branch::new(input)]);
            let strategy = portfolio(ring, &roots, settings)[0].strategy;
            let search = Search::new(
                &Problem::new(ring, settings),
                strategy,
                Frontier::new(&roots),
                Budget::fixed(limit),
            );
            if search.decompose().is_ok() && search.budget.spent() < limit {
                best = Some((search.budget.spent(), i));
            }
        }
        if let Some((_, i)) = best {
            return Ok(i);
        }
    }
    Ok(0)
}
