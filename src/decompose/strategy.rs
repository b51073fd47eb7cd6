//! The choices that the algorithm leaves open.

use super::Settings;
use super::branch::Branch;
use crate::poly::Frame;
use crate::ranking::Ring;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    /// Reduce the whole queue of equations before selecting from it, and factor resultants first.
    pub eager: bool,
    /// Let a linear equation displace the placed one, instead of taking their resultant.
    pub displace: bool,
    /// Treat inequations and square-freeness from the highest leader down, which splits less.
    pub top_down: bool,
    /// Take gcds and find units by modular methods where equations have finitely many solutions.
    pub towers: bool,
    /// Start from a Gröbner basis.
    pub groebner: bool,
}

impl Strategy {
    pub const FIRST: Self =
        Self { eager: true, displace: true, top_down: true, towers: true, groebner: false };
}

/// A strategy in the portfolio. The one with the lowest score at its end gives the result.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub strategy: Strategy,
    weight: u64,
    handicap: u64,
}

/// The first strategy works alone for so long.
const HANDICAP: u64 = 20_000_000;

impl Entry {
    pub fn score(&self, work: u64) -> u64 {
        work.saturating_mul(self.weight).saturating_add(self.handicap)
    }

    /// This strategy's share of the work that the first one gets.
    pub fn share(&self, work: u64) -> u64 {
        work / self.weight
    }

    /// The most work that stays within a score.
    pub fn work(&self, score: u64) -> u64 {
        score.saturating_sub(self.handicap) / self.weight
    }
}

/// How far a strategy may run ahead of the last one, besides a share of that one's score.
const LEAD: u64 = 10_000_000;

/// The state of a race between strategies.
pub enum Standings {
    Won(usize),
    /// The score up to which work may pay, and the unfinished strategies within it, lowest first.
    Open(u64, Vec<usize>),
}

/// Takes for each strategy a lower bound on its work, which is exact if it has finished.
pub fn standings(
    entries: &[Entry],
    work: impl Fn(usize) -> u64,
    finished: impl Fn(usize) -> bool,
) -> Standings {
    let mut scores: Vec<_> =
        entries.iter().enumerate().map(|(i, entry)| (entry.score(work(i)), i)).collect();
    scores.sort_unstable();
    // Scores only grow, so a finished search in first place stays there.
    let (lowest, first) = scores[0];
    if finished(first) {
        return Standings::Won(first);
    }
    let to_beat = scores.iter().find(|&&(_, i)| finished(i)).map_or(u64::MAX, |s| s.0);
    let horizon = lowest.saturating_add(lowest / 2 + LEAD).min(to_beat);
    scores.retain(|&(score, i)| score <= horizon && !finished(i));
    Standings::Open(horizon, scores.into_iter().map(|(_, i)| i).collect())
}

/// Where a rival strategy wins, it mostly wins by orders of magnitude, so a small share is enough.
pub fn portfolio(ring: &Ring, roots: &[Branch], settings: Settings) -> Vec<Entry> {
    // Whether a condition is inseparable can be told only once all below it is simple.
    let over_rationals = ring.prime_field.is_none();
    let first = Strategy { top_down: over_rationals, towers: over_rationals, ..Strategy::FIRST };
    let rival = |weight, strategy| Entry { strategy, weight, handicap: HANDICAP };
    let mut entries = vec![Entry { strategy: first, weight: 1, handicap: 0 }];
    if settings.generic_only || !over_rationals {
        return entries;
    }
    if ring.is_differential() {
        entries.push(rival(4, Strategy { displace: false, ..first }));
        entries.push(rival(4, Strategy { eager: false, ..first }));
        return entries;
    }
    let may_be_finite = |root: &Branch| {
        root.equations.len() >= Frame::of(root.equations.iter().map(|queued| &queued.poly)).len()
    };
    let weight = if roots.iter().all(may_be_finite) { 1 } else { 16 };
    entries.push(rival(weight, Strategy { groebner: true, ..first }));
    entries.push(rival(16, Strategy { displace: false, top_down: false, ..first }));
    entries
}
