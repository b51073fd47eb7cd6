"""Solutions as numbers."""

from decimal import Decimal
from typing import Any

from ._bridge import Bridge
from ._errors import InputError
from ._running import Options, call_interruptibly
from .capi import call


class Point(dict[Any, Any]):
    """A value for each variable, proved to be within 10^-`places` of the true one. The values are
    SymPy's floats or Sage's complex balls. `is_real` is true if the solution is proved real."""

    places: int
    is_real: bool


def points(bridge: Bridge, name: str, handle: Any, places: int, options: Options) -> list[Point]:
    if not 0 <= places < 2**32:
        raise InputError(f"{places} is no possible number of places")
    found = call_interruptibly(name, handle, places, options=options)
    return [_point(bridge, found, i) for i in range(call("points_count", found))]


def _point(bridge: Bridge, found: Any, index: int) -> Point:
    point = Point()
    point.places = call("points_places", found, index)
    point.is_real = call("points_is_real", found, index)
    for k, x in enumerate(bridge.list_out(call("points_variables", found, index))):
        real = Decimal(call("points_real_part", found, index, k))
        imaginary = Decimal(call("points_imaginary_part", found, index, k))
        point[x] = bridge.host.ball(real, imaginary, point.places, point.is_real)
    return point
