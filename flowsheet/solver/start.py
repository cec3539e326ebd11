"""Finding a state of a block in which every unit runs."""

from collections.abc import Iterator
from itertools import takewhile

from ...thermo import Stream
from ..errors import UnitError
from ..records import Pass
from ..result import Result
from .first_pass import FirstPass, run_or_skip
from .planning import Plan
from .search import trial_values
from .state import State


def start(state: State, plan: Plan, earlier: Result | None) -> None:
    """Make the first pass, moving a varied parameter if a unit cannot run at its given value."""
    for goal in plan.goals:
        value = state.value(goal)
        if earlier is not None and goal.unit in earlier.units:
            saved = earlier.units[goal.unit].parameters.get(goal.parameter)
            value = saved if isinstance(saved, float) else value
        if value is not None:
            state.vary(goal, min(max(value, goal.low), goal.high))
    error = _first_passes(state, plan, earlier, patience=30)
    if error is None or (earlier is None and any(other_starts(state, plan))):
        return
    _first_passes(state, plan, None, patience=0)  # so that the error carries the pass that it is of
    # A unit that cannot run is often only the first to notice a fault upstream.
    names = plan.record.units
    upstream = takewhile(lambda name: state.units[name].label not in str(error), names)
    settled = [name for name in upstream if not state.network.units[name].conditions]
    causes = [f"That may follow from {fault}" for fault in state.faults(settled)]
    raise UnitError("\n".join([str(error), *causes[:1]])) from error.__cause__


def other_starts(state: State, plan: Plan) -> Iterator[bool]:
    """Move one varied parameter at a time, the least move first, and pause wherever all runs."""
    given = {goal: value for goal in plan.goals if (value := state.value(goal)) is not None}
    moves = [
        (rank, goal, value)
        for goal in given
        for direction in (1, -1)
        for rank, value in enumerate(trial_values(goal, given[goal], direction))
        if value not in (goal.low, goal.high)  # on a bound, such as no flow, nothing responds
    ]
    for _, goal, value in sorted(moves, key=lambda move: move[0]):
        state.vary(goal, value)
        if _first_passes(state, plan, None, patience=4) is None:
            yield True
        for other, original in given.items():
            state.vary(other, original)


def _first_passes(
    state: State, plan: Plan, earlier: Result | None, patience: int
) -> UnitError | None:
    error = FirstPass(state, plan, earlier).run()
    plan.record.history.append(Pass(1.0, "", "first"))
    # A unit that failed on a rough guess may run once the loops have filled.
    for _ in range(patience if plan.tears and error else 0):
        before = torn_streams(state, plan)
        error = plain_pass(state, plan)
        if error is None or before == torn_streams(state, plan):
            break
    return error


def torn_streams(state: State, plan: Plan) -> dict[str, Stream]:
    return {key: state.streams[key] for key in plan.tears}


def plain_pass(state: State, plan: Plan) -> UnitError | None:
    """One pass that feeds the tears what they returned, and skips units that cannot run yet."""
    guesses = torn_streams(state, plan)
    errors = [run_or_skip(state, plan, step, guesses) for step in plan.steps]
    plan.record.history.append(Pass(1.0, "", "first"))
    return next(filter(None, errors), None)
