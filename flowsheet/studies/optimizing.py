"""Finding the settings that make a metric best."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Unpack

from ...thermo.errors import InputError
from ..errors import SolveError
from ..formatting import readable
from ..reports.summary import Table
from ..result import Result
from .reading.points import Column, Design, Point, Row, digest
from .reading.settings import CaseLike, Setting, Subject, as_list, check_seed
from .search import BROKEN, RESOLUTION, Constraint, Search
from .study import Options, Run, Study
from .writing.printing import values_table
from .writing.workbook import values_sheet

MAX_VARIED = 20


class Optimum(Study):
    """What `optimize` returns: the best `settings`, the `objective`'s `value` there, and `figures`.

    Its rows are the points that were tried.
    """

    def __init__(self, search: Search, point: Point, row: Row, notes: Sequence[str]) -> None:
        super().__init__(search.run, notes)
        self._job = search.run.job
        self.objective = search.objective
        self.settings = self._job.settings(point)
        self.figures = {name: row.figures.get(name) for name in search.run.store.units}
        self.value = row.figures[self.objective]
        search.run.add_sheets(Optimum=values_sheet(self.settings | self.figures, self.units))

    def solve(self) -> Result:
        """The whole plant at the best point."""
        return self._job.case.build(**self._job.fixed, **self.settings).solve()

    def to_json(self) -> str:
        """One JSON object with the attributes, in SI."""
        names = ("objective", "value", "settings", "figures")
        return self._json("optimum", **{name: getattr(self, name) for name in names})

    def _tables(self) -> Iterator[Table]:
        yield values_table("Best settings", self.settings, self.units)
        first = {name: self.figures[name] for name in self._report}
        yield values_table("Figures there", first | self.figures, self.units, self.calibrated)


def optimize(
    case: CaseLike,
    vary: Mapping[str, Any],
    *,
    maximize: str | None = None,
    minimize: str | None = None,
    constraints: Sequence[str] = (),
    seed: int = 0,
    settings: Mapping[str, Any] | None = None,
    report: Sequence[str] = (),
    **options: Unpack[Options],
) -> Optimum:
    """Find the settings that maximise or minimise a metric, or any path of the result.

    `vary` gives each name its bounds, as "low:high" or a pair. A constraint reads like
    "stack_no <= 10 ppm". Points with no solution are avoided; if none is feasible, it raises
    SolveError. The other keywords are those of `sweep`.
    """
    objective = maximize or minimize
    if not isinstance(objective, str) or (maximize and minimize):
        raise InputError("Name one metric or path, either to maximize or to minimize.")
    if not 1 <= len(vary) <= MAX_VARIED:
        raise InputError(f"Give from 1 to {MAX_VARIED} parameters to vary, with their bounds.")
    check_seed(seed)
    subject = Subject(case, settings)
    box = [_bounds(subject.varied(name), given) for name, given in vary.items()]
    limits = [_constraint(text) for text in as_list(constraints)]
    design = Design(
        [Column(setting.name, setting) for setting, _, _ in box],
        None,
        digest([maximize, minimize, seed, *limits, *(end for _, *ends in box for end in ends)]),
    )
    paths = [objective, *(limit.path for limit in limits), *as_list(report)]
    with Run("optimize", subject, design, paths, options) as run:
        search = Search(run, box, objective, -1 if maximize else 1, limits)
        search.explore(seed, 4, [[0.0] * len(box), [1.0] * len(box), _default(box)])
        if not search.has_values(search.best()[1]):
            search.explore(seed + 1, 32, [])
        is_settled = search.refine()
    shares, row = search.best()
    if search.rank(row) >= BROKEN:
        raise SolveError(_why_not(search, search.point(shares), row))
    point = search.point(shares)
    return Optimum(search, point, row, _notes(search, point, row, is_settled))


def _bounds(setting: Setting, given: Any) -> tuple[Setting, float, float]:
    ends = given.split(":") if isinstance(given, str) else given
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise InputError(f"{setting.name} = {given!r}: give its bounds as low:high, like 3:100.")
    low, high = setting.numbers(*ends)
    if low >= high:
        raise InputError(
            f"{setting.name} = {given!r}: the lower bound must come first, and differ."
        )
    return setting, low, high


def _default(box: Sequence[tuple[Setting, float, float]]) -> list[float]:
    """The case's own design is likely to solve, however little else does."""
    return [
        min(max((setting.declared.default - low) / (high - low), 0.0), 1.0)
        if isinstance(setting.declared.default, int | float)
        else 0.5
        for setting, low, high in box
    ]


def _constraint(text: str) -> Constraint:
    match = re.fullmatch(r"([^<>=≤≥]+)([<>]=?|≤|≥)\s*([-+.\d][^<>=]*)", str(text).strip())
    if match is None:
        raise InputError(
            f"The constraint '{text}' must read like \"stack_no <= 10 ppm\" or "
            '"net_power >= 100 kW", in quotes for a shell. For an equality, give the plant a spec.'
        )
    return Constraint(match[1].strip(), 1 if match[2][0] in ">≥" else -1, match[3])


def _why_not(search: Search, point: Point, row: Row) -> str:
    run = search.run
    if not row.ok and run.failed == run.done:
        return f"None of the {run.done} points tried solves. The first is {run.first_failure}"
    if not search.has_values(row):
        return f"No point tried gives a value for {' and '.join(run.job.report)}."
    where = ", ".join(f"{name} = {value:.6g}" for name, value in run.job.settings(point).items())
    missed = " and ".join(
        f"{limit} (it is {readable(row.figures[limit.path], run.store.units[limit.path])})"
        for limit, slack in zip(search.constraints, search.slacks(row), strict=True)
        if slack < 0
    )
    return f"No point tried meets the constraints. The nearest, at {where}, misses {missed}."


def _notes(search: Search, point: Point, row: Row, is_settled: bool) -> list[str]:
    notes = [
        f"{setting.name} is at its {side} bound."
        for (setting, low, high), value in zip(search.box, point.values, strict=True)
        for side, bound in (("lower", low), ("upper", high))
        if abs(value - bound) <= 10 * RESOLUTION * (high - low)
    ]
    slacks = zip(search.constraints, search.slacks(row), strict=True)
    notes += [f"The constraint {limit} is at its limit." for limit, slack in slacks if slack < 1e-4]
    if not is_settled:
        notes.append("The search had not settled when it stopped. Narrow the bounds and try again.")
    return notes + [f"At the best point: {row.message}"] * bool(row.message)
