//! The state of one unfinished system.
//!
//! Every step keeps the solution set, or splits it, and never enlarges the solution set of the
//! conditions up to any leader. So a property shown on the part below a leader stays true.

use std::collections::{BTreeMap, BTreeSet};

use imbl::shared_ptr::DefaultSharedPtr;
use imbl::{GenericHashSet, OrdSet};
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::completion::Completion;
use super::split::Comparison;
use crate::poly::{Poly, Var};
use crate::ranking::Ring;
use crate::ranking::janet::JanetTree;
use crate::system::{Conditions, Fibre, Relation, Simple, Triangular};

/// What is known of a polynomial at every solution of the conditions below its leader.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Known {
    Nothing,
    /// Its initial does not vanish.
    Initial,
    /// Its initial does not vanish, and it is square-free.
    SquareFree,
}

/// An equation that waits for its place in the triangular set.
#[derive(Clone, Debug)]
pub struct Queued {
    pub poly: Poly,
    pub known: Known,
    /// The leader of the equation of which this one is a derivative.
    pub ancestor: Option<Var>,
}

impl Queued {
    pub fn new(poly: Poly, known: Known) -> Self {
        Self { poly, known, ancestor: None }
    }
}

#[derive(Clone, Debug)]
pub enum Suspect {
    /// Of the equation with this leader.
    Separant(Var),
    Inequation(Poly),
}

pub type Facts = GenericHashSet<Poly, FxBuildHasher, DefaultSharedPtr>;

/// The paper's pair of a candidate simple system and a queue.
#[derive(Clone, Default)]
pub struct Branch {
    pub triangular: Triangular,
    /// The leaders whose equations are not yet known to be square-free.
    pub postponed: BTreeSet<Var>,
    pub completion: Completion,
    /// Inequations in place: for each leader square-free, coprime, with non-vanishing initials.
    pub settled: BTreeMap<Var, Vec<Poly>>,
    pub equations: Vec<Queued>,
    /// Queued inequations; each has a leader.
    pub inequations: OrdSet<Poly>,
    /// Gcd computations that wait for lower equations, lowest leader last.
    pub suspended: Vec<Comparison>,
    /// Irreducible polynomials that the conditions up to their leader keep from vanishing.
    /// A fact never stands in for an inequation with its own leader, which may be its only cause.
    pub facts: Facts,
    /// What may vanish on a whole component, next one last.
    pub suspects: Vec<Suspect>,
    /// Whether no step has been taken on it or on a parent.
    pub fresh: bool,
    /// How many branches have split off from it.
    pub forks: u32,
    /// Work that was too little to take it any further.
    pub stalled: u64,
    /// Equations from this leader upwards may have reducible coefficients.
    pub stale_from: Option<Var>,
    /// Whether an equation was placed since the queues were last reduced.
    pub changed: bool,
}

impl Branch {
    pub fn new(input: &Conditions) -> Self {
        let mut branch = Self { changed: true, fresh: true, ..Self::default() };
        input.equations.iter().for_each(|p| branch.queue(p.clone()));
        for p in &input.inequations {
            if p.is_zero() {
                branch.queue(Poly::one());
            } else if p.leader().is_some() {
                branch.inequations.insert(p.normalized());
            }
        }
        branch
    }

    /// The solutions of `simple` that satisfy `more`. What is known of `simple` is not shown again.
    pub fn within(simple: &Simple, more: &Conditions) -> Self {
        let mut branch = Self::new(more);
        for (leader, Fibre { relation, factors }) in &simple.fibres {
            if *relation == Relation::Equation {
                branch.equations.push(Queued::new(Poly::product(factors), Known::SquareFree));
            } else {
                branch.settled.insert(leader.clone(), factors.clone());
                branch.facts.extend(factors.iter().cloned());
            }
        }
        branch
    }

    pub fn queue(&mut self, equation: Poly) {
        self.equations.push(Queued::new(equation, Known::Nothing));
    }

    pub fn known(&self, leader: &Var) -> Known {
        if self.postponed.contains(leader) { Known::Initial } else { Known::SquareFree }
    }

    /// Takes an equation out of the triangular set.
    pub fn withdraw(&mut self, leader: &Var) -> Queued {
        let known = self.known(leader);
        self.postponed.remove(leader);
        let poly = self.triangular.remove(leader).expect("the leader has an equation");
        Queued { poly, known, ancestor: self.completion.forget(leader) }
    }

    /// A plain system with the same solutions.
    pub fn conditions(&self) -> Conditions {
        let placed = self.triangular.equations().values().rev();
        let equations = placed.chain(self.equations.iter().map(|queued| &queued.poly));
        let inequations = self.settled.values().flatten().chain(&self.inequations);
        let mut all = Conditions {
            equations: equations.cloned().collect(),
            inequations: inequations.cloned().collect(),
        };
        for (relation, p) in self.suspended.iter().map(Comparison::condition) {
            match relation {
                Relation::Equation => all.equations.push(p.clone()),
                Relation::Inequation => all.inequations.push(p.clone()),
            }
        }
        all
    }

    /// Requires that nothing is left to do.
    pub fn to_simple(&self, ring: &Ring) -> Simple {
        let mut leaders: Vec<_> = self.triangular.equations().keys().cloned().collect();
        if ring.derivations() > 0 {
            leaders = JanetTree::minimal_completion(ring, &leaders);
        }
        let equations = leaders.into_iter().map(|leader| {
            let p = self.triangular.get(&leader).expect("a Janet basis holds the minimal one");
            (leader, Fibre::new(Relation::Equation, vec![p.clone()]))
        });
        let inequations = self.settled.iter().map(|(leader, factors)| {
            (leader.clone(), Fibre::new(Relation::Inequation, factors.clone()))
        });
        Simple { fibres: equations.chain(inequations).collect() }
    }
}
