//! The default header of a problem that declares no unknowns.

use std::collections::BTreeSet;

use super::header::Document;
use super::jets::{SYMPY_RELATIONS, spellings};
use super::lexer::syntax_error;
use super::syntax::{DERIVATIVES, Expr, Node, Statement};
use crate::algebra::limits::{MAX_DERIVATIONS, MAX_SYMBOLS};
use crate::error::{Error, Result};
use crate::field::Function;

/// Functions that thomas lacks, and that nobody means as an unknown function.
const FOREIGN: [&str; 24] = [
    "acos",
    "arccos",
    "arcsin",
    "arctan",
    "arg",
    "asin",
    "atan",
    "ceil",
    "conj",
    "conjugate",
    "cot",
    "coth",
    "csc",
    "erf",
    "floor",
    "im",
    "log10",
    "max",
    "min",
    "re",
    "sec",
    "sech",
    "sgn",
    "sign",
];

#[derive(Default)]
struct Uses<'a> {
    /// With the place of each use.
    names: Vec<(&'a str, usize)>,
    /// Names that something is differentiated by or depends on, in order of appearance.
    variables: Vec<&'a str>,
    primed: BTreeSet<&'a str>,
    /// The calls of [`FOREIGN`] functions.
    foreign: BTreeSet<&'a str>,
    /// The place of a quotient such as `dy/dx`.
    leibniz: Option<usize>,
}

impl<'a> Uses<'a> {
    fn visit(&mut self, expr: &Expr<'a>) -> bool {
        let arguments = match &expr.node {
            Node::Name(name) => {
                self.names.push((name, expr.at));
                return true;
            }
            Node::Product(factors) => {
                let is_differential = |(_, factor): &(bool, Expr)| {
                    matches!(factor.name().map(str::as_bytes), Some([b'd', b'A'..=b'z']))
                };
                let found =
                    factors.windows(2).find(|pair| pair[1].0 && pair.iter().all(is_differential));
                self.leibniz = self.leibniz.or(found.map(|pair| pair[0].1.at));
                return true;
            }
            // It stays undeclared, and is refused with advice.
            Node::Call(name, _) if SYMPY_RELATIONS.contains(name) => return true,
            Node::Primes(inner, ..) => {
                self.primed.extend(inner.name());
                return true;
            }
            Node::Call(name, arguments) | Node::Index(name @ "D", arguments)
                if DERIVATIVES.contains(name) =>
            {
                arguments.get(1..).unwrap_or_default()
            }
            Node::Call(name, arguments) | Node::Index(name, arguments)
                if Function::named(name).is_none() && !name.eq_ignore_ascii_case("abs") =>
            {
                if FOREIGN.iter().any(|foreign| foreign.eq_ignore_ascii_case(name)) {
                    self.foreign.insert(name);
                }
                self.names.push((name, expr.at));
                arguments
            }
            _ => return true,
        };
        for argument in arguments {
            argument.walk(&mut |part| {
                // One too many is enough for the refusal, and keeps the search short.
                if self.variables.len() <= MAX_DERIVATIONS {
                    self.variables
                        .extend(part.name().filter(|name| !self.variables.contains(name)));
                }
                matches!(part.node, Node::Tuple(_))
            });
        }
        true
    }
}

/// Takes all undeclared names as unknowns, in alphabetical order, and notes that.
pub fn infer_header<'a>(document: &mut Document<'a>, text: &'a str) -> Result<()> {
    let mut uses = Uses::default();
    document
        .relations
        .iter()
        .flat_map(Statement::sides)
        .for_each(|side| side.walk(&mut |e| uses.visit(e)));
    if let Some(at) = uses.leibniz {
        let message = "this may be a derivative: for dy/dx write diff(y, x), \
            or else add an `unknowns:` line";
        return Err(syntax_error(text, at, message));
    }
    uses.names.sort_unstable();
    uses.names.dedup_by_key(|(name, _)| *name);
    let header = &mut document.header;
    let mut lines = Vec::new();
    let named = |name| Expr { at: 0, node: Node::Name(name) };
    if header.independent.is_empty() {
        if uses.variables.is_empty() && !uses.primed.is_empty() {
            if let Some(&(name, at)) = uses
                .names
                .iter()
                .find(|(name, _)| ["x", "z"].contains(name) && !uses.primed.contains(name))
            {
                return Err(syntax_error(
                    text,
                    at,
                    format!("`{name}` may be the independent variable; add an `independent:` line"),
                ));
            }
            uses.variables.push("t");
        }
        if !uses.variables.is_empty() {
            header.independent = uses.variables.iter().copied().map(named).collect();
            // An empty line of this key would otherwise be printed beside the new one.
            let others = header.source.lines().filter(|line| !line.starts_with("independent:"));
            header.source = others.flat_map(|line| [line, "\n"]).collect();
            lines.push(format!("independent: {}", uses.variables.join(", ")));
        }
    }
    let generators = header.generators.iter().map(|parts| &parts[0].left);
    let lists = [
        &header.independent,
        &header.constants,
        &header.parameters,
        &header.functions,
        &header.coefficients,
    ];
    let head = |expr: &Expr<'a>| {
        if let Node::Call(name, _) = expr.node { Some(name) } else { expr.name() }
    };
    let declared: BTreeSet<_> =
        lists.into_iter().flatten().chain(generators).filter_map(head).collect();
    let all: Vec<_> = uses.names.iter().map(|(name, _)| *name).take(MAX_SYMBOLS).collect();
    uses.names.retain(|(name, _)| !declared.contains(name));
    for &(name, at) in uses.names.iter().take(MAX_SYMBOLS) {
        let parts: Vec<_> =
            all.iter().copied().filter(|part| *part != name && name.contains(part)).collect();
        let subscript =
            name.rsplit_once('_').is_some_and(|(_, tail)| tail.starts_with(char::is_alphabetic));
        let letters =
            name.chars().count() == 2 && name.chars().all(char::is_alphabetic) && !parts.is_empty();
        if uses.foreign.contains(name) {
            let message = format!(
                "`{name}` is no polynomial and no known coefficient; replace it by a new unknown \
                 with an equation that defines it, or declare it"
            );
            return Err(Error::unsupported(message).at(text, at));
        }
        if name == "I" || subscript || letters || !spellings(name, &parts).is_empty() {
            let message = format!(
                "`{name}` may be meant as something else than one unknown; add an `unknowns:` line"
            );
            return Err(syntax_error(text, at, message));
        }
    }
    let unknowns: Vec<_> = uses.names.iter().map(|(name, _)| *name).collect();
    if !unknowns.is_empty() {
        lines.push(format!("unknowns: {}", unknowns.join(", ")));
        header.blocks.push(unknowns.into_iter().map(named).collect());
    }
    if !lines.is_empty() {
        document.notes.push(format!("no unknowns are declared; using `{}`", lines.join("` and `")));
        header.source += &(lines.join("\n") + "\n");
    }
    Ok(())
}
