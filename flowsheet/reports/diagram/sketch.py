"""All of a scheme that decides where its units and streams go.

It holds no states, so it is the key under which an arrangement is kept for the next result.
"""

from typing import NamedTuple

from .scheme import Node, Scheme

UP, DOWN = -1, 1  # as y runs
_VAPOUR, _LIQUID = {"vapour", "vapor", "steam", "vent"}, {"liquid", "drain", "downcomer"}


class Shape(NamedTuple):
    symbol: str
    inlets: tuple[str, ...]  # the keys of its streams
    outlets: tuple[str, ...]
    passages: tuple[tuple[str, str], ...]
    has_sides: bool


class Joint(NamedTuple):
    key: str
    start: int
    end: int
    leaves: int = 0  # UP or DOWN, if it is a vessel's vapour or liquid


class Sketch(NamedTuple):
    nodes: tuple[Shape, ...]
    links: tuple[Joint, ...]
    beside: tuple[tuple[int, int], ...]  # each shaft and the first of its machines


def sketch_of(scheme: Scheme) -> Sketch:
    numbers = {node.name: number for number, node in enumerate(scheme.nodes) if not node.side}
    beside = []
    for number, node in enumerate(scheme.nodes):
        group = node.name[: node.name.rfind(".") + 1]
        shown = [numbers[group + name] for name in node.machines if group + name in numbers]
        beside += [(number, machine) for machine in shown[:1]]
    ways = {key: way for node in scheme.nodes for key, way in _ways_out(node).items()}
    nodes = (
        Shape(
            n.symbol,
            (*n.inlets.values(),),
            (*n.outlets.values(),),
            tuple(passage for passage in n.passages if passage[1] not in ways),
            bool(n.sides),
        )
        for n in scheme.nodes
    )
    links = (Joint(link.key, link.start, link.end, ways.get(link.key, 0)) for link in scheme.links)
    return Sketch(tuple(nodes), tuple(links), tuple(beside))


def _ways_out(node: Node) -> dict[str, int]:
    """Vapour leaves a vessel above, and liquid below. Its ports' names tell which is which."""
    if node.symbol not in ("vessel", "drum"):
        ways = (
            {"air_out": UP, "water_out": DOWN} if node.symbol == "tower" else {"condensate": DOWN}
        )
        return {key: ways[port] for port, key in node.outlets.items() if port in ways}
    others = node.outlets.keys() - _VAPOUR
    # What is left once the vapour has gone is liquid, as is water that steam has heated.
    is_liquid = len(others) == 1 and (len(node.outlets) > 1 or "steam_in" in node.inlets)
    return {
        key: UP if port in _VAPOUR else DOWN
        for port, key in node.outlets.items()
        if is_liquid or port in _VAPOUR | _LIQUID
    }
