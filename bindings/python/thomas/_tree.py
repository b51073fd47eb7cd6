"""Expressions, in a form that is the same for every host."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import compress
from typing import Any, TypeAlias

ELEMENTARY = frozenset(["exp", "sinh", "cosh", "tanh", "sin", "cos", "tan", "log", "sqrt"])


@dataclass(frozen=True)
class Variable:
    """A symbol, or a function applied to its `arguments`."""

    name: str
    arguments: tuple[Variable, ...] | None = None
    # Tells apart the symbols that a host gives the same name.
    identity: Hashable = None
    value: Any = field(default=None, compare=False)
    # Of an algebraic number, lowest coefficient first.
    minimal_polynomial: tuple[Fraction, ...] = ()


@dataclass(frozen=True)
class Derivative:
    of: Node
    by: tuple[Variable, ...]


@dataclass(frozen=True)
class Call:
    function: str
    argument: Node


@dataclass(frozen=True)
class Power:
    base: Node
    exponent: int


@dataclass(frozen=True)
class Product:
    parts: tuple[Node, ...]


@dataclass(frozen=True)
class Sum:
    parts: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Terms:
    """An expanded polynomial: a row of exponents for each coefficient."""

    variables: Sequence[Node]
    rows: Sequence[Sequence[int]]
    coefficients: Sequence[Fraction | int]

    def trimmed(self) -> Terms:
        """Without the variables that do not occur, which a projection no longer declares."""
        used = [any(row[k] for row in self.rows) for k in range(len(self.variables))]
        if all(used):
            return self
        rows = [list(compress(row, used)) for row in self.rows]
        return Terms(list(compress(self.variables, used)), rows, self.coefficients)


Node: TypeAlias = Fraction | Variable | Derivative | Call | Power | Product | Sum | Terms


@dataclass(frozen=True)
class Relation:
    left: Node
    right: Node = Fraction(0)
    is_equation: bool = True


def power(base: Node, exponent: Fraction) -> Node | None:
    """The power, unless it is a root other than a square root."""
    if exponent.denominator > 2:
        return None
    return Power(base if exponent.denominator == 1 else Call("sqrt", base), exponent.numerator)


def walk(roots: Iterable[Node]) -> Iterator[Node]:
    for node in roots:
        yield node
        match node:
            case Sum(parts) | Product(parts):
                yield from walk(parts)
            case Terms(variables):
                yield from walk(variables)
            case Power(inner) | Call(_, inner):
                yield from walk([inner])
            case Derivative(of, by):
                yield from walk([of, *by])
            case Variable(_, arguments):
                yield from arguments or ()


def _summands(node: Node, sign: int) -> Iterator[tuple[int, Node]]:
    if isinstance(node, Sum):
        for part in node.parts:
            yield from _summands(part, sign)
    elif node != 0:
        yield sign, node


def _is_jet(node: Node) -> bool:
    if isinstance(node, Derivative) and isinstance(node.of, Variable):
        return set(node.by) <= set(node.of.arguments or ())
    return isinstance(node, Variable)


def as_terms(relation: Relation) -> Terms | None:
    """Left side minus right side, if that is an expanded polynomial with rational coefficients."""
    if isinstance(relation.left, Terms) and relation.right == 0:
        return relation.left
    columns: dict[Node, int] = {}
    monomials: list[dict[int, int]] = []
    coefficients: list[Fraction | int] = []
    for sign, summand in (*_summands(relation.left, 1), *_summands(relation.right, -1)):
        coefficients.append(sign)
        monomials.append({})
        for factor in summand.parts if isinstance(summand, Product) else [summand]:
            base, n = (factor.base, factor.exponent) if isinstance(factor, Power) else (factor, 1)
            if isinstance(factor, Fraction):
                coefficients[-1] *= factor
            elif n >= 0 and _is_jet(base):
                column = columns.setdefault(base, len(columns))
                monomials[-1][column] = monomials[-1].get(column, 0) + n
            else:
                return None
    rows = [[monomial.get(column, 0) for column in columns.values()] for monomial in monomials]
    return Terms(list(columns), rows, coefficients)


def simplified(node: Node) -> Node:
    """The variable or derivative itself, if the node is a polynomial that is no more than that."""
    terms = as_terms(Relation(node))
    if terms is not None:
        used = [(row, c) for row, c in zip(terms.rows, terms.coefficients, strict=True) if c]
        if [(sum(row), c) for row, c in used] == [(1, 1)]:
            return terms.variables[list(used[0][0]).index(1)]
    return node


def derivative(of: Node, by: Iterable[Variable]) -> Derivative:
    """With the variables in one order, so that equal derivatives are equal nodes."""
    return Derivative(of, tuple(sorted(by, key=lambda variable: variable.name)))
