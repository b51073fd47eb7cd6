//! The paper's splitting algorithms.
//!
//! The paper puts both polynomials back in the queue of the branch where a subresultant vanishes.
//! Here that branch keeps a [`Comparison`] instead, and goes on with the next subresultant of the
//! same chain once its lower equations are in place.

use super::branch::{Branch, Known, Queued};
use super::frontier::Cause;
use super::step::{Flow, Halt, Step};

use crate::algebra::deflation::strides;
use crate::poly::{Poly, Var};
use crate::system::Relation;

/// Below so many terms, subresultants are quicker than modular methods.
const SMALL_TERMS: usize = 16;
const SWOLLEN_BITS: u64 = 256;

/// What the gcd of `p` and `q` is wanted for.
#[derive(Clone, Debug)]
pub(super) enum Goal {
    /// `p` is in the triangular set and `q = 0`.
    Gcd,
    /// `p` is in the triangular set and `q != 0`.
    Divide,
    /// `q` is the separant of the condition `p`, less a power of the leader if 0 is no root of `p`.
    SquareFree(Relation),
    /// `p != 0` is square-free; it must become coprime to the settled `q`, then to these.
    Lcm(Vec<Poly>),
}

/// Two polynomials with one leader. The initial of `p` does not vanish, and the conditions below
/// the leader make the principal subresultant coefficients below `index` vanish.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(super) goal: Goal,
    pub(super) p: Poly,
    pub(super) q: Poly,
    pub(super) index: usize,
}

/// The gcd of two polynomials at all solutions of a branch.
enum Gcd {
    One,
    /// With the cofactor of `p`, if that is known.
    Proper(Poly, Option<Poly>),
    /// No subresultant is left: the initial of `q` vanishes.
    Degenerate,
}

impl Comparison {
    fn new(goal: Goal, p: Poly, q: Poly) -> Self {
        Self { goal, p, q, index: 0 }
    }

    pub fn leader(&self) -> &Var {
        self.p.main_var()
    }

    /// The condition that the branch holds nowhere else.
    pub fn condition(&self) -> (Relation, &Poly) {
        match self.goal {
            Goal::Gcd => (Relation::Equation, &self.q),
            Goal::Divide => (Relation::Inequation, &self.q),
            Goal::SquareFree(relation) => (relation, &self.p),
            Goal::Lcm(_) => (Relation::Inequation, &self.p),
        }
    }

    fn by_degree(&self) -> (&Poly, &Poly) {
        if self.p.main_degree() >= self.q.main_degree() {
            (&self.p, &self.q)
        } else {
            (&self.q, &self.p)
        }
    }
}

pub(super) fn enqueue(branch: &mut Branch, relation: Relation, p: Poly) {
    match relation {
        Relation::Equation => branch.queue(p),
        Relation::Inequation if p.is_zero() => branch.queue(Poly::one()),
        Relation::Inequation => {
            branch.inequations.extend(p.leader().is_some().then(|| p.normalized()));
            branch.changed = true;
        }
    }
}

impl Step<'_> {
    /// Split: this branch goes on with `p != 0`, and a fork gets `p = 0`.
    ///
    /// Requires `p` reduced and not zero. There is no fork if `p` is known not to vanish.
    pub(super) fn split(&mut self, p: &Poly, cause: Cause) -> Flow<Option<&mut Branch>> {
        let factors = self.doubtful_factors(p)?;
        if factors.is_empty() {
            return Ok(None);
        }
        self.fork(cause, factors.clone()).queue(p.clone());
        factors.into_iter().for_each(|factor| self.assume_nonzero(factor));
        Ok(self.forks.last_mut().map(|(_, fork)| fork))
    }

    /// InitSplit: afterwards the initial of the reduced condition `q` vanishes at no solution of
    /// this branch, where the caller still has to place `q`. The fork gets the tail of `q`.
    pub(super) fn init_split(&mut self, q: &Poly, relation: Relation) -> Flow {
        if let Some(vanishing) = self.split(&q.initial(), Cause::Initial)? {
            enqueue(vanishing, relation, q.tail());
        }
        Ok(())
    }

    /// ResSplit: splits on the first principal subresultant coefficient that does not reduce to 0.
    ///
    /// Requires that no lower equation is queued. The result is the gcd at every solution of this
    /// branch; in the fork, which keeps the comparison, the gcd has a higher degree.
    fn res_split(&mut self, comparison: &Comparison) -> Flow<Gcd> {
        let (p, q) = comparison.by_degree();
        if comparison.index == 0
            && self.branch.triangular.never_vanishes(p, Some(q), self.kernel)?
        {
            return Ok(Gcd::One);
        }

        if let Some(gcd) = self.gcd_over_tower(comparison)? {
            return Ok(gcd);
        }
        let last = q.main_degree() as usize;
        for index in comparison.index..=last {
            let Some(subresultant) = &self.kernel.subresultant(p, q, index)? else { continue };
            let mut principal =
                if index == 0 { subresultant.clone() } else { subresultant.initial() };
            let is_discriminant = matches!(comparison.goal, Goal::SquareFree(_));
            if is_discriminant && self.kernel.ring.prime_field.is_none() {
                principal = principal.div_exact(&p.initial());
            }
            let is_initial = index == last && matches!(comparison.goal, Goal::Lcm(_));
            if !is_initial {
                let reduced = self.reduce(&principal)?;
                if reduced.is_zero() {
                    continue;
                }
                let cause = match (is_discriminant, index == last) {
                    (true, _) => Cause::Discriminant,
                    (false, true) => Cause::Initial,
                    (false, false) => Cause::Resultant,
                };
                if let Some(vanishing) = self.split(&reduced, cause)? {
                    vanishing.suspended.push(Comparison { index: index + 1, ..comparison.clone() });
                }
            }
            return Ok(if index == 0 {
                Gcd::One
            } else {
                Gcd::Proper(self.primitive(subresultant)?, None)
            });
        }
        Ok(Gcd::Degenerate)
    }

    /// ResSplitGCD: replaces the placed equation `p` and the equation `q`, of lower degree, by their
    /// gcd. Their resultant must vanish, so it is queued first, without a split.
    pub(super) fn res_split_gcd(&mut self, p: Poly, q: Poly) -> Flow {
        let comparison = Comparison::new(Goal::Gcd, p, q);
        if let Some(gcd) = self.gcd_over_tower(&comparison)? {
            return self.conclude(comparison, gcd);
        }
        let resultant = self.kernel.subresultant(&comparison.p, &comparison.q, 0)?;
        self.branch.suspended.push(Comparison { index: 1, ..comparison });
        resultant.map_or(Ok(()), |resultant| self.queue_by_factors(resultant))
    }

    /// ResSplitDivide: removes the roots of the inequation `q` from the placed equation `p`.
    /// The fork keeps `q` itself, never a remainder of it.
    pub(super) fn res_split_divide(&mut self, p: Poly, q: Poly) -> Flow {
        self.resume(Comparison::new(Goal::Divide, p, q))
    }

    /// ResSplitSquareFree: replaces the condition `p`, whose initial does not vanish, by its
    /// square-free part.
    pub(super) fn res_split_square_free(&mut self, p: Poly, relation: Relation) -> Flow {
        if p.main_degree() == 1 {
            return self.accept_square_free(&p, p.clone(), relation);
        }
        let mut separant = self.kernel.ring.residue(p.separant());
        // The discriminant of r(x^k) is a product of powers of r(0) and of the discriminant of r.
        let stride = strides(&p)[0];
        if stride > 1
            && self.kernel.ring.prime_field.is_none()
            && self.exclude_zero(&p, relation)?
        {
            if stride == p.main_degree() {
                return self.accept_square_free(&p, p.clone(), relation);
            }
            separant = separant.div_exact(&Poly::power_of(p.main_var(), stride - 1));
        }
        self.resume(Comparison::new(Goal::SquareFree(relation), p, separant))
    }

    /// Splits so that 0 is no root of the condition `p`, unless it always is. The fork starts anew.
    fn exclude_zero(&mut self, p: &Poly, relation: Relation) -> Flow<bool> {
        let at_zero = self.reduce(&p.truncated(p.main_var(), 1))?;
        if at_zero.is_zero() {
            return Ok(false);
        }
        if let Some(vanishing) = self.split(&at_zero, Cause::Discriminant)?
            && vanishing.triangular.get(p.main_var()) != Some(p)
        {
            enqueue(vanishing, relation, p.clone());
        }
        Ok(true)
    }

    /// Carries a comparison through, in this branch.
    pub(super) fn resume(&mut self, comparison: Comparison) -> Flow {
        let (relation, condition) = comparison.condition();
        let occupant = self.branch.triangular.divisor(comparison.leader(), self.kernel.ring);
        // A lower differential equation may have taken over the leader in the meantime.
        let intact = match comparison.goal {
            Goal::Gcd | Goal::Divide => occupant == Some(&comparison.p),
            Goal::SquareFree(Relation::Equation) => occupant.is_none_or(|p| *p == comparison.p),
            _ => occupant.is_none(),
        };
        if !intact {
            enqueue(&mut self.branch, relation, condition.clone());
            return Ok(());
        }
        if let Some(prime) = self.kernel.ring.characteristic()
            && comparison.q.degree(comparison.leader()) == 0
        {
            return self.treat_constant_separant(comparison, prime);
        }
        let gcd = self.res_split(&comparison)?;
        self.conclude(comparison, gcd)
    }

    /// The gcd by modular methods, where the lower equations leave finitely many solutions.
    fn gcd_over_tower(&self, Comparison { goal, p, q, .. }: &Comparison) -> Flow<Option<Gcd>> {
        // The proof needs the cofactors, which is worth it if one is wanted or the input has swollen.
        if matches!(goal, Goal::Gcd)
            && p.raw().height_bits().max(q.raw().height_bits()) < SWOLLEN_BITS
        {
            return Ok(None);
        }
        if !self.strategy.towers
            || p.main_degree().min(q.main_degree()) < 2
            || p.len() + q.len() < SMALL_TERMS
        {
            return Ok(None);
        }
        let found = self.branch.triangular.gcd(p, q, self.kernel)?;
        Ok(found.map(|(gcd, cofactor)| match gcd.degree(p.main_var()) {
            0 => Gcd::One,
            _ => Gcd::Proper(gcd, Some(cofactor)),
        }))
    }

    fn conclude(&mut self, comparison: Comparison, gcd: Gcd) -> Flow {
        let relation = comparison.condition().0;
        let Comparison { goal, p, q, .. } = comparison;
        let known = self.branch.known(p.main_var());
        let ring = self.kernel.ring;
        let may_be_inseparable =
            ring.characteristic().is_some_and(|prime| prime <= p.main_degree().into());
        match (goal, gcd) {
            (Goal::Gcd | Goal::Divide, Gcd::Degenerate) => {
                enqueue(&mut self.branch, relation, q.tail())
            }
            (goal @ Goal::SquareFree(_), Gcd::Degenerate) if may_be_inseparable => {
                return self.resume(Comparison::new(goal, p, q.tail()));
            }
            (Goal::SquareFree(_), Gcd::Proper(gcd, _)) if may_be_inseparable => {
                let part = self.quotient(&p, Gcd::Proper(gcd.clone(), None))?.ok_or(Halt::Empty)?;
                return self.keep_hidden_roots(&p, part, gcd, relation);
            }
            (_, Gcd::Degenerate) | (Goal::Gcd, Gcd::One) => return Err(Halt::Empty),
            (Goal::Gcd, Gcd::Proper(gcd, _)) => self.replace_equation(&p, gcd, known),
            (Goal::Divide, Gcd::One) => {}
            (Goal::Divide, gcd) => {
                let quotient = self.quotient(&p, gcd)?.ok_or(Halt::Empty)?;
                self.replace_equation(&p, quotient, known);
                if known < Known::SquareFree {
                    enqueue(&mut self.branch, relation, q);
                }
            }
            (Goal::SquareFree(_), gcd) => {
                let part = self.quotient(&p, gcd)?.ok_or(Halt::Empty)?;
                return self.accept_square_free(&p, part, relation);
            }
            (Goal::Lcm(others), gcd) => {
                if let Some(rest) = self.quotient(&p, gcd)? {
                    return self.settle(rest, others);
                }
            }
        }
        Ok(())
    }

    /// `p / gcd`, or `None` if that has degree 0.
    fn quotient(&self, p: &Poly, gcd: Gcd) -> Flow<Option<Poly>> {
        let Gcd::Proper(gcd, cofactor) = gcd else {
            return Ok(Some(p.clone()));
        };
        if gcd.main_degree() == p.main_degree() {
            return Ok(None);
        }
        if cofactor.is_some() {
            return Ok(cofactor);
        }
        let quotient = self.kernel.pquo(&self.reduce_coefficients(p)?, &gcd)?;
        self.primitive(&quotient).map(Some)
    }

    /// A polynomial whose initial does not vanish, reduced and without its content.
    fn primitive(&self, p: &Poly) -> Flow<Poly> {
        Ok(self.kernel.primitive_part(&self.reduce_coefficients(p)?)?)
    }

    pub(super) fn replace_equation(&mut self, old: &Poly, new: Poly, known: Known) {
        if self.branch.triangular.get(old.main_var()).is_some() {
            self.branch.withdraw(old.main_var());
        }
        self.branch.equations.push(Queued::new(new, known));
    }

    pub(super) fn accept_square_free(&mut self, p: &Poly, part: Poly, relation: Relation) -> Flow {
        let leader = p.main_var();
        if relation == Relation::Inequation {
            let others = self.branch.settled.get(leader).cloned().unwrap_or_default();
            return self.settle(part, others);
        }
        if self.branch.triangular.get(leader) == Some(&part) {
            self.branch.postponed.remove(leader);
        } else {
            self.replace_equation(p, part, Known::SquareFree);
        }
        Ok(())
    }

    /// The lcm step: makes the square-free inequation `p` coprime to `others`, and puts it in place.
    /// The settled inequations stay as they are, so both survive in every branch.
    fn settle(&mut self, p: Poly, mut others: Vec<Poly>) -> Flow {
        // Distinct irreducible polynomials in the leader alone are coprime.
        let ring = self.kernel.ring;
        let univariate = |f: &Poly| {
            f.unknowns().len() == 1
                && ring.minimal_polynomials().is_empty()
                && self.branch.facts.contains(f)
        };
        if univariate(&p) {
            others.retain(|q| *q == p || !univariate(q));
        }
        if let Some(q) = others.pop() {
            self.branch.suspended.push(Comparison::new(Goal::Lcm(others), p, q));
            return Ok(());
        }
        let factors = self.primitive_factors(&p)?;
        self.branch.settled.entry(p.main_var().clone()).or_default().extend(factors);
        Ok(())
    }
}
