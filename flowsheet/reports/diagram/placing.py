"""Gives each unit a cell of a grid.

Graphviz untangles the plant. Simulated annealing then squares that picture up, so that streams
run short and straight and seldom cross. It is seeded: the same plant gives the same picture.
"""

import cmath
import math
import random
import threading
from collections import Counter
from collections.abc import Sequence
from typing import TypeAlias

from .annealing import Board, Cell, Grid, Level, Run

Pair: TypeAlias = tuple[int, int]
_graphviz = threading.Lock()  # its state and its random numbers are the whole process's


def place(
    count: int, streams: tuple[Pair, ...], runs: tuple[Run, ...], levels: Sequence[Level]
) -> list[tuple[Cell, ...]]:
    """A few good arrangements of `count` units, which `streams` join: a cell for each unit."""
    pairs = Counter((min(pair), max(pair)) for pair in streams if pair[0] != pair[1])
    ties = sorted((a, b, min(weight, 2)) for (a, b), weight in pairs.items())
    columns = max(math.ceil(math.sqrt(2.0 * count)), min(count, 5))
    grid = Grid(columns, math.ceil(1.6 * count / columns))
    moves, chance = min(20 * count**2, 270 * count, 12_000), random.Random(0)
    # Many starts are tried briefly, and the best two are given more time.
    starts = [_upright(_untangle(count, sorted(pairs), seed), levels) for seed in range(8)]
    boards = [Board(_snap(points, grid.size), grid, ties, runs, levels) for points in starts]
    for board in boards:
        board.anneal(moves // 7, 0.8, 0.3, chance)
    boards = sorted(boards, key=lambda board: board.cost)[:2]
    for board in boards:
        board.anneal(4 * moves // 5, 0.6, 0.08, chance)
    return [tuple(map(grid.cell, board.spots)) for board in boards]


def _untangle(count: int, pairs: Sequence[Pair], seed: int) -> list[complex]:
    """Graphviz's spring layout, turned so that it lies on its long side."""
    import pygraphviz

    with _graphviz:
        graph = pygraphviz.AGraph(start=str(seed + 1), pack="true")
        graph.node_attr.update(shape="point", label="")
        graph.add_nodes_from(range(count))
        graph.add_edges_from(pairs)
        graph.layout("neato")
        points = [
            complex(*map(float, graph.get_node(n).attr["pos"].split(","))) for n in range(count)
        ]
        graph.close()
    middle = sum(points) / count
    turn = cmath.rect(1, -cmath.phase(sum((point - middle) ** 2 for point in points)) / 2)
    return [(point - middle) * turn for point in points]


def _upright(points: list[complex], levels: Sequence[Level]) -> list[complex]:
    """Mirrored, if most of what should stand above lies below."""
    upset = sum(points[a].imag > points[b].imag for a, b in levels)
    return [point.conjugate() for point in points] if 2 * upset > len(levels) else points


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


def tidy(cells: Sequence[Cell], streams: Sequence[Pair], *, has_top: bool) -> tuple[Cell, ...]:
    """Drop empty rows and columns, and mirror the plant so that it reads from the top left.

    One that `has_top` is not turned upside down.
    """

    def axis(values: list[int], may_mirror: bool) -> list[int]:
        lead = sum(values) / len(values) - values[0]
        drift = sum(values[b] - values[a] for a, b in streams)
        used = sorted(set(values), reverse=may_mirror and (lead or drift) < 0)
        return [used.index(value) for value in values]

    xs, ys = axis([x for x, _ in cells], True), axis([y for _, y in cells], not has_top)
    return tuple(zip(xs, ys, strict=True))
