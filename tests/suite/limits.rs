//! Input beyond the size limits is refused before any work is done.

use std::process::Command;

use thomas::{ErrorKind, System};

use crate::support::*;

#[test]
fn overlong_text_is_refused_unread() {
    let error = System::parse(&"x+".repeat((16 << 20) + 1)).unwrap_err();
    assert_eq!(error.to_string(), "the text is above the limit of 32 MiB");
}

#[test]
fn oversized_input_is_refused() {
    let nested =
        |open: &str, close: &str| format!("{}x{}", open.repeat(100_000), close.repeat(100_000));
    let names = (0..5000).map(|i| format!("v{i}")).collect::<Vec<_>>().join(", ");
    for relations in [
        "(x + y + z)^1000000".to_owned(),
        "(x + y + z)^20000".to_owned(),
        "9^9^9^9".to_owned(),
        "(10^100000)^100000".to_owned(),
        "x = 1e999999999999".to_owned(),
        "x^100000*x".to_owned(),
        "diff(x, t$1001)".to_owned(),
        "diff(x^9*y^9*z^9*t, t$1000)".to_owned(),
        nested("(", ")"),
        nested("[", "]"),
        nested("2^", ""),
        format!("parameters: {names}"),
        "(x^100000 - 1)*(y^100000 - 1)/((x - 1)*(y - 1))".to_owned(),
        "x^99999*y^99999/(x*y - y - x + 1) + (1 - x^99999 - y^99999)/(x*y - y - x + 1)".to_owned(),
        "x = cos(t)^100000".to_owned(),
        "x = log(t^100000 + t + 1)".to_owned(),
        "x = sqrt(t^100000 + t + 1)".to_owned(),
        (0..300).map(|i| format!("log(t + {i})")).collect::<Vec<_>>().join(" + "),
    ] {
        let error = refusal(&format!("independent: t | unknowns: x, y, z | {relations}"));
        assert_eq!(error.kind(), ErrorKind::TooLarge, "{relations:.40}: {error}");
        assert!(error.position().is_some() && error.to_string().len() < 500);
    }
}

/// The command's status and message, in an address space of 1 GiB.
fn under_a_cap(problem: &str) -> (Option<i32>, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, problem).unwrap();
    let script = r#"ulimit -v 1048576 && exec timeout 120 "$0" decompose "$1""#;
    let mut shell = Command::new("sh");
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_thomas")]).arg(file.path()).output();
    let output = output.unwrap();
    (output.status.code(), text(&output.stderr))
}

#[test]
fn refusals_need_little_memory() {
    for relations in [
        "(x+y+z)^1000000".to_owned(),
        "9^9^9^9".to_owned(),
        format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000)),
        // Each is within the limits, and together they would take 12 GB.
        "x = (2^100000)^1000\n".repeat(1000),
    ] {
        let (status, message) = under_a_cap(&format!("unknowns: x, y, z\n{relations}"));
        assert!(
            status == Some(2) && message.contains("the limit of"),
            "{relations:.40}: {message}"
        );
    }
}

#[test]
fn each_stated_limit_can_be_reached() {
    let names = |n| (0..n).map(|i| format!("v{i}")).collect::<Vec<_>>().join(", ");
    let problems: [(usize, &dyn Fn(usize) -> String); 6] = [
        (1000, &|n| format!("unknowns: x | {}x{}", "(".repeat(n), ")".repeat(n))),
        (100_000, &|n| format!("unknowns: x | x^{n}")),
        (1000, &|n| format!("independent: t | unknowns: x | x[{n}]")),
        (4096, &|n| format!("unknowns: {} | v0", names(n))),
        (32, &|n| format!("independent: {} | unknowns: x | x", names(n))),
        (32, &|n| format!("x({})", names(n))),
    ];
    for (limit, problem) in problems {
        assert_eq!(system(&problem(limit)).equations().len(), 1);
        assert_eq!(refusal(&problem(limit + 1)).kind(), ErrorKind::TooLarge);
    }
    let error = System::parse_bytes(&vec![0; (256 << 20) + 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}

#[test]
fn a_long_product_is_its_power() {
    let long = system(&format!("unknowns: x | x = {}1", "3*".repeat(100_000)));
    assert_eq!(long.equations(), system("unknowns: x | x = 3^100000").equations());
}

#[test]
fn deep_and_long_input_is_read_on_a_small_stack() {
    let work = || {
        let horner = format!("unknowns: x | {}x{} = 0", "x*(1 + ".repeat(990), ")".repeat(990));
        assert_eq!(system(&horner).equations()[0].degree(), 991);
        assert_eq!(
            system(&format!("unknowns: x | {}x", "-".repeat(100_001))).equations()[0].to_string(),
            "-x"
        );
        assert_eq!(count(&cyclic(5)), "70");
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}
