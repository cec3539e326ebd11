"""Neon reverse Brayton refrigerator, 10 kW between 64 and 70 K."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Compressor, Cooler, Heater, HeatExchanger, Turbine


def build(guess, supply=64.0, back=70.0, UA=80e3):
    loop = Charge("loop", Fluid("Neon").stream(m=guess(1.0), P=5e5, T=295))
    recuperator = HeatExchanger(
        "recuperator", UA=UA, hot_pressure_loss=0.01, cold_pressure_loss=0.02
    )
    plant = Flowsheet("Reverse Brayton")
    plant.chain(
        loop,
        Compressor("compressor", P_out=guess(12e5), efficiency=0.78),
        Cooler("aftercooler", T_out=300),
        recuperator.hot,
        Turbine("expander", P_out=5e5 / 0.98, efficiency=0.82),
        Heater("load", duty=10e3),
        recuperator.cold,
        loop,
    )
    plant.spec("expander.outlet.T", supply, vary="compressor.P_out", bounds=(6e5, 30e5))
    plant.spec("load.outlet.T", back, vary="loop.m")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 1.55015, 0.005),
    "compressor.P_out": ("compressor.P_out", 839525.0, 0.005),
    "net_power": ("net_power", -122756.0, 0.005),
}

MISTAKES = {
    # A load cannot cool the gas.
    "supply and return swapped": lambda guess: build(guess, supply=70.0, back=64.0),
    # With no recuperation, 30 bar reaches only about 175 K.
    "UA in kW/K read as W/K": lambda guess: build(guess, UA=80.0),
}
