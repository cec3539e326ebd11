"""Recompression CO2 cycle on a 100 MW reactor, with recuperators given by UA."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Splitter,
    Turbine,
)


def build(guess, flow_bounds=None, power=None):
    loop = Charge("loop", Fluid("CO2").stream(m=guess(400.0), P=200e5, T=800))
    htr = HeatExchanger("htr", UA=guess(6e6) if power else 6e6)
    ltr = HeatExchanger("ltr", UA=guess(4e6))
    split, join = Splitter("split", fraction=guess.fraction(0.7)), Mixer("join")
    plant = Flowsheet("Recompression cycle")
    plant.chain(loop, Turbine("turbine", P_out=77e5, efficiency=0.92), htr.hot, ltr.hot, split)
    plant.chain(
        split.outlet1,
        Cooler("cooler", T_out=305.15),
        Compressor("main", P_out=200e5, efficiency=0.89),
        ltr.cold,
        join.inlet1,
    )
    plant.chain(
        split.outlet2, Compressor("recompressor", P_out=200e5, efficiency=0.89), join.inlet2
    )
    plant.chain(join, htr.cold, Heater("reactor", duty=100e6), loop)
    plant.spec("reactor.outlet.T", 823.15, vary="loop.m", bounds=flow_bounds)
    plant.spec(lambda r: r["join.inlet1.T"] - r["join.inlet2.T"], 0.0, vary="split.fraction")
    plant.spec("ltr.pinch", 8.0, vary="ltr.UA")
    if power:
        plant.spec("net_power", power, vary="htr.UA")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 513.732, 0.005),
    "split.fraction": ("split.fraction", 0.596254, 0.005),
    "ltr.UA": ("ltr.UA", 6202600.0, 0.005),
    "net_power": ("net_power", 47422900.0, 0.005),
}
# A separate calculation has this root too, at an efficiency of 30 %.
OTHER = {"loop.m": ("loop.m", 629.7096, 0.005), "split": ("split.fraction", 0.3067898, 0.005)}

MISTAKES = {
    # It takes 514 kg/s, and less flow runs hotter.
    "flow bounds too narrow": lambda guess: build(guess, flow_bounds=(100.0, 420.0)),
    # Carnot gives 63 MW.
    "power beyond Carnot": lambda guess: build(guess, power=65e6),
}
