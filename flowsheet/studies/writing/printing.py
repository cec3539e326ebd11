"""Studies as tables of text, in units that read well."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any

from ...formatting import number, readable, scale_for, visible
from ...reports.summary import Table
from ..reading.points import Column, cell
from .rows import Store

MOST_ROWS = 200
LONGEST_CELL = 200  # characters
MOST_FIGURES = 6  # in a row, unless others are asked for


def study_text(tables: Iterable[Table], sentences: Sequence[str]) -> str:
    from ...reports.text import captured, print_table

    lines = [captured(partial(print_table, table), width=400) for table in tables]
    return "\n".join([*lines, "", *map(visible, sentences)]).strip()


def calibration_notes(calibrated: Mapping[str, str]) -> list[str]:
    """A sentence for each fitted input, which names the figures that rest on it."""
    figures: dict[str, list[str]] = {}
    for name, by in calibrated.items():
        figures.setdefault(by, []).append(name)
    return [
        f"{', '.join(names)} {'is' if len(names) == 1 else 'are'} calibrated: {by.rstrip('.')}."
        for by, names in figures.items()
    ]


def _cut(text: str) -> str:
    return text if len(text) <= LONGEST_CELL else text[: LONGEST_CELL - 1] + "…"


def _column(name: str, unit: str, values: Sequence[Any]) -> list[str]:
    """A heading, and the values in one unit."""
    size = max((abs(value) for value in values if isinstance(value, float)), default=0.0)
    factor, label = scale_for(size, unit, name)
    cells = [number(v / factor, 5) if isinstance(v, float) else _cut(cell(v)) for v in values]
    return [f"{name} [{label}]" if label else name, *cells]


def rows_table(columns: Sequence[Column], store: Store, report: Sequence[str]) -> Table:
    rows = list(islice(store, MOST_ROWS + 1))
    is_whole = len(rows) <= MOST_ROWS and (bool(report) or len(store.units) <= MOST_FIGURES)
    del rows[MOST_ROWS:]
    laid_out = [
        _column(name, setting.unit if setting else "", [values[place] for values, _ in rows])
        for place, (name, setting) in enumerate(columns)
    ]
    laid_out.append(["status", *("ok" if row.ok else "failed" for _, row in rows)])
    for name in report or list(store.units)[:MOST_FIGURES]:
        values = [row.figures.get(name) for _, row in rows]
        laid_out.append(_column(name, store.units.get(name, ""), values))
    header, *lines = map(list, zip(*laid_out, strict=True))
    note = "This is a part. --out writes every row and metric, and --report chooses figures."
    return Table("Points", header, lines, range(len(header)), [note] * (not is_whole))


def values_table(
    title: str,
    values: Mapping[str, Any],
    units: Mapping[str, str],
    calibrated: Collection[str] = (),
) -> Table:
    rows = [
        [name, str(value) if isinstance(value, int) else readable(value, units[name], name)]
        for name, value in values.items()
    ]
    if calibrated:
        rows = [[name, value, "calibrated" * (name in calibrated)] for name, value in rows]
    return Table(title, ["Name", "Value", "Note"][: 2 + bool(calibrated)], rows, range(1, 2))


def spread_table(
    spreads: Mapping[str, tuple[float, float]],
    percentiles: Mapping[str, Mapping[float, float]],
    units: Mapping[str, str],
) -> Table:
    percents, rows = (5, 25, 50, 75, 95), []
    for name, (mean, deviation) in spreads.items():
        rounded = round(deviation / (abs(mean) or 1.0), 7) * (abs(mean) or 1.0)  # without noise
        rows.append(
            _column(name, units[name], [mean, rounded, *(percentiles[name][p] for p in percents)])
        )
    header = ["Figure", "Mean", "Deviation", *(f"{percent} %" for percent in percents)]
    return Table("Spread and percentiles", header, rows, range(1, 8))


def indices_table(
    names: Sequence[str],
    first_order: Mapping[str, Mapping[str, float]],
    total: Mapping[str, Mapping[str, float]],
) -> Table:
    inputs = list(total[names[0]])
    rows = [
        [name]
        + [f"{round(first_order[name][i], 2) + 0.0:.2f} / {total[name][i]:.2f}" for i in inputs]
        for name in names
    ]
    note = "The share of the variance from each input: alone / with its interactions."
    return Table("Sobol indices", ["Figure", *inputs], rows, range(1, len(inputs) + 1), [note])


def intervals_table(
    names: Sequence[str], *kinds: Mapping[str, Mapping[str, tuple[float, float]]]
) -> Table:
    def shown(ends: tuple[float, float]) -> str:
        return " to ".join(f"{round(end, 2) + 0.0:.2f}" for end in ends)

    inputs = list(kinds[0][names[0]])
    rows = [
        [name, how, *(shown(kind[name][i]) for i in inputs)]
        for name in names
        for how, kind in zip(("alone", "in all"), kinds, strict=True)
    ]
    header, note = ["Figure", "Index", *inputs], "Four times the samples halve an interval."
    return Table("Their 95 % confidence intervals", header, rows, range(2, len(header)), [note])
