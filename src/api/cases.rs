//! Case distinctions: by parameters, and as the solver made them.

use std::str::FromStr;

use super::decomposition::Origin;
use super::elimination::{namesake, shadows};
use super::{Decomposition, Options, Polynomial, Ranking, SimpleSystem, System};
use crate::error::{Error, Result};
use crate::flint::with_stack;
use crate::format::{print::Printer, tree};
use crate::poly::Var;
use crate::query::sets::Sets;
use crate::query::{cells, count};
use crate::system::Simple;

/// A set of parameter values above which the solutions have one shape.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The conditions on the parameters, in a ranking of these alone.
    pub parameters: SimpleSystem,
    /// The solutions above the cell: each system has the cell's conditions as its lowest ones.
    pub systems: Vec<SimpleSystem>,
    /// The counting polynomial of the solutions at any one point of the cell, in the other
    /// unknowns. A differential problem has none.
    pub count: Option<Polynomial>,
}

/// How to write a tree of case distinctions. It is parsed from its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeFormat {
    /// For a terminal.
    Text,
    /// For the program `dot`.
    Graphviz,
    /// A list of nodes.
    Json,
}

impl FromStr for TreeFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "text" => Ok(Self::Text),
            "graphviz" => Ok(Self::Graphviz),
            "json" => Ok(Self::Json),
            _ => Err(Error::invalid(format!(
                "{name:?} is no format of a tree; the formats are text, graphviz, json"
            ))),
        }
    }
}

impl Decomposition {
    /// A comprehensive decomposition: disjoint cells that cover the space of the named unknowns.
    /// Without names, the parameters are the problem's `constants:`.
    pub fn cases<S: AsRef<str>>(&self, parameters: &[S], options: &Options) -> Result<Vec<Cell>> {
        let ranking = self.ranking();
        let mut names: Vec<_> = parameters.iter().map(AsRef::as_ref).collect();
        if names.is_empty() {
            names.extend(
                ranking.0.constants().into_iter().map(|s| &ranking.ring().symbols()[s].name[..]),
            );
        }
        if names.is_empty() {
            return Err(Error::invalid("name the parameters, or declare them under `constants:`"));
        }
        let (own, [stacked, space]) = (self.operand()?, ranking.eliminating_for(&names)?);
        let [above, below] =
            [&stacked, &space].map(|r| Origin::derived(r, &[&self.origin], options));
        let everything = System::new(&space).conditions;
        let found: Vec<(Simple, Vec<Simple>)> = below.ranking.operate(options, move |sets| {
            let systems = own.within(Sets { ring: stacked.ring(), ..sets })?;
            let down = |var: &Var| namesake(var, &stacked, &space);
            let up = |var: &Var| space.ring().counterpart(var, stacked.ring());
            let lift = |(cell, holders): (Simple, Vec<usize>)| {
                let base: Simple = cell.fibres.values().map(|fibre| fibre.renamed(up)).collect();
                let over = |&i: &usize| {
                    let upper = systems[i].part(|leader| down(leader).is_none());
                    sets.solver
                        .compute(stacked.ring(), |kernel| cells::over(base.clone(), &upper, kernel))
                };
                Ok((cell, holders.iter().map(over).collect::<Result<_>>()?))
            };
            cells::cells(sets, sets.solve(&everything)?, &shadows(&systems, down))?
                .into_iter()
                .map(lift)
                .collect()
        })?;
        let (counter, q) = Ranking::counter("q");
        let others = above.ranking.ring().unknowns().len() - below.ranking.ring().unknowns().len();
        let cell = |(cell, systems): (Simple, Vec<Simple>)| {
            let upper =
                |s: &Simple| s.part(|x| namesake(x, &above.ranking, &below.ranking).is_none());
            let count = (!ranking.ring().is_differential()).then(|| {
                let fibres: Vec<_> = systems.iter().map(upper).collect();
                counter.polynomial(count::counting_polynomial(fibres.iter(), others, &q))
            });
            Cell {
                parameters: SimpleSystem::new(&below, cell),
                systems: above.wrap(&systems),
                count,
            }
        };
        Ok(with_stack(|| found.into_iter().map(cell).collect()))
    }

    /// The case distinctions that led to the systems, each with its condition and cause. Those
    /// with no solutions on one side are left out, and merged systems end several paths.
    pub fn case_tree(&self, format: TreeFormat) -> Result<String> {
        self.check_whole()?;
        let cases = self.tree.as_ref().ok_or_else(|| {
            Error::invalid(
                "only the decomposition of a problem has a tree, not one derived from others",
            )
        })?;
        let printer = Printer::plain(self.ranking().ring());
        Ok(with_stack(|| match format {
            TreeFormat::Text => tree::text(&printer, cases),
            TreeFormat::Graphviz => tree::graphviz(&printer, cases, &self.simples()),
            TreeFormat::Json => tree::json(&printer, cases),
        }))
    }
}
