use std::fmt;
use std::sync::Arc;

use super::decomposition::{Origin, counting_polynomial};
use super::{Options, Polynomial, Ranking, System, Variable};
use crate::error::Result;
use crate::flint::with_stack;
use crate::format::print::Printer;
use crate::poly::Poly;
use crate::query::{cones, normal_form::normal_form};
use crate::run;
use crate::system::{Fibre, Relation, Simple};

/// A simple system: triangular, square-free, reduced, with initials that vanish at no solution.
/// A differential one is also involutive and minimal. It displays as one condition a line.
#[derive(Clone)]
pub struct SimpleSystem {
    pub(super) origin: Arc<Origin>,
    pub(super) simple: Arc<Simple>,
}

/// The equation or inequation of one leader. It displays as its polynomial, in factors.
#[derive(Clone)]
pub struct Condition {
    system: SimpleSystem,
    fibre: Fibre,
}

/// The derivatives of `apex` by any number of the marked derivations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cone {
    /// The lowest derivative of the cone.
    pub apex: Variable,
    /// For each independent variable, whether the cone extends along it.
    pub directions: Vec<bool>,
}

/// On the solutions of a system, a polynomial `p` equals `numerator / denominator`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NormalForm {
    /// Reduced; zero exactly if `p` vanishes at every solution.
    pub numerator: Polynomial,
    /// It vanishes at no solution.
    pub denominator: Polynomial,
    /// If asked for: `denominator * p - numerator` is the sum of these.
    pub cofactors: Vec<Cofactor>,
}

/// A multiple of a derivative of an equation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cofactor {
    /// The index in [`SimpleSystem::equations`].
    pub equation: usize,
    /// How often the equation is differentiated by each independent variable.
    pub orders: Vec<u32>,
    /// What that derivative is multiplied by.
    pub factor: Polynomial,
}

impl SimpleSystem {
    pub(super) fn new(origin: &Arc<Origin>, simple: Simple) -> Self {
        Self { origin: origin.clone(), simple: Arc::new(simple) }
    }

    /// The ranking it belongs to.
    pub fn ranking(&self) -> &Ranking {
        &self.origin.ranking
    }

    fn wrap<'a>(&self, fibres: impl Iterator<Item = &'a Fibre>) -> Vec<Condition> {
        fibres.map(|fibre| Condition { system: self.clone(), fibre: fibre.clone() }).collect()
    }

    /// Equations and inequations, highest leader first.
    pub fn conditions(&self) -> Vec<Condition> {
        self.wrap(self.simple.fibres.values().rev())
    }

    /// The equations, highest leader first.
    pub fn equations(&self) -> Vec<Condition> {
        self.wrap(self.simple.with_relation(Relation::Equation))
    }

    /// The inequations, highest leader first.
    pub fn inequations(&self) -> Vec<Condition> {
        self.wrap(self.simple.with_relation(Relation::Inequation))
    }

    /// The same conditions as input, to add to and decompose again.
    pub fn to_system(&self) -> System {
        self.origin.system(with_stack(|| self.simple.conditions()))
    }

    /// This algebraic system's share of the counting polynomial.
    pub fn counting_polynomial(&self) -> Result<Polynomial> {
        counting_polynomial(&self.origin, std::slice::from_ref(self))
    }

    fn cones(&self) -> Vec<cones::Cone> {
        cones::parametric_cones(&self.simple, self.ranking().ring())
    }

    /// The derivatives whose values at a point are free, as disjoint cones.
    pub fn parametric_cones(&self) -> Vec<Cone> {
        self.cones()
            .into_iter()
            .map(|(apex, directions)| Cone { apex: self.ranking().wrap(&apex), directions })
            .collect()
    }

    /// The series that counts the parametric derivatives by order, as a polynomial in `t` and the
    /// power of `1 - t` that divides it.
    pub fn hilbert_series(&self) -> (Polynomial, u32) {
        let (counter, t) = Ranking::counter("t");
        let (numerator, exponent) = cones::hilbert_series(&self.cones(), &t);
        (counter.polynomial(numerator), exponent)
    }

    /// The number of parametric derivatives of order at most `s`, for all large `s`.
    /// Under an orderly ranking, this is the differential dimension polynomial.
    pub fn dimension_polynomial(&self) -> Polynomial {
        let (counter, s) = Ranking::counter("s");
        counter.polynomial(cones::dimension_polynomial(&self.cones(), &s))
    }

    /// The normal form of `p`, in lowest terms.
    pub fn normal_form(&self, p: &Polynomial, options: &Options) -> Result<NormalForm> {
        self.reduce(p, false, options)
    }

    /// The normal form of `p` with the cofactors that prove it.
    pub fn normal_form_with_cofactors(
        &self,
        p: &Polynomial,
        options: &Options,
    ) -> Result<NormalForm> {
        self.reduce(p, true, options)
    }

    fn reduce(
        &self,
        p: &Polynomial,
        with_cofactors: bool,
        options: &Options,
    ) -> Result<NormalForm> {
        let ranking = self.ranking();
        ranking.check_same(&p.ranking)?;
        let (simple, value) = (self.simple.clone(), p.value.clone());
        let reduction = run::compute(ranking.ring(), &options.limits, move |kernel| {
            Ok(normal_form(&value, &simple.triangular(), with_cofactors, kernel)?)
        })?;
        let cofactors = reduction.cofactors.into_iter().map(|(leader, target, factor)| Cofactor {
            equation: self
                .simple
                .with_relation(Relation::Equation)
                .take_while(|f| *f.leader() != leader)
                .count(),
            orders: target
                .orders()
                .iter()
                .zip(leader.orders())
                .map(|(to, from)| to - from)
                .collect(),
            factor: ranking.polynomial(factor),
        });
        let (numerator, denominator) =
            (ranking.polynomial(reduction.remainder), ranking.polynomial(reduction.multiplier));
        Ok(NormalForm { numerator, denominator, cofactors: cofactors.collect() })
    }
}

impl Condition {
    /// Whether the polynomial must vanish; otherwise it must not.
    pub fn is_equation(&self) -> bool {
        self.fibre.relation == Relation::Equation
    }

    /// The highest variable.
    pub fn leader(&self) -> Variable {
        self.system.ranking().wrap(self.fibre.leader())
    }

    /// The degree in the leader.
    pub fn degree(&self) -> u32 {
        self.fibre.degree()
    }

    /// The factors, irreducible over the rationals; each holds the leader.
    pub fn factors(&self) -> Vec<Polynomial> {
        self.fibre.factors.iter().map(|f| self.system.ranking().polynomial(f.clone())).collect()
    }

    /// The product of the factors.
    pub fn polynomial(&self) -> Polynomial {
        with_stack(|| self.system.ranking().polynomial(Poly::product(&self.fibre.factors)))
    }

    /// The numerator and denominator of `leader^degree`, where the polynomial vanishes.
    pub fn solved_form(&self) -> (Polynomial, Polynomial) {
        let p = with_stack(|| Poly::product(&self.fibre.factors));
        (
            self.system.ranking().polynomial(-&p.tail()),
            self.system.ranking().polynomial(p.initial()),
        )
    }

    /// For each independent variable, whether it is an admissible derivation of this equation in
    /// Janet's sense. None is for an inequation, or where the leader does not depend on it.
    pub fn admissible(&self) -> Vec<bool> {
        let leader = self.fibre.leader();
        let arguments = &self.system.ranking().ring().symbol(leader).arguments;
        if !self.is_equation() {
            return vec![false; arguments.len()];
        }
        let admissible = self.system.simple.janet_tree().admissible(leader);
        admissible.into_iter().zip(arguments).map(|(janet, &argument)| janet && argument).collect()
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::plain(self.system.ranking().ring()).product(&self.fibre.factors))
    }
}

impl fmt::Debug for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} {} 0", if self.is_equation() { "=" } else { "!=" })
    }
}

impl fmt::Display for SimpleSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.conditions().iter().try_for_each(|condition| writeln!(f, "{condition:?}"))
    }
}

impl fmt::Debug for SimpleSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.conditions()).finish()
    }
}
