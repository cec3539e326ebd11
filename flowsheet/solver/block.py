"""Solving one block: starting again and scanning where an attempt fails, and then the verdict."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...thermo.continuation import Continued
from ..errors import SolveError, UnitError
from ..records import Block
from ..solution import Solution
from .attempt import Attempts
from .failure import cannot_start, faulty, stuck, unreachable
from .first_pass import Failure
from .goals import Goal
from .iteration import Ending, Stop
from .planning import Plan
from .restarts import Start, probes, restarts
from .scanning import Scan
from .view import Meter

_SEARCH = 80  # passes after which no new start is made, so that a failure comes soon


class BlockSolver(Attempts):
    def __init__(self, meter: Meter, plan: Plan, method: str, max_passes: int | None) -> None:
        super().__init__(meter, plan, method, max_passes)
        self.search = self.limit if max_passes or method != "broyden" else _SEARCH
        self.varies = False  # whether a target that was flat read otherwise further off
        self.endings: list[Ending] = []
        self.scan: Scan | None = None

    def solve(self, earlier: Solution | None) -> Block:
        """Leave the state at the block's solution, or raise a SolveError."""
        for ending in self._attempts(earlier):
            self.endings.append(ending)
            if ending.stop is Stop.SOLVED and not self._faults():
                return self.record(ending, earlier)
            if ending.stop is Stop.OUT_OF_PASSES:
                break
        return self.record(self._dry_or_fail(earlier), earlier)

    def _attempts(self, earlier: Solution | None) -> Iterator[Ending]:
        """How each start ends, and the roots that a scan finds."""
        endings = self.endings
        failure: Failure | UnitError | None = None
        for values, flat in self._starts(earlier):
            try:
                if found := self.start(values, earlier):
                    failure = failure or found
                    continue
                if flat is not None and not self._is_nearer(*flat):
                    continue
                careful = bool(endings) and flat is None
                if earlier is None and (balances := self.balances_first()):
                    self.converge(balances, None)
                elif careful and self.plan.goals:
                    self.converge((), None, careful, rough=True)
                ending = self.converge(self.plan.goals, earlier, careful)
            except UnitError as error:
                failure = failure or error
                continue
            yield ending
            # A second start mostly costs less than a scan, but not after a long first one.
            if careful or (earlier is None and len(self.plan.history) > self.search / 2):
                yield from self._scanned()
        if earlier is None:
            yield from self._scanned()
        if not endings:
            self.start({}, earlier)  # so that the error carries the pass that it is of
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
            is_spent = len(self.plan.history) >= self.search * (1 if alike > 1 else 2)
            if alike >= 3 or (is_spent and len(endings) != 1):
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
            return self.converge(goals, None, careful=True, rough=rough)

        # If the other targets cannot be met either, one of them may be the real obstacle.
        for _ in range(2):
            scan = self.scan = Scan(self.meter, self.plan, goal, converge)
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
        best = min(endings, key=lambda end: (end.stop is Stop.STALLED, end.point.error))
        state.restore(best.point.runs)
        dry = [goal.label for goal in self._continued() if goal.measure == "kg/s"]
        if dry and earlier is None:
            state.steers_dry = False
            ending = self.converge(self.plan.goals, None)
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
        if (goal := ending.goal) and len(self.plan.history) < self.limit:
            self.state.restore(ending.point.runs)
            others = [other for other in self.plan.goals if other is not goal]
            with suppress(UnitError):
                if self.converge(others, None).stop is Stop.SOLVED:
                    return unreachable(self.meter, self.plan, goal, ending, is_sure, scan)
        return None


def _alike(a: Ending, b: Ending) -> bool:
    return a.stop is b.stop and math.isclose(
        a.point.error, b.point.error, rel_tol=0.02, abs_tol=1e-7
    )
