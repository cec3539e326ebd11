"""A plant as it is built: its hardware frozen as designed, and the specs that sized it gone."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ..thermo.errors import InputError, suggest
from .boundary import Charge, Source
from .copying import copied, sheets_of
from .description import Description, Frozen, Spec
from .formatting import described
from .graphs import reachable
from .laws import HARDWARE
from .paths import OfStream, OfUnit, join, members, resolve, split
from .solution import Solution
from .solver.network import Network
from .solver.tracing import Tracer
from .unit import Unit

_Plant = TypeVar("_Plant", bound=Description)
MODES = ("typical", "plain", "none")
_COOLANT_RISE = 20.0  # K: a stream that changes by less is a coolant, and no product


def freeze_plant(
    plant: _Plant,
    design: Solution,
    laws: str | Mapping[str, str],
    hold: Mapping[str, str],
    release: Sequence[str],
) -> _Plant:
    part = copied(plant)
    network = Network(part)
    _check_design(plant, network, design)
    network.mark_recycles()
    frozen = Frozen(design, _modes(laws, network))
    tracer = Tracer(network, frozen)
    sheets = dict(sheets_of(part, ""))
    for name in [release] if isinstance(release, str) else release:
        _release(name, sheets, frozen)
    for group, sheet in sheets.items():
        kept = []
        for spec in sheet.specs:
            if (sized := _sized_by(group, spec, tracer)) is None:
                kept.append(spec)
            else:
                frozen.released[join(group, spec.vary)] = described(group, spec.target)
                frozen.sizing[join(group, spec.vary)] = sized
        sheet.specs = [
            # Bounds on a flow helped to find the design, and would stand in the way of part load.
            replace(s, inherited=True, bounds=None if s.vary.endswith(".m") else s.bounds)
            for s in kept
        ]
    _build(part, sheets, tracer)
    part.published, part._frozen = [], frozen
    frozen.given = dict(numbers_of(part))
    if not isinstance(hold, Mapping):
        raise InputError(f"hold = {hold!r}: write it like {{'live.P': 'throttle.P_out'}}.")
    for target, vary in hold.items():
        if not isinstance(vary, str):
            raise InputError(
                f"hold: '{target}' needs the parameter to vary for it, not {vary!r}. It keeps its "
                "design value, which set() then changes."
            )
        value = design.read(target)
        if not isinstance(value, int | float):
            raise InputError(f"hold: '{target}' is {value!r} at design. Name a number.")
        part.find(vary)
        part.spec(target, value, vary=vary)
    return part


def _check_design(plant: Description, network: Network, design: Solution) -> None:
    if not isinstance(design, Solution) or not design.converged:
        raise InputError(f"off_design needs the result of plant.solve(), not {design!r}.")
    if plant._frozen or design.off_design:
        raise InputError(
            "That is off design already. Start from the designed plant and its result."
        )
    ours = {n: type(u).__name__ for n, u in network.units.items() if n not in network.spare_sinks}
    theirs = {n: u.type for n, u in design.units.items() if n not in network.spare_sinks}
    for name in {**ours, **theirs}:
        if ours.get(name) != theirs.get(name) or design.units[name].inlets != network.inlets[name]:
            raise InputError(
                f"The design is not a result of '{plant.name}' as it stands: they differ at "
                f"'{name}'. Solve this plant, and pass that result. On the command line, choose "
                "a layout with --design."
            )


def _modes(laws: str | Mapping[str, str], network: Network) -> dict[str, str]:
    """Each unit's mode. A later entry overrides an earlier one, and "*" stands for all units."""
    modes = dict.fromkeys(network.units, "typical")
    chosen = dict(laws) if isinstance(laws, Mapping) else {"*": laws}
    for name, mode in sorted(chosen.items(), key=lambda entry: entry[0] != "*"):
        if mode not in MODES:
            raise InputError(f"There are no laws {mode!r}. {suggest(str(mode), MODES)}")
        names = [name] if name in modes else members("" if name == "*" else name, modes)
        if not names:
            raise InputError(f"laws names '{name}', which is no unit. {suggest(name, modes)}")
        modes.update(dict.fromkeys(names, mode))
    return modes


def numbers_of(plant: Description) -> Iterator[tuple[str, float]]:
    """Each parameter that is a number, by its path."""
    for group, sheet in sheets_of(plant, ""):
        for name, unit in sheet.units.items():
            for key, value in unit.parameters.items():
                if isinstance(value, float):
                    yield f"{join(group, name)}.{key}", value


def _release(name: Any, sheets: Mapping[str, Description], frozen: Frozen) -> None:
    """Drop the spec that has this target, or that varies this parameter."""
    known = []
    for group, sheet in sheets.items():
        for spec in sheet.specs:
            target = spec.target
            label = target if isinstance(target, str) else getattr(target, "__name__", "")
            known += [join(group, label), join(group, spec.vary)]
            if name is target or name in known[-2:]:
                sheet.specs.remove(spec)
                frozen.released[known[-1]] = described(group, target)
                return
    hint = suggest(str(name), known) if known else "The plant has none."
    raise InputError(f"release: no spec holds or varies {name!r}. {hint}")


def _sized_by(group: str, spec: Spec, tracer: Tracer) -> str | None:
    """The unit whose size a spec chose, or None for a spec that a controller would hold."""
    network, frozen = tracer.network, tracer.frozen
    name, key = split(join(group, spec.vary))
    unit = network.units[name]
    is_size = key in unit.sizing or unit.measures[key] in HARDWARE or key.endswith("efficiency")
    if is_size and frozen.modes[name] != "none":
        return ""  # what it varied is itself frozen
    found = resolve(join(group, spec.target), network) if isinstance(spec.target, str) else None
    if isinstance(found, OfUnit) and frozen.modes[found.unit] != "none":
        return found.unit if found.key in network.units[found.unit].sizing else None
    if isinstance(found, OfStream) and found.key == "T" and isinstance(unit, Source) and key == "m":
        streams = frozen.design.streams
        change = abs(streams[found.stream].T - streams[f"{name}.outlet"].T)
        return "" if change < _COOLANT_RISE and tracer.feeds(found.stream) == [name] else None
    return None


def _build(part: Description, sheets: Mapping[str, Description], tracer: Tracer) -> None:
    """Give each unit what the design found for it, and what it was built with."""
    frozen, network = tracer.frozen, tracer.network
    found = {path for block in frozen.design.blocks for path in block.specs}
    held = {join(group, spec.vary) for group, sheet in sheets.items() for spec in sheet.specs}
    held |= {join(group, s.vary) for group, s in network.specs if s.tied}
    units: dict[str, Unit] = {}
    for group, sheet in sheets.items():
        units |= {join(group, n): unit for n, unit in sheet.units.items() if unit._inside is None}
    rebuilt = set()
    for name, unit in units.items():
        record = frozen.design.units[name]
        for key, value in unit.parameters.items():
            path, designed = f"{name}.{key}", record.parameters.get(key)
            if path in found and value is not None and designed is not None:
                vars(unit)[key] = designed
            elif unit.measures[key] == "kg/s" and value != designed and path not in network.links:
                frozen.pinned.add(path)
        if frozen.modes[name] == "none":
            continue
        unit._is_built = True
        before = unit.parameters
        for key, value in unit.as_built(tracer.design(name)).items():
            rivals = [k for group in unit.one_of if key in group for k in group if k != key]
            # A controller keeps the form of a pressure that it varies, as a ratio or as P_out.
            if not any(f"{name}.{k}" in held for k in rivals if "pressure" in k or k == "P_out"):
                setattr(unit, key, value)
        rebuilt |= {f"{name}.{k}" for k, v in unit.parameters.items() if v is not before[k]}
    _keep_one_level(units, tracer)
    for group, sheet in sheets.items():
        for path, link in list(sheet.links.items()):
            unit, key = sheet.find(path)
            is_size = unit.measures[key] in HARDWARE and join(group, path) in found
            if is_size or (join(group, path) in rebuilt and link.written != getattr(unit, key)):
                del sheet.links[path]
            else:
                link.written = getattr(unit, key)


def _keep_one_level(units: Mapping[str, Unit], tracer: Tracer) -> None:
    """A Charge holds its loop's pressure only if no machine sets it."""
    network = tracer.network
    for name, unit in units.items():
        if isinstance(unit, Charge) and tracer.frozen.modes[name] != "none":
            loop = {network.producers[k] for k in reachable([f"{name}.outlet"], network.downstream)}
            is_set = any(units[n].sets_pressure for n in loop - {name} if n in units)
            unit.P = None if is_set else tracer.frozen.design.streams[f"{name}.outlet"].P
