//! Solutions as numbers.

use proptest::prelude::*;
use thomas::{ErrorKind, Point, Polynomial};

use crate::laws::relations;
use crate::support::*;

fn solutions(text: &str, places: u32) -> Vec<String> {
    let points = solve(text).solutions(places, &options()).unwrap();
    points
        .iter()
        .map(|point| format!("{point}{}", if point.is_real { " real" } else { "" }))
        .collect()
}

/// The size of `p` at a point, in floating point.
fn size(p: &Polynomial, point: &Point) -> f64 {
    let value = |variable| {
        let found = point.coordinates.iter().find(|c| c.variable == variable).unwrap();
        (found.real.parse::<f64>().unwrap(), found.imaginary.parse::<f64>().unwrap())
    };
    let values: Vec<_> = p.variables().into_iter().map(value).collect();
    let (real, imaginary) = p.terms().fold((0.0, 0.0), |sum, (coefficient, exponents)| {
        let factors =
            values.iter().zip(exponents).flat_map(|(v, e)| std::iter::repeat_n(v, e as usize));
        let start = (coefficient.to_string().parse::<f64>().unwrap(), 0.0);
        let term = factors.fold(start, |(a, b), (c, d)| (a * c - b * d, a * d + b * c));
        (sum.0 + term.0, sum.1 + term.1)
    });
    f64::hypot(real, imaginary)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn sample_points_solve_the_input(relations in relations(3), generic: bool) {
        let header = if generic { "unknowns: x, y | parameters: z" } else { "unknowns: x, y, z" };
        let text = format!("{header} | {relations}");
        for simple in solve(&text).systems() {
            let point = simple.sample_point(20, &options())?;
            let is_given = |p: &&Polynomial| p.variables().iter().all(|v| point.coordinates.iter().any(|c| c.variable == *v));
            prop_assert!(system(&text).equations().iter().filter(is_given).all(|p| size(p, &point) < 1e-7), "{point}");
            prop_assert!(simple.inequations().iter().all(|c| size(&c.polynomial(), &point) > 1e-7), "{point}");
        }
    }
}

#[test]
fn all_solutions_are_found_and_the_real_ones_known() {
    let points = solve(&cyclic(5)).solutions(14, &options()).unwrap();
    assert_eq!((points.len(), points.iter().filter(|point| point.is_real).count()), (70, 10));
    assert!(
        points
            .iter()
            .all(|point| system(&cyclic(5)).equations().iter().all(|p| size(p, point) < 1e-10))
    );
}

#[test]
fn digits_are_right() {
    assert_eq!(
        solutions("unknowns: x | x^2 = 2", 40)[1],
        "x = 1.4142135623730950488016887242096980785697 real"
    );
    assert_eq!(solutions("unknowns: x | x = exp(1) - 3", 10), ["x = -0.2817181715 real"]);
    assert_eq!(
        solutions("unknowns: y, x | x^2 = 1, y^2 = 100*x", 0),
        ["y = -10, x = 1 real", "y = 10, x = 1 real", "y = -10*I, x = -1", "y = 10*I, x = -1"]
    );
    assert_eq!(solutions("unknowns: x | 1 = 0", 5), [""; 0]);
}

#[test]
fn close_solutions_are_told_apart() {
    for (sign, real) in [("", true), ("-", false)] {
        let points = solve(&format!("unknowns: y, x | x^2 = 2, (y - x)^2 = {sign}3e-200"))
            .solutions(5, &options())
            .unwrap();
        assert_eq!(points.len(), 4);
        assert!(points.iter().all(|point| point.is_real == real && point.places >= 100));
    }
}

#[test]
fn real_solutions_of_complex_equations() {
    assert_eq!(
        solutions("unknowns: x | (x^2 - 2)*(x - I)", 3),
        ["x = -1.414 real", "x = 1.414 real", "x = 1*I"]
    );
    assert_eq!(
        solutions("unknowns: x | x^2 + 2*x*I = 2 + 2*sqrt(2)*I", 3),
        ["x = 1.414 real", "x = -1.414 - 2*I"]
    );
}

#[test]
fn what_has_no_numbers_is_refused() {
    for (text, kind) in [
        ("unknowns: x, y | x = y", ErrorKind::Invalid),
        ("unknowns: x | parameters: a | x = a", ErrorKind::Invalid),
        ("unknowns: x | generator: r, r^2 = 2 | x = r", ErrorKind::Unsupported),
        ("unknowns: x | characteristic: 3 | x = 1", ErrorKind::Unsupported),
        ("unknowns: x | independent: t | x = 1", ErrorKind::Unsupported),
    ] {
        assert_eq!(solve(text).solutions(5, &options()).unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn a_differential_sample_avoids_poles() {
    let result = solve("independent: t | unknowns: y | y'^2 = y/t + log(t)");
    let point = result.systems()[0].sample_point(12, &options()).unwrap();
    let value = |name: &str| {
        let found = point.coordinates.iter().find(|c| c.variable.to_string() == name).unwrap();
        found.real.parse::<f64>().unwrap()
    };
    assert!(point.is_real && value("t") > 0.0, "{point}");
    assert!((value("y[t]").powi(2) - value("y") / value("t") - value("t").ln()).abs() < 1e-9);
}
