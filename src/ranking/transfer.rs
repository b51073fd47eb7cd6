//! Moving polynomials between rings.

use std::collections::BTreeMap;

use super::{DerivationOrder, Ring, Role, Symbol, block_rows};
use crate::poly::{Frame, Poly, Var};

impl Ring {
    /// `var` in a ring that has the same derivations, and its symbol under the same name.
    pub fn counterpart(&self, var: &Var, target: &Self) -> Var {
        target.var(target.by_name[&self.symbol(var).name], var.orders())
    }

    /// `p` in a ring that has a [`Self::counterpart`] of each of its variables.
    pub fn transfer(&self, p: &Poly, target: &Self) -> Poly {
        p.renamed(|var| self.counterpart(var, target))
    }

    /// Why `target` is not this ring with another ranking or more coefficients, if it is not.
    pub fn mismatch(&self, target: &Self) -> Option<String> {
        if self.symbols[..self.derivations] != target.symbols[..target.derivations] {
            return Some("the independent variables differ".to_owned());
        }
        if self.prime_field != target.prime_field {
            return Some("the characteristics differ".to_owned());
        }
        let in_both = |symbol: &Symbol, other: &Self| {
            let is_unknown = |role| matches!(role, Role::Unknown(_) | Role::Constant);
            other.find(&symbol.name).map(|i| &other.symbols[i]).is_some_and(|twin| {
                twin.arguments == symbol.arguments
                    && (twin.role == symbol.role
                        || is_unknown(twin.role) && is_unknown(symbol.role))
            })
        };
        let same_generator = |var: &Var| {
            let twin = self.counterpart(var, target);
            let moved = |p: &Poly| self.transfer(p, target);
            let slope = |k| {
                let (own, other) =
                    (self.derive(&Poly::var(var), k), target.derive(&Poly::var(&twin), k));
                &moved(own.numerator()) * other.denominator()
                    == &moved(own.denominator()) * other.numerator()
            };
            self.minimal_polynomial(var).map(moved).as_ref() == target.minimal_polynomial(&twin)
                && (0..self.derivations).all(slope)
        };
        let mut generators =
            (0..self.symbols.len()).filter(|&s| self.symbols[s].role == Role::Generator);
        let odd = (self.symbols.iter().find(|symbol| !in_both(symbol, target)))
            .or_else(|| {
                target.unknowns().iter().map(|x| target.symbol(x)).find(|s| !in_both(s, self))
            })
            .or_else(|| {
                generators.find(|&s| !same_generator(&self.base(s))).map(|s| &self.symbols[s])
            });
        odd.map(|symbol| format!("`{}` is not declared alike in both", symbol.name))
    }

    /// An algebraic ring with a variable for each of those in `polys`, in the same order.
    pub fn frozen<'a>(
        &'a self,
        polys: impl Iterator<Item = &'a Poly>,
        name: impl Fn(&Var) -> String,
    ) -> (Self, BTreeMap<Var, Var>) {
        let frame = Frame::of(polys.chain(&self.minimal_polynomials));
        let unknowns = frame.vars().iter().filter(|var| !var.is_ground()).count();
        let mut ring = Self::new(0, block_rows(0, &vec![0; unknowns], None, DerivationOrder::Lex));
        let mut copies = BTreeMap::new();
        for (column, var) in frame.vars().iter().enumerate().rev() {
            let role = if var.is_ground() { Role::Generator } else { Role::Unknown(column) };
            copies.insert(
                var.clone(),
                ring.declare(Symbol { name: name(var), role, arguments: Vec::new() }),
            );
        }
        let copy = |p: &Poly| p.renamed(|var| copies[var].clone());
        ring.minimal_polynomials = self.minimal_polynomials.iter().map(copy).collect();
        ring.prime_field = self.prime_field;
        (ring, copies)
    }
}
