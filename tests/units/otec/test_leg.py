"""What a falling leg carries down, and the head that it costs."""

import math
import re

import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from harness import solve_unit
from heatbalance.flowsheet import UnitError
from heatbalance.thermo import Gas, Seawater
from heatbalance.units import InjectionLeg

# Fresh water at 10 °C, from the steam tables.
ATM, G, T, DENSITY, VAPOUR, TENSION = 101325, 9.80665, 283.15, 999.7, 1228.2, 0.07422
RISE = 1.53 * (G * TENSION / DENSITY) ** 0.25
WATER = Seawater(0, dissolved={}).stream(m=200, P=1500, T=T, z=20)


def leg(P, m=0.002, **settings):
    gas = Gas(mass={"N2": 1}).stream(m=m, P=P, T=T, z=20)
    return solve_unit(InjectionLeg("leg", **settings), inlet=WATER, gas=gas)


def gas_over_water(P):
    return 0.002 * 296.8 * T / (P - VAPOUR) / (200 / DENSITY)


def void(P, velocity):
    gas = velocity * gas_over_water(P)
    return brentq(lambda a: velocity / (1 - a) - gas / a - RISE, 1e-9, 1 - 1e-9)


@pytest.mark.parametrize(("P", "velocity"), [(2228, 1.0), (6000, 0.3), (30000, 2.0)])
def test_the_head_is_that_of_a_column_marched_down_from_the_injection(P, velocity):
    column = solve_ivp(
        lambda p, _: [1 / (DENSITY * G * (1 - void(p, velocity)))], (P, ATM), [0.0], rtol=1e-8
    )
    extra = column.y[0, -1] - (ATM - P) / (DENSITY * G)
    result = leg(P, velocity=velocity)
    assert result["void_fraction"] == pytest.approx(void(P, velocity), rel=2e-3)
    assert result["gas_head"] - velocity**2 / (2 * G) == pytest.approx(extra, rel=3e-3)
    plain = 20 - (ATM - 1500) / (DENSITY * G)
    assert result["spare_head"] == pytest.approx(plain - result["gas_head"], abs=2e-3)
    assert math.pi / 4 * result["diameter"] ** 2 * velocity == pytest.approx(0.2, rel=1e-3)


def test_in_fast_water_the_air_costs_little_more_than_isothermal_compression():
    isothermal = 0.002 * 296.8 * T * math.log((ATM - VAPOUR) / 1000) / (200 * G)
    for efficiency in (1, 0.5):
        result = leg(VAPOUR + 1000, velocity=12, efficiency=efficiency)
        assert 1 < (result["gas_head"] - 12**2 / (2 * G)) * efficiency / isothermal < 1.025
    assert result["vent.m"] * result["vent.mass_fractions"]["N2"] == pytest.approx(0.002)
    assert result["vent.mole_fractions"]["H2O"] == pytest.approx(VAPOUR / ATM, rel=1e-3)


@pytest.mark.parametrize("velocity", [0.5, 2.0])
def test_the_limit_is_taitels_line_with_its_slip_reversed(velocity):
    gas = velocity * gas_over_water(leg(9000, velocity=velocity)["least_pressure"])
    line = 3.0 * gas + 1.15 * (G * TENSION / DENSITY) ** 0.25
    assert line == pytest.approx(velocity, rel=2e-3)


def test_too_much_gas_warns_with_a_remedy_that_works():
    (warning,) = leg(2228).warnings
    assert f"'leg': The gas takes {100 * void(2228, 1.0):.0f}" in warning
    least = int(re.search(r"Inject it at (\d+) Pa or more, not 2228 Pa", warning)[1])
    assert not leg(least).warnings
    assert leg(least - 2).warnings


def test_water_slower_than_its_bubbles_is_refused():
    assert leg(9000, velocity=1.01 * RISE)["gas_head"] > 0
    with pytest.raises(UnitError, match=r"(?s)'leg'.*velocity = 0.24 m/s.*rise at 0.251.*Raise"):
        leg(9000, velocity=0.24)


@pytest.mark.parametrize(("P", "m"), [(3000, 0.0), (2e5, 0.002)])
def test_no_air_to_compress_costs_the_velocity_head_alone(P, m):
    result = leg(P, m)
    assert result["gas_head"] == pytest.approx(1 / (2 * G))
    assert not result.warnings


def test_gas_below_the_waters_vapour_pressure_is_refused():
    with pytest.raises(UnitError, match="Inject it at a higher pressure"):
        leg(1000)


def aerated(P, **settings):
    """Half of the water holds 30 mg of N2 in each kg, and the other half holds none."""
    rich = Seawater(0, dissolved={"N2": 30e-6}).stream(m=100, P=2 * ATM, T=T, z=20)
    gas = Gas(mass={"N2": 1}).stream(m=0.002, P=P, T=T, z=20)
    unit = InjectionLeg("leg", **settings)
    return solve_unit(unit, inlet=WATER.at(m=100), inlet2=rich, gas=gas)


@pytest.mark.parametrize("approach", [0, 0.5, 1])
@pytest.mark.parametrize("P", [4000, 20000, 90000])
def test_the_waters_own_air_joins_the_bubbles_by_henrys_law(P, approach):
    # Weiss: at 10 °C, fresh water holds 18.1 mg/kg of N2 under the 78.2 kPa of it in moist air.
    released = 200 * max(15e-6 - 18.1e-6 * (P - VAPOUR) / 78.2e3, 0)
    result, alike = aerated(P, approach=approach), leg(P, m=0.002 + approach * released)
    for figure in "void_fraction", "gas_head":
        assert result[figure] == pytest.approx(alike[figure], rel=5e-3)
    assert result["vent.m"] == pytest.approx(leg(P)["vent.m"], rel=1e-3)


def test_the_least_pressure_allows_for_the_air_that_is_released_there():
    least = aerated(2228)["least_pressure"]
    assert aerated(least)["void_fraction"] == pytest.approx(0.25)
    assert aerated(90000)["least_pressure"] == pytest.approx(least, rel=1e-4)
