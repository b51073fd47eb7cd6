//! The commands that start from a ranking and relations, or from a file.

use std::time::Instant;

use serde_json::json;

use super::names::{Dictionary, arguments_in, undisguised};
use super::reply::{Kept, Place, Reply};
use super::settings::Settings;
use super::text::{bracketed, no_such_command, path};
use crate::capi::stream::Stream;
use crate::error::{Error, Result};
use crate::format::maple::{self, Names, list};
use crate::{Condition, Job, Options, Polynomial, System};

pub(super) const COMMANDS: [&str; 8] = [
    "Ranking",
    "ThomasDecomposition",
    "LoadDecomposition",
    "VerifyDecomposition",
    "SuggestUnknowns",
    "Leader",
    "Initial",
    "Separant",
];

fn parse(ranking: &str, relations: &str, settings: &Settings) -> Result<(System, Names)> {
    let (header, names) = maple::header(ranking, relations)?;
    let field = settings.characteristic.map(|p| format!("characteristic: {p}\n"));
    let text = field.unwrap_or_default() + &header + &list(relations)?.join("\n");
    Ok((System::parse(&undisguised(&text))?, names))
}

pub(super) fn answer(
    command: &str,
    subject: &str,
    arguments: &[&str],
    settings: &Settings,
) -> Result<Reply> {
    let options = &settings.options;
    match (command, arguments) {
        ("Ranking", []) => parse(subject, "[]", settings).map(|_| "true".to_owned().into()),
        ("ThomasDecomposition", [relations]) => {
            let (system, names) = parse(subject, relations, settings)?;
            match settings.stop {
                Some(enough) => first_systems(&system, enough, names, options),
                None => outcome(&Job::start(&system, options)?, names),
            }
        }
        ("LoadDecomposition", []) => {
            let job = Job::load(path(subject)?)?;
            let new_names = Dictionary::of(job.ranking())?.spellings();
            Ok(Reply { new_names, ..outcome(&job.resume(options)?, arguments_in(job.ranking())?)? })
        }
        ("VerifyDecomposition", [relations, systems]) => {
            let claim = claim(&Place::parse_all(systems)?);
            crate::verify(&parse(subject, relations, settings)?.0, claim.as_bytes(), options)?;
            Ok("true".to_owned().into())
        }
        ("SuggestUnknowns", [relations]) => {
            let suggested = parse(subject, relations, settings)?.0.suggest_ranking(options)?;
            let ranking = suggested.ranking();
            Ok(Dictionary::of(ranking)?.to_module(&bracketed(ranking.unknowns())).into())
        }
        ("Leader" | "Initial" | "Separant", [p]) => {
            let (system, names) = parse(subject, &format!("[{p}]"), settings)?;
            let p = Polynomial::parse(system.ranking(), &undisguised(p))?;
            let part = match command {
                "Initial" => p.initial(),
                "Separant" => p.separant(),
                _ => (&p.leader().ok_or_else(|| Error::invalid("this has no leader"))?).into(),
            };
            let text = Dictionary::of(system.ranking())?.to_module(&part.to_string());
            Ok(names.rewrite(&text, settings.jets).into())
        }
        _ => Err(no_such_command(command, arguments)),
    }
}

fn outcome(job: &Job, names: Names) -> Result<Reply> {
    let result = job.result();
    let warning =
        job.checkpoint_failure().map(|cause| format!("the checkpoint is not up to date: {cause}"));
    match (result, warning) {
        (Ok(whole), warning) => Ok(Reply { warning, ..Reply::decomposition(whole, names)? }),
        (Err(cause), Some(warning)) => Err(Error::new(cause.kind(), format!("{cause}; {warning}"))),
        (Err(cause), None) => Err(cause),
    }
}

fn first_systems(system: &System, enough: usize, names: Names, options: &Options) -> Result<Reply> {
    let (mut stream, mut systems) = (Stream::new(system, options), Vec::new());
    let started = Instant::now();
    while systems.len() < enough
        && let Some(next) = stream.next(options, started)?
    {
        systems.push(next);
    }
    let warning = (!stream.is_exhausted())
        .then(|| "the run stopped early, so there may be more solutions".to_owned());
    Ok(Reply { warning, ..Reply::listing(Kept { systems, whole: None, names })? })
}

/// The systems as the JSON that `verify` reads.
fn claim(places: &[Place]) -> String {
    let texts = |conditions: Vec<Condition>| -> Vec<_> {
        conditions.iter().map(Condition::to_string).collect()
    };
    let systems = places
        .iter()
        .map(Place::system)
        .map(|s| json!({"equations": texts(s.equations()), "inequations": texts(s.inequations())}));
    json!({"systems": systems.collect::<Vec<_>>()}).to_string()
}
