//! The header lines of a problem, as syntax.

use std::collections::BTreeSet;
use std::ops::Range;

use super::jets::spellings;
use super::lexer::{Lexer, Token, is_name, names, syntax_error};
use super::syntax::{Expr, Node, Parser, Statement};
use crate::algebra::limits::MAX_SYMBOLS;
use crate::error::{Error, Result};

/// The version of the problem format.
const VERSION: &str = "1";

const KEYS: [&str; 12] = [
    "format",
    "characteristic",
    "independent",
    "unknowns",
    "constants",
    "parameters",
    "functions",
    "coefficients",
    "generator",
    "coordinates",
    "ranking",
    "weights",
];

/// A header line that ends in one of these goes on in the next.
const CONTINUATIONS: [char; 9] = [',', '>', '(', '[', '+', '-', '*', '/', '='];

#[derive(Default)]
pub struct Header<'a> {
    pub independent: Vec<Expr<'a>>,
    /// Highest first.
    pub blocks: Vec<Vec<Expr<'a>>>,
    pub constants: Vec<Expr<'a>>,
    pub parameters: Vec<Expr<'a>>,
    pub functions: Vec<Expr<'a>>,
    pub coefficients: Vec<Expr<'a>>,
    /// Each a name, then its derivatives and minimal polynomial.
    pub generators: Vec<Vec<Statement<'a>>>,
    pub coordinates: Vec<Expr<'a>>,
    pub characteristic: Option<Expr<'a>>,
    pub ranking: Option<Expr<'a>>,
    pub weights: Vec<Statement<'a>>,
    /// The lines as written, without comments, except `coefficients:`.
    pub source: String,
}

/// A problem as syntax.
#[derive(Default)]
pub struct Document<'a> {
    pub header: Header<'a>,
    pub relations: Vec<Statement<'a>>,
    pub notes: Vec<String>,
}

fn code(line: &str) -> &str {
    line.split('#').next().unwrap_or_default()
}

/// The known key that starts a line, in singular or plural and any letter case.
fn key(line: &str) -> Option<&'static str> {
    let word = code(line).split_once(':')?.0.trim().to_lowercase();
    KEYS.into_iter().find(|key| key.trim_end_matches('s') == word.trim_end_matches('s'))
}

/// Whether a line above the header is prose: nothing in it could be meant as a relation.
fn is_title(line: &str, header: &Header) -> bool {
    const LONGEST: usize = 1000;
    if line.len() > LONGEST || line.contains(['=', '≠', '<', '>', '^', '*', '+']) {
        return false;
    }
    let spaced: Vec<_> = line.split_whitespace().collect();
    let is_word = |word: &&str| is_name(word.trim_matches([',', '.', ':']));
    let prose = spaced
        .windows(2)
        .any(|pair| pair.iter().all(is_word) && pair.iter().any(|word| word.chars().count() > 2));
    let values = header.source.lines().filter_map(|line| Some(line.split_once(':')?.1));
    let declared: Vec<_> = values.flat_map(names).take(MAX_SYMBOLS).collect();
    // Without `unknowns:`, any name may be one. `xy` and `u_xx` are made of declared names.
    let is_meant = |name: &str| {
        header.blocks.is_empty()
            || declared.contains(&name)
            || !spellings(&name.replace('_', ""), &declared).is_empty()
    };
    prose || names(line).next().is_some() && !names(line).any(is_meant)
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut document = Self::default();
        let mut sections: Vec<(Option<&str>, Range<usize>)> = Vec::new();
        let (mut at, mut continued) = (0, false);
        for line in text.split_inclusive('\n') {
            let (range, key) = (at..at + line.len(), key(line));
            at = range.end;
            let content = code(line).trim_end();
            match sections.last_mut() {
                Some((last, section)) if key.is_none() && (last.is_none() || continued) => {
                    section.end = at
                }
                _ if content.trim_start().is_empty() => {}
                _ => sections.push((key, range)),
            }
            if !content.is_empty() {
                continued = content.ends_with(CONTINUATIONS);
            }
        }
        let mut seen = BTreeSet::new();
        for (key, range) in sections.iter().filter_map(|(key, range)| Some(((*key)?, range))) {
            if !seen.insert(key) && !matches!(key, "generator" | "constants" | "parameters") {
                return Err(syntax_error(text, range.start, format!("`{key}:` appears twice")));
            }
            let colon = range.start + text[range.clone()].find(':').expect("a key has a colon");
            document.header.read(key, text, colon + 1..range.end)?;
        }
        for (i, (_, range)) in sections.iter().enumerate().filter(|(_, (key, _))| key.is_none()) {
            let mut range = range.clone();
            let first = text[range.clone()].split_inclusive('\n').next().unwrap_or_default();
            if i == 0
                && !seen.is_empty()
                && !misspelt_key(first)
                && is_title(code(first), &document.header)
            {
                document
                    .notes
                    .push(format!("the line `{}` was read as a title", code(first).trim()));
                range.start += first.len();
            }
            refuse_unknown_keys(text, range.clone())?;
            document.relations.extend(Parser::new(text, range)?.statements()?);
        }
        Ok(document)
    }
}

fn misspelt_key(line: &str) -> bool {
    let word = code(line).split_once(':').map(|(word, _)| word.trim().to_lowercase());
    word.is_some_and(|word| {
        word.len() < 30 && KEYS.iter().any(|key| strsim::levenshtein(key, &word) <= 2)
    })
}

fn refuse_unknown_keys(text: &str, range: Range<usize>) -> Result<()> {
    let mut at = range.start;
    for line in text[range].split_inclusive('\n') {
        if let Some((word, rest)) = code(line).split_once(':')
            && let word = word.trim()
            && is_name(word)
        {
            let message = if rest.starts_with('=') {
                format!(
                    "a problem has no assignments; leave out `{word:.30} :=`, or write `=` for an equation"
                )
            } else {
                format!("`{word:.30}:` is no header key; the keys are {}", KEYS.join(", "))
            };
            return Err(syntax_error(text, at, message));
        }
        at += line.len();
    }
    Ok(())
}

impl<'a> Header<'a> {
    fn read(&mut self, key: &str, text: &'a str, range: Range<usize>) -> Result<()> {
        if key != "coefficients" && key != "format" {
            let lines: Vec<_> = text[range.clone()].lines().map(|line| code(line).trim()).collect();
            // Printed with a separator at its end, the line would continue into the next.
            let dangles = |c: char| CONTINUATIONS.contains(&c) || c.is_whitespace();
            self.source +=
                &format!("{key}: {}\n", lines.join(" ").trim_end_matches(dangles).trim());
        }
        let mut parser = Parser::new(text, range.clone())?;
        match key {
            "format" => {
                let (token, at) = Lexer::new(text, range).next()?;
                if token != Token::Number(VERSION) {
                    let message =
                        format!("this version of thomas reads only problems of format {VERSION}");
                    return Err(Error::unsupported(message).at(text, at));
                }
                parser.expression()?;
            }
            "unknowns" => {
                self.blocks.push(list(&mut parser)?);
                while parser.accept('»')? {
                    self.blocks.push(list(&mut parser)?);
                }
                while matches!(&self.blocks[..], [_, .., last] if last.is_empty()) {
                    self.blocks.pop();
                }
            }
            "independent" => self.independent = list(&mut parser)?,
            "constants" => self.constants.extend(list(&mut parser)?),
            "parameters" => self.parameters.extend(list(&mut parser)?),
            "functions" => self.functions = list(&mut parser)?,
            "coefficients" => self.coefficients = list(&mut parser)?,
            "coordinates" => self.coordinates = list(&mut parser)?,
            "characteristic" => self.characteristic = Some(parser.expression()?),
            "ranking" => self.ranking = Some(parser.expression()?),
            "weights" => self.weights = parser.statements()?,
            _ => match parser.statements()? {
                parts if parts.first().is_some_and(|first| first.right.is_none()) => {
                    self.generators.push(parts)
                }
                _ => {
                    return Err(syntax_error(
                        text,
                        range.start,
                        "expected the generator's name first",
                    ));
                }
            },
        }
        parser.expect_end()
    }
}

/// Items separated by commas, semicolons or spaces, perhaps in brackets.
fn list<'a>(parser: &mut Parser<'a>) -> Result<Vec<Expr<'a>>> {
    let mut items = Vec::new();
    while !matches!(parser.token, Token::End | Token::Newline | Token::Sign('»')) {
        match parser.expression()? {
            Expr { node: Node::Tuple(inner), .. } => items.extend(inner),
            item => items.push(item),
        }
        let _ = parser.accept(',')? || parser.accept(';')?;
    }
    Ok(items)
}
