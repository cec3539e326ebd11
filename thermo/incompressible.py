"""States of CoolProp's incompressible liquids: oils, brines and liquid metals."""

from contextlib import suppress
from typing import Any

from .coolprop import library
from .errors import StateError
from .stream import State, Stream

_STRENGTHS = ("fraction_min", "fraction_max")


class Incompressible:
    """One liquid's property fits. It is not safe to share between threads."""

    P_max = float("inf")

    def __init__(self, name: str) -> None:
        CoolProp = library()
        self._keys: Any = CoolProp
        (fluid,), fractions = CoolProp.extract_fractions(name.removeprefix("INCOMP::"))
        solutions = CoolProp.get_global_param_string("incompressible_list_solution").split(",")
        if fluid in solutions and not fractions:  # CoolProp would take it for pure water
            raise StateError(f"'{name}' is a solution. Give its strength, like '{name}-30%'.")
        eos = self._eos = CoolProp.AbstractState("INCOMP", fluid)
        self.name = name
        self.T_min: float = eos.Tmin()
        self.T_max: float = eos.Tmax()
        if fractions:
            low, high = (eos.keyed_output(CoolProp.get_parameter_index(k)) for k in _STRENGTHS)
            if not low <= fractions[0] <= high:
                raise StateError(f"The data of '{name}' run from {low:.0%} to {high:.0%}.")
            (eos.set_volu_fractions if eos.using_volu_fractions() else eos.set_mass_fractions)(
                fractions
            )
            with suppress(ValueError):  # not every solution has a freezing curve
                self.T_min = max(self.T_min, eos.keyed_output(CoolProp.iT_freeze))

    def lowest_temperature(self, P: float) -> float:
        return self.T_min

    def is_solid(self, P: float, T: float) -> bool:
        return self.T_min > T

    def highest_temperature(self, P: float) -> float:
        """Where its data end, or else where it boils."""
        low, high, T = self.T_min, self.T_max, self.T_max
        while high - low > 1e-6:
            try:
                self._eos.update(self._keys.PT_INPUTS, P, T)
                low = T
            except ValueError:
                high = T
            T = (low + high) / 2
        return low

    def point(self, P: float, T: float) -> Any:
        """CoolProp's state, to read properties from."""
        try:
            self._eos.update(self._keys.PT_INPUTS, P, T)
        except ValueError as error:
            raise StateError(
                f"{self.name} is not a liquid at {P:.6g} Pa and {T:.5g} K. Raise its pressure or "
                f"check its concentration. CoolProp says: {error}"
            ) from None
        return self._eos

    def heat_capacity(self, P: float, T: float, rho: float) -> float:
        return float(self.point(P, T).cpmass())

    def transport(self, P: float, T: float, rho: float) -> tuple[float, float]:
        point = self.point(P, T)
        return point.viscosity(), point.conductivity()

    def state(self, P: float, given: str, value: float, near: Stream | None) -> State | None:
        """The state at P where T, h or s has `value`, or None if that is out of range."""
        start = min(max(near.T, self.T_min), self.T_max) if near else self.T_min
        T = value if given == "T" else start
        for _ in range(80):
            eos = self._below_boiling(P, T) if given != "T" else self.point(P, T)
            T, h, s, cp = eos.T(), eos.hmass(), eos.smass(), eos.cpmass()
            step = {"T": 0.0, "h": (value - h) / cp, "s": (value - s) * T / cp}[given]
            if abs(step) < 1e-10:
                return T, value if given == "h" else h, s, eos.rhomass(), None
            last, T = T, min(max(T + step, self.T_min), self.T_max)
            if last == T:
                return None
        self.point(P, T)  # it never arrived because it would boil: this says so
        return None

    def _below_boiling(self, P: float, T: float) -> Any:
        """The state at T, or a cooler one if a Newton step overshot into boiling."""
        for _ in range(40):
            try:
                return self.point(P, T)
            except StateError:
                T -= 0.05 * (T - self.T_min)
        return self.point(P, T)
