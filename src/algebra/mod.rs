//! The kernels: pseudo-division, subresultants, factorisation and modular proofs.

pub mod cost;
pub mod deflation;
mod division;
mod factor;
pub mod groebner;
mod interpolate;
mod lift;
pub mod limits;
mod memo;
mod parallel;
mod residue;
mod statistics;
mod subresultant;
#[cfg(test)]
mod tests;
pub mod tower;

use std::sync::Arc;

use crate::control::{Budget, Meter, Metered};
use crate::poly::{Poly, Var};
use crate::ranking::Ring;
use deflation::Deflation;
pub use division::{prem, pseudo_divide};
pub use factor::{Factors, factor};
use memo::Table;
pub use statistics::{Phase, PhaseTime, Statistics};

/// What the branches of a run share.
#[derive(Default)]
pub struct Memo {
    factors: Table<Poly, Arc<Factors>>,
    chains: Table<(Poly, Poly), Option<Arc<subresultant::Chain>>>,
    members: Table<(Poly, Poly, usize), Option<Poly>>,
    derivatives: Table<(Poly, usize), Poly>,
    pub statistics: Statistics,
}

/// What every kernel call needs.
#[derive(Clone, Copy)]
pub struct Kernel<'a> {
    pub ring: &'a Ring,
    pub memo: &'a Memo,
    pub meter: &'a Meter<'a>,
}

impl Kernel<'_> {
    /// Runs a short computation without a budget.
    pub fn unmetered<T>(ring: &Ring, work: impl FnOnce(Kernel) -> Metered<T>) -> T {
        let budget = Budget::unlimited();
        work(Kernel { ring, memo: &Memo::default(), meter: &budget.meter() })
            .expect("there is no limit")
    }

    pub fn timed<T>(&self, phase: Phase, work: impl FnOnce() -> T) -> T {
        self.memo.statistics.record(phase, || self.meter.paused(), work)
    }

    /// The irreducible factors over the ring's prime field, with their multiplicities.
    pub fn factorization(&self, p: &Poly) -> Metered<Factors> {
        match self.ring.prime_field {
            Some(field) => factor::factor_modulo(p, field, self.meter),
            None => factor(p, self.meter),
        }
    }

    /// The distinct irreducible factors, normalised, simplest first.
    pub fn factors(&self, p: &Poly) -> Metered<Vec<Poly>> {
        let found = self.memo.factors.get(p, self.meter, || {
            let found = self.timed(Phase::Factorization, || self.factorization(p))?;
            Ok((Arc::new(found), 2 * cost::bytes(p)))
        })?;
        Ok(found.iter().map(|(f, _)| f.clone()).collect())
    }

    /// `p` without its content in the highest variable.
    pub fn primitive_part(&self, p: &Poly) -> Metered<Poly> {
        if let Some(field) = self.ring.prime_field {
            self.meter.charge(20 * cost::pass(p.raw()))?;
            let parts = p.coefficients(p.main_var()).into_iter();
            let content =
                parts.fold(Poly::zero(), |gcd, part| gcd.gcd_modulo(&part, field)[0].clone());
            return Ok(p.gcd_modulo(&content, field)[1].monic(field));
        }
        let content = self.timed(Phase::Content, || factor::content(p.raw(), 0, self.meter))?;
        Ok(p.div_exact(&p.with_raw(content)).normalized())
    }

    /// A pseudo-remainder, freed of the factors of the initial of `q`.
    pub fn remainder(&self, p: &Poly, q: &Poly) -> Metered<Poly> {
        let (mut rest, multiplier) = self.timed(Phase::Division, || prem(p, q, self.meter))?;
        if let Some(field) = self.ring.prime_field {
            rest = rest.modulo(field);
            if !rest.is_zero() && !multiplier.vars().is_empty() {
                self.meter.charge(20 * cost::pass(rest.raw()))?;
                [_, rest, _] = rest.gcd_modulo(&multiplier, field);
            }
            return Ok(rest);
        }
        if !rest.is_zero() && !multiplier.vars().is_empty() {
            for factor in self.factors(&q.initial())? {
                while let Some(quotient) = self.timed(Phase::Content, || rest.checked_div(&factor))
                {
                    self.meter.charge(cost::product(quotient.raw(), factor.raw()))?;
                    rest = quotient;
                }
            }
        }
        Ok(if multiplier.is_one() { rest } else { rest.normalized() })
    }

    pub fn pquo(&self, p: &Poly, q: &Poly) -> Metered<Poly> {
        Ok(self
            .ring
            .residue(self.timed(Phase::Division, || pseudo_divide(p, q, self.meter))?.quotient))
    }

    /// The paper's `prs_i`: the subresultant of degree `i`, or `None` if the chain has none.
    /// Requires one highest variable, in which `p` has at least the degree of `q`.
    ///
    /// Of two polynomials in `x^k` it takes the chain in `x^k`, which tells the same of their gcd.
    pub fn subresultant(&self, p: &Poly, q: &Poly, i: usize) -> Metered<Option<Poly>> {
        if let Some(deflation) = Deflation::common(p, q) {
            let stride = deflation.stride(p.main_var()) as usize;
            if !i.is_multiple_of(stride) {
                return Ok(None);
            }
            self.meter.charge(10 * (cost::pass(p.raw()) + cost::pass(q.raw())))?;
            let member =
                self.subresultant(&deflation.deflate(p), &deflation.deflate(q), i / stride)?;
            return Ok(member.map(|s| deflation.inflate(&s)));
        }
        // Subresultants are determinants, so they specialise to any characteristic.
        let member = self.integer_subresultant(p, q, i)?.map(|s| self.ring.residue(s));
        Ok(member.filter(|s| !s.is_zero() && s.degree(p.main_var()) as usize == i))
    }

    fn integer_subresultant(&self, p: &Poly, q: &Poly, i: usize) -> Metered<Option<Poly>> {
        if i == q.main_degree() as usize {
            return Ok(Some(q.clone()));
        }
        let chain = self.memo.chains.get(&(p.clone(), q.clone()), self.meter, || {
            let chain =
                self.timed(Phase::Subresultants, || subresultant::cheap_chain(p, q, self.meter))?;
            let bytes = chain.iter().flatten().flatten().chain([p, q]).map(cost::bytes).sum();
            Ok((chain.map(Arc::new), bytes))
        })?;
        if let Some(chain) = chain {
            return Ok(chain[i].clone());
        }
        self.memo.members.get(&(p.clone(), q.clone(), i), self.meter, || {
            let member =
                self.timed(Phase::Subresultants, || subresultant::member(p, q, i, self.meter))?;
            let bytes = member.as_ref().map_or(0, cost::bytes);
            Ok((member, bytes))
        })
    }

    /// The resultant in any variable.
    pub fn resultant(&self, p: &Poly, q: &Poly, x: &Var) -> Metered<Poly> {
        subresultant::resultant(p, q, x, self.meter)
    }

    /// Whether a modular image proves `p` a unit modulo equations with rising leaders.
    pub fn is_unit_modulo(&self, p: &Poly, equations: &[&Poly]) -> Metered<bool> {
        if self.ring.prime_field.is_some() {
            return Ok(false);
        }
        self.timed(Phase::ModularProofs, || tower::is_unit_modulo(p, equations, self.meter))
    }

    /// The `k`-th total derivative, up to a non-zero coefficient.
    pub fn derivative(&self, p: &Poly, k: usize) -> Metered<Poly> {
        self.memo.derivatives.get(&(p.clone(), k), self.meter, || {
            self.meter.charge(cost::pass(p.raw()) * 4 * p.vars().len().min(8) as u64)?;
            let derivative =
                self.timed(Phase::Derivatives, || self.ring.derive(p, k)).numerator().clone();
            let bytes = cost::bytes(&derivative);
            Ok((derivative, bytes))
        })
    }
}
