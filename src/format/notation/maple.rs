//! Maple: a list of tables.

use super::Listing;
use super::names::{Naming, is_letter_like, with_underscore};
use super::symbolic::{Host, Symbolic, diff};

struct Maple;

impl Host for Maple {
    const NAMING: Naming = Naming {
        is_free: |name| is_letter_like(name) && !["D", "I", "O", "gamma"].contains(&name),
        escape: with_underscore,
    };
    // The user may have given the imaginary unit another name than `I`.
    const IMAGINARY_UNIT: &str = "sqrt(-1)";

    fn derivative(name: &str, arguments: &[(&str, u32)]) -> String {
        diff(&Self::applied(name, arguments), arguments, "$")
    }
}

pub fn write(listing: &Listing) -> String {
    let style = Symbolic::<Maple>::new(listing);
    let rows = listing.rows(&style.printer(), |equations, inequations| {
        format!(r#"table(["equations" = [{equations}], "inequations" = [{inequations}]])"#)
    });
    listing.comments(&style.renaming.legend, "#", "")
        + &listing.characteristic("characteristic := ", ":")
        + &style.relations("relations := [", "]:")
        + &format!("systems := [{rows}];\n")
}
