//! Decompositions in steps.

use std::time::Duration;

use proptest::prelude::*;
use thomas::{Branch, Coordinator, Decomposition, Job, Options, Step, TreeFormat};

use crate::brute_force::agrees;
use crate::laws::relations;
use crate::support::*;

/// A step as another process would take it.
fn remote_step(branch: &Branch, microseconds: u64) -> Step {
    let branch = Branch::deserialize(branch.serialize().as_bytes()).unwrap();
    let step = branch.step(Duration::from_micros(microseconds), &options()).unwrap();
    Step::deserialize(step.serialize().as_bytes()).unwrap()
}

/// Absorbs at most `steps` steps, in an order that `seed` scrambles.
fn coordinated(text: &str, options: &Options, microseconds: u64, seed: usize, steps: usize) -> Job {
    let (mut coordinator, mut out) =
        (Coordinator::new(&system(text), options).unwrap(), Vec::new());
    for round in 0..steps {
        out.extend(std::iter::from_fn(|| coordinator.issue()));
        if coordinator.is_finished() {
            break;
        }
        let step = remote_step(&out.swap_remove(seed * round % out.len()), microseconds);
        (0..2).for_each(|_| coordinator.absorb(&step).unwrap());
    }
    coordinator.to_job()
}

fn shown(result: &Decomposition) -> (Vec<String>, String) {
    (listed(result), result.case_tree(TreeFormat::Text).unwrap())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn steps_decompose_a_system(relations in relations(3), microseconds in 0..300u64) {
        let input = system(&format!("unknowns: x, y, z | {relations}"));
        let (mut open, mut finished) = (vec![Branch::new(&input, &options())], Vec::new());
        while let Some(branch) = open.pop() {
            let step = remote_step(&branch, microseconds);
            finished.extend_from_slice(step.finished());
            open.extend_from_slice(step.branches());
        }
        prop_assert!(agrees(&input, &finished, true));
    }

    #[test]
    fn a_coordinator_gives_the_result_of_one_process(relations in relations(4), microseconds in 0..300u64, seed in 0..100usize, steps in 0..12usize) {
        let text = format!("unknowns: x, y, z | {relations}");
        let expected = shown(&solve(&text));
        prop_assert_eq!(&shown(&coordinated(&text, &options(), microseconds, seed, usize::MAX).result()?), &expected);
        let stopped = coordinated(&text, &options(), microseconds, seed, steps).serialize();
        prop_assert_eq!(&shown(&Job::deserialize(stopped.as_bytes())?.resume(&options())?.result()?), &expected);
    }
}

#[test]
fn larger_problems_have_the_same_winner() {
    let examples = std::fs::read_dir(root().join("examples")).unwrap();
    let examples = examples.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    for text in examples.chain([cyclic(5), cyclic(6), format!("{MATRIX} {}", MINORS[0])]) {
        for microseconds in [200, 20_000] {
            let stepped =
                coordinated(&text, &options(), microseconds, 7, usize::MAX).result().unwrap();
            assert_eq!(shown(&stepped), shown(&solve(&text)));
        }
    }
}

#[test]
fn a_lone_branch_gets_the_other_strategies_too() {
    let (mut open, mut total) = (vec![Branch::new(&system(&cyclic(6)), &options())], in_q("0"));
    while let Some(branch) = open.pop() {
        let step = remote_step(&branch, 5_000_000);
        total = step
            .finished()
            .iter()
            .fold(total, |sum, s| sum.add(&s.counting_polynomial().unwrap()).unwrap());
        open.extend_from_slice(step.branches());
    }
    assert_eq!(total, in_q("156"));
}

#[test]
fn a_coordinator_keeps_its_checkpoint_and_refuses_foreign_steps() {
    let (folder, text) = (tempfile::tempdir().unwrap(), quadratics(3));
    let path = folder.path().join("run");
    let keeping = options().checkpoint(&path, Duration::ZERO);
    assert!(coordinated(&text, &keeping, 50, 3, 10).result().is_err());
    assert!(Job::load(&path).unwrap().progress().open > 1);
    for _ in 0..2 {
        assert_eq!(
            shown(&coordinated(&text, &keeping, 500, 3, usize::MAX).result().unwrap()),
            shown(&solve(&text))
        );
    }
    let [mut own, mut other] =
        [(); 2].map(|()| Coordinator::new(&system(&text), &options()).unwrap());
    own.issue().unwrap();
    assert!(own.absorb(&remote_step(&other.issue().unwrap(), 10)).is_err());
}
