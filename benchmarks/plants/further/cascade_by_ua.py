"""200 kW CO2/ammonia cascade, whose two condensing pressures follow from the exchangers' UA."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Condenser,
    Heater,
    HeatExchanger,
    Sink,
    Source,
    Valve,
)

C = 273.15


def build(guess, UA_cascade=40e3, ammonia_bounds=None):
    co2 = Charge("co2", Fluid("CO2").stream(m=guess(1.0), P="10 bar", x=1))
    nh3 = Charge("nh3", Fluid("Ammonia").stream(m=guess(0.3), P="2.6 bar", x=1))
    cascade, condenser = HeatExchanger("cascade", x_hot_out=0), Condenser("condenser")
    plant = Flowsheet("Cascade")
    plant.chain(
        co2,
        Compressor("co2_compressor", P_out=guess(32e5), efficiency=0.72),
        cascade.hot,
        Valve("co2_valve", P_out="10 bar"),
        Heater("freezer", superheat=5),
        co2,
    )
    plant.chain(
        nh3,
        Compressor("nh3_compressor", P_out=guess(15e5), efficiency=0.75),
        condenser.hot,
        Valve("nh3_valve", P_out="2.6 bar"),
        cascade.cold,
        nh3,
    )
    plant.chain(
        Source("water", Fluid("Water").stream(m=14, P="2 bar", T="25 degC")),
        condenser.cold,
        Sink("tower"),
    )
    plant.spec("freezer.heat", 200e3, vary="co2.m")
    plant.spec("cascade.cold_out.superheat", 4.0, vary="nh3.m")
    plant.spec("cascade.UA", UA_cascade, vary="co2_compressor.P_out")
    plant.spec("condenser.UA", 40e3, vary="nh3_compressor.P_out", bounds=ammonia_bounds)
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "co2.m": ("co2.m", 0.7747651, 2e-3),
    "nh3.m": ("nh3.m", 0.2286169, 2e-3),
    "co2_compressor.P_out": ("co2_compressor.P_out", 2842745.0, 2e-3),
    "nh3_compressor.P_out": ("nh3_compressor.P_out", 1320429.0, 2e-3),
    "net_power": ("net_power", -123930.2, 2e-3),
}

MISTAKES = {
    # 250 kW through 40 W/K would need 6000 K.
    "UA in kW/K taken as W/K": lambda guess: build(guess, UA_cascade=40.0),
    # 40 kW/K needs 13.2 bar.
    "ammonia pressure bounded too low": lambda guess: build(guess, ammonia_bounds=(8e5, 12e5)),
}
