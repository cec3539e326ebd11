"""Converging one block, from the quick way to the stubborn one."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from ..errors import ConvergenceError, SolveError, UnitError
from ..result import Result
from .broyden import broyden
from .failure import Approach, Walk, stuck, unreachable
from .freedom import left_free
from .goals import Goal
from .nested import Nested
from .planning import Plan
from .problem import NewMatter, OutOfPasses, Point, Problem
from .search import search
from .start import other_starts, plain_pass, start, torn_streams
from .state import Runs, State
from .substitution import substitute

GOOD_ENOUGH = 1e-7  # where rounding stops all progress; the audit still has the last word
FAR = 0.5  # an earlier result that misses by this much might lead to another root than a cold start
OFF = 0.3  # a power or a flow that misses by this share takes steps that upset the other specs


class BlockSolver:
    def __init__(
        self, state: State, plan: Plan, method: str, tolerance: float, max_passes: int | None
    ) -> None:
        self.state, self.plan, self.method, self.tolerance = state, plan, method, tolerance
        self.limit = max_passes or 2000 + 50 * (len(plan.tears) + len(plan.goals))
        # The last attempt, and the unit that ended it if one did: what a failure is explained by.
        self.problem: Problem | None = None
        self.obstacle: UnitError | None = None
        self.last: tuple[Problem, Point] | None = None  # where the last iteration ended

    def solve(self, earlier: Result | None) -> None:
        """Leave the state at the block's solution, or raise a SolveError."""
        start(self.state, self.plan, earlier)
        if earlier is None and self.plan.goals:
            self._relax(1)  # or derivatives would be taken with the recycles still empty
        started = self._snapshot()
        try:
            if earlier is None:
                self._shape()
            failure = None
            if not self._converge(self.plan.goals, earlier):
                failure = self._stuck() if earlier else self._insist(started)
        except OutOfPasses:
            failure = self._stuck()
        if failure:
            raise failure
        if self.last is None or isinstance(self.last[0], Nested):
            return
        with suppress(OutOfPasses, NewMatter):
            self.state.result.warnings += left_free(*self.last, cold=earlier is None)

    def _snapshot(self) -> Runs:
        return {step: self.state.runs[step] for step in self.plan.steps}

    def _relax(self, passes: int) -> None:
        """Bring the loops nearer their solution by plain passes, with the parameters held."""
        for _ in range(passes if self.plan.tears and self.method == "broyden" else 0):
            before = self._snapshot()
            if len(self.plan.record.history) >= self.limit or plain_pass(self.state, self.plan):
                self.state.restore(before)
                return

    def _shape(self) -> None:
        """From a size far off, meet the specs that shape the plant before those that size it.

        A gas turbine that is started too cold draws power, and more air would only make it worse.
        """
        goals, before = self.plan.goals, self._snapshot()
        shaping = [goal for goal in goals if goal.measure not in ("W", "kg/s")]
        if len(shaping) == len(goals) or all(goal.residual for goal in shaping):
            return
        with suppress(UnitError):
            sizes = [self.state.measure(goal) for goal in goals if goal not in shaping]
            far = any(wanted and abs(found / wanted - 1) > OFF for found, wanted in sizes)
            if far and not self._converge(shaping, roughly=True):
                self.state.restore(before)

    def _converge(
        self, goals: Sequence[Goal], earlier: Result | None = None, roughly: bool = False
    ) -> bool:
        """Iterate from the present state on the tears and these goals."""
        state, plan = self.state, self.plan
        nested = bool(goals and plan.tears) and self.method != "broyden"
        tolerance = 1e-3 if roughly else self.tolerance * (30 if nested else 1)
        guesses = torn_streams(state, plan)
        while True:
            before, returned = self._snapshot(), torn_streams(state, plan)
            if nested:
                problem: Problem = Nested(state, plan, goals, lambda: self._converge(()))
            else:
                problem = Problem(state, plan, goals, guesses, self.limit)
            try:
                self.obstacle = None
                return self._iterate(problem, earlier, tolerance)
            except NewMatter:
                guesses = returned
            except UnitError as error:
                state.restore(before)
                self.obstacle = error
                return False
            finally:
                if not nested or problem.best is not None:
                    self.problem = problem

    def _iterate(self, problem: Problem, earlier: Result | None, tolerance: float) -> bool:
        key = tuple(problem.labels)
        point = problem.evaluate(problem.start, self.method)
        if earlier is not None:
            problem.jacobian = earlier._jacobians.get(key)
            specs = any(goal.residual is None for goal in problem.goals)
            if specs and problem.distance(point) > FAR:
                return False
        if problem.goals or self.method == "broyden":
            point = broyden(problem, point, tolerance)
        else:
            point = substitute(problem, point, tolerance, self.method)
        if problem.jacobian is not None and len(key) <= 200:
            self.state.result._jacobians[key] = problem.jacobian
        self.last = problem, point
        return point.error <= max(GOOD_ENOUGH, tolerance)

    def _stuck(self) -> SolveError:
        return stuck(self.state, self.plan, self.method, self.problem, self.obstacle)

    def _insist(self, started: Runs) -> SolveError | None:
        """Separate the loops from the goals, and then each goal from the others."""
        state, goals = self.state, self.plan.goals
        if self.problem is None or self.problem.best is None:  # the loops ran away at once
            state.restore(started)
            for _ in islice(other_starts(state, self.plan), 20):
                if self._converge(goals):
                    return None
        state.restore(started)
        self._relax(25)
        if self.plan.tears and self.method == "broyden" and self._converge(goals):
            return None
        failed, obstacle = self.problem, self.obstacle
        misses = {} if failed is None else failed.misses()
        closest: Walk | None = None
        # A user's spec is likelier to be out of reach than a unit's own balance.
        for goal in sorted(goals, key=lambda g: (g.residual is not None, -misses.get(g, 0.0)))[:3]:
            state.restore(started)
            walk = Walk(goal, [], {})
            with suppress(OutOfPasses):
                # A far root that a unit objects to says less than the nearest sound state does.
                if self._search(walk) and (
                    not state.faults(self.plan.record.units)
                    or all(approach.faulty for approach in (closest or walk).approaches)
                ):
                    return None
            if walk.approaches and closest is None:
                closest = walk
        if closest is not None:
            return ConvergenceError(unreachable(state, self.plan, closest))
        self.problem, self.obstacle = failed, obstacle
        return self._stuck()

    def _search(self, walk: Walk) -> bool:
        """Walk one goal's parameter, solving all else at each value and noting how near it came."""
        state, origin, (goal, approaches, obstacles) = self.state, self._snapshot(), walk
        others = [other for other in self.plan.goals if other is not goal]

        def miss(value: float) -> float | None:
            nearest = min(approaches, key=lambda known: abs(known.value - value), default=None)
            state.restore(origin if nearest is None else nearest.runs)
            state.vary(goal, value)
            try:
                if not self._converge(others):
                    obstacles[value] = self.obstacle or (
                        self.problem.obstacle if self.problem else None
                    )
                    return None
                found, wanted = state.measure(goal)
                faulty = bool(state.faults(self.plan.record.units))
            except UnitError:
                return None
            approaches.append(Approach(value, found, found - wanted, faulty, self._snapshot()))
            return found - wanted

        root = search(goal, state.value(goal), miss)
        return root is not None and miss(root) is not None and self._converge(self.plan.goals)
