"""A stream as the numbers that the solver moves: m, ln P, h, z, and a mixture's mass fractions."""

import math
from collections.abc import Iterator, Mapping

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


def changes(a: Stream, b: Stream) -> Iterator[tuple[str, float]]:
    """How far b lies from a, in each coordinate in which it differs by more than rounding."""
    if a.m != b.m:
        yield FLOW, b.m - a.m
        if not (a.m and b.m):  # a stream that starts to flow jumps to its state, which is no slope
            return
    if type(a.medium) is not type(b.medium):
        return
    if a.P != b.P:
        yield PRESSURE, math.log(b.P / a.P)
    if abs(b.h - a.h) > 1e-8:
        yield ENTHALPY, b.h - a.h
    if abs(b.z - a.z) > 1e-13:
        yield ELEVATION, b.z - a.z
    if a.medium is not b.medium:
        before, after = a.medium.mass_fractions, b.medium.mass_fractions
        for name in species_of(a, b):
            y = before.get(name, 0.0)
            if abs(change := after.get(name, 0.0) - y) > 1e-14 * y:
                yield name, change


def shifted(stream: Stream, moves: Mapping[str, float]) -> Stream:
    """The stream moved along some coordinates, beyond its medium's data if need be."""
    m, h = stream.m + moves.get(FLOW, 0.0), stream.h + moves.get(ENTHALPY, 0.0)
    P = stream.P * math.exp(moves[PRESSURE]) if PRESSURE in moves else stream.P
    z = stream.z + moves[ELEVATION] if ELEVATION in moves else stream.z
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
