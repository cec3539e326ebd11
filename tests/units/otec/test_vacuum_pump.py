import math
import random

import pytest

from harness import solve_unit
from heatbalance.flowsheet import UnitError
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import VacuumPump

R_STEAM, R_NITROGEN = 461.5, 296.8
EXHAUST = Gas(mass={"H2O": 0.95, "N2": 0.05}).stream(m=0.046, P=1450, T=286)


def adiabatic(R, n, T, ratio):
    return n / (n - 1) * R * T * (ratio ** ((n - 1) / n) - 1)


def test_an_ordinary_pump_compresses_steam_and_air_apart():
    ratio = 101325 / 1450
    work = 0.95 * adiabatic(R_STEAM, 1.135, 286, ratio)
    work += 0.05 * adiabatic(R_NITROGEN, 1.4, 286, ratio)
    result = solve_unit(VacuumPump("pump"), inlet=EXHAUST)
    assert result["power"] == pytest.approx(-0.046 * work / 0.8, rel=1e-3)
    assert result["heat"] < 0


def test_a_low_loss_pump_is_isothermal():
    result = solve_unit(VacuumPump("pump", mode="low-loss", pressure_ratio=1.5), inlet=EXHAUST)
    work = (0.95 * R_STEAM + 0.05 * R_NITROGEN) * 286 * math.log(1.5)
    assert result["power"] == pytest.approx(-0.046 * work / 0.8, rel=1e-3)


@pytest.mark.parametrize("stages", [1, 3])
def test_stages_share_the_ratio_for_a_dry_gas(stages):
    argon = Gas(mole={"Ar": 1}).stream(m=2, P=1e3, T=300)
    result = solve_unit(VacuumPump("pump", P_out=27e3, stages=stages, efficiency=1), inlet=argon)
    work = stages * adiabatic(208.13, 5 / 3, 300, 27 ** (1 / stages))
    assert result["power"] == pytest.approx(-2 * work, rel=1e-3)
    assert result["heat"] == pytest.approx(result["power"])


def test_an_intercondenser_spares_the_next_stage_most_of_the_steam():
    ratio = math.sqrt(101325 / 1450)
    steam = 0.05 * R_NITROGEN / R_STEAM * 1228 / (1450 * ratio - 1228)  # left at 10 °C
    work = sum(
        y * adiabatic(R_STEAM, 1.135, T, ratio) + 0.05 * adiabatic(R_NITROGEN, 1.4, T, ratio)
        for y, T in ((0.95, 286), (steam, 283.15))
    )
    result = solve_unit(VacuumPump("pump", stages=2, T_intercondenser="10 degC"), inlet=EXHAUST)
    assert result["power"] == pytest.approx(-0.046 * work / 0.8, rel=1e-3)


def test_no_pump_breaks_the_second_law():
    generator = random.Random(2)
    for _ in range(40):
        steam = generator.choice([0, 0.02, 0.5, 0.99, 1])
        gas = Gas(mass={"H2O": steam, "N2": 1 - steam})
        inlet = gas.stream(P=generator.uniform(900, 9e3), T=generator.choice([279, 300, 320, 600]))
        pump = VacuumPump(
            "pump",
            pressure_ratio=generator.choice([1, 1.2, 10, 80]),
            mode=generator.choice(["ordinary", "low-loss"]),
            efficiency=generator.choice([0.6, 1]),
            stages=generator.randint(1, 4),
        )
        assert solve_unit(pump, inlet=inlet)["power"] <= 1e-6


def test_no_flow_takes_no_power():
    assert solve_unit(VacuumPump("pump"), inlet=EXHAUST.at(m=0))["power"] == 0


def test_mistakes_are_named():
    with pytest.raises(UnitError, match="Use a Valve"):
        solve_unit(VacuumPump("pump", P_out=1000), inlet=EXHAUST)
    with pytest.raises(UnitError, match="pumps a Gas"):
        solve_unit(VacuumPump("pump"), inlet=Fluid("Water").stream(P=1e4, T=300))
