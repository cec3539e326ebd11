"""Newton's method in a trust region, with Broyden's updates between measured Jacobians."""

import math
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..errors import UnitError
from .problem import Point, Problem, Vector
from .slopes import differentiate
from .steps import Proposal, largest, newton, propose

TOLERANCE = 1e-9
GOOD_ENOUGH = 1e-7  # where rounding stops all progress; the audit still has the last word
_PATIENCE = 12  # steps without progress


class Stop(Enum):
    """Why an iteration ended."""

    SOLVED = auto()
    AT_BOUND = auto()  # a parameter would have to leave its range
    FLAT = auto()  # no parameter moves a target
    PEAK = auto()  # a target turns back before it is reached
    BLOCKED = auto()  # a unit cannot run any further along
    STALLED = auto()
    OUT_OF_PASSES = auto()


class Ending(NamedTuple):
    stop: Stop
    problem: Problem
    point: Point
    jacobian: Vector | None = None
    culprit: int | None = None  # the goal that was not met
    obstacle: UnitError | None = None


Evaluate = Callable[[Vector, str], Point]


def iterate(
    problem: Problem,
    evaluate: Evaluate,
    point: Point,
    jacobian: Vector | None,
    radius: float = 1.0,
    any_root: bool = False,
) -> Ending:
    """Step from a point until it converges or no step helps.

    The radius grows while passes bear out the linear model, and shrinks when they do not.
    """
    if point.error <= TOLERANCE and not problem.goals:
        return Ending(Stop.SOLVED, problem, point, jacobian)
    measured = False  # whether the Jacobian is that of this very point
    if jacobian is None and not problem.goals:  # most loops are weak, and plain passes will do
        jacobian = -np.eye(len(point.x))
    record, idle, obstacle, step = np.inf, 0, None, None
    closing = False  # whether the last step was Newton's, and went as expected
    left: Point | None = None  # the point before this one
    doubt, n = 1.0, problem.torn
    while idle < _PATIENCE and radius > (1e-3 if point.error > 0.01 else 1e-5):
        if jacobian is None:
            jacobian, measured, closing = differentiate(problem, point), True, False
        if problem.goals and (measured or not any(problem.reach)):
            point = problem.resized(point, jacobian)
        slopes = jacobian * point.x_size / point.f_size[:, None]
        step = newton(problem, point, slopes, radius, closing)
        step = step or propose(problem, point, slopes, radius, any_root)
        if left and any(left.f[n + i] * point.f[n + i] < 0 for i in step.flat):
            # The last step leapt over a target and onto a plateau, so it is taken back.
            radius = 0.3 * min(radius, largest((point.x - left.x) / left.x_size))
            point, left, jacobian = left, None, None
            continue
        x = problem.bounded(point, step.step * point.x_size)
        moved = (x - point.x) / point.x_size
        length = largest(moved)
        # A slow loop has a small residual far from its solution, so the step must be short too.
        if point.error <= TOLERANCE and length <= 100 * TOLERANCE:
            break
        is_stride = problem.goals and not step.is_newton and (doubt > 0.03 or step.pinned)
        if not measured and (length < 1e-3 * TOLERANCE or is_stride):
            jacobian = None  # a stride on estimated slopes may land on another root
            continue
        if length < 1e-3 * TOLERANCE or (
            (step.flat or step.pinned) and length < min(0.02, 0.1 * point.error)
        ):
            break
        try:
            trial, obstacle = evaluate(x, "newton" if measured else "broyden"), None
        except UnitError as error:
            problem.state.restore(point.runs)
            radius, obstacle, closing = 0.3 * min(radius, length), error, False
            continue
        before, after = point.residual, trial.f / point.f_size
        surprise = after - before - slopes.dot(moved)
        # How far the model's error would move the step, as a share of that step.
        shift = step.respond(surprise)
        doubt = _norm(shift) / _norm(moved)
        if length > 0.1:  # a long step of the tears must not hide an error in the parameters'
            doubt = max(doubt, _norm(shift[n:]) / max(_norm(moved[n:]), radius))
        accepted = (doubt < 1 and step.is_newton) or _is_better(
            step, before, after, n, doubt < 1 or (measured and length < 0.02)
        )
        if measured and (not accepted or (doubt > 1 and length > 1e-4)):
            radius = 0.4 * min(radius, length)
        elif doubt < 0.5 and not step.is_newton:
            radius = min((4 if doubt < 0.03 else 2) * radius, 2.0)
        if accepted:
            if trial.error > TOLERANCE:  # or else the old slopes do to confirm it
                jacobian = _updated(jacobian, point, moved, surprise) if doubt < 0.3 else None
            left, point, measured, closing = point, trial, False, step.is_newton
            idle, record = (0, point.error) if point.error < 0.8 * record else (idle + 1, record)
        else:
            jacobian = jacobian if measured else None
            problem.state.restore(point.runs)
        if point.error <= TOLERANCE and closing and length * doubt <= 10 * TOLERANCE:
            break
        if point.error <= 100 * TOLERANCE and (not accepted or doubt > 0.9):
            break  # at rounding, where new slopes would not help
    return _ending(problem, point, jacobian, step, obstacle, radius)


def _is_better(step: Proposal, before: Vector, after: Vector, torn: int, is_trusted: bool) -> bool:
    """Whether the residuals fell, or a trusted step at least did not lead away from the goals."""
    missed, misses = _norm(step.misses(before)), _norm(step.misses(after))
    unsettled = _norm(before[:torn])
    if math.hypot(_norm(after[:torn]), misses) < 0.9 * math.hypot(unsettled, missed):
        return True
    is_worse = misses > missed + 1e-6 and unsettled < 0.1 * largest(step.step)
    return is_trusted and (step.is_newton or not is_worse)


def _ending(
    problem: Problem,
    point: Point,
    jacobian: Vector | None,
    step: Proposal | None,
    obstacle: UnitError | None,
    radius: float,
) -> Ending:
    if point.error <= GOOD_ENOUGH:
        return Ending(Stop.SOLVED, problem, point, jacobian)
    if step is None or not problem.goals:
        return Ending(
            Stop.BLOCKED if obstacle else Stop.STALLED, problem, point, None, None, obstacle
        )
    misses = np.abs(step.misses(point.residual))
    # A user's spec is likelier to be out of reach than a unit's own balance.
    culprit = min(
        step.pinned or step.flat or np.flatnonzero(misses >= 0.3 * misses.max()).tolist(),
        key=lambda index: (problem.goals[index].residual is not None, -misses[index]),
    )
    stop = Stop.PEAK if radius < 0.01 else Stop.STALLED
    stop = (
        Stop.BLOCKED
        if obstacle
        else Stop.AT_BOUND
        if step.pinned
        else Stop.FLAT
        if step.flat
        else stop
    )
    return Ending(stop, problem, point, None, culprit, obstacle)


def _updated(jacobian: Vector, point: Point, moved: Vector, surprise: Vector) -> Vector:
    """The least change to the slopes that explains a step (Broyden), kept sparse (Schubert)."""
    pattern = jacobian != 0
    if np.count_nonzero(pattern) <= len(moved):  # nothing is known of it yet
        pattern[:] = True
    weights = pattern * moved
    lengths = weights.dot(moved) + 1e-6 * moved.dot(moved)
    updated: Vector = (
        jacobian + weights / point.x_size * (surprise * point.f_size / lengths)[:, None]
    )
    return updated


def _norm(vector: Vector) -> float:
    return math.hypot(*vector.tolist()) + 1e-300
