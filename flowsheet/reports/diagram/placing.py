"""Gives each unit a cell of a grid.

Graphviz untangles the plant. Simulated annealing then squares that picture up, so that streams
run short and straight and seldom cross. It is seeded: the same plant gives the same picture.
"""

import cmath
import math
import random
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

Cell: TypeAlias = tuple[int, int]
Pair: TypeAlias = tuple[int, int]
Run: TypeAlias = tuple[int, int, int]
"""Three units that one stream passes in turn."""

# What each blemish costs, in cells of length.
_BEND, _CROSSING, _SHARED, _THROUGH_UNIT, _TURN, _UPRIGHT = 0.8, 3.0, 2.0, 4.0, 0.6, 0.15
_STEPS = ((1, 0), (-1, 0), (0, 1), (0, -1))


@lru_cache(maxsize=32)
def place(count: int, streams: tuple[Pair, ...], runs: tuple[Run, ...]) -> tuple[Cell, ...]:
    """The column and row of each of `count` units, which `streams` join."""
    pairs = sorted({(min(pair), max(pair)) for pair in streams if pair[0] != pair[1]})
    columns = max(math.ceil(math.sqrt(2.1 * count)), min(count, 5))
    size = columns, math.ceil(1.75 * count / columns)
    moves = min(12 * count**2, 16_000)
    boards = []
    for seed in range(4):
        board = _Board(_snap(_untangle(count, pairs, seed), size), size, pairs, runs)
        board.anneal(moves // 2, 0.9, 0.3, random.Random(seed))
        boards.append(board)
    best = min(boards, key=lambda board: board.cost)
    best.anneal(2 * moves, 0.6, 0.05, random.Random(0))
    return _tidy(best.cells, streams)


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


class _Board:
    """Units in cells, with a rough route for each stream: straight, or with one bend."""

    def __init__(
        self, cells: list[Cell], size: Cell, pairs: Sequence[Pair], runs: Sequence[Run]
    ) -> None:
        self.cells, self.size = cells, size
        self.units = {cell: unit for unit, cell in enumerate(cells)}
        self.pairs = [[pair for pair in pairs if unit in pair] for unit in range(len(cells))]
        self.runs = [[run for run in runs if unit in run] for unit in range(len(cells))]
        self.near = [[sum(pair) - unit for pair in own] for unit, own in enumerate(self.pairs)]
        self.load: dict[tuple[float, float], int] = defaultdict(int)
        self.routes: dict[Pair, _Route] = {}
        self.cost = sum(self._lay(pair) for pair in pairs) + self._turns(runs)

    def anneal(self, moves: int, hot: float, cold: float, chance: random.Random) -> None:
        for step in range(moves):
            if move := self._propose(chance):
                temperature = hot * (cold / hot) ** (step / moves)
                self._attempt(move, allowed=-temperature * math.log(1 - chance.random()))

    def _propose(self, chance: random.Random) -> dict[int, Cell]:
        """Move a unit beside a neighbour, or slide a few joined units by one cell."""
        unit, (dx, dy) = chance.randrange(len(self.cells)), chance.choice(_STEPS)
        if self.near[unit] and chance.random() < 0.5:
            x, y = self.cells[chance.choice(self.near[unit])]
            move = {unit: (x + dx, y + dy)}
        else:
            group = [unit]
            while self.near[unit] and chance.random() < 0.65:
                group.append(chance.choice(self.near[chance.choice(group)]))
            move = {u: (self.cells[u][0] + dx, self.cells[u][1] + dy) for u in group}
        if not all(0 <= x < self.size[0] and 0 <= y < self.size[1] for x, y in move.values()):
            return {}
        # Units in the way take the cells that are left.
        left = [self.cells[u] for u in move if self.cells[u] not in move.values()]
        taken = [self.units[c] for c in move.values() if self.units.get(c, unit) not in move]
        return move | dict(zip(taken, left, strict=False))

    def _attempt(self, move: dict[int, Cell], allowed: float) -> None:
        """Make the move, and take it back if it costs more than is allowed."""
        before = {unit: self.cells[unit] for unit in move}
        routes = {pair: self.routes[pair] for unit in move for pair in self.pairs[unit]}
        runs = {run for unit in move for run in self.runs[unit]}
        change = -self._turns(runs) - sum(self._lift(pair) for pair in routes)
        change += self._shift(move) + self._turns(runs) + sum(self._lay(pair) for pair in routes)
        if change <= allowed:
            self.cost += change
            return
        for pair, route in routes.items():
            self._occupy(self.routes[pair], -1)
            self._occupy(route, 1)
        self.routes.update(routes)
        self._shift(before)

    def _shift(self, move: dict[int, Cell]) -> float:
        covered = 0
        for unit in move:
            covered -= self.load[self.cells[unit]]
            del self.units[self.cells[unit]]
        for unit, cell in move.items():
            covered += self.load[cell]
            self.cells[unit], self.units[cell] = cell, unit
        return _THROUGH_UNIT * covered

    def _lay(self, pair: Pair) -> float:
        options = _routes(self.cells[pair[0]], self.cells[pair[1]])
        route, price = options[0], self._price(options[0])
        if len(options) > 1 and (other := self._price(options[1])) < price:
            route, price = options[1], other
        self.routes[pair] = route
        self._occupy(route, 1)
        return price

    def _lift(self, pair: Pair) -> float:
        self._occupy(self.routes[pair], -1)
        return self._price(self.routes[pair])

    def _occupy(self, route: "_Route", count: int) -> None:
        for place in route[1] + route[2]:
            self.load[place] += count

    def _price(self, route: "_Route") -> float:
        price, cells, borders = route
        for cell in cells:
            price += _CROSSING * self.load[cell] + _THROUGH_UNIT * (cell in self.units)
        for border in borders:
            price += _SHARED * self.load[border]
        return price

    def _turns(self, runs: Sequence[Run] | set[Run]) -> float:
        total = 0.0
        for a, b, c in runs:
            (xa, ya), (xb, yb), (xc, yc) = self.cells[a], self.cells[b], self.cells[c]
            if not (ya == yb == yc or xa == xb == xc):
                total += _TURN
        return total


_Route: TypeAlias = tuple[float, tuple[tuple[float, float], ...], tuple[tuple[float, float], ...]]
"""Its own cost, the cells that it passes, and the middles of the borders that it crosses."""


@lru_cache(maxsize=20_000)
def _routes(start: Cell, end: Cell) -> list[_Route]:
    (x0, y0), (x1, y1) = start, end
    xs = [x0 + math.copysign(step / 2, x1 - x0) for step in range(2 * abs(x1 - x0) + 1)]
    ys = [y0 + math.copysign(step / 2, y1 - y0) for step in range(2 * abs(y1 - y0) + 1)]
    paths = [[(x, y0 + 0.0) for x in xs] + [(x1, y) for y in ys[1:]]]
    if x0 != x1 and y0 != y1:
        paths.append([(x0, y) for y in ys] + [(x, y1) for x in xs[1:]])
    price = abs(x1 - x0) + (1 + _UPRIGHT) * abs(y1 - y0) + _BEND * (len(paths) - 1)
    return [(price, tuple(path[2:-1:2]), tuple(path[1::2])) for path in paths]
