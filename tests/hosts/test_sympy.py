import re
import sys
import threading

import pytest
import sympy
from sympy import Eq, Function, Ne, Rational, Symbol, exp
from sympy.abc import a, q, s, t, x, y

import thomas
from support import PREFIX, example, run
from sympy_support import LIMITS, ctrl_c_soon, cyclic_9, decompose, shape

u = Function("u")(x)


def test_algebraic_with_a_100_digit_coefficient():
    n = 10**99 + 289
    systems = decompose([Eq(y**2, n * x)], [y, x])
    assert shape(systems) == {((y**2 - n * x,), (x,)), ((y, x), ())}
    assert systems.counting_polynomial() == 2 * q - 1 and systems.dimension() == 1
    assert sum(system.counting_polynomial(5) for system in systems) == 9
    assert r"x \neq 0" in systems._repr_latex_()


def test_differential():
    systems = decompose([Eq(u.diff(x) ** 2, 4 * u)])
    assert shape(systems) == {((u.diff(x) ** 2 - 4 * u,), (u,)), ((u,), ())}
    general = systems[0]
    equation = general.conditions[0]
    assert (equation.leader, equation.degree, equation.solved_form) == (u.diff(x), 2, 4 * u)
    assert equation.admissible == [x] and equation.factors == [equation.polynomial]
    assert general.normal_form(u.diff(x, 2)) == 2
    top, bottom, summands = general.cofactors(u.diff(x, 3))
    total = sum(c.factor * equation.polynomial.diff(x, len(c.by)) for c in summands)
    assert (total - bottom * u.diff(x, 3) + top).expand() == 0
    assert general.power_series(3, {u: 1, u.diff(x): 2}).polynomials == {u: x**2 + 2 * x + 1}
    series = general.power_series(1)
    assert [p.subs(series.symbols) for p in series.equations] == general.equations
    with pytest.raises(thomas.SingularPointError):
        general.power_series(2, {u: 0})


def test_interrupted():
    problem = cyclic_9()
    # The timer's thread runs only if the GIL is free.
    with pytest.raises(KeyboardInterrupt):
        ctrl_c_soon()
        decompose(problem)
    assert shape(decompose([x**2])) == {((x,), ())}


def test_other_long_calls_are_interrupted():
    ring, *v = sympy.ring("v:5", sympy.ZZ)
    dense = (sum(v) + 1) ** 14 + v[0], (sum(i * w for i, w in enumerate(v, 2)) + 1) ** 13 + v[1]
    p, other = (sympy.Poly.from_dict(dict(f), *ring.symbols) for f in dense)
    ranking, earlier = decompose([], ring.symbols).ranking, set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        ctrl_c_soon()
        ranking.resultant(p, other, **LIMITS)
    for thread in set(threading.enumerate()) - earlier:
        thread.join(30)
        assert not thread.is_alive()


def test_a_limit_leaves_partial_results():
    reports = []
    with pytest.raises(TimeoutError) as caught:
        decompose(cyclic_9(), timeout=0.3, progress=lambda *counts: reports.append(counts))
    assert reports and isinstance(caught.value.partial.finished, list)
    equations, _ = caught.value.partial.remainder[0]
    assert equations and all(isinstance(p, sympy.Expr) for p in equations)


@pytest.mark.parametrize(
    "name", ["I", "E", "D", "gamma", "lambda", "exp", "u_x", "x'", "1 é", "e5"]
)
def test_names_come_back(name):
    for unknown in (Symbol(name), Symbol(name, positive=True), Function(name)(x)):
        p = unknown**2 + 2 * sympy.I * a
        assert decompose([p], [unknown])[0].equations == [p]
    f = Function("f")(Symbol(name))
    assert decompose([f.diff() - f])[0].equations == [f.diff() - f]


def test_symbols_of_one_name_stay_apart():
    first, second = sympy.Dummy("x"), sympy.IndexedBase("x")[1]
    assert decompose([first - second * x], [first])[0].equations == [first - second * x]


@pytest.mark.parametrize(
    "coefficient",
    [
        exp(x / 2) + exp(-x),
        sympy.sin(x) * sympy.log(x + 1),
        sympy.sqrt(2) * sympy.E,
        Function("f")(x).diff(x) / a,
        Rational(-7, 3) * (x + 10**5000) ** 2,
        Rational(10**5000, 3) * x,
    ],
    ids=range(6),
)
def test_coefficients(coefficient):
    (system,) = decompose([Eq(u.diff(x), coefficient)], [u])
    assert (system.normal_form(u.diff(x)) - coefficient).expand().is_zero


def test_forms_of_input():
    assert shape(decompose(Eq(y / x, 2), [y, x])) == {((y - 2 * x,), (x,))}
    assert shape(decompose([sympy.Poly(x**2 / 2 - x), Ne(x, 0)])) == {((x - 2,), ())}
    assert shape(decompose([Eq(x, x)], [x])) == {((), ())} and not decompose([Ne(x, x)], [x])
    assert decompose([sympy.Derivative(u**2, x)], inequations=[u])[0].equations == [u.diff(x)]
    assert [len(decompose([a * u.diff(x)], *given)) for given in ([], [[u, a]])] == [1, 2]
    assert decompose([u.diff(x)], coefficients=[exp(x)]).implies(exp(x) * u.diff(x, 2))


def test_rankings():
    w, z = Function("w")(x, y), Function("z")(x, y)

    def leader(*unknowns, **keywords):
        p = w.diff(x) + w.diff(y) + z
        return decompose([p], *unknowns, **keywords).ranking.leader(p)

    assert leader() == w.diff(x) and leader([[z], [w]]) == z
    assert leader(independent=[y, x]) == leader(ranking="deginvlex") == w.diff(y)
    assert leader(weights={y: 2}) == w.diff(y)
    assert leader(ranking=[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0]]) == w.diff(y)
    (system,) = decompose([w.diff(x, 2) - w.diff(y)])
    assert set(system.parametric_cones[0][1]) == {y} and system.dimension_polynomial() == 2 * s + 1
    assert system.hilbert_series() == (1 + t) / (1 - t)


def test_cheaper_decompositions():
    rough = decompose([y**2 - x], [y, x], generic_only=True, simplify_inequations=False)
    assert len(rough) == 1 and rough.is_generic_only and not rough.has_simple_inequations
    reordered = decompose([y**5 - x], [y, x], reorder=True)
    assert set(reordered.ranking.unknowns) == {x, y} and reordered.implies(y**6 - x * y)
    assert "\t" in reordered.statistics


def test_generators_and_coordinates():
    g, position = Function("g")(x), Function("X")(x)
    (system,) = decompose([u - g.diff(x)], generators={g: [Eq(g.diff(x), g**2 + 1)]})
    assert system.equations == [u - g**2 - 1]
    assert any(position in s.equations for s in decompose([x * u], coordinates=[position]))


def test_polynomial_operations():
    ranking, p = decompose([], [y, x]).ranking, x * y**2 - x**3
    assert (ranking.initial(p), ranking.separant(p), ranking.degree(p)) == (x, 2 * x * y, 2)
    assert set(ranking.factors(p)) == {x, y - x, y + x}
    assert ranking.resultant(p, y - 1) == ranking.pseudo_remainder(p, y - 1) == x - x**3


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ([[x - 0.1]], ValueError, "inexact"),
        ([[x == y]], ValueError, "Eq and Ne"),
        ([[x < 1]], NotImplementedError, "complex"),
        ([[x**y]], NotImplementedError, "x**y is no polynomial"),
        ([[sympy.sin(u)]], NotImplementedError, "`sin` of an unknown"),
        ([[u + u.func(y)]], ValueError, "same arguments"),
        ([[u.func(0)]], ValueError, "u(0)"),
        ([[x], [2 * x]], ValueError, "2*x is neither"),
        ([[x], [x, x]], ValueError, "declared twice"),
        ([["x + 1"], [x]], ValueError, "no SymPy expression"),
        ([[x ** (2**40)]], ValueError, "exponent"),
        ([[sympy.Poly(x, modulus=5), sympy.Poly(x, modulus=7)]], ValueError, "characteristic"),
    ],
)
def test_bad_input(arguments, kind, words):
    with pytest.raises(kind, match=re.escape(words)) as caught:
        decompose(*arguments)
    assert isinstance(caught.value, thomas.ThomasError)


def test_the_whole_c_api_is_declared():
    names = re.findall(r"(?m)^\w.*\b(thomas_\w+)\(", (PREFIX / "include/thomas.h").read_text())
    assert len(names) > 100 and all(callable(getattr(thomas.capi.lib, name)) for name in names)


def test_manual(tmp_path):
    code, output = example("python", "python")
    assert run(sys.executable, "-c", code, cwd=tmp_path) == output
