"""Propane heat pump on a borehole's brine loop, with both pressures found from UA."""

from functools import partial

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Heater,
    HeatExchanger,
    Pump,
    Sink,
    Source,
    Valve,
)


def build(guess, supply="35 degC", condenser_UA="2.5 kW/K"):
    loop = Charge("loop", Fluid("Propane").stream(m=guess(0.03), P=guess(4e5), x=1))
    compressor = Compressor("compressor", P_out=guess(14e5), efficiency=0.7)
    condenser = HeatExchanger("condenser", hot_subcooling=3)
    suction = HeatExchanger("suction", hot_end_approach=15)
    valve = Valve("valve", P_out=guess(4e5))
    evaporator = HeatExchanger("evaporator", cold_superheat=4)
    glycol = Fluid("Ethylene glycol 25%")
    brine = Charge("brine", glycol.stream(m=0.7, P="1.5 bar", T="5 degC"))
    pump = Pump("pump", P_out="3 bar", efficiency=0.5)
    borehole = Heater("borehole", T_out=guess.temperature(278.15), P_out="1.5 bar")
    water = Source("water", Fluid("Water").stream(m=guess(0.5), P="2 bar", T="30 degC"))

    def ground_balance(result):
        mean = (result["borehole.inlet.T"] + result["borehole.outlet.T"]) / 2
        return result["borehole.heat"] / 1200 - (283.15 - mean)

    plant = Flowsheet("Ground-source heat pump")
    plant.chain(loop, compressor, condenser.hot, suction.hot, valve, evaporator.cold)
    plant.chain(evaporator.cold, suction.cold, loop)
    plant.chain(brine, pump, evaporator.hot, borehole, brine)
    plant.chain(water, condenser.cold, Sink("floor"))
    plant.spec("condenser.duty", "12 kW", vary="loop.m")
    plant.spec("floor.inlet.T", supply, vary="water.m")
    plant.spec("condenser.UA", condenser_UA, vary="compressor.P_out")
    plant.spec("evaporator.UA", "1.8 kW/K", vary="valve.P_out")
    plant.spec(ground_balance, 0, vary="borehole.T_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "valve.outlet.P": ("valve.outlet.P", 427637.8, 0.001),
    "compressor.outlet.P": ("compressor.outlet.P", 1262389.0, 0.001),
    "compressor.power": ("compressor.power", -2418.672, 0.001),
    "borehole.outlet.T": ("borehole.outlet.T", 277.1303, 0.0001),
    "water.m": ("water.m", 0.5742712, 0.001),
}

MISTAKES = {
    "supply colder than the return": partial(build, supply="25 degC"),
    "UA in kW/K typed as a plain number": partial(build, condenser_UA=2.5),
}
