//! Polynomials as text.

use std::fmt::Write;

use num_traits::One;

use crate::flint::Integer;
use crate::poly::{Fraction, Poly, Var};
use crate::ranking::Ring;

/// How a notation writes the parts of a polynomial. The defaults suit programming languages.
pub trait Style {
    fn var(&self, printer: &Printer, var: &Var) -> String;

    fn times(&self) -> &str {
        "*"
    }

    fn write_natural(&self, text: &mut String, n: &Integer) {
        let _ = write!(text, "{n}");
    }

    fn write_exponent(&self, text: &mut String, exponent: u32) {
        let _ = write!(text, "^{exponent}");
    }

    /// Adds up the runs of a long sum. They are nested as a tree, since hosts recurse over a chain.
    fn join_runs(&self, mut runs: Vec<String>) -> String {
        while runs.len() > 1 {
            runs = runs.chunks(RUN).map(|part| format!("({})", part.join(") +\n("))).collect();
        }
        runs.concat()
    }
}

/// The number of terms in one run of a long sum.
const RUN: usize = 50;

/// The style of problem files.
struct Plain;

impl Style for Plain {
    fn var(&self, printer: &Printer, var: &Var) -> String {
        let ring = printer.ring;
        let name = &ring.symbol(var).name;
        if var.order() == 0 {
            return name.clone();
        }
        let repeated =
            |(k, &n): (usize, &u32)| std::iter::repeat_n(&ring.independent(k).name[..], n as usize);
        let by: Vec<_> = var.orders().iter().enumerate().flat_map(repeated).collect();
        format!("{name}[{}]", by.join(","))
    }

    fn join_runs(&self, runs: Vec<String>) -> String {
        chain(runs, " ")
    }
}

/// The runs as one flat sum, with `gap` before the sign of each.
pub fn chain(runs: Vec<String>, gap: &str) -> String {
    let append = |text: String, run: String| match run.strip_prefix('-') {
        Some(rest) => text + gap + "- " + rest,
        None => text + gap + "+ " + &run,
    };
    runs.into_iter().reduce(append).unwrap_or_default()
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    ring: &'a Ring,
    style: &'a dyn Style,
}

impl<'a> Printer<'a> {
    pub fn new(ring: &'a Ring, style: &'a dyn Style) -> Self {
        Self { ring, style }
    }

    pub fn plain(ring: &'a Ring) -> Self {
        Self::new(ring, &Plain)
    }

    pub fn var(&self, var: &Var) -> String {
        self.style.var(self, var)
    }

    pub fn times(&self) -> &str {
        self.style.times()
    }

    pub fn poly(&self, p: &Poly) -> String {
        if p.is_zero() {
            return "0".to_owned();
        }
        let names: Vec<_> = p.vars().iter().map(|var| self.var(var)).collect();
        let mut runs = vec![String::new(); p.len().div_ceil(RUN)];
        for (n, (coefficient, powers)) in p.raw().terms().enumerate() {
            let text = &mut runs[n / RUN];
            *text += match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let (mut powers, size) = (powers.peekable(), coefficient.abs());
            let mut separator = "";
            if !size.is_one() || powers.peek().is_none() {
                self.style.write_natural(text, &size);
                separator = self.times();
            }
            for (i, exponent) in powers {
                *text += std::mem::replace(&mut separator, self.times());
                *text += &names[i];
                if exponent > 1 {
                    self.style.write_exponent(text, exponent);
                }
            }
        }
        self.style.join_runs(runs)
    }

    /// In parentheses if it is a sum.
    pub fn factor(&self, p: &Poly) -> String {
        if p.len() > 1 { format!("({})", self.poly(p)) } else { self.poly(p) }
    }

    pub fn product(&self, factors: &[Poly]) -> String {
        match factors {
            [only] => self.poly(only),
            _ => factors.iter().map(|f| self.factor(f)).collect::<Vec<_>>().join(self.times()),
        }
    }

    pub fn fraction(&self, f: &Fraction) -> String {
        if f.denominator().is_one() {
            return self.poly(f.numerator());
        }
        let (top, bottom) = (self.factor(f.numerator()), self.poly(f.denominator()));
        if bottom.contains(['*', ' ']) {
            format!("{top}/({bottom})")
        } else {
            format!("{top}/{bottom}")
        }
    }
}
