"""A block as a system of equations f(x) = 0, in which each evaluation is one pass."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from operator import sub, truediv
from typing import Any, TypeAlias

import numpy as np

from ...thermo import Stream
from ...thermo.errors import InputError
from ..boundary import Charge
from ..errors import UnitError
from ..records import Pass
from .coordinates import SIZES, STATE, shifted, species_of
from .goals import Goal
from .planning import Plan, Step
from .state import Runs
from .view import Meter
from .watching import note

Vector: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]

_TRACE = 1e-7  # a mass fraction converges relative to its own size, down to this


class OutOfPasses(Exception):
    pass


class NewMatter(Exception):
    """A tear came back with a species or a medium that the problem has no place for."""


@dataclass(eq=False, slots=True)
class Point:
    """One pass: x is the tears' guesses, then the varied parameters.

    For a tear, f is what came back less the guess, and for a goal the target's miss.
    """

    x: Vector
    f: Vector
    x_size: Vector  # of a change that counts as large
    f_size: Vector
    residual: Vector  # f over its size
    error: float  # the largest residual, relative to its size: the test of convergence
    worst: int
    runs: Runs
    reads: list[set[Step]]  # by each goal


class Problem:
    """The tears of a block and some of its goals. Pressures stand in x as their logarithms."""

    def __init__(
        self,
        meter: Meter,
        plan: Plan,
        goals: Sequence[Goal],
        seen: dict[str, list[Stream]],
        limit: int,
    ) -> None:
        self.meter, self.state, self.plan = meter, meter.state, plan
        self.goals, self.seen, self.limit = goals, seen, limit
        streams, units, network = self.state.streams, self.state.units, self.state.network
        self.species = {key: species_of(*seen[key], streams[key]) for key in plan.tears}
        self._media = {key: streams[key].medium for key in plan.tears}
        self.tears: list[tuple[str, str]] = []
        self._places: dict[str, tuple[int, tuple[str, ...]]] = {}  # of each tear's numbers in x
        self.flows: list[int] = []
        self.fractions: list[int] = []
        self._sizes: list[float] = []
        for key, species in self.species.items():
            start, names = self._places[key] = len(self.tears), (*STATE, *species)
            self.tears += [(key, name) for name in names]
            self.flows.append(start)
            self.fractions += range(start + len(STATE), len(self.tears))
            self._sizes += [SIZES.get(name, 1.0) for name in names]
        self.torn = len(self.tears)  # where the goals start in x
        self.labels = [
            f"{key}.{name}" if name in STATE else f"{key}.mass_fractions.{name}"
            for key, name in self.tears
        ] + [goal.path for goal in goals]
        given = [
            name for name in units if not network.inlets[name] or isinstance(units[name], Charge)
        ]
        keys = [key for unit in given for key in network.outlets[unit].values() if key in streams]
        # A flow that only piles up has a small relative residual, so its size is capped.
        self.swollen = 1e4 * max([streams[key].m for key in keys], default=0.0) or math.inf
        self._declared = [units[goal.unit].declared[goal.parameter] for goal in goals]
        self.is_log = [each.unit == "Pa" and each.above == 0 for each in self._declared]
        self.shares = [  # the fractions that specs vary
            self.torn + i
            for i, goal in enumerate(goals)
            if not goal.residual and self._declared[i].bounds == (0, 1)
        ]
        self._bounds = [
            (self.torn + i, self._scaled(i, goal.low), self._scaled(i, goal.high))
            for i, goal in enumerate(goals)
        ]
        values = [self.state.value(goal) for goal in goals]
        self._least = [1e-3 * abs(v) or goal.typical for v, goal in zip(values, goals, strict=True)]
        # How much each target moves with x, which gives a size to one that should be zero.
        self.reach = [0.0] * len(goals)
        returned = [number for key in plan.tears for number in self._numbers(key)]
        self.start = np.array(returned + [self._scaled(i, v) for i, v in enumerate(values)])
        self.last: Point | None = None

    def _scaled(self, index: int, value: float) -> float:
        return math.log(value) if self.is_log[index] else value

    def _numbers(self, key: str) -> list[float]:
        stream, species = self.state.streams[key], self.species[key]
        numbers = [stream.m, math.log(stream.P), stream.h, stream.z]
        if stream.medium is self._media[key] and not species:
            return numbers
        fractions = stream.medium.mass_fractions
        known = species or fractions if len(fractions) == 1 or not species_of(stream) else species
        if type(stream.medium) is not type(self._media[key]) or any(
            y > 1e-13 and name not in known for name, y in fractions.items()
        ):
            raise NewMatter
        return numbers + [fractions.get(name, 0.0) for name in species]

    def evaluate(self, x: Vector, method: str) -> Point:
        state, history = self.state, self.plan.history
        if len(history) >= self.limit:
            raise OutOfPasses
        numbers, before = x.tolist(), state.snapshot(self.plan) if self.fractions else None
        try:
            guesses = self._guesses(numbers)
            for index, goal in enumerate(self.goals):
                value = numbers[self.torn + index]
                if self.is_log[index]:
                    now = state.value(goal)
                    value = now if value == math.log(now) else math.exp(value)
                state.vary(goal, goal.within(value))
            state.run(self.plan.steps, guesses)
            point = self.last = self.read(x)
        except NewMatter:
            for key, seen in self.seen.items():
                seen.append(state.streams[key])
            # Only more species: go back, so that this step is judged like any other.
            if before and all(
                type(s[-1].medium) is type(self._media[k]) for k, s in self.seen.items()
            ):
                state.restore(before)
            history.append(Pass(history[-1].residual, "", "first"))
            raise
        except UnitError:
            history.append(Pass(history[-1].residual if history else 1.0, "", "infeasible"))
            raise
        note(state, self.plan, Pass(point.error, self.describe(point.worst), method))
        return point

    def _guesses(self, numbers: list[float]) -> dict[str, Stream]:
        guesses, streams = {}, self.state.streams
        for key, (start, names) in self._places.items():
            moves = {}
            for index, old in enumerate(self._numbers(key)):
                if numbers[start + index] != old:
                    moves[names[index]] = numbers[start + index] - old
            try:
                guesses[key] = shifted(streams[key], moves) if moves else streams[key]
            except (InputError, OverflowError) as error:
                raise UnitError(f"The loop through {key} runs away: {error}") from None
        return guesses

    def read(self, x: Vector) -> Point:
        """The residuals of the plant, which has just been run at x.

        Each has a size for the steps, and a stricter one for the test of convergence.
        """
        numbers, returned, largest = x.tolist(), [], 0.0
        for key in self.species:
            returned += self._numbers(key)
            if (m := self.state.streams[key].m) > largest:
                largest = m
        f, sizes, strict = list(map(sub, returned, numbers)), self._sizes[:], self._sizes[:]
        for i in self.flows:
            flow = returned[i] if returned[i] > numbers[i] else numbers[i]
            sizes[i] = strict[i] = flow
            if not 1e-3 * largest + 1e-12 < flow < self.swollen:
                sizes[i] = max(flow, 1e-3 * largest, 1e-12)
                strict[i] = min(max(flow, 1e-6 * largest, 1e-12), self.swollen)
        for i in self.fractions:  # traces must converge, but should not steer the main flows' steps
            sizes[i] = min(1.0, 100 * max(returned[i], numbers[i], 1e-4))
            strict[i] = min(1.0, 100 * max(returned[i], numbers[i], _TRACE))
        x_sizes, reads = sizes[:], []
        for index, goal in enumerate(self.goals):
            found, wanted = self.meter.measure(goal)
            size = tight = 1.0
            if not goal.residual:
                reach = self.reach[index]
                size = max(abs(wanted), 1e-2 * reach) or abs(found) or 1e-300
                tight = min(0.3 * reach, 10 * size) if 0.3 * reach > size else size
            f.append(found - wanted)
            sizes.append(size)
            strict.append(tight)
            x_sizes.append(self._size(index, numbers[self.torn + index]))
            reads.append(self.meter.steps_read.copy())
        errors = list(map(truediv, map(abs, f), strict)) or [0.0]
        error, runs = max(errors), self.state.snapshot(self.plan)
        misses, x_size, f_size = np.array(f), np.array(x_sizes), np.array(sizes)
        return Point(
            x, misses, x_size, f_size, misses / f_size, error, errors.index(error), runs, reads
        )

    def resized(self, point: Point, jacobian: Vector) -> Point:
        """The point with each target sized by how much it moves, as one may be zero."""
        self.reach = np.abs(jacobian[self.torn :]).dot(point.x_size).tolist()
        sizes = zip(self.goals, self.reach, point.f_size[self.torn :].tolist(), strict=True)
        if all(
            goal.residual or (goal.value and 1e-2 * reach < size) for goal, reach, size in sizes
        ):
            return point
        return self.read(point.x)

    def _size(self, index: int, value: float) -> float:
        """A large change of a varied parameter."""
        declared = self._declared[index]
        if self.is_log[index]:
            return 1.0
        if (residual := self.goals[index].residual) and declared.unit == "kg/s":
            # A flow that a unit finds may start at 1 kg/s in a plant of thousands.
            outlets = self.state.runs[self.state.step_of_unit[residual[0]]].outlets.values()
            return max(value, self._least[index], *(stream.m for stream in outlets))
        if declared.unit == "K":
            return 0.25 * abs(value) or 100.0
        if declared.bounds == (0, 1):
            return max(1.4 * value * (1 - value), 0.1)  # which moves its odds about fourfold
        return max(abs(value), self._least[index], 10.0 * (declared.unit == "delta_K"))

    def describe(self, index: int) -> str:
        if index < self.torn:
            return self.labels[index]
        return self.goals[index - self.torn].label if self.goals else ""

    def room(self, point: Point) -> tuple[list[float], list[float]]:
        """How far down and up each parameter may step.

        A bound is approached in steps, as at no flow, say, nothing responds any more.
        """
        down, up, x, sizes = [], [], point.x.tolist(), point.x_size.tolist()
        for i, low, high in self._bounds:
            fall, rise = (low - x[i]) / sizes[i], (high - x[i]) / sizes[i]
            down.append(0.7 * fall if fall < -0.02 else fall)
            up.append(0.7 * rise if rise > 0.02 else rise)
        return down, up

    def bounded(self, point: Point, step: Vector) -> Vector:
        """x after a step. Flows stay above zero, unless the loop itself returns nothing."""
        x, f, new = point.x.tolist(), point.f.tolist(), (point.x + step).tolist()
        for i in self.flows:
            back = x[i] + f[i]
            is_dry = back == 0 and new[i] < 1e-6 * x[i]
            less, more = (back, x[i]) if back < x[i] else (x[i], back)
            if is_dry or new[i] < 0.1 * less:
                new[i] = 0.0 if is_dry else 0.1 * less
            elif new[i] > more:  # the heat that moves h is spread over more flow
                h = x[i + 2] + f[i + 2]
                new[i + 2] = h + (new[i + 2] - h) * more / new[i]
        for i in self.fractions:
            new[i] = max(new[i], 0.0)
        for i, low, high in self._bounds:
            # What rounding leaves of a step to the bound would be a flow, say, where none is.
            near = 1e-9 * abs(x[i] - new[i])
            new[i] = low if new[i] < low + near else high if new[i] > high - near else new[i]
        return np.array(new)
