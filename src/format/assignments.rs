//! Lists such as `u = x, v = x*y`: a solution, or a map.

use super::evaluate::Evaluator;
use super::syntax::{Parser, Statement};
use super::{Scope, decode};
use crate::error::{Error, Result};
use crate::field;
use crate::poly::{Fraction, Poly, Var};
use crate::system::Relation;

/// Names with their values, and all that was divided by.
#[derive(Clone)]
pub struct Map {
    pub components: Vec<(String, Fraction)>,
    pub divisors: Vec<Poly>,
}

/// `fault` says what is wrong with a name and its value.
fn parse(
    scope: &Scope,
    text: &str,
    fault: impl Fn(&str, &Fraction) -> Option<&'static str>,
) -> Result<Map> {
    let text = &decode::normalize(text)?;
    let statements = Parser::new(text, 0..text.len())?.statements()?;
    let mut evaluator = Evaluator::new(scope, text, statements.iter().flat_map(Statement::sides));
    let mut components: Vec<(String, Fraction)> = Vec::new();
    for Statement { left, right } in &statements {
        let refuse = |message| Err(Error::invalid(message).at(text, left.at));
        let (Some(name), Some((Relation::Equation, right))) = (left.name(), right) else {
            return refuse("expected a name, `=` and its value");
        };
        if components.iter().any(|(other, _)| other == name) {
            return refuse("this name has a value already");
        }
        let value = evaluator.value(right)?;
        let value = evaluator.simplified(&value, right)?;
        if let Some(message) = fault(name, &value) {
            return refuse(message);
        }
        components.push((name.to_owned(), value));
    }
    Ok(Map { components, divisors: evaluator.divisors })
}

/// A map to new unknowns, which may have the names of old ones.
pub fn parse_map(scope: &Scope, text: &str) -> Result<Map> {
    parse(scope, text, |name, _| {
        let stays = |symbol| !scope.blocks.iter().flatten().any(|&unknown| unknown == symbol);
        scope
            .ring
            .find(name)
            .is_some_and(stays)
            .then_some("the image keeps this name for what it is; choose another")
    })
}

/// A value from the coefficient field for each unknown.
pub fn parse_solution(scope: &Scope, text: &str) -> Result<Vec<(Var, Fraction)>> {
    let ring = &scope.ring;
    let unknown =
        |name: &str| ring.find(name).map(|symbol| ring.base(symbol)).filter(|var| !var.is_ground());
    let given = parse(scope, text, |name, value| {
        let Some(var) = unknown(name) else { return Some("this is no unknown") };
        if !value.vars().all(Var::is_ground) {
            return Some("a value cannot hold unknowns");
        }
        let mut others = (0..ring.derivations()).filter(|&k| !ring.symbol(&var).arguments[k]);
        let is_constant = others.all(|k| field::is_zero(ring, &ring.derive_fraction(value, k)));
        (!is_constant)
            .then_some("the value depends on a variable that this unknown does not depend on")
    })?;
    let value = |var: Var| {
        let name = &ring.symbol(&var).name;
        let found = given.components.iter().find(|(other, _)| other == name);
        Ok((var, found.ok_or_else(|| Error::invalid(format!("`{name}` has no value")))?.1.clone()))
    };
    ring.unknowns().into_iter().map(value).collect()
}
