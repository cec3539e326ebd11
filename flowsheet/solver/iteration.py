"""Newton's method in a trust region, with Broyden's updates between measured Jacobians."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..errors import UnitError
from .goals import Goal
from .patience import TOLERANCE, Manner, Progress
from .problem import Point, Problem, Vector
from .slopes import differentiate
from .steps import Proposal, inverted, largest, newton, propose

GOOD_ENOUGH = 1e-7  # where rounding stops all progress; the audit still has the last word
_CLOSE = 0.3  # a step within which the loops are unlikely to leave their root
_SHORT = 0.15  # of a step or a residual


class Stop(Enum):
    """Why an iteration ended."""

    SOLVED = auto()
    AT_BOUND = auto()  # a parameter would have to leave its range
    FLAT = auto()  # no parameter moves a target
    PLATEAU = auto()  # none moves it here, but one does elsewhere
    PEAK = auto()  # a target turns back before it is reached
    BLOCKED = auto()  # a unit cannot run any further along
    STALLED = auto()
    OUT_OF_PASSES = auto()


class Ending(NamedTuple):
    stop: Stop
    problem: Problem
    point: Point
    jacobian: Vector | None = None
    goal: Goal | None = None  # the one that was not met
    obstacle: UnitError | None = None
    suspect: Goal | None = None  # the spec at a bound, or else the furthest off along the way


Evaluate = Callable[[Vector, str], Point]


class Iteration:
    """Steps from a point until it converges or no step helps.

    The radius of the trust region grows while passes bear out the linear model, and shrinks when
    they do not. With `any_root` it may end in a state that the plant would drift away from.
    """

    def __init__(
        self, problem: Problem, evaluate: Evaluate, point: Point, manner: Manner, any_root: bool
    ) -> None:
        self.problem, self.evaluate, self.any_root = problem, evaluate, any_root
        self.point, (self.patience, self.tolerance, self.radius) = point, manner
        self.previous = point  # the last at which every target had a slope
        self.jacobian: Vector | None = None
        self.measured = False  # whether the Jacobian is that of this very point
        self.doubt = 1.0  # how far the model's error would move the last step, as a share of it
        self.refused = math.inf  # the least doubt for which a step was refused
        self.obstacle: UnitError | None = None
        self.settling = bool(problem.shares)
        self.missed = np.zeros(len(problem.goals))  # summed over the steps that fell short

    def run(self, jacobian: Vector | None) -> Ending:
        problem, self.jacobian = self.problem, jacobian
        if not problem.goals:
            if self.point.error <= TOLERANCE:
                return Ending(Stop.SOLVED, problem, self.point, jacobian)
            if jacobian is None:  # most loops are weak, and plain passes will do
                self.jacobian = -np.eye(problem.torn)
        progress = Progress(self.patience, problem.torn)
        while True:
            start, (slopes, step) = self.point, self._propose()
            if self.measured and not step.is_newton:
                self.missed += np.abs(step.misses(start.residual))
            measured, over = self.measured, self._take(slopes, step)
            if self.point.x is not start.x:
                over = over or (step.is_newton and self._close_in())
                over |= progress.is_lost(start, self.point, measured)
            smallest = 1e-3 if self.point.error > 0.01 else 1e-5
            if over or self.radius <= smallest:
                return self._ending(step)

    def _propose(self) -> tuple[Vector, Proposal]:
        problem = self.problem
        if self.jacobian is None:
            self.jacobian, self.measured = differentiate(problem, self.point), True
        if problem.goals and (self.measured or not any(problem.reach)):
            self.point = problem.resized(self.point, self.jacobian)
        slopes = self.jacobian * self.point.x_size / self.point.f_size[:, None]
        model = problem, self.point, slopes, self.radius
        step = newton(*model) or propose(*model, self.any_root)
        # Until the loops have first settled, a long step of a split may pass a turning point.
        self.settling = (
            self.settling
            and largest(self.point.residual[: problem.torn]) > _SHORT
            and largest(step.step[problem.shares]) > 2 * _SHORT
        )
        return slopes, propose(*model, self.any_root, _SHORT) if self.settling else step

    def _take(self, slopes: Vector, step: Proposal) -> bool:
        """Try a step, and learn from it. Returns whether the iteration is over."""
        problem, point, previous, n = self.problem, self.point, self.previous, self.problem.torn
        if step.flat and any(previous.f[n + i] * point.f[n + i] < 0 for i in step.flat):
            # The steps have leapt over a target and onto a plateau, so the way lies back.
            with suppress(UnitError):
                self.point = self.evaluate(point.x + 0.25 * (previous.x - point.x), "newton")
                self.jacobian = None
                return False
            return True
        if self.measured and not step.flat:
            self.previous = point
        x = problem.bounded(point, step.step * point.x_size)
        moved = (x - point.x) / point.x_size
        length = largest(moved)
        # A slow loop has a small residual far from its solution, so the step must be short too.
        if point.error <= self.tolerance and length <= 100 * self.tolerance:
            return True
        is_nothing = length < 1e-3 * TOLERANCE
        is_stride = problem.goals and not step.is_newton and (self.doubt > 0.03 or step.pinned)
        if not self.measured and (is_nothing or is_stride):
            self.jacobian = None  # a stride on estimated slopes may land on another root
            return False
        if is_nothing or ((step.flat or step.pinned) and length < min(0.02, 0.1 * point.error)):
            return True
        try:
            trial, self.obstacle = self.evaluate(x, "newton" if self.measured else "broyden"), None
        except UnitError as error:
            problem.state.restore(point.runs)
            self._shrink(length)
            self.obstacle = error
            return False
        return self._judge(trial, slopes, step, moved, length)

    def _judge(
        self, trial: Point, slopes: Vector, step: Proposal, moved: Vector, length: float
    ) -> bool:
        point, n = self.point, self.problem.torn
        after = trial.f / point.f_size
        surprise = after - point.residual - slopes.dot(moved)
        shift = step.respond(surprise)
        doubt = _norm(shift) / _norm(moved)
        if length > 0.1:  # a long step of the tears must not hide an error in the parameters'
            doubt = max(doubt, _norm(shift[n:]) / max(_norm(moved[n:]), self.radius))
        self.doubt, trusted = doubt, doubt < 1 or (self.measured and length < 0.02)
        accepted = (trusted and step.is_newton) or _is_better(step, point, after, n, trusted)
        # On a curve the doubt falls with the step. If it does not, there is a kink ahead, such as
        # where boiling starts. Shorter steps would only creep up to it, so it is crossed.
        is_kink = self.measured and length < 1 and doubt > max(2, 0.7 * self.refused)
        if is_kink:
            accepted, self.refused = True, math.inf
        elif self.measured and (not accepted or (doubt > 1 and length > 1e-4)):
            self._shrink(length, 0.4)
            self.refused = min(self.refused, doubt) if not accepted else self.refused
        elif doubt < 0.5 and not step.is_newton:
            self.radius = min((4 if doubt < 0.03 else 2) * self.radius, 2.0)
        if not accepted:
            self.jacobian = self.jacobian if self.measured else None
            self.problem.state.restore(point.runs)
            return point.error <= GOOD_ENOUGH  # at rounding, where new slopes would not help
        if trial.error > TOLERANCE and self.jacobian is not None:
            self.jacobian = _updated(self.jacobian, point, moved, surprise) if doubt < 0.5 else None
        self.point, self.measured = trial, False
        if (
            trial.error <= self.tolerance
            and step.is_newton
            and length * doubt <= 10 * self.tolerance
        ):
            return True
        return trial.error <= GOOD_ENOUGH and doubt > 0.9

    def _close_in(self) -> bool:
        """Short steps that keep shrinking need no trust region, and no new inverse.

        Broyden's update is applied to the inverse itself (Sherman and Morrison). Returns whether
        the steps converged. If not, the careful ones go on from the last that went well.
        """
        problem, point = self.problem, self.point
        if self.jacobian is None or problem.fractions:  # a dense update would disturb the traces
            return False
        x_size, f_size, limit = point.x_size, point.f_size, min(_CLOSE, self.radius)
        inverse, doubt = inverted(self.jacobian * x_size / f_size[:, None]), 0.0
        if inverse is None or largest(step := -inverse.dot(point.residual)) > limit:
            return False
        with suppress(UnitError):
            while doubt < 0.5 and 0 < largest(step) <= limit:
                trial = self.evaluate(problem.bounded(point, step * x_size), "broyden")
                shift = inverse.dot(trial.f / f_size)
                if (doubt := (left := _norm(shift)) / _norm(step)) >= 1:
                    break
                point = self.point = trial
                if trial.error <= self.tolerance and left <= 10 * self.tolerance:
                    if (slopes := inverted(inverse)) is not None:  # for a warm start
                        self.jacobian = slopes / x_size * f_size[:, None]
                    return True
                back = step / step.dot(step + shift)
                inverse = inverse - shift[:, None] * back.dot(inverse)
                step = shift * -back.dot(step)
        problem.state.restore(point.runs)
        if point.error <= GOOD_ENOUGH and doubt > 0.9:
            return True
        self.jacobian = None
        return False

    def _shrink(self, length: float, share: float = 0.3) -> None:
        self.radius = share * min(self.radius, length)

    def _ending(self, step: Proposal) -> Ending:
        problem, point = self.problem, self.point
        problem.state.restore(point.runs)
        if point.error <= max(GOOD_ENOUGH, self.tolerance):
            return Ending(Stop.SOLVED, problem, point, self.jacobian)
        signs = {
            Stop.BLOCKED: self.obstacle,
            Stop.AT_BOUND: step.pinned,
            Stop.FLAT: step.flat,
            Stop.PEAK: problem.goals and self.radius < 0.01,
        }
        stop = next(filter(signs.get, signs), Stop.STALLED)
        if not problem.goals:
            return Ending(stop, problem, point, None, None, self.obstacle)
        misses = np.abs(step.misses(point.residual))

        def furthest(indices: Iterable[int], misses: Vector) -> int:
            """A user's spec is likelier to be out of reach than a unit's own balance."""
            return max(indices, key=lambda i: (problem.goals[i].residual is None, misses[i]))

        large = np.flatnonzero(misses >= 0.3 * misses.max()).tolist()
        culprit = furthest(step.pinned or step.flat or large, misses)
        column, missed = problem.torn + culprit, self.missed + misses
        pinned = [index for index in step.pinned if problem.goals[index].residual is None]
        suspect = furthest(pinned or np.flatnonzero(missed >= 0.1 * missed.max()).tolist(), missed)
        if stop is Stop.STALLED and abs(point.x[column]) > 1e4 * abs(problem.start[column]) > 0:
            stop = Stop.PLATEAU  # the target only nears a limit
        goals = problem.goals
        return Ending(stop, problem, point, None, goals[culprit], self.obstacle, goals[suspect])


def _is_better(step: Proposal, point: Point, after: Vector, torn: int, trusted: bool) -> bool:
    """Whether the residuals fell, or a trusted step at least did not lead away from the goals."""
    missed, misses = _norm(step.misses(point.residual)), _norm(step.misses(after))
    unsettled = _norm(point.residual[:torn])
    if math.hypot(_norm(after[:torn]), misses) < 0.9 * math.hypot(unsettled, missed):
        return True
    return trusted and (misses <= missed + 1e-6 or unsettled >= 0.1 * largest(step.step))


def _updated(jacobian: Vector, point: Point, moved: Vector, surprise: Vector) -> Vector:
    """The least change to the slopes that explains a step (Broyden), kept sparse (Schubert)."""
    pattern = jacobian != 0
    if np.count_nonzero(pattern) <= len(moved):  # nothing is known of it yet
        pattern[:] = True
    lengths = pattern.dot(squares := moved * moved) + 1e-6 * sum(squares.tolist())
    rows = surprise * point.f_size / lengths
    updated: Vector = jacobian + pattern * (rows[:, None] * (moved / point.x_size))
    return updated


def _norm(vector: Vector) -> float:
    return math.hypot(*vector.tolist()) + 1e-300
