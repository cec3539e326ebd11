"""From a flowsheet to an audited result."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from numbers import Real
from typing import Any, NamedTuple

from ...thermo.continuation import exists
from ...thermo.errors import FlowsheetError, InputError, suggest
from ...thermo.memory import remembering
from ..audit import audit
from ..boundary import Charge, Source
from ..cautions import media_warnings
from ..description import Description
from ..economics.pricing import price
from ..errors import SolveError, UnitError
from ..fuel import unburnt_warnings
from ..links import Rerouted
from ..paths import COPS, Target, split
from ..ports import routes
from ..process import seldom_collected
from ..records import Block
from ..solution import Solution
from .block import BlockSolver
from .failure import slip_of_units
from .goals import Goal, find_goals, measure_metrics
from .listing import with_operation
from .network import Network
from .operation import Operation
from .planning import Plan, make_plans
from .runs import check_outcome
from .state import State
from .structure import check_structure
from .view import Meter
from .walking import changes, walk

METHODS = ("broyden", "direct", "wegstein")


class _Options(NamedTuple):
    method: str
    tears: Sequence[str]
    max_passes: int | None


class _Setup(NamedTuple):
    network: Network
    goals: list[Goal]
    operation: Operation | None  # off design


@seldom_collected
@remembering()
def solve(
    plant: Description,
    method: str,
    tears: Sequence[str],
    start: Solution | None,
    max_passes: int | None,
) -> Solution:
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. {suggest(method, METHODS)}")
    if max_passes is not None and (not isinstance(max_passes, int) or max_passes < 1):
        raise InputError(f"max_passes = {max_passes!r}: give a whole number above zero.")
    if start is not None and not isinstance(start, Solution):
        raise InputError(f"start = {start!r}: give the result of an earlier solve.")
    options = _Options(method, [tears] if isinstance(tears, str) else tears, max_passes)
    unsettled = set[str]()
    while True:
        try:
            setup = _prepare(plant, unsettled)
            if start is not None and _fits(setup.network, start):
                with suppress(FlowsheetError):  # a poor start must not cost the answer
                    return _solve(setup, options, start)
            if plant._frozen is None or not _fits(setup.network, design := plant._frozen.design):
                return _solve(setup, options, None)
            try:
                return _solve(setup, options, design)
            except SolveError as error:
                failure = error
            moves = list(changes(setup.network, setup.goals, design))
            return walk(
                plant,
                moves,
                setup.goals,
                failure,
                lambda p, s: _solve(_prepare(p, unsettled), options, s),
            )
        except Rerouted as link:  # it may read anything, so it is met as a link to a result is
            unsettled.add(link.args[0])


def _prepare(plant: Description, unsettled: set[str]) -> _Setup:
    network = Network(plant, unsettled)
    check_structure(network)
    network.mark_recycles()
    measure_metrics(network)
    operation = Operation(network, plant._frozen) if plant._frozen else None
    return _Setup(network, find_goals(network, operation.pairs if operation else None), operation)


def _fits(network: Network, start: Solution) -> bool:
    """What nothing fixes stays as it starts, such as the filling of a sealed loop."""
    return not any(block.free for block in start.blocks) and all(
        name in start.units and start.units[name].results.get("filling") == repr(unit.stream.medium)
        for name, unit in network.units.items()
        if isinstance(unit, Charge)
    )


def _solve(setup: _Setup, options: _Options, start: Solution | None) -> Solution:
    (network, goals, operation), (method, tears, max_passes) = setup, options
    plans = make_plans(network, goals, tears)
    state = State(network, plans)
    meter = Meter(state)
    blocks: list[Block] = []
    try:
        for plan in plans:
            if plan.iterates:
                blocks.append(BlockSolver(meter, plan, method, max_passes).solve(start))
            else:
                _run_once(state, plan)
                blocks.append(plan.record())
        solution = _finish(meter, blocks)
        return with_operation(solution, state, goals, operation) if operation else solution
    except SolveError as error:
        error.unit = error.unit or state.at_fault()
        error.args = (f"{error}{slip_of_units(network)}",)
        blocks += [plan.record() for plan in plans[len(blocks) :][:1]]
        unreal = {key for key, stream in state.streams.items() if not exists(stream)}
        state.streams = {key: s for key, s in state.streams.items() if key not in unreal}
        ran = [
            step.unit
            for step, run in state.runs.items()
            if not (step.side or run.refusal)
            and unreal.isdisjoint([*step.inlets.values(), *network.outlets[step.unit].values()])
        ]
        error.result = _frozen(meter, ran, blocks)
        raise


def _run_once(state: State, plan: Plan) -> None:
    """A fault comes before the error of a unit downstream, which is only the first to notice."""
    try:
        state.run(plan.steps, {}, trial=False)
    except UnitError:
        if not state.faults(plan.steps):
            raise
    if faults := state.faults(plan.steps):
        raise UnitError("\n".join(faults))


def _frozen(meter: Meter, names: Iterable[str], blocks: list[Block], **more: Any) -> Solution:
    state, view = meter.state, meter.view
    units = {name: state.record(name) for name in names}
    keys = [key for unit in units.values() for key in unit.outlets.values()]
    streams = {key: state.streams[key] for key in keys if key in state.streams} | state.streams
    aliases = dict(view.aliases)
    for sink, key in state.network.spare_sinks.items():
        if key not in streams or streams[key].m == 0:  # an unused outlet is not shown
            owner, port = split(key)
            units.pop(sink, None), streams.pop(key, None), aliases.pop(f"{sink}.inlet")
            if owner in units:
                outlets = {p: stream for p, stream in units[owner].outlets.items() if p != port}
                units[owner] = replace(units[owner], outlets=outlets)
            blocks = [replace(b, units=[name for name in b.units if name != sink]) for b in blocks]
    named = aliases, view.stream_names, state.network.metric_units
    return Solution(
        view.name, view.case, view.heating_value, *named, units, streams, blocks=blocks, **more
    )


def _finish(meter: Meter, blocks: list[Block]) -> Solution:
    state, network = meter.state, meter.state.network
    metrics, costs, priced = meter.metrics, None, dict[str, float | None]()
    meter.stop_watching()
    if terms := network.plant._economics:
        design = network.plant._frozen.design if network.plant._frozen else meter.view
        costs = price(terms, network.units, design, meter.view)
        priced = costs.figures(meter.view.net_power)
    for name in network.metric_units:
        metrics[name] = priced[name] if name in priced else _figure(meter, name, name)
    for name in COPS if metrics["net_power"] and metrics["net_power"] < 0 else ():
        if name not in metrics and (value := _figure(meter, name, name)) is not None:
            metrics[name], network.metric_units[name] = value, COPS[name]
    solution = _frozen(meter, _flow_order(network), blocks, metrics=metrics, costs=costs)
    balances = audit(solution)
    warnings = state.warnings + [
        f"This is one of many solutions, as nothing fixes {' and '.join(block.free)}. Give a "
        "closed loop a temperature, and let no spec follow from the others."
        for block in blocks
        if block.free
    ]
    for name in solution.units:
        run = state.runs[state.step_of_unit[name]]
        warnings += check_outcome(run.unit, run.outcome) if run.outcome else []
    warnings += costs.warnings if costs else []
    for find in (unburnt_warnings, media_warnings):
        warnings += find(list(solution.units.values()), solution.streams)
    if (metrics["efficiency"] or 0.0) > 1:
        warnings.append(
            "The efficiency is above 1, as heat_input leaves out what hot streams bring in. "
            "Define it with plant.metric('heat_input', ...)."
        )
    comparisons = [
        row.beside(_figure(meter, row.name, target)) for target, row in network.plant.published
    ]
    found = {"balances": balances, "warnings": warnings, "comparisons": comparisons}
    return solution._as(Solution, **found, calibrated=network.plant.calibrated, converged=True)


def _figure(meter: Meter, name: str, target: Target) -> Any:
    value = meter.read(target, f"'{name}'")
    if value is None:
        return None
    if type(value) is not float and not isinstance(value, Real):
        raise InputError(f"'{name}' must be a number, but it reads {value!r}.")
    if not math.isfinite(value):
        raise SolveError(f"'{name}' is {value} for this plant. Return None where it has no value.")
    return float(value)


def _flow_order(network: Network) -> list[str]:
    """The units as a reader follows them: from each Source or Charge along the streams."""
    units = network.units
    starts = [n for n in units if isinstance(units[n], Charge) or not network.inlets[n]]
    starts = [name for name in starts if network.outlets[name]]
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


def inputs(plant: Description) -> list[Any]:
    """All that its solution depends on: what is given, and not only where the solver starts."""
    network, goals, _ = _prepare(plant, set())
    found = [goal.value for goal in goals if isinstance(goal.value, float)]
    skipped = {goal.path for goal in goals}.union(*(goal.followers for goal in goals))
    given: list[Any] = [
        [repr(value) for key, value in unit.parameters.items() if f"{name}.{key}" not in skipped]
        for name, unit in network.units.items()
    ]
    media = [u._stream.medium for u in network.units.values() if isinstance(u, Source | Charge)]
    terms = plant._economics and plant._economics.varied(costs=None).parameters
    return [found, given, media, terms]
