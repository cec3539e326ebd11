"""Converging one block: one method, and one fallback, which is to start again elsewhere."""

import math
import weakref
from collections.abc import Iterator, Sequence

import numpy as np

from ...thermo.continuation import Continued
from ..errors import ConvergenceError, SolveError, UnitError
from ..records import Block
from ..solution import Solution
from .failure import cannot_start, stuck, unreachable
from .first_pass import Failure, FirstPass, plain_pass
from .freedom import left_free
from .goals import Goal
from .iteration import Ending, Stop, iterate
from .planning import Plan
from .problem import NewMatter, OutOfPasses, Point, Problem, Vector
from .steps import largest
from .substitution import substitute
from .view import Meter

_FAR = 0.5  # an earlier result that misses by this much might lead to another root than a cold start
_RESTARTS = 5
_LEVELS = (1, -1, 2, -2, 3, -3, 5, -5, 8, -8, 12, -12)

# The last Jacobian of each solved block, for a warm start. It is the solver's, not the result's.
_slopes: dict[int, tuple[list[str], Vector]] = {}


class BlockSolver:
    def __init__(self, meter: Meter, plan: Plan, method: str, max_passes: int | None) -> None:
        self.meter, self.state, self.plan, self.method = meter, meter.state, plan, method
        self.limit = max_passes or 2000 + 50 * (len(plan.tears) + len(plan.goals))
        self.given = {goal: self.state.value(goal) for goal in plan.goals}

    def solve(self, earlier: Solution | None) -> Block:
        """Leave the state at the block's solution, or raise a SolveError."""
        endings: list[Ending] = []
        failure: Failure | UnitError | None = None
        for values, plateau in self._starts(earlier, endings):
            try:
                if found := self._start(values, earlier):
                    failure = failure or found
                    continue
                if plateau and math.isclose(self.meter.measure(*values)[0], plateau[0], abs_tol=1e-9):
                    continue
                careful = bool(endings) and not plateau
                if careful and self.plan.goals:
                    self._converge((), None)
                ending = self._converge(self.plan.goals, earlier, careful)
            except UnitError as error:
                failure = failure or error
                continue
            endings.append(ending)
            if ending.stop is Stop.SOLVED and not self._faults():
                return self._solved(ending, earlier)
            if ending.stop is Stop.OUT_OF_PASSES:
                break
        if endings:
            raise self._explain(endings)
        self._start({}, earlier)  # so that the error carries the pass that it is of
        assert failure is not None
        raise failure if isinstance(failure, UnitError) else cannot_start(self.state, self.plan, failure)

    def _starts(
        self, earlier: Solution | None, endings: list[Ending]
    ) -> Iterator[tuple[dict[Goal, float], tuple[float, ...]]]:
        """The varied parameters as given, and then moved, one at a time and ever further.

        Where a target was flat, each start comes with what it read, and must read otherwise.
        """
        if earlier is not None:  # if this fails, the whole plant starts cold
            known = [goal for goal in self.plan.goals if goal.unit in earlier.units]
            saved = {g: earlier.units[g.unit].parameters.get(g.parameter) for g in known}
            yield {goal: value for goal, value in saved.items() if isinstance(value, float)}, ()
            return
        yield {}, ()
        goals = [goal for goal in self.plan.goals if self.given[goal] is not None]
        starts: list[tuple[dict[Goal, float], tuple[float, ...]]] = []
        first = endings[0] if endings else None
        if first and first.culprit is not None and first.problem.goals[first.culprit] in goals:
            goal = first.problem.goals[first.culprit]
            away = 1 if self.state.value(goal) < self.given[goal] else -1
            if first.stop is Stop.FLAT:
                flat = self.meter.measure(goal)[:1]
                starts += [({goal: self._moved(goal, n)}, flat) for n in (-0.2, 0.2, *_LEVELS)]
            starts += [({goal: self._moved(goal, away * n)}, ()) for n in (1, -1, 3)]
        if first and self.plan.tears:
            starts.insert(len(starts) - 2 if starts else 0, ({}, ()))
        starts += [({goal: self._moved(goal, level)}, ()) for level in _LEVELS for goal in goals]
        for start in starts:
            if len(endings) >= _RESTARTS or len(self.plan.history) >= self.limit:
                return
            yield start

    def _moved(self, goal: Goal, level: float) -> float:
        """A parameter moved towards a bound, by a factor of three for each level."""
        value, bound = self.given[goal], goal.high if level > 0 else goal.low
        factor = 3.0 if self.state.units[goal.unit].measures[goal.parameter] != "K" else 1.2
        stride = (abs(value) or goal.typical) * (factor ** abs(level) - 1)
        return value + math.copysign(min(stride, abs(bound - value) * (1 - factor ** -abs(level))), level)

    def _start(self, values: dict[Goal, float], earlier: Solution | None) -> Failure | None:
        """Make the first pass. A unit that fails on a rough guess may run once the loops fill."""
        state, plan = self.state, self.plan
        for goal in plan.goals:
            for name in goal.moves:
                state.units[name] = state.network.units[name]
        for goal, given in self.given.items():
            if (value := values.get(goal, given)) is not None:
                state.vary(goal, min(max(value, goal.low), goal.high))
        failure = FirstPass(state, plan, earlier).run()
        for _ in range((4 if values else 30) if plan.tears and failure else 0):
            before = [state.streams[key] for key in plan.tears]
            failure = plain_pass(state, plan)
            if failure is None or before == [state.streams[key] for key in plan.tears]:
                break
        return failure

    def _converge(
        self, goals: Sequence[Goal], earlier: Solution | None, careful: bool = False
    ) -> Ending:
        """Iterate from the present state on the tears and these goals."""
        state, plan = self.state, self.plan
        seen = {key: [state.streams[key]] for key in plan.tears}
        while True:
            problem = Problem(self.meter, plan, goals, seen, self.limit)
            try:
                return self._iterate(problem, earlier, careful)
            except NewMatter:
                continue
            except OutOfPasses:
                if problem.last is None:
                    raise ConvergenceError(
                        f"The loop through {', '.join(plan.tears) or plan.steps[0].unit} did not "
                        f"get started in {len(plan.history)} passes. Allow it more with max_passes."
                    ) from None
                return Ending(Stop.OUT_OF_PASSES, problem, problem.last)

    def _iterate(self, problem: Problem, earlier: Solution | None, careful: bool) -> Ending:
        def by_substitution(x: Vector, _: str) -> Point:
            return substitute(problem, x, self.method)

        classroom = self.method != "broyden" and problem.torn
        evaluate = by_substitution if classroom else problem.evaluate
        point, jacobian = evaluate(problem.start, "direct" if problem.torn else "first"), None
        if earlier is not None:
            for labels, slopes in filter(None, map(_slopes.get, map(id, earlier.blocks))):
                jacobian = slopes if labels == problem.labels else jacobian
            # A target of zero has no size until the slopes are known.
            sized = [goal.residual is None and goal.value != 0 for goal in problem.goals]
            if np.linalg.norm(point.residual[problem.torn :][sized]) > _FAR:
                return Ending(Stop.STALLED, problem, point)
        elif problem.goals and not classroom:
            point = _settled(problem, point)
        return iterate(problem, evaluate, point, jacobian, 0.3 if careful else 1.0, careful and not problem.goals)

    def _faults(self) -> list[str]:
        """What is wrong with a state that meets every equation."""
        return self.state.faults(self.plan.steps) or [
            f"{goal.label} is met only in a state where the target has no value."
            for goal in self.plan.goals
            if any(isinstance(number, Continued) for number in self.meter.measure(goal))
        ]

    def _solved(self, ending: Ending, earlier: Solution | None) -> Block:
        self.plan.free = left_free(ending, cold=earlier is None)
        block = self.plan.record()
        if ending.jacobian is not None and len(ending.jacobian) <= 200:
            _slopes[id(block)] = ending.problem.labels, ending.jacobian
            weakref.finalize(block, _slopes.pop, id(block), None)
        return block

    def _explain(self, endings: list[Ending]) -> SolveError:
        """Put the plant in the most telling of the states reached, and say what is wrong there."""
        state, plan = self.state, self.plan
        for ending in sorted(endings, key=lambda e: (e.stop is Stop.STALLED, e.point.error)):
            state.restore(ending.point.runs)
            if ending.stop is Stop.SOLVED:
                return UnitError("\n".join(self._faults()))
            if ending.culprit is not None:
                goal = ending.problem.goals[ending.culprit]
                others = [other for other in plan.goals if other is not goal]
                if self._converge(others, None).stop is Stop.SOLVED:
                    return unreachable(self.meter, plan, goal, ending)
        state.restore(endings[0].point.runs)
        return stuck(endings[0], self.method)


def _settled(problem: Problem, point: Point) -> Point:
    """Plain passes for as long as they help much: slopes mislead while the loops are far off."""
    n = problem.torn
    while (off := largest(point.residual[:n])) > 0.1:
        try:
            trial = problem.evaluate(problem.bounded(point, point.f * (np.arange(len(point.x)) < n)), "direct")
        except UnitError:
            break
        if (left := largest(trial.residual[:n])) < off:
            point = trial
        if left > 0.5 * off:
            break
    problem.state.restore(point.runs)
    return point
