//! Solutions as certified complex numbers.
//!
//! A simple system is solved from its lowest leader up. No initial vanishes and no root is double,
//! so some precision always separates the roots; it is doubled until it does.

use std::collections::BTreeMap;

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use serde::{Deserialize, Serialize};

use super::sets::Sets;
use crate::error::{Error, Result};
use crate::field::{Elementary, Function};
use crate::flint::{Ball, Integer};
use crate::poly::{Fraction, Frame, Poly, Var};
use crate::ranking::Role;
use crate::system::{Conditions, Fibre, Relation, Simple};

/// Each coordinate is within `10^-places` of its real and imaginary part, which are decimals.
#[derive(Clone, Serialize, Deserialize)]
pub struct Rounded {
    pub coordinates: Vec<(Var, [String; 2])>,
    pub places: u32,
    pub is_real: bool,
}

/// Values of the variables up to some leader.
#[derive(Clone)]
struct Partial {
    values: BTreeMap<Var, Ball>,
    /// Proved. If the coefficients are real, the contrary is proved too.
    is_real: bool,
    bits: i64,
}

impl Partial {
    fn value(&self, p: &Poly) -> Ball {
        let term = |(coefficient, powers): (&Integer, _)| {
            let power = |product: Ball, (var, exponent): (&Var, u32)| {
                product.mul(&self.values[var].pow(exponent, self.bits), self.bits)
            };
            Iterator::fold(powers, Ball::integer(coefficient), power)
        };
        p.terms().map(term).fold(Ball::integer(&0.into()), |sum, term| sum.add(&term, self.bits))
    }

    fn with(&self, var: &Var, value: Ball, is_real: bool) -> Self {
        let mut next = Self { is_real, ..self.clone() };
        next.values.insert(var.clone(), if is_real { value.real_part() } else { value });
        next
    }

    /// The point with each root of `p`; `None` if the precision is too low.
    fn extensions(&self, p: &Poly) -> Option<Vec<Self>> {
        let (x, parts) = (p.main_var(), p.coefficients(p.main_var()));
        let coefficients: Vec<_> = parts.iter().map(|c| self.value(c)).collect();
        let roots = match parts.iter().map(|c| c.as_constant().cloned()).collect::<Option<Vec<_>>>()
        {
            Some(integers) if integers.len() > 2 => Ball::roots_of_integers(&integers, self.bits),
            _ => Ball::roots(&coefficients, self.bits)?,
        };
        let is_real = self.is_real && coefficients.iter().all(Ball::is_real);
        // The conjugate of a root of a real polynomial is a root: this one, if it can be no other.
        let extension = |root: &Ball| {
            let mirror = root.conjugate();
            let may_be_real = is_real && mirror.overlaps(root);
            let is_clear =
                !may_be_real || roots.iter().filter(|other| mirror.overlaps(other)).count() == 1;
            is_clear.then(|| self.with(x, root.clone(), may_be_real))
        };
        roots.iter().map(extension).collect()
    }

    fn rounded(&self, vars: &[Var], places: u32) -> Option<(Vec<[Integer; 2]>, bool)> {
        let scale = Ball::integer(&Integer::from(10).pow(places));
        let round = |var: &Var| self.values[var].mul(&scale, self.bits).rounded(self.bits);
        Some((vars.iter().map(round).collect::<Option<_>>()?, self.is_real))
    }
}

/// `scaled / 10^places`, without trailing zeros.
fn decimal(scaled: &Integer, places: u32) -> String {
    let digits = scaled.abs().to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let text = format!("{}{whole}.{fraction}", if scaled.is_negative() { "-" } else { "" });
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

fn printed(vars: &[Var], (values, is_real): (Vec<[Integer; 2]>, bool), places: u32) -> Rounded {
    let parts = values.iter().map(|parts| parts.each_ref().map(|part| decimal(part, places)));
    Rounded { coordinates: vars.iter().cloned().zip(parts).collect(), places, is_real }
}

/// 0, 1, -1, 2, -2 and so on.
fn small_integer(index: u64) -> Ball {
    let size = index.div_ceil(2) as i64;
    Ball::integer(&if index % 2 == 1 { size } else { -size }.into())
}

fn factors(system: &Simple) -> impl Iterator<Item = &Poly> {
    system.fibres.values().flat_map(|fibre| &fibre.factors)
}

pub struct Numerics<'a> {
    pub sets: Sets<'a>,
    pub elementary: &'a Elementary,
}

impl Numerics<'_> {
    fn generator(&self, var: &Var) -> Option<(Function, &Fraction)> {
        let found = self.elementary.generators.iter().find(|(.., own)| own == var);
        found.map(|(function, argument, _)| (*function, argument))
    }

    /// The coefficients that `polys` need values for, lowest first.
    fn coefficients<'p>(&self, polys: impl Iterator<Item = &'p Poly>) -> Result<Vec<Var>> {
        let mut vars: Vec<_> =
            Frame::of(polys).vars().iter().filter(|var| var.is_ground()).cloned().collect();
        for var in vars.clone() {
            let symbol = self.sets.ring.symbol(&var);
            match self.generator(&var) {
                Some((_, argument)) => vars.extend(argument.vars().cloned()),
                None if symbol.role == Role::Generator => {
                    return Err(Error::unsupported(format!(
                        "the generator `{}` stands for no one number; declare it under `constants:`, with its equation",
                        symbol.name
                    )));
                }
                None => {}
            }
        }
        Ok(Frame::new(&vars).vars().iter().rev().cloned().collect())
    }

    /// Values of the coefficients, with `choose` for the generic ones.
    fn start(
        &self,
        coefficients: &[Var],
        choose: impl Fn(usize) -> Ball,
        is_real: bool,
        bits: i64,
    ) -> Partial {
        let mut point = Partial { values: BTreeMap::new(), is_real, bits };
        for (i, var) in coefficients.iter().enumerate() {
            let value = self.generator(var).map_or_else(
                || choose(i),
                |(function, argument)| {
                    let at = point
                        .value(argument.numerator())
                        .div(&point.value(argument.denominator()), bits);
                    match function {
                        Function::Sqrt => at.sqrt(bits),
                        Function::Exp => at.exp(bits),
                        Function::Log => at.log(bits),
                        Function::Sin => at.sin(bits),
                        Function::Cos => at.cos(bits),
                        _ => unreachable!("other functions are written in these"),
                    }
                },
            );
            point.values.insert(var.clone(), value);
        }
        point
    }

    /// The result of the first attempt that succeeds, each with twice the bits of the one before.
    fn refine<T>(&self, places: u32, attempt: impl Fn(u32, i64) -> Option<T>) -> Result<T> {
        for round in 0..32 {
            self.sets.solver.charge(1000)?;
            if let Some(found) = attempt(round, (64 + 4 * i64::from(places)) << round) {
                return Ok(found);
            }
        }
        Err(Error::internal("no precision separates the roots"))
    }

    /// Splits a system into parts with real coefficients, and parts without real solutions.
    fn by_reality(&self, system: &Simple) -> Result<Vec<(Simple, bool)>> {
        let is_unit = |var: &&Var| {
            self.generator(var)
                .is_some_and(|(f, a)| f == Function::Sqrt && *a == Fraction::integer(-1))
        };
        let Some(unit) = factors(system).flat_map(Poly::vars).find(is_unit) else {
            return Ok(vec![(system.clone(), true)]);
        };
        let parts = |p: &Poly| {
            let reduced =
                crate::field::simplify(self.sets.ring, &p.clone().into()).expect("it is whole");
            reduced.numerator().coefficients(unit)
        };
        let equations = system.conditions().equations.iter().flat_map(parts).collect();
        let real = self.sets.solve(&Conditions { equations, inequations: Vec::new() })?;
        let others = self.sets.difference(std::slice::from_ref(system), &real)?;
        Ok(real
            .into_iter()
            .map(|s| (s, true))
            .chain(others.into_iter().map(|s| (s, false)))
            .collect())
    }

    /// All solutions, real ones first. There are more places if two would look alike otherwise.
    pub fn solutions(&self, systems: &[Simple], mut places: u32) -> Result<Vec<Rounded>> {
        let (ring, mut parts) = (self.sets.ring, Vec::new());
        let unknowns = ring.unknowns();
        for system in systems {
            let is_free =
                |x: &&Var| system.fibres.get(x).is_none_or(|f| f.relation == Relation::Inequation);
            if let Some(x) = unknowns.iter().find(is_free) {
                let name = &ring.symbol(x).name;
                return Err(Error::invalid(format!(
                    "there are infinitely many solutions: `{name}` is free in a system"
                )));
            }
            parts.extend(self.by_reality(system)?);
        }
        let coefficients =
            self.coefficients(parts.iter().flat_map(|(system, _)| factors(system)))?;
        if let Some(generic) = coefficients.iter().find(|var| self.generator(var).is_none()) {
            let name = &ring.symbol(generic).name;
            return Err(Error::invalid(format!("the solutions depend on the parameter `{name}`")));
        }
        loop {
            let mut all = Vec::new();
            for (system, is_real) in &parts {
                all.extend(self.refine(places, |_, bits| {
                    let mut points =
                        vec![self.start(&coefficients, |_| small_integer(0), *is_real, bits)];
                    for fibre in system.fibres.values() {
                        let above = points
                            .iter()
                            .flat_map(|point| fibre.factors.iter().map(|f| point.extensions(f)));
                        points = above.collect::<Option<Vec<_>>>()?.concat();
                    }
                    points
                        .iter()
                        .map(|point| point.rounded(&unknowns, places))
                        .collect::<Option<Vec<_>>>()
                })?);
            }
            if all.iter().map(|(values, _)| values).collect::<FxHashSet<_>>().len() == all.len() {
                all.sort_by(|a, b| (!a.1, &a.0).cmp(&(!b.1, &b.0)));
                return Ok(all
                    .into_iter()
                    .map(|point| printed(&unknowns, point, places))
                    .collect());
            }
            places = 2 * places + 1;
        }
    }

    /// Values of the unknowns, of the derivatives that occur and of generic coefficients, at which
    /// the conditions hold and no pole vanishes. Free ones are small integers.
    pub fn sample(&self, system: &Simple, poles: &[Poly], places: u32) -> Result<Rounded> {
        let ring = self.sets.ring;
        let independent: Vec<_> =
            (0..ring.derivations()).map(|k| Poly::var(&ring.base(k))).collect();
        let coefficients = self.coefficients(factors(system).chain(poles).chain(&independent))?;
        let unknowns = Frame::new(factors(system).flat_map(Poly::unknowns).chain(&ring.unknowns()));
        let generic = coefficients.iter().rev().filter(|var| self.generator(var).is_none());
        let shown: Vec<_> = unknowns.vars().iter().chain(generic).cloned().collect();
        self.refine(places, |round, bits| {
            // Some values of the generic coefficients are special, so each round tries several.
            (0..if coefficients.is_empty() { 1 } else { 8 }).find_map(|trial| {
                let range: u64 = (1 + trial) << (2 * round).min(40);
                let choose =
                    |i: usize| small_integer(FxBuildHasher.hash_one((i, round, trial)) % range);
                let mut point = self.start(&coefficients, choose, true, bits);
                let is_finite = |value: &Ball| value.rounded(bits).is_some();
                if !point.values.values().all(is_finite)
                    || poles.iter().any(|p| point.value(p).may_be_zero())
                {
                    return None;
                }
                for var in unknowns.vars().iter().rev() {
                    point = one_extension(&point, var, system.fibres.get(var))?;
                }
                Some(printed(&shown, point.rounded(&shown, places)?, places))
            })
        })
    }
}

/// The point with a value of `var` that meets its condition, real if there is one.
fn one_extension(point: &Partial, var: &Var, fibre: Option<&Fibre>) -> Option<Partial> {
    let candidate = |index: u64| point.with(var, small_integer(index), point.is_real);
    let Some(fibre) = fibre else { return Some(candidate(0)) };
    if fibre.relation == Relation::Inequation {
        let holds = |next: &Partial| fibre.factors.iter().all(|f| !next.value(f).may_be_zero());
        return (0..=fibre.degree().into()).map(candidate).find(holds);
    }
    let all = fibre.factors.iter().map(|f| point.extensions(f)).collect::<Option<Vec<_>>>()?;
    all.into_iter().flatten().min_by_key(|next| !next.is_real)
}
