"""Where a study's rows are kept: in memory, or on disk so that they outlast a kill."""

import os
import pickle
import sys
import tempfile
import time
import weakref
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from ....thermo.errors import InputError
from ...reports.files import check_output, is_stream
from ...reports.formats import Format
from ...reports.workbook import Worksheet
from ..reading.points import Column, Point, Row
from .csv_file import Sheet, restore
from .journal import Journal

SYNC_INTERVAL = 1.0  # seconds of work that a power cut may cost; a kill costs none
MOST_IN_MEMORY = 64 << 20  # bytes of rows, roughly


class Store:
    """Rows in memory, and beyond a certain size in a temporary file."""

    path: Path | None = None

    def __init__(self) -> None:
        self.units: dict[str, str] = {}
        self.calibrated: dict[str, str] = {}  # the fitted input that each such figure rests on
        self.early: dict[int, Row] = {}  # rows that an earlier run finished ahead of their turn
        self._rows: list[tuple[Sequence[Any], Row]] = []
        self._size = 0  # of those rows
        self._shelf: IO[bytes] | None = None  # which holds the rows before them
        self._shelved: list[int] = []  # where each lot of rows starts in it

    def __iter__(self) -> Iterator[tuple[Sequence[Any], Row]]:
        for start in self._shelved:
            assert self._shelf
            self._shelf.seek(start)
            yield from pickle.load(self._shelf)
        yield from self._rows

    def recall(self, number: int, point: Point) -> Row | None:
        """The next row that an earlier run wrote, if there is one."""
        return None

    def add_units(self, units: Mapping[str, str]) -> None:
        self.units |= units

    def add_calibrated(self, calibrated: Mapping[str, str]) -> None:
        for name, by in calibrated.items():
            self.calibrated.setdefault(name, by)

    def add_early(self, number: int, row: Row) -> None:
        """Keep a row that must wait for those before it."""

    def add(self, point: Point, row: Row) -> None:
        self._rows.append((point.values, row))
        self._size += (
            300 + 50 * len(row.figures) + sum(map(sys.getsizeof, (*point.values, row.message)))
        )
        if self._size > MOST_IN_MEMORY:
            self._size = 0
            # If a value does not pickle or the disk is full, the rows stay in memory.
            with suppress(Exception):
                self._shelve()

    def _shelve(self) -> None:
        if self._shelf is None:
            self._shelf = tempfile.TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, self._shelf.close)
        start = self._shelf.seek(0, os.SEEK_END)
        pickle.dump(self._rows, self._shelf)
        self._shelf.flush()
        self._shelved.append(start)
        self._rows = []

    def add_sheets(self, sheets: Mapping[str, Worksheet]) -> None:
        """Only a workbook has a place for it."""

    def finish(self) -> None:
        """The last row is in."""

    def close(self) -> None:
        pass


class FileStore(Store):
    """Rows in a CSV file, which is not touched until there is a row to write.

    That file is the output at `path`, unless `rows` names another.
    """

    path: Path

    def __init__(
        self,
        path: Path,
        columns: Sequence[Column],
        identity: Mapping[str, Any],
        rows: Path | None = None,
        *,
        resume: bool,
        overwrite: bool,
    ) -> None:
        super().__init__()
        self.path, self._columns = path, columns
        path = rows or path
        self._existed = os.path.lexists(path)
        if self._existed and (not path.is_file() or is_stream(path)):
            raise InputError(f"'{path}' is not an ordinary file. Give a name like results.csv.")
        self._resumes = resume and self._existed
        if not self._resumes:  # which has its own, stricter proof that the file is the study's
            check_output(path, Format.CSV)
        if self._existed and not (resume or overwrite):
            raise InputError(
                f"'{path}' already exists. Complete it with --resume, replace it with --overwrite, "
                "or choose another name."
            )
        self._sheet = Sheet(path, columns)
        self._earlier = self._sheet.read() if self._resumes else None
        self._is_open, self._synced = False, time.monotonic()
        self._whole_path = path.absolute()
        with self._reporting():
            self._journal = Journal(self.path, identity)
        try:
            if self._resumes:
                self._journal.check()
                self.units |= self._journal.units
                self.calibrated |= self._journal.calibrated
            else:
                self._journal.check_name(overwrite=overwrite)
        except InputError:
            self._journal.close()
            raise

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            kept = " Its rows so far can be resumed." * self._is_open
            raise InputError(f"Cannot write '{self.path}': {error.strerror}.{kept}") from None

    def __iter__(self) -> Iterator[tuple[Sequence[Any], Row]]:
        try:
            for texts, row in Sheet(self._whole_path, self._columns).read():
                yield list(map(_value, self._columns, texts)), row
        except OSError as error:
            raise InputError(f"Cannot read '{self._sheet.path}': {error.strerror}.") from None

    def recall(self, number: int, point: Point) -> Row | None:
        if self._earlier is None:
            return None
        with self._reporting():
            written = next(self._earlier, None)
        if written is None:
            self._earlier, self.early = None, self._journal.early_rows(number)
            return None
        self._sheet.check(number, written[0], point)
        for name in written[1].figures:  # even if the journal has lost their units
            self.units.setdefault(name, "")
        return written[1]

    def _open(self) -> None:
        if not self._is_open:
            # In this order, a kill never leaves one study's rows beside another's journal.
            if not self._resumes and self._existed:
                os.truncate(self._whole_path, 0)
            if not self._resumes:
                self._journal.begin()
            self._sheet.open(is_new=not self._existed)
            self._is_open = True
        if time.monotonic() > self._synced + SYNC_INTERVAL:
            self._sheet.sync()
            self._journal.sync()
            self._synced = time.monotonic()

    def add_units(self, units: Mapping[str, str]) -> None:
        super().add_units(units)
        with self._reporting():
            self._open()
            self._journal.add_units(units)

    def add_calibrated(self, calibrated: Mapping[str, str]) -> None:
        super().add_calibrated(calibrated)
        with self._reporting():
            self._open()
            self._journal.add_calibrated(self.calibrated)

    def add_early(self, number: int, row: Row) -> None:
        with self._reporting():
            self._open()
            self._journal.add_row(number, row)

    def add(self, point: Point, row: Row) -> None:
        with self._reporting():
            self._open()
            self._sheet.add(point, row)

    def finish(self) -> None:
        if self._earlier is not None and next(self._earlier, None):
            raise self._sheet.changed("it has more rows than the study has points")
        if self._is_open:
            with self._reporting():
                self._sheet.sync()
                self._journal.drop_rows()

    def close(self) -> None:
        self._earlier = None
        self._sheet.close()
        self._journal.close()


def _value(column: Column, text: str) -> Any:
    setting, text = column.setting, restore(text)
    if setting is None:
        return text
    try:
        return setting.read(text) if text else None
    except InputError:  # a table's cell that could not be read is written as it stood
        return text
