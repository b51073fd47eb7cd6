//! Gröbner bases as a source of small consequences.
//!
//! Iterated resultants carry factors that the solutions know nothing of; elements of a Gröbner basis
//! do not. Everything returned here is shown by exact arithmetic to lie in the ideal.

mod buchberger;
mod f4;
mod fglm;
mod ideals;

use std::cmp::Reverse;

use num_traits::One;

use super::cost;
use crate::control::{Meter, Metered};
use crate::flint::{Integer, Mpoly, OrderedPoly, OrderedRing};
use crate::poly::{Frame, Poly};

use buchberger::Pairs;
pub use ideals::Ideals;

/// Polynomials of the ideal of `equations`, over the rationals in all their variables.
///
/// If there are finitely many solutions, they come from the lexicographic basis. Otherwise they are
/// the graded basis.
pub fn consequences(equations: &[Poly], meter: &Meter) -> Metered<Vec<Poly>> {
    let frame = Frame::of(equations);
    let ring = OrderedRing::new(frame.len());
    let graded = graded_basis(&ring, &import(equations, &frame, &ring), Pairs::Promising, meter)?;
    Ok(export(&fglm::convert(&ring, &graded, meter)?.unwrap_or(graded), &frame))
}

/// The reduced Gröbner basis, by Buchberger's algorithm alone.
#[cfg(test)]
pub fn plain_basis(generators: &[Poly], meter: &Meter) -> Metered<Vec<Poly>> {
    let frame = Frame::of(generators);
    let ring = OrderedRing::new(frame.len());
    Ok(export(&buchberger::basis(import(generators, &frame, &ring), Pairs::All, meter)?, &frame))
}

fn import(polys: &[Poly], frame: &Frame, ring: &OrderedRing) -> Vec<OrderedPoly> {
    let convert = |p| {
        ring.poly(frame.embed(p).terms().map(|(coefficient, powers)| {
            let mut exponents = vec![0; frame.len()];
            powers.for_each(|(var, exponent)| exponents[var] = exponent.into());
            (coefficient.clone(), exponents)
        }))
    };
    polys.iter().map(convert).collect()
}

fn export(polys: &[OrderedPoly], frame: &Frame) -> Vec<Poly> {
    let convert = |p: &OrderedPoly| {
        let monomials: Vec<_> = (0..p.len()).map(|term| p.exponents(term)).collect();
        let largest = monomials.iter().flatten().copied().max().unwrap_or(0) as u32;
        let powers = monomials
            .into_iter()
            .map(|exponents| exponents.into_iter().map(|e| e as u32).enumerate());
        frame
            .extract(Mpoly::from_terms(
                frame.len(),
                largest,
                p.coefficients().iter().cloned().zip(powers),
            ))
            .normalized()
    };
    polys.iter().map(convert).collect()
}

/// The reduced basis, by way of the homogenised generators: where degrees fall, the members on the
/// way have exponentially large coefficients.
fn graded_basis(
    ring: &OrderedRing,
    generators: &[OrderedPoly],
    pairs: Pairs,
    meter: &Meter,
) -> Metered<Vec<OrderedPoly>> {
    let wider = OrderedRing::over(ring.nvars + 1, ring.field);
    let convert = |target: &OrderedRing, p: &OrderedPoly| {
        let top: u64 = p.exponents(0).iter().sum();
        target.poly(p.coefficients().iter().enumerate().map(|(term, coefficient)| {
            let mut exponents = p.exponents(term);
            exponents.push(top - exponents.iter().sum::<u64>());
            exponents.truncate(target.nvars);
            (coefficient.clone(), exponents)
        }))
    };
    let generators =
        generators.iter().filter(|p| !p.is_zero()).map(|p| convert(&wider, p)).collect();
    let mut members: Vec<_> =
        buchberger::basis(generators, pairs, meter)?.iter().map(|p| convert(ring, p)).collect();
    members.sort_by_cached_key(|p| order_key(&p.exponents(0)));
    let mut reduced: Vec<OrderedPoly> = Vec::new();
    for p in members {
        if reduced.iter().all(|lower| !divides(&lower.exponents(0), &p.exponents(0))) {
            let mut member = divide(&p, &reduced.iter().collect::<Vec<_>>(), meter)?.0;
            member.remove_content(&0.into());
            reduced.push(member);
        }
    }
    Ok(reduced)
}

/// Sorts monomials in the graded reverse lexicographic order.
fn order_key(monomial: &[u64]) -> impl Ord + use<> {
    (monomial.iter().sum::<u64>(), Reverse(monomial.iter().rev().copied().collect::<Vec<_>>()))
}

/// The work of cancelling a term of `p` with a multiple of `divisor`.
fn combination_cost(p: &OrderedPoly, term: usize, divisor: &OrderedPoly) -> u64 {
    let [own, lead] =
        [&p.coefficients()[term], &divisor.coefficients()[0]].map(|c| (c.bits() / 64 + 1) as f64);
    1000 + ((30 + divisor.len() + p.len()) as f64 * (10.0 + cost::integer_product(own, lead)))
        as u64
}

fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(m, n)| m <= n)
}

/// The remainder of a multiple of `p` by the divisors, earlier ones first, and the multiplier.
fn divide(
    p: &OrderedPoly,
    divisors: &[&OrderedPoly],
    meter: &Meter,
) -> Metered<(OrderedPoly, Integer)> {
    let heads: Vec<_> = divisors.iter().map(|divisor| divisor.exponents(0)).collect();

    let (mut rest, mut scale, mut term) = (p.clone(), Integer::one(), 0);
    meter.charge(100 * divisors.len() as u64)?;
    while term < rest.len() {
        meter.charge(60 + 8 * heads.len() as u64)?;
        let monomial = rest.exponents(term);
        let Some((head, divisor)) =
            heads.iter().zip(divisors).find(|(head, _)| divides(head, &monomial))
        else {
            term += 1;
            continue;
        };
        let (own, lead) = (&rest.coefficients()[term], &divisor.coefficients()[0]);
        meter.charge(combination_cost(&rest, term, divisor))?;
        let common = own.gcd(lead);
        let (factor, multiple) = (lead.div_exact(&common), -&own.div_exact(&common));
        let shift = monomial.iter().zip(head).map(|(m, h)| m - h).collect();
        rest = rest.scaled_sum(&factor, &divisor.mul_term(multiple, shift));
        scale = scale * factor;
    }
    Ok((rest, scale))
}
