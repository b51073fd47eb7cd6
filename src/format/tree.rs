//! The tree of case distinctions, as text, Graphviz and JSON.

use serde_json::json;

use super::print::Printer;
use crate::decompose::{Case, Cause};
use crate::system::{Relation, Simple};

/// Longer lines of a picture are cut short.
const WIDEST_LABEL: usize = 60;

fn cause_name(cause: Cause) -> &'static str {
    match cause {
        Cause::Initial => "initial",
        Cause::Discriminant => "discriminant",
        Cause::Resultant => "resultant",
        Cause::Factor => "factor",
    }
}

/// For each case but the first: the place of its split, and whether it is the vanishing side.
fn parents(tree: &[Case]) -> Vec<Option<(usize, bool)>> {
    let mut awaited = Vec::new();
    let parent = |(i, case): (usize, &Case)| {
        let parent = awaited.pop();
        if matches!(case, Case::Split(_)) {
            awaited.extend([(i, true), (i, false)]);
        }
        parent
    };
    tree.iter().enumerate().map(parent).collect()
}

fn sign(vanishes: bool) -> &'static str {
    if vanishes { "=" } else { "!=" }
}

pub fn text(printer: &Printer, tree: &[Case]) -> String {
    let (mut text, mut indents) = (String::new(), Vec::<String>::new());
    for (case, parent) in tree.iter().zip(parents(tree)) {
        let mut indent = String::new();
        if let Some((i, vanishes)) = parent
            && let Case::Split(split) = &tree[i]
        {
            let (twig, stem) = if vanishes { ("└─", "   ") } else { ("├─", "│  ") };
            let (p, cause) = (printer.product(&split.factors), cause_name(split.cause));
            text += &format!("{}{twig} {p} {} 0  ({cause})", indents[i], sign(vanishes));
            indent = format!("{}{stem}", indents[i]);
        } else {
            text += "All solutions";
        }
        if let Case::System(place) = case {
            text += &format!("  → System {}", place + 1);
        }
        text += "\n";
        indents.push(indent);
    }
    if tree.is_empty() { "No solutions.\n".to_owned() } else { text }
}

fn label(text: &str) -> String {
    let more = if text.chars().count() > WIDEST_LABEL { " …" } else { "" };
    format!("{text:.WIDEST_LABEL$}{more}").replace('\\', "\\\\").replace('"', "\\\"")
}

pub fn graphviz(printer: &Printer, tree: &[Case], systems: &[Simple]) -> String {
    let mut text = "digraph cases {\n  ordering=out;\n  node [shape=box, fontname=Helvetica];\n  edge [fontname=Helvetica];\n".to_owned();
    for (place, system) in systems.iter().enumerate() {
        let lines = system.fibres.values().rev().map(|fibre| {
            let relation = if fibre.relation == Relation::Equation { "=" } else { "≠" };
            format!("{} {relation} 0\\l", label(&printer.product(&fibre.factors)))
        });
        let (n, lines) = (place + 1, lines.collect::<String>());
        text += &format!(
            "  system{n} [label=\"System {n}\\n{lines}\", style=filled, fillcolor=aliceblue];\n"
        );
    }
    for (i, (case, parent)) in tree.iter().zip(parents(tree)).enumerate() {
        let node = match case {
            Case::System(place) => format!("system{}", place + 1),
            Case::Split(split) => {
                let (p, cause) = (label(&printer.product(&split.factors)), cause_name(split.cause));
                text += &format!("  split{i} [label=\"{cause}\\n{p}\", style=rounded];\n");
                format!("split{i}")
            }
        };
        if let Some((split, vanishes)) = parent {
            text += &format!(
                "  split{split} -> {node} [label=\" {} 0\"];\n",
                if vanishes { "=" } else { "≠" }
            );
        }
    }
    text + if tree.is_empty() { "  none [label=\"No solutions\"];\n}\n" } else { "}\n" }
}

pub fn json(printer: &Printer, tree: &[Case]) -> String {
    let node = |case: &Case| match case {
        Case::System(place) => json!({"system": place + 1}),
        Case::Split(split) => {
            json!({"polynomial": printer.product(&split.factors), "cause": cause_name(split.cause)})
        }
    };
    let mut nodes: Vec<_> = tree.iter().map(node).collect();
    for (i, parent) in parents(tree).into_iter().enumerate() {
        if let Some((split, vanishes)) = parent {
            nodes[split][if vanishes { "zero" } else { "nonzero" }] = i.into();
        }
    }
    format!("{}\n", json!({"nodes": nodes}))
}
