"""Polynomials through Gauss points on [0, 1], which stand for profiles in height and in time."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from .correlations import Array


@dataclass(frozen=True)
class Grid:
    """Matrices that act on a polynomial's values at the `points`.

    `upwind @ (u - u_in)` is du/dx for something that enters at x = 0 with the value u_in. It is
    the discontinuous Galerkin derivative: stable however sharp the profile, and its integral by
    the `weights` is exactly what leaves less what enters, so that energy is conserved.
    """

    points: Array
    weights: Array
    modes: Array
    derivative: Array
    upwind: Array
    integral: Array

    def at(self, x: Array) -> Array:
        """The matrix that evaluates the polynomial at x."""
        return legendre.legvander(2 * x - 1, len(self.points) - 1) @ self.modes

    def roughness(self, values: Array) -> float:
        """The size of the highest mode along the last axis: a measure of what is unresolved."""
        return float(np.abs(values @ self.modes[-1]).max())


@cache
def grid(size: int) -> Grid:
    x, w = legendre.leggauss(size)
    modes = np.linalg.inv(legendre.legvander(x, size - 1)).astype(float)
    derivative = (2 * legendre.legvander(x, size - 2) @ legendre.legder(modes)).astype(float)
    entry = (-1.0) ** np.arange(size) @ modes
    upwind = derivative + np.outer(entry / (w / 2), entry)
    return Grid((x + 1) / 2, w / 2, modes, derivative, upwind, np.linalg.inv(upwind).astype(float))
