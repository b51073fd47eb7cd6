//! SageMath: a list of dictionaries, over a polynomial ring or the symbolic ring.

use super::Listing;
use super::indeterminates::{Indeterminates, SMALL_DEGREE, SMALL_PRIME_BOUND};
use super::names::{Naming, is_letter_like, with_underscore};
use super::symbolic::{Host, Symbolic, diff};
use crate::format::print::Printer;
use crate::poly::Var;

struct Sage;

const RESERVED: [&str; 9] = ["D", "I", "e", "beta", "gamma", "lambda", "pi", "psi", "zeta"];

impl Host for Sage {
    const NAMING: Naming = Naming {
        is_free: |name| is_letter_like(name) && !RESERVED.contains(&name),
        escape: with_underscore,
    };
    // In a worksheet, `I` is often an ideal.
    const IMAGINARY_UNIT: &str = "sqrt(-1)";

    fn derivative(name: &str, arguments: &[(&str, u32)]) -> String {
        diff(&Self::applied(name, arguments), arguments, ", ")
    }
}

pub fn write(listing: &Listing) -> String {
    let has_functions = !listing.scope.elementary.generators.is_empty();
    if listing.ring().is_differential() || has_functions {
        symbolic(listing)
    } else {
        polynomial(listing)
    }
}

fn systems(listing: &Listing, printer: &Printer) -> String {
    let rows = listing.rows(printer, |equations, inequations| {
        format!(r#"{{"equations": [{equations}], "inequations": [{inequations}]}}"#)
    });
    format!("systems = [{rows}]\n")
}

fn symbolic(listing: &Listing) -> String {
    let style = Symbolic::<Sage>::new(listing);
    let declaration = |var: Var| {
        let name = style.renaming.name(var.symbol());
        let maker = if listing.arguments(&var).is_empty() { "SR.var" } else { "function" };
        format!("{name} = {maker}(\"{name}\")\n")
    };
    listing.comments(&style.renaming.legend, "#", "")
        + &listing.named().map(declaration).collect::<String>()
        + &style.relations("relations = [", "]")
        + &systems(listing, &style.printer())
}

fn polynomial(listing: &Listing) -> String {
    let style = Indeterminates::new(listing, &Sage::NAMING);
    let printer = Printer::new(listing.ring(), &style);
    let is_large = style.degree_bound > SMALL_DEGREE
        || listing.ring().characteristic().is_some_and(|prime| prime >= SMALL_PRIME_BOUND);
    let large = if is_large { r#", implementation="generic""# } else { "" };
    let ring = |names: &[String]| {
        format!(r#"PolynomialRing(field, {}, {names:?}, order="lex"{large})"#, names.len())
    };
    let field = listing.ring().characteristic().map_or("QQ".to_owned(), |p| format!("GF({p})"));
    let mut text = listing.comments(&style.legend, "#", "") + &format!("field = {field}\n");
    if !style.transcendental.is_empty() {
        text += &format!("field = {}.fraction_field()\n", ring(&style.transcendental));
        text += &format!("[{}] = field.gens()\n", style.transcendental.join(", "));
    }
    for (name, minimal) in &style.algebraic {
        text += &format!("{name} = polygen(field, \"{name}\")\n");
        text += &format!("field = field.extension({}, \"{name}\")\n", printer.poly(minimal));
        text += &format!("{name} = field.gen()\n");
    }
    text += &format!("ring = {}\n", ring(&style.unknowns));
    text += &format!("[{}] = ring.gens()\n", style.unknowns.join(", "));
    text + &systems(listing, &printer)
}
