"""Sizing a regenerator: the questions of Yoshikawa's chapters 5 and 6."""

import math
from collections.abc import Callable

import numpy as np

from ...flowsheet import InputError, Outcome, UnitError, parameter
from ...flowsheet.outcome import force
from ...thermo import Stream
from ...thermo.roots import find_root
from ...thermo.stream import GRAVITY
from .base import BedUnit
from .pair import RegeneratorPair
from .streams import flow_of

TALLEST = 100.0


def least_bed_height(
    pair: RegeneratorPair,
    hot: Stream,
    cold: Stream,
    *,
    effectiveness: float,
    swing: float | str | None = None,
) -> float:
    """The least `bed_height` at which `pair` has this effectiveness and at most this swing.

    `swing` bounds `mixed_swing`, in K, so staggering counts. Raises UnitError if no bed up to
    100 m will do, or if that bed cannot pass its flows. Source: Yoshikawa (1986), section 5.5.
    """
    wanted = parameter("", above=0, below=1).check(effectiveness, "effectiveness")
    allowed = parameter("delta_K", default=None, above=0).check(swing, "swing")
    if not (hot.m and cold.m and hot.T > cold.T):
        raise InputError("Sizing needs two flowing streams, the hot one first.")

    def run(height: float) -> Outcome:
        return pair.varied(bed_height=height, chemistry="frozen").run(hot, cold)

    goal = f"{pair.label}: no bed up to {TALLEST:g} m high has"
    height = _least(
        lambda H: wanted - run(H).effectiveness,
        2 * pair.element_diameter,
        f"{goal} an effectiveness of {wanted:g}. Ask for less, or lower element_diameter.",
    )
    if allowed is not None:  # second, since a bed too short to heat anything swings little too
        height = _least(
            lambda H: run(H).mixed_swing - allowed,
            height,
            f"{goal} a swing under {allowed:g} K. Allow more, or shorten the period.",
        )
    if error := force(run(height).error):
        raise UnitError(f"{pair.label}, at the {height:.3g} m that it needs: {error}")
    return height


def _least(excess: Callable[[float], float], low: float, refusal: str) -> float:
    """The least height from `low` up at which `excess` is no longer positive."""
    at_low = excess(low)
    while at_low > 0:
        if low >= TALLEST:
            raise UnitError(refusal)
        high = min(2 * low, TALLEST)
        at_high = excess(high)
        if at_high <= 0:
            return find_root(excess, low, high, at_low, at_high, tolerance=1e-7)
        low, at_low = high, at_high
    return low


def lifting_flux(unit: BedUnit, gas: Stream) -> float:
    """The mass flux, in kg/(m² s), that lifts the packing when `gas` is the state at the top.

    The pressure gradient then equals the bed's weight, (1 - e) ρ g. Source: Yoshikawa (1986),
    eq. 6-11 and figure 6-5.
    """
    bed = unit._bed()

    def excess(log_flux: float) -> float:
        stream = gas.at(m=math.exp(log_flux))
        flow = flow_of(stream, 1.0, 1.0, [gas.T], downward=False, radiation=False)
        gradient = bed.pressure_gradient(flow, flow.gas(np.array([gas.T])))[0]
        return math.log(gradient / (bed.bulk_density * GRAVITY))

    return math.exp(find_root(excess, -40, 20, tolerance=1e-11))
