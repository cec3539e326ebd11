"""Geothermal isobutane cycle, whose pinches are met by its pressures."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Condenser, HeatExchanger, Pump, Sink, Source, Turbine

C = 273.15


def build(guess, T_brine=C + 150, condenser_bounds=None):
    water = Fluid("Water")
    loop = Charge("loop", Fluid("IsoButane").stream(m=guess(60.0), T="30 degC", x=0))
    recuperator = HeatExchanger("recuperator", cold_end_approach=5)
    boiler, condenser = HeatExchanger("boiler", cold_superheat=3), Condenser("condenser")
    plant = Flowsheet("Geothermal ORC")
    plant.chain(
        loop,
        Pump("pump", P_out=guess(18e5), efficiency=0.75),
        recuperator.cold,
        boiler.cold,
        Turbine("turbine", P_out=guess(5e5), efficiency=0.85),
        recuperator.hot,
        condenser.hot,
        loop,
    )
    plant.chain(
        Source("brine", water.stream(m=100, P="15 bar", T=T_brine)), boiler.hot, Sink("reinjection")
    )
    plant.chain(
        Source("cooling_water", water.stream(m=guess(500.0), P="2 bar", T="15 degC")),
        condenser.cold,
        Sink("outfall"),
    )
    plant.spec("boiler.pinch", 5.0, vary="pump.P_out")
    plant.spec("reinjection.inlet.T", C + 75, vary="loop.m")
    plant.spec("condenser.pinch", 5.0, vary="turbine.P_out", bounds=condenser_bounds)
    plant.spec("outfall.inlet.T", C + 25, vary="cooling_water.m")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 81.67566, 2e-3),
    "pump.P_out": ("pump.P_out", 2192026.0, 2e-3),
    "turbine.P_out": ("turbine.P_out", 400737.2, 2e-3),
    "cooling_water.m": ("cooling_water.m", 654.9147, 2e-3),
    "net_power": ("net_power", 4358491.0, 2e-3),
}

MISTAKES = {
    # The brine would have to be warmed to 75 degC.
    "brine colder than its reinjection": lambda guess: build(guess, T_brine=C + 70),
    # Isobutane at 3 bar condenses at 20 degC, below the water's 25 degC.
    "condenser bounds too low": lambda guess: build(guess, condenser_bounds=(1e5, 3e5)),
}
