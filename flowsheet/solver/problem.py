"""A block's tears and goals as one system of equations, f(x) = 0."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...thermo import Fluid, Stream
from ...thermo.errors import StateError
from ..errors import UnitError
from ..records import Pass
from .goals import Goal
from .planning import Plan, Step
from .state import Run, State

Vector: TypeAlias = NDArray[np.floating[Any]]

_ENTHALPY = 3e5  # J/kg: the size against which a change of enthalpy is measured
_TRACE = 1e-10  # mass fractions down to this converge relative to their own size


class OutOfPasses(Exception):
    """The block has used the passes allowed to it."""


class NewMatter(Exception):
    """A tear came back with a species or a medium that x has no place for."""


class Point(NamedTuple):
    """One pass: x is the tears' guesses, then the varied parameters.

    For a tear, f is what came back less the guess, and for a goal the target's miss.
    """

    x: Vector
    f: Vector
    x_size: Vector
    f_size: Vector
    error: float  # the largest residual, relative to its size: the test of convergence
    merit: float  # the norm that steps should lower
    worst: int
    runs: dict[Step, Run]


class Tear:
    """One torn stream as numbers: flow, pressure, enthalpy, elevation and mass fractions."""

    def __init__(self, key: str, guess: Stream, returned: Stream) -> None:
        self.key, self.last = key, returned
        mixed = not isinstance(returned.medium, Fluid)
        both = {*guess.medium.mass_fractions, *returned.medium.mass_fractions}
        self.species = sorted(both) if mixed and len(both) > 1 else []
        self._names = set(self.species or returned.medium.mass_fractions)
        self.labels = [f"{key}.{name}" for name in ("m", "P", "h", "z")]
        self.labels += [f"{key}.mass_fractions.{name}" for name in self.species]

    def numbers(self, stream: Stream) -> list[float]:
        fractions = stream.medium.mass_fractions
        if stream.medium is not self.last.medium and (
            type(stream.medium) is not type(self.last.medium)
            or any(y > 1e-13 and name not in self._names for name, y in fractions.items())
        ):
            raise NewMatter
        return [
            stream.m,
            stream.P,
            stream.h,
            stream.z,
            *[fractions.get(n, 0.0) for n in self.species],
        ]

    def stream(self, numbers: list[float]) -> Stream:
        m, P, h, z, *fractions = numbers
        last = self.last
        try:
            if fractions == [last.medium.mass_fractions.get(name, 0.0) for name in self.species]:
                return last.at(m=m, P=P, h=h, z=z)
            medium = last.medium.with_fractions(dict(zip(self.species, fractions, strict=True)))
            return medium.stream(m=m, P=P, h=h, z=z)
        except StateError as error:
            raise UnitError(f"The loop through {self.key} runs away: {error}") from None


class Problem:
    """`evaluate(x)` is one pass through the block."""

    def __init__(
        self,
        state: State,
        plan: Plan,
        goals: Sequence[Goal],
        guesses: dict[str, Stream],
        limit: int,
    ) -> None:
        self.state, self.plan, self.goals, self.limit = state, plan, goals, limit
        self.tears = [Tear(key, guesses[key], state.streams[key]) for key in plan.tears]
        self.labels = [label for tear in self.tears for label in tear.labels]
        self.torn = len(self.labels)  # where the goals start in x
        self.kinds = np.array([min(i, 4) for t in self.tears for i in range(len(t.labels))], int)
        self.labels += [goal.path for goal in goals]
        self.low = np.array([goal.low for goal in goals])
        self.high = np.array([goal.high for goal in goals])
        values = [state.value(goal) for goal in goals]
        self._least = [1e-3 * (abs(v) or g.typical) for v, g in zip(values, goals, strict=True)]
        self._typical = [0.0 if v else g.typical for v, g in zip(values, goals, strict=True)]
        # How much each target moves with x, which gives a size to one that should be zero.
        self.reach = [0.0] * len(goals)
        self.best: Point | None = None
        self.obstacle: UnitError | None = None  # the last one that shortened a step
        self.jacobian: Vector | None = None
        self.slopes: Vector | None = None  # the last Jacobian that was measured, not estimated
        self.start = np.array(
            [n for tear in self.tears for n in tear.numbers(state.streams[tear.key])] + values
        )

    def evaluate(self, x: Vector, method: str) -> Point:
        state, history = self.state, self.plan.record.history
        if len(history) >= self.limit:
            raise OutOfPasses
        numbers, guesses, at = x.tolist(), {}, 0
        try:
            for tear in self.tears:
                guesses[tear.key] = tear.stream(numbers[at : at + len(tear.labels)])
                at += len(tear.labels)
            for goal, value in zip(self.goals, numbers[at:], strict=True):
                state.vary(goal, value)
            for step in self.plan.steps:
                state.run(step, guesses)
            point = self._point(x)
        except UnitError as error:
            self.obstacle = error
            history.append(Pass(history[-1].residual if history else 1.0, "", "infeasible"))
            raise
        history.append(Pass(point.error, self.describe(point.worst), method))
        return point

    def _point(self, x: Vector) -> Point:
        """Read the residuals off the plant, which has just been run at x."""
        numbers = x.tolist()
        returned: list[float] = []
        sizes: list[float] = []
        strict: list[float] = []
        largest = max([self.state.streams[tear.key].m for tear in self.tears], default=0.0)
        for tear in self.tears:
            stream, at = self.state.streams[tear.key], len(returned)
            back = tear.numbers(stream)
            tear.last = stream
            flow = max(back[0], numbers[at], 1e-6 * largest, 1e-12)
            state_sizes = [flow, max(back[1], numbers[at + 1]), _ENTHALPY, 10.0]
            shares = [max(pair) for pair in zip(back[4:], numbers[at + 4 :], strict=False)]
            # Traces must converge, but should not steer the steps of the main flows.
            sizes += state_sizes + [min(1.0, 100 * max(y, 1e-4)) for y in shares]
            strict += state_sizes + [min(1.0, 100 * max(y, _TRACE)) for y in shares]
            returned += back
        f = [back - guess for back, guess in zip(returned, numbers, strict=False)]
        x_sizes = list(sizes)
        for index, goal in enumerate(self.goals):
            found, wanted = self.state.measure(goal)
            size = 1.0 if goal.residual else self._target_size(index, found, wanted)
            f.append(found - wanted)
            sizes.append(size)
            strict.append(size)
            least = max(self._least[index], self._typical[index])
            x_sizes.append(max(abs(numbers[self.torn + index]), least))
        errors = [abs(miss) / size for miss, size in zip(f, strict, strict=True)]
        error = max(errors, default=0.0)
        merit = sum((miss / size) ** 2 for miss, size in zip(f, sizes, strict=True)) ** 0.5
        runs = {step: self.state.runs[step] for step in self.plan.steps}
        worst = errors.index(error) if errors else 0
        point = Point(x, np.array(f), np.array(x_sizes), np.array(sizes), error, merit, worst, runs)
        if self.best is None or merit < self.best.merit:
            self.best = point
        return point

    def _target_size(self, index: int, found: float, wanted: float) -> float:
        if wanted:
            return max(abs(wanted), 1e-4 * self.reach[index])
        return self.reach[index] or max(abs(found), 1e-300)

    def resized(self, point: Point, jacobian: Vector) -> Point:
        """The same point, with its targets measured against their reach."""
        self.reach = (np.abs(jacobian[self.torn :]) @ point.x_size).tolist()
        self.restore(point)
        self.best = None
        return self._point(point.x)

    def distance(self, point: Point) -> float:
        """The merit, but for targets of zero, which have no size until the slopes are known."""
        relative = point.f / point.f_size
        for index, goal in enumerate(self.goals, self.torn):
            if goal.residual is None and goal.value == 0:
                relative[index] = 0.0
        return float(np.linalg.norm(relative))

    def misses(self) -> dict[Goal, float]:
        """How far each goal was off in the best pass."""
        if self.best is None:
            return {}
        relative = np.abs(self.best.f / self.best.f_size)[self.torn :]
        return dict(zip(self.goals, relative.tolist(), strict=True))

    def restore(self, point: Point) -> None:
        """Put the plant back as it stood after that pass."""
        self.state.restore(point.runs)
        for tear in self.tears:
            tear.last = self.state.streams[tear.key]

    def move(self, point: Point, step: Vector) -> Vector:
        """Take a step, shortened so that it goes at most 90 % of the way to any bound."""
        n, x = self.torn, point.x
        if self.goals:
            wish = step[n:]
            room = np.where(wish > 0, self.high - x[n:], x[n:] - self.low)
            free = room > 1e-4 * point.x_size[n:]  # closer than this, a parameter may touch it
            step = step / float((np.abs(wish[free]) / (0.9 * room[free])).max(initial=1.0))
        new = x + step
        new[n:] = np.clip(new[n:], self.low, self.high)
        # Flows and pressures stay positive, unless the loop itself returns nothing.
        floor = np.where(self.kinds < 2, 0.1 * np.minimum(x[:n], x[:n] + point.f[:n]), -np.inf)
        new[:n] = np.maximum(new[:n], np.where(self.kinds == 4, 0.0, floor))
        dry = (self.kinds == 0) & (x[:n] + point.f[:n] == 0) & (new[:n] < 1e-6 * x[:n])
        new[:n][dry] = 0.0
        return new

    def describe(self, index: int) -> str:
        if index < self.torn:
            return self.labels[index]
        return self.goals[index - self.torn].label if self.goals else ""
