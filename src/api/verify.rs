use serde::Deserialize;

use super::{Options, Polynomial, Ranking, System};
use crate::decompose::operate;
use crate::error::{Error, ErrorKind, Result};
use crate::format::{self, print::Printer};
use crate::poly::Poly;
use crate::query::sets::Sets;
use crate::query::verify::{Verifier, wrong};
use crate::system::Conditions;

#[derive(Deserialize)]
struct Claim {
    complete: Option<bool>,
    systems: Vec<ClaimedSystem>,
}

#[derive(Deserialize)]
struct ClaimedSystem {
    equations: Vec<String>,
    inequations: Vec<String>,
}

/// Checks that `result`, the JSON of `thomas decompose --json`, is a Thomas decomposition of
/// `problem`: simple, disjoint and with the same solutions. A fault is an error of the kind
/// [`ErrorKind::WrongResult`] that names it.
pub fn verify(problem: &System, result: &[u8], options: &Options) -> Result<()> {
    let claim: Claim = serde_json::from_str(
        format::decode(result)?.0.trim_start_matches('\u{feff}'),
    )
    .map_err(|cause| {
        Error::new(
            ErrorKind::Syntax,
            format!("the result is not the JSON of a decomposition: {cause}"),
        )
    })?;
    if claim.complete == Some(false) {
        return Err(wrong("the result says that it is not complete"));
    }
    let literal = Ranking(problem.ranking.0.without_stand_ins().into());
    let mut claimed = Vec::new();
    for (n, system) in (1..).zip(&claim.systems) {
        let read = |texts: &[String], noun: &str| -> Result<Vec<Poly>> {
            let read = |(i, text): (usize, &String)| match Polynomial::parse(&literal, text) {
                Ok(p) => Ok(p.value.numerator().clone()),
                Err(error) => Err(error.within(format!("{noun} {i} of system {n}"))),
            };
            (1..).zip(texts).map(read).collect()
        };
        let equations = read(&system.equations, "equation")?;
        claimed
            .push(Conditions { equations, inequations: read(&system.inequations, "inequation")? });
    }
    let (ring, input) = (problem.ranking.ring().clone(), problem.conditions.clone());
    operate(&options.limits, options.settings, move |solver| {
        let sets = Sets { ring: &ring, solver };
        Verifier { sets, show: |ring, p| Printer::plain(ring).poly(p) }.verify(&input, &claimed)
    })
}
