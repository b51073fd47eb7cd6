//! Case distinction by parameters.

use std::collections::BTreeMap;

use super::sets::Sets;
use crate::algebra::Kernel;
use crate::error::Result;
use crate::poly::Poly;
use crate::system::{Fibre, Relation, Simple};

/// Splits `space` into cells that lie inside or outside each of the `shadows`, which may overlap.
/// Each cell comes with the places of the shadows that hold it.
pub fn cells(
    sets: Sets,
    space: Vec<Simple>,
    shadows: &[Simple],
) -> Result<Vec<(Simple, Vec<usize>)>> {
    let mut regions = BTreeMap::from([(Vec::new(), space)]);
    for (i, shadow) in shadows.iter().enumerate().filter(|(i, s)| !shadows[..*i].contains(s)) {
        let alike: Vec<_> = (i..shadows.len()).filter(|&j| shadows[j] == *shadow).collect();
        for (holders, region) in std::mem::take(&mut regions) {
            let inside = sets.intersection(&region, &shadows[i..=i])?;
            if inside.is_empty() {
                regions.insert(holders, region);
                continue;
            }
            let outside = sets.difference(&region, &shadows[i..=i])?;
            regions.insert(
                [&holders[..], &alike].concat(),
                if outside.is_empty() { region } else { inside },
            );
            regions.insert(holders, outside);
        }
    }
    let with_holders = |(holders, region): (Vec<usize>, Vec<Simple>)| {
        region.into_iter().map(move |cell| (cell, holders.clone()))
    };
    let mut cells: Vec<_> = regions.into_iter().flat_map(with_holders).collect();
    // The generic case first.
    cells.sort_by_key(|(cell, holders)| {
        (cell.with_relation(Relation::Equation).count(), holders.is_empty())
    });
    Ok(cells)
}

/// The simple system of `cell` and the conditions `above` it, which are reduced by it.
/// Requires that these are simple over a set that holds the cell.
pub fn over(cell: Simple, above: &Simple, kernel: Kernel) -> Result<Simple> {
    let (mut triangular, mut system) = (cell.triangular(), cell);
    for (leader, fibre) in &above.fibres {
        let mut factors = Vec::new();
        for factor in &fibre.factors {
            factors.extend(kernel.factors(&triangular.reduce_coefficients(factor, kernel)?)?);
        }
        factors.retain(|factor| factor.leader() == Some(leader));
        if fibre.relation == Relation::Equation {
            triangular.insert(Poly::product(&factors));
        }
        system.fibres.insert(leader.clone(), Fibre::new(fibre.relation, factors));
    }
    Ok(system)
}
