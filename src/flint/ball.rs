//! Complex balls. Each result holds the exact one; `bits` is the working precision.

use std::mem::MaybeUninit;

use flint3_sys as sys;
use num_traits::Zero;

use super::Integer;

#[repr(transparent)]
pub struct Ball(sys::acb_struct);

macro_rules! function {
    ($name:ident, $function:ident $(, $other:ident)?) => {
        pub fn $name(&self, $($other: &Self,)? bits: i64) -> Self {
            Self::build(|r| unsafe { sys::$function(r, &self.0, $(&$other.0,)? bits) })
        }
    };
}

impl Ball {
    fn build(set: impl FnOnce(*mut sys::acb_struct)) -> Self {
        let mut raw = MaybeUninit::zeroed();
        unsafe { sys::acb_init(raw.as_mut_ptr()) };
        let mut result = Self(unsafe { raw.assume_init() });
        set(&mut result.0);
        result
    }

    pub fn integer(n: &Integer) -> Self {
        Self::build(|r| unsafe { sys::acb_set_fmpz(r, &n.0) })
    }

    function!(add, acb_add, other);
    function!(mul, acb_mul, other);
    function!(div, acb_div, other);
    function!(sqrt, acb_sqrt);
    function!(exp, acb_exp);
    function!(log, acb_log);
    function!(sin, acb_sin);
    function!(cos, acb_cos);

    pub fn pow(&self, exponent: u32, bits: i64) -> Self {
        Self::build(|r| unsafe { sys::acb_pow_ui(r, &self.0, exponent.into(), bits) })
    }

    pub fn conjugate(&self) -> Self {
        Self::build(|r| unsafe { sys::acb_conj(r, &self.0) })
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        unsafe { sys::acb_overlaps(&self.0, &other.0) != 0 }
    }

    pub fn may_be_zero(&self) -> bool {
        unsafe { sys::acb_contains_zero(&self.0) != 0 }
    }

    /// Whether its imaginary part is exactly zero.
    pub fn is_real(&self) -> bool {
        unsafe { sys::acb_is_real(&self.0) != 0 }
    }

    /// For a number that is known to be real.
    pub fn real_part(&self) -> Self {
        Self::build(|r| unsafe { sys::acb_set_arb(r, &self.0.real) })
    }

    /// Real and imaginary parts of a Gaussian integer at a distance below 1, if the ball is small.
    pub fn rounded(&self, bits: i64) -> Option<[Integer; 2]> {
        let round = |part: &sys::arb_struct| unsafe {
            let is_small = sys::arb_is_finite(part) != 0
                && sys::mag_cmp_2exp_si(&part.rad, -3) <= 0
                && sys::arf_cmpabs_2exp_si(&part.mid, bits) <= 0;
            is_small.then(|| {
                let mut nearest = Integer::zero();
                sys::arf_get_fmpz(&mut nearest.0, &part.mid, sys::arf_rnd_t_ARF_RND_NEAR);
                nearest
            })
        };
        Some([round(&self.0.real)?, round(&self.0.imag)?])
    }

    /// Disjoint balls with one root each, of the polynomial with these coefficients, lowest first.
    /// `None` if the precision is too low to tell them apart, or to show that none is missing.
    pub fn roots(coefficients: &[Self], bits: i64) -> Option<Vec<Self>> {
        let (lead, lower) = coefficients.split_last().filter(|(lead, _)| !lead.may_be_zero())?;
        let zero = Self::integer(&Integer::zero());
        let mut roots = vec![zero; lower.len()];
        if let [constant] = lower {
            return Some(vec![constant.div(lead, bits).mul(&Self::integer(&(-1).into()), bits)]);
        }
        let (length, iterations) = (coefficients.len() as i64, 4 * lower.len() as i64 + bits);
        // SAFETY: `Ball` is a transparent `acb`, and there is room for every root.
        let isolated = lower.is_empty()
            || unsafe {
                let (found, given) = (roots.as_mut_ptr().cast(), coefficients.as_ptr().cast());
                sys::_acb_poly_find_roots(found, given, std::ptr::null(), length, iterations, bits)
                    == length - 1
            };
        isolated.then_some(roots)
    }

    /// Like [`Self::roots`], for a square-free integer polynomial of positive degree.
    pub fn roots_of_integers(coefficients: &[Integer], bits: i64) -> Vec<Self> {
        assert!(coefficients.len() > 1 && coefficients.last().is_some_and(|lead| !lead.is_zero()));
        let mut roots = vec![Self::integer(&Integer::zero()); coefficients.len() - 1];
        let length = coefficients.len() as i64;
        let poly = sys::fmpz_poly_struct {
            coeffs: coefficients.as_ptr().cast_mut().cast(),
            alloc: length,
            length,
        };
        // SAFETY: the polynomial only borrows the coefficients, which FLINT only reads.
        unsafe { sys::arb_fmpz_poly_complex_roots(roots.as_mut_ptr().cast(), &poly, 0, bits) };
        roots
    }
}

impl Clone for Ball {
    fn clone(&self) -> Self {
        Self::build(|r| unsafe { sys::acb_set(r, &self.0) })
    }
}

impl Drop for Ball {
    fn drop(&mut self) {
        unsafe { sys::acb_clear(&mut self.0) }
    }
}
