"""Sage's symbolic expressions, in and out."""

import operator
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from sage.functions.log import exp, log
from sage.functions.trig import cos, sin
from sage.misc.functional import sqrt
from sage.misc.latex import latex
from sage.misc.misc_c import balanced_sum, prod
from sage.rings.rational_field import QQ
from sage.symbolic.function import SymbolicFunction
from sage.symbolic.function_factory import function as undefined_function
from sage.symbolic.operators import FDerivativeOperator, add_vararg, mul_vararg
from sage.symbolic.ring import SR

from . import _tree as tree
from ._errors import InputError
from ._host import Host, applied, inexact, not_equation, not_polynomial
from ._sage import complex_ball, rational

_GENERATORS = {"exp": exp, "log": log, "sin": sin, "cos": cos, "sqrt": sqrt}


def _symbolic(expression: Any) -> Any:
    # SR would parse a string.
    try:
        return SR.coerce(expression)
    except TypeError:
        raise InputError(f"{expression!r} is no symbolic expression") from None


def _variable(symbol: Any) -> tree.Variable:
    return tree.Variable(str(symbol), value=symbol)


def _number(e: Any) -> tree.Node:
    if not e.is_exact():
        raise inexact(e)
    try:
        real, imaginary = (rational(QQ(part)) for part in (e.real_part(), e.imag_part()))
    except (TypeError, ValueError):
        raise not_polynomial(e) from None
    if imaginary == 0:
        return real
    return tree.Sum((real, tree.Product((imaginary, tree.Call("sqrt", Fraction(-1))))))


class SageSymbolic:
    def __init__(self, characteristic: int) -> None:
        self.characteristic = characteristic

    def relation(self, condition: Any) -> tree.Relation:
        e = _symbolic(condition)
        if not e.is_relational():
            return tree.Relation(self._read(e))
        if e.operator() not in (operator.eq, operator.ne):
            raise not_equation(e)
        return tree.Relation(self._read(e.lhs()), self._read(e.rhs()), e.operator() is operator.eq)

    def read(self, expression: Any) -> tree.Node:
        return self._read(_symbolic(expression))

    def _read(self, e: Any) -> tree.Node:
        if e.is_symbol():
            return _variable(e)
        if e.is_numeric():
            value = e.pyobject()
            if getattr(value, "parent", None) and value.parent().characteristic() != 0:
                raise InputError(
                    f"{value.parent()} is not of characteristic 0; use a polynomial ring over it, "
                    "or integers and `characteristic=`"
                )
            return rational(QQ(value)) if e.is_exact() and value in QQ else _number(e)
        head = e.operator()
        if head is None:
            if e.is_trivially_equal(exp(1)):
                return tree.Call("exp", Fraction(1))
            raise not_polynomial(e)
        parts = tuple(map(self._read, e.operands()))
        if head is add_vararg or head is mul_vararg:
            return (tree.Sum if head is add_vararg else tree.Product)(parts)
        if head is operator.pow and isinstance(parts[1], Fraction):
            node = tree.power(parts[0], parts[1])
            if node is not None:
                return node
        if isinstance(head, FDerivativeOperator):
            arguments = e.operands()
            by = (_variable(arguments[place]) for place in head.parameter_set())
            return tree.derivative(self._read(head.function()(*arguments)), by)
        if isinstance(head, SymbolicFunction):
            return applied(e, head.name(), parts)
        if str(head) in tree.ELEMENTARY and len(parts) == 1:
            return tree.Call(str(head), parts[0])
        raise not_polynomial(e)

    def default_unknowns(self) -> None:
        return None

    def default_coefficients(self) -> list[tree.Node]:
        return []

    def polynomial(
        self, variables: Sequence[Any], rows: Sequence[Sequence[int]], coefficients: Sequence[int]
    ) -> Any:
        terms = [
            prod((x**n for x, n in zip(variables, row, strict=True) if n), SR(c))
            for row, c in zip(rows, coefficients, strict=True)
        ]
        # Adding one term at a time would take quadratic time.
        return balanced_sum(terms, SR.zero())

    def derivative(self, function: Any, by: Sequence[Any]) -> Any:
        return function.diff(*by)

    def elementary(self, function: str, argument: Any) -> Any:
        return _GENERATORS[function](argument)

    def symbol(self, name: str) -> Any:
        return SR.symbol(name)

    def variable(self, name: str, arguments: Sequence[Any]) -> Any:
        return undefined_function(name)(*arguments) if arguments else SR.symbol(name)

    def for_image(self, new: Sequence[Any], kept: Sequence[Any]) -> Host:
        return self

    def ball(self, real: Decimal, imaginary: Decimal, places: int, is_real: bool) -> Any:
        return complex_ball(real, imaginary, places, is_real)

    def latex(self, expression: Any) -> str:
        return str(latex(expression))
