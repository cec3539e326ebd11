"""25 MW sCO2 partial-cooling cycle, exchangers by UA.

The expected figures come from a separate calculation on CoolProp.
"""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Splitter,
    Turbine,
)


def build(guess):
    plant = Flowsheet("Partial cooling")
    loop = Charge(
        "loop", Fluid("CO2").stream(m=guess(200), P=guess(250e5), T=guess.temperature(900))
    )
    htr, ltr = HeatExchanger("htr", UA=1.2e6), HeatExchanger("ltr", UA=1.0e6)
    precooler = HeatExchanger("precooler", T_hot_out="35 degC")
    split, join = Splitter("split", fraction=guess.fraction(0.6)), Mixer("join")
    plant.chain(
        loop,
        Turbine("turbine", P_out="60 bar", efficiency=0.92),
        htr.hot,
        ltr.hot,
        precooler.hot,
        Compressor("precompressor", P_out="85 bar", efficiency=0.87),
        split.inlet,
    )
    plant.chain(
        split.outlet1,
        Cooler("intercooler", T_out="35 degC"),
        Compressor("main", P_out="250 bar", efficiency=0.87),
        ltr.cold,
        join.inlet1,
    )
    plant.chain(
        split.outlet2, Compressor("recompressor", P_out=guess(250e5), efficiency=0.87), join.inlet2
    )
    plant.chain(join, htr.cold, Heater("heater", T_out="650 degC"), loop)
    plant.chain(
        Source("water", Fluid("Water").stream(m=guess(150), P="3 bar", T="20 degC")),
        precooler.cold,
        Sink("outfall"),
    )

    plant.link("recompressor.P_out", to="ltr.cold_out.P")
    plant.spec("net_power", "25 MW", vary="loop.m")
    plant.spec("ltr.cold_out.T", "recompressor.outlet.T", vary="split.fraction")
    plant.spec("precooler.UA", 5e5, vary="water.m")
    return plant


EXPECTED = {
    "loop.m": ("loop.m", 165.84803, 0.0001),
    "split.fraction": ("split.fraction", 0.59005318, 0.0001),
    "efficiency": ("efficiency", 0.48347522, 0.0001),
    "heater.inlet.T": ("heater.inlet.T", 674.46124, 0.0001),
    "water.m": ("water.m", 132.39787, 0.0001),
}
