//! Results in the notations of other programs.

mod indeterminates;
pub mod json;
pub mod julia;
pub mod latex;
pub mod maple;
pub mod mathematica;
mod names;
pub mod sage;
pub mod singular;
mod symbolic;

use super::Scope;
use super::print::Printer;
use crate::field::Function;
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::{Ring, Role};
use crate::system::{Relation, Simple};

/// A result, with all that a notation says about it.
pub struct Listing<'a> {
    pub scope: &'a Scope,
    pub systems: Vec<&'a Simple>,
    pub seconds: f64,
    pub generic_only: bool,
    pub raw_inequations: bool,
}

impl Listing<'_> {
    fn ring(&self) -> &Ring {
        &self.scope.ring
    }

    /// Each symbol of the ring, not differentiated.
    fn bases(&self) -> impl Iterator<Item = Var> {
        (0..self.ring().symbols().len()).map(|symbol| self.ring().base(symbol))
    }

    /// The function and argument, if `var` stands for a value such as `exp(x)`.
    fn elementary(&self, var: &Var) -> Option<(Function, &Fraction)> {
        let found = self.scope.elementary.generators.iter().find(|(.., own)| own == var);
        found.map(|(function, argument, _)| (*function, argument))
    }

    /// The symbols that the user has named.
    fn named(&self) -> impl Iterator<Item = Var> {
        self.bases().filter(|var| self.elementary(var).is_none())
    }

    /// The derivations by which a function or generator varies.
    fn arguments(&self, var: &Var) -> Vec<usize> {
        let ring = self.ring();
        let is_function = !matches!(ring.symbol(var).role, Role::Independent(_));
        (0..ring.derivations()).filter(|&k| is_function && ring.varies(var, k)).collect()
    }

    /// What defines the user's generators, as expressions that vanish.
    fn generator_relations(&self, printer: &Printer) -> Vec<String> {
        let ring = self.ring();
        let slope = |var: &Var, k: usize| {
            let value = ring.derive(&Poly::var(var), k);
            let orders: Vec<_> = (0..ring.derivations()).map(|j| u32::from(j == k)).collect();
            // The ring has no variable for it, and printing needs no place in the ranking.
            let derivative = printer.var(&Var::new(Vec::new(), var.symbol(), &orders));
            let scaled = match value.denominator() {
                one if one.is_one() => derivative,
                scale => printer.factor(scale) + printer.times() + &derivative,
            };
            super::print::chain(vec![scaled, printer.poly(&-value.numerator())], " ")
        };
        let relations = |var: Var| match ring.minimal_polynomial(&var) {
            Some(p) => vec![printer.poly(p)],
            None => self.arguments(&var).into_iter().map(|k| slope(&var, k)).collect(),
        };
        let generators = self.named().filter(|var| ring.symbol(var).role == Role::Generator);
        generators.flat_map(relations).collect()
    }

    /// The equations and the inequations of each system.
    fn printed(&self, printer: &Printer) -> Vec<[Vec<String>; 2]> {
        let sides = |system: &&Simple| {
            [Relation::Equation, Relation::Inequation].map(|relation| {
                system.with_relation(relation).map(|f| printer.product(&f.factors)).collect()
            })
        };
        self.systems.iter().map(sides).collect()
    }

    /// The systems, a line each; `system` gets the equations and inequations, with commas between.
    fn rows(&self, printer: &Printer, system: fn(&str, &str) -> String) -> String {
        let row = |[equations, inequations]: [Vec<String>; 2]| {
            format!("\n  {}", system(&equations.join(", "), &inequations.join(", ")))
        };
        let rows: Vec<_> = self.printed(printer).into_iter().map(row).collect();
        rows.join(",") + if rows.is_empty() { "" } else { "\n" }
    }

    /// The prime between `opening` and `closing`, or nothing in characteristic 0.
    fn characteristic(&self, opening: &str, closing: &str) -> String {
        let line = |prime| format!("{opening}{prime}{closing}\n");
        self.ring().characteristic().map(line).unwrap_or_default()
    }

    /// What a reader must know so as not to take the systems for more than they are.
    fn caveats(&self) -> Vec<String> {
        let marks = [
            (self.generic_only, "GENERIC ONLY: the special cases are left out."),
            (self.raw_inequations, "RAW INEQUATIONS: they need not be square-free or coprime."),
        ];
        marks.into_iter().filter(|(set, _)| *set).map(|(_, mark)| mark.to_owned()).collect()
    }

    /// The caveats and `remarks` as comment lines.
    fn comments(&self, remarks: &[String], opening: &str, closing: &str) -> String {
        let line = |remark: &String| format!("{opening} {remark}{closing}\n");
        self.caveats().iter().chain(remarks).map(line).collect()
    }
}
