"""Back-pressure plant that warms district water from 50 to 95 degC in two condensers."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    Condenser,
    Heater,
    Mixer,
    OpenFeedwaterHeater,
    Pump,
    Sink,
    Source,
    Splitter,
    Turbine,
    Valve,
)

C = 273.15


def build(guess, T_supply=C + 95, T_middle=C + 72):
    water = Fluid("Water")
    loop = Charge("loop", water.stream(m=guess(30.0), P="90 bar", T="520 degC"))
    bleed, tee, join = Bleed("bleed"), Splitter("tee", fraction=guess.fraction(0.4)), Mixer("join")
    first, second, tank = (
        Condenser("first_heater"),
        Condenser("second_heater"),
        OpenFeedwaterHeater("feed_tank"),
    )
    plant = Flowsheet("District heating")
    plant.chain(
        loop,
        Turbine("hp", P_out="5 bar", efficiency=0.86),
        bleed,
        Turbine("ip", P_out=guess(1.2e5), efficiency=0.85),
        tee,
    )
    plant.chain(tee.outlet1, second.hot, Valve("trap", P_out=0.5e5), join.inlet2)
    plant.chain(tee.outlet2, Turbine("lp", P_out=guess(0.5e5), efficiency=0.8), join.inlet1)
    plant.chain(
        join,
        first.hot,
        Pump("condensate_pump", P_out="5 bar", efficiency=0.75),
        tank,
        Pump("feed_pump", P_out="90 bar", efficiency=0.78),
        Heater("boiler", T_out="520 degC"),
        loop,
    )
    plant.chain(bleed.bleed, tank.steam_in)
    plant.chain(
        Source("network_return", water.stream(m=400, P="10 bar", T="50 degC")),
        first.cold,
        second.cold,
        Sink("supply"),
    )
    plant.link("trap.P_out", to="lp.P_out")
    plant.spec("supply.inlet.T", T_supply, vary="loop.m")
    plant.spec("first_heater.cold_out.T", T_middle, vary="tee.fraction")
    plant.spec("first_heater.terminal_difference", 3.0, vary="lp.P_out")
    plant.spec("second_heater.terminal_difference", 3.0, vary="ip.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 39.52117, 2e-3),
    "tee.fraction": ("tee.fraction", 0.5225795, 2e-3),
    "ip.P_out": ("ip.P_out", 94390.0, 2e-3),
    "lp.P_out": ("lp.P_out", 38595.4, 2e-3),
    "net_power": ("net_power", 34655270.0, 2e-3),
}

MISTAKES = {
    # 163 degC needs 6.7 bar, and the IP turbine is fed at 5 bar.
    "supply hotter than the extraction": lambda guess: build(guess, T_supply=C + 160),
    # The water comes back at 50 degC.
    "middle temperature below the return": lambda guess: build(guess, T_middle=C + 45),
}
