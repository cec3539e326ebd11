"""CGAM: a recuperated gas turbine that makes 30 MW and 14 kg/s of steam.

The base design of Bejan, Tsatsaronis and Moran, "Thermal Design and Optimization", compared with
the Ebsilon model in the examples of ExerPy.
"""

from typing import Annotated

from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Burner, Compressor, HeatExchanger, Sink, Source, Turbine

RANGES = {
    "pressure_ratio": (6.0, 11.5),
    "preheat_temperature": (680.0, 860.0),
    "turbine_inlet_temperature": (1480.0, 1750.0),
    "net_power": (34e6, 300e6),
    "steam_flow": (0.0, 10.0),
}
EBSILON = (
    ("air flow", "air.m", 90.9561, "kg/s"),
    ("fuel flow", "fuel.m", 1.6443, "kg/s"),
    ("compressor outlet", "compressor.outlet.T", 611.002, "K"),
    ("turbine outlet", "turbine.outlet.T", 1010.992, "K"),
    ("gas after the preheater", "preheater.hot_out.T", 794.248, "K"),
    ("gas after the evaporator", "evaporator.hot_out.T", 532.401, "K"),
    ("stack", "stack.inlet.T", 430.042, "K"),
    ("turbine power", "turbine.power", 59.6597e6, "W"),
    ("preheater duty", "preheater.duty", 23.9609e6, "W"),
    ("evaporator duty", "evaporator.duty", 27.4065e6, "W"),
    ("economiser duty", "economiser.duty", 10.2761e6, "W"),
)


@case
def build(
    pressure_ratio: Annotated[float, parameter("", "Of the compressor", minimum=1)] = 10.0,
    preheat_temperature: Annotated[float, parameter("K", "Air entering the burner")] = 850.0,
    turbine_inlet_temperature: Annotated[float, parameter("K", "Held by the fuel flow")] = 1520.0,
    net_power: Annotated[float, parameter("W", "Held by the air flow", above=0)] = 30e6,
    steam_flow: Annotated[float, parameter("kg/s", "Saturated, at 20 bar", minimum=0)] = 14.0,
) -> Flowsheet:
    air = Gas(mole={"N2": 0.7748, "O2": 0.2059, "CO2": 0.0003, "H2O": 0.019})
    ambient, boiler_loss = 1.013e5, 1 - 0.95**0.5
    preheater = HeatExchanger(
        "preheater", T_cold_out=preheat_temperature, cold_pressure_loss=0.05, hot_pressure_loss=0.03
    )
    burner = Burner("burner", pressure_loss=0.05, heat_loss=0.02, complete=True)
    evaporator = HeatExchanger("evaporator", x_cold_out=1, hot_pressure_loss=boiler_loss)
    economiser = HeatExchanger("economiser", cold_subcooling=15, hot_pressure_loss=boiler_loss)

    plant = Flowsheet("CGAM cogeneration plant")
    plant.chain(
        Source("air", air.stream(m=100, P=ambient, T=298.15)),
        Compressor("compressor", pressure_ratio=pressure_ratio, efficiency=0.86),
        preheater.cold,
        burner.air,
    )
    plant.chain(Source("fuel", Gas(mole={"CH4": 1}).stream(m=2, P=12e5, T=298.15)), burner.fuel)
    plant.chain(
        burner,
        Turbine("turbine", P_out=ambient / (0.97 * 0.95), efficiency=0.86),
        preheater.hot,
        evaporator.hot,
        economiser.hot,
        Sink("stack"),
    )
    water = Source("water", Fluid("Water").stream(m=steam_flow, P=20e5, T=298.15))
    plant.chain(water, economiser.cold, evaporator.cold, Sink("steam"))
    plant.spec("burner.outlet.T", turbine_inlet_temperature, vary="fuel.m")
    plant.spec("net_power", net_power, vary="air.m")

    plant.metric("steam_heat", lambda r: r["economiser.duty"] + r["evaporator.duty"], "W")
    for name, path, published, unit in EBSILON:
        plant.compare(name, path, published, unit, tolerance=0.005 * published)
    return plant
