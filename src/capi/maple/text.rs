//! The values in requests and answers.

use std::ffi::OsString;
use std::fmt::Display;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::format::maple::list;
use crate::{Point, Polynomial};

pub(super) fn number<T: std::str::FromStr>(text: &str) -> Result<T> {
    text.parse().map_err(|_| Error::invalid(format!("{text:.60} is no valid number here")))
}

/// A file's name comes as a list of bytes, so nothing in it can be taken for syntax.
pub(super) fn path(bytes: &str) -> Result<PathBuf> {
    Ok(OsString::from_vec(list(bytes)?.into_iter().map(number).collect::<Result<_>>()?).into())
}

pub(super) fn bracketed<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

pub(super) fn quotient(numerator: &Polynomial, denominator: &Polynomial) -> String {
    match denominator.to_string().as_str() {
        "1" => numerator.to_string(),
        denominator => format!("({numerator})/({denominator})"),
    }
}

/// The value of a polynomial in one variable, whose name is a single letter.
pub(super) fn value_at(p: &Polynomial, letter: char, value: &str) -> String {
    p.to_string().replace(letter, &format!("({value})"))
}

pub(super) fn no_such_command(command: &str, arguments: &[&str]) -> Error {
    Error::invalid(format!("no command {command} takes {} more arguments", arguments.len()))
}

/// `[coordinates, radius, is real]`. The midpoints are floats even if they are whole numbers, so
/// that none looks exact, and `Complex` keeps Maple from rounding them in a sum.
pub(super) fn point(point: &Point, show: impl Fn(&str) -> String) -> String {
    let float =
        |decimal: &str| format!("{decimal}{}", if decimal.contains('.') { "" } else { ".0" });
    let coordinates = point.coordinates.iter().map(|c| {
        let value = match point.is_real {
            true => float(&c.real),
            false => format!("Complex({}, {})", float(&c.real), float(&c.imaginary)),
        };
        format!("{} = {value}", show(&c.variable.to_string()))
    });
    format!("[{}, Float(1, -{}), {}]", bracketed(coordinates), point.places, point.is_real)
}
