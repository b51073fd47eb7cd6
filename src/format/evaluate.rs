//! The values of expressions in a ring.

use num_traits::{One, Zero};

use super::lexer::{SUPERSCRIPT_DIGITS, syntax_error};
use super::scope::Scope;
use super::syntax::{DERIVATIVES, Expr, Node, Statement};
use crate::algebra::limits::{self, MAX_DEGREE, Room};
use crate::error::{Error, Result};
use crate::field::{self, Function};
use crate::flint::Integer;
use crate::poly::{Fraction, Monomial, Poly};

pub struct Evaluator<'a> {
    pub scope: &'a Scope,
    pub text: &'a str,
    /// Whether `u[x,t]` is the function itself, as in Mathematica, and not a derivative.
    pub mathematica: bool,
    /// What was divided by, other than numbers.
    pub divisors: Vec<Poly>,
    /// The place of the last division by something that holds unknowns.
    pub unknown_divisor: Option<usize>,
    /// The generator being defined, and which of its derivatives are known by now.
    pub defining: Option<(usize, Vec<bool>)>,
    pub(super) room: Room,
    /// The numbers in an exponent are rational, whatever the characteristic.
    in_exponent: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new<'e>(
        scope: &'a Scope,
        text: &'a str,
        all: impl IntoIterator<Item = &'e Expr<'e>>,
    ) -> Self {
        let mut mathematica = false;
        let mut look = |e: &Expr| {
            mathematica |= matches!(e.node, Node::Primes(_, _, true))
                || matches!(e.node, Node::Index("D", _)) && scope.ring.find("D").is_none();
            true
        };
        all.into_iter().for_each(|expr| expr.walk(&mut look));
        let room = Room::for_text(text);
        Self {
            scope,
            text,
            mathematica,
            divisors: Vec::new(),
            unknown_divisor: None,
            defining: None,
            room,
            in_exponent: false,
        }
    }

    pub(super) fn error(&self, expr: &Expr, message: impl Into<String>) -> Error {
        syntax_error(self.text, expr.at, message)
    }

    /// Left side minus right side.
    pub fn difference(&mut self, statement: &Statement) -> Result<Fraction> {
        let mut sides = vec![self.value(&statement.left)?];
        if let Some((_, right)) = &statement.right {
            sides.push(-&self.value(right)?);
        }
        let difference =
            limits::sum(&sides).map_err(|error| error.at(self.text, statement.left.at))?;
        self.simplified(&difference, &statement.left)
    }

    pub fn simplified(&mut self, value: &Fraction, place: &Expr) -> Result<Fraction> {
        let simple = field::simplify_input(&self.scope.ring, value).and_then(|simple| {
            // What was not changed has taken its room already.
            if simple == *value { Ok(simple) } else { self.room.take(&simple).map(|()| simple) }
        });
        let simple = simple.and_then(|simple| self.scope.check_stand_ins(&simple).map(|()| simple));
        simple.map_err(|error| error.at(self.text, place.at))
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Fraction> {
        let value = self.evaluate(expr).and_then(|value| self.room.take(&value).map(|()| value));
        value.map_err(|error| error.at(self.text, expr.at))
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<Fraction> {
        match &expr.node {
            Node::Number(digits) => {
                let number = self.number(expr, digits)?;
                // A decimal divides too, which can fail in a prime field.
                if self.scope.ring.prime_field.is_some() && !number.denominator().is_one() {
                    self.invert(&number.denominator().clone().into(), expr)?;
                }
                Ok(number)
            }
            Node::Superscript(digits) => {
                let digit = |c| SUPERSCRIPT_DIGITS.chars().position(|d| d == c);
                let plain: String = digits
                    .chars()
                    .map(|c| digit(c).map_or('-', |d| (b'0' + d as u8) as char))
                    .collect();
                let value = Integer::parse(&plain)
                    .ok_or_else(|| self.error(expr, "this exponent is no integer"))?;
                Ok(Poly::constant(&value).into())
            }
            Node::Sum(summands) => self.sum(summands),
            Node::Product(factors) => self.product(factors),
            Node::Power(parts) => self.power(&parts[0], &parts[1]),
            Node::Tuple(parts) if parts.len() == 1 => {
                Err(self.error(expr, "only round parentheses group an expression"))
            }
            Node::Tuple(_) => {
                let message = "expected one expression in parentheses; a decimal is written \
                    with a point, not a comma";
                Err(self.error(expr, message))
            }
            Node::Call(name, arguments) | Node::Index(name, arguments)
                if self.scope.ring.find(name).is_none() =>
            {
                self.function(expr, name, arguments)
            }
            _ => self.symbol(expr),
        }
    }

    fn number(&self, expr: &Expr, text: &str) -> Result<Fraction> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let suffix = text[mantissa.len()..].split(['+', '-']).next().unwrap_or_default();
        if self.scope.ring.find(suffix).is_some() {
            let message = format!(
                "`{text}` may be one number or hold `{suffix}`; write `*{suffix}` or `*10^`"
            );
            return Err(self.error(expr, message));
        }
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = Integer::parse(&[whole, decimals].concat()).expect("the lexer saw digits");
        let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= MAX_DEGREE);
        let too_large =
            || Error::too_large(format!("the exponent is above the limit of {MAX_DEGREE}"));
        let shift = i64::from(exponent.ok_or_else(too_large)?) - decimals.len() as i64;
        let scale = Integer::from(10).pow(shift.unsigned_abs() as u32);
        Ok(if shift < 0 {
            Fraction::ratio(&digits, &scale)
        } else {
            Poly::constant(&(&digits * &scale)).into()
        })
    }

    /// Plain terms are collected without arithmetic, which keeps long sums linear.
    fn sum(&mut self, summands: &[(bool, Expr)]) -> Result<Fraction> {
        let (mut terms, mut others) = (Vec::new(), Vec::new());
        for (negated, summand) in summands {
            let mut term = (Integer::from(if *negated { -1 } else { 1 }), Vec::new());
            if self.multiply_plain(&mut term, summand, 1).is_some() {
                terms.push(term);
            } else {
                let value = self.value(summand)?;
                others.push(if *negated { -&value } else { value });
            }
        }
        let vars: rustc_hash::FxHashSet<_> =
            terms.iter().flat_map(|(_, powers)| powers).map(|(var, _)| var).collect();
        limits::check_size(terms.len() as f64, 0.0, vars.len())?;
        others.push(Poly::from_terms(terms).into());
        limits::sum(&others)
    }

    fn product(&mut self, factors: &[(bool, Expr)]) -> Result<Fraction> {
        let values = factors.iter().map(|(divides, factor)| {
            let value = self.value(factor)?;
            if *divides { self.invert(&value, factor) } else { Ok(value) }
        });
        limits::product(values.collect::<Result<_>>()?)
    }

    /// Multiplies by a product of an integer and powers of variables, if `expr` is one.
    fn multiply_plain(
        &self,
        term: &mut (Integer, Monomial),
        expr: &Expr,
        exponent: u32,
    ) -> Option<()> {
        match &expr.node {
            Node::Number(digits) if exponent == 1 && term.0.bits() == 1 => {
                term.0 = &term.0 * &Integer::parse(digits)?
            }
            Node::Product(factors) if exponent == 1 => {
                let mut plain =
                    factors.iter().map(|(divides, factor)| (!divides).then_some(factor));
                plain.try_for_each(|factor| self.multiply_plain(term, factor?, 1))?;
            }
            Node::Power(parts) if exponent == 1 => {
                let Node::Number(digits) = parts[1].node else { return None };
                self.multiply_plain(
                    term,
                    &parts[0],
                    digits.parse().ok().filter(|&e| e <= MAX_DEGREE)?,
                )?;
            }
            _ => {
                let var = self.plain_variable(expr)?;
                if term.1.len() > 64 || term.1.iter().any(|(other, _)| *other == var) {
                    return None;
                }
                term.1.push((var, exponent));
            }
        }
        Some(())
    }

    fn invert(&mut self, value: &Fraction, place: &Expr) -> Result<Fraction> {
        let is_rational = self.in_exponent && value.as_ratio().is_some();
        let value = if is_rational { value.clone() } else { self.simplified(value, place)? };
        if value.is_zero() {
            let prime = self.scope.ring.characteristic().filter(|_| !is_rational);
            let field = prime.map(|p| format!(" in characteristic {p}")).unwrap_or_default();
            return Err(Error::invalid(format!("division by zero{field}")).at(self.text, place.at));
        }
        if !value.numerator().vars().is_empty() {
            self.divisors.push(value.numerator().clone());
        }
        if value.numerator().leader().is_some() {
            self.unknown_divisor = Some(place.at);
        }
        Ok(value.inverse())
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Fraction> {
        let value = self.value(base)?;
        let outer = std::mem::replace(&mut self.in_exponent, true);
        let n = self.value(exponent)?;
        self.in_exponent = outer;
        let Some((n, _)) = n.as_ratio().filter(|(_, denominator)| denominator.is_one()) else {
            let message = "an exponent must be an integer; for a root of p write sqrt(p), \
                or use a new unknown w with w^n = p";
            return Err(Error::unsupported(message).at(self.text, exponent.at));
        };
        let Some(size) = n.abs().to_i64().filter(|&size| size <= MAX_DEGREE.into()) else {
            let message = format!("the exponent is above the limit of {MAX_DEGREE}");
            return Err(Error::too_large(message).at(self.text, exponent.at));
        };
        let value = if *n < Integer::zero() { self.invert(&value, base)? } else { value };
        limits::pow(&value, size as u32)
    }

    /// The argument of an elementary function.
    pub fn argument(&mut self, call: &Expr, name: &str, arguments: &[Expr]) -> Result<Fraction> {
        let [argument] = arguments else {
            return Err(self.error(call, format!("`{name}` takes one argument")));
        };
        let before = self.unknown_divisor;
        let value = self.value(argument)?;
        let message = if value.vars().any(|var| !var.is_ground()) || self.unknown_divisor != before
        {
            let rewrite = match Function::named(name) {
                Some(Function::Sqrt) => "a new unknown w with w^2 = p",
                Some(Function::Log) => "a new unknown w with p*w' = p'",
                Some(Function::Sin | Function::Cos | Function::Tan) => {
                    "new unknowns s and c with s^2 + c^2 = 1 and, if there are derivatives, s' = c*p' and c' = -s*p'"
                }
                _ => "a new unknown w for exp(p), with w' = w*p' and w != 0",
            };
            format!("`{name}` of an unknown is no polynomial; for {name}(p) use {rewrite}")
        } else if value.vars().any(|var| !self.scope.is_plain_coefficient(var)) {
            return Err(Self::nested_function(name).at(self.text, call.at));
        } else {
            return Ok(value);
        };
        Err(Error::unsupported(message).at(self.text, call.at))
    }

    pub fn nested_function(name: &str) -> Error {
        Error::unsupported(format!(
            "the relations of nested functions cannot be decided: `{name}` takes only independent \
             variables and parameters; declare other functions with `generator:`"
        ))
    }

    /// A call of something that is not declared.
    fn function(&mut self, call: &Expr, name: &str, arguments: &[Expr]) -> Result<Fraction> {
        if DERIVATIVES.contains(&name) {
            return self.derivative(call, arguments);
        }
        let Some(function) = Function::named(name) else {
            if name.eq_ignore_ascii_case("abs") {
                let message = "an absolute value is no polynomial; for abs(p) use a new unknown w with w^2 = p^2";
                return Err(Error::unsupported(message));
            }
            return self.symbol(call);
        };
        let argument = self.argument(call, name, arguments)?;
        self.scope.elementary.apply(function, &argument)?.ok_or_else(|| {
            self.error(
                call,
                "the ranking's coefficient field lacks this value; list it under `coefficients:`",
            )
        })
    }
}
