"""Solving one block: starting again and scanning where an attempt fails, and then the verdict."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...thermo.continuation import Continued
from ..errors import SolveError, UnitError
from ..records import Block
from ..solution import Solution
from .attempt import Attempts
from .failure import cannot_start, faulty, stuck, unreachable, wrong_sign
from .first_pass import Failure
from .goals import Goal
from .iteration import Ending, Stop
from .patience import CAREFUL, FIRST, ROUGH, WARM, Manner
from .planning import Plan
from .problem import OutOfPasses
from .restarts import Start, probes, restarts
from .scanning import Scan
from .view import Meter

_SEARCH = 160  # passes after which no new start is made, so that a failure comes soon


class BlockSolver(Attempts):
    def __init__(self, meter: Meter, plan: Plan, method: str, max_passes: int | None) -> None:
        super().__init__(meter, plan, method, max_passes)
        self.search = self.limit if max_passes or method != "broyden" else _SEARCH
        self.varies = False  # whether a target that was flat read otherwise further off
        self.endings: list[Ending] = []
        self.probed: set[Goal | None] = set()
        self.failure: Failure | SolveError | None = None  # of the first start that could not run
        self.scan: Scan | None = None

    def solve(self, earlier: Solution | None) -> Block:
        """Leave the state at the block's solution, or raise a SolveError."""
        for goal in self.plan.goals:
            if error := wrong_sign(self.state, goal):
                self.start({}, earlier)  # so that the error carries a pass
                raise error
        for ending in self._attempts(earlier):
            self.endings.append(ending)
            if ending.stop is Stop.SOLVED and not self._faults():
                return self.record(ending, earlier)
            if ending.stop is Stop.OUT_OF_PASSES:
                break
        try:
            return self.record(self._dry_or_fail(earlier), earlier)
        except SolveError as failed:
            if not failed.infeasible and self.search < min(len(self.plan.history), self.limit):
                failed.args = (f"{failed} It searches longer with max_passes={self.limit}.",)
            raise

    def _attempts(self, earlier: Solution | None) -> Iterator[Ending]:
        """How each start ends, and the roots that a scan finds."""
        values = self._saved(earlier) if earlier else {}
        yield from self._tried(Start(values), earlier)
        if earlier is None or self.state.network.plant._frozen:  # else the whole plant starts cold
            yield from self._probed(values, earlier)
        if earlier is None:
            yield from self._scanned()
            for tries, start in enumerate(restarts(self.meter, self.given, self.endings[:1])):
                if self._is_searched(tries):
                    break
                yield from self._tried(start, None)
                yield from self._probed({}, None)
                yield from self._scanned()
        if not self.endings:
            self.start({}, earlier)  # so that the error carries the pass that it is of
            assert self.failure is not None
            if isinstance(self.failure, SolveError):
                raise self.failure
            raise cannot_start(self.state, self.plan, self.failure)

    def _saved(self, earlier: Solution) -> dict[Goal, float]:
        known = [goal for goal in self.plan.goals if goal.unit in earlier.units]
        saved = {goal: earlier.units[goal.unit].parameters.get(goal.parameter) for goal in known}
        return {goal: value for goal, value in saved.items() if isinstance(value, float)}

    def _tried(self, start: Start, earlier: Solution | None) -> Iterator[Ending]:
        """How a start ends, unless a unit cannot run there."""
        try:
            if failure := self.start(start.values, earlier):
                self.failure = self.failure or failure
            elif start.flat is None or self._is_nearer(*start.flat):
                manner = WARM if earlier else FIRST
                if self.endings and start.flat is None:
                    left = self.search - len(self.plan.history)
                    manner = CAREFUL._replace(patience=min(CAREFUL.patience, max(left, 30)))
                if earlier is None and (balances := self.balances_first()):
                    self.converge(balances, FIRST)
                elif manner.radius < 1 and self.plan.goals:
                    self.converge((), WARM._replace(tolerance=ROUGH.tolerance))
                yield self.converge(self.plan.goals, manner, earlier)
        except SolveError as error:
            self.failure = self.failure or error

    def _probed(self, values: dict[Goal, float], earlier: Solution | None) -> Iterator[Ending]:
        """Leave a plateau, once for each target that was flat."""
        endings = self.endings
        while endings and endings[-1].stop is Stop.FLAT and endings[-1].goal not in self.probed:
            self.probed.add(endings[-1].goal)
            count = len(endings)
            for start in probes(self.meter, endings, values):
                if len(self.plan.history) < self.search / (2 if endings[count:] else 1):
                    yield from self._tried(start, earlier)

    def _is_searched(self, tries: int) -> bool:
        """Starts that end alike are evidence that there is nothing to find, and so is a scan."""
        endings = self.endings
        alike = sum(_alike(end, endings[-1]) for end in endings)
        # A root that cannot be may lie beside a sound one, so both sides of it are tried.
        is_agreed = alike > 1 and not (self.plan.goals and endings[-1].stop is Stop.SOLVED)
        is_spent = len(self.plan.history) >= self.search / (2 if is_agreed else 1)
        found = self.scan and self.scan.verdict()
        is_shown = found and found.stop is not Stop.STALLED
        is_out = self.is_out and endings
        return bool(is_shown or is_out or alike >= 3 or (is_spent and (tries or len(endings) > 1)))

    def _scanned(self) -> Iterator[Ending]:
        """Follow the likeliest target to be out of reach, once, from the start as it was given."""
        missed = [ending for ending in self.endings if ending.suspect]
        if self.scan or not missed or any(end.stop is Stop.SOLVED for end in self.endings):
            return
        closest = min(missed, key=lambda ending: ending.point.error)
        goal, began = closest.suspect, len(self.plan.history)
        assert goal is not None

        def converge(goals: Sequence[Goal], manner: Manner, near: Ending | None) -> Ending:
            ending = not self.is_out and self.converge(goals, manner, near)
            if not ending or ending.stop is Stop.OUT_OF_PASSES:
                raise OutOfPasses
            return ending

        with suppress(OutOfPasses):
            # If the other targets cannot be met either, one of them may be the real obstacle.
            for _ in range(2):
                scan = self.scan = Scan(self.meter, self.plan, goal, converge, began)
                with suppress(UnitError):
                    if self.start({}, None) or scan.sample() or not scan.missed:
                        break
                goal = scan.missed or goal
            yield from scan.roots(closest)

    def _is_nearer(self, goal: Goal, flat: float) -> bool:
        """Whether a target that was flat has now moved towards its value."""
        reading, wanted = self.meter.measure(goal)
        self.varies |= not math.isclose(reading, flat, rel_tol=1e-6, abs_tol=1e-9)
        return (reading - flat) / (wanted - flat or 1.0) >= 1e-6

    def _faults(self) -> list[str]:
        """What is wrong with a state that meets every equation."""
        return self.state.faults(self.plan.steps) or [
            f"{goal.label} is met only in a state where the target has no value."
            for goal in self._continued()
        ]

    def _continued(self) -> list[Goal]:
        readings = {goal: self.meter.measure(goal) for goal in self.plan.goals}
        return [goal for goal in readings if Continued in map(type, readings[goal])]

    def _dry_or_fail(self, earlier: Solution | None) -> Ending:
        """A stream that nothing makes flow may be dry by right, as a drain of dry air is."""
        state, endings = self.state, self.endings
        # Of several roots that cannot be, the first is the nearest to what the user meant.
        ends = [end for end in endings if end.stop is Stop.SOLVED][:1] or endings
        best = min(ends, key=lambda end: (end.stop is Stop.STALLED, end.point.error))
        state.restore(best.point.runs)
        dry = [goal.label for goal in self._continued() if goal.measure == "kg/s"]
        if dry and earlier is None and not self.is_out:
            state.steers_dry = False
            ending = self.converge(self.plan.goals, FIRST)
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
        is_sure = agreeing >= min(2, len(endings)) and not self.is_out
        if best.stop is Stop.SOLVED:
            is_new = bool(self.plan.goals) and not self._objects_at_first(best)
            raise faulty(state, self.plan, self._faults(), is_sure, is_new)
        raise self._unreachable(best, is_sure) or stuck(self.meter, best, endings, self.method)

    def _objects_at_first(self, ending: Ending) -> bool:
        """Whether the unit at fault is so already on the first pass, before any spec acts."""
        state, objects = self.state, True
        if step := state.step_of_unit.get(state.at_fault() or ""):
            with suppress(UnitError):
                objects = bool(self.start({}, None) or state.runs[step].fault())
            state.restore(ending.point.runs)
        return objects

    def _unreachable(
        self, ending: Ending, is_sure: bool, scan: Scan | None = None
    ) -> SolveError | None:
        """Say which goal is not met, if all else can be."""
        if (goal := ending.goal) and not self.is_out:
            self.state.restore(ending.point.runs)
            others = [other for other in self.plan.goals if other is not goal]
            with suppress(UnitError):
                if self.converge(others, Manner(ROUGH.patience), ending).stop is Stop.SOLVED:
                    return unreachable(self.meter, self.plan, goal, ending, is_sure, scan)
        return None


def _alike(a: Ending, b: Ending) -> bool:
    return a.stop is b.stop and math.isclose(
        a.point.error, b.point.error, rel_tol=0.02, abs_tol=1e-7
    )
