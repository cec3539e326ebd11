"""Limits, calibrations and idle states that the units' documentation states."""

import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from edges import complaints
from scipy.optimize import brentq

from heatbalance import units
from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Fluid, Fuel, Gas, Seawater
from heatbalance.units.otec.correlations import Jets, turbulent_jet_efficiency

AIR = Gas(mole={"O2": 0.21, "N2": 0.79}).stream(m=1, P=1e5, T=300)
ARGON = Gas(mole={"Ar": 1}).stream(m=0.004, P=5e6, T=500)
SEA = Seawater().stream(m=100, P=101325, T=278.15)


@pytest.mark.parametrize(
    ("kelvins", "warns", "refuses"),
    [(0.95, False, False), (1.05, True, False), (9.7, True, False), (10.3, True, True)],
)
def test_a_mixer_warns_of_an_ideal_gas_1_kelvin_off_and_refuses_10(kelvins, warns, refuses):
    def error(P):
        """How much colder CO2 at 300 K is as an ideal gas of the same enthalpy."""
        h, ideal = (PropsSI("H", "P", each, "T", 300, "CO2") for each in (P, 1))
        return (ideal - h) / PropsSI("C", "P", 1, "T", 300, "CO2")

    P = brentq(lambda P: error(P) - kelvins, 1e4, 2e6)
    dense, trace = Fluid("CO2").stream(m=1, P=P, T=300), AIR.at(m=1e-6, P=P)
    outcome = units.Mixer("a").run(inlet1=dense, inlet2=trace)
    assert (bool(outcome.warnings()), bool(outcome.error())) == (warns, refuses)


def test_the_last_outlet_of_a_splitter_is_the_one_that_can_run_short():
    outcome = units.Splitter("a", fractions=[0.2, 0.3]).run(AIR)
    assert outcome.shortfalls == pytest.approx({"outlet3": 0.5})


@pytest.mark.parametrize(("ratio", "is_rich"), [(1.5, False), (1, False), (0.99999, True)])
def test_a_solid_fuel_burns_completely_down_to_exactly_its_stoichiometric_air(ratio, is_rich):
    carbon = Fuel(C=1, HHV=32.8e6).stream(m=0.012011, P=1e5, T=300)  # a mole a second
    air = AIR.at(m=ratio / 0.21 * AIR.medium.molar_mass)
    flue = units.Burner("a", complete=True).run(air, carbon).outlet.medium.mole_fractions
    assert ("CO" in flue) == is_rich


def test_an_evaporator_whose_gas_is_too_cold_to_boil_has_no_conductance():
    feed = Fluid("Water").stream(m=1, P=1e6, T=400)
    assert force(units.Evaporator("a", pinch=10).run(ARGON.at(T=420), feed).UA) == 0


def test_an_idle_core_that_is_sized_by_its_pressure_loss_has_no_size():
    core = units.MicrochannelExchanger("a", effectiveness=0.8, hot_pressure_loss=0.01)
    idle = core.run(ARGON.at(m=0), ARGON.at(T=300))
    assert (idle.frontal_area, idle.length, idle.volume) == (0, 0, 0)


@pytest.mark.parametrize(
    ("P", "T_out", "T_air"),
    [(9e6, 303, 295), (7.6e6, 306, 305), (7.6e6, 306, 305.5), (7.5e6, 305.15, 303.15)],
)
@pytest.mark.parametrize("T_in", [400, 500])
def test_the_least_air_nowhere_gets_warmer_than_the_co2_that_it_cools(P, T_out, T_air, T_in):
    """Near its critical point CO2 pinches inside the cooler, and not at an end."""
    co2, air = Fluid("CO2").stream(m=1, P=P, T=T_in), AIR.at(T=T_air)
    T = T_out + np.geomspace(0.01, T_in - T_out, 200)
    given = PropsSI("H", "P", P, "T", T, "CO2") - PropsSI("H", "P", P, "T", T_out, "CO2")
    least = max(given / (air.cp * (T - T_air)))
    cooler = units.AirCooler("a", T_out=T_out, air_ratio=1.5).run(co2, air)
    assert cooler.air_out.m == pytest.approx(1.5 * least, rel=0.01)


def test_the_turbulent_jets_are_calibrated_on_the_fit_at_an_exhaust_ratio_of_20():
    jet = Jets(SEA.at(m=0.8 / 3600 * SEA.rho), count=1, diameter=0.01, length=0.5)
    assert turbulent_jet_efficiency(jet) == pytest.approx(0.13 * math.log(20) + 0.45, abs=0.003)


def test_the_laminar_jet_model_has_no_least_reynolds_number():
    moist = Gas(mass={"H2O": 0.99, "N2": 0.01})
    steam = moist.stream(m=0.01, P=3e3, T=moist.dew_point(3e3) + 1e-3)
    jets = 0.5 / (0.1 * math.pi * 0.01 / 4 * SEA.viscosity)  # for Re = 0.1
    unit = units.BarometricCondenser("a", model="laminar", jets=jets, jet_length=0.5)
    assert "jet model" not in complaints(unit, inlet=steam, cold_in=SEA.at(m=0.5))


def test_gas_enters_a_leg_as_bubbles_from_exactly_its_least_pressure():
    leg, water = units.InjectionLeg("a"), SEA.at(P=2e4, z=10)

    def injected(P):
        return leg.run(water, AIR.at(m=0.005, P=P, T=278.15))

    least = injected(2e4).least_pressure
    assert injected(least).void_fraction == pytest.approx(0.25, abs=1e-6)
    assert not injected(least).warnings
    assert "bubbles" in injected(0.999 * least).warnings[0]


def test_the_seed_chart_shows_an_impurity_of_a_tenth_of_a_part_per_billion():
    gas = Gas(mole={"Ar": 1, "K": 1e-5, "N2": 1e-10}).stream(m=1, P=2e5, T=400)
    _, ppm = force(units.SeedRecovery("a").run(gas).charts)[0].series["N2"]
    assert ppm == pytest.approx([1e-4] * len(ppm), rel=1e-3)
