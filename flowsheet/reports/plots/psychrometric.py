"""The psychrometric chart."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ....thermo import Gas, StateError, Stream
from ....thermo.ambient import DRY_AIR
from ....thermo.humidity import Moisture, saturated_pressure
from ....thermo.memory import remembering
from ....thermo.species import species
from ....thermo.water import TRIPLE_TEMPERATURE, WATER_MOLAR_MASS, liquid
from ...formatting import readable
from ..humid import HumidAir
from ..processes import Process, path
from .canvas import FAINT, RED, caption, legend_below, literal, quick_panels
from .labels import Line, listing, write_labels

_HUMIDITY, _BULB, _ENTHALPY = "#4a86c5", "#6f9a55", "#b9a3cf"
_MOST_WATER = 0.9  # by mole, as the humidity ratio of steam has no end


@remembering()
def draw(air: HumidAir, numbers: Mapping[str, int]) -> Figure:
    figure, (axes,) = quick_panels(1, 5.4, 4.4)
    states = {numbers[key]: _point(stream) for key, stream in air.states.items()}
    named = [(process.unit, _path(process)) for process in air.processes]
    for name, line in named:
        axes.plot(*line.T, color=RED, linewidth=1.7, label=literal(name), zorder=3)
    points = np.array(list(states.values()))
    axes.plot(*points.T, "o", ms=4, mfc="white", color=RED, zorder=4, label="states", clip_on=False)

    (coldest, _), (hottest, wettest) = points.min(axis=0), points.max(axis=0)
    spare = max(0.12 * (hottest - coldest), 6)
    left, right = 5 * np.floor((coldest - spare) / 5), 5 * np.ceil((hottest + spare) / 5)
    saturated = _ratio(_saturated((coldest + hottest) / 2, air.P))
    top = max(1.3 * wettest, min(1.1 * saturated, 2.2 * wettest), 1)
    axes.set(xlim=(left, right), ylim=(0, top))

    celsius = np.linspace(left, right, 60)
    shares = np.array([_saturated(t, air.P) for t in celsius.tolist()])
    limit = np.column_stack([celsius, _ratio(shares)])
    axes.fill_between(
        celsius, limit[:, 1], max(top, limit[-1, 1]), color="#f2f4f7", linewidth=0, zorder=0.4
    )
    (edge,) = axes.plot(*limit.T, color=FAINT, linewidth=1.1, label="saturation")
    percents = (10, 20, 30, 40, 60, 80) if right < 70 else (1, 2, 5, 10, 20, 40, 60)
    humidities = {f"{n} %": np.column_stack([celsius, _ratio(shares * n / 100)]) for n in percents}
    bulbs = _wet_bulbs(left, right, top, air.P)
    enthalpies = _enthalpies(celsius, limit[:, 1], top)
    entries: list[tuple[Artist, str]] = [
        (edge, "saturation"),
        (_family(axes, list(humidities.values()), _HUMIDITY, "-", "humidity"), "relative humidity"),
        (_family(axes, list(bulbs.values()), _BULB, "--", "wet bulb"), "wet bulb"),
        (
            _family(axes, list(enthalpies.values()), _ENTHALPY, "-", "enthalpy"),
            "enthalpy per kg of dry air",
        ),
    ]
    if air.left_out:
        missing = listing(sorted({numbers[key] for key in air.left_out}))
        entries.append((axes.plot([], [], " ")[0], f"off the chart: {missing}"))
    room = legend_below(axes, entries, columns=2)
    title = f"Psychrometric chart at {readable(air.P, 'Pa')}"
    caption(axes, title, "Dry bulb [°C]", "Humidity ratio [g/kg of dry air]", room)
    marks = [(text, line[::-1], _HUMIDITY) for text, line in humidities.items()]
    marks += [(text, line, "#7a55a3") for text, line in enthalpies.items()]
    marks += [(text, line, "#4f7d1c") for text, line in bulbs.items()]
    write_labels(axes, states, named, [limit], marks)
    return figure


def _point(stream: Stream) -> Line:
    return np.array([stream.T - 273.15, 1e3 * (stream.humidity_ratio or 0.0)])


def _path(process: Process) -> Line:
    """Air that keeps its water follows its real states, down the saturation line if it fogs."""
    a, b = process.inlet, process.outlet
    states = [a, b]
    if process.keeps_composition(1e-9):
        with suppress(StateError):
            states[1:1] = [a.at(P=point.P, h=point.h) for point in path(process)[1:-1]]
    return np.array([_point(state) for state in states])


def _family(axes: Axes, lines: Sequence[Line], colour: str, dashes: str, label: str) -> Artist:
    """Draw lines of one kind, and return one for the legend."""
    style: dict[str, Any] = {"color": colour, "linewidth": 0.6, "linestyle": dashes}
    axes.add_collection(LineCollection(lines, label=label, **style), autolim=False)
    return axes.plot([], [], **style)[0]


@lru_cache(maxsize=256)
def _dry(celsius: float, P: float) -> Moisture:
    moisture = Gas(mole=DRY_AIR).moisture(celsius + 273.15, P)
    assert moisture is not None
    return moisture


def _saturated(celsius: float, P: float) -> float:
    """Water's share of the moles at saturation, which is above 1 where it would boil."""
    return saturated_pressure(celsius + 273.15, P) / P


def _ratio(share: Any) -> Any:
    """The humidity ratio in g/kg."""
    share = np.minimum(share, _MOST_WATER)
    return 1e3 * share / (1 - share) * WATER_MOLAR_MASS / _dry(0.0, 1e5).dry_molar_mass


def _enthalpies(celsius: Line, saturated: Line, top: float) -> dict[str, Line]:
    """Lines at round values, from dry air and liquid water at 0 °C, as on a printed chart.

    Each starts a little beyond saturation, where there is room for its value.
    """
    gas, kelvin = _dry(0.0, 1e5), (celsius + 273.15).tolist()
    dry = np.array([gas.dry_enthalpy(T) - gas.dry_enthalpy(273.15) for T in kelvin])
    dry /= 1e3 * gas.dry_molar_mass  # kJ/kg
    vapour = np.array([species("H2O").h(T) - liquid(TRIPLE_TEMPERATURE)[0] for T in kelvin]) / 1e6
    most = dry[-1] + vapour[-1] * min(top, saturated[-1])
    lines = {}
    for h in np.asarray(MaxNLocator(13, steps=[1, 2, 5, 10]).tick_values(dry[0], most)).tolist():
        ratios = (h - dry) / vapour
        start = np.interp(0, saturated - ratios, celsius) - 0.17 * (celsius[-1] - celsius[0])
        if dry[0] < h < most:
            line = np.column_stack([celsius, ratios])[celsius >= start]
            lines[f"{h:zg} kJ/kg".replace("-", "−")] = line
    return lines


def _wet_bulbs(left: float, right: float, top: float, P: float) -> dict[str, Line]:
    """Lines at round temperatures, as far as the chart's upper right corner."""
    wettest = min(_saturated(right, P), top / (top + _ratio(0.5)))
    warmest = _dry(right, P)._replace(share=wettest).wet_bulb - 273.15
    bulbs = np.asarray(MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(left - 5, warmest))
    return {
        f"{bulb:zg} °C".replace("-", "−"): _wet_bulb(bulb, P)
        for bulb in bulbs.tolist()
        if bulb > -70 and _saturated(bulb, P) < _MOST_WATER
    }


@lru_cache(maxsize=256)
def _wet_bulb(bulb: float, P: float) -> Line:
    """From saturation down to dry air, or to the hottest that a chart shows."""
    points = [(bulb, _ratio(_saturated(bulb, P)))]
    # Air cools by about 2.4 K for each g/kg that evaporates into it.
    for t in np.linspace(bulb, bulb + min(2.2 * points[0][1], 240), 5).tolist()[1:]:
        if (share := _dry(t, P).with_wet_bulb(bulb + 273.15)) > 0:
            points.append((t, _ratio(share)))
    if len(points) > 1:
        (t0, w0), (t1, w1) = points[-2:]
        points.append((t1 + (t1 - t0) * w1 / (w0 - w1), 0.0))
    return np.array(points)
