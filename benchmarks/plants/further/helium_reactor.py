"""Intercooled, recuperated helium cycle on a 600 MW reactor."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Sink,
    Source,
    Turbine,
)


def build(guess, reactor_inlet=763.15, suction=301.15):
    loop = Charge("loop", Fluid("Helium").stream(m=guess(250.0), P=25e5, T=300))
    recuperator = HeatExchanger(
        "recuperator", UA=guess(15e6), hot_pressure_loss=0.01, cold_pressure_loss=0.01
    )
    precooler = HeatExchanger("precooler", UA=9e6)
    plant = Flowsheet("Helium reactor")
    plant.chain(
        loop,
        Compressor("lpc", P_out=guess(40e5), efficiency=0.88),
        Cooler("intercooler", T_out=303.15, pressure_loss=0.01),
        Compressor("hpc", P_out=70e5, efficiency=0.88),
        recuperator.cold,
        Heater("reactor", duty=600e6, pressure_loss=0.02),
        Turbine("turbine", P_out=25e5 / 0.99, efficiency=0.92),
        recuperator.hot,
        precooler.hot,
        loop,
    )
    plant.chain(
        Source("water", Fluid("Water").stream(m=guess(1000.0), P=5e5, T=293.15)),
        precooler.cold,
        Sink("outfall"),
    )
    plant.spec("reactor.outlet.T", 1123.15, vary="loop.m")
    plant.spec("reactor.inlet.T", reactor_inlet, vary="recuperator.UA")
    plant.spec("lpc.inlet.T", suction, vary="water.m")
    plant.spec(lambda r: r["lpc.power"] / r["hpc.power"], 1.0, vary="lpc.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 321.225, 0.005),
    "lpc.P_out": ("lpc.P_out", 4219490.0, 0.005),
    "water.m": ("water.m", 561.201, 0.005),
    "net_power": ("net_power", 296939000.0, 0.005),
    "recuperator.UA": ("recuperator.UA", 27823300.0, 0.005),
}

MISTAKES = {
    # The exhaust is at 786 K.
    "reactor inlet above turbine exhaust": lambda guess: build(guess, reactor_inlet=863.15),
    # The water enters at 293.15 K.
    "suction colder than cooling water": lambda guess: build(guess, suction=291.15),
}
