"""The Jacobian of a block, by the chain rule.

Each unit is nudged along its own few inputs, and the slopes are multiplied up along the streams.
So the whole matrix costs about three passes, however many tears and goals there are.
"""

import math
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np

from ...thermo.continuation import continuing
from ...thermo.errors import InputError
from ..errors import UnitError
from ..paths import split
from ..records import Pass
from .coordinates import FLOW, SIZES, changes, shifted
from .planning import Step
from .problem import Point, Problem, Vector
from .runs import Run, calculate

_NUDGE = 1e-6


Slope: TypeAlias = tuple[str, float, Vector]
"""A name, a factor and a row: that coordinate or parameter moves with x as factor times row.

Numbers that can only move together share one row, and are nudged together. That keeps saturated
liquid saturated, and two branches at one pressure.
"""

Move: TypeAlias = tuple[str | None, str, float]  # the port, or None for a parameter; name; factor


def differentiate(problem: Problem, point: Point, columns: Iterable[int] = ()) -> Vector:
    """df/dx. A tear's number that is met already, and that nothing moves, needs no column."""
    n, size = problem.torn, len(point.x)
    problem.state.restore(point.runs)
    chain = _Chain(problem, point)
    off = [i for i, miss in enumerate(point.residual.tolist()) if i >= n or abs(miss) > 1e-13]
    wanted = {*columns, *off, *problem.flows}  # flows nearly always move, and are cheap to nudge
    done: set[int] = set()
    while wanted:
        done |= wanted
        wanted = chain.sweep(wanted) - done
    work = math.ceil(chain.nudges / len(problem.plan.steps))
    history = problem.plan.history
    spent = Pass(point.error, problem.describe(point.worst), "derivative")
    history += [spent] * max(min(work, problem.limit - len(history)), 0)
    chain.matrix.ravel()[: n * (size + 1) : size + 1] -= 1  # the tears' diagonal
    return chain.matrix


class _Chain:
    def __init__(self, problem: Problem, point: Point) -> None:
        self.problem, self.point, self.state = problem, point, problem.state
        self.matrix = np.zeros((len(point.x), len(point.x)))
        self.identity = list(np.eye(len(point.x)))
        self.sizes: dict[tuple[str, str], float] = {}  # of a large change of each parameter
        self.places = {place: index for index, place in enumerate(problem.tears)}
        self.nudges = 0
        self.readers: dict[Step, list[int]] = {}  # the goals that read each step
        for index, steps in enumerate(point.reads):
            for step in steps:
                self.readers.setdefault(step, []).append(index)

    def sweep(self, columns: set[int]) -> set[int]:
        """Add these columns to the matrix. Returns the tears' numbers that they move."""
        problem = self.problem
        guessed: dict[str, list[Slope]] = {key: [] for key in problem.plan.tears}
        varied: dict[str, list[Slope]] = {}
        for column in sorted(columns):
            if column < problem.torn:
                key, name = problem.tears[column]
                guessed[key].append((name, 1.0, self.identity[column]))
            else:
                self._seed_goal(column, varied)
        streams: dict[str, list[Slope]] = {}
        for step in problem.plan.steps:
            inputs: list[tuple[str | None, Slope]] = []
            for slope in varied.get(step.unit, ()):
                inputs.append((None, slope))
            for port, key in step.inlets.items():
                for slope in guessed[key] if key in guessed else streams.get(key, ()):
                    inputs.append((port, slope))
            if inputs:
                self._through(step, inputs, streams)
        moved = set()
        places = self.places
        for key in guessed:
            for name, factor, row in streams.get(key, ()):
                if (key, name) in places:
                    self.matrix[places[key, name]] += factor * row
                    moved.add(places[key, name])
        return moved

    def _seed_goal(self, column: int, varied: dict[str, list[Slope]]) -> None:
        index = column - self.problem.torn
        goal = self.problem.goals[index]
        value = self.state.value(goal)
        per_x = value if self.problem.is_log[index] else 1.0
        factors = {goal.path: per_x}
        for nudge in (_NUDGE, -_NUDGE) if goal.followers else ():
            step = nudge * self.point.x_size[column]
            with suppress(UnitError):
                now, then = (self.state.moved(goal, value + per_x * s) for s in (0.0, step))
                factors |= {p: (then[p] - now[p]) / step for p in now if then[p] != now[p]}
                break
        for path, factor in factors.items():
            name, key = split(path)
            varied.setdefault(name, []).append((key, factor, self.identity[column]))
            self.sizes[name, key] = abs(factor) * float(self.point.x_size[column])

    def _through(
        self, step: Step, inputs: list[tuple[str | None, Slope]], streams: dict[str, list[Slope]]
    ) -> None:
        """Carry the slopes from a step's inputs to its outlets, and to the goals that read it."""
        problem, base = self.problem, self.point.runs[step]
        readers = self.readers.get(step, ())
        if not readers and not base.outlets:
            return
        readings: dict[int, tuple[float, float]] = {}
        terms: dict[tuple[str, str], tuple[float, Vector]] = {}
        for row, moves in self._directions(inputs):
            for sign in (1, -1):
                try:
                    run, length = self._nudge(step, base, moves, sign)
                    if readers:
                        self.state.keep(step, run)
                    for index in readers:
                        readings[index] = problem.meter.measure(problem.goals[index])
                except (UnitError, InputError):
                    continue
                for index, (found, wanted) in readings.items():
                    change = found - wanted - self.point.f.item(problem.torn + index)
                    if abs(change) > 2e-15 * abs(found):
                        self.matrix[problem.torn + index] += change / length * row
                for key, before in base.outlets.items():
                    for name, change in changes(before, run.outlets[key]):
                        if (key, name) not in terms:
                            terms[key, name] = change / length, row
                        else:
                            factor, other = terms[key, name]
                            other = other if factor == 1 else factor * other
                            terms[key, name] = 1.0, other + change / length * row
                break
        if readers:
            self.state.keep(step, base)
        for (key, name), (factor, row) in terms.items():
            streams.setdefault(key, []).append((name, factor, row))

    def _directions(
        self, inputs: list[tuple[str | None, Slope]]
    ) -> list[tuple[Vector, list[Move]]]:
        """The fewest nudges that tell all: one for each row, or else one for each column."""
        if len(inputs) == 1:
            port, (name, factor, row) = inputs[0]
            return [(row, [(port, name, factor)])]
        by_row: dict[int, tuple[Vector, list[Move]]] = {}
        for port, (name, factor, row) in inputs:
            by_row.setdefault(id(row), (row, []))[1].append((port, name, factor))
        if len(by_row) > 2:
            rows: Any = np.array([row for row, _ in by_row.values()])
            columns = rows.any(axis=0).nonzero()[0].tolist()
            if len(columns) < len(by_row):
                return [
                    (
                        self.identity[c],
                        [(p, name, f * w) for p, (name, f, row) in inputs if (w := row.item(c))],
                    )
                    for c in columns
                ]
        return list(by_row.values())

    def _nudge(self, step: Step, base: Run, moves: list[Move], sign: int) -> tuple[Run, float]:
        """Run a step with its inputs moved a little, and say how far."""
        unit, inlets, most = base.unit, dict(base.inlets), 0.0
        for port, name, factor in moves:
            if port is None:
                size = self.sizes[step.unit, name]
            elif name == FLOW:
                size = inlets[port].m or max(inlet.m for inlet in inlets.values()) or 1.0
            elif name in SIZES:
                size = SIZES[name]
            else:  # a trace reacts with other traces, so it is nudged by less than there is of it
                y = inlets[port].medium.mass_fractions.get(name, 0.0)
                size = min(1e3 * y, 0.1) if y > 1e-13 else 0.1
            if abs(factor) > most * size:
                most = abs(factor) / size
        length = sign * _NUDGE / most
        by_port: dict[str, dict[str, float]] = {}
        for port, name, factor in moves:
            if port is not None:
                by_port.setdefault(port, {})[name] = length * factor
                continue
            value = getattr(unit, name) + length * factor
            if not unit.declared[name].allows(value):
                raise InputError(f"{name} would leave its range.")
            unit = unit.varied(**{name: value})
        for port, shifts in by_port.items():
            inlets[port] = shifted(inlets[port], shifts)
        self.nudges += 1
        if base.refusal:  # it would only refuse again
            with continuing():
                return calculate(step, unit, inlets, trial=False), length
        return calculate(step, unit, inlets, trial=True), length
