"""Specs and units' unknowns, brought to one form: a parameter to vary and a residual to zero."""

import math
import re
from dataclasses import dataclass
from typing import Any

from ...thermo.errors import InputError, suggest
from ...thermo.quantities import Measured, to_si, unit_label
from ..errors import PathError
from ..plant import Spec
from ..reports.formatting import precise
from ..result import BUILT_IN_METRICS, STREAM_MEASURES, Target
from .network import Network
from .structure import reachable

_TYPICAL = {"W": 1e6, "Pa": 1e5, "W/K": 1e3, "J/kg": 1e5}  # to move off a start of zero


@dataclass(eq=False)
class Goal:
    unit: str  # whose parameter is varied
    parameter: str
    low: float
    high: float
    typical: float
    label: str  # of what is to be met
    # The streams and units that the residual reads, or None if it may read any.
    reads: list[str] | None
    # A unit's residual, by the unit's name and its own, or else a spec:
    residual: tuple[str, str] | None = None
    scope: str = ""
    target: Target = ""
    value: float | str = 0.0
    measure: str = ""

    @property
    def path(self) -> str:
        return f"{self.unit}.{self.parameter}"


def find_goals(network: Network) -> list[Goal]:
    goals = [_from_spec(network, prefix, spec) for prefix, spec in network.specs]
    varied: dict[str, Goal] = {}
    held: dict[Any, Goal] = {}
    for goal in goals:
        other = varied.setdefault(goal.path, goal)
        if other is not goal:
            raise InputError(
                f"Two specs vary '{goal.path}': {other.label} and {goal.label}. One parameter "
                "can meet one target: vary another for the second, or take one out of plant.specs."
            )
        other = held.setdefault(
            (goal.scope, goal.target, isinstance(goal.value, str) and goal), goal
        )
        if other is not goal:
            raise InputError(
                f"Two specs hold one target: {other.label} by '{other.path}' and {goal.label} by "
                f"'{goal.path}'. Remove one."
            )
    return sorted(goals + _from_unknowns(network), key=lambda goal: goal.path)


def measure_metrics(network: Network) -> None:
    """Give each metric that is a path the unit of what it reads."""
    for name, target in network.formulas.items():
        group, declared = name[: name.rfind(".") + 1], network.metric_units[name]
        try:
            found = _locate(network, group, target)[1]
        except PathError:  # reading it will say so
            continue
        if found and not declared and name not in BUILT_IN_METRICS:
            network.metric_units[name] = found
        elif found is not None and unit_label(found) != unit_label(declared):
            try:
                to_si(f"1 {unit_label(declared) or '%'}", found)
            except InputError:
                raise InputError(
                    f"Metric '{name}' is declared in '{declared}', but '{target}' is in "
                    f"'{unit_label(found)}'. Leave its unit out."
                ) from None


def _variable(network: Network, name: str, key: str) -> tuple[str, str, float, float, float]:
    """A parameter's place, the closed range in which it may lie, and its typical size."""
    declared = network.units[name].declared[key]
    low, high = declared.bounds
    typical = _TYPICAL.get(declared.unit or "", 1.0)
    low += 0.0 if declared.above is None else 1e-12 * max(abs(low), 1.0)
    high -= 0.0 if declared.below is None else 1e-12 * max(abs(high), 1.0)
    return name, key, low, high, typical


def _from_spec(network: Network, prefix: str, spec: Spec) -> Goal:
    path = prefix + spec.vary
    unit, key = network.plant.find(path)
    declared, start = unit.declared[key], getattr(unit, key)
    if not declared.is_continuous:
        raise InputError(f"A spec cannot vary '{path}', which is not a continuous number.")
    if start is None:
        remedy = "It is found by the solver already" if key in unit.unknowns else "It is not given"
        raise InputError(
            f"A spec cannot vary '{path}'. {remedy}: give {unit.label} a value of {key} "
            "to start from."
        )
    name, _, low, high, typical = _variable(network, path.rpartition(".")[0], key)
    given = [
        None if bound is None else to_si(bound, declared.unit or "", f"A bound of '{path}'")
        for bound in spec.bounds or (None, None)
    ]
    low = max(low, -math.inf if given[0] is None else given[0])
    high = min(high, math.inf if given[1] is None else given[1])
    if not low < high:
        raise InputError(f"The bounds {spec.bounds} leave '{path}' no room. Give the lowest first.")

    reads, measure = _locate(network, prefix, spec.target)
    shown = f"'{prefix}{spec.target}'" if isinstance(spec.target, str) else _describe(spec.target)
    value: float | str = spec.value
    if isinstance(value, str) and _is_path(network, prefix, value):
        also = _locate(network, prefix, value)[0]
        reads = None if reads is None or also is None else reads + also
        label = f"{shown} = '{prefix}{value}'"
    else:
        value = _target_value(spec.value, measure, f"The spec on {shown}")
        if str(spec.target).rpartition(".")[2] in ("efficiency", "x") and value > 1 and not measure:
            raise InputError(
                f"The spec on {shown} asks for {value:g}, but it is a fraction: write "
                f"{value / 100:g} or '{value:g} %'."
            )
        label = f"{shown} = {precise(value, measure or '')}"
    fields = {"scope": prefix[:-1], "target": spec.target, "value": value, "measure": measure or ""}
    return Goal(name, key, low, high, typical, label, reads, None, **fields)  # type: ignore[arg-type]


def _describe(function: Any) -> str:
    name = getattr(function, "__name__", "<lambda>")
    return "a function of the result" if name == "<lambda>" else f"{name}()"


def _is_path(network: Network, prefix: str, text: str) -> bool:
    head = prefix + text.partition(".")[0]
    if not re.match(r"\s*[-+−.\d]", text):
        return True
    return re.search(r"\.[^\W\d]", text) is not None and (
        head in network.aliases or head in network.units
    )


def _target_value(value: Any, measure: str | None, label: str) -> float:
    if measure is not None:
        return to_si(value, measure, label)
    if hasattr(value, "to_base_units"):
        value = value.to_base_units().magnitude
    return to_si(float(Measured(value)) if isinstance(value, str) else value, "", label)


def _locate(network: Network, prefix: str, target: Target) -> tuple[list[str] | None, str | None]:
    """The streams and units that a target reads, and its unit of measure. None is "unknown"."""
    if not isinstance(target, str):
        return None, None
    path = prefix + target
    head, _, last = path.rpartition(".")
    if path in network.formulas:
        inside = f"{head}." if head else ""
        return _locate(network, inside, network.formulas[path])[0], network.metric_units[path]
    if head.endswith(("mass_fractions", "mole_fractions")):
        head, _, last = head.rpartition(".")
    if head in network.aliases or head in network.producers:
        if last not in STREAM_MEASURES:
            raise PathError(f"A stream has no '{last}'. {suggest(last, STREAM_MEASURES)}")
        return [network.aliases.get(head, head)], STREAM_MEASURES[last]
    if path in network.aliases or path in network.producers:
        raise PathError(f"A spec's target is a number, but '{path}' is a stream. Add .T, .P or .m.")
    totals = {**BUILT_IN_METRICS, "power": "W", "heat": "W", "loss": "W"}
    if head in network.units:
        return [head], {**totals, **network.units[head].measures}.get(last)
    if path in BUILT_IN_METRICS:
        return None, totals[path]
    members = [name for name in network.units if name.startswith(f"{head}.")]
    if members and last in totals:
        return members, totals[last]
    names = [name for name, unit in network.units.items() if last in (*totals, *unit.measures)]
    names += [*network.producers, *network.aliases] * (last in STREAM_MEASURES)
    known = [*network.metric_units, *(f"{name}.{last}" for name in names)]
    raise PathError(f"A spec's target '{path}' is not in the plant. {suggest(path, known)}")


def _from_unknowns(network: Network) -> list[Goal]:
    """Pair each residual with its unit's unknown of that name, or the nearest one upstream."""
    units = network.units
    unknowns = [(name, key) for name, unit in units.items() for key in unit.unknowns]
    residuals = [(name, key) for name, unit in units.items() for key in unit.conditions]
    pairs = {residual: residual for residual in set(residuals) & set(unknowns)}
    free = [unknown for unknown in unknowns if unknown not in pairs]
    waiting = [residual for residual in residuals if residual not in pairs]
    if waiting:
        feeders = {
            name: [network.producers[key] for key in keys.values()]
            for name, keys in network.inlets.items()
        }
        choices = []
        for residual in waiting:
            distances = reachable(feeders[residual[0]], feeders)
            # Its own unit's other unknowns are the last resort, after all that lie upstream.
            distances[residual[0]] = len(units)
            choices += [(distances[u[0]], residual, u) for u in free if u[0] in distances]
        for _, residual, unknown in sorted(choices):
            if residual in waiting and unknown in free:
                pairs[residual] = unknown
                waiting.remove(residual)
                free.remove(unknown)
    if len(waiting) > len(free):
        name, key = waiting[0]
        raise InputError(
            f"{units[name].label} has a condition, '{key}', but nothing upstream is left free to "
            "meet it. Leave out the flow or pressure that it should find; a feedwater heater "
            "takes its steam from a Bleed."
        )
    if len(free) > len(waiting):
        name, key = free[0]
        raise InputError(
            f"{units[name].label} leaves '{key}' to the solver, but no unit downstream settles "
            f"it. Give {key} a value."
        )
    pairs.update(zip(waiting, free, strict=True))
    return [
        Goal(*_variable(network, *unknown), f"the {key} balance of '{name}'", [name], (name, key))
        for (name, key), unknown in pairs.items()
    ]
