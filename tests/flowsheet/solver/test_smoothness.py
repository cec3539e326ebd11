"""Specs that start where their target has no meaning, and loops that find their own state."""

import outside
import pytest
from CoolProp.CoolProp import PropsSI

from harness import bench, solve_unit
from heatbalance.flowsheet import Flowsheet, SolveError
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import (
    Compressor,
    Heater,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
    Valve,
)
from plants import ARGON, CP, WATER, rankine

BOILS = PropsSI("T", "P", 10e5, "Q", 0, "Water")


def h(key, value, P=10e5, fluid="Water"):
    return PropsSI("H", "P", P, key, value, fluid)


@pytest.mark.parametrize(("name", "module"), list(outside.plants().items()))
def test_an_outside_plant_is_right_from_any_start(name, module):
    assert [outside.verdict(module, seed) for seed in (None, 0, 1)] == ["right"] * 3


FURTHER = outside.plants(folder=outside.FURTHER)


@pytest.mark.parametrize(("name", "module"), list(FURTHER.items()))
def test_a_further_plant_is_right_as_written_and_its_mistakes_are_refused(name, module):
    assert outside.verdict(module, None) == "right"
    for build in module.MISTAKES.values():
        with pytest.raises(SolveError):
            build(outside.Scatter()).solve()


@pytest.mark.parametrize(
    ("name", "path", "start"),
    [
        ("co2_water_heater", "valve.P_out", "60 bar"),  # leads to a root where heat flows backwards
        ("co2_water_heater", "loop.m", 0.4),
        ("ground_source_heat_pump", "borehole.T_out", 248.8),  # its brine is frozen
    ],
)
def test_a_start_in_a_state_that_cannot_be_is_left_behind(name, path, start):
    plant = FURTHER[name].build(outside.Scatter())
    plant.set(path, start)
    result = plant.solve()
    assert not outside.misses(FURTHER[name].EXPECTED, lambda _, target: result.read(target))


@pytest.mark.parametrize("seed", [36, 37])
def test_both_sides_of_a_root_that_cannot_be_are_tried(seed):
    assert outside.verdict(FURTHER["co2_water_heater"], seed) == "right"


def test_a_plant_with_two_solutions_ends_at_the_one_that_it_starts_by():
    module = FURTHER["sco2_split_by_ua"]
    plant = module.build(outside.Scatter())
    plant.set("loop.m", 270)
    plant.set("tee.fraction", 0.68)
    result = plant.solve()
    assert not outside.misses(module.OTHER, lambda _, target: result.read(target))


def test_a_drum_that_is_only_roughly_solved_is_not_blamed():
    with pytest.raises(SolveError, match=r"closest value reached is 703\.15 K") as caught:
        FURTHER["drum_boiler"].build(outside.Scatter(), gas_T=703.15).solve()
    assert "Drum" not in str(caught.value)


@pytest.mark.parametrize("start", [1e4, 1.5e6, 4e6, 3e7])  # liquid, wet, dry, beyond the data
@pytest.mark.parametrize(
    ("target", "value", "state"),
    [
        ("outlet.x", 0.4, ("Q", 0.4)),
        ("x_out", 1, ("Q", 1)),
        ("superheat", 20, ("T", BOILS + 20)),
        ("outlet.subcooling", 5, ("T", BOILS - 5)),
        ("T_out", 500, ("T", 500)),
        ("outlet.T", 400, ("T", 400)),
        (lambda result: result["heater.outlet.T"] - BOILS, 30, ("T", BOILS + 30)),
    ],
)
def test_a_spec_is_met_from_either_side_of_saturation(start, target, value, state):
    plant = bench(Heater("heater", duty=start), inlet=WATER.stream(m=1, P=10e5, T=300))
    plant.spec(f"heater.{target}" if type(target) is str else target, value, vary="heater.duty")
    assert plant.solve()["heater.heat"] == pytest.approx(h(*state) - h("T", 300), rel=1e-6)


@pytest.mark.parametrize(("target", "value"), [("pinch", 100), ("UA", 4 * CP)])
def test_a_spec_may_start_with_the_temperatures_crossed(target, value):
    inlets = {"hot_in": ARGON.stream(P=1e5, T=800), "cold_in": ARGON.stream(P=1e5, T=300)}
    plant = bench(HeatExchanger("a", duty=900 * CP), **inlets)
    plant.spec(f"a.{target}", value, vary="a.duty")
    assert plant.solve()["a.duty"] == pytest.approx(400 * CP)  # NTU / (1 + NTU) of 500 K


def test_the_specifications_that_were_not_given_can_be_read():
    valve = solve_unit(Valve("a", P_out=4e5), inlet=WATER.stream(P=10e5, T=300))
    assert valve["pressure_loss"] == pytest.approx(0.6)
    heater = solve_unit(Heater("a", T_out=500), inlet=WATER.stream(P=10e5, T=300))
    assert heater["superheat"] == pytest.approx(500 - BOILS)
    assert (heater["x_out"], heater["subcooling"], heater["P_out"]) == (None, None, 10e5)
    # In argon, T follows P to the power 0.4 / efficiency up, and 0.4 efficiency down.
    inlet = ARGON.stream(P=10e5, T=900)
    up = solve_unit(Compressor("a", pressure_ratio=4, polytropic_efficiency=0.8), inlet=inlet)
    assert up["efficiency"] == pytest.approx((4**0.4 - 1) / (4**0.5 - 1))
    isentropic = (1 - 4**-0.32) / (1 - 4**-0.4)
    down = solve_unit(Turbine("a", pressure_ratio=4, efficiency=isentropic), inlet=inlet)
    assert down["polytropic_efficiency"] == pytest.approx(0.8)


def test_a_drum_takes_the_pressure_of_its_feed():
    plant, mixer, drum = Flowsheet(), Mixer("mixer"), Separator("drum")
    downcomer = Splitter("downcomer", fraction=0.9)
    plant.chain(Source("feed", WATER.stream(m=5, P=2e5, T=350)), mixer.inlet1)
    plant.chain(mixer, drum)
    plant.chain(drum.liquid, downcomer)
    plant.chain(downcomer.outlet1, Heater("riser", x_out=0.25), mixer.inlet2)
    plant.chain(downcomer.outlet2, Sink("blowdown"))
    plant.chain(drum.vapour, Sink("steam"))
    plant.spec("steam.inlet.T", BOILS, vary="feed.P")
    assert plant.solve()["steam.inlet.P"] == pytest.approx(10e5)


def linde(fluid):
    plant, tank = Flowsheet(), Separator("tank")
    recuperator = HeatExchanger("recuperator", hot_end_approach=2)
    feed = Source("feed", Fluid(fluid).stream(m=1, P=200e5, T=300))
    plant.chain(feed, recuperator.hot, Valve("valve", P_out=1e5), tank)
    plant.chain(tank.vapour, recuperator.cold, Sink("vent"))
    plant.chain(tank.liquid, Sink("product"))
    return plant


@pytest.mark.parametrize("fluid", ["Nitrogen", "Argon", "Methane"])
def test_a_liquefier_cools_itself_down(fluid):
    vent, liquid = h("T", 298, 1e5, fluid), h("Q", 0, 1e5, fluid)
    expected = (vent - h("T", 300, 200e5, fluid)) / (vent - liquid)
    assert linde(fluid).solve()["product.inlet.m"] == pytest.approx(expected, rel=1e-6)


def test_a_drain_may_be_dry_by_right():
    air = Gas(mole={"N2": 0.99, "H2O": 0.01}).stream(m=1, P=1e5, T=320)
    plant = bench(Separator("pot"), inlet=air)
    plant.chain(Source("make_up", WATER.stream(m=0.1, P=1e5, T=300)), Sink("tank"))
    plant.spec("make_up.outlet.m", "pot.liquid.m", vary="make_up.m")
    result = plant.solve()
    assert result["tank.inlet.m"] == 0
    assert "met only with that stream dry" in result.warnings[0]


def test_a_failure_says_whether_the_plant_or_the_solver_is_at_fault():
    plant = rankine()
    plant.spec("net_power", "1 GW", vary="loop.m", bounds=(1, 200))
    with pytest.raises(SolveError, match="the end of its range") as beyond:
        plant.solve()
    with pytest.raises(SolveError, match="The solver gave up") as hurried:
        linde("Nitrogen").solve(max_passes=4)
    assert (beyond.value.infeasible, hurried.value.infeasible) == (True, False)
    assert len(beyond.value.history) < 60


def test_no_continued_state_reaches_a_result():
    plant = bench(Heater("heater", duty=1e6), inlet=WATER.stream(m=1, P=10e5, T=300))
    plant.spec("heater.outlet.T", 2500, vary="heater.duty")
    with pytest.raises(SolveError, match="outside the range of its data") as caught:
        plant.solve()
    assert all(stream.T <= 2000 for stream in caught.value.result.streams.values())
