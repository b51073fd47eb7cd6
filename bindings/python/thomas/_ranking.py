"""What a ranking tells about single polynomials."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._bridge import Bridge
from ._running import Options, call_interruptibly
from .capi import call

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Ranking:
    """The order of the unknowns and their derivatives, as `Decomposition.ranking` gives it."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge

    @property
    def independent(self) -> list[Any]:
        """The independent variables, in Janet order."""
        return list(self._bridge.independent)

    @property
    def unknowns(self) -> list[Any]:
        """The unknowns and then the constants, highest first."""
        return self._bridge.list_out(call("ranking_unknowns", self._bridge.ranking))

    @property
    def characteristic(self) -> int:
        """That of the coefficient field: 0 or a prime."""
        return int(call("ranking_characteristic", self._bridge.ranking))

    def leader(self, p: Any) -> Any:
        """The highest variable outside the coefficient field."""
        return self._part("leader", p)

    def initial(self, p: Any) -> Any:
        """The leading coefficient in the leader."""
        return self._part("initial", p)

    def separant(self, p: Any) -> Any:
        """The partial derivative by the leader."""
        return self._part("separant", p)

    def degree(self, p: Any) -> int:
        """The degree in the leader; 0 without one."""
        return int(call("polynomial_degree", self._bridge.polynomial_in(p)))

    def factors(self, p: Any, **options: Unpack[Options]) -> list[Any]:
        """The irreducible factors that hold unknowns, each as often as it divides."""
        return self._bridge.list_out(self._long("factors", [p], options))

    def resultant(self, p: Any, q: Any, **options: Unpack[Options]) -> Any:
        """The resultant of the numerators, in the leader of `q`."""
        return self._bridge.polynomial_out(self._long("resultant", [p, q], options))

    def pseudo_remainder(self, p: Any, q: Any, **options: Unpack[Options]) -> Any:
        """A pseudo-remainder of the numerator of `p` by that of `q`, in the leader of `q`."""
        return self._bridge.polynomial_out(self._long("pseudo_remainder", [p, q], options))

    def _part(self, name: str, p: Any) -> Any:
        return self._bridge.polynomial_out(
            call(f"polynomial_{name}", self._bridge.polynomial_in(p))
        )

    def _long(self, name: str, polynomials: list[Any], options: Options) -> Any:
        inputs = map(self._bridge.polynomial_in, polynomials)
        return call_interruptibly(f"polynomial_{name}", *inputs, options=options)

    def __repr__(self) -> str:
        return str(call("ranking_to_string", self._bridge.ranking)).strip()
