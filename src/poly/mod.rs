//! Integer polynomials that know only the variables that occur in them.

mod fraction;
mod frame;
mod modular;
mod var;
mod wire;

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_traits::{One, Zero};
use rustc_hash::FxBuildHasher;

use crate::flint::{Integer, Mpoly};
pub use fraction::Fraction;
pub use frame::Frame;
pub use var::{GROUND_LEVEL, Var};

/// Immutable, and cheap to clone.
#[derive(Clone)]
pub struct Poly(Arc<Data>);

struct Data {
    /// Highest first.
    vars: Vec<Var>,
    /// All positive.
    degrees: Vec<u32>,
    raw: Mpoly,
    hash: u64,
}

/// Distinct variables with their exponents.
pub type Monomial = Vec<(Var, u32)>;

impl Poly {
    /// Drops the variables that do not occur.
    fn trimmed(vars: &[Var], mut raw: Mpoly) -> Self {
        let mut degrees = raw.degrees();
        let (mut kept, mut targets) = (Vec::new(), Vec::with_capacity(vars.len()));
        for (var, &degree) in vars.iter().zip(&degrees) {
            targets.push(kept.len());
            kept.extend((degree > 0).then(|| var.clone()));
        }
        if kept.len() < vars.len() {
            degrees.retain(|&degree| degree > 0);
            raw = raw.renamed(kept.len(), &targets, degrees.iter().copied().max().unwrap_or(0));
        }
        let hash = FxBuildHasher.hash_one((&kept, &degrees, raw.coefficients()));
        Self(Arc::new(Data { vars: kept, degrees, raw, hash }))
    }

    pub fn constant(value: &Integer) -> Self {
        Self::trimmed(&[], Mpoly::constant(0, value))
    }

    pub fn zero() -> Self {
        Self::constant(&Integer::zero())
    }

    pub fn one() -> Self {
        Self::constant(&Integer::one())
    }

    pub fn power_of(var: &Var, exponent: u32) -> Self {
        let term = (Integer::one(), [(0, exponent)]);
        Self::trimmed(std::slice::from_ref(var), Mpoly::from_terms(1, exponent, [term].into_iter()))
    }

    pub fn var(var: &Var) -> Self {
        Self::power_of(var, 1)
    }

    pub fn from_terms(terms: Vec<(Integer, Monomial)>) -> Self {
        let powers = || terms.iter().flat_map(|(_, monomial)| monomial);
        let distinct: rustc_hash::FxHashSet<_> = powers().map(|(var, _)| var).collect();
        let frame = Frame::new(distinct);
        let largest = powers().map(|&(_, exponent)| exponent).max().unwrap_or(0);
        let numbered = terms.into_iter().map(|(coefficient, monomial)| {
            (coefficient, monomial.into_iter().map(|(var, exponent)| (frame.index(&var), exponent)))
        });
        frame.extract(Mpoly::from_terms(frame.len(), largest, numbered))
    }

    /// Highest first.
    pub fn terms(&self) -> impl Iterator<Item = (&Integer, impl Iterator<Item = (&Var, u32)>)> {
        self.raw().terms().map(|(c, powers)| (c, powers.map(|(i, e)| (&self.vars()[i], e))))
    }

    /// With other variables; `rename` must keep distinct ones distinct.
    pub fn renamed(&self, rename: impl Fn(&Var) -> Var) -> Self {
        self.with_monomials(|monomial| monomial.iter_mut().for_each(|(var, _)| *var = rename(var)))
    }

    pub fn with_monomials(&self, change: impl Fn(&mut Monomial)) -> Self {
        let terms = self.terms().map(|(coefficient, powers)| {
            let mut monomial = powers.map(|(var, exponent)| (var.clone(), exponent)).collect();
            change(&mut monomial);
            (coefficient.clone(), monomial)
        });
        Self::from_terms(terms.collect())
    }

    pub fn raw(&self) -> &Mpoly {
        &self.0.raw
    }

    /// The variables that occur, highest first.
    pub fn vars(&self) -> &[Var] {
        &self.0.vars
    }

    /// The degrees in [`Self::vars`].
    pub fn degrees(&self) -> &[u32] {
        &self.0.degrees
    }

    pub fn len(&self) -> usize {
        self.raw().len()
    }

    pub fn is_zero(&self) -> bool {
        self.raw().is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.raw().is_one()
    }

    pub fn as_constant(&self) -> Option<&Integer> {
        self.raw().as_constant()
    }

    /// The highest variable outside the coefficient field.
    pub fn leader(&self) -> Option<&Var> {
        self.vars().first().filter(|var| !var.is_ground())
    }

    /// The highest variable of a polynomial that is no number.
    pub fn main_var(&self) -> &Var {
        &self.vars()[0]
    }

    /// The degree in the highest variable; the paper calls it the rank.
    pub fn main_degree(&self) -> u32 {
        self.degrees().first().copied().unwrap_or(0)
    }

    /// The variables outside the coefficient field.
    pub fn unknowns(&self) -> &[Var] {
        &self.vars()[..self.vars().partition_point(|var| !var.is_ground())]
    }

    fn index(&self, var: &Var) -> Option<usize> {
        self.vars().binary_search_by(|other| var.cmp(other)).ok()
    }

    pub fn degree(&self, var: &Var) -> u32 {
        self.index(var).map_or(0, |i| self.degrees()[i])
    }

    /// A polynomial in some of this one's variables, numbered as they are here.
    pub fn with_raw(&self, raw: Mpoly) -> Self {
        Self::trimmed(self.vars(), raw)
    }

    /// The coefficients of the powers of `var`, lowest first; empty for zero.
    pub fn coefficients(&self, var: &Var) -> Vec<Self> {
        match self.index(var) {
            Some(i) => self.raw().split(i).into_iter().map(|c| self.with_raw(c)).collect(),
            None if self.is_zero() => Vec::new(),
            None => vec![self.clone()],
        }
    }

    /// The leading coefficient in the highest variable.
    pub fn initial(&self) -> Self {
        if self.vars().is_empty() {
            return self.clone();
        }
        self.with_raw(self.raw().split(0).pop().expect("the polynomial is not zero"))
    }

    /// The polynomial without the highest power of its highest variable.
    pub fn tail(&self) -> Self {
        self.truncated(self.main_var(), self.main_degree())
    }

    /// The terms of lower degree than `bound` in `var`.
    pub fn truncated(&self, var: &Var, bound: u32) -> Self {
        let Some(i) = self.index(var) else { return self.clone() };
        let mut parts = self.raw().split(i);
        parts.truncate(bound as usize);
        self.with_raw(match parts.len() {
            1 => parts.remove(0),
            _ => Mpoly::join(self.vars().len(), i, &parts),
        })
    }

    pub fn partial(&self, var: &Var) -> Self {
        self.index(var).map_or_else(Self::zero, |i| self.with_raw(self.raw().derivative(i)))
    }

    pub fn separant(&self) -> Self {
        self.partial(self.main_var())
    }

    pub fn scale(&self, factor: &Integer) -> Self {
        if factor.is_one() { self.clone() } else { self.with_raw(self.raw().scale(factor)) }
    }

    pub fn pow(&self, exponent: u32) -> Self {
        if exponent == 1 { self.clone() } else { self.with_raw(self.raw().pow(exponent)) }
    }

    /// The multiple with coprime integer coefficients and a positive leading one.
    pub fn normalized(&self) -> Self {
        let content = self.raw().signed_content();
        if content.is_zero() || content.is_one() {
            return self.clone();
        }
        self.div_exact(&Self::constant(&content))
    }

    fn combine(&self, other: &Self, operation: impl FnOnce(&Mpoly, &Mpoly) -> Mpoly) -> Self {
        let frame = Frame::of([self, other]);
        frame.extract(operation(&frame.embed(self), &frame.embed(other)))
    }

    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let fits = |(var, &degree)| self.degree(var) >= degree;
        if !self.is_zero() && !divisor.vars().iter().zip(divisor.degrees()).all(fits) {
            return None;
        }
        let frame = Frame::of([self, divisor]);
        Some(frame.extract(frame.embed(self).checked_div(&frame.embed(divisor))?))
    }

    pub fn div_exact(&self, divisor: &Self) -> Self {
        if divisor.is_one() {
            return self.clone();
        }
        self.checked_div(divisor).expect("the division is exact")
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, Mpoly::gcd)
    }

    /// Adds in pairs, so that a long sum is not quadratic.
    pub fn sum(summands: &[Self]) -> Self {
        let frame = Frame::of(summands);
        fn add(frame: &Frame, summands: &[Poly]) -> Mpoly {
            match summands {
                [] => Mpoly::zero(frame.len()),
                [only] => frame.embed(only).into_owned(),
                _ => {
                    let (left, right) = summands.split_at(summands.len() / 2);
                    add(frame, left).add(&add(frame, right))
                }
            }
        }
        frame.extract(add(&frame, summands))
    }

    pub fn product(factors: &[Self]) -> Self {
        match factors {
            [] => Self::one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                &Self::product(left) * &Self::product(right)
            }
        }
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        self.combine(other, Mpoly::add)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self.combine(other, Mpoly::sub)
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: Self) -> Poly {
        match (self.as_constant(), other.as_constant()) {
            (Some(factor), _) => other.scale(factor),
            (_, Some(factor)) => self.scale(factor),
            _ => self.combine(other, Mpoly::mul),
        }
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.with_raw(self.raw().neg())
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.hash == other.0.hash
                && self.vars() == other.vars()
                && self.raw() == other.raw()
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Simplest first: by highest variable, then its degree, then the number of terms.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.vars().first(), self.main_degree(), self.len(), self.vars())
            .cmp(&(other.vars().first(), other.main_degree(), other.len(), other.vars()))
            .then_with(|| self.raw().compare(other.raw()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::fmt::Debug for Poly {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let degrees: Vec<_> = self.vars().iter().map(Var::symbol).zip(self.degrees()).collect();
        write!(f, "Poly({} terms, {} bits, {degrees:?})", self.len(), self.raw().height_bits())
    }
}
