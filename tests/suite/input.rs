//! Input as people have it: the same result as the clean form, or a message with cause and place.

use thomas::{ErrorKind, System};

use crate::support::*;

const CLEAN: &str = "# café\nunknowns: é, y\n\né^2 - 2*y = 0\né*y != 1\n";

#[track_caller]
fn assert_same(header: &str, clean: &str, variants: &[&str]) {
    let read = |relations: &str| system(&format!("{header}|{relations}")).to_string();
    for variant in variants {
        assert_eq!(read(variant), read(clean), "{variant}");
    }
}

#[test]
fn encodings_and_layout() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let with_mark = format!("\u{feff}{CLEAN}");
    let mut variants = vec![
        utf16(&with_mark, u16::to_le_bytes),
        utf16(&with_mark, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|c| c as u8).collect(),
    ];
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        ("\n", "\n \n"),
        ("é", "e\u{301}"),
        ("unknowns", "UNKNOWNS "),
    ];
    variants.extend(changes.map(|(from, to)| CLEAN.replace(from, to).into_bytes()));
    variants.extend(
        [with_mark, CLEAN.trim_end().to_owned(), format!("My first system, in y\n{CLEAN}")]
            .map(String::into_bytes),
    );
    for bytes in variants {
        let read =
            System::parse_bytes(&bytes).unwrap_or_else(|error| panic!("{}: {error}", text(&bytes)));
        assert_eq!(
            (read.equations(), read.inequations()),
            (system(CLEAN).equations(), system(CLEAN).inequations())
        );
    }
}

#[test]
fn guesses_are_noted() {
    assert!(system(CLEAN).notes().is_empty());
    assert!(system(&format!("Example 3\n{CLEAN}")).notes()[0].contains("title"));
    assert!(
        System::parse_bytes(b"unknowns: x\nx\xb2 = 1").unwrap().notes()[0].contains("Windows-1252")
    );
    assert!(system("y^2 = x + a").notes()[0].contains("`unknowns: a, x, y`"));
    assert!(
        system("diff(u(x,t), t) = u(x,t)").notes()[0]
            .contains("`independent: t, x` and `unknowns: u`")
    );
    let power = |header| system(&format!("{header} | unknowns: y | y^(4) + y")).notes().to_vec();
    assert_eq!(power("independent: x"), ["`y^(4)` was read as a power, not as a derivative"]);
    assert!(power("").is_empty());
    assert!(system("y'' + y = 0").notes()[0].contains("`independent: t`"));
    assert_eq!(system("x^2 - y | unknowns: x, y").equations().len(), 1);
}

#[test]
fn a_relation_above_the_header_is_no_title() {
    let header = "independent: t | unknowns: x, y";
    for relation in ["2x - 1", "x² - 1", "x_tt - y_t", "x/y"] {
        let above = system(&format!("{relation} | {header}"));
        assert_eq!(above.to_string(), system(&format!("{header} | {relation}")).to_string());
    }
    for (mistake, cause) in [("xy - 1", "`x*y`"), ("x y - 1", "expected an operator")] {
        assert!(refusal(&format!("{mistake} | {header}")).to_string().contains(cause));
    }
    assert_eq!(system("x - y | parameters: a").equations().len(), 1);
    for title in ["Cole-Hopf", "Lorenz", "Example 2: the curve in x and y", "Two unknowns"] {
        assert!(system(&format!("{title} | {header}")).notes()[0].contains("title"), "{title}");
    }
}

#[test]
fn what_is_no_polynomial_is_refused_with_or_without_a_header() {
    for header in ["", "unknowns: x, y"] {
        for (relation, advice) in [
            ("x < y", "p != 0"),
            ("x >= y", "p != 0"),
            ("x ≤ y", "p != 0"),
            ("y = abs(x)", "w^2 = p^2"),
            ("y = Abs(x)", "w^2 = p^2"),
            ("y = Abs[x]", "w^2 = p^2"),
            ("y = sin(x)", "s^2 + c^2 = 1"),
            ("y = exp(x)", "w != 0"),
        ] {
            let error = refusal(&format!("{header} | {relation}"));
            assert_eq!(error.kind(), ErrorKind::Unsupported, "{relation}: {error}");
            assert!(error.to_string().contains(advice) && error.position().is_some(), "{error}");
        }
    }
    assert!(System::parse("y = |x|").unwrap_err().to_string().contains("w^2 = p^2"));
    assert!(refusal("y = arctan(x)").to_string().contains("`arctan` is no polynomial"));
}

#[test]
fn the_argument_of_a_derivative_is_no_factor() {
    for relation in ["D(y)(x) = 1", "(D(y))(x) = 1", "diff(y(x), x)(0) = 1"] {
        let error = refusal(&format!("independent: x | unknowns: y | {relation}"));
        assert!(error.to_string().contains("the derivative's argument"), "{error}");
    }
}

#[test]
fn operators_and_lists() {
    assert_same(
        "unknowns: x, λ",
        "x^2 - 2*λ = 0 | x*λ != 1",
        &[
            "x**2 - 2*λ == 0 | x*λ <> 1",
            "x² − 2·λ | x×λ ≠ 1",
            "x^2 = 2λ, x*λ != 1",
            "x^2 = 2(λ); x*λ != 1;",
            "[x^2 - 2*λ, | x*λ != 1]",
            "{x^2 = 2*λ}, {x*λ != 1}",
            "x^2 - | # continued | 2*λ = 0 | x*( | λ) != 1",
        ],
    );
    assert_same("unknowns: x", "2*x + 2", &["2(x+1)", "2x + 2", "2 x + 2"]);
    assert_same("unknowns: x", "2*x^2 + 2*x = -x^2", &["2x*(x + 1) = -x^2", "2(x^2 + x) = -(x^2)"]);
}

#[test]
fn decimals_are_exact() {
    assert_same(
        "unknowns: x",
        "1000*x = 1",
        &["x = 1e-3", "x = 0.001", "x = .1E-2", "x = 10^-3", "x = 10⁻³"],
    );
}

#[test]
fn exponents_are_not_reduced_by_the_characteristic() {
    assert_same(
        "characteristic: 3 | unknowns: x",
        "x^2 = 2",
        &["x^(4/2) = 1/2", "x^(6/3) = 0.5", "x^(0.5*4) = 2^(-3/3)", "x^(6*3^-1) = 5"],
    );
    let error = refusal("characteristic: 3 | unknowns: x | x^(1/2)");
    assert!(error.to_string().contains("must be an integer"));
}

#[test]
fn denominators_become_inequations() {
    assert_systems("unknowns: x, y | x/(y - 1) = 2", &["x - 2*y + 2 = 0, y - 1 != 0"]);
    assert_systems("unknowns: x | x^-2 = 1", &["(x - 1)*(x + 1) = 0"]);
    assert_systems("unknowns: x | x/x = 1", &["x != 0"]);
    assert_systems("unknowns: x, y | 1/(1/x) = y | y^2/y = y", &["x - y = 0, y != 0"]);
    assert_systems("unknowns: x | (x^2 - 1)/(x - 1) = 2", &[]);
}

#[test]
fn derivative_notations() {
    assert_same(
        "independent: x, t | unknowns: u",
        "u[x,x] = u*u[t]",
        &[
            "u_xx = u*u_t",
            "diff(u(x,t), x, x) = u(x,t)*diff(u(x,t), t)",
            "diff(u(x,t), x$2) = diff(u^2, t) - u*diff(u, [t])",
            "diff(diff(u(t,x), x), x) = u*diff(u, t, 1)",
            "Derivative(u(x,t), (x,2)) = u*Derivative(u(x,t), t)",
            "D[u[x,t], {x,2}] == u[x,t]*D[u[x,t], t]",
            "u[2,0] = u[0,0]*u[0,1]",
        ],
    );
    assert_same(
        "independent: x | unknowns: y",
        "y[x,x] = y[x]*y",
        &["y'' = y'*y", "y″ = y′*y", "y''(x) = y'(x)*y(x)", "y''[x] == y'[x]*y[x]"],
    );
    assert_eq!(
        system("independent: x | unknowns: u, u_x | u_x = 1").equations()[0].to_string(),
        "u_x - 1"
    );
}

#[test]
fn ambiguous_or_wrong_input_names_cause_and_place() {
    for (relations, column, cause) in [
        ("xy = 1", 1, "did you mean `x*y`?"),
        ("x + alpah", 5, "did you mean `alpha`?"),
        ("x = 1,5", 6, "decimal comma"),
        ("[y = 2, x = 1,5*y]", 14, "decimal comma"),
        ("x = 1, 5", 8, "decimal comma"),
        ("x = 1, -1/2", 8, "choice of values"),
        ("x2 + y", 1, "did you mean `x^2`?"),
        ("x^{2} + y", 3, "only round parentheses"),
        ("x[1] + y", 1, "names such as x1"),
        ("Eq(x, y)", 1, "`a = b`"),
        ("sys := [x = y]", 1, "leave out `sys :=`"),
        ("x = (1,5)*y", 5, "point, not a comma"),
        ("x = 1/2y", 8, "two ways"),
        ("x(y + 1) = 0", 1, "for a product"),
        ("x y = 0", 3, "expected an operator"),
        ("x = 2e-3", 5, "may be one number"),
        ("x = y = 1", 7, "found `=`"),
        ("(x + 1 = 0", 1, "not closed"),
        ("x + = 1", 5, "found `=`"),
        ("x > 0", 3, "solutions are complex"),
        ("abs(x) = 1", 1, "w^2 = p^2"),
        ("y = sin(x)", 5, "s^2 + c^2 = 1"),
        ("x^(1/2) = 1", 3, "must be an integer"),
        ("x = 1/0", 7, "division by zero"),
        ("x' = 1", 1, "independent:"),
        ("x = 1 @", 7, "U+0040"),
        ("unknown variables: z", 9, "expected an operator"),
        ("paramters: z", 1, "no header key"),
    ] {
        let error = refusal(&format!("unknowns: x, y, alpha, e|{relations}"));
        assert!(error.to_string().contains(cause), "{relations}: {error}");
        assert_eq!(error.position(), Some((2, column)), "{relations}: {error}");
    }
    for header in ["", "independent: x | unknowns: y"] {
        assert!(refusal(&format!("{header} | dy/dx = 1")).to_string().contains("diff(y, x)"));
    }
    for (relation, advice) in
        [("y = e^x", "exp(x)"), ("y = sin^2(x)", "sin(x)^2"), ("y'(0) = 1", "value at a point")]
    {
        let error = refusal(&format!("independent: x | unknowns: y | {relation}"));
        assert!(error.to_string().contains(advice), "{error}");
    }
    assert!(refusal("Eq(x, y)").to_string().contains("`a = b`"));
    assert!(refusal("xy + x = y").to_string().contains("`xy`"));
    assert!(refusal("unknowns: x, x").to_string().contains("twice"));
    assert_eq!(refusal("format: 2 | unknowns: x").kind(), ErrorKind::Unsupported);
    assert!(refusal("").to_string().contains("empty"));
}

#[test]
fn a_wrapped_sum_is_never_read_as_two_relations() {
    for wrapped in
        ["x = 1|+ y", "x = 1|-y", "x|-y = 1", "x|+y", "x|- y", "x|− y", "x|  -y", "x|\t-y"]
    {
        let error = refusal(&format!("unknowns: x, y|{wrapped}"));
        assert!(error.to_string().contains("may continue"), "{error}");
        assert_eq!(error.position().unwrap().0, 3);
    }
    assert_same("unknowns: x, y", "x, -y", &["x|-y", "  x|  -y", "x;|  - y", "x = 0|  - y = 0"]);
}

#[test]
fn a_division_by_the_characteristic_is_refused() {
    for (relation, column) in [("x = 1/10", 7), ("x = 0.2", 5), ("x = 5^-1", 5), ("x/(5*x)", 3)] {
        let error = refusal(&format!("characteristic: 5|unknowns: x|{relation}"));
        assert!(error.to_string().contains("division by zero in characteristic 5"), "{error}");
        assert_eq!(error.position(), Some((3, column)));
    }
}

#[test]
fn the_command_states_a_default_order() {
    let output = thomas(&["decompose", "-", "--timeout=60"], b"y^2 = x");
    assert_eq!(text(&output.stderr), "note: no unknowns are declared; using `unknowns: x, y`\n");
    assert!(text(&output.stdout).contains("x - y^2 = 0"));
}

#[test]
fn a_generator_cannot_bring_back_a_variable_that_has_a_stand_in() {
    let header = "independent: t | unknowns: u | coordinates: T(t) | generator: r, r^2 = t";
    for relation in ["u = r^2", "u = r*r*u", "u/r^3 = 1"] {
        let error = refusal(&format!("{header} | {relation}"));
        assert!(error.to_string().contains("`T` takes the place of `t`"), "{error}");
    }
    assert_same(header, "u = r*T", &["u = r*t"]);
}

#[test]
fn the_derivative_of_a_generator_is_never_taken_for_0_before_it_is_given() {
    let problem = |definitions| format!("independent: x | unknowns: u | {definitions} | u = g'");
    for definitions in [
        "generator: g, 2*g[x] = g^2 - 2",
        "generator: g, diff(g, x) = g^2 - 2",
        "generator: g, g^2 - 2 = g'",
        "generator: g, g[x] = h[x] | generator: h, h[x] = h",
    ] {
        let error = refusal(&problem(definitions));
        assert!(error.to_string().contains("is not known yet"), "{error}");
    }
    for definitions in
        ["generator: g, g' = g^2 - 2", "generator: h, h[x] = 2 | generator: g, g[x] = g^2 - h'"]
    {
        assert_eq!(system(&problem(definitions)).equations()[0].to_string(), "u - g^2 + 2");
    }
}

#[test]
fn a_default_takes_the_place_of_an_empty_header_line() {
    for empty in ["independent:", "Independent: []"] {
        let printed = system(&format!("{empty} | y' = y")).to_string();
        assert_eq!(printed, "independent: t\nunknowns: y\ny[t] - y = 0\n");
    }
}

#[test]
fn a_printed_header_never_continues_into_the_relations() {
    for (dangling, clean) in [
        ("g^2 = 2 | unknowns: x | generator: g,", "g^2 = 2 | unknowns: x | generator: g"),
        ("x = 1 | unknowns: x, y, # and more", "x = 1 | unknowns: x, y"),
        ("x = 1 | unknowns: x >> y, >> >>", "x = 1 | unknowns: x >> y"),
    ] {
        let (read, clean) = (system(dangling), system(clean));
        assert_eq!(read.to_string(), clean.to_string());
        assert_eq!(read.ranking(), clean.ranking());
    }
}
