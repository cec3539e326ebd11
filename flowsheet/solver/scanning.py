"""Following a target along its parameter, with all else solved.

Where the target passes its value there is a solution. Where it never does, the scan is the
evidence that it is out of reach.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from ...thermo.continuation import Continued
from ..errors import UnitError
from .goals import Goal
from .iteration import Ending, Stop
from .planning import Plan
from .restarts import moved_by
from .view import Meter

_STRIDES = (0.35, 0.65, 1.0, 1.5)  # powers of three, which add up to a factor of 47


class Sample(NamedTuple):
    value: float  # of the parameter
    miss: float  # as the solver steers by it
    true_miss: float
    ending: Ending
    fault: str | None  # what a unit holds against this state
    is_continued: bool  # its target has no value here


class Scan:
    """`converge` iterates from the present state on the tears and some goals, roughly if asked."""

    def __init__(
        self,
        meter: Meter,
        plan: Plan,
        goal: Goal,
        converge: Callable[[Sequence[Goal], bool], Ending],
    ) -> None:
        self.meter, self.state, self.plan, self.goal = meter, meter.state, plan, goal
        self.converge = converge
        self.samples: list[Sample] = []  # in the order in which they were taken
        self.searched: set[float] = set()  # the values between which no more is sought
        # The sides, -1 and 1, on which it ended early, with the unit's error if one was the cause.
        self.cut: dict[int, UnitError | None] = {}
        self.obstacle: UnitError | None = None  # of the last sample that failed,
        self.missed: Goal | None = None  # and the other goal that it did not meet

    @property
    def span(self) -> tuple[float, float]:
        return min(s.value for s in self.samples), max(s.value for s in self.samples)

    def sample(self, near: Ending | None = None, value: float | None = None) -> Sample | None:
        """Solve for all else, from the present state or that `near`, and at this `value`."""
        state, goal = self.state, self.goal
        try:
            state.restore(near.point.runs if near else {})
            state.vary(goal, state.value(goal) if value is None else value)
            ending = self.converge([other for other in self.plan.goals if other is not goal], True)
            if ending.stop is not Stop.SOLVED:
                self.obstacle, self.missed = ending.obstacle, ending.goal
                return None
            found, wanted = self.meter.measure(goal)
            true = found if goal.residual else self.meter.number(goal, goal.target)
            fault = next(iter(state.faults(self.plan.steps)), None)
        except UnitError as error:
            self.obstacle = error
            return None
        misses, is_continued = (
            (found - wanted, true - wanted),
            Continued in map(type, (true, wanted)),
        )
        self.samples.append(Sample(state.value(goal), *misses, ending, fault, is_continued))
        return self.samples[-1]

    def roots(self, closest: Ending) -> Iterator[Ending]:
        """Sample the `closest` state so far, and ever further to both sides of the first sample."""
        self.sample(closest)
        if not self.samples:
            return
        centre = self.samples[0]
        ends = {-1: [centre], 1: [centre]}
        for stride in _STRIDES:
            # The side on which the target has come nearer goes first.
            for side in sorted(ends.keys() - self.cut, key=lambda s: (abs(ends[s][-1].miss), s)):
                last = ends[side][-1]
                value = moved_by(self.meter, self.goal, side * stride, last.value)
                if value == last.value:
                    continue
                if sample := self.sample(last.ending, value):
                    ends[side].append(sample)
                    if sample.fault and last.fault and not centre.fault:
                        self.cut[side] = UnitError(sample.fault)
                else:
                    self.cut[side] = self.obstacle
                    if last is centre or abs(last.miss) <= abs(ends[side][-2].miss):
                        self.sample(last.ending, 0.6 * last.value + 0.4 * value)
                for a, b in pairwise(sorted(self.samples, key=_value)):
                    yield from self._between(a, b)

    def _between(self, a: Sample, b: Sample) -> Iterator[Ending]:
        """Solve the whole block between neighbours that miss on opposite sides."""
        if a.miss * b.miss > 0 or (a.fault and b.fault) or {a.value, b.value} <= self.searched:
            return
        self.searched |= {a.value, b.value}
        goal, bounds = self.goal, (self.goal.low, self.goal.high)
        for _ in range(4):
            share = min(max(a.miss / (a.miss - b.miss or 1.0), 0.25), 0.75)
            near, value = a if share < 0.5 else b, a.value + share * (b.value - a.value)
            if not (middle := self.sample(near.ending, value)):
                return
            self.searched.add(value)
            a, b = (a, middle) if a.miss * middle.miss <= 0 else (middle, b)
            if a.fault and b.fault:
                return
            goal.low, goal.high, ending = a.value, b.value, None
            with suppress(UnitError):
                ending = self.converge(self.plan.goals, False)
            goal.low, goal.high = bounds
            if ending and ending.stop is Stop.SOLVED:
                yield ending
                return

    def verdict(self) -> Ending | None:
        """The closest of the states that the plant could be in, and why it comes no closer."""
        sound = [sample for sample in self.samples if not sample.fault]
        if not (real := [s for s in sound if not s.is_continued] or sound or self.samples[:1]):
            return None
        least = min(abs(sample.miss) for sample in real)
        best = next(s for s in real if abs(s.miss) <= 1.0001 * least)  # the nearest to the start
        is_crossed = any(sample.miss * best.miss <= 0 for sample in sound)
        # States that are all unsound may lie on another branch than the plant's.
        stop, obstacle = self._limit(best) if sound and not is_crossed else (Stop.STALLED, None)
        return best.ending._replace(stop=stop, jacobian=None, goal=self.goal, obstacle=obstacle)

    def _limit(self, best: Sample) -> tuple[Stop, UnitError | None]:
        samples, goal = sorted(self.samples, key=_value), self.goal
        if len(samples) < 3 or not best.miss:
            return Stop.STALLED, None
        for side, obstacle in self.cut.items():
            last, before = samples[::-side][:2]
            if not (obstacle or last.fault or abs(last.miss) > 1.02 * abs(before.miss)):
                return Stop.STALLED, None  # what lies beyond is not known
        if all(math.isclose(sample.miss, best.miss, rel_tol=1e-3) for sample in samples):
            return Stop.FLAT, None
        stop, place = Stop.PEAK, samples.index(best)
        for side, bound in (-1, goal.low), (1, goal.high):
            beyond, behind = samples[place::side][1:], samples[place::-side][1:]
            if nearer := [s for s in beyond if s.fault and s.true_miss / best.true_miss < 0.999]:
                return Stop.BLOCKED, UnitError(nearer[0].fault)
            if beyond:
                stop = Stop.PLATEAU if beyond[0].miss / best.miss < 1.02 else stop
            elif math.isclose(best.value, bound, abs_tol=1e-6):
                return Stop.AT_BOUND, None
            elif obstacle := self.cut.get(side):
                return Stop.BLOCKED, obstacle
            elif side in self.cut or _is_nearing(best, *behind[:2]):
                return Stop.STALLED, None
            else:
                stop = Stop.PLATEAU
        return stop, None


def _is_nearing(last: Sample, before: Sample, first: Sample) -> bool:
    """Whether the target gained much in the last step, or more than in the one before."""
    gain, earlier = (before.miss - last.miss) / last.miss, (first.miss - before.miss) / last.miss
    return gain > min(0.2, max(earlier, 1e-3))


def _value(sample: Sample) -> float:
    return sample.value
