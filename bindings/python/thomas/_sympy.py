"""SymPy's expressions, in and out."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from . import _tree as tree
from ._errors import InputError
from ._host import (
    Host,
    applied,
    bits_for,
    inexact,
    not_equation,
    not_polynomial,
    other_characteristic,
)


def sympy_host(objects: Sequence[Any], characteristic: int | None) -> Host:
    if characteristic is None:
        polys = (item for item in objects if isinstance(item, sympy.Poly))
        characteristic = max(map(_modulus, polys), default=0)
    return SymPy(characteristic)


def _modulus(p: Any) -> int:
    domain = p.domain
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.mod) if domain.is_FiniteField else 0


def _float(part: Decimal, places: int) -> Any:
    exact = sympy.Rational(*part.as_integer_ratio())
    return sympy.Float(exact, precision=bits_for(part, places)) if part else exact


class SymPy:
    def __init__(self, characteristic: int) -> None:
        self.characteristic = characteristic

    def relation(self, condition: Any) -> tree.Relation:
        # SymPy decides relations such as Eq(x, x) at once.
        if condition is sympy.true or condition is sympy.false:
            return tree.Relation(Fraction(0 if condition else 1))
        if isinstance(condition, sympy.Eq | sympy.Ne):
            left, right = map(self.read, condition.args)
            return tree.Relation(left, right, isinstance(condition, sympy.Eq))
        if isinstance(condition, sympy.Rel):
            raise not_equation(condition)
        return tree.Relation(self.read(condition))

    def read(self, expression: Any) -> tree.Node:
        try:
            return self._read(sympy.sympify(expression, strict=True))
        except sympy.SympifyError:
            raise InputError(f"{expression!r} is no SymPy expression") from None

    def _read(self, e: Any) -> tree.Node:
        if isinstance(e, sympy.Symbol | sympy.Indexed):
            return tree.Variable(e.name, None, e, e)
        if isinstance(e, sympy.Rational):
            return Fraction(e.p, e.q)
        if isinstance(e, sympy.Add | sympy.Mul):
            return (tree.Sum if e.is_Add else tree.Product)(tuple(map(self._read, e.args)))
        if isinstance(e, sympy.Pow) and e.exp.is_Rational:
            node = tree.power(self._read(e.base), Fraction(e.exp.p, e.exp.q))
            if node is not None:
                return node
        if isinstance(e, AppliedUndef):
            return applied(e, e.name, [self._read(argument) for argument in e.args], e.func)
        if isinstance(e, sympy.Derivative) and all(
            x.is_Symbol and n.is_Integer for x, n in e.variable_count
        ):
            by = (tree.Variable(x.name, None, x, x) for x in e.variables)
            return tree.derivative(self._read(e.expr), by)
        if isinstance(e, sympy.Poly):
            return self._poly(e)
        if type(e).__name__ in tree.ELEMENTARY and len(e.args) == 1:
            return tree.Call(type(e).__name__, self._read(e.args[0]))
        if e is sympy.I:
            return tree.Call("sqrt", Fraction(-1))
        if e is sympy.E:
            return tree.Call("exp", Fraction(1))
        raise inexact(e) if isinstance(e, sympy.Float) else not_polynomial(e)

    def _poly(self, p: Any) -> tree.Node:
        if _modulus(p) not in (0, self.characteristic):
            raise other_characteristic(p.domain, self.characteristic)
        if not (p.domain.is_ZZ or p.domain.is_QQ) or not all(x.is_Symbol for x in p.gens):
            return self._read(p.as_expr())
        terms = p.as_dict(native=True)
        coefficients = [Fraction(int(c.numerator), int(c.denominator)) for c in terms.values()]
        return tree.Terms([self._read(x) for x in p.gens], list(terms), coefficients)

    def default_unknowns(self) -> None:
        return None

    def default_coefficients(self) -> list[tree.Node]:
        return []

    def polynomial(
        self, variables: Sequence[Any], rows: Sequence[Sequence[int]], coefficients: Sequence[int]
    ) -> Any:
        return sympy.Add(
            *(
                sympy.Mul(c, *(x**n for x, n in zip(variables, row, strict=True) if n))
                for row, c in zip(rows, coefficients, strict=True)
            )
        )

    def derivative(self, function: Any, by: Sequence[Any]) -> Any:
        return function.diff(*by)

    def elementary(self, function: str, argument: Any) -> Any:
        return getattr(sympy, function)(argument)

    def symbol(self, name: str) -> Any:
        return sympy.Symbol(name)

    def variable(self, name: str, arguments: Sequence[Any]) -> Any:
        return sympy.Function(name)(*arguments) if arguments else sympy.Symbol(name)

    def for_image(self, new: Sequence[Any], kept: Sequence[Any]) -> Host:
        return self

    def ball(self, real: Decimal, imaginary: Decimal, places: int, is_real: bool) -> Any:
        return _float(real, places) + _float(imaginary, places) * sympy.I

    def latex(self, expression: Any) -> str:
        return str(sympy.latex(expression))
