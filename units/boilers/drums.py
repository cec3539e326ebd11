"""Where water boils, and the steam leaves it."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...flowsheet import (
    Design,
    Inlet,
    Law,
    Outcome,
    Outlet,
    Scaling,
    Unit,
    UnitError,
    output,
    parameter,
    unknown,
)
from ...flowsheet.outcome import passive
from ...thermo import Stream
from ...thermo.continuation import is_continuing
from ...thermo.mixing import separate
from ...thermo.profile import Profile
from ...thermo.roots import climb_to_root
from ..basic.states import NEGLIGIBLE, after_loss
from ..exchangers.laws import Surface, is_rated

_BLOWDOWN = "Share of the feed that leaves by the drain"


def _boiled(feed: Stream, P: float, blowdown: float) -> tuple[Stream, Stream]:
    """The saturated vapour and the blowdown that a feed becomes."""
    if len(feed.medium.phase_boundaries(P)) < 2 and not is_continuing():
        raise UnitError(
            f"{feed.medium.name} does not boil at {P:.6g} Pa. Keep a drum below the critical "
            "pressure, or use a HeatExchanger for a once-through boiler."
        )
    return separate(feed.at(P=P, x=1 - blowdown))


class Drum(Unit):
    """A steam drum, whose water circulates from the `downcomer` through tubes to the `riser`.

    The steam is saturated vapour at the feed's pressure, and the rest leaves as saturated liquid:
    m_steam = (1 - blowdown) m_feed, and m_downcomer = circulation_ratio m_steam.

    The tubes are any unit that heats. If their heat is given, as by a duty or a pinch, give
    `circulation_ratio`, and the drum finds its feed from Σ m h = 0. If they are given an outlet
    such as x_out, leave the ratio out, and the drum finds that.

    >>> Drum("drum", circulation_ratio=5, blowdown=0.01)
    """

    symbol = "drum"
    pressure_inlet = "feed"
    conditions = ("heat",)

    feed = Inlet()
    riser = Inlet()
    steam = Outlet()
    downcomer = Outlet()
    drain = Outlet(optional=True)
    circulation_ratio: float = unknown("", "Downcomer's flow over the steam's", start=5, minimum=1)
    blowdown: float = parameter("", _BLOWDOWN, default=0.0, minimum=0, below=1)
    duty: float = output("W", "Heat that turns the feed into steam and blowdown")

    @property
    def draws(self) -> Mapping[str, str]:
        return {} if self.unknowns else {"heat": "feed"}

    @passive
    def run(self, feed: Stream, riser: Stream) -> Outcome:
        steam, drain = _boiled(feed, feed.P, self.blowdown)
        downcomer = drain.at(m=self.circulation_ratio * steam.m)
        needed = steam.energy_flow + drain.energy_flow - feed.energy_flow
        brought = riser.energy_flow - downcomer.at(m=riser.m).energy_flow
        return Outcome(
            steam=steam,
            downcomer=downcomer,
            drain=drain,
            duty=needed,
            # As a share of the heat, it cannot be met by letting both dwindle.
            residuals={"heat": (brought - needed) / (abs(brought) + abs(needed) or 1.0)},
            error=lambda: self._fault(feed, riser, downcomer, brought, needed),
        )

    def _fault(
        self, feed: Stream, riser: Stream, downcomer: Stream, brought: float, needed: float
    ) -> str | None:
        if not math.isclose(riser.m, downcomer.m, rel_tol=1e-6):
            return (
                f"{downcomer.m:.6g} kg/s leave by its downcomer, but {riser.m:.6g} kg/s return. "
                "Close that loop, and take water for other uses from its drain."
            )
        if riser.m and riser.P < feed.P * (1 - 1e-7):
            return (
                f"its riser returns at {riser.P:.6g} Pa, below its own {feed.P:.6g} Pa. Put a "
                "Pump in the downcomer, or let the tubes lose no pressure."
            )
        if math.isclose(brought, needed, rel_tol=1e-6):
            return None
        return (
            f"its riser brings {brought:.6g} W, and its feed needs {needed:.6g} W to boil. Give "
            "circulation_ratio if the tubes' heat is given, and leave it out if their outlet is."
        )


class Evaporator(Surface):
    """A drum with its tubes, which boils all the water that its `hot` side can.

    The water in the tubes is at the boiling point, so T_hot_out = T_boiling + pinch. The steam
    leaves saturated, and the blowdown by the `drain`. The feed is found from
    m_hot (h_hot_in - h_hot_out) = m_steam h_steam + m_drain h_drain - m_feed h_feed.

    >>> Evaporator("evaporator", pinch="10 K")
    """

    symbol = "evaporator"
    one_of = (
        ("pinch", "UA"),
        ("hot_pressure_loss", "hot_pressure_drop"),
    )
    independent_sides = ("cold",)
    _losses = (("hot_pressure_loss", "hot_in", "hot_out"),)

    drain = Outlet(optional=True)
    pinch: float | None = parameter(
        "delta_K", "Hot outlet less the boiling point", default=None, above=0
    )
    UA: float = parameter(
        "W/K", "Integral of the duty over the temperature difference", default=None, above=0
    )
    blowdown: float = parameter("", _BLOWDOWN, default=0.0, minimum=0, below=1)
    hot_pressure_loss: float | None = parameter(
        "", "Share of the hot inlet's pressure lost", default=0.0, minimum=0, below=1
    )
    hot_pressure_drop: float | None = parameter(
        "delta_Pa", "Pressure that the hot side loses", default=None, minimum=0
    )
    approach: float = output("delta_K", "Boiling point less the feed's temperature")

    @property
    def draws(self) -> Mapping[str, str]:
        return {"heat": "cold_in"}

    def as_built(self, design: Design) -> dict[str, Any]:
        return super().as_built(design) | ({"UA": design.UA} if is_rated(design) else {})

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        if is_rated(design) and self.UA is None:
            raise UnitError("off design its pinch follows from its UA, and cannot be given.")
        return [*super().laws(design), *([self._size_law(design)] if is_rated(design) else [])]

    def run_side(self, side: str, inlet: Stream) -> Stream:
        if side == "cold":
            return _boiled(inlet, inlet.P, self.blowdown)[0]
        return inlet.at(P=after_loss(inlet, self.hot_pressure_loss, self.hot_pressure_drop))

    @passive
    def run(self, hot_in: Stream, cold_in: Stream) -> Outcome:
        steam, drain = _boiled(cold_in, cold_in.P, self.blowdown)
        P = after_loss(hot_in, self.hot_pressure_loss, self.hot_pressure_drop)

        def cooled_to(pinch: float) -> Stream:
            return hot_in.at(P=P, T=steam.T + pinch)

        def UA(hot_out: Stream) -> float:
            mean = Profile(hot_in, hot_out, steam, steam).mean_difference()
            return hot_in.m * (hot_in.h - hot_out.h) / mean if mean > 0 else 0.0

        widest, pinch = hot_in.T - steam.T, self.pinch
        if pinch is None:
            pinch = widest
            if widest > 1e-6 and hot_in.m:
                ntu = self.UA * widest / (hot_in.m * (hot_in.h - cooled_to(0.0).h))
                pinch *= _share_left(lambda left: UA(cooled_to(left * widest)), self.UA, abs(ntu))
        hot_out = cooled_to(pinch)
        duty = hot_in.m * (hot_in.h - hot_out.h)
        needed = steam.energy_flow + drain.energy_flow - cold_in.energy_flow
        return Outcome(
            hot_out=hot_out,
            cold_out=steam,
            drain=drain,
            duty=duty,
            pinch=pinch,
            UA=self.UA or (lambda: UA(hot_out)),
            effectiveness=lambda: _effectiveness(hot_in, hot_out, steam.T),
            approach=steam.T - cold_in.T,
            residuals={"heat": (duty - needed) / (1e5 * (hot_in.m or 1.0))},  # 1 for about 100 K
            error=lambda: self._fault(hot_in, cold_in, steam, pinch),
        )

    def _fault(self, hot_in: Stream, feed: Stream, steam: Stream, pinch: float) -> str | None:
        if hot_in.m and hot_in.T <= steam.T + max(self.pinch or 0.0, 0.0):
            return (
                f"its hot side arrives at {hot_in.T:.2f} K, too cold to boil {steam.medium.name} "
                f"at {steam.T:.2f} K{f' with a pinch of {pinch:g} K' * bool(self.pinch)}. Lower "
                "the pressure, or take less heat before it."
            )
        if (feed.m or hot_in.m) and feed.h > steam.h - NEGLIGIBLE:
            return f"its feed is vapour already, at {feed.T:.2f} K. Heat the feed less."
        return None


def _share_left(UA: Callable[[float], float], wanted: float, ntu: float) -> float:
    """The share of the inlets' difference that is left at the outlet, which is about exp(-ntu)."""

    def excess(x: float) -> float:
        found = UA(math.exp(-math.exp(x)))
        return math.log(found / wanted) if found > 0 else math.inf

    most = math.log(18.0)  # any larger evaporator gives the same steam
    return math.exp(-math.exp(climb_to_root(excess, math.log(ntu), 1.0, -30.0, most)[0]))


def _effectiveness(hot_in: Stream, hot_out: Stream, T: float) -> float | None:
    most = hot_in.h - hot_out.at(T=T).h
    return (hot_in.h - hot_out.h) / most if hot_in.m and most > 0 else None
