//! Julia: named tuples of quoted expressions, which need no package.

use std::fmt::Write;

use super::Listing;
use super::names::{Naming, is_letter_like, with_underscore};
use super::symbolic::{Host, Symbolic};
use crate::flint::Integer;

struct Julia;

impl Host for Julia {
    const NAMING: Naming = Naming {
        is_free: |name| is_letter_like(name) && !["I", "pi"].contains(&name),
        escape: with_underscore,
    };
    const IMAGINARY_UNIT: &str = "im";

    fn derivative(name: &str, arguments: &[(&str, u32)]) -> String {
        let repeated =
            |&(x, order): &(&str, u32)| format!("Differential({x})(").repeat(order as usize);
        let order: usize = arguments.iter().map(|&(_, order)| order as usize).sum();
        arguments.iter().rev().map(repeated).collect::<String>()
            + &Self::applied(name, arguments)
            + &")".repeat(order)
    }

    /// A bare literal has a fixed width, and its products would wrap around.
    fn write_natural(text: &mut String, n: &Integer) {
        let _ = if n.bits() < 32 { write!(text, "{n}") } else { write!(text, "big\"{n}\"") };
    }
}

pub fn write(listing: &Listing) -> String {
    let style = Symbolic::<Julia>::new(listing);
    let rows = listing.rows(&style.printer(), |equations, inequations| {
        format!("(equations = :([{equations}]).args, inequations = :([{inequations}]).args)")
    });
    listing.comments(&style.renaming.legend, "#", "")
        + &listing.characteristic("characteristic = ", "")
        + &style.relations("relations = :([", "]).args")
        + &format!("systems = [{rows}]\n")
}
