"""Steam cycle of 100 MW: simple, with reheat, or with an open feedwater heater.

Examples 8.1, 8.3 and 8.5 of Moran, Shapiro, Boettner and Bailey, "Fundamentals of Engineering
Thermodynamics", as the PyRankine project works them out with IAPWS-IF97.
"""

from typing import Annotated, Literal

from heatbalance.flowsheet import Flowsheet, case
from heatbalance.thermo import Fluid
from heatbalance.units import Bleed, Charge, Cooler, Heater, OpenFeedwaterHeater, Pump, Turbine

VARIANTS = [{"layout": "simple"}, {"layout": "regenerative"}]
RANGES = {
    "layout": ["simple", "reheat", "regenerative"],
    "boiler_pressure": (30e5, 200e5),
    "live_temperature": (660.0, 900.0),
    "middle_pressure": (2e5, 15e5),
    "condenser_pressure": (3e3, 1e5),
    "net_power": (1e4, 1.5e9),
}
# Efficiency, and steam flow in kg/h.
PUBLISHED = {
    "simple": (0.3708, 376771),
    "reheat": (0.4033, 236241),
    "regenerative": (0.3691, 368813),
}


@case
def build(
    layout: Literal["simple", "reheat", "regenerative"] = "reheat",
    boiler_pressure: Annotated[float, "Pa"] = 80e5,
    live_temperature: Annotated[float, "K"] = 753.15,
    middle_pressure: Annotated[float, "Pa"] = 7e5,
    condenser_pressure: Annotated[float, "Pa"] = 8e3,
    net_power: Annotated[float, "W"] = 100e6,
) -> Flowsheet:
    """The simple layout boils to saturation and has no middle pressure."""
    plant = Flowsheet(f"Rankine cycle, {layout}")
    efficiency = 0.85 if layout == "regenerative" else 1.0
    loop = Charge("loop", Fluid("Water").stream(m=100, P=boiler_pressure, T=400))
    boiler = Heater("boiler", T_out=live_temperature)
    high = Turbine("high_turbine", P_out=middle_pressure, efficiency=efficiency)
    turbine = Turbine("turbine", P_out=condenser_pressure, efficiency=efficiency)
    condenser = Cooler("condenser", x_out=0)
    pump = Pump("pump", P_out=boiler_pressure, efficiency=1)

    if layout == "simple":
        plant.chain(loop, Heater("boiler", x_out=1), turbine, condenser, pump, loop)
    elif layout == "reheat":
        reheater = Heater("reheater", T_out="440 degC")
        plant.chain(loop, boiler, high, reheater, turbine, condenser, pump, loop)
    else:
        bleed, heater = Bleed("bleed"), OpenFeedwaterHeater("heater")
        lift = Pump("condensate_pump", P_out=middle_pressure, efficiency=1)
        plant.chain(loop, boiler, high, bleed, turbine, condenser, lift, heater, pump, loop)
        plant.connect(bleed.bleed, heater.steam_in)
        plant.compare("bleed fraction", "bleed.fraction", 0.19653, tolerance=0.003 * 0.19653)
    plant.spec("net_power", net_power, vary="loop.m")

    plant.metric("steam_flow", "loop.m", "kg/s")
    published, flow = PUBLISHED[layout]
    plant.compare("efficiency", "efficiency", published, tolerance=0.003 * published)
    plant.compare("steam flow", "steam_flow", flow / 3600, "kg/s", tolerance=0.003 * flow / 3600)
    return plant
