"""What a student gets wrong in the first hour, and what each is told."""

import pytest

from harness import bench
from heatbalance.flowsheet import FlowsheetError, Inlet, Outcome, Outlet, Unit
from plants import WATER, rankine


def test_celsius_typed_as_kelvin_is_warned_of():
    plant = rankine()
    plant.set("boiler.T_out", 480)
    (warning,) = plant.solve().warnings
    assert "Turbine 'turbine': it is fed liquid at 480.00 K" in warning


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("turbine.P_out", 8, "Plain numbers are pascals"),
        ("pump.P_out", "80 barg", "pressures are absolute"),
        ("condenser.T_out", "45 degC", r"it condenses at 314\.66 K"),
        ("turbine.inlet.m", 5, "it is a result"),
    ],
)
def test_a_wrong_setting(path, value, message):
    def solve():
        plant = rankine()
        plant.set(path, value)
        plant.solve()

    with pytest.raises(FlowsheetError, match=message):
        solve()


@pytest.mark.parametrize(
    ("value", "vary", "message"),
    [(0.36, "loop.m", r"0\.3369.*\n.*does not depend on it"), (36, "boiler.T_out", "write 0.36")],
)
def test_a_wrong_spec(value, vary, message):
    plant = rankine()
    plant.spec("efficiency", value, vary=vary)
    with pytest.raises(FlowsheetError, match=message):
        plant.solve()


def test_the_habits_of_other_libraries():
    with pytest.raises(FlowsheetError, match="no 'Q'.*vapour fraction x"):
        WATER.stream(P=1e5, Q=0)
    with pytest.raises(AttributeError, match=r"solve\(\)\['turbine.power'\]"):
        _ = rankine().units["turbine"].power


def test_a_first_unit_of_ones_own():
    class Mutating(Unit):
        inlet, outlet = Inlet(), Outlet()

        def run(self, inlet):
            inlet.T = 320
            return Outcome(outlet=inlet)

    with pytest.raises(FlowsheetError, match=r"inlet\.at\(T="):
        bench(Mutating("mine"), inlet=WATER.stream(P=1e5, T=300)).solve()
    with pytest.raises(FlowsheetError, match=r"inlet = Inlet\(\), with brackets"):
        type("Bare", (Unit,), {"inlet": Inlet})
