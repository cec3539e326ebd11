"""The one fallback: where to start again when an iteration has failed."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from .goals import Goal
from .iteration import Ending, Stop
from .view import Meter

_LEVELS = (1, -1, 2, -2, 3, -3, 5, -5, 8, -8, 12, -12)


class Start(NamedTuple):
    values: dict[Goal, float]  # the parameters that do not start as they were given
    flat: float | None = None  # what the target read where it was flat, which this must better


def restarts(meter: Meter, given: Mapping[Goal, float], first: Ending | None) -> list[Start]:
    """The varied parameters moved one at a time and ever further, the likeliest culprit first."""

    def moved(goal: Goal, level: float, value: float | None = None) -> dict[Goal, float]:
        """A parameter moved towards a bound, by a factor of three for each level."""
        value, bound = given[goal] if value is None else value, goal.high if level > 0 else goal.low
        is_temperature = meter.state.units[goal.unit].measures[goal.parameter] == "K"
        factor = (1.2 if is_temperature else 3.0) ** abs(level)
        stride = (abs(value) or goal.typical) * (factor - 1)
        return {
            goal: value + math.copysign(min(stride, abs(bound - value) * (1 - 1 / factor)), level)
        }

    goals = [goal for goal, value in given.items() if value is not None]
    starts = [Start({})] if first and first.problem.torn else []  # with the loops settled first
    if first and first.culprit is not None and first.problem.goals[first.culprit] in goals:
        goal = first.problem.goals[first.culprit]
        away = 1 if meter.state.value(goal) < given[goal] else -1
        lower = [Start({g: moved(g, -0.7)[g] for g in goals})] * (len(goals) > 1)
        starts = [Start(moved(goal, away)), *lower, *starts, Start(moved(goal, -away))]
        if first.stop is Stop.FLAT:
            flat, here = meter.measure(goal)[0], meter.state.value(goal)
            starts[:0] = [Start(moved(goal, n, here), flat) for n in (-0.2, 0.2, *_LEVELS)]
    return starts + [Start(moved(goal, level)) for level in _LEVELS for goal in goals]
