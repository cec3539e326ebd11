"""The plant as it stands during a solve, and running its units."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import FrozenInstanceError
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from ...thermo import Stream
from ...thermo.errors import FlowsheetError, InputError
from ..errors import UnitError
from ..outcome import Outcome, force
from ..records import UnitResult
from ..result import Result, Target
from ..unit import Unit
from .goals import Goal
from .network import Network
from .planning import Step


class Run(NamedTuple):
    """One step's last calculation."""

    unit: Unit
    inlets: dict[str, Stream]
    outlets: dict[str, Stream]  # by stream
    outcome: Outcome | None  # a side has none
    record: UnitResult | None


Runs: TypeAlias = dict[Step, Run]


class State:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.units = dict(network.units)  # with the varied parameters at their present values
        self.runs: dict[Step, Run] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.result = Result(
            network.plant.name,
            network.plant.case or network.plant.name,
            network.plant.heating_value,
            network.aliases,
            network.stream_names,
            network.metric_units,
            _formulas=network.formulas,
            _solving=True,
        )
        self.streams = self.result.streams

    def value(self, goal: Goal) -> float:
        value: float = getattr(self.units[goal.unit], goal.parameter)
        return value

    def vary(self, goal: Goal, value: float) -> None:
        if value != self.value(goal):
            self.units[goal.unit] = self.units[goal.unit].varied(**{goal.parameter: value})

    def run(self, step: Step, guesses: Mapping[str, Stream]) -> None:
        """Run a step on the present streams, but for the guessed ones, unless nothing changed."""
        streams, unit = self.streams, self.units[step.unit]
        inlets = {port: guesses.get(key) or streams[key] for port, key in step.inlets.items()}
        last = self.runs.get(step)
        if (
            last is None
            or last.unit is not unit
            or not all(map(_same, inlets.values(), last.inlets.values()))
        ):
            last = self._calculate(step, unit, inlets)
        self.keep(step, last)

    def keep(self, step: Step, run: Run) -> None:
        self.runs[step] = run
        self.streams.update(run.outlets)
        if run.outcome is not None and run.record is not None:
            self.outcomes[step.unit], self.result.units[step.unit] = run.outcome, run.record

    def restore(self, runs: Mapping[Step, Run]) -> None:
        """Put steps back as they stood after an earlier pass."""
        for step, run in runs.items():
            self.units[step.unit] = run.unit
            self.keep(step, run)

    def _calculate(self, step: Step, unit: Unit, inlets: dict[str, Stream]) -> Run:
        if step.side is not None:
            (inlet,), (key,) = inlets.values(), step.outlets.values()
            outlet = attempt(unit, inlets, lambda: unit.run_side(step.side or "", inlet))
            return Run(unit, inlets, {key: outlet}, None, None)
        outcome = attempt(unit, inlets, lambda: unit.run(**inlets))
        if not isinstance(outcome, Outcome):
            raise InputError(f"{unit.label}: run must return an Outcome, not {outcome!r}.")
        results = dict(outcome.values)
        for port in unit.outlet_names:
            if not isinstance(results.pop(port, None), Stream):
                raise InputError(f"{unit.label}: run must return Outcome({port}=a stream, ...).")
        try:
            total = outcome.power + outcome.heat + outcome.loss
        except TypeError:
            raise InputError(
                f"{unit.label}: power, heat and loss are plain numbers, in W."
            ) from None
        if not math.isfinite(total):
            raise UnitError(f"{unit.label}: its power or heat is not a finite number.")
        record = UnitResult(
            step.unit,
            type(unit).__name__,
            unit.symbol,
            unit.burns,
            step.inlets,
            self.network.outlets[step.unit],
            unit.sides,
            unit.measures,
            unit.parameters,
            float(outcome.power) + 0.0,  # adding zero turns -0.0 into 0.0
            float(outcome.heat) + 0.0,
            outcome.heat_temperature,
            float(outcome.loss),
            results,
            outcome.charts,
        )
        outlets = {key: outcome.values[port] for port, key in step.outlets.items()}
        return Run(unit, inlets, outlets, outcome, record)

    def measure(self, goal: Goal) -> tuple[float, float]:
        """What a goal's target reads now, and what it should."""
        if goal.residual is not None:
            name, key = goal.residual
            if key not in self.outcomes[name].residuals:
                raise InputError(
                    f"{self.units[name].label}: run must return "
                    f"Outcome(residuals={{'{key}': ...}})."
                )
            found, wanted = self.outcomes[name].residuals[key], 0.0
        else:
            view = self.result.within(goal.scope)
            found = read(view, goal.target, f"The target of {goal.label}")
            wanted = view[goal.value] if isinstance(goal.value, str) else goal.value
        for value in (found, wanted):
            if not isinstance(value, float | Real) or not math.isfinite(value):
                raise UnitError(
                    f"The target of {goal.label} reads {value!r}, which is not a number. "
                    "Hold one that always is: h, say, as x is None for a single phase."
                )
        return float(found), float(wanted)

    def check_outcome(self, name: str) -> None:
        """Refuse the slips in a solved unit's Outcome that no balance would show."""
        unit, outcome = self.units[name], self.outcomes[name]
        for key, miss in outcome.residuals.items():
            is_unknown = key in unit.declared and unit.declared[key].start is not None
            if abs(miss) > 1e-6 and not is_unknown and key not in unit.conditions:
                raise InputError(
                    f"{unit.label} returns a residual '{key}' that nothing is free to meet. "
                    f"Declare {key} = unknown(...), or name it in the class's `conditions`."
                )
        for key, value in outcome.values.items():
            if isinstance(value, float) and math.isnan(value):
                raise UnitError(f"{unit.label}: its {key} is NaN. Return None if it has no value.")

    def faults(self, names: Iterable[str]) -> list[str]:
        """What the units hold against their present state."""
        found = []
        for name in names:
            outcome = self.outcomes.get(name)
            if outcome is not None and outcome.error is not None:
                unit = self.units[name]
                error = attempt(unit, {}, lambda: force(outcome.error))  # noqa: B023
                found += [f"{unit.label}: {error}"] if error else []
        return found


def read(result: Result, target: Target, whose: str) -> Any:
    """A target or a metric, while the plant is still being solved."""
    try:
        return result.read(target)
    except ArithmeticError as error:
        raise UnitError(f"{whose} cannot be worked out for this plant: {error}.") from error
    except KeyError as error:
        if isinstance(error, FlowsheetError) or not result.metric_units.keys() & error.args:
            raise
        raise InputError(f"{whose} must read result[{error}]: metrics is filled last.") from error


def attempt(unit: Unit, inlets: Mapping[str, Stream], action: Callable[[], Any]) -> Any:
    """Call a unit's code, and put its name to whatever it cannot calculate."""
    try:
        return action()
    except FlowsheetError as error:
        message = str(error)
        raise UnitError(message if unit.label in message else f"{unit.label}: {message}") from None
    except (ArithmeticError, ValueError) as error:
        empty = [port for port, stream in inlets.items() if stream.m == 0]
        hint = f" Its {empty[0]} has zero flow, which run must allow for." if empty else ""
        raise UnitError(f"{unit.label} failed with {error!r}.{hint}") from error
    except FrozenInstanceError as error:
        raise InputError(
            f"{unit.label}: {error}, as streams never change. Make another, like inlet.at(T=...)."
        ) from error
    except TypeError:
        try:
            inspect.signature(unit.run).bind(**inlets)
        except TypeError:
            if inlets:
                raise InputError(
                    f"{unit.label}: run must take its inlets by name: {', '.join(inlets)}."
                ) from None
        raise


def _same(a: Stream, b: Stream) -> bool:
    return a is b or (
        a.h == b.h and a.m == b.m and a.P == b.P and a.z == b.z and a.medium == b.medium
    )
