"""Plants written as a newcomer would write them: right at once, from any start, and how fast.

Each module in `plants/` has `build(guess)`, which passes every start value through `guess`;
`EXPECTED`, which maps a label to a path or a function, its value and a relative tolerance; and
most have `tespy()`, which builds and solves the same plant in TESPy. Those in `plants/further/`
have no twin, but `MISTAKES`: by label, functions like `build` for variants that have no solution.
A plant with two solutions has the second in `OTHER`.

    python benchmarks/outside.py [--starts 50] [--further] [PLANT ...]
"""

import argparse
import importlib
import math
import random
import statistics
import sys
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from heatbalance.flowsheet import FlowsheetError, SolveError

FOLDER = Path(__file__).with_name("plants")
FURTHER = FOLDER / "further"
sys.path[:0] = str(FOLDER), str(FURTHER)


class Scatter:
    """Start values up to three times, or 30 K, off. With no seed they stay as they were written."""

    def __init__(self, seed=None):
        generator = random.Random(seed)
        self.spread = (lambda: 0.0) if seed is None else (lambda: generator.uniform(-1, 1))

    def __call__(self, value):
        return value * math.exp(math.log(3) * self.spread())

    def fraction(self, share):
        return 1 / (1 + (1 - share) / self(share))

    def temperature(self, T):
        return T + 30 * self.spread()


def plants(names=(), folder=FOLDER):
    files = sorted(folder.glob("[!_]*.py"))
    return {name: importlib.import_module(name) for name in names or [f.stem for f in files]}


def misses(expected, read):
    """The labels of the expected figures that are not met."""
    return [
        label
        for label, (target, value, tolerance) in expected.items()
        if not math.isclose(read(label, target), value, rel_tol=tolerance)
    ]


def verdict(module, seed):
    try:
        result = module.build(Scatter(seed)).solve()
    except FlowsheetError:
        return "failed"
    for name, expected in ("right", module.EXPECTED), ("other", getattr(module, "OTHER", None)):
        if expected and not misses(expected, lambda _, target: result.read(target)):
            return name
    return "wrong"


def timed(action):
    started = time.process_time()
    action()
    return time.process_time() - started


def times(module):
    """Ours and TESPy's, in turns, so that a slow spell of the machine falls on both."""
    twin = getattr(module, "tespy", None)
    theirs = twin and twin()
    if theirs and (wrong := misses(module.EXPECTED, lambda label, _: theirs[label])):
        sys.exit(f"{module.__name__}: TESPy misses {wrong}, so the times mean nothing.")
    turns = [
        (timed(lambda: module.build(Scatter()).solve()), timed(twin) if twin else math.nan)
        for _ in range(7)
    ]
    return map(statistics.median, zip(*turns, strict=True))


def refusals(module):
    """For each variant with no solution, its time over a solve's, and whether it is infeasible.

    The variants are its mistakes, and each spec's target at a fifth and at five times its own.
    """

    def retargeted(index, value, guess):
        plant = module.build(guess)
        plant.specs[index] = replace(plant.specs[index], value=value)
        return plant

    def refusal(build):
        try:
            build(Scatter()).solve()
        except FlowsheetError as error:
            return error

    variants = [*getattr(module, "MISTAKES", {}).values()] + [
        partial(retargeted, index, factor * spec.value)
        for index, spec in enumerate(module.build(Scatter()).specs)
        for factor in ((0.2, 5) if isinstance(spec.value, int | float) else ())
    ]
    for build in variants:
        if isinstance(error := refusal(build), SolveError):  # and not bad input, as an x of 5 is
            turns = [[timed(partial(refusal, b)) for b in (build, module.build)] for _ in range(5)]
            yield statistics.median(refused / solved for refused, solved in turns), error.infeasible


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plants", nargs="*")
    parser.add_argument("--starts", type=int, default=50)
    parser.add_argument("--further", action="store_true")
    arguments = parser.parse_args(argv)
    print("Outside plants (targets: 99 % right, none wrong; 5 times TESPy, and 20 in the mean)")
    print(f"{'plant':<28}{'at once':>8}{'starts':>8}{'ours ms':>9}{'TESPy ms':>10}{'ratio':>7}")
    firsts, scattered, ratios, failures = [], [], [], []
    for name, module in plants(arguments.plants, FURTHER if arguments.further else FOLDER).items():
        firsts.append(verdict(module, None))
        verdicts = [verdict(module, seed) for seed in range(arguments.starts)]
        scattered += verdicts
        ours, theirs = times(module) if firsts[-1] == "right" else (math.inf, 1.0)
        ratios += [] if math.isnan(theirs) else [theirs / ours]
        failures += refusals(module)
        print(
            f"{name:<28}{firsts[-1]:>8}{verdicts.count('right'):>8}{ours * 1e3:>9.1f}"
            + ("" if math.isnan(theirs) else f"{theirs * 1e3:>10.0f}{theirs / ours:>7.1f}"),
            flush=True,
        )
    mean = statistics.geometric_mean(ratios) if ratios and all(ratios) else 0.0
    right, costs = scattered.count("right"), sorted(cost for cost, _ in failures) or [0.0]
    most = costs[int(0.9 * (len(costs) - 1))]
    print(
        f"{right} of {len(scattered)} starts right, {scattered.count('other')} at another "
        f"solution, {scattered.count('wrong')} wrong."
    )
    if ratios:
        print(f"{mean:.1f} times as fast as TESPy in the geometric mean.")
    print(
        f"{len(failures)} variants are refused, {sum(shown for _, shown in failures)} of them as "
        f"infeasible. That takes {statistics.median(costs):.1f} times a solve in the median, "
        f"{most:.1f} for nine in ten (target about 10), and {costs[-1]:.1f} at most."
    )
    robust = (
        set(firsts) == {"right"} and "wrong" not in scattered and right >= 0.99 * len(scattered)
    )
    return robust and (not ratios or (mean >= 20 and min(ratios) >= 5)) and most <= 12


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
