"""The figures that Yoshikawa gives for the 1000 MW plant, in chapter 10, and what ours prove."""

from collections.abc import Callable
from functools import cache
from typing import Any

from heatbalance.cases._mgs_parts import efficiency_of
from heatbalance.flowsheet import Flowsheet, Result, Unit

NORMAL_ARGON = 1.7824  # kg/m³ at 273.15 K and 101325 Pa


def _pebbles(result: Result) -> float:
    return 6 * float(result["regenerators.bed_mass"])


def _purified(result: Result) -> float:
    return float(result["purification.zeolite.inlet.m"] - result["purification.bleed.m1"])


ASSUMED = (
    ("flame temperature", "flame_temperature", 2163, "K", 15),
    ("argon entering the generator", "mhd_inlet_temperature", 2138, "K", 15),
    ("argon leaving the generator", "mhd.outlet.T", 1497, "K", 15),
)
DERIVED = (
    ("its pressure", "mhd.outlet.P", 0.22e6, "Pa", 0.005e6),
    ("flue gas flux in a bed", "regenerators.hot_flux", 2.3, "kg/(m^2 s)", 0.05),
    ("pebbles in six beds", _pebbles, 2.5e6, "kg", 0.05e6),
    ("argon purified, less the bleed", _purified, 9.8, "kg/s", 0.1),
    ("zeolite column's diameter", "purification.zeolite.diameter", 1.2, "m", 0.06),
    ("zirconium column's diameter", "purification.zirconium.diameter", 1.1, "m", 0.055),
    ("flue gas pump's speed", "purification.flue_evacuation.pump_speed", 1.3, "m³/s", 0.05),
    ("argon pump's speed", "purification.argon_evacuation.pump_speed", 1.1, "m³/s", 0.05),
)
HEIGHTS: dict[tuple[str, float], dict[str, Any]] = {
    ("zeolite", 2.7): {
        "kind": "assumed",
        "note": "The column is at our ambient temperature, 25 °C. At 15 °C it is 1.9 m high.",
    },
    ("zirconium", 0.38): {
        "kind": "derived",
        "note": "The source's impurities and loadings are inputs.",
    },
}
CONSERVED: dict[str, Any] = {
    "kind": "differs",
    "note": "The source measured less flue gas in the argon than the vacuum leaves behind.",
}
EFFICIENCY: dict[str, dict[str, Any]] = {
    "curve": {
        "kind": "calibrated",
        "note": "The steam curve is lost. Ours turns 90 % of its heat's exergy into power, and "
        "still falls short.",
    },
    "multi-pressure": {
        "kind": "differs",
        "note": "Steam at three pressures turns 77 % of its heat's exergy into power, not 90 %.",
    },
    "rankine": {
        "kind": "differs",
        "note": "Steam at one pressure turns 70 % of its heat's exergy into power, not 90 %.",
    },
}
DIFFERENT = (
    (
        ("argon's swing in one bed", "argon_swing", 40, "delta_K", 5),
        "It moves 8 K for each per cent in the ratio of the flows: 725 kg/s of argon give 42 K.",
    ),
    (
        ("argon make-up", "argon_make_up", 100 * NORMAL_ARGON / 86400, "kg/s", 1e-4),
        'The source reads "about 100 Nm³ a day" off a plot. Its own equation gives 89.',
    ),
    (
        ("zirconium's cost, yen/kWh", "zirconium_yen_per_kwh", 0.07, "", 0.005),
        "The source's own load, loading and price give 0.077.",
    ),
)


def compare_with_thesis(plant: Flowsheet, steam: str, carryover: str) -> None:
    plant.compare("efficiency", "efficiency", 0.54, claim="over", **EFFICIENCY[steam])
    note = "It rests on our intercoolers at 40 °C. From 25 to 50 °C it moves by 18 K."
    value: float
    margin: float
    for name, path, value, unit, margin in ASSUMED:
        plant.compare(name, path, value, unit, tolerance=margin, kind="assumed", note=note)
    note = "We put the 0.8 MPa at the beds' outlet, as table 10-1 does. At their inlet it is 4.7 %."
    name = "argon's pressure loss"
    plant.compare(name, "argon_pressure_loss", 0.04, tolerance=0.005, kind="assumed", note=note)
    for name, target, published, unit, margin in DERIVED:
        plant.compare(name, target, published, unit, tolerance=margin, kind="derived")
    for (column, height), measured in HEIGHTS.items():
        name, how = f"{column} column's height", CONSERVED if carryover == "conserved" else measured
        plant.compare(name, f"{column}_height", height, "m", tolerance=0.05 * height, **how)
    for (name, path, value, unit, margin), note in DIFFERENT:
        plant.compare(name, path, value, unit, tolerance=margin, kind="differs", note=note)
    note = "The source takes the beds' outlet for the stack. We meet it at an air ratio of 0.75."
    plant.compare("NO leaving the beds", "bed_no", 10e-6, claim="under", kind="differs", note=note)


def compare_with_other_runs(plant: Flowsheet, build: Callable[..., Flowsheet]) -> None:
    """The figures that take a run of their own."""
    beds: Unit = plant.units["regenerators"]

    def alone(figure: Callable[[Any], float]) -> Callable[[Result], float]:
        return lambda result: figure(_table_10_2(beds, result))

    note = "From the source's own flame and fluxes, with no plant around the bed."
    leaving, swing = alone(lambda bed: bed.cold_out.T), alone(lambda bed: bed.swing)
    plant.compare("table 10-2: argon leaving", leaving, 2138, "K", tolerance=15, note=note)
    note = "The fluxes are printed to two figures, and each per cent between them moves it 8 K."
    name = "table 10-2: its swing"
    plant.compare(name, swing, 40, "delta_K", tolerance=5, kind="differs", note=note)
    note = "The table's 0.8 MPa is here the bed's inlet, as in chapter 6. As its outlet, 4.3 %."
    name, loss = "table 10-2: its pressure loss", alone(lambda bed: bed.cold_pressure_loss)
    plant.compare(name, loss, 0.04, tolerance=0.005, kind="differs", note=note)
    _compare_bleeds(plant, build)

    def lost_to_friction(result: Result) -> float:
        """The compressor's work on the beds' loss, less what steam makes of that heat."""
        gas, machine = result["argon_compressor.inlet"], result.within("argon_compressor")
        ideal = gas.at(P=result["mhd.inlet.P"], s=gas.s).h - gas.h
        extra = machine["outlet.h"] - gas.h - ideal / machine["efficiency"]
        steam = result["steam_power"] / _steam_heat(result)
        return float(gas.m * extra * (1 - steam) / result.heat_input)

    note = "The compressor's extra work, less what our steam cycle makes of it."
    name = "efficiency lost to the beds' friction"
    plant.compare(name, lost_to_friction, 0.003, tolerance=0.001, kind="assumed", note=note)

    @cache
    def efficiency_at(air_ratio: float) -> float:
        return efficiency_of(build(air_ratio=air_ratio))

    plant.compare(
        "efficiency lost from an air ratio of 1 to 0.7",
        lambda _: efficiency_at(1.0) - efficiency_at(0.7),
        0.0,
        tolerance=0.005,
        kind="differs",
        note="The source says that it hardly moves. That holds from 0.8 up; below, the cooler "
        "flame sends less heat to the generator.",
    )


def _compare_bleeds(plant: Flowsheet, build: Callable[..., Flowsheet]) -> None:
    """Section 7.3, on figure 7-10."""

    @cache
    def peak(bleed: float) -> float:
        return float(build(bleed=bleed).solve()["peak_n2"])

    def compare(bleed: float, share: float, **how: Any) -> None:
        name = f"peak of N2 with a bleed of {bleed}, over that with none"
        plant.compare(name, lambda _: peak(bleed) / peak(0.0), share, tolerance=0.05, **how)

    compare(0.001, 0.8, kind="derived")
    note = "The source may not mean the peak, and its plot is lost. Our mean over time is 0.25."
    compare(0.01, 0.3, kind="differs", note=note)


def _steam_heat(result: Result) -> float:
    sides = ("exhaust", "argon", "intercooler1", "intercooler2", "intercooler3")
    ends = ((result[f"steam.{side}_in"], result[f"steam.{side}_out"]) for side in sides)
    return float(sum(hot.energy_flow - cooled.energy_flow for hot, cooled in ends))


def _table_10_2(beds: Unit, result: Result) -> Any:
    area = result["regenerators.hot_in.m"] / result["regenerators.hot_flux"]
    flue_gas = result["regenerators.hot_in"].at(m=2.3 * area, T=2163)
    argon = result["regenerators.cold_in"].at(m=6.3 * area, P=0.8e6, T=1100)
    return beds.run(hot_in=flue_gas, cold_in=argon)
