"""The plant as it stands during a solve."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any, TypeAlias

from ...thermo import Stream
from ...thermo.continuation import exists
from ...thermo.errors import InputError
from ..errors import UnitError
from ..graphs import reachable
from ..links import Rerouted, checked, follow
from ..paths import split
from ..records import UnitResult
from .goals import Goal
from .network import Network
from .planning import Plan, Step
from .runs import Run, calculate, record

Runs: TypeAlias = dict[Step, Run]


class State:
    def __init__(self, network: Network, plans: list[Plan]) -> None:
        self.network = network
        self.units = dict(network.units)  # with the varied parameters at their present values
        self.streams: dict[str, Stream] = {}
        self.runs: Runs = {}
        self.steers_dry = True  # whether a spec reads a dry stream's shortfall, and not zero
        self.warnings: list[str] = []
        # A record holds its run. If the run held it too, only the collector could free a result.
        self._records: dict[str, tuple[Run, UnitResult]] = {}
        steps = [step for plan in plans for step in plan.steps]
        self.step_of_unit = {step.unit: step for step in steps if step.side is None}
        self.step_of_stream = {key: step for step in steps for key in step.outlets.values()}

    def value(self, goal: Goal) -> float:
        value: float = getattr(self.units[goal.unit], goal.parameter)
        return value

    def vary(self, goal: Goal, value: float) -> None:
        if value == self.value(goal):
            return
        if not goal.followers:
            self.units[goal.unit] = self.units[goal.unit].varied(**{goal.parameter: value})
        else:
            for path, moved in self.moved(goal, value).items():
                name, key = split(path)
                self.units[name] = self.units[name].varied(**{key: moved})

    def moved(self, goal: Goal, value: float) -> dict[str, Any]:
        """A goal's parameter and those that are linked to it, if it had this value."""
        values = {goal.path: value}

        def given(path: str) -> Any:
            name, key = split(path)
            if path == goal.path or self.network.given(path) is None:
                return values.get(path)
            return getattr(self.units[name], key)

        try:
            unsettled = self.network.links.keys() - self.network.followed.keys()
            followed = follow(self.network.links, given, unsettled) if goal.followers else {}
            for path in goal.followers:
                known = self.network.followed[path].leaders
                if path not in followed or not followed[path].leaders <= known:
                    raise Rerouted(path)
                values[path] = checked(self.units[split(path)[0]], path, followed[path].value)
        except InputError as error:
            raise UnitError(f"With '{goal.path}' = {value:.6g} a link fails. {error}") from None
        return values

    def run(self, steps: Iterable[Step], guesses: Mapping[str, Stream], trial: bool = True) -> None:
        """Run steps on the present streams, but for the guessed ones, unless nothing changed."""
        streams, units, runs = self.streams, self.units, self.runs
        for step in steps:
            unit, last, inlets = units[step.unit], runs.get(step), {}
            for port, key in step.inlets.items():
                a = inlets[port] = guesses[key] if key in guesses else streams[key]
                if last is not None and (b := last.inlets[port]) is not a:
                    same = a.h == b.h and a.m == b.m and a.P == b.P and a.z == b.z
                    last = last if same and a.medium == b.medium else None
            if last is None or last.unit is not unit:
                last = runs[step] = calculate(step, unit, inlets, trial)
            streams.update(last.outlets)

    def keep(self, step: Step, run: Run) -> None:
        self.runs[step] = run
        self.streams.update(run.outlets)

    def snapshot(self, plan: Plan) -> Runs:
        return {step: self.runs[step] for step in plan.steps}

    def restore(self, runs: Mapping[Step, Run]) -> None:
        """Put steps back as they stood after an earlier pass."""
        for step, run in runs.items():
            self.units[step.unit], self.runs[step] = run.unit, run
            self.streams.update(run.outlets)

    def record(self, name: str) -> UnitResult:
        step = self.step_of_unit[name]
        run, known = self.runs[step], self._records.get(name)
        if known is None or known[0] is not run:
            known = self._records[name] = run, record(step, run, self.network.outlets[name])
        return known[1]

    def at_fault(self) -> str | None:
        """The first unit that objects to its present state, and was given real streams."""
        runs = (run for run in self.runs.values() if all(map(exists, run.inlets.values())))
        with suppress(UnitError):
            return next((run.unit.name for run in runs if run.fault()), None)
        return None

    def faults(self, steps: Iterable[Step]) -> list[str]:
        """What the units hold against their present state, the first cause first."""
        runs = {step: self.runs[step] for step in steps if step in self.runs}
        refused = [step for step, run in runs.items() if run.refusal]
        if not refused:
            return list(dict.fromkeys(filter(None, map(Run.fault, runs.values()))))[:3]
        # What follows a state that cannot be says nothing, but a fault before it may be its cause.
        first = next((s for s in refused if all(map(exists, runs[s].inlets.values()))), refused[0])
        makers = {s: [self.step_of_stream[key] for key in s.inlets.values()] for s in runs}
        upstream = reachable([first], makers)
        causes = filter(None, (runs[s].fault() for s in upstream if s in runs and s not in refused))
        return [str(runs[first].refusal), *(f"That may follow from {c}" for c in islice(causes, 1))]
