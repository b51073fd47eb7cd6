use std::ffi::c_char;

use super::boundary::*;
use super::error::{Failure, Status};
use super::list::List;
use crate::{Decomposition, Options, System};

/// The solutions of both. Here and below, the two must have the same unknowns but may rank them
/// differently, and a result has the ranking of the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_intersection(
    decomposition: Option<&Decomposition>,
    other: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?
            .intersection(given(other, "other")?, &or_default(options))
    })
}

/// The solutions of either.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_union(
    decomposition: Option<&Decomposition>,
    other: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?.union(given(other, "other")?, &or_default(options))
    })
}

/// The solutions of the first that are none of `other`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_difference(
    decomposition: Option<&Decomposition>,
    other: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?
            .difference(given(other, "other")?, &or_default(options))
    })
}

/// Whether each solution is one of `other`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_is_subset(
    decomposition: Option<&Decomposition>,
    other: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut bool,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || {
        given(decomposition, "decomposition")?
            .is_subset(given(other, "other")?, &or_default(options))
    })
}

/// Whether the two have the same solutions, however those are split into systems.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_has_same_solutions(
    decomposition: Option<&Decomposition>,
    other: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut bool,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || {
        given(decomposition, "decomposition")?
            .has_same_solutions(given(other, "other")?, &or_default(options))
    })
}

/// All that is no solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_complement(
    decomposition: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || given(decomposition, "decomposition")?.complement(&or_default(options)))
}

/// The solutions that also satisfy `more`. The work goes on from the finished systems.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_restrict(
    decomposition: Option<&Decomposition>,
    more: Option<&System>,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?.restrict(given(more, "more")?, &or_default(options))
    })
}

/// The index of the system that holds a point such as "x = 1/2, y = sqrt(2)"; -1 if it is no
/// solution. In a differential problem the values are functions, as in "u = exp(x) + t^2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_locate(
    decomposition: Option<&Decomposition>,
    point: *const c_char,
    options: Option<&Options>,
    out: *mut i64,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || {
        Ok(given(decomposition, "decomposition")?
            .locate(string(point, "point")?, &or_default(options))?
            .map_or(-1, |index| index as i64))
    })
}

/// The exact projection onto the named unknowns, in a ranking of these alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_project(
    decomposition: Option<&Decomposition>,
    names: *const *const c_char,
    count: usize,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?
            .project(&strings(names, count, "names")?, &or_default(options))
    })
}

/// The exact image under a map such as "u = x, v = y/x", where it is defined. The names on the left
/// are the unknowns of the result, highest first; constants stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_image(
    decomposition: Option<&Decomposition>,
    map: *const c_char,
    options: Option<&Options>,
    out: *mut *mut Decomposition,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?.image(string(map, "map")?, &or_default(options))
    })
}

/// Generators of the ideal of all polynomials that vanish on an algebraic set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_closure(
    decomposition: Option<&Decomposition>,
    options: Option<&Options>,
    out: *mut *mut List,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?.closure(&or_default(options)).map(List)
    })
}

/// Checks that `result`, the JSON of `thomas decompose --json`, is a Thomas decomposition of
/// `problem`. A fault gives THOMAS_WRONG_RESULT, and the error names it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_verify(
    problem: Option<&System>,
    result: *const c_char,
    options: Option<&Options>,
    error: *mut *mut Failure,
) -> Status {
    guard(error, || {
        crate::verify(given(problem, "problem")?, bytes(result, "result")?, &or_default(options))
    })
}
