//! Faugère's F4 matrix modulo a prime, to foresee which polynomials reduce to 0.
//!
//! Most S-polynomials do, and over the integers those reductions take most of the time.

use rustc_hash::FxHashMap;

use super::{divides, order_key};
use crate::control::{Meter, Metered};
use crate::flint::{Modulus, OrderedPoly};

/// A polynomial modulo the prime, highest term first.
struct Image {
    monomials: Vec<Vec<u64>>,
    hashes: Vec<u64>,
    coefficients: Vec<u64>,
}

/// Additive, so that a product's hash is a sum. A collision only spoils the forecast.
fn hash(monomial: &[u64]) -> u64 {
    let mut weight = 0x9e37_79b9_7f4a_7c15_u64;
    monomial.iter().fold(0, |sum: u64, &exponent| {
        weight = (weight ^ (weight >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        sum.wrapping_add(exponent.wrapping_mul(weight))
    })
}

impl Image {
    /// Monic, unless the prime divides the leading coefficient.
    fn new(p: &OrderedPoly, modulus: Modulus, meter: &Meter) -> Metered<Self> {
        meter.charge(500 + p.len() as u64 * (120 + p.height_bits() / 32))?;
        let monomials: Vec<_> = (0..p.len()).map(|term| p.exponents(term)).collect();
        let residues = || p.coefficients().iter().map(|c| c.residue(modulus));
        let scale = residues().next().and_then(|lead| modulus.inverse(lead)).unwrap_or(1);
        Ok(Self {
            hashes: monomials.iter().map(|monomial| hash(monomial)).collect(),
            coefficients: residues().map(|c| modulus.mul(c, scale)).collect(),
            monomials,
        })
    }
}

/// The monomials met so far, numbered as they come.
#[derive(Default)]
struct Columns {
    monomials: Vec<Vec<u64>>,
    numbers: FxHashMap<u64, u32>,
}

impl Columns {
    /// The columns of the terms of `image` times the monomial `shift`.
    fn of(&mut self, image: &Image, shift: &[u64]) -> Vec<u32> {
        let offset = hash(shift);
        let column = |(own, monomial): (&u64, &Vec<u64>)| {
            *self.numbers.entry(own.wrapping_add(offset)).or_insert_with(|| {
                self.monomials.push(monomial.iter().zip(shift).map(|(m, s)| m + s).collect());
                self.monomials.len() as u32 - 1
            })
        };
        image.hashes.iter().zip(&image.monomials).map(column).collect()
    }
}

/// Tells for each of `rows` whether, modulo a prime, it is independent of the earlier ones and the
/// multiples of `basis`. Earlier members of the basis are preferred as reducers.
pub fn independent(
    rows: &[OrderedPoly],
    basis: &[&OrderedPoly],
    meter: &Meter,
) -> Metered<Vec<bool>> {
    let modulus = Modulus::first(1)[0];
    let image = |p| Image::new(p, modulus, meter);
    let rows: Vec<_> = rows.iter().map(image).collect::<Metered<_>>()?;
    let basis: Vec<_> = basis.iter().copied().map(image).collect::<Metered<_>>()?;
    if basis.iter().any(|member| member.coefficients[0] == 0) {
        return Ok(vec![true; rows.len()]);
    }
    let mut columns = Columns::default();
    let unshifted = |row: &Image| vec![0; row.monomials.first().map_or(0, Vec::len)];
    let places: Vec<_> = rows.iter().map(|row| columns.of(row, &unshifted(row))).collect();

    // Symbolic preprocessing: a multiple of a member for each column that one can clear.
    let mut reducers = Vec::new();
    while let Some(monomial) = columns.monomials.get(reducers.len()).cloned() {
        let member = basis.iter().find(|member| divides(&member.monomials[0], &monomial));
        meter.charge((200 + 4 * basis.len() + member.map_or(0, |m| 8 * m.hashes.len())) as u64)?;
        reducers.push(member.map(|member| {
            let shift: Vec<_> =
                monomial.iter().zip(&member.monomials[0]).map(|(m, h)| m - h).collect();
            (columns.of(member, &shift), &member.coefficients)
        }));
    }
    let mut descending: Vec<_> = (0..reducers.len()).collect();
    descending.sort_by_cached_key(|&i| std::cmp::Reverse(order_key(&columns.monomials[i])));

    let mut found: FxHashMap<usize, (Vec<u32>, Vec<u64>)> = FxHashMap::default();
    let mut reduce = |(row, places): (&Image, &Vec<u32>)| {
        let mut dense = vec![0; descending.len()];
        places.iter().zip(&row.coefficients).for_each(|(&i, &c)| dense[i as usize] = c);
        let (mut lead, mut steps) = (None, dense.len());
        for &column in &descending {
            let factor = dense[column];
            if factor == 0 {
                continue;
            }
            let reducer = reducers[column].as_ref().map(|(places, values)| (places, *values));
            let pivot = reducer.or_else(|| found.get(&column).map(|pivot| (&pivot.0, &pivot.1)));
            let Some((places, values)) = pivot else {
                lead.get_or_insert(factor);
                continue;
            };
            steps += places.len();
            for (&i, &value) in places.iter().zip(values) {
                dense[i as usize] = modulus.sub(dense[i as usize], modulus.mul(factor, value));
            }
        }
        meter.charge(3 * steps as u64)?;
        let Some(scale) = lead.and_then(|lead| modulus.inverse(lead)) else {
            return Ok(false);
        };
        let terms = descending.iter().filter(|&&i| dense[i] != 0);
        let pivot: (Vec<_>, _) = terms.map(|&i| (i as u32, modulus.mul(dense[i], scale))).unzip();
        found.insert(pivot.0[0] as usize, pivot);
        Ok(true)
    };
    rows.iter().zip(&places).map(&mut reduce).collect()
}
