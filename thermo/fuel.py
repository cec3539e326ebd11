"""Solid and liquid fuels that are known by their ultimate analysis, and their ash."""

from __future__ import annotations

import math
import warnings
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Never

from . import water
from .amounts import normalised
from .errors import InputError, StateError
from .quantities import Quantity, to_si
from .species import REFERENCE_PRESSURE, REFERENCE_TEMPERATURE, element_shares, species
from .stream import Medium, Phase, State, Stream, out_of_range

_COMPONENTS = {"C": "C", "H": "H", "O": "O", "N": "N", "S": "S", "moisture": "H2O", "ash": "Ash"}
BURNT = {"C": "CO2", "H": "H2O", "S": "SO2", "N": "N2"}
"""Each element's product of complete combustion."""

# Each property is a sum over the components, so that blending fuels changes no total.
# J/(mol K) of atoms. Source: Hurst and Harrison, "Estimation of liquid and solid heat capacities
# using a modified Kopp's rule".
_CAPACITY = {"C": 10.89, "H": 7.56, "O": 13.42, "N": 18.74, "S": 12.36}
# The elements' standard entropies in J/(mol K) of atoms, of which organic matter has 0.187. Source:
# Battley, "An empirical method for estimating the entropy of formation and the absolute entropy of
# dried microbial biomass for use in studies on the thermodynamics of microbial growth".
_ENTROPY = {"C": 5.74, "H": 65.34, "O": 102.58, "N": 95.80, "S": 32.05}
# MJ/kg. Source: Channiwala and Parikh, "A unified correlation for estimating HHV of solid, liquid
# and gaseous fuels".
_HEAT = {"C": 34.91, "H": 117.83, "O": -10.34, "N": -1.51, "S": 10.05, "Ash": -2.11}
# Litres in a kilogram. They are rough: a line in hydrogen through coal at 1400 kg/m³ and diesel.
_VOLUME = {**dict.fromkeys("CONS", 0.43), "H": 6.13, "H2O": 1.0, "Ash": 0.4}
_WATER_CAPACITY = 4186.0
_ASH_CAPACITY, _ASH_SLOPE = 768.0, 0.586  # at 25 °C, and its rise with each kelvin, by Kirov


class _Condensed(Medium):
    """Matter of constant volume, with a heat capacity linear in T. h and s are zero at 25 °C."""

    _fractions: Mapping[str, float]
    _capacity: float

    @property
    def mass_fractions(self) -> Mapping[str, float]:
        return self._fractions

    @property
    def mole_fractions(self) -> Mapping[str, float]:
        """It has none, as it has no molecules to count."""
        return {}

    def state(self, P: float, given: str, value: float, near: Stream | None) -> State:
        if given == "x":
            raise StateError(f"{self.name} does not boil: give T instead of x.")
        T0, slope = REFERENCE_TEMPERATURE, _ASH_SLOPE * self._fractions.get("Ash", 0.0)
        volume = 1e-3 * _sum(self._fractions, _VOLUME)

        def at(T: float) -> tuple[float, float, float]:
            h = (self._capacity + slope * (T - T0) / 2) * (T - T0)
            s = (self._capacity - slope * T0) * math.log(T / T0) + slope * (T - T0)
            return T, h + volume * (P - REFERENCE_PRESSURE), s

        index, (low, high) = "Ths".index(given), self.temperature_range(P)
        least, most = (low, high) if given == "T" else (at(low)[index], at(high)[index])
        if not least - 1e-6 <= value <= most + 1e-6:
            raise out_of_range(self, P, given, value)
        T = value if given == "T" else low if given == "s" else high
        for _ in range(0 if given == "T" else 12):  # Newton's method, from the side that is safe
            T += (value - at(T)[index]) / (self._capacity + slope * (T - T0)) * T ** (index - 1)
        _, h, s = at(T)
        return T, value if given == "h" else h, s, 1 / volume, None

    def phase(self, stream: Stream) -> Phase:
        return "liquid"

    def heat_capacity(self, stream: Stream) -> float:
        rise = stream.T - REFERENCE_TEMPERATURE
        return self._capacity + _ASH_SLOPE * self._fractions.get("Ash", 0.0) * rise

    def transport(self, stream: Stream) -> tuple[float, float]:
        raise StateError(f"There is no viscosity or conductivity for {self.name}.")

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, _Condensed) and self.to_dict() == other.to_dict()
        )

    def __hash__(self) -> int:
        return hash(tuple(self._fractions.items()))


class Ash(_Condensed):
    """The mineral matter of a Fuel, which neither reacts nor melts."""

    name = "Ash"

    def __init__(self) -> None:
        self._fractions, self._capacity = {"Ash": 1.0}, _ASH_CAPACITY

    def temperature_range(self, P: float) -> tuple[float, float]:
        return 200.0, 2500.0

    def to_dict(self) -> dict[str, Any]:
        return {"type": "Ash"}

    def __repr__(self) -> str:
        return "Ash()"


class Fuel(_Condensed):
    """Coal, biomass, oil or waste, by its mass fractions as received and its `HHV` or `LHV`.

    `Fuel(C=0.865, H=0.135, LHV="42.7 MJ/kg")` is a diesel. H and O leave out those of the
    `moisture`. The heating value is as received too. `h` and `s` are zero at 25 °C and 1 atm.
    """

    name = "Fuel"

    def __init__(
        self,
        *unnamed: Never,
        C: Quantity = 0.0,
        H: Quantity = 0.0,
        O: Quantity = 0.0,  # noqa: E741
        N: Quantity = 0.0,
        S: Quantity = 0.0,
        moisture: Quantity = 0.0,
        ash: Quantity = 0.0,
        HHV: Quantity = None,
        LHV: Quantity = None,
        **misnamed: Never,
    ) -> None:
        if unnamed or misnamed:
            raise InputError(
                f"A Fuel takes no {next(iter(misnamed), 'unnamed value')}, only "
                f"{', '.join(_COMPONENTS)} and HHV or LHV, like Fuel(C=0.865, H=0.135, "
                "LHV='42.7 MJ/kg'). Count chlorine and other elements as ash."
            )
        fractions = _analysis(dict(zip(_COMPONENTS, (C, H, O, N, S, moisture, ash), strict=True)))
        implied, latent = 1e6 * _sum(fractions, _HEAT), _latent(fractions)
        if (HHV is None) == (LHV is None):
            raise InputError(
                "Give a Fuel one heating value, HHV or LHV, as its analysis fixes the other. This "
                f"analysis suggests about HHV='{implied / 1e6:.3g} MJ/kg'."
            )
        basis, given, gap = ("LHV", LHV, latent) if HHV is None else ("HHV", HHV, 0.0)
        higher = to_si(given, "J/kg", f"A Fuel's {basis}") + gap
        doubt = (
            f"A Fuel's {basis} is {(higher - gap) / 1e6:.4g} MJ/kg, but its analysis suggests "
            f"{(implied - gap) / 1e6:.3g} MJ/kg. Give both as received, not dry or ash-free."
        )
        # The correlation's term for ash is too rough to judge a fuel that is mostly ash by.
        slack = 2e6 * fractions.get("Ash", 0.0)
        if not max(implied / 2, 0.0) < higher < 2 * (implied + slack) or 0 < higher - gap < 5e4:
            raise InputError(f"{doubt} Plain numbers are J/kg: write it like '27 MJ/kg'.")
        if abs(higher - implied) > 0.08 * implied + slack:
            warnings.warn(doubt, stacklevel=2)
        self._fill(fractions, higher)

    def _fill(self, fractions: Mapping[str, float], higher: float) -> Fuel:
        self._fractions, self._higher = fractions, higher
        self._capacity = _sum(fractions, {"H2O": _WATER_CAPACITY, "Ash": _ASH_CAPACITY})
        self._capacity += _sum(_atoms(fractions), _CAPACITY)
        return self

    @property
    def HHV(self) -> float:
        """In J/kg as received, with the water of its flue gas condensed."""
        return self._higher

    @property
    def LHV(self) -> float:
        """In J/kg as received, with that water, its moisture included, as vapour."""
        return self._higher - _latent(self._fractions)

    @cached_property
    def reactants(self) -> Mapping[str, float]:
        """A kilogram of it, less its ash, as species of a Gas that hold the same elements."""
        names = {"H": "H2", "O": "O2", "N": "N2"}
        return {names.get(name, name): y for name, y in self._fractions.items() if name != "Ash"}

    @cached_property
    def oxygen_needed(self) -> float:
        """The moles of O2 that burn a kilogram, beyond what it holds."""
        return _oxygen_needed(self._fractions)

    @cached_property
    def offsets(self) -> tuple[float, float]:
        """Its enthalpy of formation, from the heat that it gives, and its absolute entropy."""
        T, oxygen = REFERENCE_TEMPERATURE, species("O2")
        h = self.LHV + sum(y * species(name).h(T) for name, y in _products(self._fractions).items())
        h -= self.oxygen_needed * oxygen.molar_mass * oxygen.h(T)
        s = self._fractions.get("H2O", 0.0) * water.liquid(T)[1]
        return h, s + 0.187 * _sum(_atoms(self._fractions), _ENTROPY)

    def temperature_range(self, P: float) -> tuple[float, float]:
        """Above this it would give off its volatile matter."""
        return 200.0, 600.0

    def with_fractions(self, mass_fractions: Mapping[str, float]) -> Fuel:
        """Its heating value moves with its analysis as the correlation's does."""
        fractions = normalised(mass_fractions)
        change = 1e6 * (_sum(fractions, _HEAT) - _sum(self._fractions, _HEAT))
        return object.__new__(Fuel)._fill(fractions, self._higher + change)

    def to_dict(self) -> dict[str, Any]:
        parts = {key: self._fractions.get(name, 0.0) for key, name in _COMPONENTS.items()}
        return {"type": "Fuel", **parts, "HHV": self._higher}

    def __repr__(self) -> str:
        given = [f"{k}={v:.6g}" for k, v in self.to_dict().items() if k != "type" and v]
        return f"Fuel({', '.join(given)})"


def blend(parts: Sequence[tuple[float, Fuel]]) -> Fuel:
    """The fuel that these masses of others make."""
    masses = {
        name: sum(m * fuel.mass_fractions.get(name, 0.0) for m, fuel in parts)
        for name in _COMPONENTS.values()
    }
    higher = sum(m * fuel.HHV for m, fuel in parts) / sum(m for m, _ in parts)
    return object.__new__(Fuel)._fill(normalised(masses), higher)


def _analysis(given: Mapping[str, Quantity]) -> dict[str, float]:
    """The checked fractions by component. A laboratory's rounding is spread over them all."""
    numbers = {key: to_si(value, "", f"A Fuel's {key}") for key, value in given.items()}
    for key, y in numbers.items():
        if y < 0:
            raise InputError(f"A Fuel's {key} = {y:g}: a fraction cannot be negative.")
    total, wet, ash = sum(numbers.values()), numbers["moisture"], numbers["ash"]
    if abs(total - 1) > 0.005:
        hint = (
            "Give each as a share of the fuel as received, and count what is missing as O or ash."
        )
        if total > 50:
            hint = "They look like percentages: write 0.64 or '64 %' for 64."
        elif abs(total - wet - 1) < 0.005:
            hint = f"They look like a dry analysis: multiply all but moisture by {1 - wet:.4g}."
        elif abs(total - wet - ash - 1) < 0.005:
            hint = f"They look dry and ash-free: multiply C, H, O, N and S by {1 - wet - ash:.4g}."
        raise InputError(f"A Fuel's mass fractions add up to {total:.4g}, not 1. {hint}")
    fractions = normalised({_COMPONENTS[key]: y for key, y in numbers.items()})
    if _oxygen_needed(fractions) <= 0:
        raise InputError(
            "A Fuel of this analysis needs no oxygen, so cannot burn. Check C, H and O."
        )
    return fractions


def _sum(amounts: Mapping[str, float], each: Mapping[str, float]) -> float:
    return sum(amount * each.get(name, 0.0) for name, amount in amounts.items())


def _atoms(fractions: Mapping[str, float]) -> dict[str, float]:
    """The moles of each element in a kilogram, without those of the moisture."""
    return {name: y / species(name).molar_mass for name, y in fractions.items() if name in _ENTROPY}


def _oxygen_needed(fractions: Mapping[str, float]) -> float:
    return _sum(_atoms(fractions), {"C": 1.0, "H": 0.25, "S": 1.0, "O": -0.5})


def _products(fractions: Mapping[str, float]) -> dict[str, float]:
    """The kilograms of each gas that a kilogram burns to."""
    gases = {gas: fractions.get(e, 0.0) / element_shares(gas)[e] for e, gas in BURNT.items()}
    gases["H2O"] += fractions.get("H2O", 0.0)
    return gases


def _latent(fractions: Mapping[str, float]) -> float:
    """HHV less LHV."""
    T = REFERENCE_TEMPERATURE
    return _products(fractions)["H2O"] * (species("H2O").h(T) - water.liquid(T)[0])
