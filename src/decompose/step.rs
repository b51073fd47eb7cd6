//! One round of the main loop.

use super::Settings;
use super::branch::{Branch, Known, Queued, Suspect};
use super::completion::Prolongation;
use super::frontier::{Cause, Split};
use super::strategy::Strategy;
use crate::algebra::Kernel;
use crate::control::Exhausted;
use crate::poly::{Poly, Var};

/// Why a branch does not go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It has no solutions.
    Empty,
    /// It is a simple system.
    Finished,
    Exhausted,
    /// A condition on this symbol has only multiple roots, and no polynomial has them once.
    Inseparable(usize),
}

impl From<Exhausted> for Halt {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

pub type Flow<T = ()> = Result<T, Halt>;

/// A branch at work, and the branches that split off from it.
pub struct Step<'a> {
    pub branch: Branch,
    pub forks: Vec<(Split, Branch)>,
    pub kernel: Kernel<'a>,
    pub strategy: Strategy,
    pub settings: Settings,
}

/// What to treat next.
enum Selection {
    Suspended,
    Equation(usize),
    Prolongation(Prolongation),
    SquareFree(Var),
    Inequation(Poly),
}

/// The work of a round that calls no kernel.
const ROUND_WORK: u64 = 4000;

impl Step<'_> {
    /// The body of Decompose's loop: the solutions of the branch on entry are the disjoint union of
    /// those of the branch on return and of the new forks.
    pub fn advance(&mut self) -> Flow {
        self.kernel.meter.charge(ROUND_WORK + 100 * self.branch.equations.len() as u64)?;
        if std::mem::take(&mut self.branch.fresh) && self.strategy.groebner {
            self.add_consequences()?;
        }
        if std::mem::take(&mut self.branch.changed) {
            self.reduce_queues()?;
        }
        let Some((level, selection)) = self.select()? else {
            if self.refresh_equations(|_| true)? {
                return Ok(());
            }
            let leaders: Vec<_> = self.branch.settled.keys().cloned().collect();
            leaders.iter().try_for_each(|leader| self.refresh_inequations(leader))?;
            return Err(Halt::Finished);
        };
        // A suspended comparison refers to its equation as it was.
        let inclusive = !matches!(selection, Selection::Suspended);
        if let Some(level) = &level
            && self.refresh_equations(|leader| leader < level || inclusive && leader == level)?
        {
            return Ok(());
        }
        match selection {
            Selection::Suspended => {
                let comparison = self.branch.suspended.pop().expect("it was selected");
                self.resume(comparison)
            }
            Selection::Equation(i) => {
                let queued = self.branch.equations.swap_remove(i);
                self.treat_equation(queued)
            }
            Selection::Prolongation(prolongation) => self.treat_prolongation(&prolongation),
            Selection::SquareFree(leader) => self.treat_postponed(&leader),
            Selection::Inequation(p) => self.treat_inequation(&p),
        }
    }

    /// A copy of the branch, in which the caller makes the product of `factors` vanish.
    pub fn fork(&mut self, cause: Cause, factors: Vec<Poly>) -> &mut Branch {
        let fork = Branch { forks: 0, ..self.branch.clone() };
        &mut self.forks.push_mut((Split { cause, factors }, fork)).1
    }

    /// Select: the next condition and its leader. No queued equation has a lower leader, and
    /// inequations wait for all equations.
    fn select(&mut self) -> Flow<Option<(Option<Var>, Selection)>> {
        let branch = &mut self.branch;
        let suspended =
            branch.suspended.last().map(|c| (Some(c.leader().clone()), Selection::Suspended));
        let equation = branch.equations.iter().enumerate().min_by_key(|(_, queued)| &queued.poly);
        let equation = equation.map(|(i, q)| (q.poly.leader().cloned(), Selection::Equation(i)));
        let prolongation = branch.completion.lowest(branch.triangular.tree(), self.kernel.ring);
        let prolongation =
            prolongation.map(|p| (Some(p.target.clone()), Selection::Prolongation(p.clone())));
        let urgent = [suspended, equation, prolongation].into_iter().flatten();
        if let Some(lowest) = urgent.min_by(|a, b| a.0.cmp(&b.0)) {
            return Ok(Some(lowest));
        }
        let square_free =
            |leader: &Var| (Some(leader.clone()), Selection::SquareFree(leader.clone()));
        let inequation = |p: &Poly| (p.leader().cloned(), Selection::Inequation(p.clone()));
        let branch = &self.branch;
        if !self.strategy.top_down {
            let lowest = [
                branch.postponed.first().map(square_free),
                branch.inequations.get_min().map(inequation),
            ];
            return Ok(lowest.into_iter().flatten().min_by(|a, b| a.0.cmp(&b.0)));
        }
        // A zero divisor changes the equations, which spares work on everything above it.
        while let Some(suspect) = self.branch.suspects.pop() {
            let branch = &self.branch;
            let (p, selection) = match suspect {
                Suspect::Separant(x) if branch.postponed.contains(&x) => {
                    (branch.triangular.equations()[&x].separant(), square_free(&x))
                }
                Suspect::Inequation(p) if branch.inequations.contains(&p) => {
                    (p.clone(), inequation(&p))
                }
                _ => continue,
            };
            if !branch.triangular.is_regular(&p, self.kernel)? {
                return Ok(Some(selection));
            }
        }
        let branch = &self.branch;
        let simplest = branch
            .inequations
            .get_max()
            .and_then(|top| branch.inequations.get_next(&Poly::var(top.main_var())));
        let highest = [simplest.map(inequation), branch.postponed.last().map(square_free)];
        Ok(highest.into_iter().flatten().max_by(|a, b| a.0.cmp(&b.0)))
    }

    /// Brings the queues up to date with the triangular set, which ends empty branches early.
    fn reduce_queues(&mut self) -> Flow {
        let ring = self.kernel.ring;
        let outdated = |p: &&Poly| {
            !self.branch.facts.contains(*p) || self.branch.triangular.is_reducible(p, ring)
        };
        let outdated: Vec<_> = self.branch.inequations.iter().filter(outdated).cloned().collect();
        for p in outdated {
            self.branch.inequations.remove(&p);
            self.replace_inequation(&p)?;
        }
        let separants = self.branch.postponed.iter().rev().cloned().map(Suspect::Separant);
        let constrained = |p: &&Poly| self.branch.triangular.constrains(p);
        let inequations = self
            .branch
            .inequations
            .iter()
            .rev()
            .filter(constrained)
            .cloned()
            .map(Suspect::Inequation);
        self.branch.suspects = inequations.chain(separants).collect();
        if self.strategy.eager {
            for queued in std::mem::take(&mut self.branch.equations) {
                let reduced = self.reduce_queued(queued)?;
                self.branch.equations.extend(reduced);
            }
        }
        Ok(())
    }

    fn treat_prolongation(&mut self, prolongation: &Prolongation) -> Flow {
        let Branch { completion, triangular, .. } = &mut self.branch;
        let superfluous =
            self.settings.criteria && completion.is_superfluous(prolongation, triangular.tree());
        let ancestor = Some(completion.treat(prolongation));
        if superfluous {
            return Ok(());
        }
        let poly = self
            .kernel
            .derivative(&triangular.equations()[&prolongation.leader], prolongation.k)?;
        self.treat_equation(Queued { poly, known: Known::SquareFree, ancestor })
    }

    /// A reduced polynomial that vanishes at the same solutions.
    pub fn reduce(&self, p: &Poly) -> Flow<Poly> {
        let (triangular, ring) = (&self.branch.triangular, self.kernel.ring);
        if self.strategy.towers && ring.is_differential() && triangular.excludes(p, self.kernel)? {
            return Ok(Poly::one());
        }
        Ok(self.branch.triangular.reduce(p, self.kernel)?)
    }

    /// Reduces the coefficients of a polynomial whose initial vanishes at no solution.
    pub fn reduce_coefficients(&self, p: &Poly) -> Flow<Poly> {
        let reduced = self.branch.triangular.reduce_coefficients(p, self.kernel)?;
        if reduced.degree(p.main_var()) < p.main_degree() { Err(Halt::Empty) } else { Ok(reduced) }
    }

    /// The irreducible factors outside the coefficient field, simplest first.
    pub fn factors(&self, p: &Poly) -> Flow<Vec<Poly>> {
        let mut factors = self.kernel.factors(p)?;
        factors.retain(|f| f.leader().is_some());
        Ok(factors)
    }

    /// The factors that hold the leader; the content cannot vanish if the initial does not.
    pub fn primitive_factors(&self, p: &Poly) -> Flow<Vec<Poly>> {
        let mut factors = self.kernel.factors(p)?;
        factors.retain(|f| f.leader() == p.leader());
        Ok(factors)
    }

    /// The factors of a polynomial that are not known to be non-zero.
    pub fn doubtful_factors(&self, p: &Poly) -> Flow<Vec<Poly>> {
        if p.leader().is_none() || self.branch.triangular.never_vanishes(p, None, self.kernel)? {
            return Ok(Vec::new());
        }
        let mut factors = self.factors(p)?;
        factors.retain(|f| !self.branch.facts.contains(f));
        Ok(factors)
    }
}
