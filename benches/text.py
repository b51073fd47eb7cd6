"""CPU time and memory for reading, printing and refusing large input. `make bench-text` runs it."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from thomas.capi import call

HEADER = "independent: t\nunknowns: x, y, z\n"
REFUSED = ["(x+y+z)^1000000", "9^9^9^9", "(" * 100_000 + "x" + ")" * 100_000]


def number(i: int) -> int:
    return 100_000 + i * 7919 % 900_000


def monomial(i: int) -> str:
    return f"x^{10 + i % 89}*y^{10 + i // 89 % 89}*z^{10 + i // 7921}"


SHAPES: dict[str, Callable[[int], str]] = {
    "integers": lambda i: f" - {number(i)}*{monomial(i)}",
    "decimals": lambda i: f" - 0.{number(i)}*{monomial(i)}",
    "relations": lambda i: f"x'' = {number(i)}*y*(z[t] - 1)\n",
}


def least_seconds(function: str, argument: object) -> float:
    def once() -> float:
        start = time.process_time()
        result = call(function, argument)
        seconds = time.process_time() - start
        del result
        return seconds

    return min(once() for _ in range(3))


def refusal(relations: str, cap: str) -> str:
    """What the command takes to refuse, in an address space of `cap` KiB."""
    with tempfile.TemporaryDirectory() as folder:
        problem, usage = Path(folder, "problem"), Path(folder, "usage")
        problem.write_text(HEADER + relations)
        command = Path(os.environ["PREFIX"], "bin/thomas")
        script = f'ulimit -v {cap} && exec time -qo "$2" -f "%U %S %M" "$0" decompose "$1"'
        done = subprocess.run(["sh", "-c", script, command, problem, usage], capture_output=True)
        assert done.returncode == 2, done.stderr
        user, system, kibibytes = map(float, usage.read_text().split())
    return f"{user + system:.2f} s, {kibibytes / 1024:.0f} MiB"


for relations in REFUSED:
    print(f"{relations:.15}: {refusal(relations, str(1 << 20))}")
for shape, piece in SHAPES.items():
    for megabytes in [1, 10]:
        relations = "".join(map(piece, range(megabytes * 10**6 // len(piece(0)))))
        read = least_seconds("system_parse", HEADER + relations)
        printed = least_seconds("system_to_string", call("system_parse", HEADER + relations))
        # A mistake in the last line ends the command when all else has been read.
        whole = refusal(relations + "\nundeclared = 0", "unlimited")
        print(f"{shape}, {megabytes} MB: read {read:.3f} s, print {printed:.3f} s; command {whole}")
