"""How much a packed column holds, how tall it must be, and when the impurity breaks through."""

import math
from dataclasses import dataclass

from ...thermo.species import species

# a0 in mol/(kg kPa), b0 in 1/kPa, E in K, t0, c in K
_TOTH = {
    "CO2": (9.875e-7, 6.761e-8, 5625.0, 0.27, -20.02),
    "H2O": (1.106e-8, 4.714e-10, 9955.0, 0.3548, -51.14),
}


def static_loading(gas: str, p: float, T: float) -> float:
    """Kilograms of "CO2" or "H2O" that a kilogram of zeolite 5A holds at the partial pressure p.

    Toth's isotherm, n = a p / (1 + (b p)^t)^(1/t), with a = a0 exp(E/T), b = b0 exp(E/T) and
    t = t0 + c/T. Pure components; within 13 % of the measurements, which start at 2.7 Pa for CO2
    and 15 Pa for water. Source: Wang and LeVan, J. Chem. Eng. Data (2009), doi:10.1021/je800900a.

    >>> round(static_loading("CO2", 1240.0, 298.15), 2)
    0.06
    """
    a0, b0, E, t0, c = _TOTH[gas]
    t, activity = t0 + c / T, math.exp(E / T) * p / 1000
    return float(species(gas).molar_mass * a0 * activity / (1 + (b0 * activity) ** t) ** (1 / t))


def dynamic_loading(gas: str, p: float, T: float) -> float:
    """The same in flowing argon: the static isotherm, scaled through one measured point.

    Yoshikawa (section 10.3) gives 2.8e-3 for CO2 at 5.67 Pa, from a column at 283 to 298 K with
    argon at 0.066 m/s. The point is placed at 298 K, and its ratio is applied to water too.
    """
    return static_loading(gas, p, T) * 2.8e-3 / static_loading("CO2", 5.67, 298.15)


@dataclass(frozen=True)
class Front:
    """A zone of fixed shape that moves through a column, saturated behind and clean ahead.

    `speed` is the impurity's flow over what a metre of column holds. The concentration rises from
    5 % to 95 % of the feed's over `zone_height`. Source: Yoshikawa, section 7.4.
    """

    speed: float
    zone_height: float

    def height(self, service_life: float) -> float:
        """Equation 7-6: the saturated length and one whole zone."""
        return self.zone_height + self.speed * service_life

    def service_life(self, height: float) -> float:
        return (height - self.zone_height) / self.speed

    def breakthrough_time(self, height: float) -> float:
        """When the outlet reaches 5 % of the feed: half a zone later than the service life."""
        return (height - self.zone_height / 2) / self.speed

    def outlet(self, height: float, time: float) -> float:
        """The outlet's concentration over the feed's: the logistic curve of Bohart and Adams."""
        return (1 + math.tanh(math.log(19) * (self.speed * time - height) / self.zone_height)) / 2
