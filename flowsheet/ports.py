"""Where streams enter and leave a unit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple


class Port(NamedTuple):
    """One port of one unit: what `turbine.inlet` gives."""

    unit: Any  # a Unit, which is declared in terms of ports
    name: str

    @property
    def is_inlet(self) -> bool:
        return self.name in self.unit.inlet_names

    def __repr__(self) -> str:
        return self.name if self.unit is None else f"{self.unit.name}.{self.name}"


class Passage(NamedTuple):
    """One side of one unit: what `exchanger.hot` gives."""

    inlet: Port
    outlet: Port


class _Declared:
    name: str

    def __init__(self, *, optional: bool = False) -> None:
        self.optional = optional

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, unit: Any, owner: type | None = None) -> Port:
        return Port(unit, self.name)


class Inlet(_Declared):
    """Declares an inlet. An `optional` one may stay open, and `run` is then called without it."""


class Outlet(_Declared):
    """Declares an outlet. An `optional` one may stay open: what leaves by it leaves the plant."""


@dataclass
class Side:
    """Declares that the matter from one inlet leaves by one outlet, as in an exchanger.

    A side can stand in a chain. Sides named `hot` and `cold` are audited for crossings.
    """

    inlet: Any  # an Inlet and an Outlet, which type checkers would take for ports here
    outlet: Any

    def __get__(self, unit: Any, owner: type | None = None) -> Passage:
        return Passage(Port(unit, self.inlet.name), Port(unit, self.outlet.name))


def routes(inlet: str, outlets: Any, sides: Mapping[str, tuple[str, str]]) -> list[str]:
    """The outlets by which matter from an inlet may leave.

    A side keeps its matter but for the outlets that belong to no side, such as a vent. An inlet
    that belongs to none feeds those, or else the first side.
    """
    if not sides:
        return list(outlets)
    sided = dict(sides.values())
    if len(sided) == len(outlets) and inlet in sided:
        return [sided[inlet]]
    free = [port for port in outlets if port not in sided.values()]
    return [sided[inlet], *free] if inlet in sided else free or list(sided.values())[:1]
