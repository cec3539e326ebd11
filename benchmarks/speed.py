"""Building and solving the same plants here and in TESPy, and the time that a command takes."""

import statistics
import subprocess
import sys
import time

import tespy_plants

from heatbalance import cases
from heatbalance.thermo import quantities

PLANTS = ("rankine", "cgam", "sco2-recompression")


def median_seconds(action, repeats, clock=time.process_time):
    action()  # imports and data files load once in a process
    times = []
    for _ in range(repeats):
        started = clock()
        action()
        times.append(clock() - started)
    return statistics.median(times)


def solve(name):
    quantities._convert_text.cache_clear()  # parse "440 degC" afresh, as in a first solve
    return cases.load(name).build().solve()


def against_tespy():
    print("Build and solve, audit included (targets: 5 times on each, 30 in the geometric mean)")
    print(f"{'plant':<20}{'ours ms':>9}{'TESPy ms':>10}{'ratio':>7}{'answers differ by':>19}")
    ratios = []
    for name in PLANTS:
        theirs = getattr(tespy_plants, name.replace("-", "_"))
        result = solve(name)
        gap = max(abs(result[path] / value - 1) for path, value in theirs().items())
        if gap > 0.005:
            sys.exit(f"{name}: the answers differ by {gap:.2%}, so the times mean nothing.")
        # In turns, so that a slow spell of the machine falls on both.
        turns = [
            (median_seconds(lambda name=name: solve(name), 10), median_seconds(theirs, 1))
            for _ in range(15)
        ]
        our_time, their_time = map(statistics.median, zip(*turns, strict=True))
        ratios.append(their_time / our_time)
        print(
            f"{name:<20}{our_time * 1e3:>9.2f}{their_time * 1e3:>10.1f}{ratios[-1]:>7.1f}"
            f"{gap:>19.4%}"
        )
    mean = statistics.geometric_mean(ratios)
    print(f"{'geometric mean':<39}{mean:>7.1f}")
    return min(ratios) >= 5 and mean >= 30


def whole_processes():
    def seconds(*arguments):
        command = [sys.executable, *arguments]
        return median_seconds(
            lambda: subprocess.run(command, check=True, capture_output=True), 3, time.perf_counter
        )

    theirs, met = seconds("-c", "import tespy.networks, tespy.components"), True
    print(f"\nWhole processes, against TESPy's import of {theirs:.2f} s")
    targets = {"list": 0.2, "run rankine": 0.4, "run mgs-1000mw": 1.25, "run otec-100kw": 1.25}
    for words, target in targets.items():
        ours = seconds("-m", "heatbalance.cli", *words.split())
        met = met and ours / theirs <= target
        print(f"heatbalance {words:<16}{ours:>6.2f} s{ours / theirs:>7.2f} (target {target})")
    return met


def every_case():
    print("\nBuild and solve once the libraries are loaded, with no start values (target 500 ms)")
    met = True
    for name in cases.names():
        seconds = median_seconds(lambda name=name: solve(name), 5)
        met = met and seconds < 0.5
        print(f"{name:<20}{seconds * 1e3:>8.1f} ms{solve(name).passes:>5} passes")
    return met


def main():
    return all([against_tespy(), whole_processes(), every_case()])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
