//! One subresultant by evaluation and interpolation modulo primes.
//!
//! The other variables become powers of one, which runs through shifted roots of unity. Proved
//! bounds on degrees and coefficients fix the numbers of points and primes, so nothing is guessed.

use num_traits::Zero;

use super::cost;
use super::parallel::spread;
use crate::control::{Meter, Metered};
use crate::flint::{Crt, Integer, Modulus, Mpoly};

/// The most values that one prime's evaluations may take.
const MAX_VALUES: f64 = 3e7;
/// Points whose remainder sequences run side by side, sharing each inversion.
const BLOCK: usize = 128;

pub struct Plan<'a> {
    /// Coefficients in the main variable, lowest first; `p` has at least the degree of `q`.
    p: &'a [Mpoly],
    q: &'a [Mpoly],
    index: usize,
    /// Above the degree in each variable.
    extents: Vec<usize>,
    points: usize,
    primes: usize,
}

/// A bound on the degree of subresultant `j` in one variable, from the degrees of the coefficients.
/// Any weight on the main variable gives one, by weighing the rows and columns of its matrix.
fn degree_bound(p: &[Option<i64>], q: &[Option<i64>], j: i64) -> i64 {
    let (m, n) = (p.len() as i64 - 1, q.len() as i64 - 1);
    let triangle = |k: i64| k * (k - 1) / 2;
    let bound = |halves: i64| {
        let weight = |f: &[Option<i64>]| {
            (0..).zip(f).filter_map(|(i, d)| Some(2 * (*d)? + halves * i)).max().unwrap_or(0)
        };
        let columns = triangle(m + n - j) - triangle(j + 1) + if halves < 0 { j } else { 0 };
        ((n - j) * weight(p)
            + (m - j) * weight(q)
            + halves * (triangle(n - j) + triangle(m - j) - columns))
            / 2
    };
    (-8..=16).map(bound).min().expect("there are weights")
}

/// Hadamard's bound for a row of the matrix, squared.
fn squared_norm_bits(f: &[Mpoly]) -> u64 {
    let norm = |c: &Mpoly| c.coefficients().iter().fold(Integer::zero(), |sum, a| sum + a.abs());
    f.iter().map(norm).fold(Integer::zero(), |sum, n| sum + &n * &n).bits()
}

impl<'a> Plan<'a> {
    /// Requires `index` below the degree of `q`. `None` if there would be too many points.
    pub fn new(p: &'a [Mpoly], q: &'a [Mpoly], index: usize) -> Option<Self> {
        let degrees = [p, q]
            .map(|f| f.iter().map(|c| (!c.is_zero()).then(|| c.degrees())).collect::<Vec<_>>());
        let extent = |var: usize| {
            let [p, q] = degrees
                .each_ref()
                .map(|f| f.iter().map(|d| Some(i64::from(d.as_ref()?[var]))).collect::<Vec<_>>());
            let own = p.iter().chain(&q).flatten().copied().max().unwrap_or(0);
            degree_bound(&p, &q, index as i64).max(own) as usize + 1
        };
        let extents: Vec<_> = (0..p[0].nvars()).map(extent).collect();
        let size: f64 = extents.iter().map(|&extent| extent as f64).product();
        if 2.0 * size * (p.len() + q.len() + index) as f64 > MAX_VALUES {
            return None;
        }
        let rows = [q, p].map(|f| (f.len() - 1 - index) as u64);
        let bits = (rows[0] * squared_norm_bits(p) + rows[1] * squared_norm_bits(q)) / 2 + 2;
        let primes = bits.div_ceil(Modulus::BITS) as usize;
        Some(Self { p, q, index, extents, points: (size as usize).next_power_of_two(), primes })
    }

    pub fn work(&self) -> u64 {
        let (m, n, primes) = (self.p.len() as f64, self.q.len() as f64, self.primes as f64);
        let outputs = self.index as f64 + 1.0;
        let transforms = (m + n + outputs) * (2.0 + (self.points as f64).log2() / 2.0);
        let reading: u64 = self.p.iter().chain(self.q).map(cost::pass).sum();
        let per_prime =
            3.0 * self.points as f64 * (transforms + (m + 12.0) * n) + reading as f64 + 2000.0 * n;
        (primes * per_prime
            + self.points as f64 * outputs * 3.0 * cost::integer_product(primes, primes))
            as u64
    }

    /// The coefficients of the subresultant if it is regular, else none.
    /// `None` if too many primes are unusable, which takes a freak of chance.
    pub fn run(&self, meter: &Meter) -> Metered<Option<Vec<Mpoly>>> {
        meter.charge(self.work())?;
        let (mut moduli, mut images, mut tried) = (Vec::new(), Vec::new(), 0);
        while images.len() < self.primes {
            if tried > 2 * self.primes + 4 {
                return Ok(None);
            }
            let fresh = Modulus::first(tried + self.primes - images.len()).split_off(tried);
            tried += fresh.len();
            let results = spread(&fresh, self.work(), |&modulus| {
                meter.charge(0).map(|()| self.image(modulus))
            });
            for (modulus, image) in fresh.into_iter().zip(results) {
                if let Some(image) = image? {
                    moduli.push(modulus);
                    images.push(image);
                }
            }
        }
        let largest = self.extents.iter().copied().max().unwrap_or(0) as u32;
        let positions: Vec<_> = (0..self.extents.iter().product()).rev().collect();
        let coefficient = |k: usize| {
            let chunks: Vec<_> = positions.chunks(positions.len().div_ceil(4)).collect();
            let terms = spread(&chunks, self.work() / 8, |chunk| {
                let mut crt = Crt::new(&moduli);
                let term = |&at: &usize| {
                    (crt.combine(&images.iter().map(|image| image[k][at]).collect::<Vec<_>>()), at)
                };
                chunk.iter().map(term).filter(|(c, _)| !c.is_zero()).collect::<Vec<_>>()
            });
            let terms: Vec<_> = terms.into_iter().flatten().collect();
            Mpoly::from_terms(
                self.extents.len(),
                largest,
                terms.into_iter().map(|(c, at)| (c, self.exponents(at))),
            )
        };
        let parts: Vec<_> = (0..=self.index).map(coefficient).collect();
        Ok(Some(if parts[self.index].is_zero() { Vec::new() } else { parts }))
    }

    fn exponents(&self, mut position: usize) -> impl Iterator<Item = (usize, u32)> {
        self.extents.iter().enumerate().rev().map(move |(var, extent)| {
            let exponent = position % extent;
            position /= extent;
            (var, exponent as u32)
        })
    }

    /// The coefficients modulo a prime, each by position.
    fn image(&self, modulus: Modulus) -> Option<Vec<Vec<u64>>> {
        let transform = Transform::new(modulus, self.points);
        let strides: Vec<usize> =
            (0..self.extents.len()).map(|var| self.extents[var + 1..].iter().product()).collect();
        let evaluate = |c: &Mpoly| {
            let mut values = vec![0; self.points];
            for (coefficient, powers) in c.terms() {
                values[powers.map(|(var, e)| strides[var] * e as usize).sum::<usize>()] =
                    coefficient.residue(modulus);
            }
            transform.evaluate(values)
        };
        let [p, q] = [self.p, self.q].map(|f| f.iter().map(evaluate).collect::<Vec<_>>());
        let mut results = vec![Vec::with_capacity(self.points); self.index + 1];
        for start in (0..self.points).step_by(BLOCK) {
            let block = |f: &[Vec<u64>]| {
                f.iter().map(|c| c[start..self.points.min(start + BLOCK)].to_vec()).collect()
            };
            let values = subresultant_values(block(&p), block(&q), self.index, modulus)?;
            results.iter_mut().zip(values).for_each(|(all, part)| all.extend(part));
        }
        Some(results.into_iter().map(|values| transform.interpolate(values)).collect())
    }
}

/// For each coefficient, lowest first, its values at the points of a block.
type Values = Vec<Vec<u64>>;

fn multiply(values: &mut [u64], factors: &[u64], modulus: Modulus) {
    values
        .iter_mut()
        .zip(factors)
        .for_each(|(value, &factor)| *value = modulus.mul(*value, factor));
}

/// Makes a polynomial monic at every point, and gives its former leading values.
fn make_monic(f: &mut Values, modulus: Modulus) -> Option<Vec<u64>> {
    let leads = f.last()?.clone();
    let inverses = modulus.invert_all(&leads)?;
    f.iter_mut().for_each(|coefficient| multiply(coefficient, &inverses, modulus));
    Some(leads)
}

/// Subresultant `j` at each point, or zero if it is not regular; `None` if a leading coefficient
/// vanishes at only some points. With monic remainders `r_i` of degrees `n_i` that had the leading
/// coefficients `c_i`, it is `r_k * c_0^(n_1 - j) * product of c_i^(n_(i-1) - j)` up to a sign.
fn subresultant_values(mut p: Values, mut q: Values, j: usize, modulus: Modulus) -> Option<Values> {
    let width = p[0].len();
    let mut factor: Vec<_> = make_monic(&mut p, modulus)?
        .iter()
        .map(|&c| modulus.pow(c, (q.len() - 1 - j) as u64))
        .collect();
    let (mut leads, mut negative) = (vec![1; width], false);
    while q.len() > j {
        // Each leading value counts once for every degree that is passed from here on.
        multiply(&mut leads, &make_monic(&mut q, modulus)?, modulus);
        (q.len()..p.len()).for_each(|_| multiply(&mut factor, &leads, modulus));
        if q.len() == j + 1 {
            let factor: Vec<_> =
                factor.iter().map(|&f| if negative { modulus.sub(0, f) } else { f }).collect();
            q.iter_mut().for_each(|coefficient| multiply(coefficient, &factor, modulus));
            return Some(q);
        }
        negative ^= (p.len() - 1 - j) * (q.len() - 1 - j) % 2 == 1;
        while p.len() >= q.len() {
            let (shift, top) = (p.len() - q.len(), p.pop()?);
            for (target, coefficient) in p[shift..].iter_mut().zip(&q) {
                for ((value, &c), &t) in target.iter_mut().zip(coefficient).zip(&top) {
                    *value = modulus.sub(*value, modulus.mul(c, t));
                }
            }
        }
        p.truncate(
            p.iter().rposition(|c| c.iter().any(|&value| value != 0)).map_or(0, |top| top + 1),
        );
        std::mem::swap(&mut p, &mut q);
    }
    Some(vec![vec![0; width]; j + 1])
}

/// A number-theoretic transform at the points `shift * root^i`, in bit-reversed order.
struct Transform {
    modulus: Modulus,
    /// Powers of the root, of its inverse, of the shift, and of its inverse over the length.
    tables: [Vec<u64>; 4],
}

impl Transform {
    fn new(modulus: Modulus, points: usize) -> Self {
        let powers = |first: u64, base: u64, count| {
            std::iter::successors(Some(first), |&power| Some(modulus.mul(power, base)))
                .take(count)
                .collect()
        };
        let inverse = |a| modulus.inverse(a).expect("it is not zero");
        // Input often has roots of unity as zeros, but hardly this number.
        let (root, shift) = (modulus.root_of_unity(points as u64), 0x0243_f6a8_885a_308d);
        let tables = [
            powers(1, root, points / 2),
            powers(1, inverse(root), points / 2),
            powers(1, shift, points),
            powers(inverse(points as u64), inverse(shift), points),
        ];
        Self { modulus, tables }
    }

    fn evaluate(&self, mut values: Vec<u64>) -> Vec<u64> {
        let modulus = self.modulus;
        multiply(&mut values, &self.tables[2], modulus);
        for level in (0..values.len().ilog2()).rev() {
            self.butterflies(&mut values, level, 0, |a, b, w| {
                (modulus.add(a, b), modulus.mul(modulus.sub(a, b), w))
            });
        }
        values
    }

    fn interpolate(&self, mut values: Vec<u64>) -> Vec<u64> {
        let modulus = self.modulus;
        for level in 0..values.len().ilog2() {
            self.butterflies(&mut values, level, 1, |a, b, w| {
                let b = modulus.mul(b, w);
                (modulus.add(a, b), modulus.sub(a, b))
            });
        }
        multiply(&mut values, &self.tables[3], modulus);
        values
    }

    fn butterflies(
        &self,
        values: &mut [u64],
        level: u32,
        table: usize,
        mix: impl Fn(u64, u64, u64) -> (u64, u64),
    ) {
        let step = values.len() >> (level + 1);
        for pair in values.chunks_exact_mut(2 << level) {
            let (left, right) = pair.split_at_mut(1 << level);
            for ((a, b), &w) in
                left.iter_mut().zip(right).zip(self.tables[table].iter().step_by(step))
            {
                (*a, *b) = mix(*a, *b, w);
            }
        }
    }
}
