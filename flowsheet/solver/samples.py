"""The samples of a scan, and what they show about a target that none of them meets."""

import math
from typing import NamedTuple

from ..errors import UnitError
from .goals import Goal
from .iteration import Ending, Stop


class Sample(NamedTuple):
    value: float  # of the parameter
    miss: float  # as the solver steers by it
    true_miss: float
    ending: Ending
    fault: str | None  # what a unit holds against this state
    is_continued: bool  # its target has no value here


class Wall(NamedTuple):
    """A value of the parameter at which the rest of the block was not solved."""

    reason: str
    miss: float = 0.0  # where that search ended


class Obstacle(UnitError):
    """What stands in the way at one `value` of the parameter."""

    def __init__(self, reason: str, value: float) -> None:
        super().__init__(reason)
        self.value = value


class Samples:
    def __init__(self, goal: Goal) -> None:
        self.goal = goal
        self.samples: list[Sample] = []  # in the order in which they were taken
        self.walls: dict[float, Wall] = {}
        self.open = {-1, 1}  # the sides on which more might be found

    @property
    def span(self) -> tuple[float, float]:
        return min(s.value for s in self.samples), max(s.value for s in self.samples)

    def best(self) -> Sample | None:
        """The closest of the states that the plant could be in. Of equals, the first taken."""
        sound = [sample for sample in self.samples if not sample.fault]
        real = [sample for sample in sound if not sample.is_continued] or sound
        least = min((abs(sample.true_miss) for sample in real), default=0.0)
        equals = [sample for sample in real if abs(sample.true_miss) <= 1.0001 * least]
        # A target that stands still may yet be steered towards a bound, and move beyond it.
        bounds, off = (self.goal.low, self.goal.high), abs(equals[0].miss) if equals else 0.0
        held = [s for s in equals if s.value in bounds and abs(s.miss) < 0.98 * off]
        return next(iter(held or equals), None)

    def beyond(self, value: float, side: int) -> list[Sample]:
        """Those to one side of a value, the nearest first."""
        found = [sample for sample in self.samples if (sample.value - value) * side > 0]
        return sorted(found, key=lambda sample: side * sample.value)

    def hope(self, best: Sample, side: int) -> tuple[float, float]:
        """The share of its miss that the target would gain by the next value tried, and that value.

        It is taken to go on as it came, which is too much to expect before a peak.
        """
        tried = [*self.walls, *(sample.value for sample in self.samples)]
        ahead = [side * value for value in tried if (value - best.value) * side > 0]
        behind = self.beyond(best.value, -side)
        edge = side * min(ahead, default=side * best.value)
        if not (behind and best.true_miss):
            return 0.0, edge
        gain = behind[0].true_miss / best.true_miss - 1
        return gain * (edge - best.value) / (best.value - behind[0].value), edge

    def verdict(self) -> Ending | None:
        """The closest state, and why the target comes no closer. STALLED says that is not known."""
        best, stop, obstacle = self.best(), Stop.STALLED, None
        # States that are all unsound may lie on another branch than the plant's.
        if best and all(s.miss * best.miss > 0 for s in self.samples if not s.fault):
            stop, obstacle = self._limit(best)
        if not (closest := best or next(iter(self.samples), None)):
            return None
        if stop is Stop.STALLED and best and not obstacle:
            obstacle = self._fault_nearer(best, -1) or self._fault_nearer(best, 1)
        return closest.ending._replace(stop=stop, goal=self.goal, obstacle=obstacle)

    def _limit(self, best: Sample) -> tuple[Stop, Obstacle | None]:
        hopes = {side: self.hope(best, side) for side in (-1, 1)}
        if len(self.samples) < 3 or self.open or max(hopes.values())[0] >= 1:
            return Stop.STALLED, None
        if all(math.isclose(sample.miss, best.miss, rel_tol=1e-3) for sample in self.samples):
            is_passed = any(wall.miss * best.miss < 0 for wall in self.walls.values())
            return (Stop.STALLED if is_passed else Stop.FLAT), None
        if best.value in (self.goal.low, self.goal.high):
            return Stop.AT_BOUND, None
        stop = Stop.PEAK
        for side, (hope, edge) in hopes.items():
            beyond, behind = self.beyond(best.value, side), self.beyond(best.value, -side)
            if fault := self._fault_nearer(best, side):
                return Stop.BLOCKED, fault
            if (wall := self.walls.get(edge)) and (hope > 0 or not behind):
                is_passed = wall.miss * best.miss < 0
                return (Stop.STALLED if is_passed else Stop.BLOCKED), Obstacle(wall.reason, edge)
            if not beyond and is_nearing(best, *behind[:2]):
                return Stop.STALLED, None
            if all(sample.true_miss / best.true_miss < 1.02 for sample in beyond):
                stop = Stop.PLATEAU
        return stop, None

    def _fault_nearer(self, best: Sample, side: int) -> Obstacle | None:
        """What a unit holds against the first state on one side that is closer to the target."""
        beyond, miss = self.beyond(best.value, side), best.true_miss or 1.0
        nearer = (s for s in beyond if s.true_miss / miss < 0.999)
        return next((Obstacle(s.fault, s.value) for s in nearer if s.fault), None)


def is_nearing(last: Sample, *before: Sample) -> bool:
    """Whether the target gained much in the last stride, or more than in the one before."""
    if len(before) < 2 or not last.miss:
        return False
    gain, earlier = before[0].miss / last.miss - 1, (before[1].miss - before[0].miss) / last.miss
    return gain > min(0.2, max(earlier, 1e-3))
