"""Recuperated 4.6 MW gas turbine that heats district water."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Burner, Compressor, HeatExchanger, Sink, Source, Turbine


def build(guess, ratio_bounds=None, stack=373.15):
    air = Source("air", Gas(mole={"N2": 0.79, "O2": 0.21}).stream(m=guess(20.0), P=1e5, T=288.15))
    fuel = Source("fuel", Gas(mole={"CH4": 1}).stream(m=guess(0.25), P=30e5, T=298.15))
    compressor = Compressor("compressor", pressure_ratio=guess(6.0), efficiency=0.84)
    recuperator = HeatExchanger(
        "recuperator", UA=120e3, cold_pressure_loss=0.02, hot_pressure_loss=0.02
    )
    burner = Burner("burner", pressure_loss=0.04, complete=True)
    boiler = HeatExchanger("boiler", T_cold_out=363.15, hot_pressure_loss=0.01)
    plant = Flowsheet("Recuperated gas turbine")
    plant.chain(air, compressor, recuperator.cold, burner.air)
    plant.connect(fuel, burner.fuel)
    plant.chain(
        burner,
        Turbine("turbine", P_out=1.04e5, efficiency=0.87),
        recuperator.hot,
        boiler.hot,
        Sink("stack"),
    )
    plant.chain(
        Source("water", Fluid("Water").stream(m=guess(25.0), P=6e5, T=333.15)),
        boiler.cold,
        Sink("supply"),
    )
    plant.spec("burner.outlet.T", 1373.15, vary="fuel.m", bounds=(0.0, 1.0))
    plant.spec("net_power", 4.6e6, vary="air.m")
    plant.spec("turbine.outlet.T", 923.15, vary="compressor.pressure_ratio", bounds=ratio_bounds)
    plant.spec("stack.inlet.T", stack, vary="water.m")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "compressor.pressure_ratio": ("compressor.pressure_ratio", 7.91343, 0.005),
    "air.m": ("air.m", 16.7316, 0.005),
    "fuel.m": ("fuel.m", 0.20966, 0.005),
    "water.m": ("water.m", 34.99, 0.005),
}

MISTAKES = {
    # This fall in temperature takes a ratio of 7.9.
    "pressure ratio bounds too narrow": lambda guess: build(guess, ratio_bounds=(2.0, 6.5)),
    # The water enters at 333.15 K.
    "stack colder than return water": lambda guess: build(guess, stack=323.15),
}
