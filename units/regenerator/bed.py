"""A bed, a gas blown through it, and the record of that blow."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from . import correlations
from .collocation import Grid, grid
from .correlations import Array, Validity
from .materials import Material

# Where a gas's properties are sampled, from -1 to 1 across the temperatures that it can reach.
SAMPLES = -np.cos(np.linspace(0, np.pi, 9))
_FIT = np.linalg.inv(np.vander(SAMPLES, increasing=True))


class Properties(NamedTuple):
    h: Array
    cp: Array
    viscosity: Array
    conductivity: Array
    volume: Array

    @property
    def prandtl(self) -> Array:
        return self.cp * self.viscosity / self.conductivity


class GasTable:
    """A gas's properties at its inlet pressure, as polynomials in temperature."""

    def __init__(self, low: float, high: float, samples: Array) -> None:
        """`samples` has a row of h, viscosity, conductivity and volume for each of SAMPLES."""
        self.low, self.high = low, high
        self.temperatures, self.enthalpies = low + (high - low) * (SAMPLES + 1) / 2, samples[:, 0]
        h, *others = (_FIT @ samples).T
        cp = np.append(h[1:] * np.arange(1, len(h)), 0) * 2 / (high - low)
        self._coefficients = np.array([h, cp, *others])

    def __call__(self, T: Array) -> Properties:
        # Only a trial step leaves the range; it meets a gas of constant properties there.
        inside = np.minimum(np.maximum(T, self.low), self.high)
        x = (2 * inside.ravel() - self.low - self.high) / (self.high - self.low)
        powers = np.ones((len(SAMPLES), x.size))
        for n in range(1, len(powers)):
            np.multiply(powers[n - 1], x, out=powers[n])
        h, cp, *others = (self._coefficients @ powers).reshape(-1, *np.shape(T))
        return Properties(h + cp * (T - inside), cp, *others)


@dataclass(frozen=True)
class Flow:
    """A gas entering one bed: its mass flux, inlet state and radiating partial pressures."""

    gas: GasTable
    flux: float
    T: float
    P: float
    duration: float
    downward: bool
    P_CO2: float = 0.0
    P_H2O: float = 0.0

    @cached_property
    def h(self) -> float:
        return float(self.gas(np.array([self.T])).h[0])

    def upwind(self, heights: Grid) -> Array:
        """The derivative along the flow, for profiles listed from the bottom up."""
        return heights.upwind[::-1, ::-1] if self.downward else heights.upwind

    def temperature(self, h: Array) -> Array:
        T = np.interp(h, self.gas.enthalpies, self.gas.temperatures)
        for _ in range(3):
            gas = self.gas(T)
            T = T + (h - gas.h) / gas.cp
        return np.asarray(T)


@dataclass(frozen=True, kw_only=True)
class Bed:
    """A column of pebbles or cored brick. `element` is a pebble's or a hole's diameter."""

    height: float
    diameter: float
    element: float
    voidage: float
    material: Material
    pebbles: bool = True
    friction: str = "carman"
    internal_resistance: bool = False

    @property
    def area(self) -> float:
        return np.pi * self.diameter**2 / 4

    @property
    def surface(self) -> float:
        """Heat transfer area per volume of bed. Eqs. 5-17 and 5-19."""
        return (6 * (1 - self.voidage) if self.pebbles else 4 * self.voidage) / self.element

    @property
    def bulk_density(self) -> float:
        return (1 - self.voidage) * self.material.density

    @property
    def capacity(self) -> float:
        """Heat capacity per volume of bed."""
        return self.bulk_density * self.material.specific_heat

    @property
    def depth(self) -> float:
        """How far heat must soak in: a pebble's radius, or half the web between holes."""
        return self.element / 2 if self.pebbles else (1 - self.voidage) / self.surface

    @property
    def validities(self) -> list[Validity]:
        if self.pebbles:
            return [correlations.PEBBLE_FILM, correlations.FRICTION[self.friction][1]]
        return [correlations.HOLE_FILM]

    def reynolds(self, flow: Flow, gas: Properties) -> Array:
        return flow.flux * self.element / gas.viscosity / (1 if self.pebbles else self.voidage)

    def radiation(self, flow: Flow, T_gas: Array, T_surface: Array) -> Array:
        if not flow.P_CO2 and not flow.P_H2O:
            return np.zeros_like(T_gas)
        T = np.minimum(np.maximum((T_gas + T_surface) / 2, flow.gas.low), flow.gas.high)
        beam = 4 * self.voidage / self.surface
        return correlations.radiation_coefficient(T, flow.P_CO2, flow.P_H2O, beam)

    def film(self, flow: Flow, gas: Properties, T_gas: Array, T_solid: Array) -> Array:
        """The coefficient from the gas to the packing's surface, W/(m² K). Eqs. 5-18, 5-20."""
        Re = self.reynolds(flow, gas)
        if self.pebbles:
            Nu = correlations.pebble_nusselt(Re, gas.prandtl, self.voidage)
        else:
            Nu = correlations.hole_nusselt(Re, gas.prandtl)
        return Nu * gas.conductivity / self.element + self.radiation(flow, T_gas, T_solid)

    @property
    def soak_resistance(self) -> float:
        """From the surface to the mean temperature of a steadily warming sphere or slab."""
        return self.depth / (5 if self.pebbles else 3) / self.material.conductivity

    def conductance(self, flow: Flow, gas: Properties, T_gas: Array, T_solid: Array) -> Array:
        """From the gas to the packing, per volume of bed, W/(m³ K)."""
        h = self.film(flow, gas, T_gas, T_solid)
        if self.internal_resistance:
            h = h / (1 + h * self.soak_resistance)
        return self.surface * h

    def pressure_gradient(self, flow: Flow, gas: Properties) -> Array:
        """Eq. 6-1, in Pa/m, for gas at the inlet's pressure."""
        Re = self.reynolds(flow, gas)
        if self.pebbles:
            f = correlations.FRICTION[self.friction][0](Re, self.voidage)
        else:
            f = correlations.hole_friction(Re) / self.voidage**2
        return 2 * f * flow.flux**2 * gas.volume / self.element

    def reduced(self, flow: Flow) -> tuple[float, float]:
        """The reduced length Λ and period Π of eqs. 5-8 and 5-7, at the middle temperature."""
        T = np.array([(flow.gas.low + flow.gas.high) / 2])
        gas = flow.gas(T)
        K = float(self.conductance(flow, gas, T, T)[0])
        length = K * self.height / (flow.flux * float(gas.cp[0])) if flow.flux else 0.0
        return length, K * flow.duration / self.capacity


@dataclass(frozen=True)
class Blow:
    """One blow, sampled at equal steps of time (rows) and at Gauss heights (columns, bottom up).

    heat: what the gas gave up, as a mean over the blow, per cross-section: W/m².
    wall_loss: what left through the shell, likewise.
    roughness: an estimate of the temperature detail that the grid misses, K.
    radii, section: with a wall, the final temperature at each height and radius.
    """

    flow: Flow
    gas: Array
    solid: Array
    outlet: Array
    heat: float
    roughness: float = 0.0
    wall_loss: float = 0.0
    radii: Array | None = None
    section: Array | None = None

    @property
    def heights(self) -> Grid:
        return grid(self.gas.shape[1])

    @property
    def times(self) -> Array:
        return np.linspace(0, self.flow.duration, len(self.gas))

    def mean(self, history: Array) -> Array:
        """The time mean along the first axis, by Simpson's rule."""
        pairs = history[:-2:2] + 4 * history[1::2] + history[2::2]
        return np.asarray(pairs.mean(axis=0) / 6)
