//! Integer polynomials as representatives of polynomials over a prime field.

use std::mem::MaybeUninit;

use flint3_sys as sys;

use super::mpoly::with_context;
use super::{Integer, Mpoly};

/// The integers modulo a prime below 2^62. Residues are those of least magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField(u64);

type Context = sys::nmod_mpoly_ctx_struct;

struct Image<'a>(sys::nmod_mpoly_struct, &'a Context);

impl<'a> Image<'a> {
    fn zero(context: &'a Context) -> Self {
        let mut raw = MaybeUninit::zeroed();
        unsafe { sys::nmod_mpoly_init(raw.as_mut_ptr(), context) };
        Self(unsafe { raw.assume_init() }, context)
    }

    fn of(p: &Mpoly, context: &'a Context) -> Self {
        let mut image = Self::zero(context);
        for (coefficient, powers) in p.terms() {
            let mut exponents = vec![0; p.nvars.max(1)];
            powers.for_each(|(var, exponent)| exponents[var] = exponent.into());
            unsafe {
                let residue = sys::fmpz_fdiv_ui(&coefficient.0, context.mod_.n);
                if residue != 0 {
                    sys::nmod_mpoly_push_term_ui_ui(
                        &mut image.0,
                        residue,
                        exponents.as_ptr(),
                        context,
                    );
                }
            }
        }
        image
    }
}

impl Drop for Image<'_> {
    fn drop(&mut self) {
        unsafe { sys::nmod_mpoly_clear(&mut self.0, self.1) }
    }
}

impl PrimeField {
    pub fn new(prime: u64) -> Option<Self> {
        (prime < 1 << 62 && unsafe { sys::n_is_prime(prime) } != 0).then_some(Self(prime))
    }

    pub fn prime(self) -> u64 {
        self.0
    }

    pub(super) fn modulus(self) -> Integer {
        (self.0 as i64).into()
    }

    /// Requires that the prime does not divide `n`.
    pub fn inverse(self, n: &Integer) -> Integer {
        let residue = unsafe { sys::fmpz_fdiv_ui(&n.0, self.0) };
        assert!(residue != 0, "the number is a unit");
        (unsafe { sys::n_invmod(residue, self.0) } as i64).into()
    }

    pub fn residue(self, p: &Mpoly) -> Mpoly {
        let (mut residue, modulus) = (p.clone(), self.modulus());
        let raw = &mut residue.raw;
        with_context(p.nvars, |c| unsafe {
            sys::_fmpz_vec_scalar_smod_fmpz(raw.coeffs, raw.coeffs, raw.length, &modulus.0);
            sys::fmpz_mpoly_combine_like_terms(raw, c);
        });
        residue
    }

    fn with_context<T>(self, nvars: usize, f: impl FnOnce(&Context) -> T) -> T {
        let mut context = MaybeUninit::<Context>::zeroed();
        // Such a context owns no memory.
        unsafe {
            let lex = sys::ordering_t_ORD_LEX;
            sys::nmod_mpoly_ctx_init(context.as_mut_ptr(), nvars.max(1) as _, lex, self.0);
            f(context.assume_init_ref())
        }
    }

    fn lift(self, nvars: usize, image: &sys::nmod_mpoly_struct, context: &Context) -> Mpoly {
        let term = |i: i64| {
            let mut exponents = vec![0; nvars.max(1)];
            let coefficient = unsafe {
                sys::nmod_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), image, i, context);
                sys::nmod_mpoly_get_term_coeff_ui(image, i, context)
            };
            let powers = exponents.into_iter().map(|e| e as u32).enumerate();
            (Integer::from(coefficient as i64), powers.filter(|&(_, e)| e > 0).collect::<Vec<_>>())
        };
        let terms: Vec<_> = (0..image.length).map(term).collect();
        let largest = terms.iter().flat_map(|(_, powers)| powers).map(|&(_, e)| e).max();
        self.residue(&Mpoly::from_terms(nvars, largest.unwrap_or(0), terms.into_iter()))
    }

    /// The monic gcd of `a` and `b`, and their cofactors.
    pub fn gcd(self, a: &Mpoly, b: &Mpoly) -> [Mpoly; 3] {
        assert_eq!(a.nvars, b.nvars);
        self.with_context(a.nvars, |c| {
            let operands = [a, b].map(|p| Image::of(p, c));
            let [mut gcd, mut of_a, mut of_b] = [(); 3].map(|()| Image::zero(c));
            let [left, right] = [&operands[0].0, &operands[1].0];
            let done = unsafe {
                sys::nmod_mpoly_gcd_cofactors(&mut gcd.0, &mut of_a.0, &mut of_b.0, left, right, c)
            };
            assert!(done != 0, "FLINT computes the gcd");
            [gcd, of_a, of_b].map(|image| self.lift(a.nvars, &image.0, c))
        })
    }

    /// The monic irreducible factors with their multiplicities.
    pub fn factor(self, p: &Mpoly) -> Vec<(Mpoly, u32)> {
        self.with_context(p.nvars, |c| unsafe {
            let mut found = MaybeUninit::<sys::nmod_mpoly_factor_struct>::zeroed();
            sys::nmod_mpoly_factor_init(found.as_mut_ptr(), c);
            let done = sys::nmod_mpoly_factor(found.as_mut_ptr(), &Image::of(p, c).0, c);
            let list = found.assume_init_mut();
            let take = |i| {
                (
                    self.lift(p.nvars, &*list.poly.add(i), c),
                    sys::fmpz_get_ui(list.exp.add(i)) as u32,
                )
            };
            let factors = (0..list.num as usize).map(take).collect();
            sys::nmod_mpoly_factor_clear(list, c);
            assert!(done != 0, "FLINT factors the polynomial");
            factors
        })
    }
}
