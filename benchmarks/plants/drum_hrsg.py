"""Gas turbine with a drum HRSG, attemperator and deaerator.

The expected figures come from a separate calculation on CoolProp and NASA gas data.
"""

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import (
    Bleed,
    Burner,
    Charge,
    Compressor,
    Condenser,
    HeatExchanger,
    Mixer,
    OpenFeedwaterHeater,
    Pump,
    Separator,
    Sink,
    Source,
    Splitter,
    Turbine,
)


def build(guess):
    water = Fluid("Water")
    plant = Flowsheet("Drum HRSG")
    air = Source("air", Gas(mole={"N2": 0.79, "O2": 0.21}).stream(m=100, P="1 bar", T="15 degC"))
    fuel = Source("fuel", Gas(mole={"CH4": 1}).stream(m=guess(2), P="25 bar", T="15 degC"))
    burner = Burner("burner", pressure_loss=0.04, complete=True)
    sh2, sh1 = HeatExchanger("sh2", UA=30e3), HeatExchanger("sh1", UA=45e3)
    evaporator = HeatExchanger("evaporator", x_cold_out=0.2)
    economiser = HeatExchanger("economiser", cold_subcooling=8)
    preheater = HeatExchanger("preheater", T_cold_out="90 degC")
    plant.chain(air, Compressor("compressor", pressure_ratio=15, efficiency=0.87), burner.air)
    plant.connect(fuel, burner.fuel)
    plant.chain(
        burner,
        Turbine("gas_turbine", P_out="1.04 bar", efficiency=0.88),
        sh2.hot,
        sh1.hot,
        evaporator.hot,
        economiser.hot,
        preheater.hot,
        Sink("stack"),
    )

    feed = Charge("feed", water.stream(m=guess(15), P=guess(5e5), T=guess.temperature(360)))
    spray = Splitter("spray", fraction=guess.fraction(0.05))
    drum_in, drum, attemperator = Mixer("drum_in"), Separator("drum"), Mixer("attemperator")
    bleed, deaerator, condenser = (
        Bleed("bleed"),
        OpenFeedwaterHeater("deaerator"),
        Condenser("condenser"),
    )
    plant.chain(feed, Pump("feed_pump", P_out="70 bar", efficiency=0.8), spray.inlet)
    plant.chain(spray.outlet2, economiser.cold, drum_in.inlet1)
    plant.connect(drum_in, drum.inlet)
    plant.chain(drum.liquid, evaporator.cold, drum_in.inlet2)
    plant.chain(drum.vapour, sh1.cold, attemperator.inlet1)
    plant.connect(spray.outlet1, attemperator.inlet2)
    plant.chain(attemperator, sh2.cold, Turbine("hp", P_out="2 bar", efficiency=0.87), bleed.inlet)
    plant.connect(bleed.bleed, deaerator.steam_in)
    plant.chain(
        bleed.outlet,
        Turbine("lp", P_out="7 kPa", efficiency=0.85),
        condenser.hot,
        Pump("condensate_pump", P_out="2 bar", efficiency=0.8),
        preheater.cold,
        deaerator.inlet,
    )
    plant.connect(deaerator.outlet, feed)
    plant.chain(
        Source("cooling_water", water.stream(m=guess(600), P="2 bar", T="20 degC")),
        condenser.cold,
        Sink("outfall"),
    )

    plant.spec("burner.outlet.T", "1250 degC", vary="fuel.m", bounds=(0, 6))
    plant.spec("evaporator.pinch", 10, vary="feed.m")
    plant.spec("sh2.T_cold_out", "510 degC", vary="spray.fraction")
    plant.spec("condenser.terminal_difference", 5, vary="cooling_water.m")
    return plant


EXPECTED = {
    "feed.m": ("feed.m", 17.65517, 0.0003),
    "fuel.m": ("fuel.m", 2.209042, 0.0003),
    "spray.fraction": ("spray.fraction", 0.042870119, 0.002),
    "gas_turbine.outlet.T": ("gas_turbine.outlet.T", 906.28067, 0.0003),
    "evaporator.cold_in.m": ("evaporator.cold_in.m", 86.877633, 0.0003),
    "drum.vapour.P": ("drum.vapour.P", 7000000.0, 0.0003),
    "stack.inlet.T": ("stack.inlet.T", 428.5209, 0.0003),
    "net_power": ("net_power", 59973165.0, 0.0003),
    "cooling_water.m": ("cooling_water.m", 604.03659, 0.0003),
}
