"""Maple is not available, so these check the library's side, and that the module agrees with it."""

import re

from maple_model import EXPORTS, MODULE
from support import HERE, PREFIX, ROOT, WARNINGS, blocks, run

C_TYPES = {"integer[8]": "int64_t", "integer[4]": "int32_t", "string": "const char *"}


def test_the_modules_calls(tmp_path):
    run("cc", *WARNINGS, HERE / "maple_calls.c", "-ldl", "-o", tmp_path / "calls")
    assert run(tmp_path / "calls", PREFIX / "lib/libthomas.so.0") == "ok\n"


def test_declared_signatures_are_those_of_the_header():
    declared = set()
    for name, rest in re.findall(r"define_external\('(\w+)', (.*), 'LIB'", MODULE):
        types = {key: C_TYPES[kind] for key, kind in re.findall(r"'(\w+)'::([\w\[\]]+)", rest)}
        declared.add((types.pop("RETURN", "void"), name, *types.values()))
    header = (PREFIX / "include/thomas.h").read_text()
    exported = {
        (result.strip(), name, *(re.sub(r" ?\w+$", "", p) for p in parameters.split(", ")))
        for result, name, parameters in re.findall(
            r"(?m)^(\w.*?)(thomas_maple_\w+)\((.*)\);", header
        )
    }
    assert len(declared) == 5 and declared == exported


def test_every_command_is_sent():
    commands = set(re.findall(r'(?:(?:query|inspect|about|between)\(|ask\(\[)"(\w+)"', MODULE))
    files = [(HERE / name).read_text() for name in ("maple_calls.c", "test_maple_commands.py")]
    assert len(commands) > 30
    assert commands <= set(re.findall(r"\w+", " ".join(files + blocks("maple", "maple"))))


def test_the_exports_are_defined_and_documented():
    assert set(re.findall(r"(?m)^    ([A-Z]\w+) := ", MODULE)) == EXPORTS
    assert set(re.findall(r"`(\w+)", (ROOT / "docs/maple.md").read_text())) >= EXPORTS


def test_blocks_are_closed():
    code = re.sub(r'#.*|"[^"]*"|`[^`]*`', "", MODULE)
    for word in ("proc", "module", "if", "do", "try"):
        assert len(re.findall(rf"\b{word}\b", code)) == 2 * code.count(f"end {word}"), word
    for opening, closing in ("()", "[]", "{}"):
        assert code.count(opening) == code.count(closing)
