import math

import pytest

from harness import solve_unit
from heatbalance.flowsheet import UnitError
from heatbalance.thermo import Fluid, Gas, Seawater
from heatbalance.units import NozzleTurbine

ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=1e5, T=600)
STEAM = Gas(mole={"H2O": 1}).stream(m=2.18, P=2510, T=294.6)


def test_a_choked_nozzle_of_ideal_gas_has_the_textbooks_flow_and_speed():
    n, R = 5 / 3, 208.13
    flux = 1e5 * math.sqrt(n / (R * 600)) * (2 / (n + 1)) ** ((n + 1) / (2 * (n - 1)))
    for P_out in (4e4, 3e4):
        unit = NozzleTurbine("turbine", P_out=P_out, exponent=n, nozzle_coefficient=1)
        result = solve_unit(unit, inlet=ARGON)
        assert result["choked"]
        assert result["area"] == pytest.approx(2 / flux, rel=1e-4)
        assert result["jet_speed"] == pytest.approx(math.sqrt(2 * n / (n + 1) * R * 600), rel=1e-4)


@pytest.mark.parametrize(("P_out", "divergent"), [(1800, False), (1100, True)])
def test_the_jet_has_the_steam_tables_isentropic_drop(P_out, divergent):
    real = Fluid("Water").stream(P=2510, T=294.6)
    drop = real.h - real.at(P=P_out, s=real.s).h
    result = solve_unit(NozzleTurbine("turbine", P_out=P_out, divergent=divergent), inlet=STEAM)
    assert result["choked"] == divergent
    assert result["power"] == pytest.approx(2.18 * 0.95**2 * drop, rel=5e-3)


def test_the_wheel_is_sized_for_half_the_jets_speed():
    best = solve_unit(NozzleTurbine("turbine", P_out=1450), inlet=STEAM)
    assert math.pi * best["wheel_diameter"] * 20 == pytest.approx(best["jet_speed"] / 2)
    losses = {"wheel_efficiency": 0.8, "generator_efficiency": 0.9}
    small = NozzleTurbine(
        "turbine", P_out=1450, wheel_diameter=best["wheel_diameter"] / 2, **losses
    )
    assert solve_unit(small, inlet=STEAM)["power"] == pytest.approx(0.75 * 0.72 * best["power"])


def test_a_wheel_that_outruns_its_jet_takes_power():
    result = solve_unit(NozzleTurbine("turbine", P_out=2450, wheel_diameter=3), inlet=STEAM)
    assert result["power"] < 0
    assert "outruns" in result.warnings[0]


def test_mistakes_are_named():
    with pytest.raises(UnitError, match="nothing flows"):
        solve_unit(NozzleTurbine("turbine", P_out=3000), inlet=STEAM)
    with pytest.raises(UnitError, match="Flash it first"):
        solve_unit(NozzleTurbine("turbine", P_out=3000), inlet=Seawater().stream(P=1e5, T=300))
