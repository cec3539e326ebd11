"""Sound plants at the edges of the property libraries, and the warnings that no audit can give."""

import math
import subprocess
import sys

import cantera
import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.flowsheet import Flowsheet, FlowsheetError
from heatbalance.thermo import Fluid, Gas, Mixture, heating_value
from heatbalance.units import (
    Burner,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Valve,
)

AIR, WATER = Gas(mole={"N2": 79, "O2": 21}), Fluid("Water")


def solve(unit, **inlets):
    """One unit, with a source at each inlet and a sink at each outlet."""
    plant = Flowsheet("one unit")
    for port, stream in inlets.items():
        plant.connect(Source(port, stream), unit.port(port))
    for port in unit.outlet_names:
        plant.connect(unit.port(port), Sink(port))
    return plant.solve()


def counterflow(UA, hot, cold, difference):
    """The textbook's effectiveness and duty, from two capacity rates."""
    least, ratio = min(hot, cold), min(hot, cold) / max(hot, cold)
    decay = math.exp(-UA / least * (1 - ratio))
    effectiveness = (1 - decay) / (1 - ratio * decay)
    return effectiveness, effectiveness * least * difference


@pytest.mark.parametrize(
    ("hot", "cold", "UA"),
    [
        (WATER.stream(m=0.5, P=2e5, T=343.15), AIR.stream(m=3, P=1e5, T=263.15), 1000),
        (Fluid("SolarSalt").stream(m=1, P=2e5, T=800), AIR.stream(m=3, P=1e5, T=300), 400),
        (Fluid("Benzene").stream(m=1, P=2e5, T=330), AIR.stream(m=3, P=1e5, T=250), 400),
        # Here the cold side's data end first: at its highest temperature, or where it would boil.
        (AIR.stream(m=9, P=1e5, T=900), Fluid("Therminol 66").stream(m=2, P=9e5, T=500), 400),
        (AIR.stream(m=9, P=1e5, T=700), Fluid("Therminol VP-1").stream(m=2, P=1e5, T=450), 400),
        (AIR.stream(m=9, P=1e5, T=500), Fluid("MEG 30%").stream(m=1, P=2e5, T=300), 400),
    ],
    ids=lambda item: getattr(getattr(item, "medium", None), "name", None),
)
def test_an_exchanger_whose_data_end_before_the_other_inlet(hot, cold, UA):
    result = solve(HeatExchanger("x", UA=UA), hot_in=hot, cold_in=cold)
    effectiveness, duty = counterflow(UA, hot.m * hot.cp, cold.m * cold.cp, hot.T - cold.T)
    assert result["x.duty"] == pytest.approx(duty, rel=0.01)
    if hot.medium == WATER:  # whose heat capacity is all but constant, as the textbook's is
        assert result["x.effectiveness"] == pytest.approx(effectiveness, rel=0.005)
    for key in ("effectiveness", "pinch", "hot_end_approach", "cold_end_approach", "T_hot_out"):
        again = solve(HeatExchanger("x", **{key: result[f"x.{key}"]}), hot_in=hot, cold_in=cold)
        assert again["x.duty"] == pytest.approx(result["x.duty"], rel=1e-5)
        assert again["x.UA"] == pytest.approx(UA, rel=1e-3)


def test_water_that_would_really_freeze_is_refused():
    hot, cold = WATER.stream(m=0.5, P=2e5, T=343.15), AIR.stream(m=3, P=1e5, T=263.15)
    for given in ({"UA": 1e5}, {"effectiveness": 0.95}, {"pinch": 2}):
        with pytest.raises(FlowsheetError, match="hot side.*273.1"):
            solve(HeatExchanger("x", **given), hot_in=hot, cold_in=cold)


@pytest.mark.parametrize("name", ["R407C", "R407C.mix"])
def test_a_blend_evaporates_with_its_glide(name):
    blend, water = Fluid(name).stream(m=0.1, P=787580, x=0.2), WATER.stream(P=2e5, T=288.15)
    result = solve(HeatExchanger("x", UA=2000), hot_in=water, cold_in=blend)
    # The glide over the latent heat is a capacity rate. The true mixture's is not quite straight.
    T, h = ([PropsSI(key, "P", blend.P, "Q", x, "R407C") for x in (0, 1)] for key in "TH")
    rate, inlet = 0.1 * (h[1] - h[0]) / (T[1] - T[0]), T[0] + 0.2 * (T[1] - T[0])
    duty = counterflow(2000, 4190, rate, 288.15 - inlet)[1]
    assert duty == pytest.approx(4381, rel=2e-3)
    assert result["x.duty"] == pytest.approx(duty, rel=2e-3 if name == "R407C" else 0.05)


@pytest.mark.parametrize("name", ["R407C", "R410A", "R404A", "Air"])
def test_a_blend_passes_the_audit_in_every_junction(name):
    blend = Fluid(name)
    wet = blend.stream(P=6e5, x=0.4)
    assert solve(Valve("v", pressure_loss=0.001), inlet=wet)["v.outlet.T"] < wet.T
    joined = solve(Mixer("m"), inlet1=wet.at(x=0.0), inlet2=wet.at(x=1.0))
    assert joined["m.outlet.x"] == pytest.approx(0.5)
    assert solve(Mixer("m"), inlet1=wet, inlet2=wet.at(x=0.41))["m.outlet.m"] == 2
    assert solve(Heater("h", x_out=0.5), inlet=wet)["h.outlet.T"] > wet.T
    assert solve(Cooler("c", x_out=0.3), inlet=wet)["c.outlet.T"] < wet.T
    parted = solve(Separator("s"), inlet=wet)
    assert parted["s.vapour.m"] == pytest.approx(0.4)
    assert bool(parted.warnings) == (blend.glide(6e5) > 0.5)


def test_pipeline_gas_cools_in_a_valve():
    moles = {"CH4": 0.99, "C2H6": 0.01}
    real, ideal = (
        solve(Valve("v", P_out=30e5), inlet=medium(mole=moles).stream(P=50e5, T=300))
        for medium in (Mixture, Gas)
    )
    assert real["v.outlet.T"] == pytest.approx(291.55, abs=0.01)  # by CoolProp's own flash
    assert not real.warnings
    assert ideal["v.outlet.T"] == pytest.approx(300)
    (warning,) = ideal.warnings
    assert "Valve 'v'" in warning
    assert "Mixture" in warning


@pytest.mark.parametrize(
    ("unit", "inlet", "words"),
    [
        (
            Compressor("c", P_out=80e5, efficiency=0.8),
            Gas(mole={"CO2": 1}).stream(P=30e5, T=310),
            "power off",
        ),
        (
            Cooler("c", T_out=280),
            Gas(mole={"CH4": 8, "C4H10": 2}).stream(P=10e5, T=350),
            "condense",
        ),
        (
            Compressor("c", P_out=4e5, efficiency=1),
            Fluid("n-Pentane").stream(P=1e5, x=1),
            "outlet is wet",
        ),
        (Heater("c", T_out=308), Gas(mole={"CO2": 1}).stream(P=15e5, T=300), "duty off"),  # by 12 %
        (Compressor("c", P_out=10e5, efficiency=0.8), AIR.stream(P=1e5, T=300), None),
        (Heater("c", T_out=900), AIR.stream(P=10e5, T=300), None),
        (Valve("c", P_out=1e5), AIR.stream(P=3e5, T=300), None),
    ],
)
def test_warnings_come_where_a_model_is_poor_and_only_there(unit, inlet, words):
    warnings = solve(unit, inlet=inlet).warnings
    assert any(words in warning for warning in warnings) if words else not warnings


@pytest.mark.parametrize(
    ("main", "trace", "P"),
    [
        (Fluid("Air"), Fluid("N2"), 1e5),
        (Fluid("Air"), Fluid("O2"), 7e5),
        (Mixture(mole={"CH4": 9, "C2H6": 1}), Gas(mole={"CH4": 9, "C2H6": 1}), 1e5),
        (Fluid("CH4"), Gas(mole={"CH4": 1}), 1e5),
    ],
)
def test_passing_to_another_model_does_not_break_the_second_law(main, trace, P):
    result = solve(
        Mixer("m"), inlet1=main.stream(P=P, T=300), inlet2=trace.stream(m=0.01, P=P, T=300)
    )
    assert result["m.outlet.T"] == pytest.approx(300, abs=0.6)


def test_a_fuel_without_data_has_no_heating_value_of_zero():
    with pytest.raises(FlowsheetError, match="no data of combustion for Acetone"):
        heating_value(Fluid("Acetone"))


def test_a_mixer_that_throttles_says_so():
    high, low = AIR.stream(P=10e5, T=600), AIR.stream(P=3e5, T=600)
    (warning,) = solve(Mixer("m"), inlet1=high, inlet2=low).warnings
    assert "inlet1" in warning
    assert "Valve" in warning
    assert not solve(Mixer("m", throttles=True), inlet1=high, inlet2=low).warnings
    assert not solve(Mixer("m"), inlet1=high.at(P=3.05e5), inlet2=low).warnings


def test_a_rich_flame_that_loses_much_heat():
    fuel, air = Gas(mole={"CH4": 1}).stream(P=1e5, T=300), AIR.stream(m=8.563, P=1e5, T=300)
    result = solve(Burner("b", heat_loss=0.4), air=air, fuel=fuel)
    assert result["b.outlet.T"] == pytest.approx(651.7, abs=0.3)  # by Cantera, called directly


def test_sulphur_in_a_rich_flame():
    fuel = Gas(mole={"CH4": 9, "H2S": 1}).stream(P=1e5, T=300)
    flue = solve(Burner("b"), air=AIR.stream(m=10, P=1e5, T=600), fuel=fuel)["b.outlet"]
    every = cantera.Species.list_from_file("nasa_gas.yaml")
    small = [
        s for s in every if set(s.composition) <= set("CHONS") and sum(s.composition.values()) < 6
    ]
    reference = cantera.Solution(thermo="ideal-gas", species=small)
    reference.TPX = flue.T, 1.01325e5, flue.mole_fractions  # its file takes 1 bar for 1 atm
    reference.equilibrate("TP")
    for name in ("SO2", "SO", "SH", "S", "H2S"):
        assert flue.mole_fractions[name] == pytest.approx(reference[name].X[0], rel=0.01)


def test_solar_salt():
    salt = Fluid("SolarSalt").stream(m=100, P=1e5, T="290 degC")
    heat = 100 * (1443 * 275 + 0.086 * (565**2 - 290**2))  # Zavoico's cp, integrated
    assert solve(Heater("h", T_out="565 degC"), inlet=salt)["h.heat"] == pytest.approx(heat)


def test_a_scripts_own_reference_state_changes_nothing():
    script = """
import CoolProp.CoolProp as CP
CP.set_reference_state("Water", "NBP")
from heatbalance.thermo import Fluid, Gas, mix
steam = Fluid("Water").stream(P=1e5, T=400)
air = Gas(mole={"N2": 79, "O2": 21}).stream(m=10, P=1e5, T=700)
print(mix([steam, air]).T, CP.PropsSI("H", "P", 101325, "Q", 0, "Water"))
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    T, own = map(float, run.stdout.split())
    assert T == pytest.approx(652.8, abs=0.05)
    assert own == pytest.approx(0, abs=1e-3)  # and the script keeps the reference that it chose
