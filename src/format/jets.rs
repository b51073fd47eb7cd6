//! Names and their derivatives, in every notation.

use super::evaluate::Evaluator;
use super::syntax::{Expr, Node};
use crate::algebra::limits;
use crate::error::{Error, Result};
use crate::field::Function;
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::Role;

pub(super) const SYMPY_RELATIONS: [&str; 2] = ["Eq", "Ne"];

/// Up to two ways to write `word` as a sequence of `names`, as their indices.
pub(super) fn spellings(word: &str, names: &[&str]) -> Vec<Vec<usize>> {
    const LONGEST: usize = 100;
    if word.len() > LONGEST {
        return Vec::new();
    }
    let mut ways = vec![Vec::new(); word.len() + 1];
    ways[0].push(Vec::new());
    for (at, _) in word.char_indices() {
        for (i, name) in names.iter().enumerate().filter(|(_, name)| word[at..].starts_with(**name))
        {
            let longer: Vec<_> = ways[at].iter().map(|way| [&way[..], &[i]].concat()).collect();
            ways[at + name.len()].extend(longer);
            ways[at + name.len()].truncate(2);
        }
    }
    ways.swap_remove(word.len())
}

fn count(expr: &Expr) -> Option<u64> {
    if let Node::Number(digits) = expr.node { digits.parse().ok() } else { None }
}

impl Evaluator<'_> {
    fn derivation(&self, expr: &Expr) -> Option<usize> {
        self.scope.ring.find(expr.name()?).filter(|&k| k < self.scope.ring.derivations())
    }

    /// A name or a jet such as `u[x,x]`, if it is simply a variable.
    pub(super) fn plain_variable(&self, expr: &Expr) -> Option<Var> {
        let ring = &self.scope.ring;
        let (name, indices) = match &expr.node {
            Node::Name(name) => (name, &[][..]),
            Node::Index(name, indices) if !self.mathematica && indices.len() < 100 => {
                (name, &indices[..])
            }
            _ => return None,
        };
        let mut orders = vec![0; ring.derivations()];
        for index in indices {
            orders[self.derivation(index)?] += 1;
        }
        ring.jet(self.scope.resolve(name)?, &orders)
    }

    /// A name, perhaps with arguments, indices or primes.
    pub(super) fn symbol(&mut self, expr: &Expr) -> Result<Fraction> {
        let ring = &self.scope.ring;
        let (name, arguments) = match &expr.node {
            Node::Name(name) => (name, None),
            Node::Call(name, arguments) | Node::Index(name, arguments) => (name, Some(arguments)),
            Node::Primes(inner, primes, _) => return self.primes(inner, *primes),
            _ => unreachable!("the expression is a name"),
        };
        let Some(symbol) = self.scope.resolve(name) else {
            return self.undeclared(expr, name);
        };
        let value = Fraction::from(Poly::var(&ring.base(symbol)));
        let Some(arguments) = arguments else {
            return Ok(value);
        };
        let own: Vec<_> =
            (0..ring.derivations()).filter(|&k| ring.varies(&ring.base(symbol), k)).collect();
        let mut given: Vec<_> =
            arguments.iter().map(|argument| self.derivation(argument)).collect();
        given.sort_unstable();
        let applied = given.into_iter().eq(own.iter().copied().map(Some));
        match expr.node {
            Node::Call(..) if applied => return Ok(value),
            Node::Index(..) if applied && self.mathematica => return Ok(value),
            Node::Index(..) if self.mathematica => {
                return Err(self.error(
                    expr,
                    "beside `D[...]`, square brackets must hold the function's own arguments",
                ));
            }
            Node::Call(..)
                if !own.is_empty() && arguments.iter().any(|value| count(value).is_some()) =>
            {
                return Err(self.error(expr, format!(
                    "a value at a point is no relation; give it to a power series, or for a product write `{name}*(...)`"
                )));
            }
            Node::Call(..) => {
                let names: Vec<_> =
                    own.iter().map(|&k| ring.independent(k).name.as_str()).collect();
                let declared = names.join(", ");
                return Err(self.error(expr, format!(
                    "`{name}` has the arguments ({declared}); for a product write `{name}*(...)`"
                )));
            }
            _ => {}
        }
        let all: Vec<_> = (0..ring.derivations()).collect();
        let steps = match arguments.iter().map(count).collect::<Option<Vec<_>>>() {
            Some(counts) if !all.is_empty() && counts.len() == all.len() => {
                all.into_iter().zip(counts).collect()
            }
            Some(counts) if !own.is_empty() && counts.len() == own.len() => {
                own.into_iter().zip(counts).collect()
            }
            Some(_) if all.is_empty() => {
                let message = "an index counts derivatives, which need an `independent:` line; \
                    for numbered unknowns write names such as x1";
                return Err(self.error(expr, message));
            }
            Some(_) => {
                return Err(self.error(expr, "a jet has one count for each independent variable"));
            }
            None => self.steps(arguments, false)?,
        };
        self.differentiate(value, &steps)
    }

    /// `diff(f, x, x)` and its relatives.
    pub(super) fn derivative(&mut self, call: &Expr, arguments: &[Expr]) -> Result<Fraction> {
        let [function, variables @ ..] = arguments else {
            return Err(self.error(call, "expected a function to differentiate"));
        };
        if variables.is_empty() {
            return self.primes(function, 1);
        }
        let value = self.value(function)?;
        let steps = self.steps(variables, true)?;
        self.differentiate(value, &steps)
    }

    /// Derivations and their counts, from `x`, `x$2`, `(x, 2)` or, if allowed, `x, 2`.
    fn steps(&self, variables: &[Expr], loose_counts: bool) -> Result<Vec<(usize, u64)>> {
        let mut steps: Vec<(usize, u64)> = Vec::new();
        let mut open = false;
        for item in variables {
            match (&item.node, count(item), steps.last_mut()) {
                (Node::Tuple(parts), ..) => steps.extend(self.steps(parts, true)?),
                (_, Some(n), Some(last)) if open && loose_counts => last.1 = n,
                _ => {
                    let message = "expected an independent variable, declared under `independent:`";
                    steps
                        .push((self.derivation(item).ok_or_else(|| self.error(item, message))?, 1));
                }
            }
            open = item.name().is_some();
        }
        Ok(steps)
    }

    fn primes(&mut self, inner: &Expr, primes: usize) -> Result<Fraction> {
        let (value, ring) = (self.value(inner)?, &self.scope.ring);
        let relevant =
            |&k: &usize| ring.derivations() == 1 || value.vars().any(|var| ring.varies(var, k));
        match (0..ring.derivations()).filter(relevant).collect::<Vec<_>>()[..] {
            [k] => self.differentiate(value, &[(k, primes as u64)]),
            [] => {
                Err(self
                    .error(inner, "a derivative needs a variable, declared under `independent:`"))
            }
            _ => Err(self.error(
                inner,
                "this depends on several variables; name the one to differentiate by",
            )),
        }
    }

    fn differentiate(&mut self, mut value: Fraction, steps: &[(usize, u64)]) -> Result<Fraction> {
        let present = value.vars().map(|var| u64::from(var.order())).max().unwrap_or(0);
        limits::check_order(steps.iter().fold(present, |sum, step| sum.saturating_add(step.1)))?;
        for &(k, times) in steps {
            for _ in 0..times {
                self.check_defined(&value, k)?;
                value = limits::derive(&self.scope.ring, &value, k)?;
                self.room.take(&value)?;
            }
        }
        Ok(value)
    }

    /// The ring takes a generator's derivative for 0 until it is set.
    fn check_defined(&self, value: &Fraction, k: usize) -> Result<()> {
        let Some((current, known)) = &self.defining else { return Ok(()) };
        let Some(var) = value.vars().find(|var| var.symbol() >= current + usize::from(known[k]))
        else {
            return Ok(());
        };
        let (g, x) = (&self.scope.ring.symbol(var).name, &self.scope.ring.independent(k).name);
        Err(Error::invalid(format!(
            "{g}[{x}] is not known yet; give it first, alone on the left: `{g}[{x}] = ...`"
        )))
    }

    /// `I`, a subscript derivative such as `u_xx`, or a mistake.
    fn undeclared(&mut self, expr: &Expr, name: &str) -> Result<Fraction> {
        let ring = &self.scope.ring;
        if let (Some("I"), Some(unit)) =
            (expr.name(), self.scope.elementary.apply(Function::Sqrt, &Fraction::integer(-1))?)
        {
            return Ok(unit);
        }
        let names: Vec<_> = ring.symbols().iter().map(|symbol| symbol.name.as_str()).collect();
        if let Some((stem, subscript)) = expr.name().and_then(|name| name.rsplit_once('_'))
            && let Some(symbol) = ring.find(stem)
            && matches!(ring.symbols()[symbol].role, Role::Unknown(_) | Role::Function)
        {
            match &spellings(subscript, &names[..ring.derivations()])[..] {
                [only] if !only.is_empty() => {
                    let steps: Vec<_> = only.iter().map(|&k| (k, 1)).collect();
                    return self.differentiate(Poly::var(&ring.base(symbol)).into(), &steps);
                }
                [_, _] => {
                    return Err(self.error(
                        expr,
                        format!("`{name}` can be read in two ways; write {stem}[...]"),
                    ));
                }
                _ => {}
            }
        }
        Err(self.unknown_name(expr, name, &names))
    }

    fn unknown_name(&self, expr: &Expr, name: &str, names: &[&str]) -> Error {
        let name: String = name.chars().take(100).collect();
        let distance =
            |other: &&&str| strsim::levenshtein(&name.to_lowercase(), &other.to_lowercase());
        let similar = names
            .iter()
            .min_by_key(distance)
            .filter(|other| distance(other) <= name.chars().count().min(4) / 2);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_differential = self.scope.ring.is_differential()
            && name.strip_prefix(['d', 'δ']).is_some_and(|rest| names.contains(&rest));
        let hint = match (spellings(&name, names).first(), similar) {
            _ if expr.name().is_none() && SYMPY_RELATIONS.contains(&&name[..]) => {
                "write `a = b` for Eq(a, b), and `a != b` for Ne(a, b)".to_owned()
            }
            _ if Function::named(&name).is_some() => {
                format!("the function is written {name}(x), and its power {name}(x)^2")
            }
            (None, None) if name == "e" => "declare it, or for e^x write exp(x)".to_owned(),
            (None, _) if is_differential => "for dy/dx write diff(y, x)".to_owned(),
            (None, _) if stem != name && names.contains(&stem) => {
                format!("did you mean `{stem}^{}`?", &name[stem.len()..])
            }
            (Some(parts), _) => {
                format!(
                    "did you mean `{}`?",
                    parts.iter().map(|&i| names[i]).collect::<Vec<_>>().join("*")
                )
            }
            (_, Some(other)) => format!("did you mean `{other}`?"),
            _ if name == "I" => "for the imaginary unit, list it under `coefficients:`".to_owned(),
            _ if expr.name().is_none() => {
                "list it under `unknowns:`, or as a given function under `functions:`".to_owned()
            }
            _ => "list it under `unknowns:`, `constants:` or `parameters:`".to_owned(),
        };
        self.error(expr, format!("`{name}` is not declared; {hint}"))
    }
}
