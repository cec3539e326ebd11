"""The periodic state of Yoshikawa's table 10-2, solved for directly and marched to.

Both ways share one grid and one solver for a blow, and start from the same straight profile, so
the ratio measures the method alone.
"""

import os
import sys
import time
import timeit

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads spin, and count as time

import numpy as np

from heatbalance import cases
from heatbalance.units import RegeneratorPair
from heatbalance.units.regenerator import transient
from heatbalance.units.regenerator.collocation import grid
from heatbalance.units.regenerator.streams import flow_of

ACCURACY = 0.5  # K


def seconds_for(action, repeats):
    """The least processor time of several runs."""
    return min(timeit.repeat(action, timer=time.process_time, repeat=repeats, number=1))


def solve_plant():
    return cases.load("mgs-1000mw").build().solve()


def table_10_2():
    """The default bed, with the gases of the 1000 MW plant at the table's flows."""
    result, bed = solve_plant(), RegeneratorPair("beds")._bed()
    (name,) = (name for name, unit in result.units.items() if unit.type == "RegeneratorPair")
    hot, cold = result[f"{name}.hot_in"], result[f"{name}.cold_in"]
    inlets = hot.at(m=2.3, P=1.5e6, T=2163), cold.at(m=6.3, P=8e5, T=1100)
    hot, cold = (
        flow_of(inlet, 1.0, 300.0, [1100, 2163], downward=downward, radiation=True)
        for inlet, downward in zip(inlets, (True, False), strict=True)
    )
    return bed, hot, cold


def march(bed, hot, cold, done):
    """Run cycles until `done(blows, change)`, where change is the most that the bed moved."""
    points = transient.points_for(bed, [hot, cold], 1)
    profile = cold.T + (hot.T - cold.T) * grid(points).points
    for cycles in range(1, 10_000):
        start, blows = profile, []
        for flow in hot, cold:
            blows.append(transient.single_blow(bed, flow, lambda _, T=profile: T, points))
            profile = blows[-1].solid[-1]
        if done(blows, np.abs(profile - start).max()):
            return blows, cycles
    raise RuntimeError("The cycles never repeated.")


def error(blows, exact):
    """The worst miss of either outlet at any time, or of the packing at any height, in K."""
    misses, levels = [], np.linspace(0, 1, 41)
    for ours, theirs in zip(blows, exact, strict=True):
        misses.append(ours.outlet - np.interp(ours.times, theirs.times, theirs.outlet))
        a, b = (blow.heights.at(levels) @ blow.solid[-1] for blow in (ours, theirs))
        misses.append(a - b)
    return float(np.abs(np.concatenate(misses)).max())


def main():
    bed, hot, cold = table_10_2()
    exact = transient.periodic_state(bed, hot, cold, resolution=6)
    print(f"Table 10-2 against a grid 6 times as fine (target {ACCURACY} K at resolution 1)")
    print(f"{'resolution':<12}{'heights':>8}{'worst error K':>15}{'ms':>8}")
    errors, seconds = {}, {}
    for resolution in 0.5, 0.75, 1, 1.5, 2, 3:

        def direct(resolution=resolution):
            return transient.periodic_state(bed, hot, cold, resolution)

        errors[resolution], seconds[resolution] = error(direct(), exact), seconds_for(direct, 15)
        print(
            f"{resolution:<12}{direct()[0].solid.shape[1]:>8}{errors[resolution]:>15.2g}"
            f"{seconds[resolution] * 1e3:>8.1f}"
        )

    print("\nMarching cycles on the grid of resolution 1 (target: 10 times slower)")
    print(f"{'until':<38}{'cycles':>7}{'worst error K':>15}{'ms':>8}{'ratio':>7}")
    ratios = []
    for until, done in {
        "a cycle moves the bed under 0.01 K": lambda _, change: change < 0.01,
        # No real march knows the answer, so none could stop sooner.
        f"it is first within {ACCURACY} K": lambda blows, change: (
            change < ACCURACY and error(blows, exact) < ACCURACY
        ),
    }.items():
        blows, cycles = march(bed, hot, cold, done)

        def timed(cycles=cycles):
            left = iter(range(cycles - 1, -1, -1))
            march(bed, hot, cold, lambda *_: not next(left))

        taken = seconds_for(timed, 5)
        ratios.append(taken / seconds[1])
        print(
            f"{until:<38}{cycles:>7}{error(blows, exact):>15.2g}{taken * 1e3:>8.1f}"
            f"{ratios[-1]:>7.1f}"
        )

    plant = seconds_for(solve_plant, 5)
    print(f"\nThe whole mgs-1000mw plant, with NO kinetics: {plant * 1e3:.0f} ms (target 500)")
    return errors[1] <= ACCURACY and min(ratios) >= 10 and plant <= 0.5


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
