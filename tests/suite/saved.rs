//! Saved results and checkpoints.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use thomas::{Branch, Decomposition, ErrorKind, Job, Notation, Step, TreeFormat};

use crate::support::*;

const QUADRATIC: &str = "unknowns: x, c, b, a | a*x^2 + b*x + c";

fn sample(name: &str) -> Vec<u8> {
    fs::read(root().join("tests/samples").join(name)).unwrap()
}

#[test]
fn a_loaded_result_is_the_saved_one() {
    for text in [
        QUADRATIC,
        "unknowns: x | 1 = 0",
        "characteristic: 7 | unknowns: x, α | parameters: p | p*x^2 = α/3",
        "independent: x, t | unknowns: u >> f(t) | constants: c | functions: g(x) | u_x^2 = c*g'*u/t + sqrt(2)*sin(x)*f",
        "independent: t | unknowns: y | generator: r, r^3 = t | ranking: [[1, 0]] | y' = r*y + 3^200",
        &text(&sample("problem-1.thomas")),
    ] {
        let saved = solve(text);
        let loaded = Decomposition::deserialize(saved.serialize().as_bytes()).unwrap();
        assert_eq!((loaded.ranking(), listed(&loaded)), (saved.ranking(), listed(&saved)));
        assert_eq!(loaded.case_tree(TreeFormat::Text), saved.case_tree(TreeFormat::Text));
        assert_eq!(loaded.serialize(), saved.serialize());
        assert!(loaded.has_same_solutions(&saved, &options()).unwrap());
    }
    let generic = solve_with(QUADRATIC, &options().generic_only(true)).serialize();
    assert!(Decomposition::deserialize(generic.as_bytes()).unwrap().is_generic_only());
    let derived = solve(QUADRATIC).project(&["a", "b", "c"], &options()).unwrap();
    assert_eq!(
        listed(&Decomposition::deserialize(derived.serialize().as_bytes()).unwrap()),
        listed(&derived)
    );
}

#[test]
fn format_1_keeps_opening() {
    let result = Decomposition::deserialize(&sample("result-1.txt")).unwrap();
    assert_eq!(listed(&result), ["y[x]^2 - 4*y*sqrt(2) = 0, y != 0", "y = 0"]);
    assert!(result.case_tree(TreeFormat::Text).unwrap().contains("y != 0  (discriminant)"));
    assert!(result.to_notation(Notation::Json).unwrap().contains(r#""complete":true"#));

    let checkpoint = Job::deserialize(&sample("checkpoint-1.txt")).unwrap();
    assert_eq!(checkpoint.result().unwrap_err().kind(), ErrorKind::Cancelled);
    assert_same(&checkpoint.resume(&options()).unwrap().result().unwrap(), SAMPLE_PROBLEM);

    let step = Step::deserialize(&sample("step-1.txt")).unwrap();
    let of_branch = |branch: &Branch| {
        let step = branch.step(Duration::from_secs(60), &options()).unwrap();
        step.finished()
            .iter()
            .fold(in_q("0"), |sum, s| sum.add(&s.counting_polynomial().unwrap()).unwrap())
    };
    let shares = step
        .finished()
        .iter()
        .map(|s| s.counting_polynomial().unwrap())
        .chain(step.branches().iter().map(of_branch));
    assert_eq!(
        shares.fold(in_q("0"), |sum, share| sum.add(&share).unwrap()),
        counted(&solve(SAMPLE_PROBLEM))
    );
    let branch = Branch::deserialize(&sample("branch-1.txt")).unwrap();
    assert_eq!(
        of_branch(&branch),
        counted(&thomas::decompose(&branch.to_system(), &options()).unwrap())
    );
    assert_ne!(of_branch(&branch), in_q("0"));
}

const SAMPLE_PROBLEM: &str = "unknowns: x, c, b, a | a*x^3 + b*x + c = 0, x != c";

#[test]
fn a_spoilt_text_is_refused_with_the_cause() {
    let saved = solve(QUADRATIC).serialize();
    let cause = |bytes: &[u8]| Decomposition::deserialize(bytes).unwrap_err().to_string();
    for length in 7..saved.len() - 1 {
        assert!(cause(&saved.as_bytes()[..length]).contains("truncated"), "{length}");
    }
    for place in 0..saved.len() - 1 {
        let mut altered = saved.clone().into_bytes();
        altered[place] ^= 1;
        assert!(!cause(&altered).is_empty());
    }
    assert!(cause(saved.replace("^2", "^3").as_bytes()).contains("altered"));
    assert!(cause(saved.replace("result 1", "result 2").as_bytes()).contains("newer version"));
    assert_eq!(cause(b""), "it is empty");
    assert_eq!(cause(&sample("branch-1.txt")), "it is a saved branch, not a result");
    assert!(cause(&sample("checkpoint-1.txt")).contains("unfinished"));
    assert!(
        Decomposition::deserialize(format!("\u{feff}{}", saved.replace('\n', "\r\n")).as_bytes())
            .is_ok()
    );
    assert_eq!(Decomposition::load("no/such/file").unwrap_err().kind(), ErrorKind::Io);
}

fn command(folder: &Path, problem: &str) -> Command {
    fs::write(folder.join("problem"), problem).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_thomas"));
    command.current_dir(folder).args([
        "decompose",
        "problem",
        "--memory",
        "4000",
        "--checkpoint",
        "run",
    ]);
    command
}

#[test]
fn a_run_that_is_killed_again_and_again_has_the_same_result() {
    let (folder, problem) = (tempfile::tempdir().unwrap(), quadratics(6));
    let (path, expected) = (folder.path().join("run"), solve(&problem));
    let (mut random, mut killed_in_progress) = (1937u64, 0);
    for round in 0.. {
        let mut command = command(folder.path(), &problem);
        command.args([
            "--checkpoint-interval",
            "0",
            "--timeout",
            "120",
            "--threads",
            ["1", "2"][round % 2],
        ]);
        let mut child = command.stdout(Stdio::null()).spawn().unwrap();
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        // The window widens, so that a slow machine comes to an end too.
        std::thread::sleep(Duration::from_millis((random >> 40) % (60 + 15 * round as u64)));
        child.kill().unwrap();
        if child.wait().unwrap().success() {
            break;
        }
        if path.exists() {
            killed_in_progress += usize::from(Job::load(&path).unwrap().progress().open > 1);
        }
    }
    assert!(killed_in_progress > 0);
    let resumed = Decomposition::load(&path).unwrap();
    assert_eq!(listed(&resumed), listed(&expected));
    assert_eq!(resumed.case_tree(TreeFormat::Text), expected.case_tree(TreeFormat::Text));
}

#[test]
fn each_stop_writes_the_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let stopped = || Job::load(folder.path().join("run")).unwrap().result().unwrap_err();
    for (flags, kind) in
        [(["--timeout", "0.2"], ErrorKind::TimeLimit), (["--memory", "1"], ErrorKind::MemoryLimit)]
    {
        fs::write(folder.path().join("problem"), cyclic(9)).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_thomas"));
        command
            .current_dir(&folder)
            .args(["decompose", "problem", "--checkpoint", "run"])
            .args(flags);
        assert_eq!(command.output().unwrap().status.code(), Some(3));
        assert_eq!(stopped().kind(), kind);
    }
    fs::remove_file(folder.path().join("run")).unwrap();
    let mut child = command(folder.path(), &cyclic(9))
        .args(["--timeout", "60"])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while !folder.path().join("run").exists() {
        std::thread::sleep(Duration::from_millis(10));
    }
    std::thread::sleep(Duration::from_millis(300));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(stopped().to_string(), "the work was cancelled");
}

#[test]
fn a_resumed_job_and_its_checkpoint_meet_at_the_further_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run");
    let stopping = options().time_limit(Duration::ZERO);
    let keeping = stopping.clone().checkpoint(&path, Duration::from_secs(30));
    let [finished, stopped] =
        [options(), stopping].map(|options| Job::start(&system(QUADRATIC), &options).unwrap());
    assert!(stopped.resume(&keeping).unwrap().result().is_err());
    let expected = listed(&finished.resume(&keeping).unwrap().result().unwrap());
    assert_eq!(listed(&Decomposition::load(&path).unwrap()), expected);
    assert_eq!(listed(&stopped.resume(&keeping).unwrap().result().unwrap()), expected);
}

#[test]
fn a_checkpoint_of_something_else_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run");
    let keeping = options().checkpoint(&path, Duration::from_secs(30));
    let refusal =
        |text, options| thomas::decompose(&system(text), options).unwrap_err().to_string();
    solve_with(QUADRATIC, &keeping);
    let before = fs::read(&path).unwrap();
    assert!(
        refusal("unknowns: x, c, b, a | a*x^2 + b*x - c", &keeping).ends_with("another problem")
    );
    assert!(
        refusal("unknowns: x, a, b, c | c*x^2 + b*x + a", &keeping).ends_with("another problem")
    );
    let unmerged = keeping.clone().merge(false);
    assert!(refusal(QUADRATIC, &unmerged).contains("other settings"));
    assert_eq!(fs::read(&path).unwrap(), before);
    fs::write(&path, "my thesis").unwrap();
    assert!(refusal(QUADRATIC, &keeping).contains("no saved result"));
    assert_eq!(fs::read(&path).unwrap(), b"my thesis");
    let nowhere = options().checkpoint(folder.path().join("no/folder"), Duration::ZERO);
    assert!(refusal(QUADRATIC, &nowhere).starts_with("cannot write"));
}

#[test]
fn a_failed_write_leaves_the_last_good_checkpoint() {
    let (folder, problem) = (tempfile::tempdir().unwrap(), quadratics(6));
    assert_eq!(
        command(folder.path(), &problem).args(["--timeout", "0"]).output().unwrap().status.code(),
        Some(3)
    );
    let before = fs::read(folder.path().join("run")).unwrap();
    // A cap on file sizes makes writes fail half way, as a full disk does.
    let line =
        "ulimit -f 1; exec \"$0\" count problem --timeout 120 --memory 4000 --checkpoint run";
    let output = Command::new("sh")
        .current_dir(&folder)
        .args(["-c", line, env!("CARGO_BIN_EXE_thomas")])
        .output()
        .unwrap();
    assert!(output.status.success() && text(&output.stdout).starts_with("counting polynomial"));
    assert!(
        text(&output.stderr).starts_with("warning: cannot write run: File too large"),
        "{output:?}"
    );
    assert_eq!(fs::read(folder.path().join("run")).unwrap(), before);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn commands_read_saved_results() {
    let saved = solve(QUADRATIC).serialize();
    for command in ["decompose", "count", "tree", "closure", "sample", "complement"] {
        let [loaded, fresh] = ["-", "examples/quadratic.thomas"]
            .map(|file| thomas(&[command, file], saved.as_bytes()));
        assert!(loaded.status.success() && loaded.stdout == fresh.stdout, "{command}");
    }
    assert!(thomas(&["count", "-"], &sample("checkpoint-1.txt")).status.success());
    let truncated = thomas(&["count", "-"], &saved.as_bytes()[..200]);
    assert_eq!(truncated.status.code(), Some(2));
    assert!(text(&truncated.stderr).contains("standard input: it is truncated"));
}
