"""Two-pressure heat-recovery boiler and its turbine, for 60 MW and a stack at 100 degC."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import (
    Charge,
    Cooler,
    Drum,
    Evaporator,
    HeatExchanger,
    Mixer,
    Pump,
    Sink,
    Source,
    Splitter,
    Turbine,
)

C = 273.15


def build(guess, T_stack=C + 100, superheater=None):
    flue = Gas(mole={"N2": 0.75, "O2": 0.13, "H2O": 0.08, "CO2": 0.04})
    exhaust = Source("exhaust", flue.stream(m=guess(300.0), P="1.04 bar", T="540 degC"))
    loop = Charge("loop", Fluid("Water").stream(m=guess(50.0), P="7 kPa", x=0))
    sh = HeatExchanger("superheater", **(superheater or {"hot_end_approach": 25}))
    drum, tubes = Drum("hp_drum", circulation_ratio=5), HeatExchanger("hp_tubes", pinch=10)
    eco = HeatExchanger("hp_economiser", cold_subcooling=6)
    lp = Evaporator("lp_evaporator", pinch=10)
    pre = HeatExchanger("preheater", cold_subcooling=10)
    tee, mixer = Splitter("tee", outlets=2), Mixer("admission")
    plant = Flowsheet("Two-pressure HRSG")
    plant.chain(exhaust, sh.hot, tubes.hot, eco.hot, lp.hot, pre.hot, Sink("stack"))
    plant.chain(loop, Pump("condensate_pump", P_out=guess(4e5), efficiency=0.8), pre.cold, tee)
    plant.chain(tee.outlet1, Pump("hp_pump", P_out="80 bar", efficiency=0.8), eco.cold, drum.feed)
    plant.chain(drum.downcomer, tubes.cold, drum.riser)
    plant.chain(
        drum.steam, sh.cold, Turbine("hp_turbine", P_out=4e5, efficiency=0.88), mixer.inlet1
    )
    plant.chain(tee.outlet2, lp.cold, mixer.inlet2)
    plant.chain(
        mixer,
        Turbine("lp_turbine", P_out="7 kPa", efficiency=0.87),
        Cooler("condenser", x_out=0),
        loop,
    )
    plant.link("hp_turbine.P_out", to="condensate_pump.P_out")
    plant.spec("net_power", 60e6, vary="exhaust.m")
    plant.spec("stack.inlet.T", T_stack, vary="condensate_pump.P_out")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "exhaust.m": ("exhaust.m", 364.6149, 5e-3),
    "condensate_pump.P_out": ("condensate_pump.P_out", 565937.6, 5e-3),
    "hp_turbine.inlet.m": ("hp_turbine.inlet.m", 45.32343, 5e-3),
    "lp_evaporator.cold_out.m": ("lp_evaporator.cold_out.m", 11.80673, 5e-3),
}

MISTAKES = {
    # The gas comes at 540 degC.
    "steam hotter than the exhaust": lambda guess: build(
        guess, superheater={"T_cold_out": C + 560}
    ),
    # The coldest water is at 39 degC.
    "stack colder than the condensate": lambda guess: build(guess, T_stack=C + 35),
}
