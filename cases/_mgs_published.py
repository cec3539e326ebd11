"""The figures that Yoshikawa gives for the 1000 MW plant, in chapter 10."""

from typing import Literal

from heatbalance.flowsheet import Flowsheet, Result

NORMAL_ARGON = 1.7824  # kg/m³ at 273.15 K and 101325 Pa


def _pebbles(result: Result) -> float:
    return 6 * float(result["regenerators.bed_mass"])


def _purified(result: Result) -> float:
    return float(result["purification.zeolite.inlet.m"] - result["purification.bleed.m1"])


PREDICTED = (
    ("flame temperature", "flame_temperature", 2163, "K", 15),
    ("argon entering the generator", "mhd_inlet_temperature", 2138, "K", 15),
    ("argon leaving the generator", "mhd.outlet.T", 1497, "K", 15),
    ("its pressure", "mhd.outlet.P", 0.22e6, "Pa", 0.005e6),
    ("flue gas flux in a bed", "regenerators.hot_flux", 2.3, "kg/(m^2 s)", 0.05),
    ("argon's pressure loss", "argon_pressure_loss", 0.04, "", 0.005),
    ("pebbles in six beds", _pebbles, 2.5e6, "kg", 0.05e6),
    ("argon purified, less the bleed", _purified, 9.8, "kg/s", 0.1),
    ("zeolite column's diameter", "purification.zeolite.diameter", 1.2, "m", 0.06),
    ("zirconium column's diameter", "purification.zirconium.diameter", 1.1, "m", 0.055),
    ("flue gas pump's speed", "purification.flue_evacuation.pump_speed", 1.3, "m³/s", 0.05),
    ("argon pump's speed", "purification.argon_evacuation.pump_speed", 1.1, "m³/s", 0.05),
)
HEIGHTS = (
    ("zeolite column's height", "zeolite_height", 2.7),
    ("zirconium column's height", "zirconium_height", 0.38),
)
LOADS: dict[str, tuple[Literal["predicted", "differs"], str]] = {
    "measured": (
        "predicted",
        "The source's measured impurities and loadings are inputs, so this checks the sizing only.",
    ),
    "conserved": (
        "differs",
        "The source measured less flue gas in the argon than the vacuum leaves behind.",
    ),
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
        ("NO at the stack", "stack_no", 10e-6, "", 0),
        'The source says "under 10 ppm". We reach that at an air ratio of 0.78.',
    ),
)


def compare_with_thesis(plant: Flowsheet, steam: str, carryover: str) -> None:
    if steam == "curve":
        note = "The steam curve is lost. Ours must turn 90 % of its heat's exergy into power."
        plant.compare(
            "efficiency", "efficiency", 0.54, tolerance=0.01, kind="calibrated", note=note
        )
    else:
        note = "54 % needs 90 % of the steam cycle's exergy as power, and this real one gives 70 %."
        plant.compare("efficiency", "efficiency", 0.54, tolerance=0.01, kind="differs", note=note)
    for name, target, published, unit, tolerance in PREDICTED:
        plant.compare(name, target, published, unit, tolerance=tolerance)
    kind, note = LOADS[carryover]
    for name, path, height in HEIGHTS:
        plant.compare(name, path, height, "m", tolerance=0.05 * height, kind=kind, note=note)
    for (name, path, value, unit, margin), note in DIFFERENT:
        plant.compare(name, path, value, unit, tolerance=margin, kind="differs", note=note)
