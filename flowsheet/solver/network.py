"""A plant laid out flat: its groups opened, and every stream named by the outlet it leaves."""

from collections.abc import Container
from functools import partial
from typing import Any

from ...thermo.errors import InputError, suggest
from ..boundary import Sink
from ..description import Description, Spec
from ..economics.costs import METRICS
from ..economics.pricing import figure
from ..graphs import behind
from ..group import Group
from ..links import checked, follow
from ..outcome import PASSIVE
from ..paths import BUILT_IN_METRICS, CO2_INTENSITY, Target, join, members, split
from ..ports import Port, routes
from ..unit import Unit

MAX_UNITS = 20_000


class Network:
    def __init__(self, plant: Description, unsettled: Container[str] = ()) -> None:
        self.plant = plant
        self.units: dict[str, Unit] = {}  # copies, under their full paths
        self.aliases: dict[str, str] = {}
        self.stream_names: dict[str, str] = {}
        self.specs: list[tuple[str, Spec]] = []  # each with its group
        self.links: dict[str, tuple[str, Target]] = {}  # each follower, its group and its leader
        self._defaults: set[str] = set()  # followers that a spec may take over
        self.formulas: dict[str, Target] = {}
        self.metric_units = dict(BUILT_IN_METRICS)
        self._group_ports: dict[str, str] = {}
        self._paths: dict[int, str] = {}  # of each unit, by its identity
        self._claims: dict[str, Unit] = {}
        self.pinned: set[tuple[str, str]] = set()  # set by the user off design, so no law's
        self._open(plant, "")
        self.spare_sinks = self._close_optional_outlets()
        if any(unit.burns for unit in self.units.values()):
            self.metric_units.setdefault(CO2_INTENSITY, "kg/J")
        terms = plant._economics
        if terms and (keys := [k for n, k in map(split, self._varied()) if n == terms.name]):
            self.units[terms.name] = terms.as_unit(keys)
        # Sorting makes the answer independent of the order in which the plant was built.
        self.units = dict(sorted(self.units.items()))
        if terms:
            design = plant._frozen.design if plant._frozen else None
            for name, per in METRICS.items():
                self.formulas[name] = partial(figure, name, terms, self.units, design)
                self.metric_units[name] = terms.currency + per
        self.inlets = {
            name: {
                port: self.aliases[f"{name}.{port}"]
                for port in unit.inlet_names
                if f"{name}.{port}" in self.aliases
            }
            for name, unit in self.units.items()
        }
        self.outlets = {
            name: {port: f"{name}.{port}" for port in unit.outlet_names}
            for name, unit in self.units.items()
        }
        self.powered = [
            n for n, unit in self.units.items() if getattr(type(unit), "run", None) not in PASSIVE
        ]
        self.producers = {key: name for name, keys in self.outlets.items() for key in keys.values()}
        self.streams = self.producers.keys()
        self.consumers = {
            key: (name, port) for name, keys in self.inlets.items() for port, key in keys.items()
        }
        for path, inner in self._group_ports.items():
            self.aliases[path] = self.aliases.get(inner, inner)
        # Where the matter of each stream goes next: the two sides of an exchanger do not meet.
        self.downstream = {
            key: [f"{name}.{o}" for o in routes(port, self.outlets[name], self.units[name].sides)]
            for key, (name, port) in self.consumers.items()
        }
        for path in self._varied():
            if path in self._defaults:
                self.links.pop(path, None)
        self.followed = follow(self.links, self.given, unsettled)
        for path, (value, _) in self.followed.items():
            name, key = split(path)
            setattr(self.units[name], key, checked(self.units[name], path, value))

    def _varied(self) -> list[str]:
        return [join(group, spec.vary) for group, spec in self.specs]

    def given(self, path: str) -> Any:
        """The value of a parameter, and None for any other path."""
        name, key = split(path)
        unit = self.units.get(name)
        return getattr(unit, key) if unit and key in unit.declared else None

    def mark_recycles(self) -> None:
        """Tell each junction which of its inlets have their pressure from its own outlet."""
        junctions = {
            next(iter(self.outlets[name].values())): inlets.values()
            for name, inlets in self.inlets.items()
            if len(inlets) > 1 and len(self.outlets[name]) == 1
        }
        if junctions:
            setters = {n for n, u in self.units.items() if not self.inlets[n] or u.sets_pressure}
            starts = [key for key, name in self.producers.items() if name in setters]
            recycles = behind(starts, self.downstream, junctions)
            for name in map(self.producers.__getitem__, junctions):
                inlets = self.inlets[name].items()
                self.units[name]._recycled = {port: key for port, key in inlets if key in recycles}

    def _close_optional_outlets(self) -> dict[str, str]:
        """Give each open one a Sink. Returns their names, and the stream into each."""
        sinks, used = {}, set(self.aliases.values())
        for name, unit in list(self.units.items()):
            for port in unit.optional_outlets:
                if (key := f"{name}.{port}") not in used:
                    sink = f"{name}_{port}"
                    while sink in self.units or sink in self.aliases or sink in self.formulas:
                        sink += "_"
                    self.units[sink] = Sink("sink").varied(name=sink)
                    self.aliases[f"{sink}.inlet"] = sinks[sink] = key
        return sinks

    def _open(self, plant: Description, prefix: str) -> None:
        if len(self.units) + len(plant.units) > MAX_UNITS or prefix.count(".") > 50:
            raise InputError(
                f"'{self.plant.name}' has more than {MAX_UNITS} units, or a group that holds "
                "itself. Solve it in parts."
            )
        if prefix and plant._economics:
            raise InputError(
                f"The group '{prefix[:-1]}' has economics. Give them to the whole plant."
            )
        for name, unit in plant.units.items():
            if isinstance(unit, Group):
                self._open(unit.flowsheet, f"{prefix}{name}.")
                for port in (*unit.inlet_names, *unit.outlet_names):
                    self._group_ports[f"{prefix}{name}.{port}"] = _path(prefix, unit.port(port))
            else:
                twin = self._paths.setdefault(id(unit), prefix + name)
                if twin != prefix + name:
                    raise InputError(
                        f"'{twin}' and '{prefix}{name}' are one and the same unit, so neither can "
                        "be set alone. Build each group's units anew, as in a function."
                    )
                self.units[prefix + name] = unit.varied(name=prefix + name)
        for link in plant.connections:
            outlet, inlet = _path(prefix, link.outlet), _path(prefix, link.inlet)
            if inlet in self.aliases:
                raise InputError(f"{inlet} is connected both inside its group and outside it.")
            self.aliases[inlet] = outlet
            if link.name is not None:
                name = prefix + link.name
                if name in self.aliases or link.name in plant.units or link.name in plant.metrics:
                    raise InputError(f"The stream name '{name}' is in use already. Choose another.")
                self.aliases[name], self.stream_names[outlet] = outlet, name
        self.specs += [(prefix[:-1], spec) for spec in plant.specs]
        for name, unit in plant.units.items():
            self._tie(unit, prefix, name)
        for path, rule in plant._live_links().items():
            self.links[prefix + path] = prefix[:-1], rule.to
            (self._defaults.add if rule.default else self._defaults.discard)(prefix + path)
        for name, (target, unit_of_measure) in plant.metrics.items():
            self.formulas[prefix + name] = target
            self.metric_units[prefix + name] = unit_of_measure

    def _tie(self, unit: Unit, prefix: str, name: str) -> None:
        links, balances, claimed = unit._ties()
        for key, to in links.items():
            self.links[f"{prefix}{name}.{key}"] = prefix[:-1], to
        for target, vary in balances:
            self.specs.append((prefix[:-1], Spec(target, 0.0, vary, None, tied=True)))
        for other in claimed:
            inside = members(prefix + other, self.units) or [prefix + other]
            if inside[0] not in self.units:
                hint = suggest(prefix + other, self.units)
                raise InputError(f"{unit.label} names '{other}', which is no unit. {hint}")
            if all(getattr(type(self.units[name]), "run", None) in PASSIVE for name in inside):
                raise InputError(f"{unit.label} names '{other}', which has no power. Leave it out.")
            for member in inside:
                if self._claims.setdefault(member, unit) is not unit:
                    raise InputError(
                        f"'{member}' belongs to both {self._claims[member].label} and "
                        f"{unit.label}, so its power would count twice. Keep it on one."
                    )


def _path(prefix: str, port: Port) -> str:
    """The full path of a port, followed into groups."""
    if isinstance(port.unit, Group):
        return _path(f"{prefix}{port.unit.name}.", port.unit.inner(port.name))
    return f"{prefix}{port.unit.name}.{port.name}"
