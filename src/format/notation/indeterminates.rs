//! Polynomials for a host's polynomial ring, where each derivative and function value needs a name.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Listing;
use super::names::{Naming, legend};
use crate::format::print::{Printer, Style};
use crate::poly::{Poly, Var};

/// Singular, also inside Sage, allows higher exponents only on request.
pub const SMALL_DEGREE: u64 = 32_767;
/// From here on, its prime fields take no parameters.
pub const SMALL_PRIME_BOUND: u64 = 1 << 29;

pub struct Indeterminates {
    names: FxHashMap<Var, String>,
    pub legend: Vec<String>,
    /// The unknowns and their derivatives, highest first.
    pub unknowns: Vec<String>,
    /// The coefficients without a minimal polynomial, lowest first.
    pub transcendental: Vec<String>,
    /// The others with their minimal polynomials, lowest first.
    pub algebraic: Vec<(String, Poly)>,
    /// No condition has a higher total degree.
    pub degree_bound: u64,
}

impl Indeterminates {
    pub fn new(listing: &Listing, naming: &Naming) -> Self {
        let (ring, plain) = (listing.ring(), Printer::plain(listing.ring()));
        let fibres = listing.systems.iter().flat_map(|system| system.fibres.values());
        let products = fibres
            .map(|fibre| &fibre.factors[..])
            .chain(ring.minimal_polynomials().iter().map(std::slice::from_ref));
        let occurring = products.clone().flatten().flat_map(Poly::vars).cloned();
        let vars: BTreeSet<_> = listing.bases().chain(occurring).collect();
        let wanted: Vec<_> = vars.iter().map(|var| plain.var(var)).collect();
        let given = naming.assign(&wanted);
        let legend = legend(&wanted, &given);
        let names: FxHashMap<_, _> = vars.iter().cloned().zip(given).collect();
        let name = |var: &Var| names[var].clone();
        let is_transcendental =
            |var: &&Var| var.is_ground() && ring.minimal_polynomial(var).is_none();
        let degree = |p: &Poly| p.degrees().iter().copied().map(u64::from).sum::<u64>();
        let tower = ring.minimal_polynomials().iter();
        Self {
            unknowns: vars.iter().rev().filter(|var| !var.is_ground()).map(name).collect(),
            transcendental: vars.iter().filter(is_transcendental).map(name).collect(),
            algebraic: tower.map(|p| (name(p.main_var()), p.clone())).collect(),
            degree_bound: products
                .map(|factors| factors.iter().map(degree).sum())
                .max()
                .unwrap_or(0),
            names,
            legend,
        }
    }
}

impl Style for Indeterminates {
    fn var(&self, _: &Printer, var: &Var) -> String {
        self.names[var].clone()
    }
}
