"""Methane liquefier with an expander and a recycle."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Compressor,
    Cooler,
    HeatExchanger,
    Mixer,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
    Valve,
)

C = 273.15


def build(guess, T_return=295.0, expander_bounds=None):
    feed = Source("feed", Fluid("Methane").stream(m=1, P="2 bar", T=300))
    suction, cold_mixer, tank = Mixer("suction"), Mixer("cold_mixer"), Separator("tank")
    warm, cold = HeatExchanger("warm_box", T_hot_out=250), HeatExchanger("cold_box", pinch=3)
    tee = Splitter("tee", fraction=guess.fraction(0.6))
    plant = Flowsheet("Methane liquefier")
    plant.chain(feed, suction.inlet1)
    plant.chain(
        suction,
        Compressor("first_stage", P_out="10 bar", efficiency=0.8),
        Cooler("intercooler", T_out=300),
        Compressor("second_stage", P_out="50 bar", efficiency=0.8),
        Cooler("aftercooler", T_out=300),
        warm.hot,
        tee,
    )
    plant.chain(tee.outlet1, Turbine("expander", P_out="2 bar", efficiency=0.78), cold_mixer.inlet1)
    plant.chain(tee.outlet2, cold.hot, Valve("jt_valve", P_out="2 bar"), tank.inlet)
    plant.chain(tank.liquid, Sink("lng"))
    plant.chain(tank.vapour, cold_mixer.inlet2)
    plant.chain(cold_mixer, cold.cold, warm.cold, suction.inlet2)
    plant.spec("warm_box.cold_out.T", T_return, vary="tee.fraction", bounds=expander_bounds)
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "tee.fraction": ("tee.fraction", 0.7697904, 2e-3),
    "first_stage.inlet.m": ("first_stage.inlet.m", 4.764905, 2e-3),
    "net_power": ("net_power", -2838237.0, 2e-3),
}

MISTAKES = {
    # The gas that warms it comes at 300 K.
    "return gas warmer than the aftercooler": lambda guess: build(guess, T_return=305.0),
    # A 3 K pinch with a return at 295 K needs a share of 0.77.
    "expander share bounded too low": lambda guess: build(guess, expander_bounds=(0.2, 0.65)),
}
