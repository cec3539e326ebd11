"""A slope for a target that stands still. Its miss grows, but keeps its sign and its zero."""

from itertools import pairwise

from ...thermo import Fluid, Mixture
from ...thermo.continuation import Continued, continuing
from ...thermo.errors import StateError
from ...thermo.profile import Profile
from ..paths import OfStream, OfUnit
from .goals import Goal
from .state import State

_NEAR = 0.1  # K from the target, within which it reads as it is
_BOILING = Fluid, Mixture
_ROOMY = 100.0  # K between the curves, beyond which more room counts for ever less


def steered(state: State, goal: Goal, found: float, wanted: float) -> float:
    """What the solver takes a temperature, or a difference of two, to read."""
    if abs(found - wanted) < _NEAR:
        return found
    target = goal.references.get(str(goal.target))
    if isinstance(target, OfUnit) and target.key == "pinch":
        tilted = _pinch(state, target.unit, found, wanted)
        return Continued(tilted) if isinstance(found, Continued) else tilted
    if goal.measure != "K":
        return found
    keys = [target.stream] if isinstance(target, OfStream) else []
    if isinstance(target, OfUnit):  # such as its T_out
        keys += state.network.outlets[target.unit].values()
    return _temperature(state, keys, found, wanted)


def _temperature(state: State, keys: list[str], T: float, wanted: float) -> float:
    """T stands still while a stream boils, so its miss grows with what is left to boil."""
    for key in keys:
        if (stream := state.streams[key]).T == T:
            break
    else:
        return T
    if stream.x in (0, 1) or not isinstance(stream.medium, _BOILING):
        return T
    if len(stream.medium.phase_boundaries(stream.P)) < 2:
        return T
    bubble, dew = stream.at(x=0.0).T, stream.at(x=1.0).T
    x, beyond = stream.x or float(stream.phase == "gas"), wanted - min(max(wanted, bubble), dew)
    left = 1 - x if beyond > 0 else -x
    return T - 2 * left * (abs(beyond) - _NEAR) if left and abs(beyond) > _NEAR else T


def _pinch(state: State, name: str, pinch: float, wanted: float) -> float:
    """A pinch stands still at an end whose temperatures are given, as with live steam.

    There its miss grows with the room at the next narrowest place. Where the curves cross it may
    stand still too, as between condensing and boiling, and grows with the share that is crossed.
    """
    run = state.runs[state.step_of_unit[name]]
    if run.outcome is None or not {"hot", "cold"} <= run.unit.sides.keys() or 0 <= pinch < wanted:
        return pinch
    (a, b), (c, d), outlets = run.unit.sides["hot"], run.unit.sides["cold"], run.outcome.values
    try:
        with continuing():
            corners = Profile(run.inlets[a], outlets[b], run.inlets[c], outlets[d]).corners
    except StateError:
        return pinch
    gaps = [corner.difference for corner in corners]
    if pinch > wanted:
        if abs(pinch - min(gaps[0], gaps[-1])) > 1e-6:
            return pinch
        room = sorted(gaps)[1] - min(gaps)
        return pinch + (pinch - wanted - _NEAR) * room / (room + _ROOMY)
    crossed = 0.0
    for start, end in pairwise(corners):
        low, high = sorted((start.difference, end.difference))
        if low < 0:
            crossed += (end.position - start.position) * low / (low - max(high, 0.0))
    return pinch * (1 + 0.3 * crossed)
