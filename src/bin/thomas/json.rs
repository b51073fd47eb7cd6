//! Results for programs to read.

use std::fmt::Display;

use serde_json::json;
use thomas::{
    Cell, Condition, Coordinate, Error, ErrorKind, NormalForm, Point, Polynomial, PowerSeries,
    SimpleSystem, System,
};

use crate::context::Report;
use crate::text::{directions, quotient};

pub type Json = serde_json::Value;

pub fn strings(items: &[impl Display]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

pub fn stop_name(cause: &Error) -> Option<&'static str> {
    match cause.kind() {
        ErrorKind::TimeLimit => Some("time"),
        ErrorKind::MemoryLimit => Some("memory"),
        ErrorKind::Cancelled => Some("cancelled"),
        _ => None,
    }
}

pub fn stopped(cause: &Error) -> Json {
    json!({"complete": false, "stopped": stop_name(cause).unwrap_or("error")})
}

fn plain(system: &System) -> Json {
    json!({"equations": strings(&system.equations()), "inequations": strings(&system.inequations())})
}

fn simple(system: &SimpleSystem, details: bool) -> Json {
    let (equations, ranking) = (system.equations(), system.ranking());
    let mut object =
        json!({"equations": strings(&equations), "inequations": strings(&system.inequations())});
    if details {
        let equation = |condition: &Condition| {
            let (numerator, denominator) = condition.solved_form();
            json!({
                "leader": condition.leader().to_string(),
                "degree": condition.degree(),
                "solved": quotient(&numerator, &denominator),
                "admissible": directions(ranking, &condition.admissible()),
            })
        };
        let cones = system.parametric_cones().into_iter();
        let (numerator, exponent) = system.hilbert_series();
        object["leaders"] = equations.iter().map(equation).collect();
        object["parametric"] = cones
            .map(|cone| json!({"apex": cone.apex.to_string(), "directions": directions(ranking, &cone.directions)}))
            .collect();
        object["hilbert_series"] =
            json!({"numerator": coefficients(&numerator), "exponent": exponent});
        object["dimension_polynomial"] = system.dimension_polynomial().to_string().into();
    }
    object
}

pub fn decomposition(report: &Report) -> Json {
    let &Report { cause, details, generic_only, raw_inequations, .. } = report;
    let mut object = cause.map_or(json!({"complete": !generic_only && !raw_inequations}), stopped);
    for (key, set) in [("generic_only", generic_only), ("raw_inequations", raw_inequations)] {
        if set {
            object[key] = true.into();
        }
    }
    if let Some(phases) = report.statistics {
        object["statistics"] = phases
            .iter()
            .map(|p| json!({"name": p.name, "calls": p.calls, "seconds": p.time.as_secs_f64()}))
            .collect();
    }
    object["seconds"] = report.elapsed.as_secs_f64().into();
    object["systems"] = report.finished.iter().map(|system| simple(system, details)).collect();
    if cause.is_some() {
        object["remainder"] = report.remainder.iter().map(plain).collect();
    }
    object
}

/// Of an integer polynomial in one variable, lowest first, as exact JSON numbers.
fn coefficients(p: &Polynomial) -> Vec<Json> {
    let mut all = vec![json!(0); if p.is_zero() { 0 } else { p.degree() as usize + 1 }];
    for (coefficient, exponents) in p.terms() {
        let number = coefficient.to_string().parse().expect("an integer is a JSON number");
        all[exponents.first().map_or(0, |&e| e as usize)] = Json::Number(number);
    }
    all
}

pub fn count(count: &Polynomial, dimension: Option<u32>) -> Json {
    json!({"counting_polynomial": coefficients(count), "dimension": dimension.map_or(-1, i64::from)})
}

pub fn normal_forms(forms: &[NormalForm]) -> Json {
    let form = |form: &NormalForm| {
        let cofactors = form.cofactors.iter();
        json!({
            "numerator": form.numerator.to_string(),
            "denominator": form.denominator.to_string(),
            "cofactors": cofactors
                .map(|c| json!({"equation": c.equation, "orders": c.orders, "factor": c.factor.to_string()}))
                .collect::<Json>(),
        })
    };
    json!({
        "consequence": forms.iter().all(|form| form.numerator.is_zero()),
        "normal_forms": forms.iter().map(form).collect::<Json>(),
    })
}

pub fn series(all: &[(usize, thomas::Result<PowerSeries>)]) -> Json {
    let entry = |(n, series): &(usize, thomas::Result<PowerSeries>)| match series {
        Err(cause) => json!({"system": n, "error": cause.to_string()}),
        Ok(series) => {
            let unknowns = series.ranking().unknowns().into_iter().enumerate();
            let polynomials = unknowns.filter_map(|(i, unknown)| {
                let (numerator, denominator) = series.polynomial(i).ok()?;
                Some((unknown.to_string(), quotient(&numerator, &denominator)))
            });
            let symbols = series
                .symbols()
                .into_iter()
                .map(|(symbol, var)| (symbol.to_string(), var.to_string()));
            json!({
                "system": n,
                "unknowns": polynomials.collect::<Json>(),
                "symbols": symbols.collect::<Json>(),
                "assumptions": plain(&series.assumptions()),
            })
        }
    };
    json!({"series": all.iter().map(entry).collect::<Json>()})
}

pub fn cells(cells: &[Cell]) -> Json {
    let cell = |cell: &Cell| {
        json!({
            "parameters": simple(&cell.parameters, false),
            "systems": cell.systems.iter().map(|system| simple(system, false)).collect::<Json>(),
            "counting_polynomial": cell.count.as_ref().map(coefficients),
        })
    };
    json!({"cells": cells.iter().map(cell).collect::<Json>()})
}

pub fn points(points: &[Point]) -> Json {
    let coordinate = |c: &Coordinate| (c.variable.to_string(), json!([c.real, c.imaginary]));
    let point = |point: &Point| {
        json!({
            "coordinates": point.coordinates.iter().map(coordinate).collect::<Json>(),
            "places": point.places,
            "real": point.is_real,
        })
    };
    json!({"points": points.iter().map(point).collect::<Json>()})
}
