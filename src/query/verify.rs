//! Checking a claimed decomposition against the definition.

use std::sync::Arc;

use super::sets::Sets;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::{Poly, Var};
use crate::ranking::Ring;
use crate::ranking::janet::JanetTree;
use crate::system::{Conditions, Fibre, Relation, Simple};

pub struct Verifier<'a> {
    pub sets: Sets<'a>,
    pub show: fn(&Ring, &Poly) -> String,
}

pub fn wrong(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::WrongResult, message)
}

fn vanishing(polys: &[&Poly]) -> Conditions {
    Conditions { equations: polys.iter().map(|&p| p.clone()).collect(), inequations: Vec::new() }
}

impl Verifier<'_> {
    fn text(&self, p: &Poly) -> String {
        const LONGEST: usize = 120;
        let text = (self.show)(self.sets.ring, p);
        if text.chars().count() > LONGEST { format!("{text:.LONGEST$}...") } else { text }
    }

    /// Fails with the first fault, unless `claimed` is a Thomas decomposition of `input`.
    pub fn verify(&self, input: &Conditions, claimed: &[Conditions]) -> Result<()> {
        let mut systems = Vec::new();
        for (n, conditions) in (1..).zip(claimed) {
            let system =
                self.simple(conditions).and_then(|system| self.check_inside(system, input));
            systems.push(system.map_err(|error| error.within(format!("system {n}")))?);
        }
        for (j, b) in systems.iter().enumerate() {
            for (i, a) in systems[..j].iter().enumerate() {
                if self.sets.meet(a, b)? {
                    return Err(wrong(format!(
                        "systems {} and {} have a solution in common",
                        i + 1,
                        j + 1
                    )));
                }
            }
        }
        let all = self.sets.solve(input)?;
        if !self.sets.ring.is_differential() && self.sets.count_alike(&all, &systems) {
            return Ok(());
        }
        for part in all.chunks(1) {
            if let Some(lost) = self.sets.difference(part, &systems)?.first() {
                let Conditions { equations, inequations } = lost.conditions();
                let equations = equations.iter().map(|p| format!("{} = 0", self.text(p)));
                let all: Vec<_> = equations
                    .chain(inequations.iter().map(|p| format!("{} != 0", self.text(p))))
                    .collect();
                return Err(wrong(format!(
                    "solutions are missing: no system holds those of {{{}}}",
                    all.join(", ")
                )));
            }
        }
        match self.sets.ring.is_differential() {
            true => Ok(()),
            false => Err(Error::internal("the solver's own count contradicts its other findings")),
        }
    }

    fn simple(&self, conditions: &Conditions) -> Result<Simple> {
        let equations = conditions.equations.iter().map(|p| (p, Relation::Equation));
        let mut all: Vec<_> = equations
            .chain(conditions.inequations.iter().map(|p| (p, Relation::Inequation)))
            .collect();
        all.sort();
        if let Some((p, _)) = all.iter().find(|(p, _)| p.leader().is_none()) {
            return Err(wrong(format!("the condition {} has no unknown", self.text(p))));
        }
        if let Some(pair) = all.windows(2).find(|pair| pair[0].0.leader() == pair[1].0.leader()) {
            return Err(wrong(format!(
                "two conditions have the leader {}",
                self.name(pair[0].0.main_var())
            )));
        }
        // Initials and discriminants must not vanish at any values of the derivatives.
        let (ring, copies) = self.sets.ring.frozen(all.iter().map(|&(p, _)| p), |var| {
            (self.show)(self.sets.ring, &Poly::var(var))
        });
        let frozen = Sets { ring: &Arc::new(ring), ..self.sets };
        let copy = |p: &Poly| p.renamed(|var| copies[var].clone());
        let (mut system, mut lower) = (Simple::default(), Simple::default());
        for (p, relation) in all {
            let (leader, text) = (p.main_var(), self.text(p));
            if frozen.satisfies_somewhere(&lower, &vanishing(&[&copy(&p.initial())]))? {
                return Err(wrong(format!(
                    "the initial of {text} vanishes at a solution of the lower conditions"
                )));
            }
            let mut factors =
                self.sets.solver.compute(self.sets.ring, |kernel| Ok(kernel.factorization(p)?))?;
            factors.retain(|(f, _)| f.leader() == Some(leader));
            let copied: Vec<_> = factors.iter().map(|(f, _)| copy(f)).collect();
            if factors.iter().any(|&(_, multiplicity)| multiplicity > 1)
                || has_multiple_root(frozen, &lower, &copied)?
            {
                return Err(wrong(format!(
                    "{text} has a multiple root at a solution of the lower conditions"
                )));
            }
            lower.fibres.insert(copies[leader].clone(), Fibre::new(relation, copied));
            system.fibres.insert(
                leader.clone(),
                Fibre::new(relation, factors.into_iter().map(|(f, _)| f).collect()),
            );
        }
        if self.sets.ring.is_differential() {
            self.check_involutive(&system)?;
        }
        Ok(system)
    }

    fn name(&self, var: &Var) -> String {
        self.text(&Poly::var(var))
    }

    fn check_involutive(&self, system: &Simple) -> Result<()> {
        let (ring, triangular) = (self.sets.ring, system.triangular());
        let leaders: Vec<_> = triangular.equations().keys().cloned().collect();
        let mut minimal = JanetTree::minimal_completion(ring, &leaders);
        minimal.sort();
        if let Some(x) = minimal.iter().find(|x| !leaders.contains(x)) {
            return Err(wrong(format!(
                "it is not involutive: no equation has the leader {}",
                self.name(x)
            )));
        }
        if let Some(x) = leaders.iter().find(|x| !minimal.contains(x)) {
            return Err(wrong(format!(
                "it is not minimal: the equation of {} is not needed",
                self.name(x)
            )));
        }
        let mut vars =
            system.fibres.values().flat_map(|fibre| &fibre.factors).flat_map(Poly::unknowns);
        if let Some(x) =
            vars.find(|x| triangular.get(x).is_none() && triangular.divisor(x, ring).is_some())
        {
            return Err(wrong(format!(
                "it is not reduced: {} is a derivative of a leader",
                self.name(x)
            )));
        }
        self.sets.solver.compute(ring, |kernel| {
            for (leader, p) in triangular.equations() {
                let admissible = triangular.tree().admissible(leader);
                for k in (0..ring.derivations()).filter(|&k| !admissible[k] || !ring.symbol(leader).arguments[k]) {
                    if !triangular.reduce(&kernel.derivative(p, k)?, kernel)?.is_zero() {
                        let (p, x) = (self.text(p), &ring.independent(k).name);
                        return Err(wrong(format!("it is not involutive: the derivative of {p} by {x} does not reduce to 0")));
                    }
                }
            }
            Ok(())
        })
    }

    fn check_inside(&self, system: Simple, input: &Conditions) -> Result<Simple> {
        let triangular = system.triangular();
        let fault = |p: &Poly, sign| {
            wrong(format!("the problem's {} {sign} 0 fails at one of its solutions", self.text(p)))
        };
        for p in &input.equations {
            if !self
                .sets
                .solver
                .compute(self.sets.ring, |kernel| Ok(triangular.reduce(p, kernel)?))?
                .is_zero()
            {
                return Err(fault(p, "="));
            }
        }
        for p in &input.inequations {
            if self.sets.satisfies_somewhere(&system, &vanishing(&[p]))? {
                return Err(fault(p, "!="));
            }
        }
        Ok(system)
    }
}

/// Whether the product of factors with one leader has a multiple root over a solution of `lower`.
fn has_multiple_root(sets: Sets, lower: &Simple, factors: &[Poly]) -> Result<bool> {
    for (i, f) in factors.iter().enumerate() {
        for other in factors[..i].iter().chain([&f.separant()]) {
            if sets.satisfies_somewhere(lower, &vanishing(&[f, other]))? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
