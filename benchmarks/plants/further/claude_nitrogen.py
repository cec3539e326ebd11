"""Claude liquefier that makes 0.5 kg/s of nitrogen."""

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


def build(guess, flow_bounds=None, power=None):
    nitrogen = Fluid("Nitrogen")
    loop = Charge("loop", nitrogen.stream(m=guess(4.0), P=1.2e5, T=300))
    make_up = Source("make_up", nitrogen.stream(m=guess(0.5), P=1.2e5, T=300))
    hx1, hx2 = HeatExchanger("hx1", T_hot_out=180), HeatExchanger("hx2", pinch=10)
    hx3 = HeatExchanger("hx3", effectiveness=0.9)
    split, join, suction = (
        Splitter("split", fraction=guess.fraction(0.7)),
        Mixer("join"),
        Mixer("suction"),
    )
    tank = Separator("tank")
    plant = Flowsheet("Claude liquefier")
    plant.chain(
        loop,
        Compressor("c1", P_out=4e5, efficiency=0.8),
        Cooler("k1", T_out=300),
        Compressor("c2", P_out=13e5, efficiency=0.8),
        Cooler("k2", T_out=300),
        Compressor("c3", P_out=guess(40e5) if power else 40e5, efficiency=0.8),
        Cooler("k3", T_out=300),
        hx1.hot,
        split,
    )
    plant.chain(split.outlet1, Turbine("expander", P_out=1.2e5, efficiency=0.78), join.inlet1)
    plant.chain(split.outlet2, hx2.hot, hx3.hot, Valve("valve", P_out=1.2e5), tank.inlet)
    plant.connect(tank.liquid, Sink("product"))
    plant.chain(tank.vapour, hx3.cold, join.inlet2)
    plant.chain(join, hx2.cold, hx1.cold, suction.inlet1)
    plant.connect(make_up, suction.inlet2)
    plant.chain(suction, loop)
    plant.link("make_up.m", to="product.inlet.m")
    plant.spec("product.inlet.m", 0.5, vary="loop.m", bounds=flow_bounds)
    plant.spec("hx1.pinch", 5.0, vary="split.fraction")
    if power:
        plant.spec("net_power", -power, vary="c3.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "loop.m": ("loop.m", 3.09307, 0.005),
    "split.fraction": ("split.fraction", 0.81328, 0.005),
    "hx2.duty": ("hx2.duty", 145773.0, 0.005),
    "valve.inlet.T": ("valve.inlet.T", 90.5149, 0.005),
    "expander.power": ("expander.power", 203191.0, 0.005),
}

MISTAKES = {
    # The first law keeps the yield near or below 20 %.
    "compressor too small": lambda guess: build(guess, flow_bounds=(0.5, 2.0)),
    # The reversible work is about 375 kW.
    "power below the least work of liquefaction": lambda guess: build(guess, power=300e3),
}
