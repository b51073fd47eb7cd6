import json
import random
import re

import pytest
import sympy
from sympy import Eq, Function, I, Ne, Poly, Rational, Symbol, exp, sqrt
from sympy.abc import a, b, c, q, t, v, w, x, y

import thomas
from sympy_support import LIMITS, decompose, shape

u = Function("u")(x)
CIRCLE = x**2 + y**2 - 1
QUADRATIC = a * x**2 + b * x + c


def holds(system, point):
    equations, inequations = system.equations, system.inequations
    vanishes = [sympy.expand(p.subs(point)) == 0 for p in equations + inequations]
    return vanishes == [True] * len(equations) + [False] * len(inequations)


@pytest.mark.parametrize("seed", range(5))
def test_set_operations_agree_with_membership(seed):
    choose = random.Random(seed).choice

    def line():
        return choose([x, y, x + y, x - y, x * y]) - choose([-1, 0, 1])

    first = decompose([line() * line(), Ne(line(), 0)], [y, x])
    second = decompose([line() * line()], [x, y])
    both, either, only, rest = first & second, first | second, first - second, ~first
    for point in ({x: i, y: j} for i in range(-2, 3) for j in range(-2, 3)):
        one, other = (any(holds(s, point) for s in systems) for systems in (first, second))
        expected = [one and other, one or other, one and not other, not one]
        for systems, is_inside in zip((both, either, only, rest), expected, strict=True):
            found = systems.locate(point, **LIMITS)
            assert holds(found, point) if is_inside else found is None
    assert both.union(only, **LIMITS).has_same_solutions(first) and not both & only
    assert (~rest).has_same_solutions(first) and first.is_subset(either)
    assert not rest.is_subset(first) and either.ranking.unknowns == [y, x]


def test_restrict_and_locate():
    circle = decompose([CIRCLE], [y, x])
    assert shape(circle.restrict(Eq(x, 1))) == {((y, x - 1), ())}
    assert shape(circle.restrict([x * y], inequations=[y])) == {((y**2 - 1, x), ())}
    assert circle.locate({x: sqrt(2), y: I}) is circle[0]
    assert circle.locate({x: Rational(1, 2), y: 0}) is None


def test_differential_sets():
    general, flat = decompose([u.diff(x) ** 2 - 4 * u]), decompose([u.diff(x)])
    assert shape(general & flat) == {((u,), ())} and (general - flat).implies(u.diff(x, 2) - 2)
    assert general.locate({u: (x + 1) ** 2}) is general[0] and general.locate({u: exp(x)}) is None
    z = Function("z")(x)
    assert general.image({z: u.diff(x)}).implies(z * (z.diff(x) - 2))
    assert shape(decompose([u.diff(x) - z, z.diff(x) + u]).project(z)) == {
        ((z.diff(x, 2) + z,), ())
    }
    point = general[0].sample_point()
    assert set(point) == {x, u, u.diff(x)} and abs(general[0].equations[0].subs(point)) < 1e-12


def test_elimination():
    shadow = decompose([x * y - 1], [y, x]).project([x])
    assert shape(shadow) == {((), (x,))} and shadow.ranking.unknowns == [x]
    assert shadow.restrict([Poly(x - 2, x, y)]).implies(x - 2) and shadow.closure() == []
    image = decompose([], [y, x]).image({w: x * y, v: x})
    assert shape(image) == {((), (v,)), ((w, v), ())}
    assert image.has_same_solutions(~decompose([v, Ne(w, 0)], [v, w]))
    arc = decompose([], [t]).image({y: 2 * t / (1 + t**2), x: (1 - t**2) / (1 + t**2)})
    assert arc.closure() == [CIRCLE] and shape(decompose([CIRCLE]) - arc) == {((x + 1, y), ())}
    odd = Symbol("x'", positive=True)
    assert shape(decompose([x - 2]).image({odd: x**2})) == {((odd - 4,), ())}


def test_cases():
    cells = decompose([QUADRATIC], [x, c, b, a]).cases([a, b, c])
    counts = {(1, 0, 1): 2, (1, 2, 1): 1, (0, 1, 1): 1, (0, 0, 1): 0, (0, 0, 0): q}
    for values, count in counts.items():
        point = dict(zip((a, b, c), values, strict=True))
        (cell,) = (cell for cell in cells if holds(cell.parameters, point))
        assert cell.counting_polynomial() == count and bool(cell.systems) == (count != 0)
        assert all(system.normal_form(QUADRATIC) == 0 for system in cell.systems)
    assert any(r"\emptyset" in cell._repr_latex_() for cell in cells)
    cells = decompose([a * u.diff(x) - u], constants=[a]).cases()
    assert shape(cell.parameters for cell in cells) == {((a,), ()), ((), (a,))}
    with pytest.raises(thomas.UnsupportedError, match="algebraic"):
        cells[0].counting_polynomial()


@pytest.mark.parametrize("places", [0, 15, 5000])
def test_solutions_are_within_their_radius(places):
    points = decompose([x**2 - 2000, y**2 - x], [y, x]).solutions(places)
    assert [point.is_real for point in points] == [True, True, False, False]
    exact = [{x: s * sqrt(2000), y: r * sqrt(s * sqrt(2000))} for s in (1, -1) for r in (1, -1)]
    for solution in exact:
        digits = places + 30

        def error(point, unknown, solution=solution, digits=digits):
            return abs(point[unknown].evalf(digits) - solution[unknown].evalf(digits))

        near = [p for p in points if max(error(p, x), error(p, y)) * 10**p.places < 1]
        assert len(near) == 1 and near[0].places >= places


def test_sample_points():
    for system in decompose([QUADRATIC], [x, c, b, a]):
        point = system.sample_point(30)
        assert all(abs(p.subs(point).expand()) < 1e-25 for p in system.equations)
        assert all(abs(p.subs(point)) > 0.1 for p in system.inequations)


def test_prime_fields():
    for systems in (decompose([x**3 - 1], characteristic=3), decompose(Poly(x**3 - 1, modulus=3))):
        assert systems.ranking.characteristic == 3 and systems.counting_polynomial() == 1
        assert systems.implies(x / 2 + 1) and systems.implies(Poly(x + 2, modulus=3))
        assert systems.locate({x: 4}) is systems[0]
    assert decompose(Poly(a * x, x, domain=sympy.GF(5)[a]), [x]).ranking.characteristic == 5
    with pytest.raises(thomas.InputError, match="zero"):
        decompose([x / 3 + 1], characteristic=3)
    with pytest.raises(thomas.InputError, match="prime"):
        decompose([x], characteristic=6)
    with pytest.raises(thomas.UnsupportedError):
        decompose([y**3 - x], [y, x], characteristic=3)


def test_verify():
    problem = thomas.Problem([QUADRATIC], [x, c, b, a])
    systems = problem.decompose(**LIMITS)
    pairs = [(system.equations, system.inequations) for system in systems]
    for right in (systems, pairs[::-1], systems.to_notation("json")):
        assert problem.verify(right, **LIMITS) is None
    altered = [([QUADRATIC + 1], pairs[0][1]), *pairs[1:]]
    for wrong in (systems[1:], [*systems, systems[0]], altered, [([QUADRATIC], [])]):
        with pytest.raises(thomas.WrongResultError):
            problem.verify(wrong, **LIMITS)


def test_trees_and_notations():
    systems = decompose([QUADRATIC], [x, c, b, a])
    assert "discriminant" in systems.case_tree() and json.loads(systems.case_tree("json"))
    assert systems.case_tree("graphviz").startswith("digraph")
    assert len(json.loads(systems.to_notation("json"))["systems"]) == len(systems)
    names = ["latex", "maple", "sage", "julia", "singular", "mathematica"]
    assert len({systems.to_notation(name) for name in names}) == len(names)


@pytest.mark.parametrize(
    ("question", "kind", "words"),
    [
        (lambda d: d & [x], TypeError, "not list"),
        (lambda d: d | decompose([x]), ValueError, "different spaces"),
        (lambda d: d - decompose([y], [y, Symbol("x", real=True)]), ValueError, "assumptions"),
        (lambda d: d.restrict([x == y]), ValueError, "Eq and Ne"),
        (lambda d: d.restrict([x - a]), ValueError, "`a`"),
        (lambda d: d.locate({x: 1}), ValueError, "`y` has no value"),
        (lambda d: d.locate({x: 1, y: 0.5}), ValueError, "inexact"),
        (lambda d: d.project([a]), ValueError, "`a` is no unknown"),
        (lambda d: d.project([x * y]), ValueError, "x*y is neither"),
        (lambda d: d.image({u: x}), ValueError, "u(x) must be a symbol"),
        (lambda d: d.cases(), ValueError, "parameters"),
        (lambda d: d.solutions(), ValueError, "infinitely many"),
        (lambda d: d[0].sample_point(-1), ValueError, "places"),
        (lambda d: d.to_notation("cobol"), ValueError, "no notation"),
        (lambda d: (~d).case_tree(), ValueError, "derived"),
        (lambda d: d.complement(timeout=0), TimeoutError, "time limit"),
        (lambda d: ~decompose([x * y], generic_only=True), thomas.ThomasError, "generic"),
    ],
)
def test_bad_questions(question, kind, words):
    with pytest.raises(kind, match=re.escape(words)):
        question(decompose([CIRCLE], [y, x]))
