"""3000 MW(th) BWR: recirculation, moisture separator, reheater, cascaded drains.

The expected figures come from a separate calculation on CoolProp.
"""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    ClosedFeedwaterHeater,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    OpenFeedwaterHeater,
    Pump,
    Separator,
    Splitter,
    Turbine,
)


def build(guess):
    plant = Flowsheet("BWR")
    feed = Charge(
        "feed", Fluid("Water").stream(m=guess(1500), P=guess(70e5), T=guess.temperature(480))
    )
    downcomer, dome, moisture = Mixer("downcomer"), Separator("dome"), Separator("moisture")
    live = Splitter("live", fraction=guess.fraction(0.1))
    reheater = HeatExchanger("reheater", x_hot_out=0)
    b1, b2, b3, b4 = (Bleed(f"bleed{i}") for i in range(1, 5))
    h1, h2, h4 = (
        ClosedFeedwaterHeater(f"heater{i}", terminal_difference=3, drain_approach=6)
        for i in (1, 2, 4)
    )
    tank, drains, hotwell = OpenFeedwaterHeater("tank"), Mixer("drains"), Mixer("hotwell")

    plant.connect(feed, downcomer.inlet1)
    plant.chain(
        downcomer,
        Pump("recirculation", P_out="72 bar", efficiency=0.8),
        Heater("core", x_out=0.14, P_out="70 bar"),
        dome.inlet,
    )
    plant.connect(dome.liquid, downcomer.inlet2)
    plant.connect(dome.vapour, live.inlet)
    plant.chain(live.outlet1, reheater.hot, h4.drain_in)
    plant.chain(live.outlet2, Turbine("hp1", P_out="24 bar", efficiency=0.84), b4.inlet)
    plant.chain(b4.outlet, Turbine("hp2", P_out="10 bar", efficiency=0.84), b3.inlet)
    plant.connect(b3.outlet, moisture.inlet)
    plant.chain(
        moisture.vapour, reheater.cold, Turbine("lp1", P_out="3 bar", efficiency=0.88), b2.inlet
    )
    plant.chain(b2.outlet, Turbine("lp2", P_out="0.7 bar", efficiency=0.87), b1.inlet)
    plant.chain(b1.outlet, Turbine("lp3", P_out="6 kPa", efficiency=0.85), hotwell.inlet1)
    plant.chain(
        hotwell,
        Cooler("condenser", x_out=0),
        Pump("condensate_pump", P_out="10 bar", efficiency=0.8),
        h1.cold,
        h2.cold,
        tank.inlet,
    )
    plant.chain(tank.outlet, Pump("feed_pump", P_out="70 bar", efficiency=0.82), h4.cold, feed)
    plant.chain(b4.bleed, h4.hot, drains.inlet1)
    plant.connect(moisture.liquid, drains.inlet2)
    plant.connect(drains, tank.drain_in)
    plant.connect(b3.bleed, tank.steam_in)
    plant.chain(b2.bleed, h2.hot, h1.drain_in)
    plant.chain(b1.bleed, h1.hot, hotwell.inlet2)

    plant.spec("core.duty", "3000 MW", vary="feed.m")
    plant.spec("reheater.hot_end_approach", 15, vary="live.fraction")
    return plant


EXPECTED = {
    "feed.m": ("feed.m", 1638.5303, 0.0001),
    "core.inlet.m": ("core.inlet.m", 11703.788, 0.0001),
    "live.fraction": ("live.fraction", 0.091376582, 0.0001),
    "heater4.hot_in.m": ("heater4.hot_in.m", 113.39813, 0.0001),
    "heater1.hot_in.m": ("heater1.hot_in.m", 87.828169, 0.0001),
    "net_power": ("net_power", 1109827600.0, 0.0001),
}
