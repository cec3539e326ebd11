"""Noticing a solution that is one of many."""

import numpy as np

from ..boundary import Charge
from ..errors import UnitError
from .problem import Point, Problem, Vector

MANY = "This is one of many solutions"
_SINGULAR = 2e-5  # just above the error of a finite difference, and far below any slow loop


def left_free(problem: Problem, point: Point, cold: bool) -> list[str]:
    """A warning, if tears and varied parameters can move together and still solve.

    That takes a pass for each, so it is tested only where it is suspected.
    """
    columns = [*np.flatnonzero(problem.kinds < 3).tolist(), *range(problem.torn, len(point.x))]
    suspect = cold and _as_filled(problem)
    if not suspect and problem.slopes is not None and len(problem.goals) > 1:
        slopes = problem.slopes[np.ix_(columns, columns)]
        suspect = _null_vector(slopes, point, columns) is not None
    free = _test(problem, point, columns) if suspect else []
    advice = "Give a closed loop a temperature, and let no spec follow from the others."
    return [f"{MANY}, as nothing fixes {' and '.join(free)}. {advice}"] if free else []


def _as_filled(problem: Problem) -> bool:
    """Whether a loop ends in the very state that its Charge began with."""
    state = problem.state
    return any(
        isinstance(unit := state.units[step.unit], Charge)
        and unit.m > 0
        and unit.stream.x not in (0, 1)  # which a condenser or an evaporator would explain
        and abs(state.streams[step.outlets["outlet"]].h - unit.stream.h) < 1e-3
        for step in problem.plan.steps
    )


def _test(problem: Problem, point: Point, columns: list[int]) -> list[str]:
    history = problem.plan.record.history
    passes, slopes = len(history), np.zeros((len(columns), len(columns)))
    try:
        for index, column in enumerate(columns):
            x, step = point.x.copy(), 1e-6 * point.x_size[column]
            x[column] += step
            problem.restore(point)
            slopes[:, index] = (problem.evaluate(x, "derivative").f - point.f)[columns] / step
    except UnitError:
        return []
    finally:
        del history[passes:]  # they are no part of the way to the solution
        problem.restore(point)
    free = _null_vector(slopes, point, columns)
    return [] if free is None else [problem.labels[c] for c in np.array(columns)[abs(free) > 0.01]]


def _null_vector(slopes: Vector, point: Point, columns: list[int]) -> Vector | None:
    if not 0 < len(columns) <= 100:
        return None
    _, values, vectors = np.linalg.svd(slopes * point.x_size[columns] / point.f_size[columns, None])
    return vectors[-1] if values[-1] < _SINGULAR else None
