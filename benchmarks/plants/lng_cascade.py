"""Propane / ethylene / methane cascade that makes 10 kg/s of LNG.

The expected figures come from a separate calculation on CoolProp.
"""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Splitter,
    Valve,
)


def build(guess):
    plant = Flowsheet("LNG cascade")

    def charge(name, fluid, m):
        return Charge(
            name, Fluid(fluid).stream(m=guess(m), P=guess(1.5e5), T=guess.temperature(290))
        )

    precooler = HeatExchanger("precooler", T_hot_out="-33 degC")
    liquefier = HeatExchanger("liquefier", T_hot_out="-92 degC")
    subcooler = HeatExchanger("subcooler", T_hot_out="-152 degC")
    c2_condenser = HeatExchanger("c2_condenser", x_hot_out=0)
    c1_condenser = HeatExchanger("c1_condenser", x_hot_out=0)
    suction = HeatExchanger("suction", hot_end_approach=40)

    tank = Separator("tank")
    feed = Source("feed", Fluid("Methane").stream(m=guess(10), P="55 bar", T="25 degC"))
    plant.chain(
        feed,
        precooler.hot,
        liquefier.hot,
        subcooler.hot,
        Valve("letdown", P_out="1.1 bar"),
        tank.inlet,
    )
    plant.connect(tank.liquid, Sink("lng"))
    plant.connect(tank.vapour, Sink("flash_gas"))

    c3, c3_split, c3_mix = (
        charge("c3", "Propane", 50),
        Splitter("c3_split", fraction=guess.fraction(0.3)),
        Mixer("c3_mix"),
    )
    plant.chain(
        c3,
        Compressor("c3_compressor", P_out="13 bar", efficiency=0.8),
        Cooler("c3_condenser", subcooling=3),
        Valve("c3_valve", P_out="1.2 bar"),
        c3_split.inlet,
    )
    plant.chain(c3_split.outlet1, precooler.cold, c3_mix.inlet1)
    plant.chain(c3_split.outlet2, c2_condenser.cold, c3_mix.inlet2)
    plant.connect(c3_mix, c3)

    c2, c2_split, c2_mix = (
        charge("c2", "Ethylene", 25),
        Splitter("c2_split", fraction=guess.fraction(0.5)),
        Mixer("c2_mix"),
    )
    plant.chain(
        c2,
        Compressor("c2_compressor", P_out=guess(18e5), efficiency=0.8),
        Cooler("c2_cooler", T_out="35 degC"),
        c2_condenser.hot,
        Valve("c2_valve", P_out="1.3 bar"),
        c2_split.inlet,
    )
    plant.chain(c2_split.outlet1, liquefier.cold, c2_mix.inlet1)
    plant.chain(c2_split.outlet2, c1_condenser.cold, c2_mix.inlet2)
    plant.connect(c2_mix, c2)

    c1 = charge("c1", "Methane", 10)
    plant.chain(
        c1,
        Compressor("c1_low", P_out=guess(7e5), efficiency=0.8),
        Cooler("c1_intercooler", T_out="35 degC"),
        Compressor("c1_high", P_out=guess(30e5), efficiency=0.8),
        Cooler("c1_cooler", T_out="35 degC"),
        suction.hot,
        c1_condenser.hot,
        Valve("c1_valve", P_out="1.5 bar"),
        subcooler.cold,
        suction.cold,
        c1,
    )
    plant.link("c1_low.P_out", to=lambda r: (r["c1_valve.P_out"] * r["c1_high.P_out"]) ** 0.5)

    plant.spec("lng.inlet.m", 10, vary="feed.m")
    plant.spec("precooler.cold_superheat", 3, vary="c3_split.fraction")
    plant.spec("c2_condenser.cold_superheat", 3, vary="c3.m")
    plant.spec("c2_condenser.pinch", 4, vary="c2_compressor.P_out")
    plant.spec("liquefier.cold_superheat", 3, vary="c2_split.fraction")
    plant.spec("c1_condenser.cold_superheat", 3, vary="c2.m")
    plant.spec("c1_condenser.pinch", 4, vary="c1_high.P_out")
    plant.spec("subcooler.cold_out.x", 1, vary="c1.m")
    return plant


EXPECTED = {
    "net_power": ("net_power", -20263734.0, 0.0001),
    "feed.m": ("feed.m", 10.787914, 0.0001),
    "c3.m": ("c3.m", 55.129863, 0.0001),
    "c2.m": ("c2.m", 24.906823, 0.0001),
    "c1.m": ("c1.m", 10.44216, 0.0001),
    "c2_compressor.P_out": ("c2_compressor.P_out", 1720540.6, 0.0001),
    "c1_high.P_out": ("c1_high.P_out", 3046359.0, 0.0001),
    "c1_low.outlet.P": ("c1_low.outlet.P", 675983.62, 0.0001),
}
