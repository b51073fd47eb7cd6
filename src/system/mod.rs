//! Systems of equations and inequations, plain and simple.

mod shortcuts;
mod triangular;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::poly::{Poly, Var};
use crate::ranking::janet::JanetTree;
pub use triangular::Triangular;

/// Any equations and inequations.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Conditions {
    pub equations: Vec<Poly>,
    pub inequations: Vec<Poly>,
}

impl Conditions {
    pub fn map(&self, change: impl Fn(&Poly) -> Poly) -> Self {
        let [equations, inequations] =
            [&self.equations, &self.inequations].map(|list| list.iter().map(&change).collect());
        Self { equations, inequations }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Relation {
    Equation,
    Inequation,
}

/// The one condition that a simple system puts on a leader.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fibre {
    pub relation: Relation,
    /// Sorted; all have the leader, and their product is the condition.
    pub factors: Vec<Poly>,
}

impl Fibre {
    pub fn new(relation: Relation, mut factors: Vec<Poly>) -> Self {
        factors.sort();
        Self { relation, factors }
    }

    /// `rename` must keep the leader highest.
    pub fn renamed(&self, rename: impl Fn(&Var) -> Var) -> Self {
        Self::new(self.relation, self.factors.iter().map(|p| p.renamed(&rename)).collect())
    }

    pub fn leader(&self) -> &Var {
        self.factors[0].main_var()
    }

    pub fn degree(&self) -> u32 {
        self.factors.iter().map(Poly::main_degree).sum()
    }
}

/// Triangular and square-free, with non-vanishing initials and reduced factors.
/// In a differential ring it is also involutive and minimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Simple {
    pub fibres: BTreeMap<Var, Fibre>,
}

/// Requires distinct leaders.
impl FromIterator<Fibre> for Simple {
    fn from_iter<I: IntoIterator<Item = Fibre>>(fibres: I) -> Self {
        Self { fibres: fibres.into_iter().map(|fibre| (fibre.leader().clone(), fibre)).collect() }
    }
}

impl Simple {
    /// The conditions whose leaders are chosen. The lowest ones are simple by themselves.
    pub fn part(&self, chosen: impl Fn(&Var) -> bool) -> Self {
        self.fibres.values().filter(|fibre| chosen(fibre.leader())).cloned().collect()
    }

    /// Highest leader first.
    pub fn with_relation(&self, relation: Relation) -> impl Iterator<Item = &Fibre> {
        self.fibres.values().rev().filter(move |fibre| fibre.relation == relation)
    }

    /// Equations multiplied out, inequations factor by factor.
    pub fn conditions(&self) -> Conditions {
        let equations = self.with_relation(Relation::Equation).map(|f| Poly::product(&f.factors));
        let inequations = self.with_relation(Relation::Inequation).flat_map(|f| f.factors.clone());
        Conditions { equations: equations.collect(), inequations: inequations.collect() }
    }

    pub fn janet_tree(&self) -> JanetTree {
        let mut tree = JanetTree::default();
        self.with_relation(Relation::Equation).for_each(|fibre| tree.insert(fibre.leader()));
        tree
    }

    pub fn triangular(&self) -> Triangular {
        Triangular::new(&self.conditions().equations)
    }
}
