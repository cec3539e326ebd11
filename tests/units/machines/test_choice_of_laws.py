"""Which laws a built machine takes on, and how they behave far from its design."""

import math

import numpy as np
import pytest

from heatbalance.flowsheet import Design, Operating
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Compressor, Turbine
from heatbalance.units.machines import laws

AIR = Gas(mole={"N2": 0.79, "O2": 0.21}).stream(m=2, P=1e5, T=288)
ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=1e5, T=288)
WATER = Fluid("Water").stream(m=2, P=1e5, T=300)


def point(inlet, P_out, **others):
    given = {"inlet": inlet, "outlet": inlet.at(P=P_out), "P_out": P_out}
    return given | {"speed": 1.0, "guide_vanes": 0.0, "symbol": "compressor", "name": "a"} | others


def design(inlet, P_out, before=None):
    return Design(point(inlet, P_out), typical=True, runs_free=False, upstream=lambda _: before)


def now(inlet, P_out, **others):
    return Operating(point(inlet, P_out, **others))


def compressor(inlet, ratio, before=None, **parameters):
    unit = Compressor("a", pressure_ratio=ratio, efficiency=0.8, **parameters)
    return list(laws.compressor_laws(unit, design(inlet, ratio * inlet.P, before)))


def with_oxygen(share):
    return Gas(mass={"N2": 1 - share, "O2": share}).stream(P=1e5, T=288)


@pytest.mark.parametrize(
    ("mapped", "plain"),
    [
        ((AIR, 3.05), (AIR, 2.95)),
        ((AIR.at(P=1.19e5), 10), (AIR.at(P=1.21e5), 10)),
        ((with_oxygen(0.102), 10), (with_oxygen(0.098), 10)),
        ((AIR, 10), (ARGON, 10)),
    ],
    ids=["blower", "booster", "little oxygen", "no oxygen"],
)
def test_only_a_compressor_of_ambient_air_has_the_typical_map(mapped, plain):
    assert compressor(*mapped)[0].name == "typical map"
    assert compressor(*plain)[0].name == "volume flow"


@pytest.mark.parametrize(("ratio", "has_vanes"), [(1.48, False), (1.52, True)])
def test_a_fan_has_no_guide_vanes(ratio, has_vanes):
    assert ("guide_vanes" in compressor(AIR, ratio)[0].spare) == has_vanes


def test_a_users_map_serves_a_fan_too():
    rows = [(1, 1.1, 2, 0.7), (1, 0.8, 3, 0.8), (0.8, 0.9, 1.5, 0.7), (0.8, 0.6, 2.5, 0.8)]
    assert compressor(ARGON, 1.1, map=rows)[0].name == "map"


@pytest.mark.parametrize(
    ("flow", "is_one_machine"), [(0.69, False), (0.71, True), (1.59, True), (1.61, False)]
)
def test_stages_with_much_the_same_flow_are_one_machine(flow, is_one_machine):
    law = compressor(ARGON.at(m=2 * flow, P=2e5), 1.5, before=design(ARGON, 2e5))[0]
    assert (law.name == "share of the pressure ratio") == is_one_machine


@pytest.mark.parametrize(
    ("quiet", "loud", "words"),
    [
        ({"speed": 1.24}, {"speed": 1.26}, "design speed"),
        ({"guide_vanes": -0.0095}, {"guide_vanes": -0.0105}, "further open"),
    ],
)
def test_a_compressor_warns_of_what_it_cannot_do(quiet, loud, words):
    law = compressor(ARGON, 2)[0]
    assert law.warning(now(ARGON, 2e5, **quiet)) is None
    assert words in law.warning(now(ARGON, 2e5, **loud))


@pytest.mark.parametrize(
    ("built_for", "quiet", "loud"), [(10e5, 12.4e5, 12.6e5), (1e5, 1.98e5, 2.02e5)]
)
def test_a_turbine_warns_of_a_pressure_that_could_burst_it(built_for, quiet, loud):
    (law,) = laws.cone_law(design(ARGON.at(P=built_for), 0.5e5))
    assert law.warning(now(ARGON.at(P=quiet), 0.5e5)) is None
    assert "design pressure" in law.warning(now(ARGON.at(P=loud), 0.5e5))


def test_the_cone_laws_miss_is_the_logarithm_of_the_pressure_that_is_lacking():
    """Into a vacuum, an ideal gas needs a pressure in proportion to its flow."""
    (law,) = laws.cone_law(design(ARGON, 1.0))
    assert law.miss(now(ARGON.at(m=6), 1.0)) == pytest.approx(math.log(3))


def test_a_trickle_still_counts_as_a_volume_flow():
    law = compressor(ARGON, 2)[0]
    assert law.miss(now(ARGON.at(m=2e-8), 2e5)) == pytest.approx(math.log(1e-8))


def test_a_head_curve_is_read_at_the_flow_over_the_speed():
    law = laws.pump_law(design(WATER, 5e5), ((0.5, 1.2), (1.1, 0.9)))
    assert law.warning(now(WATER.at(m=0.8), 5e5, speed=0.5)) is None
    assert "at 1.6 of" in law.warning(now(WATER.at(m=1.6), 5e5, speed=0.5))


def test_efficiencies_stay_above_zero_at_any_flow():
    turbine = Turbine("a", P_out=1e4, efficiency=0.8, efficiency_curve={0: 0, 1: 1})
    built = design(ARGON, 1e4)
    own = laws.efficiency_law(turbine, built, by_volume=False)
    assert own.factor(now(ARGON.at(m=0), 1e4)) > 0
    assert own.factor(now(ARGON.at(m=0.021), 1e4)) == pytest.approx(0.0105)
    typical = laws.patnode_efficiency(turbine, built)
    assert min(typical.factor(now(ARGON.at(m=m), 1e4)) for m in (0, 5, 50)) > 0.4


def test_the_typical_maps_efficiency_is_converted_down_to_a_slight_rise():
    """As the pressure ratio goes to 1, the isentropic efficiency becomes the polytropic."""
    factors = []
    for given in "efficiency", "polytropic_efficiency":
        unit = Compressor("a", pressure_ratio=10, **{given: 0.8})
        _, scaling = laws.compressor_laws(unit, design(AIR, 10e5))
        factors.append(scaling.factor(now(AIR, 1.001e5)))
    ideal = 10 ** (AIR.P * AIR.v / (AIR.T * AIR.cp))
    polytropic = math.log(ideal) / math.log(1 + (ideal - 1) / 0.8)
    assert 0.8 * factors[0] == pytest.approx(polytropic * factors[1], rel=1e-4)


def test_towards_surge_a_speed_line_of_the_typical_map_goes_on_along_its_tangent():
    rises = np.linspace(0.9, 1.3, 401)
    slopes = np.diff([laws._typical_map(1.0, 1.0, rise)[0] for rise in rises]) / 1e-3
    # Drela's slope is exp((p - 1) / (2 k)) / 2, with k = 0.03, until the exponent is 1.
    middles = np.minimum(rises[1:] - 5e-4, 1.06)
    assert slopes == pytest.approx(np.exp((middles - 1) / 0.06) / 2, rel=1e-4)


def test_the_typical_map_ends_towards_surge_and_where_much_efficiency_is_lost():
    def is_on(flow, rise):
        return laws._typical_map(1.0, flow, rise)[2]

    assert (is_on(1, 1.148), is_on(1, 1.152)) == (True, False)
    # At the design flow, Drela's efficiency falls by 4 (1 - p)³ from 1 - 6 / 3^5.5.
    edge = 1 - (0.15 * (1 - 6 / 3**5.5) / 4) ** (1 / 3)
    assert (is_on(1, edge + 2e-3), is_on(1, edge - 2e-3)) == (True, False)
