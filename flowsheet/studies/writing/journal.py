"""The file beside a study's output: which study it is, and rows that finished ahead of their turn.

It is JSON, one object a line. The first has the type, the format and the study's identity.
"""

import inspect
import json
import os
import re
import sys
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ....thermo.errors import InputError
from ...building import Case
from ...reports.files import check_content
from ...reports.formats import Format
from ..reading.lines import LONGEST_LINE, check_lines
from ..reading.points import Design, Row, cell, digest
from ..running.solving import Job

TYPE, FORMAT = "heatbalance.study", 1
MAX_BYTES = 4 << 30
MOST_RECALLED = 48 << 20  # bytes of early rows. Any beyond these are solved again.
DIFFERENCES = {
    "kind": "kind of study",
    "case": "case, or a case that has been edited since",
    "settings": "set of fixed settings",
    "columns": "set of inputs",
    "report": "set of reported paths",
    "points": "set of points",
}


def identify(kind: str, job: Job, design: Design) -> dict[str, Any]:
    return {
        "kind": kind,
        "case": _fingerprint(job.case) + (job.case.frozen_with or ""),
        "settings": {name: cell(value) for name, value in job.fixed.items()},
        "columns": [column.name for column in design.columns],
        "report": list(job.report),
        "points": design.digest,
    }


def _fingerprint(case: Case) -> str:
    """A bundled case goes by its name, so that a later release can resume its study."""
    if case.text is not None:
        return digest(case.text.splitlines())
    function = inspect.unwrap(case.function)
    if getattr(function, "__module__", "").startswith("heatbalance.cases."):
        return str(function.__module__)
    parts = [case.name, *case.defaults.values()]
    with suppress(OSError, TypeError):
        parts.append(inspect.getsource(function))
    with suppress(TypeError, ValueError):
        outside = inspect.getclosurevars(function)
        parts += [v for _, v in sorted({**outside.globals, **outside.nonlocals}.items())]
    return digest(part for part in parts if isinstance(part, str | int | float))


def _entry(line: bytes) -> dict[str, Any]:
    """A line that a kill cut short is passed over: its point is solved again."""
    with suppress(ValueError, RecursionError):
        if isinstance(entry := json.loads(line), dict):
            return entry
    return {}


def _texts(found: object) -> dict[str, str]:
    pairs = found.items() if isinstance(found, dict) else ()
    return {name: text for name, text in pairs if isinstance(text, str)}


class Journal:
    """Holding it open also locks the study, so that two runs cannot write the same rows."""

    def __init__(self, out: Path, identity: Mapping[str, Any]) -> None:
        self.out, self.identity = out, identity
        self.path = out.with_name(f"{out.name}.study")
        self.units: dict[str, str] = {}
        self.calibrated: dict[str, str] = {}
        if os.path.lexists(self.path) and not self.path.is_file():
            raise InputError(f"The study needs the name '{self.path}'. Move what has that name.")
        self._file = self.path.open("a+b", buffering=0)
        try:
            if sys.platform == "win32":
                import msvcrt

                self._file.seek(0)
                msvcrt.locking(self._file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            self._file.close()
            raise InputError(f"Another study is writing '{out}'. Let it end, or stop it.") from None
        except OSError:
            pass  # some network drives have no locks

    def _lines(self) -> Iterator[bytes]:
        self._file.seek(0)
        with open(self._file.fileno(), "rb", closefd=False) as lines:
            yield from iter(lambda: lines.readline(LONGEST_LINE), b"")

    def _first(self) -> dict[str, Any]:
        return _entry(next(self._lines(), b""))

    def check_name(self, *, overwrite: bool) -> None:
        """Refuse if the name is taken by a file that no study wrote."""
        if self._first().get("type") == TYPE or not self.path.stat().st_size:
            return
        if not overwrite:
            raise InputError(
                f"The study needs the name '{self.path}', which another file has. Move that file, "
                "or choose another name."
            )
        check_content(self.path, Format.JSON, is_named_so=False)

    def check(self) -> None:
        """Refuse to resume any study but the one that wrote the file."""
        first = self._first()
        version, study = first.get("format"), first.get("study")
        if isinstance(version, int) and version > FORMAT:
            raise InputError(
                f"'{self.path}' has format {version}, from a newer heatbalance. This one reads up "
                f"to format {FORMAT}: upgrade it."
            )
        remedy = "Choose another file, or start afresh with overwrite in place of resume."
        if first.get("type") != TYPE or not isinstance(study, dict):
            raise InputError(
                f"Cannot resume '{self.out}': '{self.path.name}', which says what study it is "
                f"from, is missing or damaged. {remedy}"
            )
        for key, what in DIFFERENCES.items():
            if study.get(key) != self.identity[key]:
                was = f" ({study.get(key) or 'none'})" * (key not in ("case", "points"))
                raise InputError(
                    f"'{self.out}' is from a different study, with another {what}{was}. {remedy}"
                )
        if os.fstat(self._file.fileno()).st_size > MAX_BYTES:
            raise InputError(f"'{self.path}' is over {MAX_BYTES >> 30} GiB. {remedy}")
        with open(self._file.fileno(), "rb", closefd=False) as file:
            check_lines(file, f"'{self.path}'")
        # Each such line repeats those before it. The very last may have been cut short.
        for line in deque((line for line in self._lines() if line.startswith(b'{"units"')), 8):
            entry = _entry(line)
            if isinstance(entry.get("units"), dict):
                self.units = _texts(entry["units"])
                self.calibrated = _texts(entry.get("calibrated"))

    def early_rows(self, first: int) -> dict[int, Row]:
        """The rows from number `first` on."""
        rows, room = {}, MOST_RECALLED
        for line in self._lines():
            match = re.match(rb'\{"row": (\d{1,9}),', line)
            if match and int(match[1]) >= first:
                if (room := room - len(line)) < 0:
                    break
                if row := self._row(_entry(line)):
                    rows[int(match[1])] = row
        return rows

    def _row(self, entry: Mapping[str, Any]) -> Row | None:
        match entry:
            case {"ok": bool(ok), "message": str(message), "figures": dict(figures)}:
                are_numbers = all(isinstance(v, int | float | None) for v in figures.values())
                if are_numbers and figures.keys() <= self.units.keys():
                    return Row(ok, message, figures)
        return None

    def begin(self) -> None:
        self._file.truncate(0)
        self._add({"type": TYPE, "format": FORMAT, "study": self.identity})
        self.sync()

    def add_units(self, units: Mapping[str, str]) -> None:
        if units.keys() - self.units.keys():
            self.units |= units
            self._describe_figures()

    def add_calibrated(self, calibrated: Mapping[str, str]) -> None:
        if calibrated.keys() - self.calibrated.keys():
            self.calibrated |= calibrated
            self._describe_figures()

    def add_row(self, number: int, row: Row) -> None:
        self._add({"row": number, **row._asdict()})

    def drop_rows(self) -> None:
        """Once all are in the output. The first line stays in place, whenever a kill comes."""
        self._file.truncate(len(next(self._lines()).rstrip()))
        self._describe_figures()

    def _describe_figures(self) -> None:
        fits = {"calibrated": self.calibrated} if self.calibrated else {}
        self._add({"units": self.units, **fits})

    def _add(self, entry: Mapping[str, Any]) -> None:
        # The break goes first, so that a line cut short cannot spoil the next.
        separator = "" if "type" in entry else "\n"
        self._file.write((separator + json.dumps(entry)).encode())

    def sync(self) -> None:
        os.fsync(self._file.fileno())

    def close(self) -> None:
        is_empty = os.fstat(self._file.fileno()).st_size == 0
        self._file.close()
        if is_empty:
            self.path.unlink(missing_ok=True)
