//! The Zariski closure of a set of algebraic solutions.

use crate::algebra::Kernel;
use crate::algebra::groebner::Ideals;
use crate::control::Metered;
use crate::field;
use crate::poly::Poly;
use crate::system::{Relation, Simple};

/// Generators of the ideal of all polynomials that vanish on the systems.
pub fn closure(systems: &[Simple], kernel: Kernel) -> Metered<Vec<Poly>> {
    let ideals = Ideals { field: kernel.ring.prime_field, meter: kernel.meter };
    let mut systems: Vec<_> = systems.iter().collect();
    systems.sort_by_key(|system| system.with_relation(Relation::Equation).count());
    let mut ideal = vec![Poly::one()];
    for (i, system) in systems.into_iter().enumerate() {
        let triangular = system.triangular();
        let vanishes = |all, p| Ok(all && triangular.reduce(p, kernel)?.is_zero());
        if !ideal.iter().try_fold(true, vanishes)? {
            let own = ideal_of(system, ideals, kernel)?;
            ideal = if i == 0 { own } else { ideals.intersection(&ideal, &own)? };
        }
    }
    ideal.retain(|p| !field::is_zero(kernel.ring, &p.clone().into()));
    Ok(if ideal.iter().any(|p| p.leader().is_none()) { vec![Poly::one()] } else { ideal })
}

/// The equations of a simple system, saturated by their initials, generate a radical ideal.
fn ideal_of(system: &Simple, ideals: Ideals, kernel: Kernel) -> Metered<Vec<Poly>> {
    let (mut ideal, equations) = (Vec::new(), system.conditions().equations);
    for equation in kernel.ring.minimal_polynomials().iter().chain(equations.iter().rev()) {
        ideal.push(equation.clone());
        for factor in kernel.factors(&equation.initial())? {
            ideal = ideals.saturation(&ideal, &factor)?;
        }
    }
    ideals.basis(&ideal)
}
