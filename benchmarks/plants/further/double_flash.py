"""50 MW double-flash geothermal plant with a direct-contact condenser."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid
from heatbalance.units import Mixer, Pump, Separator, Sink, Source, Turbine, Valve

C = 273.15


def build(guess, T_brine_out=C + 110, T_hotwell=C + 42):
    water = Fluid("Water")
    first, second = Separator("hp_separator"), Separator("lp_separator")
    admission, condenser = Mixer("admission"), Mixer("condenser", throttles=True)
    plant = Flowsheet("Double flash")
    plant.chain(
        Source("wells", water.stream(m=guess(500.0), P="60 bar", T="250 degC")),
        Valve("first_flash", P_out="7 bar"),
        first.inlet,
    )
    plant.chain(first.vapour, Turbine("hp", P_out=1e5, efficiency=0.84), admission.inlet1)
    plant.chain(first.liquid, Valve("second_flash", P_out=guess(1e5)), second.inlet)
    plant.chain(second.vapour, admission.inlet2)
    plant.chain(
        second.liquid, Pump("brine_pump", P_out="12 bar", efficiency=0.75), Sink("reinjection")
    )
    plant.chain(
        admission,
        Turbine("lp", P_out=water.stream(T="45 degC", x=0).P, efficiency=0.82),
        condenser.inlet1,
    )
    plant.chain(
        Source(
            "spray_water",
            water.stream(m=guess(2000.0), P=water.stream(T="45 degC", x=0).P, T="25 degC"),
        ),
        condenser.inlet2,
    )
    plant.chain(condenser, Sink("hotwell"))
    plant.link("hp.P_out", to="second_flash.P_out")
    plant.spec("net_power", 50e6, vary="wells.m")
    plant.spec("lp_separator.liquid.T", T_brine_out, vary="second_flash.P_out")
    plant.spec("hotwell.inlet.T", T_hotwell, vary="spray_water.m")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "wells.m": ("wells.m", 388.268, 2e-3),
    "second_flash.P_out": ("second_flash.P_out", 143378.7, 2e-3),
    "spray_water.m": ("spray_water.m", 3129.144, 2e-3),
}

MISTAKES = {
    # The first flash at 7 bar leaves the brine at 165 degC.
    "second flash hotter than the first": lambda guess: build(guess, T_brine_out=C + 170),
    # Wet steam and water at the vacuum cannot exceed 45 degC.
    "hotwell above saturation": lambda guess: build(guess, T_hotwell=C + 50),
}
