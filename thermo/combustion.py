"""Heating values, oxygen demand and chemical equilibrium."""

import threading
from collections.abc import Collection, Mapping
from functools import cache, lru_cache
from typing import Any

from . import water
from .errors import StateError
from .fluid import Fluid
from .fuel import BURNT, Fuel
from .gas import Gas
from .mixing import separate
from .mixture import Mixture
from .names import is_nonflammable
from .roots import find_root
from .species import (
    COLDEST,
    REFERENCE_PRESSURE,
    REFERENCE_TEMPERATURE,
    cantera_species,
    is_species,
    species,
)
from .stream import Medium, Stream

# What a flame can hold in equilibrium, above about 1e-9 by mole. Soot is not among them.
PRODUCTS = "N2 O2 CO2 H2O CO H2 OH H O NO NO2 N2O HO2 CH4 NH3 HCN".split()
PRODUCTS += "SO2 SO3 SO S2O H2S SH S S2 COS CS CS2 SN".split()
# Each element's product of complete combustion, and its atoms in that product.
_BURNT = {element: (gas, 2 if element in "HN" else 1) for element, gas in BURNT.items()}
_ENDS = frozenset(BURNT.values())
# In flue gas these are no fuel, though on paper they give off heat as they fall apart.
_NOT_FUEL = {"O", "OH", "HO2", "NO", "NO2", "N2O", "SO3"}
_HOTTEST = 5000.0  # K, where the species' data end
_per_thread = threading.local()


@cache
def _burn(component: str) -> tuple[float, float, float, float]:
    """Per kilogram: moles of O2 needed, moles of O2 held, the LHV and the water formed."""
    if not is_species(component):
        return 0.0, 0.0, 0.0, 0.0
    data = species(component)
    if not set(data.atoms) <= {"O", *_BURNT}:
        return 0.0, 0.0, 0.0, 0.0
    T, atoms = REFERENCE_TEMPERATURE, data.atoms
    oxygen = atoms.get("C", 0) + atoms.get("H", 0) / 4 + atoms.get("S", 0) - atoms.get("O", 0) / 2
    if oxygen <= 0 or component in _NOT_FUEL:
        return 0.0, -oxygen / data.molar_mass, 0.0, 0.0
    heat = data.h(T) * data.molar_mass
    for element, (product, count) in _BURNT.items():
        burnt = species(product)
        heat -= atoms.get(element, 0) / count * burnt.h(T) * burnt.molar_mass
    formed = atoms.get("H", 0) / 2 * water.WATER_MOLAR_MASS
    return oxygen / data.molar_mass, 0.0, heat / data.molar_mass, formed / data.molar_mass


def _totals(medium: Medium) -> tuple[float, ...]:
    """`_burn` for a whole medium, which keeps the answer, as each flame asks many times."""
    kept: dict[str, tuple[float, ...]] = vars(medium)
    if "_totals" in kept:
        return kept["_totals"]
    if isinstance(medium, Fuel):  # its own oxygen lessens its need, and is not free
        return medium.oxygen_needed, 0.0, medium.LHV, 0.0
    needed = held = heat = formed = 0.0
    for name, y in medium.mass_fractions.items():
        a, b, c, d = _burn(name)
        needed, held, heat, formed = needed + y * a, held + y * b, heat + y * c, formed + y * d
    return kept.setdefault("_totals", (needed, held, heat, formed))


def heating_value(medium: Medium, basis: str = "LHV") -> float:
    """The "LHV" or "HHV" of a medium as it is at 25 °C and 1 atm, in J/kg.

    So methanol counts as a liquid, and LNG, LPG and ammonia as gases, in whatever state they are
    fed. A Gas always counts as a gas.
    """
    if basis not in ("LHV", "HHV"):
        raise StateError(f"'{basis}' is not a heating value: choose 'LHV' or 'HHV'.")
    lacking = [n for n in medium.mass_fractions if not (is_species(n) or is_nonflammable(n))]
    if lacking and isinstance(medium, Fluid | Mixture):
        raise StateError(
            f"There are no data of combustion for {', '.join(lacking)}. Describe it as a Fuel, by "
            "its analysis and its heating value."
        )
    return fuel_value(medium, basis)


def fuel_value(medium: Medium, basis: str = "LHV") -> float:
    """The heating value that a Burner can release, which is none for what it has no data of."""
    _, _, lower, formed = _totals(medium)
    if isinstance(medium, Fuel):
        return medium.HHV if basis == "HHV" else lower
    if lower and isinstance(medium, Fluid | Mixture):
        latent, moisture = _as_liquid(medium)
        lower, formed = lower - latent, formed + moisture
    if basis == "LHV" or not formed:
        return lower
    T = REFERENCE_TEMPERATURE
    return lower + formed * (species("H2O").h(T) - water.liquid(T)[0])


@lru_cache(maxsize=64)
def _as_liquid(medium: Medium) -> tuple[float, float]:
    """Per kilogram at 25 °C and 1 atm: the heat that evaporates its liquid, and the water in it."""
    T, parts = REFERENCE_TEMPERATURE, medium.mass_fractions
    alone: list[tuple[float, tuple[float, float]]] = []
    if isinstance(medium, Mixture):
        alone = [(y, _as_liquid(Fluid(name))) for name, y in parts.items() if _burn(name)[0]]
        if not any(latent for _, (latent, _) in alone):
            return 0.0, 0.0
    try:
        liquid = separate(medium.stream(P=REFERENCE_PRESSURE, T=T))[1]
    except StateError:  # two liquids, which are then taken to be pure
        alone += [(parts["H2O"], _as_liquid(Fluid("Water")))] if alone and "H2O" in parts else []
        return sum(y * own[0] for y, own in alone), sum(y * own[1] for y, own in alone)
    if not liquid.m or not all(map(is_species, parts)):
        return 0.0, 0.0
    vapour = sum(y * species(name).h(T) for name, y in liquid.mass_fractions.items())
    latent = liquid.m * vapour - liquid.energy_flow
    if liquid.m < 1 and latent > liquid.m * _totals(liquid.medium)[2]:  # the dew of a moist gas
        return 0.0, 0.0
    return latent, liquid.m * liquid.mass_fractions.get("H2O", 0.0)


def oxygen_balance(medium: Medium) -> tuple[float, float]:
    """The moles of O2 that a kilogram needs to burn, and the moles that it has free."""
    needed, held, _, _ = _totals(medium)
    return needed, held


def dry_fractions(medium: Medium) -> dict[str, float]:
    """The mole fractions of what is not water, which is how flue gas is analysed."""
    dry = {name: x for name, x in medium.mole_fractions.items() if name != "H2O"}
    total = sum(dry.values())
    return {name: x / total for name, x in dry.items()}


def air_ratio(*streams: Stream) -> float | None:
    """The free oxygen in the streams over what their fuel needs; None without fuel."""
    needed = held = 0.0
    for stream in streams:
        needs, holds, _, _ = _totals(stream.medium)
        needed, held = needed + stream.m * needs, held + stream.m * holds
    return held / needed if needed > 0 else None


def _oxygen(masses: Mapping[str, float]) -> tuple[float, float]:
    """The moles of O2 that these species need, and the moles that they hold."""
    needed = held = 0.0
    for name, m in masses.items():
        needs, holds, _, _ = _burn(name)
        needed, held = needed + m * needs, held + m * holds
    return needed, held


def burn_completely(masses: Mapping[str, float], frozen: Collection[str] = ()) -> Gas:
    """The gas that `masses` become with no dissociation. What lacks oxygen stays unburnt."""
    reacting = {name: m for name, m in masses.items() if name not in frozen and _products(name)}
    needed, supplied = _oxygen(reacting)
    share = min(supplied / needed, 1.0) if needed else 1.0
    found = dict(masses)
    for name, mass in reacting.items():
        if name in _ENDS:
            continue
        burnt = share * mass if _burn(name)[0] else mass
        found[name] -= burnt
        for product, y in _products(name).items():
            found[product] = found.get(product, 0.0) + burnt * y
    found["O2"] = found.get("O2", 0.0) + max(supplied - needed, 0.0) * species("O2").molar_mass
    return Gas._of(found)


@cache
def _products(name: str) -> dict[str, float]:
    """The kilograms of each product of a kilogram burnt, or nothing if the species is inert."""
    data = species(name)
    return {
        product: data.atoms.get(element, 0) / count * species(product).molar_mass / data.molar_mass
        for element, (product, count) in _BURNT.items()
        if set(data.atoms) <= {"O", *_BURNT}
    }


def equilibrate(
    masses: Mapping[str, float], P: float, h: float, frozen: Collection[str] = ()
) -> Gas:
    """The gas in chemical equilibrium that `masses` become at P and h (formation basis).

    Species in `frozen` keep their mass: they neither form nor decay.
    """
    total = sum(masses.values())
    kept = {name: masses[name] for name in frozen if name in masses}
    reacting = {name: mass for name, mass in masses.items() if name not in frozen}
    share = sum(reacting.values()) / total
    if share == 0:
        return Gas(mass=masses)
    gas, names = _solution(tuple(sorted(reacting)), tuple(sorted(frozen)))
    fractions = [reacting.get(name, 0.0) for name in names]

    def left_for_reacting(T: float) -> float:
        return (h - sum(mass * species(name).h(T) for name, mass in kept.items()) / total) / share

    def surplus(T: float) -> float:
        gas.TP = T, P
        gas.equilibrate("TP", rtol=1e-11)
        return float(gas.h - left_for_reacting(T))

    try:
        gas.TPY = 250.0, P, fractions
        needed, supplied = _oxygen(reacting)
        is_cold = False
        # Reactants with liquid among them reach h as gases only once burnt. And from a cold
        # start Cantera can take a hundred times longer over a nearly stoichiometric mixture.
        if left_for_reacting(250.0) < gas.h or abs(needed - supplied) < 0.5 * needed:
            gas.TP = 1500.0, P
            gas.equilibrate("TP")
            gas.TP = 250.0, P
            is_cold = left_for_reacting(250.0) < gas.h
            gas.TP = 1500.0, P
        # Cantera's own search would start beyond its data. If the gas is too cold even there, it
        # is left to its condensing water to reach h.
        if is_cold and (at_coldest := surplus(COLDEST)) < 0:
            surplus(find_root(surplus, COLDEST, _HOTTEST, at_coldest))
        for _ in range(0 if is_cold else 30):  # the frozen species' enthalpy depends on T
            T = gas.T
            gas.HP = left_for_reacting(T), P
            gas.equilibrate("HP", rtol=1e-11)
            if not kept or abs(gas.T - T) * (1 - share) < 1e-8:
                break
    except (RuntimeError, ValueError):  # CanteraError, and no root
        raise StateError(
            f"No chemical equilibrium was found at {P:.6g} Pa and h = {h:.6g} J/kg: the mixture "
            "would be hotter than its data. Check its flows and its inlet temperatures."
        ) from None
    return _as_gas(gas, names, share * total, kept)


def equilibrate_at(
    masses: Mapping[str, float], P: float, T: float, frozen: Collection[str] = ()
) -> Gas:
    """As `equilibrate`, at a given temperature."""
    reacting = {name: mass for name, mass in masses.items() if name not in frozen}
    if not reacting:
        return Gas(mass=masses)
    gas, names = _solution(tuple(sorted(reacting)), tuple(sorted(frozen)))
    try:
        gas.TPY = T, P, [reacting.get(name, 0.0) for name in names]
        gas.equilibrate("TP", rtol=1e-11)
    except RuntimeError:  # CanteraError
        raise StateError(
            f"No chemical equilibrium was found at {P:.6g} Pa and {T:.6g} K."
        ) from None
    kept = {name: masses[name] for name in frozen if name in masses}
    return _as_gas(gas, names, sum(reacting.values()), kept)


def _as_gas(phase: Any, names: list[str], m: float, kept: Mapping[str, float]) -> Gas:
    """The mass m of Cantera's phase, with the frozen species beside it."""
    found = {name: y * m for name, y in zip(names, phase.Y.tolist(), strict=True)}
    least = 1e-15 * (m + sum(kept.values()))
    return Gas(mass={**{name: mass for name, mass in found.items() if mass > least}, **kept})


def _solution(reactants: tuple[str, ...], frozen: tuple[str, ...]) -> tuple[Any, list[str]]:
    """This thread's Cantera phase of the reactants and the products of their elements."""
    phases = _per_thread.__dict__.setdefault("phases", {})
    if (reactants, frozen) not in phases:
        import cantera

        elements = {element for name in reactants for element in species(name).atoms}
        products = [name for name in PRODUCTS if set(species(name).atoms) <= elements]
        names = sorted({*reactants, *products} - set(frozen))
        members = [cantera_species(name) for name in names]
        phases[reactants, frozen] = cantera.Solution(thermo="ideal-gas", species=members), names
    return phases[reactants, frozen]  # type: ignore[no-any-return]
