"""A built unit's law is met at its design, is about 1 when far off, and frees what it should."""

import math
from types import SimpleNamespace

import pytest

from harness import bench
from heatbalance.flowsheet import Design, Operating
from heatbalance.flowsheet.laws import as_solved
from heatbalance.thermo import Ambient, Fluid, Gas
from heatbalance.units import CoolingTower, HeatExchanger, MHDGenerator
from heatbalance.units.exchangers.holding import holding_options
from heatbalance.units.exchangers.laws import area_law, is_rated

WATER = Fluid("Water").stream(m=100, P=101325, T=310)
ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=8e5, T=600)


def design_of(*figures, before=None):
    return Design(*figures, typical=True, runs_free=False, upstream=lambda _: before)


def solved(unit, **inlets):
    result = bench(unit, **inlets).solve()
    return as_solved(result.units[unit.name], result.streams)


@pytest.fixture(scope="module")
def tower():
    """The law of a tower's fill, and the figures of its design."""
    unit = CoolingTower("a", approach=1)
    figures = solved(unit, water_in=WATER.at(T=330), air_in=Ambient(T=300).stream())
    (law,) = unit.laws(design_of(*figures))
    return lambda **changes: law.miss(Operating(changes, *figures)), Operating(*figures)


def test_a_towers_fill_is_met_exactly_at_its_design(tower):
    miss, design = tower
    assert miss() == 0
    assert 0.1 < -miss(water_in=design.water_in.at(m=200)) < 10


def test_water_that_needs_no_cooling_leaves_the_more_of_the_fill_to_spare_the_colder_it_is(tower):
    miss, design = tower
    cold = design.water_out.T
    barely, colder = (miss(water_in=WATER.at(T=T)) for T in (cold + 0.002, cold - 5))
    assert colder > barely > 0


def test_an_areas_miss_is_counted_from_its_design():
    design = Operating({"UA": 100.0, "gap": 10.001})
    law = area_law(design, lambda now, UA: now.gap - 1000 / UA, "area", 100.0, None, frees="UA")
    assert law.miss(design) == 0
    assert 0.3 < law.miss(Operating({"gap": 40.0})) < 3


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_an_exchangers_ua_follows_its_flow_down_to_a_trickle(side):
    unit = HeatExchanger("a", UA=1000, flow_exponent=0.5, hot_share=float(side == "hot"))
    figures = solved(unit, hot_in=ARGON, cold_in=ARGON.at(T=300))
    (scaling,) = unit.laws(design_of(*figures))
    trickle = Operating({f"{side}_in": ARGON.at(m=2e-4)}, *figures)
    assert scaling.factor(trickle) == pytest.approx(0.01)


@pytest.mark.parametrize(("x", "steams"), [(1e-7, False), (1e-5, True)])
def test_a_liquid_heater_warns_of_more_steam_than_rounding(x, steams):
    unit = HeatExchanger("a", UA=1000)
    figures = solved(unit, hot_in=ARGON, cold_in=WATER)
    (scaling,) = unit.laws(design_of(*figures))
    assert bool(scaling.warning(Operating({"cold_out": WATER.at(x=x)}))) == steams


def test_an_exchanger_of_under_a_watt_has_a_size_to_keep():
    assert is_rated(Operating({"duty": 0.5, "UA": 0.01}))


PHASE_CHANGES = {
    **{"hot_in": WATER.at(x=1.0), "hot_out": WATER.at(x=0.0)},
    **{"cold_in": WATER.at(P=1e4), "cold_out": WATER.at(P=1e4, x=1.0)},
}


@pytest.mark.parametrize(
    ("key", "inlet"), [("hot_subcooling", "hot_in"), ("x_cold_out", "cold_in")]
)
def test_only_an_outlet_that_must_be_held_may_take_more_than_its_own_pressure(key, inlet):
    may, must = (holding_options(design_of(PHASE_CHANGES), key, 1.0, m) for m in (False, True))
    assert may["frees"] == (f"{inlet}.P",)
    assert len(must["frees"]) == 2


@pytest.mark.parametrize(
    ("before", "flows"),
    [("turbine", ("cold_in.m", "hot_in.m")), ("valve", ("hot_in.m", "cold_in.m"))],
)
def test_a_condenser_of_exhaust_gives_up_its_coolants_flow_before_its_steams(before, flows):
    design = design_of(PHASE_CHANGES, before=SimpleNamespace(symbol=before))
    assert holding_options(design, "hot_subcooling", 0.0, True)["spare"] == flows


def test_a_choked_channels_miss_is_the_logarithm_of_its_excess_flow():
    (law,) = MHDGenerator("a").laws(design_of({"inlet": ARGON}))
    assert law.miss(Operating({"inlet": ARGON.at(m=6)})) == pytest.approx(math.log(3))
