"""The general counterflow exchanger, and a condenser against a coolant."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ...flowsheet import Design, Law, Operating, Outcome, Scaling, output, parameter
from ...flowsheet.outcome import passive
from ...thermo import Stream
from ..basic.states import (
    NEGLIGIBLE,
    after_loss,
    boiling,
    loss_figures,
    outlet_figures,
    outlet_state,
)
from .arrangements import ARRANGEMENTS
from .counterflow import Counterflow
from .holding import held_outlet, holding_options
from .laws import Surface, is_rated

_LOSSES: Sequence[Sequence[str]] = (
    ("hot_pressure_loss", "hot_pressure_drop"),
    ("cold_pressure_loss", "cold_pressure_drop"),
)


class _WithLosses(Surface):
    _losses = tuple((f"{s}_pressure_loss", f"{s}_in", f"{s}_out") for s in ("hot", "cold"))
    hot_pressure_loss: float = parameter(
        "", "Share of the hot inlet's pressure lost", default=0.0, minimum=0, below=1
    )
    cold_pressure_loss: float = parameter(
        "", "Share of the cold inlet's pressure lost", default=0.0, minimum=0, below=1
    )

    hot_pressure_drop: float | None = parameter(
        "delta_Pa", "Pressure that the hot side loses", default=None, minimum=0
    )
    cold_pressure_drop: float | None = parameter(
        "delta_Pa", "Pressure that the cold side loses", default=None, minimum=0
    )
    one_of = _LOSSES

    def _P_out(self, side: str, inlet: Stream) -> float:
        if side == "hot":
            return after_loss(inlet, self.hot_pressure_loss, self.hot_pressure_drop)
        return after_loss(inlet, self.cold_pressure_loss, self.cold_pressure_drop)

    def _pair(self, hot_in: Stream, cold_in: Stream, *arrangement: Any) -> Counterflow:
        pressures = self._P_out("hot", hot_in), self._P_out("cold", cold_in)
        return Counterflow(hot_in, cold_in, *pressures, *arrangement)

    def _margin(self, now: Operating, UA: float) -> float:
        arrangement = [
            getattr(now, k) for k in ("arrangement", "shell_passes") if k in self.declared
        ]
        pair = Counterflow(now.hot_in, now.cold_in, now.hot_out.P, now.cold_out.P, *arrangement)
        factor = max(pair.factor(now.hot_out, now.cold_out), 0.05)
        return pair.curves(now.hot_out, now.cold_out).margin(now.duty / (UA * factor))

    def _alternatives(self, streams: Mapping[str, Stream]) -> dict[str, Any]:
        hot = loss_figures(streams["hot_in"], streams["hot_out"], "hot_")
        return hot | loss_figures(streams["cold_in"], streams["cold_out"], "cold_")


class HeatExchanger(_WithLosses):
    """Passes heat from the `hot` side to the `cold` side.

    duty = m_hot (h_hot_in - h_hot_out) = m_cold (h_cold_out - h_cold_in). The pinch, UA and
    effectiveness come from the real temperature profile, with its phase changes and its varying
    heat capacity, and pressure falling in proportion to the duty. UA is None where the
    temperatures touch.

    Counterflow and parallel flow follow that profile exactly. In cross flow and in a shell, UA is
    counterflow's over the correction factor F for the four end temperatures, and the pinch is
    counterflow's. In plain "crossflow" neither side is mixed. Each shell has an even number of
    tube passes.

    >>> HeatExchanger("recuperator", effectiveness=0.8, hot_pressure_loss=0.02)
    """

    duty: float | None = parameter("W", "Heat passed", default=None, minimum=0)
    effectiveness: float | None = parameter(
        "",
        "Duty over the duty at which the temperatures would touch",
        default=None,
        minimum=0,
        maximum=1,
    )
    pinch: float | None = parameter(
        "delta_K", "Least temperature difference along the profile", default=None, minimum=0
    )
    hot_end_approach: float | None = parameter(
        "delta_K", "Hot inlet less cold outlet", default=None, minimum=0
    )
    cold_end_approach: float | None = parameter(
        "delta_K", "Hot outlet less cold inlet", default=None, minimum=0
    )
    UA: float = parameter(
        "W/K", "Integral of the duty over the temperature difference", default=None, minimum=0
    )
    T_hot_out: float | None = parameter("K", "Hot outlet temperature", default=None, above=0)
    T_cold_out: float | None = parameter("K", "Cold outlet temperature", default=None, above=0)
    x_hot_out: float | None = parameter(
        "", "Hot outlet vapour fraction", default=None, minimum=0, maximum=1
    )
    x_cold_out: float | None = parameter(
        "", "Cold outlet vapour fraction", default=None, minimum=0, maximum=1
    )
    hot_superheat: float | None = parameter(
        "delta_K", "Hot outlet above its dew point", default=None, minimum=0
    )
    cold_superheat: float | None = parameter(
        "delta_K", "Cold outlet above its dew point", default=None, minimum=0
    )
    hot_subcooling: float | None = parameter(
        "delta_K", "Hot outlet below its bubble point", default=None, minimum=0
    )
    cold_subcooling: float | None = parameter(
        "delta_K", "Cold outlet below its bubble point", default=None, minimum=0
    )
    arrangement: str = parameter(
        None, "How the streams meet", default="counterflow", choices=ARRANGEMENTS
    )
    shell_passes: int = parameter(
        "", "Shells in series, if shell-and-tube", default=1, minimum=1, integer=True
    )

    one_of = (
        (
            *("effectiveness", "pinch", "hot_end_approach", "cold_end_approach", "UA", "duty"),
            *("T_hot_out", "x_hot_out", "hot_superheat", "hot_subcooling"),
            *("T_cold_out", "x_cold_out", "cold_superheat", "cold_subcooling"),
        ),
        *_LOSSES,
    )

    @passive
    def run(self, hot_in: Stream, cold_in: Stream) -> Outcome:
        pair = self._pair(hot_in, cold_in, self.arrangement, self.shell_passes)
        if self._wanted("hot"):
            hot_out = self.run_side("hot", hot_in)
            duty = hot_in.m * (hot_in.h - hot_out.h)
            cold_out = pair.cold_out(duty)
        elif self._wanted("cold"):
            cold_out = self.run_side("cold", cold_in)
            duty = cold_in.m * (cold_out.h - cold_in.h)
            hot_out = pair.hot_out(duty)
        else:
            duty = self._duty(pair)
            hot_out, cold_out = pair.hot_out(duty), pair.cold_out(duty)
        report = pair.report(hot_out, cold_out)
        if self.UA is not None:  # the profile of a huge one touches, and no longer tells its size
            report["UA"] = self.UA
        return Outcome(
            **report,
            hot_end_approach=hot_in.T - cold_out.T,
            cold_end_approach=hot_out.T - cold_in.T,
            error=lambda: self._fault(pair, duty) or boiling(cold_out),
            warnings=lambda: self._idle(pair),
        )

    def _alternatives(self, streams: Mapping[str, Stream]) -> dict[str, Any]:
        hot = "T_hot_out", "x_hot_out", "hot_superheat", "hot_subcooling"
        cold = "T_cold_out", "x_cold_out", "cold_superheat", "cold_subcooling"
        figures = super()._alternatives(streams) | outlet_figures(streams["hot_out"], *hot)
        return figures | outlet_figures(streams["cold_out"], *cold)

    _outlet: tuple[str, float, bool] | None = None  # what it holds once built, and whether it must

    def as_built(self, design: Design) -> dict[str, Any]:
        if not is_rated(design):
            return super().as_built(design)
        return super().as_built(design) | {"UA": design.UA, "_outlet": held_outlet(self, design)}

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        found = list(super().laws(design))
        if not is_rated(design):
            return found
        given = next(key for key in self.one_of[0] if getattr(self, key) is not None)
        held = self._outlet if given == "UA" else (given, getattr(self, given), True)
        if held:
            options = holding_options(design, *held)
            found.append(self._held_law(design, self._margin, self.UA or design.UA, **options))
        return [*found, replace(self._size_law(design), warning=partial(_steaming, design))]

    def _duty(self, pair: Counterflow) -> float:
        if self.duty is not None or not pair.flows:
            return self.duty or 0.0
        if self.effectiveness is not None:
            return self.effectiveness * pair.duty_at_pinch(0.0, self.name)
        if self.pinch is not None and self.arrangement == "parallel":
            return pair.duty_at_outlets(self.pinch)
        if self.pinch is not None:
            return pair.duty_at_pinch(self.pinch, self.name)
        if self.hot_end_approach is not None:
            return pair.duty_at_hot_end(self.hot_end_approach)
        if self.cold_end_approach is not None:
            return pair.duty_at_cold_end(self.cold_end_approach)
        return pair.duty_at_UA(self.UA, self.name)

    def _wanted(self, side: str) -> tuple[float | None, ...]:
        """T, x, superheat and subcooling of a side's outlet, or nothing if none is given."""
        if side == "hot":
            state = self.T_hot_out, self.x_hot_out, self.hot_superheat, self.hot_subcooling
        else:
            state = self.T_cold_out, self.x_cold_out, self.cold_superheat, self.cold_subcooling
        return () if state == (None, None, None, None) else state

    @property
    def independent_sides(self) -> list[str]:
        return [side for side in self.sides if self._wanted(side)]

    def run_side(self, side: str, inlet: Stream) -> Stream:
        P, wanted = self._P_out(side, inlet), self._wanted(side)
        return outlet_state(inlet, P, *wanted) if wanted else inlet.at(P=P)

    def _fault(self, pair: Counterflow, duty: float) -> str | None:
        key = next(key for key in self.one_of[0] if getattr(self, key) is not None)
        given = f"{key} = {getattr(self, key):.6g}"
        if (
            self.pinch is not None
            and pair.flows
            and self.pinch - 1e-6 > pair.hot_in.T - pair.cold_in.T
        ):
            duty = -1e300
        if self.shell_passes > 1 and self.arrangement != "shell-and-tube":
            return f"shell_passes = {self.shell_passes} needs arrangement='shell-and-tube'."
        return exchange_fault(pair, duty, given) or self._out_of_reach(pair, duty, given)

    def _idle(self, pair: Counterflow) -> list[str]:
        """A spec that two temperatures be equal is also met where a recuperator does nothing."""
        if not (self.UA and pair.flows and abs(pair.hot_in.T - pair.cold_in.T) < 0.01):
            return []
        return [
            f"it passes next to no heat, as both its inlets are at {pair.hot_in.T:.2f} K. If a "
            "spec led there, it may have another solution: give that spec bounds."
        ]

    def _out_of_reach(self, pair: Counterflow, duty: float, given: str) -> str | None:
        if self.arrangement == "counterflow" or self.UA is not None or not (duty and pair.flows):
            return None
        hot, cold = pair.hot_out(duty), pair.cold_out(duty)
        if pair.factor(hot, cold) > 0 and pair.curves(hot, cold).pinch().difference > -1e-4:
            return None
        more = "add shell_passes, " * (self.arrangement == "shell-and-tube")
        return (
            f"{given} needs outlets of {hot.T:.2f} K (hot) and {cold.T:.2f} K (cold), which no "
            f"{self.arrangement} exchanger of any size gives. Ask for less heat, {more}or use "
            "counterflow."
        )


class Condenser(_WithLosses):
    """Condenses the vapour on its `hot` side against a coolant on its `cold` side.

    duty = m_hot (h_hot_in - h_hot_out), where the condensate is saturated but for `subcooling`.
    To find the coolant's flow or the condensing pressure, hold `terminal_difference` or `pinch`
    with a spec.

    >>> Condenser("condenser", subcooling="2 K")
    """

    subcooling: float = parameter(
        "delta_K", "Condensate below its bubble point", default=0.0, minimum=0
    )
    terminal_difference: float = output(
        "delta_K", "Condensing temperature less the coolant's outlet"
    )
    independent_sides = ("hot",)

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        if not is_rated(design):
            return super().laws(design)
        options = holding_options(design, "hot_subcooling", self.subcooling, True)
        del options["sets"]  # its outlet is always given
        return [*super().laws(design), self._held_law(design, self._margin, design.UA, **options)]

    @passive
    def run(self, hot_in: Stream, cold_in: Stream) -> Outcome:
        pair, hot_out = self._pair(hot_in, cold_in), self.run_side("hot", hot_in)
        duty = hot_in.m * (hot_in.h - hot_out.h)
        cold_out = pair.cold_out(duty)
        return Outcome(
            **pair.report(hot_out, cold_out),
            terminal_difference=lambda: hot_in.at(x=1.0).T - cold_out.T,
            error=lambda: exchange_fault(pair, duty, f"subcooling = {self.subcooling:g}"),
        )

    def run_side(self, side: str, inlet: Stream) -> Stream:
        P = self._P_out(side, inlet)
        return (
            outlet_state(inlet, P, subcooling=self.subcooling) if side == "hot" else inlet.at(P=P)
        )


def _steaming(design: Design, now: Operating) -> str | None:
    if design.cold_out.phase == "liquid" and now.cold_out.m and (now.cold_out.x or 0.0) > 1e-6:
        return f"it steams: its cold side leaves with x = {now.cold_out.x:.3g}, and was liquid."
    return None


def exchange_fault(pair: Counterflow, duty: float, given: str) -> str | None:
    """Why a duty cannot be passed, crossings aside: the audit finds those."""
    hot, cold = pair.hot_in, pair.cold_in
    if abs(duty) <= NEGLIGIBLE * min(hot.m, cold.m):
        return None
    if not pair.flows:
        side = "cold" if hot.m else "hot"
        return f"{given} needs a duty of {duty:.6g} W, but nothing flows on its {side} side."
    if duty > 0:
        return None
    remedy = "Swap its sides if they are mixed up" if hot.T < cold.T else "Change that value"
    return (
        f"{given} would send heat from its cold side to its hot side, with the hot inlet at "
        f"{hot.T:.2f} K and the cold inlet at {cold.T:.2f} K. {remedy}, or check what sets those."
    )
