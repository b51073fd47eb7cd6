//! The commands about one simple system.

use std::collections::BTreeMap;

use super::names::{Dictionary, replace_words};
use super::reply::Place;
use super::settings::Settings;
use super::text::{bracketed, no_such_command, number, point, quotient, value_at};
use crate::error::Result;
use crate::format::maple::list;
use crate::{Condition, Options, Polynomial, PowerSeries, Ranking, SimpleSystem};

pub(super) fn answer(
    command: &str,
    place: &Place,
    arguments: &[&str],
    settings: &Settings,
) -> Result<String> {
    let (system, options) = (place.system(), &settings.options);
    let dictionary = Dictionary::of(system.ranking())?;
    let show = |text: &str, jets| place.owner.names.rewrite(&dictionary.to_module(text), jets);
    Ok(match (command, arguments) {
        ("CountingPolynomial", [q]) => value_at(&system.counting_polynomial()?, 'q', q),
        ("DimensionPolynomial", [s]) => value_at(&system.dimension_polynomial(), 's', s),
        ("HilbertSeries", [t]) => {
            let (numerator, exponent) = system.hilbert_series();
            format!("({})/(1 - ({t}))^{exponent}", value_at(&numerator, 't', t))
        }
        ("SamplePoint", [places]) => {
            point(&system.sample_point(number(places)?, options)?, |x| show(x, settings.jets))
        }
        ("PowerSeriesSolution", [order, values]) => {
            let values = dictionary.to_library(&list(values)?.join(", "));
            let series = system.power_series(number(order)?, &values, options)?;
            // `_C[u[1]]` is the value of `u[1]` at the point.
            let constants: BTreeMap<_, _> = (series.symbols().into_iter())
                .map(|(c, jet)| (c.to_string(), format!("_C[{}]", show(&jet.to_string(), true))))
                .collect();
            let text = show(&expansion(system.ranking(), &series)?, settings.jets);
            replace_words(&text, |word| constants.get(word).cloned())
        }
        ("NormalForm" | "ReducedForm" | "LinearCombination", [p]) => {
            let p = Polynomial::parse(system.ranking(), &dictionary.to_library(p))?;
            show(&reduction(command, system, &p, options)?, settings.jets)
        }
        _ => {
            let text = listing(command, system).filter(|_| arguments.is_empty());
            show(&text.ok_or_else(|| no_such_command(command, arguments))?, settings.jets)
        }
    })
}

fn relation(condition: &Condition) -> String {
    if !condition.is_equation() {
        return format!("{condition} <> 0");
    }
    let (numerator, denominator) = condition.solved_form();
    let power =
        if condition.degree() > 1 { format!("^{}", condition.degree()) } else { String::new() };
    format!("{}{power} = {}", condition.leader(), quotient(&numerator, &denominator))
}

fn listing(command: &str, system: &SimpleSystem) -> Option<String> {
    let independent = system.ranking().independent();
    let marked = |marks: &[bool]| {
        bracketed(independent.iter().zip(marks).filter(|(_, marked)| **marked).map(|(x, _)| x))
    };
    Some(match command {
        "Equations" => bracketed(system.equations().iter().map(relation)),
        "Inequations" => bracketed(system.inequations().iter().map(relation)),
        "Display" => bracketed(system.conditions().iter().map(relation)),
        "Leaders" => bracketed(system.equations().iter().map(Condition::leader)),
        "AdmissibleDerivations" => {
            bracketed(system.equations().iter().map(|equation| marked(&equation.admissible())))
        }
        "ParametricDerivatives" => bracketed(
            (system.parametric_cones().iter())
                .map(|cone| format!("[{}, {}]", cone.apex, marked(&cone.directions))),
        ),
        _ => return None,
    })
}

fn reduction(
    command: &str,
    system: &SimpleSystem,
    p: &Polynomial,
    options: &Options,
) -> Result<String> {
    Ok(match command {
        "NormalForm" => {
            let form = system.normal_form(p, options)?;
            quotient(&form.numerator, &form.denominator)
        }
        "ReducedForm" => system.normal_form(p, options)?.numerator.to_string(),
        _ => {
            let (form, equations) =
                (system.normal_form_with_cofactors(p, options)?, system.equations());
            let cofactors = form.cofactors.iter().map(|c| {
                format!("[{}, {}, {}]", c.factor, equations[c.equation], bracketed(&c.orders))
            });
            format!("[{}, {}, {}]", form.denominator, form.numerator, bracketed(cofactors))
        }
    })
}

/// The Taylor polynomials, then what their symbolic values must satisfy.
fn expansion(ranking: &Ranking, series: &PowerSeries) -> Result<String> {
    let mut relations = Vec::new();
    for (i, unknown) in ranking.unknowns().iter().enumerate() {
        let (numerator, denominator) = series.polynomial(i)?;
        relations.push(format!("{unknown} = {}", quotient(&numerator, &denominator)));
    }
    let assumptions = series.assumptions();
    relations.extend(assumptions.equations().iter().map(|p| format!("{p} = 0")));
    relations.extend(assumptions.inequations().iter().map(|p| format!("{p} <> 0")));
    Ok(bracketed(relations))
}
