//! The checker, on right results and on spoilt ones.

use proptest::prelude::*;
use serde_json::{Value, json};
use thomas::{ErrorKind, Notation};

use crate::laws::relations;
use crate::support::*;

fn result(text: &str) -> Value {
    serde_json::from_str(&solve(text).to_notation(Notation::Json).unwrap()).unwrap()
}

fn fault(text: &str, result: &Value) -> Option<String> {
    let error = thomas::verify(&system(text), result.to_string().as_bytes(), &options()).err()?;
    assert_eq!(error.kind(), ErrorKind::WrongResult, "{error}");
    Some(error.to_string())
}

fn check_spoilt(text: &str, choice: usize) {
    let right = result(text);
    assert_eq!(fault(text, &right), None);
    let systems = right["systems"].as_array().unwrap();
    let Some(i) = choice.checked_rem(systems.len()) else { return };
    let spoilt = |change: &dyn Fn(&mut Vec<Value>)| {
        let mut systems = systems.clone();
        change(&mut systems);
        fault(text, &json!({"complete": true, "systems": systems})).unwrap_or_default()
    };
    assert!(spoilt(&|all| drop(all.remove(i))).starts_with("solutions are missing"));
    assert!(spoilt(&|all| all.push(all[i].clone())).ends_with("have a solution in common"));
    if let Some(p) = systems[i]["equations"][0].as_str() {
        assert_ne!(spoilt(&|all| all[i]["equations"][0] = format!("{p} + 1").into()), "");
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn a_system_dropped_duplicated_or_altered_is_noticed(relations in relations(3), choice: usize) {
        check_spoilt(&format!("unknowns: x, y, z | {relations}"), choice);
    }
}

#[test]
fn the_examples_are_verified() {
    for entry in std::fs::read_dir(root().join("examples")).unwrap() {
        check_spoilt(&std::fs::read_to_string(entry.unwrap().path()).unwrap(), 1);
    }
    check_spoilt("independent: x | unknowns: y | y'^2 = sqrt(2)*sin(x)*y", 0);
}

#[test]
fn in_a_result_a_variable_is_not_its_stand_in() {
    let text = "independent: t | unknowns: v, u | coordinates: T(t) | generator: r, r^2 = t \
        | T' = 1 | u = r | v = u^2";
    assert!(result(text).to_string().contains(r#""v - t""#));
    assert_eq!(fault(text, &result(text)), None);
    let text = "independent: t | unknowns: u | coordinates: T(t) | T' = 1 | u = t";
    let claim = |first| json!({"systems": [{"equations": [first, "T[t] - 1"], "inequations": []}]});
    assert_eq!(fault(text, &claim("u - T")), None);
    assert_ne!(fault(text, &claim("u - t")), None);
}

#[test]
fn each_fault_is_named() {
    let (plane, jets) = ("unknowns: y, x", "independent: x, t | unknowns: u");
    for (text, equations, inequations, expected) in [
        (plane, &["1"][..], &[][..], "the condition 1 has no unknown"),
        (plane, &["y"], &["y - x"], "two conditions have the leader y"),
        (plane, &["x*y - 1"], &[], "the initial of y*x - 1 vanishes"),
        (plane, &["y^2 - x"], &[], "has a multiple root"),
        (plane, &[], &["y*(y - x)"], "has a multiple root"),
        (plane, &["x^2"], &[], "has a multiple root"),
        ("unknowns: y, x | y = x", &["y"], &[], "the problem's y - x = 0 fails"),
        ("unknowns: y, x | x != 0", &[], &[], "the problem's x != 0 fails"),
        (jets, &["u_x - t", "u_t"], &[], "the derivative of u[t] by x does not reduce to 0"),
        (jets, &["u_xx", "u_t"], &[], "no equation has the leader u[x,t]"),
        (jets, &["u_xx", "u_x"], &[], "not minimal"),
        (jets, &["u_x"], &["u_xx"], "not reduced"),
        (jets, &["u*u_x - 1"], &[], "the initial of"),
        ("independent: x | unknowns: u | constants: c", &["c - x"], &[], "not involutive"),
    ] {
        let found = fault(
            text,
            &json!({"systems": [{"equations": equations, "inequations": inequations}]}),
        )
        .unwrap();
        assert!(found.starts_with("system 1: ") && found.contains(expected), "{found}");
    }
    assert!(
        fault("unknowns: x | 1 = 0", &json!({"complete": false, "systems": []}))
            .unwrap()
            .contains("not complete")
    );
    let unreadable = |json: &str| {
        thomas::verify(&system(plane), json.as_bytes(), &options()).unwrap_err().to_string()
    };
    assert!(unreadable("{").contains("not the JSON of a decomposition"));
    assert!(
        unreadable(r#"{"systems": [{"equations": ["w"], "inequations": []}]}"#)
            .contains("equation 1 of system 1")
    );
}

#[test]
fn the_command_has_a_status_for_a_wrong_result() {
    let output =
        thomas(&["verify", "examples/quadratic.thomas", "-", "--json"], br#"{"systems": []}"#);
    assert_eq!(output.status.code(), Some(4));
    assert!(
        text(&output.stdout).starts_with(r#"{"verified":false,"fault":"solutions are missing"#)
    );
}
