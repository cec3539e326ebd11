"""A frozen plant run through a time series, and its sums by month."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from calendar import monthrange
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from ...thermo.errors import InputError
from ...thermo.quantities import Quantity, to_si
from ..economics.costs import METRICS
from ..economics.pricing import price
from ..economics.terms import ECONOMICS, Economics
from ..errors import SolveError
from ..formatting import number, scale_for
from ..paths import FLOWS
from ..plant import Flowsheet
from ..reports.plots.turns import drawing
from ..reports.summary import Table as Printed
from ..reports.workbook import Worksheet, heading
from ..result import Result
from ..solver.network import Network
from .periods import HOUR, Periods
from .reading.points import Column, Point, Row
from .reading.settings import CaseLike, Subject, as_list
from .reading.table import Table
from .study import Options, Run, Study, check_apart
from .writing.printing import values_table
from .writing.workbook import values_sheet

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

YEAR = 8760 * HOUR
# The sums that have a name of their own, by the rate that each is of.
SUMS = {
    "net_power": "energy",
    "heat_input": "heat_input",
    "fuel_flow": "fuel",
    "co2_flow": "co2",
    "water_use": "water",
}
HOURS = ("hours", "hours_out_of_range", "hours_warned", "hours_missing")


class Tally:
    """Sums over the rows as they finish. It keeps two numbers of each, for the duration curve."""

    def __init__(self, periods: Periods, is_missing: Sequence[int]) -> None:
        self.periods, self.is_missing = periods, is_missing
        self.months: dict[str, Counter[str]] = {}
        self.powers, self.hours = array("d"), array("d")
        self.is_priced = False

    def add(self, number: int, row: Row) -> None:
        self.is_priced |= row.figures.get("revenue") is not None
        for month, seconds, is_gap in self.periods.by_month(number):
            sums: Any = self.months.setdefault(month, Counter())
            if is_gap or self.is_missing[number]:
                sums["hours_missing"] += seconds / HOUR
                continue
            sums["hours"] += seconds / HOUR
            sums["hours_out_of_range"] += seconds / HOUR * (not row.ok)
            sums["hours_warned"] += seconds / HOUR * bool(row.ok and row.message)
            for name, value in row.figures.items():
                sums[name] += seconds * (value or 0.0)
        if not self.is_missing[number]:
            self.powers.append(row.figures.get("net_power") or 0.0)
            self.hours.append(self.periods.lengths[number] / HOUR)


class Year(Study):
    """What `year` returns.

    `total` has the sums in SI, the hours and the capacity factor, and `months` has the same for
    each month. `sum_units` has their units. With economics, `costs` has `capital_cost`, `lcoe` and
    `npv`.
    """

    def __init__(self, run: Run, notes: Sequence[str], tally: Tally, design: Result) -> None:
        super().__init__(run, notes)
        self._tally, self._rated = tally, design.net_power
        rates = {n: u for n, u in run.store.units.items() if u == "W" or u.endswith("/s")}
        rates = {n: u for n, u in rates.items() if u != "m/s" and n != "cost_rate"}
        self._sums = {name: SUMS.get(name, name) for name in (*SUMS, *rates)}
        self.sum_units = {
            named: "J" if (unit := {**FLOWS, **rates}.get(name, "W")) == "W" else unit[:-2]
            for name, named in self._sums.items()
        } | {"capacity_factor": "", **dict.fromkeys(HOURS, "h")}
        whole = Counter[str]()
        for sums in tally.months.values():
            whole.update(sums)
        self.months = {month: self._summed(sums) for month, sums in sorted(tally.months.items())}
        self.total = self._summed(whole)
        self.costs: dict[str, float | None] = {}
        if design.costs:
            scale = YEAR / HOUR / self.total["hours"]
            outlay = whole["running_cost"] - whole["sales"]
            revenue = scale * whole["revenue"] if tally.is_priced else None
            lcoe, npv = design.costs.levelised(scale * whole["net_power"], scale * outlay, revenue)
            self.costs = {"capital_cost": design.costs.capital_cost, "lcoe": lcoe, "npv": npv}
            self.sum_units |= {name: design.costs.currency + METRICS[name] for name in self.costs}
        self.notes += self._counting()
        header = ["month", *(heading(name, self.sum_units[name]) for name in self.total)]
        months = (*self.months.items(), ("total", self.total))
        run.add_sheets(
            Months=Worksheet(header, [[month, *sums.values()] for month, sums in months]),
            **({"Costs": values_sheet(self.costs, self.sum_units)} if self.costs else {}),
        )

    def _summed(self, sums: Mapping[str, float]) -> dict[str, Any]:
        found: dict[str, Any] = {named: float(sums[name]) for name, named in self._sums.items()}
        most = self._rated * sums["hours"] * HOUR
        found["capacity_factor"] = sums["net_power"] / most if most else None
        return found | {name: float(sums[name]) for name in HOURS}

    def _counting(self) -> Iterator[str]:
        total, periods = self.total, self._tally.periods
        yield f"Each row counts for its own time, with no binning: {total['hours']:,.6g} hours."
        if hours := total["hours_out_of_range"]:
            yield f"In {hours:,.6g} of them the plant has no solution, and counts as shut down."
        if hours := total["hours_missing"]:
            yield (
                f"Another {hours:,.6g} hours have no usable data, and are left out of the sums and "
                "of the capacity factor."
            )
        if gaps := sum(map(bool, periods.gaps)):
            yield (
                f"That includes {gaps:,} gap{'s' * (gaps > 1)} between rows. If a row holds for "
                "longer than the usual step, say how long with --longest-step."
            )
        if total["heat_input"] and not total["fuel"]:
            yield "No fuel or CO2 is counted, as the plant takes in heat and has no Burner."
        if periods.put_back:
            yield "An hour that comes twice was taken for the end of summer time."
        if self.costs and abs(total["hours"] * HOUR / YEAR - 1) > 0.005:
            yield "The costs take these hours as typical of a whole year of 8,760."

    def duration_curve(self) -> tuple[list[float], list[float]]:
        """Hours, and the net power that is reached or passed for that many."""
        import numpy as np

        powers, hours = np.array(self._tally.powers), np.array(self._tally.hours)
        order = np.argsort(-powers if self._rated >= 0 else powers)
        return hours[order].cumsum().tolist(), powers[order].tolist()

    @drawing()
    def plot(self) -> Figure:
        """The energy of each month, and the duration curve."""
        from ..reports.plots.canvas import SERIES, caption, panels

        figure, (left, right) = panels(2, 4.6, 3.2)
        energies = [sums["energy"] for sums in self.months.values()]
        factor, label = _scale(max(map(abs, energies)), "J")
        bars = left.bar(range(len(energies)), [each / factor for each in energies], color=SERIES[0])
        title = "Net energy"
        for bar, (month, sums) in zip(bars, self.months.items(), strict=True):
            if sums["hours"] < 0.95 * 24 * monthrange(*map(int, month.split("-")))[1]:
                bar.set_alpha(0.4)
                title = "Net energy (pale: data for part of the month)"
        every = 1 + len(energies) // 14
        is_one_year = len({month[:4] for month in self.months}) == 1
        names = [month[5 * is_one_year :] for month in self.months]
        left.set_xticks(
            range(len(names))[::every], names[::every], rotation=0 if is_one_year else 90
        )
        caption(left, title, "Month", label)
        hours, powers = self.duration_curve()
        factor, label = scale_for(max(map(abs, powers)), "W")
        right.stairs(
            [power / factor for power in powers], [0, *hours], baseline=None, color=SERIES[0]
        )
        right.axhline(self._rated / factor, color=SERIES[1], linestyle=":")
        caption(right, "Duration curve (dotted: design)", "Hours", f"Net power [{label}]")
        return figure

    def to_json(self) -> str:
        """One JSON object with `total`, `months` and `costs`, in SI."""
        parts = "total", "months", "costs", "sum_units"
        return self._json("year", **{name: getattr(self, name) for name in parts})

    def _tables(self) -> Iterator[Printed]:
        shown = [n for n in self.total if self.total[n] or n in ("energy", "hours", HOURS[1])]
        others = [n for n in shown if n not in (*SUMS.values(), "capacity_factor", *HOURS)]
        scales = {n: _scale(self.total[n] or 0.0, self.sum_units[n]) for n in shown}

        def cells(sums: Mapping[str, Any], names: Sequence[str]) -> list[str]:
            values = [(sums[n] and sums[n] / scales[n][0], n in HOURS) for n in names]
            return [f"{value:.6g}" if is_time else number(value) for value, is_time in values]

        main = [name for name in shown if name not in others]
        header = ["Month", *(f"{name.replace('_', ' ')} [{scales[name][1]}]" for name in main)]
        rows = [[m, *cells(s, main)] for m, s in (*self.months.items(), ("total", self.total))]
        yield Printed("By month", header, rows, range(1, len(header)))
        if others:
            rows = [[name, *cells(self.total, [name]), scales[name][1]] for name in others]
            yield Printed(
                "Other figures, summed over time", ["Of", "Sum", "Unit"], rows, range(1, 2)
            )
        hours, powers = self.duration_curve()
        shares, (factor, label) = (
            (0, 10, 25, 50, 75, 90, 100),
            scale_for(max(map(abs, powers)), "W"),
        )
        places = [min(bisect_left(hours, s / 100 * hours[-1]), len(hours) - 1) for s in shares]
        row = [f"Net power [{label}]", *(number(powers[place] / factor) for place in places)]
        header = ["Share of the hours", *(f"{share} %" for share in shares)]
        yield Printed("Duration curve", header, [row], range(1, len(header)))
        if self.costs:
            yield values_table("Costs, from this output", self.costs, self.sum_units)


def _scale(size: float, unit: str) -> tuple[float, str]:
    if unit == "J":
        steps = (3.6e12, "GWh"), (3.6e9, "MWh")
        return next((step for step in steps if abs(size) >= 10 * step[0]), (3.6e6, "kWh"))
    return (0.01, "%") if not unit else scale_for(size, unit)


def year(
    case: CaseLike,
    table: str | Path | pd.DataFrame,
    *,
    columns: Mapping[str, str] | None = None,
    missing: Collection[str | float] = (),
    sheet: str | int | None = None,
    labels: Collection[str] = (),
    encoding: str | None = None,
    decimal: str | None = None,
    longest_step: Quantity = None,
    settings: Mapping[str, Any] | None = None,
    report: Sequence[str] = (),
    **options: Unpack[Options],
) -> Year:
    """Design a case once, and run the frozen plant through a table with times.

    For another design or control, pass `case.off_design(...)`. A row holds until the next, for at
    most `longest_step`, beyond which the time is a gap. The other keywords are those of `sweep`.
    """
    check_apart(table, options.get("out"))
    longest = None if longest_step is None else to_si(longest_step, "s", "longest_step")
    if longest is not None and longest <= 0:
        raise InputError(f"longest_step = {longest_step!r}: give a time such as '3 h'.")
    built = Subject(case, None).case
    subject = Subject(built if built.frozen_with else built.off_design(), settings)
    frozen = subject.case.build(**subject.fixed)
    design = _rated(frozen)
    reading: dict[str, Any] = {"columns": columns, "missing": missing, "sheet": sheet}
    with closing(Table(subject, table, labels, encoding, decimal, **reading)) as points:
        _check_columns(points.design.columns)
        is_point = bytes(moment is not None for moment in points.moments())  # and not a total
        periods = Periods(filter(None, points.moments()), longest)
        plan = replace(points.design, count=sum(is_point))
        terms = frozen._economics
        is_missing = bytes(_is_unusable(p, plan.columns, terms) for p in compress(points, is_point))
        tally = Tally(periods, is_missing)
        with Run("year", subject, plan, [*FLOWS, *as_list(report)], options) as run:
            for index, row in enumerate(run.rows(compress(points, is_point))):
                tally.add(index, row)
    if run.failed == run.done:
        failure = f"None of the {run.done} points solves. The first is {run.first_failure}"
        raise SolveError("\n".join([failure, *points.notes]))
    return Year(run, points.notes, tally, design)


def _check_columns(columns: Sequence[Column]) -> None:
    for name in (column.name for column in columns if column.setting):
        owner, _, term = name.partition(".")
        if owner == ECONOMICS and not term.endswith("_price") and "." not in term:
            raise InputError(f"{name} cannot change from row to row. Give it with --set.")


def _is_unusable(point: Point, columns: Sequence[Column], terms: Economics | None) -> bool:
    """A value beyond its parameter's range is a fault of the data. Zero is a shutdown.

    A price that has lost its unit would fail every row, so that refuses the table.
    """
    for column, value in zip(columns, point.values, strict=True):
        if terms and column.setting and column.name.endswith("_price") and isinstance(value, float):
            per = "kg" if column.setting.unit.endswith("/kg") else "J"
            if column.name.startswith(f"{ECONOMICS}."):
                terms.check_price(f"In the table, {column.name}", value, value, per)
    return bool(point.problem) or any(
        column.setting
        and isinstance(value, float)
        and value
        and not column.setting.declared.allows(value)
        for column, value in zip(columns, point.values, strict=True)
    )


def _rated(frozen: Flowsheet) -> Result:
    """The design, with its costs on the frozen plant's terms, which a setting may have changed."""
    assert frozen._frozen is not None
    design, terms = frozen._frozen.design, frozen._economics
    costs = terms and price(terms, Network(frozen).units, design, design)
    return design._as(Result, costs=costs)
