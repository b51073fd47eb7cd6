//! Text: problem files, expressions and results.

pub mod assignments;
mod decode;
mod evaluate;
mod header;
mod infer;
mod jets;
mod lexer;
pub mod maple;
pub mod notation;
pub mod print;
mod redeclare;
mod scope;
mod syntax;
pub mod tree;

use crate::error::{Error, Result};
use crate::poly::{Fraction, Poly, Var};
use crate::system::{Conditions, Relation};
pub use decode::decode;
use evaluate::Evaluator;
use header::Document;
pub use lexer::is_name;
pub use scope::Scope;
use syntax::{Node, Parser, Statement};

pub struct Problem {
    pub scope: Scope,
    pub conditions: Conditions,
    /// What was assumed in reading it.
    pub notes: Vec<String>,
}

pub fn parse_problem(text: &str) -> Result<Problem> {
    let text = &decode::normalize(text)?;
    let mut document = Document::parse(text)?;
    if document.header.blocks.is_empty() {
        infer::infer_header(&mut document, text)?;
    }
    if document.header.source.is_empty() && document.relations.is_empty() {
        return Err(lexer::syntax_error(text, 0, "the problem is empty"));
    }
    let scope = Scope::new(&document, text)?;
    let (mut conditions, mathematica) = evaluate_all(&scope, text, &document.relations)?;
    conditions.equations.extend(scope.coordinate_equations());
    let mut notes = document.notes;
    if mathematica {
        notes.push(
            "as in Mathematica, `u[x]` was read as a function of x, not as a derivative".to_owned(),
        );
    }
    notes.extend(power_like_a_derivative(&scope, text, &document.relations));
    Ok(Problem { scope, conditions, notes })
}

/// A note on the first `y^(4)`, which in a textbook is a derivative.
fn power_like_a_derivative(scope: &Scope, text: &str, statements: &[Statement]) -> Option<String> {
    let ring = &scope.ring;
    let is_function = |name: &str| {
        ring.find(name).is_some_and(|symbol| ring.symbols()[symbol].arguments.contains(&true))
    };
    let mut note = None;
    for side in statements.iter().flat_map(Statement::sides) {
        side.walk(&mut |expr| {
            if let Node::Power(parts) = &expr.node
                && let (Node::Name(name), Node::Number(n)) = (&parts[0].node, &parts[1].node)
                && note.is_none()
                && text[parts[1].at..].starts_with('(')
                && is_function(name)
            {
                note = Some(format!("`{name}^({n})` was read as a power, not as a derivative"));
            }
            note.is_none()
        });
    }
    note
}

pub fn parse_header(text: &str) -> Result<Scope> {
    let text = &decode::normalize(text)?;
    let document = Document::parse(text)?;
    match document.relations.first() {
        Some(relation) => {
            Err(lexer::syntax_error(text, relation.left.at, "a ranking holds only header lines"))
        }
        None => Scope::new(&document, text),
    }
}

pub fn parse_relations(scope: &Scope, text: &str) -> Result<Conditions> {
    let text = &decode::normalize(text)?;
    Ok(evaluate_all(scope, text, &Parser::new(text, 0..text.len())?.statements()?)?.0)
}

/// An expression whose denominators lie in the coefficient field.
pub fn parse_polynomial(scope: &Scope, text: &str) -> Result<Fraction> {
    let text = &decode::normalize(text)?;
    let mut parser = Parser::new(text, 0..text.len())?;
    let expr = parser.expression()?;
    parser.expect_end()?;
    let mut evaluator = Evaluator::new(scope, text, [&expr]);
    let value = evaluator.value(&expr)?;
    match evaluator.unknown_divisor {
        Some(at) => Err(Error::invalid("a polynomial cannot divide by an unknown").at(text, at)),
        None => evaluator.simplified(&value, &expr),
    }
}

/// Assignments such as `x = 1, u[x] = 2/3`, whose values are constant coefficients.
pub fn parse_values(scope: &Scope, text: &str) -> Result<Vec<(Var, Fraction)>> {
    let (text, ring) = (&decode::normalize(text)?, &scope.ring);
    let statements = Parser::new(text, 0..text.len())?.statements()?;
    let mut evaluator = Evaluator::new(scope, text, statements.iter().flat_map(Statement::sides));
    let mut values: Vec<(Var, Fraction)> = Vec::new();
    for Statement { left, right } in &statements {
        let refuse = |at, message| Err(Error::invalid(message).at(text, at));
        let target = match left.name().and_then(|name| ring.find(name)) {
            Some(symbol) => Poly::var(&ring.base(symbol)).into(),
            None => evaluator.value(left)?,
        };
        let var = target.vars().next().filter(|var| target == Poly::var(var).into());
        let (Some(var), Some((Relation::Equation, right))) = (var, right) else {
            return refuse(left.at, "expected a variable, `=` and its value");
        };
        let value = evaluator.value(right)?;
        if !value.vars().all(|var| ring.is_constant_coefficient(var)) {
            return refuse(right.at, "a value may hold only numbers and parameters");
        }
        if ring.is_constant_coefficient(var) {
            return refuse(
                left.at,
                "this is a generic coefficient; list it under `constants:` to give it a value",
            );
        }
        if values.iter().any(|(other, _)| other == var) {
            return refuse(left.at, "this variable has a value already");
        }
        values.push((var.clone(), evaluator.simplified(&value, right)?));
    }
    Ok(values)
}

/// The conditions, with an inequation for each divisor, and whether they are in Mathematica's notation.
fn evaluate_all(scope: &Scope, text: &str, statements: &[Statement]) -> Result<(Conditions, bool)> {
    let mut evaluator = Evaluator::new(scope, text, statements.iter().flat_map(Statement::sides));
    let mut conditions = Conditions::default();
    let mut poles = Vec::new();
    for statement in statements {
        let difference = evaluator.difference(statement)?;
        let (p, denominator) = (difference.numerator().clone(), difference.denominator());
        if denominator.leader().is_none() && !denominator.vars().is_empty() {
            poles.push(denominator.clone());
        }
        match statement.right {
            Some((Relation::Inequation, _)) => conditions.inequations.push(p),
            _ => conditions.equations.push(p),
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let divisors = evaluator.divisors.iter().chain(&poles).map(Poly::normalized);
    conditions.inequations.extend(divisors.filter(|divisor| seen.insert(divisor.clone())));
    Ok((conditions, evaluator.mathematica))
}
