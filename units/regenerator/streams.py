"""Between the flowsheet's streams and the bed's flows."""

from functools import cache

import numpy as np

from ...flowsheet import UnitError
from ...thermo import Gas, Stream, kinetics
from ...thermo.species import GAS_CONSTANT, species
from ...thermo.transport import gas_transport
from .bed import SAMPLES, Bed, Blow, Flow, GasTable
from .collocation import grid
from .correlations import Array

PATH = np.linspace(0, 1, 161)
"""Fractions of the way down the bed at which chemistry is followed."""


def gas_of(stream: Stream) -> Gas:
    if not isinstance(stream.medium, Gas):
        raise UnitError(f"A bed takes a Gas, not {stream.medium.name}. Use Gas(mole={{...}}).")
    return stream.medium


def enthalpy(gas: Gas, T: float) -> float:
    """That of the gas with all its water as vapour, even below the dew point."""
    return sum(share * species(name).h(T) for name, share in gas.mass_fractions.items())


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
    samples = [
        (
            enthalpy(gas, T),
            *gas_transport(gas.mole_fractions, T, P),
            GAS_CONSTANT * T / (gas.molar_mass * P),
        )
        for T in (low + (high - low) * (SAMPLES + 1) / 2).tolist()
    ]
    radiating = [radiation * P * gas.mole_fractions.get(name, 0.0) for name in ("CO2", "H2O")]
    table = GasTable(low, high, np.array(samples))
    return Flow(table, stream.m / area, stream.T, P, duration, downward, *radiating)


def react(bed: Bed, blow: Blow, gas: Gas, mechanism: str) -> tuple[Gas, dict[str, Array]]:
    """The gas after the blow's mean temperature profile, and its nitrogen species along PATH."""
    flow = blow.flow
    if mechanism == "frozen" or not flow.flux:
        return gas, {}
    T = _along_path(len(blow.heights.points)) @ blow.mean(blow.gas)
    T = np.clip(T, flow.gas.low, flow.gas.high)  # the polynomial may ripple at a sharp front
    slowness = bed.voidage / (flow.flux * flow.gas(T).volume)
    steps = (slowness[1:] + slowness[:-1]) / 2 * np.diff(PATH) * bed.height
    traces = kinetics.MECHANISMS[mechanism](gas, flow.P, np.append(0, np.cumsum(steps)), T)
    return kinetics.with_traces(gas, {name: float(x[-1]) for name, x in traces.items()}), traces


@cache
def _along_path(points: int) -> Array:
    return grid(points).at(1 - PATH)


def after(inlet: Stream, heat: float, loss: float, gas: Gas | None = None) -> Stream:
    """The stream once it has gained `heat`, lost a share of its pressure and become `gas`."""
    if not inlet.m:
        return inlet
    P, h = inlet.P * (1 - loss), inlet.h + heat / inlet.m
    return (gas or inlet.medium).stream(m=inlet.m, P=P, h=h, z=inlet.z)
