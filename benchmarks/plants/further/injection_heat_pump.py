"""Propane heat pump on ground water, with an economiser and vapour injection."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Condenser,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Splitter,
    Valve,
)

C = 273.15


def build(guess, P_middle=10e5, m_source=10.0):
    water = Fluid("Water")
    loop = Charge("loop", Fluid("Propane").stream(m=guess(1.3), T="60 degC", x=0))
    tee, port = Splitter("tee", fraction=guess.fraction(0.15)), Mixer("port")
    economiser = HeatExchanger("economiser", cold_end_approach=5)
    evaporator, condenser = (
        HeatExchanger("evaporator", cold_superheat=5),
        Condenser("condenser", subcooling=3),
    )
    plant = Flowsheet("Vapour-injection heat pump")
    plant.chain(loop, tee)
    plant.chain(tee.outlet1, Valve("injection_valve", P_out=P_middle), economiser.cold, port.inlet2)
    plant.chain(
        tee.outlet2,
        economiser.hot,
        Valve("main_valve", P_out=guess(4.5e5)),
        evaporator.cold,
        Compressor("low_stage", P_out=P_middle, efficiency=0.72),
        port.inlet1,
    )
    plant.chain(
        port, Compressor("high_stage", P_out=guess(24e5), efficiency=0.72), condenser.hot, loop
    )
    plant.chain(
        Source("return_water", water.stream(m=4, P="3 bar", T="40 degC")),
        condenser.cold,
        Sink("supply"),
    )
    plant.chain(
        Source("well", water.stream(m=m_source, P="2 bar", T="12 degC")),
        evaporator.hot,
        Sink("soakaway"),
    )
    plant.spec("supply.inlet.T", C + 60, vary="loop.m")
    plant.spec("economiser.cold_out.superheat", 5.0, vary="tee.fraction")
    plant.spec("condenser.pinch", 3.0, vary="high_stage.P_out")
    plant.spec("evaporator.pinch", 3.0, vary="main_valve.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 1.045954, 2e-3),
    "tee.fraction": ("tee.fraction", 0.224307, 2e-3),
    "high_stage.P_out": ("high_stage.P_out", 2110424.0, 2e-3),
    "main_valve.P_out": ("main_valve.P_out", 521607.0, 2e-3),
    "net_power": ("net_power", -88594.69, 2e-3),
}

MISTAKES = {
    # About 240 kW are needed, and 2 kg/s give 100 kW before they freeze.
    "too little ground water": lambda guess: build(guess, m_source=2.0),
    # A 3 K pinch needs about 21 bar in the condenser.
    "injection pressure above condensing": lambda guess: build(guess, P_middle=25e5),
}
