//! Pseudo-division.

use super::cost;
use super::parallel::multiples;
use crate::control::{Meter, Metered};
use crate::flint::Mpoly;
use crate::poly::{Frame, Poly};

/// `multiplier * p = quotient * q + remainder`, where the remainder has a lower degree than `q` in
/// the highest variable of `q`, and the multiplier divides a power of the initial of `q`.
pub struct Division {
    pub multiplier: Poly,
    pub quotient: Poly,
    pub remainder: Poly,
}

pub fn pseudo_divide(p: &Poly, q: &Poly, meter: &Meter) -> Metered<Division> {
    divide(p, q, true, meter)
}

/// The remainder and the multiplier of [`pseudo_divide`].
pub fn prem(p: &Poly, q: &Poly, meter: &Meter) -> Metered<(Poly, Poly)> {
    if q.len() == 1 && q.vars().len() == 1 {
        meter.charge(300 + 2 * cost::pass(p.raw()))?;
        return Ok((p.truncated(q.main_var(), q.main_degree()), Poly::one()));
    }
    divide(p, q, false, meter).map(|division| (division.remainder, division.multiplier))
}

fn divide(p: &Poly, q: &Poly, keep_quotient: bool, meter: &Meter) -> Metered<Division> {
    meter.charge(1000 + 4 * (cost::pass(p.raw()) + cost::pass(q.raw())))?;
    let frame = Frame::of([p, q]);
    let x = frame.index(q.main_var());
    let mut rest = frame.embed(p).split(x);
    let mut divisor = frame.embed(q).split(x);
    let initial = divisor.pop().expect("the divisor is not zero");
    let degree = divisor.len();
    let (powers, tail): (Vec<_>, Vec<_>) =
        divisor.into_iter().enumerate().filter(|(_, c)| !c.is_zero()).unzip();
    let mut multiplier = Mpoly::one(frame.len());
    let mut quotient = Vec::new();
    for shift in (0..rest.len().saturating_sub(degree)).rev() {
        // Coefficients below the window catch up with the multiplier only as they enter it.
        scale(&mut rest[shift..=shift], &multiplier, meter)?;
        let mut top = rest.pop().expect("the window is full");
        if !top.is_zero() {
            if !initial.is_one() {
                let common = cost::gcd(&top, &initial, meter)?;
                let factor = cost::div_exact(&initial, &common, meter)?;
                if !common.is_one() {
                    top = cost::div_exact(&top, &common, meter)?;
                }
                scale(&mut rest[shift..], &factor, meter)?;
                scale(&mut quotient, &factor, meter)?;
                scale(std::slice::from_mut(&mut multiplier), &factor, meter)?;
            }
            for (j, product) in powers.iter().zip(multiples(&tail, &top, meter)?) {
                rest[shift + j] = rest[shift + j].sub(&product);
            }
        }
        quotient.extend(keep_quotient.then_some(top));
    }
    quotient.reverse();
    let assemble = |parts: &[Mpoly]| frame.extract(Mpoly::join(frame.len(), x, parts));
    Ok(Division {
        quotient: assemble(&quotient),
        remainder: assemble(&rest),
        multiplier: frame.extract(multiplier),
    })
}

pub(super) fn scale(parts: &mut [Mpoly], factor: &Mpoly, meter: &Meter) -> Metered<()> {
    if !factor.is_one() {
        let products = multiples(parts, factor, meter)?;
        parts.iter_mut().zip(products).for_each(|(part, product)| *part = product);
    }
    Ok(())
}
