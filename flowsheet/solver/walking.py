"""Off design, the fallback: walk from the design to the point that is asked for, in steps.

Where the plant cannot get there, the walk shows how far it does get, and what stops it.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..copying import copied, sheets_of
from ..description import Description
from ..errors import ConvergenceError, SolveError, UnitError
from ..formatting import described, precise
from ..paths import join, split
from ..solution import Solution
from .goals import Goal
from .network import Network

_SHORTEST = 1 / 300  # of the whole way
_NEAR = 0.02
_MOST_STEPS, _MOST_FAILURES = 24, 6


class Change(NamedTuple):
    """A parameter that differs from the design's, or the value of the spec that varies one."""

    path: str
    is_spec: bool
    start: float
    end: float
    label: str
    measure: str

    def at(self, share: float) -> float:
        return self.start + share * (self.end - self.start)


def changes(network: Network, goals: list[Goal], design: Solution) -> Iterator[Change]:
    varied = {goal.path for goal in goals} | network.links.keys()
    for name, unit in network.units.items():
        for key, value in unit.parameters.items() if name in design.units else ():
            path = join(name, key)
            if isinstance(value, float) and path not in varied:
                start = design.units[name].parameters.get(key)
                start = design[path] if start is None and path in design else start
                if isinstance(start, float) and abs(value - start) > 1e-9 * abs(value):
                    yield Change(path, False, start, value, f"'{path}'", unit.measures[key])
    own = {join(group, spec.vary) for group, spec in network.specs if not spec.tied}
    for goal in goals:
        if goal.path in own and isinstance(goal.value, float) and goal.value:
            start = design.within(goal.group).read(goal.target)
            if isinstance(start, float) and abs(goal.value - start) > 1e-6 * abs(goal.value):
                label = described(goal.group, goal.target)
                yield Change(goal.path, True, start, goal.value, label, goal.measure)


def walk(
    plant: Description,
    moves: list[Change],
    goals: list[Goal],
    failure: SolveError,
    solve: Callable[[Description, Solution], Solution],
) -> Solution:
    """`failure` is what came of going there in one step."""
    assert plant._frozen is not None
    trail, step, obstacle, failures = [(0.0, plant._frozen.design)], 0.5, failure, 0
    while moves and len(trail) < _MOST_STEPS and failures < _MOST_FAILURES and step > _SHORTEST:
        share = min(trail[-1][0] + step, 1.0)
        try:
            there = plant if share == 1 else _part_way(plant, moves, share)
            trail.append((share, solve(there, _carried_on(trail, share))))
        except SolveError as error:
            if error.infeasible or not obstacle.infeasible or obstacle is failure:
                obstacle = error
            step, failures = (share - trail[-1][0]) / 3, failures + 1
        else:
            if share == 1:
                return trail[-1][1]
            step *= 1.5
    done = trail[-1][0]
    if not obstacle.infeasible and (limit := _runs_out(trail, goals)):
        obstacle, last_pass = limit, obstacle.result
        obstacle.result = last_pass
    # Far beyond a limit, a unit's objection is to a state that no plant would be in.
    is_told = isinstance(failure, UnitError) and isinstance(obstacle, UnitError) and not done
    cause = failure if is_told else obstacle
    if moves and (done or cause is not failure):
        reached = ", ".join(f"{m.label} = {precise(m.at(done), m.measure)}" for m in moves[:4])
        way = f"On the way from its design, the plant runs as far as {reached}."
        cause.args = (f"{cause}\n{way}" if cause is failure else f"{way} Beyond that:\n{cause}",)
    raise cause


def _runs_out(trail: list[tuple[float, Solution]], goals: list[Goal]) -> SolveError | None:
    """Name a varied parameter that was about to leave its range where the walk ended."""
    if len(trail) < 2:
        return None
    (before, earlier), (done, last) = trail[-2:]
    for goal in goals:
        old, new = (each.units[goal.unit].parameters[goal.parameter] for each in (earlier, last))
        if old is None or new is None:  # the design was given another of its alternatives
            continue
        ahead = new + (new - old) / (done - before) * _NEAR
        if not goal.low <= ahead <= goal.high:
            measure = last.units[goal.unit].measures[goal.parameter]
            bound = precise(round(min(max(ahead, goal.low), goal.high), 9), measure)
            return ConvergenceError(
                f"'{goal.path}', which meets {goal.label}, would have to pass {bound}, the end of "
                "its range. Ask for a point nearer to the design, or hold less."
            ).at(goal.unit)
    return None


def _carried_on(trail: list[tuple[float, Solution]], share: float) -> Solution:
    """The last solution, with what it varied moved on as it was moving."""
    if len(trail) < 2:
        return trail[-1][1]
    (before, earlier), (done, last) = trail[-2:]
    units = dict(last.units)
    for name, key in (split(path) for block in last.blocks for path in block.specs):
        old, new = (each.units[name].parameters.get(key) for each in (earlier, last))
        if isinstance(old, float) and isinstance(new, float) and old * new > 0:
            value = new * min(max(new / old, 0.5), 2.0) ** ((share - done) / (done - before))
            units[name] = replace(units[name], parameters={**units[name].parameters, key: value})
    return replace(last, units=units)


def _part_way(plant: Description, moves: list[Change], share: float) -> Description:
    twin = copied(plant)
    values = {move.path: move.at(share) for move in moves if move.is_spec}
    for group, sheet in sheets_of(twin, ""):
        sheet.specs = [
            replace(s, value=values.get(join(group, s.vary), s.value)) for s in sheet.specs
        ]
    for move in moves:
        if not move.is_spec:
            vars(twin.find(move.path)[0])[split(move.path)[1]] = move.at(share)
    return twin
