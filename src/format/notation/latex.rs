//! LaTeX: a numbered list that needs no package, and whose long formulas break across lines.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::Listing;
use super::names::{Naming, greek, with_underscore};
use super::symbolic::{Renaming, is_imaginary_unit};
use crate::field::Function;
use crate::flint::Integer;
use crate::format::print::{Printer, Style, chain};
use crate::poly::Var;

const NAMING: Naming = Naming { is_free: |name| typeset(name).is_some(), escape: with_underscore };

/// A longer integer may break after so many digits.
const DIGITS: usize = 30;

fn letter(c: char) -> Option<String> {
    let accent = |mark| {
        let marks = [('\u{300}', "grave"), ('\u{301}', "acute"), ('\u{302}', "hat")];
        let more = [('\u{303}', "tilde"), ('\u{308}', "ddot"), ('\u{30c}', "check")];
        marks.into_iter().chain(more).find(|&(own, _)| own == mark).map(|(_, command)| command)
    };
    match c.nfd().collect::<Vec<_>>()[..] {
        ['_'] => Some(r"\_".to_owned()),
        [_] if c.is_ascii() => Some(c.to_string()),
        // These look like Latin letters, and have no command.
        [_] if "οΑΒΕΖΗΙΚΜΝΟΡΤΧ".contains(c) => None,
        [_] => Some(format!(r"{{\{}}}", greek(c)?)),
        [base, mark] => Some(format!(r"\{}{{{}}}", accent(mark)?, letter(base)?)),
        _ => None,
    }
}

/// A name as one atom of a formula, if all its characters can be set.
fn typeset(name: &str) -> Option<String> {
    let stem = name.trim_end_matches(|c| ('₀'..='₉').contains(&c));
    let letters: String = stem.chars().map(letter).collect::<Option<_>>()?;
    let word = if stem.chars().count() > 1 { format!(r"\mathit{{{letters}}}") } else { letters };
    let index: String = name[stem.len()..].nfkd().collect();
    Some(if index.is_empty() { word } else { format!("{{{word}_{{{index}}}}}") })
}

struct Latex<'a> {
    listing: &'a Listing<'a>,
    renaming: Renaming,
}

impl Latex<'_> {
    fn name(&self, symbol: usize) -> String {
        typeset(self.renaming.name(symbol)).expect("the name is free or in ASCII")
    }
}

impl Style for Latex<'_> {
    fn var(&self, printer: &Printer, var: &Var) -> String {
        if let Some((function, argument)) = self.listing.elementary(var) {
            let top = printer.poly(argument.numerator());
            let inside = match argument.denominator() {
                one if one.is_one() => top,
                bottom => format!(r"\frac{{{top}}}{{{}}}", printer.poly(bottom)),
            };
            return match function {
                _ if is_imaginary_unit(function, argument) => r"\mathrm{i}".to_owned(),
                Function::Sqrt => format!(r"\sqrt{{{inside}}}"),
                _ => format!(r"\{}({inside})", function.name()),
            };
        }
        let repeated = |(k, &order): (usize, &u32)| (0..order).map(move |_| self.name(k));
        let by: Vec<_> = var.orders().iter().enumerate().flat_map(repeated).collect();
        let name = self.name(var.symbol());
        if by.is_empty() { name } else { format!("{name}_{{{}}}", by.join(",")) }
    }

    fn times(&self) -> &str {
        r"\,"
    }

    fn write_natural(&self, text: &mut String, n: &Integer) {
        for (i, digit) in n.to_string().char_indices() {
            if i > 0 && i % DIGITS == 0 {
                *text += "\\allowbreak\n";
            }
            text.push(digit);
        }
    }

    fn write_exponent(&self, text: &mut String, exponent: u32) {
        let _ = write!(text, "^{{{exponent}}}");
    }

    fn join_runs(&self, runs: Vec<String>) -> String {
        chain(runs, "\n")
    }
}

pub fn write(listing: &Listing) -> String {
    let style = Latex { listing, renaming: Renaming::new(listing, &NAMING) };
    let printer = Printer::new(listing.ring(), &style);
    let formulas = |sides: Vec<String>, sign: &str| -> Vec<_> {
        sides.iter().map(|side| format!("${side} {sign} 0$")).collect()
    };
    let mut text = listing.comments(&style.renaming.legend, "%", "");
    // Comments do not reach the page.
    for caveat in listing.caveats() {
        text += &format!("\\textbf{{{caveat}}}\\par\n");
    }
    text += &listing.characteristic("The characteristic is $", "$.\\par");
    let relations = formulas(listing.generator_relations(&printer), "=");
    if !relations.is_empty() {
        text += &format!("The coefficients satisfy {}.\\par\n", relations.join(", "));
    }
    if listing.systems.is_empty() {
        return text + if listing.generic_only { "No systems.\n" } else { "No solutions.\n" };
    }
    text += "\\begin{enumerate}\\raggedright\n";
    for [equations, inequations] in listing.printed(&printer) {
        let lines = [formulas(equations, "="), formulas(inequations, r"\neq")].concat();
        let item = if lines.is_empty() { "No conditions.".into() } else { lines.join(",\\\\\n  ") };
        text += &format!("\\item {item}\n");
    }
    text + "\\end{enumerate}\n"
}
