"""The commands about sets and long runs, asked by way of a model of the Maple module."""

import re

import pytest

from maple_model import MapleError, Session
from support import blocks

QUADRATIC = "[a*x^2 + b*x + c], [x, c, b, a]"


@pytest.fixture
def maple(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = Session()
    session("circle := AlgebraicThomasDecomposition([x^2 + y^2 = 1], [y, x])")
    return session


def test_manual(maple):
    lines = "".join(blocks("maple", "maple")).splitlines()
    for line in (line for line in lines if not line.startswith(("read", "with"))):
        statement, shown = re.fullmatch(r"(.*?)(?::|; +# (.*))", line).groups()
        found = maple(statement)
        assert shown is None or found.replace(" ", "") == shown.replace(" ", ""), statement


def test_set_laws(maple):
    maple("lines := AlgebraicThomasDecomposition([(y - 1)*(x - 2)], [x, y])")
    maple("both := IntersectDecompositions(circle, lines)")
    assert (
        maple("HaveSameSolutions(SolUnion(both, SolDifference(circle, lines)), circle)") == "true"
    )
    assert maple("HaveSameSolutions(Complement(ComplementOfDecomposition(lines)), lines)") == "true"
    assert maple("[IsContained(both, lines), IsContained(circle, lines)]") == "[true, false]"
    with pytest.raises(MapleError, match="different spaces"):
        maple(f"SolUnion(circle, AlgebraicThomasDecomposition({QUADRATIC}))")


def test_lists_that_the_user_made(maple):
    assert maple("HaveSameSolutions([circle[2], circle[1], circle[2]], circle)") == "true"
    assert maple("HaveSameSolutions(SolDifference(circle, circle[1]), circle[2])") == "true"
    assert maple("[Dimension(circle[1]), Dimension([circle[2]])]") == "[1, 0]"
    assert maple("Locate([circle[2], circle[1]], [x = 1, y = 0])") == "1"
    assert maple("Locate(circle[1], [x = 1, y = 0])") == "0"
    with pytest.raises(MapleError, match="derived"):
        maple('CaseTree(circle[1], "text")')


def test_empty_lists(maple):
    assert (
        maple("[SolIntersect(circle, []), SolUnion([], []), Projection([], 1)]") == "[[], [], []]"
    )
    assert maple("[IsContained([], circle), IsContained(circle, [])]") == "[true, false]"
    assert maple("HaveSameSolutions(SolUnion([], circle), circle)") == "true"
    assert maple("[Ideal([]), Dimension([]), Locate([], [x = 1])]") == "[[1], -1, 0]"
    with pytest.raises(MapleError, match="needs the unknowns"):
        maple("Complement([])")


def test_coefficients_need_no_declaration(maple):
    maple("line := AlgebraicThomasDecomposition([x = g*sqrt(2)], [y, x])")
    expected = "[[y^2 = -2*g^2 + 1, x = sqrt(2)*g]]"
    assert maple("Equations(Restrict(circle, [x = g*sqrt(2)]))") == expected
    assert maple("Equations(SolIntersect(circle, line))") == expected
    assert maple("Equations(SolIntersect(line, circle))") == expected
    assert maple("Locate(circle, [x = sqrt(2), y = I])") == "1"
    assert maple("Equations(Image(line, [v = k*I*x]))") == "[[v = sqrt(2)*sqrt(-1)*g*k]]"


def test_functions_keep_the_order_of_their_arguments(maple):
    maple("Ranking([x, t], [u])")
    maple("steady := ThomasDecomposition([diff(u(t, x), t)])")
    maple("given := ThomasDecomposition([u(t, x) = f(x)])")
    assert maple("Equations(SolIntersect(steady, given))") == "[[u(t,x) = f(x)]]"
    assert maple("Equations(Restrict(steady, [u(t, x) = h(x)]))") == "[[u(t,x) = h(x)]]"
    assert (
        maple("Equations(Image(given, [w(t, x) = u(t, x) + g(t, x)]))")
        == "[[w(t,x) = f(x) + g(t,x)]]"
    )


def test_names_that_the_library_knows(maple):
    maple("odd := AlgebraicThomasDecomposition([D^2 = log*I, Exp = D_], [Exp, D, D_])")
    maple('SaveDecomposition(odd, "odd")')
    expected = "[[Exp = D_, D^2 = sqrt(-1)*log]]"
    assert maple("Equations(odd)") == maple('Equations(LoadDecomposition("odd"))') == expected
    assert maple("Equations(Projection(odd, [D]))") == "[[D^2 = sqrt(-1)*log]]"


def test_differential_sets(maple):
    maple("Ranking([t], [u, v])")
    maple("turn := ThomasDecomposition([diff(u(t), t) = v(t), diff(v(t), t) = -u(t)])")
    assert maple("Equations(Projection(turn, [u(t)]))") == "[[diff(u(t),t,t) = -u(t)]]"
    energy = maple("Equations(Image(turn, [e(t) = u(t)^2 + v(t)^2]))")
    assert energy.startswith("[[diff(e(t),t) = 0]")
    assert maple("Locate(turn, [u(t) = sin(t), v(t) = cos(t)])") == "1"
    assert maple("Equations(Restrict(turn, [u[1] = 0]))") == "[[u(t) = 0, v(t) = 0]]"
    maple('SaveDecomposition(turn, "turn")')
    maple('loaded := LoadDecomposition("turn")')
    assert maple.extras == ['"names" = ["t", "u", "v"]']
    assert maple("Equations(loaded)") == maple("Equations(turn)")
    maple("Ranking([t], [[u], [a()]])")
    cells = maple.value("Comprehensive(ThomasDecomposition([a()*diff(u(t), t) = 1]), [a()], q)")
    assert sorted(len(systems) for _, systems in cells) == [0, 1]


def test_cells(maple):
    cells = maple.value(f"Comprehensive(AlgebraicThomasDecomposition({QUADRATIC}), [a, b, c], n)")
    assert {count for _, _, count in cells} == {"0", "1", "2", "(n)"}
    with pytest.raises(MapleError, match="2 unknowns, not 3"):
        maple("Comprehensive(circle, 3, q)")
    with pytest.raises(MapleError, match="`z` is no unknown"):
        maple("Projection(circle, [z])")


def test_numbers(maple):
    maple("points := Solutions(Restrict(circle, [x = 2]), 3)")
    expected = "[[y = Complex(0.0, 1.732), x = Complex(2.0, 0.0)], Float(1, -3), false]"
    assert expected in (maple("points[1]"), maple("points[2]"))
    assert maple("SamplePoint(circle[2], 3)").endswith("1.0], Float(1, -3), true]")
    with pytest.raises(MapleError, match="infinitely many"):
        maple("Solutions(circle, 3)")


def test_showing_and_checking(maple):
    assert maple('CaseTree(circle, "graphviz")').startswith('"digraph')
    latex = maple('ToNotation(circle, "latex")')
    assert "y^{2}" in latex and "thomas" not in latex and "\n" not in latex
    assert maple("VerifyDecomposition(circle, [x^2 + y^2 = 1], [y, x])") == "true"
    for wrong in ("circle[1]", "[circle[1], circle[2], circle[2]]"):
        with pytest.raises(MapleError, match="solution"):
            maple(f"VerifyDecomposition({wrong}, [x^2 + y^2 = 1], [y, x])")


def test_checkpoints(maple):
    whole = maple(f"Display(AlgebraicThomasDecomposition({QUADRATIC}))")
    kept = '"checkpoint" = "kept é"'
    with pytest.raises(MapleError, match="time limit"):
        maple(f'AlgebraicThomasDecomposition({QUADRATIC}, {kept}, "timeout" = 0)')
    assert maple('Display(LoadDecomposition("kept é"))') == whole
    assert maple(f"Display(AlgebraicThomasDecomposition({QUADRATIC}, {kept}))") == whole
    with pytest.raises(MapleError, match="another problem"):
        maple(f"AlgebraicThomasDecomposition([x], [x], {kept})")
    with pytest.raises(MapleError, match="cannot read absent"):
        maple('LoadDecomposition("absent")')
    with pytest.raises(MapleError, match="no option of Complement"):
        maple(f"Complement(circle, {kept})")


def test_stopping_early(maple):
    assert len(maple.value(f'AlgebraicThomasDecomposition({QUADRATIC}, "stop" = 2)')) == 2
    assert "there may be more solutions" in maple.extras[0]
    assert maple('AlgebraicThomasDecomposition([x, x - 1], [x], "stop" = 1)') == "[]"
    assert not maple.extras
    with pytest.raises(MapleError, match="no valid number"):
        maple('AlgebraicThomasDecomposition([x], [x], "stop" = 0)')
