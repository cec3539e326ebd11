"""Transcritical CO2 water heater with an internal exchanger."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Compressor, HeatExchanger, Sink, Source, Valve


def build(guess, cooler_outlet=298.15, pressure_bounds=None):
    water = Fluid("Water")
    loop = Charge("loop", Fluid("CO2").stream(m=guess(0.5), P=35e5, T=285))
    cooler = HeatExchanger("gas_cooler", T_hot_out=cooler_outlet)
    internal = HeatExchanger("internal", effectiveness=0.6)
    evaporator = HeatExchanger("evaporator", x_cold_out=1)
    plant = Flowsheet("CO2 heat pump")
    plant.chain(
        loop,
        Compressor("compressor", P_out=guess(100e5), efficiency=0.72),
        cooler.hot,
        internal.hot,
        Valve("valve", P_out=guess(35e5)),
        evaporator.cold,
        internal.cold,
        loop,
    )
    plant.chain(
        Source("tap", water.stream(m=guess(0.5), P=3e5, T=288.15)), cooler.cold, Sink("tank")
    )
    plant.chain(Source("well", water.stream(m=5, P=2e5, T=285.15)), evaporator.hot, Sink("drain"))
    plant.spec("gas_cooler.duty", 100e3, vary="loop.m")
    plant.spec("tank.inlet.T", 343.15, vary="tap.m")
    plant.spec("gas_cooler.pinch", 5.0, vary="compressor.P_out", bounds=pressure_bounds)
    plant.spec("evaporator.pinch", 4.0, vary="valve.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 0.403543, 0.005),
    "compressor.P_out": ("compressor.P_out", 9774460.0, 0.005),
    "valve.P_out": ("valve.P_out", 3900720.0, 0.005),
    "tap.m": ("tap.m", 0.434749, 0.005),
    "net_power": ("net_power", -22795.2, 0.005),
}

MISTAKES = {
    # The cold end has 3 K, and the pinch asks for 5 K.
    "pinch larger than the cold end allows": lambda guess: build(guess, cooler_outlet=291.15),
    # The pinch takes 98 bar.
    "discharge pressure bounds too narrow": lambda guess: build(
        guess, pressure_bounds=(75e5, 88e5)
    ),
}
