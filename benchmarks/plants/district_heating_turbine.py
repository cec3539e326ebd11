"""An extraction turbine that warms a district heating network in two heating condensers.

The boiler raises 80 kg/s of steam at 110 bar and 535 °C, and a bleed at 6 bar feeds the deaerator.
Two extractions heat the network's water from 50 °C to 75 °C and then to 100 °C. Their flows follow
from those temperatures, and their pressures from terminal differences of 4 K. The rest of the steam
expands to a cold condenser. Each condensate is pumped to the deaerator.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Bleed,
    Charge,
    Condenser,
    Cooler,
    Heater,
    Mixer,
    OpenFeedwaterHeater,
    Pump,
    Sink,
    Source,
    Splitter,
    Turbine,
)

STEAM_FLOW, LIVE_TEMPERATURE = 80, 808.15
FEED, LIVE, DEAERATOR, VACUUM = 125e5, 110e5, 6e5, 5e3
NETWORK_FLOW, NETWORK_PRESSURE = 550, 12e5
RETURN, BETWEEN, SUPPLY = 323.15, 348.15, 373.15
TERMINAL_DIFFERENCE = 4

EXPECTED = {
    "net power": ("net_power", 75.979e6, 0.003),
    "upper extraction pressure": ("upper.hot_in.P", 116.78e3, 0.003),
    "upper extraction flow": ("upper.hot_in.m", 27.226, 0.003),
    "lower extraction flow": ("lower.hot_in.m", 27.34, 0.003),
    "flow to the cold condenser": ("condenser.inlet.m", 14.517, 0.003),
}


def build(guess):
    water = Fluid("Water")
    loop = Charge("loop", water.stream(m=STEAM_FLOW, P=guess(5e5), x=0))
    network = Source("network", water.stream(m=NETWORK_FLOW, P=NETWORK_PRESSURE, T=RETURN))
    bleed, deaerator = Bleed("bleed"), OpenFeedwaterHeater("deaerator")
    upper_tap = Splitter("upper_tap", fraction=guess.fraction(0.3))
    lower_tap = Splitter("lower_tap", fraction=guess.fraction(0.5))
    upper, lower = Condenser("upper"), Condenser("lower")
    condensate = Mixer("condensate", inlets=3)

    def pump(name):
        return Pump(name, P_out=DEAERATOR, efficiency=0.75)

    plant = Flowsheet("District heating turbine")
    plant.chain(
        loop,
        Pump("feed_pump", P_out=FEED, efficiency=0.8),
        Heater("boiler", T_out=LIVE_TEMPERATURE, P_out=LIVE),
        Turbine("section_1", P_out=DEAERATOR, efficiency=0.87),
        bleed.inlet,
    )
    plant.chain(
        bleed.outlet, Turbine("section_2", P_out=guess(1e5), efficiency=0.87), upper_tap.inlet
    )
    plant.chain(
        upper_tap.outlet2,
        Turbine("section_3", P_out=guess(0.5e5), efficiency=0.85),
        lower_tap.inlet,
    )
    plant.chain(
        lower_tap.outlet2,
        Turbine("section_4", P_out=VACUUM, efficiency=0.78),
        Cooler("condenser", x_out=0),
        pump("condensate_pump"),
        condensate.inlet1,
    )
    plant.chain(upper_tap.outlet1, upper.hot, pump("upper_pump"), condensate.inlet2)
    plant.chain(lower_tap.outlet1, lower.hot, pump("lower_pump"), condensate.inlet3)
    plant.connect(condensate.outlet, deaerator.inlet)
    plant.connect(bleed.bleed, deaerator.steam_in)
    plant.connect(deaerator.outlet, loop)
    plant.chain(network, lower.cold, upper.cold, Sink("supply"))

    plant.spec("upper.cold_out.T", SUPPLY, vary="upper_tap.fraction")
    plant.spec("lower.cold_out.T", BETWEEN, vary="lower_tap.fraction")
    plant.spec("upper.terminal_difference", TERMINAL_DIFFERENCE, vary="section_2.P_out")
    plant.spec("lower.terminal_difference", TERMINAL_DIFFERENCE, vary="section_3.P_out")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    join = twin.join
    loop, boiler = c.CycleCloser("loop"), c.SimpleHeatExchanger("boiler")
    sections = [
        c.Turbine(f"section {n}", eta_s=efficiency)
        for n, efficiency in enumerate((0.87, 0.87, 0.85, 0.78), 1)
    ]
    bleed, upper_tap, lower_tap = (c.Splitter(name) for name in ("bleed", "tap 1", "tap 2"))
    upper, lower = (
        c.Condenser(name, pr1=1, pr2=1, ttd_u=TERMINAL_DIFFERENCE) for name in ("upper", "lower")
    )
    condenser, deaerator = c.SimpleHeatExchanger("condenser", pr=1), c.Merge("deaerator", num_in=4)
    feed_pump = c.Pump("feed pump", eta_s=0.8)
    pumps = [c.Pump(f"pump {n}", eta_s=0.75) for n in (1, 2, 3)]

    join(loop, 1, feed_pump, 1, fluid={"water": 1}, m=STEAM_FLOW, x=0)
    join(feed_pump, 1, boiler, 1, p=FEED, h0=6.9e5)
    join(boiler, 1, sections[0], 1, p=LIVE, T=LIVE_TEMPERATURE)
    join(sections[0], 1, bleed, 1, p=DEAERATOR, h0=2.8e6)
    join(bleed, 1, sections[1], 1, m0=70)
    join(bleed, 2, deaerator, 4, m0=10)
    join(sections[1], 1, upper_tap, 1, p0=1.2e5, h0=2.55e6)
    upper_steam = join(upper_tap, 1, upper, 1, m0=27)
    join(upper_tap, 2, sections[2], 1, m0=43)
    join(sections[2], 1, lower_tap, 1, p0=0.45e5, h0=2.43e6)
    lower_steam = join(lower_tap, 1, lower, 1, m0=27)
    join(lower_tap, 2, sections[3], 1, m0=16)
    exhaust = join(sections[3], 1, condenser, 1, p=VACUUM, h0=2.2e6)
    join(condenser, 1, pumps[0], 1, x=0)
    join(upper, 1, pumps[1], 1, p0=1.2e5, h0=4.4e5)
    join(lower, 1, pumps[2], 1, p0=0.45e5, h0=3.3e5)
    for n, (pump, enthalpy) in enumerate(zip(pumps, (1.4e5, 4.4e5, 3.3e5), strict=True), 1):
        join(pump, 1, deaerator, n, h0=enthalpy)
    join(deaerator, 1, loop, 1)
    network = {"fluid": {"water": 1}, "m": NETWORK_FLOW, "p": NETWORK_PRESSURE, "T": RETURN}
    join(c.Source("network"), 1, lower, 2, **network)
    join(lower, 2, upper, 2, T=BETWEEN)
    join(upper, 2, c.Sink("supply"), 1, T=SUPPLY)
    twin.solve()
    return {
        "net power": -sum(machine.P.val_SI for machine in (*sections, feed_pump, *pumps)),
        "upper extraction pressure": upper_steam.p.val_SI,
        "upper extraction flow": upper_steam.m.val_SI,
        "lower extraction flow": lower_steam.m.val_SI,
        "flow to the cold condenser": exhaust.m.val_SI,
    }
