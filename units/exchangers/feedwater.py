"""Feedwater heaters that find their own bleed.

Each sets its outlets to their wanted states and returns its heat balance as a residual, which the
Bleed upstream of it meets.
"""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ...flowsheet import (
    Design,
    Inlet,
    Law,
    Operating,
    Outcome,
    Outlet,
    Scaling,
    Unit,
    output,
    parameter,
)
from ...flowsheet.outcome import passive
from ...flowsheet.ports import Port
from ...thermo import Stream, mix
from ...thermo.mixing import separate
from ...thermo.profile import Profile, describe
from ..basic.states import NEGLIGIBLE, after_loss, loss_figures
from .counterflow import Counterflow
from .laws import Surface, is_rated

_LATENT = 2e6  # J/kg: about water's latent heat, which scales a heat balance to a share of flow


class ClosedFeedwaterHeater(Surface):
    """Heats the feedwater on its `cold` side by condensing steam from a Bleed on its `hot` side.

    The feedwater leaves `terminal_difference` below the steam's condensing temperature. The drain
    leaves saturated, or `drain_approach` above the incoming feedwater. The drain of a heater at a
    higher pressure may enter at `drain_in`, where it flashes.

    The bleed is found from Σ m (h - h_hot_out) = m_cold (h_cold_out - h_cold_in), summed over the
    steam and the incoming drain.

    >>> ClosedFeedwaterHeater("heater", terminal_difference="3 K", drain_approach="6 K")
    """

    conditions = ("heat",)
    pressure_inlet = "hot_in"
    _losses = (("cold_pressure_loss", "cold_in", "cold_out"),)
    one_of = (("cold_pressure_loss", "cold_pressure_drop"),)
    drain_in = Inlet(optional=True)
    terminal_difference: float = parameter(
        "delta_K", "Condensing temperature less the feedwater's outlet"
    )
    drain_approach: float | None = parameter(
        "delta_K", "Drain's outlet less the feedwater's inlet", default=None, minimum=0
    )
    cold_pressure_loss: float = parameter(
        "", "Share of the feedwater's pressure lost", default=0.0, minimum=0, below=1
    )
    cold_pressure_drop: float | None = parameter(
        "delta_Pa", "Pressure that the feedwater loses", default=None, minimum=0
    )

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        return loss_figures(streams["cold_in"], streams["cold_out"], "cold_")

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        if not is_rated(design):
            return super().laws(design)
        law = self._held_law(design, _margin, design.UA, frees="terminal_difference")
        return [*super().laws(design), law]

    @passive
    def run(self, hot_in: Stream, cold_in: Stream, drain_in: Stream | None = None) -> Outcome:
        shell = mix([hot_in, drain_in], P=hot_in.P) if drain_in else hot_in
        hot_out = shell.at(x=0.0)
        P = after_loss(cold_in, self.cold_pressure_loss, self.cold_pressure_drop)
        cold_out = cold_in.at(P=P, T=hot_out.T - self.terminal_difference)
        if self.drain_approach is not None and cold_in.T + self.drain_approach < hot_out.T - 1e-6:
            hot_out = hot_out.at(T=cold_in.T + self.drain_approach)
        given, taken = shell.m * (shell.h - hot_out.h), cold_in.m * (cold_out.h - cold_in.h)
        return Outcome(
            **Counterflow(shell, cold_in, shell.P, P).report(hot_out, cold_out),
            residuals={"heat": (given - taken) / (_LATENT * (cold_in.m or 1.0))},
            error=lambda: (
                _backflow(drain_in, hot_in.P) or _fault(shell, hot_out, cold_in, cold_out)
            ),
        )


class OpenFeedwaterHeater(Unit):
    """Mixes feedwater and a drain with enough steam from a Bleed to saturate them.

    The outlet is saturated liquid at the steam's pressure. The bleed is found from
    Σ m h = m_out h_out, summed over the inlets.

    >>> OpenFeedwaterHeater("heater")
    """

    symbol = "vessel"
    pressure_inlet = "steam_in"
    conditions = ("heat",)
    inlet = Inlet()
    steam_in = Inlet()
    drain_in = Inlet(optional=True)
    outlet = Outlet()
    duty: float = output("W", "Heat taken up by the feedwater")

    @passive
    def run(self, inlet: Stream, steam_in: Stream, drain_in: Stream | None = None) -> Outcome:
        return _saturate(inlet, steam_in, [drain_in] if drain_in else [], None)


class Deaerator(Unit):
    """An open feedwater heater with a vent, and any number of drains: `Deaerator(name, drains=2)`.

    The drains enter at `drain1`, `drain2`, ... The outlet is saturated liquid at the steam's
    pressure, and the `vent` saturated vapour: m_vent = vent_fraction Σ m. The steam is found from
    Σ m h = m_out h_out + m_vent h_vent, and may come from a Bleed or a Source.

    >>> Deaerator("deaerator", drains=2, vent_fraction=0.001)
    """

    symbol = "vessel"
    pressure_inlet = "steam_in"
    inlet = Inlet()
    steam_in = Inlet()
    outlet = Outlet()
    vent = Outlet(optional=True)
    vent_fraction: float = parameter(
        "", "Share of all that enters which is vented", default=0.0, minimum=0, below=1
    )
    duty: float = output("W", "Heat taken up by the feedwater")

    def __init__(self, name: str, drains: int = 0, **parameters: Any) -> None:
        super().__init__(name, **parameters)
        count = parameter(minimum=0, maximum=1000, integer=True).check(
            drains, f"{self.label}: drains"
        )
        self.add_ports(inlets=[f"drain{number}" for number in range(1, count + 1)])

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Port: ...

    @property
    def draws(self) -> Mapping[str, str]:
        return {"heat": "steam_in"}

    @passive
    def run(self, inlet: Stream, steam_in: Stream, **drains: Stream) -> Outcome:
        return _saturate(inlet, steam_in, list(drains.values()), self.vent_fraction)


def _margin(now: Operating, UA: float) -> float:
    hot_in, hot_out, cold_in, cold_out = now.hot_in, now.hot_out, now.cold_in, now.cold_out
    duty = cold_in.m * (cold_out.h - cold_in.h)
    shell = hot_in
    if hot_out.m - hot_in.m > 1e-12 * hot_out.m:
        shell = mix([hot_in, now.drain_in], P=hot_in.P)
    return Profile(shell, hot_out, cold_in, cold_out).margin(duty / UA)


def _saturate(
    feed: Stream, steam: Stream, drains: Sequence[Stream], vented: float | None
) -> Outcome:
    mixed = mix([feed, steam, *drains], P=steam.P)
    boiling = mixed.at(x=vented or 0.0)
    outlets: dict[str, Any] = {"outlet": boiling}
    if vented is not None:
        outlets["vent"], outlets["outlet"] = separate(boiling)
    error = next(filter(None, (_backflow(water, steam.P) for water in (feed, *drains))), None)
    if mixed.m and not steam.m and mixed.h > boiling.h + NEGLIGIBLE:
        error = error or (
            f"its water is above the {boiling.T:.2f} K at which it boils here, even with no "
            "steam. Heat the water less, or bleed at a higher pressure."
        )
    return Outcome(
        **outlets,
        duty=feed.m * (outlets["outlet"].h - feed.h),
        residuals={"heat": mixed.m * (mixed.h - boiling.h) / (_LATENT * (feed.m or 1.0))},
        error=error,
    )


def _backflow(stream: Stream | None, P: float) -> str | None:
    if stream is None or stream.m == 0 or stream.P >= P * (1 - 1e-7):
        return None
    return f"water at {stream.P:.6g} Pa cannot enter against steam at {P:.6g} Pa. Pump it higher."


def _fault(shell: Stream, hot_out: Stream, cold_in: Stream, cold_out: Stream) -> str | None:
    if shell.m == 0 and cold_in.m == 0:
        return None
    if cold_out.h < cold_in.h - NEGLIGIBLE:
        return (
            f"its feedwater arrives at {cold_in.T:.2f} K, above the {cold_out.T:.2f} K that its "
            "steam can give. Bleed at a higher pressure."
        )
    if cold_out.phase != "liquid":
        return f"its feedwater would boil at {cold_out.P:.6g} Pa. Pump it higher."
    pinch = Profile(shell, hot_out, cold_in, cold_out).pinch(enough=0.0)
    if pinch.difference < -1e-4:
        return f"the temperatures cross, by {describe(pinch)}. Widen terminal_difference."
    return None
