use std::str::FromStr;

use super::Decomposition;
use crate::error::{Error, Result};
use crate::flint::with_stack;
use crate::format::notation::{Listing, json, julia, latex, maple, mathematica, sage, singular};

/// A language in which a result can be written. It is parsed from its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The object that `thomas decompose --json` prints.
    Json,
    /// A numbered list, for the body of a document.
    Latex,
    /// A list of tables.
    Maple,
    /// A list of dictionaries, after the declarations of a ring or of symbols.
    Sage,
    /// A vector of named tuples of quoted expressions.
    Julia,
    /// A list of pairs of lists, after the declaration of a ring.
    Singular,
    /// A list of associations.
    Mathematica,
}

const NAMES: [(&str, Notation); 7] = [
    ("json", Notation::Json),
    ("latex", Notation::Latex),
    ("maple", Notation::Maple),
    ("sage", Notation::Sage),
    ("julia", Notation::Julia),
    ("singular", Notation::Singular),
    ("mathematica", Notation::Mathematica),
];

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(own, _)| *own == name);
        found.map(|&(_, notation)| notation).ok_or_else(|| {
            let names = NAMES.map(|(own, _)| own).join(", ");
            Error::invalid(format!("{name:?} is no notation; the notations are {names}"))
        })
    }
}

impl Decomposition {
    /// The systems as lines of text that another program reads as they stand.
    ///
    /// Comments say which names had to be changed, and whether the result is less than whole.
    ///
    /// ```
    /// # use thomas::{Notation, Options, System};
    /// let system = System::parse("independent: x \n unknowns: y \n y'' = y")?;
    /// let text = thomas::decompose(&system, &Options::new())?.to_notation(Notation::Maple)?;
    /// assert!(text.contains("diff(y(x), x$2) - y(x)"));
    /// # Ok::<(), thomas::Error>(())
    /// ```
    pub fn to_notation(&self, notation: Notation) -> Result<String> {
        let listing = Listing {
            scope: &self.ranking().0,
            systems: self.systems().iter().map(|system| &*system.simple).collect(),
            seconds: self.elapsed().as_secs_f64(),
            generic_only: self.is_generic_only(),
            raw_inequations: !self.has_simple_inequations(),
        };
        let write = match notation {
            Notation::Json => json::write,
            Notation::Latex => latex::write,
            Notation::Maple => maple::write,
            Notation::Sage => sage::write,
            Notation::Julia => julia::write,
            Notation::Singular => singular::write,
            Notation::Mathematica => mathematica::write,
        };
        Ok(with_stack(|| write(&listing)))
    }
}
