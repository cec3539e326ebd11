"""The step that a linear model of the block proposes within a trust region.

All is in scaled numbers, in which 1 is a large change. Where Newton's step is short enough, that is
the step. Otherwise the loops and the goals are each held back in the way that suits them.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import le
from typing import NamedTuple, cast

import numpy as np

from .problem import Point, Problem, Vector

# The share of each loop's gain that a step counts on. All of it gives Newton's step, and none gives
# a plain pass. In between, it goes where the plant would drift in time, as when it cools down.
_GAINS = (1 - 1e-9, 1 - 1e-5, 1 - 1e-4, 0.999, 0.997, 0.99, 0.97, 0.9, 0.7, 0.4, 0.0)
_DAMPINGS = np.array([1e-12, *(2.0**power for power in range(-20, 24))])[:, None]


@dataclass(slots=True)
class Proposal:
    step: Vector
    respond: Callable[[Vector], Vector]  # the step that the same model takes against any residual
    misses: Callable[[Vector], Vector]  # what a residual leaves of the goals once the loops settle
    is_newton: bool = True
    pinned: Sequence[int] = ()  # the goals whose parameter stands at a bound, and would go further
    flat: Sequence[int] = ()  # the goals that no parameter moves


def newton(problem: Problem, point: Point, slopes: Vector, radius: float) -> Proposal | None:
    """Newton's step, if it is plainly safe. That is the usual case, and far quicker to work out."""
    n, inverse = problem.torn, inverted(slopes)
    if inverse is None:
        return None
    step = -inverse.dot(point.residual)
    moves, (lows, highs) = step.tolist(), problem.room(point)
    if not max(map(abs, moves)) <= radius:
        return None
    if not all(map(le, lows + moves[n:], moves[n:] + highs)):
        return None
    if abs(inverse).max() > 1e3 or (n and np.linalg.det(-slopes[:n, :n]) <= 0):
        return None
    return Proposal(step, inverse.dot, lambda other: inverse[n:].dot(other))


def propose(
    problem: Problem,
    point: Point,
    slopes: Vector,
    radius: float,
    any_root: bool,
    reach: float = math.inf,
) -> Proposal:
    """`slopes` is the scaled Jacobian, and `reach` a shorter radius for the parameters alone.

    With `any_root`, it may aim at a state that is unstable.
    """
    n, residual = problem.torn, point.residual
    identity = np.eye(n)
    gain, reading = slopes[:n, :n] + identity, slopes[n:, :n]
    limit = radius * (3 + largest(residual[:n]))
    for share in _GAINS:
        loops = identity - share * gain
        with suppress(np.linalg.LinAlgError):
            drift = cast(Vector, np.linalg.solve(loops, residual[:n]))
            # With a determinant below zero, the loops would drift away from the state aimed at.
            if largest(drift) <= limit and (any_root or np.linalg.det(loops) >= 0):
                break
    settle = np.linalg.inv(loops)
    # With the loops settled, what is left is a small system in the varied parameters.
    effect = settle.dot(slopes[:n, n:])
    reduced, miss = slopes[n:, n:] + reading.dot(effect), residual[n:] + reading.dot(drift)
    low, high = np.array(problem.room(point))
    goals = _goal_step(reduced, miss, low, high, min(radius, reach))
    tears = drift + effect.dot(goals.step)
    length = largest(tears)

    def misses(other: Vector) -> Vector:
        return goals.weights * (other[n:] + reading.dot(settle.dot(other[:n])))  # type: ignore[no-any-return]

    def respond(other: Vector) -> Vector:
        moves = -goals.inverse.dot(misses(other))
        return np.concatenate([settle.dot(other[:n]) + effect.dot(moves), moves])

    step = np.concatenate([tears, goals.step]) * (limit / length if length > limit else 1.0)
    is_newton = share == _GAINS[0] and goals.is_whole and length <= limit
    return Proposal(step, respond, misses, is_newton, goals.pinned, goals.flat)


class _GoalStep(NamedTuple):
    step: Vector
    weights: Vector
    inverse: Vector
    is_whole: bool = True
    pinned: Sequence[int] = ()
    flat: Sequence[int] = ()


def _goal_step(slopes: Vector, miss: Vector, low: Vector, high: Vector, radius: float) -> _GoalStep:
    """A Levenberg-Marquardt step, which stays within the radius and the bounds."""
    count = len(miss)
    if not count:
        return _GoalStep(miss, miss, slopes)
    # Each miss counts as the distance that would close it, up to a few large changes.
    sizes = list(zip([math.hypot(*row) for row in slopes.tolist()], miss.tolist(), strict=True))
    weights = np.array([1 / max(reach, abs(off) / 3, 1e-300) for reach, off in sizes])
    flat = [index for index, (reach, off) in enumerate(sizes) if reach < 1e-6 * abs(off)]
    slopes, miss = slopes * weights[:, None], miss * weights
    free, met, step = np.ones(count, bool), np.ones(count, bool), np.zeros(count)
    # Cutting one long fall short would skew the step, as when air is cut more than its fuel.
    floor = np.where(low < -0.3, np.maximum(low, -radius), -radius)
    for _ in range(count + 1):
        left, values, right = np.linalg.svd(slopes * free * met[:, None])
        held = step * ~free
        factors = values / (values * values + _DAMPINGS)
        steps = (factors * -(met * (miss + slopes.dot(held))).dot(left)).dot(right)
        too_long = ((steps > radius) | (steps < floor)).any(axis=1)
        choice = int(too_long.argmin()) if not too_long[-1] else -1
        step = np.where(free, steps[choice], held)
        beyond = (step < low) | (step > high)
        if not beyond.any():
            break
        step = np.minimum(np.maximum(step, low), high)
        free &= ~beyond
        met &= ~(beyond & (np.abs(step) < 1e-12))  # its goal is given up, so that the rest are met
    inverse, pinned = (right.T * factors[choice]).dot(left.T), (~met).nonzero()[0].tolist()
    return _GoalStep(step, weights * met, inverse, not choice and bool(free.all()), pinned, flat)


def inverted(matrix: Vector) -> Vector | None:
    if len(matrix) <= 1:
        return 1 / matrix if not len(matrix) or abs(matrix.item()) > 1e-300 else None
    if len(matrix) == 2:  # two specs and no loop, for which LAPACK takes five times as long
        (a, b), (c, d) = matrix.tolist()
        size = a * d - b * c
        return np.array([[d / size, -b / size], [-c / size, a / size]]) if size else None
    try:
        return np.linalg.inv(matrix)  # type: ignore[return-value]
    except np.linalg.LinAlgError:
        return None


def largest(vector: Vector) -> float:
    return max(map(abs, vector.tolist() or [0.0]))  # type: ignore[no-any-return]
