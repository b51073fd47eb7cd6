//! exp, sin, cos, log, sqrt and I, rewritten in generators that have no hidden relations.
//!
//! The arguments of exp, sin and cos are split into monomials. Distinct monomials are linearly
//! independent over the rationals, so by the theorems of Ax and Lindemann-Weierstrass their
//! exponentials, sines and cosines satisfy nothing but `sin^2 + cos^2 = 1`.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::adjoin_root;
use crate::algebra::{factor, limits};
use crate::error::{Error, Result};
use crate::flint::Integer;
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::{Ring, Role, Symbol, diagonalize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Function {
    Exp,
    Sinh,
    Cosh,
    Tanh,
    Sin,
    Cos,
    Tan,
    Log,
    Sqrt,
}

const NAMES: [(&str, Function); 10] = [
    ("exp", Function::Exp),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("log", Function::Log),
    ("ln", Function::Log),
    ("sqrt", Function::Sqrt),
];

/// The highest multiple of an angle that is expanded.
const MAX_ANGLE_MULTIPLE: u64 = 200;
/// The most distinct exponentials, sines, logarithms and roots in one ring.
const MAX_VALUES: usize = 256;
/// Larger radicands are not factored.
const MAX_RADICAND: u64 = 1 << 48;

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|&(_, function)| function)
    }

    pub fn name(self) -> &'static str {
        NAMES.iter().find(|&&(_, function)| function == self).expect("each has a name").0
    }

    /// The function whose generators express this one.
    fn family(self) -> Self {
        match self {
            Self::Sinh | Self::Cosh | Self::Tanh => Self::Exp,
            Self::Cos | Self::Tan => Self::Sin,
            other => other,
        }
    }
}

/// The generators that stand for function values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Elementary {
    /// Function, argument and generator, lowest first. `I` is the square root of -1.
    pub generators: Vec<(Function, Fraction, Var)>,
}

/// The terms of a polynomial with rational coefficients: monomial and coefficient.
fn monomials(argument: &Fraction) -> Result<Vec<(Poly, Fraction)>> {
    let Some(denominator) = argument.denominator().as_constant() else {
        return Err(Error::unsupported(
            "the argument of exp, sin or cos must be a polynomial; declare other functions with `generator:`",
        ));
    };
    let terms = argument.numerator().terms().map(|(c, powers)| {
        let monomial = powers.map(|(var, exponent)| (var.clone(), exponent)).collect();
        (Poly::from_terms(vec![(Integer::one(), monomial)]), Fraction::ratio(c, denominator))
    });
    Ok(terms.collect())
}

/// A rational number as a square times -1 or distinct primes: the square's root, and those.
fn square_decomposition(
    numerator: &Integer,
    denominator: &Integer,
) -> Result<(Fraction, Vec<i64>)> {
    let whole = (numerator * denominator).to_i64().filter(|n| n.unsigned_abs() < MAX_RADICAND);
    let whole = whole.ok_or_else(|| {
        Error::too_large("this radicand is too large; declare the root with `generator:`")
    })?;
    let (mut rest, mut root) = (whole.abs(), i64::from(whole != 0));
    let mut radicands = if whole < 0 { vec![-1] } else { Vec::new() };
    let mut prime = 2;
    while prime * prime <= rest {
        while rest % (prime * prime) == 0 {
            (rest, root) = (rest / (prime * prime), root * prime);
        }
        if rest % prime == 0 {
            rest /= prime;
            radicands.push(prime);
        }
        prime += 1;
    }
    radicands.extend((rest > 1).then_some(rest));
    Ok((Fraction::ratio(&root.into(), denominator), radicands))
}

/// The largest rational number of which both are integer multiples.
fn common_step(a: &Fraction, b: &Fraction) -> Fraction {
    let (numerators, denominator) = Fraction::common_denominator(&[a.clone(), b.clone()]);
    Fraction::new(&numerators[0].gcd(&numerators[1]), &denominator)
}

/// What the function calls of a problem need, before any generator is declared.
#[derive(Default)]
pub struct Needs {
    steps: BTreeMap<(Function, Poly), Fraction>,
    radicands: std::collections::BTreeSet<i64>,
    /// Logarithms and other roots, in order of appearance.
    others: Vec<(Function, Fraction)>,
}

impl Needs {
    /// `argument` holds only independent variables and parameters.
    pub fn add(&mut self, function: Function, argument: &Fraction) -> Result<()> {
        match (function.family(), argument.as_ratio()) {
            (family @ (Function::Exp | Function::Sin), _) => {
                for (monomial, coefficient) in monomials(argument)? {
                    let step = self
                        .steps
                        .entry((family, monomial))
                        .or_insert_with(|| Fraction::integer(0));
                    *step = common_step(step, &coefficient);
                }
            }
            (Function::Sqrt, Some((n, d))) => self.radicands.extend(square_decomposition(n, d)?.1),
            (Function::Log, Some((n, d))) if n == d => {}
            (Function::Log, Some(_)) => {
                return Err(Error::unsupported(
                    "the relations between logarithms of numbers and other constants cannot be decided; \
                     use a name under `parameters:` to treat it as generic",
                ));
            }
            (family, _) if !self.others.contains(&(family, argument.clone())) => {
                self.others.push((family, argument.clone()));
            }
            _ => {}
        }
        if self.steps.len() + self.radicands.len() + self.others.len() > MAX_VALUES {
            return Err(Error::too_large(format!(
                "there are more distinct function values than the limit of {MAX_VALUES}"
            )));
        }
        Ok(())
    }

    /// Declares the generators; `show` prints an argument.
    pub fn declare(
        self,
        ring: &mut Ring,
        show: impl Fn(&Ring, &Fraction) -> String,
    ) -> Result<Elementary> {
        check_logarithms(ring, &self.others)?;
        let mut generators = Vec::new();
        let mut adjoin = |ring: &mut Ring, function: Function, argument: &Fraction| {
            let name = match format!("{}({})", function.name(), show(ring, argument)) {
                name if name == "sqrt(-1)" && ring.find("I").is_none() => "I".to_owned(),
                name => name,
            };
            let var = ring.declare(Symbol {
                name,
                role: Role::Generator,
                arguments: vec![false; ring.derivations()],
            });
            generators.push((function, argument.clone(), var.clone()));
            var
        };
        let chain_rule = |ring: &mut Ring, var: &Var, outer: &Fraction, argument: &Fraction| {
            for k in 0..ring.derivations() {
                ring.set_derivative(var, k, outer * &ring.derive_fraction(argument, k));
            }
        };
        let value = |var: &Var| Fraction::from(Poly::var(var));
        // Square roots of -1 and of distinct primes are independent, by Besicovitch's theorem.
        for radicand in self.radicands.into_iter().map(Fraction::integer) {
            let root = adjoin(ring, Function::Sqrt, &radicand);
            ring.add_minimal_polynomial(&Poly::power_of(&root, 2) - radicand.numerator());
        }
        for ((family, monomial), step) in self.steps {
            let argument = &step * &monomial.into();
            if family == Function::Exp {
                let exp = adjoin(ring, family, &argument);
                chain_rule(ring, &exp, &value(&exp), &argument);
            } else {
                let (sin, cos) =
                    (adjoin(ring, family, &argument), adjoin(ring, Function::Cos, &argument));
                chain_rule(ring, &sin, &value(&cos), &argument);
                chain_rule(ring, &cos, &-&value(&sin), &argument);
                ring.add_minimal_polynomial(
                    &(&Poly::power_of(&cos, 2) + &Poly::power_of(&sin, 2)) - &Poly::one(),
                );
            }
        }
        for (function, argument) in self.others {
            let var = adjoin(ring, function, &argument);
            if function == Function::Log {
                chain_rule(ring, &var, &argument.inverse(), &argument);
            } else {
                let p = &value(&var).pow(2) - &argument;
                adjoin_root(ring, &var, p.numerator(), &vec![false; ring.derivations()])?;
            }
        }
        Ok(Elementary { generators })
    }
}

/// Logarithms are independent if no product of powers of their arguments is a number.
fn check_logarithms(ring: &Ring, calls: &[(Function, Fraction)]) -> Result<()> {
    let arguments: Vec<_> =
        calls.iter().filter(|(f, _)| *f == Function::Log).map(|(_, a)| a).collect();
    let mut exponents: BTreeMap<Poly, Vec<Integer>> = BTreeMap::new();
    for (column, argument) in arguments.iter().enumerate() {
        for (sign, p) in [(1, argument.numerator()), (-1, argument.denominator())] {
            for (f, n) in limits::bounded(ring, p, |kernel| factor(p, kernel.meter))? {
                let row =
                    exponents.entry(f).or_insert_with(|| vec![Integer::zero(); arguments.len()]);
                row[column] = (sign * i64::from(n)).into();
            }
        }
    }
    match diagonalize(&mut exponents.into_values().collect::<Vec<_>>(), arguments.len()) {
        Ok(_) => Ok(()),
        Err(_) => Err(Error::unsupported(
            "the logarithms are related by a constant that depends on their branches; \
             rewrite them in independent ones, such as 2*log(x) for log(x^2)",
        )),
    }
}

impl Elementary {
    fn generator(&self, function: Function, argument: &Fraction) -> Option<Fraction> {
        let found = self.generators.iter().find(|(f, a, _)| *f == function && a == argument);
        found.map(|(_, _, var)| Poly::var(var).into())
    }

    /// The argument as integer multiples of the arguments of a family's generators.
    fn multiples(
        &self,
        family: Function,
        argument: &Fraction,
    ) -> Result<Option<Vec<(&Fraction, i64)>>> {
        let multiple = |(monomial, coefficient): (Poly, Fraction)| {
            let term = &coefficient * &monomial.into();
            self.generators.iter().filter(|(f, ..)| *f == family).find_map(|(_, unit, _)| {
                let ratio = &term * &unit.inverse();
                let (n, d) = ratio.as_ratio()?;
                d.is_one().then(|| (unit, n.to_i64().unwrap_or(i64::MAX)))
            })
        };
        Ok(monomials(argument)?.into_iter().map(multiple).collect())
    }

    /// The value of a generator where its argument is `at`, if that is plainly rational.
    pub fn rational_value(function: Function, at: &Fraction) -> Option<Fraction> {
        let (n, d) = at.as_ratio()?;
        match function {
            Function::Exp | Function::Cos if n.is_zero() => Some(Fraction::integer(1)),
            Function::Sin if n.is_zero() => Some(Fraction::integer(0)),
            Function::Log if n == d => Some(Fraction::integer(0)),
            Function::Sqrt => square_decomposition(n, d)
                .ok()
                .filter(|(_, rest)| rest.is_empty())
                .map(|(root, _)| root),
            _ => None,
        }
    }

    /// The value in terms of the generators, or `None` if they cannot express it.
    pub fn apply(&self, function: Function, argument: &Fraction) -> Result<Option<Fraction>> {
        let one = Fraction::integer(1);
        let declared =
            |function, unit: &Fraction| self.generator(function, unit).expect("it was found");
        match (function.family(), argument.as_ratio()) {
            (Function::Exp, _) => {
                let Some(multiples) = self.multiples(Function::Exp, argument)? else {
                    return Ok(None);
                };
                let mut exp = one;
                for (unit, n) in multiples {
                    let power =
                        declared(Function::Exp, unit).pow(limits::check_degree(n.unsigned_abs())?);
                    exp = &exp * &if n < 0 { power.inverse() } else { power };
                }
                let (sum, difference) = (&exp + &exp.inverse(), &exp - &exp.inverse());
                let half = Fraction::integer(2).inverse();
                Ok(Some(match function {
                    Function::Sinh => &difference * &half,
                    Function::Cosh => &sum * &half,
                    Function::Tanh => &difference * &sum.inverse(),
                    _ => exp,
                }))
            }
            (Function::Sin, _) => {
                let Some(multiples) = self.multiples(Function::Sin, argument)? else {
                    return Ok(None);
                };
                let (mut sin, mut cos) = (Fraction::integer(0), one);
                if multiples
                    .iter()
                    .map(|(_, n)| n.unsigned_abs().saturating_add(1))
                    .fold(1, u64::saturating_mul)
                    > MAX_ANGLE_MULTIPLE
                {
                    return Err(Error::too_large(
                        "this angle is too high a multiple of the others to expand",
                    ));
                }
                for (unit, n) in multiples {
                    let s = &declared(Function::Sin, unit) * &Fraction::integer(n.signum());
                    let c = declared(Function::Cos, unit);
                    for _ in 0..n.abs() {
                        (sin, cos) = (&(&sin * &c) + &(&cos * &s), &(&cos * &c) - &(&sin * &s));
                    }
                }
                Ok(Some(match function {
                    Function::Cos => cos,
                    Function::Tan => &sin * &cos.inverse(),
                    _ => sin,
                }))
            }
            (Function::Sqrt, Some((n, d))) => {
                let (root, radicands) = square_decomposition(n, d)?;
                let times = |product: Fraction, r| {
                    Some(&product * &self.generator(function, &Fraction::integer(r))?)
                };
                Ok(radicands.into_iter().try_fold(root, times))
            }
            (Function::Log, Some((n, d))) if n == d => Ok(Some(Fraction::integer(0))),
            _ => Ok(self.generator(function, argument)),
        }
    }
}
