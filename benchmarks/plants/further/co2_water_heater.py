"""Transcritical CO2 heat pump water heater, with three exchangers given by UA."""

from functools import partial

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, Compressor, HeatExchanger, Sink, Source, Valve


def build(guess, evaporator_UA="4 kW/K", brine_flow=3):
    loop = Charge(
        "loop", Fluid("CO2").stream(m=guess(0.2), P=guess(35e5), T=guess.temperature(293))
    )
    gas_cooler = HeatExchanger("gas_cooler", UA="5 kW/K")
    ihx = HeatExchanger("ihx", UA=150)
    evaporator = HeatExchanger("evaporator", UA=evaporator_UA)
    water = Source("water", Fluid("Water").stream(m=guess(0.2), P="3 bar", T="12 degC"))
    brine = Source(
        "brine", Fluid("Ethylene glycol 30%").stream(m=brine_flow, P="2 bar", T="8 degC")
    )
    plant = Flowsheet("CO2 water heater")
    plant.chain(
        loop,
        Compressor("compressor", P_out="105 bar", efficiency=0.7),
        gas_cooler.hot,
        ihx.hot,
        Valve("valve", P_out=guess(35e5)),
        evaporator.cold,
        ihx.cold,
        loop,
    )
    plant.chain(water, gas_cooler.cold, Sink("tank"))
    plant.chain(brine, evaporator.hot, Sink("ground"))
    plant.spec("tank.inlet.T", "70 degC", vary="water.m")
    plant.spec("gas_cooler.duty", "50 kW", vary="loop.m")
    plant.spec("evaporator.cold_out.superheat", 5, vary="valve.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 0.1664654, 0.002),
    "valve.P_out": ("valve.P_out", 3203519, 0.002),
    "compressor.power": ("compressor.power", -12900.08, 0.002),
    "gas_cooler.hot_out.T": ("gas_cooler.hot_out.T", 286.0879, 0.0002),
}
MISTAKES = {
    "UA in kW/K as a plain number": partial(build, evaporator_UA=4),
    "brine flow a tenth": partial(build, brine_flow=0.3),
}
