"""Collins helium liquefier, two expanders and five exchangers, 5 g/s.

The expected figures come from a separate calculation on CoolProp.
"""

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


def build(guess):
    helium = Fluid("Helium")
    plant = Flowsheet("Collins liquefier")
    loop = Charge("loop", helium.stream(m=guess(0.1), P=guess(1.2e5), T=guess.temperature(300)))
    makeup = Source("makeup", helium.stream(m=guess(0.005), P="1.2 bar", T=300))
    hx1, hx2, hx3, hx4, hx5 = (
        HeatExchanger(f"hx{i}", effectiveness=0.98 if i == 1 else 0.95) for i in range(1, 6)
    )
    split1, split2 = Splitter("split1", fraction=0.4), Splitter("split2", fraction=0.55)
    join1, join2, suction, dewar = (
        Mixer("join1"),
        Mixer("join2"),
        Mixer("suction"),
        Separator("dewar"),
    )

    plant.connect(makeup, suction.inlet1)
    plant.chain(
        suction,
        loop,
        Compressor("low", P_out="4.2 bar", efficiency=0.75),
        Cooler("intercooler", T_out=300),
        Compressor("high", P_out="15 bar", efficiency=0.75),
        Cooler("aftercooler", T_out=300),
        hx1.hot,
        split1.inlet,
    )
    plant.chain(
        split1.outlet1, Turbine("expander1", P_out="1.2 bar", efficiency=0.75), join1.inlet2
    )
    plant.chain(split1.outlet2, hx2.hot, hx3.hot, split2.inlet)
    plant.chain(split2.outlet1, Turbine("expander2", P_out="1.2 bar", efficiency=0.7), join2.inlet2)
    plant.chain(split2.outlet2, hx4.hot, hx5.hot, Valve("jt", P_out="1.2 bar"), dewar.inlet)
    plant.connect(dewar.liquid, Sink("product"))
    plant.chain(dewar.vapour, hx5.cold, join2.inlet1)
    plant.chain(join2, hx4.cold, hx3.cold, join1.inlet1)
    plant.chain(join1, hx2.cold, hx1.cold, suction.inlet2)

    plant.link("makeup.m", to="product.inlet.m")
    plant.spec("product.inlet.m", 0.005, vary="loop.m")
    return plant


EXPECTED = {
    "loop.m": ("loop.m", 0.10464501, 0.0001),
    "net_power": ("net_power", -273527.33, 0.0001),
    "expander1.inlet.T": ("expander1.inlet.T", 85.198681, 0.0001),
    "expander2.inlet.T": ("expander2.inlet.T", 22.487623, 0.0001),
    "jt.inlet.T": ("jt.inlet.T", 6.9915768, 0.0001),
    "makeup.m": ("makeup.m", 0.005, 0.0001),
}
