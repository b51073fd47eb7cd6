"""Simple systems and their parts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._handle import Typeset
from ._points import Point, points
from ._ranking import Ranking
from ._running import Options, call_interruptibly
from .capi import call, lib

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Condition(Typeset):
    """The equation or inequation that a simple system has for one leader."""

    @property
    def is_equation(self) -> bool:
        """Whether the polynomial must vanish; otherwise it must not."""
        return bool(call("condition_is_equation", self._handle))

    @cached_property
    def polynomial(self) -> Any:
        """The product of the factors, multiplied out."""
        return self._bridge.polynomial_out(call("condition_polynomial", self._handle))

    @property
    def factors(self) -> list[Any]:
        """Irreducible over the rationals; each holds the leader."""
        return self._bridge.list_out(call("condition_factors", self._handle))

    @property
    def leader(self) -> Any:
        return self._bridge.polynomial_out(call("condition_leader", self._handle))

    @property
    def degree(self) -> int:
        """The degree in the leader."""
        return int(call("condition_degree", self._handle))

    @property
    def solved_form(self) -> Any:
        """The value of `leader**degree` where the polynomial vanishes."""
        return self._bridge.quotient_out(*call("condition_solved_form", self._handle))

    @property
    def admissible(self) -> list[Any]:
        """The independent variables that are admissible derivations in Janet's sense."""
        return self._marked("condition_admissible", 1)[0]

    def __repr__(self) -> str:
        return f"{self.polynomial} {'=' if self.is_equation else '!='} 0"

    def _latex_(self) -> str:
        sign = "=" if self.is_equation else r"\neq"
        return f"{self._bridge.host.latex(self.polynomial)} {sign} 0"


@dataclass(frozen=True)
class Cofactor:
    """`factor` times the derivative of `equations[equation]` by the variables in `by`."""

    factor: Any
    equation: int
    by: list[Any]


@dataclass(frozen=True)
class PowerSeries:
    """Taylor polynomials. `symbols` maps each new constant to the variable whose value it is;
    those constants must make the `equations` vanish, and none of the `inequations`."""

    polynomials: dict[Any, Any]
    symbols: dict[Any, Any]
    equations: list[Any]
    inequations: list[Any]


class SimpleSystem(Typeset):
    """A triangular, square-free system whose initials vanish at none of its solutions."""

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        """Equations and inequations, highest leader first."""
        which = lib.THOMAS_CONDITIONS
        return tuple(
            Condition(self._bridge, call("simple_get", self._handle, which, i))
            for i in range(call("simple_count", self._handle, which))
        )

    @property
    def equations(self) -> list[Any]:
        """The polynomials that vanish, highest leader first."""
        return [c.polynomial for c in self.conditions if c.is_equation]

    @property
    def inequations(self) -> list[Any]:
        """The polynomials that do not vanish, highest leader first."""
        return [c.polynomial for c in self.conditions if not c.is_equation]

    def normal_form(self, p: Any, **options: Unpack[Options]) -> Any:
        """What `p` equals at every solution; 0 exactly if it vanishes at all of them."""
        form = self._reduce(p, False, options)
        return self._bridge.quotient_out(*call("normal_form_fraction", form))

    def cofactors(self, p: Any, **options: Unpack[Options]) -> tuple[Any, Any, list[Cofactor]]:
        """A numerator, a denominator, and the summands of `denominator * p - numerator`."""
        form, bridge = self._reduce(p, True, options), self._bridge
        summands = []
        for i in range(call("normal_form_count", form)):
            equation, orders, factor = call("normal_form_cofactor", form, i)
            by = [x for k, x in enumerate(bridge.independent) for _ in range(orders[k])]
            summands.append(Cofactor(bridge.polynomial_out(factor), equation, by))
        numerator, denominator = map(bridge.polynomial_out, call("normal_form_fraction", form))
        return numerator, denominator, summands

    def _reduce(self, p: Any, with_cofactors: bool, options: Options) -> Any:
        inputs = self._handle, self._bridge.polynomial_in(p), with_cofactors
        return call_interruptibly("simple_normal_form", *inputs, options=options)

    def power_series(
        self, order: int, values: Mapping[Any, Any] | None = None, **options: Unpack[Options]
    ) -> PowerSeries:
        """The solutions up to a total order. `values` gives the point, by default the origin, and
        any initial values; the others stay symbolic."""
        bridge, text = self._bridge, self._bridge.values_in(values or {})
        series = call_interruptibly(
            "simple_power_series", self._handle, order, text, options=options
        )
        polynomials = {
            unknown: bridge.quotient_out(*call("series_polynomial", series, i))
            for i, unknown in enumerate(Ranking(bridge).unknowns)
        }
        symbols = dict(zip(*map(bridge.list_out, call("series_symbols", series)), strict=True))
        return PowerSeries(
            polynomials, symbols, *self._conditions(call("series_assumptions", series))
        )

    def sample_point(self, places: int = 15, **options: Unpack[Options]) -> Point:
        """One solution, to so many decimal places. Free unknowns and generic coefficients get small
        integers. For a differential system it has values of the derivatives that occur."""
        return points(self._bridge, "simple_sample_point", self._handle, places, options)[0]

    @property
    def parametric_cones(self) -> list[tuple[Any, list[Any]]]:
        """The free derivatives as disjoint cones: an apex, and the variables it extends along."""
        apexes = self._bridge.list_out(call("simple_cone_apexes", self._handle))
        return list(zip(apexes, self._marked("simple_cone_directions", len(apexes)), strict=True))

    def counting_polynomial(self, q: Any = None) -> Any:
        """This algebraic system's share of the counting polynomial."""
        return self._counter(call("simple_counting_polynomial", self._handle), q, "q")

    def dimension_polynomial(self, s: Any = None) -> Any:
        """The number of parametric derivatives of order at most `s`, for all large `s`."""
        return self._counter(call("simple_dimension_polynomial", self._handle), s, "s")

    def hilbert_series(self, t: Any = None) -> Any:
        """The series that counts the parametric derivatives by order."""
        t = self._bridge.host.symbol("t") if t is None else t
        numerator, exponent = call("simple_hilbert_series", self._handle)
        return self._bridge.counter_out(numerator, t) / (1 - t) ** exponent

    def __repr__(self) -> str:
        return f"{{{', '.join(map(repr, self.conditions))}}}"

    def _latex_(self) -> str:
        return r"\left\{" + r",\ ".join(c._latex_() for c in self.conditions) + r"\right\}"
