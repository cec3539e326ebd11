"""The one fallback: where to start again when an iteration has failed."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .goals import Goal
from .iteration import Ending, Stop
from .view import Meter

_LEVELS = (1, -1, 2, -2, 3, -3, 5, -5, 8, -8, 12, -12)


class Start(NamedTuple):
    values: dict[Goal, float]  # the parameters that do not start as they were given
    flat: tuple[Goal, float] | None = None  # a target that was flat, and the reading to better


def restarts(meter: Meter, given: Mapping[Goal, float], endings: list[Ending]) -> Iterator[Start]:
    """The varied parameters moved ever further, the likeliest culprit first.

    `endings` grows as the starts are tried. After one that ends on a plateau come probes off it.
    """
    goals = [goal for goal, value in given.items() if value is not None]

    def moved(goal: Goal, level: float) -> float:
        return moved_by(meter, goal, level, goal.within(given[goal]))

    def together(level: float) -> dict[Goal, float]:
        return {goal: moved(goal, level) for goal in goals}

    def away(*among: Goal) -> int:
        """Against the way in which most of these went."""
        fell = sum(meter.state.value(goal) < goal.within(given[goal]) for goal in among)
        return 1 if 2 * fell > len(among) else -1

    starts: list[dict[Goal, float]] = []
    for first in endings:
        meter.state.restore(first.point.runs)
        starts = [{}] if first.problem.torn else []  # the same, with the loops settled first
        if goals and first.stop is Stop.SOLVED:  # in a state that cannot be
            starts = [together(away(*goals)), together(-away(*goals))]
        elif (goal := first.goal) in goals and goal:
            if goals[1:]:
                starts = [together(-0.7), *starts, together(0.7)]
            starts = [{goal: moved(goal, away(goal))}, *starts, {goal: moved(goal, -away(goal))}]
    yield from map(Start, starts)
    yield from (Start({goal: moved(goal, level)}) for level in _LEVELS for goal in goals)


def probes(meter: Meter, endings: list[Ending], others: Mapping[Goal, float]) -> Iterator[Start]:
    """Starts on either side of where a target was flat, until two of them have led somewhere."""
    goal, count = endings[-1].goal, len(endings)
    assert goal is not None
    meter.state.restore(endings[-1].point.runs)
    flat, here = meter.measure(goal)[0], meter.state.value(goal)
    for level in (-0.2, 0.2, *_LEVELS):
        if len(endings) < count + 2:
            yield Start({**others, goal: moved_by(meter, goal, level, here)}, (goal, flat))


def moved_by(meter: Meter, goal: Goal, level: float, value: float) -> float:
    """A parameter moved towards a bound, by a factor of three for each level."""
    bound = goal.high if level > 0 else goal.low
    is_temperature = meter.state.units[goal.unit].measures[goal.parameter] == "K"
    factor = (1.2 if is_temperature else 3.0) ** abs(level)
    stride = (abs(value) or goal.typical) * (factor - 1)
    return value + math.copysign(min(stride, abs(bound - value) * (1 - 1 / factor)), level)
