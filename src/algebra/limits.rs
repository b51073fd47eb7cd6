//! Size limits on input, and arithmetic that refuses to pass them.

use rustc_hash::FxHashSet;

use super::{Kernel, cost};
use crate::control::Metered;
use crate::error::{Error, Result};
use crate::poly::{Fraction, Poly};
use crate::ranking::Ring;

pub const MAX_FILE_BYTES: usize = 256 << 20;
/// Reading a text takes many times its size, in the host's process.
pub const MAX_TEXT_BYTES: usize = 32 << 20;
pub const MAX_NESTING: usize = 1000;
pub const MAX_DEGREE: u32 = 100_000;
pub const MAX_ORDER: u32 = 1000;
pub const MAX_SYMBOLS: usize = 4096;
pub const MAX_DERIVATIONS: usize = 32;
pub const MAX_WEIGHT: i64 = 1_000_000;
/// The estimated size of one expanded product or power.
const MAX_POLYNOMIAL_BYTES: f64 = (256 << 20) as f64;
/// The estimated work of one product.
const MAX_PRODUCT_WORK: u64 = 40_000_000_000;
/// The estimated work of one reduction or proof in the coefficient field, beyond reading its input.
const MAX_FIELD_WORK: u64 = 3_000_000_000;
/// By how much all the values in one text may outgrow it.
const MAX_EXPANSION_BYTES: f64 = (512 << 20) as f64;

pub fn check_degree(degree: u64) -> Result<u32> {
    let too_high =
        || Error::too_large(format!("the degree {degree} is above the limit of {MAX_DEGREE}"));
    u32::try_from(degree).ok().filter(|&degree| degree <= MAX_DEGREE).ok_or_else(too_high)
}

pub fn check_order(order: u64) -> Result<u32> {
    let too_high = || {
        Error::too_large(format!("a derivative of order {order} is above the limit of {MAX_ORDER}"))
    };
    u32::try_from(order).ok().filter(|&order| order <= MAX_ORDER).ok_or_else(too_high)
}

fn bytes(terms: f64, bits: f64, vars: usize) -> f64 {
    terms * (16.0 + bits / 8.0 + vars as f64)
}

/// The room that is left for the values in one text.
pub struct Room(f64);

impl Room {
    pub fn for_text(text: &str) -> Self {
        Self(MAX_EXPANSION_BYTES + 16.0 * text.len() as f64)
    }

    /// Small values are free: each has text of its own, whose length is limited.
    pub fn take(&mut self, value: &Fraction) -> Result<()> {
        let size = |p: &Poly| bytes(p.len() as f64, p.raw().height_bits() as f64, p.vars().len());
        self.0 -= (size(value.numerator()) + size(value.denominator()) - 256.0).max(0.0);
        if self.0 < 0.0 {
            return Err(Error::too_large(
                "expanded, the expressions up to here take more than the limit of 512 MiB",
            ));
        }
        Ok(())
    }
}

/// Runs `work` on `p` in the caller's thread, where no time limit could stop it.
pub fn bounded<T>(ring: &Ring, p: &Poly, work: impl FnOnce(Kernel) -> Metered<T>) -> Result<T> {
    let allowance = MAX_FIELD_WORK + 200 * cost::pass(p.raw());
    Kernel::unmetered(ring, |kernel| kernel.meter.within(allowance, || work(kernel))).ok_or_else(
        || Error::too_large("the degrees of these coefficients are above the limit of work"),
    )
}

pub fn check_size(terms: f64, bits: f64, vars: usize) -> Result<()> {
    if bytes(terms, bits, vars) > MAX_POLYNOMIAL_BYTES {
        return Err(Error::too_large("expanded, this could take more than the limit of 256 MiB"));
    }
    Ok(())
}

/// The number of monomials within the degrees.
fn box_size(degrees: impl Iterator<Item = u64>) -> Result<f64> {
    degrees.map(|degree| Ok(f64::from(check_degree(degree)?) + 1.0)).product()
}

fn norm_bits(p: &Poly) -> f64 {
    let height = p.raw().height_bits();
    (if height > 1 { height as f64 } else { 0.0 }) + (p.len().max(1) as f64).log2()
}

fn check_product(a: &Poly, b: &Poly) -> Result<()> {
    let frame = crate::poly::Frame::of([a, b]);
    let dense = box_size(
        frame.vars().iter().map(|var| u64::from(a.degree(var)) + u64::from(b.degree(var))),
    )?;
    check_size(
        dense.min(a.len() as f64 * b.len() as f64),
        norm_bits(a) + norm_bits(b),
        frame.len(),
    )?;
    if cost::product(&frame.embed(a), &frame.embed(b)) > MAX_PRODUCT_WORK {
        return Err(Error::too_large("this product has too many pairs of terms to expand"));
    }
    Ok(())
}

fn check_power(p: &Poly, exponent: u32) -> Result<()> {
    let dense =
        box_size(p.degrees().iter().map(|&degree| u64::from(degree) * u64::from(exponent)))?;
    let n = f64::from(exponent);
    let multisets: f64 = (1..p.len()).map(|i| (n + i as f64) / i as f64).product();
    check_size(dense.min(multisets), n * norm_bits(p), p.vars().len())
}

/// Cancelling can fill the gaps between exponents, as in `(x^n - 1)/(x - 1)`.
fn check_cancellation(a: &Poly, b: &Poly) -> Result<()> {
    if a.len() < 2 || b.len() < 2 {
        return Ok(());
    }
    for (p, other) in [(a, b), (b, a)] {
        let mut exponents = vec![FxHashSet::from_iter([0]); p.vars().len()];
        for (i, exponent) in p.raw().terms().flat_map(|(_, powers)| powers) {
            exponents[i].insert(exponent);
        }
        let shared = (0..p.vars().len()).filter(|&i| other.degree(&p.vars()[i]) > 0);
        let gaps = shared.map(|i| (f64::from(p.degrees()[i]) / exponents[i].len() as f64).max(1.0));
        let dense: f64 = p.degrees().iter().map(|&degree| f64::from(degree) + 1.0).product();
        let terms = dense.min(p.len() as f64 * gaps.product::<f64>());
        check_size(terms, norm_bits(p), p.vars().len())?;
    }
    Ok(())
}

fn quotient(numerator: &Poly, denominator: &Poly) -> Result<Fraction> {
    check_cancellation(numerator, denominator)?;
    Ok(Fraction::new(numerator, denominator))
}

pub fn mul(a: &Fraction, b: &Fraction) -> Result<Fraction> {
    check_product(a.numerator(), b.numerator())?;
    check_product(a.denominator(), b.denominator())?;
    quotient(&(a.numerator() * b.numerator()), &(a.denominator() * b.denominator()))
}

/// Monomials and factors in one variable are multiplied in pairs, so that a long product is not
/// quadratic. For the others, one at a time makes fewer pairs of terms.
pub fn product(factors: Vec<Fraction>) -> Result<Fraction> {
    fn in_pairs(factors: &[Fraction]) -> Result<Fraction> {
        match factors {
            [] => Ok(Fraction::integer(1)),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                mul(&in_pairs(left)?, &in_pairs(right)?)
            }
        }
    }
    let is_narrow =
        |f: &Fraction| f.numerator().len() * f.denominator().len() < 2 || f.vars().count() < 2;
    let (narrow, wide): (Vec<_>, Vec<_>) = factors.into_iter().partition(is_narrow);
    wide.iter().try_fold(in_pairs(&narrow)?, |product, factor| mul(&product, factor))
}

pub fn pow(base: &Fraction, exponent: u32) -> Result<Fraction> {
    check_power(base.numerator(), exponent)?;
    check_power(base.denominator(), exponent)?;
    Ok(base.pow(exponent))
}

pub fn sum(summands: &[Fraction]) -> Result<Fraction> {
    match summands {
        [a, b] => {
            check_product(a.numerator(), b.denominator())?;
            check_product(b.numerator(), a.denominator())?;
            check_product(a.denominator(), b.denominator())?;
            check_cancellation(a.denominator(), b.denominator())?;
            let (numerators, denominator) = Fraction::common_denominator(summands);
            quotient(&Poly::sum(&numerators), &denominator)
        }
        [_, _, ..] => {
            let (left, right) = summands.split_at(summands.len() / 2);
            sum(&[sum(left)?, sum(right)?])
        }
        _ => Ok(summands.first().cloned().unwrap_or_else(|| Fraction::integer(0))),
    }
}

pub fn derive(ring: &Ring, f: &Fraction, k: usize) -> Result<Fraction> {
    let (top, bottom) = (f.numerator(), f.denominator());
    // A term has a summand for each of its variables, and these are held unpacked.
    let powers: usize = top.raw().terms().map(|(_, powers)| powers.count().pow(2)).sum();
    check_size(16.0 * powers as f64, norm_bits(top), top.vars().len())?;
    if bottom.is_one() {
        return Ok(ring.derive(top, k));
    }
    let inner = derive(ring, &bottom.clone().into(), k)?;
    mul(&sum(&[ring.derive(top, k), -&mul(f, &inner)?])?, &Fraction::from(bottom.clone()).inverse())
}
