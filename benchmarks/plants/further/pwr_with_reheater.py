"""Pressurised-water plant with a moisture separator, a live-steam reheater and three heaters."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    ClosedFeedwaterHeater,
    Cooler,
    Deaerator,
    Heater,
    HeatExchanger,
    Mixer,
    Pump,
    Separator,
    Splitter,
    Turbine,
    Valve,
)

C = 273.15


def build(guess, T_cold_leg=C + 290, reheat_target=("reheater.hot_end_approach", 15.0)):
    water = Fluid("Water")
    primary = Charge(
        "primary", water.stream(m=guess(18000.0), P="155 bar", T="290 degC"), hold_pressure=True
    )
    secondary = Charge("secondary", water.stream(m=guess(1500.0), P="65 bar", x=1))
    generator, reheater = (
        HeatExchanger("steam_generator", x_cold_out=1),
        HeatExchanger("reheater", x_hot_out=0),
    )
    tee, separator, neck = (
        Splitter("tee", fraction=guess.fraction(0.06)),
        Separator("separator"),
        Mixer("neck"),
    )
    b1, b2, b3 = Bleed("bleed1"), Bleed("bleed2"), Bleed("bleed3")
    high = ClosedFeedwaterHeater("hp_heater", terminal_difference=3)
    low = ClosedFeedwaterHeater("lp_heater", terminal_difference=3)
    deaerator = Deaerator("deaerator", drains=3)
    plant = Flowsheet("PWR")
    plant.chain(primary, Heater("reactor", T_out="325 degC"), generator.hot, primary)
    plant.chain(secondary, tee)
    plant.chain(tee.outlet1, reheater.hot, deaerator.drain1)
    plant.chain(
        tee.outlet2,
        Turbine("hp1", P_out="25 bar", efficiency=0.85),
        b1,
        Turbine("hp2", P_out="10 bar", efficiency=0.85),
        b2,
        separator.inlet,
    )
    plant.chain(separator.liquid, deaerator.drain2)
    plant.chain(
        separator.vapour,
        reheater.cold,
        Turbine("lp1", P_out="1.5 bar", efficiency=0.88),
        b3,
        Turbine("lp2", P_out="6 kPa", efficiency=0.84),
        neck.inlet1,
    )
    plant.chain(
        neck,
        Cooler("condenser", x_out=0),
        Pump("condensate_pump", P_out="10 bar", efficiency=0.8),
        low.cold,
        deaerator,
        Pump("feed_pump", P_out=guess(65e5), efficiency=0.82),
        high.cold,
        generator.cold,
        secondary,
    )
    plant.chain(b1.bleed, high.hot, deaerator.drain3)
    plant.chain(b2.bleed, deaerator.steam_in)
    plant.chain(b3.bleed, low.hot, Valve("trap", P_out="6 kPa"), neck.inlet2)
    plant.spec("reactor.heat", 3000e6, vary="secondary.m")
    plant.spec("reactor.inlet.T", T_cold_leg, vary="primary.m")
    plant.spec("steam_generator.pinch", 10.0, vary="feed_pump.P_out")
    plant.spec(*reheat_target, vary="tee.fraction")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "secondary.m": ("secondary.m", 1646.361, 2e-3),
    "primary.m": ("primary.m", 14999.76, 2e-3),
    "feed_pump.P_out": ("feed_pump.P_out", 7087807.0, 2e-3),
    "tee.fraction": ("tee.fraction", 0.08842941, 2e-3),
    "net_power": ("net_power", 1087522000.0, 2e-3),
}

MISTAKES = {
    # The pinch puts the live steam at 287 degC.
    "reheat above the live steam": lambda guess: build(
        guess, reheat_target=("lp1.inlet.T", C + 295)
    ),
    # The core's outlet is at 325 degC.
    "cold leg hotter than the hot leg": lambda guess: build(guess, T_cold_leg=C + 330),
}
