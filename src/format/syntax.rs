//! The syntax trees of expressions and relations.

use std::ops::Range;

use super::lexer::{Lexer, Token, syntax_error};
use crate::algebra::limits::MAX_NESTING;
use crate::error::{Error, Result};
use crate::system::Relation;

/// The functions that differentiate their first argument.
pub const DERIVATIVES: [&str; 4] = ["diff", "Diff", "Derivative", "D"];

#[derive(Clone, Debug)]
pub struct Expr<'a> {
    pub at: usize,
    pub node: Node<'a>,
}

#[derive(Clone, Debug)]
pub enum Node<'a> {
    Number(&'a str),
    Superscript(&'a str),
    Name(&'a str),
    /// Each summand with whether it is negated.
    Sum(Vec<(bool, Expr<'a>)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Expr<'a>)>),
    Power(Box<[Expr<'a>; 2]>),
    Call(&'a str, Vec<Expr<'a>>),
    Index(&'a str, Vec<Expr<'a>>),
    /// `y''`, and whether Mathematica's `[x]` followed.
    Primes(Box<Expr<'a>>, usize, bool),
    /// `(x, 2)`, `{x, 2}` or `x$2`.
    Tuple(Vec<Expr<'a>>),
}

impl<'a> Expr<'a> {
    pub fn name(&self) -> Option<&'a str> {
        if let Node::Name(name) = self.node { Some(name) } else { None }
    }

    fn is_derivative(&self) -> bool {
        matches!(self.node, Node::Call(name, _) if DERIVATIVES.contains(&name))
    }

    /// Calls `visit` on this node and, where that returns true, on those below.
    pub fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self) -> bool) {
        if !visit(self) {
            return;
        }
        match &self.node {
            Node::Sum(parts) | Node::Product(parts) => {
                parts.iter().for_each(|(_, part)| part.walk(visit))
            }
            Node::Power(parts) => parts.iter().for_each(|part| part.walk(visit)),
            Node::Call(_, parts) | Node::Index(_, parts) | Node::Tuple(parts) => {
                parts.iter().for_each(|part| part.walk(visit));
            }
            Node::Primes(inner, ..) => inner.walk(visit),
            Node::Number(_) | Node::Superscript(_) | Node::Name(_) => {}
        }
    }
}

/// A relation, or a bare expression.
#[derive(Clone, Debug)]
pub struct Statement<'a> {
    pub left: Expr<'a>,
    pub right: Option<(Relation, Expr<'a>)>,
}

impl<'a> Statement<'a> {
    pub fn sides(&self) -> impl Iterator<Item = &Expr<'a>> {
        std::iter::once(&self.left).chain(self.right.as_ref().map(|(_, right)| right))
    }
}

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token<'a>,
    pub at: usize,
    previous: Token<'a>,
    /// Whether a line ended just before the token.
    on_new_line: bool,
    brackets: usize,
    depth: usize,
}

fn closing(bracket: char) -> char {
    match bracket {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

/// Whether `line` starts with a sign that may join it to the relation `above`.
fn may_continue(text: &str, above: &Statement, line: &Statement) -> bool {
    let rest = &text[line.left.at..];
    let Some(after_sign) = rest.strip_prefix(['+', '-', '−', '–']) else { return false };
    let indent = |statement: &Statement| {
        let head = text[..statement.left.at].rsplit('\n').next().unwrap_or_default();
        let blanks = head.chars().take_while(|c| c.is_whitespace());
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum::<usize>()
    };
    match (&above.right, &line.right) {
        (Some(_), Some(_)) => false,
        // A list of polynomials may well have a negative one, but is not laid out like this.
        (None, None) => {
            rest.starts_with('+')
                || after_sign.starts_with(char::is_whitespace)
                || indent(line) > indent(above) + 1
        }
        _ => true,
    }
}

/// Whether the two are like `x = 1, 5`.
fn is_further_value(before: Option<&Statement>, statement: &Statement) -> bool {
    let mut is_number = statement.right.is_none();
    statement.left.walk(&mut |part| {
        is_number &= matches!(part.node, Node::Number(_) | Node::Sum(_) | Node::Product(_));
        is_number
    });
    is_number && before.is_some_and(|before| before.right.is_some())
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Result<Self> {
        let (token, at) = (Token::Newline, range.start);
        let lexer = Lexer::new(text, range);
        let mut parser =
            Self { lexer, token, at, previous: token, on_new_line: true, brackets: 0, depth: 0 };
        parser.advance()?;
        Ok(parser)
    }

    /// Line ends count only outside brackets, and not after an operator or separator.
    fn advance(&mut self) -> Result<()> {
        self.previous = self.token;
        let continues = match self.token {
            Token::Sign(c) => !")]}'″".contains(c),
            token => token == Token::Newline,
        };
        self.on_new_line = self.token == Token::Newline;
        (self.token, self.at) = self.lexer.next()?;
        while self.token == Token::Newline && (continues || self.brackets > 0) {
            self.on_new_line = true;
            let (token, at) = self.lexer.next()?;
            self.token = token;
            self.at = if token == Token::End || token == Token::Newline { self.at } else { at };
        }
        Ok(())
    }

    pub fn accept(&mut self, sign: char) -> Result<bool> {
        let found = self.token == Token::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn error(&self, message: impl Into<String>) -> Error {
        syntax_error(self.lexer.text, self.at, message)
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.token {
            Token::Number(word) | Token::Name(word) | Token::Superscript(word) => {
                format!("`{}`", word.chars().take(30).collect::<String>())
            }
            Token::Sign('»') => "`>>`".to_owned(),
            Token::Sign('≠') => "`!=`".to_owned(),
            Token::Sign(c) => format!("`{c}`"),
            Token::Newline => "the end of the line".to_owned(),
            Token::End => "the end of the text".to_owned(),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }

    pub fn expect_end(&mut self) -> Result<()> {
        while self.token == Token::Newline {
            self.advance()?;
        }
        if self.token == Token::End {
            Ok(())
        } else {
            Err(self.unexpected("an operator or the end"))
        }
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            let message = format!("nesting is deeper than the limit of {MAX_NESTING}");
            return Err(Error::too_large(message).at(self.lexer.text, self.at));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// Parses what stands between the current opening bracket and its partner.
    fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (Token::Sign(open), start) = (self.token, self.at) else {
            unreachable!("at a bracket")
        };
        self.brackets += 1;
        self.advance()?;
        let result = self.nested(inside)?;
        self.brackets -= 1;
        if self.token != Token::Sign(closing(open)) {
            if self.token == Token::End || self.on_new_line || self.token == Token::Sign('=') {
                return Err(syntax_error(
                    self.lexer.text,
                    start,
                    format!("this `{open}` is not closed"),
                ));
            }
            return Err(self.unexpected(&format!("an operator or `{}`", closing(open))));
        }
        self.advance()?;
        Ok(result)
    }

    /// Relations up to the end, separated by line ends, commas or semicolons, perhaps in brackets.
    pub fn statements(&mut self) -> Result<Vec<Statement<'a>>> {
        let mut statements = Vec::new();
        self.list(&mut statements)?;
        self.expect_end()?;
        Ok(statements)
    }

    fn list(&mut self, statements: &mut Vec<Statement<'a>>) -> Result<()> {
        let (mut after_line_end, mut after_comma) = (false, false);
        loop {
            match self.token {
                Token::End | Token::Sign(']' | '}') => return Ok(()),
                Token::Sign('[' | '{') => self.bracketed(|parser| parser.list(statements))?,
                _ => {
                    let statement = self.statement()?;
                    let above = statements.last().filter(|_| after_line_end);
                    if above.is_some_and(|above| may_continue(self.lexer.text, above, &statement)) {
                        let message = "this line may continue the one above: if so, move its sign to the \
                            end of that line; if not, end that line with `;`";
                        return Err(syntax_error(self.lexer.text, statement.left.at, message));
                    }
                    if is_further_value(statements.last(), &statement) && after_comma {
                        let message = "a number alone is no relation: write a point for a decimal \
                            comma, or (x - 1)*(x - 5) = 0 for a choice of values";
                        return Err(syntax_error(self.lexer.text, statement.left.at, message));
                    }
                    statements.push(statement);
                }
            }
            after_line_end = self.token == Token::Newline;
            after_comma = self.token == Token::Sign(',');
            match self.token {
                Token::Sign(',') => self.refuse_decimal_comma()?,
                Token::Newline | Token::Sign(';') => {}
                Token::End | Token::Sign(']' | '}') => return Ok(()),
                _ => return Err(self.unexpected("an operator or the end of the relation")),
            }
            while matches!(self.token, Token::Newline | Token::Sign(',' | ';')) {
                self.advance()?;
            }
        }
    }

    fn refuse_decimal_comma(&self) -> Result<()> {
        let digit_follows =
            self.lexer.text[self.at + 1..].starts_with(|c: char| c.is_ascii_digit());
        if matches!(self.previous, Token::Number(_)) && digit_follows {
            return Err(self.error(
                "this may be a decimal comma: write a point for a decimal, or a space after a separating comma",
            ));
        }
        Ok(())
    }

    pub fn statement(&mut self) -> Result<Statement<'a>> {
        let left = self.expression()?;
        let relation = match self.token {
            Token::Sign('=') => Relation::Equation,
            Token::Sign('≠') => Relation::Inequation,
            _ => return Ok(Statement { left, right: None }),
        };
        self.advance()?;
        Ok(Statement { left, right: Some((relation, self.expression()?)) })
    }

    fn signs(&mut self) -> Result<bool> {
        let mut negated = false;
        while let Token::Sign(sign @ ('+' | '-')) = self.token {
            negated ^= sign == '-';
            self.advance()?;
        }
        Ok(negated)
    }

    pub fn expression(&mut self) -> Result<Expr<'a>> {
        let at = self.at;
        let mut summands = vec![(self.signs()?, self.product()?)];
        while matches!(self.token, Token::Sign('+' | '-')) {
            summands.push((self.signs()?, self.product()?));
        }
        if let [(false, _)] = summands[..] {
            return Ok(Expr { at, ..summands.remove(0).1 });
        }
        Ok(Expr { at, node: Node::Sum(summands) })
    }

    fn product(&mut self) -> Result<Expr<'a>> {
        let at = self.at;
        let mut factors = vec![(false, self.power()?)];
        loop {
            let juxtaposed = !self.on_new_line
                && matches!(
                    self.previous,
                    Token::Number(_) | Token::Superscript(_) | Token::Sign(')')
                )
                && matches!(self.token, Token::Name(_) | Token::Sign('('));
            let divides = self.token == Token::Sign('/');
            if juxtaposed && factors.last().is_some_and(|(divides, _)| *divides) {
                return Err(self.error("a product without `*` after `/` can be read in two ways; add `*` or parentheses"));
            }
            let applied = juxtaposed && self.token == Token::Sign('(');
            if applied && factors.last().is_some_and(|(_, last)| last.is_derivative()) {
                return Err(self.error(
                    "this may be a factor or the derivative's argument; add `*`, or write diff(y(x), x)",
                ));
            }
            if !(juxtaposed || self.accept('*')? || self.accept('/')?) {
                break;
            }
            factors.push((divides, self.signed_power()?));
        }
        factors.shrink_to_fit();
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            Expr { at, node: Node::Product(factors) }
        })
    }

    fn signed_power(&mut self) -> Result<Expr<'a>> {
        let (at, negated, power) = (self.at, self.signs()?, self.power()?);
        Ok(if negated { Expr { at, node: Node::Sum(vec![(true, power)]) } } else { power })
    }

    fn power(&mut self) -> Result<Expr<'a>> {
        let base = self.primed()?;
        let exponent = if let Token::Superscript(digits) = self.token {
            let exponent = Expr { at: self.at, node: Node::Superscript(digits) };
            self.advance()?;
            exponent
        } else if self.accept('^')? {
            self.nested(Self::signed_power)?
        } else {
            return Ok(base);
        };
        Ok(Expr { at: base.at, node: Node::Power(Box::new([base, exponent])) })
    }

    fn primed(&mut self) -> Result<Expr<'a>> {
        let mut inner = self.primary()?;
        let mut primes = 0;
        while let Token::Sign(mark @ ('\'' | '″')) = self.token {
            primes += if mark == '″' { 2 } else { 1 };
            self.advance()?;
        }
        if primes == 0 {
            return Ok(inner);
        }
        let square = self.token == Token::Sign('[');
        if let (Some(name), Token::Sign('(' | '[')) = (inner.name(), self.token) {
            inner.node = Node::Call(name, self.arguments()?);
        }
        Ok(Expr { at: inner.at, node: Node::Primes(Box::new(inner), primes, square) })
    }

    fn primary(&mut self) -> Result<Expr<'a>> {
        let at = self.at;
        let node = match self.token {
            Token::Number(digits) => {
                self.advance()?;
                Node::Number(digits)
            }
            Token::Name(name) => {
                self.advance()?;
                match self.token {
                    Token::Sign('(') if !self.on_new_line => Node::Call(name, self.arguments()?),
                    Token::Sign('[') if !self.on_new_line => Node::Index(name, self.arguments()?),
                    _ => Node::Name(name),
                }
            }
            Token::Sign(open @ ('(' | '[' | '{')) => {
                let mut parts = self.arguments()?;
                if open == '(' && parts.len() == 1 {
                    parts.remove(0).node
                } else {
                    Node::Tuple(parts)
                }
            }
            _ => return Err(self.unexpected("a number, a name or `(`")),
        };
        Ok(Expr { at, node })
    }

    fn arguments(&mut self) -> Result<Vec<Expr<'a>>> {
        self.bracketed(|parser| {
            let mut arguments = Vec::new();
            while !matches!(parser.token, Token::Sign(')' | ']' | '}')) {
                let mut argument = parser.expression()?;
                if parser.accept('$')? {
                    argument = Expr {
                        at: argument.at,
                        node: Node::Tuple(vec![argument, parser.expression()?]),
                    };
                }
                arguments.push(argument);
                if !parser.accept(',')? {
                    break;
                }
            }
            Ok(arguments)
        })
    }
}
