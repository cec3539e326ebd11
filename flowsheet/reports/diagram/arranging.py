"""Chooses among the placer's arrangements, and mends the best, by what their routes really cost."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from .annealing import Cell
from .placing import place, tidy
from .routing import Spot, route
from .scheme import Scheme


class Arrangement(NamedTuple):
    cost: float
    cells: Sequence[Cell]
    tracks: dict[str, list[Spot]]


def arrange(scheme: Scheme) -> Arrangement:
    links = {link.key: link for link in scheme.links}
    streams = tuple((link.start, link.end) for link in scheme.links)
    runs = tuple(
        (links[inlet].start, number, links[outlet].end, 2 if node.sides else 1)
        for number, node in enumerate(scheme.nodes)
        for inlet, outlet in node.passages
    )

    def routed(cells: Sequence[Cell]) -> Arrangement:
        cells = tidy(cells, streams)
        cost, tracks = route(scheme, cells)
        area = math.prod(max(axis) + 1 for axis in zip(*cells, strict=True))
        return Arrangement(cost + area, cells, tracks)

    best = min(map(routed, place(len(scheme.nodes), streams, runs)), key=lambda own: own.cost)
    trials = 60_000 // len(scheme.nodes) ** 2  # a larger plant takes longer to route
    while trials > 0:
        for cells in islice(_shortcuts(best.cells, streams), trials):
            trials -= 1
            if (trial := routed(cells)).cost < best.cost:
                best = trial
                break
        else:
            break
    return best


def _shortcuts(cells: Sequence[Cell], streams: Sequence[tuple[int, int]]) -> Iterator[list[Cell]]:
    """Each unit that lies apart from its one or two neighbours, moved to a free cell as close."""
    for unit, here in enumerate(cells):
        near = [cells[a + b - unit] for a, b in streams if unit in (a, b)]

        def length(cell: Cell, near: Sequence[Cell] = near) -> int:
            return sum(abs(cell[0] - x) + abs(cell[1] - y) for x, y in near)

        if len(near) <= 2 and length(here) > len(near):
            around = {(x + i, y + j) for x, y in near for i, j in product((-1, 0, 1), repeat=2)}
            for cell in sorted(around.difference(cells)):
                if length(cell) <= length(here):
                    yield [*cells[:unit], cell, *cells[unit + 1 :]]
