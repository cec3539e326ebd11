"""A dual-pressure heat recovery boiler with two drums, and the steam turbine that it feeds.

Exhaust gas at 560 °C passes the superheater, evaporator and economiser of the 80 bar circuit, and
then those of the 6 bar circuit, whose economiser heats all of the feedwater. Water circulates from
each drum through its evaporator and returns as 20 % steam. The two steam flows follow from pinches
of 10 K in the evaporators. The low-pressure steam joins the flow between the turbine's sections.
"""

from _twin import Twin

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import (
    Charge,
    Cooler,
    HeatExchanger,
    Mixer,
    Pump,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
)

EXHAUST = {"N2": 0.738, "O2": 0.145, "CO2": 0.056, "H2O": 0.048, "Ar": 0.013}  # By mass.
GAS_FLOW, GAS_PRESSURE, GAS_TEMPERATURE = 200, 1.03e5, 833.15
HIGH, LOW, VACUUM = 80e5, 6e5, 10e3
HP_STEAM, LP_STEAM = 803.15, 473.15
PINCH, APPROACH, RISER_QUALITY = 10, 5, 0.2

EXPECTED = {
    "net power": ("net_power", 33.695e6, 0.003),
    "high-pressure steam": ("hp_drum.vapour.m", 26.417, 0.003),
    "low-pressure steam": ("lp_drum.vapour.m", 5.7999, 0.003),
    "high-pressure circulation": ("hp_drum.liquid.m", 134.62, 0.003),
    "stack temperature": ("stack.inlet.T", 372.64, 0.003),
}


def build(guess):
    plant = Flowsheet("Dual-pressure heat recovery boiler")

    def circuit(name, steam_temperature):
        economiser = HeatExchanger(f"{name}_economiser", cold_subcooling=APPROACH)
        evaporator = HeatExchanger(f"{name}_evaporator", x_cold_out=RISER_QUALITY)
        superheater = HeatExchanger(f"{name}_superheater", T_cold_out=steam_temperature)
        inflow, drum = Mixer(f"{name}_inflow"), Separator(f"{name}_drum")
        plant.connect(inflow.outlet, drum.inlet)
        plant.chain(drum.liquid, evaporator.cold, inflow.inlet2)
        plant.connect(drum.vapour, superheater.cold_in)
        return economiser, inflow.inlet1, evaporator, superheater

    hp_economiser, hp_feed, hp_evaporator, hp_superheater = circuit("hp", HP_STEAM)
    lp_economiser, lp_feed, lp_evaporator, lp_superheater = circuit("lp", LP_STEAM)
    gas = Gas(mass=EXHAUST).stream(m=GAS_FLOW, P=GAS_PRESSURE, T=GAS_TEMPERATURE)
    loop = Charge("loop", Fluid("Water").stream(m=guess(30), P=guess(10e3), x=0))
    split, admission = Splitter("split", fraction=guess.fraction(0.8)), Mixer("admission")

    plant.chain(
        Source("exhaust", gas),
        hp_superheater.hot,
        hp_evaporator.hot,
        hp_economiser.hot,
        lp_superheater.hot,
        lp_evaporator.hot,
        lp_economiser.hot,
        Sink("stack"),
    )
    plant.chain(loop, Pump("lp_pump", P_out=LOW, efficiency=0.8), lp_economiser.cold, split.inlet)
    plant.chain(
        split.outlet1, Pump("hp_pump", P_out=HIGH, efficiency=0.8), hp_economiser.cold, hp_feed
    )
    plant.connect(split.outlet2, lp_feed)
    plant.chain(
        hp_superheater.cold_out, Turbine("hp_turbine", P_out=LOW, efficiency=0.88), admission.inlet1
    )
    plant.connect(lp_superheater.cold_out, admission.inlet2)
    plant.chain(
        admission.outlet,
        Turbine("lp_turbine", P_out=VACUUM, efficiency=0.86),
        Cooler("condenser", x_out=0),
        loop,
    )

    plant.spec("hp_evaporator.pinch", PINCH, vary="split.fraction")
    plant.spec("lp_evaporator.pinch", PINCH, vary="loop.m")
    return plant


def tespy():
    from tespy import components as c

    twin = Twin()
    join = twin.join

    def circuit(name, flow):
        economiser = c.HeatExchanger(f"{name} economiser", pr1=1, pr2=1)
        evaporator = c.HeatExchanger(f"{name} evaporator", pr1=1, ttd_l=PINCH)
        superheater = c.HeatExchanger(f"{name} superheater", pr1=1, pr2=1)
        drum = c.Drum(f"{name} drum")
        downcomer = join(drum, 1, evaporator, 2, m0=5 * flow)
        join(evaporator, 2, drum, 2, x=RISER_QUALITY)
        steam = join(drum, 2, superheater, 2, m0=flow)
        return economiser, drum, evaporator, superheater, downcomer, steam

    hp_economiser, hp_drum, hp_evaporator, hp_superheater, downcomer, hp_steam = circuit("hp", 28)
    lp_economiser, lp_drum, lp_evaporator, lp_superheater, _, lp_steam = circuit("lp", 6)
    lp_pump, hp_pump = c.Pump("lp pump", eta_s=0.8), c.Pump("hp pump", eta_s=0.8)
    hp_turbine, lp_turbine = c.Turbine("hp", eta_s=0.88), c.Turbine("lp", eta_s=0.86)
    loop, split, admission = c.CycleCloser("loop"), c.Splitter("split"), c.Merge("admission")
    condenser = c.SimpleHeatExchanger("condenser", pr=1)

    gas = {"fluid": EXHAUST, "m": GAS_FLOW, "p": GAS_PRESSURE, "T": GAS_TEMPERATURE}
    join(c.Source("exhaust"), 1, hp_superheater, 1, **gas)
    join(hp_superheater, 1, hp_evaporator, 1, T0=750)
    join(hp_evaporator, 1, hp_economiser, 1, T0=580)
    join(hp_economiser, 1, lp_superheater, 1, T0=500)
    join(lp_superheater, 1, lp_evaporator, 1, T0=495)
    join(lp_evaporator, 1, lp_economiser, 1, T0=440)
    stack = join(lp_economiser, 1, c.Sink("stack"), 1, T0=370)

    join(loop, 1, lp_pump, 1, fluid={"water": 1}, p=VACUUM, x=0, m0=34)
    join(lp_pump, 1, lp_economiser, 2, p=LOW, h0=1.9e5)
    join(lp_economiser, 2, split, 1, td_bubble=APPROACH)
    join(split, 1, hp_pump, 1, m0=28)
    join(split, 2, lp_drum, 1, m0=6)
    join(hp_pump, 1, hp_economiser, 2, p=HIGH, h0=6.6e5)
    join(hp_economiser, 2, hp_drum, 1, td_bubble=APPROACH)
    join(hp_superheater, 2, hp_turbine, 1, T=HP_STEAM)
    join(hp_turbine, 1, admission, 1, h0=2.87e6)
    join(lp_superheater, 2, admission, 2, T=LP_STEAM)
    join(admission, 1, lp_turbine, 1, h0=2.87e6)
    join(lp_turbine, 1, condenser, 1, h0=2.3e6)
    join(condenser, 1, loop, 1)
    twin.solve()
    machines = (lp_pump, hp_pump, hp_turbine, lp_turbine)
    return {
        "net power": -sum(machine.P.val_SI for machine in machines),
        "high-pressure steam": hp_steam.m.val_SI,
        "low-pressure steam": lp_steam.m.val_SI,
        "high-pressure circulation": downcomer.m.val_SI,
        "stack temperature": stack.T.val_SI,
    }
