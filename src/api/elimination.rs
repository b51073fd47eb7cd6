//! Projections, images and closures.

use std::sync::Arc;

use super::decomposition::Origin;
use super::{Decomposition, Options, Polynomial, Ranking};
use crate::error::{Error, Result};
use crate::flint::with_stack;
use crate::format::assignments::parse_map;
use crate::poly::{Poly, Var};
use crate::query::closure::closure;
use crate::query::sets::Sets;
use crate::run::{self, UNFORESEEABLE};
use crate::system::{Conditions, Simple};

impl Ranking {
    /// The ranking in which all other unknowns are above the named ones, and that of these alone.
    pub(super) fn eliminating_for<S: AsRef<str>>(&self, names: &[S]) -> Result<[Self; 2]> {
        let symbols: Vec<_> = self.ring().unknowns().iter().map(Var::symbol).collect();
        let find = |name: &S| {
            let found = self.ring().find(name.as_ref()).filter(|symbol| symbols.contains(symbol));
            found.ok_or_else(|| {
                Error::invalid(format!("`{}` is no unknown or constant", name.as_ref()))
            })
        };
        let lower = names.iter().map(find).collect::<Result<Vec<_>>>()?;
        let coordinates = self.0.coordinate_symbols();
        let upper: Vec<_> = symbols
            .iter()
            .copied()
            .filter(|s| !lower.contains(s) && !coordinates.contains(s))
            .collect();
        let stacked = |upper: &[usize]| {
            with_stack(|| self.0.stacked(upper, &lower)).map(|scope| Self(Arc::new(scope)))
        };
        Ok([stacked(&upper)?, stacked(&[])?])
    }
}

/// The projections of the systems onto their lowest variables: those that `rename` knows.
pub(super) fn shadows(systems: &[Simple], rename: impl Fn(&Var) -> Option<Var>) -> Vec<Simple> {
    let shadow = |system: &Simple| {
        let lower = system.fibres.values().filter(|fibre| rename(fibre.leader()).is_some());
        lower.map(|fibre| fibre.renamed(|var| rename(var).expect("it is below a leader"))).collect()
    };
    systems.iter().map(shadow).collect()
}

/// The variable of `target` with the same name, if there is one.
pub(super) fn namesake(var: &Var, source: &Ranking, target: &Ranking) -> Option<Var> {
    target.ring().jet(target.ring().find(&source.ring().symbol(var).name)?, var.orders())
}

impl Decomposition {
    /// The exact projection onto the named unknowns, in a ranking of these alone.
    ///
    /// It is quick if they are the lowest unknowns, or in a differential problem the lowest blocks.
    /// Otherwise the systems are first decomposed in such a ranking.
    pub fn project<S: AsRef<str>>(&self, names: &[S], options: &Options) -> Result<Self> {
        let (own, [stacked, target]) = (self.operand()?, self.ranking().eliminating_for(names)?);
        Self::derived(Origin::derived(&target, &[&self.origin], options), options, move |sets| {
            let systems = own.within(Sets { ring: stacked.ring(), ..sets })?;
            sets.disjoint(shadows(&systems, |var| namesake(var, &stacked, &target)))
        })
    }

    /// The exact image under a map such as `u = x, v = y/x`, where it is defined. The names on the
    /// left are the unknowns of the result, highest first; constants stay as they are.
    pub fn image(&self, map: &str, options: &Options) -> Result<Self> {
        let (own, source) = (self.operand()?, self.ranking().clone());
        let map = with_stack(|| parse_map(&source.0, map))?;
        let names: Vec<_> = map.components.iter().map(|(name, _)| name.clone()).collect();
        let longest =
            source.ring().symbols().iter().map(|symbol| symbol.name.len()).max().unwrap_or(0);
        let stand_ins: Vec<_> =
            names.iter().map(|name| format!("{name}{}", "_".repeat(longest))).collect();
        let ranking = |names: &[String], keep_old| {
            with_stack(|| source.0.with_new_unknowns(names, keep_old))
                .map(|scope| Ranking(Arc::new(scope)))
        };
        let (graph, target) = (ranking(&stand_ins, true)?, ranking(&names, false)?);
        let poles = map.divisors.iter().filter(|p| p.leader().is_none()).cloned().collect();
        let of_map = Origin { ranking: source.clone(), poles, settings: options.settings };
        Self::derived(
            Origin::derived(&target, &[&self.origin, &of_map], options),
            options,
            move |sets| {
                let (ring, moved) =
                    (graph.ring(), |p: &Poly| source.ring().transfer(p, graph.ring()));
                let equation =
                    |(stand_in, (_, value)): (&String, &(String, crate::poly::Fraction))| {
                        let new =
                            Poly::var(&ring.base(ring.find(stand_in).expect("it is declared")));
                        &(&new * &moved(value.denominator())) - &moved(value.numerator())
                    };
                let equations = stand_ins.iter().zip(&map.components).map(equation).collect();
                let definitions =
                    Conditions { equations, inequations: map.divisors.iter().map(moved).collect() };
                let above = Sets { ring, ..sets };
                let systems = above.restriction(&own.within(above)?, &definitions)?;
                let rename = |var: &Var| match stand_ins
                    .iter()
                    .position(|name| *name == ring.symbol(var).name)
                {
                    Some(i) => target.ring().jet(target.ring().find(&names[i])?, var.orders()),
                    None if graph.0.blocks.iter().flatten().any(|&old| old == var.symbol()) => None,
                    None => namesake(var, &graph, &target),
                };
                sets.disjoint(shadows(&systems, rename))
            },
        )
    }

    /// Equations for the Zariski closure of an algebraic set. They generate the ideal of all
    /// polynomials that vanish on it: `1` for the empty set, and nothing for a dense one.
    pub fn closure(&self, options: &Options) -> Result<Vec<Polynomial>> {
        self.check_whole()?;
        let (ranking, systems) = (self.ranking(), self.simples());
        if ranking.ring().is_differential() {
            return Err(Error::unsupported(
                "only algebraic sets have a closure here; a differential one has `implies` for single equations",
            ));
        }
        let generators = run::compute(ranking.ring(), &options.limits, move |kernel| {
            kernel.meter.charge(UNFORESEEABLE)?;
            Ok(closure(&systems, kernel)?)
        })?;
        Ok(generators.into_iter().map(|p| ranking.polynomial(p)).collect())
    }
}
