//! Triangular sets of equations, and reduction modulo them.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::algebra::Kernel;
use crate::control::Metered;
use crate::poly::{Poly, Var};
use crate::ranking::Ring;
use crate::ranking::janet::JanetTree;

/// At most one equation for each leader. Its user sees to it that initials, and in a differential
/// ring separants, vanish at no solution.
#[derive(Clone, Debug, Default)]
pub struct Triangular {
    equations: BTreeMap<Var, Poly>,
    tree: Arc<JanetTree>,
}

impl Triangular {
    pub fn new<'a>(equations: impl IntoIterator<Item = &'a Poly>) -> Self {
        let mut set = Self::default();
        equations.into_iter().for_each(|p| set.insert(p.clone()));
        set
    }

    pub fn equations(&self) -> &BTreeMap<Var, Poly> {
        &self.equations
    }

    pub fn get(&self, leader: &Var) -> Option<&Poly> {
        self.equations.get(leader)
    }

    /// Whether a variable of `p` leads an equation.
    pub fn constrains(&self, p: &Poly) -> bool {
        p.vars().iter().any(|var| self.equations.contains_key(var))
    }

    pub fn tree(&self) -> &JanetTree {
        &self.tree
    }

    pub fn insert(&mut self, p: Poly) {
        let leader = p.main_var().clone();
        if self.equations.insert(leader.clone(), p).is_none() && !leader.orders().is_empty() {
            Arc::make_mut(&mut self.tree).insert(&leader);
        }
    }

    pub fn remove(&mut self, leader: &Var) -> Option<Poly> {
        if !leader.orders().is_empty() {
            Arc::make_mut(&mut self.tree).remove(leader);
        }
        self.equations.remove(leader)
    }

    /// The equation that has `var` as its leader, or as that of an admissible prolongation.
    pub fn divisor<'a>(&'a self, var: &Var, ring: &'a Ring) -> Option<&'a Poly> {
        match (var.is_ground(), ring.is_differential()) {
            (true, _) => ring.minimal_polynomial(var),
            (false, true) => self.get(self.tree.divisor(var)?),
            (false, false) => self.get(var),
        }
    }

    /// The equation that reduces `var^degree`, perhaps after admissible prolongation.
    pub fn reductor<'a>(&'a self, var: &Var, degree: u32, ring: &'a Ring) -> Option<&'a Poly> {
        self.divisor(var, ring).filter(|q| q.main_var() != var || q.main_degree() <= degree)
    }

    /// The highest variable of `p`, from its `start`-th on, that can be reduced, and by what.
    pub fn first_reducible<'a>(
        &'a self,
        p: &Poly,
        start: usize,
        ring: &'a Ring,
    ) -> Option<(Var, &'a Poly)> {
        let mut powers = p.vars().iter().zip(p.degrees()).skip(start);
        powers.find_map(|(var, &degree)| self.reductor(var, degree, ring).map(|q| (var.clone(), q)))
    }

    pub fn is_reducible(&self, p: &Poly, ring: &Ring) -> bool {
        self.first_reducible(p, 0, ring).is_some()
    }

    /// Reduce: a polynomial that vanishes at the same solutions as `p`, with no reducible variable.
    ///
    /// Unlike the paper's, it reduces the coefficients too, and in the differential case it goes
    /// on while the reductor's rank is at most that of the polynomial.
    pub fn reduce(&self, p: &Poly, kernel: Kernel) -> Metered<Poly> {
        self.reduce_and_shrink(p, 0, kernel)
    }

    /// Like [`Self::reduce`], but the highest variable of `p` is left alone.
    pub fn reduce_coefficients(&self, p: &Poly, kernel: Kernel) -> Metered<Poly> {
        self.reduce_and_shrink(p, 1, kernel)
    }

    fn reduce_and_shrink(&self, p: &Poly, start: usize, kernel: Kernel) -> Metered<Poly> {
        if let Some(field) = kernel.ring.prime_field {
            return Ok(self.reduce_from(&p.modulo(field), start, kernel)?.monic(field));
        }
        if self.first_reducible(p, start, kernel.ring).is_none() {
            return Ok(p.normalized());
        }
        self.shrink(self.reduce_from(p, start, kernel)?, kernel)
    }

    fn reduce_from(&self, p: &Poly, mut start: usize, kernel: Kernel) -> Metered<Poly> {
        let mut p = p.clone();
        while let Some((var, equation)) = self.first_reducible(&p, start, kernel.ring) {
            p = kernel.remainder(&p, &prolong(equation, &var, kernel)?)?;
            start = p.vars().partition_point(|other| *other >= var);
        }
        Ok(p.normalized())
    }
}

/// The derivative of `equation` whose leader is `target`.
pub(super) fn prolong(equation: &Poly, target: &Var, kernel: Kernel) -> Metered<Poly> {
    let mut result = equation.clone();
    for (k, (to, from)) in target.orders().iter().zip(equation.main_var().orders()).enumerate() {
        for _ in *from..*to {
            result = kernel.derivative(&result, k)?;
        }
    }
    Ok(result)
}
