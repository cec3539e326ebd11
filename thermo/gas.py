"""Ideal-gas mixtures, whose water condenses below its dew point."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from operator import mul
from typing import TYPE_CHECKING, Any

from . import humidity, water
from .amounts import amounts, normalised
from .errors import StateError
from .humidity import ROUNDING, Moisture, saturated_pressure
from .quantities import Quantity, to_si
from .roots import find_root
from .species import (
    COLDEST,
    GAS_CONSTANT,
    JOINT,
    STANDARD_PRESSURE,
    enthalpy,
    entropy,
    heat_capacity,
    species,
)
from .stream import Medium, Phase, State, Stream, out_of_range
from .transport import gas_transport

if TYPE_CHECKING:
    import numpy as np

_COLDER = " A Fluid, such as 'Air', or a Mixture can be colder."


class Gas(Medium):
    """An ideal-gas mixture, given by `mole` or by `mass` amounts, which are normalised.

    `h` is on the formation basis and `s` is absolute. Below the dew point the stream carries
    its condensed water along, and `x` is the share of its mass that is still gas. `ambient`
    is the T and P at which it surrounds the plant, if it is the air of an Ambient.
    """

    ambient: tuple[float, float] | None = None

    def __init__(
        self,
        *unnamed: object,
        mole: Mapping[str, Quantity] | None = None,
        mass: Mapping[str, Quantity] | None = None,
        ambient: Sequence[float] | None = None,
    ) -> None:
        if ambient is not None:
            T, P = ambient
            self.ambient = to_si(T, "K", "The ambient's T"), to_si(P, "Pa", "The ambient's P")
        masses: dict[str, float] = {}
        for name, amount in amounts("Gas", unnamed, mole, mass).items():
            data = species(name)
            weight = 1.0 if mole is None else data.molar_mass
            masses[data.name] = masses.get(data.name, 0.0) + amount * weight
        self._blend(masses)

    @classmethod
    def _of(cls, masses: Mapping[str, float]) -> Gas:
        """From masses that need no checks, under the species' usual names."""
        gas = object.__new__(cls)
        gas._blend(masses)
        return gas

    def _blend(self, masses: Mapping[str, float]) -> None:
        """Sum the species' polynomials into one for the mixture."""
        self._fractions = normalised(masses)
        table, per_kilogram, self._T_min, self._T_max = _table(tuple(self._fractions))
        if self._T_min > COLDEST:
            # A fit that starts warm may be taken the further below that, the less there is of it.
            share = sum(y for name, y in self._fractions.items() if species(name).T_min > COLDEST)
            self._T_min -= (self._T_min - COLDEST) * min(0.02 * max(1 - share, 0.0) / share, 1.0)
        fractions = list(self._fractions.values())
        *blend, moles = table.dot(fractions).tolist()
        self._low, self._high = blend[:7], blend[7:]
        self._moles: float = moles  # in a kilogram
        self._water = self._fractions.get("H2O", 0.0) / water.WATER_MOLAR_MASS
        mixing = 0.0
        for n in map(mul, fractions, per_kilogram):
            if n > 0:
                mixing += n * math.log(n / moles)
        self._mixing = -GAS_CONSTANT * mixing
        self._dry = 0.0 if self._water and len(fractions) == 1 else max(moles - self._water, 0.0)

    @property
    def name(self) -> str:
        major = sorted(self.mole_fractions, key=lambda name: -self.mole_fractions[name])
        return "/".join(name for name in major[:3] if self.mole_fractions[name] > 1e-3) + " gas"

    @property
    def mass_fractions(self) -> Mapping[str, float]:
        return self._fractions

    @cached_property
    def mole_fractions(self) -> Mapping[str, float]:
        return {
            name: y / species(name).molar_mass / self._moles for name, y in self._fractions.items()
        }

    @property
    def molar_mass(self) -> float:
        """In kg/mol."""
        return 1 / self._moles

    def with_fractions(self, mass_fractions: Mapping[str, float]) -> Gas:
        is_own = mass_fractions.keys() == self._fractions.keys()
        is_sound = is_own and 0 <= min(mass_fractions.values()) < sum(mass_fractions.values()) < 2
        return Gas._of(mass_fractions) if is_sound else Gas(mass=mass_fractions)

    def to_dict(self) -> dict[str, Any]:
        surroundings = {"ambient": list(self.ambient)} if self.ambient else {}
        return {"type": "Gas", "mass": dict(self._fractions), **surroundings}

    def temperature_range(self, P: float) -> tuple[float, float]:
        frosts = self._water and self._condenses(P, self._T_min)
        return (water.TRIPLE_TEMPERATURE if frosts else self._T_min), self._T_max

    def dew_point(self, P: Quantity) -> float | None:
        """Where water starts to condense under the total pressure P; None if not above 0 °C."""
        P = to_si(P, "Pa", "P")
        partial = self._water_pressure(P)
        dew = humidity.dew_point(partial, P) if partial > 611.66 else None
        return dew if dew and dew >= water.TRIPLE_TEMPERATURE else None

    def moisture(self, T: float, P: float) -> Moisture | None:
        if not self._dry:
            return None
        y, steam = self._fractions.get("H2O", 0.0), species("H2O")

        def dry_enthalpy(T: float) -> float:
            whole = enthalpy(self._low if T < JOINT else self._high, T)
            return (whole - y * steam.h(T)) / self._dry

        return Moisture(T, P, self._water / self._moles, (1 - y) / self._dry, dry_enthalpy)

    def saturation_pressure(self, T: float, x: float) -> float:
        vapour = self._vapour_left(x)
        dilution = 1 + (self._dry / vapour if self._dry else 0)
        P = water.saturation_pressure(T) * dilution
        for _ in range(100 if self._dry else 0):  # the enhancement grows with P
            last, P = P, saturated_pressure(T, P) * dilution
            if abs(P - last) < 1e-14 * P:
                break
        return P

    def phase_boundaries(self, P: float) -> tuple[float, ...]:
        dew = self.dew_point(P)
        if dew is None:
            return ()
        ends = (self._water,) if self._dry else (0.0, self._water)
        return tuple(self._wet(P, dew, vapour)[1] for vapour in ends)

    def phase(self, stream: Stream) -> Phase:
        if stream.x is None:
            ideal = stream.P / (GAS_CONSTANT * self._moles * stream.T)
            return "liquid" if stream.rho > 2 * ideal else "gas"
        return "gas" if stream.x == 1 else "two-phase" if stream.x else "liquid"

    def heat_capacity(self, stream: Stream) -> float:
        """That of the mixture as a gas, with no condensation."""
        return heat_capacity(self._low if stream.T < JOINT else self._high, stream.T)

    def transport(self, stream: Stream) -> tuple[float, float]:
        return gas_transport(self.mole_fractions, stream.T, stream.P)

    def state(self, P: float, given: str, value: float, near: Stream | None) -> State:
        if given == "x":
            vapour = self._vapour_left(value)
            partial = P * vapour / (vapour + self._dry) if self._dry else P
            T = water.saturation_temperature(partial)
            if self._dry and T > water.TRIPLE_TEMPERATURE:
                T = humidity.dew_point(partial, P) or T
            return (*self._wet(P, T, vapour)[:4], value)
        T = value if given == "T" else self._temperature(P, given, value, near)
        if given == "T" and self._T_min > T:
            raise out_of_range(self, P, given, value, _COLDER)
        if self._water and self._condenses(P, T):
            state = self._condense(P, given, value)
        elif self._T_min <= T <= self._T_max:
            state = self._gas(P, T)
        else:
            raise out_of_range(self, P, given, value, _COLDER * (self._T_min > T))
        return (state[0], value, *state[2:]) if given == "h" else state

    def _gas(self, P: float, T: float) -> State:
        a = self._low if T < JOINT else self._high
        R = GAS_CONSTANT * self._moles
        s = entropy(a, T) + self._mixing - R * math.log(P / STANDARD_PRESSURE)
        return T, enthalpy(a, T), s, P / (R * T), None

    def _temperature(self, P: float, given: str, value: float, near: Stream | None) -> float:
        """Newton's method with no condensation. Beyond the range it stops just outside."""
        if given == "s":
            value += GAS_CONSTANT * self._moles * math.log(P / STANDARD_PRESSURE) - self._mixing
        T = 600.0 if near is None else near.T
        low, high = self._T_min - 1.0, self._T_max + 1.0
        for _ in range(50):
            a = self._low if T < JOINT else self._high
            if given == "h":
                new = T + (value - enthalpy(a, T)) / heat_capacity(a, T)
            else:
                rise = (value - entropy(a, T)) / heat_capacity(a, T)
                new = T * math.exp(rise if rise < 3.0 else 3.0)
            last, T = T, low if new < low else high if new > high else new
            if -1e-4 < T - last < 1e-4:  # what is left is about 1e-4 of its square
                break
        # A state made at the very edge must survive a round trip through h.
        edge = self._T_min if self._T_min > T else self._T_max
        return edge if -1e-9 < T - edge < 1e-9 else T

    def _water_pressure(self, P: float) -> float:
        return P * self._water / self._moles

    def _condenses(self, P: float, T: float) -> bool:
        if T >= water.CRITICAL_TEMPERATURE or T <= 0.0:
            return False
        if T > 300 and self._water_pressure(P) < math.exp(24.9 - 5040 / T - 0.0004 * T):
            return False  # a quick curve that lies a little below the vapour pressure
        return self._water_pressure(P) > self._saturated(P, T) * (ROUNDING if self._dry else 1)

    def _saturated(self, P: float, T: float) -> float:
        """The partial pressure of water at saturation, which only another gas enhances."""
        return saturated_pressure(T, P if self._dry else 0.0)

    def _vapour_left(self, x: float) -> float:
        """Moles of water vapour in a kilogram when the share x of it is gas."""
        vapour = self._water - (1 - x) / water.WATER_MOLAR_MASS if self._dry else x * self._water
        if vapour <= 0 and self._dry:
            raise StateError(f"{self.name} holds too little water to reach x = {x:g}. Give T.")
        return vapour

    def _wet(self, P: float, T: float, vapour: float) -> State:
        """The state with `vapour` moles of water in a kilogram as gas, and the rest liquid."""
        steam, R = species("H2O"), GAS_CONSTANT
        _, h, s, _, _ = self._gas(P, T)
        h_liquid, s_liquid, rho_liquid = water.liquid(T)
        liquid = (self._water - vapour) * water.WATER_MOLAR_MASS
        gas = vapour + self._dry
        h += liquid * (h_liquid + (P - water.saturation_pressure(T)) / rho_liquid - steam.h(T))
        s += liquid * (s_liquid - steam.s(T, P))
        s += R * (_xlnx(self._water) - _xlnx(self._moles) - _xlnx(vapour) + _xlnx(gas))
        x = max(1 - liquid, 0.0) if gas else None
        return T, h, s, 1 / (gas * R * T / P + liquid / rho_liquid), x

    def _condense(self, P: float, given: str, value: float) -> State:
        """The state below the dew point."""
        low, dew = water.TRIPLE_TEMPERATURE, self.dew_point(P)
        index = "Ths".index(given)

        def saturated(T: float) -> State:
            partial = self._saturated(P, T)
            vapour = self._dry * partial / (P - partial) if partial < P else self._water
            return self._wet(P, T, min(vapour, self._water) if self._dry else 0.0)

        def miss(state: State) -> float:
            return state[:3][index] - value

        if dew is None or miss(saturated(low)) > 1e-6:
            raise StateError(
                f"The water in {self.name} would freeze at P = {P:.6g} Pa and {given} = "
                f"{value:.6g}, and ice is not modelled. Stay above 273.16 K, or dry the gas, as a "
                "Source's relative_humidity does."
            )
        if given == "T":
            return saturated(max(value, low))
        if self._dry and miss(self._wet(P, dew, self._water)) <= 0:  # on the dew point itself
            return self._wet(P, dew, self._water)
        if not self._dry and miss(saturated(dew)) <= 0:
            T = dew
        else:
            at_dew = miss(self._wet(P, dew, self._water if self._dry else 0.0))
            at_low = min(miss(saturated(low)), 0.0)
            T = find_root(lambda T: miss(saturated(T)), low, dew, at_low, at_dew, 1e-15)
            if self._dry > 0.01 * self._water or not self._dry:
                return saturated(T)
        # In nearly pure steam T hardly tells how much has condensed, but the lever rule does.
        ends = miss(self._wet(P, T, 0.0)), miss(self._wet(P, T, self._water))
        if ends[0] >= 0 or ends[1] <= 0:
            return self._wet(P, T, 0.0 if ends[0] >= 0 else self._water)
        return self._wet(P, T, find_root(lambda n: miss(self._wet(P, T, n)), 0, self._water, *ends))

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Gas) and self._fractions == other._fractions)

    def __hash__(self) -> int:
        return hash(tuple(self._fractions.values()))

    def __repr__(self) -> str:
        amounts = ", ".join(f"{name!r}: {x:.6g}" for name, x in self.mole_fractions.items())
        return f"Gas(mole={{{amounts}}})"


def _xlnx(n: float) -> float:
    return n * math.log(n) if n > 0 else 0.0


@lru_cache(maxsize=1024)
def _table(names: tuple[str, ...]) -> tuple[np.ndarray[Any, Any], list[float], float, float]:
    """Each species' column of coefficients and moles per kilogram, the moles, and the range."""
    import numpy as np

    data = [species(name) for name in names]
    table = np.array([(*item.low, *item.high, 1 / item.molar_mass) for item in data]).T.copy()
    T_min, T_max = max(item.T_min for item in data), min(item.T_max for item in data)
    return table, table[-1].tolist(), T_min, T_max
