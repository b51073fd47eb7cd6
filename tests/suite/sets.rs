//! Decompositions as sets.

use proptest::prelude::*;
use thomas::{Decomposition, ErrorKind};

use crate::brute_force::{LARGE, Set, agrees, small_points};
use crate::laws::relations;
use crate::support::*;

fn in_space(relations: &str) -> Decomposition {
    solve(&format!("unknowns: x, y, z | {relations}"))
}

/// For each of the small points, the number of systems that hold it.
pub fn members(set: &Decomposition) -> Vec<usize> {
    let parts: Vec<_> = set.systems().iter().map(|s| Set::of_simple(s, LARGE)).collect();
    small_points().map(|point| parts.iter().filter(|part| part.holds(point)).count()).collect()
}

fn pointwise(a: &Decomposition, b: &Decomposition, rule: fn(bool, bool) -> bool) -> Vec<usize> {
    members(a).into_iter().zip(members(b)).map(|(a, b)| rule(a > 0, b > 0).into()).collect()
}

fn differential_relations() -> impl Strategy<Value = String> {
    let pool = vec![
        "y'' = 0",
        "y' = y",
        "y'^2 = 4*y",
        "y' != 0",
        "y != 0",
        "y*y' = 0",
        "y'' = y",
        "y' = 1",
        "z' = y",
        "z*y = 1",
        "z = y'",
    ];
    prop::sample::subsequence(pool, 1..=2)
        .prop_map(|lines| format!("independent: t | unknowns: z, y | {}", lines.join("|")))
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn a_set_is_its_parts_inside_and_outside_another(first in relations(2), second in relations(2)) {
        let (a, b, o) = (in_space(&first), in_space(&second), &options());
        let (inside, outside, either) = (a.intersection(&b, o)?, a.difference(&b, o)?, a.union(&b, o)?);
        prop_assert_eq!(members(&inside), pointwise(&a, &b, |a, b| a && b));
        prop_assert_eq!(members(&outside), pointwise(&a, &b, |a, b| a && !b));
        prop_assert_eq!(members(&either), pointwise(&a, &b, |a, b| a || b));
        prop_assert_eq!(counted(&inside).add(&counted(&outside))?, counted(&a));
        prop_assert_eq!(counted(&b).add(&counted(&outside))?, counted(&either));
        prop_assert_eq!(a.is_subset(&b, o)?, outside.is_empty());
        let whole = system(&format!("unknowns: x, y, z | {first}"));
        prop_assert!(agrees(&whole, &[inside.systems(), outside.systems()].concat(), true));
    }

    #[test]
    fn a_double_complement_is_the_set(relations in relations(3)) {
        let (a, o) = (in_space(&relations), &options());
        let rest = a.complement(o)?;
        prop_assert_eq!(counted(&a).add(&counted(&rest))?, in_q("q^3"));
        prop_assert!(rest.intersection(&a, o)?.is_empty());
        prop_assert!(rest.complement(o)?.has_same_solutions(&a, o)?);
    }

    #[test]
    fn restricting_is_like_starting_again(first in relations(2), second in relations(2), raw: bool) {
        let start = solve_with(&format!("unknowns: x, y, z | {first}"), &options().simplify_inequations(!raw));
        let restricted = start.restrict(&system(&format!("unknowns: x, y, z | {second}")), &options())?;
        let both = format!("unknowns: x, y, z | {first} {second}");
        prop_assert!(agrees(&system(&both), restricted.systems(), true));
        prop_assert_eq!(counted(&restricted), counted(&solve(&both)));
    }

    #[test]
    fn another_order_gives_the_same_set(relations in relations(2)) {
        let other = solve(&format!("unknowns: z, x, y | {relations}"));
        prop_assert!(in_space(&relations).has_same_solutions(&other, &options())?);
    }

    #[test]
    fn points_are_located(relations in relations(2), point in [-1..=1i64, -1..=1, -1..=1]) {
        let (set, [x, y, z]) = (in_space(&relations), point);
        let holds = |s| Set::of_simple(s, LARGE).holds(point.map(|v| (v + LARGE as i64) as u64 % LARGE));
        prop_assert_eq!(set.locate(&format!("z = {z}, x = {x}, y = {y}"), &options())?, set.systems().iter().position(holds));
    }

    #[test]
    fn differential_sets_obey_the_laws(first in differential_relations(), second in differential_relations()) {
        let (a, b, o) = (solve(&first), solve(&second), &options());
        let (inside, outside) = (a.intersection(&b, o)?, a.difference(&b, o)?);
        prop_assert!(inside.union(&outside, o)?.has_same_solutions(&a, o)?);
        prop_assert!(outside.intersection(&b, o)?.is_empty());
        prop_assert!(a.complement(o)?.complement(o)?.has_same_solutions(&a, o)?);
        for point in ["y = 0, z = 0", "y = 1, z = 1", "y = t^2, z = 2*t", "y = exp(t), z = exp(t)", "y = t, z = 1/t"] {
            let [a, b, inside, outside] = [&a, &b, &inside, &outside].map(|set| set.locate(point, o).unwrap().is_some());
            prop_assert_eq!((inside, outside), (a && b, a && !b));
        }
    }
}

#[test]
fn invertible_matrices_are_counted() {
    let invertible = |header: &str, determinant| {
        counted(&solve(&format!("{header} {determinant}")).complement(&options()).unwrap())
    };
    assert_eq!(invertible("unknowns: a |", "a"), in_q("q - 1"));
    assert_eq!(invertible("unknowns: a, b, c, d |", "a*d - b*c"), in_q("(q^2 - 1)*(q^2 - q)"));
    assert_eq!(invertible(MATRIX, MINORS[0]), in_q("(q^3 - 1)*(q^3 - q)*(q^3 - q^2)"));
}

#[test]
fn matrices_of_each_rank_are_counted() {
    let [singular, thin, zero] = MINORS.map(|minors| solve(&format!("{MATRIX} {minors}")));
    let exactly = |a: &Decomposition, b| counted(&a.difference(b, &options()).unwrap());
    assert_eq!(counted(&zero), in_q("1"));
    assert_eq!(exactly(&thin, &zero), in_q("(q^2 + q + 1)*(q^3 - 1)"));
    assert_eq!(exactly(&singular, &thin), in_q("(q^2 + q + 1)*(q^3 - 1)*(q^3 - q)"));
}

#[test]
fn sets_with_equal_counts_can_differ() {
    assert!(!in_space("x = 1").has_same_solutions(&in_space("x = 2"), &options()).unwrap());
}

#[test]
fn points_may_hold_roots_and_functions() {
    let locate = |text, point| solve(text).locate(point, &options());
    assert_eq!(locate("unknowns: x, y | x^2 + y^2 = 1", "x = sqrt(2), y = I"), Ok(Some(0)));
    assert_eq!(locate("unknowns: x, y | x^2 + y^2 = 1", "x = sqrt(2), y = 1"), Ok(None));
    assert_eq!(
        locate("independent: x, t | unknowns: u | u_t = u_xx", "u = exp(-t)*sin(x)"),
        Ok(Some(0))
    );
    let refusal = |text, point| locate(text, point).unwrap_err().to_string();
    assert_eq!(refusal("unknowns: x, y", "x = 1"), "`y` has no value");
    assert!(
        refusal("independent: t | unknowns: u | constants: c", "u = 1, c = t")
            .contains("does not depend on")
    );
}

#[test]
fn sets_of_other_spaces_are_refused() {
    let o = &options();
    for (first, second, cause) in [
        ("unknowns: x", "unknowns: x, y", "`y` is not declared alike"),
        ("unknowns: x, y", "unknowns: x", "`y` is not declared alike"),
        ("unknowns: x", "unknowns: x | characteristic: 5", "characteristics differ"),
        ("unknowns: x", "unknowns: x | independent: t", "independent variables differ"),
        (
            "unknowns: x | generator: r, r^2 = 2",
            "unknowns: x | generator: r, r^2 = 3",
            "`r` is not declared alike",
        ),
    ] {
        let message = solve(first).union(&solve(second), o).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let generic = solve_with("unknowns: x, a | a*x = 0", &options().generic_only(true));
    assert_eq!(generic.complement(o).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn an_operation_takes_limits() {
    let endless = system(&cyclic(9));
    let space = thomas::decompose(&thomas::System::new(endless.ranking()), &options()).unwrap();
    let brief = options().time_limit(std::time::Duration::from_millis(100));
    assert_eq!(space.restrict(&endless, &brief).unwrap_err().kind(), ErrorKind::TimeLimit);
}
