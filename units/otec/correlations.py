"""Heat transfer to water in jets and tubes.

Equation numbers are those of Amano, "Study on the feasibility of barometric open-cycle ocean
thermal energy conversion considering non-condensable gas". A temperature efficiency is the
water's change in temperature over the most that saturation allows.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...thermo import Stream
from ...thermo.stream import GRAVITY

JET_FIT_LIMIT = math.exp(0.55 / 0.13)  # where the direct-contact fit reaches 1
TUBE_FIT_LIMIT = 100.0
SPRAY_LIMIT = 24.0

# Eq. 2.98's constant is not published. Calibrated: with it the module's jets (10 mm, 0.8 m³/h
# each, 5 °C) reach eq. 2.106's efficiency at X = 20 over the test rig's 0.5 m.
JET_CONSTANT = 0.87


def fitted_jet_efficiency(exhaust_ratio: float) -> float:
    """Y = 0.13 ln X + 0.45 for direct contact (eq. 2.106), held at 1 above X = 69."""
    return min(0.13 * math.log(exhaust_ratio) + 0.45, 1.0)


def fitted_tube_efficiency(exhaust_ratio: float) -> float:
    """Y = 0.012 ln X + 0.02 for 0.5 l/s in a tube of 1 m × 20 mm (eq. 2.107), held above 100."""
    return 0.012 * math.log(min(exhaust_ratio, TUBE_FIT_LIMIT)) + 0.02


def blasius(Re: float) -> float:
    """Darcy's friction factor of a smooth tube, 0.316 Re^(-1/4) (eq. 2.14), or 64 / Re if more."""
    return max(0.316 * math.pow(Re, -0.25), 64 / Re)


def gnielinski(Re: float, Pr: float) -> float:
    """Nu = (f/8)(Re - 1000) Pr / (1 + 12.7 √(f/8) (Pr^(2/3) - 1)), for Re from 3000 to 1e6.

    Eq. 2.13. It is not let fall below laminar flow's 3.66.
    """
    f = blasius(Re) / 8
    return max(f * (Re - 1000) * Pr / (1 + 12.7 * math.sqrt(f) * (math.pow(Pr, 2 / 3) - 1)), 3.66)


def surface_tension(T: float) -> float:
    """Of pure water in N/m, by the IAPWS release on surface tension."""
    tau = 1 - T / 647.096
    return 0.2358 * math.pow(tau, 1.256) * (1 - 0.625 * tau)


@dataclass(frozen=True)
class Jets:
    """Water falling from `count` spouts of one diameter, as cylinders of one length."""

    water: Stream
    count: float
    diameter: float
    length: float

    @property
    def velocity(self) -> float:
        """At the spout."""
        return self.water.m / (self.water.rho * self.count * math.pi / 4 * self.diameter**2)

    @property
    def mean_velocity(self) -> float:
        """The length over the time of the fall."""
        return (self.velocity + math.sqrt(self.velocity**2 + 2 * GRAVITY * self.length)) / 2

    @property
    def mean_diameter(self) -> float:
        return self.diameter * math.sqrt(self.velocity / self.mean_velocity)

    @property
    def area(self) -> float:
        return self.count * math.pi * self.mean_diameter * self.length

    @property
    def reynolds(self) -> float:
        return self.water.rho * self.velocity * self.diameter / self.water.viscosity

    @property
    def weber(self) -> float:
        return self.water.rho * self.velocity**2 * self.diameter / surface_tension(self.water.T)


def conduction_units(fourier: float) -> float:
    """-ln of the mean temperature excess left in a cylinder whose surface is held fixed.

    The excess is Σ 4 / j² exp(-j² Fo) over the zeros j of J0. Below Fo = 0.001, where that
    converges slowly, it is 1 - 4 √(Fo / π) + Fo + Fo^(3/2) / (3 √π) + Fo² / 8.
    """
    from scipy.special import jn_zeros

    if fourier < 1e-3:
        root = math.sqrt(fourier / math.pi)
        return -math.log1p(fourier + fourier * root / 3 + fourier**2 / 8 - 4 * root)
    squares = [float(j) ** 2 for j in jn_zeros(0, 50)]
    series = sum(4 / square * math.exp((squares[0] - square) * fourier) for square in squares)
    return squares[0] * fourier - math.log(series)


def laminar_jet_efficiency(jets: Jets, condensed: float) -> float:
    """Conduction into a jet, through its coat of condensate (eqs. 2.86 to 2.88), for Re < 2300.

    `condensed` is the steam taken up by a kilogram of water. It fixes the coat's thickness δ
    at the jet's end, and the coat's mean coefficient is 2 k / δ.
    """
    water = jets.water
    capacity, conductivity = water.m * water.cp, water.conductivity
    core = conduction_units(math.pi * conductivity * jets.length * jets.count / capacity)
    coat = jets.mean_diameter / 4 * condensed
    return -math.expm1(-1 / (1 / core + capacity * coat / (2 * conductivity * jets.area)))


def turbulent_jet_efficiency(jets: Jets, constant: float = JET_CONSTANT) -> float:
    """Levich's eddies, damped by surface tension: Nu = a √(We Pr) Re^(5/16) (eq. 2.98).

    The eddy velocity comes from Blasius's friction in the spout, so Re is from 3000 to 1e5.
    """
    water = jets.water
    Pr = water.viscosity * water.cp / water.conductivity
    Nu = constant * math.sqrt(jets.weber * Pr) * math.pow(jets.reynolds, 5 / 16)
    return -math.expm1(-Nu * water.conductivity / jets.diameter * jets.area / (water.m * water.cp))


def spray_completeness(jets: Jets, superheat: float) -> float:
    """The share of its superheat that a flashing jet gives up: 1 - exp(-s t).

    s d = 0.52 exp(0.053 ΔT) m/s (eqs. 3.7 to 3.10), where `spray_number` is 24 or more.
    """
    rate = 0.52 * math.exp(0.053 * superheat) / jets.diameter
    return -math.expm1(-rate * jets.length / jets.mean_velocity)


def spray_number(jets: Jets, superheat: float) -> float:
    """We Re^(-1/8) exp(ΔT / 35)², which tells whether a jet shatters (eq. 3.11)."""
    return jets.weber * math.pow(jets.reynolds, -1 / 8) * math.exp(2 * superheat / 35)
