"""The look that all plots share. It changes none of matplotlib's global settings."""

import io
import math
import textwrap
import warnings
from collections.abc import Sequence
from typing import Any

from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import AutoLocator, FuncFormatter, LogLocator, NullLocator
from matplotlib.transforms import Bbox, ScaledTranslation, Transform

from ...formatting import visible
from ..page_parts import printable
from .fonts import add_fonts, text_width
from .turns import drawing

INK, FAINT, RULE = "#1d2939", "#475467", "#98a2b3"
RED, BLUE, GREEN, AMBER = "#c63d17", "#1565c0", "#2e7d4f", "#c98a00"
SERIES = (BLUE, RED, GREEN, AMBER, "#6a3fb5", "#00838f", "#ad1457", "#5d4037")
SMALL = 8.5  # points, as are all sizes here
BELOW: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.16), "ncols": 3}
"""Puts a legend under the axes, for a figure with a layout engine."""
_FOOT = 36.0  # under the axes, for their ticks and label
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Plot(Figure):
    """A figure that a notebook shows even if pyplot was never imported.

    Any thread may draw it, and its texts may be in any script that an installed font has.
    """

    _has_warned = False

    def draw(self, renderer: Any) -> None:
        with drawing():
            missing = add_fonts(self)
            super().draw(renderer)
            # Text that is kept as text is drawn by a browser, which has fonts of its own.
            if missing and not self._has_warned and rcParams["svg.fonttype"] != "none":
                self._has_warned = True
                warnings.warn(
                    f"No installed font has '{missing[:20]}', so the plot shows boxes. Install one "
                    "that does, such as Noto Sans for that script.",
                    stacklevel=2,
                )

    def get_tightbbox(self, *arguments: Any, **options: Any) -> Any:
        with drawing():
            return super().get_tightbbox(*arguments, **options)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with drawing():
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png")
        return buffer.getvalue()


class _Ticks(AutoLocator):
    """Few, and none beyond the ends, as making ticks is a third of the time that a plot takes."""

    def __init__(self) -> None:
        super().__init__()
        self.set_params(nbins=7, min_n_ticks=4)

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        low, high = sorted((vmin, vmax))
        slack = 1e-9 * (high - low)
        return [at for at in super().tick_values(vmin, vmax) if low - slack <= at <= high + slack]


def blank(width: float, height: float) -> Figure:
    # Whatever the user's settings say, as an engine once chosen cannot be taken away.
    options: dict[str, Any] = {"facecolor": "white", "layout": "none"}
    figure = Plot(figsize=(width, height), **options)
    FigureCanvasAgg(figure)
    return figure


def panels(count: int, width: float = 5.4, height: float = 3.8) -> tuple[Figure, list[Axes]]:
    """A figure with `count` styled axes, each about this many inches in size."""
    figure = _grid(count, width, height)
    figure.set_layout_engine("constrained")
    return figure, figure.axes


def quick_panels(count: int, width: float = 5.4, height: float = 3.8) -> tuple[Figure, list[Axes]]:
    """The same, but `caption` sets the margins. A layout engine would draw the figure twice."""
    figure = _grid(count, width, height)
    for axes in figure.axes:
        axes.xaxis.set_major_locator(_Ticks())
        axes.yaxis.set_major_locator(_Ticks())
    return figure, figure.axes


def _grid(count: int, width: float, height: float) -> Figure:
    columns = 1 if count == 1 else 2 if count <= 4 else 3
    rows = math.ceil(count / columns)
    figure = blank(width * columns, height * rows)
    for number in range(count):
        axes = figure.add_subplot(rows, columns, number + 1, facecolor="white", axisbelow=True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[:].set_color(RULE)
        axes.tick_params(color=RULE, labelcolor=FAINT, labelsize=SMALL)
        axes.ticklabel_format(useOffset=False)
        axes.grid(color="#eaecf0", linewidth=0.7)
    return figure


def logarithmic(axes: Axes) -> None:
    """Make the ordinate logarithmic, once its data are drawn.

    Its labels are plain text, as matplotlib takes long to set its own as formulas.
    """
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    is_plain = low > 1e-4 and high < 1e5

    def label(value: float, _: object) -> str:
        first, power = f"{value:.0e}".split("e")
        scale = "10" + str(int(power)).translate(_RAISED)
        return f"{value:g}" if is_plain else scale if first == "1" else f"{first}×{scale}"

    steps = (1,) if high > 2e3 * low else (1, 2, 5) if high > 8 * low else range(1, 10)
    if high > 3 * low:
        axes.yaxis.set_major_locator(LogLocator(subs=tuple(steps), numticks=9))
        axes.yaxis.set_major_formatter(FuncFormatter(label))
    else:
        axes.yaxis.set_major_locator(_Ticks())
        axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_locator(NullLocator())


def literal(text: object, longest: int = 60) -> str:
    """A user's text on one line, cut to length, and never read as a formula."""
    line = printable(visible(" ".join(str(text).split())))
    return (line if len(line) <= longest else line[: longest - 1] + "…").replace("$", r"\$")


def caption(
    axes: Axes, title: str, x_label: str, y_label: str, room: tuple[float, float] = (0, 0)
) -> None:
    """Title the axes. Quick panels must be finished by now, as it also fits them into the figure.

    `room` is what their legend needs, to their right and below them.
    """
    lines = [literal(line) for line in textwrap.wrap(title, 48, max_lines=2, placeholder="…")]
    style: dict[str, Any] = {"fontsize": 10, "fontweight": "bold", "color": INK}
    heading = axes.set_title("\n".join(lines), loc="left", y=1, **style)
    axes.set_xlabel(literal(x_label), fontsize=9, color=INK)
    axes.set_ylabel(literal(y_label, 50), fontsize=9, color=INK)
    if not isinstance(axes.figure, Figure) or axes.figure.get_layout_engine():
        return
    place = axes.get_subplotspec()
    assert place
    rows, columns, number, _ = place.get_geometry()
    width, height = 72 * axes.figure.get_size_inches()
    row, column = divmod(number, columns)
    ticks = _widest_label(axes.yaxis) + 11
    left, right = ticks + (16 if y_label else 2), 14 + room[0]
    # A title that is wider than its axes starts further left.
    excess = (
        1.13 * max((text_width(line, 10) for line in lines), default=0) + left - width / columns
    )
    box = Bbox.from_extents(
        column / columns + left / width,
        1 - (row + 1) / rows + (_FOOT + room[1]) / height,
        (column + 1) / columns - right / width,
        1 - row / rows - (10 + 12 * len(lines)) / height,
    )
    axes.set_position(box)
    axes.set_in_layout(True)  # for a user who chooses a layout engine
    heading.set_x(-min(max(excess + 4, 0), left) / (box.width * width))
    axes.xaxis.set_label_coords(0.5, 0, _moved(axes, 0, -21))
    axes.yaxis.set_label_coords(0, 0.5, _moved(axes, -ticks, 0))


def _widest_label(axis: Axis) -> float:
    low, high = sorted(axis.get_view_interval())
    places = axis.get_majorticklocs()
    labels = zip(places, axis.get_major_formatter().format_ticks(list(places)), strict=True)
    return max((text_width(text, SMALL) for at, text in labels if low <= at <= high), default=0)


def _moved(axes: Axes, x: float, y: float) -> Transform:
    """The axes' own coordinates, shifted by so many points."""
    return axes.transAxes + ScaledTranslation(x / 72, y / 72, axes.figure.dpi_scale_trans)


def legend(axes: Axes, entries: Sequence[tuple[Artist, str]], **options: Any) -> None:
    box = axes.legend(
        [artist for artist, _ in entries],
        ["-"] * len(entries),  # matplotlib may drop a label that starts with an underscore
        **{"fontsize": SMALL, "labelcolor": INK, "edgecolor": "none", "facecolor": "w", **options},
    )
    for text, (_, label) in zip(box.get_texts(), entries, strict=True):
        text.set_text(literal(label, 44))


def legend_below(
    axes: Axes, entries: Sequence[tuple[Artist, str]], columns: int = 3, **options: Any
) -> tuple[float, float]:
    """A legend under the axes, where no line can run through it. Returns the room for `caption`."""
    if entries:
        anchor = {"bbox_to_anchor": (0.5, 0), "bbox_transform": _moved(axes, 0, 5 - _FOOT)}
        spacing = {"columnspacing": 1.0, "handletextpad": 0.5, **options}
        legend(axes, entries, loc="upper center", ncols=columns, frameon=False, **anchor, **spacing)
    return 0, 13.5 * math.ceil(len(entries) / columns) + 3 * bool(entries)


def legend_beside(axes: Axes, entries: Sequence[tuple[Artist, str]]) -> tuple[float, float]:
    """A long legend to the right of the axes. Returns the room for `caption`."""
    columns, size = 1 + len(entries) // 18, SMALL - 1
    legend(axes, entries, ncols=columns, loc="upper left", bbox_to_anchor=(1, 1), fontsize=size)
    widest = max(text_width(literal(label, 44), size) for _, label in entries)
    return min(columns * (widest + 5 * size) - 2 * size, 250), 0
