"""A single-pressure heat recovery boiler whose three surfaces are each given by their UA.

Exhaust gas at 520 °C passes the superheater, the evaporator and the economiser. The drum works at
40 bar, and its level control admits as much feedwater as leaves a blowdown of 0.25 kg/s. The steam
flow and every temperature follow from the surfaces.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import HeatExchanger, Separator, Sink, Source

EXHAUST = {"N2": 0.742, "O2": 0.155, "CO2": 0.048, "H2O": 0.042, "Ar": 0.013}  # By mass.
GAS_FLOW, GAS_PRESSURE, GAS_TEMPERATURE = 90, 1.03e5, 793.15
DRUM_PRESSURE, FEED_TEMPERATURE, BLOWDOWN = 40e5, 378.15, 0.25
UA = {"superheater": 45e3, "evaporator": 280e3, "economiser": 160e3}

EXPECTED = {
    "steam flow": ("steam.inlet.m", 11.311, 0.003),
    "steam temperature": ("steam.inlet.T", 724.05, 0.003),
    "economiser duty": ("economiser.duty", 6.9547e6, 0.003),
    "stack temperature": ("stack.inlet.T", 462.62, 0.003),
}


def build(guess):
    gas = Gas(mass=EXHAUST).stream(m=GAS_FLOW, P=GAS_PRESSURE, T=GAS_TEMPERATURE)
    feed = Fluid("Water").stream(m=guess(10), P=DRUM_PRESSURE, T=FEED_TEMPERATURE)
    superheater, evaporator, economiser = (HeatExchanger(name, UA=UA[name]) for name in UA)
    drum = Separator("drum")

    plant = Flowsheet("Heat recovery boiler by UA")
    plant.chain(
        Source("exhaust", gas), superheater.hot, evaporator.hot, economiser.hot, Sink("stack")
    )
    plant.chain(Source("feed", feed), economiser.cold, evaporator.cold, drum.inlet)
    plant.chain(drum.vapour, superheater.cold, Sink("steam"))
    plant.chain(drum.liquid, Sink("blowdown"))

    plant.spec("blowdown.inlet.m", BLOWDOWN, vary="feed.m")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    join = twin.join
    surfaces = [c.SectionedHeatExchanger(name, pr1=1, pr2=1, num_sections=20) for name in UA]
    superheater, evaporator, economiser = surfaces
    drum = c.DropletSeparator("drum")

    gas = {"fluid": EXHAUST, "m": GAS_FLOW, "p": GAS_PRESSURE, "T": GAS_TEMPERATURE}
    join(c.Source("exhaust"), 1, superheater, 1, **gas)
    join(superheater, 1, evaporator, 1, T0=740)
    pinch = join(evaporator, 1, economiser, 1, T=540)
    stack = join(economiser, 1, c.Sink("stack"), 1, T0=470)
    feed = {"fluid": {"water": 1}, "p": DRUM_PRESSURE, "T": FEED_TEMPERATURE}
    join(c.Source("feed"), 1, economiser, 2, m0=11, **feed)
    preheated = join(economiser, 2, evaporator, 2, T=510)
    join(evaporator, 2, drum, 1, h0=2.76e6)
    join(drum, 1, c.Sink("blowdown"), 1, m=BLOWDOWN)
    join(drum, 2, superheater, 2, m0=11)
    steam = join(superheater, 2, c.Sink("steam"), 1, T=720)
    twin.solve()

    # The solution at fixed temperatures is the start for the one with the surfaces.
    for connection in (pinch, preheated, steam):
        connection.set_attr(T=None)
    for surface in surfaces:
        surface.set_attr(UA=UA[surface.label])
    twin.solve()
    return {
        "steam flow": steam.m.val_SI,
        "steam temperature": steam.T.val_SI,
        "economiser duty": -economiser.Q.val_SI,
        "stack temperature": stack.T.val_SI,
    }
