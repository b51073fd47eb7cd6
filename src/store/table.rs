//! Polynomials as compact text, which needs no arithmetic to read.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use crate::decompose::record::damaged;
use crate::error::Result;
use crate::flint::Integer;
use crate::poly::{Frame, Monomial, Poly, Var};
use crate::ranking::Ring;

/// A name, and how often it is differentiated by each independent variable.
pub type VariableRecord = (String, Vec<u32>);

/// No run reaches these, and queries could not be answered in the host's memory beyond them.
const MAX_MAIN_DEGREE: u32 = 1 << 24;
const MAX_ORDER: u32 = 1 << 16;

pub fn write(ring: &Ring, polys: &[Poly]) -> (Vec<VariableRecord>, Vec<String>) {
    let frame = Frame::new(polys.iter().flat_map(Poly::vars).collect::<FxHashSet<_>>());
    let text = |p: &Poly| {
        let places: Vec<_> = p.vars().iter().map(|var| frame.index(var)).collect();
        let mut text = String::new();
        for (coefficient, powers) in p.raw().terms() {
            let _ = write!(text, "{}{coefficient}", if text.is_empty() { "" } else { "," });
            powers.for_each(|(i, exponent)| _ = write!(text, " {}^{exponent}", places[i]));
        }
        text
    };
    let record = |var: &Var| (ring.symbol(var).name.clone(), var.orders().to_vec());
    (frame.vars().iter().map(record).collect(), polys.iter().map(text).collect())
}

pub fn read(ring: &Ring, variables: &[VariableRecord], texts: &[String]) -> Result<Vec<Poly>> {
    let variable = |(name, orders): &VariableRecord| {
        let fits = orders.len() == ring.derivations() && orders.iter().all(|&n| n <= MAX_ORDER);
        ring.jet(ring.find(name).filter(|_| fits)?, orders)
    };
    let vars: Option<Vec<_>> = variables.iter().map(variable).collect();
    let vars = vars.ok_or_else(|| damaged("a variable is not declared"))?;
    let poly = |(i, text): (usize, &String)| {
        let p = polynomial(&vars, text).map(|p| ring.residue(p));
        p.ok_or_else(|| damaged(&format!("polynomial {i} cannot be read")))
    };
    texts.iter().enumerate().map(poly).collect()
}

fn polynomial(vars: &[Var], text: &str) -> Option<Poly> {
    let terms: Vec<_> = text.split_terminator(',').map(|t| term(vars, t)).collect::<Option<_>>()?;
    let used: FxHashSet<_> = terms.iter().flat_map(|(_, powers)| powers).map(|(x, _)| x).collect();
    // Each term holds an exponent for every variable, so a short text could ask for much memory.
    if terms.len() * used.len() > (1 << 28).max(64 * text.len()) {
        return None;
    }
    Some(Poly::from_terms(terms)).filter(|p| p.main_degree() <= MAX_MAIN_DEGREE)
}

fn term(vars: &[Var], text: &str) -> Option<(Integer, Monomial)> {
    let mut words = text.split(' ');
    let coefficient = Integer::parse(words.next()?)?;
    let power = |word: &str| {
        let (place, exponent) = word.split_once('^')?;
        let exponent = exponent.parse::<i32>().ok()?.try_into().ok()?;
        Some((vars.get(place.parse::<usize>().ok()?)?.clone(), exponent))
    };
    let powers: Monomial = words.map(power).collect::<Option<_>>()?;
    powers.is_sorted_by(|a, b| a.0 > b.0).then_some((coefficient, powers))
}
