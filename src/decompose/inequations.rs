//! Queueing and settling inequations.

use super::branch::Suspect;
use super::step::{Flow, Halt, Step};
use crate::poly::{Poly, Var};
use crate::system::Relation;

impl Step<'_> {
    /// Queues an irreducible inequation.
    pub(super) fn assume_nonzero(&mut self, factor: Poly) {
        self.branch.facts.insert(factor.clone());
        if self.branch.triangular.constrains(&factor) {
            self.branch.suspects.push(Suspect::Inequation(factor.clone()));
        }
        self.branch.inequations.insert(factor);
    }

    /// Queues the reduced factors of an inequation that was taken out of the branch.
    pub(super) fn replace_inequation(&mut self, p: &Poly) -> Flow {
        let reduced = self.reduce(p)?;
        if reduced.is_zero() {
            return Err(Halt::Empty);
        }
        if self.branch.triangular.never_vanishes(&reduced, None, self.kernel)? {
            return Ok(());
        }
        for factor in self.factors(&reduced)? {
            if factor.leader() == p.leader() || !self.branch.facts.contains(&factor) {
                self.assume_nonzero(factor);
            }
        }
        Ok(())
    }

    /// Requires that no equation is queued.
    pub(super) fn treat_inequation(&mut self, q: &Poly) -> Flow {
        self.branch.inequations.remove(q);
        if self.branch.triangular.is_reducible(q, self.kernel.ring) {
            return self.replace_inequation(q);
        }
        let leader = q.main_var();
        if let Some(p) = self.branch.triangular.get(leader) {
            return self.res_split_divide(p.clone(), q.clone());
        }
        self.refresh_inequations(leader)?;
        if self.branch.settled.get(leader).is_some_and(|settled| settled.contains(q)) {
            return Ok(());
        }
        self.init_split(q, Relation::Inequation)?;
        if !self.settings.simplify_inequations {
            self.branch.settled.entry(leader.clone()).or_default().push(q.clone());
            return Ok(());
        }
        self.res_split_square_free(q.clone(), Relation::Inequation)
    }

    /// Reduces the coefficients of the settled inequations with a leader.
    pub(super) fn refresh_inequations(&mut self, leader: &Var) -> Flow {
        let Some(settled) = self.branch.settled.remove(leader) else {
            return Ok(());
        };
        let mut fresh = Vec::new();
        for p in settled {
            if self.branch.triangular.is_reducible(&p, self.kernel.ring) {
                fresh.extend(self.primitive_factors(&self.reduce_coefficients(&p)?)?);
            } else {
                fresh.push(p);
            }
        }
        let mut seen = rustc_hash::FxHashSet::default();
        fresh.retain(|p| seen.insert(p.clone()));
        self.branch.settled.insert(leader.clone(), fresh);
        Ok(())
    }
}
