"""Broyden's method, which falls back on damped Newton steps when it stops making progress."""

import numpy as np

from ..errors import UnitError
from .problem import Point, Problem, Vector

_MANY = 60  # above this many numbers, a whole Jacobian costs more passes than it saves at first


def broyden(problem: Problem, point: Point, tolerance: float) -> Point:
    """Iterate from a point until it converges, or return the last one if no step helps.

    For tears alone the Jacobian starts as minus the identity, which makes the first step a direct
    substitution. Varied parameters have no such natural start, so they bring in finite differences.
    """
    jacobian, fresh = problem.jacobian, False
    if point.error <= tolerance:
        return point
    if jacobian is None and not problem.goals:
        jacobian = -np.eye(len(point.x))
    elif jacobian is None:
        fresh = int(np.sum(problem.kinds < 3)) < _MANY
        jacobian = differentiate(problem, point, tears=fresh, species=len(point.x) < _MANY)
    if problem.goals:
        point = problem.resized(point, jacobian)
    record, idle, setbacks = point.merit, 0, 0
    while point.error > tolerance:
        trial = _step(problem, point, jacobian, damped=fresh)
        if trial is not None:
            # The least change to the Jacobian that explains this step, in scaled variables.
            dx, weight = trial.x - point.x, (trial.x - point.x) / trial.x_size**2
            jacobian = jacobian + np.outer(
                trial.f - point.f - jacobian @ dx, weight / (weight @ dx)
            )
            point, fresh = trial, False
            idle = 0 if point.merit < 0.9 * record else idle + 1
            if idle == 0:
                record, setbacks = point.merit, 0
        if trial is None or idle > 4 + len(problem.tears) // 2:
            setbacks += 1
            at_rounding = point.error <= 100 * tolerance  # where new slopes would not help
            if at_rounding or (trial is None and fresh and setbacks > 1) or setbacks > 4:
                break
            jacobian, fresh, idle = differentiate(problem, point, tears=True, species=True), True, 0
            point = problem.resized(point, jacobian)
    problem.jacobian = jacobian
    problem.restore(point)
    return point


def _step(problem: Problem, point: Point, jacobian: Vector, damped: bool) -> Point | None:
    """The next point, shortening the step while it is infeasible or, if `damped`, no better."""
    scaled = jacobian * point.x_size / point.f_size[:, None]
    direction = _solve(scaled, -point.f / point.f_size)
    length = float(np.linalg.norm(direction))
    # A nearly singular Jacobian would throw the enthalpies far out of any medium's range.
    leap = np.abs(direction[: problem.torn][problem.kinds == 2]).max(initial=0.0)
    share = 1.0 if leap <= 5 else 5 / leap
    full = problem.move(point, share * direction * point.x_size) - point.x
    # On an estimated Jacobian a long stride may land on another root, such as a rich flame.
    if not damped and np.any(np.abs(full / point.x_size)[problem.torn :] > 0.5):
        return None
    for attempt in range(12 if damped else 6):
        x = point.x + full * 0.4**attempt
        if not np.any(np.abs(x - point.x) > 1e-30):
            return None
        try:
            trial = problem.evaluate(x, "newton" if damped else "broyden")
        except UnitError:
            continue
        if trial.merit < point.merit * (1.0 if damped else 2.0):
            return trial
        # A slow loop has a small residual far from its solution, so distance counts as well.
        if np.linalg.norm(_solve(scaled, trial.f / point.f_size)) < length * (
            1 - 0.1 * 0.4**attempt
        ):
            return trial
        if not damped:
            return None
    return None


def _solve(matrix: Vector, right: Vector) -> Vector:
    """Solve, taking the shortest answer where a number is free, as a sealed loop's contents are."""
    try:
        answer = np.linalg.solve(matrix, right)
        if np.abs(answer).max() < 1e6 * np.abs(right).max():
            return answer
    except np.linalg.LinAlgError:
        pass
    return np.linalg.lstsq(matrix, right, rcond=1e-10)[0]


def differentiate(problem: Problem, point: Point, *, tears: bool, species: bool) -> Vector:
    """The Jacobian by finite differences, a pass for each column.

    A tear's number that is met already, and that nothing else moves, needs no column of its own.
    """
    n, size = problem.torn, len(point.x)
    jacobian = -np.eye(size)
    allowed = (problem.kinds < (5 if species else 4)) & tears
    moves = np.abs(point.f) > 1e-13 * point.f_size
    queue = [*range(n, size), *np.flatnonzero(moves[:n] & allowed).tolist()]
    for column in queue:
        step = 1e-6 * point.x_size[column]
        if column >= n and point.x[column] + step > problem.high[column - n]:
            step = -step
        for sign in (1, -1):
            x = point.x.copy()
            x[column] += sign * step
            problem.restore(point)
            try:
                change = problem.evaluate(x, "derivative").f - point.f
            except UnitError:
                continue
            jacobian[:, column] = change / (sign * step)
            moved = np.flatnonzero((np.abs(change) > 1e-12 * point.f_size)[:n] & allowed)
            queue += [row for row in moved.tolist() if row not in queue]
            break
    problem.restore(point)
    problem.slopes = jacobian
    return jacobian
