//! Decompositions as sets of solutions.

use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::decomposition::Origin;
use super::{Decomposition, Options, Ranking, System};
use crate::decompose::operate;
use crate::error::{Error, Result};
use crate::flint::with_stack;
use crate::format::assignments::parse_solution;
use crate::poly::{Poly, Var};
use crate::query::locate::locate;
use crate::query::sets::Sets;
use crate::ranking::Ring;
use crate::run::{self, UNFORESEEABLE};
use crate::system::{Fibre, Simple};

/// A whole decomposition, as a worker needs it.
pub(super) struct Operand {
    ring: Arc<Ring>,
    systems: Vec<Simple>,
    simple: bool,
}

impl Operand {
    pub fn within(&self, sets: Sets) -> Result<Vec<Simple>> {
        if self.simple && self.ring == *sets.ring {
            return Ok(self.systems.clone());
        }
        sets.import(&self.systems, self.simple, |var| self.ring.counterpart(var, sets.ring))
    }
}

impl Ranking {
    /// Runs an operation on sets of this ranking, under the limits.
    pub(super) fn operate<T>(
        &self,
        options: &Options,
        operation: impl Fn(Sets) -> Result<T> + Send + Sync + 'static,
    ) -> Result<T>
    where
        T: Serialize + DeserializeOwned + Send + 'static,
    {
        let ring = self.ring().clone();
        operate(&options.limits, options.settings, move |solver| {
            operation(Sets { ring: &ring, solver })
        })
    }

    /// Fails unless the sets of `other` are sets of this ranking too.
    fn check_holds(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        let moved = |p: &Poly| other.ring().transfer(p, self.ring());
        let coordinates_differ = || {
            let theirs = other.0.coordinate_equations();
            (!theirs.iter().map(moved).eq(self.0.coordinate_equations()))
                .then(|| "the coordinates differ".to_owned())
        };
        match with_stack(|| other.ring().mismatch(self.ring()).or_else(coordinates_differ)) {
            Some(cause) => {
                Err(Error::invalid(format!("the two are sets in different spaces: {cause}")))
            }
            None => Ok(()),
        }
    }
}

impl Origin {
    /// For a result in `ranking` that is derived from those with the `sources`.
    pub fn derived(ranking: &Ranking, sources: &[&Self], options: &Options) -> Arc<Self> {
        let moved = |source: &&Self| -> Vec<Poly> {
            source.poles.iter().map(|p| source.ranking.ring().transfer(p, ranking.ring())).collect()
        };
        let mut poles: Vec<_> = with_stack(|| sources.iter().flat_map(moved).collect());
        poles.sort();
        poles.dedup();
        Arc::new(Self { ranking: ranking.clone(), poles, settings: options.settings.whole() })
    }
}

/// Two decompositions must have the same unknowns, but may rank them differently. A result has the
/// ranking of the first.
impl Decomposition {
    pub(super) fn operand(&self) -> Result<Operand> {
        self.check_whole()?;
        let (ring, simple) = (self.ranking().ring().clone(), self.has_simple_inequations());
        Ok(Operand { ring, systems: self.simples(), simple })
    }

    /// The decomposition whose systems `operation` gives.
    pub(super) fn derived(
        origin: Arc<Origin>,
        options: &Options,
        operation: impl Fn(Sets) -> Result<Vec<Simple>> + Send + Sync + 'static,
    ) -> Result<Self> {
        let started = Instant::now();
        let systems = origin.wrap(&origin.ranking.operate(options, operation)?);
        Ok(Self {
            origin,
            systems,
            input: None,
            tree: None,
            elapsed: started.elapsed(),
            statistics: Vec::new(),
        })
    }

    fn operands(&self, other: &Self) -> Result<[Operand; 2]> {
        self.ranking().check_holds(other.ranking())?;
        Ok([self.operand()?, other.operand()?])
    }

    fn combine(
        &self,
        other: &Self,
        options: &Options,
        operation: Binary<Vec<Simple>>,
    ) -> Result<Self> {
        let [a, b] = self.operands(other)?;
        let origin = Origin::derived(self.ranking(), &[&self.origin, &other.origin], options);
        Self::derived(origin, options, move |sets| {
            operation(sets, &a.within(sets)?, &b.within(sets)?)
        })
    }

    fn compare(&self, other: &Self, options: &Options, test: Binary<bool>) -> Result<bool> {
        let [a, b] = self.operands(other)?;
        self.ranking().operate(options, move |sets| test(sets, &a.within(sets)?, &b.within(sets)?))
    }

    /// Whether there is no solution.
    pub fn is_empty(&self) -> bool {
        self.systems.is_empty()
    }

    /// The solutions of both.
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combine(other, options, |sets, a, b| sets.intersection(a, b))
    }

    /// The solutions of either.
    pub fn union(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combine(other, options, |sets, a, b| sets.union(a, b))
    }

    /// The solutions of this one that are none of `other`.
    pub fn difference(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combine(other, options, |sets, a, b| sets.difference(a, b))
    }

    /// All that is no solution.
    pub fn complement(&self, options: &Options) -> Result<Self> {
        let (own, space) = (self.operand()?, System::new(self.ranking()).conditions);
        let origin = Origin::derived(self.ranking(), &[&self.origin], options);
        Self::derived(origin, options, move |sets| {
            sets.difference(&sets.solve(&space)?, &own.within(sets)?)
        })
    }

    /// Whether each solution is one of `other`.
    pub fn is_subset(&self, other: &Self, options: &Options) -> Result<bool> {
        self.compare(other, options, |sets, a, b| sets.is_subset(a, b))
    }

    /// Whether the two have the same solutions, however those are split into systems.
    pub fn has_same_solutions(&self, other: &Self, options: &Options) -> Result<bool> {
        self.compare(other, options, |sets, a, b| sets.are_equal(a, b))
    }

    /// The solutions that also satisfy `more`. The work goes on from the finished systems.
    pub fn restrict(&self, more: &System, options: &Options) -> Result<Self> {
        self.ranking().check_holds(&more.ranking)?;
        let origin = Origin::derived(
            self.ranking(),
            &[&self.origin, &Origin::of(more, options.settings)],
            options,
        );
        let moved = |p: &Poly| more.ranking.ring().transfer(p, self.ranking().ring());
        let (own, more) = (self.operand()?, with_stack(|| more.conditions.map(moved)));
        Self::derived(origin, options, move |sets| sets.restriction(&own.within(sets)?, &more))
    }

    /// The index of the system that holds a point such as `x = 1/2, y = sqrt(2)`; `None` if it is
    /// no solution. In a differential problem the values are functions, as in `u = exp(x) + t^2`.
    pub fn locate(&self, point: &str, options: &Options) -> Result<Option<usize>> {
        self.check_whole()?;
        let own = self.ranking().0.clone();
        let scope = with_stack(|| own.extended_for(point)).map_or_else(|| own.clone(), Arc::new);
        let (values, systems) = (with_stack(|| parse_solution(&scope, point))?, self.simples());
        run::compute(&scope.ring, &options.limits, move |kernel| {
            kernel.meter.charge(UNFORESEEABLE)?;
            let rename = |var: &Var| own.ring.counterpart(var, kernel.ring);
            let moved = |s: &Simple| s.fibres.values().map(|f: &Fibre| f.renamed(rename)).collect();
            Ok(locate(kernel.ring, &systems.iter().map(moved).collect::<Vec<_>>(), &values))
        })
    }
}

type Binary<T> = fn(Sets, &[Simple], &[Simple]) -> Result<T>;
