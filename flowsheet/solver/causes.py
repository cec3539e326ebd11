"""Reading the cause of a failure off the states that the solver reached."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from ...thermo import Stream
from ...thermo.continuation import exists
from ...thermo.errors import StateError
from ...thermo.profile import Profile, describe
from ..boundary import Charge
from ..formatting import precise
from ..paths import Metric, OfStream, OfUnit
from .goals import Goal
from .iteration import Ending
from .planning import Plan
from .scanning import Scan
from .state import State

_NARROW = 1.0  # K between an exchanger's curves, below which they limit its outlets


def led_there(state: State, plan: Plan, others_too: bool) -> Iterator[str]:
    """What the specs made of their parameters, the objecting unit's own first."""
    culprit, links = state.at_fault(), state.network.links
    specs = [goal for goal in plan.goals if not goal.residual and goal.path not in links]
    specs = [goal for goal in specs if others_too or goal.unit == culprit]
    for goal in sorted(specs, key=lambda goal: goal.unit != culprit)[:4]:
        value = precise(state.value(goal), state.units[goal.unit].measures[goal.parameter])
        yield f"The solver set '{goal.path}' to {value}, to meet {goal.label}."


def behind(state: State, goal: Goal, scan: Scan | None) -> Iterator[str]:
    """What holds a temperature, a UA, a flow or the net power where it is."""
    target = goal.references.get(str(goal.target))
    # Where it comes closest nothing may flow at all, so the last two are read where the scan began.
    runs = (state.runs | (scan.samples[0].ending.point.runs if scan else {})).values()
    if goal.measure in ("K", "delta_K", "W/K") and isinstance(target, OfUnit | OfStream):
        yield from _temperature(state, goal, target)
    elif isinstance(target, OfStream) and target.key == "m" and goal.value:
        if not state.streams[target.stream].m:
            yield from _dry(
                state, target.stream, {k: s for r in runs for k, s in r.outlets.items()}
            )
    elif isinstance(target, Metric) and target.name == "net_power" and scan:
        powers = {run.unit.label: run.outcome.power for run in runs if run.outcome}
        if sum(powers.values()) < 0 and all(sample.miss < 0 for sample in scan.samples):
            most = min(powers, key=powers.__getitem__)
            yield f"As given, the plant draws more power than it makes, and {most} draws the most."


def _temperature(state: State, goal: Goal, target: OfUnit | OfStream) -> Iterator[str]:
    """Saturation, or the narrowest place of the exchanger that is read or varied."""
    if isinstance(target, OfStream):
        stream, step = state.streams[target.stream], state.step_of_stream[target.stream]
        if target.key == "T" and exists(stream) and 0 < (stream.x or 0) < 1:
            yield f"{target.stream} is boiling or condensing there, at {precise(stream.P, 'Pa')}."
            return
    for name in target.unit if isinstance(target, OfUnit) else step.unit, goal.unit:
        run = state.runs[state.step_of_unit[name]]
        if (four := run.counterflow()) and all(s.m and exists(s) for s in four):
            with suppress(StateError):
                point = Profile(*four).pinch()
                if isinstance(target, OfUnit) or point.difference < _NARROW:
                    verb = (
                        "temperatures cross by" if point.difference < 0 else "least difference is"
                    )
                    yield f"In {run.unit.label} the {verb} {describe(point)}."
                    return


def _dry(state: State, key: str, streams: Mapping[str, Stream]) -> Iterator[str]:
    """Where a stream with no flow ran dry."""
    for _ in streams:  # a loop may be dry all round
        step = state.step_of_stream[key]
        if streams[key].m or len(step.inlets) != 1:
            return
        if (inlet := streams[before := next(iter(step.inlets.values()))]).m:
            if exists(inlet):
                yield (
                    f"Nothing leaves by {key}, as {state.units[step.unit].label} is fed "
                    f"{inlet.medium.name} at {inlet.T:.2f} K and {inlet.P:.6g} Pa ({inlet.phase})."
                )
            return
        key = before


def lasting_faults(state: State, ending: Ending, endings: list[Ending]) -> list[str]:
    """The faults of the units that objected wherever a start ended. Others come of the search.

    It leaves the state at this `ending`.
    """
    problem = ending.problem
    # A loop that has not settled returns another flow than it was sent, and yet has no leak.
    steps = [
        s for s in problem.plan.steps if not (problem.goals and type(state.units[s.unit]) is Charge)
    ]
    for other in endings:
        steps = [step for step in steps if other.point.runs[step].fault()]
    state.restore(ending.point.runs)
    return state.faults(steps)
