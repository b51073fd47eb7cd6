//! From a graded basis of dimension 0 to the lexicographic one: FGLM modulo primes, then proved.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::{divide, divides};
use crate::algebra::lift::lift;
use crate::algebra::parallel::spread;
use crate::control::{Meter, Metered};
use crate::flint::{Integer, Modulus, OrderedPoly, OrderedRing, with_stack};

type Exponents = Vec<u64>;

/// The most solutions for which dense linear algebra is tried.
const MAX_SOLUTIONS: usize = 600;
const MAX_PRIMES: usize = 20_000;

fn times(monomial: &[u64], var: usize) -> Exponents {
    let mut product = monomial.to_vec();
    product[var] += 1;
    product
}

/// The graded basis, in a form that threads can share.
struct Graded {
    members: Vec<Vec<(Integer, Exponents)>>,
    /// The monomials that no head divides; 1 is first.
    standard: Vec<Exponents>,
}

/// The lexicographic basis modulo a prime.
struct Lexicographic {
    standard: Vec<Exponents>,
    /// Each head, with the coefficients of its tail in the standard monomials.
    members: Vec<(Exponents, Vec<u64>)>,
    steps: usize,
}

/// Multiples of the members of the lexicographic basis that reduce to 0 by `basis`; `None` if there
/// are too many solutions.
pub fn convert(
    ring: &OrderedRing,
    basis: &[OrderedPoly],
    meter: &Meter,
) -> Metered<Option<Vec<OrderedPoly>>> {
    let terms = |p: &OrderedPoly| {
        p.coefficients().iter().cloned().zip((0..).map(|i| p.exponents(i))).collect()
    };
    let mut graded = Graded { members: basis.iter().map(terms).collect(), standard: Vec::new() };
    let mut open = BTreeSet::from([vec![0; ring.nvars]]);
    while let Some(monomial) = open.pop_first() {
        if graded.members.iter().all(|member| !divides(&member[0].1, &monomial)) {
            open.extend((0..ring.nvars).map(|var| times(&monomial, var)));
            graded.standard.push(monomial);
        }
        if graded.standard.len() > MAX_SOLUTIONS {
            return Ok(None);
        }
    }
    let size = graded.standard.len() as u64;
    meter.charge(12 * size.pow(3))?;
    let Some(shape) = graded.lexicographic(Modulus::first(1)[0]).filter(|_| size > 0) else {
        return Ok(None);
    };
    // The lowest variable that takes several values.
    let Some(t) = (0..ring.nvars).rev().find(|&var| shape.standard.iter().any(|m| m[var] > 0))
    else {
        return Ok(None);
    };
    let reading: u64 = basis.iter().map(|p| p.len() as u64 * (10 + p.height_bits() / 64)).sum();
    let work = reading + 6 * size.pow(3) + shape.steps as u64 * (150 + 2 * size);
    let image = |modulus| {
        let image =
            graded.lexicographic(modulus).filter(|image| image.standard == shape.standard)?;
        Some((0..image.members.len()).map(|i| image.forms(i, t, modulus)).collect())
    };
    let Some(lifted) = lift(MAX_PRIMES, work, meter, image)? else {
        return Ok(None);
    };
    let mut powers = Powers { ring, basis: basis.iter().collect(), t, meter, table: Vec::new() };
    let terms = |(i, entries): (usize, Vec<Integer>)| -> Vec<_> {
        entries.into_iter().zip(shape.support(i, t)).filter(|(c, _)| !c.is_zero()).collect()
    };
    let guesses: Vec<_> = lifted.into_iter().enumerate().map(terms).collect();
    powers.extend_to(guesses.iter().flatten().map(|(_, m)| m[t] as usize).max().unwrap_or(0))?;
    let verdicts =
        spread(&guesses, work.saturating_mul(size), |terms| powers.reduces_to_zero(terms));
    let mut proved = Vec::new();
    for (terms, verdict) in guesses.into_iter().zip(verdicts) {
        if verdict? {
            proved.push(ring.poly(terms));
        }
    }
    Ok(Some(proved))
}

fn add_multiple(target: &mut [u64], factor: u64, vector: &[u64], modulus: Modulus) {
    if factor != 0 {
        target
            .iter_mut()
            .zip(vector)
            .for_each(|(t, &v)| *t = modulus.add(*t, modulus.mul(factor, v)));
    }
}

/// Normal forms of monomials modulo a prime.
struct NormalForms<'a> {
    graded: &'a Graded,
    modulus: Modulus,
    /// For each member, the coefficients that its head equals.
    tails: Vec<Rc<[u64]>>,
    standard: FxHashMap<&'a [u64], usize>,
    known: FxHashMap<Exponents, Rc<[u64]>>,
    steps: usize,
}

impl NormalForms<'_> {
    /// Adds `factor` times the normal form of a monomial.
    fn accumulate(&mut self, sum: &mut [u64], factor: u64, monomial: Exponents) {
        self.steps += 1;
        if let Some(&i) = self.standard.get(&monomial[..]) {
            sum[i] = self.modulus.add(sum[i], factor);
            return;
        }
        let form = self.known.get(&monomial).cloned().unwrap_or_else(|| {
            let dividing = self
                .graded
                .members
                .iter()
                .zip(&self.tails)
                .filter(|(m, _)| divides(&m[0].1, &monomial));
            let (member, tail) = dividing
                .max_by_key(|(m, _)| m[0].1.iter().sum::<u64>())
                .expect("it is not standard");
            let mut form = vec![0; sum.len()];
            for ((_, exponents), &c) in member[1..].iter().zip(tail.clone().iter()) {
                let shifted =
                    exponents.iter().zip(&monomial).zip(&member[0].1).map(|((e, m), h)| e + m - h);
                with_stack(|| self.accumulate(&mut form, c, shifted.collect()));
            }
            self.known.entry(monomial).or_insert(form.into()).clone()
        });
        add_multiple(sum, factor, &form, self.modulus);
    }
}

impl Graded {
    fn lexicographic(&self, modulus: Modulus) -> Option<Lexicographic> {
        let tail = |member: &Vec<(Integer, Exponents)>| {
            let factor = modulus.sub(0, modulus.inverse(member[0].0.residue(modulus))?);
            Some(member[1..].iter().map(|(c, _)| modulus.mul(c.residue(modulus), factor)).collect())
        };
        let tails = self.members.iter().map(tail).collect::<Option<_>>()?;
        let standard = self.standard.iter().map(Vec::as_slice).zip(0..).collect();
        let mut forms = NormalForms {
            graded: self,
            modulus,
            tails,
            standard,
            known: FxHashMap::default(),
            steps: 0,
        };
        let (size, one) = (self.standard.len(), self.standard.first()?);
        let mut result = Lexicographic { standard: Vec::new(), members: Vec::new(), steps: 0 };
        // Each row is a pivot, a normal form, and the combination of monomials that has that form.
        let mut rows: Vec<(usize, Vec<u64>)> = Vec::new();
        let mut vectors: Vec<Vec<u64>> = Vec::new();
        let mut open = BTreeMap::from([(one.clone(), None::<(usize, usize)>)]);
        while let Some((monomial, origin)) = open.pop_first() {
            if result.members.iter().any(|(head, _)| divides(head, &monomial)) {
                continue;
            }
            let mut vector = vec![0; size];
            match origin {
                None => vector[0] = 1,
                Some((parent, var)) => {
                    for (&c, m) in
                        vectors[parent].iter().zip(&self.standard).filter(|(c, _)| **c != 0)
                    {
                        forms.accumulate(&mut vector, c, times(m, var));
                    }
                }
            }
            let mut row = [&vector[..], &vec![0; size]].concat();
            for (pivot, other) in &rows {
                let factor = modulus.sub(0, row[*pivot]);
                add_multiple(&mut row, factor, other, modulus);
            }
            let Some(pivot) = row[..size].iter().position(|&c| c != 0) else {
                result.members.push((monomial, row.split_off(size)));
                continue;
            };
            row[size + rows.len()] = 1;
            let inverse = modulus.inverse(row[pivot])?;
            open.extend((0..one.len()).map(|var| (times(&monomial, var), Some((rows.len(), var)))));
            rows.push((pivot, row.into_iter().map(|c| modulus.mul(c, inverse)).collect()));
            vectors.push(vector);
            result.standard.push(monomial);
        }
        result.steps = forms.steps;
        Some(result)
    }
}

impl Lexicographic {
    /// The monic polynomial of `t`, lowest first, without its leading 1.
    fn eliminant(&self, t: usize) -> &[u64] {
        let (head, tail) =
            self.members.iter().find(|(head, _)| head[t] > 0).expect("t has a polynomial");
        &tail[..head[t] as usize]
    }

    /// The monomials of a member and its multiples by powers of `t`, in runs of those powers.
    fn support(&self, member: usize, t: usize) -> Vec<Exponents> {
        let (head, degree) = (&self.members[member].0, self.eliminant(t).len() as u64);
        let with_power = |monomial: &Exponents, power| {
            let mut monomial = monomial.clone();
            monomial[t] = power;
            monomial
        };
        let stems: BTreeSet<_> =
            self.standard.iter().chain([head]).map(|m| with_power(m, 0)).collect();
        stems.iter().flat_map(|stem| (0..=degree).map(|power| with_power(stem, power))).collect()
    }

    /// A member, and its multiple by the derivative of the eliminant, which is mostly far smaller.
    fn forms(&self, member: usize, t: usize, modulus: Modulus) -> Vec<Vec<u64>> {
        let ((head, tail), eliminant) = (&self.members[member], self.eliminant(t));
        let coefficient = |m: &Exponents| {
            self.standard.binary_search(m).map_or(u64::from(m == head), |i| tail[i])
        };
        let monic: Vec<_> = self.support(member, t).iter().map(coefficient).collect();
        let degree = eliminant.len();
        if head[t] > 0 || head[t + 1..].iter().any(|&e| e > 0) {
            return vec![monic];
        }
        let scale = |run: &[u64]| {
            let mut product = vec![0; degree + 1];
            for power in (1..=degree).rev() {
                product.rotate_right(1);
                let top = std::mem::take(&mut product[degree]);
                add_multiple(&mut product, modulus.sub(0, top), eliminant, modulus);
                add_multiple(
                    &mut product,
                    modulus.mul(power as u64, *eliminant.get(power).unwrap_or(&1)),
                    run,
                    modulus,
                );
            }
            product
        };
        let scaled = monic.chunks(degree + 1).flat_map(scale).collect();
        vec![monic, scaled]
    }
}

/// Exact normal forms of the powers of `t`, each over a denominator.
struct Powers<'a> {
    ring: &'a OrderedRing,
    basis: Vec<&'a OrderedPoly>,
    t: usize,
    meter: &'a Meter<'a>,
    table: Vec<(OrderedPoly, Integer)>,
}

impl Powers<'_> {
    fn extend_to(&mut self, power: usize) -> Metered<()> {
        let one = vec![0; self.ring.nvars];
        while self.table.len() <= power {
            let Some((last, denominator)) = self.table.last() else {
                self.table.push((self.ring.poly([(Integer::one(), one.clone())]), Integer::one()));
                continue;
            };
            let (mut next, scale) = divide(
                &last.mul_term(Integer::one(), times(&one, self.t)),
                &self.basis,
                self.meter,
            )?;
            let denominator = denominator * &scale;
            let common = next.remove_content(&denominator);
            self.table.push((next, denominator.div_exact(&common)));
        }
        Ok(())
    }

    /// Requires the table to reach the powers in the terms.
    fn reduces_to_zero(&self, terms: &[(Integer, Exponents)]) -> Metered<bool> {
        let t = self.t;
        let common = terms
            .iter()
            .fold(Integer::one(), |common, (_, m)| common.lcm(&self.table[m[t] as usize].1));
        let mut sum = self.ring.poly([]);
        for (coefficient, monomial) in terms {
            let (mut stem, (form, denominator)) =
                (monomial.clone(), &self.table[monomial[t] as usize]);
            stem[t] = 0;
            let factor = coefficient * &common.div_exact(denominator);
            let limbs = [factor.bits(), form.height_bits()].map(|bits| (bits / 64 + 1) as f64);
            self.meter.charge(
                (form.len() as f64
                    * (50.0 + crate::algebra::cost::integer_product(limbs[0], limbs[1])))
                    as u64,
            )?;
            sum = sum.add(&form.mul_term(factor, stem));
        }
        sum.remove_content(&Integer::zero());
        Ok(divide(&sum, &self.basis, self.meter)?.0.is_zero())
    }
}
