//! Coefficient fields beyond rational functions: algebraic and transcendental generators.

mod elementary;

use crate::algebra::{Kernel, factor, limits, prem};
use crate::control::{Meter, Metered};
use crate::error::{Error, Result};
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::Ring;
pub use elementary::{Elementary, Function, Needs};

/// The largest degree of a field over its transcendental part in which irreducibility is proved.
const MAX_FIELD_DEGREE: u64 = 256;
/// Unless its polynomial is a binomial, reducing a power of a generator takes cubic time.
const MAX_GENERATOR_DEGREE: u32 = 10_000;

/// The same value, with numerator and denominator reduced by the minimal polynomials or the
/// characteristic.
/// `None` if the denominator is zero in the field.
pub fn simplify(ring: &Ring, f: &Fraction) -> Option<Fraction> {
    ring.prime_field
        .map_or_else(|| reduce(ring, f, ring.minimal_polynomials()), |field| f.modulo(field))
}

/// Like [`simplify`], with some of the minimal polynomials, lowest first.
pub fn reduce(ring: &Ring, f: &Fraction, tower: &[Poly]) -> Option<Fraction> {
    if tower.is_empty() {
        return Some(f.clone());
    }
    let reduce = |p| Kernel::unmetered(ring, |kernel| remainder(p, tower, kernel.meter));
    let denominator = reduce(f.denominator());
    (!denominator.is_zero()).then(|| &reduce(f.numerator()) * &denominator.inverse())
}

fn remainder(p: &Poly, tower: &[Poly], meter: &Meter) -> Metered<Fraction> {
    let (mut rest, mut scale) = (p.clone(), Poly::one());
    for q in tower.iter().rev() {
        if rest.degree(q.main_var()) >= q.main_degree() {
            let (remainder, multiplier) = prem(&rest, q, meter)?;
            (rest, scale) = (remainder, &scale * &multiplier);
        }
    }
    Ok(Fraction::new(&rest, &scale))
}

/// Like [`simplify`], within the limits on input.
pub fn simplify_input(ring: &Ring, f: &Fraction) -> Result<Fraction> {
    let (tower, by_zero) = (ring.minimal_polynomials(), || Error::invalid("division by zero"));
    if tower.is_empty() {
        return simplify(ring, f).ok_or_else(by_zero);
    }
    for q in tower.iter().filter(|q| q.len() > 2) {
        let x = q.main_var();
        if f.numerator().degree(x).max(f.denominator().degree(x)) > MAX_GENERATOR_DEGREE {
            let name = &ring.symbol(x).name;
            return Err(Error::too_large(format!(
                "the degree in {name} is above the limit of {MAX_GENERATOR_DEGREE}"
            )));
        }
    }
    let reduce = |p| limits::bounded(ring, p, |kernel| remainder(p, tower, kernel.meter));
    let denominator = reduce(f.denominator())?;
    if denominator.is_zero() {
        return Err(by_zero());
    }
    limits::mul(&reduce(f.numerator())?, &denominator.inverse())
}

pub fn is_zero(ring: &Ring, f: &Fraction) -> bool {
    simplify(ring, &f.numerator().clone().into()).is_some_and(|f| f.is_zero())
}

/// Makes `generator` a root of `p`, which is reduced and has it as its highest variable.
/// Derivatives that are not `declared` follow from `p`.
pub fn adjoin_root(ring: &mut Ring, generator: &Var, p: &Poly, declared: &[bool]) -> Result<()> {
    let name = ring.symbol(generator).name.clone();
    let degrees = ring.minimal_polynomials().iter().chain([p]).map(|q| u64::from(q.main_degree()));
    if degrees.fold(1, u64::saturating_mul) > MAX_FIELD_DEGREE {
        return Err(Error::too_large(format!(
            "with {name} the coefficient field's degree is above the limit of {MAX_FIELD_DEGREE}"
        )));
    }
    if !limits::bounded(ring, p, |kernel| is_irreducible(p, kernel))? {
        return Err(Error::unsupported(format!(
            "the polynomial of {name} is not irreducible over the other coefficients, so it cannot be \
             decided which root is meant; write {name} in terms of them"
        )));
    }
    ring.add_minimal_polynomial(p.normalized());
    for k in (0..ring.derivations()).filter(|&k| !declared[k]) {
        let slope = limits::mul(&-&ring.derive(p, k), &Fraction::from(p.separant()).inverse())?;
        ring.set_derivative(generator, k, simplify_input(ring, &slope)?);
    }
    Ok(())
}

/// Trager's test: `p` is irreducible if the norm of some shift of it is.
fn is_irreducible(p: &Poly, kernel: Kernel) -> Metered<bool> {
    let (x, tower) = (p.main_var(), kernel.ring.minimal_polynomials());
    for attempt in 1..=if tower.is_empty() { 1 } else { 6 } {
        let weighted = (1..)
            .zip(tower)
            .map(|(i, q): (i64, _)| Poly::var(q.main_var()).scale(&(attempt * i * i + i).into()));
        let shift = Poly::sum(&weighted.chain([Poly::var(x)]).collect::<Vec<_>>());
        let mut norm = Fraction::substitute(p, &|var| (var == x).then(|| shift.clone().into()))
            .numerator()
            .clone();
        for q in tower.iter().rev() {
            norm = kernel.resultant(&norm, q, q.main_var())?;
        }
        let factors = factor(&norm, kernel.meter)?;
        let factors: Vec<_> = factors.iter().filter(|(f, _)| f.degree(x) > 0).collect();
        if factors.iter().all(|&&(_, multiplicity)| multiplicity == 1) {
            return Ok(factors.len() == 1);
        }
    }
    Ok(false)
}

/// Checks that the declared derivatives commute and respect the minimal polynomial.
pub fn check_derivatives(ring: &Ring, generator: &Var) -> Result<()> {
    let name = &ring.symbol(generator).name;
    let first: Vec<_> =
        (0..ring.derivations()).map(|k| ring.derive(&Poly::var(generator), k)).collect();
    if first.iter().any(|derivative| simplify(ring, derivative).is_none()) {
        return Err(Error::invalid(format!("a derivative of {name} divides by zero")));
    }
    for k in 0..ring.derivations() {
        let x = &ring.independent(k).name;
        if ring.minimal_polynomial(generator).is_some_and(|p| !is_zero(ring, &ring.derive(p, k))) {
            return Err(Error::invalid(format!(
                "{name}[{x}] contradicts the minimal polynomial of {name}"
            )));
        }
        for j in 0..k {
            if !is_zero(
                ring,
                &(&ring.derive_fraction(&first[j], k) - &ring.derive_fraction(&first[k], j)),
            ) {
                let y = &ring.independent(j).name;
                return Err(Error::invalid(format!("{name}[{x},{y}] and {name}[{y},{x}] differ")));
            }
        }
    }
    Ok(())
}
