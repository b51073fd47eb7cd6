//! Building a ring from a header.

use std::sync::Arc;

use super::evaluate::Evaluator;
use super::header::{Document, Header};
use super::lexer::syntax_error;
use super::print::Printer;
use super::syntax::{Expr, Node, Statement};
use crate::algebra::limits::{MAX_DERIVATIONS, MAX_SYMBOLS, MAX_WEIGHT};
use crate::error::{Error, Result};
use crate::field::{self, Elementary, Function, Needs};
use crate::flint::PrimeField;
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::{self, DerivationOrder, Ring, Role, Row, Symbol};
use crate::system::Relation;

/// A ring, and what is needed to read text in it.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub ring: Arc<Ring>,
    pub elementary: Elementary,
    /// Independent variables that an unknown stands in for: the derivation and the symbol.
    coordinates: Vec<(usize, usize)>,
    /// The symbols under `unknowns:`, by block.
    pub blocks: Vec<Vec<usize>>,
    /// A header that declares this scope.
    pub header: String,
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.coordinates == other.coordinates
    }
}

impl Scope {
    pub fn new(document: &Document, text: &str) -> Result<Self> {
        let header = &document.header;
        let mut builder = Builder { scope: Self::default(), header, text };
        builder.symbols()?;
        let definitions = header.generators.iter().flatten();
        let sides = document.relations.iter().chain(definitions).flat_map(Statement::sides);
        builder.elementary(&sides.chain(&header.coefficients).collect::<Vec<_>>())?;
        // A generator is a function of the variable itself, not of its stand-in.
        let coordinates = std::mem::take(&mut builder.scope.coordinates);
        builder.generators()?;
        builder.characteristic()?;
        builder.scope.coordinates = coordinates;
        let mut scope = builder.scope;
        let mut symbols = header.independent.len()..;
        scope.blocks = header
            .blocks
            .iter()
            .map(|block| symbols.by_ref().take(block.len()).collect())
            .collect();
        scope.header = header.source.clone();
        let names: Vec<_> = scope
            .elementary
            .generators
            .iter()
            .map(|(.., var)| &scope.ring.symbol(var).name[..])
            .collect();
        if !names.is_empty() {
            scope.header += &format!("coefficients: {}\n", names.join(", "));
        }
        Ok(scope)
    }

    /// The unknowns that stand in for independent variables, as declared.
    pub fn coordinate_symbols(&self) -> Vec<usize> {
        self.coordinates.iter().map(|&(_, symbol)| symbol).collect()
    }

    /// The scope of printed results, where an independent variable is itself.
    pub fn without_stand_ins(&self) -> Self {
        Self { coordinates: Vec::new(), ..self.clone() }
    }

    /// The symbol that a name stands for in an expression.
    pub fn resolve(&self, name: &str) -> Option<usize> {
        let symbol = self.ring.find(name)?;
        Some(
            self.coordinates
                .iter()
                .find(|(k, _)| *k == symbol)
                .map_or(symbol, |&(_, unknown)| unknown),
        )
    }

    /// A generator can bring back a variable whose name now means its stand-in.
    pub fn check_stand_ins(&self, value: &Fraction) -> Result<()> {
        let occurs = |(k, _): &&(usize, usize)| value.vars().any(|var| var.symbol() == *k);
        let Some(&(k, symbol)) = self.coordinates.iter().find(occurs) else { return Ok(()) };
        let [x, stand_in] = [k, symbol].map(|symbol| &self.ring.symbols()[symbol].name);
        Err(Error::unsupported(format!(
            "a generator here reduces to `{x}` itself, while `{stand_in}` takes the place of `{x}`; \
             write that part in `{stand_in}`, or make the generator an unknown"
        )))
    }

    pub fn is_plain_coefficient(&self, var: &Var) -> bool {
        matches!(self.ring.symbol(var).role, Role::Independent(_) | Role::Parameter)
    }

    /// A coordinate either is its variable plus a constant, or has degenerated to a point.
    pub fn coordinate_equations(&self) -> Vec<Poly> {
        let equation = |&(k, symbol): &(usize, usize)| {
            let slope =
                Poly::var(&self.ring.shift(&self.ring.base(symbol), k).expect("it depends on k"));
            &slope * &(&slope - &Poly::one())
        };
        self.coordinates.iter().map(equation).collect()
    }
}

struct Builder<'a> {
    scope: Scope,
    header: &'a Header<'a>,
    text: &'a str,
}

impl Builder<'_> {
    fn ring(&mut self) -> &mut Ring {
        Arc::get_mut(&mut self.scope.ring).expect("the ring is not shared yet")
    }

    fn error(&self, expr: &Expr, message: impl Into<String>) -> Error {
        syntax_error(self.text, expr.at, message)
    }

    fn declare(&mut self, expr: &Expr, role: Role) -> Result<Var> {
        let n = self.scope.ring.derivations();
        let is_function = matches!(role, Role::Unknown(_) | Role::Function);
        let (name, arguments) = match &expr.node {
            Node::Name(name) => (name, vec![is_function; n]),
            Node::Call(name, given) if is_function => {
                let mut arguments = vec![false; n];
                for argument in given {
                    let k = argument
                        .name()
                        .and_then(|name| self.scope.ring.find(name))
                        .filter(|&k| k < n);
                    arguments[k.ok_or_else(|| {
                        self.error(argument, "expected an independent variable")
                    })?] = true;
                }
                (name, arguments)
            }
            _ => return Err(self.error(expr, "expected a name")),
        };
        if self.scope.ring.find(name).is_some() {
            return Err(self.error(expr, format!("`{name}` is declared twice")));
        }
        Ok(self.ring().declare(Symbol { name: (*name).to_owned(), role, arguments }))
    }

    fn symbols(&mut self) -> Result<()> {
        let header = self.header;
        let blocks = header.blocks.iter().chain([&header.coordinates]).enumerate();
        let (levels, unknowns): (Vec<_>, Vec<_>) =
            blocks.flat_map(|(level, block)| block.iter().map(move |u| (level, u))).unzip();
        let others = header.constants.iter().chain(&header.parameters).chain(&header.functions);
        let generators = header.generators.iter().map(|parts| &parts[0].left);
        if let Some(excess) = header.independent.get(MAX_DERIVATIONS) {
            let message =
                format!("there are more independent variables than the limit of {MAX_DERIVATIONS}");
            return Err(Error::too_large(message).at(self.text, excess.at));
        }
        if let Some(excess) =
            unknowns.iter().copied().chain(others).chain(generators).nth(MAX_SYMBOLS)
        {
            let message = format!("there are more names than the limit of {MAX_SYMBOLS}");
            return Err(Error::too_large(message).at(self.text, excess.at));
        }
        *self.ring() = Ring::new(header.independent.len(), self.rows(&levels, &unknowns)?);
        for (k, name) in header.independent.iter().enumerate() {
            self.declare(name, Role::Independent(k))?;
        }
        for (column, name) in unknowns.iter().enumerate() {
            let var = self.declare(name, Role::Unknown(column))?;
            if levels[column] == header.blocks.len() {
                let arguments = self.scope.ring.symbol(&var).arguments.iter().enumerate();
                let own: Vec<_> =
                    arguments.filter(|(_, depends)| **depends).map(|(k, _)| k).collect();
                match own[..] {
                    [k] if self.scope.coordinates.iter().all(|(taken, _)| *taken != k) => {
                        self.scope.coordinates.push((k, var.symbol()));
                    }
                    _ => {
                        return Err(self.error(
                            name,
                            "expected a new name with a variable of its own, such as `X(x)`",
                        ));
                    }
                }
            }
        }
        let lists = [
            (&header.constants, Role::Constant),
            (&header.parameters, Role::Parameter),
            (&header.functions, Role::Function),
        ];
        for (names, role) in lists {
            names.iter().try_for_each(|name| self.declare(name, role).map(drop))?;
        }
        Ok(())
    }

    fn characteristic(&mut self) -> Result<()> {
        let Some(expr) = &self.header.characteristic else { return Ok(()) };
        let value = Evaluator::new(&Scope::default(), self.text, []).value(expr)?;
        if value.is_zero() {
            return Ok(());
        }
        let whole = value.as_ratio().filter(|_| value.denominator().is_one());
        let field = whole.and_then(|(n, _)| PrimeField::new(n.to_i64()?.try_into().ok()?));
        let field = field.ok_or_else(|| self.error(expr, "expected 0 or a prime below 2^62"))?;
        let ring = &self.scope.ring;
        let message = if ring.is_differential() {
            "differential problems need characteristic 0, as a separant can vanish identically otherwise"
        } else if ring.symbols().iter().any(|symbol| symbol.role == Role::Generator) {
            "roots and functions as coefficients need characteristic 0; for a root use a constant with its equation"
        } else {
            self.ring().prime_field = Some(field);
            return Ok(());
        };
        Err(Error::unsupported(message).at(self.text, expr.at))
    }

    fn weight(&self, expr: &Expr) -> Result<i64> {
        let value = Evaluator::new(&Scope::default(), self.text, []).value(expr)?;
        let whole =
            value.as_ratio().filter(|_| value.denominator().is_one()).and_then(|(n, _)| n.to_i64());
        let message = format!("expected an integer between -{MAX_WEIGHT} and {MAX_WEIGHT}");
        whole
            .filter(|weight| (-MAX_WEIGHT..=MAX_WEIGHT).contains(weight))
            .ok_or_else(|| self.error(expr, message))
    }

    fn rows(&self, levels: &[usize], unknowns: &[&Expr]) -> Result<Vec<Row>> {
        let Header { independent, ranking, weights, .. } = self.header;
        let n = independent.len();
        let columns: Vec<&str> = independent
            .iter()
            .chain(unknowns.iter().copied())
            .map(
                |expr| {
                    if let Node::Call(name, _) | Node::Name(name) = expr.node { name } else { "" }
                },
            )
            .collect();
        let row = |entries: Vec<i64>| Row {
            derivations: entries[..n].to_vec(),
            unknowns: entries[n..].to_vec(),
        };
        let mut entries: Vec<_> = (0..columns.len()).map(|column| i64::from(column < n)).collect();
        for Statement { left, right } in weights {
            let column = columns.iter().position(|name| Some(*name) == left.name());
            let (Some(column), Some((Relation::Equation, value))) = (column, right) else {
                return Err(self.error(
                    left,
                    "expected an independent variable or unknown, `=` and its weight",
                ));
            };
            entries[column] = self.weight(value)?;
        }
        let by_blocks = |order| {
            ranking::block_rows(n, levels, (!weights.is_empty()).then(|| row(entries)), order)
        };
        let rows = match ranking {
            None => by_blocks(DerivationOrder::default()),
            Some(expr @ Expr { node: Node::Tuple(matrix), .. }) => {
                if self.header.blocks.len() > 1 || !weights.is_empty() {
                    return Err(self.error(
                        expr,
                        "a matrix is the whole ranking; it goes with neither `>>` nor `weights:`",
                    ));
                }
                let read = |line: &Expr| match &line.node {
                    Node::Tuple(cells) if cells.len() == columns.len() => {
                        cells.iter().map(|cell| self.weight(cell)).collect::<Result<_>>().map(row)
                    }
                    _ => Err(self.error(
                        line,
                        format!("expected a row with an entry for each of {}", columns.join(", ")),
                    )),
                };
                matrix.iter().map(read).collect::<Result<_>>()?
            }
            Some(expr) => by_blocks(match expr.name().map(str::to_lowercase).as_deref() {
                Some("degrevlex") => DerivationOrder::DegRevLex,
                Some("deglex") => DerivationOrder::DegLex,
                Some("deginvlex") => DerivationOrder::DegInvLex,
                Some("lex") => DerivationOrder::Lex,
                _ => {
                    return Err(
                        self.error(expr, "expected degrevlex, deglex, deginvlex, lex or a matrix")
                    );
                }
            }),
        };
        let matrix = ranking.as_ref().filter(|expr| expr.name().is_none());
        if let Some(place) = matrix.or(weights.first().map(|weight| &weight.left)) {
            ranking::check_rows(&rows, &columns[..n], &columns[n..])
                .map_err(|error| error.at(self.text, place.at))?;
        }
        Ok(rows)
    }

    /// Declares generators for the elementary functions in the expressions.
    fn elementary(&mut self, expressions: &[&Expr]) -> Result<()> {
        let generators: Vec<_> =
            self.header.generators.iter().filter_map(|parts| parts[0].left.name()).collect();
        let is_free =
            |name: &str| self.scope.ring.find(name).is_none() && !generators.contains(&name);
        let function = |expr: &Expr| match expr.node {
            Node::Call(name, _) | Node::Index(name, _) if is_free(name) => Function::named(name),
            Node::Name("I") if is_free("I") => Some(Function::Sqrt),
            _ => None,
        };
        let mut calls = Vec::new();
        for expr in expressions {
            expr.walk(&mut |part| {
                calls.extend(function(part).map(|function| (function, part)));
                true
            });
        }
        let mut needs = Needs::default();
        let mut evaluator = Evaluator::new(&self.scope, self.text, expressions.iter().copied());
        for &(applied, call) in &calls {
            let argument = match &call.node {
                Node::Call(name, arguments) | Node::Index(name, arguments) => {
                    let mut nested = false;
                    for argument in arguments {
                        argument.walk(&mut |part| {
                            nested |= function(part).is_some()
                                || part.name().is_some_and(|name| generators.contains(&name));
                            true
                        });
                    }
                    if nested {
                        return Err(Evaluator::nested_function(name).at(self.text, call.at));
                    }
                    evaluator.argument(call, name, arguments)?
                }
                _ => Fraction::integer(-1),
            };
            needs.add(applied, &argument).map_err(|error| error.at(self.text, call.at))?;
        }
        let (text, place) = (self.text, calls.last().map_or(0, |(_, call)| call.at));
        let declared =
            needs.declare(self.ring(), |ring, argument| Printer::plain(ring).fraction(argument));
        self.scope.elementary = declared.map_err(|error| error.at(text, place))?;
        Ok(())
    }

    fn generators(&mut self) -> Result<()> {
        let (header, text) = (self.header, self.text);
        let vars =
            header.generators.iter().map(|parts| self.declare(&parts[0].left, Role::Generator));
        let vars = vars.collect::<Result<Vec<_>>>()?;
        for (var, parts) in vars.iter().zip(&header.generators) {
            self.define(var, parts).map_err(|error| error.at(text, parts[0].left.at))?;
        }
        for (var, parts) in vars.iter().zip(&header.generators) {
            field::check_derivatives(&self.scope.ring, var)
                .map_err(|error| error.at(text, parts[0].left.at))?;
        }
        let mut evaluator = Evaluator::new(&self.scope, text, []);
        header.coefficients.iter().try_for_each(|expr| evaluator.value(expr).map(drop))
    }

    fn define(&mut self, var: &Var, parts: &[Statement]) -> Result<()> {
        let mut declared = vec![false; self.scope.ring.derivations()];
        let mut minimal = None;
        for statement in &parts[1..] {
            let mut evaluator = Evaluator::new(&self.scope, self.text, []);
            evaluator.defining = Some((var.symbol(), declared.clone()));
            let derivation = match &statement.left.node {
                Node::Primes(inner, 1, _) if inner.name() == parts[0].left.name() => {
                    (declared.len() == 1).then_some(0)
                }
                Node::Index(name, by) if Some(*name) == parts[0].left.name() && by.len() == 1 => by
                    [0]
                .name()
                .and_then(|name| self.scope.ring.find(name))
                .filter(|&k| k < declared.len()),
                _ => None,
            };
            let value = match (&statement.right, derivation) {
                (Some((Relation::Inequation, _)), _) => {
                    return Err(self.error(&statement.left, "expected an equation"));
                }
                (Some((_, right)), Some(_)) => evaluator.value(right)?,
                _ => evaluator.difference(statement)?,
            };
            if value.vars().any(|var| !var.is_ground()) || evaluator.unknown_divisor.is_some() {
                return Err(self.error(&statement.left, "a generator cannot depend on unknowns"));
            }
            match derivation {
                Some(k) if !declared[k] => {
                    declared[k] = true;
                    self.ring().set_derivative(var, k, value);
                }
                None if minimal.is_none() && value.numerator().vars().first() == Some(var) => {
                    minimal = Some(value)
                }
                _ => {
                    let message = "expected each first derivative at most once, as `g[x] = ...`, and at most \
                        one polynomial in the generator and those before it";
                    return Err(self.error(&statement.left, message));
                }
            }
        }
        minimal.map_or(Ok(()), |p| field::adjoin_root(self.ring(), var, p.numerator(), &declared))
    }
}
