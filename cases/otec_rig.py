"""The single-tube rig on which the best exhaust ratio of an open cycle was found.

Chapter 2 of Amano, "Study on the feasibility of barometric open-cycle ocean thermal energy
conversion considering non-condensable gas". A valve stands in for the turbine, so the gross power
is notional: what a cycle of 3 % efficiency would make while it rejects the tube's duty.
"""

from functools import cache
from typing import Annotated, Literal

from heatbalance.cases._otec import (
    ColdFlow,
    ColdTemperature,
    ExhaustRatio,
    WarmFlow,
    WarmTemperature,
    drawn_by,
    sea,
)
from heatbalance.flowsheet import Flowsheet, case, parameter
from heatbalance.units import FlashEvaporator, Sink, Source, SurfaceCondenser, VacuumPump, Valve

VARIANTS = [{"model": "sparrow-lin"}]
RANGES = {
    "warm_temperature": (306.15, 313.15),
    "cold_temperature": (277.15, 281.15),
    "warm_flow": (6e-5, 7.5e-5),
    "exhaust_ratio": (3.0, 100.0),
    "model": ["fitted", "sparrow-lin"],
    "valve": ["open"],
}
CYCLE_EFFICIENCY = 0.03


@case
def build(
    warm_temperature: WarmTemperature = 313.15,
    cold_temperature: ColdTemperature = 278.15,
    warm_flow: WarmFlow = 7.5e-5,
    cold_flow: ColdFlow = 5e-4,
    exhaust_ratio: ExhaustRatio = 20.0,
    model: Literal["fitted", "sparrow-lin"] = "fitted",
    valve: Literal["throttling", "open"] = "throttling",
    condenser_pressure: Annotated[float, parameter("Pa", "When throttling", above=0)] = 3.7e3,
) -> Flowsheet:
    """The waters are tap water, saturated with air."""
    plant = Flowsheet("Single-tube condensation rig")
    evaporator = FlashEvaporator("evaporator", elevation=0)
    tube = SurfaceCondenser("tube", tubes=1, model=model, exhaust_ratio=exhaust_ratio)
    warm, cold = sea(warm_temperature, warm_flow, 0), sea(cold_temperature, cold_flow, 0)
    plant.chain(Source("warm_tank", warm), evaporator, Sink("warm_drain"))
    if valve == "throttling":
        plant.chain(evaporator.steam, Valve("valve", P_out=condenser_pressure), tube.inlet)
    else:
        plant.connect(evaporator.steam, tube.inlet)
    plant.chain(Source("cold_tank", cold), tube.cold, Sink("cold_drain"))
    plant.connect(tube.condensate, Sink("fresh_tank"))
    plant.chain(tube.vent, VacuumPump("exhaust_pump"), Sink("exhaust"))

    share = CYCLE_EFFICIENCY / (1 - CYCLE_EFFICIENCY)
    plant.metric("heat_input", "evaporator.duty")
    plant.metric("gross_power", lambda r: share * r["tube.duty"], "W")
    plant.metric("exhaust_power", drawn_by("exhaust_pump"), "W")
    plant.metric("net_power", lambda r: r["gross_power"] - r["exhaust_power"])
    plant.metric("fresh_water", "tube.condensed", "kg/s")
    plant.metric("evaporator_pressure", "evaporator.P", "Pa")
    plant.metric("condenser_pressure", "tube.P", "Pa")
    plant.metric("tube_efficiency", "tube.temperature_efficiency")
    plant.metric("duty_ratio", "tube.duty_ratio")
    if model == "fitted":
        note = "Published as about 20. Ours is for the default rig, whatever is set here."
        name = "best exhaust ratio"
        plant.compare(name, lambda _: _best_exhaust_ratio(), 20, tolerance=2, note=note)
    else:
        note = "The published figure is the measured fit. The theory, for still steam, gives less."
        plant.compare(
            "tube efficiency", "tube_efficiency", 0.056, tolerance=0.006, kind="differs", note=note
        )
    return plant


@cache
def _best_exhaust_ratio() -> float:
    """That of the default rig, as `heatbalance optimize` finds it for any other."""
    from scipy.optimize import minimize_scalar

    def shortfall(ratio: float) -> float:
        plant = build(exhaust_ratio=ratio)
        plant.published.clear()
        return -plant.solve().net_power

    return float(minimize_scalar(shortfall, bounds=(3, 90), options={"xatol": 0.01}).x)
