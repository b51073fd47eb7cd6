//! Variables that occur only in powers of some `x^k`, which can stand in for them.

use crate::poly::{Poly, Var};

/// The variables with such a `k` above 1.
pub struct Deflation(Vec<(Var, u32)>);

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// For each variable of `p`, the gcd of its exponents.
pub fn strides(p: &Poly) -> Vec<u32> {
    let mut strides = p.degrees().to_vec();
    for (_, powers) in p.raw().terms() {
        if strides.iter().all(|&stride| stride == 1) {
            break;
        }
        powers.for_each(|(i, exponent)| strides[i] = gcd(exponent, strides[i]));
    }
    strides
}

impl Deflation {
    /// `None` if there is no such variable.
    pub fn common(p: &Poly, q: &Poly) -> Option<Self> {
        let mut all: Vec<_> = [p, q].iter().flat_map(|f| f.vars().iter().zip(strides(f))).collect();
        all.sort();
        let joined = all.chunk_by(|a, b| a.0 == b.0).filter_map(|own| {
            let stride = gcd(own[0].1, own[own.len() - 1].1);
            (stride > 1).then(|| (own[0].0.clone(), stride))
        });
        Some(Self(joined.collect())).filter(|found| !found.0.is_empty())
    }

    pub fn stride(&self, var: &Var) -> u32 {
        self.0.iter().find(|(own, _)| own == var).map_or(1, |&(_, stride)| stride)
    }

    pub fn deflate(&self, p: &Poly) -> Poly {
        p.with_monomials(|powers| powers.iter_mut().for_each(|(var, e)| *e /= self.stride(var)))
    }

    pub fn inflate(&self, p: &Poly) -> Poly {
        p.with_monomials(|powers| powers.iter_mut().for_each(|(var, e)| *e *= self.stride(var)))
    }
}
