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


class Walk(NamedTuple):
    """One goal's parameter tried across its range: where the block solved, and what stopped it."""

    goal: Goal
    approaches: list[Approach]
    obstacles: dict[float, UnitError | None]


def unreachable(state: State, plan: Plan, walk: Walk) -> str:
    """Put the plant at its closest approach, and describe that."""
    goal, approaches, obstacles = walk
    closest = min(approaches, key=lambda approach: (approach.faulty, abs(approach.miss)))
    state.restore(closest.runs)
    where = precise(closest.value, state.units[goal.unit].measures[goal.parameter])
    if closest.value in (goal.low, goal.high):
        where += ", the end of its range"
    faults = state.faults(plan.record.units)[:2]
    tried = [approach.value for approach in approaches if approach is not closest] + [*obstacles]
    beyond = min(tried, key=lambda value: abs(value - closest.value), default=None)
    if beyond in obstacles and not faults:
        unsettled = "the loops did not settle, so an answer may lie there: start nearer to it."
        faults = [f"Just beyond that, {obstacles[beyond] or unsettled}"]
    if goal.residual:  # a unit's own account of it says more than its residual
        miss = f"The closest it came is a residual of {closest.found:.3g}, at {where}."
        advice = faults or ["Check the temperatures, pressures and flows that it is given."]
    else:
        reached = precise(closest.found, goal.measure)
        miss = f"The closest value reached is {reached}, at {where}."
        advice = [*faults, "Change the target, widen the bounds or vary another parameter."]
        if len(plan.goals) > 1:
            advice[-1] += " With several specs, other starting values may find an answer too."
        size = 1e-5 * max(abs(closest.found), abs(closest.miss))
        if len(approaches) > 2 and all(abs(a.miss - closest.miss) <= size for a in approaches):
            held = ", with the other specs met," * (len(plan.goals) > 1)
            miss = f"The closest value reached is {reached}, whatever that parameter is."
            advice[-1] = f"The target{held} does not depend on it: vary another, or drop the spec."
    return "\n".join([f"No value of '{goal.path}' was found to meet {goal.label}. {miss}", *advice])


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
    recent = [entry.residual for entry in plan.record.history[-20:]]
    # The relative residual of a flow that only piles up falls too, as 1 / passes.
    falling = passes > 20 and recent[-1] < 0.999 * recent[0] and best.error * passes < 0.9
    if method != "broyden" and not obstacle and falling:
        return ConvergenceError(
            f"No convergence after {passes} passes ({method}): {what} "
            f"{problem.describe(best.worst)} is at a relative residual of {best.error:.2g}, and "
            "falls only slowly.\nUse the method 'broyden', or raise max_passes."
        )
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
