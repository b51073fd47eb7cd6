//! Square-freeness in characteristic p, where a derivative can vanish without a multiple root.

use super::branch::Known;
use super::frontier::Cause;
use super::split::{Comparison, enqueue};
use super::step::{Flow, Halt, Step};
use crate::poly::{Poly, Var};
use crate::system::Relation;

impl Step<'_> {
    /// Concludes a square-freeness test in which what is left of the separant lacks the leader.
    pub(super) fn treat_constant_separant(&mut self, comparison: Comparison, prime: u64) -> Flow {
        let (relation, p) = comparison.condition();
        let separant = self.reduce(&comparison.q)?;
        if separant.is_zero() {
            return self.treat_inseparable(p, relation, prime);
        }
        if let Some(vanishing) = self.split(&separant, Cause::Discriminant)? {
            vanishing.suspended.push(Comparison { q: Poly::zero(), ..comparison.clone() });
        }
        self.accept_square_free(p, p.clone(), relation)
    }

    /// Replaces `p` by the square-free `part` and by `gcd`, its gcd with the separant. A root whose
    /// multiplicity the characteristic divides is a root of the gcd alone.
    pub(super) fn keep_hidden_roots(
        &mut self,
        p: &Poly,
        part: Poly,
        gcd: Poly,
        relation: Relation,
    ) -> Flow {
        if relation == Relation::Inequation {
            enqueue(&mut self.branch, relation, gcd);
            return self.accept_square_free(p, part, relation);
        }
        self.replace_equation(p, part.clone(), Known::SquareFree);
        self.fork(Cause::Factor, vec![part.clone()]);
        self.branch.equations.pop();
        self.branch.queue(gcd);
        enqueue(&mut self.branch, Relation::Inequation, part);
        Ok(())
    }

    /// Requires that the separant of `p` vanishes at every solution below its leader.
    fn treat_inseparable(&mut self, p: &Poly, relation: Relation, prime: u64) -> Flow {
        let (x, branch) = (p.main_var(), &self.branch);
        let pending = [branch.postponed.first(), branch.inequations.get_min().map(Poly::main_var)];
        let waits = pending.into_iter().flatten().any(|lower| lower < x);
        let reduced = self.reduce_coefficients(p)?;
        let next = if waits || self.factors(&reduced)? != [p.clone()] || reduced != *p {
            reduced
        } else if branch.triangular.fixes(&p.vars()[1..], self.kernel.ring) {
            self.frobenius_root(p, prime as u32)?
        } else {
            return Err(Halt::Inseparable(x.symbol()));
        };
        match relation {
            Relation::Equation => self.replace_equation(p, next, Known::Initial),
            Relation::Inequation => enqueue(&mut self.branch, relation, next),
        }
        Ok(())
    }

    /// A polynomial whose `prime`-th power has the roots of `p`. Over finitely many points the
    /// Frobenius map has a finite order, so its inverse is one of its powers.
    fn frobenius_root(&self, p: &Poly, prime: u32) -> Flow<Poly> {
        let x = p.main_var();
        let with_exponents = |f: &Poly, change: &dyn Fn(&Var, u32) -> u32| {
            f.with_monomials(|powers| powers.iter_mut().for_each(|(var, e)| *e = change(var, *e)))
        };
        let deflated = with_exponents(p, &|var, e| if var == x { e / prime } else { e });
        let mut root = deflated.clone();
        loop {
            self.kernel.meter.charge(10_000)?;
            let twisted = with_exponents(&root, &|var, e| if var == x { e } else { e * prime });
            let twisted = self.reduce_coefficients(&twisted)?;
            let cross = &(&twisted * &deflated.initial()) - &(&deflated * &twisted.initial());
            let is_zero = |c: &Poly| self.reduce(c).map(|c| c.is_zero());
            if cross.coefficients(x).iter().try_fold(true, |all, c| Flow::Ok(all && is_zero(c)?))? {
                return Ok(root);
            }
            root = twisted;
        }
    }
}
