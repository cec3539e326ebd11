"""A unit treats a kilogram a second, or a fraction of a watt, as it does any other amount."""

import pytest
from edges import check_edge, complaints, edges

from heatbalance import units
from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units.combustion.flame import fuel_for_ratio

ARGON = Gas(mole={"Ar": 1}).stream(m=1, P=1e6, T=800)
STEAM, FEED = (Fluid("Water").stream(m=1, P=1e6, T=T) for T in (600, 400))
AIR = Gas(mole={"O2": 0.21, "N2": 0.79}).stream(m=3, P=1e5, T=300)
METHANE = Gas(mole={"CH4": 1}).stream(m=0.1, P=1e5, T=300)

BALANCED = {
    "attemperator": (units.Attemperator("a", T_out=500), STEAM, FEED.at(m=0.01)),
    "evaporator": (units.Evaporator("a", pinch=10), ARGON, FEED),
    "drum": (units.Drum("a", circulation_ratio=4), FEED, FEED.at(m=4, x=0.1)),
    "burner": (units.Burner("a", hold_air_ratio=1.2), AIR, METHANE),
    "closed heater": (units.ClosedFeedwaterHeater("a", terminal_difference=3), STEAM, FEED),
    "open heater": (units.OpenFeedwaterHeater("a"), FEED, STEAM),
    "air cooler": (units.AirCooler("a", T_out=400), ARGON, AIR),
}


@pytest.mark.parametrize("name", BALANCED)
def test_a_residual_is_a_share_and_so_the_same_at_any_scale(name):
    unit, *inlets = BALANCED[name]
    small, large = (unit.run(*(s.at(m=k * s.m) for s in inlets)).residuals for k in (1e-3, 1e3))
    assert small == pytest.approx(large)
    assert all(1e-3 < abs(residual) < 100 for residual in large.values())


def test_a_burners_residual_is_its_relative_excess_of_fuel():
    needed = 3 / AIR.medium.molar_mass * 0.21 / (2 * 1.2) * 0.016043
    residual = units.Burner("a", hold_air_ratio=1.2).run(AIR, METHANE.at(m=2 * needed)).residuals
    assert residual["fuel"] == pytest.approx(1, rel=3e-3)


def test_what_cannot_burn_needs_no_flow_for_an_air_ratio():
    assert fuel_for_ratio(AIR, ARGON, 1.2) == fuel_for_ratio(AIR, AIR, 1.2) == 0


def test_an_air_cooler_names_air_that_is_warmer_than_its_outlet():
    unit = units.AirCooler("a", T_out=290)
    assert "cannot cool" in complaints(unit, inlet=ARGON.at(T=299), air_in=AIR)


def test_half_a_watt_passes_through_the_generator_as_more_would():
    shaft = units.Shaft("a", machines=["turbine"], drive=0.5, generator_efficiency=0.8)
    assert shaft.run().electric_power == pytest.approx(0.4)


def test_a_shaft_leaves_the_export_that_it_is_asked_for():
    plant = Flowsheet()
    turbine = units.Turbine("turbine", pressure_ratio=2, efficiency=1)
    plant.chain(units.Source("gas", ARGON.at(m=1e-5)), turbine, units.Sink("exhaust"))
    plant.add(units.Shaft("shaft", machines=["turbine"], vary="turbine.pressure_ratio", export=0.5))
    result = plant.solve()
    assert (result["turbine.power"], result["shaft.load"]) == pytest.approx((0.5, 0))


def test_a_stack_with_no_reference_reports_its_dry_gas_as_it_is():
    flue = Gas(mole={"N2": 0.799, "H2O": 0.2, "CO": 0.001}).stream(P=1e5, T=400)
    outcome = units.Stack("a").run(flue)
    assert (outcome.CO, outcome.dry_CO2, outcome.dry_O2) == pytest.approx((0.001 / 0.8, 0, 0))
    assert units.Burner("a").run(flue, METHANE.at(m=0)).dry_O2 == 0


def heater(steam, feed):
    unit = units.ClosedFeedwaterHeater("a", terminal_difference=60)
    return complaints(unit, hot_in=STEAM.at(m=steam), cold_in=FEED.at(m=feed))


def opened(m):
    feed = FEED.at(m=m, P=5e5)
    return complaints(units.OpenFeedwaterHeater("a"), inlet=feed, steam_in=STEAM)


def compressed(**state):
    unit = units.Compressor("a", pressure_ratio=2, efficiency=0.8)
    return complaints(unit, inlet=STEAM.at(**state))


@edges(
    ("can give", lambda m: heater(m, 0), 0, 1),
    ("can give", lambda m: heater(0, m), 0, 1),
    ("cannot enter", opened, 0, 1),
    ("inlet is wet", lambda x: compressed(x=x), 1.0, 0.99),
)
def test_a_fault_counts_as_soon_as_anything_flows(words, says, inside, outside):
    check_edge(words, says, inside, outside)
