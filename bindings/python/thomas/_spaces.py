"""The host's variables for rankings that the library made: those of images and saved results."""

from collections.abc import Mapping, Sequence
from typing import Any

from . import _tree as tree
from ._bridge import Bridge
from ._errors import InputError
from ._header import variable
from ._host import Host, host_of
from ._names import Names
from .capi import call


def _declared(ranking: Any, *kinds: str) -> dict[str, Any]:
    """The library's variables by their names."""
    lists = (call(f"ranking_{kind}", ranking) for kind in kinds)
    items = (call("list_get", some, i) for some in lists for i in range(call("list_count", some)))
    return {call("polynomial_to_string", item): item for item in items}


def _all_declared(ranking: Any) -> dict[str, Any]:
    return _declared(ranking, "independent", "unknowns", "coefficients")


def check_same_variables(first: Bridge, second: Bridge) -> None:
    """The library compares names, but a host may give one name to several symbols."""
    for name in _all_declared(first.ranking).keys() & _all_declared(second.ranking).keys():
        own, other = first.names.variables[name], second.names.variables[name]
        if own != other:
            raise InputError(
                f"the two are sets in different spaces: {own.value} of the first is not "
                f"{other.value} of the second; compare their assumptions and arguments"
            )


def image_map(source: Bridge, mapping: Mapping[Any, Any]) -> tuple[Names, str]:
    """Names that take in the new unknowns, and the map as text."""
    host, names = source.host, Names(source.names.variables)
    independent = {variable(host, x) for x in source.independent}
    components = []
    for key, value in mapping.items():
        new = variable(host, key)
        if set(new.arguments or ()) != independent:
            wanted = f"a function of {source.independent}" if independent else "a symbol"
            raise InputError(f"{key} must be {wanted}, to be an unknown of the image")
        components.append(names.relation(tree.Relation(new, host.read(value))))
    return names, ", ".join(components)


def image_bridge(source: Bridge, names: Names, ranking: Any, new: Sequence[Any]) -> Bridge:
    kept = [names.variables[name].value for name in _all_declared(ranking)]
    return Bridge(source.host.for_image(new, kept), names, ranking)


def _default_host(characteristic: int) -> Host:
    try:
        from ._sympy import SymPy
    except ImportError:
        raise InputError("without SymPy, pass a ring or variables of Sage's to `load`") from None
    return SymPy(characteristic)


def loaded_bridge(ranking: Any, objects: Sequence[Any]) -> Bridge:
    characteristic = call("ranking_characteristic", ranking)
    host = host_of(objects, characteristic) if objects else _default_host(characteristic)
    given = [v for v in tree.walk(map(host.read, objects)) if isinstance(v, tree.Variable)]
    # A file has the host's own name, or the one that the library was given for it.
    respelt = Names()
    by_name = {v.name: v for v in given} | {respelt.of(v): v for v in given}
    independent = list(_declared(ranking, "independent"))
    variables: dict[str, tree.Variable] = {}
    for name, item in _all_declared(ranking).items():
        arguments = [
            variables[x]
            for k, x in enumerate(independent)
            if name not in independent
            and not call("polynomial_is_zero", call("polynomial_derivative", item, k))
        ]
        own = by_name.get(name) or variable(host, host.variable(name, [x.value for x in arguments]))
        if not set(arguments) <= set(own.arguments or ()):
            wanted = ", ".join(str(x.value) for x in arguments)
            raise InputError(f"in the file, {own.value} is a function of {wanted}")
        variables[name] = own
    return Bridge(host, Names(variables), ranking)
