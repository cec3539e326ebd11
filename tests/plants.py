"""Small plants that several test files solve."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Charge, Cooler, Heater, Mixer, Pump, Sink, Source, Splitter, Turbine

WATER = Fluid("Water")
ARGON = Gas(mole={"Ar": 1})
CP = 2.5 * 8.314462618 / 0.03995  # argon's, at any temperature


def rankine(m=100, name="Rankine cycle"):
    loop = Charge("loop", WATER.stream(m=m, P="8 kPa", x=0))
    plant = Flowsheet(name)
    plant.chain(
        loop,
        Pump("pump", P_out="80 bar", efficiency=0.85),
        Heater("boiler", T_out="480 degC"),
        Turbine("turbine", P_out="8 kPa", efficiency=0.85),
        Cooler("condenser", x_out=0),
        loop,
    )
    return plant


def recycle(fraction=0.9, feed=None, **heating):
    """A heated stream of which a share returns: at steady state m = feed / (1 - fraction)."""
    plant, mixer, splitter = (
        Flowsheet("Recycle"),
        Mixer("mixer"),
        Splitter("splitter", fraction=fraction),
    )
    plant.chain(Source("feed", feed or ARGON.stream(m=1, P=1e5, T=300)), mixer.inlet1)
    plant.chain(mixer, Heater("heater", **(heating or {"duty": 100 * CP})), splitter)
    plant.connect(splitter.outlet1, mixer.inlet2, name="return")
    plant.chain(splitter.outlet2, Sink("product"))
    return plant
