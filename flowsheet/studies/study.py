"""What the studies share: solving points in order, keeping the rows, and reading them."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, suppress
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TypedDict

from ...thermo.errors import InputError
from ...thermo.quantities import Measured
from ..formatting import visible
from ..paths import BUILT_IN_METRICS
from ..reports.files import same_file
from ..reports.formats import Format, promised_by
from ..reports.summary import Table
from ..reports.workbook import Worksheet
from .reading.points import Design, Point, Row
from .reading.settings import Subject, as_list
from .running.dispatch import Batches, Dispatcher, Numbered, solve_here
from .running.progress import progress_bar
from .running.solving import Job, forget
from .running.workers import Workers, check_workers, start_workers
from .writing.csv_file import header
from .writing.journal import identify
from .writing.printing import calibration_notes, study_text
from .writing.rows import FileStore, Store
from .writing.workbook import WorkbookStore, rows_beside

if TYPE_CHECKING:
    import pandas as pd

MOST_WAITING = 50_000  # rows held back by an unfinished point, beyond which no more are begun


class Options(TypedDict, total=False):
    """The keywords that every study takes."""

    out: str | Path | None  # a CSV file, which gets each row as it finishes, or an .xlsx workbook
    resume: bool  # complete that file
    overwrite: bool  # replace it
    jobs: int | None  # the number of local processes
    scheduler: str | None  # the address of a Dask scheduler
    executor: Executor | None
    timeout: float | None  # the seconds after which a point fails


def check_apart(table: object, out: str | Path | None) -> None:
    """Refuse an output that is the table, or one of whose companion files is."""
    if out and any(same_file(table, own) for own in (out, f"{out}.study", rows_beside(out))):
        raise InputError(f"'{table}' is the table itself. Write the results to another file.")


class Run:
    """A study under way. Leaving it stops the workers that it started and closes its files."""

    def __init__(
        self, kind: str, subject: Subject, design: Design, report: Sequence[str], options: Options
    ) -> None:
        for name in options.keys() - Options.__annotations__.keys():
            raise TypeError(f"{kind}() got an unexpected keyword argument '{name}'")
        self.kind, self.design, self._options = kind, design, options
        self.job = Job(subject.case, subject.fixed, design.columns, as_list(report))
        self.done = self.failed = self.resumed = self.warned = 0
        self.first_failure = self.first_warning = ""
        self._where = (
            options.get("jobs"),
            options.get("executor"),
            options.get("scheduler"),
            options.get("timeout"),
        )
        check_workers(*self._where)
        self._workers: Workers | None = None
        self._batches: Batches | None = None

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            self.store = self._store()
            stack.callback(self.store.close)
            stack.callback(forget)
            self._show = stack.enter_context(progress_bar(self.job.case.name, self.design.count))
            self._stack = stack.pop_all()
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        with self._stack:
            if self._batches is not None:
                self._batches.close()  # which cancels those that are under way
            if kind is None:
                self.store.finish()

    def _store(self) -> Store:
        out = self._options.get("out")
        resume, overwrite = (bool(self._options.get(key)) for key in ("resume", "overwrite"))
        if out is None:
            if resume:
                raise InputError("To resume, name the file to complete with --out.")
            return Store()
        if str(out) == "-":
            raise InputError("--out takes a file's name, not '-'. Without it, rows are printed.")
        identity = identify(self.kind, self.job, self.design)
        if promised_by(out) is Format.XLSX:
            return WorkbookStore(
                Path(out), self.design, identity, resume=resume, overwrite=overwrite
            )
        return FileStore(
            Path(out), self.design.columns, identity, resume=resume, overwrite=overwrite
        )

    def add_sheets(self, **sheets: Worksheet) -> None:
        """Give an .xlsx output further sheets, by their titles. Any other output is left alone."""
        self.store.add_sheets(sheets)

    def rows(self, points: Iterable[Point]) -> Iterator[Row]:
        """The row of each point, in order: from the file being resumed, or else by solving."""
        numbered = enumerate(map(self._weighed, points), self.done)
        for number, point in numbered:
            row = self.store.recall(number, point)
            if row is None:
                yield from self._solve(chain([(number, point)], numbered))
                return
            self.resumed += 1
            yield self._count(row)

    def _weighed(self, point: Point) -> Point:
        """A flow that was given as a volume has the mass that this point's medium gives it."""
        inputs = [(c.setting, v) for c, v in zip(self.design.columns, point.values, strict=True)]
        if not any(s and s.declared.matter and isinstance(v, Measured) for s, v in inputs):
            return point
        own = {s.name: value for s, value in inputs if s and not self.job.case.is_path(s.name)}
        if own and not point.problem:
            with suppress(Exception):  # the point will fail with it, in its turn
                subject = Subject(self.job.case, {**self.job.fixed, **own})
                return Point(
                    tuple(
                        subject.varied(s.name).read(value) if s and s.declared.matter else value
                        for s, value in inputs
                    )
                )
        return point

    def _solve(self, points: Iterator[Numbered]) -> Iterator[Row]:
        waiting: dict[int, tuple[Point, Row]] = {}

        def unsolved() -> Iterator[Numbered]:
            for number, point in points:
                if number in self.store.early:
                    waiting[number] = point, self.store.early.pop(number)
                    self.resumed += 1
                else:
                    yield number, point

        def in_turn() -> Iterator[Row]:
            while self.done in waiting:
                point, row = waiting.pop(self.done)
                self.store.add(point, row)
                yield self._count(row)

        if self._workers is None and (workers := start_workers(*self._where)):
            self._workers = workers
            self._stack.callback(workers.close)
        if self._workers is None:
            batches = solve_here(self.job, unsolved())
        else:
            batches = Dispatcher(
                self._workers, self.job, unsolved(), lambda: len(waiting) < MOST_WAITING
            ).batches()
        self._batches = batches
        for batch, solved in batches:
            if solved.unread and not self.store.units:
                raise InputError(solved.unread)
            self.store.add_units(solved.units)
            self.store.add_calibrated(solved.calibrated)
            yield from in_turn()
            for (number, point), row in zip(batch, solved.rows, strict=True):
                waiting[number] = point, row
                if number != self.done:
                    self.store.add_early(number, row)
                yield from in_turn()
        yield from in_turn()

    def _count(self, row: Row) -> Row:
        self.done += 1
        if not row.ok:
            self.failed += 1
            self.first_failure = self.first_failure or f"point {self.done}: {row.message}"
        elif row.message:
            self.warned += 1
            self.first_warning = self.first_warning or f"point {self.done}: {row.message}"
        self._show(self.done, self.failed)
        return row


class Study:
    """A finished study.

    It solved `points` points, of which `failed` had no solution. `units` has the SI unit of each
    input and figure, and `notes` are sentences that the reader of its results should see.
    `labels` are a table's columns that set nothing. `calibrated` has each figure that rests on a
    fitted input at any point, with that input.
    """

    def __init__(self, run: Run, notes: Sequence[str] = ()) -> None:
        self._store, self._columns = run.store, run.design.columns
        self._report = run.job.report
        self.case, self.points, self.failed = run.job.case.name, run.done, run.failed
        self.units = {
            **{column.name: column.setting.unit for column in self._columns if column.setting},
            **run.store.units,
        }
        self.labels = [column.name for column in self._columns if not column.setting]
        listed = [f"Labels, passed through: {', '.join(self.labels)}."] * bool(self.labels)
        self.calibrated = dict(run.store.calibrated)
        self.notes = [*listed, *notes, *calibration_notes(self.calibrated)]
        if run.resumed:
            self.notes.append(f"{run.resumed:,} of the rows are from the earlier run.")
        if run.failed:
            self.notes.append(f"{run.failed:,} failed. The first is {run.first_failure}")
        if run.warned:
            self.notes.append(f"{run.warned:,} warned. The first is {run.first_warning}")

    def rows(self) -> Iterator[dict[str, Any]]:
        """Each point in order, by column: its inputs, `status`, `message` and figures, in SI."""
        figures = list({**BUILT_IN_METRICS, **self._store.units})
        names = header(self._columns, figures)
        for values, row in self._store:
            status = "ok" if row.ok else "failed"
            cells = [*values, status, row.message, *map(row.figures.get, figures)]
            yield dict(zip(names, cells, strict=True))

    def frame(self) -> pd.DataFrame:
        """The rows as a pandas table, with NaN for a figure that has no value."""
        import pandas as pd

        frame = pd.DataFrame(self.rows())
        return frame.astype(dict.fromkeys(frame.columns[len(self._columns) + 2 :], float))

    def _tables(self) -> Iterable[Table]:
        return ()

    def _json(self, kind: str, **contents: Any) -> str:
        common = {name: getattr(self, name) for name in ("case", "points", "failed", "notes")}
        whole = {"type": f"heatbalance.{kind}", "format": 1, **common, **contents}
        return json.dumps({**whole, "units": self.units}, indent=1, allow_nan=False)

    def __str__(self) -> str:
        written = f", written to '{self._store.path}'" * bool(self._store.path)
        count = f"{self.points:,} point{'s' * (self.points != 1)}"
        status = f"{self.case}: {count}, {self.points - self.failed:,} solved{written}."
        return study_text(self._tables(), [status, *self.notes])

    def __repr__(self) -> str:
        name, case = type(self).__name__, visible(self.case)
        return f"<{name} of '{case}': {self.points:,} points, {self.failed:,} failed>"
