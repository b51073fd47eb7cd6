//! Cells of parameter space, and the tree of case distinctions.

use proptest::prelude::*;
use serde_json::Value;
use thomas::TreeFormat;

use crate::brute_force::{Image, LARGE, Set, agrees, small_points};
use crate::laws::relations;
use crate::support::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn cells_cover_parameter_space_and_count_the_fibres(relations in relations(3), names in prop::sample::subsequence(vec!["x", "y", "z"], 1..=2)) {
        let text = format!("unknowns: x, y, z | {relations}");
        let cells = solve(&text).cases(&names, &options())?;
        let mut total = in_q("0");
        for cell in &cells {
            total = total.add(&cell.parameters.counting_polynomial()?)?;
        }
        prop_assert_eq!(total, in_q(&format!("q^{}", names.len())));
        let above: Vec<_> = cells.iter().flat_map(|cell| cell.systems.clone()).collect();
        prop_assert!(agrees(&system(&text), &above, true));
        for point in small_points().step_by(11) {
            let holders: Vec<_> = cells.iter().filter(|c| Set::of_simple(&c.parameters, LARGE).holds(point)).collect();
            prop_assert_eq!(holders.len(), 1);
            let values = ["x", "y", "z"].into_iter().zip(point).filter(|(name, _)| names.contains(name));
            let fixed: String = values.map(|(name, v)| format!("{name} = {} - 2|", (v + 2) % LARGE)).collect();
            prop_assert_eq!(holders[0].count.clone(), Some(counted(&solve(&format!("{text} {fixed}")))));
        }
    }

    #[test]
    fn the_tree_leads_each_solution_to_its_system(relations in relations(3)) {
        let result = solve(&format!("unknowns: x, y, z | {relations}"));
        let tree: Value = serde_json::from_str(&result.case_tree(TreeFormat::Json)?)?;
        for (n, simple) in (1..).zip(result.systems()) {
            let set = Set::of_simple(simple, LARGE);
            for point in small_points().filter(|&point| set.holds(point)) {
                let mut node = &tree["nodes"][0];
                while let Some(p) = node["polynomial"].as_str() {
                    let side = if Image::new(&poly(result.ranking(), p), LARGE).vanishes(point) { "zero" } else { "nonzero" };
                    node = &tree["nodes"][node[side].as_u64().unwrap() as usize];
                }
                prop_assert_eq!(&node["system"], n);
            }
        }
    }
}

#[test]
fn a_quadratic_has_two_one_no_or_all_roots() {
    let cells = solve("unknowns: x | constants: c, b, a | a*x^2 + b*x + c")
        .cases::<&str>(&[], &options())
        .unwrap();
    let mut found: Vec<_> =
        cells.iter().map(|c| format!("{:?} {}", c.parameters, c.count.as_ref().unwrap())).collect();
    found.sort();
    assert_eq!(
        found,
        [
            "{4*c*a - b^2 != 0, a != 0} 2",
            "{4*c*a - b^2 = 0, a != 0} 1",
            "{b != 0, a = 0} 1",
            "{c != 0, b = 0, a = 0} 0",
            "{c = 0, b = 0, a = 0} q",
        ]
    );
}

#[test]
fn differential_problems_have_cells() {
    let result = solve("independent: t | unknowns: y | constants: k | y' = k*y, y'' = 4*y, y != 0");
    let cells = result.cases::<&str>(&[], &options()).unwrap();
    let solvable: Vec<_> =
        cells.iter().flat_map(|cell| &cell.systems).map(|s| format!("{s:?}")).collect();
    assert_eq!(
        solvable,
        ["{y[t] + 2*y = 0, y != 0, k + 2 = 0}", "{y[t] - 2*y = 0, y != 0, k - 2 = 0}"]
    );
    assert_eq!(format!("{:?}", cells[0].parameters), "{(k - 2)*(k + 2) != 0}");
}

#[test]
fn only_a_problem_has_a_tree() {
    assert_eq!(
        solve("unknowns: x | 1 = 0").case_tree(TreeFormat::Text).unwrap(),
        "No solutions.\n"
    );
    let derived = solve("unknowns: x | x = 0").complement(&options()).unwrap();
    assert!(derived.case_tree(TreeFormat::Text).is_err());
    assert!(derived.cases::<&str>(&[], &options()).is_err());
}
