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

# What each blemish costs, in cells of length.
_BEND, _CROSSING, _SHARED, _THROUGH_UNIT, _TURN, _UPRIGHT = 0.8, 3.0, 2.0, 4.0, 0.6, 0.15
_LONGEST_TAIL = 12


class _Route(NamedTuple):
    price: float  # on an empty board
    cells: tuple[int, ...]  # those that it passes
    borders: tuple[int, ...]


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
        return [_Route(weight * price, path[2:-1:2], path[1::2]) for path in paths]


class Board:
    """Units in cells, with a rough route for each stream."""

    def __init__(
        self, cells: list[Cell], grid: Grid, ties: Sequence[Tie], runs: Sequence[Run]
    ) -> None:
        self.grid, self.spots = grid, [grid.spot(cell) for cell in cells]
        self.units = {spot: unit for unit, spot in enumerate(self.spots)}
        self.ties = [[tie for tie in ties if unit in tie[:2]] for unit in range(len(cells))]
        self.runs = [[run for run in runs if unit in run[:3]] for unit in range(len(cells))]
        self.near = [[a + b - unit for a, b, _ in own] for unit, own in enumerate(self.ties)]
        self.tails = [
            (anchor, tail)
            for anchor, own in enumerate(self.near)
            for unit in own
            if 1 < len(tail := self._tail(anchor, unit)) <= _LONGEST_TAIL
        ]
        self.load = [0] * grid.length
        self.routes: dict[Tie, _Route] = {}
        self.cost = sum(self._lay(tie) for tie in ties) + self._turns(runs)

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
        spots, near = self.spots, self.near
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
        if move.get(unit, spots[unit]) == spots[unit] or not self.grid.inside >= {*move.values()}:
            return {}
        # Units in the way take the cells that are left.
        left = [spots[member] for member in move if spots[member] not in move.values()]
        taken = [self.units[s] for s in move.values() if self.units.get(s, unit) not in move]
        return move | dict(zip(taken, left, strict=False))

    def _swing(self, tail: list[int], root: int, way: int) -> dict[int, int]:
        """The tail with its first unit at `root`, turned or mirrored in one of eight ways."""
        x0, y0 = self.grid.cell(self.spots[tail[0]])
        move = {}
        for unit in tail:
            x, y = self.grid.cell(self.spots[unit])
            dx, dy = (x - x0, y - y0) if way & 1 else (y - y0, x - x0)
            dx, dy = -dx if way & 2 else dx, -dy if way & 4 else dy
            if not 0 <= self.grid.cell(root)[0] + dx < self.grid.size[0]:
                return {}
            move[unit] = root + self.grid.spot((dx, dy))
        return move

    def _attempt(self, move: dict[int, int], allowed: float) -> None:
        """Make the move, and take it back if it costs more than is allowed."""
        spots, ways = self.spots, self.grid.routes
        routes = {tie: self.routes[tie] for unit in move for tie in self.ties[unit]}
        # Most moves fail even if they cure every blemish that they touch, which is quick to see.
        least = -_THROUGH_UNIT * sum([self.load[spots[unit]] for unit in move]) - 2 * _TURN
        for (a, b, weight), route in routes.items():
            least += ways(move.get(a, spots[a]), move.get(b, spots[b]), weight)[0].price
            least -= self._price(route, own=1) if route.cells else route.price
        if least > allowed:
            return
        before = {unit: spots[unit] for unit in move}
        runs = {run for unit in move for run in self.runs[unit]}
        change = -self._turns(runs)
        for route in routes.values():
            self._occupy(route, -1)
            change -= self._price(route)
        change += self._shift(move) + self._turns(runs) + sum(map(self._lay, routes))
        if change <= allowed:
            self.cost += change
            return
        for tie, route in routes.items():
            self._occupy(self.routes[tie], -1)
            self._occupy(route, 1)
        self.routes.update(routes)
        self._shift(before)

    def _shift(self, move: dict[int, int]) -> float:
        covered = 0
        for unit in move:
            covered -= self.load[self.spots[unit]]
            del self.units[self.spots[unit]]
        for unit, spot in move.items():
            covered += self.load[spot]
            self.spots[unit], self.units[spot] = spot, unit
        return _THROUGH_UNIT * covered

    def _lay(self, tie: Tie) -> float:
        options = self.grid.routes(self.spots[tie[0]], self.spots[tie[1]], tie[2])
        route, price = options[0], self._price(options[0])
        if len(options) > 1 and (other := self._price(options[1])) < price:
            route, price = options[1], other
        self.routes[tie] = route
        self._occupy(route, 1)
        return price

    def _occupy(self, route: _Route, count: int) -> None:
        for spot in route.cells + route.borders:
            self.load[spot] += count

    def _price(self, route: _Route, own: int = 0) -> float:
        """What the route adds to the board, on which it already lies `own` times."""
        (price, cells, borders), load = route, self.load
        for cell in cells:
            price += _CROSSING * (load[cell] - own) + _THROUGH_UNIT * (cell in self.units)
        for border in borders:
            price += _SHARED * (load[border] - own)
        return price

    def _turns(self, runs: Iterable[Run]) -> float:
        total, spots, width = 0.0, self.spots, self.grid.width
        for a, b, c, weight in runs:
            a, b, c = spots[a], spots[b], spots[c]
            if not (a // width == b // width == c // width or a % width == b % width == c % width):
                total += weight * _TURN
        return total
