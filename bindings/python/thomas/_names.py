"""Expressions as the library's text, under names that it cannot misread."""

import re
from collections.abc import Mapping
from fractions import Fraction

from . import _tree as tree

_RESERVED = tree.ELEMENTARY | {"ln", "abs", "diff", "derivative"}


def _integer(n: int) -> str:
    """Python refuses to print very long integers, so they go in halves."""
    half = n.bit_length() // 2
    if half < 1000:
        return str(n)
    return f"({_integer(n >> half)}*{_power_of_two(half)} + {_integer(n & ((1 << half) - 1))})"


def _power_of_two(n: int) -> str:
    return f"2^{n}" if n < 1000 else f"({_power_of_two(n // 2)})^2*{1 + n % 2}"


class Names:
    def __init__(self, variables: Mapping[str, tree.Variable] | None = None) -> None:
        self.variables = dict(variables or {})
        self._names = {variable: name for name, variable in self.variables.items()}

    def of(self, variable: tree.Variable) -> str:
        """As near to the host's name as can be, since error messages show it."""
        if variable not in self._names:
            name = re.sub(r"[^A-Za-z0-9_\u03b1-\u03c9]|^(?=\d)|^$", "_", variable.name)
            while name in self.variables or name.lower() in _RESERVED or name in ("I", "D"):
                name += "_"
            self._names[variable], self.variables[name] = name, variable
        return self._names[variable]

    def declaration(self, variable: tree.Variable) -> str:
        if variable.arguments is None:
            return self.of(variable)
        return f"{self.of(variable)}({', '.join(map(self.of, variable.arguments))})"

    def relation(self, relation: tree.Relation) -> str:
        sign = "=" if relation.is_equation else "!="
        return f"{self.text(relation.left)} {sign} {self.text(relation.right)}"

    def text(self, node: tree.Node) -> str:
        match node:
            case Fraction(numerator=numerator, denominator=denominator):
                below = f"/{_integer(denominator)}" if denominator > 1 else ""
                plain = numerator >= 0 and not below
                return _integer(numerator) if plain else f"({_integer(numerator)}{below})"
            case tree.Variable():
                return self.of(node)
            case tree.Derivative(tree.Variable() as function, by):
                return f"{self.of(function)}[{','.join(map(self.of, by))}]"
            case tree.Derivative(of, by):
                return f"diff({self.text(of)}, {', '.join(map(self.of, by))})"
            case tree.Call(function, argument):
                return f"{function}({self.text(argument)})"
            case tree.Power(base, exponent):
                enclosed = isinstance(base, tree.Power | tree.Product)
                text = f"({self.text(base)})" if enclosed else self.text(base)
                return f"{text}^{self.text(Fraction(exponent))}"
            case tree.Product(parts):
                return "*".join(map(self.text, parts))
            case tree.Sum(parts):
                return f"({' + '.join(map(self.text, parts)) or 0})"
        node = node.trimmed()
        summands = (
            tree.Product((Fraction(c), *map(tree.Power, node.variables, row)))
            for row, c in zip(node.rows, node.coefficients, strict=True)
        )
        return self.text(tree.Sum(tuple(summands)))
