"""The three benchmark plants in TESPy, each built and solved from nothing.

They get the start values that TESPy needs in order to converge. Each returns the figures that
`speed.py` compares with ours.
"""

from itertools import pairwise

from tespy.components import (
    Compressor,
    CycleCloser,
    DiabaticCombustionChamber,
    HeatExchanger,
    Merge,
    Pump,
    SimpleHeatExchanger,
    Sink,
    Source,
    Splitter,
    Turbine,
)
from tespy.connections import Connection, Ref
from tespy.networks import Network


def link(*ends):
    """Connections along a row of (component, inlet number, outlet number)."""
    return [Connection(a[0], f"out{a[2]}", b[0], f"in{b[1]}") for a, b in pairwise(ends)]


def one(component):
    return component, 1, 1


def solve(network):
    network.solve("design", print_results=False)
    network.assert_convergence()


def rankine():
    closer, pump = CycleCloser("closer"), Pump("pump", eta_s=1)
    high, low = Turbine("high", eta_s=1), Turbine("low", eta_s=1)
    boiler, reheater, condenser = (SimpleHeatExchanger(name, pr=1) for name in ("b", "r", "c"))
    c = link(*map(one, (closer, boiler, high, reheater, low, condenser, pump, closer)))
    network = Network(iterinfo=False)
    network.add_conns(*c)
    # A fixed flow, scaled afterwards, spares TESPy the equations of a power network.
    c[1].set_attr(fluid={"water": 1}, p=80e5, T=753.15, m=1)
    c[3].set_attr(p=7e5, T=713.15)
    c[5].set_attr(p=8e3, x=0)
    solve(network)
    power = -(high.P.val + low.P.val + pump.P.val)
    return {"efficiency": power / (boiler.Q.val + reheater.Q.val), "loop.m": 100e6 / power}


def cgam():
    compressor, turbine = (
        Compressor("compressor", eta_s=0.86, pr=10),
        Turbine("turbine", eta_s=0.86),
    )
    preheater = HeatExchanger("preheater", pr1=0.97, pr2=0.95)
    burner = DiabaticCombustionChamber("burner", pr=0.95, eta=0.98)
    evaporator, economiser = (HeatExchanger(name, pr1=0.95**0.5, pr2=1) for name in ("ev", "ec"))
    gas = link(
        one(Source("air")),
        one(compressor),
        (preheater, 2, 2),
        *map(one, (burner, turbine, preheater, evaporator, economiser, Sink("stack"))),
    )
    (fuel,) = link(one(Source("fuel")), (burner, 2, 1))
    water = link(one(Source("water")), (economiser, 2, 2), (evaporator, 2, 2), one(Sink("steam")))
    network = Network(iterinfo=False)
    network.add_conns(*gas, fuel, *water)
    moles = {
        "N2": 0.7748 * 28.0134,
        "O2": 0.2059 * 31.9988,
        "CO2": 0.0003 * 44.0098,
        "H2O": 0.019 * 18.0153,
    }
    air = {name: mass / sum(moles.values()) for name, mass in moles.items()}
    gas[0].set_attr(fluid=air, p=1.013e5, T=298.15, m=91.03)
    gas[2].set_attr(T=850)
    gas[3].set_attr(T=1520)
    gas[-1].set_attr(p=1.013e5)
    fuel.set_attr(fluid={"CH4": 1}, p=12e5, T=298.15, m0=1.6)
    water[0].set_attr(fluid={"H2O": 1}, p=20e5, T=298.15, m=14)
    water[1].set_attr(td_bubble=15)
    water[2].set_attr(x=1)
    solve(network)
    power = -(turbine.P.val + compressor.P.val)
    return {"net_power": power, "fuel.m": fuel.m.val, "stack.inlet.T": gas[-1].T.val}


def sco2_recompression():
    closer, split, join = CycleCloser("closer"), Splitter("split"), Merge("join")
    main, second = Compressor("main", eta_s=0.85), Compressor("second", eta_s=0.85)
    turbine = Turbine("turbine", eta_s=0.9)
    hot, cold = HeatExchanger("hot", ttd_l=5), HeatExchanger("cold", ttd_l=5)
    heater, cooler = SimpleHeatExchanger("heater"), SimpleHeatExchanger("cooler")
    c = link(
        *map(one, (closer, heater, turbine, hot, cold, split, cooler, main)),
        (cold, 2, 2),
        one(join),
        (hot, 2, 2),
        one(closer),
    )
    bypass = link((split, 1, 2), one(second), (join, 2, 1))
    network = Network(iterinfo=False)
    network.add_conns(*c, *bypass)
    c[0].set_attr(fluid={"CO2": 1}, p=257e5, m=1000, h0=8.9e5)
    c[1].set_attr(p=250e5, T=873.15)
    c[2].set_attr(p=77.95e5)
    c[3].set_attr(p=76.94e5, h0=7.2e5)
    c[4].set_attr(p=75.15e5, h0=5.6e5)
    c[6].set_attr(p=75e5, T=308.15, m0=700)
    c[7].set_attr(p=258.4e5)
    c[8].set_attr(h0=6.7e5)
    bypass[1].set_attr(p=257.51e5, T=Ref(c[8], 1, 0), m0=300)
    solve(network)
    power = -(turbine.P.val * 0.99 * 0.99 + (main.P.val + second.P.val) / (0.97 * 0.98))
    return {"efficiency": power / heater.Q.val, "join.outlet.T": c[9].T.val}
