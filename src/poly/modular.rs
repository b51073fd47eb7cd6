//! Polynomials and fractions over a prime field.

use super::{Fraction, Frame, Poly};
use crate::flint::PrimeField;

impl Poly {
    pub fn modulo(&self, field: PrimeField) -> Self {
        self.with_raw(field.residue(self.raw()))
    }

    /// The residue, divided by its leading coefficient.
    pub fn monic(&self, field: PrimeField) -> Self {
        let residue = self.modulo(field);
        residue.divided_by_lead_of(&residue, field)
    }

    fn divided_by_lead_of(&self, other: &Self, field: PrimeField) -> Self {
        let lead = other.raw().coefficients().first();
        lead.map_or_else(|| self.clone(), |lead| self.scale(&field.inverse(lead)).modulo(field))
    }

    /// The monic gcd and the two cofactors.
    pub fn gcd_modulo(&self, other: &Self, field: PrimeField) -> [Self; 3] {
        let frame = Frame::of([self, other]);
        field.gcd(&frame.embed(self), &frame.embed(other)).map(|raw| frame.extract(raw))
    }
}

impl Fraction {
    /// In lowest terms over the field, with a monic denominator; `None` if that is zero there.
    pub fn modulo(&self, field: PrimeField) -> Option<Self> {
        let [mut top, mut bottom] = [self.numerator(), self.denominator()].map(|p| p.modulo(field));
        if bottom.is_zero() {
            return None;
        }
        if !bottom.vars().is_empty() {
            [_, top, bottom] = top.gcd_modulo(&bottom, field);
        }
        Some(Self::new(&top.divided_by_lead_of(&bottom, field), &bottom.monic(field)))
    }
}
