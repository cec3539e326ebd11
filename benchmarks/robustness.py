"""Cold solves of every bundled case, at seeded random points of its RANGES.

An answer counts as right if it passes the audit and a second route reaches it too: a warm start
from the previous draw's solution, which begins somewhere else entirely.

    python benchmarks/robustness.py [--draws 200] [--jobs 2] [CASE ...]
"""

import argparse
import math
import os
import random
import sys
import time
from concurrent.futures import ProcessPoolExecutor

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the processes already fill the cores

from heatbalance import cases
from heatbalance.flowsheet import FlowsheetError

TARGET = 0.995


def draw(ranges, generator):
    """A list is a set of choices. A pair is a range, taken in logarithms if it spans decades."""
    settings = {}
    for name, span in ranges.items():
        if isinstance(span, list):
            settings[name] = generator.choice(span)
        elif span[0] > 0 and span[1] > 50 * span[0]:
            settings[name] = math.exp(generator.uniform(*map(math.log, span)))
        else:
            settings[name] = generator.uniform(*span)
    return settings


def agree(a, b):
    largest = max(stream.m for stream in a.streams.values())
    return all(
        abs(ours.m - theirs.m) <= 1e-5 * largest
        and (ours.m < 1e-9 * largest or abs(ours.T - theirs.T) < 0.01)
        for ours, theirs in zip(a.streams.values(), b.streams.values(), strict=True)
    )


def survey(name, draws):
    case = cases.load(name)
    ranges = sys.modules[case.function.__module__].RANGES
    generator = random.Random(name)
    failures, wrong, passes, seconds, previous = [], [], [], 0.0, None
    for _ in range(draws):
        settings = draw(ranges, generator)
        started = time.process_time()
        try:
            plant = case.build(**settings)
            result = plant.solve()
            taken = time.process_time() - started
            again = result if previous is None else plant.solve(start=previous)
        except FlowsheetError as error:
            failures.append(f"{settings}\n    {error}")
            continue
        seconds += taken
        passes.append(result.passes)
        if not agree(result, again):
            wrong.append(str(settings))
        previous = result
    return failures, wrong, sorted(passes) or [0], seconds


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=cases.names())
    parser.add_argument("--draws", type=int, default=200)
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args(argv)
    print(f"Cold solves of {arguments.draws} draws a case (target {TARGET:.1%}, none wrong)")
    print(f"{'case':<20}{'solved':>8}{'wrong':>7}{'median passes':>15}{'most':>6}{'mean ms':>9}")
    met = True
    with ProcessPoolExecutor(arguments.jobs) as pool:
        surveys = pool.map(survey, arguments.cases, [arguments.draws] * len(arguments.cases))
        for name, (failures, wrong, passes, seconds) in zip(arguments.cases, surveys, strict=True):
            share = 1 - len(failures) / arguments.draws
            met = met and share >= TARGET and not wrong
            print(
                f"{name:<20}{share:>8.1%}{len(wrong):>7}{passes[len(passes) // 2]:>15}"
                f"{passes[-1]:>6}{1e3 * seconds / len(passes):>9.1f}",
                flush=True,
            )
            for line in (*failures[:3], *wrong[:3]):
                print(f"  {line}")
    return met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
