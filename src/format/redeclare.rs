//! Scopes with other unknowns or more coefficients, made by rewriting the header.

use super::header::Document;
use super::{Scope, decode, parse_header};
use crate::error::{Error, Result};
use crate::ranking::{Role, Row, Symbol};

fn is_matrix(line: &str) -> bool {
    line.starts_with("ranking:") && line.contains([',', '[', '(', '{'])
}

impl Scope {
    fn declaration(&self, symbol: usize) -> String {
        let Symbol { name, arguments, .. } = &self.ring.symbols()[symbol];
        let own = (0..arguments.len()).filter(|&k| arguments[k]);
        let own: Vec<_> = own.map(|k| &self.ring.independent(k).name[..]).collect();
        if own.len() == arguments.len() {
            name.clone()
        } else {
            format!("{name}({})", own.join(", "))
        }
    }

    /// What follows `unknowns:`, with a last block of new names.
    fn blocks_text(&self, blocks: &[Vec<usize>], new: &[String]) -> String {
        let declared = |block: &Vec<usize>| block.iter().map(|&s| self.declaration(s)).collect();
        let blocks = blocks.iter().map(declared).chain([new.to_vec()]);
        let blocks: Vec<_> =
            blocks.filter(|block| !block.is_empty()).map(|block| block.join(", ")).collect();
        blocks.join(if self.ring.is_differential() || new.is_empty() { " >> " } else { ", " })
    }

    /// The scope with other blocks of its unknowns, and all else as it is.
    pub fn with_unknowns(&self, blocks: &[Vec<usize>]) -> Result<Self> {
        if self.header.lines().any(is_matrix) {
            return Err(Error::unsupported(
                "a matrix ranking has no blocks to rearrange; use `>>` and `weights:`",
            ));
        }
        let line = |line: &str| match line.starts_with("unknowns:") {
            true => format!("unknowns: {}\n", self.blocks_text(blocks, &[])),
            false => format!("{line}\n"),
        };
        parse_header(&self.header.lines().map(line).collect::<String>())
    }

    pub fn constants(&self) -> Vec<usize> {
        let symbols = self.ring.symbols();
        (0..symbols.len()).filter(|&s| symbols[s].role == Role::Constant).collect()
    }

    /// Other unknowns and constants over the same coefficients. Weights are dropped.
    fn redeclared(
        &self,
        unknowns: &str,
        constants: &[usize],
        matrix: Option<String>,
    ) -> Result<Self> {
        let mut header = String::new();
        for line in self.header.lines() {
            match line.split(':').next() {
                Some("unknowns" | "constants" | "weights") => {}
                Some("ranking") if matrix.is_some() || is_matrix(line) => {}
                _ => header += &format!("{line}\n"),
            }
        }
        header += &format!("unknowns: {unknowns}\n");
        if !constants.is_empty() {
            let names: Vec<_> =
                constants.iter().map(|&s| &self.ring.symbols()[s].name[..]).collect();
            header += &format!("constants: {}\n", names.join(", "));
        }
        parse_header(&(header + &matrix.unwrap_or_default()))
    }

    /// The scope of `upper` and `lower` alone, in which all of `upper` ranks above all of `lower`.
    /// Within each the ranking stays, and coordinates stay too.
    pub fn stacked(&self, upper: &[usize], lower: &[usize]) -> Result<Self> {
        let (ring, constants) = (&self.ring, self.constants());
        let chosen = |block: &[usize], side: &[usize]| -> Vec<usize> {
            block.iter().copied().filter(|symbol| side.contains(symbol)).collect()
        };
        let above = self.blocks.iter().chain([&constants]).map(|block| chosen(block, upper));
        let mut blocks: Vec<_> =
            above.chain(self.blocks.iter().map(|block| chosen(block, lower))).collect();
        let mut matrix = None;
        if !ring.is_differential() {
            let mut all = blocks.concat();
            all.sort_by_cached_key(|&s| std::cmp::Reverse((upper.contains(&s), ring.base(s))));
            blocks = vec![all];
        } else if self.header.lines().any(|line| is_matrix(line) || line.starts_with("weights:")) {
            blocks = vec![blocks.concat()];
            matrix = Some(self.matrix(&blocks[0], upper));
        }
        self.redeclared(&self.blocks_text(&blocks, &[]), &chosen(&constants, lower), matrix)
    }

    /// The `ranking:` line for some of the symbols, with `upper` eliminated.
    fn matrix(&self, symbols: &[usize], upper: &[usize]) -> String {
        let columns = [symbols, &self.coordinate_symbols()].concat();
        let flat = vec![0; self.ring.derivations()];
        let row = |derivations: &[i64], entry: &dyn Fn(usize) -> i64| {
            format!(
                "{:?}",
                [derivations, &columns.iter().map(|&s| entry(s)).collect::<Vec<_>>()].concat()
            )
        };
        let inherited = |Row { derivations, unknowns }: &Row| {
            row(derivations, &|s| match self.ring.symbols()[s].role {
                Role::Unknown(column) => unknowns[column],
                _ => 0,
            })
        };
        let mut rows = vec![row(&flat, &|s| upper.contains(&s).into())];
        rows.extend(self.ring.rows().iter().map(inherited));
        // This breaks the ties of former constants.
        rows.push(row(&flat, &|s| -(s as i64)));
        format!("ranking: [{}]\n", rows.join(", "))
    }

    /// The scope with new unknowns, below the old ones or instead of them. Constants stay.
    pub fn with_new_unknowns(&self, names: &[String], keep_old: bool) -> Result<Self> {
        let old = if keep_old { &self.blocks[..] } else { &[] };
        self.redeclared(&self.blocks_text(old, names), &self.constants(), None)
    }

    /// The scope whose coefficients also hold the roots and functions in `relations`, if it can be had.
    pub fn extended_for(&self, relations: &str) -> Option<Self> {
        let text = format!("{}{}", self.header, decode::normalize(relations).ok()?);
        let wider = Self::new(&Document::parse(&text).ok()?, &text).ok()?;
        self.ring.mismatch(&wider.ring).is_none().then_some(wider)
    }
}
