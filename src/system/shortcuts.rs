//! Modular shortcuts modulo a triangular set. Each guess is proved by exact reduction.

use std::collections::BTreeSet;

use super::Triangular;
use super::triangular::prolong;
use crate::algebra::{Kernel, Phase, cost, tower};
use crate::control::Metered;
use crate::poly::{Frame, Poly, Var};
use crate::ranking::Ring;

/// Polynomials with smaller coefficients are not worth shrinking.
const SMALL_BITS: u64 = 256;

/// Modulo equations with fewer terms, exact reduction is quick.
const FEW_TERMS: usize = 30;

impl Triangular {
    /// The equations that `vars` depend on, lowest first, and the variables that they leave free.
    /// `extra` stands in for the equation of its leader.
    fn tower<'a>(
        &'a self,
        vars: impl IntoIterator<Item = &'a Var>,
        extra: Option<&'a Poly>,
        ring: &'a Ring,
    ) -> (Vec<&'a Poly>, Vec<&'a Var>) {
        let mut open: BTreeSet<_> = vars.into_iter().chain(extra.map(Poly::main_var)).collect();
        let (mut tower, mut free) = (Vec::new(), Vec::new());
        while let Some(var) = open.pop_last() {
            let own = extra.filter(|e| e.main_var() == var);
            match own.or_else(|| self.get(var)).or_else(|| ring.minimal_polynomial(var)) {
                Some(equation) => {
                    open.extend(&equation.vars()[1..]);
                    tower.push(equation);
                }
                None => free.push(var),
            }
        }
        tower.reverse();
        (tower, free)
    }

    /// Whether the equations leave finitely many values for `vars`, all of them algebraic numbers.
    pub fn fixes(&self, vars: &[Var], ring: &Ring) -> bool {
        self.tower(vars, None, ring).1.is_empty()
    }

    /// Whether a modular image proves that `p` has no zero in common with the set and `extra`.
    pub fn never_vanishes(&self, p: &Poly, extra: Option<&Poly>, kernel: Kernel) -> Metered<bool> {
        let own = |var: &Var| extra.is_some_and(|e| e.main_var() == var);
        if p.unknowns().iter().any(|var| !own(var) && self.get(var).is_none()) {
            return Ok(false);
        }
        let (tower, free) = self.tower(p.vars(), extra, kernel.ring);
        Ok(free.iter().all(|var| var.is_ground()) && kernel.is_unit_modulo(p, &tower)?)
    }

    /// Whether a modular image proves that `p` has no zero in common with the set and its
    /// prolongations. It is tried only where they leave no derivative free and reduction would swell.
    pub fn excludes(&self, p: &Poly, kernel: Kernel) -> Metered<bool> {
        let swells = |e: &Poly| e.main_degree() > 1 && e.len() >= FEW_TERMS;
        let divisors = self.prolonged_tower(p, kernel.ring, |equation, _| Ok(equation.clone()))?;
        if !divisors.is_some_and(|divisors| divisors.iter().any(swells)) {
            return Ok(false);
        }
        match self
            .prolonged_tower(p, kernel.ring, |equation, var| prolong(equation, var, kernel))?
        {
            Some(tower) => kernel.is_unit_modulo(p, &tower.iter().collect::<Vec<_>>()),
            None => Ok(false),
        }
    }

    /// What `lift` makes of the divisor of each variable that `p` depends on, lowest first.
    /// `None` if a variable outside the coefficient field has none.
    fn prolonged_tower(
        &self,
        p: &Poly,
        ring: &Ring,
        lift: impl Fn(&Poly, &Var) -> Metered<Poly>,
    ) -> Metered<Option<Vec<Poly>>> {
        if p.unknowns().iter().rev().any(|var| self.divisor(var, ring).is_none()) {
            return Ok(None);
        }
        let (mut open, mut tower) = (p.vars().iter().cloned().collect::<BTreeSet<_>>(), Vec::new());
        while let Some(var) = open.pop_last() {
            match self.divisor(&var, ring) {
                Some(divisor) => {
                    let equation = lift(divisor, &var)?;
                    open.extend(equation.vars()[1..].iter().cloned());
                    tower.push(equation);
                }
                None if var.is_ground() => {}
                None => return Ok(None),
            }
        }
        tower.reverse();
        Ok(Some(tower))
    }

    /// Whether a modular image proves that `p` vanishes on no whole component.
    pub fn is_regular(&self, p: &Poly, kernel: Kernel) -> Metered<bool> {
        let tower = self.tower(p.vars(), None, kernel.ring).0;
        Ok(tower.is_empty() || kernel.is_unit_modulo(p, &tower)?)
    }

    /// A multiple of the reduced `p` by a unit, with smaller coefficients if one is found.
    /// Pseudo-division multiplies by algebraic numbers, which no integer content removes.
    pub(super) fn shrink(&self, p: Poly, kernel: Kernel) -> Metered<Poly> {
        if p.raw().height_bits() < SMALL_BITS || p.leader().is_none() {
            return Ok(p);
        }
        let algebraic =
            p.vars()[1..].iter().filter(|&var| self.fixes(std::slice::from_ref(var), kernel.ring));
        let tower = self.tower(algebraic, None, kernel.ring).0;
        if tower.is_empty() {
            return Ok(p);
        }
        let guess =
            kernel.timed(Phase::Lifting, || tower::guess_smaller(&p, &tower, kernel.meter))?;
        match guess {
            Some(guess) if self.are_associates(&guess, &p, &tower, kernel)? => Ok(guess),
            _ => Ok(p),
        }
    }

    /// Whether `a` is a multiple of `b` by a unit of the tower.
    fn are_associates(&self, a: &Poly, b: &Poly, tower: &[&Poly], kernel: Kernel) -> Metered<bool> {
        if a.is_zero() || a.leader() != b.leader() {
            return Ok(false);
        }
        let [of_a, of_b] = [a, b].map(|p| tower::outer_initial(p, tower));
        if !kernel.is_unit_modulo(&of_a, tower)? || !kernel.is_unit_modulo(&of_b, tower)? {
            return Ok(false);
        }
        let difference = &product(a, &of_b, kernel)? - &product(b, &of_a, kernel)?;
        Ok(reduce_by(difference, tower, kernel)?.is_zero())
    }

    /// The gcd of two polynomials with one leader at every solution of the lower equations, and the
    /// cofactor of `p`. `None` unless those leave no variable of the two free and the guess holds.
    pub fn gcd(&self, p: &Poly, q: &Poly, kernel: Kernel) -> Metered<Option<(Poly, Poly)>> {
        let x = p.main_var();
        let (tower, free) =
            self.tower(p.vars()[1..].iter().chain(&q.vars()[1..]), None, kernel.ring);
        if !free.is_empty() || tower.iter().all(|equation| equation.main_degree() == 1) {
            return Ok(None);
        }
        let (p, q) = (&self.reduce_coefficients(p, kernel)?, &self.reduce_coefficients(q, kernel)?);
        if p.degree(x) == 0 || q.degree(x) == 0 {
            return Ok(None);
        }
        let tower = self.tower(p.vars()[1..].iter().chain(&q.vars()[1..]), None, kernel.ring).0;
        if tower.is_empty() {
            return Ok(None);
        }
        let guess =
            kernel.timed(Phase::Lifting, || tower::guess_gcd(p, q, x, &tower, kernel.meter))?;
        let Some([gcd, of_p, of_q]) = guess else {
            return Ok(None);
        };
        for (cofactor, whole) in [(&of_p, p), (&of_q, q)] {
            if !self.are_associates(&product(&gcd, cofactor, kernel)?, whole, &tower, kernel)? {
                return Ok(None);
            }
        }
        Ok(Some((gcd, of_p)))
    }
}

fn product(a: &Poly, b: &Poly, kernel: Kernel) -> Metered<Poly> {
    let frame = Frame::of([a, b]);
    Ok(frame.extract(cost::mul(&frame.embed(a), &frame.embed(b), kernel.meter)?))
}

fn reduce_by(mut p: Poly, tower: &[&Poly], kernel: Kernel) -> Metered<Poly> {
    for equation in tower.iter().rev() {
        if p.degree(equation.main_var()) >= equation.main_degree() {
            p = kernel.remainder(&p, equation)?;
        }
    }
    Ok(p)
}
