"""A propane heat pump with vapour injection, which heats 0.5 kg/s of water from 45 to 55 °C.

Propane evaporates at 2.9 bar, near -15 °C. Part of the condensate is throttled to 8 bar and boils
in an economiser, where it subcools the rest. It is then injected between the two stages of
compression. The water's outlet temperature sets the propane's flow, a pinch of 3 K in the condenser
sets the discharge pressure, and an approach of 5 K in the economiser sets the injected share.

The design data were chosen for this plant, and the expected figures come from its TESPy twin.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Condenser,
    Heater,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Splitter,
    Valve,
)

P_LOW, P_INJECTION = 2.9e5, 8e5
WATER, P_WATER, T_RETURN, T_SUPPLY = 0.5, 2e5, 318.15, 328.15
PINCH, APPROACH = 3, 5

EXPECTED = {
    "net power": ("net_power", -6_984.2, 0.003),
    "heat from the air": ("evaporator.heat", 13_922, 0.003),
    "injected flow": ("divide.outlet1.m", 0.014915, 0.003),
    "discharge pressure": ("second_stage.outlet.P", 1_948_900, 0.003),
    "discharge temperature": ("second_stage.outlet.T", 357.23, 0.003),
}


def build(guess):
    loop = Charge("loop", Fluid("Propane").stream(m=guess(0.1), P=P_INJECTION, x=1))
    water = Source("return", Fluid("Water").stream(m=WATER, P=P_WATER, T=T_RETURN))
    condenser = Condenser("condenser", subcooling=3)
    economiser = HeatExchanger("economiser", cold_superheat=5)
    divide, port = Splitter("divide", fraction=guess.fraction(0.2)), Mixer("port")

    plant = Flowsheet("Heat pump with vapour injection")
    plant.chain(
        port.outlet,
        loop,
        Compressor("second_stage", P_out=guess(20e5), efficiency=0.7),
        condenser.hot,
        divide.inlet,
    )
    plant.chain(
        divide.outlet1, Valve("injection_valve", P_out=P_INJECTION), economiser.cold, port.inlet1
    )
    plant.chain(
        divide.outlet2,
        economiser.hot,
        Valve("main_valve", P_out=P_LOW),
        Heater("evaporator", superheat=7),
        Compressor("first_stage", P_out=P_INJECTION, efficiency=0.72),
        port.inlet2,
    )
    plant.chain(water, condenser.cold, Sink("supply"))

    plant.spec("supply.inlet.T", T_SUPPLY, vary="loop.m")
    plant.spec("condenser.pinch", PINCH, vary="second_stage.P_out")
    plant.spec("economiser.cold_end_approach", APPROACH, vary="divide.fraction")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    loop, divide, port = c.CycleCloser("loop"), c.Splitter("divide"), c.Merge("port")
    first, second = c.Compressor("first stage", eta_s=0.72), c.Compressor("second stage", eta_s=0.7)
    condenser = c.SectionedHeatExchanger("condenser", td_pinch=PINCH, pr1=1, pr2=1)
    economiser = c.HeatExchanger("economiser", ttd_l=APPROACH, pr1=1, pr2=1)
    evaporator = c.SimpleHeatExchanger("evaporator", pr=1)
    injection_valve, main_valve = c.Valve("injection valve"), c.Valve("main valve")

    twin.join(port, 1, loop, 1, h0=620e3)
    twin.join(loop, 1, second, 1, fluid={"Propane": 1}, p=P_INJECTION, m0=0.06, h0=620e3)
    discharge = twin.join(second, 1, condenser, 1, p0=20e5, h0=680e3)
    twin.join(condenser, 1, divide, 1, td_bubble=3, p0=20e5)
    injected = twin.join(divide, 1, injection_valve, 1, m0=0.015)
    twin.join(injection_valve, 1, economiser, 2, h0=345e3)
    twin.join(economiser, 2, port, 1, td_dew=5)
    twin.join(divide, 2, economiser, 1, m0=0.045)
    twin.join(economiser, 1, main_valve, 1, h0=260e3)
    twin.join(main_valve, 1, evaporator, 1, p=P_LOW)
    twin.join(evaporator, 1, first, 1, td_dew=7)
    twin.join(first, 1, port, 2, h0=630e3)
    twin.join(
        c.Source("return"), 1, condenser, 2, fluid={"Water": 1}, m=WATER, p=P_WATER, T=T_RETURN
    )
    twin.join(condenser, 2, c.Sink("supply"), 1, T=T_SUPPLY)
    twin.solve()
    return {
        "net power": -(first.P.val_SI + second.P.val_SI),
        "heat from the air": evaporator.Q.val_SI,
        "injected flow": injected.m.val_SI,
        "discharge pressure": discharge.p.val_SI,
        "discharge temperature": discharge.T.val_SI,
    }
