//! Subresultant chains by Ducos' algorithm, with Lazard's step across degree gaps.

use super::cost::{self, div_exact, mul};
use super::division::scale;
use super::interpolate::Plan;
use super::parallel::{multiples, quotients};
use crate::control::{Meter, Metered};
use crate::flint::Mpoly;
use crate::poly::{Frame, Poly, Var};

/// Coefficients in the main variable, lowest first, the last one not zero.
type Dense = Vec<Mpoly>;

/// The regular subresultants of two polynomials below the degree of the second, by degree;
/// `None` where the chain is defective.
///
/// Wherever the initial of the first does not vanish, their gcd is the first of these whose initial
/// does not vanish, if there is one.
pub type Chain = Vec<Option<Poly>>;

/// Ducos' algorithm gets this share of the work of interpolation before it is given up.
const DUCOS_SHARE: u64 = 3;
/// Below this work, interpolation is not considered.
const SMALL_WORK: u64 = 100_000;

fn operands(p: &Poly, q: &Poly) -> (Frame, Dense, Dense) {
    assert!(p.main_var() == q.main_var() && p.main_degree() >= q.main_degree());
    let frame = Frame::of([p, q]);
    let (p, q) = (frame.embed(p).split(0), frame.embed(q).split(0));
    (frame, p, q)
}

fn assemble(frame: &Frame, s: &[Mpoly]) -> Poly {
    frame.extract(Mpoly::join(frame.len(), 0, s))
}

/// The whole chain, for one highest variable in which `p` has at least the degree of `q`.
pub fn chain(p: &Poly, q: &Poly, meter: &Meter) -> Metered<Chain> {
    meter.charge(4 * (cost::pass(p.raw()) + cost::pass(q.raw())))?;
    let (frame, p, q) = operands(p, q);
    let mut regular = vec![None; q.len() - 1];
    for s in ducos(p, q, meter)? {
        regular[s.len() - 1] = Some(assemble(&frame, &s));
    }
    Ok(regular)
}

/// The whole chain, unless it is cheaper to interpolate its members as they are needed.
pub fn cheap_chain(p: &Poly, q: &Poly, meter: &Meter) -> Metered<Option<Chain>> {
    if let Some(small) = meter.within(SMALL_WORK, || chain(p, q, meter))? {
        return Ok(Some(small));
    }
    let (_, dense_p, dense_q) = operands(p, q);
    let allowance =
        Plan::new(&dense_p, &dense_q, 0).map_or(u64::MAX, |plan| plan.work() / DUCOS_SHARE);
    meter.within(allowance, || chain(p, q, meter))
}

/// One member of the chain.
pub fn member(p: &Poly, q: &Poly, index: usize, meter: &Meter) -> Metered<Option<Poly>> {
    let (frame, dense_p, dense_q) = operands(p, q);
    match Plan::new(&dense_p, &dense_q, index).map(|plan| plan.run(meter)).transpose()?.flatten() {
        Some(s) => Ok((!s.is_empty()).then(|| assemble(&frame, &s))),
        None => Ok(chain(p, q, meter)?.swap_remove(index)),
    }
}

/// The determinant of the Sylvester matrix of `p` and `q` in `x`.
pub fn resultant(p: &Poly, q: &Poly, x: &Var, meter: &Meter) -> Metered<Poly> {
    let (m, n) = (p.degree(x), q.degree(x));
    if m < n {
        return resultant(q, p, x, meter).map(|r| if m % 2 == 1 && n % 2 == 1 { -&r } else { r });
    }
    if p.is_zero() || q.is_zero() {
        return Ok(Poly::zero());
    }
    if n == 0 {
        return Ok(q.with_raw(cost::pow(q.raw(), m as usize, meter)?));
    }
    let frame = Frame::of([p, q]);
    let dense = |f| frame.embed(f).split(frame.index(x));
    let last = ducos(dense(p), dense(q), meter)?.pop().filter(|last| last.len() == 1);
    Ok(last.map_or_else(Poly::zero, |mut last| frame.extract(last.remove(0))))
}

fn lead(p: &[Mpoly]) -> &Mpoly {
    p.last().expect("the polynomial is not zero")
}

fn trimmed(mut p: Dense) -> Dense {
    p.truncate(p.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
    p
}

/// The regular subresultants below `q`, highest first.
fn ducos(p: Dense, q: Dense, meter: &Meter) -> Metered<Vec<Dense>> {
    let mut principal = cost::pow(lead(&q), p.len() - q.len(), meter)?;
    let mut next = first_remainder(p, &q, meter)?;
    let mut chain: Vec<Dense> = Vec::new();
    while !next.is_empty() {
        let previous = chain.last().unwrap_or(&q);
        let regular = lazard(&next, &principal, previous.len() - next.len(), meter)?;
        next = match next.len() {
            1 => Vec::new(),
            _ => successor(previous, &next, &regular, &principal, meter)?,
        };
        principal = lead(&regular).clone();
        chain.push(regular);
    }
    Ok(chain)
}

/// The classical pseudo-remainder of `p` by `-q`.
fn first_remainder(mut p: Dense, q: &[Mpoly], meter: &Meter) -> Metered<Dense> {
    let negated = lead(q).neg();
    let mut multiplier = Mpoly::one(negated.nvars());
    for shift in (0..=p.len() - q.len()).rev() {
        scale(&mut p[shift..=shift], &multiplier, meter)?;
        let top = p.pop().expect("the window is full");
        scale(&mut p[shift..], &negated, meter)?;
        update(&mut p[shift..], Mpoly::add, &multiples(&q[..q.len() - 1], &top, meter)?);
        if shift > 0 {
            multiplier = mul(&multiplier, &negated, meter)?;
        }
    }
    Ok(trimmed(p))
}

/// `s * (lead(s) / principal)^(gap - 1)`, dividing at every step to stay small.
fn lazard(s: &[Mpoly], principal: &Mpoly, gap: usize, meter: &Meter) -> Metered<Dense> {
    if gap == 1 {
        return Ok(s.to_vec());
    }
    let step = |a: &Mpoly, b: &Mpoly| div_exact(&mul(a, b, meter)?, principal, meter);
    let mut factor = lead(s).clone();
    for bit in (0..(gap - 1).ilog2()).rev() {
        factor = step(&factor, &factor)?;
        if (gap - 1) >> bit & 1 == 1 {
            factor = step(&factor, lead(s))?;
        }
    }
    quotients(&multiples(s, &factor, meter)?, principal, meter)
}

/// The subresultant after `defective`, whose regular multiple is `regular`.
fn successor(
    previous: &[Mpoly],
    defective: &[Mpoly],
    regular: &[Mpoly],
    principal: &Mpoly,
    meter: &Meter,
) -> Metered<Dense> {
    let (d, e) = (previous.len() - 1, defective.len() - 1);
    let zero = Mpoly::zero(principal.nvars());
    let times_x = |h: &mut Dense| {
        h.insert(0, zero.clone());
        h.pop().expect("the degree is positive")
    };
    // `h` is `lead(regular) * x^j` modulo `defective`, and `sum` the same for the tail of `previous`.
    let mut h: Dense = regular[..e].iter().map(Mpoly::neg).collect();
    let mut sum = previous[..e].to_vec();
    scale(&mut sum, lead(regular), meter)?;
    for (j, coefficient) in previous.iter().enumerate().take(d).skip(e) {
        if j > e {
            let products = multiples(&defective[..e], &times_x(&mut h), meter)?;
            update(&mut h, Mpoly::sub, &quotients(&products, lead(defective), meter)?);
        }
        update(&mut sum, Mpoly::add, &multiples(&h, coefficient, meter)?);
    }
    let top = times_x(&mut h);
    update(&mut h, Mpoly::add, &quotients(&sum, lead(previous), meter)?);
    let mut whole = multiples(&h, lead(defective), meter)?;
    update(&mut whole, Mpoly::sub, &multiples(&defective[..e], &top, meter)?);
    let signed = if (d - e) % 2 == 0 { principal.neg() } else { principal.clone() };
    quotients(&whole, &signed, meter).map(trimmed)
}

fn update(targets: &mut [Mpoly], operation: fn(&Mpoly, &Mpoly) -> Mpoly, others: &[Mpoly]) {
    targets.iter_mut().zip(others).for_each(|(target, other)| *target = operation(target, other));
}
