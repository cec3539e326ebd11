"""A partial-cooling cycle of supercritical CO2 with reheat, with recuperators of given pinch.

The turbines expand from 250 to 55 bar, with reheat to 600 °C at 130 bar. After the two
recuperators, all of the CO2 is cooled and precompressed to 85 bar. A recompressor then takes 40 %
of it, and the rest is cooled again for the main compressor. The hot recuperator has a pinch of 12 K
and the cold one a pinch of 8 K. The flow is that which takes up 50 MW of heat.

The design data were chosen for this plant, and the expected figures come from its TESPy twin.
"""

from _twin import Twin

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

P_LOW, P_MIDDLE, P_REHEAT, P_HIGH = 55e5, 85e5, 130e5, 250e5
T_LOW, T_HIGH = 308.15, 873.15
PINCH_HOT, PINCH_COLD, RECOMPRESSED, HEAT = 12, 8, 0.4, 50e6

EXPECTED = {
    "net power": ("net_power", 24_697_000, 0.003),
    "total flow": ("loop.m", 159.8, 0.003),
    "hot recuperator duty": ("hot_recuperator.duty", 56_391_000, 0.003),
    "cold recuperator duty": ("cold_recuperator.duty", 18_260_000, 0.003),
    "heater inlet temperature": ("heater.inlet.T", 705.34, 0.003),
}


def build(guess):
    loop = Charge("loop", Fluid("CO2").stream(m=guess(200), P=P_LOW, T=guess.temperature(310)))
    hot = HeatExchanger("hot_recuperator", pinch=PINCH_HOT)
    cold = HeatExchanger("cold_recuperator", pinch=PINCH_COLD)
    divide, join = Splitter("divide", fraction=RECOMPRESSED), Mixer("join")

    plant = Flowsheet("Partial-cooling cycle by pinch")
    plant.chain(loop, Compressor("precompressor", P_out=P_MIDDLE, efficiency=0.87), divide.inlet)
    plant.chain(
        divide.outlet1, Compressor("recompressor", P_out=P_HIGH, efficiency=0.87), join.inlet1
    )
    plant.chain(
        divide.outlet2,
        Cooler("intercooler", T_out=T_LOW),
        Compressor("main_compressor", P_out=P_HIGH, efficiency=0.87),
        cold.cold,
        join.inlet2,
    )
    plant.chain(
        join.outlet,
        hot.cold,
        Heater("heater", T_out=T_HIGH),
        Turbine("high_turbine", P_out=P_REHEAT, efficiency=0.91),
        Heater("reheater", T_out=T_HIGH),
        Turbine("low_turbine", P_out=P_LOW, efficiency=0.92),
        hot.hot,
        cold.hot,
        Cooler("precooler", T_out=T_LOW),
        loop,
    )

    plant.spec("heat_input", HEAT, vary="loop.m")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    loop, divide, join = c.CycleCloser("loop"), c.Splitter("divide"), c.Merge("join")
    precompressor, recompressor, main = (
        c.Compressor(name, eta_s=0.87) for name in ("precompressor", "recompressor", "main")
    )
    high, low = c.Turbine("high turbine", eta_s=0.91), c.Turbine("low turbine", eta_s=0.92)
    heater, reheater, precooler, intercooler = (
        c.SimpleHeatExchanger(name, pr=1)
        for name in ("heater", "reheater", "precooler", "intercooler")
    )
    hot = c.SectionedHeatExchanger("hot recuperator", td_pinch=PINCH_HOT, pr1=1, pr2=1)
    cold = c.SectionedHeatExchanger("cold recuperator", td_pinch=PINCH_COLD, pr1=1, pr2=1)

    # No state depends on the flow, so 1 kg/s is solved and then scaled to the heat input.
    twin.join(loop, 1, precompressor, 1, fluid={"CO2": 1}, m=1, p=P_LOW, T=T_LOW)
    twin.join(precompressor, 1, divide, 1, p=P_MIDDLE, T0=345)
    twin.join(divide, 1, recompressor, 1, m=RECOMPRESSED, T0=345)
    twin.join(recompressor, 1, join, 1, T0=440)
    twin.join(divide, 2, intercooler, 1, T0=345)
    twin.join(intercooler, 1, main, 1, T=T_LOW)
    twin.join(main, 1, cold, 2, p=P_HIGH, T0=340)
    twin.join(cold, 2, join, 2, T0=430)
    twin.join(join, 1, hot, 2, T0=435)
    preheated = twin.join(hot, 2, heater, 1, T0=700)
    twin.join(heater, 1, high, 1, T=T_HIGH)
    twin.join(high, 1, reheater, 1, p=P_REHEAT, T0=790)
    twin.join(reheater, 1, low, 1, T=T_HIGH)
    twin.join(low, 1, hot, 1, T0=770)
    twin.join(hot, 1, cold, 1, T0=450)
    twin.join(cold, 1, precooler, 1, T0=350)
    twin.join(precooler, 1, loop, 1)
    twin.solve()

    flow = HEAT / (heater.Q.val_SI + reheater.Q.val_SI)
    machines = precompressor, recompressor, main, high, low
    return {
        "net power": -flow * sum(machine.P.val_SI for machine in machines),
        "total flow": flow,
        "hot recuperator duty": -flow * hot.Q.val_SI,
        "cold recuperator duty": -flow * cold.Q.val_SI,
        "heater inlet temperature": preheated.T.val_SI,
    }
