"""The plant in mid-solve as specs and metrics read it, and measuring a goal on it."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Real
from types import MappingProxyType
from typing import Any, TypeVar

from ...thermo.continuation import Continued, continuing, is_continuing
from ...thermo.errors import FlowsheetError, InputError, StateError
from ...thermo.stream import off_saturation
from ..errors import UnitError
from ..outcome import force
from ..paths import Metric, OfStream, OfUnit, Reference, Target, members, resolve, split
from ..ports import routes
from ..solution import Solution
from .goals import Goal
from .planning import Step
from .runs import attempt
from .state import State
from .steering import steered

_Item = TypeVar("_Item")
_NUMBER = float, Real  # the first is far quicker to test
_INSIDE = 3e-9  # a vapour fraction of 0 or 1 is aimed at from this far inside, where x is defined


class _Watched(Mapping[str, _Item]):
    """The units or the streams that have been worked out. It notes the step of each one read."""

    def __init__(
        self, state: State, steps: dict[str, Step], get: Callable[[str], _Item], read: set[Step]
    ) -> None:
        self._runs, self._steps, self._get, self._read = state.runs, steps, get, read

    def __getitem__(self, name: str) -> _Item:
        self._read.add(self._steps[name])
        return self._get(name)

    def __contains__(self, name: Any) -> bool:
        return self._steps.get(name) in self._runs

    def __iter__(self) -> Iterator[str]:
        return (name for name, step in self._steps.items() if step in self._runs)

    def __len__(self) -> int:
        return sum(1 for _ in self)


@dataclass(frozen=True, repr=False, eq=False)
class View(Solution):
    """It reads like a result. While states are continued, so are the figures that it reads."""

    _state: Any = None
    _read: set[Step] = field(default_factory=set)
    _references: Any = None

    _in_progress = True

    def _resolve(self, path: str) -> Reference:
        if path not in self._references:
            self._references[path] = resolve(path, self._state.network)
        found: Reference = self._references[path]
        return found

    def _value(self, reference: Reference) -> Any:
        if not isinstance(reference, OfUnit) or not reference.key:
            return super()._value(reference)
        # This is read on every pass, so it spares making the unit's record.
        step, key = self._state.step_of_unit[reference.unit], reference.key
        run = self._state.runs[step]
        self._read.add(step)
        if key in ("power", "heat"):
            value = float(getattr(run.outcome, key))
        elif key in run.outcome.values or key in run.figures():
            if callable(value := run.outcome.values[key]):
                value = run.outcome.values[key] = attempt(run.unit, {}, value)
        else:
            value = self.units[reference.unit][key]
        return None if isinstance(value, Continued) and not is_continuing() else value

    def _of_stream(self, reference: OfStream) -> Any:
        if reference.key in ("x", "superheat", "subcooling") and is_continuing():
            return off_saturation(self.streams[reference.stream], reference.key or "")
        value = super()._of_stream(reference)
        if reference.key == "m" and value == 0 and is_continuing() and self._state.steers_dry:
            return self._shortfall(reference.stream)
        return value

    def _shortfall(self, key: str) -> float:
        """The flow that a dry stream lacks, from the unit upstream at which it ran dry."""
        for _ in self._state.streams:  # a loop may be dry all round
            step = self._state.step_of_stream[key]
            self._read.add(step)
            run, port = self._state.runs[step], split(key)[1]
            if run.outcome and port in (lacks := force(run.outcome.shortfalls or {})):
                rounding = 1e-7 * max(inlet.m for inlet in run.inlets.values())
                return Continued(lacks[port]) if lacks[port] < -rounding else min(lacks[port], 0.0)
            outlets = self._state.network.outlets[step.unit]
            feeds = [name for name in step.inlets if port in routes(name, outlets, run.unit.sides)]
            if len(feeds) != 1 or run.inlets[feeds[0]].m:
                break
            key = step.inlets[feeds[0]]
        return 0.0

    def _metric(self, metric: Metric) -> Any:
        if metric.name in self.metrics:
            return self.metrics[metric.name]
        formula = self._state.network.formulas.get(metric.name)
        if formula is None:
            return self._total("", metric.name)
        return self.within(metric.group).read(formula)

    def _total(self, group: str, key: str) -> float | None:
        if key not in ("net_power", "power"):
            return super()._total(group, key)
        # The commonest target of all, so it spares making the units' records.
        return _power(self._state, members(group, self._state.network.powered), self._read)


def _power(state: State, units: list[str], read: set[Step]) -> float:
    runs: Any = state.runs
    power = 0.0
    for name in units:
        read.add(step := state.step_of_unit[name])
        power += runs[step].outcome.power
    return float(power)


class Meter:
    """Reads goals and metrics off the state."""

    def __init__(self, state: State) -> None:
        network, plant, self.state = state.network, state.network.plant, state
        self.steps_read: set[Step] = set()  # by the last measurement
        self.view = View(
            plant.name,
            plant.case or plant.name,
            plant.heating_value,
            network.aliases,
            network.stream_names,
            network.metric_units,
            _Watched(state, state.step_of_unit, state.record, self.steps_read),
            _Watched(state, state.step_of_stream, state.streams.__getitem__, self.steps_read),
            _state=state,
            _read=self.steps_read,
        )
        self._sums_power = "net_power" not in network.formulas
        self.metrics: dict[str, Any] = {}  # filled once the plant is solved
        vars(self.view).update(_references={}, metrics=MappingProxyType(self.metrics))

    def stop_watching(self) -> None:
        """Once the plant is solved, it no longer matters which steps a figure reads."""
        state = self.state
        units = {name: state.record(name) for name in state.step_of_unit}
        streams = {key: state.streams[key] for key in state.step_of_stream}
        vars(self.view).update(units=MappingProxyType(units), streams=MappingProxyType(streams))

    def read(self, target: Target, whose: str, group: str = "") -> Any:
        try:
            return (self.view.within(group) if group else self.view).read(target)
        except ArithmeticError as error:
            raise UnitError(f"{whose} cannot be worked out for this plant: {error}.") from error
        except KeyError as error:
            if isinstance(error, FlowsheetError) or not self.view.metric_units.keys() & error.args:
                raise
            raise InputError(
                f"{whose} must read result[{error}]: metrics is filled last."
            ) from error

    def measure(self, goal: Goal) -> tuple[float, float]:
        """What a goal's target reads now, and what it should. Either may be Continued."""
        self.steps_read.clear()
        if goal.residual is None:
            wanted = goal.value
            if not isinstance(wanted, float):
                wanted = self.number(goal, wanted)
            elif wanted in (0, 1) and split(str(goal.target))[1].partition("_")[0] == "x":
                wanted = abs(wanted - _INSIDE)
            found = self.number(goal, goal.target)
            if goal.measure in ("K", "delta_K", "W/K"):
                found = steered(self.state, goal, found, wanted)
            return found, wanted
        name, key = goal.residual
        step = self.state.step_of_unit[name]
        self.steps_read.add(step)
        run = self.state.runs[step]
        if law := goal.law:
            steps = [self.state.step_of_unit[other] for other in goal.reads or ()]
            self.steps_read.update(steps)
            points = [self.state.runs[step].operating() for step in steps]
            with continuing():
                return _finite(goal, attempt(run.unit, {}, lambda: law.miss(*points))), 0.0
        if run.outcome is None or key not in run.outcome.residuals:
            raise InputError(
                f"{run.unit.label}: run must return Outcome(residuals={{'{key}': ...}})."
            )
        return _finite(goal, run.outcome.residuals[key]), 0.0

    def number(self, goal: Goal, target: Target) -> float:
        found = goal.references.get(target) if isinstance(target, str) else None
        if isinstance(found, OfStream) and found.key in ("T", "P", "h", "m"):
            # The commonest targets always have a value, unless nothing flows.
            self.steps_read.add(self.state.step_of_stream[found.stream])
            if number := float(getattr(self.state.streams[found.stream], found.key or "")):
                return number
        elif isinstance(found, Metric) and found.name == "net_power" and self._sums_power:
            return _power(self.state, self.state.network.powered, self.steps_read)
        whose = f"The target of {goal.label}"
        if not isinstance(target, str):  # a function may have its own use for None
            try:
                if (value := self.read(target, whose, goal.group)) is not None:
                    return _finite(goal, value)
            except (TypeError, FlowsheetError):
                pass
        of_unit = found if isinstance(found, OfUnit) else None
        try:
            with continuing() as spared:
                value = (
                    self.view._value(of_unit) if of_unit else self.read(target, whose, goal.group)
                )
        except StateError as error:  # the solver may have strayed, so that is no bad input
            raise UnitError(f"{whose} cannot be worked out: {error}") from None
        number = _finite(goal, value)
        is_real = isinstance(target, str) and not spared and not isinstance(value, Continued)
        return number if is_real else Continued(number)


def _finite(goal: Goal, value: Any) -> float:
    if not isinstance(value, _NUMBER) or not math.isfinite(value):
        raise UnitError(
            f"The target of {goal.label} reads {value!r}, which is not a number. "
            "A gas has no x, and an exchanger with no flow has no pinch."
        )
    return float(value)
