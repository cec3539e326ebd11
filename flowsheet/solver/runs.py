"""Running one unit, and putting its name to whatever goes wrong."""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import FrozenInstanceError, dataclass
from typing import Any, NoReturn

from ...thermo import Stream
from ...thermo.continuation import continuing
from ...thermo.errors import FlowsheetError, InputError
from ..errors import UnitError
from ..laws import Operating
from ..outcome import Outcome
from ..records import UnitResult
from ..unit import Unit
from .planning import Step


@dataclass(eq=False, slots=True)
class Run:
    """One calculation of one step."""

    unit: Unit
    inlets: dict[str, Stream]  # by port
    outlets: dict[str, Stream]  # by stream
    outcome: Outcome | None  # a side has none
    refusal: UnitError | None = None  # why it ran only with its states continued
    is_complete: bool = False

    def figures(self) -> dict[str, Any]:
        """The unit's outlets and results, and what its alternative parameters come to."""
        assert self.outcome is not None
        values, given = self.outcome.values, vars(self.unit)
        if not self.is_complete:
            for key, work_out in self.unit._alternatives({**values, **self.inlets}).items():
                if given[key] is None and key not in values:
                    values[key] = work_out
            self.is_complete = True
        return values

    def operating(self) -> Operating:
        """The unit as its laws read it."""
        assert self.outcome is not None
        exchanged = {"power": self.outcome.power, "heat": self.outcome.heat}
        return Operating(self.inlets, self.figures(), vars(self.unit), exchanged)

    def counterflow(self) -> tuple[Stream, Stream, Stream, Stream] | None:
        """Hot in, hot out, cold in and cold out, if the unit has those two sides."""
        sides = self.unit.sides
        if self.outcome is None or "hot" not in sides or "cold" not in sides:
            return None
        (a, b), (c, d), outlets = sides["hot"], sides["cold"], self.outcome.values
        return self.inlets[a], outlets[b], self.inlets[c], outlets[d]

    def fault(self) -> str | None:
        """What the unit holds against this state."""
        if self.refusal:
            return str(self.refusal)
        error = self.outcome.error if self.outcome else None
        text = attempt(self.unit, {}, error) if callable(error) else error
        return f"{self.unit.label}: {text}" if text else None


def calculate(step: Step, unit: Unit, inlets: dict[str, Stream], trial: bool) -> Run:
    """Run a step. In a `trial` a state beyond a medium's data is continued, and held against it."""
    try:
        return _calculate(step, unit, inlets)
    except UnitError as refusal:
        if not trial:
            raise
        try:
            with continuing():
                run = _calculate(step, unit, inlets)
        except UnitError:
            raise refusal from refusal.__cause__
        run.refusal = refusal
        return run


def _calculate(step: Step, unit: Unit, inlets: dict[str, Stream]) -> Run:
    try:
        if step.side is not None:
            (inlet,), (stream,) = inlets.values(), step.outlets.values()
            return Run(unit, inlets, {stream: unit.run_side(step.side, inlet)}, None)
        scaled = _scaled(unit, inlets) if unit._scalings else None
        outcome = (unit.varied(**scaled) if scaled else unit).run(**inlets)
    except Exception as error:
        _blame(unit, inlets, error)
    if not isinstance(outcome, Outcome):
        raise InputError(f"{unit.label}: run must return an Outcome, not {outcome!r}.")
    values, outlets = outcome.values, {}
    if scaled:
        values.update(scaled)
    for port in unit.outlet_names:
        if type(outlet := values.get(port)) is not Stream:
            raise InputError(f"{unit.label}: run must return Outcome({port}=a stream, ...).")
        if key := step.outlets.get(port):
            outlets[key] = outlet
    try:
        total = outcome.power + outcome.heat + outcome.loss
    except TypeError:
        raise InputError(f"{unit.label}: power, heat and loss are plain numbers, in W.") from None
    if not math.isfinite(total):
        raise UnitError(f"{unit.label}: its power or heat is not a finite number.")
    return Run(unit, inlets, outlets, outcome)


def _scaled(unit: Unit, inlets: Mapping[str, Stream]) -> dict[str, float]:
    """The parameters that follow the inlets off design, up to the end of their range."""
    given, scaled = vars(unit), dict[str, float]()
    now = Operating(inlets, given)
    for each in unit._scalings:
        if each.factor and (value := scaled.get(each.parameter, given[each.parameter])) is not None:
            most = unit.declared[each.parameter].bounds[1]
            scaled[each.parameter] = min(value * each.factor(now), most)
    return scaled


def record(step: Step, run: Run, outlets: Mapping[str, str]) -> UnitResult:
    unit, outcome = run.unit, run.outcome
    assert outcome is not None
    return UnitResult(
        step.unit,
        type(unit).__name__,
        unit.symbol,
        unit.burns,
        step.inlets,
        outlets,
        unit.sides,
        unit.measures,
        unit.parameters,
        float(outcome.power) + 0.0,  # adding zero turns -0.0 into 0.0
        float(outcome.heat) + 0.0,
        outcome.heat_temperature,
        float(outcome.loss),
        lambda: {key: value for key, value in run.figures().items() if key not in outlets},
        outcome.charts,
    )


def check_outcome(unit: Unit, outcome: Outcome) -> list[str]:
    """Refuse the slips in a solved unit's Outcome that no balance shows; return its warnings."""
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
    texts = attempt(unit, {}, outcome.warnings) if callable(outcome.warnings) else outcome.warnings
    if not texts:
        return []
    return [f"{unit.label}: {text}" for text in ([texts] if isinstance(texts, str) else texts)]


def attempt(unit: Unit, inlets: Mapping[str, Stream], action: Callable[[], Any]) -> Any:
    """Call a unit's code, and put its name to whatever it cannot calculate."""
    try:
        return action()
    except Exception as error:
        _blame(unit, inlets, error)


def _blame(unit: Unit, inlets: Mapping[str, Stream], error: Exception) -> NoReturn:
    if isinstance(error, FlowsheetError):
        text = str(error).removeprefix(f"{unit.label}: ")
        raise UnitError(f"{unit.label}: {text}").at(unit.name) from None
    if isinstance(error, ArithmeticError | ValueError):
        empty = [port for port, stream in inlets.items() if stream.m == 0]
        hint = f" Its {empty[0]} has zero flow, which run must allow for." if empty else ""
        raise UnitError(f"{unit.label} failed with {error!r}.{hint}").at(unit.name) from error
    if isinstance(error, FrozenInstanceError):
        raise InputError(
            f"{unit.label}: {error}, as streams never change. Make another, like inlet.at(T=...)."
        ) from error
    if isinstance(error, TypeError) and inlets:
        try:
            inspect.signature(unit.run).bind(**inlets)
        except TypeError:
            raise InputError(
                f"{unit.label}: run must take its inlets by name: {', '.join(inlets)}."
            ) from None
    raise error
