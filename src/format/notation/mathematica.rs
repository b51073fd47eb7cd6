//! Mathematica: a list of associations.

use super::Listing;
use super::names::{Naming, capitalized, is_letter_like};
use super::symbolic::{Host, Symbolic};

struct Mathematica;

/// Built-in names start with a capital, and `_` makes a pattern.
fn is_free(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && (name.starts_with(char::is_lowercase) || is_letter_like(name))
        && !["C", "D", "E", "I", "K", "N", "O"].contains(&name)
        && !["characteristic", "relations", "systems"].contains(&name)
}

fn escape(name: &str) -> String {
    Some(name.replace('_', "")).filter(|joined| is_free(joined)).unwrap_or_else(|| {
        name.split('_').fold("v".to_owned(), |joined, word| joined + &capitalized(word))
    })
}

impl Host for Mathematica {
    const NAMING: Naming = Naming { is_free, escape };
    const IMAGINARY_UNIT: &str = "I";

    fn derivative(name: &str, arguments: &[(&str, u32)]) -> String {
        let orders: Vec<_> = arguments.iter().map(|(_, order)| order.to_string()).collect();
        Self::applied(&format!("Derivative[{}][{name}]", orders.join(", ")), arguments)
    }

    fn call(name: &str, arguments: &str) -> String {
        format!("{name}[{arguments}]")
    }

    fn elementary(name: &str, argument: &str) -> String {
        Self::call(&capitalized(name), argument)
    }
}

pub fn write(listing: &Listing) -> String {
    let style = Symbolic::<Mathematica>::new(listing);
    let rows = listing.rows(&style.printer(), |equations, inequations| {
        format!(r#"<|"equations" -> {{{equations}}}, "inequations" -> {{{inequations}}}|>"#)
    });
    listing.comments(&style.renaming.legend, "(*", " *)")
        + &listing.characteristic("characteristic = ", ";")
        + &style.relations("relations = {", "};")
        + &format!("systems = {{{rows}}}\n")
}
