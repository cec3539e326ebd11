"""Leads each stream from unit to unit in level and upright pieces, by A* search.

Each column and each row of cells has five tracks: three run through its units and two between.
"""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from .annealing import Cell
from .sketch import Sketch
from .symbols import BOXY

Spot: TypeAlias = tuple[int, int]
"""Where two tracks meet. The middle of the cell (x, y) is (5 x, 5 y)."""
_State: TypeAlias = tuple[Spot, Spot]  # and the heading there

TRACKS = 5
_GAP = 13.0  # between the tracks through a unit, in pixels
_OUTSIDE = 110.0  # to the cells that would lie beyond the edge
_HEADINGS = ((1, 0), (-1, 0), (0, 1), (0, -1))
_BEND, _CROSSING, _SHARED, _BESIDE = 3.0, 12.0, 60.0, 0.6


def position(track: int, middles: Sequence[float]) -> float:
    """Where a track lies, given the middle of each column, or of each row."""
    cell, offset = divmod(track + 1, TRACKS)
    if offset < 3:
        return middles[cell] + (offset - 1) * _GAP
    before = middles[cell] if cell >= 0 else middles[0] - _OUTSIDE
    after = middles[cell + 1] if cell + 1 < len(middles) else middles[-1] + _OUTSIDE
    return (before + after) / 2 + (offset - 3.5) * _GAP


def route(sketch: Sketch, cells: Sequence[Cell]) -> tuple[float, dict[str, list[Spot]]]:
    """What the routes cost, and every spot of each, from one unit's rim to the next one's."""
    router = _Router(sketch, cells)

    def rank(index: int) -> tuple[bool, float]:
        """Streams that can run straight go first, and short ones before long."""
        link = sketch.links[index]
        (x0, y0), (x1, y1) = cells[link.start], cells[link.end]
        twin = any((k.start, k.end) == (link.start, link.end) for k in sketch.links[:index])
        return twin or (x0 == x1) == (y0 == y1), abs(x1 - x0) + abs(y1 - y0)

    order = sorted(range(len(sketch.links)), key=rank)
    for index in order:
        router.lead(index)
    # The second time, each stream knows of all the others.
    return sum(map(router.lead, order)), router.paths


class _Router:
    def __init__(self, sketch: Sketch, cells: Sequence[Cell]) -> None:
        self.sketch = sketch
        self.middles = [(TRACKS * x, TRACKS * y) for x, y in cells]
        self.limits = [max(middle[axis] for middle in self.middles) + 3 for axis in (0, 1)]
        around = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
        self.blocked = {(x + dx, y + dy) for x, y in self.middles for dx, dy in around}
        self.paths: dict[str, list[Spot]] = {}
        self.spots: dict[Spot, int] = {}
        self.pieces: dict[Spot, int] = {}  # each under the sum of its two ends
        self.twins = Counter(frozenset((link.start, link.end)) for link in sketch.links)

    def lead(self, index: int) -> float:
        link = self.sketch.links[index]
        self._mark(self.paths.pop(link.key, []), -1)
        twinned = self.twins[frozenset((link.start, link.end))] == 2
        starts = dict(self._doors(link.start, link.key, twinned))
        if link.leaves:
            starts = {door: price for door, price in starts.items() if door[1] == (0, link.leaves)}
        ends = {
            (spot, (-dx, -dy)): price
            for (spot, (dx, dy)), price in self._doors(link.end, link.key, twinned)
        }
        cost, self.paths[link.key] = self._search(starts, ends, self.middles[link.end])
        self._mark(self.paths[link.key], 1)
        return cost

    def _mark(self, path: list[Spot], count: int) -> None:
        for spot in path[1:-1]:
            self.spots[spot] = self.spots.get(spot, 0) + count
        for a, b in pairwise(path):
            piece = a[0] + b[0], a[1] + b[1]
            self.pieces[piece] = self.pieces.get(piece, 0) + count

    def _doors(self, unit: int, key: str, twinned: bool) -> Iterator[tuple[_State, float]]:
        """The twelve places where a stream may meet a unit, facing out, and what each costs."""
        node, (x, y) = self.sketch.nodes[unit], self.middles[unit]
        boxy = node.symbol in BOXY
        facing = None  # straight across from where the same matter comes in or goes out
        for inlet, outlet in node.passages:
            if key == inlet and outlet in self.paths:
                facing = self.paths[outlet][:2]
            elif key == outlet and inlet in self.paths:
                facing = self.paths[inlet][:-3:-1]
        for dx, dy in _HEADINGS:
            for offset in (0, -1, 1):
                u, v = x + dx + offset * abs(dy), y + dy + offset * abs(dx)
                if twinned and boxy:  # two streams side by side leave the middle clear
                    price = 0.0 if offset else 1.5
                else:
                    price = abs(offset) * (0.7 if boxy else 15.0)
                across = facing == [(u - 2 * dx, v - 2 * dy), (u - 3 * dx, v - 3 * dy)]
                yield ((u, v), (dx, dy)), price + (not across)

    def _search(
        self, starts: dict[_State, float], ends: dict[_State, float], goal: Spot
    ) -> tuple[float, list[Spot]]:
        queue: list[tuple[float, float, _State, _State | None]]
        (gx, gy), (right, bottom) = goal, self.limits
        spots, pieces, blocked = self.spots.get, self.pieces.get, self.blocked

        def rest(x: int, y: int) -> int:
            return (abs(x - gx) or 1) + (abs(y - gy) or 1) - 2

        queue = sorted(
            (price + rest(*state[0]), price, state, None) for state, price in starts.items()
        )
        came: dict[_State, _State | None] = {}
        while True:  # the tracks between the cells are never blocked, so there is a way
            _, cost, state, previous = heapq.heappop(queue)
            if state in came:
                continue
            came[state] = previous
            if state in ends and previous:
                break
            (x, y), heading = state
            for dx, dy in _HEADINGS if previous else (heading,):
                spot = x + dx, y + dy
                ahead = spot, (dx, dy)
                if (
                    (-dx, -dy) == heading
                    or ahead in came
                    or (spot in blocked and ahead not in ends)
                ):
                    continue
                if not (-3 <= spot[0] <= right and -3 <= spot[1] <= bottom):
                    continue
                px, py = 2 * x + dx, 2 * y + dy
                total = cost + 1 + _BEND * ((dx, dy) != heading) + ends.get(ahead, 0.0)
                total += _CROSSING * spots(spot, 0) + _SHARED * pieces((px, py), 0)
                beside = pieces((px + 2 * dy, py + 2 * dx), 0) + pieces(
                    (px - 2 * dy, py - 2 * dx), 0
                )
                total += _BESIDE * beside + 0.05 * bool((y if dx else x) % TRACKS)
                heapq.heappush(queue, (total + rest(*spot), total, ahead, state))
        path = [state[0]]
        while previous:
            path.append(previous[0])
            previous = came[previous]
        return cost, path[::-1]
