"""Time and memory from 100 to 1,000 units."""

import random
import resource
import statistics
import sys
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from multiprocessing import get_context

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Cooler, Heater, Mixer, Sink, Source, Splitter

SIZES = 100, 300, 1000


def feed():
    return Source("feed", Fluid("Water").stream(m=1, P=10e5, T=300))


def chain(size):
    stages = [
        Cooler(f"u{n}", T_out=300) if n % 2 else Heater(f"u{n}", T_out=350) for n in range(size - 2)
    ]
    plant = Flowsheet()
    plant.chain(feed(), *stages, Sink("product"))
    return plant


def recycles(size, targets=None):
    """Stages of four units in series. Each returns a share to the mixer that `targets` names."""
    plant, last, count = Flowsheet(), feed().outlet, size // 4
    mixers = [Mixer(f"mixer{n}") for n in range(count)]
    for n, target in enumerate(targets or range(count)):
        splitter = Splitter(f"splitter{n}", fraction=0.3)
        plant.connect(last, mixers[n].inlet1)
        plant.chain(
            mixers[n], Heater(f"heater{n}", duty=1e4), Cooler(f"cooler{n}", duty=9.9e3), splitter
        )
        plant.connect(splitter.outlet1, mixers[target].inlet2)
        last = splitter.outlet2
    plant.connect(last, Sink("product"))
    return plant


def tangle(size):
    """Every recycle returns to a random stage, so the loops are beyond counting."""
    return recycles(size, random.Random(0).sample(range(size // 4), size // 4))


PLANTS = chain, recycles, tangle


def times(make):
    """Seconds for each size. They take turns, so that a slow spell of the machine falls on all."""

    def timed(size):
        repeats, started = SIZES[-1] // size, time.process_time()
        for _ in range(repeats):
            make(size).solve()
        return (time.process_time() - started) / repeats

    make(20).solve()
    turns = [[timed(size) for size in SIZES] for _ in range(9)]
    return map(statistics.median, zip(*turns, strict=True))


def memory(make, size):
    tears = len(make(size).solve().tears)
    process = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 1024
    )
    tracemalloc.start()
    make(size).solve()
    return tracemalloc.get_traced_memory()[1] / 2**20, process, tears


def main():
    print("Scaling (targets: 1,000 units in 20 times the time of 100, the tangle in 15; 300 MB)")
    print(
        f"{'plant':<10}{'units':>6}{'tears':>7}{'ms':>9}{'µs a unit':>11}"
        f"{'plant MB':>10}{'process MB':>12}"
    )
    met, sizes = True, {}
    # Each has a new process, which inherits this one's peak, so they come before the times.
    for make, size in product(PLANTS, SIZES):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            sizes[make, size] = pool.submit(memory, make, size).result()
    for make in PLANTS:
        costs = []
        for size, seconds in zip(SIZES, times(make), strict=True):
            own, process, tears = sizes[make, size]
            costs.append(seconds / size)
            met = met and process < 300
            print(
                f"{make.__name__:<10}{size:>6}{tears:>7}{seconds * 1e3:>9.0f}"
                f"{costs[-1] * 1e6:>11.0f}{own:>10.1f}{process:>12.0f}"
            )
        met = met and costs[-1] < (1.5 if make is tangle else 2) * costs[0]
    return met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
