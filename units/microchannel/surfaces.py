"""The correlations for a channel's surface, and the shapes of channel that were tested.

Source: Utamura and Tamaura, "Thermal-hydraulic characteristics of a microchannel heat exchanger for
solar gas turbines".
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

FLOW_POWER = 0.8  # of Re in the Nusselt number
FRICTION_POWER = -0.25  # of Re in the friction factor


def nusselt(Re: float, Pr: float, C1: float) -> float:
    """Nu = C1 Re^0.8 Pr^0.6, on either side (equation 4). A Surface holds the range."""
    return float(C1 * Re**FLOW_POWER * Pr**0.6)


def friction_factor(Re: float, C2: float) -> float:
    """f = C2 Re^-0.25 (equation 9), read as Darcy's: dP/dl = f G² / (2 rho D)."""
    return float(C2 * Re**FRICTION_POWER)


@dataclass(frozen=True)
class Surface:
    """The two constants, and the bands in which they were measured.

    `tested` holds bands of "Re" and "Pr", and of "P" and "T" for CO2. A deviation is the root mean
    square of the fit's relative misses.
    """

    name: str
    heat_transfer_constant: float
    friction_constant: float
    tested: Mapping[str, Sequence[tuple[float, float]]] = field(default_factory=dict, repr=False)
    heat_transfer_deviation: float | None = None
    friction_deviation: float | None = None


_CO2 = {"P": [(9e6, 12.5e6)], "T": [(280.0, 390.0)]}
SURFACES = {
    "s-fin": Surface(
        "S-fin", 0.0473, 2.29, {"Re": [(115, 1580), (2e4, 2e5)], "Pr": [(0.96, 11.4)], **_CO2}
    ),
    "double-tube": Surface("double-tube", 0.010, 0.155, _CO2),
}


class Channels(NamedTuple):
    """One side's channels, as a share of the whole core."""

    diameter: float  # hydraulic, in m
    porosity: float  # flow area over frontal area
    area_density: float  # m² of wall in a m³ of core


# Table 1, in the test piece's block of 78 x 14 mm and 1 m.
TEST_FRONTAL_AREA = 0.078 * 0.014
_FINE = Channels(0.59e-3, 27.1e-6 / TEST_FRONTAL_AREA, 0.225 / TEST_FRONTAL_AREA)
_COARSE = Channels(3.40e-3, 96.5e-6 / TEST_FRONTAL_AREA, 0.109 / TEST_FRONTAL_AREA)
# The 54 fine channels, 1.27 mm apart, in each of two plates 0.91 mm thick and with no casing.
_PAIR = 2 * 54 * 1.27e-3 * 0.91e-3
_STACKED = Channels(0.59e-3, 27.1e-6 / _PAIR, 0.225 / _PAIR)
CORES = {"water-heater": (_FINE, _COARSE), "stack": (_STACKED, _STACKED)}
