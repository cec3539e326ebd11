"""The one-dimensional bed: a single blow, and the periodic state of two alternating blows.

    gas:      -G dh/dz = K (T_gas - T_solid)
    packing:  C dT_solid/dt = K (T_gas - T_solid)

A blow is cut into slabs of time. In each, the gas temperature is a polynomial in height and
time, and the packing has gained exactly what the gas has lost. Newton's method solves all the
slabs at once. For the periodic state the starting profile is unknown too, and its equation is
that a whole cycle leaves the packing as it was, so no cycle is ever marched.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from ...flowsheet import UnitError
from .bed import Bed, Blow, Flow
from .collocation import grid
from .correlations import Array

TIMES = grid(5)
MOST_POINTS, MOST_SLABS = 56, 24
TOLERANCE = 0.03  # K, on a Newton step. The error that it leaves is about its square over 5000 K.


class Slabs:
    """The gas temperature of one blow, indexed by slab, time and height."""

    def __init__(self, bed: Bed, flow: Flow, guess: Array, count: int) -> None:
        self.bed, self.flow, self.heights = bed, flow, grid(len(guess))
        self.T = np.tile(guess, (count, len(TIMES.points), 1))
        self.advection = flow.flux / bed.height * flow.upwind(self.heights)
        self.shares = np.diff(_edges(count))
        self.warming = (flow.duration / bed.capacity * self.shares)[:, None, None]  # K per W/m³

    def packing(self, h: Array, start: Array) -> tuple[Array, Array, Array]:
        """The heat that the gas gives per volume, each slab's rise, and the solid temperature."""
        q = (self.flow.h - h) @ self.advection.T
        rises = TIMES.weights @ (self.warming * q)
        starts = start + np.cumsum(rises, axis=0) - rises
        return q, rises, starts[:, None] + TIMES.integral @ (self.warming * q)

    def linearise(self, start: Array) -> tuple[Array, Array]:
        """The packing's rise over the blow, and Newton's correction to that rise.

        Corrections are affine in the correction to `start`: matrices that act on (δstart, 1).
        """
        slabs, M, N = self.T.shape
        nudge = 1e-4
        T = np.array([self.T, self.T + nudge, self.T])
        gas = self.flow.gas(T)
        q, rises, solid = self.packing(gas.h[0], start)
        solid = np.array([solid, solid, solid + nudge])
        film = self.bed.conductance(self.flow, gas, T, solid) * (T - solid)
        by_gas, by_solid = (film[1] - film[0]) / nudge, (film[0] - film[2]) / nudge
        by_gas, by_solid = np.abs(by_gas), np.abs(by_solid)  # only a wild trial changes sign

        cooling = self.advection[:, None] * gas.cp[0][:, None]  # -dq/dT: slab, z, time, z
        memory = (self.warming * by_solid)[..., None] * TIMES.integral[:, None] + np.eye(M)[:, None]
        jacobian = (memory[..., None] * cooling[:, None]).reshape(slabs, M * N, M * N)
        jacobian[:, range(M * N), range(M * N)] += by_gas.reshape(slabs, -1)
        right = np.concatenate([by_solid[..., None] * np.eye(N), (q - film[0])[..., None]], axis=3)
        local = np.linalg.solve(jacobian, right.reshape(slabs, M * N, N + 1))

        to_rise = -self.warming * (cooling * TIMES.weights[:, None]).reshape(slabs, N, M * N)
        correction = np.zeros((N + 1, N + 1))
        for slab in range(slabs):
            local[slab] += local[slab] @ correction
            correction[:N] += to_rise[slab] @ local[slab]
        self._response = local
        return rises.sum(axis=0), correction[:N]

    def correct(self, shift: Array) -> float:
        """Take the Newton step that goes with this shift of the start, and return its size."""
        step = (self._response @ np.append(shift, 1)).reshape(self.T.shape)
        self.T += step
        return float(np.abs(step).max())

    def record(self, start: Array) -> Blow:
        q, rises, solid = self.packing(self.flow.gas(self.T).h, start)
        given = self.bed.height * q @ self.heights.weights
        sample = _sampler(len(self.T))
        N = len(start)
        history = sample @ solid.reshape(-1, N)
        history[0], history[-1] = start, start + rises.sum(axis=0)
        outlet = self.flow.temperature(self.flow.h - given / self.flow.flux)
        return Blow(
            self.flow,
            gas=sample @ self.T.reshape(-1, N),
            solid=history,
            outlet=sample @ outlet.ravel(),
            heat=float(self.shares @ given @ TIMES.weights),
            roughness=max(self.heights.roughness(self.T), TIMES.roughness(outlet)),
        )


def _edges(slabs: int) -> Array:
    """The slabs start short, while the front that the switch made is still sharp."""
    return np.linspace(0, 1, slabs + 1) ** 1.6


@cache
def _sampler(slabs: int) -> Array:
    """The matrix from the slabs' Gauss times to equal steps, both ends included."""
    times = np.linspace(0, 1, max(48, 4 * slabs) + 1)
    place = np.interp(times, _edges(slabs), range(slabs + 1))
    owner = np.minimum(place.astype(int), slabs - 1)
    matrix = np.zeros((len(times), slabs, len(TIMES.points)))
    matrix[range(len(times)), owner] = TIMES.at(place - owner)
    return matrix.reshape(len(times), -1)


def points_for(bed: Bed, flows: list[Flow], resolution: float) -> int:
    """Enough heights for a thermal front, whose width is the bed's over the root of Λ."""
    length = max(bed.reduced(flow)[0] for flow in flows)
    return math.ceil(resolution * min(4 * math.ceil(2 + 0.4 * math.sqrt(length)), MOST_POINTS))


def slabs_for(bed: Bed, flow: Flow, resolution: float) -> int:
    """Enough slabs for the time, about the root of Λ, that a front takes to pass a point."""
    length, period = bed.reduced(flow)
    return math.ceil(resolution * min(math.ceil(period / (2 + math.sqrt(length / 2))), MOST_SLABS))


def single_blow(
    bed: Bed, flow: Flow, profile: Callable[[Array], Array], points: int, resolution: float = 1
) -> Blow:
    """Blow through a bed that starts at `profile`, a function of the fraction of its height."""
    start = profile(grid(points).points)
    if not flow.flux:
        return still(flow, start)
    slabs = Slabs(bed, flow, start, slabs_for(bed, flow, resolution))
    for _ in range(40):
        slabs.linearise(start)
        if slabs.correct(np.zeros(points)) < TOLERANCE:
            return slabs.record(start)
    raise unsettled(bed, flow)


def periodic_state(bed: Bed, hot: Flow, cold: Flow, resolution: float = 1) -> tuple[Blow, Blow]:
    """The hot blow and the cold blow, once every cycle repeats the last."""
    N = points_for(bed, [hot, cold], resolution)
    if not hot.flux or not cold.flux:
        uniform = np.full(N, hot.T if hot.flux else cold.T)
        return still(hot, uniform), still(cold, uniform)
    start = cold.T + (hot.T - cold.T) * grid(N).points
    heating, cooling = (Slabs(bed, f, start, slabs_for(bed, f, resolution)) for f in (hot, cold))
    for _ in range(40):
        rise, first = heating.linearise(start)
        fall, second = cooling.linearise(start + rise)
        cycle = first + second + second[:, :N] @ first
        shift = np.linalg.solve(cycle[:, :N], -(rise + fall + cycle[:, N])).astype(float)
        start = start + shift
        size = max(heating.correct(shift), cooling.correct(shift + first @ np.append(shift, 1)))
        if size < TOLERANCE:
            heated = heating.record(start)
            return heated, cooling.record(heated.solid[-1])
    raise unsettled(bed, hot)


def still(flow: Flow, profile: Array) -> Blow:
    """A blow in which no heat moves."""
    history = np.tile(profile, (3, 1))
    return Blow(flow, history, history, np.full(3, flow.T), heat=0.0)


def unsettled(bed: Bed, flow: Flow) -> UnitError:
    length, period = bed.reduced(flow)
    return UnitError(
        f"The bed's temperatures could not be found at a reduced length of {length:.3g} and a "
        f"reduced period of {period:.3g}. Check the bed's size and the time against the flows."
    )
