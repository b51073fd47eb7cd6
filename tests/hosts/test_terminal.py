"""The command on a terminal: the progress line, and Ctrl-C."""

import fcntl
import json
import os
import pty
import re
import select
import subprocess
import termios
from pathlib import Path

import pytest

from support import PREFIX

PROGRESS = re.compile(rb"\d+ systems finished, \d+ branches open")
CLEAR_LINE = b"\r\x1b[2K"


def cyclic(n: int) -> str:
    """From n = 9 on, it never finishes."""

    def run(start: int, length: int) -> str:
        return "*".join(f"x{(start + i) % n}" for i in range(length))

    sums = [" + ".join(run(start, length) for start in range(n)) for length in range(1, n)]
    return "\n".join([f"unknowns: {run(0, n).replace('*', ', ')}", *sums, f"{run(0, n)} = 1"])


def read(terminal: int) -> bytes:
    """What appears next; nothing once the command has ended."""
    assert select.select([terminal], [], [], 60)[0], "the terminal stays silent"
    try:
        return os.read(terminal, 1 << 16)
    except OSError:
        return b""


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_ctrl_c_ends_the_progress_line_with_an_incomplete_result(
    flags: list[str], tmp_path: Path
) -> None:
    problem, result = tmp_path / "cyclic.thomas", tmp_path / "result"
    problem.write_text(cyclic(9))
    terminal, device = pty.openpty()
    with result.open("w") as out:
        command = subprocess.Popen(
            [PREFIX / "bin/thomas", "decompose", problem, "--timeout=60", "--memory=2048", *flags],
            stdin=device,
            stdout=out,
            stderr=device,
            env={**os.environ, "TERM": "xterm"},
            start_new_session=True,
            # Only a controlling terminal turns Ctrl-C into a signal, for the worker too.
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
    os.close(device)
    screen = b""
    while not PROGRESS.search(screen):
        more = read(terminal)
        assert more, screen
        screen += more
    os.write(terminal, b"\x03")
    while more := read(terminal):
        screen += more
    os.close(terminal)

    assert command.wait(60) == 130
    last = screen.rpartition(CLEAR_LINE)[2]
    assert last.startswith(b"error: ") and b"cancelled" in last and not PROGRESS.search(last)
    if flags:
        printed = json.loads(result.read_text())
        assert (printed["complete"], printed["stopped"]) == (False, "cancelled")
        assert printed["remainder"]
    else:
        assert result.read_text().startswith("INCOMPLETE")
