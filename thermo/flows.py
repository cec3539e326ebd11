"""A mass flow from a flow of moles or of volume, which takes knowing the medium."""

from contextlib import suppress
from typing import Any

from .errors import InputError, StateError
from .quantities import Quantity, reading_of, to_si
from .species import GAS_CONSTANT, REFERENCE_PRESSURE
from .spellings import STANDARD_VOLUMES


def mass_flow(flow: Quantity, stream: Any, name: str = "m") -> float:
    """`flow` in kg/s, for matter like that of `stream`.

    A standard volume is of the real gas at the standard state, or of the ideal gas for a vapour
    that would condense there. A plain volume is of a liquid, in the stream's own state, and Sm3 of
    a liquid are at 15 °C.
    """
    unit, standard_T = None, None
    if type(flow) not in (int, float):
        unit, standard_T = reading_of(flow, ("kg/s", "mol/s", "m³/s"))
    if unit is None or unit == "kg/s":
        return to_si(flow, "kg/s", name)
    medium, amount = stream.medium, to_si(flow, unit, name)
    if unit == "m³/s":
        if stream.phase != "liquid":
            raise InputError(
                f"{name} = {flow!r}: the volume of a gas depends on its state. Give a mass flow, "
                "or a standard volume such as Nm3/h, Sm3/h or scfm."
            )
        return float(amount * stream.rho)
    if standard_T:
        volume, real = amount * GAS_CONSTANT * standard_T / REFERENCE_PRESSURE, None
        with suppress(StateError):
            real = medium.stream(P=REFERENCE_PRESSURE, T=standard_T)
        phase = real.phase if real and real.x is None else None
        if real and phase == "gas":
            return float(volume * real.rho)
        if stream.phase == "liquid":
            if real and phase == "liquid" and standard_T == STANDARD_VOLUMES["standard_m3"][0]:
                return float(volume * real.rho)
            raise InputError(
                f"{name} = {flow!r} measures a gas, but {medium.name} is not a gas here or at the "
                "standard state. Give a mass flow, moles, or the liquid's volume, such as m3/h."
            )
    molar_mass = getattr(medium, "molar_mass", None)
    if not molar_mass:
        raise InputError(f"{name} = {flow!r}: {medium.name} is not a gas. Give a mass flow.")
    return float(amount * molar_mass)
