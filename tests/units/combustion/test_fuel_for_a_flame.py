"""The flow of fuel that gives a flame its air ratio or its temperature."""

import pytest

from heatbalance.thermo import Fuel, Gas
from heatbalance.units.combustion.flame import Flame, fuel_for_ratio

AIR = Gas(mole={"O2": 0.21, "N2": 0.79}).stream(m=1, P=1e5, T=300)
METHANE = Gas(mole={"CH4": 1}).stream(m=0.02, P=1e5, T=300)
FLAME = Flame(1e5, 0.0, True, (), False, None)


def moles(stream):
    return stream.m / stream.medium.molar_mass


@pytest.mark.parametrize("ratio", [0.4, 1, 3])
def test_the_air_ratio_counts_the_oxygen_and_the_fuel_of_both_streams(ratio):
    air = Gas(mole={"O2": 0.2, "H2": 0.02, "N2": 0.78}).stream(m=2, P=1e5, T=300)
    fuel = Gas(mole={"CH4": 0.6, "O2": 0.4}).stream(P=1e5, T=300)
    fuel = fuel.at(m=fuel_for_ratio(air, fuel, ratio))
    held, needed = 0.2 * moles(air) + 0.4 * moles(fuel), 0.01 * moles(air) + 1.2 * moles(fuel)
    assert held / needed == pytest.approx(ratio)


def test_a_fuel_that_brings_more_oxygen_than_the_ratio_allows_is_not_fired():
    premixed = Gas(mole={"CH4": 0.5, "O2": 0.5}).stream(P=1e5, T=300)
    assert fuel_for_ratio(AIR, premixed, 0.45) == 0


@pytest.mark.parametrize("flow", [1e-6, 1, 1e6])
def test_whether_air_is_at_the_wanted_temperature_does_not_depend_on_its_flow(flow):
    air = AIR.at(m=flow)
    for excess, is_met in (0.0095, True), (0.0105, False):  # J/kg
        T = air.at(h=air.h - excess).T
        assert FLAME.fuel_for_temperature(air, METHANE, T) == (0, is_met)


def test_the_slightest_warming_takes_its_share_of_fuel():
    flow, is_met = FLAME.fuel_for_temperature(AIR, METHANE, AIR.at(h=AIR.h + 0.5).T)
    assert is_met
    assert flow == pytest.approx(0.5 / 50.03e6, rel=2e-3)  # methane's lower heating value


def test_a_flame_just_short_of_the_hottest_is_still_met():
    most = METHANE.at(m=0.21 * moles(AIR) / 2 * METHANE.medium.molar_mass)
    hottest = FLAME.outlet(AIR, most).T
    for T, is_met in (hottest - 1e-4, True), (hottest + 1e-4, False):
        assert FLAME.fuel_for_temperature(AIR, METHANE, T) == (pytest.approx(most.m), is_met)


def test_the_flow_that_is_found_gives_its_temperature_closely():
    flame = FLAME._replace(heat_loss=0.1, complete=False)
    flow, _ = flame.fuel_for_temperature(AIR, METHANE, 1900)
    assert flame.outlet(AIR, METHANE.at(m=flow), 1900).T == pytest.approx(1900, abs=1e-7)


def test_the_heat_that_is_lost_is_a_share_of_the_heating_value():
    tight, leaky = (FLAME._replace(heat_loss=loss).outlet(AIR, METHANE) for loss in (0, 0.1))
    assert tight.energy_flow - leaky.energy_flow == pytest.approx(0.1 * 0.02 * 50.03e6, rel=2e-3)


def test_a_solid_that_is_short_of_air_burns_to_both_oxides():
    carbon = Fuel(C=1, HHV=32.8e6).stream(m=0.21 * moles(AIR) * 0.012011 / 0.75, P=1e5, T=300)
    x = FLAME.outlet(AIR, carbon).mole_fractions
    assert x["CO"] == pytest.approx(x["CO2"], rel=0.01)
