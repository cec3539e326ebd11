"""Viscosity and conductivity of gas mixtures, by Cantera's kinetic theory."""

import threading
from collections.abc import Mapping
from typing import Any

from .errors import StateError
from .species import cantera_species

_SPECIES = "N2 O2 AR CO2 H2O CO H2 CH4 C2H6 C2H4 C2H2 C3H8 CH3OH NH3 NO NO2 N2O OH H O".split()
_STAND_INS = {"Ar": "AR", "C4H10": "C3H8", "C4H10,isobutane": "C3H8"}
_per_thread = threading.local()


def gas_transport(mole_fractions: Mapping[str, float], T: float, P: float) -> tuple[float, float]:
    """Viscosity and conductivity. Species without data are left out if they are under 2 %."""
    gas = _solution()
    known: dict[str, float] = {}
    for name, x in mole_fractions.items():
        name = _STAND_INS.get(name, name)
        if name in _SPECIES or name == "He":
            known[name] = known.get(name, 0.0) + x
    if sum(known.values()) < 0.98:
        missing = [name for name in mole_fractions if _STAND_INS.get(name, name) not in known]
        raise StateError(f"There are no transport data for {', '.join(missing)}. Use a Fluid.")
    gas.TPX = T, P, known
    return gas.viscosity, gas.thermal_conductivity


def _solution() -> Any:
    if not hasattr(_per_thread, "gas"):
        import cantera

        helium = cantera.Species("He", {"He": 1})
        helium.thermo = cantera_species()["He"].thermo
        helium.transport = cantera.GasTransportData()
        helium.transport.set_customary_units("atom", 2.576, 10.2)  # Lennard-Jones, Å and K
        known = [s for s in cantera.Species.list_from_file("gri30.yaml") if s.name in _SPECIES]
        _per_thread.gas = cantera.Solution(
            thermo="ideal-gas", species=[*known, helium], transport_model="mixture-averaged"
        )
    return _per_thread.gas
