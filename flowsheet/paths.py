"""What a path such as "turbine.outlet.T" means. Every path is resolved here."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeAlias

from ..thermo.errors import suggest
from .economics.costs import METRICS as COSTS
from .errors import PathError
from .unit import Unit

Target: TypeAlias = str | Callable[[Any], Any]
"""A path, or a function of the result."""

BUILT_IN_METRICS = {"net_power": "W", "heat_input": "W", "efficiency": ""}
COPS = {"cop_heating": "", "cop_cooling": ""}  # metrics of a plant that lifts heat
CO2_INTENSITY = "co2_intensity"  # a metric of every plant that has a burner
FLOWS = dict.fromkeys(("fuel_flow", "co2_flow", "water_use"), "kg/s")  # paths of any plant
EXCHANGED = {"power": "W", "heat": "W", "heat_temperature": "K", "loss": "W"}  # by any unit
STREAM_MEASURES = {
    "m": "kg/s",
    "P": "Pa",
    "T": "K",
    "h": "J/kg",
    "s": "J/(kg K)",
    "rho": "kg/m³",
    "u": "J/kg",
    "v": "m³/kg",
    "x": "",
    "relative_humidity": "",
    "humidity_ratio": "",
    "wet_bulb": "K",
    "dew_point": "K",
    "superheat": "delta_K",
    "subcooling": "delta_K",
    "z": "m",
    "cp": "J/(kg K)",
    "viscosity": "Pa s",
    "conductivity": "W/(m K)",
    "energy_flow": "W",
    "entropy_flow": "W/K",
    "mass_fractions": "",
    "mole_fractions": "",
    "phase": "",
    "medium": "",
}
_IN_WORDS = {
    **{"temperature": "T", "pressure": "P", "flow": "m", "mass_flow": "m", "enthalpy": "h"},
    **{"entropy": "s", "density": "rho", "quality": "x", "volume": "v"},
}
_GROUP_TOTALS = {**BUILT_IN_METRICS, **COPS, **FLOWS, "power": "W", "heat": "W"}


@dataclass(frozen=True)
class Formula:
    """A function of the result that says which units it reads, so that it ties no others in."""

    function: Callable[[Any], float]
    units: tuple[str, ...]  # or groups
    measure: str
    label: str

    def __call__(self, result: Any) -> float:
        return self.function(result)


class Names(Protocol):
    """All that a plant or a result has a name for."""

    @property
    def units(self) -> Mapping[str, Any]: ...
    @property
    def streams(self) -> Collection[str]: ...
    @property
    def aliases(self) -> Mapping[str, str]: ...
    @property
    def metric_units(self) -> Mapping[str, str]: ...


# Each reference has a `measure`: the SI unit of what it reads, or None if that is not known.


class Metric(NamedTuple):
    name: str
    measure: str

    @property
    def group(self) -> str:
        return split(self.name)[0]


class OfStream(NamedTuple):
    """A stream, one of its properties, or the fraction of one species in it."""

    stream: str
    key: str | None = None
    measure: str | None = None
    species: str | None = None


class OfUnit(NamedTuple):
    """A unit, or one of its parameters and results."""

    unit: str
    key: str | None = None
    measure: str | None = None


class Total(NamedTuple):
    """The power, heat or efficiency of a group, or of the plant if the group is ""."""

    group: str
    key: str
    measure: str


Reference: TypeAlias = Metric | OfStream | OfUnit | Total


def split(path: str) -> tuple[str, str]:
    """The owner of what a path names, and the last name."""
    owner, _, last = path.rpartition(".")
    return owner, last


def join(group: str, path: str) -> str:
    """The full path of one that is written inside a group."""
    return f"{group}.{path}" if group else path


def members(group: str, units: Collection[str]) -> list[str]:
    """The names of the units in a group, or of all if the group is ""."""
    return [name for name in units if name.startswith(f"{group}.")] if group else list(units)


def resolve(path: str, names: Names) -> Reference:
    """What a full path refers to, or a PathError that suggests the nearest path."""
    owner, last = split(path)
    if path in names.metric_units:
        return Metric(path, names.metric_units[path])
    if path in names.aliases or path in names.streams:
        return OfStream(names.aliases.get(path, path))
    if path in names.units:
        return OfUnit(path)
    if owner in names.aliases or owner in names.streams:
        if last not in STREAM_MEASURES:
            hint = suggest(_IN_WORDS.get(last.lower(), last), STREAM_MEASURES)
            raise PathError(f"A stream has no '{last}'. {hint}")
        return OfStream(names.aliases.get(owner, owner), last, STREAM_MEASURES[last])
    if owner in names.units:  # a unit may report more than it declares, so any key may be right
        return OfUnit(owner, last, names.units[owner].measures.get(last, EXCHANGED.get(last)))
    if split(owner)[1] in ("mass_fractions", "mole_fractions"):
        fractions = resolve(owner, names)
        if isinstance(fractions, OfStream):
            return fractions._replace(species=last)
    if (
        path in COPS
        or path in FLOWS
        or (owner and last in _GROUP_TOTALS and members(owner, names.units))
    ):
        return Total(owner, last, _GROUP_TOTALS[last])
    if path in COSTS:
        raise PathError(f"The plant has no '{path}'. Give it prices with plant.economics(...).")
    streams = [*names.streams, *names.aliases]
    owners = [name for name, unit in names.units.items() if last in (*unit.measures, *EXCHANGED)]
    owners += streams * (last in STREAM_MEASURES)
    known = [*names.metric_units, *names.units, *streams, *(f"{name}.{last}" for name in owners)]
    raise PathError(f"Nothing is called '{path}'. {suggest(path, known)}")


def find_parameter(path: str, plant: str, units: Mapping[str, Unit]) -> tuple[Unit, str]:
    """The unit and the parameter that a path names in a plant as it was built, groups and all."""
    name, _, rest = path.partition(".")
    if name not in units:
        raise PathError(f"'{plant}' has no unit '{name}'. {suggest(name, units)}")
    unit = units[name]
    if unit._inside is not None:
        return find_parameter(rest, unit._inside.name, unit._inside.units)
    if rest.partition(".")[0] in (*unit.inlet_names, *unit.outlet_names):
        raise PathError(
            f"'{path}' is a stream's, so it is a result. Name the parameter that sets it, "
            "such as the m of a Source or a Charge, or the T_out of a Heater."
        )
    if rest not in unit.declared:
        raise PathError(f"{unit.label} has no parameter '{rest}'. {suggest(rest, unit.declared)}")
    return unit, rest
