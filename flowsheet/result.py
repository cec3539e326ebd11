"""A solved plant, and the paths that read it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from ..thermo import Stream
from ..thermo.errors import suggest
from ..thermo.species import species
from .errors import PathError
from .fuel import fuel_input
from .records import EXCHANGED, Block, Comparison, Pass, UnitResult

Target: TypeAlias = "str | Callable[[Result], Any]"
"""A path, or a function of the result."""

BUILT_IN_METRICS = {"net_power": "W", "heat_input": "W", "efficiency": ""}
STREAM_MEASURES = {
    "m": "kg/s",
    "P": "Pa",
    "T": "K",
    "h": "J/kg",
    "s": "J/(kg K)",
    "rho": "kg/m³",
    "x": "",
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


@dataclass(repr=False, eq=False)
class Result:
    """What `Flowsheet.solve` returns, in SI.

    `result[path]` reads a metric, a stream ("turbine.outlet"), a property of one
    ("turbine.outlet.T", "stack.inlet.mole_fractions.NO"), or a unit's power, parameter or result.
    """

    name: str
    case: str  # the name of the case that built the plant, or else the plant's
    heating_value: str  # "LHV" or "HHV"
    aliases: dict[str, str]  # each inlet, group port and stream name, and the stream that it means
    stream_names: dict[str, str]  # the streams that were given a name, and that name
    metric_units: dict[str, str]
    units: dict[str, UnitResult] = field(default_factory=dict)
    streams: dict[str, Stream] = field(default_factory=dict)  # by the outlet that each leaves
    metrics: dict[str, Any] = field(default_factory=dict)
    blocks: list[Block] = field(default_factory=list)
    balances: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    converged: bool = False
    # While the plant is being solved, metrics are worked out from these each time they are read.
    _formulas: Mapping[str, Target] = field(default_factory=dict)
    _solving: bool = False
    _scope: str = ""  # inside a group, its name and a dot
    _jacobians: dict[tuple[str, ...], Any] = field(default_factory=dict)  # for a warm start

    @property
    def net_power(self) -> float:
        return float(self["net_power"])

    @property
    def heat_input(self) -> float:
        """Heat from outside plus the fuel's heating value, unless the plant defines its own."""
        return float(self["heat_input"])

    @property
    def efficiency(self) -> float | None:
        value = self["efficiency"]
        return None if value is None else float(value)

    @property
    def history(self) -> list[Pass]:
        return [entry for block in self.blocks for entry in block.history]

    @property
    def passes(self) -> int:
        """Trips through the blocks that iterate, those for derivatives included."""
        return max(sum(len(block.history) for block in self.blocks), 1)

    @property
    def tears(self) -> list[str]:
        return [tear for block in self.blocks for tear in block.tears]

    def __getitem__(self, path: str) -> Any:
        if not isinstance(path, str):
            raise PathError(f"A path is text in quotes, such as 'turbine.outlet.T', not {path!r}.")
        path = self._scope + path
        if path in self.metrics:
            return self.metrics[path]
        head, _, last = path.rpartition(".")
        if path in self._formulas:
            return self.within(head).read(self._formulas[path])
        if path in self.streams or path in self.aliases:
            return self._stream(path)
        if path in self.units:
            return self.units[path]
        if head in self.streams or head in self.aliases:
            if last not in STREAM_MEASURES:
                raise PathError(f"A stream has no '{last}'. {suggest(last, STREAM_MEASURES)}")
            return getattr(self._stream(head), last)
        if head in self.units:
            return self.units[head][last]
        if head.endswith(("mass_fractions", "mole_fractions")):
            fractions = self.within("")[head]
            return fractions[last] if last in fractions else fractions.get(species(last).name, 0.0)
        is_total = last in BUILT_IN_METRICS or (head and last in ("power", "heat"))
        if is_total and self.within(head)._members():
            return self.within(head)._total(last)
        raise PathError(f"Nothing is called '{path}'. {suggest(path, self._paths(last))}")

    __iter__ = None  # or Python would try the paths 0, 1, 2

    def __contains__(self, path: str) -> bool:
        try:
            self[path]
        except PathError:
            return False
        return True

    def read(self, target: Target) -> Any:
        """The value of a path, or of a function of the result."""
        return self[target] if isinstance(target, str) else target(self)

    def within(self, group: str) -> Result:
        """This result as the paths inside a group see it."""
        scope = f"{group}." if group else ""
        if scope == self._scope:
            return self
        view = copy(self)
        view._scope = scope
        return view

    def _stream(self, path: str) -> Stream:
        key = self.aliases.get(path, path)
        if key not in self.streams:
            raise PathError(f"The solver stopped before it reached '{path}'.")
        return self.streams[key]

    def _members(self) -> list[UnitResult]:
        return [unit for name, unit in self.units.items() if name.startswith(self._scope)]

    def _total(self, name: str) -> float | None:
        if name == "efficiency":
            return self.net_power / self.heat_input if self.heat_input > 0 else None
        members = self._members()
        if name == "heat_input":
            fuel = fuel_input(members, self.streams, self.heating_value)
            return fuel + sum(unit.heat for unit in members if unit.heat > 0)
        return sum(unit.heat if name == "heat" else unit.power for unit in members)

    def _paths(self, last: str) -> list[str]:
        """What a misspelt path that ends in `last` may have meant."""
        streams = [*self.streams, *self.aliases]
        owners = [name for name, unit in self.units.items() if last in (*unit.measures, *EXCHANGED)]
        owners += streams * (last in STREAM_MEASURES)
        return [*self.metric_units, *self.units, *streams, *(f"{name}.{last}" for name in owners)]

    def save(self, path: str | Path) -> None:
        """Write the result as JSON. The file is replaced only once the new one is whole."""
        from .reports.files import write_atomically
        from .reports.saving import to_json

        write_atomically(path, to_json(self) + "\n")

    @staticmethod
    def load(path: str | Path) -> Result:
        """Read a saved result. It can be shown like any other, or start another solve."""
        from .reports.saving import load

        return load(path)

    def __str__(self) -> str:
        from .reports.text import captured, print_result

        return captured(lambda console: print_result(self, console))

    def _repr_html_(self) -> str:
        from .reports.notebook import result_html

        return result_html(self)

    def __repr__(self) -> str:
        return f"<Result of '{self.name}': {'solved' if self.converged else 'not solved'}>"
