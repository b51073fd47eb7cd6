//! Joining algebraic simple systems that were split without need.

use std::ops::Bound::{Excluded, Unbounded};

use rustc_hash::FxHashMap;

use crate::algebra::{Kernel, cost};
use crate::control::Metered;
use crate::poly::{Poly, Var};
use crate::system::{Fibre, Relation, Simple, Triangular};

/// Fewer simple systems with the same solutions, still disjoint, and the place of each given one.
/// Once the meter passes `allowance`, only equal upper parts are matched.
pub fn merge(
    systems: Vec<Simple>,
    allowance: u64,
    kernel: Kernel,
) -> Metered<(Vec<Simple>, Vec<usize>)> {
    let mut joined_to: Vec<_> = (0..systems.len()).collect();
    let mut systems: Vec<_> = systems.into_iter().map(Some).collect();
    let mut leaders = kernel.ring.unknowns();
    leaders.sort_by(|a, b| b.cmp(a));
    // A join changes one level, and needs equal parts below it and matching parts above it.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for x in &leaders {
            for group in siblings(&systems, x) {
                for (n, &i) in group.iter().enumerate() {
                    for &j in &group[..n] {
                        if let (Some(a), Some(b)) = (&systems[j], &systems[i])
                            && let Some(union) =
                                join(a, b, x, kernel.meter.used() < allowance, kernel)?
                        {
                            (systems[j], systems[i]) = (Some(union), None);
                            (joined_to[i], changed) = (j, true);
                        }
                    }
                }
            }
        }
    }
    let (mut kept, mut places) = (Vec::new(), Vec::new());
    for (system, host) in systems.into_iter().zip(joined_to) {
        places.push(if system.is_some() { kept.len() } else { places[host] });
        kept.extend(system);
    }
    Ok((kept, places))
}

fn above<'a>(system: &'a Simple, x: &Var) -> impl Iterator<Item = (&'a Var, &'a Fibre)> + use<'a> {
    system.fibres.range((Excluded(x), Unbounded))
}

/// Groups of systems that are equal below `x`, and have the same relations and degrees above it.
fn siblings(systems: &[Option<Simple>], x: &Var) -> Vec<Vec<usize>> {
    let mut groups: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (i, system) in systems.iter().enumerate() {
        if let Some(system) = system.as_ref().filter(|system| system.fibres.contains_key(x)) {
            let below: Vec<_> = system.fibres.range(..x).collect();
            let shape: Vec<_> =
                above(system, x).map(|(y, f)| (y, f.relation, f.degree())).collect();
            groups.entry((below, shape)).or_default().push(i);
        }
    }
    groups.into_values().filter(|group| group.len() > 1).collect()
}

/// The union of two siblings, if it is simple with the upper part of one of them.
fn join(
    a: &Simple,
    b: &Simple,
    x: &Var,
    thorough: bool,
    kernel: Kernel,
) -> Metered<Option<Simple>> {
    for (host, guest) in [(a, b), (b, a)] {
        let (Some(own), Some(roots)) = (host.fibres.get(x), guest.fibres.get(x)) else { continue };
        let factors = match (own.relation, roots.relation) {
            (Relation::Equation, Relation::Equation) => [&own.factors[..], &roots.factors].concat(),
            (Relation::Inequation, Relation::Equation)
                if roots.factors.iter().all(|f| own.factors.contains(f)) =>
            {
                own.factors.iter().filter(|f| !roots.factors.contains(f)).cloned().collect()
            }
            _ => continue,
        };
        if above(host, x).eq(above(guest, x)) || thorough && specializes(host, guest, x, kernel)? {
            let mut union = host.clone();
            union.fibres.remove(x);
            if !factors.is_empty() {
                union.fibres.insert(x.clone(), Fibre::new(own.relation, factors));
            }
            return Ok(Some(union));
        }
    }
    Ok(None)
}

/// Larger conditions are joined only if they are equal.
const LARGEST_COMPARED_BYTES: u64 = 20_000;

/// Whether above `x`, at each solution of `guest`, the conditions of `host` are non-zero multiples
/// of those of `guest`.
fn specializes(host: &Simple, guest: &Simple, x: &Var, kernel: Kernel) -> Metered<bool> {
    for ((y, theirs), (_, ours)) in above(host, x).zip(above(guest, x)) {
        if theirs == ours {
            continue;
        }
        let lower = || guest.fibres.range(..y).map(|(_, fibre)| fibre);
        let involved =
            lower().filter(|fibre| fibre.relation == Relation::Equation).chain([theirs, ours]);
        if involved.flat_map(|fibre| &fibre.factors).map(cost::bytes).sum::<u64>()
            > LARGEST_COMPARED_BYTES
        {
            return Ok(false);
        }
        kernel.meter.charge(20_000)?;
        let equations = lower().filter(|fibre| fibre.relation == Relation::Equation);
        let below =
            Triangular::new(&equations.map(|f| Poly::product(&f.factors)).collect::<Vec<_>>());
        let (p, q) = (Poly::product(&theirs.factors), Poly::product(&ours.factors));
        let initial = below.reduce(&p.initial(), kernel)?;
        if initial.is_zero()
            || !below.reduce(&(&(&p * &q.initial()) - &(&q * &p.initial())), kernel)?.is_zero()
        {
            return Ok(false);
        }
        for f in kernel.factors(&initial)?.iter().filter(|f| f.leader().is_some()) {
            let excluded = lower()
                .any(|fibre| fibre.relation == Relation::Inequation && fibre.factors.contains(f));
            if !excluded
                && q.initial().checked_div(f).is_none()
                && !below.never_vanishes(f, None, kernel)?
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
