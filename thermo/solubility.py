"""How much air seawater holds.

Source: Weiss, "The solubility of nitrogen, oxygen and argon in water and seawater". The fits
hold from -2 to 40 °C and for salinities from 0 to 40.
"""

import math

from .errors import StateError

T_RANGE = (271.15, 313.15)
MAX_SALINITY = 40.0
AIR = {"Ar": 0.00934, "N2": 0.78084, "O2": 0.20946}  # mole fractions in dry air
NORMAL_DENSITY = {"Ar": 1.7839, "N2": 1.2504, "O2": 1.4290}  # kg/m³ at 0 °C and 1 atm

_WEISS = {
    "Ar": (-173.5146, 245.4510, 141.8222, -21.8020, -0.034474, 0.014934, -0.0017729),
    "N2": (-172.4965, 248.4262, 143.0738, -21.7120, -0.049781, 0.025018, -0.0034861),
    "O2": (-173.4292, 249.6339, 143.3483, -21.8492, -0.033096, 0.014259, -0.0017000),
}


def air_solubility(gas: str, T: float, salinity: float) -> float:
    """Millilitres (at 0 °C, 1 atm) of a gas in a litre of water under moist air at 1 atm.

    ln C = A1 + A2 / t + A3 ln t + A4 t + S (B1 + B2 t + B3 t²), with t = T / 100 K.
    """
    if not (T_RANGE[0] <= T <= T_RANGE[1] and 0 <= salinity <= MAX_SALINITY):
        raise StateError(
            f"Weiss's gas solubility holds from -2 to 40 °C and up to 40 g/kg, not at "
            f"{T - 273.15:.4g} °C and {salinity:.4g} g/kg."
        )
    A1, A2, A3, A4, B1, B2, B3 = _WEISS[gas]
    t = T / 100
    return math.exp(A1 + A2 / t + A3 * math.log(t) + A4 * t + salinity * (B1 + t * (B2 + t * B3)))
