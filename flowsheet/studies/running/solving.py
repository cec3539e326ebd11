"""What a worker does: solve a batch of points, each from the nearest that it solved before."""

import math
import pickle
import threading
import time
import traceback
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from functools import lru_cache
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from ....thermo.errors import FlowsheetError, InputError
from ...building import Case
from ...errors import PathError
from ...paths import resolve
from ...result import Result
from ..reading.points import Column, Point, Row
from .starts import Neighbours

PATIENCE = 0.5  # seconds after which a batch hands back what it has, so that it reaches the disk

_memory = threading.local()  # a worker may be a thread, and keeps its results between batches


class Solved(NamedTuple):
    """The rows of a batch's first points, and the unit of each figure in them."""

    rows: list[Row]
    units: dict[str, str]
    unread: str = ""  # why a reported path could not be read at the first point that solved
    calibrated: Mapping[str, str] = {}  # the fitted input that each such figure rests on


@dataclass
class Job:
    """All that a worker needs but the points."""

    case: Case
    fixed: Mapping[str, Any]
    columns: Sequence[Column]
    report: Sequence[str]
    token: str = field(default_factory=lambda: uuid.uuid4().hex)
    _packed: bytes = b""

    def __reduce__(self) -> tuple[Any, ...]:
        """Plain pickle cannot carry a function that was defined in a notebook."""
        import cloudpickle

        self._packed = self._packed or cloudpickle.dumps(vars(self))
        return _unpack, (self._packed,)

    def settings(self, point: Point) -> dict[str, Any]:
        pairs = zip(self.columns, point.values, strict=True)
        return {column.name: value for column, value in pairs if column.setting}


@lru_cache(maxsize=1)
def _unpack(packed: bytes) -> Job:
    return Job(**pickle.loads(packed))


@dataclass
class Batch:
    """One task for an executor."""

    job: Job
    points: Sequence[Point]

    def __call__(self) -> Solved:
        return gathered(self)

    def __iter__(self) -> Iterator[Solved]:
        """Solve the points one by one, for as long as patience lasts."""
        _ = self.job.case.function  # a case that does not load here is no fault of a point
        deadline = time.monotonic() + PATIENCE
        known: set[str] = set()  # the figures whose units have been sent
        for point in self.points:
            try:
                if point.problem:
                    raise InputError(point.problem)
                result = _solve(self.job, self.job.settings(point))
                figures, missing = _figures(result, self.job.report)
            except (Exception, SystemExit) as error:  # a user's own case may raise anything
                yield failed(_explain(error))
            else:
                units = {name: _unit(result, name) for name in figures if name not in known}
                known.update(units)
                row = Row(True, _one_line(" ".join(result.warnings)), figures)
                fits = {name: _one_line(by) for name, by in result.calibrated.items()}
                yield Solved([row], units, missing, fits)
            if time.monotonic() > deadline:
                break


def failed(message: str) -> Solved:
    return Solved([Row(False, message, {})], {})


def gathered(parts: Iterable[Solved]) -> Solved:
    whole = Solved([], {})
    for part in parts:
        if not whole.units:  # no point has solved yet
            whole = whole._replace(unread=part.unread)
        whole.rows.extend(part.rows)
        whole.units.update(part.units)
        whole = whole._replace(calibrated={**part.calibrated, **whole.calibrated})
    return whole


def lost(error: BaseException) -> FlowsheetError:
    cause = "their tasks were cancelled, as when a scheduler stops."
    if not isinstance(error, CancelledError):
        cause = f"{type(error).__name__}: {str(error).rstrip('.')}."
    if isinstance(error, ImportError | AttributeError):
        cause += " Each needs the same heatbalance, and whatever the case imports."
    return FlowsheetError(f"The workers could not go on: {cause} Written rows can be resumed.")


def forget() -> None:
    """Drop the results that this thread keeps to start from."""
    vars(_memory).clear()


def _solve(job: Job, settings: Mapping[str, Any]) -> Result:
    if getattr(_memory, "token", None) != job.token:
        _memory.token, _memory.neighbours = job.token, Neighbours()
    values = tuple(settings.values())
    plant = job.case.build(**job.fixed, **settings)
    result = plant.solve(start=_memory.neighbours.start_for(values))
    _memory.neighbours.add(values, result)
    return result


def _figures(result: Result, report: Sequence[str]) -> tuple[dict[str, float | None], str]:
    figures, missing = dict(result.metrics), ""
    for path in report:
        try:
            value = result[path]
            if value is not None and not isinstance(value, Real):
                raise PathError(f"'{path}' is not a number. Name one, like turbine.outlet.T.")
        except InputError as error:  # at some points the plant may lack that unit
            value, missing = None, missing or str(error)
        figures[path] = None if value is None or not math.isfinite(value) else float(value)
    return figures, missing


def _unit(result: Result, path: str) -> str:
    try:
        return resolve(path, result).measure or ""
    except PathError:  # at this point the plant lacks that unit
        return ""


def _explain(error: BaseException) -> str:
    if isinstance(error, FlowsheetError):
        return _one_line(str(error))
    frame = traceback.extract_tb(error.__traceback__)[-1]
    where = f"{Path(frame.filename).name}, line {frame.lineno}"
    return _one_line(f"{type(error).__name__}: {error} (in {where})")


def _one_line(text: str) -> str:
    return " ".join(text.split())[:4000]
