//! Runs the examples in the README and in docs/. The hosts' pages have tests of their own.

use std::fs;

use crate::support::*;

/// The fenced blocks with this tag.
pub fn blocks(tag: &str) -> Vec<String> {
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .filter(|path| path.extension().is_some_and(|e| e == "md"))
        .chain([root().join("README.md")]);
    let mut found = Vec::new();
    for page in pages.map(|path| fs::read_to_string(path).unwrap()) {
        found.extend(
            page.split(&format!("```{tag}\n"))
                .skip(1)
                .map(|rest| rest.split("```").next().unwrap().to_owned()),
        );
    }
    assert!(!found.is_empty());
    found
}

#[test]
fn shown_commands_print_what_is_shown() {
    // The examples write files, and later ones read them.
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root().join("examples"), folder.path().join("examples")).unwrap();
    for block in blocks("console") {
        for example in format!("\n{block}").split("\n$ ").skip(1) {
            let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
            if !["thomas ", "cat ", "head ", "printf "].iter().any(|start| line.starts_with(start))
            {
                continue;
            }
            let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_thomas")).parent().unwrap();
            let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
            let mut shell = std::process::Command::new("timeout");
            let output = shell
                .args(["120", "sh", "-c", line])
                .env("PATH", path)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert_eq!(
                (text(&output.stdout) + &text(&output.stderr)).trim_end(),
                expected.trim_end(),
                "{line}"
            );
        }
    }
}

#[test]
fn shown_problems_have_solutions() {
    for block in blocks("thomas") {
        assert!(!solve(&block).systems().is_empty(), "{block}");
    }
}
