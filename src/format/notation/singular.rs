//! Singular: a ring, and a list of pairs of lists.

use super::Listing;
use super::indeterminates::{Indeterminates, SMALL_DEGREE, SMALL_PRIME_BOUND};
use super::names::{Naming, is_letter_like, with_underscore};
use crate::format::print::Printer;

const NAMING: Naming = Naming { is_free: is_letter_like, escape: with_underscore };

pub fn write(listing: &Listing) -> String {
    let style = Indeterminates::new(listing, &NAMING);
    let printer = Printer::new(listing.ring(), &style);
    let mut remarks = style.legend.clone();
    if listing.ring().is_differential() {
        let relations = listing.generator_relations(&Printer::plain(listing.ring()));
        remarks.extend(relations.iter().map(|relation| format!("{relation} = 0")));
    }
    let rows = listing.rows(&printer, |equations, inequations| {
        format!("list(list({equations}), list({inequations}))")
    });
    listing.comments(&remarks, "//", "")
        + &declare_ring(&style, &printer, listing.ring().characteristic().unwrap_or(0))
        + &format!("list systems = list({rows});\n")
}

/// A field of Singular's has parameters or one algebraic number; a quotient ring does for the rest.
fn declare_ring(style: &Indeterminates, printer: &Printer, characteristic: u64) -> String {
    let (mut field, mut variables) = (vec![characteristic.to_string()], style.unknowns.clone());
    let (roots, minimal): (Vec<_>, Vec<_>) =
        style.algebraic.iter().map(|(name, p)| (name.clone(), printer.poly(p))).unzip();
    let is_number_field = roots.len() == 1 && style.transcendental.is_empty();
    // Its prime fields end here, and its rings of residues take no parameters.
    if characteristic >= if style.transcendental.is_empty() { 1 << 31 } else { SMALL_PRIME_BOUND } {
        field.insert(0, "integer".to_owned());
        variables.extend(style.transcendental.iter().rev().cloned());
    } else {
        field.extend(style.transcendental.iter().cloned());
    }
    if is_number_field { &mut field } else { &mut variables }.extend(roots.into_iter().rev());
    if variables.is_empty() {
        variables.push("unused".to_owned());
    }
    let order = match style.degree_bound {
        0..=SMALL_DEGREE => "lp".to_owned(),
        bound => format!("(lp, L({bound}))"),
    };
    let ring = format!("({}), ({}), {order}", field.join(", "), variables.join(", "));
    match minimal.join(", ") {
        none if none.is_empty() => format!("ring thomas_ring = {ring};\n"),
        only if is_number_field => format!("ring thomas_ring = {ring};\nminpoly = {only};\n"),
        all => format!("ring thomas_cover = {ring};\nqring thomas_ring = std(ideal({all}));\n"),
    }
}
