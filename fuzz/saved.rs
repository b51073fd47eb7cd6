//! The body of a saved result, branch or step is refused, or gives one that can be used and saved.
#![no_main]

mod checks;
mod json;

use std::time::Duration;

use checks::{accepted, brief};
use sha2::{Digest, Sha256};
use thomas::{Branch, Decomposition, Job, Result, SimpleSystem, Step, TreeFormat};

fn sealed(kind: &str, body: &[u8]) -> Vec<u8> {
    let first = format!("thomas {kind} 1 {} {:x}\n", body.len(), Sha256::digest(body));
    [first.as_bytes(), body].concat()
}

/// What loads, once it is shown that saving and loading it again changes nothing.
fn loaded<T>(bytes: &[u8], load: fn(&[u8]) -> Result<T>, save: fn(&T) -> String) -> Option<T> {
    let value = accepted(load(bytes))?;
    let text = save(&value);
    assert_eq!(save(&load(text.as_bytes()).unwrap()), text);
    Some(value)
}

fn use_system(system: &SimpleSystem) {
    let _ = (system.to_string(), system.to_system().to_string());
    let _ = (system.parametric_cones(), system.hilbert_series(), system.dimension_polynomial());
    accepted(system.counting_polynomial());
    for condition in system.conditions() {
        let _ = (condition.degree(), condition.solved_form(), condition.admissible());
    }
}

fn use_result(result: &Decomposition) {
    checks::is_written(result);
    for format in [TreeFormat::Text, TreeFormat::Graphviz, TreeFormat::Json] {
        accepted(result.case_tree(format));
    }
    accepted(result.dimension());
    let _ = result.complement(&brief());
    if let Some(system) = result.systems().first() {
        let _ = (system.sample_point(5, &brief()), system.power_series(2, "", &brief()));
    }
}

fn use_branch(branch: &Branch) {
    let _ = (branch.to_system().to_string(), branch.step(Duration::from_micros(500), &brief()));
}

/// Loading does not check the mathematics, so long calls may fail in any way but a crash. They
/// work on threads of their own, and turn a panic there into an error.
fn excuse_panics_of_long_calls() {
    let (abort, caller) = (std::panic::take_hook(), std::thread::current().id());
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().id() == caller {
            abort(panic);
        }
    }));
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    json::mutate(data, size, max_size, seed)
});

libfuzzer_sys::fuzz_target!(init: excuse_panics_of_long_calls(), |body: &[u8]| {
    // As a whole file, it tries the first line.
    accepted(Job::deserialize(body));
    if let Some(job) = loaded(&sealed("result", body), Job::deserialize, Job::serialize) {
        job.partial().finished.iter().for_each(use_system);
        job.partial().remainder.iter().for_each(|system| drop(system.to_string()));
        match job.result() {
            Ok(result) => use_result(&result),
            Err(_) => drop(job.resume(&brief()).map(|job| job.serialize())),
        }
    }
    if let Some(branch) = loaded(&sealed("branch", body), Branch::deserialize, Branch::serialize) {
        use_branch(&branch);
    }
    if let Some(step) = loaded(&sealed("step", body), Step::deserialize, Step::serialize) {
        step.finished().iter().for_each(use_system);
        step.branches().iter().for_each(use_branch);
    }
});
