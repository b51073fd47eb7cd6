//! Solutions as numbers.

use std::fmt;

use super::{Decomposition, Options, Ranking, SimpleSystem, Variable};
use crate::error::{Error, Result};
use crate::query::points::{Numerics, Rounded};
use crate::run::UNFORESEEABLE;

const MAX_PLACES: u32 = 10_000_000;

/// A solution, enclosed in a ball for each variable. It displays as `x = 1.5, y = 2 - 0.25*I`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Point {
    /// The midpoints of the balls.
    pub coordinates: Vec<Coordinate>,
    /// Each ball has the radius `10^-places`.
    pub places: u32,
    /// Whether the solution is proved to be real. From [`Decomposition::solutions`], `false` is a
    /// proof too.
    pub is_real: bool,
}

/// The midpoint of a complex ball.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coordinate {
    /// What it is the value of.
    pub variable: Variable,
    /// A decimal such as `-1.25`.
    pub real: String,
    /// A decimal too.
    pub imaginary: String,
}

impl Ranking {
    fn points(
        &self,
        places: u32,
        options: &Options,
        find: impl Fn(Numerics) -> Result<Vec<Rounded>> + Send + Sync + 'static,
    ) -> Result<Vec<Point>> {
        if self.characteristic() != 0 {
            return Err(Error::unsupported(
                "solutions in prime characteristic are no complex numbers",
            ));
        }
        if places > MAX_PLACES {
            return Err(Error::too_large(format!(
                "{places} places are above the limit of {MAX_PLACES}"
            )));
        }
        let scope = self.0.clone();
        let found = self.operate(options, move |sets| {
            sets.solver.charge(UNFORESEEABLE)?;
            find(Numerics { sets, elementary: &scope.elementary })
        })?;
        let coordinate = |(var, [real, imaginary]): (_, [String; 2])| Coordinate {
            variable: self.wrap(&var),
            real,
            imaginary,
        };
        let point = |Rounded { coordinates, places, is_real }| Point {
            coordinates: coordinates.into_iter().map(coordinate).collect(),
            places,
            is_real,
        };
        Ok(found.into_iter().map(point).collect())
    }
}

impl Decomposition {
    /// All solutions of an algebraic problem that has finitely many, real ones first.
    ///
    /// They have `places` decimal places, or more if two would look alike otherwise.
    pub fn solutions(&self, places: u32, options: &Options) -> Result<Vec<Point>> {
        self.check_whole()?;
        if self.ranking().ring().is_differential() {
            return Err(Error::unsupported(
                "the solutions of a differential problem are functions; ask for power series",
            ));
        }
        let systems = self.simples();
        self.ranking().points(places, options, move |numerics| numerics.solutions(&systems, places))
    }
}

impl SimpleSystem {
    /// One solution, to `places` decimal places. Free unknowns and generic parameters get small
    /// integers. For a differential system it is a point with values of the derivatives that occur.
    pub fn sample_point(&self, places: u32, options: &Options) -> Result<Point> {
        let (system, poles) = (self.simple.clone(), self.origin.poles.clone());
        let find = move |numerics: Numerics| Ok(vec![numerics.sample(&system, &poles, places)?]);
        Ok(self.ranking().points(places, options, find)?.remove(0))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, Coordinate { variable, real, imaginary }) in self.coordinates.iter().enumerate() {
            write!(f, "{}{variable} = ", if i > 0 { ", " } else { "" })?;
            match (&real[..], &imaginary[..], imaginary.strip_prefix('-')) {
                (_, "0", _) => write!(f, "{real}"),
                ("0", ..) => write!(f, "{imaginary}*I"),
                (_, _, Some(size)) => write!(f, "{real} - {size}*I"),
                _ => write!(f, "{real} + {imaginary}*I"),
            }?;
        }
        Ok(())
    }
}
