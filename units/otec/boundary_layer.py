"""The similarity equations of the air-rich layer on a condensate film.

Source: Sparrow and Lin, "Condensation heat transfer in the presence of a noncondensable gas",
as Amano's thesis restates it (eqs. 2.63 to 2.80). With the stream function divided by its
value at the interface, and θ the excess of air divided by its value there,

    g''' + 3 g g'' - 2 g'² + B θ = 0        g(0) = 1, g'(0) = k, g'(∞) = 0
    θ'' + 3 Sc g θ' = 0                     θ(0) = 1, θ(∞) = 0

The buoyancy B and the film's drag k each span many decades, so the equations are solved in
two numbers between 0 and 1 that cover them all: `suction`, which is 1 when condensation alone
sets the layer's thickness, and `drag`, the film's share of what moves the layer downwards.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from ...thermo import StateError

if TYPE_CHECKING:
    from numpy.typing import NDArray

_EDGE = 16.0  # θ has fallen below 1e-6 here for any Schmidt number above 0.5


@dataclass(frozen=True)
class Layer:
    """A solution. Velocity and distance are scaled to be of order one."""

    distance: list[float]
    velocity: list[float]
    excess: list[float]
    carried: float  # the integral of velocity × excess


def scales(buoyancy: float, slip: float) -> tuple[float, float, float]:
    """`suction` and `drag` from B and k, and the factor from `carried` to ∫ g' θ."""
    drive = slip + 2 * buoyancy / (1 + math.sqrt(1 + 4 * buoyancy))
    suction = 1 / math.sqrt(1 + drive)
    return suction, slip / drive, drive * suction


def solve_layer(suction: float, drag: float, schmidt: float) -> Layer:
    """Solve the boundary-value problem by collocation."""
    import numpy as np
    from scipy.integrate import solve_bvp

    inertia = 1 - suction**2
    buoyancy = (1 - drag) * (1 - drag * inertia)

    def slopes(_: NDArray[Any], y: NDArray[Any]) -> NDArray[Any]:
        flow, u, shear, excess, gradient, _ = y
        inflow = 3 * (suction + inertia * flow)
        curvature = 2 * inertia * u**2 - inflow * shear - buoyancy * excess
        return np.array([u, shear, curvature, gradient, -schmidt * inflow * gradient, u * excess])

    def ends(film: NDArray[Any], far: NDArray[Any]) -> NDArray[Any]:
        return np.array([film[0], film[1] - drag, film[3] - 1, film[5], far[1], far[3]])

    x = _EDGE * max(1.0, 0.5 / schmidt) * np.linspace(0, 1, 60) ** 2.5
    decay = np.exp(-x)
    start = np.array([1 - decay, decay, -decay, 2 * decay, -2 * decay, 1 - decay]) / 2
    solution = solve_bvp(slopes, ends, x, start, tol=1e-4)
    if not solution.success:
        raise StateError(f"The Sparrow-Lin layer has no solution at Sc = {schmidt:g}.")
    y = solution.y
    return Layer(solution.x.tolist(), y[1].tolist(), y[3].tolist(), float(y[5, -1]))


def carried(suction: float, drag: float, schmidt: float) -> float:
    """`solve_layer(...).carried` within 0.1 %, smooth and a thousand times as fast."""
    total = 0.0
    for row in _interpolant(schmidt):
        term = 0.0
        for coefficient in row:
            term = term * drag + coefficient
        total = total * suction + term
    return total


@lru_cache(maxsize=32)
def _interpolant(schmidt: float) -> list[list[float]]:
    """The polynomial through solutions at Chebyshev's points, highest powers first."""
    import numpy as np

    suctions, drags = ((1 + np.polynomial.chebyshev.chebpts1(n)) / 2 for n in (7, 6))
    table = [[solve_layer(a, b, schmidt).carried for b in drags] for a in suctions]
    by_suction = np.linalg.solve(np.vander(suctions), table)
    coefficients: list[list[float]] = np.linalg.solve(np.vander(drags), by_suction.T).T.tolist()
    return coefficients
