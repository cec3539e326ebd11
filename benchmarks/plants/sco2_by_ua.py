"""A 10 MW recompression cycle of supercritical CO2, with recuperators of given UA.

The main compressor takes CO2 at 78 bar and 33 °C and delivers it at 250 bar, and the turbine's
inlet is at 650 °C. Every exchanger loses 1 % of the pressure on each side. The recompressor takes
the share at which its delivery is as hot as the stream that it joins, and the net power sets the
flow.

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

P_LOW, P_HIGH, LOSS = 78e5, 250e5, 0.01
P_EXHAUST = P_LOW / (1 - LOSS) ** 3
T_LOW, T_HIGH = 306.15, 923.15
UA_HOT, UA_COLD, POWER = 1.1e6, 1.3e6, 10e6

EXPECTED = {
    "heat input": ("heater.heat", 20_264_000, 0.003),
    "total flow": ("loop.m", 87.493, 0.003),
    "recompressed flow": ("divide.outlet1.m", 29.582, 0.003),
    "hot recuperator duty": ("hot_recuperator.duty", 30_585_000, 0.003),
    "cooler inlet temperature": ("cooler.inlet.T", 354.79, 0.003),
}


def build(guess):
    loop = Charge(
        "loop", Fluid("CO2").stream(m=guess(100), P=guess(250e5), T=guess.temperature(900))
    )
    losses = {"hot_pressure_loss": LOSS, "cold_pressure_loss": LOSS}
    hot = HeatExchanger("hot_recuperator", UA=UA_HOT, **losses)
    cold = HeatExchanger("cold_recuperator", UA=UA_COLD, **losses)
    divide, join = Splitter("divide", fraction=guess.fraction(0.3)), Mixer("join")

    plant = Flowsheet("Recompression cycle by UA")
    plant.chain(
        loop, Turbine("turbine", P_out=P_EXHAUST, efficiency=0.9), hot.hot, cold.hot, divide.inlet
    )
    plant.chain(
        divide.outlet1,
        Compressor("recompressor", P_out=P_HIGH * (1 - LOSS), efficiency=0.84),
        join.inlet1,
    )
    plant.chain(
        divide.outlet2,
        Cooler("cooler", T_out=T_LOW, pressure_loss=LOSS),
        Compressor("main_compressor", P_out=P_HIGH, efficiency=0.85),
        cold.cold,
        join.inlet2,
    )
    plant.chain(join.outlet, hot.cold, Heater("heater", T_out=T_HIGH, pressure_loss=LOSS), loop)

    # The bounds exclude a second answer, which recompresses 69 % and has an efficiency of 17 %.
    plant.spec(
        "recompressor.outlet.T",
        "cold_recuperator.cold_out.T",
        vary="divide.fraction",
        bounds=(0.05, 0.6),
    )
    plant.spec("net_power", POWER, vary="loop.m")
    return plant


def tespy():
    from tespy import components as c
    from tespy.connections import PowerConnection, Ref

    twin = Twin()
    kept = 1 - LOSS
    loop, divide, join = c.CycleCloser("loop"), c.Splitter("divide"), c.Merge("join")
    turbine = c.Turbine("turbine", eta_s=0.9)
    main = c.Compressor("main compressor", eta_s=0.85)
    recompressor = c.Compressor("recompressor", eta_s=0.84)
    heater, cooler = (c.SimpleHeatExchanger(name, pr=kept) for name in ("heater", "cooler"))
    hot = c.SectionedHeatExchanger("hot recuperator", UA=UA_HOT, pr1=kept, pr2=kept)
    cold = c.SectionedHeatExchanger("cold recuperator", UA=UA_COLD, pr1=kept, pr2=kept)

    total = twin.join(loop, 1, turbine, 1, fluid={"CO2": 1}, T=T_HIGH, m0=85)
    twin.join(turbine, 1, hot, 1, T0=780)
    twin.join(hot, 1, cold, 1, T0=480)
    twin.join(cold, 1, divide, 1, T0=355)
    recompressed = twin.join(divide, 1, recompressor, 1, m0=28, T0=355)
    delivery = twin.join(recompressor, 1, join, 1, T0=460)
    cooler_inlet = twin.join(divide, 2, cooler, 1, m0=57, T0=355)
    twin.join(cooler, 1, main, 1, p=P_LOW, T=T_LOW)
    twin.join(main, 1, cold, 2, p=P_HIGH, T0=340)
    twin.join(cold, 2, join, 2, h=Ref(delivery, 1, 0), T0=460)
    twin.join(join, 1, hot, 2, T0=460)
    twin.join(hot, 2, heater, 1, T0=730)
    twin.join(heater, 1, loop, 1)

    shaft = c.PowerBus("shaft", num_in=1, num_out=3)
    twin.network.add_conns(
        PowerConnection(turbine, "power", shaft, "power_in1"),
        PowerConnection(shaft, "power_out1", main, "power"),
        PowerConnection(shaft, "power_out2", recompressor, "power"),
        PowerConnection(shaft, "power_out3", c.PowerSink("grid"), "power", E=POWER),
    )
    twin.solve()
    return {
        "heat input": heater.Q.val_SI,
        "total flow": total.m.val_SI,
        "recompressed flow": recompressed.m.val_SI,
        "hot recuperator duty": -hot.Q.val_SI,
        "cooler inlet temperature": cooler_inlet.T.val_SI,
    }
