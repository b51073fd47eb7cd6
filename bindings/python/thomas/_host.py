"""What the package needs of a computer algebra system."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Protocol

from ._errors import InputError, UnsupportedError
from ._tree import Node, Relation, Variable


class Host(Protocol):
    characteristic: int

    def relation(self, condition: Any) -> Relation:
        """Reads an equation, an inequation, or an expression that is to vanish."""

    def read(self, expression: Any) -> Node: ...

    def default_unknowns(self) -> list[Variable] | None:
        """The variables of the input's polynomial ring, if it has one."""

    def default_coefficients(self) -> list[Node]:
        """Expressions that hold all variables of that ring's base ring."""

    def polynomial(
        self, variables: Sequence[Any], rows: Sequence[Sequence[int]], coefficients: Sequence[int]
    ) -> Any: ...

    def derivative(self, function: Any, by: Sequence[Any]) -> Any: ...

    def elementary(self, function: str, argument: Any) -> Any: ...

    def symbol(self, name: str) -> Any:
        """A variable that is not from the input."""

    def variable(self, name: str, arguments: Sequence[Any]) -> Any:
        """The symbol or function that stands for a name in a saved result."""

    def for_image(self, new: Sequence[Any], kept: Sequence[Any]) -> "Host":
        """The host of polynomials in the `new` and the `kept` variables."""

    def ball(self, real: Decimal, imaginary: Decimal, places: int, is_real: bool) -> Any:
        """The number with this midpoint and the radius 10^-places."""

    def latex(self, expression: Any) -> str: ...


def listed(items: Any) -> list[Any]:
    """A lone expression counts as a list of one, although Sage would iterate over its terms.
    Sage's rings and ideals stand for their generators."""
    if callable(getattr(items, "gens", None)):
        return list(items.gens())
    is_lone = any(hasattr(items, name) for name in ("is_Add", "is_unit", "is_Relational"))
    return [items] if is_lone or isinstance(items, str | bool) else list(items)


def host_of(objects: Sequence[Any], characteristic: int | None) -> Host:
    """The host that made these objects. It is imported only now, since either may be missing.
    By default the characteristic is that of the objects."""
    packages = {
        str(kind.__module__).split(".")[0] for item in objects for kind in type(item).__mro__
    }
    if "sage" in packages and "sympy" not in packages:
        from ._sage import sage_host

        return sage_host(objects, characteristic)
    if "sympy" not in packages:
        raise InputError("expected expressions or polynomials of SymPy or SageMath")
    from ._sympy import sympy_host

    return sympy_host(objects, characteristic)


def relations(host: Host, conditions: Sequence[Any], inequations: Sequence[Any]) -> list[Relation]:
    refuse_truth_values([*conditions, *inequations])
    return [
        *map(host.relation, conditions),
        *(Relation(host.read(p), is_equation=False) for p in inequations),
    ]


def refuse_truth_values(conditions: Sequence[Any]) -> None:
    if any(isinstance(condition, bool) for condition in conditions):
        raise InputError(
            "a condition is True or False, because == and != compared at once; use SymPy's Eq and "
            "Ne, or pass the difference, under `inequations=` if it is not to vanish"
        )


def bits_for(part: Decimal, places: int) -> int:
    """A precision at which a midpoint moves by less than the slack in the library's radius."""
    digits = max(part.adjusted() + 1 + places, 1)
    return round((digits + 1) * math.log2(10)) + 1


def other_characteristic(domain: Any, characteristic: int) -> InputError:
    return InputError(f"{domain} is not of characteristic {characteristic}")


def inexact(number: Any) -> InputError:
    return InputError(f"{number} is inexact; write it as a fraction of integers")


def not_polynomial(expression: Any) -> UnsupportedError:
    return UnsupportedError(
        f"{expression} is no polynomial and no known coefficient; put a symbol or an undefined "
        "function in its place"
    )


def not_equation(condition: Any) -> UnsupportedError:
    return UnsupportedError(f"solutions are complex, so {condition} means nothing here")


def applied(
    expression: Any, name: str, arguments: Sequence[Node], identity: Any = None
) -> Variable:
    symbols = tuple(a for a in arguments if isinstance(a, Variable) and a.arguments is None)
    if len(set(symbols)) < len(arguments):
        raise InputError(f"the arguments of {expression} must be distinct symbols")
    return Variable(name, symbols, identity, expression)
