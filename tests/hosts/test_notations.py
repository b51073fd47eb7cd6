"""Results in the notations of Singular, Sage, Julia, LaTeX and Graphviz, read by those programs."""

import os
import re
import sys
from pathlib import Path
from unicodedata import normalize
from xml.etree import ElementTree

import pytest

from support import HERE, PREFIX, run
from thomas.capi import call

AWKWARD_TEXT = (
    "lambda end in I D E e Pi pi im gamma x x1 x_1 x₁ _a a a_ a__b a_b _ _1 é ring quit std var "
    "function diff exp sqrt field systems relations thomas_ring Differential SR QQ big None "
    "alpha \N{GREEK SMALL LETTER ALPHA} π µ μ 变量"
)
AWKWARD = AWKWARD_TEXT.split()
QUADRATIC = "unknowns: x, c, b, a | a*x^2 + b*x + c = 0"
NUMBERS = f"unknowns: x, y | {2**63}*x = y^100000 - 10^5000"
LONG = "unknowns: z, y, x | z = (x - y + 1)^120"
TOWER = (
    "unknowns: x | parameters: a | generator: r, 2*r^3 = a | generator: s, s^2 = r | x = s*r + a"
)
FUNCTIONS = (
    "independent: x, t | unknowns: u, w(t) | constants: c | parameters: a | functions: f(x) "
    "| generator: g, g[x] = g^2/3 | u[x,x,t] = w[t]*f[x] + c*exp(x/2) + a*sqrt(2)*I + g*sin(t)"
)
PRIMES = [2, 7, 536870909, 536870923, 2**31 - 1, 2**31 + 11, 2**61 - 1]


def modular(prime: int, header: str = "constants: a") -> str:
    """Its one equation is `x - a*y/3` if the host computes modulo the prime."""
    return f"characteristic: {prime} | unknowns: x, y | {header} | 3*x = a*y"


def written(problem: str, notation: str) -> str:
    options = call("options_new")
    call("options_set_time_limit", options, 120.0)
    result = call("decompose", call("system_parse", problem.replace("|", "\n")), options)
    return str(call("decomposition_to_notation", result, notation))


def awkward(notation: str, names: list[str], header: str = "") -> tuple[str, list[str]]:
    """A problem whose equation weighs each name by its place, and the host's names for them."""
    total = " + ".join(f"{weight}*{name}" for weight, name in enumerate(names, 1))
    problem = f"{header} | unknowns: {', '.join(names)} | {total} = 0"
    renamed = re.findall(r"(\S+) stands for (\S+)", written(problem, notation))
    given = {old: new for new, old in renamed}
    return problem, [given.get(name, name) for name in names]


def weighted(terms: list[str]) -> str:
    return " + ".join(f"{weight}*{term}" for weight, term in enumerate(terms, 1))


def singular(problem: str, claim: str, folder: Path) -> None:
    script = folder / "result.sing"
    script.write_text(f"{written(problem, 'singular')}{claim};\nquit;\n")
    assert run("Singular", "-q", "--no-rc", "--no-shell", script, timeout=120) == "1\n"


@pytest.mark.parametrize(
    ("problem", "claim"),
    [
        (QUADRATIC, "size(systems) == 4 and systems[1][2][1] == 4*a*c - b^2 and var(1) == x"),
        ("unknowns: x | 1 = 0", "size(systems) == 0"),
        ("unknowns: x", "size(systems) == 1 and size(systems[1][1]) + size(systems[1][2]) == 0"),
        ("parameters: a", "size(systems) == 1"),
        (NUMBERS, "systems[1][1][1] == number(2)^63*x - y^100000 + number(10)^5000"),
        (LONG, "systems[1][1][1] == z - (x - y + 1)^120"),
        ("unknowns: x | x = I", "(x - systems[1][1][1])^2 == -1 and nvars(basering) == 1"),
        (TOWER, "reduce(2*(x - a - systems[1][1][1])^2 - a, std(0)) == 0"),
        (
            FUNCTIONS,
            "systems[1][1][1] == u_x_x_t_ - w_t*f_x - c*exp_x_2_ - a*sqrt_2_*I - g*sin_t_",
        ),
        ("independent: x | unknowns: u, u_x | u[x] = 2*u_x", "systems[1][1][1] == u_x_ - 2*u_x"),
    ],
)
def test_singular(problem: str, claim: str, tmp_path: Path) -> None:
    singular(problem, claim, tmp_path)


@pytest.mark.parametrize("header", ["constants: a", "parameters: a"])
@pytest.mark.parametrize("prime", PRIMES)
def test_prime_fields_in_singular(prime: int, header: str, tmp_path: Path) -> None:
    claim = f"3*systems[1][1][1] == 3*x - a*y and number({prime}) == 0"
    singular(modular(prime, header), claim, tmp_path)


def test_names_in_singular(tmp_path: Path) -> None:
    listed = run("Singular", "-q", "--no-rc", "-c", "string(reservedNameList(), names(Standard));$")
    words = sorted(set(re.findall(r"[A-Za-z]\w*", listed)) - set(AWKWARD))
    assert "groebner" in words and "while" in words
    problem, names = awkward("singular", AWKWARD + words)
    by_place = [f"var({place + 1})" for place in range(len(names))]
    claim = f"systems[1][1][1] == {weighted(by_place)} and systems[1][1][1] == {weighted(names)}"
    singular(problem, claim, tmp_path)


def test_sage(tmp_path: Path) -> None:
    first = 'systems[0]["equations"][0]'
    algebraic, names = awkward("sage", AWKWARD)
    differential, functions = awkward("sage", AWKWARD, "independent: t")
    cases = [
        (QUADRATIC, 'len(systems) == 4 and systems[0]["inequations"] == [4*a*c - b^2, a]'),
        (QUADRATIC, f"{first}.parent() is ring and ring.gens() == (x, c, b, a)"),
        ("unknowns: x | 1 = 0", "systems == []"),
        ("unknowns: x", 'systems == [{"equations": [], "inequations": []}]'),
        ("parameters: a", "len(systems) == 1"),
        (NUMBERS, f"{first} == 2^63*x - y^100000 + 10^5000"),
        (LONG, f"{first} == z - (x - y + 1)^120"),
        (TOWER, f"2*(x - a - {first})^2 == a"),
        (
            "unknowns: x | generator: r, 3*r^2 = 2 | generator: s, 5*s^3 = r | x = s",
            f"75*(x - {first})^6 == 2",
        ),
        ("unknowns: x | parameters: a | x = I*exp(a)", f"{first} == x - I*exp(a)"),
        (
            FUNCTIONS,
            f"{first} == diff(u(x, t), x, x, t) - diff(w(t), t)*diff(f(x), x) - c*exp(x/2)"
            " - a*sqrt(2)*I - g(x)*sin(t) and relations == [3*diff(g(x), x) - g(x)^2]",
        ),
        (algebraic, f"{first} == {weighted(names)} and len({first}.variables()) == {len(names)}"),
        (
            differential,
            f"{first} == {weighted([f'{name}(t)' for name in functions])}"
            f" and len({first}.operands()) == {len(names)} and diff(exp(t), t) == exp(t)",
        ),
    ]
    cases += [
        (modular(prime, header), f"3*{first} == 3*x - a*y and ring.characteristic() == {prime}")
        for prime in PRIMES
        for header in ["constants: a", "parameters: a"]
    ]
    script = "".join(f"{written(problem, 'sage')}assert {claim}\n" for problem, claim in cases)
    (tmp_path / "results.sage").write_text(script + "print('ok')\n")
    assert run(sys.executable, HERE / "run_sage.py", tmp_path / "results.sage") == "ok\n"


def test_julia(tmp_path: Path) -> None:
    first = "systems[1].equations[1]"
    problem, names = awkward("julia", AWKWARD)
    values = ", ".join(f"{name} = big(100)^{place}" for place, name in enumerate(names))
    total = sum((place + 1) * 100**place for place in range(len(names)))
    cases = [
        (QUADRATIC, "length(systems) == 4 && systems[1].inequations == [:(4*c*a - b^2), :a]"),
        ("unknowns: x | 1 = 0", "isempty(systems)"),
        ("unknowns: x", "systems == [(equations = [], inequations = [])]"),
        (NUMBERS, f"at({first}, x = 4, y = 1) == big(2)^65 - 1 + big(10)^5000"),
        (f"unknowns: y, x | y = {2**62}*x", f"at({first}, x = 4, y = 0) == -big(2)^64"),
        (LONG, f"at({first}, x = big(5), y = big(3), z = 0) == -big(3)^120"),
        (TOWER, "[at(p, a = 128, r = 4, s = 2) for p in relations] == [0, 0]"),
        ("unknowns: x | x = 2*I", f"at({first}, x = 0) == -2im"),
        (
            FUNCTIONS,
            f"{first} == :(Differential(t)(Differential(x)(Differential(x)(u(x, t))))"
            " - Differential(t)(w(t))*Differential(x)(f(x)) - c*exp(x/2) - g(x)*sin(t)"
            " - sqrt(2)*im*a) && relations == [:(3*Differential(x)(g(x)) - g(x)^2)]",
        ),
        ("independent: x | unknowns: u | u[1000] = 0", f"{first} isa Expr"),
        (problem, f'at({first}, {values}) == big"{total}"'),
    ]
    cases += [
        (
            modular(prime),
            f"characteristic == {prime} && at({first}, x = 5, y = 3, a = 5) % characteristic == 0",
        )
        for prime in PRIMES
    ]
    script = """
        value(e, values) = e
        value(e::Symbol, values) = haskey(values, e) ? values[e] : getfield(Base, e)
        value(e::Expr, values) =
            e.head == :call ? value(e.args[1], values)(value.(e.args[2:end], Ref(values))...) :
            eval(e)
        at(e; values...) = value(e, Dict(values))
    """
    script += "".join(f"{written(problem, 'julia')}@assert {claim}\n" for problem, claim in cases)
    (tmp_path / "results.jl").write_text(script + 'println("ok")\n')
    assert run(os.environ["JULIA"], "--startup-file=no", tmp_path / "results.jl") == "ok\n"


def test_latex(tmp_path: Path) -> None:
    alphabet = [chr(code) for code in range(0xC0, 0x3D0) if chr(code).isalpha()]
    problems = [QUADRATIC, NUMBERS, TOWER, FUNCTIONS, modular(7), "unknowns: x", "1 = 0"]
    problems += [
        "unknowns: z, y, x | z = (x - y + 1)^20",
        "independent: λ, t₁ | unknowns: x₁, é | x₁[λ,t₁]^2 = é[t₁]^3*sqrt(λ + 1)*log(t₁)",
        awkward("latex", AWKWARD)[0],
        awkward("latex", sorted({normalize("NFC", letter) for letter in alphabet}))[0],
    ]
    body = "\n".join(written(problem, "latex") for problem in problems)
    page = f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    (tmp_path / "results.tex").write_text(page)
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "results", cwd=tmp_path)
    log = (tmp_path / "results.log").read_text(errors="replace")
    assert not re.findall(r".*(?:Overfull|Missing character|Warning).*", log)


def test_names_stay_text_in_graphviz(tmp_path: Path) -> None:
    (tmp_path / "problem").write_text("unknowns: node, λ, graph, N\nλ*node = graph*N")
    source = run(PREFIX / "bin/thomas", "tree", tmp_path / "problem", "--graphviz", "--timeout=60")
    (tmp_path / "tree.dot").write_text(source)
    picture = ElementTree.fromstring(run("dot", "-Tsvg", tmp_path / "tree.dot"))
    assert {"node*λ - graph*N = 0", "λ ≠ 0"} <= set(picture.itertext())
