"""Expansion in a turbine with air-cooled blades. Source: Yoshikawa, appendix 9-1."""

import math
from dataclasses import dataclass

from ...thermo import Stream
from .gases import gas_constant

NOZZLE_EFFECTIVENESS = 0.60
BUCKET_EFFECTIVENESS = 0.63
EXTRACTION_FACTORS = 0.096, 0.0497  # ε and σ
LOSS_FACTOR = 0.06
TIP_SPEED = 300.0  # m/s
IMPINGEMENT_FACTOR = 4.0


@dataclass(frozen=True)
class CooledStages:
    """Per kilogram of hot gas, in J/kg, and the pressure at which the cooled stages end."""

    work: float
    blade_heat: float
    mixing_loss: float
    P: float


def expand(gas: Stream, P: float, polytropic_efficiency: float) -> Stream:
    """An ideal gas after adiabatic expansion through many small stages: ds = -(1 - η) R dlnP."""
    generated = (1 - polytropic_efficiency) * gas_constant(gas) * math.log(gas.P / P)
    return gas.at(P=P, s=gas.s + generated)


def cooled_stages(gas: Stream, T_blade: float, P_out: float, efficiency: float) -> CooledStages:
    """The stages that bring the gas down to the blades' temperature, or to P_out if that is first.

    The gas's drop in enthalpy is work W, heat Q to nozzles and buckets, and the enthalpy ΔH that
    warms the spent coolant (equations 9-3 to 9-7). Along the way dh = η (1 + Q/W) v dP, whose
    integral replaces equations 9-9 and 9-10.
    """
    drop = gas.h - gas.at(T=T_blade).h
    per_drop = math.expm1(LOSS_FACTOR / 2) / (IMPINGEMENT_FACTOR * TIP_SPEED**2)
    epsilon, sigma = EXTRACTION_FACTORS
    nozzle_mixing = (1 - NOZZLE_EFFECTIVENESS) / NOZZLE_EFFECTIVENESS
    bucket_mixing = (1 - BUCKET_EFFECTIVENESS - epsilon) / (BUCKET_EFFECTIVENESS - sigma)
    mixing = 0.0
    for _ in range(16):  # ΔH feeds back on itself by under a tenth
        nozzle = per_drop * (drop + mixing)
        bucket = per_drop * max(drop + mixing - TIP_SPEED**2, 0.0)
        heat_share, mixing_share = nozzle + bucket, nozzle * nozzle_mixing + bucket * bucket_mixing
        work = drop / (1 + heat_share + mixing_share)
        mixing = mixing_share * work
    slope = efficiency * (1 + heat_share) * gas_constant(gas)
    P = gas.P * math.exp((gas.at(h=gas.h - work * (1 + heat_share)).s - gas.s) / slope)
    if P_out > P:
        P = P_out
        work = (gas.h - gas.at(s=gas.s + slope * math.log(P / gas.P)).h) / (1 + heat_share)
    return CooledStages(work, heat_share * work, mixing_share * work, P)
