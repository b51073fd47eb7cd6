//! Guessing rational numbers from their images modulo primes. Callers prove what they guess.

use num_traits::One;

use super::cost;
use super::parallel::spread;
use crate::control::{Meter, Metered};
use crate::flint::{Crt, Integer, Modulus};

/// A guess needs so many bits less than the modulus has.
const MARGIN_BITS: u64 = 24;

/// For each wanted vector, images of forms of it that would serve equally well.
pub type Images = Vec<Vec<Vec<u64>>>;

/// An integer multiple of each wanted vector, in the form that is guessed first.
///
/// Gives up at `max_primes`, or if `image`, which costs `work`, fails or changes its shape.
pub fn lift(
    max_primes: usize,
    work: u64,
    meter: &Meter,
    image: impl Fn(Modulus) -> Option<Images> + Sync + Send,
) -> Metered<Option<Vec<Vec<Integer>>>> {
    let shape = |images: &Images| images.iter().flatten().map(Vec::len).collect::<Vec<_>>();
    let (mut all, mut found): (Vec<Images>, Vec<Option<Vec<Integer>>>) = (Vec::new(), Vec::new());
    while all.len() < max_primes {
        let moduli = Modulus::first((all.len() * 3 / 2 + 1).min(max_primes));
        let fresh = &moduli[all.len()..];
        let work = work.saturating_mul(fresh.len() as u64);
        meter.charge(work)?;
        for images in spread(fresh, work, |&modulus| image(modulus)) {
            match images {
                Some(images) if all.first().is_none_or(|first| shape(first) == shape(&images)) => {
                    all.push(images)
                }
                _ => return Ok(None),
            }
        }
        found.resize(all[0].len(), None);
        let mut crt = Crt::new(&moduli);
        for (i, slot) in found.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
            for form in 0..all[0][i].len() {
                if slot.is_none() {
                    *slot = guess(
                        &all.iter().map(|images| &images[i][form][..]).collect::<Vec<_>>(),
                        &mut crt,
                        meter,
                    )?;
                }
            }
        }
        if found.iter().all(Option::is_some) {
            return Ok(found.into_iter().collect());
        }
    }
    Ok(None)
}

/// The entries share most of their denominators, so few need a reconstruction of their own.
fn guess(images: &[&[u64]], crt: &mut Crt, meter: &Meter) -> Metered<Option<Vec<Integer>>> {
    let (modulus, limbs) = (crt.product(), images.len() as f64);
    let product = cost::integer_product(limbs, limbs) as u64;
    let mut denominator = Integer::one();
    let mut entries = Vec::new();
    for i in 0..images[0].len() {
        meter.charge(100 + 8 * product)?;
        let residues: Vec<_> = images.iter().map(|image| image[i]).collect();
        let mut top = (&crt.combine(&residues) * &denominator).balanced_modulo(&modulus);
        if top.bits() + MARGIN_BITS > modulus.bits() {
            meter.charge(500 + 20 * product)?;
            let small =
                |(a, b): &(Integer, Integer)| a.bits() + b.bits() + MARGIN_BITS <= modulus.bits();
            let Some((numerator, factor)) = top.rational_modulo(&modulus).filter(small) else {
                return Ok(None);
            };
            (top, denominator) = (numerator, &denominator * &factor);
        }
        entries.push((top, denominator.clone()));
    }
    Ok(Some(entries.into_iter().map(|(top, own)| top * denominator.div_exact(&own)).collect()))
}
