"""What to tell the user when a block has no solution."""

from typing import NamedTuple

from ..errors import ConvergenceError, SolveError, UnitError
from ..reports.formatting import precise
from .goals import Goal
from .planning import Plan
from .problem import Problem
from .state import Runs, State


class Approach(NamedTuple):
    """The block solved but for one goal, with that goal's parameter at `value`."""

    value: float
    found: float
    miss: float
    faulty: bool  # whether a unit objects to this state
    runs: Runs


def unreachable(state: State, plan: Plan, goal: Goal, closest: Approach) -> str:
    """Put the plant at its closest approach, and describe that."""
    state.restore(closest.runs)
    where = precise(closest.value, state.units[goal.unit].measures[goal.parameter])
    if closest.value in (goal.low, goal.high):
        where += ", the end of its range"
    faults = state.faults(plan.record.units)[:2]
    if goal.residual:  # a unit's own account of it says more than its residual
        miss = f"The closest it came is a residual of {closest.found:.3g}, at {where}."
        advice = faults or ["Check the temperatures, pressures and flows that it is given."]
    else:
        reached = precise(closest.found, goal.measure)
        miss = f"The closest value reached is {reached}, at {where}."
        advice = [*faults, "Change the target, widen the bounds or vary another parameter."]
    return "\n".join([f"No value of '{goal.path}' meets {goal.label}. {miss}", *advice])


def stuck(
    state: State, plan: Plan, method: str, problem: Problem | None, obstacle: UnitError | None
) -> SolveError:
    """Put the plant at the best pass of an attempt, and name what was furthest off."""
    passes = len(plan.record.history)
    if problem is None or problem.best is None:
        return obstacle or ConvergenceError(
            f"The loop through {', '.join(plan.tears or plan.record.units[:3])} did not get "
            f"started in {passes} passes. Allow it more with max_passes."
        )
    best = problem.best
    problem.restore(best)
    what = "the tear" if best.worst < problem.torn else "the spec"
    lines = [
        f"No convergence after {passes} passes ({method}): {what} "
        f"{problem.describe(best.worst)} is stuck at a relative residual of {best.error:.2g}.",
        *([str(obstacle)] if obstacle else state.faults(plan.record.units)[:2]),
        "Check that the loop can shed the mass and heat that it gains, and regain the pressure "
        "that it loses."
        if best.worst < problem.torn
        else "Check that the targets can be met together, or start nearer to them.",
    ]
    return ConvergenceError("\n".join(lines))
