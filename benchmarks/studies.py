"""Sweeps: the gain from a second process and from a warm start, and the memory that they take."""

import math
import os
import subprocess
import sys
import tempfile
import time

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does

from heatbalance import cases
from heatbalance.flowsheet.studies import sweep

WARM_POINTS = 50
WARM_SWEEPS = (
    ("mgs-1000mw", "air_ratio", 0.7, 1.0),
    ("mgs-1000mw", "extraction", 0.2, 0.35),
    ("otec-100kw", "exhaust_ratio", 3.0, 100.0),
    ("otec-100kw", "warm_temperature", 295.15, 305.15),
)


def command(words):
    """The seconds and the peak megabytes of a whole `heatbalance sweep`."""
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "heatbalance.cli", "sweep", *words.split(), "--out", "out.csv"],
            cwd=folder,
            stdout=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
        if status:
            sys.exit(f"heatbalance sweep {words} failed.")
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        return time.perf_counter() - started, megabytes


def processes():
    words = "otec-100kw --vary warm_temperature=295:305:50 exhaust_ratio=3:60:60"
    turns = [[command(f"{words} --jobs {jobs}")[0] for jobs in (1, 2)] for _ in range(3)]
    one, two = map(sum, zip(*turns, strict=True))
    print("\nThe whole command on 3,000 points of otec-100kw, 3 turns each (target: 1.7 times)")
    print(f"one process {one / 3:.1f} s, two {two / 3:.1f} s: {one / two:.2f} times")
    return one / two >= 1.7


def warm_starts():
    print(f"\nA point of a sweep of {WARM_POINTS}, built and solved, best of 3 (target: 2 times)")
    print(f"{'case':<12}{'varied':<18}{'cold ms':>8}{'warm ms':>9}{'ratio':>7}{'differ by':>11}")
    met = True
    for name, varied, low, high in WARM_SWEEPS:
        case = cases.load(name)
        case.build().solve()  # imports and data files load once in a process
        values = [low + (high - low) * step / (WARM_POINTS - 1) for step in range(WARM_POINTS)]
        cold = warm = math.inf
        for _ in range(3):
            started = time.process_time()
            study = sweep(case, {varied: values})
            between = time.process_time()
            powers = [case.build(**{varied: value}).solve().net_power for value in values]
            warm = min(warm, (between - started) / len(values))
            cold = min(cold, (time.process_time() - between) / len(values))
        gap = max(
            abs(row["net_power"] / power - 1)
            for row, power in zip(study.rows(), powers, strict=True)
        )
        print(
            f"{name:<12}{varied:<18}{cold * 1e3:>8.1f}{warm * 1e3:>9.1f}{cold / warm:>7.2f}"
            f"{gap:>11.0e}"
        )
        met = met and cold / warm >= 2 and gap < 1e-6
    return met


def memory():
    words = "brayton --set regenerator_effectiveness=0.8 --vary pressure_ratio=2:10:"
    few, many = (command(f"{words}{count}")[1] for count in (1_000, 10_000))
    print("Peak memory of a sweep of brayton with its regenerator (target: within 5 %)")
    print(f"1,000 points {few:.1f} MB, 10,000 points {many:.1f} MB: {many / few - 1:+.1%}")
    return many <= 1.05 * few


def main():
    # Memory goes first, as a child's peak counts that of the process that started it.
    return all([memory(), processes(), warm_starts()])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
