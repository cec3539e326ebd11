"""Chooses among the placer's arrangements, and mends the best, by what their routes really cost."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, product
from typing import NamedTuple

from .annealing import Cell
from .placing import place, tidy
from .routing import Spot, route
from .sketch import DOWN, Sketch


class Arrangement(NamedTuple):
    cost: float
    cells: Sequence[Cell]
    tracks: dict[str, list[Spot]]


@lru_cache(maxsize=32)
def arrange(sketch: Sketch) -> Arrangement:
    links = {link.key: link for link in sketch.links}
    streams = tuple((link.start, link.end) for link in sketch.links)
    runs = tuple(
        (links[inlet].start, number, links[outlet].end, 2 if node.has_sides else 1)
        for number, node in enumerate(sketch.nodes)
        for inlet, outlet in node.passages
    )
    levels = [
        (link.start, link.end) if link.leaves == DOWN else (link.end, link.start)
        for link in sketch.links
        if link.leaves
    ]

    def routed(cells: Sequence[Cell]) -> Arrangement:
        cells = tidy(cells, streams, has_top=bool(levels))
        cost, tracks = route(sketch, cells)
        area = math.prod(max(axis) + 1 for axis in zip(*cells, strict=True))
        return Arrangement(cost + area, cells, tracks)

    placed = place(len(sketch.nodes), streams + sketch.beside, runs, levels)
    best = min(map(routed, placed), key=lambda own: own.cost)
    trials = 60_000 // len(sketch.nodes) ** 2  # a larger plant takes longer to route
    while trials > 0:
        moves = chain(_in_line(best.cells, sketch), _shortcuts(best.cells, streams))
        for cells in islice(moves, trials):
            trials -= 1
            if (trial := routed(cells)).cost < best.cost:
                best = trial
                break
        else:
            break
    return best


def _in_line(cells: Sequence[Cell], sketch: Sketch) -> Iterator[list[Cell]]:
    """Each unit that takes a vessel's vapour or liquid, moved to a free cell above or below it."""
    for link in sketch.links:
        x, y = cells[link.start]
        if (cell := (x, y + link.leaves)) not in cells:
            yield [*cells[: link.end], cell, *cells[link.end + 1 :]]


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
