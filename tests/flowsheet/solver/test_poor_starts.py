"""Plants unlike the bundled ones, with their varied parameters given far from the answer."""

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance import cases
from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Ambient, Fluid, Gas
from heatbalance.units import (
    Burner,
    Charge,
    Compressor,
    Condenser,
    Cooler,
    CoolingTower,
    Heater,
    HeatExchanger,
    Mixer,
    Pump,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
    Valve,
)
from plants import WATER, recycle

AIR, METHANE = Gas(mole={"N2": 0.79, "O2": 0.21}), Gas(mole={"CH4": 1})


def source(name, medium, m, P=1e5, T=288):
    return Source(name, medium.stream(m=m, P=P, T=T))


@pytest.mark.parametrize(("air", "fuel"), [(300, 1), (1500, 0.2), (2000, 40)])
def test_a_gas_turbine_that_starts_lean_stays_lean(air, fuel):
    plant, burner, mixer = Flowsheet(), Burner("burner"), Mixer("mixer")
    split, drum = Splitter("split", fraction=0.35), Separator("drum")
    plant.chain(source("air", AIR, air), mixer.inlet1)
    plant.chain(mixer, Compressor("compressor", pressure_ratio=17, efficiency=0.87), burner.air)
    plant.chain(source("fuel", METHANE, fuel, P=30e5), burner.fuel)
    turbine = Turbine("turbine", P_out=1e5, efficiency=0.9)
    plant.chain(burner, turbine, Cooler("boiler", T_out=380), split)
    plant.chain(split.outlet1, Cooler("cooler", T_out=303), drum)
    plant.chain(drum.vapour, mixer.inlet2)
    plant.chain(drum.liquid, Sink("water"))
    plant.chain(split.outlet2, Sink("stack"))
    plant.spec("burner.outlet.T", 1600, vary="fuel.m")
    plant.spec("net_power", "200 MW", vary="air.m")
    result = plant.solve()
    assert result["burner.air_ratio"] > 1
    assert result.warnings == []


@pytest.mark.parametrize(("air", "fuel", "steam"), [(250, 13, 230), (100, 1, 100)])
def test_a_loop_that_settles_only_once_its_specs_are_met(air, fuel, steam):
    """Both exchangers fix an outlet, so with the wrong fuel flow the preheat runs away."""
    plant, burner = Flowsheet(), Burner("burner")
    preheater = HeatExchanger("preheater", T_hot_out=400)
    boiler = HeatExchanger("boiler", T_cold_out=870)
    plant.chain(source("air", AIR, air), preheater.cold, burner.air)
    plant.chain(source("fuel", METHANE, fuel), burner.fuel)
    plant.chain(burner, boiler.hot, preheater.hot, Sink("stack"))
    loop = Charge("loop", WATER.stream(m=steam, P=5e3, x=0))
    pump, turbine = Pump("pump", P_out=250e5, efficiency=1), Turbine("t", P_out=5e3, efficiency=1)
    plant.chain(loop, pump, boiler.cold, turbine, Cooler("condenser", x_out=0), loop)
    plant.spec("burner.air_ratio", 1.1, vary="air.m")
    plant.spec("boiler.hot_out.T", 620, vary="fuel.m")
    plant.spec("net_power", "300 MW", vary="loop.m")

    def isentropic_rise(P, *state):
        h, s = (PropsSI(name, *state, "Water") for name in "HS")
        return PropsSI("H", "P", P, "S", s, "Water") - h

    work = -isentropic_rise(5e3, "P", 250e5, "T", 870) - isentropic_rise(250e5, "P", 5e3, "Q", 0)
    assert plant.solve()["loop.m"] == pytest.approx(300e6 / work, rel=1e-6)


def test_a_linde_liquefier_cools_itself_down():
    plant, mixer, drum = Flowsheet(), Mixer("mixer"), Separator("drum")
    exchanger = HeatExchanger("exchanger", hot_end_approach=3)
    plant.chain(source("feed", Fluid("Nitrogen"), 0.1, T=300), mixer.inlet1)
    compressor = Compressor("compressor", P_out=200e5, efficiency=0.9)
    valve = Valve("valve", P_out=1e5)
    plant.chain(mixer, compressor, Cooler("cooler", T_out=300), exchanger.hot, valve, drum)
    plant.chain(drum.vapour, exchanger.cold, mixer.inlet2)
    plant.chain(drum.liquid, Sink("product"))
    # The yield follows from a balance round the exchanger, the valve and the drum.
    states = (("P", 200e5, "T", 300), ("P", 1e5, "T", 297), ("P", 1e5, "Q", 0))
    fed, returned, liquid = (PropsSI("H", *state, "Nitrogen") for state in states)
    expected = 0.1 * (returned - liquid) / (returned - fed)
    assert plant.solve()["valve.outlet.m"] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("high", "low", "m"), [(8e5, 5e5, 0.1), (28e5, 1.5e5, 9)])
def test_a_heat_pump_finds_both_its_pressures(high, low, m):
    plant, loop = Flowsheet(), Charge("loop", Fluid("R134a").stream(m=m, T=273.15, x=1))
    condenser, evaporator = Condenser("condenser"), HeatExchanger("evaporator", x_cold_out=1)
    compressor, valve = Compressor("c", P_out=high, efficiency=0.75), Valve("v", P_out=low)
    plant.chain(loop, compressor, condenser.hot, valve, evaporator.cold, loop)
    plant.chain(source("water", WATER, 5, T=308), condenser.cold, Sink("warm"))
    plant.chain(source("air", AIR, 40, T=280), evaporator.hot, Sink("chilled"))
    plant.spec("condenser.terminal_difference", 5, vary="c.P_out")
    plant.spec("evaporator.pinch", 5, vary="v.P_out")
    plant.spec("warm.inlet.T", 318, vary="loop.m")
    result = plant.solve()
    for path, T in (("c.P_out", 323), ("v.P_out", result["chilled.inlet.T"] - 5)):
        assert result[path] == pytest.approx(PropsSI("P", "T", T, "Q", 1, "R134a"), rel=1e-6)


def test_a_recycle_of_given_flow_may_dwarf_its_feed():
    plant = recycle()
    plant.set("splitter.m1", 500)
    assert plant.solve()["heater.outlet.m"] == pytest.approx(501)


def tower_plant(plant, condenser):
    """A circuit of cooling water whose flows all start at 1 kg/s."""
    circuit = Charge("circuit", WATER.stream(P=1e5, T=293))
    tower = CoolingTower("tower", approach=6, range=10, fan_pressure=0)
    plant.chain(circuit, condenser.cold, tower.water, circuit)
    plant.chain(Source("air", Ambient(T=303, wet_bulb=293).stream()), tower.air, Sink("plume"))
    plant.connect(source("river", WATER, 1), tower.makeup)
    return plant


@pytest.mark.parametrize("steam", [1, 50, 150, 1500])
def test_a_spec_waits_for_flows_that_start_far_too_small(steam):
    plant, condenser = Flowsheet(), Condenser("condenser")
    turbine = Turbine("turbine", P_out=8e3, efficiency=0.88)
    plant.chain(source("steam", WATER, steam, 5e5, 473), turbine, condenser.hot, Sink("out"))
    plant.spec("condenser.terminal_difference", 4, vary="turbine.P_out")
    expected = PropsSI("P", "T", 293 + 6 + 10 + 4, "Q", 0, "Water")
    assert tower_plant(plant, condenser).solve()["turbine.P_out"] == pytest.approx(expected, 1e-3)


def test_a_chiller_gives_its_heat_to_a_tower():
    plant, condenser = Flowsheet(), Condenser("condenser")
    loop = Charge("loop", Fluid("Ammonia").stream(T=263, x=1))
    compressor = Compressor("compressor", P_out=15e5, efficiency=1)
    plant.chain(
        loop, compressor, condenser.hot, Valve("v", P_out=3e5), Heater("load", x_out=1), loop
    )
    h, s = PropsSI(["H", "S"], "P", 3e5, "Q", 1, "Ammonia")
    work = PropsSI("H", "P", 15e5, "S", s, "Ammonia") - h
    cop = (h - PropsSI("H", "P", 15e5, "Q", 0, "Ammonia")) / work
    result = tower_plant(plant, condenser).solve()
    assert (result["cop_cooling"], result["cop_heating"]) == pytest.approx((cop, cop + 1), 1e-4)


def test_a_spec_does_not_wait_for_balances_that_only_it_can_make_possible():
    """With the first guess of air, the flue gas is far too little for the boiler."""
    settings = {"net_power": 291e6, "live_pressure": 228.5e5, "live_temperature": 871.5}
    result = cases.load("coal-plant").build(fuel="lignite", air_ratio=1.37, **settings).solve()
    assert result["economiser.hot_out.T"] == pytest.approx(623.15)
    assert result.passes < 40
