"""An even slope for a target that stands still or leaps. Its miss keeps its sign and its zero."""

import math
from itertools import pairwise

from ...thermo import Fluid, Mixture
from ...thermo.continuation import Continued, continuing
from ...thermo.errors import StateError
from ...thermo.profile import Point, Profile
from ..paths import OfStream, OfUnit
from .goals import Goal
from .state import State

_NEAR = 0.1  # K from the target, within which it reads as it is
_SPARE = 10.0  # K between the curves that count as much as the whole UA
_BOILING = Fluid, Mixture
_ROOMY = 100.0  # K between the curves, beyond which more room counts for ever less


def steered(state: State, goal: Goal, found: float, wanted: float) -> float:
    """What the solver takes a temperature, a difference of two or a UA to read."""
    target = goal.references.get(str(goal.target))
    if isinstance(target, OfUnit) and target.key == "UA":
        return _size(state, target.unit, found, wanted) if wanted > 0 else found
    if abs(found - wanted) < _NEAR:
        return found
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
    run = state.runs[state.step_of_unit[name]]
    if (four := run.counterflow()) is None:
        return pinch
    hot_in, hot_out, cold_in, cold_out = four
    if (UA := vars(run.unit).get("UA")) and -_NEAR < pinch < 0.1 * wanted:
        # In a far too large exchanger it is all but zero, so its miss grows with the size.
        duty = hot_in.m * (hot_in.h - hot_out.h)
        size = abs(UA * (hot_in.T - cold_in.T) / duty) if duty else 0.0
        return pinch - (0.1 * wanted - pinch) * math.log1p(size)
    if 0 <= pinch < wanted:
        return pinch
    try:
        with continuing():
            corners = Profile(hot_in, hot_out, cold_in, cold_out).corners
    except StateError:
        return pinch
    if pinch < wanted:  # it stands still between condensing and boiling, as they cross ever more
        return pinch * (1 + 0.3 * _crossed(corners))
    gaps = [corner.difference for corner in corners]
    if abs(pinch - min(gaps[0], gaps[-1])) > 1e-6:
        return pinch
    # An end's temperatures may be given, as live steam's is, but the next narrowest place moves.
    room = sorted(gaps)[1] - min(gaps)
    return pinch + (pinch - wanted - _NEAR) * room / (room + _ROOMY)


def _size(state: State, name: str, UA: float, wanted: float) -> float:
    """UA has a pole where the curves touch, so it is read from the kelvin that they have spare."""
    run = state.runs[state.step_of_unit[name]]
    given, four = vars(run.unit), run.counterflow()
    if four is None or given.get("UA") or given.get("arrangement", "counterflow") != "counterflow":
        return UA
    hot_in, hot_out, cold_in, _ = four
    if not (hot_in.m and cold_in.m):
        return Continued(wanted * (1 - (hot_in.T - cold_in.T) / _SPARE))
    duty, is_real = hot_in.m * (hot_in.h - hot_out.h), not isinstance(UA, Continued)
    try:
        with continuing():
            spare = Profile(*four).margin(duty / wanted, duty / UA if is_real and UA else 0.0)
    except StateError:
        return UA
    return type(UA)(wanted * (1 - spare / _SPARE))


def _crossed(corners: list[Point]) -> float:
    """The share of the duty over which the curves cross."""
    share = 0.0
    for start, end in pairwise(corners):
        low, high = sorted((start.difference, end.difference))
        if low < 0:
            share += (end.position - start.position) * low / (low - max(high, 0.0))
    return share
