"""Closed-cycle OTEC with ammonia, on the same seawater as the open cycle.

Amano's thesis on the open cycle compares it with the 100 kW closed-cycle plant on Nauru, whose
flows and loads it quotes. The temperatures and efficiencies here are assumptions.
"""

from typing import Annotated

from heatbalance.cases._otec import (
    ATMOSPHERE,
    COLD_DEPTH,
    REALISTIC,
    ColdFlow,
    ColdTemperature,
    Losses,
    WarmFlow,
    WarmTemperature,
    density_head,
    drawn_by,
    require_difference,
    sea,
)
from heatbalance.flowsheet import Flowsheet, Result, case, parameter
from heatbalance.thermo import Fluid
from heatbalance.units import Charge, HeatExchanger, Pipe, Pump, Sink, Source, Turbine

VARIANTS = [{"realistic": True}]
RANGES = {
    "warm_temperature": (295.15, 305.15),
    "cold_temperature": (277.15, 283.15),
    "warm_flow": (0.1, 0.5),
    "cold_flow": (0.1, 0.5),
    "pinch": (0.5, 4.0),
    "realistic": [False, True],
}
TUBE_LOSS = 8.4e3 * 0.8 / 0.4  # Pa: Nauru's 8.4 kW for 0.4 m³/s, at a pump efficiency of 0.8


@case
def build(
    warm_temperature: WarmTemperature = 301.15,
    cold_temperature: ColdTemperature = 278.15,
    warm_flow: WarmFlow = 0.2,
    cold_flow: ColdFlow = 0.2,
    pinch: Annotated[float, parameter("delta_K", "Of each exchanger", above=0)] = 1.5,
    realistic: bool = False,
) -> Flowsheet:
    """The turbine has the open cycle's losses: those of its nozzle, and more if `realistic`."""
    plant = Flowsheet("Closed-cycle OTEC plant")
    losses = REALISTIC if realistic else Losses()
    warm, cold = sea(warm_temperature, warm_flow), sea(cold_temperature, cold_flow)
    require_difference(warm, cold, 2 * pinch, "Each exchanger keeps its pinch", "lower pinch")

    # Power is greatest when the waters' changes take half of what the pinches leave.
    fall = (warm.T - cold.T - 2 * pinch) / 2 * cold.m / (warm.m + cold.m)
    rise = fall * warm.m / cold.m
    ammonia = Fluid("Ammonia")
    boiling = ammonia.stream(T=warm.T - fall - pinch, x=1)
    condensed = ammonia.stream(T=cold.T + rise + pinch, x=0)

    loss = TUBE_LOSS / ATMOSPHERE
    evaporator = HeatExchanger("evaporator", x_cold_out=1, hot_pressure_loss=loss)
    condenser = HeatExchanger("condenser", x_hot_out=0, cold_pressure_loss=loss)
    head = density_head(warm, cold) if realistic else 0.0
    warm_intake = Pipe("warm_intake", length=200, diameter=0.7)
    cold_intake = Pipe("cold_intake", length=COLD_DEPTH, diameter=0.7, extra_head=head)
    warm_pump = Pump("warm_pump", P_out=ATMOSPHERE / (1 - loss), efficiency=0.8)
    cold_pump = Pump("cold_pump", P_out=ATMOSPHERE / (1 - loss), efficiency=0.8)
    plant.chain(
        Source("warm_sea", warm), warm_intake, warm_pump, evaporator.hot, Sink("warm_return")
    )
    plant.chain(
        Source("cold_sea", cold), cold_intake, cold_pump, condenser.cold, Sink("cold_return")
    )

    loop = Charge("loop", condensed.at(m=warm.m * warm.cp * fall / (boiling.h - condensed.h)))
    turbine = Turbine(
        "turbine",
        P_out=condensed.P,
        efficiency=0.95**2 * losses.wheel_efficiency,
        generator_efficiency=losses.generator_efficiency,
    )
    feed_pump = Pump("feed_pump", P_out=boiling.P, efficiency=0.8)
    plant.chain(loop, feed_pump, evaporator.cold, turbine, condenser.hot, loop)
    plant.spec("evaporator.pinch", pinch, vary="loop.m")
    plant.spec("condenser.pinch", pinch, vary="turbine.P_out")

    plant.metric("heat_input", "evaporator.duty")
    plant.metric("gross_power", "turbine.power", "W")
    plant.metric("pump_power", drawn_by("warm_pump", "cold_pump"), "W")
    plant.metric("feed_pump_power", drawn_by("feed_pump"), "W")
    plant.metric("evaporator_pressure", "turbine.inlet.P", "Pa")
    plant.metric("condenser_pressure", "turbine.P_out", "Pa")
    note = "Nauru's temperatures and working fluid are not quoted, and its losses were real."

    def water(result: Result) -> float:
        return float(warm_flow * 100e3 / result["gross_power"])

    def loads(result: Result) -> float:
        return float(1 - result.net_power / result["gross_power"])

    name = "water for 100 kW gross"
    plant.compare(name, water, 0.4, "m³/s", tolerance=0.04, kind="differs", note=note)
    plant.compare("pumps over gross", loads, 0.32, tolerance=0.03, kind="differs", note=note)
    return plant
