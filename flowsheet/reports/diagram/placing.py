"""Gives each unit a cell of a grid.

Graphviz untangles the plant. Simulated annealing then squares that picture up, so that streams
run short and straight and seldom cross. It is seeded: the same plant gives the same picture.
"""

import cmath
import math
import random
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple, TypeAlias

Cell: TypeAlias = tuple[int, int]
Pair: TypeAlias = tuple[int, int]
Run: TypeAlias = tuple[int, int, int]
"""Three units that one stream passes in turn."""

# What each blemish costs, in cells of length.
_BEND, _CROSSING, _SHARED, _THROUGH_UNIT, _TURN, _UPRIGHT = 0.8, 3.0, 2.0, 4.0, 0.6, 0.15


@lru_cache(maxsize=32)
def place(count: int, streams: tuple[Pair, ...], runs: tuple[Run, ...]) -> tuple[Cell, ...]:
    """The column and row of each of `count` units, which `streams` join."""
    pairs = sorted({(min(pair), max(pair)) for pair in streams if pair[0] != pair[1]})
    columns = max(math.ceil(math.sqrt(2.0 * count)), min(count, 5))
    grid = _Grid(columns, math.ceil(1.6 * count / columns))
    moves = min(12 * count**2, 12_000)
    # A knock-out: many starts are tried briefly, and the better ones are given more time.
    boards = [
        _Board(_snap(_untangle(count, pairs, seed), grid.size), grid, pairs, runs)
        for seed in range(8)
    ]
    chance = random.Random(0)
    for kept, effort, hot, cold in ((3, 0.6, 1.0, 0.3), (1, 1.5, 0.7, 0.2), (1, 1, 0.3, 0.05)):
        for board in boards:
            board.anneal(int(effort * moves), hot, cold, chance)
        boards = sorted(boards, key=lambda board: board.cost)[:kept]
    return _tidy([grid.cell(spot) for spot in boards[0].spots], streams)


def _untangle(count: int, pairs: Sequence[Pair], seed: int) -> list[complex]:
    """Graphviz's spring layout, turned so that it lies on its long side."""
    import pygraphviz

    graph = pygraphviz.AGraph(start=str(seed + 1), pack="true")
    graph.node_attr.update(shape="point", label="")
    graph.add_nodes_from(range(count))
    graph.add_edges_from(pairs)
    graph.layout("neato")
    points = [complex(*map(float, graph.get_node(n).attr["pos"].split(","))) for n in range(count)]
    graph.close()
    middle = sum(points) / count
    turn = cmath.rect(1, -cmath.phase(sum((point - middle) ** 2 for point in points)) / 2)
    return [(point - middle) * turn for point in points]


def _snap(points: Sequence[complex], size: Cell) -> list[Cell]:
    """Stretch the points over the grid, and give each the nearest cell that is free."""

    def spread(values: list[float], cells: int) -> list[float]:
        low, span = min(values), max(values) - min(values)
        return [(value - low) / (span or 1) * (cells - 1) for value in values]

    free = [(x, y) for x in range(size[0]) for y in range(size[1])]
    xs, ys = spread([p.real for p in points], size[0]), spread([p.imag for p in points], size[1])
    cells = []
    for point in zip(xs, ys, strict=True):
        cells.append(min(free, key=lambda cell: math.dist(cell, point)))
        free.remove(cells[-1])
    return cells


def _tidy(cells: Sequence[Cell], streams: Sequence[Pair]) -> tuple[Cell, ...]:
    """Drop empty rows and columns, and mirror the plant so that it reads from the top left."""

    def axis(values: list[int]) -> list[int]:
        lead = sum(values) / len(values) - values[0]
        drift = sum(values[b] - values[a] for a, b in streams)
        used = sorted(set(values), reverse=(lead or drift) < 0)
        return [used.index(value) for value in values]

    return tuple(zip(axis([x for x, _ in cells]), axis([y for _, y in cells]), strict=True))


class _Route(NamedTuple):
    price: float  # on an empty board
    cells: tuple[int, ...]  # those that it passes
    borders: tuple[int, ...]


class _Grid:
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

    def _routes(self, start: int, end: int) -> list[_Route]:
        """The straight way from one cell to another, or the two with one bend."""
        (x0, y0), (x1, y1) = self.cell(start), self.cell(end)
        level = [1 if x1 > x0 else -1] * 2 * abs(x1 - x0)
        upright = [self.width if y1 > y0 else -self.width] * 2 * abs(y1 - y0)
        ways = [level + upright, upright + level] if level and upright else [level + upright]
        price = abs(x1 - x0) + (1 + _UPRIGHT) * abs(y1 - y0) + _BEND * (len(ways) - 1)
        paths = [tuple(accumulate(way, initial=start)) for way in ways]
        return [_Route(price, path[2:-1:2], path[1::2]) for path in paths]


class _Board:
    """Units in cells, with a rough route for each stream."""

    def __init__(
        self, cells: list[Cell], grid: _Grid, pairs: Sequence[Pair], runs: Sequence[Run]
    ) -> None:
        self.grid, self.spots = grid, [grid.spot(cell) for cell in cells]
        self.units = {spot: unit for unit, spot in enumerate(self.spots)}
        self.pairs = [[pair for pair in pairs if unit in pair] for unit in range(len(cells))]
        self.runs = [[run for run in runs if unit in run] for unit in range(len(cells))]
        self.near = [[sum(pair) - unit for pair in own] for unit, own in enumerate(self.pairs)]
        self.load = [0] * grid.length
        self.routes: dict[Pair, _Route] = {}
        self.cost = sum(self._lay(pair) for pair in pairs) + self._turns(runs)

    def anneal(self, moves: int, hot: float, cold: float, chance: random.Random) -> None:
        for step in range(moves):
            if move := self._propose(chance.random):
                temperature = hot * (cold / hot) ** (step / moves)
                self._attempt(move, allowed=-temperature * math.log(1 - chance.random()))

    def _propose(self, draw: Callable[[], float]) -> dict[int, int]:
        """Move a unit beside a neighbour, or slide a few joined units by one cell."""
        spots, near = self.spots, self.near
        unit, step = int(draw() * len(spots)), self.grid.steps[int(draw() * 4)]
        if near[unit] and draw() < 0.5:
            move = {unit: spots[near[unit][int(draw() * len(near[unit]))]] + step}
        else:
            group = [unit]
            while near[unit] and draw() < 0.65:
                others = near[group[int(draw() * len(group))]]
                group.append(others[int(draw() * len(others))])
            move = {member: spots[member] + step for member in group}
        if move[unit] == spots[unit] or not self.grid.inside.issuperset(move.values()):
            return {}
        # Units in the way take the cells that are left.
        left = [spots[member] for member in move if spots[member] not in move.values()]
        taken = [self.units[s] for s in move.values() if self.units.get(s, unit) not in move]
        return move | dict(zip(taken, left, strict=False))

    def _attempt(self, move: dict[int, int], allowed: float) -> None:
        """Make the move, and take it back if it costs more than is allowed."""
        spots, ways = self.spots, self.grid.routes
        routes = {pair: self.routes[pair] for unit in move for pair in self.pairs[unit]}
        # Most moves fail even if they cure every blemish that they touch, which is quick to see.
        least = -_THROUGH_UNIT * sum([self.load[spots[unit]] for unit in move]) - _TURN
        for (a, b), route in routes.items():
            least += ways(move.get(a, spots[a]), move.get(b, spots[b]))[0].price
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
        for pair, route in routes.items():
            self._occupy(self.routes[pair], -1)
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

    def _lay(self, pair: Pair) -> float:
        options = self.grid.routes(self.spots[pair[0]], self.spots[pair[1]])
        route, price = options[0], self._price(options[0])
        if len(options) > 1 and (other := self._price(options[1])) < price:
            route, price = options[1], other
        self.routes[pair] = route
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
        for a, b, c in runs:
            a, b, c = spots[a], spots[b], spots[c]
            if not (a // width == b // width == c // width or a % width == b % width == c % width):
                total += _TURN
        return total
