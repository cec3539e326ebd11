"""Where an adiabatic compression or expansion ends."""

import math

from ...thermo import Stream


def isentropic_path(inlet: Stream, P: float, efficiency: float) -> Stream:
    """h_out - h_in is the isentropic change, times the efficiency down or over it up."""
    ideal = inlet.at(P=P, s=inlet.s)
    factor = efficiency if P < inlet.P else 1 / efficiency
    return ideal.at(h=inlet.h + factor * (ideal.h - inlet.h))


def polytropic_path(inlet: Stream, P: float, efficiency: float, steps: int = 8) -> Stream:
    """Each small step has the efficiency: dh = k v dP, so T ds = (k - 1) v dP.

    Runge-Kutta in ln P, which is exact for an ideal gas, where P v / T is constant.
    """
    excess = (efficiency if P < inlet.P else 1 / efficiency) - 1
    step = math.log(P / inlet.P) / steps

    def rise(stream: Stream) -> float:
        return step * excess * stream.P / (stream.rho * stream.T)

    here = inlet
    for number in range(1, steps + 1):
        P_end = P if number == steps else here.P * math.exp(step)
        k1 = rise(here)
        middle = here.at(P=math.sqrt(here.P * P_end), s=here.s + k1 / 2)
        k2 = rise(middle)
        k3 = rise(middle.at(s=here.s + k2 / 2))
        end = middle.at(P=P_end, s=here.s + k3)
        here = end.at(s=here.s + (k1 + 2 * k2 + 2 * k3 + rise(end)) / 6)
    return here
