"""Between the flowsheet's streams and the bed's flows."""

import numpy as np

from ...flowsheet import UnitError
from ...thermo import Gas, Stream, kinetics
from ...thermo.species import GAS_CONSTANT, species
from ...thermo.transport import gas_transport
from .bed import SAMPLES, Bed, Blow, Flow, GasTable
from .correlations import Array

PATH = np.linspace(0, 1, 161)
"""Fractions of the way along the bed at which chemistry is followed."""


def gas_of(stream: Stream) -> Gas:
    if not isinstance(stream.medium, Gas):
        raise UnitError(f"A bed takes a Gas, not {stream.medium.name}. Use Gas(mole={{...}}).")
    return stream.medium


def flow_of(
    stream: Stream,
    area: float,
    duration: float,
    temperatures: list[float],
    *,
    downward: bool,
    radiation: bool,
) -> Flow:
    """The stream spread over `area`, with its properties across the `temperatures` of the bed."""
    gas, P = gas_of(stream), stream.P
    low = min(temperatures)
    high = max(*temperatures, low + 1)
    members = [(species(name), share) for name, share in gas.mass_fractions.items()]
    samples = [
        (
            sum(share * member.h(T) for member, share in members),  # as a gas, even if it is wet
            *gas_transport(gas.mole_fractions, T, P),
            GAS_CONSTANT * T / (gas.molar_mass * P),
        )
        for T in (low + (high - low) * (SAMPLES + 1) / 2).tolist()
    ]
    radiating = [radiation * P * gas.mole_fractions.get(name, 0.0) for name in ("CO2", "H2O")]
    table = GasTable(low, high, np.array(samples))
    return Flow(table, stream.m / area, stream.T, P, duration, downward, *radiating)


def follow_nitrogen(bed: Bed, blow: Blow, gas: Gas, mechanism: str) -> dict[str, Array]:
    """Nitrogen species along PATH, in gas that follows the blow's mean temperature profile."""
    flow = blow.flow
    T = blow.heights.at(1 - PATH if flow.downward else PATH) @ blow.mean(blow.gas)
    T = np.clip(T, flow.gas.low, flow.gas.high)  # the polynomial may ripple at a sharp front
    slowness = bed.voidage / (flow.flux * flow.gas(T).volume)
    steps = (slowness[1:] + slowness[:-1]) / 2 * np.diff(PATH) * bed.height
    return kinetics.MECHANISMS[mechanism](gas, flow.P, np.append(0, np.cumsum(steps)), T)
