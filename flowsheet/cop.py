"""The coefficients of performance of a plant that spends power to lift heat."""

from collections.abc import Mapping, Sequence

from ..thermo import Stream
from .graphs import reachable
from .ports import routes
from .records import UnitResult


def cop(key: str, units: Sequence[UnitResult], streams: Mapping[str, Stream]) -> float | None:
    """The heat that the working fluid gives up or takes in, over the power that the plant draws.

    It is None unless power is drawn, no fuel burns, and heat passes both ways.
    """
    drawn = -sum(unit.power for unit in units)
    if drawn <= 0 or any(unit.burns for unit in units):
        return None
    working, gains = _working_fluid(units), []
    for unit in units:
        if unit.heat and not working.isdisjoint(unit.inlets.values()):
            gains.append(unit.heat)
        sides = [(unit.inlets[a], unit.outlets[b]) for a, b in unit.sides.values()]
        if not working.issuperset(inlet for inlet, _ in sides):
            own = [(streams[a], streams[b]) for a, b in sides if a in working]
            gains += [outlet.energy_flow - inlet.energy_flow for inlet, outlet in own]
    heating, cooling = -sum(min(gain, 0.0) for gain in gains), sum(max(gain, 0.0) for gain in gains)
    if not (heating and cooling):
        return None
    return (heating if key == "cop_heating" else cooling) / drawn


def _working_fluid(units: Sequence[UnitResult]) -> set[str]:
    """The streams of the closed loops, or else those that a compressor's matter passes through."""
    joined: dict[str, list[str]] = {}
    for unit in units:
        for port, key in unit.inlets.items():
            # What two sides both may shed, as a tower's blowdown, does not join them.
            for outlet in routes(port, unit.outlets, unit.sides)[: 1 if unit.sides else None]:
                joined.setdefault(key, []).append(unit.outlets[outlet])
                joined.setdefault(unit.outlets[outlet], []).append(key)
    marks = [unit for unit in units if unit.symbol == "charge"]
    marks = marks or [unit for unit in units if unit.symbol == "compressor"]
    return set(reachable((key for unit in marks for key in unit.outlets.values()), joined))
