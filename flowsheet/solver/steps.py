"""The step that a linear model of the block proposes within a trust region.

All is in scaled numbers, in which 1 is a large change. Where Newton's step is short enough, that is
the step. Otherwise the loops and the goals are each held back in the way that suits them.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .problem import Point, Problem, Vector

# The share of each loop's gain that a step counts on. All of it gives Newton's step, and none gives
# a plain pass. In between, the step goes where the plant would drift in time, as when it cools down.
_GAINS = (1 - 1e-9, 1 - 1e-5, 1 - 1e-4, 0.999, 0.997, 0.99, 0.97, 0.9, 0.7, 0.4, 0.0)


class Proposal(NamedTuple):
    step: Vector
    respond: Callable[[Vector], Vector]  # the step that the same model takes against any residual
    misses: Callable[[Vector], Vector]  # what a residual leaves of the goals once the loops settle
    is_newton: bool
    pinned: list[int]  # the goals whose parameter stands at a bound, and would go further
    flat: list[int]  # the goals that no parameter moves


def propose(problem: Problem, point: Point, slopes: Vector, radius: float, any_root: bool) -> Proposal:
    """`slopes` is the scaled Jacobian. With `any_root`, it may aim at a state that is unstable."""
    n, residual = problem.torn, point.f / point.f_size
    identity = np.eye(n)
    gain = slopes[:n, :n] + identity
    limit = radius * (3 + np.abs(residual[:n]).max(initial=0.0))
    room = [(bound - point.x[n:]) / point.x_size[n:] for bound in (problem.low, problem.high)]
    for share in _GAINS:
        loops = identity - share * gain
        if share and np.linalg.slogdet(loops)[0] <= (-0.5 if not any_root else -2):
            continue  # a loop would drift away from the state that this step aims at
        try:
            settle = np.linalg.inv(loops)
        except np.linalg.LinAlgError:
            continue
        # With the loops settled, what is left is a small system in the varied parameters.
        drift, effect = settle @ residual[:n], settle @ slopes[:n, n:]
        reduced = slopes[n:, n:] + slopes[n:, :n] @ effect
        miss = residual[n:] + slopes[n:, :n] @ drift
        goals = _goal_step(reduced, miss, room[0], room[1], radius)
        tears = drift + effect @ goals.step
        length = np.abs(tears).max(initial=0.0)
        if length <= limit:
            break

    def misses(other: Vector) -> Vector:
        return goals.weights * (other[n:] + slopes[n:, :n] @ (settle @ other[:n]))

    def respond(other: Vector) -> Vector:
        moves = -goals.inverse @ misses(other)
        return np.concatenate([settle @ other[:n] + effect @ moves, moves])

    step = np.concatenate([tears, goals.step]) * (limit / length if length > limit else 1.0)
    is_newton = share == _GAINS[0] and goals.is_whole
    return Proposal(step, respond, misses, is_newton, goals.pinned, goals.flat)


class _GoalStep(NamedTuple):
    step: Vector
    weights: Vector
    inverse: Vector
    is_whole: bool
    pinned: list[int]
    flat: list[int]


def _goal_step(slopes: Vector, miss: Vector, low: Vector, high: Vector, radius: float) -> _GoalStep:
    """A Levenberg-Marquardt step, which stays within the radius and the bounds."""
    count = len(miss)
    step, inverse = np.zeros(count), np.zeros((count, count))
    if not count:
        return _GoalStep(step, step, inverse, True, [], [])
    # Each miss counts as the distance that would close it, up to a few large changes.
    reach = np.sqrt((slopes * slopes).sum(axis=1))
    weights = 1 / np.maximum(np.maximum(reach, np.abs(miss) / 3), 1e-300)
    flat = np.flatnonzero(reach < 1e-6 * np.abs(miss)).tolist()
    slopes, miss = slopes * weights[:, None], miss * weights
    # A bound is approached in steps, as at no flow, say, nothing responds any more.
    low, high = np.where(low < -0.02, 0.9 * low, low), np.where(high > 0.02, 0.9 * high, high)
    free, met, damping = np.ones(count, bool), np.ones(count, bool), 0.0
    while free.any():
        left, values, right = np.linalg.svd(slopes[met][:, free], full_matrices=False)
        wish = left.T @ (miss + slopes @ np.where(free, 0.0, step))[met]
        for damping in _DAMPINGS:
            factors = values / (values * values + damping)
            step[free] = -(factors * wish) @ right
            if np.abs(step[free]).max() <= radius:
                break
        beyond = free & ((step < low) | (step > high))
        if not beyond.any():
            inverse[np.ix_(free, met)] = (right.T * factors) @ left.T
            break
        step = np.minimum(np.maximum(step, low), high)
        free &= ~beyond
        met &= ~(beyond & (np.abs(step) < 1e-12))  # its goal is given up, so that the rest are met
    is_whole = bool(free.all()) and damping == _DAMPINGS[0]
    return _GoalStep(step, weights * met, inverse, is_whole, np.flatnonzero(~met).tolist(), flat)


_DAMPINGS = (1e-12, *(2.0**power for power in range(-20, 24)))
