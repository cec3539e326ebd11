"""Throttling."""

from collections.abc import Mapping
from typing import Any

from ...flowsheet import Design, Inlet, Outcome, Outlet, parameter
from ...flowsheet.outcome import passive
from ...thermo import Stream
from .losses import Lossy
from .states import after_loss, boiling, pressure_figures


class Valve(Lossy):
    """Lowers the pressure at constant enthalpy: h_out = h_in.

    Off design, one that loses up to a tenth of the pressure, and does not flash, is a fixed
    resistance. Any other is a control valve, which delivers the pressure that is needed.

    >>> Valve("valve", P_out="2 bar")
    """

    symbol = "valve"
    one_of = (("pressure_loss", "pressure_drop", "P_out"),)

    inlet = Inlet()
    outlet = Outlet()
    P_out: float | None = parameter("Pa", "Outlet pressure", default=None, above=0)
    pressure_loss: float = parameter(
        "", "Share of the inlet pressure lost", default=None, minimum=0, below=1
    )
    pressure_drop: float | None = parameter("delta_Pa", "Pressure lost", default=None, minimum=0)

    @passive
    def run(self, inlet: Stream) -> Outcome:
        outlet = inlet.at(P=self.P_out or after_loss(inlet, self.pressure_loss, self.pressure_drop))
        if inlet.m and outlet.P > inlet.P * (1 + 1e-7):
            error = (
                f"P_out = {outlet.P:.6g} Pa is above its inlet's {inlet.P:.6g} Pa, and a valve "
                "only lowers pressure. Lower it, or use a Pump or a Compressor."
            )
            if self._is_built:
                error = (
                    f"it is wide open, and still passes too little: {outlet.P:.7g} Pa are needed "
                    f"after it, and there are {inlet.P:.7g} Pa before it. Lower the flow, or raise "
                    "the pressure before it."
                )
            return Outcome(outlet=outlet, error=error)
        return Outcome(outlet=outlet, error=lambda: boiling(outlet))

    def as_built(self, design: Design) -> dict[str, Any]:
        inlet, outlet = design.inlet, design.outlet
        flashes = inlet.phase != "gas" and (outlet.x or 0.0) > (inlet.x or 0.0) + 1e-6
        is_control = flashes or outlet.P < 0.9 * inlet.P * (1 - 1e-9)
        return {"P_out": outlet.P} if is_control else super().as_built(design)

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        return pressure_figures(streams["inlet"], streams["outlet"])
