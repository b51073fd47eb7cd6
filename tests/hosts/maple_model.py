"""Stands in for Maple: turns calls of the commands into the requests that Thomas.mpl would send."""

import ctypes
import re
from dataclasses import dataclass

from support import PREFIX

MODULE = (PREFIX / "share/thomas/maple/Thomas.mpl").read_text()
EXPORTS = set(re.findall(r"\w+", re.search(r"export (.*?);", MODULE, re.S)[1]))
ROUTES = {name: route for route, name in re.findall(r'(query|about|between)\("(\w+)"', MODULE)}
ALIASES = dict(re.findall(r"(\w+) := \(\) -> (\w+)\(_passed\)", MODULE))
MAPLES_OWN = {"diff", "exp", "sin", "cos", "I", "true", "false"}
LIMITS = ['"timeout" = 60', '"memory" = 2147483648']

library = ctypes.CDLL(str(PREFIX / "lib/libthomas.so.0"))
library.thomas_maple_start.restype = ctypes.c_int64
library.thomas_maple_answer.restype = ctypes.c_char_p


class MapleError(Exception):
    pass


@dataclass
class System:
    call: int
    position: int


def sequence(text):
    items, depth = [""], 0
    for token in re.findall(r'"(?:\\.|[^"])*"|.', text, re.S):
        depth += (token in ("(", "[")) - (token in (")", "]"))
        if token == "," and depth == 0:
            items.append("")
        else:
            items[-1] += token
    return [item.strip() for item in items if item.strip()]


def printed(value):
    if isinstance(value, System):
        return f"[{value.call}, {value.position}]"
    return f"[{', '.join(map(printed, value))}]" if isinstance(value, list) else str(value)


def encoded(value):
    def disguise(match):
        word = match[0]
        if word == "sqrt":
            return "Sqrt"
        return word if word in MAPLES_OWN or word[0] == '"' else f"_thomas_{word}"

    return re.sub(r'"[^"]*"|[A-Za-z_]\w*', disguise, printed(value))


def file_name(string):
    return list(string.strip('"').encode())


def places(systems):
    return systems if isinstance(systems, list) else [systems]


class Session:
    def __init__(self):
        self.variables, self.ranking, self.extras = {}, None, []

    def ask(self, command, settings, *arguments):
        request = printed([f'"{command}"', LIMITS + settings, *arguments])
        call = ctypes.c_int64(library.thomas_maple_start(request.encode()))
        while not library.thomas_maple_wait(call, 50):
            pass
        status, value, *self.extras = sequence(library.thomas_maple_answer(call).decode()[1:-1])
        if status != "0":
            raise MapleError(value)

        def read(text):
            if text.startswith("["):
                return [read(item) for item in sequence(text[1:-1])]
            if kept := re.match(r"_system\((\d+)", text):
                return System(call.value, int(kept[1]))
            if text.startswith('"'):
                return text
            # Any other name would reach the user as a stranger, or as one of Maple's constants.
            names = set(re.findall(r"\b(?!_thomas_)[A-Za-z_]\w*", text))
            assert names <= MAPLES_OWN - {"I"} | {"sqrt", "Complex", "Float", "_C"}, text
            return text.replace("_thomas_", "")

        return read(value)

    def command(self, name, arguments):
        name = ALIASES.get(name, name)
        options = [a for a in arguments if isinstance(a, str) and re.match(r'"\w+" =', a)]
        first, *rest = (a for a in arguments if a not in options)
        settings = [
            re.sub(r'(?<="checkpoint" = ).*', lambda file: printed(file_name(file[0])), option)
            for option in options
        ]

        def ask(*parts):
            return self.ask(name, settings, *parts)

        match ROUTES.get(name), name:
            case _, "Ranking":
                self.ranking = encoded([first, *rest])
                return ask(self.ranking)
            case _, "ThomasDecomposition":
                return ask(self.ranking, encoded(first))
            case _, "AlgebraicThomasDecomposition":
                ranking = encoded([[], *rest])
                return self.ask("ThomasDecomposition", settings, ranking, encoded(first))
            case _, "VerifyDecomposition":
                ranking = encoded([[], rest[1]]) if rest[1:] else self.ranking
                return ask(ranking, encoded(rest[0]), places(first))
            case _, "LoadDecomposition":
                return ask(file_name(first))
            case _, "SaveDecomposition":
                return ask(places(first), file_name(rest[0]))
            case "between", _:
                return ask(places(first), places(rest[0]))
            case "about", _:
                return ask(places(first), *map(encoded, rest))
            case "query", _:
                answers = [ask(system, *map(encoded, rest)) for system in places(first)]
                return answers if isinstance(first, list) else answers[0]
        raise NotImplementedError(name)

    def value(self, text):
        if (assignment := re.fullmatch(r"(\w+) := (.*)", text, re.S)) is not None:
            self.variables[assignment[1]] = self.value(assignment[2])
            return self.variables[assignment[1]]
        if (call := re.fullmatch(r"(\w+)\((.*)\)", text, re.S)) and call[1] in EXPORTS:
            return self.command(call[1], [self.value(item) for item in sequence(call[2])])
        if text.startswith("["):
            return [self.value(item) for item in sequence(text[1:-1])]
        name, *indices = re.split(r"[\[\]]+", text.rstrip("]"))
        if name not in self.variables:
            return text
        found = self.variables[name]
        for index in indices:
            found = found[int(index) - 1]
        return found

    def __call__(self, text):
        return printed(self.value(text))
