//! Which system a given solution belongs to.

use std::collections::BTreeMap;

use crate::field;
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::Ring;
use crate::system::{Fibre, Relation, Simple};

/// The place of the system that holds when each unknown has its value from the coefficient field.
pub fn locate(ring: &Ring, systems: &[Simple], values: &[(Var, Fraction)]) -> Option<usize> {
    let values: BTreeMap<_, _> = values.iter().map(|(var, value)| (var.symbol(), value)).collect();
    let value = |var: &Var| {
        let derivations =
            var.orders().iter().enumerate().flat_map(|(k, &n)| (0..n).map(move |_| k));
        let own = (*values.get(&var.symbol())?).clone();
        Some(derivations.fold(own, |value, k| ring.derive_fraction(&value, k)))
    };
    let vanishes = |p: &Poly| field::is_zero(ring, &Fraction::substitute(p, &value));
    let holds = |f: &Fibre| f.factors.iter().any(vanishes) == (f.relation == Relation::Equation);
    systems.iter().position(|system| system.fibres.values().all(holds))
}
