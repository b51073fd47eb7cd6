//! The tree of branches under one strategy, and the case distinctions that made it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::branch::Branch;
use crate::poly::Poly;
use crate::system::Simple;

/// A branch's place in the tree: that of its parent, then how many forks came before it.
/// Sorting by it makes the output independent of timing.
pub type Path = Vec<u32>;

/// What it is that vanishes on one side of a case distinction. The names are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    Initial,
    /// A principal subresultant coefficient of a condition and its separant.
    Discriminant,
    /// A principal subresultant coefficient of two conditions.
    Resultant,
    Factor,
}

/// The product of the factors vanishes in a fork, and does not in what is left of its parent.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Split {
    pub cause: Cause,
    pub factors: Vec<Poly>,
}

/// A case tree is a list of these: each split, then its non-vanishing side, then its vanishing side.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Case {
    Split(Split),
    System(usize),
}

/// At every moment, the open and finished systems are a disjoint decomposition of the input.
#[derive(Clone, Default)]
pub struct Frontier {
    pub open: BTreeMap<Path, Arc<Branch>>,
    pub finished: BTreeMap<Path, Simple>,
    pub splits: BTreeMap<Path, Split>,
    /// The work that led here, without that on the open branches since.
    pub work: u64,
}

impl Frontier {
    pub fn new(roots: &[Branch]) -> Self {
        let open = (0..).zip(roots).map(|(i, root)| (vec![i], Arc::new(root.clone())));
        Self { open: open.collect(), ..Self::default() }
    }

    /// Puts what became of an open branch in its place.
    pub fn replace(&mut self, path: &Path, below: Self) {
        self.open.remove(path);
        let is_empty = below.open.is_empty() && below.finished.is_empty();
        if is_empty && !self.has_below(path) {
            self.splits.remove(path);
        }
        self.open.extend(below.open);
        self.finished.extend(below.finished);
        self.splits.extend(below.splits);
        self.work = self.work.saturating_add(below.work);
    }

    fn has_below(&self, path: &Path) -> bool {
        let open = self.open.range::<Path, _>(path..).next().map(|(below, _)| below);
        let finished = self.finished.range::<Path, _>(path..).next().map(|(below, _)| below);
        open.into_iter().chain(finished).any(|below| below.starts_with(path))
    }

    /// The splits that have solutions on both sides. `places` numbers the finished systems.
    /// `None` unless all of them came from one root by splits.
    pub fn case_tree(&self, places: &[usize]) -> Option<Vec<Case>> {
        let mut children: BTreeMap<&[u32], BTreeSet<&[u32]>> = BTreeMap::new();
        for path in self.finished.keys() {
            for length in (1..=path.len()).rev() {
                if !children.entry(&path[..length - 1]).or_default().insert(&path[..length]) {
                    break;
                }
            }
        }
        let systems: BTreeMap<_, _> = self.finished.keys().map(Vec::as_slice).zip(places).collect();
        let (mut tree, mut stack) = (Vec::new(), Vec::new());
        stack.extend((!systems.is_empty()).then_some(&[][..]));
        while let Some(path) = stack.pop() {
            let (forks, own) = (children.remove(path).unwrap_or_default(), systems.get(path));
            for fork in forks.iter().take(forks.len() - usize::from(own.is_none())) {
                tree.push(Case::Split(self.splits.get(*fork)?.clone()));
            }
            tree.extend(own.map(|&&place| Case::System(place)));
            stack.extend(forks);
        }
        Some(tree)
    }
}
