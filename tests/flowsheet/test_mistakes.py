"""What a student gets wrong in the first hour, and what each is told."""

import pytest

from harness import bench
from heatbalance.flowsheet import (
    Chart,
    Flowsheet,
    FlowsheetError,
    Group,
    Inlet,
    Outcome,
    Outlet,
    Unit,
    output,
    parameter,
)
from heatbalance.flowsheet.reports import exergy
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import (
    Burner,
    Charge,
    Compressor,
    Cooler,
    Heater,
    Mixer,
    Sink,
    Source,
    Splitter,
    Turbine,
)
from plants import ARGON, WATER, rankine, recycle


def test_celsius_typed_as_kelvin_is_warned_of():
    plant = rankine()
    plant.set("boiler.T_out", 480)
    (warning,) = plant.solve().warnings
    assert "Turbine 'turbine': it is fed liquid at 480.00 K" in warning


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("turbine.P_out", 8, "Plain numbers are pascals"),
        ("pump.P_out", "80 kg/s", "wrong kind of unit"),
        ("condenser.T_out", "45 degC", r"it condenses at 314\.66 K"),
        ("turbine.P_out", "500 bar", "may follow from Turbine 'turbine': it is asked to compress"),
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


@pytest.mark.parametrize("unit", ["MW", "degC", "%", "bar", "kJ/kg"])
def test_a_figure_is_declared_in_si(unit):
    for declare in (
        lambda: rankine().metric("figure", "turbine.power", unit),
        lambda: rankine().compare("figure", "turbine.power", 1, unit, tolerance=1),
        lambda: parameter(unit),
        lambda: output(unit),
    ):
        with pytest.raises(FlowsheetError, match="not an SI unit"):
            declare()


def test_a_metric_has_the_unit_of_its_path():
    plant = rankine()
    plant.metric("gross", "turbine.power")
    plant.metric("cost", lambda result: 5.0, "€/MWh")
    assert plant.solve().metric_units.items() >= {"gross": "W", "cost": "€/MWh"}.items()
    plant.metric("gross", "turbine.power", "K")
    with pytest.raises(FlowsheetError, match="declared in 'K'"):
        plant.solve()


def test_exergy_can_be_a_metric_and_a_target():
    plant = rankine()
    plant.metric("wasted", lambda result: exergy(result).units["turbine"].destroyed, "W")
    plant.spec("wasted", "1 MW", vary="loop.m")
    result = plant.solve()
    rise = result["turbine.outlet.s"] - result["turbine.inlet.s"]
    assert result["loop.m"] * 298.15 * rise == pytest.approx(1e6)  # Gouy and Stodola


def test_specs_that_follow_from_each_other_are_warned_of():
    plant = rankine()
    plant.spec("net_power", 1e8, vary="loop.m")
    plant.spec("heat_input", 3e8, vary="boiler.T_out")
    assert plant.solve().warnings == []
    plant.spec("efficiency", 1 / 3, vary="pump.P_out")
    assert "one of many solutions" in plant.solve().warnings[0]


def test_a_loop_that_nothing_gives_a_temperature_is_warned_of():
    plant, loop = Flowsheet(), Charge("loop", WATER.stream(P=2e5, T=300), hold_pressure=True)
    plant.chain(loop, Heater("heater", duty=1e4), Cooler("cooler", duty=1e4), loop)
    for start in (None, plant.solve()):
        assert "nothing fixes cooler.outlet.h" in plant.solve(start=start).warnings[0]
    plant.set("cooler.T_out", 300)
    assert plant.solve().warnings == []


def test_a_loop_that_returns_to_its_filling_is_not_warned_of():
    plant, loop = Flowsheet(), Charge("loop", ARGON.stream(P=2e5, T=300), hold_pressure=True)
    compressor = Compressor("compressor", pressure_ratio=3, efficiency=1)
    turbine = Turbine("turbine", pressure_ratio=2, efficiency=1)
    plant.chain(
        loop, compressor, Heater("hot", T_out=900), turbine, Cooler("cold", T_out=300), loop
    )
    plant.spec("loop.inlet.P", 2e5, vary="turbine.pressure_ratio")
    result = plant.solve()
    assert (result["turbine.pressure_ratio"], result.warnings) == (pytest.approx(3), [])


def test_two_groups_cannot_share_their_units():
    inside, plant, heater = Flowsheet(), Flowsheet(), Heater("heater", duty=1e3)
    twins = [Group(name, inside, inlet=heater.inlet, outlet=heater.outlet) for name in "ab"]
    plant.chain(Source("feed", WATER.stream(P=1e5, T=300)), *twins, Sink("out"))
    with pytest.raises(FlowsheetError, match="one and the same unit"):
        plant.solve()


@pytest.mark.parametrize(
    ("outcome", "message"),
    [
        ({"power": 1e6, "loss": -1e6}, "second law"),
        ({"heat_temperature": -5}, "second law"),
        ({"heat": "1 kW"}, "plain numbers"),
        ({"residuals": {"P": 1.0}}, "nothing is free to meet"),
        ({"figure": float("nan")}, "figure is NaN"),
    ],
)
def test_a_slip_in_an_outcome(outcome, message):
    class Mine(Unit):
        inlet, outlet = Inlet(), Outlet()

        def run(self, inlet):
            return Outcome(outlet=inlet, **outcome)

    with pytest.raises(FlowsheetError, match=message):
        bench(Mine("mine"), inlet=WATER.stream(P=1e5, T=300)).solve()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: type("Mine", (Unit,), {"power": parameter("W")}), "another name"),
        (lambda: type("Mine", (Unit,), {"label": parameter("")}), "another name"),
        (lambda: Flowsheet().add(Sink("efficiency")), "name of a metric"),
        (lambda: type("Mine", (Unit,), {"one_of": ("a", "b")}), "lists groups"),
        (lambda: type("Mine", (Unit,), {"__init__": lambda _: None})().label, r"super\(\)"),
        (lambda: Heater("heater", 400), "by name: T_out"),
        (lambda: Heater(T_out=400), "name first"),
        (lambda: Chart("Chart", "x", "y", {"line": ([1, 2], [1])}), "2 x but 1 y"),
        (lambda: Fluid("INCOMP::MEG"), "Give its strength"),
    ],
)
def test_a_slip_in_a_declaration(make, message):
    with pytest.raises(FlowsheetError, match=message):
        make()


def test_limits_and_entropy_may_be_typed_as_in_a_table():
    assert parameter("Pa", minimum="1 bar").minimum == 1e5
    assert WATER.stream(P=1e5, s="7 kJ/kg K").s == pytest.approx(7000)


def test_an_efficiency_above_one_is_explained():
    plant, steam = Flowsheet(), Source("steam", WATER.stream(P=50e5, T=700))
    turbine = Turbine("turbine", P_out=1e5, efficiency=0.8)
    plant.chain(steam, Heater("tracing", duty=1e3), turbine, Sink("out"))
    assert "metric('heat_input'" in plant.solve().warnings[0]


def test_slow_substitution_is_not_called_stuck():
    with pytest.raises(FlowsheetError, match="falls only slowly"):
        recycle(0.99).solve(method="direct", max_passes=100)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("turbin.power", "turbine.power"), ("pressure_ratio", "pump.pressure_ratio")],
)
def test_only_a_path_that_exists_is_suggested(typed, meant):
    with pytest.raises(FlowsheetError, match=f"Did you mean '{meant}'"):
        rankine().solve()[typed]


def test_a_spec_on_what_a_tear_is_made_of_is_not_taken_for_one_of_many_solutions():
    plant, mixer, split, burner = (
        Flowsheet(),
        Mixer("mixer"),
        Splitter("split", fraction=0.3),
        Burner("burner", complete=True),
    )
    plant.connect(
        Source("air", Gas(mole={"N2": 0.79, "O2": 0.21}).stream(m=30, P=1e5, T=300)), mixer.inlet1
    )
    plant.connect(Source("fuel", Gas(mole={"CH4": 1}).stream(m=1, P=1e5, T=300)), burner.fuel)
    plant.connect(mixer, burner.air)
    plant.chain(burner.outlet, Cooler("boiler", T_out=400), split)
    plant.connect(split.outlet1, mixer.inlet2)
    plant.connect(split.outlet2, Sink("stack"))
    plant.spec("burner.air.mole_fractions.O2", 0.15, vary="split.fraction")
    plant.spec("stack.inlet.mole_fractions.O2", 0.03, vary="air.m")
    assert plant.solve(tears=["burner.outlet"]).warnings == []
