"""Noticing a solution that is one of many."""

import math

import numpy as np

from ..boundary import Charge
from .coordinates import ENTHALPY, FLOW, PRESSURE
from .iteration import Ending
from .problem import Point, Problem, Vector
from .slopes import differentiate
from .steps import inverted

_SINGULAR = 2e-6  # just above the error of a finite difference, and below any slow loop


def left_free(ending: Ending, cold: bool) -> list[str]:
    """The tears' numbers and varied parameters that can move together and still solve.

    That takes a Jacobian, so it is tested only where it is suspected.
    """
    problem, point = ending.problem, ending.point
    columns = [i for i, (_, name) in enumerate(problem.tears) if name in (FLOW, PRESSURE, ENTHALPY)]
    columns += range(problem.torn, len(point.x))
    suspect = cold and _as_filled(problem)
    if not suspect and ending.jacobian is not None and len(problem.goals) > 1:
        suspect = _null_vector(ending.jacobian, point, columns, 1e-3) is not None
    if not suspect:
        return []
    passes = len(problem.plan.history)
    jacobian = differentiate(problem, point, columns)
    del problem.plan.history[passes:]  # they are no part of the way to the solution
    free = _null_vector(jacobian, point, columns, _SINGULAR)
    wider = columns + problem.fractions  # a target may be reached only through a tear's make-up
    if free is None or _null_vector(jacobian, point, wider[:100], _SINGULAR) is None:
        return []
    return [problem.labels[c] for c in np.array(columns)[abs(free) > 0.01]]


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


def _null_vector(jacobian: Vector, point: Point, columns: list[int], least: float) -> Vector | None:
    if not 0 < len(columns) <= 100:
        return None
    scaled = (jacobian * point.x_size / point.f_size[:, None]).take(columns, 0).take(columns, 1)
    inverse = inverted(scaled)  # a small one rules it out, at a third of the cost
    if inverse is not None and math.hypot(*inverse.ravel().tolist()) * least < 1:
        return None
    _, values, vectors = np.linalg.svd(scaled)
    return vectors[-1] if values[-1] < least else None
