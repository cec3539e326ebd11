"""Cooling by a spray."""

from collections.abc import Mapping
from typing import Any

from ...flowsheet import Inlet, Outcome, Outlet, Unit, output, parameter
from ...flowsheet.outcome import passive
from ...thermo import Stream, mix
from ..basic.states import outlet_state


class Attemperator(Unit):
    """A desuperheater: sprays as much water into steam, or into a gas, as cools it to `T_out`.

    The spray is found from m_in h_in + m_spray h_spray = (m_in + m_spray) h_out. It is zero, with a
    warning, where the inlet is that cool already.

    >>> Attemperator("spray", T_out="540 degC")
    """

    symbol = "spray"
    pressure_inlet = "inlet"
    one_of = (("T_out", "superheat"),)

    inlet = Inlet()
    spray = Inlet()
    outlet = Outlet()
    T_out: float | None = parameter("K", "Outlet temperature", default=None, above=0)
    superheat: float | None = parameter(
        "delta_K", "Outlet above its dew point", default=None, minimum=0
    )
    spray_share: float = output("", "Spray over the outlet's flow")

    @property
    def draws(self) -> Mapping[str, str]:
        return {"heat": "spray"}

    @passive
    def run(self, inlet: Stream, spray: Stream) -> Outcome:
        outlet = mix([inlet, spray], P=inlet.P)
        wanted = outlet_state(outlet, outlet.P, self.T_out, superheat=self.superheat)
        # Both are about a share of the flow. Either the outlet is right, or the spray is shut.
        too_hot, flow = outlet.m * (outlet.h - wanted.h) / 2e6, inlet.m or 1.0
        is_shut = too_hot < -spray.m - 1e-7 * flow
        short = f"it sprays nothing, as its inlet is at {inlet.T:.2f} K, below {wanted.T:.2f} K."
        return Outcome(
            outlet=outlet,
            spray_share=spray.m / outlet.m if outlet.m else 0.0,
            residuals={"heat": max(too_hot, -spray.m) / flow},
            error=lambda: _fault(inlet, spray, wanted),
            warnings=[short] if is_shut else [],
        )

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        outlet = streams["outlet"]
        return {"T_out": lambda: outlet.T, "superheat": lambda: outlet.superheat}


def _fault(inlet: Stream, spray: Stream, wanted: Stream) -> str | None:
    if not spray.m:
        return None
    if spray.P < inlet.P * (1 - 1e-7):
        return f"a spray at {spray.P:.6g} Pa cannot enter against {inlet.P:.6g} Pa. Pump it higher."
    if spray.T >= wanted.T and spray.phase != "liquid":
        return f"a spray at {spray.T:.2f} K cannot cool to {wanted.T:.2f} K. Use a colder one."
    if inlet.phase != "liquid" and (wanted.phase == "liquid" or (wanted.x or 1.0) < 1):
        return (
            f"at {wanted.T:.2f} K and {wanted.P:.6g} Pa its outlet would be wet. Raise T_out, or "
            "give superheat."
        )
    return None
