//! Systems, branches and frontiers as plain records, with each polynomial once in a table.
//!
//! These records are the stored format (docs/saved-runs.md): a change needs a new version of it.

use std::sync::Arc;

use imbl::OrdSet;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::branch::{Branch, Facts, Known, Queued, Suspect};
use super::split::{Comparison, Goal};
use super::{Case, Cause, Frontier, Path, Split, State};
use crate::error::{Error, Result};
use crate::poly::{Poly, Var};
use crate::system::{Conditions, Fibre, Relation, Simple};

/// A place in the table. A variable is stored as a polynomial.
pub type Index = usize;

#[derive(Serialize, Deserialize)]
pub struct ConditionsRecord {
    equations: Vec<Index>,
    inequations: Vec<Index>,
}

/// The factors of each condition.
#[derive(Serialize, Deserialize)]
pub struct SimpleRecord {
    equations: Vec<Vec<Index>>,
    inequations: Vec<Vec<Index>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CaseRecord {
    Split(Cause, Vec<Index>),
    System(usize),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum GoalRecord {
    Gcd,
    Divide,
    SquareFreeEquation,
    SquareFreeInequation,
    Lcm(Vec<Index>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum SuspectRecord {
    Separant(Index),
    Inequation(Index),
}

/// An equation, what is known of it, and its ancestor.
type EquationRecord = (Index, Known, Option<Index>);

#[derive(Serialize, Deserialize)]
pub struct BranchRecord {
    /// Each with its treated derivations.
    placed: Vec<(EquationRecord, u64)>,
    equations: Vec<EquationRecord>,
    settled: Vec<Index>,
    inequations: Vec<Index>,
    suspended: Vec<(GoalRecord, Index, Index, usize)>,
    facts: Vec<Index>,
    suspects: Vec<SuspectRecord>,
    stale_from: Option<Index>,
    changed: bool,
    fresh: bool,
    forks: u32,
    stalled: u64,
}

#[derive(Serialize, Deserialize)]
pub struct FrontierRecord {
    work: u64,
    finished: Vec<(Path, SimpleRecord)>,
    open: Vec<(Path, BranchRecord)>,
    splits: Vec<(Path, Cause, Vec<Index>)>,
}

#[derive(Default)]
pub struct Packer {
    pub table: Vec<Poly>,
    places: FxHashMap<Poly, Index>,
}

impl Packer {
    fn poly(&mut self, p: &Poly) -> Index {
        if let Some(&place) = self.places.get(p) {
            return place;
        }
        self.places.insert(p.clone(), self.table.len());
        self.table.push(p.clone());
        self.table.len() - 1
    }

    pub fn polys<'a>(&mut self, polys: impl IntoIterator<Item = &'a Poly>) -> Vec<Index> {
        polys.into_iter().map(|p| self.poly(p)).collect()
    }

    fn var(&mut self, var: &Var) -> Index {
        self.poly(&Poly::var(var))
    }

    pub fn conditions(&mut self, all: &Conditions) -> ConditionsRecord {
        ConditionsRecord {
            equations: self.polys(&all.equations),
            inequations: self.polys(&all.inequations),
        }
    }

    pub fn simple(&mut self, simple: &Simple) -> SimpleRecord {
        let mut list =
            |relation| simple.with_relation(relation).map(|f| self.polys(&f.factors)).collect();
        SimpleRecord {
            equations: list(Relation::Equation),
            inequations: list(Relation::Inequation),
        }
    }

    pub fn case(&mut self, case: &Case) -> CaseRecord {
        match case {
            Case::Split(split) => CaseRecord::Split(split.cause, self.polys(&split.factors)),
            Case::System(place) => CaseRecord::System(*place),
        }
    }

    fn equation(&mut self, p: &Poly, known: Known, ancestor: Option<&Var>) -> EquationRecord {
        (self.poly(p), known, ancestor.map(|var| self.var(var)))
    }

    fn comparison(&mut self, comparison: &Comparison) -> (GoalRecord, Index, Index, usize) {
        let goal = match &comparison.goal {
            Goal::Gcd => GoalRecord::Gcd,
            Goal::Divide => GoalRecord::Divide,
            Goal::SquareFree(Relation::Equation) => GoalRecord::SquareFreeEquation,
            Goal::SquareFree(Relation::Inequation) => GoalRecord::SquareFreeInequation,
            Goal::Lcm(others) => GoalRecord::Lcm(self.polys(others)),
        };
        (goal, self.poly(&comparison.p), self.poly(&comparison.q), comparison.index)
    }

    pub fn branch(&mut self, branch: &Branch) -> BranchRecord {
        let placed = branch.triangular.equations().iter().map(|(leader, p)| {
            let (ancestor, treated) = branch.completion.state(leader).unzip();
            (self.equation(p, branch.known(leader), ancestor), treated.unwrap_or(0))
        });
        BranchRecord {
            placed: placed.collect(),
            equations: branch
                .equations
                .iter()
                .map(|q| self.equation(&q.poly, q.known, q.ancestor.as_ref()))
                .collect(),
            settled: self.polys(branch.settled.values().flatten()),
            inequations: self.polys(&branch.inequations),
            suspended: branch.suspended.iter().map(|c| self.comparison(c)).collect(),
            facts: self.polys(&branch.facts),
            suspects: branch
                .suspects
                .iter()
                .map(|suspect| match suspect {
                    Suspect::Separant(leader) => SuspectRecord::Separant(self.var(leader)),
                    Suspect::Inequation(p) => SuspectRecord::Inequation(self.poly(p)),
                })
                .collect(),
            stale_from: branch.stale_from.as_ref().map(|var| self.var(var)),
            changed: branch.changed,
            fresh: branch.fresh,
            forks: branch.forks,
            stalled: branch.stalled,
        }
    }

    pub fn frontier(&mut self, frontier: &Frontier) -> FrontierRecord {
        let Frontier { open, finished, splits, work } = frontier;
        FrontierRecord {
            work: *work,
            finished: finished.iter().map(|(path, s)| (path.clone(), self.simple(s))).collect(),
            open: open.iter().map(|(path, b)| (path.clone(), self.branch(b))).collect(),
            splits: splits
                .iter()
                .map(|(path, s)| (path.clone(), s.cause, self.polys(&s.factors)))
                .collect(),
        }
    }
}

/// Checks the shape of each record, so that no query fails on it.
pub struct Unpacker(pub Vec<Poly>);

pub fn damaged(what: &str) -> Error {
    Error::invalid(format!("the content is damaged: {what}"))
}

fn all<T, U, C: FromIterator<U>>(items: Vec<T>, unpack: impl FnMut(T) -> Result<U>) -> Result<C> {
    items.into_iter().map(unpack).collect()
}

/// The large sets of the branch that was unpacked last. The next one shares most of them.
#[derive(Default)]
struct Neighbour {
    inequations: LastSet<OrdSet<Poly>>,
    facts: LastSet<Facts>,
}

#[derive(Default)]
struct LastSet<S> {
    indices: FxHashSet<Index>,
    set: S,
}

impl<S: Clone + Extend<Poly>> LastSet<S> {
    /// The set with these members, which shares its structure with the last one.
    fn change_to(
        &mut self,
        indices: Vec<Index>,
        member: impl Fn(Index) -> Result<Poly>,
        remove: impl Fn(&mut S, &Poly),
    ) -> Result<S> {
        let before = std::mem::replace(&mut self.indices, indices.iter().copied().collect());
        for &index in before.difference(&self.indices) {
            remove(&mut self.set, &member(index)?);
        }
        for index in indices.into_iter().filter(|index| !before.contains(index)) {
            self.set.extend([member(index)?]);
        }
        Ok(self.set.clone())
    }
}

impl Unpacker {
    fn poly(&self, index: Index) -> Result<Poly> {
        self.0.get(index).cloned().ok_or_else(|| damaged("a polynomial is missing"))
    }

    pub fn polys(&self, indices: Vec<Index>) -> Result<Vec<Poly>> {
        all(indices, |index| self.poly(index))
    }

    fn led(&self, index: Index) -> Result<Poly> {
        Some(self.poly(index)?)
            .filter(|p| p.leader().is_some())
            .ok_or_else(|| damaged("a condition has no leader"))
    }

    fn factors(&self, indices: Vec<Index>) -> Result<Vec<Poly>> {
        if indices.is_empty() {
            return Err(damaged("a condition has no factors"));
        }
        all(indices, |index| self.led(index))
    }

    fn var(&self, index: Index) -> Result<Var> {
        Ok(self.led(index)?.main_var().clone())
    }

    pub fn conditions(&self, record: ConditionsRecord) -> Result<Conditions> {
        Ok(Conditions {
            equations: self.polys(record.equations)?,
            inequations: self.polys(record.inequations)?,
        })
    }

    pub fn simple(&self, record: SimpleRecord) -> Result<Simple> {
        let mut simple = Simple::default();
        for (relation, list) in
            [(Relation::Equation, record.equations), (Relation::Inequation, record.inequations)]
        {
            for factors in list {
                let fibre = Fibre::new(relation, self.factors(factors)?);
                let leader = fibre.leader().clone();
                let highest = |f: &Poly| f.degrees().iter().copied().max().map_or(0, u64::from);
                if fibre.factors.iter().map(highest).sum::<u64>() > u32::MAX.into() {
                    return Err(damaged("the degree of a condition is too high"));
                }
                if fibre.factors.iter().any(|f| *f.main_var() != leader)
                    || simple.fibres.insert(leader, fibre).is_some()
                {
                    return Err(damaged("a system is not triangular"));
                }
            }
        }
        Ok(simple)
    }

    /// The case tree of so many systems.
    pub fn tree(&self, records: Vec<CaseRecord>, systems: usize) -> Result<Vec<Case>> {
        let mut missing = usize::from(systems > 0);
        let tree = all(records, |record| match record {
            CaseRecord::Split(cause, factors) if missing > 0 => {
                missing += 1;
                Ok(Case::Split(Split { cause, factors: self.factors(factors)? }))
            }
            CaseRecord::System(place) if missing > 0 && place < systems => {
                missing -= 1;
                Ok(Case::System(place))
            }
            _ => Err(damaged("the case tree has a case too many")),
        })?;
        if missing == 0 { Ok(tree) } else { Err(damaged("the case tree lacks a case")) }
    }

    fn equation(&self, (index, known, ancestor): EquationRecord) -> Result<Queued> {
        let ancestor = ancestor.map(|index| self.var(index)).transpose()?;
        Ok(Queued { poly: self.poly(index)?, known, ancestor })
    }

    fn comparison(
        &self,
        (goal, p, q, index): (GoalRecord, Index, Index, usize),
    ) -> Result<Comparison> {
        let goal = match goal {
            GoalRecord::Gcd => Goal::Gcd,
            GoalRecord::Divide => Goal::Divide,
            GoalRecord::SquareFreeEquation => Goal::SquareFree(Relation::Equation),
            GoalRecord::SquareFreeInequation => Goal::SquareFree(Relation::Inequation),
            GoalRecord::Lcm(others) => Goal::Lcm(all(others, |index| self.led(index))?),
        };
        Ok(Comparison { goal, p: self.led(p)?, q: self.poly(q)?, index })
    }

    pub fn branch(&self, record: BranchRecord) -> Result<Branch> {
        self.next_branch(record, &mut Neighbour::default())
    }

    fn next_branch(&self, record: BranchRecord, neighbour: &mut Neighbour) -> Result<Branch> {
        let Neighbour { inequations, facts } = neighbour;
        let mut branch = Branch {
            equations: all(record.equations, |equation| self.equation(equation))?,
            inequations: inequations.change_to(
                record.inequations,
                |index| self.led(index),
                |set, p| _ = set.remove(p),
            )?,
            suspended: all(record.suspended, |comparison| self.comparison(comparison))?,
            facts: facts.change_to(
                record.facts,
                |index| self.poly(index),
                |set, p| _ = set.remove(p),
            )?,
            suspects: all(record.suspects, |suspect| match suspect {
                SuspectRecord::Separant(index) => self.var(index).map(Suspect::Separant),
                SuspectRecord::Inequation(index) => self.led(index).map(Suspect::Inequation),
            })?,
            stale_from: record.stale_from.map(|index| self.var(index)).transpose()?,
            changed: record.changed,
            fresh: record.fresh,
            forks: record.forks,
            stalled: record.stalled,
            ..Branch::default()
        };
        for (equation, treated) in record.placed {
            let leader = self.var(equation.0)?;
            let Queued { poly, known, ancestor } = self.equation(equation)?;
            branch.triangular.insert(poly);
            ancestor
                .into_iter()
                .for_each(|ancestor| branch.completion.restore(&leader, ancestor, treated));
            branch.postponed.extend((known < Known::SquareFree).then_some(leader));
        }
        for index in record.settled {
            branch.settled.entry(self.var(index)?).or_default().push(self.led(index)?);
        }
        Ok(branch)
    }

    pub fn frontier(&self, record: FrontierRecord) -> Result<Frontier> {
        let neighbour = &mut Neighbour::default();
        Ok(Frontier {
            work: record.work,
            finished: all(record.finished, |(path, simple)| Ok((path, self.simple(simple)?)))?,
            open: all(record.open, |(path, branch)| {
                Ok((path, Arc::new(self.next_branch(branch, neighbour)?)))
            })?,
            splits: all(record.splits, |(path, cause, factors)| {
                Ok((path, Split { cause, factors: self.factors(factors)? }))
            })?,
        })
    }
}

/// Branches share most of their polynomials, so a worker sends them by way of a table too.
impl Serialize for State {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut packer = Packer::default();
        let records: Vec<_> = self.0.iter().map(|frontier| packer.frontier(frontier)).collect();
        (packer.table, records).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for State {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let (table, records) = Deserialize::deserialize(deserializer)?;
        let unpacker = Unpacker(table);
        all(records, |record| unpacker.frontier(record)).map(Self).map_err(serde::de::Error::custom)
    }
}
