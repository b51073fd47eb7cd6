//! Polynomials over the integers or a prime field, in graded reverse lexicographic order, for Gröbner bases.

use std::mem::MaybeUninit;
use std::sync::Arc;

use flint3_sys as sys;
use num_traits::Zero;

use super::{Integer, PrimeField};

/// A number of variables, variable 0 highest.
#[derive(Clone)]
pub struct OrderedRing {
    context: Arc<sys::fmpz_mpoly_ctx_struct>,
    pub nvars: usize,
    pub field: Option<PrimeField>,
}

pub struct OrderedPoly {
    raw: sys::fmpz_mpoly_struct,
    ring: OrderedRing,
}

// SAFETY: as for `Mpoly`; FLINT only reads the context.
unsafe impl Send for OrderedPoly {}
unsafe impl Sync for OrderedPoly {}

impl OrderedRing {
    pub fn new(nvars: usize) -> Self {
        Self::over(nvars, None)
    }

    pub fn over(nvars: usize, field: Option<PrimeField>) -> Self {
        let mut context = MaybeUninit::zeroed();
        unsafe {
            sys::fmpz_mpoly_ctx_init(
                context.as_mut_ptr(),
                nvars as _,
                sys::ordering_t_ORD_DEGREVLEX,
            );
            Self { context: Arc::new(context.assume_init()), nvars, field }
        }
    }

    fn build(
        &self,
        set: impl FnOnce(*mut sys::fmpz_mpoly_struct, *const sys::fmpz_mpoly_ctx_struct),
    ) -> OrderedPoly {
        let mut raw = MaybeUninit::zeroed();
        unsafe { sys::fmpz_mpoly_init(raw.as_mut_ptr(), &*self.context) };
        let mut result = OrderedPoly { raw: unsafe { raw.assume_init() }, ring: self.clone() };
        set(&mut result.raw, &*self.context);
        result.take_residues();
        result
    }

    /// The sum of terms in any order.
    pub fn poly(&self, terms: impl IntoIterator<Item = (Integer, Vec<u64>)>) -> OrderedPoly {
        self.build(|r, c| unsafe {
            for (coefficient, exponents) in terms {
                assert_eq!(exponents.len(), self.nvars);
                sys::fmpz_mpoly_push_term_fmpz_ui(r, &coefficient.0, exponents.as_ptr(), c);
            }
            sys::fmpz_mpoly_sort_terms(r, c);
            sys::fmpz_mpoly_combine_like_terms(r, c);
        })
    }
}

impl OrderedPoly {
    fn partner<'a>(&self, other: &'a Self) -> &'a sys::fmpz_mpoly_struct {
        assert!(Arc::ptr_eq(&self.ring.context, &other.ring.context), "operands are of one ring");
        &other.raw
    }

    fn take_residues(&mut self) {
        if let Some(field) = self.ring.field {
            let raw = &mut self.raw;
            unsafe {
                sys::_fmpz_vec_scalar_smod_fmpz(
                    raw.coeffs,
                    raw.coeffs,
                    raw.length,
                    &field.modulus().0,
                );
                sys::fmpz_mpoly_combine_like_terms(raw, &*self.ring.context);
            }
        }
    }

    pub fn len(&self) -> usize {
        self.raw.length as usize
    }

    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// Highest term first.
    pub fn coefficients(&self) -> &[Integer] {
        if self.is_zero() {
            return &[];
        }
        // SAFETY: `Integer` is a transparent `fmpz`.
        unsafe { std::slice::from_raw_parts(self.raw.coeffs.cast(), self.len()) }
    }

    pub fn exponents(&self, term: usize) -> Vec<u64> {
        assert!(term < self.len() && self.raw.bits <= 64);
        let mut exponents = vec![0; self.ring.nvars];
        unsafe {
            sys::fmpz_mpoly_get_term_exp_ui(
                exponents.as_mut_ptr(),
                &self.raw,
                term as _,
                &*self.ring.context,
            )
        };
        exponents
    }

    pub fn height_bits(&self) -> u64 {
        unsafe { sys::_fmpz_vec_max_bits(self.raw.coeffs, self.raw.length) }.unsigned_abs()
    }

    pub fn add(&self, other: &Self) -> Self {
        self.ring.build(|r, c| unsafe { sys::fmpz_mpoly_add(r, &self.raw, self.partner(other), c) })
    }

    pub fn mul_term(&self, coefficient: Integer, exponents: Vec<u64>) -> Self {
        let term = self.ring.poly([(coefficient, exponents)]);
        self.ring.build(|r, c| unsafe { sys::fmpz_mpoly_mul(r, &self.raw, &term.raw, c) })
    }

    /// Divides by the gcd of the coefficients and `common`, and gives that gcd.
    /// Over a prime field, the leading coefficient takes its place.
    pub fn remove_content(&mut self, common: &Integer) -> Integer {
        if let Some((field, lead)) = self.ring.field.zip(self.coefficients().first().cloned()) {
            *self = self.mul_term(field.inverse(&lead), vec![0; self.ring.nvars]);
            return lead;
        }
        let mut content = Integer::zero();
        unsafe {
            sys::_fmpz_vec_content_chained(
                &mut content.0,
                self.raw.coeffs,
                self.raw.length,
                &common.0,
            );
            if !content.is_zero() {
                sys::_fmpz_vec_scalar_divexact_fmpz(
                    self.raw.coeffs,
                    self.raw.coeffs,
                    self.raw.length,
                    &content.0,
                );
            }
        }
        content
    }

    /// `factor * self + other`.
    pub fn scaled_sum(mut self, factor: &Integer, other: &Self) -> Self {
        let (own, context) = (&raw mut self.raw, &*self.ring.context);
        unsafe {
            sys::fmpz_mpoly_scalar_mul_fmpz(own, own, &factor.0, context);
            sys::fmpz_mpoly_add(own, own, self.partner(other), context);
        }
        self.take_residues();
        self
    }
}

impl Clone for OrderedPoly {
    fn clone(&self) -> Self {
        self.ring.build(|r, c| unsafe { sys::fmpz_mpoly_set(r, &self.raw, c) })
    }
}

impl Drop for OrderedPoly {
    fn drop(&mut self) {
        unsafe { sys::fmpz_mpoly_clear(&mut self.raw, &*self.ring.context) }
    }
}
