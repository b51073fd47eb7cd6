//! The non-admissible prolongations that remain to be reduced, and the criteria that spare some.

use std::collections::{BTreeMap, BTreeSet};

use crate::poly::Var;
use crate::ranking::Ring;
use crate::ranking::janet::JanetTree;

/// The derivative by derivation `k` of the equation led by `leader`; its own leader is `target`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prolongation {
    pub target: Var,
    pub leader: Var,
    pub k: usize,
}

#[derive(Clone, Debug)]
struct Record {
    ancestor: Var,
    /// Bit `k` is set while derivation `k` is non-admissible and its prolongation was treated.
    treated: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Completion {
    records: BTreeMap<Var, Record>,
    open: BTreeSet<Prolongation>,
    /// The symbols whose leaders changed since `open` was computed.
    changed: BTreeSet<usize>,
}

impl Completion {
    pub fn record(&mut self, leader: &Var, ancestor: Option<Var>) {
        self.restore(leader, ancestor.unwrap_or_else(|| leader.clone()), 0);
    }

    /// The ancestor of a leader and its treated derivations, which is all that [`Self::restore`] needs.
    pub fn state(&self, leader: &Var) -> Option<(&Var, u64)> {
        self.records.get(leader).map(|record| (&record.ancestor, record.treated))
    }

    pub fn restore(&mut self, leader: &Var, ancestor: Var, treated: u64) {
        self.records.insert(leader.clone(), Record { ancestor, treated });
        self.changed.insert(leader.symbol());
    }

    /// Gives the leader's ancestor.
    pub fn forget(&mut self, leader: &Var) -> Option<Var> {
        let record = self.records.remove(leader)?;
        self.changed.insert(leader.symbol());
        Some(record.ancestor)
    }

    /// The lowest prolongation that is still to be treated.
    pub fn lowest(&mut self, tree: &JanetTree, ring: &Ring) -> Option<&Prolongation> {
        let changed = std::mem::take(&mut self.changed);
        if !changed.is_empty() {
            self.open.retain(|open| !changed.contains(&open.leader.symbol()));
            for (leader, record) in &mut self.records {
                if !changed.contains(&leader.symbol()) {
                    continue;
                }
                for (k, admissible) in tree.admissible(leader).into_iter().enumerate() {
                    if admissible {
                        record.treated &= !(1 << k);
                    } else if record.treated >> k & 1 == 0 {
                        let open = |target| Prolongation { target, leader: leader.clone(), k };
                        self.open.extend(ring.shift(leader, k).map(open));
                    }
                }
            }
        }
        self.open.first()
    }

    /// Marks a prolongation as treated, and gives its ancestor.
    pub fn treat(&mut self, prolongation: &Prolongation) -> Var {
        self.open.remove(prolongation);
        let record = self.records.get_mut(&prolongation.leader).expect("the leader is recorded");
        record.treated |= 1 << prolongation.k;
        record.ancestor.clone()
    }

    /// The involutive criteria 2 to 4: whether the prolongation's integrability condition is a
    /// combination of derivatives of conditions at proper divisors of its leader.
    pub fn is_superfluous(&self, prolongation: &Prolongation, tree: &JanetTree) -> bool {
        let target = &prolongation.target;
        let Some(divisor) = tree.divisor(target) else {
            return false;
        };
        let own = &self.records[&prolongation.leader].ancestor;
        let other = &self.records[divisor].ancestor;
        let meet_below = |a: &Var, b: &Var| {
            let highest = a.orders().iter().zip(b.orders()).map(|(m, n)| m.max(n));
            highest.ne(target.orders())
        };
        let criterion_2 = meet_below(own, other);
        let mut dividing = self.records.iter().filter(|(_, t)| t.ancestor.divides(target));
        criterion_2
            || dividing.any(|(leader, t)| {
                let criterion_3 = meet_below(&t.ancestor, other);
                let criterion_4 = leader.divides(target)
                    && leader.order() + 1 == target.order()
                    && (0..target.orders().len()).any(|k| {
                        leader.orders()[k] < target.orders()[k] && t.treated >> k & 1 == 1
                    });
                meet_below(&t.ancestor, own) && (criterion_3 || criterion_4)
            })
    }
}
