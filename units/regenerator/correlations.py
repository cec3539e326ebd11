"""Heat transfer and friction in packed beds. Equation numbers are those of Yoshikawa (1986).

For pebbles, Re = G d / µ with G the mass flux over the empty cross-section, d the pebble's
diameter and e the voidage. Friction factors are defined by dP/dz = 2 f G² / (ρ d), eq. 6-1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

STEFAN_BOLTZMANN = 5.670374419e-8
ATMOSPHERE = 101325.0


class Validity(NamedTuple):
    """A correlation's name and the Reynolds numbers between which it holds."""

    name: str
    low: float
    high: float


def pebble_nusselt(Re: Array, Pr: Array, e: float) -> Array:
    """Nu = 0.255 Pr^(1/3) Re^(2/3) / e. Handley and Heggs, eq. 4-10; Re from 100 to 4000."""
    return 0.255 / e * np.cbrt(Pr * Re**2)


def hole_nusselt(Re: Array, Pr: Array) -> Array:
    """Nu = 0.023 Pr^0.4 Re^0.8. Dittus and Boelter, eq. 5-20; Re in the hole above 10,000."""
    return 0.023 * Pr**0.4 * Re**0.8


def wall_nusselt(Re: Array, Pr: Array) -> Array:
    """Nu = 0.2 Pr^(1/3) Re^0.8, from the gas in a pebble bed to its wall. Eq. 4-11."""
    return 0.2 * np.cbrt(Pr) * Re**0.8


PEBBLE_FILM = Validity("Handley-Heggs film coefficient", 100, 4000)
HOLE_FILM = Validity("Dittus-Boelter film coefficient", 1e4, np.inf)


def radiation_coefficient(T: Array, P_CO2: float, P_H2O: float, length: float) -> Array:
    """The film coefficient of gas radiation, d(σ E T⁴)/dT, in W/(m² K). Eqs. 4-58 to 4-62.

    E = 0.7 (P_CO2 L)^0.5 / (T/100)^0.5 + 7 (P_H2O L)^0.8 / (T/100), with P in atm and the beam
    length L in m. It holds for a thin gas, whose two emissivities add.
    """
    carbon_dioxide = 7.0 * (P_CO2 / ATMOSPHERE * length) ** 0.5
    water = 700.0 * (P_H2O / ATMOSPHERE * length) ** 0.8
    return np.asarray(STEFAN_BOLTZMANN * T**2 * (3.5 * carbon_dioxide * np.sqrt(T) + 3 * water))


def ergun(Re: Array, e: float) -> Array:
    """f = [75 (1-e)/Re + 0.875] (1-e)/e³. Eq. 6-2; fitted up to Re = 1200."""
    return (75 * (1 - e) / Re + 0.875) * (1 - e) / e**3


def handley_heggs(Re: Array, e: float) -> Array:
    """f = [184 (1-e)/Re + 0.62] (1-e)/e³. Eq. 6-3; Re from 300 to 5000."""
    return (184 * (1 - e) / Re + 0.62) * (1 - e) / e**3


def hicks(Re: Array, e: float) -> Array:
    """f = 3.4 [(1-e)/Re]^0.2 (1-e)/e³. Eq. 6-4; Re from 300 to 5000."""
    return 3.4 * ((1 - e) / Re) ** 0.2 * (1 - e) / e**3


def leva(Re: Array, e: float) -> Array:
    """f = 1.75 Re^-0.1 (1-e)/e³. Eq. 6-5; Re from 300 to 5000."""
    return 1.75 / Re**0.1 * (1 - e) / e**3


def carman(Re: Array, e: float) -> Array:
    """f = [90 (1-e)/Re + 1.435 ((1-e)/Re)^0.1] (1-e)/e³. Eq. 6-6; Re up to 5000."""
    return (90 * (1 - e) / Re + 1.435 * ((1 - e) / Re) ** 0.1) * (1 - e) / e**3


FRICTION: dict[str, tuple[Callable[[Array, float], Array], Validity]] = {
    "carman": (carman, Validity("Carman friction factor", 0, 5000)),
    "ergun": (ergun, Validity("Ergun friction factor", 0, 1200)),
    "handley-heggs": (handley_heggs, Validity("Handley-Heggs friction factor", 300, 5000)),
    "hicks": (hicks, Validity("Hicks friction factor", 300, 5000)),
    "leva": (leva, Validity("Leva friction factor", 300, 5000)),
}


def hole_friction(Re: Array) -> Array:
    """The Fanning factor of a smooth tube, laminar to turbulent. Churchill (1977); any Re."""
    bounded = np.maximum(Re, 100)  # below this the turbulent term is nil, and would overflow
    turbulent = (2.457 * 0.9 * np.log(bounded / 7)) ** 16 + (37530 / bounded) ** 16
    return 16 / Re * (1 + (Re / 8) ** 12 / turbulent**1.5) ** (1 / 12)


def stagnant_conductivity(k_gas: Array, k_solid: float, e: float) -> Array:
    """Conduction through the touching pebbles of a bed. Zehner and Schlünder, eq. 4-30.

    k/k_gas = (1-e)^0.5 (2/N) [(1-r) B/N² ln(1/(r B)) - (B+1)/2 - (B-1)/N], with r = k_gas/k_solid,
    B = 1.25 ((1-e)/e)^(10/9) and N = 1 - r B. For a solid that conducts better than the gas.
    """
    B = 1.25 * ((1 - e) / e) ** (10 / 9)
    r = k_gas / k_solid
    N = 1 - r * B
    core = 2 / N * ((1 - r) * B / N**2 * np.log(1 / (r * B)) - (B + 1) / 2 - (B - 1) / N)
    return np.asarray(k_gas * np.sqrt(1 - e) * core)


def radial_dispersion(Pe: Array, e: float) -> Array:
    """k/k_gas = Pe/10 + 2e/3 for gas mixing across a pebble bed, with Pe = Re Pr. Eq. 4-32."""
    return Pe / 10 + 2 * e / 3


def axial_dispersion(Pe: Array, e: float) -> Array:
    """k/k_gas = 0.73 e + 0.5 Pe²/(Pe + 9.7 e) for gas mixing along a pebble bed. Eq. 4-33."""
    return 0.73 * e + 0.5 * Pe**2 / (Pe + 9.7 * e)


def shell_heat_flux(T: Array, ambient: float, diameter: float, emissivity: float) -> Array:
    """Free convection, h = 1.3 (ΔT/D)^0.25, and radiation from a vessel, in W/m². Eq. 4-26."""
    convection = 1.3 * (np.abs(T - ambient) / diameter) ** 0.25 * (T - ambient)
    return convection + STEFAN_BOLTZMANN * emissivity * (T**4 - ambient**4)
