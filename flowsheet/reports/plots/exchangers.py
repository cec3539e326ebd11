"""T-Q diagrams."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ....thermo import Stream, mix
from ....thermo.profile import Profile
from ...audit import counterflow_streams
from ...records import UnitResult
from ...result import Result
from ..formatting import scale_for
from ..media import family
from .canvas import BLUE, INK, RED, caption, legend, panels
from .processes import Process, path


def exchangers(result: Result) -> list[str]:
    """The units that pass heat from a side named hot to one named cold."""
    sides = {name: counterflow_streams(unit, result.streams) for name, unit in result.units.items()}
    return [name for name, four in sides.items() if four and abs(four[3].h - four[2].h) > 1e-3]


def draw(result: Result, names: Sequence[str]) -> Figure:
    figure, every = panels(len(names))
    for axes, name in zip(every, names, strict=True):
        _panel(axes, name, *_streams(result.units[name], result.streams))
    return figure


def _streams(unit: UnitResult, streams: dict[str, Stream]) -> tuple[Stream, Stream, Stream, Stream]:
    """The four ends. A drain that joins the hot side is taken to do so at its inlet."""
    four = counterflow_streams(unit, streams)
    assert four
    hot_in, hot_out, cold_in, cold_out = four
    sided = [inlet for inlet, _ in unit.sides.values()]
    drains = [streams[key] for port, key in unit.inlets.items() if port not in sided]
    joined = math.isclose(hot_in.m + sum(drain.m for drain in drains), hot_out.m, rel_tol=1e-6)
    if drains and joined and all(drain.medium == hot_in.medium for drain in drains):
        hot_in = mix([hot_in, *drains], P=hot_in.P)
    return hot_in, hot_out, cold_in, cold_out


def _panel(
    axes: Axes, name: str, hot_in: Stream, hot_out: Stream, cold_in: Stream, cold_out: Stream
) -> None:
    hot, cold = Process(name, hot_out, hot_in, False), Process(name, cold_in, cold_out, False)
    exact = all(
        side.keeps_composition(1e-6) and math.isclose(side.inlet.m, side.outlet.m, rel_tol=1e-6)
        for side in (hot, cold)
    )
    if exact:
        profile = Profile(hot_in, hot_out, cold_in, cold_out)
        pinch = profile.pinch()
        points = sorted([*profile.points(), pinch], key=lambda point: point.position)
        shares = np.array([point.position for point in points])
        T_hot, T_cold = np.array([(point.hot.T, point.cold.T) for point in points]).T - 273.15
        least, duty = points.index(pinch), cold_in.m * (cold_out.h - cold_in.h)
    else:  # matter joins or leaves somewhere inside, so only the ends are sure
        shares = np.linspace(0, 1, 101)
        T_hot, T_cold = (
            np.interp(shares, *np.array([point[:2] for point in path(side)]).T) - 273.15
            for side in (hot, cold)
        )
        least = min(0, -1, key=lambda end: T_hot[end] - T_cold[end])
        duty = cold_in.m * (cold_in.at(P=cold_out.P, T=cold_out.T).h - cold_in.h)

    factor, unit = scale_for(duty, "W")
    Q, style = shares * duty / factor, "-" if exact else "--"
    axes.fill_between(Q, T_cold, T_hot, color="#98a2b3", alpha=0.12, linewidth=0)
    (upper,) = axes.plot(Q, T_hot, style, color=RED, linewidth=1.8, label="hot")
    (lower,) = axes.plot(Q, T_cold, style, color=BLUE, linewidth=1.8, label="cold")
    gap = T_hot[least], T_cold[least]
    (mark,) = axes.plot([Q[least]] * 2, gap, "o-", color=INK, ms=3.5, linewidth=1, label="pinch")
    entries = [
        (upper, f"hot: {family(hot_in.medium)}, {hot_in.T - 273.15:.1f} → {T_hot[0]:.1f} °C"),
        (lower, f"cold: {family(cold_in.medium)}, {T_cold[0]:.1f} → {T_cold[-1]:.1f} °C"),
        (mark, f"{'pinch' if exact else 'closer end'}: {gap[0] - gap[1]:z.2f} K"),
    ]
    low, high = axes.get_ylim()
    axes.set_ylim(low, high + 0.3 * (high - low))  # room for the legend
    legend(axes, entries, loc="upper left")
    caption(axes, f"T-Q diagram: {name}", f"Heat from the cold end [{unit}]", "Temperature [°C]")
