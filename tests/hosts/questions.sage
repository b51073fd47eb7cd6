import json, os, tempfile
import thomas
from thomas import Decomposition, Partial, Problem

LIMITS = {"timeout": 120, "memory_limit": 2^31}

def decompose(*arguments, **keywords):
    return thomas.decompose(*arguments, **{**LIMITS, **keywords})

def raises(kind, action):
    try:
        action()
    except kind as error:
        return str(error)
    raise AssertionError(f"no {kind.__name__}")

def shape(systems):
    return {(tuple(s.equations), tuple(s.inequations)) for s in systems}

def holds(system, point):
    return all((c.polynomial.subs(point) == 0) == c.is_equation for c in system.conditions)

# Sets, against the points of a small field.
R.<y, x> = GF(5)[]
first, second = decompose([x*y - 1]), decompose([x^2 - y^2], [x, y], inequations=[x - 1])
for i, j in cartesian_product([GF(5), GF(5)]):
    one, other = i*j == 1, i^2 == j^2 and i != 1
    expected = [one and other, one or other, one and not other, not one]
    for systems, is_inside in zip([first & second, first | second, first - second, ~first], expected):
        found = systems.locate({x: i, y: j})
        assert holds(found, {x: i, y: j}) if is_inside else found is None
assert (~~first).has_same_solutions(first) and (first & second).is_subset(second)

# Prime fields.
assert first.ranking.characteristic == 5 and first[0].equations[0].parent() is R
assert decompose([x^5 - 2], [x]).implies(x - 2)
assert "inseparable" in raises(thomas.UnsupportedError, lambda: decompose([y^5 - x]))
assert "characteristic 7" in raises(ValueError, lambda: decompose([x], characteristic=7))
assert "prime field" in raises(thomas.UnsupportedError, lambda: decompose(GF(25, 'g')['z'].gens()))
assert raises(thomas.ThomasError, lambda: decompose([x, y]).solutions())
assert decompose([SR.var('s')^3 - 1], characteristic=3).counting_polynomial() == 1

# Restriction and elimination.
R.<y, x> = QQ[]
circle = decompose([x^2 + y^2 - 1])
assert shape(circle.restrict([x*y], inequations=[y])) == {((y^2 - 1, x), ())}
assert circle.locate({x: 3/5, y: 4/5}) is circle[0] and circle.locate({x: 1, y: 1}) is None
shadow = decompose([x*y - 1]).project([x])
assert shape(shadow) == {((), (x,))} and shadow.restrict([x - 2]).implies(x^2 - 4)
S.<w, v> = QQ[]
image = decompose([], R).image({w: x*y, v: x})
assert shape(image) == {((), (v,)), ((w, v), ())} and image[0].conditions[0].leader.parent() is S
assert image.has_same_solutions(~decompose([v], inequations=[w]))
T.<t> = QQ[]
arc = decompose([], T).image({y: 2*t/(1 + t^2), x: (1 - t^2)/(1 + t^2)})
assert arc.closure() == [x^2 + y^2 - 1] and not arc.has_same_solutions(circle)
cubic = decompose([], T).image(dict(zip(PolynomialRing(QQ, 3, 'z').gens(), [t^3, t^2, t])))
z0, z1, z2 = cubic.ranking.unknowns
assert ideal(cubic.closure()) == ideal(z0 - z2^3, z1 - z2^2)

# Numbers.
points = decompose([x^2 - 2, y^2 - x]).solutions(40)
assert [p.is_real for p in points] == [True, True, False, False]
for p in points:
    assert (p[x]^2 - 2).contains_zero() and (p[y]^2 - p[x]).contains_zero()
    assert 0 < p[y].real().rad() < 2e-40 and p[y].imag().is_zero() == p.is_real
assert all(not p[y].overlaps(other[y]) for p, other in Combinations(points, 2))
assert "infinitely many" in raises(ValueError, circle.solutions)
for system in circle:
    p = system.sample_point()
    assert (p[x]^2 + p[y]^2 - 1).contains_zero()

# Cases, checking and notations.
R.<x, c, b, a> = QQ[]
q = polygen(QQ, 'q')
problem = Problem([a*x^2 + b*x + c])
systems = problem.decompose(**LIMITS)
cells = systems.cases([a, b, c])
for values, count in {(1, 0, 1): 2, (1, 2, 1): 1, (0, 1, 1): 1, (0, 0, 1): 0, (0, 0, 0): q}.items():
    (cell,) = [cell for cell in cells if holds(cell.parameters, dict(zip((a, b, c), values)))]
    assert cell.counting_polynomial() == count and r"\left\{" in latex(cell)
assert sum(cell.parameters.counting_polynomial() for cell in cells) == q^3
problem.verify(systems, **LIMITS)
problem.verify(problem.systems(**LIMITS), **LIMITS)
for wrong in (systems[1:], [*systems, systems[0]], [([a*x^2 + b*x + c], [])]):
    assert raises(thomas.WrongResultError, lambda: problem.verify(wrong, **LIMITS))
assert "discriminant" in systems.case_tree() and systems.case_tree("graphviz").startswith("digraph")
assert len(json.loads(systems.to_notation("json"))["systems"]) == len(systems)
M = PolynomialRing(QQ, 4, 'm')
invertible = ~decompose([matrix(2, M.gens()).det()])
assert invertible.counting_polynomial() == (q^2 - 1)*(q^2 - q)

# Saved results and runs.
with tempfile.TemporaryDirectory() as folder:
    path = os.path.join(folder, "run.saved")
    try:
        problem.decompose(checkpoint=path, timeout=0)
    except thomas.TimeLimitError:
        assert shape(Partial.load(path, R).resume(**LIMITS)) == shape(systems)
    assert shape(problem.decompose(checkpoint=path, checkpoint_interval=1/2, **LIMITS)) == shape(systems)
    assert shape(Decomposition.load(path, R)) == shape(loads(dumps(systems))) == shape(systems)
    assert "no variable" in raises(ValueError, lambda: Decomposition.load(path, S))

    K.<r> = NumberField(t^2 - 2)
    U.<w, z> = K[]
    systems = decompose([w^2 - 2, z - r], inequations=[w - z])
    systems.save(path)
    assert Decomposition.load(path, U)[0].normal_form(w) == -r
    assert systems.locate({w: -r, z: r}) is systems[0]
    assert decompose([], U).restrict([w - r, z - w]).project([z]).implies(z^2 - 2)

    x = var('x')
    u, z = function('u')(x), function('z')(x)
    general = decompose([diff(u, x)^2 == 4*u])
    general.save(path)
    loaded = Decomposition.load(path, [x])
    assert loaded[0].equations[0].is_trivially_equal(diff(u, x)^2 - 4*u)
    assert loads(dumps(general)).has_same_solutions(loaded)

# Differential sets.
assert (general - decompose([diff(u, x)])).implies(diff(u, x, 2) == 2)
assert general.restrict([u != 0]).implies(diff(u, x, 3))
assert general.locate({u: (x + 1)^2}) is general[0] and general.locate({u: exp(x)}) is None
assert general.image({z: diff(u, x)}).implies(z*(diff(z, x) - 2))
assert decompose([diff(u, x) == z, diff(z, x) == -u]).project(z).implies(diff(z, x, 2) + z)
p = general[0].sample_point()
assert (p[diff(u, x)]^2 - 4*p[u]).contains_zero()

print("ok")
