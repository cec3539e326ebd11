"""Steam with air condensing on a vertical wall: Nusselt's film under Sparrow and Lin's layer."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from ...thermo import Fluid, Gas, StateError, to_si
from ...thermo.quantities import Quantity
from ...thermo.roots import find_root
from ...thermo.stream import GRAVITY
from ...thermo.water import (
    WATER_GAS_CONSTANT,
    WATER_MOLAR_MASS,
    saturation_pressure,
    saturation_temperature,
)
from .boundary_layer import carried, scales, solve_layer

SCHMIDT = 0.55
_LIGHTNESS = WATER_MOLAR_MASS / 0.028965  # of steam beside air


@dataclass(frozen=True)
class Film:
    """A condensate film on a wall of some height, and the properties that it depends on."""

    height: float
    density: float
    viscosity: float
    conductivity: float
    latent_heat: float
    steam_viscosity: float
    schmidt: float

    @classmethod
    def at(cls, T: float, height: float, schmidt: float = SCHMIDT) -> Film:
        liquid = Fluid("Water").stream(T=T, x=0.0)
        steam = Gas(mole={"H2O": 1}).stream(P=liquid.P / 2, T=T)
        properties = liquid.rho, liquid.viscosity, liquid.conductivity
        return cls(height, *properties, liquid.at(x=1.0).h - liquid.h, steam.viscosity, schmidt)

    @property
    def nusselt(self) -> float:
        """C in Nusselt's mean flux q = C ΔT^(3/4): 0.943 (g ρ² λ k³ / (μ L))^(1/4)."""
        weight = GRAVITY * self.density**2 * self.latent_heat * self.conductivity**3
        return 4 / 3 * math.pow(weight / (4 * self.viscosity * self.height), 0.25)

    def drop(self, flux: float) -> float:
        """The fall in temperature across the film."""
        return math.pow(flux / self.nusselt, 4 / 3)

    def flux(
        self,
        P: float,
        air: float,
        wall: Callable[[float], float],
        most: float,
        layer: Callable[[float, float, float], float] = carried,
    ) -> float:
        """The mean flux from steam with the mass fraction `air`, in W/m².

        `wall` gives the wall's temperature at a flux, and `most` is a flux that is too high.
        The answer is the flux at which the layer carries off the air that the steam brings.
        """
        dew = dew_point(P, air)

        def surplus(flux: float) -> float:
            drop = self.drop(flux)
            interface = wall(flux) + drop
            if air == 0:
                return dew - interface
            excess = air_fraction(P, interface) - air if interface < dew else 0.0
            if excess <= 0:
                return -1.0
            suction, drag, factor = self._scales(P, dew, air, excess, drop)
            ratio = math.cbrt(excess * factor * layer(suction, drag, self.schmidt) / air)
            return (ratio - 1) / (ratio + 1)

        if wall(0.0) >= dew:
            return 0.0
        at_most = surplus(most)
        if at_most >= 0:  # by rounding, where the film is no resistance at all
            return most
        return find_root(surplus, 0.0, most, 1.0 if air else None, at_most)

    def profile(
        self, P: float, air: float, T_wall: float, flux: float
    ) -> tuple[list[float], list[float]]:
        """Distances from the film at half the wall's height, and the air's mass fraction there."""
        dew, drop = dew_point(P, air), self.drop(flux)
        excess = max(air_fraction(P, T_wall + drop) - air, 0.0)
        suction, drag, _ = self._scales(P, dew, air, excess, drop)
        layer = solve_layer(suction, drag, self.schmidt)
        condensing = 0.75 * 2**0.25 * flux / self.latent_heat  # local, at half the height
        length = 3 * self.steam_viscosity * suction / condensing
        near = [i for i, value in enumerate(layer.excess) if value > 1e-5]
        return (
            [length * layer.distance[i] for i in near],
            [air + excess * layer.excess[i] for i in near],
        )

    def _scales(
        self, P: float, T: float, air: float, excess: float, drop: float
    ) -> tuple[float, float, float]:
        """The interface conditions, eqs. 2.72 and 2.73, in the terms of `boundary_layer`."""
        volume = 1 - (1 - _LIGHTNESS) * air
        expansion = (1 - _LIGHTNESS) / volume
        density = P / (WATER_GAS_CONSTANT * T * volume)
        ratio = self.density * self.viscosity / (density * self.steam_viscosity)
        jakob = self.conductivity * drop / (self.viscosity * self.latent_heat)  # over Prandtl
        return scales(81 * expansion * excess / (ratio**2 * jakob**3), 4.5 / (ratio * jakob))


def dew_point(P: float, air: float) -> float:
    """Of steam with the mass fraction `air`, under the total pressure P."""
    return saturation_temperature(P * (1 - air) / (1 - (1 - _LIGHTNESS) * air))


def air_fraction(P: float, T: float) -> float:
    """The mass fraction of air in saturated steam."""
    steam = saturation_pressure(T)
    return (P - steam) / (P - (1 - _LIGHTNESS) * steam)


def sparrow_lin(P: Quantity, T_wall: Quantity, air: float, schmidt: float = SCHMIDT) -> float:
    """The heat flux to a vertical wall over Nusselt's, for still steam with some air in it.

    P is the total pressure and `air` a mass fraction. Nusselt's flux is that of pure steam at
    the same bulk temperature. The ratio does not depend on the wall's height. It holds for a
    laminar film and saturated steam, and solves the boundary-value problem at each trial.
    Source: Sparrow and Lin, "Condensation heat transfer in the presence of a noncondensable gas".
    """
    pressure, wall = to_si(P, "Pa", "P"), to_si(T_wall, "K", "T_wall")
    if not (0 <= air < 1 and 0.2 <= schmidt <= 2):
        raise StateError(
            f"air = {air:g}, schmidt = {schmidt:g}: give a mass fraction below 1 "
            "and a Schmidt number from 0.2 to 2."
        )
    dew = dew_point(pressure, air)
    if not 273.16 <= wall < dew:
        raise StateError(
            f"T_wall = {wall:g} K: steam condenses on a wall between 273.16 K and its dew "
            f"point, {dew:.2f} K."
        )
    film = Film.at(wall + (dew - wall) / 3, 1.0, schmidt)
    pure = film.nusselt * math.pow(dew - wall, 0.75)
    flux = film.flux(
        pressure, air, lambda _: wall, 1.001 * pure, lambda *point: solve_layer(*point).carried
    )
    return flux / pure
