use proptest::prelude::*;

use super::*;

use crate::testing::*;

fn run<T>(work: impl FnOnce(Kernel) -> Metered<T>) -> T {
    Kernel::unmetered(&scope().ring, work)
}

fn determinant(mut rows: Vec<Vec<Poly>>) -> Poly {
    let (mut previous, mut negative) = (Poly::one(), false);
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&r| !rows[r][k].is_zero()) else {
            return Poly::zero();
        };
        negative ^= pivot != k;
        rows.swap(k, pivot);
        let top = rows[k].clone();
        for row in &mut rows[k + 1..] {
            *row = row
                .iter()
                .zip(&top)
                .map(|(a, b)| (&(a * &top[k]) - &(b * &row[k])).div_exact(&previous))
                .collect();
        }
        previous = top[k].clone();
    }
    if negative { -&previous } else { previous }
}

/// Subresultant `j` from its definition, if it is regular.
fn by_determinant(p: &Poly, q: &Poly, j: u32) -> Option<Poly> {
    let (x, m, n) = (p.main_var(), p.main_degree(), q.main_degree());
    let shifts = |f: &Poly, count: u32| {
        (0..count).rev().map(|k| f * &Poly::power_of(x, k)).collect::<Vec<_>>()
    };
    let row = |f: Poly| {
        let coefficients = f.coefficients(x);
        let column = |e: u32| coefficients.get(e as usize).cloned().unwrap_or_else(Poly::zero);
        let low =
            Poly::sum(&(0..=j).map(|e| &column(e) * &Poly::power_of(x, e)).collect::<Vec<_>>());
        (j + 1..m + n - j).rev().map(column).chain([low]).collect()
    };
    let s =
        determinant([shifts(p, n - j), shifts(q, m - j)].concat().into_iter().map(row).collect());
    (!s.is_zero() && s.degree(x) == j).then_some(s)
}

/// Sparse pairs, so that many chains are defective; some have a common factor.
fn pair() -> impl Strategy<Value = (Poly, Poly)> {
    let parts = (
        sum([5, 2, 1], 1..=3, 1 << 40),
        sum([4, 2, 1], 1..=3, 9),
        prop_oneof![3 => Just("1"), 1 => Just("x*y - z")],
    );
    parts
        .prop_map(|(p, q, common)| {
            let [p, q] = [p, q].map(|f| poly(&format!("(x*{f} + y - 1)*({common})")));
            if p.main_degree() < q.main_degree() { (q, p) } else { (p, q) }
        })
        .prop_filter("one leader", |(p, q)| {
            p.main_var().symbol() == 0 && q.main_var().symbol() == 0
        })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn both_kinds_of_subresultants_are_the_determinants((p, q) in pair()) {
        for (j, member) in run(|kernel| subresultant::chain(&p, &q, kernel.meter)).into_iter().enumerate() {
            prop_assert_eq!(&member, &by_determinant(&p, &q, j as u32));
            prop_assert_eq!(&member, &run(|kernel| subresultant::member(&p, &q, j, kernel.meter)));
        }
    }

    #[test]
    fn a_deflated_chain_gives_the_same_resultant((p, q) in pair(), k in 1..=3u32, l in 1..=2u32) {
        let x = p.main_var().clone();
        let [p, q] = [p, q].map(|f| f.with_monomials(|m| m.iter_mut().for_each(|(var, e)| *e *= if *var == x { k } else { l })));
        let plain = run(|kernel| subresultant::chain(&p, &q, kernel.meter));
        for (j, plain) in plain.into_iter().enumerate() {
            let fast = run(|kernel| kernel.subresultant(&p, &q, j));
            // The plain principal coefficient is a power of the deflated one.
            let stride = deflation::Deflation::common(&p, &q).map_or(1, |found| found.stride(&x));
            let principal = |s: Poly| s.coefficients(&x)[j].normalized();
            prop_assert_eq!(fast.map(|s| principal(s).pow(stride)), plain.map(principal));
        }
    }

    #[test]
    fn pseudo_division_keeps_its_identity((p, q) in pair()) {
        let found = run(|kernel| pseudo_divide(&p, &q, kernel.meter));
        prop_assert_eq!(&found.multiplier * &p, &(&found.quotient * &q) + &found.remainder);
        prop_assert!(found.remainder.degree(q.main_var()) < q.main_degree());
        prop_assert!(q.initial().pow(8).checked_div(&found.multiplier).is_some());
    }

    #[test]
    fn factors_are_flints((p, q) in pair(), content in sum([0, 1, 2], 1..=2, 9)) {
        for f in [&p * &q, &q * &poly(&format!("{content} + 10"))] {
            let mut plain: Vec<_> = f.raw().factor().into_iter().map(|(g, n)| (f.with_raw(g), n)).collect();
            plain.sort();
            prop_assert_eq!(run(|kernel| factor(&f, kernel.meter)), plain);
        }
    }

    #[test]
    fn modular_units_have_a_resultant(p in sum([1, 2, 2], 1..=2, 2), a in sum([0, 1, 1], 1..=2, 2), b in sum([1, 1, 1], 1..=2, 2)) {
        let (p, tower) = (poly(&p), [poly("z^3 - z"), poly(&format!("y^2 + {a}")), poly(&format!("x^2 + {b}"))]);
        let norm = tower.iter().rev().fold(p.clone(), |norm, e| run(|kernel| kernel.resultant(&norm, e, e.main_var())));
        if run(|kernel| kernel.is_unit_modulo(&p, &tower.each_ref())) {
            prop_assert!(!norm.is_zero());
        }
    }

    #[test]
    fn f4_skips_only_what_reduces_to_zero(sums in prop::collection::vec(sum([2, 1, 2], 2..=4, 50), 2..=3)) {
        // The common factor keeps the dimension positive, so that the graded basis is returned.
        let equations: Vec<_> = sums.iter().map(|p| poly(&format!("{p}*(x + y*z)"))).collect();
        prop_assume!(equations.iter().any(|p| !p.is_zero()));
        let [mut fast, mut plain] = [groebner::consequences, groebner::plain_basis].map(|basis| run(|kernel| basis(&equations, kernel.meter)));
        fast.sort();
        plain.sort();
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn modular_fglm_gives_the_lexicographic_basis(tails in prop::collection::vec(sum([1, 1, 1], 1..=4, 50), 3)) {
        let equations: Vec<_> = ["x^2*x^2", "y^2", "z^2"].iter().zip(&tails).map(|(head, tail)| poly(&format!("{head} + {tail}"))).collect();
        let basis = |generators: &[Poly]| {
            let mut basis = run(|kernel| groebner::plain_basis(generators,  kernel.meter));
            basis.sort();
            basis
        };
        let found = run(|kernel| groebner::consequences(&equations, kernel.meter));
        prop_assert!(!found.is_empty());
        prop_assert_eq!(basis(&[&equations[..], &found[..]].concat()), basis(&equations));
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn threads_change_neither_results_nor_work(a in sum([3, 4, 4], 50..=60, 1 << 60), b in sum([2, 4, 4], 40..=50, 1 << 60), tails in prop::collection::vec(sum([1, 1, 1], 6..=8, 1 << 60), 3)) {
        let (p, q) = (poly(&format!("x^4*y + {a}")), poly(&format!("x^3*(y + z) + {b}")));
        let equations: Vec<_> = ["x^3", "y^3 + z", "z^3 + y"].iter().zip(&tails).map(|(head, tail)| poly(&format!("{head} + {tail}"))).collect();
        let all = || run(|Kernel { meter, .. }| {
            let chain = subresultant::chain(&p, &q, meter)?;
            let remainder = prem(&(&p * &p), &q, meter)?;
            Ok((chain, remainder, groebner::consequences(&equations, meter)?, meter.used()))
        });
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        prop_assert!(pool.install(all) == all());
    }
}
