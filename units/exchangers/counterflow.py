"""What all exchangers share: their ports, and their duty for a given pinch or UA."""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ...flowsheet import Inlet, Outlet, Side, Unit, UnitError, output
from ...thermo import StateError, Stream
from ...thermo.continuation import Continued, continuing
from ...thermo.memory import memory
from ...thermo.profile import Point, Profile
from ...thermo.roots import climb_to_root, find_root
from ..basic.states import heated
from .arrangements import correction

_TOUCHING = 1e-5  # K


class Exchanger(Unit):
    """The ports and reported figures of a two-stream exchanger."""

    symbol = "exchanger"
    hot_in = Inlet()
    hot_out = Outlet()
    cold_in = Inlet()
    cold_out = Outlet()
    hot = Side(hot_in, hot_out)
    cold = Side(cold_in, cold_out)
    duty: Any = output("W", "Heat passed")
    pinch: Any = output("delta_K", "Least temperature difference along the profile")
    UA: Any = output("W/K", "Integral of the duty over the temperature difference")
    effectiveness: Any = output("", "Duty over the duty at which the temperatures would touch")


@dataclass(slots=True, unsafe_hash=True)  # never changed, but freezing it would slow each pass
class Counterflow:
    """Two inlets and their outlet pressures: everything about an exchanger but its duty.

    Counterflow bounds the duty of every other arrangement, so those are measured against it.
    """

    hot_in: Stream
    cold_in: Stream
    P_hot_out: float
    P_cold_out: float
    arrangement: str = "counterflow"
    shells: int = 1

    @property
    def flows(self) -> bool:
        return self.hot_in.m > 0 and self.cold_in.m > 0

    def hot_out(self, duty: float) -> Stream:
        return self._outlet("hot", self.hot_in, self.P_hot_out, -duty)

    def cold_out(self, duty: float) -> Stream:
        return self._outlet("cold", self.cold_in, self.P_cold_out, duty)

    def _outlet(self, side: str, inlet: Stream, P: float, heat: float) -> Stream:
        try:
            return heated(inlet, P, heat)
        except StateError as error:
            if (heat < 0) == (side == "cold"):
                raise UnitError(
                    "its specification would send heat from its cold side to its hot side, with "
                    f"the hot inlet at {self.hot_in.T:.2f} K and the cold inlet at "
                    f"{self.cold_in.T:.2f} K. Change it, or check the inlets."
                ) from None
            raise UnitError(
                f"a duty of {abs(heat):.6g} W is too much for the {inlet.m:.6g} kg/s on its {side} "
                f"side. Raise that flow or lower the duty. {error}"
            ) from None

    def profile(self, duty: float) -> Profile:
        return Profile(self.hot_in, self.hot_out(duty), self.cold_in, self.cold_out(duty))

    def curves(self, hot_out: Stream, cold_out: Stream) -> Profile:
        """The temperatures that face each other. In parallel flow, so do the two outlets."""
        if self.arrangement == "parallel":
            return Profile(self.hot_in, hot_out, cold_out, self.cold_in)
        return Profile(self.hot_in, hot_out, self.cold_in, cold_out)

    def factor(self, hot_out: Stream, cold_out: Stream) -> float:
        """The mean temperature difference over that of the curves."""
        hot, cold = self.hot_in.T, self.cold_in.T
        if self.arrangement in ("counterflow", "parallel") or hot <= cold:
            return 1.0
        changes = hot - hot_out.T, cold_out.T - cold
        return correction(self.arrangement, self.shells, *changes, hot - cold)

    def duty_at_outlets(self, gap: float) -> float:
        """The duty that leaves the two outlets `gap` apart, as at the end of parallel flow."""

        def spare(duty: float) -> float:
            return self.hot_out(duty).T - self.cold_out(duty).T - gap

        most = self.duty_at_pinch(gap)
        with continuing():
            return find_root(spare, 0.0, most) if most > 0 > spare(most) else most

    def duty_at_hot_end(self, approach: float) -> float:
        """The duty that brings the cold outlet within `approach` of the hot inlet."""
        h = _enthalpy(self.cold_in, self.P_cold_out, self.hot_in.T - approach, x=0.0)
        return self.cold_in.m * (h - self.cold_in.h)

    def duty_at_cold_end(self, approach: float) -> float:
        """The duty that brings the hot outlet within `approach` of the cold inlet."""
        h = _enthalpy(self.hot_in, self.P_hot_out, self.cold_in.T + approach, x=1.0)
        return self.hot_in.m * (self.hot_in.h - h)

    def duty_at_pinch(self, pinch: float, name: str = "") -> float:
        """The largest duty that keeps the streams `pinch` apart everywhere.

        A medium whose data end before the other inlet, as water's do against frosty air, goes on
        with a constant heat capacity. Only the real outlets must lie within the data.
        """
        with continuing():
            return self._duty_at_pinch(pinch, name)

    def _duty_at_pinch(self, pinch: float, name: str) -> float:
        """Each place along the exchanger sets its own limit on the duty.

        This takes the limit of the narrowest place until that is just wide enough. It starts from
        the ends' limit, or from where it last ended for the exchanger of that `name`.
        """
        if self.hot_in.medium == self.cold_in.medium and self.P_hot_out == self.P_cold_out:
            # One side could condense and the other boil at one temperature: stop where they meet.
            pinch = pinch or _TOUCHING * bool(self.hot_in.medium.phase_boundaries(self.P_hot_out))
        most, beyond_data = self._limit_of_ends(pinch)
        known, key = memory.known, (Counterflow, name, pinch)
        duty = most * (known.get(key, 1.0) if name and most > 0 else 1.0)
        # With no pressure lost the limit of a place is exact, and only its position may be off.
        lossless = self.P_hot_out == self.hot_in.P and self.P_cold_out == self.cold_in.P
        for _ in range(12):
            if duty <= 0:
                return 0.01 * duty
            narrowest = self.profile(duty).pinch(enough=pinch if duty == most else math.inf)
            miss = narrowest.difference - pinch
            if duty < most or miss < -1e-9:
                is_inside = 0 < narrowest.position < 1 or miss < 0
                try:
                    duty = min(self._limit_at(narrowest, pinch), most) if is_inside else most
                except StateError:
                    break
                if duty == most or abs(miss) > (1e-4 if lossless else 1e-8):
                    continue
            elif beyond_data:
                raise beyond_data
            known[key] = duty / most
            return duty

        def spare(duty: float) -> float:
            return self.profile(duty).pinch().difference - pinch

        return find_root(spare, 0.0, most) if spare(0.0) > 0 else 0.0

    def _limit_of_ends(self, pinch: float) -> tuple[float, StateError | None]:
        """The duty that brings one end to `pinch`, or else to a state that cannot be continued."""
        limits: list[tuple[float, StateError | None]] = []
        for limit, inlet, P, T in (
            (self.duty_at_hot_end, self.cold_in, self.P_cold_out, self.hot_in.T - pinch),
            (self.duty_at_cold_end, self.hot_in, self.P_hot_out, self.cold_in.T + pinch),
        ):
            try:
                limits.append((limit(pinch), None))
            except StateError as error:  # the other end or the inside may yet limit the duty
                limits.append((inlet.m * abs(_furthest(inlet, P, T).h - inlet.h), error))
        return min(limits, key=lambda limit: limit[0])

    def _limit_at(self, point: Point, pinch: float) -> float:
        """The duty that opens one point to `pinch`, holding the side that has a corner there."""
        h_hot, h_cold = point.hot.h, point.cold.h
        if point.side == "hot" or (point.hot.x is not None and point.side != "cold"):
            h_cold = _enthalpy(point.cold, point.cold.P, point.hot.T - pinch, x=0.0)
        else:
            h_hot = _enthalpy(point.hot, point.hot.P, point.cold.T + pinch, x=1.0)
        hot, cold = self.hot_in, self.cold_in
        return hot.m * (hot.h - h_hot) + cold.m * (h_cold - cold.h)

    def duty_at_UA(self, UA: float, name: str = "") -> float:
        """The duty for which UA times the mean temperature difference is that duty."""
        with continuing():
            return self._duty_at_UA(UA, name)

    def _duty_at_UA(self, UA: float, name: str) -> float:
        """The search is in ln(-ln(1 - effectiveness)), which rises about as ln UA does.

        It starts as far from a balanced exchanger's as it last ended for that `name`.
        """
        most = self._limit_of_ends(0.0)[0]
        if most <= 0 or UA == 0 or self.hot_in.T <= self.cold_in.T:
            return min(self.duty_at_pinch(0.0), 0.0)

        def duty_for(x: float) -> float:
            return -most * math.expm1(-math.exp(x))

        def excess(x: float) -> float:
            outlets = self.hot_out(duty_for(x)), self.cold_out(duty_for(x))
            mean = self.curves(*outlets).mean_difference() * self.factor(*outlets)
            return math.log(duty_for(x) / (UA * mean)) if mean > 0 else math.inf

        known, key = memory.known, (Counterflow, name)
        balanced = math.log(math.log1p(UA * (self.hot_in.T - self.cold_in.T) / most))
        offset, slope = known.get(key, (0.0, 1.5))
        near = 2e-6 if key in known and slope < 100 else 0.0
        x, slope, is_root = climb_to_root(excess, balanced + offset, slope, -700.0, 3.2, near)
        if is_root:
            known[key] = x - balanced, slope
        if (is_root and slope < 100) or self.arrangement not in ("counterflow", "parallel"):
            return duty_for(x)
        # So large an exchanger that the curves all but meet.
        is_parallel = self.arrangement == "parallel"
        touching = self.duty_at_outlets(0.0) if is_parallel else self.duty_at_pinch(0.0)
        return min(duty_for(x), touching) if is_root else touching

    def report(self, hot_out: Stream, cold_out: Stream) -> dict[str, Any]:
        """The outlets and the figures of the real profile, worked out only if they are read."""
        duty = self.hot_in.m * (self.hot_in.h - hot_out.h)
        ports = {"hot_out": hot_out, "cold_out": cold_out, "duty": duty}
        if not self.flows:
            return {**ports, "pinch": None, "UA": 0.0, "effectiveness": None}

        def UA() -> float | None:
            curves = self.curves(hot_out, cold_out)
            mean = curves.mean_difference() * self.factor(hot_out, cold_out)
            gap = curves.closest if curves.closest > 0.1 else curves.pinch().difference
            if mean > 0 and gap >= 2 * _TOUCHING:
                return duty / mean
            # No size would do. To a spec it reads as huge, and the more so the deeper they cross.
            inlets = max(self.hot_in.T - self.cold_in.T, 1.0)
            return Continued(100 * abs(duty) * (1 - min(gap, 2 * _TOUCHING)) / inlets)

        def effectiveness() -> float | None:
            try:
                most = self.duty_at_pinch(0.0)
            except StateError:  # the most that the inlets allow cannot be told, as with two liquids
                return None
            return duty / most if most > 0 else None

        return {
            **ports,
            "pinch": lambda: self.curves(hot_out, cold_out).pinch().difference,
            "UA": UA,
            "effectiveness": effectiveness,
        }


def _enthalpy(stream: Stream, P: float, T: float, x: float) -> float:
    """h at T, or at the vapour fraction x if the stream happens to boil at exactly T."""
    try:
        return stream.at(P=P, T=T).h
    except StateError:
        if not stream.medium.phase_boundaries(P) or abs(stream.at(P=P, x=x).T - T) > 1e-6:
            raise
        return stream.at(P=P, x=x).h


def _furthest(stream: Stream, P: float, T: float) -> Stream:
    """The state nearest to T that the medium's data cover."""
    best, beyond = stream.at(P=P), T
    low, high = stream.medium.temperature_range(P)
    with suppress(StateError):
        return best.at(T=min(max(T, low), high))
    for _ in range(20):
        middle = (best.T + beyond) / 2
        try:
            best = best.at(T=middle)
        except StateError:
            beyond = middle
    return best
