"""From a flowsheet to an audited result."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from numbers import Real
from typing import Any

from ...thermo.errors import FlowsheetError, InputError, suggest
from ...thermo.fluid import remembering_states
from ..audit import audit
from ..boundary import Charge
from ..errors import AuditError, SolveError, UnitError
from ..fuel import unburnt_warnings
from ..outcome import force
from ..plant import Flowsheet
from ..ports import routes
from ..result import Result, Target
from .block import BlockSolver
from .freedom import MANY
from .goals import find_goals, measure_metrics
from .network import Network
from .planning import make_plans
from .state import State, attempt, read
from .structure import check_structure

METHODS = ("broyden", "direct", "wegstein")
TOLERANCE = 1e-9


@remembering_states()
def solve(
    plant: Flowsheet,
    method: str,
    tears: Sequence[str],
    start: Result | None,
    max_passes: int | None,
) -> Result:
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. {suggest(method, METHODS)}")
    if max_passes is not None and (not isinstance(max_passes, int) or max_passes < 1):
        raise InputError(f"max_passes = {max_passes!r}: give a whole number above zero.")
    if start is not None and not isinstance(start, Result):
        raise InputError(f"start = {start!r}: give the result of an earlier solve.")
    network = Network(plant)
    check_structure(network)
    measure_metrics(network)
    goals = find_goals(network)

    def attempt_from(earlier: Result | None, tolerance: float) -> Result:
        state = State(network)
        plans = make_plans(network, goals, [tears] if isinstance(tears, str) else tears)
        try:
            for plan in plans:
                state.result.blocks.append(plan.record)
                if plan.tears or plan.goals:
                    BlockSolver(state, plan, method, tolerance, max_passes).solve(earlier)
                for step in () if plan.tears or plan.goals else plan.steps:
                    state.run(step, {})
            return _finish(state)
        except SolveError as error:
            # A unit that cannot run is often only the first to notice a fault upstream.
            done = [name for block in state.result.blocks[:-1] for name in block.units]
            last = state.result.blocks[-1]
            causes = state.faults(done if last.history else done + last.units)[:1]
            if causes and causes[0] not in str(error):
                error = UnitError(causes[0])
            error.result = replace(state.result, _formulas={}, _solving=False)
            raise error from error.__cause__

    if start is not None and _fits(network, start):
        with suppress(FlowsheetError):  # a poor start must not cost the answer
            return attempt_from(start, TOLERANCE)
    try:
        return attempt_from(None, TOLERANCE)
    except AuditError as error:
        # A loop that recycles far more than it is fed magnifies what its tears leave open.
        if error.result is None or not error.result.tears:
            raise
        with suppress(SolveError):
            return attempt_from(error.result, 1e-4 * TOLERANCE)
        raise


def _fits(network: Network, start: Result) -> bool:
    """What nothing fixes stays as it starts, such as the filling of a sealed loop."""
    return not any(text.startswith(MANY) for text in start.warnings) and all(
        name in start.units and start.units[name].results.get("filling") == repr(unit.stream.medium)
        for name, unit in network.units.items()
        if isinstance(unit, Charge)
    )


def _finish(state: State) -> Result:
    result, plant = state.result, state.network.plant
    # Follow the order of calculation, so that the first fault is the cause of the others.
    order = [name for block in result.blocks for name in block.units]
    faults = state.faults(order)
    if faults:
        raise UnitError("\n".join(faults[:3]))
    result.units = {name: result.units[name] for name in _flow_order(state.network)}
    result.streams = {
        key: result.streams[key] for unit in result.units.values() for key in unit.outlets.values()
    }
    result.metrics = {name: _figure(result, name, name) for name in result.metric_units}
    result._formulas = {}
    result.balances = audit(result)
    for name in order:
        state.check_outcome(name)
    for name in result.units:
        unit, warnings = state.units[name], state.outcomes[name].warnings
        if warnings:
            texts = attempt(unit, {}, lambda: force(warnings))  # noqa: B023
            result.warnings += [
                f"{unit.label}: {text}" for text in ([texts] if isinstance(texts, str) else texts)
            ]
    result.warnings += unburnt_warnings(list(result.units.values()), result.streams)
    if (result.metrics["efficiency"] or 0.0) > 1:
        result.warnings.append(
            "The efficiency is above 1, as heat_input leaves out what hot streams bring in. "
            "Define it with plant.metric('heat_input', ...)."
        )
    result.comparisons = [
        replace(row, computed=_figure(result, row.name, target)) for target, row in plant.published
    ]
    result.converged, result._solving = True, False
    return result


def _figure(result: Result, name: str, target: Target) -> Any:
    value = read(result, target, f"'{name}'")
    if value is None:
        return None
    if not isinstance(value, Real):
        raise InputError(f"'{name}' must be a number, but it reads {value!r}.")
    if not math.isfinite(value):
        raise SolveError(f"'{name}' is {value} for this plant. Return None where it has no value.")
    return float(value)


def _flow_order(network: Network) -> list[str]:
    """The units as a reader follows them: from each Source or Charge along the streams."""
    units = network.units
    starts = [n for n in units if isinstance(units[n], Charge) or not network.inlets[n]]
    ahead: list[tuple[str, str | None]] = [(name, None) for name in reversed(starts)]
    seen: dict[str, None] = {}
    followed: set[str] = set()
    while ahead:
        name, port = ahead.pop()
        seen[name] = None
        outlets = network.outlets[name]
        for outlet in reversed(routes(port or "", outlets, units[name].sides)):
            if outlets[outlet] not in followed:
                followed.add(outlets[outlet])
                ahead.append(network.consumers[outlets[outlet]])
    return list({**seen, **units})
