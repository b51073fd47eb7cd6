//! Buchberger's algorithm over the integers, degree by degree, with Gebauer and Möller's criteria.

use num_traits::Zero;

use super::{combination_cost, divide, divides, f4, order_key};
use crate::algebra::parallel::spread;
use crate::control::{Meter, Metered};
use crate::flint::{Integer, OrderedPoly};

/// The S-polynomials that are reduced exactly.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pairs {
    All,
    /// Those that are not 0 modulo a prime. The members still lie in the ideal, but after an unlucky
    /// prime some are missing.
    Promising,
}

struct Member {
    poly: OrderedPoly,
    head: Vec<u64>,
    /// Whether no other member's head divides this one's.
    active: bool,
}

enum Source {
    Generator(OrderedPoly),
    Pair(usize, usize),
}

struct Candidate {
    source: Source,
    head: Vec<u64>,
}

struct State<'a> {
    members: Vec<Member>,
    candidates: Vec<Candidate>,
    meter: &'a Meter<'a>,
}

fn degree(monomial: &[u64]) -> u64 {
    monomial.iter().sum()
}

fn lcm(a: &[u64], b: &[u64]) -> Vec<u64> {
    a.iter().zip(b).map(|(m, n)| *m.max(n)).collect()
}

/// The work of reducing `p`, if each term takes one step.
fn reduction_guess(p: &OrderedPoly) -> u64 {
    if p.is_zero() { 0 } else { combination_cost(p, 0, p).saturating_mul(p.len() as u64) }
}

/// The reduced Gröbner basis, with primitive members.
pub fn basis(
    generators: Vec<OrderedPoly>,
    pairs: Pairs,
    meter: &Meter,
) -> Metered<Vec<OrderedPoly>> {
    let candidate =
        |p: OrderedPoly| Candidate { head: p.exponents(0), source: Source::Generator(p) };
    let candidates = generators.into_iter().filter(|p| !p.is_zero()).map(candidate).collect();
    let mut state = State { members: Vec::new(), candidates, meter };
    while let Some(lowest) = state.candidates.iter().map(|next| degree(&next.head)).min() {
        meter.charge(100 * state.candidates.len() as u64)?;
        let mut batch: Vec<_> =
            state.candidates.extract_if(.., |next| degree(&next.head) == lowest).collect();
        batch.sort_by_cached_key(|next| order_key(&next.head));
        let row = |next: Candidate| match next.source {
            Source::Generator(p) => Ok(p),
            Source::Pair(i, j) => state.s_polynomial(i, j, &next.head),
        };
        let rows: Vec<_> = batch.into_iter().map(row).collect::<Metered<_>>()?;
        let wanted = match pairs {
            Pairs::All => vec![true; rows.len()],
            Pairs::Promising => f4::independent(&rows, &state.divisors(None), meter)?,
        };
        let rows: Vec<_> = rows
            .into_iter()
            .zip(wanted)
            .filter_map(|(row, wanted)| wanted.then_some(row))
            .collect();
        let work = rows.iter().map(reduction_guess).fold(0, u64::saturating_add);
        for row in spread(&rows, work, |row| state.reduce(row, None)) {
            // Members of this degree have come in since.
            let poly = state.reduce(&row?, None)?;
            if !poly.is_zero() {
                state.admit(Member { head: poly.exponents(0), poly, active: true })?;
            }
        }
    }
    Ok(state.members.into_iter().filter(|member| member.active).map(|member| member.poly).collect())
}

impl State<'_> {
    fn s_polynomial(&self, i: usize, j: usize, head: &[u64]) -> Metered<OrderedPoly> {
        self.meter.charge(combination_cost(&self.members[i].poly, 0, &self.members[j].poly))?;
        let [a, b] = [i, j].map(|k| &self.members[k].poly.coefficients()[0]);
        let common = a.gcd(b);
        let lifted = |k: usize, factor: Integer| {
            let shift = head.iter().zip(&self.members[k].head).map(|(m, n)| m - n).collect();
            self.members[k].poly.mul_term(factor, shift)
        };
        Ok(lifted(i, b.div_exact(&common)).add(&lifted(j, -&a.div_exact(&common))))
    }

    /// The active members, smallest first.
    fn divisors(&self, except: Option<usize>) -> Vec<&OrderedPoly> {
        let usable = self
            .members
            .iter()
            .enumerate()
            .filter(|&(i, member)| member.active && Some(i) != except);
        let mut divisors: Vec<_> = usable.map(|(_, member)| &member.poly).collect();
        divisors.sort_by_cached_key(|divisor| divisor.len() as u64 * (64 + divisor.height_bits()));
        divisors
    }

    fn reduce(&self, p: &OrderedPoly, except: Option<usize>) -> Metered<OrderedPoly> {
        let mut remainder = divide(p, &self.divisors(except), self.meter)?.0;
        remainder.remove_content(&Integer::zero());
        Ok(remainder)
    }

    fn admit(&mut self, new: Member) -> Metered<()> {
        let (index, members) = (self.members.len(), &self.members);
        self.meter
            .charge((20 * members.len() * members.len() + 60 * self.candidates.len()) as u64)?;
        self.candidates.retain(|Candidate { source, head, .. }| match *source {
            Source::Pair(i, j) => {
                !divides(&new.head, head)
                    || [i, j].iter().any(|&k| lcm(&members[k].head, &new.head) == *head)
            }
            Source::Generator(_) => true,
        });
        let partners = members.iter().enumerate().filter(|(_, member)| member.active);
        let pairs: Vec<_> = partners.map(|(i, member)| (i, lcm(&member.head, &new.head))).collect();
        let coprime = |(i, head): &(usize, Vec<u64>)| {
            degree(head) == degree(&members[*i].head) + degree(&new.head)
        };
        for pair @ (i, head) in &pairs {
            let covers = |other: &(usize, Vec<u64>)| {
                divides(&other.1, head) && (other.1 != *head || other.0 < *i || coprime(other))
            };
            if !coprime(pair) && !pairs.iter().any(covers) {
                self.candidates
                    .push(Candidate { source: Source::Pair(*i, index), head: head.clone() });
            }
        }
        let head = new.head.clone();
        self.members.iter_mut().for_each(|member| member.active &= !divides(&head, &member.head));
        self.members.push(new);
        // Reduced tails keep the coefficients small.
        let (mut stale, mut work) = (Vec::new(), 0u64);
        for i in 0..index {
            let Member { poly, active, .. } = &self.members[i];
            self.meter.charge(if *active { 50 * poly.len() as u64 } else { 0 })?;
            if *active && (1..poly.len()).any(|term| divides(&head, &poly.exponents(term))) {
                stale.push(i);
                work =
                    work.saturating_add(4 * combination_cost(poly, 0, &self.members[index].poly));
            }
        }
        let reduced = spread(&stale, work, |&i| self.reduce(&self.members[i].poly, Some(i)));
        for (i, poly) in stale.into_iter().zip(reduced) {
            self.members[i].poly = poly?;
        }
        Ok(())
    }
}
