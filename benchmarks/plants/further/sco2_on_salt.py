"""Partial-cooling CO2 cycle on molten salt, with recuperators given by effectiveness."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Splitter,
    Turbine,
)


def build(guess, salt_T=838.15, salt_return=None):
    loop = Charge("loop", Fluid("CO2").stream(m=guess(500.0), P=250e5, T=823.15))
    htr, ltr = HeatExchanger("htr", effectiveness=0.95), HeatExchanger("ltr", effectiveness=0.95)
    heater = HeatExchanger("heater", T_cold_out=823.15)
    split, join = Splitter("split", fraction=guess.fraction(0.6)), Mixer("join")
    plant = Flowsheet("Partial cooling")
    plant.chain(
        loop,
        Turbine("turbine", P_out=60e5, efficiency=0.91),
        htr.hot,
        ltr.hot,
        Cooler("precooler", T_out=313.15),
        Compressor("precompressor", P_out=90e5, efficiency=0.87),
        split,
    )
    plant.chain(
        split.outlet1,
        Cooler("cooler", T_out=313.15),
        Compressor("main", P_out=250e5, efficiency=0.87),
        ltr.cold,
        join.inlet1,
    )
    plant.chain(
        split.outlet2, Compressor("recompressor", P_out=250e5, efficiency=0.87), join.inlet2
    )
    plant.chain(join, htr.cold, heater.cold, loop)
    plant.chain(
        Source("salt", Fluid("SolarSalt").stream(m=guess(300.0), P=2e5, T=salt_T)),
        heater.hot,
        Sink("cold_tank"),
    )
    plant.spec("net_power", 50e6, vary="loop.m")
    plant.spec(lambda r: r["join.inlet1.T"] - r["join.inlet2.T"], 0.0, vary="split.fraction")
    if salt_return:
        plant.spec("cold_tank.inlet.T", salt_return, vary="salt.m")
    else:
        plant.spec("heater.cold_end_approach", 15.0, vary="salt.m")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 422.539, 0.005),
    "split.fraction": ("split.fraction", 0.629006, 0.005),
    "salt.m": ("salt.m", 347.301, 0.005),
    "heater.duty": ("heater.duty", 114443000.0, 0.005),
}

MISTAKES = {
    # The CO2 must reach 823.15 K.
    "salt colder than turbine inlet": lambda guess: build(guess, salt_T=813.15),
    # The CO2 enters the heater at 607 K.
    "salt return below CO2 inlet": lambda guess: build(guess, salt_return=563.15),
}
