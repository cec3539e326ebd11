"""The last resort for a stubborn goal: walk its parameter across its range."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from ...thermo.roots import find_root
from .goals import Goal


def trial_values(goal: Goal, start: float, direction: int) -> Iterator[float]:
    """Values ever further from the start, up to the bound."""
    bound = goal.high if direction > 0 else goal.low
    size = abs(start) or goal.typical
    if math.isinf(bound) or abs(bound - start) > 30 * size:
        for factor in (0.1, 0.3, 1, 3, 10, 30, 100, 1e3, 1e4, 1e6):
            if factor * size < abs(bound - start):
                yield start + direction * factor * size
        yield from [bound] if math.isfinite(bound) else []
    elif bound != start:
        for left in (0.9, 0.7, 0.5, 0.3, 0.1, 0.01, 1e-3, 0.0):
            yield bound + left * (start - bound)


class _Unsolved(Exception):
    pass


def search(goal: Goal, start: float, miss: Callable[[float], float | None]) -> float | None:
    """A value at which `miss` is zero. That gives None where the block cannot be solved."""
    seen: dict[float, float] = {}

    def look(value: float) -> float:
        found = miss(value)
        if found is None:
            raise _Unsolved
        seen[value] = found
        return found

    def solvable(value: float) -> bool:
        try:
            look(value)
        except _Unsolved:
            return False
        return True

    def bracket() -> tuple[float, float] | None:
        pairs = [(a, b) for a, b in pairwise(sorted(seen)) if seen[a] * seen[b] <= 0]
        return min(pairs, key=lambda pair: abs(pair[0] + pair[1] - 2 * start), default=None)

    def close_in(good: float, bad: float) -> None:
        """Find the edge of what can be solved, as the root may lie just inside it."""
        for _ in range(6):
            if not bracket():
                middle = (good + bad) / 2
                good, bad = (middle, bad) if solvable(middle) else (good, middle)

    solvable(start)
    for direction in (1, -1):
        for last, value in pairwise([start, *trial_values(goal, start, direction)]):
            if bracket():
                break
            if solvable(value):
                if last not in seen:
                    close_in(value, last)
            elif last in seen:
                close_in(last, value)
                break
    for _ in range(8):  # the closest point may lie between two of those seen
        values = sorted(seen)
        best = min(range(len(values)), key=lambda index: abs(seen[values[index]]), default=0)
        if bracket() or best in (0, len(values) - 1):
            break
        solvable((values[best - 1] + values[best]) / 2)
        solvable((values[best] + values[best + 1]) / 2)
    ends = bracket()
    try:
        return ends and find_root(look, *ends, seen[ends[0]], seen[ends[1]], tolerance=1e-11)
    except _Unsolved:
        return None
