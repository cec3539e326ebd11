"""10 MW recompression cycle with recuperators of given UA. Its split has two solutions."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Splitter,
    Turbine,
)

C = 273.15


def build(guess, flow_bounds=None, T_turbine=C + 600):
    loop = Charge("loop", Fluid("CO2").stream(m=guess(110.0), P="250 bar", T=T_turbine))
    htr, ltr = HeatExchanger("htr", UA=0.8e6), HeatExchanger("ltr", UA=1.0e6)
    tee, join = Splitter("tee", fraction=guess.fraction(0.25)), Mixer("join")
    plant = Flowsheet("Recompression cycle")
    plant.chain(loop, Turbine("turbine", P_out="80 bar", efficiency=0.9), htr.hot, ltr.hot, tee)
    plant.chain(
        tee.outlet1, Compressor("recompressor", P_out="250 bar", efficiency=0.85), join.inlet2
    )
    plant.chain(
        tee.outlet2,
        Cooler("cooler", T_out="33 degC"),
        Compressor("compressor", P_out="250 bar", efficiency=0.85),
        ltr.cold,
        join.inlet1,
    )
    plant.chain(join, htr.cold, Heater("heater", T_out=T_turbine), loop)
    plant.spec("net_power", 10e6, vary="loop.m", bounds=flow_bounds)
    plant.spec(
        lambda result: result["ltr.cold_out.T"] - result["recompressor.outlet.T"],
        0.0,
        vary="tee.fraction",
    )
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 89.35107, 2e-3),
    "tee.fraction": ("tee.fraction", 0.3320572, 2e-3),
    "efficiency": ("efficiency", 0.4765551, 2e-3),
}
# A separate calculation has this root too, at an efficiency of 21 %.
OTHER = {"loop.m": ("loop.m", 272.2235, 2e-3), "tee.fraction": ("tee.fraction", 0.6898497, 2e-3)}

MISTAKES = {
    # The turbine gives 160 kJ/kg, so 50 kg/s cannot make 10 MW.
    "flow bounded too low": lambda guess: build(guess, flow_bounds=(10.0, 50.0)),
    # The compressor delivers at 72 degC, above the heater's outlet.
    "source too cold": lambda guess: build(guess, T_turbine=C + 60),
}
