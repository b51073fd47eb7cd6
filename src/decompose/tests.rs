use proptest::prelude::*;
use proptest::strategy::Strategy as _;

use super::strategy::Strategy;
use super::*;
use crate::format::{parse_header, parse_polynomial};
use crate::poly::Poly;
use crate::query::count::counting_polynomial;
use crate::system::{Conditions, Triangular};
use crate::testing::*;

const PLAIN: Strategy =
    Strategy { eager: false, displace: false, top_down: false, towers: false, groebner: false };

/// `None` if the strategy is slow on this input.
fn count(input: &Conditions, strategy: Strategy) -> Option<Poly> {
    let (ring, frontier) = (scope().ring, Frontier::new(&[Branch::new(input)]));
    let search = Search::new(
        &Problem::new(&ring, Settings::default()),
        strategy,
        frontier,
        Budget::fixed(30_000_000),
    );
    search.decompose().ok()?;
    Some(counting_polynomial(search.snapshot().finished.values(), 3, &ring.base(0)))
}

fn polys(
    range: std::ops::RangeInclusive<usize>,
) -> impl proptest::strategy::Strategy<Value = Vec<Poly>> {
    prop::collection::vec(sum([2, 2, 1], 2..=3, 5).prop_map(|text| poly(&text)), range)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_strategy_counts_like_the_plain_one(equations in polys(1..=3), inequations in polys(0..=1)) {
        let input = Conditions { equations, inequations };
        let plain = count(&input, PLAIN);
        prop_assume!(plain.is_some());
        for strategy in [
            Strategy::FIRST,
            Strategy { groebner: true, ..Strategy::FIRST },
            Strategy { displace: false, top_down: false, ..Strategy::FIRST },
            Strategy { eager: false, ..Strategy::FIRST },
        ] {
            prop_assert!(count(&input, strategy).is_none_or(|found| Some(found) == plain));
        }
    }

    #[test]
    fn conditions_in_powers_count_like_shifted_ones(equations in prop::collection::vec(sum([2, 1, 1], 2..=3, 5), 0..=2), inequation in sum([2, 1, 1], 2..=3, 5), k in 2..=3) {
        // A shift keeps the counts, and hides the powers from the shortcut.
        let [fast, plain] = [0, 1].map(|shift| {
            let read = |text: &String| poly(&text.replace('x', &format!("((x + {shift})^{k})")).replace('y', &format!("((y + {shift})^2)")));
            count(&Conditions { equations: equations.iter().map(read).collect(), inequations: vec![read(&inequation)] }, Strategy::FIRST)
        });
        prop_assume!(fast.is_some() && plain.is_some());
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn factoring_a_resultant_first_keeps_the_count(parts in prop::collection::vec(sum([0, 0, 1], 1..=2, 5), 3)) {
        // The last two have the resultant a^2 (b^2 - (b + 1) c^2), which the first one reduces.
        let [a, b, c] = [0, 1, 2].map(|i| format!("({} + 7*y + 11*z)", parts[i]));
        let texts = ["y^5 - z^2 - 1".to_owned(), format!("x^2 - {a}^2*({b} + 1)"), format!("{c}*x - {a}*{b}")];
        let input = Conditions { equations: texts.iter().map(|text| poly(text)).collect(), inequations: Vec::new() };
        let [fast, plain] = [true, false].map(|eager| count(&input, Strategy { eager, ..PLAIN }));
        prop_assume!(fast.is_some() && plain.is_some());
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn a_prolonged_tower_excludes_what_does_not_reduce_to_zero(parts in prop::collection::vec(sum([1, 1, 1], 1..=2, 1), 2)) {
        let scope = parse_header("independent: t \n unknowns: u \n parameters: a").unwrap();
        let read = |text: &str| {
            let text = text.replace('x', "u[t,t]").replace('y', "u[t]").replace('z', "u");
            parse_polynomial(&scope, &text).unwrap().numerator().clone()
        };
        // Irreducible, so that whatever is not zero is a unit.
        let equation = "(u^2 - (t + a + 1)^7)";
        let tower = Triangular::new(&[read(equation)]);
        let p = read(&format!("{}*diff({equation}, t) + {}", parts[0], parts[1]));
        let (excluded, reduced) = Kernel::unmetered(&scope.ring, |kernel| Ok((tower.excludes(&p, kernel)?, tower.reduce(&p, kernel)?)));
        prop_assume!(p.leader().is_some());
        prop_assert_eq!(excluded, !reduced.is_zero());
    }

    #[test]
    fn gcds_and_small_multiples_over_a_tower_are_found(parts in prop::collection::vec(sum([1, 1, 2], 2..=5, 1 << 30), 3)) {
        let tower = Triangular::new(&[poly("5*z^3 - z - 7"), poly("z*y^2 + y - 3")]);
        let [g, a, b] = [0, 1, 2].map(|i| poly(&format!("x^2 + {i} + {}", parts[i])));
        let (scope, unit) = (scope(), poly("(3^99*y + 5^99*z^2 + 1)^4"));
        Kernel::unmetered(&scope.ring, |kernel| {
            let (gcd, cofactor) = tower.gcd(&(&g * &a), &(&g * &b), kernel)?.expect("the tower is a field");
            let shrunk = tower.reduce(&(&g * &unit), kernel)?;
            assert!(shrunk.raw().height_bits() < 100);
            for (found, monic) in [(&gcd, &g), (&cofactor, &a), (&shrunk, &g)] {
                assert!(tower.reduce(&(found - &(monic * &found.initial())), kernel)?.is_zero());
            }
            Ok(())
        });
    }
}
