"""Recuperated geothermal isobutane cycle, whose pinches are met by its pressures."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Condenser, HeatExchanger, Pump, Sink, Source, Turbine


def build(guess, reinjection=348.15, power=None):
    water = Fluid("Water")
    loop = Charge("loop", Fluid("Isobutane").stream(m=guess(60.0), P=4e5, x=0))
    recuperator, condenser = HeatExchanger("recuperator", effectiveness=0.7), Condenser("condenser")
    boiler = HeatExchanger("boiler", cold_superheat=guess(5.0) if power else 5)
    plant = Flowsheet("Recuperated ORC")
    plant.chain(
        loop,
        Pump("pump", P_out=guess(22e5), efficiency=0.75),
        recuperator.cold,
        boiler.cold,
        Turbine("turbine", P_out=guess(4.5e5), efficiency=0.85),
        recuperator.hot,
        condenser.hot,
        loop,
    )
    plant.chain(Source("brine", water.stream(m=100, P=15e5, T=423.15)), boiler.hot, Sink("well"))
    plant.chain(
        Source("water", water.stream(m=guess(500.0), P=3e5, T=288.15)),
        condenser.cold,
        Sink("river"),
    )
    plant.spec("boiler.pinch", 8.0, vary="pump.P_out")
    plant.spec("well.inlet.T", reinjection, vary="loop.m")
    plant.spec("condenser.pinch", 5.0, vary="turbine.P_out")
    plant.spec("river.inlet.T", 298.15, vary="water.m")
    if power:
        plant.spec("net_power", power, vary="boiler.cold_superheat")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 81.8923, 0.005),
    "pump.P_out": ("pump.P_out", 1900640.0, 0.005),
    "turbine.P_out": ("turbine.P_out", 400080.0, 0.005),
    "water.m": ("water.m", 660.812, 0.005),
    "net_power": ("net_power", 4113830.0, 0.005),
}

MISTAKES = {
    # The river's 15 degC and two pinches give 28 degC at least.
    "reinjection too cold": lambda guess: build(guess, reinjection=298.15),
    # The brine gives up 7.9 MW of exergy.
    "power beyond the brine's exergy": lambda guess: build(guess, power=9e6),
}
