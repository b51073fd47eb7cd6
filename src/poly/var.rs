//! Variables: a symbol, differentiated some number of times.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

/// Ordered by its ranking, which alone creates variables. Never compare across rankings.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Var(Arc<Data>);

#[derive(Debug, Serialize, Deserialize)]
struct Data {
    key: Box<[i64]>,
    hash: u64,
    symbol: usize,
    orders: Box<[u32]>,
}

/// The first entry of the sort key of every generator of the coefficient field.
pub const GROUND_LEVEL: i64 = 0;

impl Var {
    /// `key` is compared lexicographically, and is unique to the symbol and orders.
    pub fn new(key: Vec<i64>, symbol: usize, orders: &[u32]) -> Self {
        let hash = FxBuildHasher.hash_one((symbol, orders));
        Self(Arc::new(Data { key: key.into(), hash, symbol, orders: orders.into() }))
    }

    /// A variable of no ranking, below all others and those of lower `index`.
    pub fn auxiliary(index: usize) -> Self {
        Self::new(vec![GROUND_LEVEL - 1, -(index as i64)], usize::MAX - index, &[])
    }

    pub fn symbol(&self) -> usize {
        self.0.symbol
    }

    /// How often the symbol is differentiated by each independent variable.
    pub fn orders(&self) -> &[u32] {
        &self.0.orders
    }

    pub fn order(&self) -> u32 {
        self.orders().iter().sum()
    }

    /// Whether the variable belongs to the coefficient field.
    pub fn is_ground(&self) -> bool {
        self.0.key[0] == GROUND_LEVEL
    }

    /// Whether `other` is this variable or one of its derivatives.
    pub fn divides(&self, other: &Self) -> bool {
        self.symbol() == other.symbol()
            && self.orders().iter().zip(other.orders()).all(|(a, b)| a <= b)
    }

    /// A reproducible pseudo-random number.
    pub fn fingerprint(&self) -> u64 {
        self.0.hash
    }
}

impl Ord for Var {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { self.0.key.cmp(&other.0.key) }
    }
}

impl PartialOrd for Var {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        self.0.hash == other.0.hash && self.cmp(other).is_eq()
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
