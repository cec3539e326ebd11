"""States of a pure fluid from CoolProp's Helmholtz equations.

CoolProp's own P-h and P-s flashes are slow, and noisy or wrong beside the critical point. Its
equations are explicit in density and temperature, so Newton's method in those two is quick and
exact to rounding. During a solve it starts from the last evaluation near the same state, and after
a small move needs no new one. CoolProp's flash only supplies a start when no nearby state does.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any, TypeAlias

from .coolprop import library, new_states
from .errors import StateError
from .memory import memory
from .names import is_blend
from .roots import find_root
from .stream import State, Stream

_Point: TypeAlias = tuple[float, float, float, float, float, float, float, float]
"""One evaluation of the equation: rho, T, p, h, s, cv, dp/dln(rho) and dp/dln(T)."""

_Cell: TypeAlias = tuple[str, int, float, float]

_INDEX = {"T": 0, "h": 1, "s": 2}
_ROUNDING = (1e-7, 1e-7, 1e-10)  # of T, h and s: this close to saturation counts as on it
_CELL = (2.0, 4e3, 12.0)  # of T, h and s: states this close serve each other as a start
_LEVEL = 0.0577  # of the binary logarithm of P, which is 4 %


class Helmholtz:
    """One fluid's equation of state. It is not safe to share between threads."""

    def __init__(self, name: str) -> None:
        CoolProp = self._keys = library()
        self._flash, self._point = new_states([name], 2, saturation=True)
        self._point.specify_phase(CoolProp.iphase_gas)  # any phase: it skips the stability test
        eos = self._point
        self._calls: Any = (  # looked up once, as they are called by the thousand
            *(eos.update, eos.first_partial_deriv, eos.p, eos.hmass, eos.smass, eos.cvmass),
            *(CoolProp.DmassT_INPUTS, CoolProp.iP, CoolProp.iT, CoolProp.iDmass),
        )
        eos, self.name = self._flash, name
        self.molar_mass: float = eos.molar_mass()
        self.T_critical: float = eos.T_critical()
        self.P_critical: float = eos.p_critical()
        self.rho_critical: float = eos.rhomass_critical()
        self.P_max: float = eos.pmax()
        self.T_min: float = 273.15 if name == "Water" else eos.Tmin()
        self.T_max: float = eos.Tmax()
        self.is_blend = is_blend(name)
        # The listed triple pressure is rounded, and for some fluids far from their equation's.
        self.P_triple = self.saturation_pressure(self.T_min, 0.0)
        self._T_solid = self.lowest_temperature(self.P_max)  # the highest
        self._melted: dict[int, float] = {}  # where it melts at each power of two in pressure

    def lowest_temperature(self, P: float) -> float:
        if not self._flash.has_melting_line():
            # Melting points rise with pressure, and few by more than this.
            return self.T_min * (1 + 1.2e-9 * max(min(P, self.P_max) - 1e7, 0.0))
        if self.P_triple < P and (self.name != "Water" or P > 1e6):
            with suppress(ValueError):  # the melting line starts a little above the triple point
                melting = self._flash.melting_line(
                    self._keys.iT, self._keys.iP, min(P, self._P_top)
                )
                return max(self.T_min, float(melting))
        return self.T_min

    def is_solid(self, P: float, T: float) -> bool:
        """The melting line is slow to ask, so most states are cleared at a higher pressure."""
        if T >= self._T_solid:
            return False
        if (power := math.frexp(P)[1]) not in self._melted:
            self._melted[power] = self.lowest_temperature(2.0**power)
        return self._melted[power] > T and self.lowest_temperature(P) > T

    @cached_property
    def _P_top(self) -> float:
        """Where the melting line ends."""
        return float(self._flash.melting_line(self._keys.iP_max, -1, -1)) * (1 - 1e-12)

    def saturated(self, P: float, x: float) -> State:
        """Saturated liquid (x = 0) or vapour (x = 1)."""
        known, key = memory.known, (self.name, P, "x", x)
        state: State | None = known.get(key)
        if state is None:
            eos = self._flash
            try:
                eos.update(self._keys.PQ_INPUTS, P, x)
                state = eos.T(), eos.hmass(), eos.smass(), eos.rhomass(), x
            except ValueError:
                state = self._saturated_blend(P, x)
            known[key] = state
        return state

    def _saturated_blend(self, P: float, x: float) -> State:
        """Near the critical point CoolProp misses the density, though its T is in closed form."""
        keys = self._keys
        with suppress(ValueError):
            T = self._flash.saturation_ancillary(keys.iT, int(x), keys.iP, P)
            start = self._evaluate(self.rho_critical * (0.3 if x else 2.0), T)
            # There the fitted T may lie where the equation has only the other phase.
            found = self._newton(P, 0, T, start)
            found = found or self._newton(
                P, 0, T, self._evaluate(self.rho_critical * (2.0 if x else 0.3), T)
            )
            if found:
                return (*found[0][:4], x)
        raise StateError(
            f"CoolProp finds no saturated {self.name} at P = {P:.6g} Pa. Its critical pressure is "
            f"{self.P_critical:.6g} Pa: move further from it."
        )

    def saturation_pressure(self, T: float, x: float) -> float:
        keys, eos = self._keys, self._flash
        if not self.is_blend:
            eos.update(keys.QT_INPUTS, x, T)
            return float(eos.p())
        bubble, dew = (float(eos.saturation_ancillary(keys.iP, q, keys.iT, T)) for q in (0, 1))
        if x in (0, 1) or not dew < bubble:
            return dew if x else bubble

        def miss(P: float) -> float:
            low, high = (eos.saturation_ancillary(keys.iT, q, keys.iP, P) for q in (0, 1))
            return float(low + x * (high - low) - T)

        return find_root(miss, dew, bubble)

    def boils_at(self, P: float) -> bool:
        return self.P_triple * (1 - 1e-9) <= P < self.P_critical * (1 - 1e-9)

    def point(self, rho: float, T: float) -> Any:
        """CoolProp's state, to read other properties from."""
        self._point.update(self._keys.DmassT_INPUTS, rho, T)
        return self._point

    def heat_capacity(self, P: float, T: float, rho: float) -> float:
        return float(self.point(rho, T).cpmass())

    def transport(self, P: float, T: float, rho: float) -> tuple[float, float]:
        point = self.point(rho, T)
        return point.viscosity(), point.conductivity()

    def state(self, P: float, given: str, value: float, near: Stream | None) -> State | None:
        """The state at P where T, h or s has `value`, or None if none is found."""
        index, known, level = _INDEX[given], memory.known, math.log2(P) // _LEVEL
        cell = self.name, index, value // _CELL[index], level
        # Between these temperatures a state has one phase for sure, so saturation is not asked.
        last, T_low, T_high = known.get(cell) or (None, self.T_critical, math.inf)
        if last is None and near is not None and T_low < near.T:
            last = self._at(near)
        if last is not None and T_low < last[1] < T_high:
            found = self._newton(P, index, value, last, 0.95 * T_low)
            if found is not None and T_low < found[0][0] < T_high:
                if found[1] is not last or cell not in known:
                    self._keep(cell, (found[1], T_low, T_high))
                return found[0]
            last = None
        edge = None
        if self.boils_at(P):
            # The side that the state is likely on is asked first, which may spare the other.
            x = 0.0 if (last[0] if last else near.rho if near else 0) > self.rho_critical else 1.0
            for side in (x, 1 - x):
                edge = self.saturated(P, side)
                if (value - edge[index]) * (2 * side - 1) > _ROUNDING[index]:  # type: ignore[operator]
                    break
            else:
                return self._boiling(P, index, value)
        for start in self._starts(P, given, value, last, near, edge):
            found = self._newton(P, index, value, start)
            if found is not None and (found[1] is last or self._is_stable(found[0], P, edge)):
                self._keep(cell, (found[1], *self._one_phase(P, found[0][0], edge)))
                return found[0]
        return None

    def _keep(self, cell: _Cell, start: tuple[_Point, float, float]) -> None:
        """It is kept by its enthalpy too, as that is how the next unit will ask for it."""
        known = memory.known
        known[cell] = start
        if cell[1] != 1:
            known[self.name, 1, start[0][3] // _CELL[1], cell[3]] = start

    def _at(self, stream: Stream) -> _Point | None:
        """An evaluation at or near a stream's state."""
        cell = self.name, 1, stream.h // _CELL[1], math.log2(stream.P) // _LEVEL
        start = memory.known.get(cell)
        if start and abs(start[0][0] - stream.rho) < 0.05 * stream.rho:
            return start[0]  # type: ignore[no-any-return]
        return self._evaluate(stream.rho, stream.T)

    def _one_phase(self, P: float, T: float, edge: State | None) -> tuple[float, float]:
        """The temperatures around T that are clear of saturation within 4 % of P."""
        if edge is not None:
            return (1.012 * edge[0], math.inf) if edge[4] else (0.0, 0.988 * edge[0])
        if self.P_critical < P and 0.98 * self.T_critical > T:
            return 0.0, 0.98 * self.T_critical
        return self.T_critical, math.inf

    def _boiling(self, P: float, index: int, value: float) -> State:
        liquid, vapour = self.saturated(P, 0.0), self.saturated(P, 1.0)
        low, high = liquid[:3][index], vapour[:3][index]
        if index == 0 and high - low < 1e-6:
            return (*liquid[:4], math.nan)  # with no glide T does not fix x
        x = (value - low) / (high - low or 1.0)
        return between(liquid, vapour, 0.0 if x < 0 else 1.0 if x > 1 else x)

    def _starts(
        self,
        P: float,
        given: str,
        value: float,
        last: _Point | None,
        near: Stream | None,
        edge: State | None,
    ) -> Iterator[_Point | None]:
        """Points to start from, the cheapest first, and on the right side of the dome."""
        if last and (not edge or (last[0] > self.rho_critical) != edge[4]):
            yield last
        if edge and given == "T" and not self.is_blend:
            yield self._beside(edge, value)
        if near and near.x is None and (not edge or (near.rho > self.rho_critical) != edge[4]):
            yield self._at(near)
        if edge is not None:
            yield self._evaluate(edge[3], edge[0])
        if given != "T" and self._is_beyond(P, _INDEX[given], value):
            return
        keys = self._keys
        key = {"T": keys.iT, "h": keys.iHmass, "s": keys.iSmass}[given]
        try:
            self._flash.update(*keys.generate_update_pair(keys.iP, P, key, value))
            yield self._evaluate(self._flash.rhomass(), self._flash.T())
        except ValueError:
            pass
        yield self._evaluate(self.rho_critical, 1.01 * self.T_critical)
        yield self._evaluate(2.5 * self.rho_critical, 0.8 * self.T_critical)
        yield self._evaluate(P * self.molar_mass / (16.6 * self.T_critical), 2 * self.T_critical)

    def _beside(self, edge: State, T: float) -> _Point | None:
        """A vapour that has expanded from saturation as an ideal gas, or a saturated liquid."""
        if edge[4]:
            return self._evaluate(edge[3] * edge[0] / T, T)
        self._flash.update(self._keys.QT_INPUTS, 0, max(T, self._flash.Tmin()))
        return self._evaluate(self._flash.rhomass(), T)

    def _is_beyond(self, P: float, index: int, value: float) -> bool:
        """Whether an h or s lies outside the data, which the other starts are slow to show."""
        for side, T in ((-1, self.lowest_temperature(P)), (1, self.T_max)):
            end = self.state(P, "T", T, None)
            if end and end[4] is None and side * (value - end[:3][index]) > 1e-3:
                return True
        return False

    def _is_stable(self, state: State, P: float, edge: State | None) -> bool:
        """Inside the dome the equation has roots that no fluid takes."""
        T, rho = state[0], state[3]
        if self.T_critical <= T or self.T_min > T:  # too cold is the caller's to refuse
            return True
        if edge is not None and (T - edge[0]) * (1 if edge[4] else -1) < -1e-6:
            return False
        is_liquid = self.P_triple < P if edge is None else edge[4] == 0
        try:
            self._flash.update(self._keys.QT_INPUTS, int(not is_liquid), max(T, self._flash.Tmin()))
            limit: float = self._flash.rhomass()
        except ValueError:  # a blend's saturation fails just below its critical temperature
            limit = self.rho_critical
        return rho > limit * (1 - 1e-4) if is_liquid else rho < limit * (1 + 1e-4)

    def _evaluate(self, rho: float, T: float) -> _Point | None:
        update, slope, p, h, s, cv, pair, iP, iT, iD = self._calls
        try:
            update(pair, rho, T)
            # Derivatives in ln(rho) and ln(T), in which a gas is nearly linear.
            return rho, T, p(), h(), s(), cv(), rho * slope(iP, iD, iT), T * slope(iP, iT, iD)
        except ValueError:
            return None

    def _newton(
        self, P: float, index: int, value: float, point: _Point | None, coldest: float = 0.0
    ) -> tuple[State, _Point] | None:
        """The state, and the last evaluation on the way to it."""
        steps, rho_critical, lowest = 0, self.rho_critical, -1e-6 * P
        while point and steps < 60:
            rho, T, p, h, s, cv, p_rho, p_T = point
            if not (p_rho > lowest and cv > 0.0):
                return None
            h_rho, h_T = (p_rho - p_T) / rho, T * cv + p_T / rho
            s_rho = -p_T / (rho * T)
            if index == 1:
                miss, f_rho, f_T = value - h, h_rho, h_T
            elif index == 2:
                miss, f_rho, f_T = value - s, s_rho, cv
            else:
                miss, f_rho, f_T = math.log(value / T), 0.0, 1.0
            dense = rho > rho_critical
            p_miss = P - p if dense or p <= 0.0 else p * math.log(P / p)
            determinant = p_rho * f_T - p_T * f_rho
            if determinant == 0.0:
                return None
            d_rho = (p_miss * f_T - p_T * miss) / determinant
            d_T = (p_rho * miss - f_rho * p_miss) / determinant
            # A straight line is off by the square of the step, and more in a liquid or near the
            # critical point. These steps leave about 1e-12.
            squared = d_rho * d_rho + d_T * d_T
            if squared < 1e-13 or (squared < 3e-12 and 0.5 * p < p_rho < 5.0 * p):
                T = value if index == 0 else T * (1.0 + d_T)
                h = value if index == 1 else h + h_rho * d_rho + h_T * d_T
                return (T, h, s + s_rho * d_rho + cv * d_T, rho * (1.0 + d_rho), None), point
            if squared > 0.06:
                reach = 0.25 if dense else 0.5 if rho > 0.1 * rho_critical or d_rho > 0 else 3
                length = max(1.0, abs(d_rho) / reach, abs(d_T) / 0.4)
                d_rho, d_T = d_rho / length, d_T / length
            T *= math.exp(d_T)
            if coldest > T or not 0.6 * self.T_min < T < 2.0 * self.T_max:
                return None
            point, steps = self._evaluate(rho * math.exp(d_rho), T), steps + 1
        return None


def between(liquid: State, vapour: State, x: float) -> State:
    """The lever rule."""
    return (
        liquid[0] + x * (vapour[0] - liquid[0]),
        liquid[1] + x * (vapour[1] - liquid[1]),
        liquid[2] + x * (vapour[2] - liquid[2]),
        1 / ((1 - x) / liquid[3] + x / vapour[3]),
        x,
    )
