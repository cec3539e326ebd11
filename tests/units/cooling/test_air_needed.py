"""How much air a cooler and a tower need, and how that changes once they are built."""

import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from heatbalance.flowsheet import Flowsheet
from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Ambient, Fluid, Gas
from heatbalance.units import AirCooler, CoolingTower, Sink, Source
from heatbalance.units.cooling.merkel import Fill

ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=1e5, T=400)
AIR = Ambient(T=303.15, wet_bulb=295.15).stream(m=90)
HOT = Fluid("Water").stream(m=100, P=101325, T=310)


@pytest.mark.parametrize("flow", [2, 1e-6])
def test_the_least_air_leaves_at_the_hot_inlets_temperature(flow):
    outcome = AirCooler("a", T_out=350, air_ratio=3).run(ARGON.at(m=flow), ARGON.at(T=300))
    assert outcome.air_out.m == pytest.approx(3 * flow * 50 / 100)


def test_a_stream_that_is_barely_warmer_than_the_air_needs_the_air_of_its_own_span():
    unit = AirCooler("a", T_out=300.0001, air_ratio=3)
    outcome = unit.run(ARGON.at(T=300.0101), ARGON.at(T=300))
    assert outcome.air_out.m == pytest.approx(3 * 2 * 0.01 / 0.0101)


@pytest.mark.parametrize("laws", ["plain", "typical"])
def test_a_built_coolers_ua_goes_with_its_cleanliness_and_its_air(laws):
    plant, cooler = Flowsheet(), AirCooler("cooler", T_out=350, air_rise=20)
    plant.chain(Source("feed", ARGON), cooler.hot, Sink("exit"))
    plant.chain(Source("air", ARGON.at(T=300)), cooler.air, Sink("away"))
    design = plant.solve()
    part = plant.off_design(design, laws=laws)
    part.set("air.m", 0.7 * design["air.m"])
    part.set("cooler.cleanliness", 0.9)
    share = 0.9 * 0.7 ** {"plain": 0, "typical": 0.6}[laws]
    assert part.solve()["cooler.UA"] == pytest.approx(share * design["cooler.UA"], rel=1e-5)


@pytest.mark.parametrize(("cold", "hot"), [(295.2, 296.2), (296, 305), (298, 330)])
def test_the_most_water_is_where_the_airs_line_touches_saturation(cold, hot):
    fill = Fill(AIR, cold, hot)

    def ratio(T):
        return fill.potential(T) / (fill.cp * (T - cold))

    inside = minimize_scalar(ratio, bounds=(cold, hot), options={"xatol": 1e-7}).fun
    assert fill.most_water() == pytest.approx(min(inside, ratio(hot)), rel=1e-10)


def test_the_merkel_number_is_its_integral():
    fill = Fill(AIR, 295.3, 310)
    expected, _ = quad(
        lambda T: fill.cp / (fill.potential(T) - 0.8 * fill.cp * (T - 295.3)), 295.3, 310
    )
    assert fill.merkel_number(0.8) == pytest.approx(expected, rel=1e-9)


def test_a_tower_that_is_asked_too_much_still_leaves_liquid_above_the_wet_bulb():
    cold, hot = (CoolingTower("a", T_out=T).run(HOT, AIR).water_out for T in (280, 400))
    assert 0 < cold.T - AIR.wet_bulb < 0.01
    assert hot.phase == "liquid"


def test_water_that_is_barely_too_warm_needs_air_for_its_own_range():
    outcome = CoolingTower("a", T_out=300).run(HOT.at(T=300.0001), AIR)
    expected = Fill(AIR, 300, 300.0001).potential(300) / (4180.6 * 1e-4) / 1.5
    assert outcome.liquid_gas_ratio == pytest.approx(expected, rel=2e-3)
    assert force(outcome.error) is None


def test_a_make_up_that_is_lacking_counts_as_about_one_for_a_tower_of_any_size():
    small, large = (
        CoolingTower("a", approach=5).run(HOT.at(m=m), AIR, HOT.at(m=0)).residuals["makeup"]
        for m in (0.1, 100)
    )
    assert small == pytest.approx(large)
    assert -2 < small < -0.5
