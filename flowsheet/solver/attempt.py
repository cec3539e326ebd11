"""One attempt on a block: a first pass, and an iteration from there."""

import weakref
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from typing import TypeAlias

import numpy as np

from ..errors import UnitError
from ..process import one_thread
from ..records import Block
from ..solution import Solution
from .failure import not_started
from .first_pass import Failure, FirstPass, plain_pass
from .freedom import left_free
from .goals import Goal
from .iteration import Ending, Iteration, Stop
from .patience import TOLERANCE, Manner
from .planning import Plan
from .problem import NewMatter, OutOfPasses, Point, Problem, Vector
from .substitution import resize, settle, substitute
from .view import Meter

Near: TypeAlias = Solution | Ending | None  # a solved state beside this one, which lends its slopes

_FAR = 0.5  # an earlier result that misses by this much may lead to another root than a cold start

# The last Jacobian of each solved block, for a warm start. It is the solver's, not the result's.
# It goes by the block's history, which a copy of the block shares.
_slopes: dict[int, tuple[list[str], Vector]] = {}


class Attempts:
    def __init__(self, meter: Meter, plan: Plan, method: str, max_passes: int | None) -> None:
        self.meter, self.state, self.plan, self.method = meter, meter.state, plan, method
        self.limit = max_passes or 2000 + 50 * (len(plan.tears) + len(plan.goals))
        self.given = {goal: self.state.value(goal) for goal in plan.goals}

    @property
    def is_out(self) -> bool:
        """Whether too few passes are left to start and iterate once more."""
        return len(self.plan.history) + 2 >= self.limit

    def start(self, values: dict[Goal, float], earlier: Solution | None) -> Failure | None:
        """Make the first pass. A unit that fails on a rough guess may run once the loops fill."""
        state, plan = self.state, self.plan
        for goal in plan.goals:
            for name in goal.moves:
                state.units[name] = state.network.units[name]
        for goal, given in self.given.items():
            if (value := values.get(goal, given)) is not None:
                state.vary(goal, goal.within(value))
        failure = FirstPass(state, plan, earlier).run()
        for _ in range((4 if values else 30) if plan.tears and failure else 0):
            before = [state.streams[key] for key in plan.tears]
            failure = plain_pass(state, plan)
            if failure is None or before == [state.streams[key] for key in plan.tears]:
                break
        for goal in plan.goals if failure is None else ():
            if goal.path in state.network.links and not state.value(goal):
                with suppress(UnitError):  # a follower with no start of its own takes its leader's
                    state.vary(goal, goal.within(self.meter.measure(goal)[1]))
        return failure

    def balances_first(self) -> list[Goal]:
        """The units' own goals, if they are so far off that the specs would only mislead.

        So it is when a flow that a unit finds starts at 1 kg/s in a plant of thousands.
        """
        own = {goal: goal.residual for goal in self.plan.goals if goal.residual and not goal.law}
        if len(own) == len(self.plan.goals):
            return []
        runs = (self.state.runs[self.state.step_of_unit[name]] for name, _ in own.values())
        is_far = any(run.refusal for run in runs) or any(
            abs(self.meter.measure(goal)[0]) > 10 for goal in own
        )
        return [*own] if is_far else []

    def converge(self, goals: Sequence[Goal], manner: Manner, near: Near = None) -> Ending:
        """Iterate from the present state on the tears and these goals."""
        state, plan = self.state, self.plan
        seen = {key: [state.streams[key]] for key in plan.tears}
        while True:
            problem = Problem(self.meter, plan, goals, seen, self.limit)
            try:
                return self._iterate(problem, manner, near)
            except NewMatter:
                continue
            except OutOfPasses:
                if problem.last is None:
                    raise not_started(plan) from None
                return Ending(Stop.OUT_OF_PASSES, problem, problem.last)

    def _iterate(self, problem: Problem, manner: Manner, near: Near) -> Ending:
        def by_substitution(x: Vector, _: str) -> Point:
            return substitute(problem, x, self.method)

        classroom = self.method != "broyden" and problem.torn
        evaluate = by_substitution if classroom else problem.evaluate
        point, jacobian = evaluate(problem.start, "direct" if problem.torn else "first"), None
        if isinstance(near, Solution):
            known = (_slopes.get(id(block.history)) for block in near.blocks)
            for labels, slopes in filter(None, known):
                jacobian = slopes if labels == problem.labels else jacobian
            # A target of zero has no size until the slopes are known.
            sized = [goal.residual is None and goal.value != 0 for goal in problem.goals]
            is_far = np.linalg.norm(point.residual[problem.torn :][sized]) > _FAR
            if is_far and not self.state.network.plant._frozen:  # whose root is the design's
                return Ending(Stop.STALLED, problem, point)
        elif problem.goals and not classroom:
            point = settle(problem, point)
        if isinstance(near, Ending) and near.problem.labels == problem.labels:
            jacobian = near.jacobian
        if jacobian is None and problem.goals and not classroom:
            point = (scaled := resize(problem, point)) or point
            if scaled and scaled.error < 1e-3 * TOLERANCE:
                return Ending(Stop.SOLVED, problem, point)
        any_root = manner.radius < 1 and not self.plan.goals
        manner = manner if problem.goals else manner._replace(radius=1.0)
        with one_thread if 60 < len(point.x) < 1000 else nullcontext():
            return Iteration(problem, evaluate, point, manner, any_root).run(jacobian)

    def record(self, ending: Ending, earlier: Solution | None) -> Block:
        """The solved block, whose slopes are kept for a later warm start."""
        self.plan.free = left_free(ending, cold=earlier is None)
        block = self.plan.record()
        if ending.jacobian is not None and len(ending.jacobian) <= 200:
            _slopes[id(block.history)] = ending.problem.labels, ending.jacobian
            weakref.finalize(block.history, _slopes.pop, id(block.history), None)
        return block
