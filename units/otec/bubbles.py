"""Air that falling water carries down a leg as bubbles.

The bubbles lag behind the water by the speed at which they would rise in it. Sources: Harmathy,
"Velocity of large drops and bubbles in media of infinite or restricted extent", and Taitel, Barnea
and Dukler, "Modelling flow pattern transitions for steady upward gas-liquid flow in vertical
tubes", whose slip is reversed here for downward flow.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ...thermo import Stream
from ...thermo.roots import find_root
from ...thermo.stream import GRAVITY
from .correlations import surface_tension

BUBBLY_LIMIT = 0.25  # the void fraction beyond which bubbles merge into slugs


def rise_velocity(water: Stream) -> float:
    """Harmathy's 1.53 (g σ / ρ)^(1/4), for bubbles of a few millimetres and of no weight."""
    return 1.53 * math.pow(GRAVITY * surface_tension(water.T) / water.rho, 0.25)


@dataclass(frozen=True)
class Bubbles:
    """Gas in falling water, where j_water / (1 - α) - j_gas / α is the bubbles' rise velocity.

    Each j is a volume flow over the leg's section, and α is the void fraction. The pressures
    here are the air's own: the leg's, less the vapour pressure of the water.
    """

    load: float  # Pa: the air's n R T over the water's volume flow, so j_gas / j_water = load / P
    slip: float  # the rise velocity over j_water, below 1

    def void_fraction(self, P: float) -> float:
        gas = self.load / P
        spare = 1 + gas - self.slip
        return 2 * gas / (spare + math.sqrt(spare**2 + 4 * self.slip * gas))

    @property
    def least_pressure(self) -> float:
        """Where the void fraction is at the limit of bubbly flow."""
        return self.load / (BUBBLY_LIMIT * (1 / (1 - BUBBLY_LIMIT) - self.slip))

    def lightness(self, top: float, bottom: float) -> float:
        """∫ α / (1 - α) dP: the weight, in Pa, of the water that the bubbles displace.

        Without slip it is that of isothermal compression, load × ln(bottom / top).
        """
        if self.load == 0 or top >= bottom:
            return 0.0

        def integral(P: float) -> float:
            void = self.void_fraction(P)
            lag = 1 - self.slip * (1 - void)  # the gas's speed over the water's
            logs = self.slip * math.log(lag / (1 - void)) - math.log(void / (1 - void))
            return 1 / lag + logs / (1 - self.slip)

        return self.load * (integral(bottom) - integral(top))


def least_pressure(bubbles_at: Callable[[float], Bubbles]) -> float:
    """The same as `Bubbles.least_pressure`, for water that gives up less air at more pressure."""
    low = 1e-3  # Pa, at which the water has given up all its air
    high = bubbles_at(low).least_pressure
    if high <= low or (excess := bubbles_at(high).least_pressure - high) >= 0:
        return high
    return find_root(lambda P: bubbles_at(P).least_pressure - P, low, high, high - low, excess)
