//! Decompositions in prime characteristic.

use proptest::prelude::*;
use thomas::{ErrorKind, Notation};

use crate::brute_force::agrees_at;
use crate::laws::relations;
use crate::support::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn results_hold_at_every_point_of_the_field(relations in relations(3), prime in prop::sample::select(vec![2, 3, 5, 7, 13])) {
        let input = system(&format!("characteristic: {prime} | unknowns: x, y, z | {relations}"));
        match thomas::decompose(&input, &options()) {
            Ok(result) => {
                prop_assert!(agrees_at(&input, result.systems(), true, prime, &(0..prime).collect::<Vec<_>>()));
                let verdict = thomas::verify(&input, result.to_notation(Notation::Json)?.as_bytes(), &options());
                prop_assert!(verdict.clone().err().is_none_or(|e| e.kind() == ErrorKind::Unsupported), "{verdict:?}");
            }
            Err(error) => prop_assert!(prime <= 5 && error.to_string().contains("inseparable"), "{error}"),
        }
    }
}

#[test]
fn roots_are_counted_in_the_closure() {
    let count = |prime, rest| count(&format!("characteristic: {prime} | unknowns: {rest}"));
    assert_eq!(count(2, "x | x^2 + 1"), "1");
    assert_eq!(count(3, "x | x^2 + 1"), "2");
    assert_eq!(count(5, "x | x^25 = x"), "25");
    assert_eq!(count(3, "y, x | x^2 + 1, y^3 = x"), "2");
    assert_eq!(count(3, "y, x | x^2 + 1, (y^3 - x)*(y - 1) != 0"), "2*q - 4");
    assert_eq!(count(2, "x, y | x^2 + x = y"), "2*q");
    assert_eq!(
        count(2_305_843_009_213_693_951u64, "x, c, b, a | a*x^2 + b*x + c"),
        "2*q^3 - 2*q^2 + q"
    );
    assert_systems("characteristic: 7 | unknowns: x | x = 1/2", &["x + 3 = 0"]);
}

#[test]
fn what_cannot_be_done_is_refused_with_the_cause() {
    let error =
        thomas::decompose(&system("characteristic: 2 | unknowns: y, x | y^2 = x"), &options())
            .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.to_string().contains("a condition on y is inseparable"));
    assert_eq!(count("characteristic: 2 | unknowns: x, y | y^2 = x"), "q");
    for (text, cause) in [
        ("characteristic: 6 | unknowns: x", "expected 0 or a prime"),
        ("characteristic: 3 | unknowns: x | x = 1/6", "division by zero in characteristic 3"),
        ("characteristic: 3 | independent: t | unknowns: x", "need characteristic 0"),
        ("characteristic: 3 | unknowns: x | x = sqrt(2)", "need characteristic 0"),
    ] {
        assert!(refusal(text).to_string().contains(cause), "{text}");
    }
}
