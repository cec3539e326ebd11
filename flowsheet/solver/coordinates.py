"""A stream as the numbers that the solver moves: m, ln P, h, z, and a mixture's mass fractions."""

import math
from collections.abc import Mapping

from ...thermo import Fluid, Stream
from ...thermo.continuation import continuing
from ...thermo.errors import StateError

FLOW, PRESSURE, ENTHALPY, ELEVATION = STATE = "m", "P", "h", "z"  # any other name is a species
_STATE = frozenset(STATE)
SIZES = {PRESSURE: 1.0, ENTHALPY: 1e5, ELEVATION: 10.0}  # of a change that counts as large


def species_of(*streams: Stream) -> list[str]:
    """The species whose fractions can move."""
    mixtures = [stream.medium for stream in streams if not isinstance(stream.medium, Fluid)]
    names = {name for medium in mixtures for name in medium.mass_fractions}
    return sorted(names) if len(names) > 1 else []


def changes(a: Stream, b: Stream) -> dict[str, float]:
    """How far b lies from a, in each coordinate in which it differs by more than rounding."""
    found = {}
    if a.m != b.m:
        found[FLOW] = b.m - a.m
    if a.P != b.P:
        found[PRESSURE] = math.log(b.P / a.P)
    if abs(b.h - a.h) > 1e-8:
        found[ENTHALPY] = b.h - a.h
    if abs(b.z - a.z) > 1e-13:
        found[ELEVATION] = b.z - a.z
    if a.medium is not b.medium:
        before, after = a.medium.mass_fractions, b.medium.mass_fractions
        for name in species_of(a, b):
            y = before.get(name, 0.0)
            if abs((change := after.get(name, 0.0) - y)) > 1e-14 * y:
                found[name] = change
    return found


def shifted(stream: Stream, moves: Mapping[str, float]) -> Stream:
    """The stream moved along some coordinates, beyond its medium's data if need be."""
    m, z = stream.m + moves.get(FLOW, 0.0), stream.z + moves.get(ELEVATION, 0.0)
    P, h = stream.P * math.exp(moves.get(PRESSURE, 0.0)), stream.h + moves.get(ENTHALPY, 0.0)
    make = stream.at
    if not _STATE.issuperset(moves):
        fractions = stream.mass_fractions
        for name in moves.keys() - STATE:
            fractions[name] = max(fractions.get(name, 0.0) + moves[name], 0.0)
        make = stream.medium.with_fractions(fractions).stream
    try:
        return make(m=m, P=P, h=h, z=z)
    except StateError:
        with continuing():
            return make(m=m, P=P, h=h, z=z)
