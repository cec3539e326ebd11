"""Moves units about a grid until their streams run short and straight and seldom cross."""

import math
import random
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple, TypeAlias

Cell: TypeAlias = tuple[int, int]
Tie: TypeAlias = tuple[int, int, int]
"""Two units, and how strongly their streams pull them together."""
Run: TypeAlias = tuple[int, int, int, int]
"""Three units that one stream passes in turn, and how much it matters that they line up."""
Level: TypeAlias = tuple[int, int]
"""Two units, of which the first should stand above the second."""

# What each blemish costs, in cells of length.
_BEND, _CROSSING, _SHARED, _THROUGH_UNIT, _TURN, _UPRIGHT = 0.8, 3.0, 2.0, 4.0, 0.6, 0.15
_ABREAST, _UPSIDE_DOWN = 2.0, 5.0
_LONGEST_TAIL = 12


class _Route(NamedTuple):
    price: float  # on an empty board
    cells: tuple[int, ...]  # those that it passes
    borders: tuple[int, ...]
    spots: tuple[int, ...]  # both together


class Grid:
    """Numbers each cell and each border between two, row by row, so that lists can hold them."""

    def __init__(self, columns: int, rows: int) -> None:
        self.size, self.width = (columns, rows), 2 * columns + 2
        self.length = 2 * rows * self.width
        self.inside = {self.spot((x, y)) for x in range(columns) for y in range(rows)}
        self.steps = 2, -2, 2 * self.width, -2 * self.width
        self.routes = lru_cache(maxsize=50_000)(self._routes)

    def spot(self, cell: Cell) -> int:
        return 2 * cell[0] + 2 * cell[1] * self.width

    def cell(self, spot: int) -> Cell:
        return spot % self.width // 2, spot // self.width // 2

    def _routes(self, start: int, end: int, weight: int) -> list[_Route]:
        """The straight way from one cell to another, or the two with one bend."""
        (x0, y0), (x1, y1) = self.cell(start), self.cell(end)
        level = [1 if x1 > x0 else -1] * 2 * abs(x1 - x0)
        upright = [self.width if y1 > y0 else -self.width] * 2 * abs(y1 - y0)
        ways = [level + upright, upright + level] if level and upright else [level + upright]
        price = abs(x1 - x0) + (1 + _UPRIGHT) * abs(y1 - y0) + _BEND * (len(ways) - 1)
        paths = [tuple(accumulate(way, initial=start)) for way in ways]
        return [_Route(weight * price, path[2:-1:2], path[1::2], path[1:-1]) for path in paths]


class Board:
    """Units in cells, with a rough route for each stream."""

    def __init__(
        self,
        cells: list[Cell],
        grid: Grid,
        ties: Sequence[Tie],
        runs: Sequence[Run],
        levels: Sequence[Level],
    ) -> None:
        self.grid, self.spots = grid, [grid.spot(cell) for cell in cells]
        self.units = {spot: unit for unit, spot in enumerate(self.spots)}
        self.ties = [[tie for tie in ties if unit in tie[:2]] for unit in range(len(cells))]
        self.runs = [[run for run in runs if unit in run[:3]] for unit in range(len(cells))]
        self.levels = [[level for level in levels if unit in level] for unit in range(len(cells))]
        self.near = [[a + b - unit for a, b, _ in own] for unit, own in enumerate(self.ties)]
        self.tails = [
            (anchor, tail)
            for anchor, own in enumerate(self.near)
            for unit in own
            if 1 < len(tail := self._tail(anchor, unit)) <= _LONGEST_TAIL
        ]
        self.load = [0] * grid.length
        self.routes: dict[Tie, _Route] = {}
        self.cost = self._turns(runs, self.spots) + self._upsets(levels, self.spots)
        for tie in ties:
            options = grid.routes(self.spots[tie[0]], self.spots[tie[1]], tie[2])
            price, self.routes[tie] = min((self._price(route), route) for route in options)
            self._occupy([self.routes[tie]], 1)
            self.cost += price

    def _tail(self, anchor: int, first: int) -> list[int]:
        """The units that hang from `anchor` by `first` alone, or none if they do not."""
        tail = [first]
        for unit in tail:
            if len(tail) > _LONGEST_TAIL or (unit != first and anchor in self.near[unit]):
                return []
            tail += [other for other in self.near[unit] if other != anchor and other not in tail]
        return tail

    def anneal(self, moves: int, hot: float, cold: float, chance: random.Random) -> None:
        for step in range(moves):
            if move := self._propose(chance.random):
                temperature = hot * (cold / hot) ** (step / moves)
                self._attempt(move, allowed=-temperature * math.log(1 - chance.random()))

    def _propose(self, draw: Callable[[], float]) -> dict[int, int]:
        """Move a unit beside a neighbour, slide a few joined units by one cell, or swing a tail."""
        spots, near, units = self.spots, self.near, self.units
        unit, step = int(draw() * len(spots)), self.grid.steps[int(draw() * 4)]
        if self.tails and draw() < 0.1:
            anchor, tail = self.tails[int(draw() * len(self.tails))]
            unit, move = tail[0], self._swing(tail, spots[anchor] + step, int(draw() * 8))
        elif near[unit] and draw() < 0.5:
            move = {unit: spots[near[unit][int(draw() * len(near[unit]))]] + step}
        else:
            group = [unit]
            while near[unit] and draw() < 0.65:
                others = near[group[int(draw() * len(group))]]
                group.append(others[int(draw() * len(others))])
            move = {member: spots[member] + step for member in group}
        if move.get(unit, spots[unit]) == spots[unit]:
            return {}
        targets = move.values()
        if not self.grid.inside.issuperset(targets):
            return {}
        # Units in the way take the cells that are left.
        if taken := [units[spot] for spot in targets if units.get(spot, unit) not in move]:
            left = [spots[member] for member in move if spots[member] not in targets]
            move.update(zip(taken, left, strict=False))
        return move

    def _swing(self, tail: list[int], root: int, way: int) -> dict[int, int]:
        """The tail with its first unit at `root`, turned or mirrored in one of eight ways."""
        width, columns = self.grid.width, 2 * self.grid.size[0]
        y0, x0 = divmod(self.spots[tail[0]], width)
        move = {}
        for unit in tail:
            y, x = divmod(self.spots[unit], width)
            dx, dy = (x - x0, y - y0) if way & 1 else (y - y0, x - x0)
            dx, dy = -dx if way & 2 else dx, -dy if way & 4 else dy
            if not 0 <= root % width + dx < columns:
                return {}
            move[unit] = root + dx + dy * width
        return move

    def _attempt(self, move: dict[int, int], allowed: float) -> None:
        """Make the move, unless it costs more than is allowed.

        Most moves fail, so each step looks at the least that it can still cost, and stops early.
        """
        spots, load, ways = self.spots, self.load, self.grid.routes
        after, old, options = spots.copy(), {}, []
        least = 0.0
        for unit, spot in move.items():
            after[unit] = spot
            least -= _THROUGH_UNIT * load[spots[unit]]
        for unit in move:
            for tie in self.ties[unit]:
                if tie not in old:
                    route = old[tie] = self.routes[tie]
                    options.append(ways(after[tie[0]], after[tie[1]], tie[2]))
                    least += options[-1][0].price
                    least -= self._price(route, own=1) if route.cells else route.price
        change = 0.0
        if levels := {level for unit in move for level in self.levels[unit]}:
            change = self._upsets(levels, after) - self._upsets(levels, spots)
        if least + change - 2 * _TURN > allowed:
            return
        runs = {run for unit in move for run in self.runs[unit]}
        change += self._turns(runs, after) - self._turns(runs, spots)
        if least + change > allowed:
            return
        for route, own in zip(old.values(), options, strict=True):
            for spot in route.spots:
                load[spot] -= 1
            change += own[0].price - self._price(route)
        for unit, spot in move.items():
            change += _THROUGH_UNIT * (load[spot] - load[spots[unit]])
        if change <= allowed:
            self._shift(move, after)
            new: list[_Route] = []
            for own in options:
                route, price = own[0], self._price(own[0])
                if price > route.price and len(own) > 1 and (other := self._price(own[1])) < price:
                    route, price = own[1], other
                if (change := change + price - route.price) > allowed:
                    break
                for spot in route.spots:
                    load[spot] += 1
                new.append(route)
            else:
                self.cost += change
                self.routes.update(zip(old, new, strict=True))
                return
            self._occupy(new, -1)
            self._shift(move, spots)
        self._occupy(old.values(), 1)

    def _shift(self, moved: Iterable[int], spots: list[int]) -> None:
        for unit in moved:
            del self.units[self.spots[unit]]
        for unit in moved:
            self.units[spots[unit]] = unit
        self.spots = spots

    def _occupy(self, routes: Iterable[_Route], count: int) -> None:
        load = self.load
        for route in routes:
            for spot in route.spots:
                load[spot] += count

    def _price(self, route: _Route, own: int = 0) -> float:
        """What the route adds to the board, on which it already lies `own` times."""
        (price, cells, borders, _), load = route, self.load
        for cell in cells:
            if load[cell] > own:
                price += _CROSSING * (load[cell] - own)
            if cell in self.units:
                price += _THROUGH_UNIT
        for border in borders:
            if load[border] > own:
                price += _SHARED * (load[border] - own)
        return price

    def _upsets(self, levels: Iterable[Level], spots: Sequence[int]) -> float:
        drops = (spots[b] // self.grid.width - spots[a] // self.grid.width for a, b in levels)
        return sum(_UPSIDE_DOWN if drop else _ABREAST for drop in drops if drop <= 0)

    def _turns(self, runs: Iterable[Run], spots: Sequence[int]) -> float:
        total, width = 0, self.grid.width
        for a, b, c, weight in runs:
            a, b, c = spots[a], spots[b], spots[c]
            if not (a // width == b // width == c // width or a % width == b % width == c % width):
                total += weight
        return total * _TURN
