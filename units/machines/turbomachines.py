"""Machines that trade pressure for power."""

from ...flowsheet import Inlet, Outcome, Outlet, Unit, output, parameter
from ...thermo import Stream
from .paths import isentropic_path, polytropic_path


class _Machine(Unit):
    one_of = (("P_out", "pressure_ratio"), ("efficiency", "polytropic_efficiency"))

    inlet = Inlet()
    outlet = Outlet()
    P_out: float | None = parameter("Pa", "Outlet pressure", default=None, above=0)
    pressure_ratio: float = parameter("", "High pressure over low", default=None, minimum=1)
    efficiency: float | None = parameter(
        "", "Isentropic efficiency", default=None, above=0, maximum=1
    )
    polytropic_efficiency: float = parameter(
        "", "Efficiency of each small step", default=None, above=0, maximum=1
    )
    shaft_power: float = output("W", "Power at the shaft, positive when produced")

    def _outlet(self, inlet: Stream, P: float) -> Stream:
        if inlet.m == 0 or P == inlet.P:
            return inlet.at(P=P)
        if self.efficiency is None:
            return polytropic_path(inlet, P, self.polytropic_efficiency)
        return isentropic_path(inlet, P, self.efficiency)


class _Driven(_Machine):
    motor_efficiency: float = parameter(
        "", "Shaft power over power drawn", default=1.0, above=0, maximum=1
    )

    def run(self, inlet: Stream) -> Outcome:
        outlet = self._outlet(inlet, self.P_out or inlet.P * self.pressure_ratio)
        shaft = inlet.m * (inlet.h - outlet.h)
        power = shaft / self.motor_efficiency
        error = None
        if inlet.m and outlet.P < inlet.P * (1 - 1e-7):
            error = (
                f"it is asked to expand, from {inlet.P:.6g} Pa to P_out = {outlet.P:.6g} Pa. "
                "Raise P_out, or use a Turbine or a Valve."
            )
        wet = inlet.m > 0 and inlet.phase == "two-phase"
        return Outcome(
            outlet=outlet,
            power=power,
            loss=shaft - power,
            shaft_power=shaft,
            P_out=outlet.P,
            pressure_ratio=outlet.P / inlet.P,
            error=error or (self._wrong_phase(inlet) if inlet.m else None),
            warnings=[f"its inlet is wet, with x = {inlet.x:.4f}."] if wet else [],
        )

    def _wrong_phase(self, inlet: Stream) -> str | None:
        raise NotImplementedError


class Pump(_Driven):
    """Raises the pressure of a liquid, or of a supercritical fluid.

    h_out = h_in + (h_s - h_in) / efficiency, where h_s has the inlet's entropy.
    """

    symbol = "pump"

    def _wrong_phase(self, inlet: Stream) -> str | None:
        if inlet.phase in ("liquid", "supercritical"):
            return None
        share = "" if inlet.x is None else f" (x = {inlet.x:.4g})"
        return (
            f"it is fed vapour{share} at {inlet.T:.2f} K and {inlet.P:.6g} Pa. Condense or "
            "subcool the stream first, or use a Compressor."
        )


class Compressor(_Driven):
    """Raises the pressure of a gas.

    h_out = h_in + (h_s - h_in) / efficiency, where h_s has the inlet's entropy. A polytropic
    efficiency applies to each small step instead: dh = v dP / polytropic_efficiency.
    """

    symbol = "compressor"

    def _wrong_phase(self, inlet: Stream) -> str | None:
        # Past the critical pressure nothing condenses, and dense CO2 goes through compressors.
        if inlet.phase != "liquid" or (
            not inlet.medium.phase_boundaries(inlet.P)
            and inlet.medium.phase_boundaries(inlet.P / 10)
        ):
            return None
        return f"it is fed liquid at {inlet.T:.2f} K and {inlet.P:.6g} Pa. Use a Pump."


class Turbine(_Machine):
    """Expands a stream for power.

    h_out = h_in - efficiency (h_in - h_s), where h_s has the inlet's entropy. A polytropic
    efficiency applies to each small step instead: dh = polytropic_efficiency v dP.
    """

    symbol = "turbine"
    generator_efficiency: float = parameter(
        "", "Power delivered over shaft power", default=1.0, above=0, maximum=1
    )

    def run(self, inlet: Stream) -> Outcome:
        outlet = self._outlet(inlet, self.P_out or inlet.P / self.pressure_ratio)
        shaft = inlet.m * (inlet.h - outlet.h)
        power = shaft * self.generator_efficiency
        error = None
        if inlet.m and outlet.P > inlet.P * (1 + 1e-7):
            error = (
                f"it is asked to compress, from {inlet.P:.6g} Pa to P_out = {outlet.P:.6g} Pa. "
                "Lower P_out, or use a Compressor or a Pump."
            )
        return Outcome(
            outlet=outlet,
            power=power,
            loss=shaft - power,
            shaft_power=shaft,
            P_out=outlet.P,
            pressure_ratio=inlet.P / outlet.P,
            error=error,
        )
