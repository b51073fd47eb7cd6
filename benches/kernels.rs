//! The kernels.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use thomas::{Options, Polynomial, Ranking};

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

criterion_group!(benches, kernels);
criterion_main!(benches);
