"""The energy Sankey diagram. Its coordinates are points, with y running down the page."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ....thermo.errors import InputError
from ...formatting import readable
from ...solution import Solution
from .canvas import AMBER, BLUE, FAINT, GREEN, INK, RED, RULE, SMALL, blank, literal
from .energy import Term, terms

_COLOURS = {"fuel": AMBER, "heat": RED, "matter": BLUE, "power": GREEN, "loss": RULE}
_WIDTH, _TRUNK, _ROW = 450.0, 170.0, 27.0  # the figure, all the energy, and one label
_PLANT, _END = 9.0, 85.0  # from the middle to the plant's edge, and to a band's end
_MOST = 9  # bands on one side


def draw(result: Solution) -> Figure:
    every = terms(result)
    inputs = _bands([term for term in every if term.value > 0])
    outputs = _bands([term._replace(value=-term.value) for term in every if term.value < 0])
    total = sum(term.value for term in inputs)
    if total <= 1e-3 * max(stream.m for stream in result.streams.values()):
        raise InputError(f"No energy enters or leaves '{result.name}': nothing to plot.")
    powers = [unit.power for unit in result.units.values()]
    own_use = min(sum(p for p in powers if p > 0), -sum(p for p in powers if p < 0))
    scale = _TRUNK / (total + own_use)
    loop = own_use * scale

    heights = [sum(max(t.value * scale + 8, _ROW) for t in side) for side in (inputs, outputs)]
    top, bottom = -34 - (loop + 32) * bool(loop), loop + max(heights) + 8
    figure = blank(_WIDTH / 72, (bottom - top) / 72)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-_WIDTH / 2, _WIDTH / 2), ylim=(bottom, top))
    axes.set_axis_off()
    axes.text(8 - _WIDTH / 2, top + 16, "Energy flows", fontsize=10, fontweight="bold", color=INK)
    axes.fill_between([-_PLANT, _PLANT], 0, _TRUNK, color=INK, linewidth=0)
    axes.text(0, _TRUNK / 2, "Plant", rotation=90, ha="center", va="center", color="w", size=9)
    for sign, side in ((-1, inputs), (1, outputs)):
        _fan(axes, sign, side, loop, scale, total)
    if loop:
        _loop(axes, loop, f"Power used by the plant's own machines: {readable(own_use, 'W')}")
    return figure


def _bands(side: Sequence[Term]) -> list[Term]:
    """Power first and then by size, with the smallest pooled."""
    total = sum(term.value for term in side)
    ranked = [term for term in side if term.value > 1e-6 * total]
    ranked.sort(key=lambda term: (term.kind != "power", -term.value))
    kept = [t for t in ranked[: _MOST - 1] if t.kind == "power" or t.value > 2e-3 * total]
    rest = ranked[len(kept) :]
    if len(rest) > 1:
        rest = [Term(f"{len(rest)} others", "loss", sum(term.value for term in rest))]
    return kept + rest


def _fan(
    axes: Axes, sign: int, side: Sequence[Term], top: float, scale: float, total: float
) -> None:
    """The bands on the left of the plant, or on its right."""
    along = np.linspace(0, 1, 40)
    x, ease = sign * (_PLANT + (_END - _PLANT) * along), along**2 * (3 - 2 * along)
    inner = outer = top
    for term in side:
        width, colour = term.value * scale, _COLOURS[term.kind]
        row = max(width + 8, _ROW)
        start = outer + (row - width) / 2 - 4
        edge, drawn = inner + (start - inner) * ease, max(width, 0.5)
        axes.fill_between(x, edge, edge + drawn, color=colour, alpha=0.45, linewidth=0)
        # Both ends point the way of the flow: a notch on the left, a tip on the right.
        tip, end, middle = min(2 + width / 5, 10), sign * _END, start + drawn / 2
        outline = [(end, start), (end + 4 * sign, start), (end + 4 * sign + tip, middle)]
        if sign < 0:
            outline[1:] = [(end - 4 - tip, start), (end - 4, middle)]
        outline += [(x_, 2 * middle - y) for x_, y in outline[1::-1]]
        axes.fill(*np.array(outline).T, color=colour, linewidth=0)
        figures = f"{readable(term.value, 'W')}, {100 * term.value / total:.1f} %"
        place, align = sign * (_END + 18), "left" if sign > 0 else "right"
        axes.text(place, middle - 2, _name(term), ha=align, size=SMALL, color=INK)
        axes.text(place, middle + 9, figures, ha=align, size=8, color=FAINT)
        inner, outer = inner + width, outer + row


def _name(term: Term) -> str:
    kind = {"heat": " (heat)", "matter": " (flow)"}.get(term.kind, "")
    name = term.name if len(term.name) <= 17 else term.name.rpartition(".")[2]
    return literal(name, 17 if kind else 23) + kind


def _loop(axes: Axes, width: float, label: str) -> None:
    """A band that leaves the plant at its top right and comes back at its top left."""
    turn, bend = np.linspace(np.pi / 2, -np.pi / 2, 30), 6.0

    def edge(radius: float) -> list[complex]:
        right = 14 - 1j * bend + radius * np.exp(1j * turn)
        around = [_PLANT + 1j * (radius - bend), *right.tolist()]
        return [*around, *(-point.conjugate() for point in around[::-1])]

    outline = np.array([*edge(bend), *edge(bend + max(width, 0.5))[::-1]])
    axes.fill(outline.real, outline.imag, color=GREEN, alpha=0.45, linewidth=0)
    axes.plot(0, -2 * bend - width / 2, "<", color=GREEN, ms=6)
    axes.text(0, -2 * bend - width - 7, label, ha="center", size=SMALL, color=INK)
