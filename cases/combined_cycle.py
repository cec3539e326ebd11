"""Gas turbine of which the exhaust drives a steam cycle, 45 MW in all.

Example 9.13 of Moran and Shapiro, "Fundamentals of Engineering Thermodynamics".
"""

from typing import Annotated

from heatbalance.cases._air import dry_air
from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Pump,
    Sink,
    Source,
    Turbine,
)

RANGES = {
    "pressure_ratio": (6.0, 16.0),
    "turbine_inlet_temperature": (1400.0, 1750.0),
    "steam_pressure": (10e5, 80e5),
    "steam_temperature": (590.0, 720.0),
    "stack_temperature": (450.0, 550.0),
    "net_power": (1e5, 1e9),
}


@case
def build(
    pressure_ratio: Annotated[float, parameter("", "Of the gas turbine", minimum=1)] = 12.0,
    turbine_inlet_temperature: Annotated[float, parameter("K", "Of the gas turbine")] = 1400.0,
    steam_pressure: Annotated[float, parameter("Pa", "In the boiler")] = 80e5,
    steam_temperature: Annotated[float, parameter("K", "Leaving the boiler")] = 673.15,
    stack_temperature: Annotated[float, parameter("K", "Held by the steam flow")] = 400.0,
    net_power: Annotated[float, parameter("W", "Held by the air flow", above=0)] = 45e6,
) -> Flowsheet:
    plant = Flowsheet("Combined cycle")
    boiler = HeatExchanger("boiler", T_cold_out=steam_temperature)
    plant.chain(
        Source("air", dry_air().stream(m=100, P="100 kPa", T=300)),
        Compressor("compressor", pressure_ratio=pressure_ratio, efficiency=0.84),
        Heater("combustor", T_out=turbine_inlet_temperature),
        Turbine("gas_turbine", P_out="100 kPa", efficiency=0.88),
        boiler.hot,
        Sink("stack"),
    )
    steam = Charge("steam", Fluid("Water").stream(m=10, P="8 kPa", x=0))
    plant.chain(
        steam,
        Pump("pump", P_out=steam_pressure, efficiency=0.8),
        boiler.cold,
        Turbine("steam_turbine", P_out="8 kPa", efficiency=0.9),
        Cooler("condenser", x_out=0),
        steam,
    )
    plant.spec("stack.inlet.T", stack_temperature, vary="steam.m")
    plant.spec("net_power", net_power, vary="air.m")

    plant.metric("gas_cycle_power", lambda r: r["gas_turbine.power"] + r["compressor.power"], "W")
    plant.metric("steam_cycle_power", lambda r: r["steam_turbine.power"] + r["pump.power"], "W")
    plant.metric("pinch", "boiler.pinch", "delta_K")
    for name, path, published, unit in (
        ("air flow", "air.m", 100.87, "kg/s"),
        ("steam flow", "steam.m", 15.6, "kg/s"),
        ("gas cycle's power", "gas_cycle_power", 29.03e6, "W"),
        ("steam cycle's power", "steam_cycle_power", 15.97e6, "W"),
    ):
        plant.compare(name, path, published, unit, tolerance=0.003 * published)
    return plant
