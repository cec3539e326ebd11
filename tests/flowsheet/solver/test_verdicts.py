"""What is said of a target that the first starts miss, and whether it is true."""

import math
import re

import pytest

from heatbalance.flowsheet import ConvergenceError, Flowsheet, SolveError, UnitError
from heatbalance.flowsheet.solver.goals import Goal
from heatbalance.flowsheet.solver.iteration import Ending, Stop
from heatbalance.flowsheet.solver.samples import Sample, Samples, Wall
from heatbalance.thermo import Fluid, PerfectGas
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
)

GAS = PerfectGas(cp=1000, gamma=1.4)


def feed(name, m, T, P=1e5):
    return Source(name, GAS.stream(m=m, P=P, T=T))


def curve(function, value, start=1.0, bounds=None):
    """A plant whose target is any function of one flow."""
    plant = Flowsheet()
    plant.chain(feed("feed", start, 300), Sink("out"))
    plant.spec(lambda result: function(result["feed.m"]), value, vary="feed.m", bounds=bounds)
    return plant


def refusal(plant):
    with pytest.raises(SolveError) as caught:
        plant.solve()
    return caught.value


def two_humps(m):
    """From every start below 8 kg/s the slope leads to the hump at 1 kg/s, which is too low."""
    return 0.5 * math.exp(-(math.log(m) ** 2) / 4) + max(m - 8, 0) / 4


def test_a_root_beyond_a_hump_is_found():
    assert two_humps(curve(two_humps, 1).solve()["feed.m"]) == pytest.approx(1)


def test_a_peak_that_is_too_low_is_given_with_the_range_that_was_tried():
    error = refusal(curve(lambda m: 5 - math.log(m / 2) ** 2, 6))
    assert error.infeasible
    assert error.result["feed.m"] == pytest.approx(2, rel=0.02)
    assert "On either side of that it is further off. It was tried from 0.02" in str(error)


@pytest.mark.parametrize(("bounds", "advised"), [(None, False), ((0.5, 3), True)])
def test_wider_bounds_are_advised_only_where_some_were_given(bounds, advised):
    error = refusal(curve(lambda m: m / (1 + m), 2, bounds=bounds))
    assert error.infeasible
    assert ("widen the bounds" in str(error)) is advised


def test_a_target_that_nears_ever_faster_has_not_levelled_off():
    """Its answer is 1e12 times the start, which is further than any search goes."""
    assert not refusal(curve(lambda m: m**0.25, 1e3, bounds=(1e-3, 1e15))).infeasible


def test_a_jump_across_the_target_proves_nothing():
    error = refusal(curve(lambda m: m + 10 * (m > 2), 7))
    assert not error.infeasible


@pytest.mark.parametrize("passes", range(1, 60, 3))
def test_too_few_passes_prove_nothing(passes):
    try:
        result = curve(two_humps, 1).solve(max_passes=passes)
    except SolveError as error:
        result = error
    assert not getattr(result, "infeasible", False)


def test_a_target_in_proportion_is_held_by_its_bound_and_has_not_levelled_off():
    error = refusal(curve(lambda m: m / 6, 0.5, start=1.95, bounds=(1, 2)))
    assert error.infeasible
    assert "is 0.333333, at 2 kg/s, the end of its range." in str(error)


class Narrow(Heater):
    """It carries 7 kg/s at most."""

    def run(self, inlet):
        if inlet.m > 7:
            raise UnitError("it is choked.")
        return super().run(inlet)


def test_the_closest_value_lies_at_the_limit_of_a_unit_and_not_a_stride_before_it():
    plant = Flowsheet()
    plant.chain(feed("feed", 1, 300), Narrow("pipe", T_out=400), Sink("out"))
    plant.spec("pipe.heat", 1e6, vary="feed.m")
    error = refusal(plant)
    assert error.infeasible
    assert error.result["pipe.heat"] == pytest.approx(7e5, rel=0.01)
    place = re.search(r"Beyond that, at (\S+) kg/s: Narrow 'pipe': it is choked", str(error))
    assert float(place[1]) > error.result["feed.m"]


def test_a_spec_that_is_lost_on_the_way_is_named():
    """The share of 5 kg/s in a flow that must pass 8 kg/s would fall below its bound."""
    plant, tee = Flowsheet(), Splitter("tee", fraction=0.9)
    plant.chain(feed("feed", 5.5, 300), tee)
    plant.chain(tee.outlet1, Sink("first"))
    plant.chain(tee.outlet2, Sink("second"))
    plant.spec("first.inlet.m", 5, vary="tee.fraction", bounds=(0.625, 1))
    plant.spec("second.inlet.m", 30, vary="feed.m")
    error = refusal(plant)
    assert error.infeasible
    assert "'first.inlet.m' = 5 kg/s" in str(error)


def test_an_outlet_temperature_is_traced_to_the_exchanger_that_limits_it():
    plant, heater = Flowsheet(), HeatExchanger("heater", UA=1e3)
    plant.chain(feed("hot", 5, 400), heater.hot, Sink("a"))
    plant.chain(feed("cold", 1, 300), heater.cold, Sink("b"))
    plant.spec("b.inlet.T", 420, vary="heater.UA")
    error = refusal(plant)
    assert error.infeasible
    assert "the least difference is 0.0 K at the hot end (hot 126.9 °C" in str(error)


def test_a_temperature_is_traced_to_boiling():
    plant = Flowsheet()
    water = Source("feed", Fluid("Water").stream(m=1, P=1e5, T=300))
    plant.chain(water, Heater("boiler", duty=5e5), Sink("out"))
    plant.spec("out.inlet.T", 400, vary="boiler.duty", bounds=(1e5, 1e6))
    assert "boiler.outlet is boiling or condensing there, at 1 bar." in str(refusal(plant))


def test_a_root_behind_a_steep_fall_is_found_though_the_slope_beside_it_leads_away():
    def cliff(m):
        return 5 + m / 4 - 50 * (1 + math.tanh(4 * (m - 17)))

    assert cliff(curve(cliff, 0, start=20).solve()["feed.m"]) == pytest.approx(0, abs=1e-6)


def test_a_pinch_out_of_reach_is_shown_where_it_lies():
    """No flow of gas at 400 K heats anything to 420 K."""
    plant, heater = Flowsheet(), HeatExchanger("heater", T_cold_out=420)
    plant.chain(feed("hot", 5, 400), heater.hot, Sink("a"))
    plant.chain(feed("cold", 1, 300), heater.cold, Sink("b"))
    plant.spec("heater.pinch", 5, vary="hot.m")
    error = refusal(plant)
    assert error.infeasible
    assert "cross by 20.0 K at the hot end (hot 126.9 °C, cold 146.9 °C)" in str(error)


def test_a_plant_that_draws_more_than_it_makes_is_told_so():
    plant = Flowsheet()
    fan = Compressor("fan", pressure_ratio=8, efficiency=0.6)
    turbine = Turbine("turbine", P_out=1e5, efficiency=0.6)
    plant.chain(feed("air", 10, 300), fan, Heater("heater", T_out=800), turbine, Sink("out"))
    plant.spec("net_power", 1e6, vary="air.m")
    error = refusal(plant)
    assert error.infeasible
    assert "draws more power than it makes, and Compressor 'fan' draws the most" in str(error)


def test_two_paths_that_cannot_be_equal_are_both_shown():
    plant, exchanger = Flowsheet(), HeatExchanger("exchanger", effectiveness=0.5)
    plant.chain(feed("hot", 2, 500), exchanger.hot, Sink("a"))
    plant.chain(feed("cold", 1, 300), exchanger.cold, Sink("b"))
    plant.spec("b.inlet.T", "hot.T", vary="hot.m")
    assert "The closest value reached is 400 K against 500 K" in str(refusal(plant))


def test_a_flow_that_cannot_be_had_is_traced_to_where_it_runs_dry():
    plant, tank = Flowsheet(), Separator("tank")
    plant.chain(Source("feed", Fluid("Helium").stream(m=1, P=3e5, T=6)), tank)
    plant.chain(tank.liquid, Heater("line", duty=0), Sink("product"))
    plant.chain(tank.vapour, Sink("vent"))
    plant.spec("product.inlet.m", 0.5, vary="feed.m")
    told = (
        "Nothing leaves by tank.liquid, as Separator 'tank' is fed Helium at 6.00 K and 300000 Pa"
    )
    assert f"{told} (supercritical)" in str(refusal(plant))


def test_a_unit_that_objects_is_shown_with_the_spec_that_led_there():
    """1 kg/s that takes in 300 kW reaches 600 K, and a heater to 500 K would have to cool it."""
    plant = Flowsheet()
    first, second = Heater("first", duty=1e5), Heater("second", T_out=500)
    plant.chain(feed("air", 1, 300), first, second, Sink("out"))
    plant.metric("reheat", "second.heat")
    plant.spec("reheat", -1e5, vary="first.duty")
    text = str(refusal(plant))
    assert text.startswith("Heater 'second': it is asked to cool")
    assert "The solver set 'first.duty' to 300 kW, to meet 'reheat' = -100 kW." in text


def partial_cooling(share, turbine_inlet=923.15):
    """With no flow through the main compressor its two streams are nearly as hot, too."""
    loop = Charge("loop", Fluid("CO2").stream(m=180, P=60e5, T=308.15))
    low, high = HeatExchanger("low", UA=1.8e6), HeatExchanger("high", UA=1.5e6)
    split, join = Splitter("split", fraction=share), Mixer("join")
    first, main, hot = (
        Compressor(name, P_out=P, efficiency=0.86)
        for name, P in (("first", 90e5), ("main", 250e5), ("hot", 250e5))
    )
    plant = Flowsheet()
    plant.chain(loop, first, split)
    plant.chain(split.outlet1, Cooler("intercooler", T_out=308.15), main, low.cold, join.inlet1)
    plant.chain(split.outlet2, hot, join.inlet2)
    plant.chain(
        join,
        high.cold,
        Heater("heater", T_out=turbine_inlet),
        Turbine("turbine", P_out=60e5, efficiency=0.91),
        high.hot,
        low.hot,
        Cooler("precooler", T_out=308.15),
        loop,
    )
    plant.spec("net_power", 25e6, vary="loop.m")
    plant.spec("low.cold_out.T", "hot.outlet.T", vary="split.fraction")
    return plant


@pytest.mark.parametrize("share", [0.75, 0.8, 0.9])
def test_a_split_that_starts_too_high_does_not_leap_over_its_answer(share):
    result = partial_cooling(share).solve()
    assert result["low.cold_out.T"] == pytest.approx(result["hot.outlet.T"])
    assert 0.5 < result["split.fraction"] < 0.7


def test_a_loop_that_has_not_settled_is_not_said_to_leak():
    assert "Charge" not in str(refusal(partial_cooling(0.6, turbine_inlet=338.15)))


@pytest.mark.parametrize(("cold", "warned"), [(400.0, True), (399.9, False)])
def test_an_exchanger_whose_inlets_are_alike_is_warned_of(cold, warned):
    plant, exchanger = Flowsheet(), HeatExchanger("exchanger", UA=1e4)
    plant.chain(feed("hot", 1, 400), exchanger.hot, Sink("a"))
    plant.chain(feed("cold", 1, cold), exchanger.cold, Sink("b"))
    assert any("next to no heat" in text for text in plant.solve().warnings) is warned


@pytest.mark.parametrize(
    ("target", "value", "never"),
    [
        ("compressor.power", 1e3, "positive"),
        ("turbine.shaft_power", -1e3, "negative"),
        ("heater.heat", -1e3, "negative"),
        ("cooler.heat", 1e3, "positive"),
        ("cooler.duty", -1e3, "negative"),
        ("out.inlet.m", -1.0, "negative"),
    ],
)
def test_a_target_of_the_wrong_sign_is_refused_with_no_search(target, value, never):
    plant = Flowsheet()
    plant.chain(
        feed("feed", 1, 300),
        Compressor("compressor", pressure_ratio=4, efficiency=1),
        Heater("heater", T_out=900),
        Turbine("turbine", pressure_ratio=4, efficiency=1),
        Cooler("cooler", T_out=300),
        Sink("out"),
    )
    plant.spec(target, value, vary="feed.m")
    error = refusal(plant)
    assert isinstance(error, ConvergenceError)
    assert error.infeasible
    assert f"That figure is never {never}." in str(error)
    assert len(error.history) <= 2
    plant.specs.clear()
    plant.spec(target, -value, vary="feed.m")
    assert plant.solve()[target] == pytest.approx(-value)


def test_a_state_that_a_target_cannot_read_fails_the_step_and_not_the_input():
    def boiling_point(m):
        return Fluid("Water").stream(P=1e5, x=m).T + 100 * m

    error = refusal(curve(boiling_point, 500, start=0.5))  # it would take an x of 1.27
    assert "cannot be worked out: x = 1." in str(error)


def test_a_size_that_no_exchanger_has_is_traced_to_the_crossing():
    """Cooling 1 kg/s by 50 K warms 0.1 kg/s by 500 K, whatever the coolant enters at."""
    exchanger, plant = HeatExchanger("hx", T_hot_out=350), Flowsheet()
    plant.chain(feed("hot", 1, 400), exchanger.hot, Sink("a"))
    plant.chain(feed("cold", 0.1, 300), exchanger.cold, Sink("b"))
    plant.spec("hx.UA", 1e3, vary="cold.T", bounds=(280, 320))
    text = str(refusal(plant))
    assert "no exchanger is large enough" in text
    assert "the temperatures cross by 380.0 K at the hot end" in text


@pytest.mark.parametrize(("miss", "stop"), [(-2.0, Stop.FLAT), (2.0, Stop.STALLED)])
def test_a_target_is_not_called_flat_if_it_was_passed_where_the_rest_did_not_solve(miss, stop):
    scan = Samples(Goal("feed", "m", 0, math.inf, 1, "the target", None))
    ending = Ending(Stop.SOLVED, None, None)
    scan.samples = [Sample(value, -1.0, -1.0, ending, None, False) for value in (1, 3, 9)]
    scan.walls, scan.open = {0.5: Wall("a loop is lost.", miss)}, set()
    assert scan.verdict().stop is stop
