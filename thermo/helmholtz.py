"""States of a pure fluid from CoolProp's Helmholtz equations.

CoolProp's own P-h and P-s flashes are slow, and noisy or wrong beside the critical point. Its
equations are explicit in density and temperature, so Newton's method in those two is quick and
exact to rounding. CoolProp's flash only supplies a start when no nearby state does.
"""

import math
from collections.abc import Iterator
from typing import Any

from .stream import State


class Helmholtz:
    """One fluid's equation of state. It is not safe to share between threads."""

    def __init__(self, name: str) -> None:
        import CoolProp.CoolProp as CoolProp

        self._keys: Any = CoolProp
        self._flash = CoolProp.AbstractState("HEOS", name)
        self._point = CoolProp.AbstractState("HEOS", name)
        self._point.specify_phase(CoolProp.iphase_gas)  # any phase: it skips the stability test
        eos = self._flash
        if len(eos.fluid_names()) != 1:
            raise ValueError("not a pure fluid")
        self.name: str = eos.fluid_names()[0]
        self.molar_mass: float = eos.molar_mass()
        self.T_critical: float = eos.T_critical()
        self.P_critical: float = eos.p_critical()
        self.rho_critical: float = eos.rhomass_critical()
        self.P_triple: float = eos.trivial_keyed_output(CoolProp.iP_triple)
        self.P_max: float = eos.pmax()
        self.T_min: float = 273.15 if self.name == "Water" else eos.Tmin()
        self.T_max: float = eos.Tmax()
        self._melts: bool = eos.has_melting_line() and self.name != "Water"

    def lowest_temperature(self, P: float) -> float:
        if self._melts and self.P_triple < P:
            try:
                return max(
                    self.T_min, float(self._flash.melting_line(self._keys.iT, self._keys.iP, P))
                )
            except ValueError:  # the melting line starts a little above the triple point
                pass
        return self.T_min

    def saturated(self, P: float, x: float) -> State:
        """Saturated liquid (x = 0) or vapour (x = 1)."""
        eos = self._flash
        eos.update(self._keys.PQ_INPUTS, P, x)
        return eos.T(), eos.hmass(), eos.smass(), eos.rhomass(), x

    def saturation_pressure(self, T: float, x: float) -> float:
        self._flash.update(self._keys.QT_INPUTS, x, T)
        return float(self._flash.p())

    def boils_at(self, P: float) -> bool:
        return self.P_triple * (1 - 1e-9) <= P < self.P_critical * (1 - 1e-9)

    def point(self, rho: float, T: float) -> Any:
        """CoolProp's state, to read other properties from."""
        self._point.update(self._keys.DmassT_INPUTS, rho, T)
        return self._point

    def state(self, P: float, given: str, value: float, near: State | None) -> State | None:
        """The state at P where T, h or s has `value`, or None if none is found."""
        index = "Ths".index(given)
        if near is not None and self.T_critical < near[0]:
            # Above the critical temperature a state is unique, so saturation need not be asked.
            found = self._newton(P, given, value, near[3], near[0])
            if found is not None and found[0] > self.T_critical:
                return found
            near = None
        edge = None
        if self.boils_at(P):
            liquid = edge = self.saturated(P, 0.0)
            if value >= liquid[:3][index] - _ROUNDING[index]:
                vapour = edge = self.saturated(P, 1.0)
                low, high = liquid[:3][index], vapour[:3][index]
                if value <= high + _ROUNDING[index]:
                    if given == "T":
                        return (*liquid[:4], 0.5)  # not a state: the caller asks for x
                    return between(liquid, vapour, min(max((value - low) / (high - low), 0.0), 1.0))
        for rho, T in self._starts(P, given, value, near, edge):
            found = self._newton(P, given, value, rho, T)
            if found is not None and self._is_stable(found, P, edge):
                return found
        return None

    def _starts(
        self, P: float, given: str, value: float, near: State | None, edge: State | None
    ) -> Iterator[tuple[float, float]]:
        """Densities and temperatures to start from, the cheapest first."""
        if near and near[4] is None and (not edge or (near[3] > self.rho_critical) != edge[4]):
            yield near[3], near[0]  # as it lies on the same side of the dome
        if edge is not None:
            yield edge[3], edge[0]
        keys = self._keys
        key = {"T": keys.iT, "h": keys.iHmass, "s": keys.iSmass}[given]
        try:
            self._flash.update(*keys.generate_update_pair(keys.iP, P, key, value))
            yield self._flash.rhomass(), self._flash.T()
        except ValueError:
            pass
        yield self.rho_critical, 1.01 * self.T_critical
        yield 2.5 * self.rho_critical, 0.8 * self.T_critical
        yield P * self.molar_mass / (8.314 * 2 * self.T_critical), 2 * self.T_critical

    def _is_stable(self, state: State, P: float, edge: State | None) -> bool:
        """Inside the dome the equation has roots that no fluid takes."""
        T, rho = state[0], state[3]
        if self.T_critical <= T or self.T_min > T:  # too cold is the caller's to refuse
            return True
        if edge is not None and (T - edge[0]) * (1 if edge[4] else -1) < -1e-6:
            return False
        is_liquid = self.P_triple < P if edge is None else edge[4] == 0
        self._flash.update(self._keys.QT_INPUTS, 0 if is_liquid else 1, max(T, self._flash.Tmin()))
        limit: float = self._flash.rhomass()
        return rho > limit * (1 - 1e-4) if is_liquid else rho < limit * (1 + 1e-4)

    def _newton(self, P: float, given: str, value: float, rho: float, T: float) -> State | None:
        keys, eos = self._keys, self._point
        iP, iT, iD, pair = keys.iP, keys.iT, keys.iDmass, keys.DmassT_INPUTS
        for _ in range(60):
            try:
                eos.update(pair, rho, T)
                p, h, s, cv = eos.p(), eos.hmass(), eos.smass(), eos.cvmass()
                # Derivatives in ln(rho) and ln(T), in which a gas is nearly linear.
                p_rho = rho * eos.first_partial_deriv(iP, iD, iT)
                p_T = T * eos.first_partial_deriv(iP, iT, iD)
            except ValueError:
                return None
            if not (p_rho > -1e-6 * P and cv > 0):
                return None
            h_rho, h_T = (p_rho - p_T) / rho, T * cv + p_T / rho
            s_rho = -p_T / (rho * T)
            if given == "h":
                miss, f_rho, f_T = value - h, h_rho, h_T
            elif given == "s":
                miss, f_rho, f_T = value - s, s_rho, cv
            else:
                miss, f_rho, f_T = math.log(value / T), 0.0, 1.0
            dense = rho > self.rho_critical
            p_miss = P - p if dense or p <= 0 else p * math.log(P / p)
            determinant = p_rho * f_T - p_T * f_rho
            if determinant == 0:
                return None
            d_rho = (p_miss * f_T - p_T * miss) / determinant
            d_T = (p_rho * miss - f_rho * p_miss) / determinant
            if abs(d_rho) < 1e-7 and abs(d_T) < 1e-7:  # what is left is below rounding
                return (
                    value if given == "T" else T * (1 + d_T),
                    value if given == "h" else h + h_rho * d_rho + h_T * d_T,
                    s + s_rho * d_rho + cv * d_T,
                    rho * (1 + d_rho),
                    None,
                )
            reach = 0.25 if dense else 0.5 if rho > 0.1 * self.rho_critical or d_rho > 0 else 3.0
            length = max(1.0, abs(d_rho) / reach, abs(d_T) / 0.4)
            rho *= math.exp(d_rho / length)
            T *= math.exp(d_T / length)
            if not 0.5 * self.T_min < T < 3 * self.T_max:
                return None
        return None


_ROUNDING = (1e-7, 1e-7, 1e-10)  # of T, h and s: this close to saturation counts as on it


def between(liquid: State, vapour: State, x: float) -> State:
    """The lever rule."""
    return (
        liquid[0] + x * (vapour[0] - liquid[0]),
        liquid[1] + x * (vapour[1] - liquid[1]),
        liquid[2] + x * (vapour[2] - liquid[2]),
        1 / ((1 - x) / liquid[3] + x / vapour[3]),
        x,
    )
