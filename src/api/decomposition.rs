use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::{Job, Options, Polynomial, Ranking, SimpleSystem, System};
use crate::algebra::PhaseTime;
use crate::decompose::{Case, Settings, Whole};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::query::count;
use crate::run;
use crate::store::{self, Context, Run, Stored, file};
use crate::system::{Conditions, Simple};

/// What the systems of a result keep of their input.
#[derive(Debug)]
pub(super) struct Origin {
    pub ranking: Ranking,
    /// Denominators in the coefficient field; no power series is about their zeros.
    pub poles: Vec<Poly>,
    pub settings: Settings,
}

impl Origin {
    pub fn of(system: &System, settings: Settings) -> Arc<Self> {
        let poles = system.conditions.inequations.iter().filter(|p| p.leader().is_none());
        Arc::new(Self {
            ranking: system.ranking.clone(),
            poles: poles.cloned().collect(),
            settings,
        })
    }

    pub fn wrap<'a>(
        self: &Arc<Self>,
        systems: impl IntoIterator<Item = &'a Simple>,
    ) -> Vec<SimpleSystem> {
        systems.into_iter().map(|simple| SimpleSystem::new(self, simple.clone())).collect()
    }

    /// A part of the input, which keeps its poles.
    pub fn system(&self, mut conditions: Conditions) -> System {
        conditions.inequations.extend(self.poles.iter().cloned());
        System::of(&self.ranking, conditions)
    }

    pub fn serialize(&self, value: &impl Stored) -> String {
        let (scope, poles) = (self.ranking.0.clone(), self.poles.clone());
        store::serialize(&Context { scope, settings: self.settings, poles }, value)
    }

    pub fn deserialize<T: Stored>(bytes: &[u8]) -> Result<(Arc<Self>, T)> {
        let (Context { scope, settings, poles }, value) = store::deserialize(bytes)?;
        Ok((Arc::new(Self { ranking: Ranking(scope), poles, settings }), value))
    }
}

/// A Thomas decomposition: whole, unless options that are off by default asked for less.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub(super) origin: Arc<Origin>,
    pub(super) systems: Vec<SimpleSystem>,
    /// These two are missing if it was derived from other decompositions.
    pub(super) input: Option<Conditions>,
    pub(super) tree: Option<Vec<Case>>,
    pub(super) elapsed: Duration,
    pub(super) statistics: Vec<PhaseTime>,
}

impl Decomposition {
    /// The ranking it belongs to.
    pub fn ranking(&self) -> &Ranking {
        &self.origin.ranking
    }

    /// The disjoint simple systems; none if there is no solution.
    pub fn systems(&self) -> &[SimpleSystem] {
        &self.systems
    }

    /// The wall time that it took.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Where that time went.
    pub fn statistics(&self) -> &[PhaseTime] {
        &self.statistics
    }

    /// Whether it was made with [`Options::generic_only`], and so may lack solutions.
    pub fn is_generic_only(&self) -> bool {
        self.origin.settings.generic_only
    }

    /// Whether it was made with [`Options::simplify_inequations`].
    pub fn has_simple_inequations(&self) -> bool {
        self.origin.settings.simplify_inequations
    }

    pub(super) fn simples(&self) -> Vec<Simple> {
        self.systems.iter().map(|system| (*system.simple).clone()).collect()
    }

    /// The saved form: a text with a version and a checksum, which holds the ranking too.
    pub fn serialize(&self) -> String {
        let end = Ok(Whole { systems: self.simples(), tree: self.tree.clone() });
        let (input, statistics) = (self.input.clone(), self.statistics.clone());
        self.origin.serialize(&Run { input, elapsed: self.elapsed, statistics, end })
    }

    /// Reads the saved form of a finished run. [`Job::deserialize`] reads unfinished ones too.
    pub fn deserialize(bytes: &[u8]) -> Result<Self> {
        Job::deserialize(bytes)?.result().map_err(|cause| {
            Error::invalid(format!("it is unfinished ({cause}); load it as a job, and resume that"))
        })
    }

    /// Writes [`Self::serialize`] to a file. After a failure the file is as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::write(path.as_ref(), &self.serialize())
    }

    /// [`Self::deserialize`] of a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        file::read(path.as_ref(), Self::deserialize)
    }

    pub(super) fn check_whole(&self) -> Result<()> {
        if self.is_generic_only() {
            return Err(Error::invalid(
                "the generic systems alone cannot answer this; decompose in full",
            ));
        }
        Ok(())
    }

    /// The number of solutions of an algebraic problem, as a polynomial in the size `q` of the field.
    pub fn counting_polynomial(&self) -> Result<Polynomial> {
        self.check_whole()?;
        counting_polynomial(&self.origin, &self.systems)
    }

    /// The dimension of an algebraic problem's solution set; `None` if that is empty.
    pub fn dimension(&self) -> Result<Option<u32>> {
        self.counting_polynomial().map(|count| (!count.is_zero()).then(|| count.degree()))
    }

    /// Whether `p = 0` holds at every solution.
    pub fn implies(&self, p: &Polynomial, options: &Options) -> Result<bool> {
        self.check_whole()?;
        self.ranking().check_same(&p.ranking)?;
        let (systems, p) = (self.systems.clone(), p.value.numerator().clone());
        run::compute(self.ranking().ring(), &options.limits, move |kernel| {
            for system in &systems {
                if !system.simple.triangular().reduce(&p, kernel)?.is_zero() {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }
}

pub(super) fn counting_polynomial(origin: &Origin, systems: &[SimpleSystem]) -> Result<Polynomial> {
    let ranking = &origin.ranking;
    if !origin.settings.simplify_inequations {
        return Err(Error::invalid("counting needs simplified inequations"));
    }
    if ranking.ring().is_differential() {
        return Err(Error::unsupported(
            "only algebraic problems are counted; a differential system has a dimension polynomial instead",
        ));
    }
    let (counter, q) = Ranking::counter("q");
    let systems = systems.iter().map(|system| &*system.simple);
    Ok(counter.polynomial(count::counting_polynomial(systems, ranking.ring().unknowns().len(), &q)))
}
