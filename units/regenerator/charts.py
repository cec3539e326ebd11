"""A bed's profiles and histories, as charts."""

from collections.abc import Mapping

import numpy as np

from ...flowsheet import Chart
from .analysis import LEVELS, Friction
from .bed import Bed, Blow
from .correlations import Array
from .streams import PATH

_TEMPERATURE, _HEIGHT = "Temperature [K]", "Height [m]"


def profile(blow: Blow, moment: int) -> Array:
    """The packing's temperature at LEVELS, from the bottom up."""
    T: Array = blow.heights.at(LEVELS) @ blow.solid[moment]
    return np.clip(T, blow.flow.gas.low, blow.flow.gas.high)


def profiles(bed: Bed, blow: Blow, name: str) -> Chart:
    moments = {f"before {name}": 0, "halfway": len(blow.solid) // 2, f"after {name}": -1}
    series = {key: _line(bed.height * LEVELS, profile(blow, n)) for key, n in moments.items()}
    return Chart("Bed profiles", _HEIGHT, _TEMPERATURE, series)


def history(title: str, outlets: Mapping[str, tuple[Array, Array]]) -> Chart:
    series = {label: _line(*line) for label, line in outlets.items()}
    return Chart(title, "Time [s]", _TEMPERATURE, series)


def pressure_loss(blows: Mapping[str, tuple[Blow, Friction]]) -> Chart:
    series = {label: _line(blow.times, 100 * f.history) for label, (blow, f) in blows.items()}
    return Chart("Pressure loss", "Time [s]", "Share of the inlet pressure [%]", series)


def stress(bed: Bed, swing: Array, internal: Array) -> Chart:
    """What tires the ceramic at each height. Figures 6-9 and 6-10 show the peaks."""
    lines = {"swing": swing, "surface less centre": internal}
    series = {label: _line(bed.height * LEVELS, values) for label, values in lines.items()}
    return Chart("Thermal cycling", _HEIGHT, "Temperature difference [K]", series)


def across(bed: Bed, blow: Blow) -> list[Chart]:
    """The bed and its wall from the axis to the shell, if there is a wall."""
    if blow.radii is None or blow.section is None:
        return []
    levels = np.array([0.1, 0.5, 0.9])
    rows = zip(bed.height * levels, blow.heights.at(levels) @ blow.section, strict=True)
    series = {f"{height:.3g} m up": _line(blow.radii, T) for height, T in rows}
    return [Chart("Across the bed and its wall", "Radius [m]", _TEMPERATURE, series)]


def nitrogen(bed: Bed, traces: Mapping[str, Array]) -> list[Chart]:
    """NO, and whatever else reaches a hundredth of it."""
    if not traces:
        return []
    least = 0.01 * traces["NO"].max()
    series = {
        name: _line(bed.height * PATH[::2], 1e6 * x[::2])
        for name, x in traces.items()
        if name == "NO" or x.max() > least
    }
    return [Chart("NO along the bed", "Depth below the top [m]", "Mole fraction [ppm]", series)]


def _line(x: Array, y: Array) -> tuple[list[float], list[float]]:
    return x.tolist(), y.tolist()
