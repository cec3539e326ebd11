"""A low-pressure Kapitza plant that makes 0.1 kg/s of liquid nitrogen.

Two cooled stages compress the feed to 7 bar, and the main exchanger cools it with a warm-end
approach of 4 K. Most of it then expands through a turbine. The rest condenses against the turbine's
exhaust and is throttled into a tank at 1.2 bar, whose flash gas joins that exhaust. The cycle is
open, so the warmed gas is vented. The turbine's share holds its inlet at 120 K, and the demand for
liquid sets the feed.

The design data were chosen for this plant, and the expected figures come from its TESPy twin.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Compressor,
    Cooler,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
    Valve,
)

P_FEED, P_BETWEEN, P_HIGH, P_TANK = 1.05e5, 2.7e5, 7e5, 1.2e5
T_FEED, T_COOLED, T_TURBINE = 293, 303, 120
LIQUID = 0.1

EXPECTED = {
    "feed flow": ("feed.m", 1.4178, 0.003),
    "net power": ("net_power", -294_710, 0.003),
    "turbine power": ("turbine.power", 47_027, 0.003),
    "liquefier duty": ("liquefier.duty", 24_259, 0.003),
    "return temperature": ("main.cold_in.T", 96.389, 0.003),
}


def build(guess):
    feed = Source("feed", Fluid("Nitrogen").stream(m=guess(2), P=P_FEED, T=T_FEED))
    main = HeatExchanger(
        "main", hot_end_approach=4, hot_pressure_loss=0.02, cold_pressure_loss=0.08
    )
    liquefier = HeatExchanger("liquefier", hot_subcooling=3)
    divide = Splitter("divide", fraction=guess.fraction(0.9))
    tank, exhaust = Separator("tank"), Mixer("exhaust")

    plant = Flowsheet("Kapitza liquefier")
    plant.chain(
        feed,
        Compressor("first_stage", P_out=P_BETWEEN, efficiency=0.8),
        Cooler("intercooler", T_out=T_COOLED),
        Compressor("second_stage", P_out=P_HIGH, efficiency=0.8),
        Cooler("aftercooler", T_out=T_COOLED),
        main.hot,
        divide.inlet,
    )
    plant.chain(divide.outlet1, Turbine("turbine", P_out=P_TANK, efficiency=0.8), exhaust.inlet1)
    plant.chain(divide.outlet2, liquefier.hot, Valve("valve", P_out=P_TANK), tank.inlet)
    plant.connect(tank.liquid, Sink("liquid"))
    plant.connect(tank.vapour, exhaust.inlet2)
    plant.chain(exhaust.outlet, liquefier.cold, main.cold, Sink("vent"))

    plant.spec("turbine.inlet.T", T_TURBINE, vary="divide.fraction")
    plant.spec("tank.liquid.m", LIQUID, vary="feed.m")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    first, second = c.Compressor("first stage", eta_s=0.8), c.Compressor("second stage", eta_s=0.8)
    intercooler = c.SimpleHeatExchanger("intercooler", pr=1)
    aftercooler = c.SimpleHeatExchanger("aftercooler", pr=1)
    main = c.HeatExchanger("main", ttd_u=4, pr1=0.98, pr2=0.92)
    liquefier = c.HeatExchanger("liquefier", pr1=1, pr2=1)
    turbine, valve = c.Turbine("turbine", eta_s=0.8), c.Valve("valve")
    divide, tank, exhaust = c.Splitter("divide"), c.DropletSeparator("tank"), c.Merge("exhaust")

    feed = twin.join(c.Source("feed"), 1, first, 1, fluid={"N2": 1}, p=P_FEED, T=T_FEED, m0=1.6)
    twin.join(first, 1, intercooler, 1, p=P_BETWEEN)
    twin.join(intercooler, 1, second, 1, T=T_COOLED)
    twin.join(second, 1, aftercooler, 1, p=P_HIGH)
    twin.join(aftercooler, 1, main, 1, T=T_COOLED)
    twin.join(main, 1, divide, 1, T=T_TURBINE)
    twin.join(divide, 1, turbine, 1, m0=1.5)
    twin.join(turbine, 1, exhaust, 1, h0=80e3)
    twin.join(divide, 2, liquefier, 1, m0=0.12)
    twin.join(liquefier, 1, valve, 1, td_bubble=3)
    twin.join(valve, 1, tank, 1, p=P_TANK)
    twin.join(tank, 1, c.Sink("liquid"), 1, m=LIQUID)
    twin.join(tank, 2, exhaust, 2, m0=0.02)
    twin.join(exhaust, 1, liquefier, 2, m0=1.5, h0=80e3)
    returned = twin.join(liquefier, 2, main, 2, h0=95e3)
    twin.join(main, 2, c.Sink("vent"), 1, h0=310e3)
    twin.solve()
    return {
        "feed flow": feed.m.val_SI,
        "net power": -(first.P.val_SI + second.P.val_SI + turbine.P.val_SI),
        "turbine power": -turbine.P.val_SI,
        "liquefier duty": -liquefier.Q.val_SI,
        "return temperature": returned.T.val_SI,
    }
