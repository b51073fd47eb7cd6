use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use thomas::{Decomposition, Error, Options, Polynomial, Ranking, System};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The limits only keep a faulty build from running away.
pub fn options() -> Options {
    Options::new().time_limit(Duration::from_secs(120)).memory_limit(4 << 30)
}

pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1937),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    }
}

/// In the problems of the tests, `|` ends a line.
pub fn system(text: &str) -> System {
    System::parse(&text.replace('|', "\n")).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn refusal(text: &str) -> Error {
    System::parse(&text.replace('|', "\n")).expect_err(text)
}

pub fn solve_with(text: &str, options: &Options) -> Decomposition {
    thomas::decompose(&system(text), options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn solve(text: &str) -> Decomposition {
    solve_with(text, &options())
}

pub fn count(text: &str) -> String {
    solve(text).counting_polynomial().unwrap().to_string()
}

pub fn poly(ranking: &Ranking, text: &str) -> Polynomial {
    Polynomial::parse(ranking, text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn implies(decomposition: &Decomposition, text: &str) -> bool {
    decomposition.implies(&poly(decomposition.ranking(), text), &options()).unwrap()
}

/// The systems, in order, each on one line.
pub fn listed(decomposition: &Decomposition) -> Vec<String> {
    decomposition.systems().iter().map(|s| s.to_string().trim_end().replace('\n', ", ")).collect()
}

#[track_caller]
pub fn assert_systems(text: &str, expected: &[&str]) {
    let found = listed(&solve(text));
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    assert_eq!(
        found.iter().map(String::as_str).collect::<BTreeSet<_>>(),
        expected.iter().copied().collect()
    );
}

/// The cyclic n-roots problem; from n = 9 on, it never finishes.
pub fn cyclic(n: usize) -> String {
    let names: Vec<_> = (0..n).map(|i| format!("x{i}")).collect();
    let run = |start: usize, length: usize| {
        (0..length).map(|i| &names[(start + i) % n][..]).collect::<Vec<_>>().join("*")
    };
    let sums = (1..n).map(|length| {
        (0..n).map(|start| run(start, length)).collect::<Vec<_>>().join(" + ") + " = 0\n"
    });
    format!("unknowns: {}\n{}{} = 1\n", names.join(", "), sums.collect::<String>(), run(0, n))
}

/// Independent general quadratics, which have 4^n cases.
pub fn quadratics(n: usize) -> String {
    let names: Vec<_> = (0..n).map(|i| format!("x{i}, c{i}, b{i}, a{i}")).collect();
    let equations = (0..n).map(|i| format!("a{i}*x{i}^2 + b{i}*x{i} + c{i} = 0\n"));
    format!("unknowns: {}\n{}", names.join(", "), equations.collect::<String>())
}

pub fn thomas(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_thomas"));
    command.args(arguments).current_dir(root());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The rank of a 3 by 3 matrix is below 3, below 2 and below 1 where these vanish.
pub const MATRIX: &str = "unknowns: a, b, c, d, e, f, g, h, i |";
pub const MINORS: [&str; 3] = [
    "a*(e*i - f*h) - b*(d*i - f*g) + c*(d*h - e*g)",
    "a*e - b*d, a*f - c*d, b*f - c*e, a*h - b*g, a*i - c*g, b*i - c*h, d*h - e*g, d*i - f*g, e*i - f*h",
    "a, b, c, d, e, f, g, h, i",
];

pub fn counted(decomposition: &Decomposition) -> Polynomial {
    decomposition.counting_polynomial().unwrap()
}

/// The counting polynomial that `text` writes.
pub fn in_q(text: &str) -> Polynomial {
    poly(&Ranking::new(&["q"]).unwrap(), text)
}

#[track_caller]
pub fn assert_same(found: &Decomposition, expected: &str) {
    assert!(
        found.has_same_solutions(&solve(expected), &options()).unwrap(),
        "{:#?}",
        listed(found)
    );
}
