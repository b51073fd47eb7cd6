//! Projections, images and closures.

use proptest::prelude::*;
use thomas::{Decomposition, System};

use crate::laws::relations;
use crate::support::*;

fn closure(set: &Decomposition) -> Vec<String> {
    let mut equations: Vec<_> =
        set.closure(&options()).unwrap().iter().map(ToString::to_string).collect();
    equations.sort();
    equations
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_projection_holds_the_points_with_a_fibre(relations in relations(3), kept in prop::sample::subsequence(vec!["x", "y", "z"], 1..=2)) {
        let text = format!("unknowns: x, y, z | {relations}");
        let shadow = solve(&text).project(&kept, &options())?;
        for i in 0..9 {
            let values = kept.iter().zip([i % 3 - 1, i / 3 - 1]).map(|(name, value)| format!("{name} = {value}"));
            let point = values.collect::<Vec<_>>().join(", ");
            prop_assert_eq!(shadow.locate(&point, &options())?.is_none(), solve(&format!("{text} {point}")).is_empty());
        }
        let lifted = shadow.systems().iter().map(|s| solve(&format!("unknowns: x, y, z | {s}")));
        let cylinder = lifted.fold(solve("unknowns: x, y, z | 1 = 0"), |all, s| all.union(&s, &options()).unwrap());
        prop_assert!(solve(&text).is_subset(&cylinder, &options())?);
        let free = in_q(&format!("q^{}", 3 - kept.len()));
        prop_assert_eq!(counted(&cylinder), counted(&shadow).mul(&free)?);
    }

    #[test]
    fn a_closure_is_the_smallest_closed_set(relations in relations(2)) {
        let set = solve(&format!("unknowns: x, y, z | {relations}"));
        let mut closed = System::new(set.ranking());
        set.closure(&options())?.iter().try_for_each(|p| closed.add_equation(p))?;
        let closed = thomas::decompose(&closed, &options())?;
        prop_assert!(set.is_subset(&closed, &options())?);
        let boundary = closed.difference(&set, &options())?;
        prop_assert!(boundary.is_empty() || boundary.dimension()? < set.dimension()?);
        prop_assert_eq!(closure(&closed), closure(&set));
    }
}

#[test]
fn an_image_can_be_neither_open_nor_closed() {
    for map in ["u = x, v = x*y", "y = x, x = x*y"] {
        let image = solve("unknowns: x, y").image(map, &options()).unwrap();
        let (u, v) = (&map[..1], &map[7..8]);
        let [open, origin] = [format!("{u} != 0"), format!("{u}, {v}")]
            .map(|r| solve(&format!("unknowns: {u}, {v} | {r}")));
        assert!(
            image
                .has_same_solutions(&open.union(&origin, &options()).unwrap(), &options())
                .unwrap()
        );
        assert_eq!(counted(&image), in_q("q^2 - q + 1"));
        assert_eq!(closure(&image), [""; 0]);
    }
}

#[test]
fn a_rational_map_misses_a_point_of_the_circle() {
    let image = solve("unknowns: t")
        .image("x = (1 - t^2)/(1 + t^2), y = 2*t/(1 + t^2)", &options())
        .unwrap();
    assert_same(&image, "unknowns: x, y | x^2 + y^2 = 1 | x != -1");
    assert_eq!(closure(&image), ["x^2 + y^2 - 1"]);
    assert_same(
        &solve("unknowns: t").image("u = t^2/t", &options()).unwrap(),
        "unknowns: u | u != 0",
    );
    let family = solve("unknowns: t | constants: c").image("u = c*t", &options()).unwrap();
    assert_eq!(counted(&family), in_q("q^2 - q + 1"));
    assert!(
        solve("unknowns: t | parameters: c")
            .image("c = t", &options())
            .unwrap_err()
            .position()
            .is_some()
    );
}

#[test]
fn closures_are_radical_ideals() {
    let of = |text| closure(&solve(text));
    let cubic = solve("unknowns: t").image("x = t^3, y = t^4, z = t^5", &options()).unwrap();
    assert_eq!(closure(&cubic), ["x*z - y^2", "x^2*y - z^2", "x^3 - y*z"]);
    assert_eq!(of("unknowns: x, y, z | x^2*y, x^3*z"), ["x*y", "x*z"]);
    assert_eq!(of("unknowns: x, y | x*y = 0, x != 0"), ["y"]);
    assert_eq!(of("unknowns: x | x = 1, x = 2"), ["1"]);
    assert_eq!(of("unknowns: x | parameters: a | (a*x - 1)^2"), ["x*a - 1"]);
    assert_eq!(of("unknowns: x, y | characteristic: 2 | x^2 + y^2"), ["x + y"]);
    assert_eq!(
        of("unknowns: x, y | characteristic: 5 | x*y = 0, x + y + 1 = 2*x^2"),
        ["x*y", "x^2 + 2*x + 2*y + 2", "y^2 + y"]
    );
    let root = solve("unknowns: x | x^2 = 2, x != sqrt(2)");
    assert!(root.closure(&options()).unwrap().contains(&poly(root.ranking(), "x + sqrt(2)")));
}

#[test]
fn differential_elimination() {
    let eliminated = "independent: t | unknowns: y | y'' + y = 0";
    for ranking in [
        "x >> y",
        "y >> x",
        "x, y",
        "y, x | weights: y = 3",
        "x, y | ranking: [[1, 0, 0], [0, 0, 1]]",
    ] {
        let oscillator = solve(&format!("independent: t | unknowns: {ranking} | x' = y, y' = -x"));
        assert_same(&oscillator.project(&["y"], &options()).unwrap(), eliminated);
        assert_same(&oscillator.image("y = x + y", &options()).unwrap(), eliminated);
    }
    let lines = solve("independent: t | unknowns: y | constants: c | y = c*t");
    assert_same(
        &lines.project(&["y"], &options()).unwrap(),
        "independent: t | unknowns: y | t*y' = y",
    );
    assert_eq!(listed(&lines.project(&["c"], &options()).unwrap()), [""]);
    assert!(lines.project(&["t"], &options()).is_err() && lines.closure(&options()).is_err());
}
