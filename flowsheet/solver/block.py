"""Converging one block, from the quick way to the stubborn one."""

from collections.abc import Sequence
from contextlib import suppress

from ...thermo import Stream
from ...thermo.quantities import unit_label
from ..errors import ConvergenceError, UnitError
from ..records import Pass
from ..result import Result
from .broyden import broyden
from .first_pass import FirstPass, run_or_skip
from .goals import Goal
from .nested import Nested
from .planning import Plan
from .problem import NewMatter, OutOfPasses, Problem
from .search import search, trial_values
from .state import Runs, State
from .substitution import substitute

GOOD_ENOUGH = 1e-7  # where rounding stops all progress; the audit still has the last word


class BlockSolver:
    def __init__(
        self, state: State, plan: Plan, method: str, tolerance: float, max_passes: int | None
    ) -> None:
        self.state, self.plan, self.method, self.tolerance = state, plan, method, tolerance
        self.limit = max_passes or 2000 + 50 * (len(plan.tears) + len(plan.goals))
        self.history = plan.record.history
        self.problem: Problem | None = None
        self.obstacle: UnitError | None = None

    def solve(self, earlier: Result | None) -> None:
        """Leave the state at the block's solution, or raise a SolveError."""
        state, goals = self.state, self.plan.goals
        for goal in goals:
            value = state.value(goal)
            if earlier is not None and goal.unit in earlier.units:
                value = earlier.units[goal.unit].parameters.get(goal.parameter, value)
            if value is not None:
                state.vary(goal, min(max(value, goal.low), goal.high))
        try:
            self._start(earlier)
            if earlier is None and goals and self.plan.tears and self.method == "broyden":
                self._settle()
            started = self._snapshot()
            if not self._converge(goals, earlier):
                if earlier is not None:
                    raise self._stuck()
                self._insist(started)
        except OutOfPasses:
            raise self._stuck() from None

    def _start(self, earlier: Result | None) -> None:
        """Find a state in which every unit runs, moving the varied parameters if need be."""
        error = self._first_passes(earlier)
        if error is None:
            return
        for goal in self.plan.goals if earlier is None else ():
            given = self.state.value(goal)
            if given is not None:
                ways = [list(trial_values(goal, given, direction)) for direction in (1, -1)]
                for _, value in sorted(pair for way in ways for pair in enumerate(way)):
                    self.state.vary(goal, value)
                    with suppress(UnitError):
                        if self._first_passes(None, patience=4) is None:
                            return
                self.state.vary(goal, given)
        self._first_passes(None, patience=0)
        raise error

    def _first_passes(self, earlier: Result | None, patience: int = 30) -> UnitError | None:
        state, plan = self.state, self.plan
        error = FirstPass(state, plan, earlier).run()
        self.history.append(Pass(1.0, "", "first"))
        # A unit that failed on a rough guess may run once the loops have filled.
        for _ in range(patience if plan.tears and error else 0):
            guesses = self._tears()
            errors = [run_or_skip(state, plan, step, guesses) for step in plan.steps]
            self.history.append(Pass(1.0, "", "first"))
            error = next(filter(None, errors), None)
            if error is None or guesses == self._tears():
                break
        return error

    def _settle(self) -> None:
        """One plain pass, so that derivatives are not taken with the recycles still empty."""
        guesses, before = self._tears(), self._snapshot()
        self.history.append(Pass(1.0, "", "first"))
        if any(run_or_skip(self.state, self.plan, step, guesses) for step in self.plan.steps):
            self.state.restore(before)

    def _tears(self) -> dict[str, Stream]:
        return {key: self.state.streams[key] for key in self.plan.tears}

    def _snapshot(self) -> Runs:
        return {step: self.state.runs[step] for step in self.plan.steps}

    def _converge(self, goals: Sequence[Goal], earlier: Result | None = None) -> bool:
        """Iterate from the present state on the tears and these goals."""
        guesses = self._tears()
        for _ in range(50):
            before, returned = self._snapshot(), self._tears()
            nested = bool(goals) and self.method != "broyden" and bool(self.plan.tears)
            kind = Nested if nested else Problem
            problem = self.problem = kind(self.state, self.plan, goals, guesses, self.limit)
            key = tuple(problem.labels)
            if isinstance(problem, Nested):
                problem.inner = lambda: self._converge(())
            elif earlier is not None:
                problem.jacobian = earlier._jacobians.get(key)
            try:
                point = problem.evaluate(problem.start, self.method)
                if goals or self.method == "broyden":
                    point = broyden(problem, point, self.tolerance * (30 if nested else 1))
                else:
                    point = substitute(problem, point, self.tolerance, self.method)
            except NewMatter:
                guesses = returned
                continue
            except UnitError as error:
                self.state.restore(before)
                self.obstacle = error
                return False
            finally:
                self.problem = problem
            if problem.jacobian is not None and len(key) <= 200:
                self.state.result._jacobians[key] = problem.jacobian
            self.obstacle = None
            return point.error <= GOOD_ENOUGH
        return False

    def _insist(self, started: Runs) -> None:
        """Separate the loops from the goals, and then each goal from the others."""
        failed, obstacle, goals = self.problem, self.obstacle, self.plan.goals
        self.state.restore(started)
        if self.method == "broyden" and self.plan.tears and self._relax() and self._converge(goals):
            return
        best = failed.best if failed else None
        misses = (
            {}
            if failed is None or best is None
            else dict(zip(goals, abs(best.f / best.f_size)[failed.torn :], strict=True))
        )
        unreached = None
        # A user's spec is likelier to be out of reach than a unit's own balance.
        for goal in sorted(goals, key=lambda g: (g.residual is not None, -misses.get(g, 0.0)))[:3]:
            self.state.restore(started)
            closest = self._search(goal)
            if closest is True:
                return
            unreached = unreached or closest
        if unreached:
            self.state.restore(unreached[1])
            raise ConvergenceError(unreached[0])
        self.problem, self.obstacle = failed, obstacle
        raise self._stuck()

    def _relax(self) -> bool:
        """Bring the loops near their solution by plain passes, with the parameters held."""
        for _ in range(25):
            guesses, before = self._tears(), self._snapshot()
            if len(self.history) >= self.limit:
                raise OutOfPasses
            self.history.append(Pass(self.history[-1].residual, "", "direct"))
            if any(run_or_skip(self.state, self.plan, step, guesses) for step in self.plan.steps):
                self.state.restore(before)
                return False
        return True

    def _search(self, goal: Goal) -> "bool | tuple[str, Runs] | None":
        """True if the goal was met; else the story of the closest approach, if there was any."""
        state, others = self.state, [other for other in self.plan.goals if other is not goal]
        solved: dict[float, tuple[bool, float, float, Runs]] = {}
        origin = self._snapshot()

        def miss(value: float) -> float | None:
            nearest = min(solved, key=lambda known: abs(known - value), default=None)
            self.state.restore(origin if nearest is None else solved[nearest][3])
            state.vary(goal, value)
            try:
                if not self._converge(others):
                    return None
                found, wanted = state.measure(goal)
                faulty = bool(state.faults(self.plan.record.units))
            except UnitError:
                return None
            solved[value] = faulty, abs(found - wanted), found, self._snapshot()
            return found - wanted

        with suppress(OutOfPasses):
            root = search(goal, state.value(goal), miss)
            if root is not None and miss(root) is not None and self._converge(self.plan.goals):
                return True
        if not solved:
            return None
        value = min(solved, key=lambda value: solved[value][:2])
        _, _, found, point = solved[value]
        measure = unit_label(state.units[goal.unit].measures[goal.parameter])
        limit = min(abs(value - goal.low), abs(value - goal.high)) <= 1e-9 * (abs(value) + 1e-3)
        where = f"{value:.6g} {measure}".strip() + (", the end of its range" if limit else "")
        reached = f"{found:.6g} {unit_label(goal.measure)}".strip()
        self.state.restore(point)
        lines = [
            f"No value of '{goal.path}' meets {goal.label}. The closest "
            f"{'residual' if goal.residual else 'value'} reached is {reached}, at {where}.",
            *state.faults(self.plan.record.units)[:2],
            "Check the temperatures, pressures and flows that it is given."
            if goal.residual
            else "Change the target, widen the bounds or vary another parameter.",
        ]
        return "\n".join(lines), point

    def _stuck(self) -> ConvergenceError | UnitError:
        problem, obstacle = self.problem, self.obstacle
        if problem is None or problem.best is None:
            return obstacle or ConvergenceError(
                f"The loop through {', '.join(self.plan.tears or self.plan.record.units[:3])} did "
                f"not get started in {len(self.history)} passes. Allow it more with max_passes."
            )
        best = problem.best
        problem.restore(best)
        what = "the tear" if best.worst < problem.torn else "the spec"
        lines = [
            f"No convergence after {len(self.history)} passes ({self.method}): {what} "
            f"{problem.describe(best.worst)} is stuck at a relative residual of {best.error:.2g}.",
            *([str(obstacle)] if obstacle else self.state.faults(self.plan.record.units)[:2]),
            "Check that the loop can shed the mass and heat that it gains and regain the pressure "
            "that it loses. The error's .result holds the last pass and .history the residuals.",
        ]
        return ConvergenceError("\n".join(lines))
