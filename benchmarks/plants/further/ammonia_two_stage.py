"""Two-stage ammonia plant with an open flash intercooler, 500 kW at -35 degC."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Condenser,
    Heater,
    Mixer,
    Separator,
    Sink,
    Source,
    Valve,
)


def build(guess, pressure_bounds=None, water_flow=30.0):
    low = 93042.0  # boils at -35 degC
    loop = Charge("loop", Fluid("Ammonia").stream(m=guess(0.5), P=low, T=243.15))
    mixer, tank = Mixer("mixer"), Separator("tank")
    condenser = Condenser("condenser", subcooling=2)
    middle = guess(3.5e5)
    plant = Flowsheet("Two-stage ammonia")
    plant.chain(loop, Compressor("booster", P_out=middle, efficiency=0.78), mixer.inlet1)
    plant.chain(mixer, tank.inlet)
    plant.chain(
        tank.vapour,
        Compressor("compressor", P_out=guess(14e5), efficiency=0.78),
        condenser.hot,
        Valve("high_valve", P_out=middle),
        mixer.inlet2,
    )
    plant.chain(tank.liquid, Valve("low_valve", P_out=low), Heater("evaporator", superheat=5), loop)
    plant.chain(
        Source("water", Fluid("Water").stream(m=water_flow, P=3e5, T=298.15)),
        condenser.cold,
        Sink("tower"),
    )
    plant.link("high_valve.P_out", to="booster.P_out")
    plant.spec("evaporator.heat", 500e3, vary="loop.m")
    plant.spec("condenser.pinch", 4.0, vary="compressor.P_out", bounds=pressure_bounds)
    plant.spec(
        lambda r: r["booster.outlet.T"] - r["compressor.outlet.T"], 0.0, vary="booster.P_out"
    )
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 0.406564, 0.005),
    "booster.P_out": ("booster.P_out", 420116.0, 0.005),
    "compressor.P_out": ("compressor.P_out", 1310730.0, 0.005),
    "compressor.outlet.m": ("compressor.outlet.m", 0.548815, 0.005),
    "net_power": ("net_power", -222206.0, 0.005),
    "low_valve.P_out": ("low_valve.P_out", 93042.0, 0.005),
}

MISTAKES = {
    # At 11 bar it condenses at 28 degC, and the water enters at 25 degC.
    "condensing pressure bounds too low": lambda guess: build(guess, pressure_bounds=(6e5, 11e5)),
    # It boils after 137 kW, above ammonia's critical temperature.
    "far too little cooling water": lambda guess: build(guess, water_flow=0.3),
}
