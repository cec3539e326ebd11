"""The figures of bypass heating, once the bed and its lining have come to rest."""

import math

import numpy as np
import pytest

from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Gas
from heatbalance.units import BypassHeating
from heatbalance.units.regenerator import Layer, Wall

FLAME = Gas(mole={"Ar": 1}).stream(m=0.5, P=2e5, T=1500)
LINING = Wall(layers=[Layer(thickness=0.1, conductivity=0.3, density=500)], axial=False)


@pytest.fixture(scope="module")
def heated():
    size = {"bed_diameter": 1.5, "bed_height": 2, "chamber_height": 1, "resolution": 0.5}
    unit = BypassHeating("a", bypass_share=0.5, duration="10 h", wall=LINING, **size)
    return unit.run(FLAME)


def test_the_bottom_and_the_top_are_the_ends_of_the_final_profile(heated):
    assert [heated.T_bottom, *heated.final_profile[1:-1], heated.T_top] == heated.final_profile


def test_the_chambers_history_spans_the_heating_in_the_steps_of_the_bed(heated):
    series = force(heated.charts)[1].series
    times, T = series["chamber"]
    assert times == pytest.approx(series["outlet"][0])
    assert (T[0], T[-1]) == pytest.approx((296.15, heated.T_chamber))


def test_the_packing_keeps_what_the_gas_gives_less_the_walls_share(heated):
    given = -heated.heat - heated.chamber_loss
    rise = np.trapezoid(heated.final_profile, dx=1 / (len(heated.final_profile) - 1)) - 296.15
    stored = math.pi * 0.75**2 * 2 * 0.61 * 3900 * 1300 * rise
    assert stored == pytest.approx((1 - heated.wall_share) * given * 36000, rel=2e-3)


def test_a_lining_that_stores_nothing_loses_the_walls_whole_share():
    thin = Wall(layers=[Layer(thickness=0.1, conductivity=0.3, density=1e-3)], axial=False)
    size = {"bed_diameter": 1.5, "bed_height": 2, "chamber_height": 1, "resolution": 0.5}
    heated = BypassHeating("a", bypass_share=0.5, duration="1 h", wall=thin, **size).run(FLAME)
    given = -heated.heat - heated.chamber_loss
    assert heated.wall_loss == pytest.approx(heated.wall_share * given, rel=1e-4)
