"""A branch that is shut must pass through any general unit."""

import pytest

from harness import solve_unit
from heatbalance import units
from heatbalance.thermo import Fluid, Gas

STEAM = Fluid("Water").stream(m=0, P=5e5, T=500)
AIR = Gas(mole={"N2": 0.79, "O2": 0.21}).stream(m=0, P=5e5, T=400)


@pytest.mark.parametrize("stream", [STEAM, AIR])
@pytest.mark.parametrize(
    "unit",
    [
        units.Pump("a", P_out=9e5, efficiency=0.8),
        units.Compressor("a", pressure_ratio=2, polytropic_efficiency=0.8),
        units.Turbine("a", P_out=9e5, efficiency=0.8),
        units.Heater("a", T_out=300),
        units.Heater("a", duty=0),
        units.Cooler("a", T_out=900),
        units.Valve("a", P_out=1e5),
        units.Splitter("a", fraction=0.3),
        units.Splitter("a", m1=0),
        units.Separator("a"),
        units.Mixer("a"),
        units.Burner("a", heat_loss=0.1),
        units.HeatExchanger("a", T_cold_out=450),
        units.HeatExchanger("a", pinch=5),
    ],
    ids=repr,
)
def test_nothing_in_nothing_out(unit, stream):
    result = solve_unit(unit, **dict.fromkeys(unit.inlet_names, stream))
    assert [result[port].m for port in unit.outlet_names] == [0] * len(unit.outlet_names)
    assert result["power"] == result["heat"] == 0


@pytest.mark.parametrize(
    "key", ["effectiveness", "pinch", "UA", "hot_end_approach", "cold_end_approach"]
)
def test_an_exchanger_with_one_side_shut_passes_the_other(key):
    for hot, cold in ((STEAM.at(m=1), AIR), (STEAM, AIR.at(m=1))):
        result = solve_unit(units.HeatExchanger("a", **{key: 0.5}), hot_in=hot, cold_in=cold)
        assert (result["hot_out"], result["cold_out"], result["duty"]) == (hot, cold, 0)


def test_a_burner_without_fuel_passes_its_air():
    fuel = Gas(mole={"CH4": 1}).stream(m=0, P=5e5, T=300)
    assert solve_unit(units.Burner("a"), air=AIR.at(m=1), fuel=fuel)["outlet.T"] == pytest.approx(
        400
    )
