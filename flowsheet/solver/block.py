"""Converging one block: one method, and one fallback, which is to start again elsewhere."""

import math
import weakref
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress

import numpy as np

from ...thermo.continuation import Continued
from ..errors import ConvergenceError, SolveError, UnitError
from ..records import Block
from ..solution import Solution
from ..threads import one_thread
from .failure import cannot_start, faulty, stuck, unreachable
from .first_pass import Failure, FirstPass, plain_pass
from .freedom import left_free
from .goals import Goal
from .iteration import TOLERANCE, Ending, Iteration, Stop
from .planning import Plan
from .problem import NewMatter, OutOfPasses, Point, Problem, Vector
from .restarts import Start, probes, restarts
from .scanning import Scan
from .slopes import in_proportion
from .substitution import settle, substitute
from .view import Meter

_ROUGH = 1e-4  # the tolerance of a state that only leads to another
_FAR = 0.5  # an earlier result that misses by this much may lead to another root than a cold start
_SEARCH = 80  # passes after which no new start is made, so that a failure comes soon

# The last Jacobian of each solved block, for a warm start. It is the solver's, not the result's.
# It goes by the block's history, which a copy of the block shares.
_slopes: dict[int, tuple[list[str], Vector]] = {}


class BlockSolver:
    def __init__(self, meter: Meter, plan: Plan, method: str, max_passes: int | None) -> None:
        self.meter, self.state, self.plan, self.method = meter, meter.state, plan, method
        self.limit = max_passes or 2000 + 50 * (len(plan.tears) + len(plan.goals))
        self.search = self.limit if max_passes or method != "broyden" else _SEARCH
        self.varies = False  # whether a target that was flat read otherwise further off
        self.given = {goal: self.state.value(goal) for goal in plan.goals}
        self.endings: list[Ending] = []
        self.scan: Scan | None = None

    def solve(self, earlier: Solution | None) -> Block:
        """Leave the state at the block's solution, or raise a SolveError."""
        for ending in self._attempts(earlier):
            self.endings.append(ending)
            if ending.stop is Stop.SOLVED and not self._faults():
                return self._solved(ending, earlier)
            if ending.stop is Stop.OUT_OF_PASSES:
                break
        return self._solved(self._dry_or_fail(earlier), earlier)

    def _attempts(self, earlier: Solution | None) -> Iterator[Ending]:
        """How each start ends, and after two of them the roots that a scan finds."""
        endings = self.endings
        failure: Failure | UnitError | None = None
        for values, flat in self._starts(earlier):
            try:
                if found := self._start(values, earlier):
                    failure = failure or found
                    continue
                if flat is not None and not self._is_nearer(*flat):
                    continue
                careful = bool(endings) and flat is None
                if earlier is None and (balances := self._balances_first()):
                    self._converge(balances, None)
                elif careful and self.plan.goals:
                    self._converge((), None, careful, rough=True)
                ending = self._converge(self.plan.goals, earlier, careful)
            except UnitError as error:
                failure = failure or error
                continue
            yield ending
            if careful:
                yield from self._scanned()
        if earlier is None:
            yield from self._scanned()
        if not endings:
            self._start({}, earlier)  # so that the error carries the pass that it is of
            assert failure is not None
            if isinstance(failure, UnitError):
                raise failure
            raise cannot_start(self.state, self.plan, failure)

    def _starts(self, earlier: Solution | None) -> Iterator[Start]:
        endings = self.endings
        if earlier is not None:  # if this fails, the whole plant starts cold
            known = [goal for goal in self.plan.goals if goal.unit in earlier.units]
            saved = {g: earlier.units[g.unit].parameters.get(g.parameter) for g in known}
            values = {goal: value for goal, value in saved.items() if isinstance(value, float)}
            yield Start(values)
            # A plant off design has no cold start to fall back on, so it leaves a plateau here.
            if self.state.network.plant._frozen and endings and endings[-1].stop is Stop.FLAT:
                yield from probes(self.meter, endings, values)
            return
        yield Start({})
        for start in restarts(self.meter, self.given, endings):
            # Starts that end alike are evidence that there is nothing to find.
            alike = sum(_alike(end, endings[-1]) for end in endings)
            if alike >= 3 or len(self.plan.history) >= self.search * (1 if alike > 1 else 2):
                return
            if (found := self.scan and self.scan.verdict()) and found.stop is not Stop.STALLED:
                return
            yield start

    def _scanned(self) -> Iterator[Ending]:
        """Follow the target that was most often missed, once, from the start as it was given."""
        missed = [ending.goal for ending in self.endings if ending.goal]
        if self.scan or not missed or any(end.stop is Stop.SOLVED for end in self.endings):
            return
        goal, history = max(missed, key=missed.count), self.plan.history
        closest = min((e for e in self.endings if e.goal is goal), key=lambda e: e.point.error)
        last = min(len(history) + 1.25 * self.search, self.limit)

        def converge(goals: Sequence[Goal], rough: bool) -> Ending:
            if len(history) >= last:
                return closest._replace(stop=Stop.OUT_OF_PASSES, goal=None, obstacle=None)
            return self._converge(goals, None, careful=True, rough=rough)

        # If the other targets cannot be met either, one of them may be the real obstacle.
        for _ in range(2):
            scan = self.scan = Scan(self.meter, self.plan, goal, converge)
            with suppress(UnitError):
                if self._start({}, None) or scan.sample() or not scan.missed:
                    break
            goal = scan.missed or goal
        yield from scan.roots(closest)

    def _start(self, values: dict[Goal, float], earlier: Solution | None) -> Failure | None:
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

    def _is_nearer(self, goal: Goal, flat: float) -> bool:
        """Whether a target that was flat has now moved towards its value."""
        reading, wanted = self.meter.measure(goal)
        self.varies |= not math.isclose(reading, flat, rel_tol=1e-6, abs_tol=1e-9)
        return (reading - flat) / (wanted - flat or 1.0) >= 1e-6

    def _balances_first(self) -> list[Goal]:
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

    def _converge(
        self,
        goals: Sequence[Goal],
        earlier: Solution | None,
        careful: bool = False,
        rough: bool = False,
    ) -> Ending:
        """Iterate from the present state on the tears and these goals."""
        state, plan = self.state, self.plan
        seen = {key: [state.streams[key]] for key in plan.tears}
        while True:
            problem = Problem(self.meter, plan, goals, seen, self.limit)
            try:
                return self._iterate(problem, earlier, careful, rough)
            except NewMatter:
                continue
            except OutOfPasses:
                if problem.last is None:
                    raise ConvergenceError(
                        f"The loop through {', '.join(plan.tears) or plan.steps[0].unit} did not "
                        f"get started in {len(plan.history)} passes. Allow it more with max_passes."
                    ) from None
                return Ending(Stop.OUT_OF_PASSES, problem, problem.last)

    def _iterate(
        self, problem: Problem, earlier: Solution | None, careful: bool, rough: bool
    ) -> Ending:
        def by_substitution(x: Vector, _: str) -> Point:
            return substitute(problem, x, self.method)

        classroom = self.method != "broyden" and problem.torn
        evaluate = by_substitution if classroom else problem.evaluate
        point, jacobian = evaluate(problem.start, "direct" if problem.torn else "first"), None
        if earlier is not None:
            known = (_slopes.get(id(block.history)) for block in earlier.blocks)
            for labels, slopes in filter(None, known):
                jacobian = slopes if labels == problem.labels else jacobian
            # A target of zero has no size until the slopes are known.
            sized = [goal.residual is None and goal.value != 0 for goal in problem.goals]
            is_far = np.linalg.norm(point.residual[problem.torn :][sized]) > _FAR
            if is_far and not self.state.network.plant._frozen:  # whose root is the design's
                return Ending(Stop.STALLED, problem, point)
        elif problem.goals and not classroom:
            point = settle(problem, point)
            jacobian = in_proportion(problem, point)
        radius = 0.3 if careful and problem.goals and not rough else 1.0
        any_root = careful and not self.plan.goals
        patience = 4 if rough and problem.goals else 12
        with one_thread() if 60 < len(point.x) < 1000 else nullcontext():
            iteration = Iteration(problem, evaluate, point, radius, any_root)
            return iteration.run(jacobian, _ROUGH if rough else TOLERANCE, patience)

    def _faults(self) -> list[str]:
        """What is wrong with a state that meets every equation."""
        return self.state.faults(self.plan.steps) or [
            f"{goal.label} is met only in a state where the target has no value."
            for goal in self._continued()
        ]

    def _continued(self) -> list[Goal]:
        readings = {goal: self.meter.measure(goal) for goal in self.plan.goals}
        return [goal for goal in readings if Continued in map(type, readings[goal])]

    def _solved(self, ending: Ending, earlier: Solution | None) -> Block:
        self.plan.free = left_free(ending, cold=earlier is None)
        block = self.plan.record()
        if ending.jacobian is not None and len(ending.jacobian) <= 200:
            _slopes[id(block.history)] = ending.problem.labels, ending.jacobian
            weakref.finalize(block.history, _slopes.pop, id(block.history), None)
        return block

    def _dry_or_fail(self, earlier: Solution | None) -> Ending:
        """A stream that nothing makes flow may be dry by right, as a drain of dry air is."""
        state, endings = self.state, self.endings
        best = min(endings, key=lambda end: (end.stop is Stop.STALLED, end.point.error))
        state.restore(best.point.runs)
        dry = [goal.label for goal in self._continued() if goal.measure == "kg/s"]
        if dry and earlier is None:
            state.steers_dry = False
            ending = self._converge(self.plan.goals, None)
            solved, state.steers_dry = ending.stop is Stop.SOLVED and not self._faults(), True
            if solved:
                state.warnings.append(f"{dry[0]} is met only with that stream dry.")
                return ending
            state.restore(best.point.runs)
        if best.stop is not Stop.SOLVED and self.scan and (found := self.scan.verdict()):
            if error := self._unreachable(found, True, self.scan):
                raise error
            state.restore(best.point.runs)
        if best.stop is Stop.FLAT and (
            self.varies or any((end.stop, end.goal) != (best.stop, best.goal) for end in endings)
        ):
            best = best._replace(stop=Stop.PLATEAU)
        # One ending says only that there is no way on from there. Others must bear it out.
        agreeing = sum(_alike(end, best) for end in endings)
        is_sure = agreeing >= min(2, len(endings))
        if best.stop is Stop.SOLVED:
            raise faulty(state, self.plan, self._faults(), is_sure)
        raise self._unreachable(best, is_sure) or stuck(self.meter, best, endings, self.method)

    def _unreachable(
        self, ending: Ending, is_sure: bool, scan: Scan | None = None
    ) -> SolveError | None:
        """Say which goal is not met, if all else can be."""
        if (goal := ending.goal) and len(self.plan.history) < self.limit:
            self.state.restore(ending.point.runs)
            others = [other for other in self.plan.goals if other is not goal]
            with suppress(UnitError):
                if self._converge(others, None).stop is Stop.SOLVED:
                    return unreachable(self.meter, self.plan, goal, ending, is_sure, scan)
        return None


def _alike(a: Ending, b: Ending) -> bool:
    return a.stop is b.stop and math.isclose(
        a.point.error, b.point.error, rel_tol=0.02, abs_tol=1e-7
    )
