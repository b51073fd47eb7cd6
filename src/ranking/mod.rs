//! The differential polynomial ring: its symbols, their order and its coefficient field.

mod derive;
pub mod janet;
mod order;
mod transfer;

use rustc_hash::FxHashMap;

use crate::flint::PrimeField;
use crate::poly::{Fraction, GROUND_LEVEL, Poly, Var};
pub use order::{DerivationOrder, Row, block_rows, check_rows, diagonalize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The unknown with this column in the ranking's rows.
    Unknown(usize),
    /// An unknown below all others, whose derivatives vanish.
    Constant,
    /// The independent variable of this derivation.
    Independent(usize),
    Parameter,
    /// An arbitrary given function; its derivatives are independent coefficients.
    Function,
    /// A coefficient with declared derivatives and perhaps a minimal polynomial.
    Generator,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub role: Role,
    /// For each derivation, whether it makes a new variable of the symbol.
    pub arguments: Vec<bool>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ring {
    derivations: usize,
    rows: Vec<Row>,
    symbols: Vec<Symbol>,
    by_name: FxHashMap<String, usize>,
    /// The non-zero derivatives of generators, by symbol and derivation.
    generator_derivatives: FxHashMap<(usize, usize), Fraction>,
    /// Lowest first; each is irreducible over the field of those before it.
    minimal_polynomials: Vec<Poly>,
    /// Only in a ring without derivations and generators.
    pub prime_field: Option<PrimeField>,
}

impl Ring {
    pub fn new(derivations: usize, rows: Vec<Row>) -> Self {
        Self { derivations, rows, ..Self::default() }
    }

    /// Adds a symbol with a new name.
    pub fn declare(&mut self, symbol: Symbol) -> Var {
        let index = self.symbols.len();
        assert!(self.by_name.insert(symbol.name.clone(), index).is_none());
        self.symbols.push(symbol);
        self.base(index)
    }

    pub fn set_derivative(&mut self, generator: &Var, k: usize, value: Fraction) {
        if !value.is_zero() {
            self.generator_derivatives.insert((generator.symbol(), k), value);
        }
    }

    pub fn add_minimal_polynomial(&mut self, p: Poly) {
        self.minimal_polynomials.push(p);
    }

    pub fn minimal_polynomials(&self) -> &[Poly] {
        &self.minimal_polynomials
    }

    pub fn minimal_polynomial(&self, var: &Var) -> Option<&Poly> {
        self.minimal_polynomials.iter().find(|p| p.main_var() == var)
    }

    pub fn characteristic(&self) -> Option<u64> {
        self.prime_field.map(PrimeField::prime)
    }

    /// `p` with its coefficients reduced by the characteristic.
    pub fn residue(&self, p: Poly) -> Poly {
        self.prime_field.map(|field| p.modulo(field)).unwrap_or(p)
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn derivations(&self) -> usize {
        self.derivations
    }

    pub fn is_differential(&self) -> bool {
        self.derivations > 0
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn symbol(&self, var: &Var) -> &Symbol {
        &self.symbols[var.symbol()]
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// The undifferentiated unknowns and constants, as declared.
    pub fn unknowns(&self) -> Vec<Var> {
        (0..self.symbols.len()).map(|s| self.base(s)).filter(|var| !var.is_ground()).collect()
    }

    /// Independent variables are the first symbols.
    pub fn independent(&self, k: usize) -> &Symbol {
        &self.symbols[k]
    }

    pub fn base(&self, symbol: usize) -> Var {
        self.var(symbol, &vec![0; self.derivations])
    }

    /// The derivative of a symbol, or `None` if it is by a variable that is not an argument.
    pub fn jet(&self, symbol: usize, orders: &[u32]) -> Option<Var> {
        let mut pairs = orders.iter().zip(&self.symbols[symbol].arguments);
        pairs.all(|(&n, &argument)| n == 0 || argument).then(|| self.var(symbol, orders))
    }

    /// The next derivative of a variable, or `None` if `k` is not among its arguments.
    pub fn shift(&self, var: &Var, k: usize) -> Option<Var> {
        self.symbol(var).arguments[k].then(|| {
            let mut orders = var.orders().to_vec();
            orders[k] += 1;
            self.var(var.symbol(), &orders)
        })
    }

    fn var(&self, symbol: usize, orders: &[u32]) -> Var {
        let position = symbol as i64;
        let key = match self.symbols[symbol].role {
            Role::Unknown(column) => {
                let values = self.rows.iter().map(|row| row.value(column, orders));
                std::iter::once(GROUND_LEVEL + 2).chain(values).collect()
            }
            Role::Constant => vec![GROUND_LEVEL + 1, -position],
            // Later generators rank higher, so that each leads its minimal polynomial.
            Role::Generator => vec![GROUND_LEVEL, 3, position],
            Role::Function => {
                let counts = orders.iter().map(|&n| i64::from(n));
                [GROUND_LEVEL, 2, counts.clone().sum(), -position]
                    .into_iter()
                    .chain(counts)
                    .collect()
            }
            Role::Independent(_) => vec![GROUND_LEVEL, 1, -position],
            Role::Parameter => vec![GROUND_LEVEL, 0, -position],
        };
        Var::new(key, symbol, orders)
    }
}
