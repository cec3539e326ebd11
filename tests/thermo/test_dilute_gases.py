"""Gases' transport, condensation and slow chemistry, against IAPWS and the real fluids."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.thermo import Fluid, Gas, kinetics
from heatbalance.thermo.nonideal import condensing


@pytest.mark.parametrize("T", [280, 350, 600, 1000, 1500, 2000])
def test_steam_follows_iapws_from_a_condenser_to_a_flame(T):
    steam = Gas(mole={"H2O": 1}).stream(P=1, T=T)
    expected = [PropsSI(key, "Dmass", 1e-6, "T", T, "Water") for key in "VL"]
    assert (steam.viscosity, steam.conductivity) == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("name", ["CO2", "Ethane", "Ammonia", "Air"])
def test_a_thin_fluid_meets_its_gas_at_300_kelvin(name):
    real = Fluid(name).stream(P=0.01, T=300)
    ideal = Gas(mass=real.mass_fractions).stream(P=0.01, T=300)
    assert real.energy_flow == pytest.approx(ideal.energy_flow, abs=0.01)


def test_a_trace_of_no_passes_through_a_cold_gas_unchanged():
    gas = Gas(mole={"Ar": 1, "NO": 1e-13})
    found = kinetics.gri30(gas, 1e5, np.linspace(0, 1, 5), np.full(5, 400.0))["NO"]
    assert found == pytest.approx(1e-13, rel=1e-3, abs=0)


def test_a_vapour_in_helium_condenses_where_raoults_law_says():
    """Helium does not attract the vapour, so holds no more of it than a vacuum would."""
    saturated = PropsSI("P", "T", 300, "Q", 1, "n-Pentane") / 50e5
    for factor, expected in (0.95, None), (1.05, "C5H12"):
        gas = Gas(mole={"He": 1 - factor * saturated, "n-Pentane": factor * saturated})
        assert condensing(gas.stream(P=50e5, T=300)) == expected
