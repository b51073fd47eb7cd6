import ctypes, os, signal, threading
from cysignals.alarm import alarm, AlarmInterrupt
import thomas

def decompose(*arguments, **keywords):
    return thomas.decompose(*arguments, threads=2, timeout=60.0, memory_limit=2^31, **keywords)

def raises(kind, action):
    try:
        action()
    except kind as error:
        return str(error) or True
    return False

def shape(systems):
    return sorted((str(s.equations), str(s.inequations)) for s in systems)

# Sage's own FLINT and GMP are in use, and their symbols are global.
assert len((ZZ['z'].gen()^12 - 1).factor()) == 6
assert ctypes.CDLL(None).fmpz_init and getattr(ctypes.CDLL(None), "__gmpz_init")

# Interrupted: by Sage's alarm, and by Ctrl-C, which a terminal sends to the whole process group.
v = PolynomialRing(QQ, 9, 'v').gens()
cyclic = [sum(prod(v[(i + j) % 9] for j in range(k)) for i in range(9)) for k in range(1, 9)]
cyclic.append(prod(v) - 1)
assert raises(AlarmInterrupt, lambda: (alarm(1), decompose(cyclic)))
assert os.getpgrp() == os.getpid()
threading.Timer(float(1), os.killpg, (os.getpid(), signal.SIGINT)).start()
assert raises(KeyboardInterrupt, lambda: decompose(cyclic))

# Algebraic, with a 100-digit coefficient.
n = 10^99 + 289
R.<y, x> = QQ[]
d = decompose([y^2 - n*x])
assert {(tuple(s.equations), tuple(s.inequations)) for s in d} == {((y^2 - n*x,), (x,)), ((y, x), ())}
assert all(p.parent() is R for s in d for p in s.equations + s.inequations)
assert d.counting_polynomial() == 2*polygen(QQ, 'q') - 1 and d.counting_polynomial(7) == 13
assert d[0].normal_form(y^2/3) == n*x/3 and d[0].normal_form(0) == 0
assert r"x \neq 0" in latex(d) and d._repr_latex_().startswith("$")
assert shape(decompose([y/x - 1/2])) == [("[2*y - x]", "[x]")]
assert shape(decompose(x*y - 1, [x])) == [("[y*x - 1]", "[]")]

# Other rings.
S.<z> = ZZ[]
assert decompose([z^3 - z], inequations=[z])[0].equations == [z^2 - 1]
assert decompose([z^2 - 1]).counting_polynomial() == 2
assert decompose([2*z - 1])[0].normal_form(z) == 1/2
A.<a> = QQ[]
for base in (A, A.fraction_field()):
    T.<w, z> = base[]
    (system,) = decompose([a*w - 1, z - a^2/2])
    assert system.equations == [a*w - 1, 2*z - a^2] and system.equations[0].parent() is T
    assert system.normal_form(w) == 1/a
K.<r> = NumberField(a^2 - 2)
T.<w, z> = K[]
assert decompose([w^2 - 2, z - r], inequations=[w - z])[0].normal_form(w) == -r
for base in (Zmod(6), RR):
    assert str(base) in raises(thomas.UnsupportedError, lambda: decompose([base['w, z'].gen()]))
assert "inequations=" in raises(ValueError, lambda: decompose([x == y]))

# Differential.
x, t, a = var('x t a')
u = function('u')(x)
d = decompose([diff(u, x)^2 == 4*u])
assert shape(d) == [("[diff(u(x), x)^2 - 4*u(x)]", "[u(x)]"), ("[u(x)]", "[]")]
assert d[0].equations[0].is_trivially_equal(diff(u, x)^2 - 4*u)
assert d[0].normal_form(diff(u, x, 2)).is_trivially_equal(2)
assert d[0].power_series(3, {u: 1, diff(u, x): 2}).polynomials[u].is_trivially_equal(x^2 + 2*x + 1)
assert str(d[0].hilbert_series()) == str(d[0].dimension_polynomial()) == "1"
assert len(decompose([a*diff(u, x) == 0, u != 0], constants=[a])) == 2
for coefficient in (exp(2*x), sin(x)*cos(x), log(x), sqrt(2) + 3*I, e, x/a, 1/exp(x), sqrt(x)):
    (system,) = decompose([diff(u, x) == coefficient])
    assert (system.normal_form(diff(u, x)) - coefficient).expand().is_trivial_zero(), coefficient
eta, zeta = function('eta')(t, x), function('zeta')(t, x)
d = decompose([diff(eta, t) + diff(eta, x, x), eta*zeta == diff(eta, x), eta != 0], [[eta], [zeta]])
assert d.implies(diff(zeta, t) + diff(zeta, x, x) + 2*zeta*diff(zeta, x))
assert "inexact" in raises(ValueError, lambda: decompose([x - 0.1]))
assert "complex" in raises(thomas.UnsupportedError, lambda: decompose([x < 1]))
assert "pi" in raises(thomas.UnsupportedError, lambda: decompose([x - pi]))

# Names come back as they went in.
for name in ("I", "E", "D", "gamma", "lambda", "e", "sin"):
    for s in (PolynomialRing(QQ, [name, 'w']).gen(), SR.symbol(name), function(name)(x)):
        assert not decompose([s^2 + 1])[0].equations[0] - (s^2 + 1), name
s, unit = SR.symbol("I"), SR(-1).sqrt()
assert decompose([s - unit])[0].equations[0].is_trivially_equal(s - unit)

print("ok")
