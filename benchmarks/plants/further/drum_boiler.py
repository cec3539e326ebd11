"""Natural-circulation waste-heat boiler: 12 kg/s at 40 bar and 450 degC."""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Drum, HeatExchanger, Sink, Source


def build(guess, gas_T=813.15, stack=None):
    flue = Gas(mole={"N2": 0.75, "O2": 0.13, "H2O": 0.08, "CO2": 0.04})
    gas = Source("gas", flue.stream(m=guess(70.0), P=1.04e5, T=gas_T))
    feed = Source("feed", Fluid("Water").stream(m=guess(12.0), P=40e5, T=378.15))
    superheater, tubes = (
        HeatExchanger("superheater", UA=guess(60e3)),
        HeatExchanger("tubes", UA=guess(200e3)),
    )
    economiser = HeatExchanger("economiser", UA=guess(120e3))
    drum = Drum("drum", circulation_ratio=8, blowdown=0.02)
    plant = Flowsheet("Drum boiler")
    plant.chain(gas, superheater.hot, tubes.hot, economiser.hot, Sink("stack"))
    plant.chain(feed, economiser.cold, drum.feed)
    plant.chain(drum.downcomer, tubes.cold, drum.riser)
    plant.chain(drum.steam, superheater.cold, Sink("steam"))
    plant.spec("steam.inlet.m", 12.0, vary="gas.m")
    plant.spec("steam.inlet.T", 723.15, vary="superheater.UA")
    plant.spec("economiser.cold_out.subcooling", 8.0, vary="economiser.UA")
    if stack:
        plant.spec("stack.inlet.T", stack, vary="tubes.UA")
    else:
        plant.spec("tubes.pinch", 10.0, vary="tubes.UA")
    return plant


# From a separate calculation on CoolProp and SciPy.
EXPECTED = {
    "gas.m": ("gas.m", 86.512, 0.005),
    "superheater.UA": ("superheater.UA", 41135.7, 0.005),
    "economiser.UA": ("economiser.UA", 190014.0, 0.005),
    "tubes.UA": ("tubes.UA", 299708.0, 0.005),
    "stack.inlet.T": ("stack.inlet.T", 454.519, 0.005),
}

MISTAKES = {
    # The steam must reach 723.15 K.
    "gas colder than the steam": lambda guess: build(guess, gas_T=703.15),
    # With no pinch at all the stack is at about 442 K.
    "stack colder than the pinch allows": lambda guess: build(guess, stack=403.15),
}
