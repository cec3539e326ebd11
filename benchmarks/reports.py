"""Processor time of a report from the command line, and of drawing a result again."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from heatbalance import cases
from heatbalance.flowsheet import reports

REPORTS, REPORT_LIMIT = ("mgs-1000mw", "otec-100kw", "otec-series"), 3.0
REDRAW_LIMIT = 0.1
# A case, and what is drawn of it.
REDRAWN = (
    ("mgs-1000mw", "diagram", lambda result: reports.diagram(result).svg),
    ("rankine", "diagram", lambda result: reports.diagram(result).svg),
    ("rankine", "T-s", lambda result: reports.figure_svg(reports.plot_ts(result))),
    ("heat-pump", "p-h", lambda result: reports.figure_svg(reports.plot_ph(result))),
    ("cgam", "T-Q", lambda result: reports.figure_svg(reports.plot_tq(result, "evaporator"))),
)


def command(*words):
    """Of a new process, from its start to its exit."""
    before = os.times()
    subprocess.run(
        [sys.executable, "-m", "heatbalance.cli", *words], check=True, stdout=subprocess.DEVNULL
    )
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])


def call(function):
    start = time.process_time()
    function()
    return time.process_time() - start


def main():
    met = True
    for name in "cases", "cli", "flowsheet", "thermo", "units":  # as installing the package does
        compileall.compile_dir(Path(__file__).parents[1] / name, quiet=1)
    print("Seconds of processor time, the least of 5 runs")
    print(f"{'Case':<14}{'run':>8}{'with --html':>14}")
    with tempfile.TemporaryDirectory() as folder:
        for name in REPORTS:
            page = Path(folder, f"{name}.html")
            plain = min(command("run", name) for _ in range(5))
            whole = min(command("run", name, "--html", page) for _ in range(5))
            met &= whole < REPORT_LIMIT
            print(f"{name:<14}{plain:8.2f}{whole:14.2f}{'  MISSED' * (whole >= REPORT_LIMIT)}")
    print("\nMilliseconds from a result to SVG: the first time, and the median of 9 more")
    for name, title, draw in REDRAWN:
        result = cases.load(name).build().solve()
        first, *later = (call(partial(draw, result)) for _ in range(10))
        again = sorted(later)[4]
        met &= again < REDRAW_LIMIT
        missed = "  MISSED" * (again >= REDRAW_LIMIT)
        print(f"{name:<14}{title:<9}{1e3 * first:7.0f}{1e3 * again:7.0f}{missed}")
    return met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
