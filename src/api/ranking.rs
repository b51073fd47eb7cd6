use std::fmt;
use std::sync::Arc;

use super::Variable;
use crate::error::{Error, Result};
use crate::flint::with_stack;
use crate::format::{self, Scope};
use crate::poly::{Fraction, Var};
use crate::ranking::Ring;

/// The unknowns, the order of their derivatives, and the coefficient field.
///
/// Rankings with the same declarations are interchangeable. It displays as header lines.
#[derive(Clone, Debug)]
pub struct Ranking(pub(super) Arc<Scope>);

impl Ranking {
    /// An algebraic ranking of the names, highest first.
    pub fn new<S: AsRef<str>>(unknowns: &[S]) -> Result<Self> {
        let names: Vec<_> = unknowns.iter().map(AsRef::as_ref).collect();
        names.iter().try_for_each(|name| Self::check_name(name))?;
        Self::parse(&format!("unknowns: {}", names.join(", ")))
    }

    /// Reads the header lines of a problem file.
    pub fn parse(header: &str) -> Result<Self> {
        with_stack(|| format::parse_header(header)).map(|scope| Self(Arc::new(scope)))
    }

    pub(crate) fn check_name(name: &str) -> Result<()> {
        if format::is_name(name) {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "{name:?} is no name: use letters, digits and `_`, and no digit first"
        )))
    }

    /// The independent variables, in Janet order; none if the ranking is algebraic.
    pub fn independent(&self) -> Vec<Variable> {
        (0..self.ring().derivations()).map(|k| self.wrap(&self.ring().base(k))).collect()
    }

    /// The unknowns and then the constants, as declared.
    pub fn unknowns(&self) -> Vec<Variable> {
        self.ring().unknowns().iter().map(|var| self.wrap(var)).collect()
    }

    /// The declared parameters, functions and generators. Values such as `exp(x)` are not among them.
    pub fn coefficients(&self) -> Vec<Variable> {
        let (ring, values) = (self.ring(), &self.0.elementary.generators);
        let all = (ring.derivations()..ring.symbols().len()).map(|symbol| ring.base(symbol));
        all.filter(|var| var.is_ground() && values.iter().all(|(.., value)| value != var))
            .map(|var| self.wrap(&var))
            .collect()
    }

    /// The characteristic of the coefficient field: 0 or a prime.
    pub fn characteristic(&self) -> u64 {
        self.ring().characteristic().unwrap_or(0)
    }

    /// Reads one variable, such as `x`, `u[x,t]` or `exp(x)`.
    pub fn variable(&self, text: &str) -> Result<Variable> {
        if let Some(symbol) = self.ring().find(text) {
            return Ok(self.wrap(&self.ring().base(symbol)));
        }
        let p = super::Polynomial::parse(self, text)?;
        let only = p.variables().pop().filter(|variable| super::Polynomial::from(variable) == p);
        only.ok_or_else(|| Error::invalid(format!("{text:?} is no single variable")))
    }

    pub(super) fn ring(&self) -> &Arc<Ring> {
        &self.0.ring
    }

    pub(super) fn wrap(&self, var: &Var) -> Variable {
        Variable { ranking: self.clone(), var: var.clone() }
    }

    pub(super) fn polynomial(&self, value: impl Into<Fraction>) -> super::Polynomial {
        let value = crate::field::simplify(self.ring(), &value.into());
        super::Polynomial {
            ranking: self.clone(),
            value: value.expect("the denominator is not zero"),
        }
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::invalid("the arguments belong to different rankings"))
        }
    }

    /// A ranking of one name, for polynomials that count something.
    pub(super) fn counter(name: &str) -> (Self, Var) {
        let ranking = Self::new(&[name]).expect("the name is valid");
        let var = ranking.ring().base(0);
        (ranking, var)
    }
}

impl PartialEq for Ranking {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Eq for Ranking {}

impl fmt::Display for Ranking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.header)
    }
}
