"""Ideal gases counted in moles, as the chemistry of traces needs them."""

from collections.abc import Mapping

from ...flowsheet import UnitError
from ...thermo import Gas, Stream
from ...thermo.species import species

GENERATOR_LIMITS = {"N2": 200e-6, "CO2": 50e-6}  # Yoshikawa, chapter 7


def need_gas(*streams: Stream) -> None:
    for stream in streams:
        if not isinstance(stream.medium, Gas):
            raise UnitError(
                f"it works on ideal gases, but is fed {stream.medium.name}. Describe the stream as "
                "a Gas, such as Gas(mole={'Ar': 1})."
            )


def gas_constant(stream: Stream) -> float:
    """In J/(kg K)."""
    return stream.P / (stream.rho * stream.T)


def mole_flows(stream: Stream) -> dict[str, float]:
    """In mol/s."""
    fractions = stream.medium.mass_fractions
    return {name: stream.m * y / species(name).molar_mass for name, y in fractions.items()}


def mass_flow(moles: Mapping[str, float]) -> float:
    return sum(n * species(name).molar_mass for name, n in moles.items())


def part_of(stream: Stream, moles: Mapping[str, float]) -> Stream:
    """Some of a stream's gas, at its temperature and at the partial pressure that it has there.

    Parting a gas so takes no work, and the parts' energy and entropy add up to the whole's.
    """
    if not any(moles.values()):
        return stream.at(m=0.0)
    P = stream.P * sum(moles.values()) / sum(mole_flows(stream).values())
    return Gas(mole=moles).stream(m=mass_flow(moles), P=P, T=stream.T, z=stream.z)


def impurity_warnings(mole_fractions: Mapping[str, float], when: str) -> list[str]:
    """Molecules take energy from the plasma's electrons, and spoil the generator's output."""
    return [
        f"{name} is {mole_fractions[name] * 1e6:.4g} ppm {when}, above the {limit * 1e6:g} ppm "
        "that a non-equilibrium MHD generator tolerates. The power lost is not modelled."
        for name, limit in GENERATOR_LIMITS.items()
        if mole_fractions.get(name, 0.0) > limit
    ]
