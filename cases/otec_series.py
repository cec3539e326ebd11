"""The 100 kW open-cycle OTEC plant as its author drew it: tubes, then jets, and fresh water.

Section 3.4 of Amano, "Study on the feasibility of barometric open-cycle ocean thermal energy
conversion considering non-condensable gas". It is the flowsheet of `otec-100kw`, with the thesis's
single-pass tubes, its fits for both condensers, and an exhaust that the cold leg can carry.
"""

from typing import Annotated, Literal

from heatbalance.cases import load
from heatbalance.cases._otec import (
    ColdFlow,
    ColdTemperature,
    ExhaustRatio,
    TubePasses,
    WarmFlow,
    WarmTemperature,
)
from heatbalance.cases._otec_claims import (
    compare_inputs,
    compare_loads,
    compare_sizes,
    exhaust_saving,
    loads,
)
from heatbalance.flowsheet import Flowsheet, Result, case, parameter

VARIANTS = [{"tube_passes": 6, "nozzle_area": 0.49}, {"exhaust": "pump"}, {"realistic": True}]
RANGES = {
    "warm_temperature": (295.15, 305.15),
    "cold_temperature": (277.15, 283.15),
    "exhaust_ratio": (3.0, 100.0),
    "exhaust": ["low-loss", "pump"],
    "surface_share": (0.1, 0.8),
    "tube_passes": [1, 6],
    "model": ["fitted", "sparrow-lin"],
    "realistic": [False, True],
    "nozzle_area": (0.3, 0.8),
}


@case
def build(
    warm_temperature: WarmTemperature = 301.15,
    cold_temperature: ColdTemperature = 278.15,
    warm_flow: WarmFlow = 0.2,
    cold_flow: ColdFlow = 0.2,
    exhaust_ratio: ExhaustRatio = 20.0,
    exhaust: Literal["low-loss", "pump"] = "low-loss",
    surface_share: Annotated[
        float, parameter("", "Of the cold water, to the tubes", above=0, below=1)
    ] = 0.4,
    tube_passes: TubePasses = 1,
    model: Literal["fitted", "sparrow-lin"] = "fitted",
    realistic: bool = False,
    nozzle_area: Annotated[float, parameter("m²", "The best for the defaults", above=0)] = 0.39,
) -> Flowsheet:
    """`model` is that of the tubes. Their share is fig. 3-16's, and equal flows fig. 3-18's."""
    plant = load("otec-100kw").build(
        warm_temperature=warm_temperature,
        cold_temperature=cold_temperature,
        warm_flow=warm_flow,
        cold_flow=cold_flow,
        exhaust_ratio=exhaust_ratio,
        exhaust=exhaust,
        surface_share=surface_share,
        arrangement="series",
        tube_passes=tube_passes,
        realistic=realistic,
        nozzle_area=nozzle_area,
        **{"surface_condenser.model": model},
    )
    plant.name = "Open-cycle OTEC plant with tubes and jets in series"
    if exhaust == "low-loss":
        plant.link("exhaust_pump.pressure_ratio", to=_least_injection_ratio, default=True)

    plant.calibrated.clear()
    by = "the flow was read with 150 kW in view"
    plant.mark_calibrated("gross_power", "net_power", "fresh_water", by=by)
    _compare(plant, exhaust == "low-loss", is_as_drawn=tube_passes == 1 and not realistic)
    return plant


def _least_injection_ratio(result: Result) -> float:
    """The pump squeezes the exhaust just until the leg can carry its air as bubbles."""
    return max(float(result["cold_leg.least_pressure"] / result["exhaust_pump.inlet.P"]), 1.0)


def _compare(plant: Flowsheet, is_low_loss: bool, is_as_drawn: bool) -> None:
    note = (
        "The tubes take cold water from the jets, and warm it far less. It rests on our flows too: "
        "twice the cold water, the ratio of fig. 3-16, gives 163 kW with nozzles of 0.65 m²."
    )
    plant.compare(
        "gross power", "gross_power", 150e3, "W", tolerance=15e3, kind="differs", note=note
    )
    if is_low_loss and is_as_drawn:
        note = "The flow was read with 150 kW in view. Less gross power and smaller loads cancel."
        plant.compare(
            "net power", "net_power", 100e3, "W", tolerance=10e3, kind="calibrated", note=note
        )
    else:
        note = "The thesis's plant has single-pass tubes, the low-loss exhaust and ideal machines."
        plant.compare(
            "net power", "net_power", 100e3, "W", tolerance=10e3, kind="differs", note=note
        )
    compare_loads(plant)
    if is_low_loss:
        note = "The thesis says 10 and 17, but sets no limit to the air that its leg carries."
        plant.compare("exhaust saving", exhaust_saving, 10, claim="over", kind="differs", note=note)
        note = "The published figure is Nauru's closed cycle. Ours rests on our pumps and falls."
        name = "own loads against a closed cycle's"
        plant.compare(name, loads, 32e3, "W", claim="under", kind="assumed", note=note)
    compare_sizes(plant)
    compare_inputs(plant, degasser_approach=plant.units["warm_degasser"].parameters["approach"])
