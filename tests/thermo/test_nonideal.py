"""The estimates behind the warnings about ideal gases, against CoolProp's real fluids."""

import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

from heatbalance.thermo import Fluid, Gas, Mixture
from heatbalance.thermo.mixing import ideal_mixing_error
from heatbalance.thermo.nonideal import condensing, departure
from heatbalance.thermo.substances import SUBSTANCES

R = 8.314462618
QUANTUM = "Hydrogen", "Helium", "Neon"


@pytest.mark.parametrize("name", [name for name in SUBSTANCES if name not in QUANTUM])
def test_critical_constants_are_coolprops(name):
    ours = SUBSTANCES[name]
    assert ours.T_critical == pytest.approx(PropsSI("Tcrit", name), abs=0.06)
    assert ours.P_critical == pytest.approx(PropsSI("pcrit", name), abs=0.06e5)
    assert ours.acentric_factor == pytest.approx(max(PropsSI("acentric", name), 0), abs=6e-4)
    assert Gas(mole={name: 1}).molar_mass == pytest.approx(PropsSI("M", name), rel=2e-4)


def abbott(T, Tc, Pc, acentric):
    """B in m³/mol, from the two functions as Smith, Van Ness and Abbott print them."""
    B0, B1 = 0.083 - 0.422 / (T / Tc) ** 1.6, 0.139 - 0.172 / (T / Tc) ** 4.2
    return R * Tc / Pc * (B0 + acentric * B1)


def constants(name):
    return [PropsSI(key, name) for key in ("Tcrit", "pcrit", "acentric")]


@pytest.mark.parametrize(("name", "T"), [("CO2", 300), ("n-Butane", 510), ("Nitrogen", 220)])
def test_a_pure_gas_departs_as_the_real_one_does(name, T):
    gas = Gas(mole={name: 1})
    B, slope = (PropsSI(key, "T", T, "Dmolar", 1e-3, name) for key in ("Bvirial", "dBvirial_dT"))
    per_mole = [gas.molar_mass * value for value in departure(gas.stream(P=2e5, T=T))]
    assert per_mole == pytest.approx([B, 2e5 * (B - T * slope), -2e5 * slope], rel=0.09)
    B, warmer, colder = (abbott(T + step, *constants(name)) for step in (0, 0.5, -0.5))
    slope = warmer - colder
    assert per_mole == pytest.approx([B, 2e5 * (B - T * slope), -2e5 * slope], rel=3e-3)


@pytest.mark.parametrize("name", QUANTUM)
def test_a_quantum_gas_has_about_its_real_virial_coefficient(name):
    gas = Gas(mole={name: 1})
    found = departure(gas.stream(P=1e5, T=300)).volume * gas.molar_mass
    assert found == pytest.approx(PropsSI("Bvirial", "T", 300, "Dmolar", 1e-3, name), rel=0.35)


def test_a_mixture_departs_as_the_real_one_does():
    moles = {"CH4": 0.6, "C3H8": 0.2, "CO2": 0.2}
    real, ideal = (kind(mole=moles).stream(P=3e5, T=300) for kind in (Mixture, Gas))
    assert departure(ideal).volume == pytest.approx(1 / real.rho - 1 / ideal.rho, rel=0.12)


def test_condensed_water_takes_no_part():
    wet = Gas(mole={"CO2": 1, "H2O": 1}).stream(P=2e5, T=370)
    vapour = PropsSI("P", "T", 370, "Q", 1, "Water") / 2e5
    gas = Gas(mole={"CO2": 1 - vapour, "H2O": vapour}).stream(P=2e5, T=370.01)
    per_mole = [departure(s).volume * s.medium.molar_mass for s in (wet, gas)]
    assert per_mole[0] == pytest.approx(wet.x * per_mole[1], rel=1e-3)
    assert departure(Gas(mole={"H2O": 1}).stream(P=1e5, T=300)) == (0, 0, 0)
    assert departure(Fluid("CO2").stream(P=50e5, T=300)) == (0, 0, 0)


def dew_pressure(moles, T):
    gas = Gas(mole=moles)
    return brentq(lambda P: bool(condensing(gas.stream(P=P, T=T))) - 0.5, 10, 70e5, rtol=1e-5)


@pytest.mark.parametrize(
    ("name", "T"), [("n-Propane", 260), ("n-Propane", 355), ("n-Octane", 420), ("n-Octane", 550)]
)
def test_a_pure_gas_condenses_at_its_vapour_pressure(name, T):
    expected = PropsSI("P", "T", T, "Q", 1, name)
    assert dew_pressure({name: 1}, T) == pytest.approx(expected, rel=0.012)


@pytest.mark.parametrize("name", ["n-Propane", "n-Butane", "n-Octane"])
def test_the_vapour_pressure_meets_the_definition_of_the_acentric_factor(name):
    data = SUBSTANCES[name]
    expected = data.P_critical * 10 ** (-1 - data.acentric_factor)
    assert dew_pressure({name: 1}, 0.7 * data.T_critical) == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("moles", [{"CH4": 0.9, "n-Butane": 0.1}, {"N2": 0.98, "n-Pentane": 0.02}])
def test_a_gas_condenses_near_the_real_mixtures_dew_point(moles):
    expected = Mixture(mole=moles).stream(T=280, x=1).P
    assert dew_pressure(moles, 280) == pytest.approx(expected, rel=0.15)
    assert condensing(Gas(mole=moles).stream(P=2 * expected, T=280)) in ("C4H10", "C5H12")


def test_the_error_of_mixing_a_dense_fluid_into_an_ideal_gas():
    """The fluid keeps its residual enthalpy in proportion to its partial pressure."""
    carbon = Fluid("CO2").stream(m=3, P=30e5, T=320)
    argon = Gas(mole={"Ar": 1}).stream(m=2, P=20e5, T=280)
    residual = -PropsSI("Hmolar_residual", "P", 30e5, "T", 320, "CO2") / 0.0440098
    partial = 20e5 * (3 / 0.04401) / (3 / 0.04401 + 2 / 0.03995)
    capacity = 3 * PropsSI("CP0MASS", "P", 1e3, "T", 320, "CO2") + 2 * 2.5 * R / 0.03995
    shift, blamed = ideal_mixing_error([carbon, argon, Fluid("Water").stream(m=0, P=1e4, T=300)])
    assert shift == pytest.approx(3 * residual * partial / 30e5 / capacity, rel=3e-3)
    assert blamed == "CarbonDioxide"
    assert ideal_mixing_error([argon, argon])[0] == 0
