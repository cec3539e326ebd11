"""A plant laid out flat: its groups opened, and every stream named by the outlet it leaves."""

from ...thermo.errors import InputError
from ..group import Group
from ..plant import Flowsheet, Spec
from ..ports import Port
from ..result import BUILT_IN_METRICS, Target
from ..unit import Unit

MAX_UNITS = 20_000


class Network:
    def __init__(self, plant: Flowsheet) -> None:
        self.plant = plant
        self.units: dict[str, Unit] = {}  # copies, under their full paths
        self.aliases: dict[str, str] = {}
        self.stream_names: dict[str, str] = {}
        self.specs: list[tuple[str, Spec]] = []  # each with the prefix of its group
        self.formulas: dict[str, Target] = {}
        self.metric_units = dict(BUILT_IN_METRICS)
        self._group_ports: dict[str, str] = {}
        self._paths: dict[int, str] = {}  # of each unit, by its identity
        self._open(plant, "")
        # Sorting makes the answer independent of the order in which the plant was built.
        self.units = dict(sorted(self.units.items()))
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
        self.producers = {key: name for name, keys in self.outlets.items() for key in keys.values()}
        self.consumers = {
            key: (name, port) for name, keys in self.inlets.items() for port, key in keys.items()
        }
        for path, inner in self._group_ports.items():
            self.aliases[path] = self.aliases.get(inner, inner)

    def _open(self, plant: Flowsheet, prefix: str) -> None:
        if len(self.units) + len(plant.units) > MAX_UNITS or prefix.count(".") > 50:
            raise InputError(
                f"'{self.plant.name}' has more than {MAX_UNITS} units, or a group that holds "
                "itself. Solve it in parts."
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
        self.specs += [(prefix, spec) for spec in plant.specs]
        for name, (target, unit_of_measure) in plant.metrics.items():
            self.formulas[prefix + name] = target
            self.metric_units[prefix + name] = unit_of_measure


def _path(prefix: str, port: Port) -> str:
    """The full path of a port, followed into groups."""
    if isinstance(port.unit, Group):
        return _path(f"{prefix}{port.unit.name}.", port.unit.inner(port.name))
    return f"{prefix}{port.unit.name}.{port.name}"
