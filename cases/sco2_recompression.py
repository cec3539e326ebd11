"""Supercritical CO2 recompression cycle of 100 MW.

From Penkuhn and Tsatsaronis, "Exergoeconomic analyses of different sCO2 cycle configurations", as
transcribed in Witte's sCO2_exergy model.
"""

from typing import Annotated

from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.thermo import Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Splitter,
    Turbine,
)

RANGES = {
    "turbine_inlet_temperature": (770.0, 1050.0),
    "compressor_inlet_temperature": (305.0, 323.0),
    "low_pressure": (74e5, 95e5),
    "high_pressure": (180e5, 300e5),
    "approach": (4.0, 20.0),
    "net_power": (1e5, 1e9),
}
PUBLISHED_CELSIUS = {
    "compressor.outlet": 123.26,
    "recompressor.outlet": 264.11,
    "hot_recuperator.cold_out": 433.63,
    "turbine.outlet": 456.95,
    "hot_recuperator.hot_out": 269.11,
    "cold_recuperator.hot_out": 128.26,
}


@case
def build(
    turbine_inlet_temperature: Annotated[float, parameter("K", "After the heater")] = 873.15,
    compressor_inlet_temperature: Annotated[float, parameter("K", "After the cooler")] = 308.15,
    low_pressure: Annotated[float, parameter("Pa", "At the compressor's inlet")] = 75e5,
    high_pressure: Annotated[float, parameter("Pa", "At the turbine's inlet")] = 250e5,
    approach: Annotated[float, parameter("delta_K", "At each recuperator's cold end")] = 5.0,
    net_power: Annotated[float, parameter("W", "Held by the loop's flow", above=0)] = 100e6,
) -> Flowsheet:
    # The published pressures, in bar, keep their proportions as the two levels change.
    low, high = low_pressure / 75, high_pressure / 250
    machine = {"efficiency": 0.85, "motor_efficiency": 0.97 * 0.98}
    hot = HeatExchanger(
        "hot_recuperator",
        cold_end_approach=approach,
        hot_pressure_loss=1 - 76.94 / 77.95,
        cold_pressure_loss=1 - 257 / 257.51,
    )
    cold = HeatExchanger(
        "cold_recuperator",
        cold_end_approach=approach,
        hot_pressure_loss=1 - 75.15 / 76.94,
        cold_pressure_loss=1 - 257.51 / 258.4,
    )
    split, join = Splitter("split", fraction=0.7), Mixer("join")
    loop = Charge("loop", Fluid("CO2").stream(m=1000, P=257 * high, T=700))

    plant = Flowsheet("sCO2 recompression cycle")
    plant.chain(
        loop,
        Heater("heater", T_out=turbine_inlet_temperature, P_out=high_pressure),
        Turbine("turbine", P_out=77.95 * low, efficiency=0.9, generator_efficiency=0.99 * 0.99),
        hot.hot,
        cold.hot,
        split,
    )
    plant.chain(
        split.outlet1,
        Cooler("cooler", T_out=compressor_inlet_temperature, P_out=low_pressure),
        Compressor("compressor", P_out=258.4 * high, **machine),
        cold.cold,
        join.inlet1,
    )
    plant.chain(
        split.outlet2, Compressor("recompressor", P_out=257.51 * high, **machine), join.inlet2
    )
    plant.chain(join, hot.cold, loop)
    plant.spec("join.inlet1.T", "join.inlet2.T", vary="split.fraction")
    plant.spec("net_power", net_power, vary="loop.m")

    plant.metric("recompressed_share", lambda result: 1 - result["split.fraction"])
    for stream, celsius in PUBLISHED_CELSIUS.items():
        plant.compare(stream, f"{stream}.T", celsius + 273.15, "K", tolerance=0.5)
    return plant
