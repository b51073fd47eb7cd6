//! Text is refused, or gives a polynomial or relations of a ranking that print and read back.
#![no_main]

mod checks;

use std::sync::LazyLock;

use thomas::{Polynomial, Ranking, System};

const HEADERS: [&str; 3] = [
    "unknowns: x, y, z, λ \n parameters: a, e \n coefficients: I, sqrt(2)",
    "independent: x \n unknowns: y >> u \n constants: c \n generator: r, r^3 = x \n \
     coefficients: exp(x/2), sin(x), log(x)",
    "independent: x, t \n unknowns: u, v >> y(t) \n functions: f(x) \n coordinates: X(x)",
];

static RANKINGS: LazyLock<[Ranking; 3]> =
    LazyLock::new(|| HEADERS.map(|header| Ranking::parse(header).unwrap()));

libfuzzer_sys::fuzz_target!(|text: &str| {
    for ranking in &*RANKINGS {
        if let Some(p) = checks::accepted(Polynomial::parse(ranking, text)) {
            checks::polynomial_reads_back(&p);
        }
        let mut system = System::new(ranking);
        if checks::accepted(system.add_relations(text)).is_some() {
            checks::system_reads_back(&system);
        }
    }
});
