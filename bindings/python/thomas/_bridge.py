"""Polynomials between a host and the library."""

import math
import sys
from array import array
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

from . import _tree as tree
from ._errors import InputError
from ._header import variable
from ._host import Host, listed
from ._names import Names
from .capi import call, ffi

_LIMB_BYTES = 8


class Bridge:
    """Converts within one ranking of the library."""

    def __init__(self, host: Host, names: Names, ranking: Any) -> None:
        self.host, self.names, self.ranking = host, names, ranking
        header = "\n" + call("ranking_to_string", ranking)
        # With these, a name or a derivative may stand for something else, which only text resolves.
        self._has_substitutions = "\ngenerator:" in header or "\ncoordinates:" in header
        self.independent: list[Any] = []
        self.independent = self.list_out(call("ranking_independent", self.ranking))

    def with_ranking(self, ranking: Any) -> "Bridge":
        return Bridge(self.host, self.names, ranking)

    def system_in(self, relations: Iterable[tree.Relation]) -> Any:
        system = call("system_new", self.ranking)
        for relation in relations:
            terms = self._terms(relation)
            if terms is None:
                call("system_add_relations", system, self.names.relation(relation))
            else:
                kind = "equation" if relation.is_equation else "inequation"
                call(f"system_add_{kind}", system, self._from_terms(terms))
        return system

    def names_in(self, variables: Any) -> tuple[list[Any], int]:
        """The array of their names, and its length."""
        names = [self.names.of(variable(self.host, x)) for x in listed(variables)]
        return [ffi.new("char[]", name.encode()) for name in names], len(names)

    def values_in(self, values: Mapping[Any, Any]) -> str:
        read = self.host.read
        pairs = (tree.Relation(tree.simplified(read(x)), read(v)) for x, v in values.items())
        return ", ".join(map(self.names.relation, pairs))

    def polynomial_in(self, expression: Any) -> Any:
        relation = self.host.relation(expression)
        if not relation.is_equation:
            raise InputError(f"expected an expression or equation, not {expression}")
        terms = self._terms(relation)
        if terms is not None:
            return self._from_terms(terms)
        text = f"{self.names.text(relation.left)} - {self.names.text(relation.right)}"
        return call("polynomial_parse", self.ranking, text)

    def _terms(self, relation: tree.Relation) -> tree.Terms | None:
        return None if self._has_substitutions else tree.as_terms(relation)

    def _from_terms(self, terms: tree.Terms) -> Any:
        terms = terms.trimmed()
        denominator = math.lcm(*(c.denominator for c in terms.coefficients))
        sizes, limbs = array("q"), bytearray()
        for c in terms.coefficients:
            whole = c.numerator * (denominator // c.denominator)
            size = -(-whole.bit_length() // (8 * _LIMB_BYTES))
            sizes.append(-size if whole < 0 else size)
            limbs += abs(whole).to_bytes(size * _LIMB_BYTES, "little")
        try:
            exponents = array("I", chain.from_iterable(terms.rows))
        except OverflowError:
            raise InputError("an exponent is too large") from None
        names = [ffi.new("char[]", self.names.text(x).encode()) for x in terms.variables]
        numerator = call(
            "polynomial_from_limbs",
            self.ranking,
            names,
            len(names),
            len(sizes),
            ffi.from_buffer("uint32_t[]", exponents),
            ffi.from_buffer("int64_t[]", sizes),
            ffi.from_buffer("uint64_t[]", _little_endian(limbs)),
        )
        if denominator == 1:
            return numerator
        return call(
            "polynomial_div", numerator, self._from_terms(tree.Terms([], [[]], [denominator]))
        )

    def polynomial_out(self, polynomial: Any) -> Any:
        numerator = self._numerator(polynomial)
        denominator = call("polynomial_denominator", polynomial)
        if call("polynomial_to_string", denominator) == "1":
            return numerator
        return numerator / self._numerator(denominator)

    def quotient_out(self, numerator: Any, denominator: Any) -> Any:
        if call("polynomial_to_string", denominator) == "1":
            return self.polynomial_out(numerator)
        return self.polynomial_out(numerator) / self.polynomial_out(denominator)

    def list_out(self, items: Any) -> list[Any]:
        count = call("list_count", items)
        return [self.polynomial_out(call("list_get", items, i)) for i in range(count)]

    def counter_out(self, polynomial: Any, variable: Any) -> Any:
        """A polynomial of the library's own one variable, in the host's `variable`."""
        _, (denominator,) = _unpack(
            call("polynomial_terms", call("polynomial_denominator", polynomial))
        )
        terms = zip(*_unpack(call("polynomial_terms", polynomial)), strict=True)
        return sum((c * variable ** sum(row) for row, c in terms), variable * 0) / denominator

    def _numerator(self, polynomial: Any) -> Any:
        terms = call("polynomial_terms", polynomial)
        variables = [self._variable(terms, i) for i in range(call("terms_count", terms)[1])]
        return self.host.polynomial(variables, *_unpack(terms))

    def _variable(self, terms: Any, index: int) -> Any:
        text, name, orders = call("terms_variable", terms, index)
        if name in self.names.variables:
            value = self.names.variables[name].value
            if text == name:
                return value
            by = [x for k, x in enumerate(self.independent) for _ in range(orders[k])]
            return self.host.derivative(value, by)
        function, _, argument = ("sqrt(-1)" if name == "I" else name).partition("(")
        if not argument:
            return self.host.symbol(name)
        inner = call("polynomial_parse", self.ranking, argument.removesuffix(")"))
        return self.host.elementary(function, self.polynomial_out(inner))


def _little_endian(limbs: bytes | bytearray) -> "array[int]":
    """The same limbs with their bytes swapped, if this machine needs that."""
    words = array("Q", limbs)
    if sys.byteorder == "big":
        words.byteswap()
    return words


def _unpack(terms: Any) -> tuple[list[list[int]], list[int]]:
    count, width = call("terms_count", terms)
    if count == 0:
        return [], []
    exponents, sizes, limbs = call("terms_arrays", terms)
    flat, signed = ffi.unpack(exponents, count * width), ffi.unpack(sizes, count)
    data = _little_endian(ffi.buffer(limbs, _LIMB_BYTES * sum(map(abs, signed)))[:]).tobytes()
    coefficients, end = [], 0
    for size in signed:
        start, end = end, end + _LIMB_BYTES * abs(size)
        magnitude = int.from_bytes(data[start:end], "little")
        coefficients.append(-magnitude if size < 0 else magnitude)
    return [flat[i * width : (i + 1) * width] for i in range(count)], coefficients
