"""Heylandt nitrogen liquefier at 200 bar with two pinched exchangers, sized for its product."""

from functools import partial

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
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


def build(guess, product=0.5, tank_pressure="1.2 bar"):
    nitrogen = Fluid("Nitrogen")
    loop = Charge("loop", nitrogen.stream(m=guess(2), P="1.2 bar", T=guess.temperature(295)))
    make_up = Source("make_up", nitrogen.stream(m=guess(0.5), P="1.2 bar", T=300))
    tee, join, suction = Splitter("tee", fraction=0.55), Mixer("join"), Mixer("suction")
    warm, cold = HeatExchanger("warm", pinch=5), HeatExchanger("cold", pinch=3)
    tank = Separator("tank")
    stages = []
    for number, pressure in enumerate(["6.6 bar", "36 bar", "200 bar"], 1):
        stages.append(Compressor(f"stage{number}", P_out=pressure, efficiency=0.8))
        stages.append(Cooler(f"cooler{number}", T_out=300))

    plant = Flowsheet("Heylandt liquefier")
    plant.chain(loop, *stages, tee)
    plant.chain(tee.outlet1, Turbine("expander", P_out="1.2 bar", efficiency=0.75), join.inlet2)
    plant.chain(tee.outlet2, warm.hot, cold.hot, Valve("valve", P_out=tank_pressure), tank)
    plant.chain(tank.liquid, Sink("product"))
    plant.chain(tank.vapour, cold.cold, join.inlet1)
    plant.chain(join, warm.cold, suction.inlet1)
    plant.chain(make_up, suction.inlet2)
    plant.chain(suction, loop)
    plant.link("make_up.m", to="product.inlet.m")
    plant.spec("product.inlet.m", product, vary="loop.m", bounds=(0.2, 10))
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 2.021151, 0.001),
    "warm.hot_out.T": ("warm.hot_out.T", 129.6057, 0.0001),
    "cold.hot_out.T": ("cold.hot_out.T", 117.6102, 0.0001),
    "net_power": ("net_power", -1302253.0, 0.001),
}

MISTAKES = {
    "ten times the product": partial(build, product=5),
    "tank in kPa for bar": partial(build, tank_pressure="1.2 kPa"),
}
