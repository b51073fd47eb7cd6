//! The kernels, and reading and printing.

use std::cell::LazyCell;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use thomas::{Options, Polynomial, Ranking, System};

fn kernels(c: &mut Criterion) {
    let ranking = Ranking::parse("independent: t\nunknowns: x, y, z").unwrap();
    let poly = |text| Polynomial::parse(&ranking, text).unwrap();
    let options = Options::new().threads(1).time_limit(Duration::from_secs(60));
    let (p, q) = (poly("(x + 2*y - z + 3)^7 + y*z"), poly("(y*x - y + 5*z + 1)^4 - x"));
    let (product, sparse) =
        (p.mul(&q).unwrap(), [poly("x^40 + y*x^3 + z"), poly("x^17*y - z^2*x + 1")]);
    c.bench_function("product", |b| b.iter(|| p.mul(&q).unwrap()));
    c.bench_function("derivative", |b| b.iter(|| product.derivative(0).unwrap()));
    c.bench_function("pseudo-remainder", |b| b.iter(|| p.pseudo_remainder(&q, &options).unwrap()));
    c.bench_function("resultant/dense", |b| b.iter(|| p.resultant(&q, &options).unwrap()));
    c.bench_function("resultant/sparse", |b| {
        b.iter(|| sparse[0].resultant(&sparse[1], &options).unwrap())
    });
    c.bench_function("factors", |b| b.iter(|| product.factors(&options).unwrap()));
}

/// Problem files of so many bytes, by their shape.
fn problems(bytes: usize) -> [(&'static str, String); 3] {
    let number = |i: usize| 100_000 + i * 7919 % 900_000;
    let monomial =
        |i: usize| format!("x^{}*y^{}*z^{}", 10 + i % 89, 10 + i / 89 % 89, 10 + i / 7921);
    let filled = |piece: &dyn Fn(usize) -> String| {
        let pieces: String = (0..bytes / piece(0).len()).map(piece).collect();
        format!("independent: t\nunknowns: x, y, z\n{pieces}")
    };
    [
        ("integers", filled(&|i| format!(" - {}*{}", number(i), monomial(i)))),
        ("decimals", filled(&|i| format!(" - 0.{}*{}", number(i), monomial(i)))),
        ("relations", filled(&|i| format!("x'' = {}*y*(z[t] - 1)\n", number(i)))),
    ]
}

fn text(c: &mut Criterion) {
    let mut group = c.benchmark_group("text");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for megabytes in [1, 10] {
        for (shape, text) in problems(megabytes * 1_000_000) {
            let system = LazyCell::new(|| System::parse(&text).unwrap());
            group.bench_function(BenchmarkId::new(format!("parse/{shape}"), megabytes), |b| {
                b.iter(|| System::parse(&text).unwrap())
            });
            group.bench_function(BenchmarkId::new(format!("print/{shape}"), megabytes), |b| {
                let system = &*system;
                b.iter(|| system.to_string())
            });
        }
    }
}

criterion_group!(benches, kernels, text);
criterion_main!(benches);
