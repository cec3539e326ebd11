"""Plants that the tests of diagrams, plots and pages share."""

from functools import cache

import pytest

from heatbalance import cases
from heatbalance.flowsheet import (
    Chart,
    Flowsheet,
    Inlet,
    Outcome,
    Outlet,
    SolveError,
    Unit,
    output,
)
from heatbalance.units import Compressor, HeatExchanger, Sink, Source, Turbine
from plants import ARGON, recycle

MARKUP = '<b>&"'
SCRIPT = "</title></script><img src=x onerror=alert(1)>"
FORMULA = r"_$\frac{$ 蒸気"


class Lamp(Unit):
    """A user's own unit, which adds 1 kW."""

    inlet = Inlet()
    outlet = Outlet()
    remark: str = output("", "Any text")

    def __init__(self, name, series=None):
        super().__init__(name)
        self._series = series or {FORMULA: ([0, 1, 2], [5, 7, 6]), MARKUP: ([1], [4])}

    def run(self, inlet):
        chart = Chart(f"Glow {FORMULA}", f"x {MARKUP}", "$y$", self._series)
        outlet = inlet.at(h=inlet.h + 1e3 / inlet.m)
        return Outcome(outlet=outlet, heat=1e3, remark=SCRIPT, charts=[chart], warnings=[SCRIPT])


def oddly_named():
    """A recuperated argon cycle in which every name would be markup, if it were let."""
    plant, exchanger = Flowsheet(SCRIPT), HeatExchanger(FORMULA, pinch=20)
    lamp, turbine = Lamp(MARKUP), Turbine(SCRIPT, P_out=1e5, efficiency=0.9)
    plant.chain(
        Source("feed\x00", ARGON.stream(m=0.005, P=1e5, T=300)),
        Compressor("x" * 200, pressure_ratio=2, efficiency=0.8),
        exchanger.cold,
        lamp,
    )
    plant.connect(lamp, turbine, name=f"{MARKUP} stream")
    plant.chain(turbine, exchanger.hot, Sink("$exit$"))
    plant.metric(f"{MARKUP} figure", f"{MARKUP}.heat", "W")
    plant.compare(MARKUP, f"{MARKUP}.heat", 1e3, "W", tolerance=1, note=SCRIPT)
    return plant


@cache
def solved(name):
    return (oddly_named() if name == "odd" else cases.load(name).build()).solve()


def failed():
    """The last pass of a solve that ran out of passes."""
    with pytest.raises(SolveError) as caught:
        recycle().solve(method="direct", max_passes=5)
    return caught.value.result
