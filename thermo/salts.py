"""Molten nitrate salts, in closed form."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from .continuation import State
from .roots import find_root

_ZERO, _ATMOSPHERE = 273.15, 101325.0


@dataclass(frozen=True)
class Salt:
    """Fits in t, in °C, which hold at 1 atm. There h and s, continued to 0 °C, are zero."""

    name: str
    T_min: float
    T_max: float
    capacity: tuple[float, float, float]  # of 1, t and t²
    density: tuple[float, float]
    viscosity: Callable[[float], float]
    conductivity: Callable[[float], float]
    P_max: float = 1e8

    def lowest_temperature(self, P: float) -> float:
        return self.T_min

    def is_solid(self, P: float, T: float) -> bool:
        return self.T_min > T

    def state(self, P: float, given: str, value: float, near: object) -> State | None:
        """The state at P where T, h or s has `value`, or None if that is out of range."""
        if given == "T":
            return self._at(P, value)

        def miss(T: float) -> float:
            return self._at(P, T)[:3]["Ths".index(given)] - value

        low, high = self.T_min - 1e-8, self.T_max + 1e-8
        if miss(low) > 0 or miss(high) < 0:
            return None
        T, h, s, rho, _ = self._at(P, find_root(miss, low, high, tolerance=1e-15))
        return T, value if given == "h" else h, s, rho, None

    def _at(self, P: float, T: float) -> State:
        (a, b, c), t = self.capacity, T - _ZERO
        rho = self.density[0] + self.density[1] * t
        expansion = -self.density[1] / rho**2  # dv/dT
        h = t * (a + t * (b / 2 + t * c / 3)) + (1 / rho - T * expansion) * (P - _ATMOSPHERE)
        s = (a - b * _ZERO + c * _ZERO**2) * math.log(T / _ZERO) + (b - c * _ZERO + c * t / 2) * t
        return T, h, s - expansion * (P - _ATMOSPHERE), rho, None

    def heat_capacity(self, P: float, T: float, rho: float) -> float:
        (a, b, c), t = self.capacity, T - _ZERO
        return a + t * (b + t * c) - 2 * T * self.density[1] ** 2 / rho**3 * (P - _ATMOSPHERE)

    def transport(self, P: float, T: float, rho: float) -> tuple[float, float]:
        return self.viscosity(T - _ZERO), self.conductivity(T - _ZERO)


SALTS = {
    salt.name: salt
    for salt in (
        # 60 % NaNO3 and 40 % KNO3. Source: Zavoico, "Solar Power Tower Design Basis Document".
        Salt(
            *("SolarSalt", _ZERO + 260, _ZERO + 621, (1443.0, 0.172, 0.0), (2090.0, -0.636)),
            lambda t: 1e-3 * (22.714 - 0.120 * t + 2.281e-4 * t**2 - 1.474e-7 * t**3),
            lambda t: 0.443 + 1.9e-4 * t,
        ),
        # These two have the fits of NREL's System Advisor Model.
        Salt(
            *("Hitec", _ZERO + 142, _ZERO + 538, (1560.0, 0.0, 0.0), (2080.0, -0.733)),
            lambda t: 6.22e-3 - 1.02e-5 * t,
            lambda t: 0.588 - 6.47e-4 * t,
        ),
        Salt(
            *("HitecXL", _ZERO + 120, _ZERO + 500, (1536.0, -0.2624, -1.139e-4), (2240.0, -0.8266)),
            lambda t: 1.372e6 * t**-3.364,
            lambda t: 0.519,
        ),
    )
}
