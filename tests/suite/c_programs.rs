//! Builds C programs against the shared library, and runs them under valgrind.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::*;

fn library() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name("libthomas.so")
}

fn succeed(command: &mut Command) -> (String, String) {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{command:?}\n{}{}",
        text(&output.stdout),
        text(&output.stderr)
    );
    (text(&output.stdout), text(&output.stderr))
}

/// Gives what the program prints. The library itself must print nothing.
fn run(source: &Path, link: bool, valgrind: bool) -> String {
    let folder = tempfile::tempdir().unwrap();
    let (program, soname) = (folder.path().join("program"), folder.path().join("libthomas.so.0"));
    std::os::unix::fs::symlink(library(), &soname).unwrap();
    let mut compile = Command::new("cc");
    compile
        .args(["-std=gnu11", "-g", "-Wall", "-Wextra", "-Werror", "-pthread", "-I"])
        .arg(root().join("include"));
    succeed(compile.arg(source).args(link.then_some(&soname)).arg("-ldl").arg("-o").arg(&program));
    let mut command = Command::new("timeout");
    command.arg("900").env("LD_LIBRARY_PATH", folder.path()).current_dir(&folder);
    if valgrind {
        command.args([
            "valgrind",
            "-q",
            "--error-exitcode=9",
            "--leak-check=full",
            "--fair-sched=yes",
        ]);
        command.args([
            "--show-leak-kinds=definite,indirect",
            "--errors-for-leak-kinds=definite,indirect",
        ]);
        command.arg("--child-silent-after-fork=yes");
    }
    let (out, err) = succeed(command.arg(program));
    assert_eq!(err, "");
    out
}

fn run_test(name: &str, link: bool, valgrind: bool) {
    assert_eq!(run(&root().join("tests/c").join(name), link, valgrind), "ok\n");
}

#[test]
fn algebraic() {
    run_test("algebraic.c", true, true);
}

#[test]
fn differential() {
    run_test("differential.c", true, true);
}

#[test]
fn jobs_and_errors() {
    run_test("jobs.c", true, true);
}

#[test]
fn parts() {
    run_test("parts.c", true, true);
}

#[test]
fn sets() {
    run_test("sets.c", true, true);
}

#[test]
fn cases() {
    run_test("cases.c", true, true);
}

#[test]
fn points() {
    run_test("points.c", true, true);
}

#[test]
fn saved() {
    run_test("saved.c", true, true);
}

#[test]
fn stepping() {
    run_test("stepping.c", true, true);
}

#[test]
fn every_function_is_called() {
    let read = |path: PathBuf| std::fs::read_to_string(path).unwrap();
    let files = std::fs::read_dir(root().join("tests/c")).unwrap().map(|file| file.unwrap().path());
    let tests: String = files.chain([root().join("tests/hosts/maple_calls.c")]).map(read).collect();
    let called: Vec<_> = tests.split(|c: char| c != '_' && !c.is_alphanumeric()).collect();
    let symbols = exported();
    assert_eq!(symbols.lines().filter(|name| !called.contains(name)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_host_stays_as_it_was() {
    run_test("host.c", true, false);
}

#[test]
fn unloading_during_a_job() {
    run_test("unload.c", false, false);
}

#[test]
fn the_documented_programs_run() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("example.c");
    let page = std::fs::read_to_string(root().join("docs/c-api.md")).unwrap();
    let blocks = |opening: &str| -> Vec<_> {
        page.split(opening).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
    };
    let (programs, outputs) = (blocks("```c\n"), blocks("```text\n"));
    assert!(!programs.is_empty() && programs.len() == outputs.len());
    for (program, output) in programs.into_iter().zip(outputs) {
        std::fs::write(&source, program).unwrap();
        assert_eq!(run(&source, true, true), output);
    }
}

fn exported() -> String {
    succeed(Command::new("nm").args(["-D", "--defined-only", "-j"]).arg(library())).0
}

#[test]
fn only_thomas_functions_are_exported() {
    let symbols = exported();
    assert!(symbols.lines().count() > 50);
    assert_eq!(
        symbols.lines().filter(|symbol| !symbol.starts_with("thomas_")).collect::<Vec<_>>(),
        [""; 0]
    );
    let needed = succeed(Command::new("readelf").arg("-d").arg(library())).0;
    assert!(!["flint", "gmp", "mpfr"].iter().any(|name| needed.contains(name)), "{needed}");
}
