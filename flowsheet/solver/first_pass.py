"""Giving every stream of a block a first value, with no help from the user."""

from collections import deque
from functools import partial
from typing import NamedTuple

from ...thermo import Stream
from ..boundary import Charge
from ..errors import UnitError
from ..ports import routes
from ..records import Pass
from ..solution import Solution
from .planning import Plan, Step
from .runs import attempt
from .state import State
from .watching import note


class Failure(NamedTuple):
    step: Step
    error: UnitError


class FirstPass:
    """Runs each unit as soon as its inlets are known, and guesses only when none can run.

    A loop starts at its Charge, an exchanger whose other side is unknown passes its stream
    through, and a recycle starts empty. An earlier result, if there is one, guesses better.
    """

    def __init__(self, state: State, plan: Plan, earlier: Solution | None) -> None:
        self.state, self.plan, self.earlier = state, plan, earlier
        self.unknown = {key for step in plan.steps for key in step.outlets.values()}
        self.pending = dict.fromkeys(plan.steps)
        self.consumers: dict[str, list[Step]] = {}
        for step in plan.steps:
            for key in step.inlets.values():
                self.consumers.setdefault(key, []).append(step)
        self.to_try = deque(plan.steps)
        self.started: dict[Step, None] = {}  # pending steps that know some of their inlets
        self.failure: Failure | None = None

    def run(self) -> Failure | None:
        """Returns the first step that could not run, which a later pass may outgrow."""
        for step in self.plan.steps:
            unit = self.state.units[step.unit]
            if isinstance(unit, Charge) and step.inlets["inlet"] in self.unknown:
                key = step.inlets["inlet"]
                self._run(step, {key: (self._before(key) or unit.stream).at(m=unit.m)})
        while self.pending:
            while self.to_try:
                step = self.to_try.popleft()
                if step in self.pending and self.unknown.isdisjoint(step.inlets.values()):
                    self._run(step, {})
                elif step in self.pending and not self.unknown.issuperset(step.inlets.values()):
                    self.started[step] = None
            if self.pending and not self._pass_a_side():
                self._start_a_recycle()
        note(self.state, self.plan, Pass(1.0, "", "first"))
        return self.failure

    def _before(self, key: str) -> Stream | None:
        return None if self.earlier is None else self.earlier.streams.get(key)

    def _follow(self, key: str, leader: str) -> Stream | None:
        """A stream as it was earlier, with flow and pressure moved as the leader's have.

        Without that, a loop that takes its pressure from its feed would keep the old one.
        """
        old, led, now = self._before(key), self._before(leader), self.state.streams[leader]
        if old is None or led is None or led.m == 0:
            return None
        return old.at(m=old.m * (now.m / led.m), P=old.P * (now.P / led.P))

    def _learn(self, keys: list[str]) -> None:
        self.unknown.difference_update(keys)
        self.to_try.extend(step for key in keys for step in self.consumers.get(key, ()))

    def _run(self, step: Step, guesses: dict[str, Stream]) -> None:
        del self.pending[step]
        self.started.pop(step, None)
        failure = _run_or_skip(self.state, self.plan, step, guesses)
        self.failure = self.failure or failure
        self._learn(list(step.outlets.values()))

    def _pass_a_side(self) -> bool:
        choices = [
            (side == "hot", step, side, step.inlets[inlet], step.outlets[outlet])
            for step in self.started
            if step.side is None
            for side, (inlet, outlet) in self.state.units[step.unit].sides.items()
            if step.outlets.get(outlet) in self.unknown and step.inlets[inlet] not in self.unknown
        ]
        if not choices:
            return False
        # A stream left too cold upsets fewer units than one left too hot.
        _, step, side, source, key = min(choices, key=lambda choice: choice[0])
        unit, inlet = self.state.units[step.unit], self.state.streams[source]
        try:
            outlet = attempt(
                unit, {}, lambda: self._follow(key, source) or unit.run_side(side, inlet)
            )
        except UnitError:
            outlet = inlet
        self.state.streams[key] = outlet
        self._learn([key])
        return True

    def _start_a_recycle(self) -> None:
        step = min(self.started, key=lambda step: bool(self.state.units[step.unit].sides))
        known = [key for key in step.inlets.values() if key not in self.unknown]
        leader = max(known, key=lambda key: self.state.streams[key].m)
        empty = self.state.streams[leader].at(m=0.0)
        missing = [key for key in step.inlets.values() if key in self.unknown]
        self._run(step, {key: self._follow(key, leader) or empty for key in missing})


def plain_pass(state: State, plan: Plan) -> Failure | None:
    """One pass that feeds the tears what they returned, and skips units that cannot run yet."""
    guesses = {key: state.streams[key] for key in plan.tears}
    failures = [_run_or_skip(state, plan, step, guesses) for step in plan.steps]
    note(state, plan, Pass(1.0, "", "first"))
    return next(filter(None, failures), None)


def _run_or_skip(
    state: State, plan: Plan, step: Step, guesses: dict[str, Stream]
) -> Failure | None:
    """Run a step. If it cannot run yet, pass its streams through."""
    unit = state.units[step.unit]

    def given() -> dict[str, Stream]:
        return {port: guesses.get(key) or state.streams[key] for port, key in step.inlets.items()}

    try:
        for goal in plan.goals if unit._findable else ():
            if goal.unit == step.unit and state.value(goal) is None:
                guess = unit.declared[goal.parameter].start or 0.0
                if callable(guess):
                    guess = float(attempt(unit, given(), partial(guess, unit, **given())))
                state.vary(goal, goal.within(guess))
        state.run([step], guesses)
    except UnitError as error:
        if not (inlets := given()):
            raise
        outlets = state.network.outlets[step.unit]
        for port, key in step.outlets.items():
            feeds = [name for name in inlets if port in routes(name, outlets, unit.sides)]
            source = max(feeds or inlets, key=lambda name: inlets[name].m)
            share = 1 if unit.sides else len(outlets)
            state.streams[key] = inlets[source].at(m=inlets[source].m / share)
        return Failure(step, error)
    return None
