"""Following a target along its parameter, with all else solved.

Where the target passes its value there is a solution. Where it never does, the samples are the
evidence that it is out of reach.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from ...thermo.continuation import Continued
from ..boundary import Charge
from ..errors import UnitError
from ..paths import OfUnit
from .goals import Goal
from .iteration import Ending, Stop
from .patience import CAREFUL, NEARBY, ROUGH, Manner
from .planning import Plan
from .restarts import moved_by
from .samples import Sample, Samples, Wall, is_nearing
from .steps import largest
from .view import Meter

_SPAN = 3.5  # in powers of three, so a factor of 47, and twice that while the target nears
_MOST = 110  # passes, after which no sample is begun
_FEW = 40  # and within which it closes in even on a limit that is plainly short of the target

Converge = Callable[[Sequence[Goal], Manner, Ending | None], Ending]


class Scan(Samples):
    """`converge` iterates on the tears and some goals. The scan's passes count from `began`."""

    def __init__(
        self, meter: Meter, plan: Plan, goal: Goal, converge: Converge, began: int
    ) -> None:
        super().__init__(goal)
        self.meter, self.state, self.plan = meter, meter.state, plan
        self.converge, self.began = converge, began
        self.missed: Goal | None = None  # the other goal that the last failed sample did not meet
        self.searched: set[float] = set()  # the values between which no more is sought
        # That curves cross is only what a pinch below zero says.
        target = goal.references.get(str(goal.target))
        own = target.unit if isinstance(target, OfUnit) and target.key == "pinch" else None
        self.own = self.state.step_of_unit.get(own or "")

    @property
    def spent(self) -> int:
        return len(self.plan.history) - self.began

    def sample(self, near: Ending | None = None, value: float | None = None) -> Sample | None:
        """Solve for all else, from the present state or that `near`, and at this `value`."""
        state, goal = self.state, self.goal
        state.restore(near.point.runs if near else {})
        value = state.value(goal) if value is None else value
        try:
            state.vary(goal, value)
            others = [other for other in self.plan.goals if other is not goal]
            ending = self.converge(others, NEARBY if near else ROUGH, near)
            is_plain = any(run.refusal for run in ending.point.runs.values()) or any(
                sample.fault and sample.ending is near for sample in self.samples
            )
            if ending.stop is Stop.SOLVED and not is_plain and self._fault():
                # A drum, say, may seem to leak while its loop is only roughly solved.
                ending = self.converge(others, Manner(NEARBY.patience), ending)
            found, wanted = self.meter.measure(goal)
            if ending.stop is not Stop.SOLVED:
                self.missed = ending.suspect
                lost = ending.goal.label if ending.goal else "the balance of the loops"
                reason = str(ending.obstacle or f"{lost} is not met any more.")
                self.walls[value] = Wall(reason, found - wanted)
                return None
            true = found if goal.residual else self.meter.number(goal, goal.target)
            fault = self._fault()
        except UnitError as error:
            self.walls[value] = Wall(str(error))
            return None
        self.walls.pop(value, None)
        is_continued = Continued in map(type, (true, wanted))
        self.samples.append(
            Sample(value, found - wanted, true - wanted, ending, fault, is_continued)
        )
        return self.samples[-1]

    def _fault(self) -> str | None:
        runs = self.state.runs
        steps = (step for step in self.plan.steps if step is not self.own or runs[step].refusal)
        # A Charge objects to every loop that is only roughly solved.
        steps = (step for step in steps if type(runs[step].unit) is not Charge)
        return next(iter(self.state.faults(steps)), None)

    def roots(self, closest: Ending) -> Iterator[Ending]:
        """Sample where an attempt came `closest`, to both sides in turn, and then by the best."""
        place = closest.problem.torn + closest.problem.goals.index(self.goal)
        others = closest.point.residual.copy()
        others[place] = 0.0
        if not self.samples or largest(others) < 0.01:  # else it would only wander on
            self.sample(closest)
        self.walls.clear()  # one that was not reached from a sample says nothing
        ahead = 1 if closest.point.x[place] >= closest.problem.start[place] else -1
        sides = [(side, self._outwards(side)) for side in (ahead, -ahead) if self.samples]
        while sides and self.spent < _MOST:
            side, walk = sides.pop(0)
            if next(walk, False):
                sides.append((side, walk))
            else:
                self.open.discard(side)
            yield from self._crossings()
        for _ in range(12):
            if self.spent >= _MOST or not (best := self.best()):
                return
            hope, edge = max(self.hope(best, side) for side in (-1, 1))
            if hope < (0.01 if self.spent < _FEW else 0.5):
                return
            self.sample(best.ending, (best.value + edge) / 2)
            yield from self._crossings()

    def _outwards(self, side: int) -> Iterator[bool]:
        """It pauses before each sample. A stride that fails is tried again in two halves, once."""
        trail, level, is_worse = self.samples[:1], 0.0, False
        halves: list[float] | None = None
        while level < _SPAN * (2 if is_nearing(*trail[:-4:-1]) else 1):
            last, stride = trail[-1], 1.6 if is_worse else min(level + 0.35, 1.5)
            value = halves.pop() if halves else self._next(trail, side * stride, is_worse)
            if value == last.value:
                return
            yield True
            known = [sample for sample in self.samples if sample.value == value]
            if sample := known[0] if known else self.sample(last.ending, value):
                if sample.fault and (last.fault or is_worse) and not trail[0].fault:
                    return
                trail.append(sample)
                level += 0 if halves else stride
                is_worse = abs(sample.miss) > 1.001 * abs(last.miss)
                self.open = self.open - {side} if is_worse else self.open | {side}
            elif is_worse or halves is not None:
                return
            else:
                halves = [value, (last.value + value) / 2]

    def _next(self, trail: list[Sample], level: float, is_worse: bool) -> float:
        """A stride on, but only just past where the target would be met as it is going."""
        before, last = trail[-2:][0], trail[-1]
        move = moved_by(self.meter, self.goal, level, last.value) - last.value
        if last.miss and (gain := before.miss / last.miss - 1) > 0:
            move = min(move, 1.2 / gain * (last.value - before.value), key=abs)
        bound = self.goal.high if level > 0 else self.goal.low
        is_there = not is_worse and abs(bound - last.value - move) < 0.03 * abs(bound) < math.inf
        return bound if is_there else last.value + move

    def _crossings(self) -> Iterator[Ending]:
        for a, b in pairwise(self.beyond(-math.inf, 1)):
            is_new = not {a.value, b.value} <= self.searched
            if a.miss * b.miss <= 0 and is_new and not (a.fault and b.fault):
                self.searched |= {a.value, b.value}
                yield from self._between(a, b)

    def _between(self, a: Sample, b: Sample) -> Iterator[Ending]:
        """Solve the whole block between neighbours that miss on opposite sides."""
        goal, bounds = self.goal, (self.goal.low, self.goal.high)
        is_even = True  # or else the bracket is halved, as a solve within it would be led astray
        for _ in range(6):
            share = min(max(a.miss / (a.miss - b.miss or 1.0), 0.25), 0.75) if is_even else 0.5
            near, value = a if share < 0.5 else b, a.value + share * (b.value - a.value)
            if not (middle := self.sample(near.ending, value)):
                return
            self.searched.add(value)
            is_left = a.miss * middle.miss <= 0
            is_even = abs(middle.miss) < 0.9 * abs((b if is_left else a).miss)
            a, b = (a, middle) if is_left else (middle, b)
            if a.fault and b.fault:
                return
            if not is_even:
                continue
            slack, ending = 0.1 * (b.value - a.value), None  # as the samples are rough
            goal.low, goal.high = goal.within(a.value - slack), goal.within(b.value + slack)
            try:
                with suppress(UnitError):
                    ending = self.converge(self.plan.goals, CAREFUL._replace(patience=30), None)
            finally:
                goal.low, goal.high = bounds
            if ending and ending.stop is Stop.SOLVED:
                yield ending
                return
