"""The states that matter passes on its way through each unit."""

from contextlib import suppress
from typing import NamedTuple

from ....thermo import Fluid, Medium, StateError, Stream
from ...result import Result, routes
from ..media import AIR, FLUE_GAS, STEAM, family

_STEPS, _HALVINGS = 12, 8
AQUEOUS = ("Seawater", "Fresh water", STEAM)


class Point(NamedTuple):
    share: float  # of the way from inlet to outlet
    T: float
    h: float
    s: float


class Process(NamedTuple):
    unit: str
    inlet: Stream
    outlet: Stream
    works: bool  # as a turbine or a compressor does

    @property
    def size(self) -> float:
        """About how much energy it moves, in W."""
        a, b = self.inlet, self.outlet
        return min(a.m, b.m) * max(abs(b.h - a.h), a.T * abs(b.s - a.s))

    @property
    def expands(self) -> bool:
        return self.works and self.outlet.P < self.inlet.P

    def keeps_composition(self, tolerance: float) -> bool:
        a, b = self.inlet.mass_fractions, self.outlet.mass_fractions
        same_kind = type(self.inlet.medium) is type(self.outlet.medium)
        return same_kind and all(abs(a.get(n, 0.0) - b.get(n, 0.0)) < tolerance for n in a | b)


def processes(result: Result) -> list[list[Process]]:
    """Each change of state from an inlet to an outlet, in one list for each working medium."""
    found: dict[object, list[Process]] = {}
    for name, unit in result.units.items():
        works = bool(unit.power) and not unit.sides
        for port, key in unit.inlets.items():
            for outlet in routes(port, unit.outlets, unit.sides):
                a, b = result.streams[key], result.streams[unit.outlets[outlet]]
                changes = abs(a.h - b.h) > 1 or abs(a.P / b.P - 1) > 1e-4
                if a.m and b.m and changes and _pool(a.medium) == _pool(b.medium):
                    found.setdefault(_pool(a.medium), []).append(Process(name, a, b, works))
    # A trickle of seed or a vent is no part of a cycle.
    least = 1e-4 * max((process.size for own in found.values() for process in own), default=0.0)
    kept = ([process for process in own if process.size >= least] for own in found.values())
    return [own for own in kept if own]


def working(found: list[list[Process]]) -> list[list[Process]]:
    """The media that expand through a machine, or else all."""
    return [own for own in found if any(process.expands for process in own)] or found


def families(own: list[Process]) -> list[str]:
    ends = (end for process in own for end in (process.inlet, process.outlet))
    return list(dict.fromkeys(family(end.medium) for end in ends))


def _pool(medium: Medium) -> object:
    """Air shares a diagram with what it burns to, and the sea with its vapour."""
    name = family(medium)
    if isinstance(medium, Fluid):
        return medium
    return AQUEOUS if name in AQUEOUS else AIR if name == FLUE_GAS else name


def path(process: Process) -> list[Point]:
    """Points from inlet to outlet, closer where the line bends.

    In a machine s rises evenly with ln P, as it does for a gas at one polytropic efficiency.
    Elsewhere h and P change in step. Where the medium has no such states, only the ends are given.
    """
    a, b = process.inlet, process.outlet
    first, last = Point(0.0, a.T, a.h, a.s), Point(1.0, b.T, b.h, b.s)
    with suppress(StateError):
        # The line is worked out in the inlet's medium, and then bent to meet the real outlet.
        end = b if a.medium == b.medium else a.at(P=b.P, T=b.T)
        if end is not b and not end.phase == a.phase == b.phase:
            return [first, last]

        def at(share: float) -> Point:
            if process.works:
                here = a.at(P=a.P * (b.P / a.P) ** share, s=a.s + share * (end.s - a.s))
            else:
                here = a.at(P=a.P + share * (b.P - a.P), h=a.h + share * (end.h - a.h))
            return Point(
                share, here.T, here.h + share * (b.h - end.h), here.s + share * (b.s - end.s)
            )

        def onward(start: Point, stop: Point, halvings: int) -> list[Point]:
            middle = at((start.share + stop.share) / 2)
            bend = abs(middle.T - (start.T + stop.T) / 2)
            if not halvings or bend < 1e-4 + 2e-4 * abs(b.T - a.T):
                return [middle, stop]
            return onward(start, middle, halvings - 1) + onward(middle, stop, halvings - 1)

        points = [first]
        for step in range(1, _STEPS + 1):
            points += onward(points[-1], at(step / _STEPS) if step < _STEPS else last, _HALVINGS)
        return points
    return [first, last]
