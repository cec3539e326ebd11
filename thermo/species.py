"""Species data from Cantera's copy of the NASA polynomials.

Source: McBride, Gordon and Reno, "Coefficients for Calculating Thermodynamic and Transport
Properties of Individual Species".
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from .errors import InputError, suggest_substance
from .substances import SUBSTANCES

GAS_CONSTANT = 8.31446261815324  # J/(mol K)
REFERENCE_PRESSURE = 101325.0
STANDARD_PRESSURE = 1e5  # of the data's entropies. Cantera's file leaves it out, and takes 1 atm.
REFERENCE_TEMPERATURE = 298.15
COLDEST = 200.0  # K, where the data of most species start
JOINT = 1000.0  # K, where each species changes from its low polynomial to its high one

# The usual isomer answers to the plain formula.
_ISOMERS = {
    "C2H2": "C2H2,acetylene",
    "C3H6": "C3H6,propylene",
    "C4H10": "C4H10,n-butane",
    "C5H12": "C5H12,n-pentane",
    "C7H16": "C7H16,n-heptane",
    "C8H18": "C8H18,n-octane",
    "CH2O": "HCHO,formaldehy",
}
_CONDENSED_ONLY = {"K2CO3": {"K": 2, "C": 1, "O": 3}}
_CHAINS = {f"C{n}H{2 * n + 2}": n for n in (6, 9, 10, 11, 12)}  # n-alkanes that the data lack
_HINTS = {
    "air": "Write air as {'N2': 0.7808, 'O2': 0.2095, 'Ar': 0.0093, 'CO2': 0.0004} by mole.",
    "steam": "Write it as 'H2O'.",
    **{
        fluid.lower().removeprefix(prefix): f"Write it as '{substance.species}'."
        for fluid, substance in SUBSTANCES.items()
        for prefix in ("", "n-")
    },
}


@dataclass(frozen=True)
class Species:
    name: str
    molar_mass: float  # kg/mol
    atoms: Mapping[str, float]
    low: tuple[float, ...]  # the seven coefficients below JOINT, times R: per kilogram
    high: tuple[float, ...]
    T_min: float
    T_max: float

    def h(self, T: float) -> float:
        return enthalpy(self.low if T < JOINT else self.high, T)

    def s(self, T: float, P: float) -> float:
        standard = entropy(self.low if T < JOINT else self.high, T)
        return standard - GAS_CONSTANT / self.molar_mass * math.log(P / STANDARD_PRESSURE)


def heat_capacity(a: Sequence[float], T: float) -> float:
    return a[0] + T * (a[1] + T * (a[2] + T * (a[3] + T * a[4])))


def enthalpy(a: Sequence[float], T: float) -> float:
    return a[5] + T * (
        a[0] + T * (a[1] / 2.0 + T * (a[2] / 3.0 + T * (a[3] / 4.0 + T * a[4] / 5.0)))
    )


def entropy(a: Sequence[float], T: float) -> float:
    return (
        a[6]
        + a[0] * math.log(T)
        + T * (a[1] + T * (a[2] / 2.0 + T * (a[3] / 3.0 + T * a[4] / 4.0)))
    )


@cache
def _file() -> dict[str, Any]:
    import cantera

    plain = {full: formula for formula, full in _ISOMERS.items()}
    found = cantera.Species.list_from_file("nasa_gas.yaml")
    return {plain.get(item.name, item.name): item for item in found if item.charge == 0}


def is_species(name: str) -> bool:
    """Whether a component can be part of a Gas."""
    return name in SUBSTANCES or name in _CHAINS or name in _file()


@cache
def cantera_species(name: str) -> Any:
    """Cantera's own object."""
    import cantera

    if name in _CHAINS:  # each CH2 adds the same, so heptane and octane give the others
        carbons, heptane, octane = _CHAINS[name], _file()["C7H16"].thermo, _file()["C8H18"].thermo
        data = cantera.Species(name, {"C": carbons, "H": 2 * carbons + 2})
        fit, coefficients = (
            heptane,
            heptane.coeffs + (carbons - 7) * (octane.coeffs - heptane.coeffs),
        )
    else:
        data = cantera.Species(_file()[name].name, _file()[name].composition)
        fit = _file()[name].thermo
        coefficients = fit.coeffs
    data.thermo = cantera.NasaPoly2(fit.min_temp, fit.max_temp, STANDARD_PRESSURE, coefficients)
    return data


@cache
def species(name: str) -> Species:
    """The data of one species. `species(name).name` is its usual spelling."""
    if name in SUBSTANCES:
        return species(SUBSTANCES[name].species)
    if not is_species(name):
        for usual, data in _file().items():
            if name == data.name or (name == usual.upper() and len(data.composition) == 1):
                return species(usual)
        known = [*"N2 O2 Ar CO2 H2O CH4 H2 CO He".split(), *SUBSTANCES, *_CHAINS, *_file()]
        hint = _HINTS.get(str(name).lower()) or suggest_substance(name, known)
        hint = hint or "Species go by their formulas in Cantera's nasa_gas.yaml."
        raise InputError(f"'{name}' is not a known gas species. {hint}")
    data = cantera_species(name)
    molar_mass = data.molecular_weight / 1000
    coefficients = [float(a) * GAS_CONSTANT / molar_mass for a in data.thermo.coeffs[1:]]
    high, low = coefficients[:7], coefficients[7:]
    # The fits miss each other by a hair at the joint, and a solver would feel the step.
    high[5] += enthalpy(low, JOINT) - enthalpy(high, JOINT)
    high[6] += entropy(low, JOINT) - entropy(high, JOINT)
    # Fits that start at room temperature are trusted down to freezing, for ambient states.
    T_min = min(data.thermo.min_temp, 273.15)
    atoms = dict(data.composition)
    return Species(name, molar_mass, atoms, tuple(low), tuple(high), T_min, data.thermo.max_temp)


@cache
def element_shares(component: str) -> Mapping[str, float]:
    """Each element's share of a component's mass. Salt or an oil is its own element."""
    if not is_species(component) and component not in _CONDENSED_ONLY:
        return {component: 1.0}
    import cantera

    atoms = _CONDENSED_ONLY.get(component) or species(component).atoms
    masses = {element: count * cantera.Element(element).weight for element, count in atoms.items()}
    return {element: mass / sum(masses.values()) for element, mass in masses.items()}


def element_fractions(mass_fractions: Mapping[str, float]) -> dict[str, float]:
    """Each element's share of a mixture's mass."""
    fractions: dict[str, float] = {}
    for component, y in mass_fractions.items():
        for element, share in element_shares(component).items():
            fractions[element] = fractions.get(element, 0.0) + y * share
    return fractions
