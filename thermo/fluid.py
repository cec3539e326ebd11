"""Pure fluids and incompressible liquids, from CoolProp."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

from .coolprop import library
from .errors import InputError, StateError, suggest
from .helmholtz import Helmholtz, between
from .incompressible import Incompressible
from .memory import LIMIT, memory
from .stream import Medium, Phase, State, Stream, out_of_range
from .water import WATER_OFFSETS

# Fluids that can join a Gas, and the species that they become.
_AS_GAS: dict[str, dict[str, float]] = {
    "Air": {"N2": 0.7557, "O2": 0.2316, "Ar": 0.0127},
    **{
        fluid: {formula: 1.0}
        for fluid, formula in {
            "Water": "H2O",
            "CarbonDioxide": "CO2",
            "CarbonMonoxide": "CO",
            "Nitrogen": "N2",
            "Oxygen": "O2",
            "Hydrogen": "H2",
            "Argon": "Ar",
            "Helium": "He",
            "Ammonia": "NH3",
            "Methane": "CH4",
            "Ethane": "C2H6",
            "Ethylene": "C2H4",
            "n-Propane": "C3H8",
            "n-Butane": "C4H10",
            "IsoButane": "C4H10,isobutane",
            "n-Pentane": "C5H12",
            "n-Heptane": "C7H16",
            "n-Octane": "C8H18",
            "Methanol": "CH3OH",
            "Ethanol": "C2H5OH",
            "HydrogenSulfide": "H2S",
            "SulfurDioxide": "SO2",
        }.items()
    },
}


class _Equations(threading.local):
    """CoolProp's states give wrong reads when threads share them, so each has its own."""

    def __init__(self) -> None:
        self.by_name: dict[str, Helmholtz | Incompressible] = {}


_equations = _Equations()


def _equation(name: str) -> Helmholtz | Incompressible:
    known = _equations.by_name
    if name not in known:
        known[name] = Incompressible(name) if name.startswith("INCOMP::") else Helmholtz(name)
    return known[name]


class Fluid(Medium):
    """A pure fluid such as "Water" or "CO2", or a liquid such as "INCOMP::TVP1".

    `h` and `s` have CoolProp's default reference, which for water is that of the steam tables.
    """

    def __init__(self, name: str) -> None:
        try:
            self._name = _equation(str(name).removeprefix("HEOS::")).name
        except StateError:
            raise
        except (ValueError, RuntimeError):
            raise InputError(f"'{name}' is not a pure fluid in CoolProp. {_hint(name)}") from None

    @property
    def name(self) -> str:
        return self._name

    @property
    def joins_gases(self) -> bool:
        """Whether it can be mixed into a Gas, or burnt."""
        return self._name in _AS_GAS

    @property
    def mass_fractions(self) -> Mapping[str, float]:
        return _AS_GAS.get(self._name) or {self._name: 1.0}

    @property
    def mole_fractions(self) -> Mapping[str, float]:
        if len(self.mass_fractions) == 1:
            return self.mass_fractions
        from .gas import Gas

        return Gas(mass=self.mass_fractions).mole_fractions

    @cached_property
    def offsets(self) -> tuple[float, float]:
        return _offsets(self._name)

    def to_dict(self) -> dict[str, Any]:
        return {"type": "Fluid", "name": self._name}

    def temperature_range(self, P: float) -> tuple[float, float]:
        equation = _equation(self._name)
        return equation.lowest_temperature(P), equation.T_max

    def saturation_pressure(self, T: float, x: float) -> float:
        equation = _equation(self._name)
        if isinstance(equation, Incompressible):
            return super().saturation_pressure(T, x)
        if not equation.T_min <= T < equation.T_critical:
            raise StateError(
                f"{self._name} does not boil at T = {T:.6g} K, only from {equation.T_min:.5g} to "
                f"{equation.T_critical:.5g} K. Plain numbers are kelvin."
            )
        return equation.saturation_pressure(T, x)

    def nearest_boiling_pressure(self, P: float) -> float | None:
        equation = _equation(self._name)
        if isinstance(equation, Incompressible) or equation.boils_at(P):
            return None
        return min(max(P, equation.P_triple), equation.P_critical * (1 - 1e-4))

    def is_near_critical(self, stream: Stream) -> bool:
        equation = _equation(self._name)
        if isinstance(equation, Incompressible):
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
        if state is not None:
            return state
        if len(known) > LIMIT:
            known.clear()
        if given == "x":
            state = known[key] = self._two_phase(P, value)
            return state
        equation = _equation(self._name)
        if equation.P_max < P:
            raise StateError(
                f"{self._name} at P = {P:.6g} Pa is above its data, which end at "
                f"{equation.P_max:.6g} Pa."
            )
        T_min = equation.T_min
        if given != "T" or T_min <= value <= equation.T_max:
            state = None if key in known else equation.state(P, given, value, near)
            known[key] = None  # a refusal is remembered too, as it will be asked for again
        if state is None or not T_min - 1e-7 <= state[0] <= equation.T_max + 1e-7:
            raise out_of_range(self, P, given, value)
        if state[0] < 1.3 * T_min and state[0] < equation.lowest_temperature(P) - 1e-7:
            raise out_of_range(self, P, given, value)
        if given == "T" and state[4] is not None:
            raise StateError(
                f"{self._name} boils at exactly {value:.6g} K under {P:.6g} Pa, so T does not fix "
                "its state. Give x instead."
            )
        known[key] = state
        return state

    def _two_phase(self, P: float, x: float) -> State:
        equation = _equation(self._name)
        if isinstance(equation, Incompressible):
            raise StateError(f"{self._name} is only a liquid: give T instead of x.")
        if not equation.boils_at(P):
            hint = " Plain numbers are pascals." if equation.P_triple > P else " Give T instead."
            raise StateError(
                f"{self._name} has no x at P = {P:.6g} Pa: it boils only from "
                f"{equation.P_triple:.6g} to {equation.P_critical:.6g} Pa.{hint}"
            )
        if x in (0, 1):
            return equation.saturated(P, x)
        return between(equation.saturated(P, 0.0), equation.saturated(P, 1.0), x)

    def phase(self, stream: Stream) -> Phase:
        equation = _equation(self._name)
        if isinstance(equation, Incompressible):
            return "liquid"
        if stream.x is not None:  # a converged loop returns to saturation only within rounding
            return "liquid" if stream.x < 1e-7 else "gas" if stream.x > 1 - 1e-7 else "two-phase"
        if equation.T_critical <= stream.T:
            return "supercritical" if equation.P_critical <= stream.P else "gas"
        return "liquid" if stream.rho > equation.rho_critical else "gas"

    def heat_capacity(self, stream: Stream) -> float:
        return float(self._point(stream).cpmass())

    def transport(self, stream: Stream) -> tuple[float, float]:
        point = self._point(stream)
        try:
            return point.viscosity(), point.conductivity()
        except ValueError:
            raise StateError(f"CoolProp has no viscosity or conductivity for {stream}.") from None

    def _point(self, stream: Stream) -> Any:
        if stream.phase == "two-phase":
            raise StateError(
                f"{stream} has two phases, so no single cp, viscosity or conductivity. "
                "Ask stream.at(x=0) or stream.at(x=1)."
            )
        equation = _equation(self._name)
        if isinstance(equation, Incompressible):
            return equation.point(stream.P, stream.T)
        return equation.point(stream.rho, stream.T)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fluid) and self._name == other._name

    def __hash__(self) -> int:
        return hash(self._name)

    def __repr__(self) -> str:
        return f"Fluid({self._name!r})"


@cache
def _offsets(name: str) -> tuple[float, float]:
    """Match the fluid to its Gas where both are ideal. Others never change medium."""
    equation = _equation(name)
    if name == "Water":
        return WATER_OFFSETS
    if name not in _AS_GAS or isinstance(equation, Incompressible):
        return 0.0, 0.0
    from .gas import Gas

    real = equation.point(1e-6, 300.0)
    ideal = Gas(mass=_AS_GAS[name]).stream(P=real.p(), T=300.0)
    return ideal.h - real.hmass(), ideal.s - real.smass()


def _hint(name: object) -> str:
    CoolProp = library()
    if str(name).lower() == "steam":
        return "Steam is 'Water'."
    if str(name).startswith("INCOMP::"):
        lists = ("incompressible_list_pure", "incompressible_list_solution")
        names = ",".join(CoolProp.get_global_param_string(key) for key in lists).split(",")
        return suggest(str(name), [f"INCOMP::{known}" for known in names])
    return suggest(str(name), [*CoolProp.get_global_param_string("FluidsList").split(","), "CO2"])
