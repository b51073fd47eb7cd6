use std::fmt;

use super::{Integer, Options, Ranking, Variable};
use crate::algebra::{Kernel, limits, prem};
use crate::error::{Error, Result};
use crate::flint::{Mpoly, with_stack};
use crate::format::{self, print::Printer};
use crate::poly::{Fraction, Frame, Poly};
use crate::{field, run};

/// A polynomial in the unknowns and their derivatives, over a ranking's coefficient field.
///
/// It is held as a numerator with integer coefficients, over a denominator free of unknowns.
#[derive(Clone)]
pub struct Polynomial {
    pub(super) ranking: Ranking,
    pub(super) value: Fraction,
}

impl Polynomial {
    /// Reads an expression.
    pub fn parse(ranking: &Ranking, text: &str) -> Result<Self> {
        with_stack(|| {
            Ok(Self {
                ranking: ranking.clone(),
                value: format::parse_polynomial(&ranking.0, text)?,
            })
        })
    }

    /// The sum of terms in any order. `exponents` has a row for each coefficient, with an entry for
    /// each of the distinct `variables`.
    pub fn from_terms(
        ranking: &Ranking,
        variables: &[Variable],
        coefficients: &[Integer],
        exponents: &[u32],
    ) -> Result<Self> {
        variables.iter().try_for_each(|variable| ranking.check_same(&variable.ranking))?;
        let frame = Frame::new(variables.iter().map(|variable| &variable.var));
        if frame.len() < variables.len() {
            return Err(Error::invalid("a variable is listed twice"));
        }
        if Some(exponents.len()) != coefficients.len().checked_mul(variables.len()) {
            return Err(Error::invalid("each term needs one exponent for each variable"));
        }
        let largest = limits::check_degree(exponents.iter().copied().max().unwrap_or(0).into())?;
        let places: Vec<_> = variables.iter().map(|variable| frame.index(&variable.var)).collect();
        let terms = coefficients.iter().enumerate().map(|(i, coefficient)| {
            (
                coefficient.0.clone(),
                places.iter().copied().zip(exponents[i * places.len()..].iter().copied()),
            )
        });
        with_stack(|| {
            Ok(ranking.polynomial(frame.extract(Mpoly::from_terms(frame.len(), largest, terms))))
        })
    }

    /// The ranking it belongs to.
    pub fn ranking(&self) -> &Ranking {
        &self.ranking
    }

    /// The variables of the numerator, highest first.
    pub fn variables(&self) -> Vec<Variable> {
        self.value.numerator().vars().iter().map(|var| self.ranking.wrap(var)).collect()
    }

    /// The terms of the numerator, highest first, with exponents for [`Self::variables`].
    pub fn terms(&self) -> impl Iterator<Item = (Integer, Vec<u32>)> {
        let raw = self.value.numerator().raw();
        raw.terms().map(|(coefficient, powers)| {
            let mut exponents = vec![0; raw.nvars()];
            powers.for_each(|(i, exponent)| exponents[i] = exponent);
            (Integer(coefficient.clone()), exponents)
        })
    }

    /// What the terms are divided by.
    pub fn denominator(&self) -> Self {
        self.ranking.polynomial(self.value.denominator().clone())
    }

    /// Whether it is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The highest variable outside the coefficient field, if there is one.
    pub fn leader(&self) -> Option<Variable> {
        self.value.numerator().leader().map(|var| self.ranking.wrap(var))
    }

    /// The degree in the leader; 0 without one.
    pub fn degree(&self) -> u32 {
        self.value.numerator().leader().map_or(0, |_| self.value.numerator().main_degree())
    }

    fn over_denominator(&self, numerator: &Poly) -> Self {
        with_stack(|| self.ranking.polynomial(Fraction::new(numerator, self.value.denominator())))
    }

    /// The leading coefficient in the leader; without a leader, the polynomial itself.
    pub fn initial(&self) -> Self {
        self.leader().map_or_else(
            || self.clone(),
            |_| self.over_denominator(&self.value.numerator().initial()),
        )
    }

    /// The partial derivative by the leader; 0 without one.
    pub fn separant(&self) -> Self {
        let p = self.value.numerator();
        self.over_denominator(&p.leader().map_or_else(Poly::zero, |x| p.partial(x)))
    }

    fn combine(
        &self,
        other: &Self,
        operation: impl FnOnce(&Fraction, &Fraction) -> Result<Fraction>,
    ) -> Result<Self> {
        self.ranking.check_same(&other.ranking)?;
        let value = with_stack(|| {
            field::simplify_input(self.ranking.ring(), &operation(&self.value, &other.value)?)
        })?;
        Ok(Self { ranking: self.ranking.clone(), value })
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| limits::sum(&[a.clone(), b.clone()]))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| limits::sum(&[a.clone(), -b]))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combine(other, limits::mul)
    }

    /// The quotient by a non-zero element of the coefficient field.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() || divisor.leader().is_some() {
            return Err(Error::invalid(
                "a polynomial can be divided only by a non-zero coefficient",
            ));
        }
        self.combine(divisor, |a, b| limits::mul(a, &b.inverse()))
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        self.combine(self, |a, _| limits::pow(a, exponent))
    }

    /// The total derivative by the independent variable with this index.
    pub fn derivative(&self, independent: usize) -> Result<Self> {
        let ring = self.ranking.ring();
        if independent >= ring.derivations() {
            return Err(Error::invalid(format!("there is no independent variable {independent}")));
        }
        limits::check_order(
            self.value.vars().map(|var| u64::from(var.order()) + 1).max().unwrap_or(0),
        )?;
        self.combine(self, |a, _| limits::derive(ring, a, independent))
    }

    /// The irreducible factors over the rationals, or the prime field, that hold unknowns, with their multiplicities.
    pub fn factors(&self, options: &Options) -> Result<Vec<(Self, u32)>> {
        let p = self.value.numerator().clone();
        let factors = run::compute(self.ranking.ring(), &options.limits, move |kernel| {
            Ok(kernel.factorization(&p)?)
        })?;
        let proper = factors.into_iter().filter(|(f, _)| f.leader().is_some());
        Ok(proper.map(|(f, multiplicity)| (self.ranking.polynomial(f), multiplicity)).collect())
    }

    /// Runs `operation` on both numerators, for a `self` whose leader it uses.
    fn eliminate(
        &self,
        other: &Self,
        options: &Options,
        operation: fn(&Poly, &Poly, Kernel) -> Result<Poly>,
    ) -> Result<Self> {
        self.ranking.check_same(&other.ranking)?;
        if other.leader().is_none() {
            return Err(Error::invalid("the second polynomial has no leader"));
        }
        let (p, q) = (self.value.numerator().clone(), other.value.numerator().clone());
        let result = run::compute(self.ranking.ring(), &options.limits, move |kernel| {
            operation(&p, &q, kernel)
        })?;
        Ok(self.ranking.polynomial(result))
    }

    /// The resultant of the two numerators in the leader of `other`.
    pub fn resultant(&self, other: &Self, options: &Options) -> Result<Self> {
        self.eliminate(other, options, |p, q, kernel| Ok(kernel.resultant(p, q, q.main_var())?))
    }

    /// A pseudo-remainder of the numerator by that of `divisor`, in the leader of `divisor`.
    pub fn pseudo_remainder(&self, divisor: &Self, options: &Options) -> Result<Self> {
        self.eliminate(divisor, options, |p, q, kernel| Ok(prem(p, q, kernel.meter)?.0))
    }
}

impl From<&Variable> for Polynomial {
    fn from(variable: &Variable) -> Self {
        variable.ranking.polynomial(Poly::var(&variable.var))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        let ring = self.ranking.ring();
        self.ranking == other.ranking
            && (self.value == other.value
                || !ring.minimal_polynomials().is_empty()
                    && field::is_zero(ring, &(&self.value - &other.value)))
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::plain(self.ranking.ring()).fraction(&self.value))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
