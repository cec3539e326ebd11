"""300 MW reheat cycle with five heaters, a drain pump and a water-cooled condenser."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    ClosedFeedwaterHeater,
    Condenser,
    Deaerator,
    Heater,
    Mixer,
    Pump,
    Sink,
    Source,
    Turbine,
    Valve,
)

C = 273.15


def build(guess, T_cooling=C + 18, P_second=18e5):
    water = Fluid("Water")
    loop = Charge("loop", water.stream(m=guess(280.0), P="160 bar", T="540 degC"))
    b1, b2, b3, b4, b5 = (Bleed(f"bleed{i}") for i in range(1, 6))
    h1 = ClosedFeedwaterHeater("heater1", terminal_difference=2, drain_approach=6)
    h2 = ClosedFeedwaterHeater("heater2", terminal_difference=2, drain_approach=6)
    h4 = ClosedFeedwaterHeater("heater4", terminal_difference=3)
    h5 = ClosedFeedwaterHeater("heater5", terminal_difference=3)
    deaerator, condenser = Deaerator("deaerator", drains=1), Condenser("condenser")
    neck, forward = Mixer("neck"), Mixer("forward")
    plant = Flowsheet("Reheat cycle")
    plant.chain(
        loop,
        Turbine("hp", P_out=guess(45e5), efficiency=0.87),
        b1,
        Heater("reheater", T_out="540 degC", pressure_loss=0.08),
        Turbine("ip1", P_out=P_second, efficiency=0.9),
        b2,
        Turbine("ip2", P_out="8 bar", efficiency=0.9),
        b3,
        Turbine("lp1", P_out="2 bar", efficiency=0.89),
        b4,
        Turbine("lp2", P_out="0.5 bar", efficiency=0.88),
        b5,
        Turbine("lp3", P_out="6 kPa", efficiency=0.85),
        neck.inlet1,
    )
    plant.chain(
        neck,
        condenser.hot,
        Pump("condensate_pump", P_out="8 bar", efficiency=0.8),
        h5.cold,
        h4.cold,
        forward.inlet1,
    )
    plant.chain(
        forward,
        deaerator,
        Pump("feed_pump", P_out="180 bar", efficiency=0.82),
        h2.cold,
        h1.cold,
        Heater("boiler", T_out="540 degC", P_out="160 bar"),
        loop,
    )
    plant.chain(b1.bleed, h1.hot, h2.drain_in)
    plant.chain(b2.bleed, h2.hot, deaerator.drain1)
    plant.chain(b3.bleed, deaerator.steam_in)
    plant.chain(
        b4.bleed, h4.hot, Pump("drain_pump", P_out="8 bar", efficiency=0.75), forward.inlet2
    )
    plant.chain(b5.bleed, h5.hot, Valve("trap", P_out="6 kPa"), neck.inlet2)
    plant.chain(
        Source("cooling_water", water.stream(m=guess(9000.0), P="2 bar", T=T_cooling)),
        condenser.cold,
        Sink("outfall"),
    )
    plant.spec("net_power", 300e6, vary="loop.m")
    plant.spec("boiler.inlet.T", C + 245, vary="hp.P_out")
    plant.spec("condenser.terminal_difference", 4.0, vary="cooling_water.m")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 234.961, 2e-3),
    "hp.P_out": ("hp.P_out", 3778627.0, 2e-3),
    "efficiency": ("efficiency", 0.4561862, 2e-3),
    "cooling_water.m": ("cooling_water.m", 6040.53, 2e-3),
}

MISTAKES = {
    # Steam at 6 kPa condenses at 36.2 degC, so 4 K cannot be had.
    "cooling water too warm for the vacuum": lambda guess: build(guess, T_cooling=C + 34),
    # Feed at 245 degC needs 37.8 bar at the HP exhaust, which is less than 42 bar.
    "second bleed above the cold reheat": lambda guess: build(guess, P_second=42e5),
}
