"""Pinches that do not move with the flows where the solver starts."""

import math

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.flowsheet import ConvergenceError, Flowsheet
from heatbalance.thermo import Fluid, Gas, PerfectGas
from heatbalance.units import HeatExchanger, Sink, Source, Splitter, Valve

WATER, CP = Fluid("Water"), 1500.0


def h(P, given, value):
    return PropsSI("H", "P", P, given, value, "Water")


def boiler_and_reheater(flow, share, pinch=8):
    """Both raise their steam to within 25 K of the hot stream."""
    boiler, reheater = (HeatExchanger(name, T_cold_out=813) for name in ("boiler", "reheater"))
    plant, split = Flowsheet(), Splitter("split", fraction=share)
    plant.connect(Source("hot", PerfectGas(cp=CP, gamma=1.4).stream(m=flow, P=5e5, T=838)), split)
    plant.chain(split.outlet1, reheater.hot, Sink("warm"))
    plant.chain(split.outlet2, boiler.hot, Sink("cool"))
    plant.chain(Source("feed", WATER.stream(m=90, P=120e5, T=520)), boiler.cold, Sink("live"))
    plant.chain(Source("steam", WATER.stream(m=90, P=30e5, T=610)), reheater.cold, Sink("out"))
    plant.spec("boiler.pinch", pinch, vary="hot.m")
    plant.spec("reheater.pinch", 15, vary="split.fraction")
    return plant


@pytest.mark.parametrize("flow", [200, 1050, 1800])
@pytest.mark.parametrize("share", [0.1, 0.2, 0.55])
def test_two_pinches_leave_the_hot_ends_where_they_start(flow, share):
    result = boiler_and_reheater(flow, share).solve()
    boiling = PropsSI("T", "P", 120e5, "Q", 0, "Water")
    for_boiler = 90 * (h(120e5, "T", 813) - h(120e5, "Q", 0)) / (CP * (838 - boiling - 8))
    for_reheater = 90 * (h(30e5, "T", 813) - h(30e5, "T", 610)) / (CP * (838 - 610 - 15))
    assert result["boiler.hot_in.m"] == pytest.approx(for_boiler, rel=1e-6)
    assert result["reheater.hot_in.m"] == pytest.approx(for_reheater, rel=1e-6)


def test_a_pinch_out_of_reach_is_reported_as_it_is_and_not_as_steered_by():
    plant, boiler = Flowsheet(), HeatExchanger("boiler", T_cold_out=813)
    plant.chain(
        Source("hot", Gas(mole={"N2": 1}).stream(m=20, P=1e5, T=838)), boiler.hot, Sink("a")
    )
    plant.chain(Source("feed", WATER.stream(m=1, P=120e5, T=520)), boiler.cold, Sink("b"))
    plant.spec("boiler.pinch", 8, vary="hot.m", bounds=(15, 30))
    with pytest.raises(ConvergenceError, match="closest value reached is 25 K, at 15 kg/s"):
        plant.solve()


@pytest.mark.parametrize("UA", [1e3, 1e5, 1e8])
def test_an_exchanger_of_any_size_shrinks_to_its_pinch(UA):
    plant, exchanger = Flowsheet(), HeatExchanger("exchanger", UA=UA)
    gas = PerfectGas(cp=CP, gamma=1.4)
    plant.chain(Source("hot", gas.stream(m=1, P=1e5, T=500)), exchanger.hot, Sink("a"))
    plant.chain(Source("cold", gas.stream(m=2, P=1e5, T=300)), exchanger.cold, Sink("b"))
    plant.spec("exchanger.pinch", 10, vary="exchanger.UA")
    mean = (105 - 10) / math.log(105 / 10)
    result = plant.solve()
    assert result["exchanger.UA"] == pytest.approx(CP * 190 / mean, rel=1e-5)
    steps = [step.method for block in result.blocks for step in block.history]
    assert "first" not in steps[2:]  # it never had to start again


@pytest.mark.parametrize("P", [0.1e5, 0.9e5, 1.99e5, 2.01e5, 6e5])
def test_a_UA_is_met_from_either_side_of_where_the_temperatures_cross(P):
    """Both sides change phase, so the difference between them is the duty over UA."""
    water, effect = Fluid("Water"), HeatExchanger("effect", x_hot_out=0)
    steam = water.stream(m=1, P=2e5, x=1)
    plant = Flowsheet()
    plant.chain(Source("steam", steam), effect.hot, Sink("condensate"))
    liquor = Source("liquor", water.stream(m=50, P=8e5, x=0))
    plant.chain(liquor, Valve("valve", P_out=P), effect.cold, Sink("vapour"))
    plant.spec("effect.UA", 2e5, vary="valve.P_out")
    result = plant.solve()
    assert result["vapour.inlet.T"] == pytest.approx(steam.T - (steam.h - steam.at(x=0).h) / 2e5)
    assert result["effect.UA"] == pytest.approx(2e5, rel=1e-7)
    assert sum(len(block.history) for block in result.blocks) < 20
