"""Once built, a valve is a control valve or a fixed resistance."""

import pytest

from heatbalance.flowsheet import Design
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Valve

WATER = Fluid("Water").stream(m=2, P=10e5, T=300)
ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=10e5, T=300)
BOILING = WATER.at(x=0.0)


def design(inlet, loss):
    figures = {"inlet": inlet, "outlet": inlet.at(P=inlet.P * (1 - loss))}
    return Design(figures, typical=True, runs_free=False, upstream=lambda _: None)


@pytest.mark.parametrize(
    ("inlet", "loss", "controls"),
    [
        (ARGON, 0.1, False),
        (ARGON, 0.1 + 1e-7, True),
        (WATER, 0.05, False),
        (BOILING, 0.05, True),
        (BOILING, 1e-4, True),
        (BOILING, 1e-6, False),
        (WATER.at(T=BOILING.T - 0.5), 0.05, True),
        (WATER.at(x=0.5), 0.05, True),
    ],
)
def test_it_controls_if_it_flashes_or_takes_over_a_tenth_of_the_pressure(inlet, loss, controls):
    built = Valve("a", pressure_loss=loss).as_built(design(inlet, loss))
    assert (built.get("P_out") is not None) == controls


def test_the_miss_of_a_resistance_stays_bounded_however_large_the_flow():
    (law,) = Valve("a", pressure_loss=0.05).laws(design(WATER, 0.05))
    flows = 2, 4, 9, 20, 2e3, 2e6
    misses = [law.miss(design(WATER.at(m=m), 0.05)) for m in flows]
    assert misses[0] == pytest.approx(0, abs=1e-12)
    assert misses == sorted(misses, reverse=True)
    assert misses[-1] == pytest.approx(misses[-2], rel=1e-3)
