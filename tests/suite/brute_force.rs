//! Evaluates results point by point, with arithmetic of its own.

use thomas::{Condition, Polynomial, SimpleSystem, System};

pub const NAMES: [&str; 3] = ["x", "y", "z"];
pub type Point = [u64; 3];
pub const LARGE: u64 = 2_147_483_629;

/// The points with coordinates from -2 to 2, modulo [`LARGE`].
pub fn small_points() -> impl Iterator<Item = Point> {
    (0..125).map(|i| [i % 5, i / 5 % 5, i / 25].map(|v| (v + LARGE - 2) % LARGE))
}

/// A polynomial in x, y, z modulo a prime.
pub struct Image {
    terms: Vec<(u64, [u32; 3])>,
    prime: u64,
}

impl Image {
    pub fn new(p: &Polynomial, prime: u64) -> Self {
        let places: Vec<_> = p
            .variables()
            .iter()
            .map(|v| NAMES.iter().position(|name| *name == v.name()).unwrap())
            .collect();
        let term = |(coefficient, own): (thomas::Integer, Vec<u32>)| {
            let horner =
                |sum: u128, &limb: &u64| ((sum << 64) + u128::from(limb)) % u128::from(prime);
            let size = coefficient.limbs().iter().rev().fold(0, horner) as u64;
            let mut exponents = [0; 3];
            places.iter().zip(own).for_each(|(&place, exponent)| exponents[place] = exponent);
            (if coefficient.is_negative() { prime - size } else { size }, exponents)
        };
        Self { terms: p.terms().map(term).collect(), prime }
    }

    pub fn vanishes(&self, point: Point) -> bool {
        let value = |(c, exponents): &(u64, [u32; 3])| {
            (0..3).fold(*c, |product, i| {
                (0..exponents[i]).fold(product, |product, _| product * point[i] % self.prime)
            })
        };
        self.terms.iter().map(value).sum::<u64>() % self.prime == 0
    }
}

/// Polynomials, each with whether it must vanish.
pub struct Set(Vec<(Image, bool)>);

impl Set {
    pub fn of_input(system: &System, prime: u64) -> Self {
        let equations = system.equations().into_iter().map(|p| (p, true));
        let all = equations.chain(system.inequations().into_iter().map(|p| (p, false)));
        Self(all.map(|(p, vanishes)| (Image::new(&p, prime), vanishes)).collect())
    }

    fn of_conditions(conditions: &[Condition], prime: u64) -> Self {
        Self(
            conditions
                .iter()
                .rev()
                .map(|c| (Image::new(&c.polynomial(), prime), c.is_equation()))
                .collect(),
        )
    }

    pub fn of_simple(system: &SimpleSystem, prime: u64) -> Self {
        Self::of_conditions(&system.conditions(), prime)
    }

    pub fn holds(&self, point: Point) -> bool {
        self.0.iter().all(|(p, vanishes)| p.vanishes(point) == *vanishes)
    }
}

/// Whether each point lies in as many systems as it does in the input, and, if `simple`, no initial
/// vanishes and no root is double over a point of a system's lower part.
pub fn agrees_at(
    input: &System,
    systems: &[SimpleSystem],
    simple: bool,
    prime: u64,
    values: &[u64],
) -> bool {
    let pairs = values.iter().flat_map(|&x| values.iter().map(move |&y| (x, y)));
    let points: Vec<Point> =
        pairs.flat_map(|(x, y)| values.iter().map(move |&z| [x, y, z])).collect();
    let (given, parts): (_, Vec<_>) =
        (Set::of_input(input, prime), systems.iter().map(|s| Set::of_simple(s, prime)).collect());
    let is_simple = |system: &SimpleSystem| {
        let conditions = system.conditions();
        conditions.iter().enumerate().all(|(i, condition)| {
            let (lower, p) =
                (Set::of_conditions(&conditions[i + 1..], prime), condition.polynomial());
            let [whole, initial, separant] =
                [&p, &p.initial(), &p.separant()].map(|f| Image::new(f, prime));
            let fails = |at: Point| {
                initial.vanishes(at) || simple && whole.vanishes(at) && separant.vanishes(at)
            };
            points.iter().all(|&at| !lower.holds(at) || !fails(at))
        })
    };
    points.iter().all(|&at| {
        parts.iter().filter(|part| part.holds(at)).count() == usize::from(given.holds(at))
    }) && systems.iter().all(is_simple)
}

/// Compares at small integers modulo a large prime, and at all points modulo small primes. A few of
/// those may divide a coefficient that matters, so two good ones are enough.
pub fn agrees(input: &System, systems: &[SimpleSystem], simple: bool) -> bool {
    let good =
        |&prime: &u64| agrees_at(input, systems, simple, prime, &(0..prime).collect::<Vec<_>>());
    agrees_at(input, systems, simple, LARGE, &[0, 1, 2, 3, LARGE - 1, LARGE - 2, LARGE - 3])
        && [11, 13, 17, 19, 23, 29, 31, 37, 41, 43].into_iter().filter(good).nth(1).is_some()
}

#[test]
fn the_comparison_notices_faults() {
    use crate::support::{solve, system};
    let text = "unknowns: x, y, z | z*x^2 + y*x + 1 = 0";
    let (input, systems) = (system(text), solve(text).systems().to_vec());
    assert!(agrees(&input, &systems, true));
    assert!(!agrees(&input, &systems[1..], true));
    assert!(!agrees(&input, &[&systems[..], &systems[..1]].concat(), true));
}
