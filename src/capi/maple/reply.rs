//! What a call gives, and the systems that it keeps for later requests.

use std::sync::Arc;

use super::names::Dictionary;
use super::text::{bracketed, number};
use crate::capi::boundary::item;
use crate::error::{Error, Result};
use crate::format::maple::{Names, list, quote};
use crate::{Decomposition, Ranking, SimpleSystem};

pub(super) struct Kept {
    pub systems: Vec<SimpleSystem>,
    /// The decomposition, if the systems are one.
    pub whole: Option<Decomposition>,
    pub names: Names,
}

/// One of the systems that an earlier call keeps.
pub(super) struct Place {
    pub owner: Arc<Kept>,
    pub position: usize,
}

impl Place {
    /// From `[call, position]`.
    pub fn parse(text: &str) -> Result<Self> {
        let parts = list(text)?;
        let owner = super::kept_by(number(item(&parts, 0)?)?)
            .ok_or_else(|| Error::invalid("this system is of another session; compute it again"))?;
        let position = number(item(&parts, 1)?)?;
        item(&owner.systems, position)?;
        Ok(Self { owner, position })
    }

    pub fn parse_all(text: &str) -> Result<Vec<Self>> {
        list(text)?.into_iter().map(Self::parse).collect()
    }

    pub fn system(&self) -> &SimpleSystem {
        &self.owner.systems[self.position]
    }
}

#[derive(Default)]
pub(super) struct Reply {
    pub value: String,
    pub kept: Option<Arc<Kept>>,
    /// Names in the value that the module may not have seen.
    pub new_names: Vec<String>,
    pub warning: Option<String>,
}

impl From<String> for Reply {
    fn from(value: String) -> Self {
        Self { value, ..Self::default() }
    }
}

/// What the module replaces by a kept system. It lists the names whose indexed forms are jets.
pub(super) fn placeholder(position: usize, ranking: &Ranking) -> Result<String> {
    let stems = if ranking.independent().is_empty() { Vec::new() } else { ranking.unknowns() };
    Ok(format!("_system({position}, {})", Dictionary::of(ranking)?.to_module(&bracketed(stems))))
}

impl Reply {
    /// The list of the kept systems.
    pub fn listing(kept: Kept) -> Result<Self> {
        let places = kept.systems.iter().enumerate().map(|(i, s)| placeholder(i, s.ranking()));
        let value = bracketed(places.collect::<Result<Vec<_>>>()?);
        Ok(Self { kept: Some(Arc::new(kept)), ..value.into() })
    }

    pub fn decomposition(whole: Decomposition, names: Names) -> Result<Self> {
        Self::listing(Kept { systems: whole.systems().to_vec(), whole: Some(whole), names })
    }

    /// The list `[0, value]`, and then perhaps `"names" = [...]` and `"warning" = "..."`.
    pub fn to_maple(&self) -> String {
        let names = bracketed(self.new_names.iter().map(|name| quote(name)));
        let names = (!self.new_names.is_empty()).then(|| format!("\"names\" = {names}"));
        let warning = self.warning.as_ref().map(|text| format!("\"warning\" = {}", quote(text)));
        bracketed(["0".to_owned(), self.value.clone()].into_iter().chain(names).chain(warning))
    }
}
