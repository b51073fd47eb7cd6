//! Tokens, with every accepted spelling of an operator mapped to one.

use std::ops::Range;

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// Digits, perhaps with a decimal point and an exponent.
    Number(&'a str),
    Name(&'a str),
    /// A run of superscript digits, perhaps signed.
    Superscript(&'a str),
    /// An operator or bracket; `≠` and `»` stand for `!=` and `>>`.
    Sign(char),
    Newline,
    End,
}

pub const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    at: usize,
    end: usize,
}

pub fn syntax_error(text: &str, at: usize, message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Syntax, message).at(text, at)
}

fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (c == '⁻' || SUPERSCRIPT_DIGITS.contains(c))
}

fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c)
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// The names in a text that need not be an expression.
pub fn names(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c| !continues_name(c));
    words.map(|word| word.trim_start_matches(|c| !starts_name(c))).filter(|name| !name.is_empty())
}

fn prefix(text: &str, accepts: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !accepts(c)).unwrap_or(text.len())]
}

fn number(text: &str) -> &str {
    let digits = |from: usize| from + prefix(&text[from..], |c| c.is_ascii_digit()).len();
    let mut end = digits(0);
    if text[end..].starts_with('.') {
        end = digits(end + 1);
    }
    if text[end..].starts_with(['e', 'E']) {
        let first = end + 1 + usize::from(text[end + 1..].starts_with(['+', '-']));
        if digits(first) > first {
            end = digits(first);
        }
    }
    &text[..end]
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { text, at: range.start, end: range.end }
    }

    /// The next token and its offset.
    pub fn next(&mut self) -> Result<(Token<'a>, usize)> {
        let blank =
            |c: char| c != '\n' && (c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
        self.at += prefix(&self.text[self.at..self.end], blank).len();
        if self.text[self.at..self.end].starts_with('#') {
            self.at += prefix(&self.text[self.at..self.end], |c| c != '\n').len();
        }
        let (start, rest) = (self.at, &self.text[self.at..self.end]);
        let Some(first) = rest.chars().next() else {
            return Ok((Token::End, start));
        };
        let word = |token: fn(&'a str) -> Token<'a>, word: &'a str| (token(word), word.len());
        let sign = |c| (Token::Sign(c), first.len_utf8());
        let (token, length) = match (first, rest.get(..2)) {
            (_, Some("**")) => (Token::Sign('^'), 2),
            (_, Some("==")) => (Token::Sign('='), 2),
            (_, Some("!=" | "<>" | "~=" | "/=")) => (Token::Sign('≠'), 2),
            (_, Some(">>")) => (Token::Sign('»'), 2),
            ('\n', _) => (Token::Newline, 1),
            ('0'..='9', _) => word(Token::Number, number(rest)),
            ('.', Some(two)) if two.ends_with(|c: char| c.is_ascii_digit()) => {
                word(Token::Number, number(rest))
            }
            ('−' | '–', _) => sign('-'),
            ('·' | '×' | '⋅' | '∙' | '∗', _) => sign('*'),
            ('÷', _) => sign('/'),
            ('′' | '’', _) => sign('\''),
            ('≫', _) => sign('»'),
            ('<' | '>' | '≤' | '≥', _) => {
                let message = "solutions are complex, so `<` and `>` mean nothing here; \
                    write `p != 0` for a non-zero p, and `a, b` or `a >> b` to order unknowns";
                return Err(Error::unsupported(message).at(self.text, start));
            }
            ('|', _) => {
                let message = "an absolute value is no polynomial; for |p| use a new unknown w with w^2 = p^2";
                return Err(Error::unsupported(message).at(self.text, start));
            }
            (c, _) if "+-*/^=≠()[]{},;'″$".contains(c) => sign(c),
            (c, _) if is_superscript(c) => word(Token::Superscript, prefix(rest, is_superscript)),
            (c, _) if starts_name(c) => word(Token::Name, prefix(rest, continues_name)),
            (c, _) => {
                let message =
                    format!("unexpected character `{}` (U+{:04X})", c.escape_debug(), c as u32);
                return Err(syntax_error(self.text, start, message));
            }
        };
        self.at += length;
        Ok((token, start))
    }
}
