"""The header lines that declare a problem's ranking."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _tree as tree
from ._errors import InputError
from ._host import Host
from ._names import Names


@dataclass(frozen=True)
class Declarations:
    """The arguments of `decompose` that describe the ranking, as the host's objects."""

    blocks: Sequence[Sequence[Any]] | None
    independent: Sequence[Any] | None
    constants: Sequence[Any]
    coefficients: Sequence[Any]
    generators: Mapping[Any, Sequence[Any]]
    coordinates: Sequence[Any]
    ranking: str | Sequence[Sequence[int]] | None
    weights: Mapping[Any, int]

    def objects(self) -> list[Any]:
        blocks = self.blocks or ()
        return [*(u for block in blocks for u in block), *(self.independent or ()), *self.constants]


def _check_arguments(variables: Iterable[tree.Variable]) -> None:
    seen: dict[tuple[str, Any], tree.Variable] = {}
    for function in (v for v in variables if v.arguments is not None):
        other = seen.setdefault((function.name, function.identity), function)
        if other != function:
            raise InputError(f"{other.value} and {function.value} must have the same arguments")


def header(host: Host, names: Names, given: Declarations, relations: list[tree.Relation]) -> str:
    """Whatever occurs without being declared goes into the coefficient field."""

    def read(objects: Iterable[Any]) -> list[tree.Variable]:
        return [variable(host, item) for item in objects]

    blocks = [read(block) for block in given.blocks or ()]
    constants, coordinates = read(given.constants), read(given.coordinates)
    generators = {
        variable(host, g): [host.relation(rule) for rule in rules]
        for g, rules in given.generators.items()
    }
    all_relations = [*relations, *(rule for rules in generators.values() for rule in rules)]
    roots = [
        *(u for block in blocks for u in block),
        *coordinates,
        *generators,
        *(side for relation in all_relations for side in (relation.left, relation.right)),
        *map(host.read, given.coefficients),
        *host.default_coefficients(),
    ]
    found = dict.fromkeys(n for n in tree.walk(roots) if isinstance(n, tree.Variable | tree.Call))
    variables = [node for node in found if isinstance(node, tree.Variable)]
    _check_arguments(variables)
    for root in (v for v in variables if v.minimal_polynomial):
        rows = [(n,) for n in range(len(root.minimal_polynomial))]
        generators[root] = [tree.Relation(tree.Terms([root], rows, root.minimal_polynomial))]

    if given.independent is None:
        independent = list(dict.fromkeys(x for v in variables for x in v.arguments or ()))
    else:
        independent = read(given.independent)
    taken = {*independent, *constants, *coordinates, *generators}
    if given.blocks is None:
        free = [v for v in variables if (v.arguments is not None) == bool(independent)]
        default = host.default_unknowns() or sorted(free, key=lambda v: v.name)
        blocks = [[u for u in default if u not in taken]]
    taken.update(u for block in blocks for u in block)
    others = [v for v in variables if v not in taken]

    def unknown(u: tree.Variable) -> str:
        # A symbol among functions depends on nothing.
        return names.declaration(u) + ("()" if independent and u.arguments is None else "")

    ranking = given.ranking
    if isinstance(ranking, str) and not ranking.isalpha():
        raise InputError(f"{ranking!r} is no name of a ranking")
    if ranking is not None and not isinstance(ranking, str):
        ranking = f"[{', '.join(str(list(row)) for row in ranking)}]"
    lines: list[tuple[str, Iterable[str]]] = [
        ("characteristic", [str(host.characteristic or "")]),
        ("independent", map(names.of, independent)),
        ("unknowns", [" >> ".join(", ".join(map(unknown, block)) for block in blocks)]),
        ("constants", map(names.declaration, constants)),
        ("parameters", (names.of(v) for v in others if v.arguments is None)),
        ("functions", (names.declaration(v) for v in others if v.arguments is not None)),
        ("coefficients", (names.text(node) for node in found if isinstance(node, tree.Call))),
        *(("generator", [names.of(g), *map(names.relation, r)]) for g, r in generators.items()),
        ("coordinates", map(names.declaration, coordinates)),
        ("ranking", [ranking or ""]),
        ("weights", (f"{names.of(variable(host, v))} = {w}" for v, w in given.weights.items())),
    ]
    joined = ((key, ", ".join(items)) for key, items in lines)
    return "".join(f"{key}: {value}\n" for key, value in joined if value)


def variable(host: Host, expression: Any) -> tree.Variable:
    node = tree.simplified(host.read(expression))
    if isinstance(node, tree.Variable):
        return node
    raise InputError(f"{expression} is neither a symbol nor an undefined function such as u(x)")
