"""What to tell the user when a block was not solved. The words are made here, and last."""

from itertools import takewhile
from typing import TypeVar

from ...thermo.continuation import Continued
from ..boundary import Charge, Source
from ..errors import ConvergenceError, SolveError, UnitError
from ..formatting import precise
from ..paths import OfStream, OfUnit, split
from .causes import behind, lasting_faults, led_there
from .first_pass import Failure
from .goals import Goal
from .iteration import Ending, Stop
from .network import Network
from .planning import Plan
from .samples import Obstacle
from .scanning import Scan
from .state import State
from .view import Meter

_Error = TypeVar("_Error", bound=SolveError)
_GAVE_UP = "The solver gave up, so a solution may still exist."
_SIGNS = (
    "Check its sign: power is negative when it is drawn, and heat when it is given off. "
    "A duty is never negative."
)


def _verdict(kind: type[_Error], lines: list[str], infeasible: bool) -> _Error:
    error = kind("\n".join(lines) + ("" if infeasible else f" {_GAVE_UP}"))
    error.infeasible = infeasible
    return error


def not_started(plan: Plan) -> SolveError:
    loop = ", ".join(plan.tears) or plan.steps[0].unit
    line = f"The loop through {loop} did not get started in {len(plan.history)} passes."
    return _verdict(ConvergenceError, [f"{line} Allow it more with max_passes."], infeasible=False)


def wrong_sign(state: State, goal: Goal) -> SolveError | None:
    """A target that its figure cannot reach in any plant needs no search."""
    target, sign = goal.references.get(str(goal.target)), 0
    if isinstance(target, OfStream):
        sign = target.key in ("m", "P", "T")
    elif isinstance(target, OfUnit) and (key := target.key):
        unit = state.units[target.unit]
        sign = unit._signs.get(key, key in unit.declared and unit.declared[key].bounds[0] >= 0)
    if not isinstance(goal.value, float) or sign * goal.value >= 0:
        return None
    never = f"That figure is never {'negative' if sign > 0 else 'positive'}."
    advice = _SIGNS if goal.measure == "W" else "Check its sign and its unit of measure."
    first = f"No value of '{goal.path}' can meet {goal.label}. {never}"
    return _verdict(ConvergenceError, [first, advice], infeasible=True).at(goal.unit)


def cannot_start(state: State, plan: Plan, failure: Failure) -> SolveError:
    """A unit that cannot run is often only the first to notice a fault upstream."""
    upstream = takewhile(lambda step: step is not failure.step, plan.steps)
    faults = state.faults(step for step in upstream if not state.units[step.unit].conditions)
    lines = [str(failure.error), *(f"That may follow from {fault}" for fault in faults[:1])]
    error = _verdict(UnitError, lines, infeasible=bool(faults) and not plan.goals)
    error.__cause__ = failure.error.__cause__
    return error.at(failure.step.unit)


def faulty(state: State, plan: Plan, faults: list[str], is_sure: bool, is_new: bool) -> SolveError:
    """Every equation is met, but in a state that cannot be. A spec may have led the unit there.

    Any may have if the fault `is_new`, and else only one that varies that very unit.
    """
    is_sure = is_sure or all(goal.residual for goal in plan.goals)
    return _verdict(UnitError, [*faults, *led_there(state, plan, is_new)], infeasible=is_sure)


def unreachable(
    meter: Meter, plan: Plan, goal: Goal, ending: Ending, is_sure: bool, scan: Scan | None
) -> SolveError:
    """A goal that was not met, with the plant solved for all else where it came closest."""
    state, measure = meter.state, meter.state.units[goal.unit].measures[goal.parameter]
    where, faults = precise(state.value(goal), measure), state.faults(plan.steps)[:2]
    closest, advice = _closest(meter, goal)
    if goal.residual and not goal.law:  # a unit's own account says more, and a spec may be why
        advice = [*led_there(state, plan, True), *(() if faults else advice)]
    if scan and all(sample.fault for sample in scan.samples):
        closest = f"A unit objects wherever it was tried, as it does here at {where}."
    elif ending.stop is Stop.FLAT:
        held = ", with the other specs met," * (len(plan.goals) > 1)
        closest += ", whatever that parameter is."
        advice = [f"The target{held} does not depend on it: vary another, or drop the spec."]
    elif ending.stop is Stop.AT_BOUND:
        closest += f", at {where}, the end of its range."
    elif ending.stop is Stop.PLATEAU:
        closest += f", at {where}, where it hardly changes any more."
    elif ending.stop is Stop.PEAK and is_sure:
        closest += f", at {where}. On either side of that it is further off."
    else:
        closest += f", at {where}."
    if scan and ending.stop is not Stop.AT_BOUND and len(set(scan.span)) > 1:
        closest += " It was tried from {} to {}.".format(*(precise(v, measure) for v in scan.span))
    if isinstance(ending.obstacle, Obstacle) and not faults:  # which may be a whole stride on
        faults = [f"Beyond that, at {precise(ending.obstacle.value, measure)}: {ending.obstacle}"]
    elif ending.obstacle and not faults:
        faults = [f"Just beyond that: {ending.obstacle}"]
    first = f"No value of '{goal.path}' was found to meet {goal.label}. {closest}"
    # A turning point or a plateau among continued states may be none of the plant's.
    is_real = ending.stop is Stop.AT_BOUND or not any(r.refusal for r in ending.point.runs.values())
    infeasible = is_sure and is_real and ending.stop not in (Stop.STALLED, Stop.OUT_OF_PASSES)
    lines = [first, *behind(state, goal, scan), *faults, *advice]
    error = _verdict(ConvergenceError, lines, infeasible)
    return error.at(state.at_fault() or (goal.residual or (goal.unit,))[0])


def _closest(meter: Meter, goal: Goal) -> tuple[str, list[str]]:
    """How near the target is, and what to do about it."""
    found, wanted = meter.measure(goal)
    if goal.law:
        advice = "Ask for a point nearer to the design, or hold less."
        return f"The closest it came is a relative miss of {abs(found):.2g}", [advice]
    if goal.residual:
        advice = "Check the temperatures, pressures and flows that it is given."
        return f"The closest it came is a residual of {found:.3g}", [advice]
    found = meter.number(goal, goal.target)  # as it is, and not as the solver steers by it
    closest = f"The closest value reached is {precise(found, goal.measure)}"
    if isinstance(found, Continued):
        closest += " (extrapolated, as it has no true value there)"
        if goal.measure == "W/K":
            closest = "Where it comes closest, no exchanger is large enough"
    low, high = meter.state.units[goal.unit].declared[goal.parameter].bounds
    widen = ", widen the bounds" * (low + 1e-9 < goal.low or goal.high < high - 1e-9)
    advice = f"Change the target{widen} or vary another parameter."
    if goal.path in meter.state.network.links:
        asked = precise(wanted, goal.measure)
        advice = f"Its link asks for {asked}. Change the link or what it follows."
    elif not isinstance(goal.value, float):
        closest += f" against {precise(wanted, goal.measure)}"
    elif split(str(goal.target))[1] in ("heat", "power") and found * wanted <= 0:
        advice = _SIGNS
    return closest, [advice]


def stuck(meter: Meter, ending: Ending, endings: list[Ending], method: str) -> SolveError:
    """Name what was furthest off when an iteration ended."""
    problem, point = ending.problem, ending.point
    faults = lasting_faults(meter.state, ending, endings)
    history, is_tear = problem.plan.history, point.worst < problem.torn
    is_balance = not is_tear and problem.goals[point.worst - problem.torn].residual
    kind = "the tear " if is_tear else "" if is_balance else "the spec "
    head = (
        f"No convergence after {len(history)} passes ({method}): "
        f"{kind}{problem.describe(point.worst)}"
    )
    recent = [entry.residual for entry in history[-20:]]
    # The relative residual of a flow that only piles up falls too, as 1 / passes.
    falling = len(history) > 20 and recent[-1] < 0.999 * recent[0]
    if method != "broyden" and falling and point.error * len(history) < 0.9:
        slow = f"{head} is at a relative residual of {point.error:.2g}, and falls only slowly."
        advice = "Use the method 'broyden', or raise max_passes."
        return _verdict(ConvergenceError, [slow, advice], infeasible=False)
    swollen = point.worst in problem.flows and point.x[point.worst] > problem.swollen
    if swollen:
        head += f" runs away. At {point.x[point.worst]:.3g} kg/s it still gains "
        head += f"{point.f[point.worst]:.3g} kg/s on each pass."
    else:
        head += f" is stuck at a relative residual of {point.error:.2g}."
    faults = [str(ending.obstacle)] if ending.obstacle else faults
    goal = None if is_tear else problem.goals[point.worst - problem.torn]
    if goal and isinstance(meter.measure(goal)[0], Continued):
        head += " Its target has no value there, as past saturation or where temperatures cross."
    elif goal and not goal.residual:
        head += f" It reads {precise(meter.number(goal, goal.target), goal.measure)}."
    advice = (
        "Check that the loop can shed the mass and heat that it gains, and regain the pressure "
        "that it loses."
        if is_tear
        else "Check that the targets can be met together, or start nearer to them."
    )
    causes = [*behind(meter.state, goal, None)] if goal else []
    tried = led_there(meter.state, problem.plan, True) if goal and not goal.law else ()
    error = _verdict(
        ConvergenceError, [head, *causes, *faults[:2], *tried, advice], infeasible=bool(swollen)
    )
    place = problem.tears[point.worst][0] if is_tear else problem.labels[point.worst]
    return error.at(problem.state.at_fault() or split(place)[0])


def slip_of_units(network: Network) -> str:
    """A sentence on the first outlet that looks as if it was given in bar or in °C."""
    feeds = [u._stream for u in network.units.values() if isinstance(u, Source | Charge)]
    is_warm, is_dense = all(s.T > 250 for s in feeds), all(s.P > 1e3 for s in feeds)
    for name, unit in network.units.items():
        P, T = vars(unit).get("P_out"), vars(unit).get("T_out")
        if is_dense and isinstance(P, float) and P < 500:
            return (
                f"\n'{name}.P_out' is {P:g} Pa. Plain numbers are SI: for bar, write '{P:g} bar'."
            )
        if (
            is_warm
            and isinstance(T, float)
            and T < 250
            and T.is_integer()
            and unit.symbol in ("heater", "burner")
        ):
            return f"\n'{name}.T_out' is {T:g} K. Plain numbers are SI: for °C, write '{T:g} degC'."
    return ""
