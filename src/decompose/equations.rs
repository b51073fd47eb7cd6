//! Placing equations in the triangular set.

use super::branch::{Known, Queued};
use super::frontier::Cause;
use super::step::{Flow, Halt, Step};
use crate::algebra::{Phase, groebner};
use crate::control::Metered;
use crate::poly::{Poly, Var};
use crate::ranking::Role;
use crate::system::Relation;

/// An equation with fewer terms is reduced before it is factored.
const FEW_TERMS: usize = 20;

impl Step<'_> {
    /// Queues consequences from a Gröbner basis.
    pub(super) fn add_consequences(&mut self) -> Metered<()> {
        let given: Vec<_> =
            self.branch.equations.iter().map(|queued| queued.poly.clone()).collect();
        if given.iter().any(|p| p.leader().is_some()) {
            let found = self
                .kernel
                .timed(Phase::Groebner, || groebner::consequences(&given, self.kernel.meter))?;
            found.into_iter().for_each(|p| self.branch.queue(p));
        }
        Ok(())
    }

    /// Queues an equation, after splitting on its factors where reduction would hide them.
    pub(super) fn queue_by_factors(&mut self, mut p: Poly) -> Flow {
        let (triangular, ring) = (&self.branch.triangular, self.kernel.ring);
        if self.strategy.eager
            && p.len() >= FEW_TERMS
            && triangular.is_reducible(&p, ring)
            && !triangular.fixes(p.vars(), ring)
            && triangular.is_regular(&p, self.kernel)?
        {
            let mut factors = self.doubtful_factors(&p)?;
            p = factors.pop().ok_or(Halt::Empty)?;
            for factor in factors {
                self.fork(Cause::Factor, vec![factor.clone()]).queue(factor.clone());
                self.assume_nonzero(factor);
            }
        }
        self.branch.queue(p);
        Ok(())
    }

    /// Reduces an equation; `None` if it holds already.
    pub(super) fn reduce_queued(&self, mut queued: Queued) -> Flow<Option<Queued>> {
        let p = &queued.poly;
        let reductor = |x| self.branch.triangular.reductor(x, p.main_degree(), self.kernel.ring);
        if queued.known > Known::Nothing && p.leader().is_some_and(|x| reductor(x).is_none()) {
            queued.poly = self.reduce_coefficients(p)?;
            return Ok(Some(queued));
        }
        let reduced = self.reduce(p)?;
        match reduced.leader() {
            Some(_) => Ok(Some(Queued::new(reduced, Known::Nothing))),
            None if reduced.is_zero() => Ok(None),
            None => Err(Halt::Empty),
        }
    }

    pub(super) fn treat_equation(&mut self, queued: Queued) -> Flow {
        let Some(queued) = self.reduce_queued(queued)? else {
            return Ok(());
        };
        if let Some(parts) = self.separate(&queued.poly) {
            parts.into_iter().for_each(|part| self.branch.queue(part));
            return Ok(());
        }
        let mut factors = match queued.known {
            Known::Nothing => self.doubtful_factors(&queued.poly)?,
            _ => self.primitive_factors(&queued.poly)?,
        };
        factors.retain(|f| !self.branch.facts.contains(f));
        let last = Queued { poly: factors.pop().ok_or(Halt::Empty)?, ..queued.clone() };
        if factors.is_empty() {
            return self.place(last);
        }
        for poly in factors {
            let vanishing = self.fork(Cause::Factor, vec![poly.clone()]);
            vanishing.equations.push(Queued { poly: poly.clone(), ..queued.clone() });

            // The factors of a square-free polynomial exclude each other as they are.
            if queued.known < Known::SquareFree {
                self.assume_nonzero(poly);
            }
        }
        self.branch.equations.push(last);
        Ok(())
    }

    /// The coefficients of an independent variable on which nothing else in `p` depends.
    /// They all vanish, as differentiating would find more slowly.
    fn separate(&self, p: &Poly) -> Option<Vec<Poly>> {
        let ring = self.kernel.ring;
        let explicit = p.vars().iter().rev().take_while(|var| var.is_ground()).find(|x| {
            let Role::Independent(k) = ring.symbol(x).role else { return false };
            p.vars().iter().all(|var| var == *x || !ring.varies(var, k))
        })?;
        Some(p.coefficients(explicit))
    }

    /// Requires a reduced irreducible equation, with no lower one queued.
    fn place(&mut self, mut queued: Queued) -> Flow {
        let q = queued.poly.clone();
        let occupant = self.branch.triangular.get(q.main_var()).cloned();
        let linear = q.main_degree() == 1;
        if let Some(p) = occupant.filter(|_| !(linear && self.strategy.displace)) {
            return self.res_split_gcd(p, q);
        }
        if queued.known == Known::Nothing {
            self.init_split(&q, Relation::Equation)?;
        }
        queued.known = queued.known.max(if linear { Known::SquareFree } else { Known::Initial });
        if queued.known < Known::SquareFree && self.kernel.ring.is_differential() {
            return self.res_split_square_free(q, Relation::Equation);
        }
        self.insert_equation(queued)
    }

    /// InsertEquation: puts a reduced equation with a non-vanishing initial in the triangular set.
    ///
    /// Conditions whose leader is the new one or a derivative of it return to the queue. In a
    /// differential ring the equation must be square-free; its non-admissible prolongations are
    /// left to the completion, which forms each only when it is selected.
    fn insert_equation(&mut self, Queued { poly, known, ancestor }: Queued) -> Flow {
        let ring = self.kernel.ring;
        let leader = poly.main_var();
        let branch = &mut self.branch;
        let placed = branch.triangular.equations().range(leader..).map(|(x, _)| x);
        for x in placed.filter(|x| leader.divides(x)).cloned().collect::<Vec<_>>() {
            let displaced = branch.withdraw(&x);
            branch.equations.push(displaced);
        }
        branch.settled.retain(|x, factors| {
            branch.inequations.extend(factors.iter().filter(|_| leader.divides(x)).cloned());
            !leader.divides(x)
        });
        branch.triangular.insert(poly.clone());

        branch.changed = true;
        branch.stale_from = branch.stale_from.iter().chain([leader]).min().cloned();
        if known < Known::SquareFree {
            branch.postponed.insert(leader.clone());
        }
        if ring.is_differential() {
            branch.completion.record(leader, ancestor);
            // The leader does not depend on these variables, but its coefficients may.
            for k in (0..ring.derivations()).filter(|&k| !ring.symbol(leader).arguments[k]) {
                branch.queue(self.kernel.derivative(&poly, k)?);
            }
            if poly.main_degree() > 1 {
                let separant = self.factors(&poly.separant())?;
                self.branch
                    .facts
                    .extend(separant.into_iter().filter(|f| f.leader() == Some(leader)));
            }
        }
        Ok(())
    }

    pub(super) fn treat_postponed(&mut self, leader: &Var) -> Flow {
        self.res_split_square_free(
            self.branch.triangular.equations()[leader].clone(),
            Relation::Equation,
        )
    }

    /// Reduces the coefficients of the lowest placed equations, while `wanted` holds of the leader.
    /// Tells whether one of them fell into factors and went back to the queue.
    pub(super) fn refresh_equations(&mut self, wanted: impl Fn(&Var) -> bool) -> Flow<bool> {
        while let Some(from) = self.branch.stale_from.take() {
            let triangular = &self.branch.triangular;
            let is_stale = |(x, p): &(&Var, &Poly)| {
                !wanted(x) || triangular.first_reducible(p, 1, self.kernel.ring).is_some()
            };
            let Some((leader, p)) = triangular.equations().range(from..).find(is_stale) else {
                break;
            };
            let leader = leader.clone();
            self.branch.stale_from = Some(leader.clone());
            if !wanted(&leader) {
                break;
            }
            let reduced = self.reduce_coefficients(p)?;
            match &self.primitive_factors(&reduced)?[..] {
                [only] if only.main_degree() == reduced.main_degree() => {
                    self.branch.triangular.insert(only.clone());
                }
                _ => {
                    let queued = self.branch.withdraw(&leader);
                    self.branch.equations.push(Queued::new(reduced, queued.known));
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
