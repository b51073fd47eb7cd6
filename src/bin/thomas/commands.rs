//! What each command does.

use std::path::Path;

use serde_json::json;
use thomas::{Decomposition, ErrorKind, Options, Polynomial, System, TreeFormat};

use crate::args::{Command, Output};
use crate::context::{Context, Report, write};
use crate::failure::Failure;
use crate::input::{self, Source};
use crate::{json, text};

type Done = Result<(), Failure>;

pub fn run(command: &Command) -> Done {
    let cx = &Context::new(command.common())?;
    match command {
        &Command::Decompose { ref output, stats, generic_only, raw_inequations, .. } => {
            if (generic_only || raw_inequations) && matches!(cx.source, Source::Saved(_)) {
                return Err(Failure::bad_input(
                    "a saved result keeps its settings; these flags need a problem".to_owned(),
                ));
            }
            let options =
                cx.options().generic_only(generic_only).simplify_inequations(!raw_inequations);
            decompose(cx, options, output, stats)
        }
        Command::Suggest { .. } => {
            let header = cx.source.problem()?.suggest_ranking(&cx.options())?.ranking().to_string();
            cx.print(|| json!({"header": header}), || header.clone())
        }
        Command::Count { .. } => count(cx),
        Command::Reduce { polynomial, cofactors, .. } => reduce(cx, polynomial, *cofactors),
        Command::Series { order, at, system, .. } => series(cx, *order, at, *system),
        Command::Intersect { other, output, .. } => {
            combine(cx, other, output, Decomposition::intersection)
        }
        Command::Union { other, output, .. } => combine(cx, other, output, Decomposition::union),
        Command::Difference { other, output, .. } => {
            combine(cx, other, output, Decomposition::difference)
        }
        Command::Complement { output, .. } => {
            cx.give(&cx.answer(cx.decomposition()?.complement(&cx.options()))?, output)
        }
        Command::Restrict { relations, output, .. } => {
            let mut more = System::new(cx.source.ranking());
            cx.reading("the relations", more.add_relations(relations))?;
            cx.give(&cx.answer(cx.decomposition()?.restrict(&more, &cx.options()))?, output)
        }
        Command::Empty { .. } => {
            let empty = cx.decomposition()?.is_empty();
            let text = if empty { "No solutions.\n" } else { "There are solutions.\n" };
            cx.print(|| json!({"empty": empty}), || text.to_owned())
        }
        Command::Compare { other, .. } => {
            let [a, b] = cx.pair(other)?;
            let subset = cx.answer(a.is_subset(&b, &cx.options()))?;
            let superset = cx.answer(b.is_subset(&a, &cx.options()))?;
            let object =
                || json!({"subset": subset, "superset": superset, "equal": subset && superset});
            cx.print(object, || text::comparison(subset, superset))
        }
        Command::Locate { point, .. } => {
            let n = cx
                .reading("the point", cx.decomposition()?.locate(point, &cx.options()))?
                .map(|index| index + 1);
            cx.print(
                || json!({"system": n}),
                || {
                    n.map_or("It is no solution.\n".to_owned(), |n| {
                        format!("It lies in system {n}.\n")
                    })
                },
            )
        }
        Command::Project { onto, output, .. } => {
            cx.give(&cx.answer(cx.decomposition()?.project(&trimmed(onto), &cx.options()))?, output)
        }
        Command::Image { map, output, .. } => {
            cx.give(&cx.reading("the map", cx.decomposition()?.image(map, &cx.options()))?, output)
        }
        Command::Closure { .. } => {
            let equations = cx.answer(cx.decomposition()?.closure(&cx.options()))?;
            cx.print(
                || json!({"equations": json::strings(&equations)}),
                || text::closure(&equations),
            )
        }
        Command::Cases { parameters, .. } => {
            let cells =
                cx.answer(cx.decomposition()?.cases(&trimmed(parameters), &cx.options()))?;
            cx.print(|| json::cells(&cells), || text::cells(&cells))
        }
        Command::Solve { places, .. } => {
            let points = cx.answer(cx.decomposition()?.solutions(*places, &cx.options()))?;
            cx.print(|| json::points(&points), || text::solutions(&points))
        }
        Command::Sample { places, .. } => {
            let decomposition = cx.decomposition()?;
            let points =
                decomposition.systems().iter().map(|s| s.sample_point(*places, &cx.options()));
            let points: Vec<_> = cx.answer(points.collect())?;
            cx.print(|| json::points(&points), || text::samples(&points))
        }
        Command::Tree { graphviz, .. } => {
            write(&cx.decomposition()?.case_tree(match (graphviz, cx.common.json) {
                (true, _) => TreeFormat::Graphviz,
                (_, true) => TreeFormat::Json,
                _ => TreeFormat::Text,
            })?)
        }
        Command::Verify { result, .. } => verify(cx, result),
    }
}

fn trimmed(names: &[String]) -> Vec<&str> {
    names.iter().map(|name| name.trim()).collect()
}

fn decompose(cx: &Context, options: Options, output: &Output, stats: bool) -> Done {
    let job = cx.work(options)?;
    let (result, partial) = (job.result(), job.partial());
    let saved = output.save.as_ref().map_or(Ok(()), |path| job.save(path));
    let report = Report {
        finished: &partial.finished,
        remainder: &partial.remainder,
        elapsed: partial.elapsed,
        statistics: stats.then_some(&partial.statistics),
        cause: result.as_ref().err(),
        details: output.details,
        generic_only: job.is_generic_only(),
        raw_inequations: !job.has_simple_inequations(),
    };
    match (output.format, &result) {
        (Some(notation), Ok(whole)) => write(&whole.to_notation(notation)?)?,
        // Another program would take the finished systems for all.
        (Some(_), Err(_)) => {}
        (None, _) => cx.print(|| json::decomposition(&report), || text::decomposition(&report))?,
    }
    Ok(saved.and(result.map(drop))?)
}

fn count(cx: &Context) -> Done {
    if !cx.source.ranking().independent().is_empty() {
        let message = "only algebraic problems are counted; `decompose --details` gives dimensions";
        return Err(Failure::bad_input(message.to_owned()));
    }
    let decomposition = cx.decomposition()?;
    let (count, dimension) = (decomposition.counting_polynomial()?, decomposition.dimension()?);
    cx.print(|| json::count(&count, dimension), || text::count(&count, dimension))
}

fn reduce(cx: &Context, polynomial: &str, cofactors: bool) -> Done {
    let p = cx.reading("the polynomial", Polynomial::parse(cx.source.ranking(), polynomial))?;
    let decomposition = cx.decomposition()?;
    if decomposition.is_generic_only() {
        return Err(Failure::bad_input(
            "the generic systems alone cannot answer this; decompose in full".to_owned(),
        ));
    }
    let forms = decomposition.systems().iter().map(|simple| match cofactors {
        true => simple.normal_form_with_cofactors(&p, &cx.options()),
        false => simple.normal_form(&p, &cx.options()),
    });
    let forms: Vec<_> = cx.answer(forms.collect())?;
    cx.print(|| json::normal_forms(&forms), || text::normal_forms(&forms))
}

fn series(cx: &Context, order: u32, at: &str, wanted: Option<usize>) -> Done {
    let decomposition = cx.decomposition()?;
    let count = decomposition.systems().len();
    if let Some(n) = wanted.filter(|n| !(1..=count).contains(n)) {
        return Err(Failure::bad_input(format!(
            "there is no system {n}; the decomposition has {count}"
        )));
    }
    let is_about_one_system = |error: &thomas::Error| {
        error.position().is_none()
            && matches!(error.kind(), ErrorKind::SingularPoint | ErrorKind::Invalid)
    };
    let mut all = Vec::new();
    for (n, simple) in
        (1..).zip(decomposition.systems()).filter(|(n, _)| wanted.is_none_or(|w| w == *n))
    {
        match simple.power_series(order, at, &cx.options()) {
            Err(error) if !is_about_one_system(&error) => return cx.reading("--at", Err(error)),
            series => all.push((n, series)),
        }
    }
    cx.print(|| json::series(&all), || text::series(&all))?;
    if count > 0 && all.iter().all(|(_, series)| series.is_err()) {
        return Err(Failure::bad_input("no system has a power series there".to_owned()));
    }
    Ok(())
}

type Operation = fn(&Decomposition, &Decomposition, &Options) -> thomas::Result<Decomposition>;

fn combine(cx: &Context, other: &Path, output: &Output, operation: Operation) -> Done {
    let [a, b] = cx.pair(other)?;
    cx.give(&cx.answer(operation(&a, &b, &cx.options()))?, output)
}

fn verify(cx: &Context, result: &Path) -> Done {
    let verdict = thomas::verify(cx.source.problem()?, &input::read(result)?.0, &cx.options());
    if let Some(fault) =
        verdict.as_ref().err().filter(|error| error.kind() == ErrorKind::WrongResult)
    {
        cx.print(|| json!({"verified": false, "fault": fault.to_string()}), String::new)?;
    }
    cx.answer(verdict)?;
    let text = "The systems are simple and disjoint, and have exactly the problem's solutions.\n";
    cx.print(|| json!({"verified": true}), || text.to_owned())
}
