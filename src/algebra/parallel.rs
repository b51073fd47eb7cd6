//! Independent parts of one step, on the threads that have no branch to work on.
//!
//! What is charged, and in which order, does not depend on the threads.

use rayon::prelude::*;

use super::cost;
use crate::control::{Meter, Metered};
use crate::flint::Mpoly;

/// Less work than this is not worth waking a thread.
const LEAST_SHARED_WORK: u64 = 1_000_000;

/// Maps on the threads of the current pool, if there is one and the work is worth it.
pub fn spread<T: Sync, U: Send>(
    items: &[T],
    work: u64,
    map: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    if work > LEAST_SHARED_WORK && rayon::current_thread_index().is_some() {
        items.par_iter().map(map).collect()
    } else {
        items.iter().map(map).collect()
    }
}

/// Each part times the factor.
pub fn multiples(parts: &[Mpoly], factor: &Mpoly, meter: &Meter) -> Metered<Vec<Mpoly>> {
    let work = total(parts.iter().filter(|p| !p.is_zero()).map(|p| cost::product(p, factor)));
    meter.charge(work)?;
    spread(parts, work, |part| meter.charge(0).map(|()| part.mul(factor))).into_iter().collect()
}

/// Each part over the divisor, which must divide it.
pub fn quotients(parts: &[Mpoly], divisor: &Mpoly, meter: &Meter) -> Metered<Vec<Mpoly>> {
    let reading = total(parts.iter().map(cost::pass));
    meter.charge(reading)?;
    let divide = |part: &Mpoly| {
        meter.charge(0).map(|()| part.checked_div(divisor).expect("the division is exact"))
    };
    let guess = reading.saturating_mul(divisor.len() as u64);
    let quotients: Vec<_> = spread(parts, guess, divide).into_iter().collect::<Metered<_>>()?;
    meter.charge(total(quotients.iter().map(|quotient| cost::product(quotient, divisor))))?;
    Ok(quotients)
}

fn total(works: impl Iterator<Item = u64>) -> u64 {
    works.fold(0, u64::saturating_add)
}
