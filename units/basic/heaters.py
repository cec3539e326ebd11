"""Heat from outside the plant, and heat given to the outside."""

from collections.abc import Mapping
from typing import Any, ClassVar

from ...flowsheet import Cost, Inlet, Operating, Outcome, Outlet, parameter
from ...flowsheet.frozen import FrozenDict
from ...flowsheet.outcome import passive
from ...thermo import Stream
from . import costs
from .losses import Lossy
from .states import (
    NEGLIGIBLE,
    after_loss,
    boiling,
    heated,
    outlet_figures,
    outlet_state,
    pressure_figures,
)


class _Heating(Lossy):
    one_of = (
        ("T_out", "x_out", "superheat", "subcooling", "duty"),
        ("pressure_loss", "pressure_drop", "P_out"),
    )
    direction: ClassVar[int]

    inlet = Inlet()
    outlet = Outlet()
    T_out: float | None = parameter("K", "Outlet temperature", default=None, above=0)
    x_out: float | None = parameter(
        "", "Outlet vapour fraction", default=None, minimum=0, maximum=1
    )
    superheat: float | None = parameter(
        "delta_K", "Outlet above its dew point", default=None, minimum=0
    )
    subcooling: float | None = parameter(
        "delta_K", "Outlet below its bubble point", default=None, minimum=0
    )
    duty: float | None = parameter("W", "Heat moved, as a magnitude", default=None, minimum=0)
    pressure_loss: float = parameter(
        "", "Share of the inlet pressure lost", default=0.0, minimum=0, below=1
    )
    pressure_drop: float | None = parameter("delta_Pa", "Pressure lost", default=None, minimum=0)
    P_out: float | None = parameter("Pa", "Outlet pressure", default=None, above=0)
    heat_temperature: float | None = parameter(
        "K",
        "Temperature of the heat's source or sink; else the stream's own",
        default=None,
        above=0,
    )

    @passive
    def run(self, inlet: Stream) -> Outcome:
        P = self.P_out or after_loss(inlet, self.pressure_loss, self.pressure_drop)
        if self.duty is None:
            outlet = outlet_state(inlet, P, self.T_out, self.x_out, self.superheat, self.subcooling)
        else:
            outlet = heated(inlet, P, self.direction * self.duty)
        heat = inlet.m * (outlet.h - inlet.h)
        return Outcome(
            outlet=outlet,
            heat=heat,
            heat_temperature=self.heat_temperature,
            duty=abs(heat),
            error=lambda: self._fault(inlet, outlet),
        )

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        figures = outlet_figures(streams["outlet"], "T_out", "x_out", "superheat", "subcooling")
        return figures | pressure_figures(streams["inlet"], streams["outlet"])

    def purchase_cost(self, design: Operating) -> Cost | None:
        """Tubes, against water that is 10 K away."""
        return costs.tubular(abs(design.heat) / 10, costs.film(design.inlet, design.outlet), 4000)

    def _fault(self, inlet: Stream, outlet: Stream) -> str | None:
        if inlet.m == 0:
            return f"nothing flows to carry its duty of {self.duty:.6g} W." if self.duty else None
        if outlet.P > inlet.P * (1 + 1e-7):
            return (
                f"P_out = {outlet.P:.6g} Pa is above its inlet's {inlet.P:.6g} Pa. Lower it, or "
                "raise the pressure with a Pump or a Compressor."
            )
        if self.direction * (outlet.h - inlet.h) < -NEGLIGIBLE:
            verb, other = ("cool", "Cooler") if self.direction > 0 else ("heat", "Heater")
            return (
                f"it is asked to {verb} its stream, from {inlet.T:.2f} K and {inlet.h / 1e3:.1f} "
                f"kJ/kg to {outlet.T:.2f} K and {outlet.h / 1e3:.1f} kJ/kg. Change its outlet "
                f"or use a {other}."
            )
        if self.heat_temperature and self.direction * (outlet.T - self.heat_temperature) > 1e-6:
            return (
                f"heat cannot flow between {self.heat_temperature:.2f} K and an outlet at "
                f"{outlet.T:.2f} K in that direction. Change heat_temperature or the outlet."
            )
        return boiling(outlet)


class Heater(_Heating):
    """Adds heat from outside the plant: a boiler, a reheater or a solar receiver.

    heat = m (h_out - h_in), which counts towards the plant's heat input.

    >>> Heater("boiler", T_out="480 degC")
    """

    symbol = "heater"
    direction = 1
    _signs = FrozenDict(heat=1)

    def purchase_cost(self, design: Operating) -> Cost | None:
        is_fired = design.outlet.T > 400
        return costs.FURNACE(design.heat / 1e6) if is_fired else super().purchase_cost(design)


class Cooler(_Heating):
    """Gives heat to the outside: a condenser, an intercooler or a cooling tower.

    heat = m (h_out - h_in), which is negative.

    >>> Cooler("condenser", x_out=0)
    """

    symbol = "cooler"
    direction = -1
    _signs = FrozenDict(heat=-1)
