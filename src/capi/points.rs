use std::ffi::c_char;

use super::boundary::*;
use super::error::{Failure, Status};
use super::list::List;
use crate::{Decomposition, Options, Point, SimpleSystem};

/// Solutions, each with a complex ball for each variable. Immutable.
pub struct Points(Vec<Point>);

/// All solutions of an algebraic problem that has finitely many, real ones first. They have `places`
/// decimal places, or more if two would look alike otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_decomposition_solutions(
    decomposition: Option<&Decomposition>,
    places: u32,
    options: Option<&Options>,
    out: *mut *mut Points,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        given(decomposition, "decomposition")?.solutions(places, &or_default(options)).map(Points)
    })
}

/// One solution. Free unknowns and generic parameters get small integers. For a differential system
/// it is a point with values of the derivatives that occur.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_simple_sample_point(
    simple: Option<&SimpleSystem>,
    places: u32,
    options: Option<&Options>,
    out: *mut *mut Points,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        Ok(Points(vec![given(simple, "simple")?.sample_point(places, &or_default(options))?]))
    })
}

/// The number of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_count(
    points: Option<&Points>,
    out: *mut usize,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(given(points, "points")?.0.len()))
}

/// The variables that a point has coordinates for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_variables(
    points: Option<&Points>,
    point: usize,
    out: *mut *mut List,
    error: *mut *mut Failure,
) -> Status {
    create(out, error, || {
        Ok(List(
            item(&given(points, "points")?.0, point)?
                .coordinates
                .iter()
                .map(|c| (&c.variable).into())
                .collect(),
        ))
    })
}

/// The real part of a ball's midpoint, as a decimal such as "-1.25".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_real_part(
    points: Option<&Points>,
    point: usize,
    variable: usize,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || {
        Ok(item(&item(&given(points, "points")?.0, point)?.coordinates, variable)?.real.clone())
    })
}

/// The imaginary part of a ball's midpoint, as a decimal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_imaginary_part(
    points: Option<&Points>,
    point: usize,
    variable: usize,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || {
        Ok(item(&item(&given(points, "points")?.0, point)?.coordinates, variable)?
            .imaginary
            .clone())
    })
}

/// Each ball of the point has the radius 10^-places.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_places(
    points: Option<&Points>,
    point: usize,
    out: *mut u32,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(item(&given(points, "points")?.0, point)?.places))
}

/// Whether the solution is proved to be real. From `thomas_decomposition_solutions`, false is a
/// proof too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_is_real(
    points: Option<&Points>,
    point: usize,
    out: *mut bool,
    error: *mut *mut Failure,
) -> Status {
    answer(out, error, || Ok(item(&given(points, "points")?.0, point)?.is_real))
}

/// The midpoints, as in "x = 1.5, y = 2 - 0.25*I".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_to_string(
    points: Option<&Points>,
    point: usize,
    out: *mut *mut c_char,
    error: *mut *mut Failure,
) -> Status {
    print(out, error, || Ok(item(&given(points, "points")?.0, point)?.to_string()))
}

/// Frees the handle; NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thomas_points_free(points: *mut Points) {
    free(points);
}
