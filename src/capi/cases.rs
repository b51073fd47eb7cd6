use std::ffi::c_char;

use super::boundary::*;
use super::error::{Failure, Status};
use crate::{Cell, Decomposition, Error, Options, Polynomial, SimpleSystem};

/// The cells of a case distinction by parameters. Immutable.
pub struct Cases(Vec<Cell>);

/// The case distinctions that led to the systems. `format` is "text", "graphviz" or "json".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_case_tree(
    decomposition: Option<&Decomposition>,
    format: *const c_char,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || {
        given(decomposition, "decomposition")?.case_tree(string(format, "format")?.parse()?)
    })
}

/// Disjoint cells that cover the space of the named unknowns, each with the systems above it.
/// Without names, the parameters are the problem's constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_cases(
    decomposition: Option<&Decomposition>,
    parameters: *const *const c_char,
    count: usize,
    options: Option<&Options>,
    out: *mut *mut Cases,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?
            .cases(&strings(parameters, count, "parameters")?, &or_default(options))
            .map(Cases)
    })
}

/// The number of cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cases_count(
    cases: Option<&Cases>,
    out: *mut usize,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(given(cases, "cases")?.0.len()))
}

/// A cell's conditions on the parameters, in a ranking of these alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cases_parameters(
    cases: Option<&Cases>,
    cell: usize,
    out: *mut *mut SimpleSystem,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || Ok(item(&given(cases, "cases")?.0, cell)?.parameters.clone()))
}

/// The number of systems above a cell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cases_system_count(
    cases: Option<&Cases>,
    cell: usize,
    out: *mut usize,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(item(&given(cases, "cases")?.0, cell)?.systems.len()))
}

/// A system above a cell. Its lowest conditions are those of the cell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cases_system(
    cases: Option<&Cases>,
    cell: usize,
    index: usize,
    out: *mut *mut SimpleSystem,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || item(&item(&given(cases, "cases")?.0, cell)?.systems, index).cloned())
}

/// The counting polynomial of the solutions at any one point of a cell, for an algebraic problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cases_counting_polynomial(
    cases: Option<&Cases>,
    cell: usize,
    out: *mut *mut Polynomial,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        item(&given(cases, "cases")?.0, cell)?
            .count
            .clone()
            .ok_or_else(|| Error::unsupported("only algebraic problems are counted"))
    })
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_cases_free(cases: *mut Cases) {
    free(cases);
}
