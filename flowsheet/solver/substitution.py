"""Passes that need no Jacobian: direct substitution, Wegstein's method, and scaling the flows."""

from contextlib import suppress

import numpy as np

from ..errors import UnitError
from .patience import TOLERANCE
from .problem import Point, Problem, Vector
from .steps import largest


def settle(problem: Problem, point: Point) -> Point:
    """Plain passes for as long as they help much: slopes mislead while the loops are far off."""
    n = problem.torn
    if largest(point.residual[:n]) <= 0.1:
        return point
    is_tear = np.arange(len(point.x)) < n
    with suppress(UnitError):
        while (off := largest(point.residual[:n])) > 0.1:
            trial = problem.evaluate(problem.bounded(point, point.f * is_tear), "direct")
            left = largest(trial.residual[:n])
            point = trial if left < off else point
            if left > 0.5 * off:
                break
    problem.state.restore(point.runs)
    return point


def resize(problem: Problem, point: Point) -> Point | None:
    """Scale all flows alike, if the one goal only sizes a settled plant, as for a power."""
    goal, n = problem.goals[0], problem.torn
    if problem.goals[1:] or goal.measure not in ("W", "kg/s") or not isinstance(goal.value, float):
        return None
    found = point.f.item(n) + goal.value
    is_flow = problem.state.units[goal.unit].measures[goal.parameter] == "kg/s"
    if not (is_flow and found * goal.value > 0) or largest(point.residual[:n]) > TOLERANCE:
        return None
    x = point.x.tolist()
    for index in (*problem.flows, n):
        x[index] *= goal.value / found
    with suppress(UnitError):
        if goal.within(x[n]) == x[n]:
            trial = problem.evaluate(np.array(x), "broyden")
            if trial.error < 0.5 * point.error + 1e-3 * TOLERANCE:
                return trial
    problem.state.restore(point.runs)
    return None


def substitute(problem: Problem, x: Vector, method: str) -> Point:
    """Feed what came back in as the next guess until the two agree, with the parameters held.

    Wegstein's method takes each number's slope s from the last two passes and aims at where that
    line meets the diagonal: a step 1 / (1 - s) times as long, here kept between 1/2 and 6.
    """
    is_tear = np.arange(len(x)) < problem.torn
    tolerance = TOLERANCE / (30 if problem.goals else 1)  # or the goals would read its noise
    point = problem.evaluate(x, method)
    last: Point | None = None

    def off(point: Point) -> Vector:
        return np.abs(point.residual)[is_tear]

    while off(point).max(initial=0.0) > tolerance or (
        point.error > TOLERANCE and not problem.goals
    ):
        step = point.f * is_tear
        if method == "wegstein" and last is not None:
            dx, df = point.x - last.x, point.f - last.f
            known = np.abs(df) > 1e-14 * point.f_size
            stretch = np.where(known, -dx / np.where(known, df, 1.0), 1.0)
            step = step * np.where(stretch > 0, np.clip(stretch, 0.5, 6.0), 1.0)
        # Stretching each number on its own can feed a swing between them: then take a plain pass.
        last = point if last is None or off(point) @ off(point) < off(last) @ off(last) else None
        for halvings in range(10):
            try:
                point = problem.evaluate(problem.bounded(point, step / 2**halvings), method)
                break
            except UnitError:
                if halvings == 9:
                    raise
    return point
