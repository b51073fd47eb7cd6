"""Draws a cactus plot with matplotlib: cactus.py OUTPUT.svg TABLE...

Each table is named for its set of problems. Its lines hold a problem, our seconds and BLAD's, with
"-" for a run that did not finish. Other lines are passed over.
"""

import re
import sys
from pathlib import Path

from matplotlib import pyplot

ROW = re.compile(r"^\S+ +([\d.]+|-) +([\d.]+|-)(?!\S)", re.MULTILINE)
SOLVERS = [("thomas", "#0072b2", "-"), ("BLAD", "#d55e00", "--")]
RESOLUTION = 1e-4


def main() -> None:
    output, *tables = map(Path, sys.argv[1:])
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "cactus"})
    figure, panels = pyplot.subplots(
        ncols=len(tables), figsize=(9, 3.6), sharey=True, squeeze=False, layout="constrained"
    )
    for panel, table in zip(panels[0], tables, strict=True):
        rows = ROW.findall(table.read_text())
        for column, (solver, colour, style) in enumerate(SOLVERS):
            times = sorted(max(float(r[column]), RESOLUTION) for r in rows if r[column] != "-")
            label = f"{solver}: {len(times)}"
            panel.semilogy(range(1, len(times) + 1), times, style, color=colour, label=label)
        panel.set(title=f"{len(rows)} {table.stem} problems", xlabel="problems finished")
        panel.set_xlim(0, len(rows))
        panel.grid(alpha=0.3)
        panel.legend(loc="upper left")
    panels[0][0].set_ylabel("seconds allowed for each")
    figure.savefig(output, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
