//! Factorisation over the rationals or a prime field.

use super::cost;
use crate::control::{Meter, Metered};
use crate::flint::{Mpoly, PrimeField};
use crate::poly::Poly;

/// Normalised irreducible factors with their multiplicities, simplest first.
pub type Factors = Vec<(Poly, u32)>;

pub fn factor(p: &Poly, meter: &Meter) -> Metered<Factors> {
    let mut factors = Vec::new();
    collect(p, &mut factors, meter)?;
    factors.sort();
    Ok(factors)
}

pub fn factor_modulo(p: &Poly, field: PrimeField, meter: &Meter) -> Metered<Factors> {
    meter.charge(cost::factorization(p))?;
    let mut factors: Factors =
        field.factor(p.raw()).into_iter().map(|(f, n)| (p.with_raw(f), n)).collect();
    factors.sort();
    Ok(factors)
}

fn collect(p: &Poly, factors: &mut Factors, meter: &Meter) -> Metered<()> {
    if p.vars().is_empty() {
        return Ok(());
    }
    // Most polynomials are linear in some variable, and then irreducible apart from their content.
    if let Some(linear) = p.degrees().iter().position(|&degree| degree == 1) {
        let content = p.with_raw(content(p.raw(), linear, meter)?);
        factors.push((p.div_exact(&content).normalized(), 1));
        return collect(&content, factors, meter);
    }
    meter.charge(cost::factorization(p))?;
    factors.extend(p.raw().factor().into_iter().map(|(f, n)| (p.with_raw(f).normalized(), n)));
    Ok(())
}

/// The gcd of the coefficients of the powers of `var`.
pub(super) fn content(p: &Mpoly, var: usize, meter: &Meter) -> Metered<Mpoly> {
    meter.charge(3 * cost::pass(p))?;
    let mut parts = p.split(var);
    parts.sort_by_key(Mpoly::len);
    let mut content = Mpoly::zero(p.nvars());
    for part in parts {
        content = if content.is_zero() { part } else { cost::gcd(&content, &part, meter)? };
        if !content.is_zero() && content.as_constant().is_some() {
            return Ok(Mpoly::one(p.nvars()));
        }
    }
    Ok(content)
}
