//! Results for people to read.

use thomas::{
    Cell, Condition, NormalForm, Point, Polynomial, PowerSeries, Ranking, SimpleSystem, System,
};

use crate::context::Report;

/// The names of the marked independent variables.
pub fn directions(ranking: &Ranking, marked: &[bool]) -> Vec<String> {
    ranking
        .independent()
        .iter()
        .zip(marked)
        .filter(|(_, marked)| **marked)
        .map(|(x, _)| x.to_string())
        .collect()
}

pub fn quotient(numerator: &Polynomial, denominator: &Polynomial) -> String {
    let (top, bottom) = (numerator.to_string(), denominator.to_string());
    let enclosed = |text: String, signs: &[char]| {
        if text.contains(signs) { format!("({text})") } else { text }
    };
    if bottom == "1" || numerator.is_zero() {
        return top;
    }
    format!("{}/{}", enclosed(top, &[' ']), enclosed(bottom, &[' ', '*', '/', '-']))
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn solved(equation: &Condition, ranking: &Ranking) -> String {
    let (numerator, denominator) = equation.solved_form();
    let power =
        if equation.degree() > 1 { format!("^{}", equation.degree()) } else { String::new() };
    let mut line = format!("{}{power} = {}", equation.leader(), quotient(&numerator, &denominator));
    if !ranking.independent().is_empty() {
        line += &format!("    {{{}}}", directions(ranking, &equation.admissible()).join(", "));
    }
    line
}

fn simple(system: &SimpleSystem, details: bool) -> String {
    let (conditions, ranking) = (system.conditions(), system.ranking());
    let width =
        conditions.iter().map(|c| c.leader().to_string().chars().count()).max().unwrap_or(0);
    let line = |condition: &Condition| match (condition.is_equation(), details) {
        (true, true) => {
            format!("  {:>width$} | {}\n", condition.leader(), solved(condition, ranking))
        }
        (true, false) => format!("  {:>width$} | {condition} = 0\n", condition.leader()),
        (false, _) => format!("  {:>width$} | {condition} != 0\n", condition.leader()),
    };
    let mut text: String = conditions.iter().map(line).collect();
    if conditions.is_empty() {
        text += "  no conditions\n";
    }
    match system.counting_polynomial() {
        _ if !details => {}
        Ok(count) => text += &format!("  counting polynomial: {count}\n"),
        Err(_) if ranking.independent().is_empty() => {}
        Err(_) => {
            let cones = system.parametric_cones().into_iter().map(|cone| {
                match directions(ranking, &cone.directions) {
                    along if along.is_empty() => cone.apex.to_string(),
                    along => format!("{} {{{}}}", cone.apex, along.join(", ")),
                }
            });
            let cones = Some(cones.collect::<Vec<_>>().join(", ")).filter(|list| !list.is_empty());
            text += &format!("  parametric derivatives: {}\n", cones.as_deref().unwrap_or("none"));
            text += &match system.hilbert_series() {
                (numerator, 0) => format!("  Hilbert series: {numerator}\n"),
                (numerator, exponent) => {
                    format!("  Hilbert series: ({numerator})/(1 - t)^{exponent}\n")
                }
            };
            text += &format!("  dimension polynomial: {}\n", system.dimension_polynomial());
        }
    }
    text
}

fn plain(system: &System, prefix: &str) -> String {
    let equations = system.equations().into_iter().map(|p| format!("{prefix}{p} = 0\n"));
    equations
        .chain(system.inequations().into_iter().map(|p| format!("{prefix}{p} != 0\n")))
        .collect()
}

pub fn decomposition(report: &Report) -> String {
    let (complete, details) = (report.cause.is_none(), report.details);
    let finished = plural(report.finished.len(), "simple system");
    let mut text = match (complete, report.finished.is_empty()) {
        (true, true) => "No solutions.\n".to_owned(),
        (true, false) => format!("{finished}, with leaders on the left.\n"),
        (false, _) => format!(
            "INCOMPLETE: {finished}, and {} left.\n",
            plural(report.remainder.len(), "unfinished system")
        ),
    };
    if report.generic_only {
        text += "GENERIC ONLY: the special cases are left out.\n";
    }
    if report.raw_inequations {
        text += "RAW INEQUATIONS: they need not be square-free or coprime.\n";
    }
    for (n, system) in (1..).zip(report.finished) {
        text += &format!("\nSystem {n}\n{}", simple(system, details));
    }
    if !complete {
        text += "\nINCOMPLETE: the solutions of the unfinished systems are missing; --json lists them.\n";
    }
    if let Some(phases) = report.statistics {
        text += &format!(
            "\nWall time {:.3} s. Over all threads and strategies:\n",
            report.elapsed.as_secs_f64()
        );
        for phase in phases {
            text += &format!(
                "  {:<16}{:>9.3} s{:>10} calls\n",
                phase.name,
                phase.time.as_secs_f64(),
                phase.calls
            );
        }
    }
    text
}

pub fn count(count: &Polynomial, dimension: Option<u32>) -> String {
    let dimension =
        dimension.map_or("none, as there are no solutions".to_owned(), |d| d.to_string());
    format!("counting polynomial: {count}\ndimension: {dimension}\n")
}

pub fn normal_forms(forms: &[NormalForm]) -> String {
    let mut text = String::new();
    for (n, form) in (1..).zip(forms) {
        text += &format!("System {n}: {}\n", quotient(&form.numerator, &form.denominator));
        if !form.cofactors.is_empty() {
            text += &format!("  ({})*p = {}\n", form.denominator, form.numerator);
        }
        for cofactor in &form.cofactors {
            let names = form.numerator.ranking().independent().into_iter().zip(&cofactor.orders);
            let by: Vec<_> = names.flat_map(|(x, &n)| vec![x.to_string(); n as usize]).collect();
            let by = if by.is_empty() { String::new() } else { format!("[{}]", by.join(",")) };
            text += &format!("    + ({})*equation{}{by}\n", cofactor.factor, cofactor.equation + 1);
        }
    }
    let all = forms.iter().all(|form| form.numerator.is_zero());
    text + if all {
        "It vanishes on all solutions.\n"
    } else {
        "It does not vanish on all solutions.\n"
    }
}

pub fn series(all: &[(usize, thomas::Result<PowerSeries>)]) -> String {
    let entry = |(n, series): &(usize, thomas::Result<PowerSeries>)| match series {
        Err(cause) => format!("System {n}\n  no series: {cause}\n"),
        Ok(series) => {
            let lines: String =
                series.to_string().lines().map(|line| format!("  {line}\n")).collect();
            let symbols = series
                .symbols()
                .into_iter()
                .map(|(symbol, var)| format!("  {symbol} is {var} at the point\n"));
            format!(
                "System {n}\n{lines}{}{}",
                symbols.collect::<String>(),
                plain(&series.assumptions(), "  assuming ")
            )
        }
    };
    if all.is_empty() {
        "No solutions.\n".to_owned()
    } else {
        all.iter().map(entry).collect::<Vec<_>>().join("\n")
    }
}

pub fn comparison(subset: bool, superset: bool) -> String {
    let verdict = match (subset, superset) {
        (true, true) => "They have the same solutions.",
        (true, false) => "The second has all solutions of the first, and more.",
        (false, true) => "The first has all solutions of the second, and more.",
        (false, false) => "Each has solutions that the other lacks.",
    };
    format!("{verdict}\n")
}

pub fn closure(equations: &[Polynomial]) -> String {
    let lines: String = equations.iter().map(|p| format!("{p} = 0\n")).collect();
    if lines.is_empty() {
        "No equations: the closure is the whole space.\n".to_owned()
    } else {
        lines
    }
}

fn joined(conditions: &[Condition], otherwise: &str) -> String {
    let texts: Vec<_> = conditions.iter().map(|condition| format!("{condition:?}")).collect();
    if texts.is_empty() { otherwise.to_owned() } else { texts.join(", ") }
}

pub fn cells(cells: &[Cell]) -> String {
    let cell = |cell: &Cell| {
        let own = cell.parameters.conditions();
        let size = match &cell.count {
            _ if cell.systems.is_empty() => "no solutions".to_owned(),
            Some(count) if count.degree() > 0 => {
                format!("infinitely many solutions, counted by {count}")
            }
            Some(count) if count.to_string() == "1" => "1 solution".to_owned(),
            Some(count) => format!("{count} solutions"),
            None => plural(cell.systems.len(), "system"),
        };
        let above = cell.systems.iter().map(|system| {
            let all = system.conditions();
            format!("  {}\n", joined(&all[..all.len() - own.len()], "no conditions"))
        });
        format!("{}: {size}\n{}", joined(&own, "Everywhere"), above.collect::<String>())
    };
    cells.iter().map(cell).collect()
}

pub fn solutions(points: &[Point]) -> String {
    let Some(first) = points.first() else { return "No solutions.\n".to_owned() };
    let (all, real) =
        (plural(points.len(), "solution"), points.iter().filter(|p| p.is_real).count());
    let line =
        |point: &Point| format!("{:<9}{point}\n", if point.is_real { "real" } else { "complex" });
    let lines: String = points.iter().map(line).collect();
    format!(
        "{all}, {real} real. Each number is within 1e-{} of the true one.\n{lines}",
        first.places
    )
}

pub fn samples(points: &[Point]) -> String {
    let lines: String =
        (1..).zip(points).map(|(n, point)| format!("System {n}: {point}\n")).collect();
    if lines.is_empty() { "No solutions.\n".to_owned() } else { lines }
}
