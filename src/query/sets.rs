//! Operations on sets of solutions. A set is a list of disjoint simple systems.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::count::counting_polynomial;
use crate::decompose::{Branch, Solver};
use crate::error::Result;
use crate::poly::{Frame, Poly, Var};
use crate::ranking::Ring;
use crate::system::{Conditions, Fibre, Relation, Simple};

#[derive(Clone, Copy)]
pub struct Sets<'a> {
    pub ring: &'a Arc<Ring>,
    pub solver: &'a Solver,
}

/// Whether one system has an equation of which the other forbids every factor.
fn exclude_each_other(a: &Simple, b: &Simple) -> bool {
    let forbids = |inequation: &Fibre, equation: &Fibre| {
        (inequation.relation, equation.relation) == (Relation::Inequation, Relation::Equation)
            && equation.factors.iter().all(|f| inequation.factors.contains(f))
    };
    a.fibres.iter().any(|(x, f)| b.fibres.get(x).is_some_and(|g| forbids(f, g) || forbids(g, f)))
}

impl Sets<'_> {
    pub fn solve(&self, conditions: &Conditions) -> Result<Vec<Simple>> {
        self.solver.solve(self.ring, &[Branch::new(conditions)])
    }

    pub fn merged(&self, systems: Vec<Simple>) -> Result<Vec<Simple>> {
        self.solver.merged(self.ring, systems)
    }

    /// The set of systems from another ring; `rename` must keep distinct variables distinct.
    /// Unless they are `simple`, their inequations need not be square-free or coprime.
    pub fn import(
        &self,
        systems: &[Simple],
        simple: bool,
        rename: impl Fn(&Var) -> Var,
    ) -> Result<Vec<Simple>> {
        let (mut all, mut changed) = (Vec::new(), false);
        for system in systems {
            let factors = || system.fibres.values().flat_map(|fibre| &fibre.factors);
            self.solver.charge(factors().map(|f| 200 * f.len() as u64).sum())?;
            // Being simple depends only on the order of the variables that occur.
            if simple && Frame::of(factors()).vars().iter().map(&rename).is_sorted_by(|a, b| a > b)
            {
                all.push(system.fibres.values().map(|fibre| fibre.renamed(&rename)).collect());
            } else {
                all.extend(self.solve(&system.conditions().map(|p| p.renamed(&rename)))?);
                changed = true;
            }
        }
        if changed { self.merged(all) } else { Ok(all) }
    }

    /// The solutions in `set` that satisfy `more`.
    pub fn restriction(&self, set: &[Simple], more: &Conditions) -> Result<Vec<Simple>> {
        let roots: Vec<_> = set.iter().map(|system| Branch::within(system, more)).collect();
        self.solver.solve(self.ring, &roots)
    }

    pub fn satisfies_somewhere(&self, system: &Simple, more: &Conditions) -> Result<bool> {
        Ok(!self.solver.is_empty(self.ring, Branch::within(system, more))?)
    }

    pub fn meet(&self, a: &Simple, b: &Simple) -> Result<bool> {
        self.solver.charge(200)?;
        Ok(a == b || !exclude_each_other(a, b) && self.satisfies_somewhere(a, &b.conditions())?)
    }

    pub fn intersection(&self, left: &[Simple], right: &[Simple]) -> Result<Vec<Simple>> {
        let mut common = Vec::new();
        for a in left {
            self.solver.charge(200 * right.len() as u64)?;
            if right.contains(a) {
                common.push(a.clone());
                continue;
            }
            for b in right.iter().filter(|b| !exclude_each_other(a, b)) {
                common.extend(self.restriction(std::slice::from_ref(a), &b.conditions())?);
            }
        }
        self.merged(common)
    }

    /// The solutions of `a` outside `b`, by the lowest condition of `b` that fails.
    fn outside(&self, a: &Simple, b: &Simple) -> Result<Vec<Simple>> {
        let (mut roots, mut lower) = (Vec::new(), Conditions::default());
        for fibre in b.fibres.values().filter(|&f| a.fibres.get(f.leader()) != Some(f)) {
            let (mut failing, product) = (lower.clone(), Poly::product(&fibre.factors));
            if fibre.relation == Relation::Equation {
                failing.inequations.extend(fibre.factors.iter().cloned());
                lower.equations.push(product);
            } else {
                failing.equations.push(product);
                lower.inequations.extend(fibre.factors.iter().cloned());
            }
            roots.push(Branch::within(a, &failing));
        }
        self.solver.solve(self.ring, &roots)
    }

    pub fn difference(&self, left: &[Simple], right: &[Simple]) -> Result<Vec<Simple>> {
        let mut rest = Vec::new();
        for a in left.iter().filter(|a| !right.contains(a)) {
            let mut pieces = vec![a.clone()];
            for b in right {
                if pieces.len() > 1 && !self.meet(a, b)? {
                    continue;
                }
                for piece in std::mem::take(&mut pieces) {
                    pieces.extend(if self.meet(&piece, b)? {
                        self.outside(&piece, b)?
                    } else {
                        vec![piece]
                    });
                }
            }
            rest.extend(pieces);
        }
        self.merged(rest)
    }

    pub fn union(&self, left: &[Simple], right: &[Simple]) -> Result<Vec<Simple>> {
        self.merged([left, &self.difference(right, left)?].concat())
    }

    /// The set of the solutions of simple systems that may overlap.
    pub fn disjoint(&self, mut systems: Vec<Simple>) -> Result<Vec<Simple>> {
        let mut seen = FxHashSet::default();
        systems.retain(|system| seen.insert(system.clone()));
        // Large systems stay whole, and often hold the small ones.
        systems.sort_by_key(|system| system.with_relation(Relation::Equation).count());
        let mut set = Vec::new();
        for system in systems {
            set.extend(self.difference(&[system], &set)?);
        }
        self.merged(set)
    }

    /// For algebraic sets. A subset with the same counting polynomial is the whole set.
    pub fn count_alike(&self, left: &[Simple], right: &[Simple]) -> bool {
        let unknowns = self.ring.unknowns().len();
        let count = |set: &[Simple]| counting_polynomial(set.iter(), unknowns, &Var::auxiliary(0));
        count(left) == count(right)
    }

    pub fn is_subset(&self, left: &[Simple], right: &[Simple]) -> Result<bool> {
        for a in left.chunks(1) {
            let inside = match self.ring.is_differential() {
                true => self.difference(a, right)?.is_empty(),
                false => self.count_alike(a, &self.intersection(a, right)?),
            };
            if !inside {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn are_equal(&self, left: &[Simple], right: &[Simple]) -> Result<bool> {
        if self.ring.is_differential() {
            return Ok(self.is_subset(left, right)? && self.is_subset(right, left)?);
        }
        Ok(self.count_alike(left, right) && self.is_subset(left, right)?)
    }
}
