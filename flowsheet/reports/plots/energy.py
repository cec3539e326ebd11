"""The energy that crosses a plant's boundary, in terms that add up."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ....thermo import Stream, water
from ....thermo.combustion import fuel_value
from ....thermo.species import REFERENCE_TEMPERATURE, element_shares
from ...ports import routes
from ...solution import Solution


class Term(NamedTuple):
    name: str
    kind: Literal["fuel", "heat", "matter", "power", "loss"]
    value: float  # in W, positive inwards


def terms(result: Solution) -> list[Term]:
    """Fuel, heat, matter, losses and the net power. Their sum is zero.

    Matter counts by what it gains or loses from feed to exit, so the stack's term is its heat
    above the feeds' temperatures, with any fuel that is left in it.
    """
    units, ahead = result.units.values(), _successors(result)
    burning = {key for unit in units if unit.burns for key in unit.inlets.values()}
    feeds = {key: u.name for u in units if not u.inlets for key in u.outlets.values()}
    exits = {key: u.name for u in units if not u.outlets for key in u.inlets.values()}
    fuels = {
        key: result.streams[key].m * fuel_value(result.streams[key].medium, result.heating_value)
        for key in feeds
        if burning.intersection(_downstream(key, ahead))
    }
    found = [Term(f"{feeds[k]} ({result.heating_value})", "fuel", v) for k, v in fuels.items()]
    found += [Term(unit.name, "heat", unit.heat) for unit in units]
    for ins, outs in _circuits(result, ahead, list(feeds), list(exits)):
        brought = sum(_carried(result.streams[key]) - fuels.get(key, 0.0) for key in ins)
        net = brought - sum(_carried(result.streams[key]) for key in outs)
        # It is named after the largest stream of those by which it comes or goes.
        keys, names = (ins, feeds) if (net > 0 and ins) or not outs else (outs, exits)
        found.append(Term(names[max(keys, key=lambda k: result.streams[k].m)], "matter", net))
    found.append(Term("Generators and motors", "loss", -sum(unit.loss for unit in units)))
    power = sum(unit.power for unit in units)
    found.append(Term("Net power" if power > 0 else "Power drawn", "power", -power))
    return [term for term in found if term.value]


def _carried(stream: Stream) -> float:
    """Its energy, with hydrogen counted from liquid water: steam may pass between circuits."""
    hydrogen = sum(y * element_shares(n).get("H", 0.0) for n, y in stream.mass_fractions.items())
    as_water = stream.m * hydrogen / element_shares("H2O")["H"]
    return stream.energy_flow - as_water * water.liquid(REFERENCE_TEMPERATURE)[0]


def _successors(result: Solution) -> dict[str, list[str]]:
    """For each stream, the streams that its matter may become in the next unit."""
    return {
        key: [unit.outlets[outlet] for outlet in routes(port, unit.outlets, unit.sides)]
        for unit in result.units.values()
        for port, key in unit.inlets.items()
    }


def _downstream(key: str, ahead: dict[str, list[str]]) -> Iterator[str]:
    """Depth first, taking each stream's successors in their order."""
    waiting, seen = [key], set()
    while waiting:
        if (key := waiting.pop()) not in seen:
            seen.add(key)
            yield key
            waiting += reversed(ahead.get(key, []))


def _circuits(
    result: Solution, ahead: dict[str, list[str]], feeds: list[str], exits: list[str]
) -> list[tuple[list[str], list[str]]]:
    """Feeds and exits in sets, each with the one that the largest flows lead it to or from."""
    behind: dict[str, list[str]] = {}
    for key, following in ahead.items():
        for other in following:
            behind.setdefault(other, []).append(key)
    sets = {key: {key} for key in (*feeds, *exits)}
    for starts, steps, ends in ((feeds, ahead, exits), (exits, behind, feeds)):
        ranked = {k: sorted(v, key=lambda n: -result.streams[n].m) for k, v in steps.items()}
        for key in starts:
            partner = next((other for other in _downstream(key, ranked) if other in ends), key)
            joined = sets[key] | sets[partner]
            sets.update(dict.fromkeys(joined, joined))
    distinct = dict.fromkeys(map(frozenset, sets.values()))
    return [([k for k in feeds if k in s], [k for k in exits if k in s]) for s in distinct]
