"""Specs, links and units' unknowns in one form: a parameter to vary and a residual to zero."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...thermo.errors import InputError
from ...thermo.quantities import Measured, same_dimension, to_si, unit_label
from ..description import Spec
from ..errors import PathError
from ..formatting import described, precise
from ..laws import Law
from ..links import check_alike
from ..paths import (
    BUILT_IN_METRICS,
    Formula,
    Metric,
    OfStream,
    OfUnit,
    Reference,
    Target,
    join,
    members,
    resolve,
    split,
)
from .matching import Need, Place, match
from .network import Network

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
    law: Law | None = None  # which works that residual out, off design
    group: str = ""
    target: Target = ""
    value: float | Target = 0.0
    measure: str = ""
    followers: list[str] = field(default_factory=list)  # the parameters linked to this one
    references: dict[str, Reference] = field(default_factory=dict)  # of the paths that it reads

    @property
    def path(self) -> str:
        return join(self.unit, self.parameter)

    def within(self, value: float) -> float:
        """The nearest value that its bounds allow."""
        return self.low if value < self.low else self.high if value > self.high else value

    @property
    def moves(self) -> list[str]:
        """The units whose parameters change with this one."""
        return [self.unit, *(split(path)[0] for path in self.followers)]


def find_goals(network: Network, laws: Mapping[Need, Place] | None = None) -> list[Goal]:
    goals = [_from_spec(network, group, spec) for group, spec in network.specs]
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
            (goal.group, goal.target, isinstance(goal.value, str) and goal), goal
        )
        if other is not goal:
            raise InputError(
                f"Two specs hold one target: {other.label} by '{other.path}' and {goal.label} by "
                f"'{goal.path}'. Remove one."
            )
        if goal.path in network.links:
            raise InputError(
                f"A spec cannot vary '{goal.path}', which is linked to another figure. Vary what "
                "it follows, or end the link by giving it a value with set()."
            )
    goals += [_from_link(network, path) for path in network.links if path not in network.followed]
    taken = {split(path) for path in (*varied, *network.links)}
    for (name, law), place in (laws or {}).items():
        label, reads = f"the {law.name} of '{name}'", [name, *[law.also] * bool(law.also)]
        goals.append(Goal(*_variable(network, *place), label, reads, (name, law.name), law))
        taken.add(place)
    goals += [_from_condition(network, *pair) for pair in match(network, taken).items()]
    for goal in goals:
        paths = [path for path in (goal.target, goal.value) if path and isinstance(path, str)]
        goal.references = {path: resolve(join(goal.group, path), network) for path in paths}
        goal.followers = [p for p, (_, leaders) in network.followed.items() if goal.path in leaders]
    return sorted(goals, key=lambda goal: goal.path)


def measure_metrics(network: Network) -> None:
    """Give each metric that is a path the unit of what it reads."""
    for name, target in network.formulas.items():
        group, declared = split(name)[0], network.metric_units[name]
        try:
            found = _locate(network, group, target)[1]
        except PathError:  # reading it will say so
            continue
        if found and not declared and name not in BUILT_IN_METRICS:
            network.metric_units[name] = found
        elif found is not None and not same_dimension(declared, found):
            raise InputError(
                f"Metric '{name}' is declared in '{declared}', but '{target}' is in "
                f"'{unit_label(found)}'. Leave its unit out."
            )


def _variable(network: Network, name: str, key: str) -> tuple[str, str, float, float, float]:
    """A parameter's place, the closed range in which it may lie, and its typical size."""
    declared = network.units[name].declared[key]
    low, high = declared.bounds
    typical = _TYPICAL.get(declared.unit or "", 1.0)
    low += 0.0 if declared.above is None else 1e-12 * max(abs(low), 1.0)
    high -= 0.0 if declared.below is None else 1e-12 * max(abs(high), 1.0)
    return name, key, low, high, typical


def _varied(network: Network, path: str, by: str) -> tuple[str, str, float, float, float]:
    unit, key = network.plant.find(path)
    if key not in unit.declared or not unit.declared[key].is_continuous:
        raise InputError(f"{by} cannot vary '{path}', which is not a continuous number.")
    is_offered = key in unit.unknowns and key not in unit.conditions  # as a Bleed's fraction is
    if network.given(path) is None and not is_offered:
        remedy = "It is found by the solver already" if key in unit.unknowns else "It is not given"
        raise InputError(
            f"{by} cannot vary '{path}'. {remedy}: give {unit.label} a value of {key} "
            "to start from."
        )
    return _variable(network, *split(path))


def _from_link(network: Network, path: str) -> Goal:
    """A parameter that follows a result is a spec that the two be equal."""
    (group, to), variable = network.links[path], _varied(network, path, "A link to a result")
    name, key = variable[:2]
    measure = network.units[name].measures[key]
    reads, its_measure = _locate(network, group, to)
    if isinstance(to, str):
        check_alike(path, measure, join(group, to), its_measure)
    label, own = f"'{path}' = {described(group, to)}", path.removeprefix(f"{group}.")
    reads = None if reads is None else [name, *reads]
    return Goal(*variable, label, reads, None, None, group, own, to, measure)


def _from_spec(network: Network, group: str, spec: Spec) -> Goal:
    path = join(group, spec.vary)
    name, key, low, high, typical = _varied(network, path, "A spec")
    declared = network.units[name].declared[key]
    given = [
        None if bound is None else to_si(bound, declared.unit or "", f"A bound of '{path}'")
        for bound in spec.bounds or (None, None)
    ]
    low = max(low, -math.inf if given[0] is None else given[0])
    high = min(high, math.inf if given[1] is None else given[1])
    if not low < high:
        raise InputError(f"The bounds {spec.bounds} leave '{path}' no room. Give the lowest first.")

    reads, measure = _locate(network, group, spec.target)
    shown = described(group, spec.target)
    value: float | str = spec.value
    if isinstance(value, str) and _is_path(network, group, value):
        also = _locate(network, group, value)[0]
        reads = None if reads is None or also is None else reads + also
        label = f"{shown} = {described(group, value)}"
    else:
        value = _target_value(spec.value, measure, f"The spec on {shown}")
        if split(str(spec.target))[1] in ("efficiency", "x") and value > 1 and not measure:
            raise InputError(
                f"The spec on {shown} asks for {value:g}, but it is a fraction: write "
                f"{value / 100:g} or '{value:g} %'."
            )
        label = f"{shown} = {precise(value, measure or '')}"
    variable = name, key, low, high, typical
    return Goal(*variable, label, reads, None, None, group, spec.target, value, measure or "")


def _is_path(network: Network, group: str, text: str) -> bool:
    """Text that starts like a number is one, unless a unit or a stream has such a name."""
    if not re.match(r"\s*[-+−.\d]", text):
        return True
    try:
        return bool(split(text)[0] and resolve(join(group, text), network))
    except PathError:
        return False


def _target_value(value: Any, measure: str | None, label: str) -> float:
    if measure is not None:
        return to_si(value, measure, label)
    if hasattr(value, "to_base_units"):
        value = value.to_base_units().magnitude
    return to_si(Measured(value) + 0.0 if isinstance(value, str) else value, "", label)


def _locate(network: Network, group: str, target: Target) -> tuple[list[str] | None, str | None]:
    """The streams and units that a target reads, and its unit of measure. None is "unknown"."""
    if isinstance(target, Formula):
        names = [join(group, name) for name in target.units]
        return [n for name in names for n in members(name, network.units) or [name]], target.measure
    if not isinstance(target, str):
        return None, None
    found = resolve(join(group, target), network)
    if isinstance(found, Metric):
        if found.name not in network.formulas:
            return (network.powered if found.name == "net_power" else None), found.measure
        return _locate(network, found.group, network.formulas[found.name])[0], found.measure
    if found.key is None:
        kind = "stream. Add .T, .P or .m" if isinstance(found, OfStream) else "unit. Add a figure"
        raise PathError(
            f"A spec or a link takes a number, but '{join(group, target)}' is a {kind}."
        )
    if isinstance(found, OfStream):
        return [found.stream], found.measure
    if isinstance(found, OfUnit):
        return [found.unit], found.measure
    is_power = found.key in ("net_power", "power")
    return members(found.group, network.powered if is_power else network.units), found.measure


def _from_condition(network: Network, condition: Place, variable: Place) -> Goal:
    name, key = condition
    label = f"the {key} balance of '{name}'"
    return Goal(*_variable(network, *variable), label, [name], condition)
