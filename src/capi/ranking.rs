use std::ffi::c_char;

use super::boundary::*;
use super::error::{Failure, Status};
use super::list::List;
use crate::{Error, Ranking, Result};

/// What `thomas_builder_declare` declares; each is a header line of the file format.
pub const THOMAS_INDEPENDENT: i32 = 0;
/// "u", or "f(x)" for an unknown of fewer variables. Highest first.
pub const THOMAS_UNKNOWN: i32 = 1;
/// Like THOMAS_UNKNOWN, as the first of a new, lower elimination block.
pub const THOMAS_UNKNOWN_IN_NEW_BLOCK: i32 = 2;
/// A constant that is split on.
pub const THOMAS_CONSTANT: i32 = 3;
/// A generic constant of the coefficient field.
pub const THOMAS_PARAMETER: i32 = 4;
/// An arbitrary given function, such as "f(x)".
pub const THOMAS_FUNCTION: i32 = 5;
/// A value such as "exp(x)", "sqrt(2)" or "I".
pub const THOMAS_COEFFICIENT: i32 = 6;
/// A generator with its derivatives or minimal polynomial, such as "g, g[x] = g^2 + 1".
pub const THOMAS_GENERATOR: i32 = 7;
/// "X(x)": the unknown X stands in for the independent variable x.
pub const THOMAS_COORDINATE: i32 = 8;

/// Total order; then fewer derivations by the last variable is higher. The default.
pub const THOMAS_DEGREVLEX: i32 = 0;
/// Total order; then more derivations by the first variable is higher.
pub const THOMAS_DEGLEX: i32 = 1;
/// Total order; then more derivations by the last variable is higher.
pub const THOMAS_DEGINVLEX: i32 = 2;
/// More derivations by the first variable is higher, whatever the total order.
pub const THOMAS_LEX: i32 = 3;

/// The declarations of a ranking in the making. One thread at a time may use it.
#[derive(Default)]
pub struct Builder {
    /// Header keys with their values.
    lines: Vec<(&'static str, String)>,
    rows: Vec<Vec<i64>>,
}

impl Builder {
    fn append(&mut self, key: &'static str, separator: &str, text: &str) {
        match self.lines.iter_mut().find(|(other, _)| *other == key && key != "generator") {
            Some((_, line)) => *line += &format!("{separator}{text}"),
            None => self.lines.push((key, text.to_owned())),
        }
    }

    fn declare(&mut self, kind: i32, text: &str) -> Result<()> {
        let key = match kind {
            THOMAS_INDEPENDENT => "independent",
            THOMAS_UNKNOWN | THOMAS_UNKNOWN_IN_NEW_BLOCK => "unknowns",
            THOMAS_CONSTANT => "constants",
            THOMAS_PARAMETER => "parameters",
            THOMAS_FUNCTION => "functions",
            THOMAS_COEFFICIENT => "coefficients",
            THOMAS_GENERATOR => "generator",
            THOMAS_COORDINATE => "coordinates",
            _ => return Err(Error::invalid(format!("{kind} is no kind of declaration"))),
        };
        if text.contains(|c: char| c == '#' || c == '>' || c.is_whitespace() && c != ' ') {
            return Err(Error::invalid(format!("{text:?} is not one declaration")));
        }
        if kind != THOMAS_COEFFICIENT && kind != THOMAS_GENERATOR {
            Ranking::check_name(text.split('(').next().unwrap_or_default())?;
        }
        self.append(key, if kind == THOMAS_UNKNOWN_IN_NEW_BLOCK { " >> " } else { ", " }, text);
        Ok(())
    }

    fn header(&self) -> String {
        let matrix = (!self.rows.is_empty()).then(|| format!("ranking: {:?}\n", self.rows));
        self.lines.iter().map(|(key, line)| format!("{key}: {line}\n")).chain(matrix).collect()
    }
}

/// An algebraic ranking of `count` names, highest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_new(
    unknowns: *const *const c_char,
    count: usize,
    out: *mut *mut Ranking,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ranking::new(&strings(unknowns, count, "unknowns")?))
}

/// Reads the header lines of a problem file, such as "independent: t\nunknowns: x >> y".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_parse(
    header: *const c_char,
    out: *mut *mut Ranking,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ranking::parse(string(header, "header")?))
}

/// The header lines that declare the ranking.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_to_string(
    ranking: Option<&Ranking>,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || Ok(given(ranking, "ranking")?.to_string()))
}

/// Whether two rankings have the same declarations, so that their handles can be mixed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_equal(
    a: Option<&Ranking>,
    b: Option<&Ranking>,
    out: *mut bool,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(given(a, "a")? == given(b, "b")?))
}

/// The characteristic of the coefficient field: 0 or a prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_characteristic(
    ranking: Option<&Ranking>,
    out: *mut u64,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(given(ranking, "ranking")?.characteristic()))
}

/// The independent variables, in Janet order; none in an algebraic ranking.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_independent(
    ranking: Option<&Ranking>,
    out: *mut *mut List,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(List::of_variables(&given(ranking, "ranking")?.independent())))
}

/// The unknowns and then the constants, as declared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_unknowns(
    ranking: Option<&Ranking>,
    out: *mut *mut List,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(List::of_variables(&given(ranking, "ranking")?.unknowns())))
}

/// The declared parameters, functions and generators. Values such as exp(x) are not among them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_coefficients(
    ranking: Option<&Ranking>,
    out: *mut *mut List,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(List::of_variables(&given(ranking, "ranking")?.coefficients())))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_ranking_free(ranking: *mut Ranking) {
    free(ranking);
}

/// A builder without declarations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_new(
    out: *mut *mut Builder,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(Builder::default()))
}

/// Adds one declaration; `kind` is one of THOMAS_INDEPENDENT to THOMAS_COORDINATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_declare(
    builder: Option<&mut Builder>,
    kind: i32,
    text: *const c_char,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || given(builder, "builder")?.declare(kind, string(text, "text")?))
}

/// Sets the order inside each block: THOMAS_DEGREVLEX, _DEGLEX, _DEGINVLEX or _LEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_set_order(
    builder: Option<&mut Builder>,
    order: i32,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let name = match order {
            THOMAS_DEGREVLEX => "degrevlex",
            THOMAS_DEGLEX => "deglex",
            THOMAS_DEGINVLEX => "deginvlex",
            THOMAS_LEX => "lex",
            _ => return Err(Error::invalid(format!("{order} is no order"))),
        };
        let builder = given(builder, "builder")?;
        builder.lines.retain(|(key, _)| *key != "ranking");
        builder.append("ranking", "", name);
        Ok(())
    })
}

/// Sets the characteristic of an algebraic ranking: 0, the default, or a prime below 2^62.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_set_characteristic(
    builder: Option<&mut Builder>,
    characteristic: u64,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let builder = given(builder, "builder")?;
        builder.lines.retain(|(key, _)| *key != "characteristic");
        builder.append("characteristic", "", &characteristic.to_string());
        Ok(())
    })
}

/// Gives an independent variable (by default 1) or an unknown (by default 0) a weight.
/// Inside a block, the weight of a derivative then counts before the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_set_weight(
    builder: Option<&mut Builder>,
    name: *const c_char,
    weight: i64,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        let name = string(name, "name")?;
        Ranking::check_name(name)?;
        given(builder, "builder")?.append("weights", ", ", &format!("{name} = {weight}"));
        Ok(())
    })
}

/// Adds a row of a Riquier matrix: an entry for each independent variable, then for each unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_add_row(
    builder: Option<&mut Builder>,
    entries: *const i64,
    count: usize,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        given(builder, "builder")?.rows.push(array(entries, count, "entries")?.to_vec());
        Ok(())
    })
}

/// Checks the declarations and makes the ranking. The builder stays usable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_build(
    builder: Option<&Builder>,
    out: *mut *mut Ranking,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ranking::parse(&given(builder, "builder")?.header()))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_builder_free(builder: *mut Builder) {
    free(builder);
}
