"""Pure fluids, blends that are treated as such, and incompressible liquids."""

from __future__ import annotations

import math
import threading
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any, TypeAlias

from .errors import StateError
from .gas import Gas
from .helmholtz import Helmholtz, between
from .incompressible import Incompressible
from .memory import LIMIT, memory
from .mixture import named_mixture
from .names import component_name, liquid_name, pure_name, unknown_fluid
from .offsets import fluid_offsets
from .salts import SALTS, Salt
from .stream import Medium, Phase, State, Stream, one_phase, out_of_range, saturated_phase
from .substances import AIR, SUBSTANCES

_Equation: TypeAlias = Helmholtz | Incompressible | Salt
_SUPERCRITICAL = " Nothing boils or condenses above that, so lower P. Give T, if you gave x."


class _Equations(threading.local):
    """CoolProp's states give wrong reads when threads share them, so each has its own."""

    def __init__(self) -> None:
        self.by_name: dict[str, _Equation] = dict(SALTS)


_equations = _Equations()


def _equation(name: str) -> _Equation:
    known = _equations.by_name
    if name not in known:
        known[name] = Incompressible(name) if name.startswith("INCOMP::") else Helmholtz(name)
    return known[name]


class Fluid(Medium):
    """A fluid by its name: "Water", "CO2", "R410A", "SolarSalt" or "Ethylene glycol 30%".

    `h` and `s` have CoolProp's default reference, which for water is that of the steam tables.
    For a blend that has no equation of its own, such as "R454B", it gives a Mixture.
    """

    _name: str

    def __new__(cls, name: str = "") -> Any:
        is_single = not name or name in SALTS or pure_name(str(name))
        return (None if is_single else named_mixture(str(name))) or super().__new__(cls)

    def __init__(self, name: str) -> None:
        typed = str(name)
        found = typed if typed in SALTS else pure_name(typed) or liquid_name(typed)
        if found is None:
            raise unknown_fluid(typed)
        try:
            self._name = _equation(found).name
        except StateError:
            raise
        except (ValueError, RuntimeError):
            raise unknown_fluid(typed) from None

    @property
    def name(self) -> str:
        return self._name

    @property
    def joins_gases(self) -> bool:
        """Whether it can be mixed into a Gas, or burnt."""
        return self._name in SUBSTANCES or self._name == "Air"

    @cached_property
    def mass_fractions(self) -> Mapping[str, float]:
        return AIR if self._name == "Air" else {component_name(self._name): 1.0}

    @property
    def mole_fractions(self) -> Mapping[str, float]:
        return Gas(mass=AIR).mole_fractions if self._name == "Air" else self.mass_fractions

    @property
    def molar_mass(self) -> float | None:
        """In kg/mol, or None for an incompressible liquid."""
        equation = _equation(self._name)
        return equation.molar_mass if isinstance(equation, Helmholtz) else None

    @cached_property
    def offsets(self) -> tuple[float, float]:
        return fluid_offsets(self._name)

    def glide(self, P: float) -> float:
        """The dew point less the bubble point, which only a blend has."""
        equation = _equation(self._name)
        if not (isinstance(equation, Helmholtz) and equation.is_blend and equation.boils_at(P)):
            return 0.0
        return equation.saturated(P, 1.0)[0] - equation.saturated(P, 0.0)[0]

    def to_dict(self) -> dict[str, Any]:
        return {"type": "Fluid", "name": self._name}

    def temperature_range(self, P: float) -> tuple[float, float]:
        equation = _equation(self._name)
        if isinstance(equation, Incompressible):
            return equation.T_min, equation.highest_temperature(P)
        return equation.lowest_temperature(P), equation.T_max

    def saturation_pressure(self, T: float, x: float) -> float:
        equation = _equation(self._name)
        if not isinstance(equation, Helmholtz):
            return super().saturation_pressure(T, x)
        with suppress(ValueError):
            if equation.T_min <= T < equation.T_critical:
                return equation.saturation_pressure(T, x)
        raise StateError(
            f"{self._name} does not boil at T = {T:.6g} K, only from {equation.T_min:.5g} to just "
            f"below {equation.T_critical:.5g} K. Plain numbers are kelvin."
        )

    def nearest_boiling_pressure(self, P: float) -> float | None:
        equation = _equation(self._name)
        if not isinstance(equation, Helmholtz) or equation.boils_at(P):
            return None
        return min(max(P, equation.P_triple), equation.P_critical * (1 - 1e-4))

    def is_near_critical(self, stream: Stream) -> bool:
        equation = _equation(self._name)
        if not isinstance(equation, Helmholtz):
            return False
        return 0.95 * equation.P_critical < stream.P and 1.25 * equation.T_critical > stream.T

    def phase_boundaries(self, P: float) -> tuple[float, ...]:
        known, key = memory.known, (self._name, P)
        ends: tuple[float, ...] | None = known.get(key)
        if ends is None:
            equation, ends = _equation(self._name), ()
            if isinstance(equation, Helmholtz) and equation.boils_at(P):
                ends = equation.saturated(P, 0.0)[1], equation.saturated(P, 1.0)[1]
            known[key] = ends
        return ends

    def state(self, P: float, given: str, value: float, near: Stream | None) -> State:
        known, key = memory.known, (self._name, P, given, value)
        state: State | None = known.get(key)
        if state:
            return state
        if len(known) > LIMIT:
            known.clear()
        equation = _equation(self._name)
        if given == "x":
            state = self._two_phase(P, value)
        elif equation.P_max < P:
            raise StateError(
                f"{self._name} at P = {P:.6g} Pa is above its data, which end at "
                f"{equation.P_max:.6g} Pa."
            )
        elif state is None and (given != "T" or equation.T_min <= value <= equation.T_max):
            state = equation.state(P, given, value, near)
        if not state or state[0] > equation.T_max + 1e-7 or equation.is_solid(P, state[0] + 1e-7):
            known[key] = ()  # a refusal is remembered too, as it will be asked for again
            raise out_of_range(self, P, given, value)
        if state[4] is not None and math.isnan(state[4]):
            raise StateError(
                f"{self._name} boils at exactly {value:.6g} K under {P:.6g} Pa, so T does not fix "
                "its state. Give x instead."
            )
        known[key] = state
        return state

    def _two_phase(self, P: float, x: float) -> State:
        equation = _equation(self._name)
        if not isinstance(equation, Helmholtz):
            raise StateError(f"{self._name} is only a liquid: give T instead of x.")
        if not equation.boils_at(P):
            hint = " Plain numbers are pascals." if equation.P_triple > P else _SUPERCRITICAL
            raise StateError(
                f"{self._name} has no x at P = {P:.6g} Pa: it boils only from "
                f"{equation.P_triple:.6g} to {equation.P_critical:.6g} Pa.{hint}"
            )
        if x in (0, 1):
            return equation.saturated(P, x)
        return between(equation.saturated(P, 0.0), equation.saturated(P, 1.0), x)

    def phase(self, stream: Stream) -> Phase:
        equation = _equation(self._name)
        if not isinstance(equation, Helmholtz):
            return "liquid"
        if stream.x is not None:
            return saturated_phase(stream.x)
        if equation.T_critical <= stream.T:
            return "supercritical" if equation.P_critical <= stream.P else "gas"
        return "liquid" if stream.rho > equation.rho_critical else "gas"

    def heat_capacity(self, stream: Stream) -> float:
        return _equation(self._name).heat_capacity(*one_phase(stream))

    def transport(self, stream: Stream) -> tuple[float, float]:
        state = one_phase(stream)
        with suppress(ValueError):
            viscosity, conductivity = _equation(self._name).transport(*state)
            if 0 < viscosity < math.inf and 0 < conductivity < math.inf:
                return viscosity, conductivity
        raise StateError(f"CoolProp has no viscosity or conductivity for {stream}.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fluid) and self._name == other._name

    def __hash__(self) -> int:
        return hash(self._name)

    def __repr__(self) -> str:
        return f"Fluid({self._name!r})"
