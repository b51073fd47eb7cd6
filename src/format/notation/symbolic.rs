//! Polynomials for hosts that have functions, derivatives and `exp` of their own.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::Listing;
use super::names::{Naming, legend};
use crate::field::Function;
use crate::flint::Integer;
use crate::format::print::{Printer, Style};
use crate::poly::{Fraction, Var};

pub trait Host {
    const NAMING: Naming;
    const IMAGINARY_UNIT: &str;

    /// `arguments` has each argument of the function, and how often it is differentiated by it.
    fn derivative(name: &str, arguments: &[(&str, u32)]) -> String;

    fn call(name: &str, arguments: &str) -> String {
        format!("{name}({arguments})")
    }

    fn elementary(name: &str, argument: &str) -> String {
        Self::call(name, argument)
    }

    fn write_natural(text: &mut String, n: &Integer) {
        let _ = write!(text, "{n}");
    }

    /// The function at its arguments.
    fn applied(name: &str, arguments: &[(&str, u32)]) -> String {
        Self::call(name, &arguments.iter().map(|(x, _)| *x).collect::<Vec<_>>().join(", "))
    }
}

/// `diff(u(x, t), x, t)`, with `repetition` between a variable and its order.
pub fn diff(applied: &str, arguments: &[(&str, u32)], repetition: &str) -> String {
    let by = |&(x, order): &(&str, u32)| match order {
        0 => String::new(),
        1 => format!(", {x}"),
        _ => format!(", {x}{repetition}{order}"),
    };
    format!("diff({applied}{})", arguments.iter().map(by).collect::<String>())
}

/// The host's name for each of the user's symbols.
pub struct Renaming {
    names: FxHashMap<usize, String>,
    pub legend: Vec<String>,
}

impl Renaming {
    pub fn new(listing: &Listing, naming: &Naming) -> Self {
        let wanted: Vec<_> =
            listing.named().map(|var| listing.ring().symbol(&var).name.clone()).collect();
        let given = naming.assign(&wanted);
        let legend = legend(&wanted, &given);
        Self { names: listing.named().map(|var| var.symbol()).zip(given).collect(), legend }
    }

    pub fn name(&self, symbol: usize) -> &str {
        &self.names[&symbol]
    }
}

pub fn is_imaginary_unit(function: Function, argument: &Fraction) -> bool {
    function == Function::Sqrt && *argument == Fraction::integer(-1)
}

pub struct Symbolic<'a, H> {
    listing: &'a Listing<'a>,
    pub renaming: Renaming,
    host: std::marker::PhantomData<H>,
}

impl<'a, H: Host> Symbolic<'a, H> {
    pub fn new(listing: &'a Listing) -> Self {
        Self { listing, renaming: Renaming::new(listing, &H::NAMING), host: Default::default() }
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer::new(self.listing.ring(), self)
    }

    /// The generators' relations between `opening` and `closing`, or nothing if there are none.
    pub fn relations(&self, opening: &str, closing: &str) -> String {
        match self.listing.generator_relations(&self.printer()) {
            none if none.is_empty() => String::new(),
            relations => format!("{opening}{}{closing}\n", relations.join(", ")),
        }
    }
}

impl<H: Host> Style for Symbolic<'_, H> {
    fn var(&self, printer: &Printer, var: &Var) -> String {
        if let Some((function, argument)) = self.listing.elementary(var) {
            if is_imaginary_unit(function, argument) {
                return H::IMAGINARY_UNIT.to_owned();
            }
            return H::elementary(function.name(), &printer.fraction(argument));
        }
        let name = self.renaming.name(var.symbol());
        let own = self.listing.arguments(var).into_iter();
        let arguments: Vec<_> = own.map(|k| (self.renaming.name(k), var.orders()[k])).collect();
        match var.order() {
            _ if arguments.is_empty() => name.to_owned(),
            0 => H::applied(name, &arguments),
            _ => H::derivative(name, &arguments),
        }
    }

    fn write_natural(&self, text: &mut String, n: &Integer) {
        H::write_natural(text, n);
    }
}
