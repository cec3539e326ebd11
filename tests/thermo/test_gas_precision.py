"""An ideal gas keeps its digits: in its fractions, its temperature and its condensing water."""

import math
import random

import numpy as np
import pytest

from heatbalance.thermo import Gas, combustion, gas, kinetics

AIR = Gas(mole={"N2": 0.79, "O2": 0.21})


def test_fractions_survive_a_round_trip_to_the_last_bit():
    generator = random.Random(3)
    for _ in range(100):
        made = Gas(mass={name: generator.random() for name in ("N2", "O2", "Ar", "CO2", "He")})
        assert Gas(mass=made.mass_fractions) == made


def test_fractions_that_all_but_add_up_are_still_normalised():
    fractions = Gas(mass={"N2": 0.5, "O2": 0.5 + 1e-13}).mass_fractions
    assert math.fsum(fractions.values()) == pytest.approx(1, abs=1e-15)


def test_two_names_of_one_species_add_up():
    mixed = Gas(mole={"Ar": 1, "AR": 2, "O2": 1})
    assert mixed.mole_fractions["Ar"] == pytest.approx(0.75)


@pytest.mark.parametrize("change", [-0.09, 0.09])
@pytest.mark.parametrize("given", "hs")
def test_a_temperature_close_to_the_last_is_found_to_rounding(change, given):
    near, wanted = (AIR.stream(P=1e5, T=T) for T in (700, 700 + change))
    assert near.at(**{given: getattr(wanted, given)}).T == pytest.approx(700 + change, abs=1e-10)


@pytest.mark.parametrize("P", [1e5, 50e5])
def test_the_pressure_of_a_dew_point_is_found_to_rounding_in_a_few_rounds(P, monkeypatch):
    moist, rounds, saturated = Gas(mole={"N2": 0.98, "H2O": 0.02}), [], gas.saturated_pressure
    T = moist.dew_point(P)
    monkeypatch.setattr(gas, "saturated_pressure", lambda *a: rounds.append(a[1]) or saturated(*a))
    assert moist.saturation_pressure(T, 1.0) == pytest.approx(P, rel=1e-13)
    assert rounds[0] == pytest.approx(P, rel=0.15)  # Dalton's law, with no enhancement
    assert len(rounds) < 20


def test_as_a_little_water_condenses_the_entropy_falls_by_the_heat_over_the_temperature():
    moist = Gas(mass={"N2": 0.99, "H2O": 0.01})
    T = moist.dew_point(1e5) - 5
    cold, warm = (moist.stream(P=1e5, T=T + change) for change in (-0.01, 0.01))
    assert (warm.h - cold.h) / (warm.s - cold.s) == pytest.approx(T, rel=3e-4)


@pytest.mark.parametrize("frozen", [["Ar"], ["N2", "Ar"]])
def test_beside_a_frozen_species_a_flame_is_in_equilibrium_at_its_own_temperature(frozen):
    masses = {"N2": 0.3, "O2": 0.5, "CH4": 0.12, "Ar": 0.08}
    h = Gas(mass=masses).stream(P=1e5, T=300).h
    flame = combustion.equilibrate(masses, 1e5, h, frozen).stream(P=1e5, h=h)
    at_T = combustion.equilibrate_at(masses, 1e5, flame.T, frozen)
    assert flame.mass_fractions["OH"] == pytest.approx(at_T.mass_fractions["OH"], rel=3e-8)


def test_the_steps_of_zeldovichs_mechanism_are_of_the_second_order():
    burnt = Gas(mole={"N2": 0.73, "O2": 0.03, "CO2": 0.08, "H2O": 0.16})

    def nitric_oxide(steps):
        times = np.linspace(0, 0.05, steps + 1)
        return kinetics.zeldovich(burnt, 1e5, times, np.full(steps + 1, 2300.0))["NO"][-1]

    coarse, fine = np.diff([nitric_oxide(steps) for steps in (32, 64, 128)])
    assert coarse / fine == pytest.approx(4, rel=0.05)
