"""Oxygen demand, heating values and flames, against the reactions' equations and tables."""

import cantera
import pytest
from CoolProp.CoolProp import PropsSI
from edges import refusal

from heatbalance.thermo import Fluid, Fuel, Gas, Mixture, heating_value
from heatbalance.thermo.combustion import equilibrate, equilibrate_at, fuel_value, oxygen_balance
from heatbalance.thermo.species import species

LATENT = 44.0e3  # J/mol of water at 25 °C


def test_a_fuel_needs_one_oxygen_for_each_carbon_and_sulphur_and_four_hydrogens():
    fuel = Fuel(C=0.6, H=0.1, S=0.2, O=0.1, HHV=33.7e6)
    needed = 600 / 12.011 + 100 / 1.008 / 4 + 200 / 32.06 - 100 / 15.999 / 2
    assert oxygen_balance(fuel) == pytest.approx((needed, 0))


def test_sulphur_is_a_fuel_without_carbon_that_forms_no_water():
    sulphur = Fuel(S=1, HHV=9.26e6)
    assert sulphur.mass_fractions == {"S": 1}
    assert heating_value(sulphur, "LHV") == heating_value(sulphur, "HHV") == 9.26e6


def test_a_fuel_without_ash_has_at_most_twice_the_heat_that_its_analysis_suggests():
    suggested = 34.91e6  # for carbon, by Channiwala and Parikh
    with pytest.warns(UserWarning, match="suggests"):
        Fuel(C=1, HHV=1.09 * suggested)
    assert "Plain numbers" in refusal(Fuel, C=1, HHV=2.01 * suggested)


def test_a_fuels_moisture_has_the_entropy_of_liquid_water():
    dry, wet = Fuel(C=1, HHV=33e6), Fuel(C=0.5, moisture=0.5, HHV=16.5e6)
    s_dry, s_wet = (fuel.stream(P="1 atm", T=298.15).entropy_flow for fuel in (dry, wet))
    assert 2 * s_wet - s_dry == pytest.approx(69.95 / 0.018015, rel=1e-3)  # CODATA's


@pytest.mark.parametrize("name", ["O2", "N2", "CO2", "H2O", "SO2", "NO"])
def test_air_and_flue_gas_have_no_heating_value(name):
    gas = Gas(mole={name: 1})
    assert heating_value(gas, "LHV") == heating_value(gas, "HHV") == 0


def test_a_refrigerant_without_data_neither_needs_oxygen_nor_holds_any():
    refrigerant = Fluid("R125")
    assert oxygen_balance(refrigerant) == (0, 0)
    assert fuel_value(refrigerant) == 0


@pytest.mark.parametrize(("name", "water"), [("Methane", 2), ("Hydrogen", 1), ("CO", 0)])
def test_a_fluids_two_heating_values_differ_by_the_water_that_it_forms(name, water):
    fuel = Fluid(name)
    difference = heating_value(fuel, "HHV") - heating_value(fuel, "LHV")
    assert difference * fuel.molar_mass == pytest.approx(water * LATENT, rel=1e-3)


@pytest.mark.parametrize("pentane", [0.3, 0.9])
def test_a_partly_liquid_fuel_gives_less_by_the_heat_that_evaporates_it(pentane):
    moles = {"Methane": 1 - pentane, "n-Pentane": pentane / 2, "n-Decane": pentane / 2}
    real, ideal = Mixture(mole=moles), Gas(mole=moles)
    state = {"P": "1 atm", "T": 298.15}
    evaporation = ideal.stream(**state).energy_flow - real.stream(**state).energy_flow
    assert heating_value(ideal) - heating_value(real) == pytest.approx(evaporation, rel=0.02)


def test_a_little_liquid_fuel_in_a_gas_counts_as_liquid():
    moles = {"Nitrogen": 0.99, "n-Decane": 0.01}
    real, ideal = Mixture(mole=moles), Gas(mole=moles)
    vapour, liquid = (PropsSI("H", "T", 298.15, "Q", x, "n-Decane") for x in (1, 0))
    condensed = 1 - real.stream(P="1 atm", T=298.15).x
    expected = condensed * (vapour - liquid)
    assert heating_value(ideal) - heating_value(real) == pytest.approx(expected, rel=0.02)


def test_the_dew_of_a_moist_fuel_counts_as_vapour():
    moles = {"Methane": 0.9, "n-Hexane": 0.001, "Water": 0.099}
    for basis in "LHV", "HHV":
        expected = heating_value(Gas(mole=moles), basis)
        assert heating_value(Mixture(mole=moles), basis) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("argon", [0.05, 1.0])
def test_a_flame_with_a_frozen_diluent_is_in_equilibrium_at_its_own_temperature(argon):
    masses = {"H2": 0.1, "O2": 0.9, "Ar": argon}
    h = Gas(mass=masses).stream(P=1e5, T=600).h
    flame = equilibrate(masses, 1e5, h, frozen=["Ar"])
    settled = equilibrate_at(masses, 1e5, flame.stream(P=1e5, h=h).T, frozen=["Ar"])
    assert flame.mass_fractions == pytest.approx(settled.mass_fractions, rel=2e-7)


def test_every_neutral_species_of_canteras_file_is_known_and_no_ion():
    listed = cantera.Species.list_from_file("nasa_gas.yaml")
    for item in listed[::20]:
        assert bool(refusal(species, item.name)) == bool(item.charge)


@pytest.mark.parametrize(("name", "carbons"), [("n-Undecane", 11), ("n-Dodecane", 12)])
def test_the_longest_alkanes_burn_by_their_formulas(name, carbons):
    gas = Gas(mole={name: 1})
    assert oxygen_balance(gas)[0] * gas.molar_mass == pytest.approx((3 * carbons + 1) / 2)


@pytest.mark.parametrize("name", ["He", "SF6", "SiO2"])
def test_a_species_with_other_elements_passes_through_a_flame(name):
    gas = Gas(mole={name: 1})
    assert (*oxygen_balance(gas), heating_value(gas)) == (0, 0, 0)
