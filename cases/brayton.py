"""Air-standard gas turbine, ideal or real, with or without a regenerator.

Examples 9.4, 9.6 and 9.7 of Moran and Shapiro, "Fundamentals of Engineering Thermodynamics".
"""

from typing import Annotated

from heatbalance.cases._air import dry_air
from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.units import Compressor, Heater, HeatExchanger, Sink, Source, Turbine

VARIANTS = [{"machine_efficiency": 0.8}, {"regenerator_effectiveness": 0.8}]
RANGES = {
    "pressure_ratio": (2.0, 12.0),
    "turbine_inlet_temperature": (1300.0, 1900.0),
    "machine_efficiency": (0.8, 1.0),
    "regenerator_effectiveness": (0.0, 0.99),
}
# Efficiency and net power, for each machine efficiency and regenerator effectiveness.
PUBLISHED = {(1, 0): (0.4566, 2480.89e3), (0.8, 0): (0.25, 1253.7e3), (1, 0.8): (0.5676, 2480.89e3)}


@case
def build(
    pressure_ratio: Annotated[float, parameter("", "Of both machines", minimum=1)] = 10.0,
    turbine_inlet_temperature: Annotated[float, parameter("K", "After the heater")] = 1400.0,
    machine_efficiency: Annotated[float, parameter("", "Isentropic", above=0, maximum=1)] = 1.0,
    regenerator_effectiveness: Annotated[
        float, parameter("", "0 for none", minimum=0, maximum=1)
    ] = 0.0,
) -> Flowsheet:
    ambient = dry_air().stream(P="100 kPa", T=300)
    intake, exhaust = Source("intake", ambient.at(m=5 * ambient.rho)), Sink("exhaust")  # 5 m³/s
    compressor = Compressor(
        "compressor", pressure_ratio=pressure_ratio, efficiency=machine_efficiency
    )
    heater = Heater("heater", T_out=turbine_inlet_temperature)
    turbine = Turbine("turbine", P_out=ambient.P, efficiency=machine_efficiency)

    plant = Flowsheet("Brayton cycle")
    if regenerator_effectiveness:
        regenerator = HeatExchanger("regenerator", effectiveness=regenerator_effectiveness)
        plant.chain(intake, compressor, regenerator.cold, heater, turbine, regenerator.hot, exhaust)
    else:
        plant.chain(intake, compressor, heater, turbine, exhaust)

    plant.metric(
        "back_work_ratio",
        lambda result: -result["compressor.power"] / (result["turbine.power"] or 1.0),
    )
    if (machine_efficiency, regenerator_effectiveness) in PUBLISHED:
        efficiency, power = PUBLISHED[machine_efficiency, regenerator_effectiveness]
        plant.compare("efficiency", "efficiency", efficiency, tolerance=0.003 * efficiency)
        plant.compare("net power", "net_power", power, "W", tolerance=0.003 * power)
    return plant
