//! Results in other notations. tests/hosts evaluates those of Singular, Sage and Julia.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use thomas::{ErrorKind, Notation};

use crate::support::*;

const COMMENTED: [(&str, &str); 6] = [
    ("latex", "%"),
    ("maple", "#"),
    ("sage", "#"),
    ("julia", "#"),
    ("singular", "//"),
    ("mathematica", "(*"),
];

const FUNCTIONS: &str = "independent: x, t | unknowns: u, w(t) | constants: c | functions: f(x) \
    | generator: g, g[x] = g^2/3 | u[x,x,t] = w[t]^2*f + c*exp(x/2) + sqrt(2)*I*g | w != 0";

fn written(problem: &str, notation: &str) -> String {
    solve(problem).to_notation(notation.parse().unwrap()).unwrap()
}

#[test]
fn an_unknown_notation_lists_the_known_ones() {
    let error = "Maple".parse::<Notation>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid);
    assert!(error.to_string().ends_with("json, latex, maple, sage, julia, singular, mathematica"));
}

#[test]
fn json_is_what_the_command_prints() {
    let problem = "unknowns: λ, x\nλ^2 = x^3 + x^2";
    for (flags, options) in [
        (&[][..], options()),
        (&["--generic-only"], options().generic_only(true)),
        (&["--raw-inequations"], options().simplify_inequations(false)),
    ] {
        let printed = thomas(&[&["decompose", "-", "--json"], flags].concat(), problem.as_bytes());
        let own = solve_with(problem, &options).to_notation(Notation::Json).unwrap();
        let [printed, own] = [text(&printed.stdout), own].map(|text| {
            let mut object: Value = serde_json::from_str(&text).unwrap();
            assert!(object["seconds"].take().is_number());
            object
        });
        assert_eq!(own, printed);
        assert_eq!(own["complete"], json!(flags.is_empty()));
    }
}

#[test]
fn what_is_not_whole_says_so_first() {
    let problem = "unknowns: x, a | a*x = 1";
    for (name, comment) in COMMENTED {
        for (options, mark) in [
            (options().generic_only(true), "GENERIC ONLY"),
            (options().simplify_inequations(false), "RAW INEQUATIONS"),
        ] {
            let text = solve_with(problem, &options).to_notation(name.parse().unwrap()).unwrap();
            assert!(text.starts_with(&format!("{comment} {mark}")), "{text}");
            assert_eq!(text.contains(&format!("\\textbf{{{mark}")), name == "latex");
            assert!(!written(problem, name).contains(mark));
        }
    }
}

#[test]
fn maple() {
    assert_eq!(
        written(FUNCTIONS, "maple"),
        "relations := [3*diff(g(x), x) - g(x)^2]:\nsystems := [\n  table([\"equations\" = \
         [diff(u(x, t), x$2, t) - diff(w(t), t)^2*f(x) - c*exp(x/2) - g(x)*sqrt(2)*sqrt(-1)], \
         \"inequations\" = [w(t)]])\n];\n"
    );
    assert_eq!(written("unknowns: x | 1 = 0", "maple"), "systems := [];\n");
    assert!(
        written(
            "unknowns: gamma, D, _a, a__b, x_1, end | gamma + D + _a + a__b + x_1 = end",
            "maple"
        )
        .contains("[gamma_ + D_ + a + a_b + x_1 - end_]")
    );
}

#[test]
fn mathematica() {
    assert_eq!(
        written(FUNCTIONS, "mathematica"),
        "relations = {3*Derivative[1][g][x] - g[x]^2};\nsystems = {\n  <|\"equations\" -> \
         {Derivative[2, 1][u][x, t] - Derivative[1][w][t]^2*f[x] - c*Exp[x/2] - g[x]*Sqrt[2]*I}, \
         \"inequations\" -> {w[t]}|>\n}\n"
    );
    assert!(
        written(
            "unknowns: Pi, E, X, x_1, x1, π, systems | Pi + E + X + x_1 + x1 + π = systems",
            "mathematica"
        )
        .contains("{vPi + vE + X + x12 + x1 + pi - vSystems}")
    );
}

#[test]
fn latex() {
    assert_eq!(
        written(FUNCTIONS, "latex"),
        r"The coefficients satisfy $3\,g_{x} - g^{2} = 0$.\par
\begin{enumerate}\raggedright
\item $u_{x,x,t} - w_{t}^{2}\,f - c\,\exp(\frac{x}{2}) - g\,\sqrt{2}\,\mathrm{i} = 0$,\\
  $w \neq 0$
\end{enumerate}
"
    );
    assert!(
        written("independent: t | unknowns: x₁, x_1, α, alpha, é, ж | x₁' + x_1 + α + alpha + é = ж", "latex")
            .contains(r"{x_{1}}_{t} + \mathit{x\_1} + {\alpha} + \mathit{alpha} + \acute{e} - \mathit{u0436} = 0")
    );
    assert_eq!(written("unknowns: x | 1 = 0", "latex"), "No solutions.\n");
    assert!(written("unknowns: x", "latex").contains("\\item No conditions."));
}

#[test]
fn a_prime_characteristic_is_stated() {
    for (notation, line) in [
        ("latex", r"The characteristic is $7$.\par"),
        ("maple", "characteristic := 7:"),
        ("sage", "field = GF(7)"),
        ("julia", "characteristic = 7"),
        ("singular", "ring thomas_ring = (7), (x), lp;"),
        ("mathematica", "characteristic = 7;"),
    ] {
        let text = written("characteristic: 7 | unknowns: x | 2*x = 1", notation);
        assert!(text.starts_with(line) && text.contains("x + 3"), "{text}");
        assert!(!written("unknowns: x | 2*x = 1", notation).contains("characteristic"));
    }
    assert!(written("unknowns: characteristic", "mathematica").starts_with("(* vCharacteristic"));
}

#[test]
fn renamed_names_are_listed_and_stay_apart() {
    let names = "lambda lambda_ λ end I vI D E Pi π pi x1 x_1 x₁ x12 x__1 _a a a_ _ __ é e ж u0436";
    let names: Vec<_> = names.split(' ').collect();
    let problem = format!("unknowns: {} | {} = 0", names.join(", "), names.join(" + "));
    for notation in ["maple", "sage", "julia", "singular", "mathematica"] {
        let text = written(&problem, notation);
        let given = |name: &&str| {
            let mut lines = text.lines().map(|line| line.split(' ').collect::<Vec<_>>());
            let entry = lines.find(|words| words.get(2..5) == Some(&["stands", "for", name]));
            entry.map_or(*name, |words| words[1]).to_owned()
        };
        let given: Vec<_> = names.iter().map(given).collect();
        assert!(text.contains(&given.join(" + ")) && given.concat().is_ascii(), "{text}");
        assert_eq!(given.iter().collect::<BTreeSet<_>>().len(), names.len(), "{text}");
    }
}

#[test]
fn long_sums_read_back() {
    let result = solve("unknowns: z, y, x | z = (x - y + 1)^80");
    let (ranking, equation) = (result.ranking(), &result.systems()[0].equations()[0]);
    let maple = result.to_notation(Notation::Maple).unwrap();
    let grouped = maple.split_once("= [(").unwrap().1.split_once(']').unwrap().0;
    assert_eq!(poly(ranking, &format!("({grouped}")), equation.polynomial());
    assert_eq!(poly(ranking, &equation.to_string()), equation.polynomial());
}

#[test]
fn the_manual_shows_what_is_written() {
    let page = std::fs::read_to_string(root().join("docs/notations.md")).unwrap();
    let shown = [("quadratic", "singular"), ("clairaut", "maple"), ("clairaut", "latex")];
    assert_eq!(page.matches("```").count(), 2 * shown.len());
    for (example, notation) in shown {
        let problem = std::fs::read_to_string(root().join(format!("examples/{example}.thomas")));
        let block = format!("```{notation}\n{}```", written(&problem.unwrap(), notation));
        assert!(page.contains(&block), "{block}");
    }
    assert!(written("unknowns: λ", "sage").starts_with("# lambda_ stands for λ\n"));
}
