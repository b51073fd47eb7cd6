"""The elements of Sage's polynomial rings, in and out."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from sage.categories.fields import Fields
from sage.categories.number_fields import NumberFields
from sage.misc.latex import latex
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, get_coercion_model, parent

from . import _tree as tree
from ._errors import InputError, UnsupportedError
from ._host import Host, bits_for, other_characteristic


def sage_host(objects: Sequence[Any], characteristic: int | None) -> Host:
    if any(isinstance(item, Expression) for item in objects):
        from ._sage_symbolic import SageSymbolic

        return SageSymbolic(characteristic or 0)
    try:
        ring = get_coercion_model().common_parent(*objects)
    except TypeError as cause:
        raise InputError(f"the polynomials have no ring in common: {cause}") from None
    ring = ring.ring() if isinstance(ring, FractionField_generic) else ring
    if not isinstance(ring.zero(), Polynomial | MPolynomial):
        raise InputError(f"{ring} is no polynomial ring")
    if characteristic not in (None, ring.characteristic()):
        raise other_characteristic(ring, characteristic or 0)
    return SageRing(ring)


def rational(number: Any) -> Fraction:
    return Fraction(int(number.numerator()), int(number.denominator()))


def is_prime_field(ring: Any) -> bool:
    return ring in Fields() and ring.characteristic() == ring.cardinality()


def complex_ball(real: Decimal, imaginary: Decimal, places: int, is_real: bool) -> Any:
    # A distribution of Sage may lack these.
    from sage.rings.complex_arb import ComplexBallField

    field = ComplexBallField(max(53, *(bits_for(part, places) for part in (real, imaginary))))
    reals = field.base_ring()
    radius = reals(10) ** -places
    x, y = (reals(QQ(part.as_integer_ratio())).add_error(radius) for part in (real, imaginary))
    return field(x) if is_real else field(x, y)


def _generators(ring: Any) -> list[tree.Variable]:
    return [tree.Variable(str(x), value=x) for x in ring.gens()]


class SageRing:
    def __init__(self, ring: Any) -> None:
        self._ring, self.characteristic = ring, int(ring.characteristic())
        self._columns = {str(x): column for column, x in enumerate(ring.gens())}

    def relation(self, condition: Any) -> tree.Relation:
        return tree.Relation(self.read(condition))

    def read(self, expression: Any) -> tree.Node:
        ring = parent(expression)
        if ring in (int, Fraction):
            return Fraction(expression)
        if ring is ZZ or ring is QQ:
            return rational(expression)
        if isinstance(expression, Polynomial | MPolynomial):
            if expression.degree() == 1 and expression in ring.gens():
                return tree.Variable(str(expression), value=expression)
            terms = expression.dict()
            rows = [(e,) if isinstance(expression, Polynomial) else tuple(e) for e in terms]
            return self._sum(_generators(ring), rows, list(terms.values()), ring.base_ring())
        if isinstance(ring, FractionField_generic):
            divisor = tree.Power(self.read(expression.denominator()), -1)
            return tree.Product((self.read(expression.numerator()), divisor))
        if is_prime_field(ring):
            if ring.characteristic() != self.characteristic:
                raise other_characteristic(ring, self.characteristic)
            return Fraction(int(expression))
        if ring in NumberFields() and ring.is_absolute():
            minimal = tuple(map(rational, ring.polynomial().list()))
            root = tree.Variable(ring.variable_name(), None, None, ring.gen(), minimal)
            return self._sum([root], [(n,) for n in range(ring.degree())], expression.list(), QQ)
        raise UnsupportedError(
            f"{expression} lies in {ring}; coefficients must be rational numbers, elements of an "
            "absolute number field or a prime field, or rational functions over those"
        )

    def _sum(
        self,
        variables: Sequence[tree.Variable],
        rows: Sequence[Sequence[int]],
        coefficients: Sequence[Any],
        base: Any,
    ) -> tree.Node:
        if base is ZZ or base is QQ:
            return tree.Terms(variables, rows, [rational(c) for c in coefficients])
        if self.characteristic and base is self._ring.base_ring() and is_prime_field(base):
            return tree.Terms(variables, rows, [int(c) for c in coefficients])
        return tree.Sum(
            tuple(
                tree.Product((self.read(c), tree.Terms(variables, [row], [1])))
                for row, c in zip(rows, coefficients, strict=True)
            )
        )

    def default_unknowns(self) -> list[tree.Variable]:
        return _generators(self._ring)

    def default_coefficients(self) -> list[tree.Node]:
        return [self.read(self._ring.base_ring().one())]

    def polynomial(
        self, variables: Sequence[Any], rows: Sequence[Sequence[int]], coefficients: Sequence[int]
    ) -> Any:
        ring, base = self._ring, self._ring.base_ring()
        columns = [self._columns.get(str(x)) for x in variables]
        terms: dict[Any, Any] = defaultdict(base.zero)
        for row, integer in zip(rows, coefficients, strict=True):
            exponents, coefficient = [0] * len(self._columns), base(integer)
            for x, column, n in zip(variables, columns, row, strict=True):
                if column is None:
                    coefficient *= base(x) ** n
                else:
                    exponents[column] = n
            terms[tuple(exponents)] += coefficient
        if isinstance(ring.zero(), Polynomial):
            return ring({n: c for (n,), c in terms.items()})
        return ring(dict(terms))

    def derivative(self, function: Any, by: Sequence[Any]) -> Any:
        raise InputError("differential equations need symbolic functions, not a polynomial ring")

    def elementary(self, function: str, argument: Any) -> Any:
        raise InputError(f"{function} needs symbolic expressions, not a polynomial ring")

    def symbol(self, name: str) -> Any:
        return PolynomialRing(QQ, name).gen()

    def variable(self, name: str, arguments: Sequence[Any]) -> Any:
        if arguments:
            return self.derivative(name, arguments)
        known = self._ring.gens_dict_recursive()
        for candidate in (name, name.rstrip("_")):
            if candidate in known:
                return known[candidate]
        raise InputError(f"`{name}` is no variable of {self._ring}")

    def for_image(self, new: Sequence[Any], kept: Sequence[Any]) -> Host:
        needed = [*map(str, new), *(str(x) for x in kept if str(x) in self._columns)]
        base = self._ring.base_ring()
        for ring in map(parent, new):
            holds_all = set(needed) <= set(ring.variable_names())
            if holds_all and ring.base_ring().has_coerce_map_from(base):
                return SageRing(ring)
        return SageRing(PolynomialRing(base, list(dict.fromkeys(needed))))

    def ball(self, real: Decimal, imaginary: Decimal, places: int, is_real: bool) -> Any:
        return complex_ball(real, imaginary, places, is_real)

    def latex(self, expression: Any) -> str:
        return str(latex(expression))
