"""Machines that trade pressure for power."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...flowsheet import (
    Cost,
    Design,
    Inlet,
    Law,
    Operating,
    Outcome,
    Outlet,
    Scaling,
    Unit,
    UnitError,
    output,
    parameter,
)
from ...flowsheet.frozen import FrozenDict
from ...flowsheet.parameters import control
from ...thermo import Gas, PerfectGas, StateError, Stream
from ..basic import costs
from ..basic.curves import Rows, read_rows
from . import laws
from .paths import (
    isentropic_efficiency,
    isentropic_path,
    polytropic_efficiency,
    polytropic_path,
    wet_path,
)

_TABLES = {
    "efficiency_curve": ("flow", "efficiency"),
    "head_curve": ("flow", "head"),
    "map": ("speed", "flow", "pressure ratio", "efficiency"),
}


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
    efficiency_curve: Rows | None = parameter(
        None, "Off design: rows of flow over the design's, and efficiency", default=None
    )
    shaft_power: float = output("W", "Power at the shaft, positive when produced")

    def _checked(self, key: str, value: Any) -> Any:
        if key in _TABLES and key in self.declared and value is not None:
            is_named = key == "head_curve" and isinstance(value, str) and value == "typical"
            return value if is_named else read_rows(value, _TABLES[key], f"{self.label}: {key}")
        return super()._checked(key, value)

    def as_built(self, design: Design) -> dict[str, Any]:
        return {"P_out": design.outlet.P} if self.P_out is None else {}

    def _outlet(self, inlet: Stream, P: float) -> Stream:
        if self.efficiency is None:
            return polytropic_path(inlet, P, self.polytropic_efficiency)
        return isentropic_path(inlet, P, self.efficiency)

    def _outcome(self, inlet: Stream, P: float, conversion: float, error: str | None) -> Outcome:
        """Take the stream to P. `conversion` is the power at the boundary over the shaft's."""
        error = error if inlet.m else None
        try:
            outlet = inlet.at(P=P) if inlet.m == 0 or P == inlet.P else self._outlet(inlet, P)
        except StateError as consequence:
            raise UnitError(error or str(consequence)) from None
        shaft = inlet.m * (inlet.h - outlet.h)
        return Outcome(
            outlet=outlet,
            power=shaft * conversion,
            loss=shaft * (1 - conversion),
            shaft_power=shaft,
            P_out=P,
            pressure_ratio=max(P / inlet.P, inlet.P / P),
            error=error,
            warnings=lambda: _wetness(inlet, outlet),
        )

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        ends = streams["inlet"], streams["outlet"]
        return {
            "efficiency": lambda: isentropic_efficiency(*ends),
            "polytropic_efficiency": lambda: polytropic_efficiency(*ends),
        }


def _wetness(inlet: Stream, outlet: Stream) -> list[str]:
    if inlet.m and outlet.P > inlet.P and inlet.phase == "two-phase":
        return [f"its inlet is wet, with x = {inlet.x:.4f}."]
    if inlet.m and outlet.P > inlet.P and outlet.phase == "two-phase":
        return [
            f"its outlet is wet, with x = {outlet.x:.4f}, as {inlet.medium.name} condenses when it "
            "is compressed from there. Superheat it further first."
        ]
    if inlet.m and outlet.x and outlet.P < inlet.P and inlet.phase == "liquid":
        return [
            f"it is fed liquid at {inlet.T:.2f} K ({inlet.T - 273.15:.2f} °C), which flashes to "
            f"x = {outlet.x:.3f}. If it should be fed vapour, note that plain numbers are kelvin."
        ]
    return []


class _Driven(_Machine):
    _signs = FrozenDict(power=-1, shaft_power=-1)
    motor_efficiency: float = parameter(
        "", "Shaft power over power drawn", default=1.0, above=0, maximum=1
    )
    speed: float = control("speed over the design's", 1.0, above=0)

    def _raise(self, inlet: Stream, error: str | None) -> Outcome:
        P = self.P_out or inlet.P * self.pressure_ratio
        if P < inlet.P * (1 - 1e-7):
            error = (
                f"it is asked to expand, from {inlet.P:.6g} Pa to P_out = {P:.6g} Pa. "
                "Raise P_out, or use a Turbine or a Valve."
            )
        return self._outcome(inlet, P, 1 / self.motor_efficiency, error)


class Pump(_Driven):
    """Raises the pressure of a liquid, or of a supercritical fluid.

    h_out = h_in + (h_s - h_in) / efficiency, where h_s has the inlet's entropy.
    power = -m (h_out - h_in) / motor_efficiency.

    >>> Pump("pump", P_out="80 bar", efficiency=0.8)
    """

    symbol = "pump"
    head_curve: Rows | str | None = parameter(
        None,
        "Off design: 'typical', or rows of volume flow over the design's, and head",
        default=None,
    )

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        found = [
            laws.efficiency_law(self, design, by_volume=True) or laws.constant_efficiency(self)
        ]
        if self.head_curve and design.inlet.m and design.outlet.P > design.inlet.P:
            return [laws.pump_law(design, self.head_curve), *found]
        if self.speed != 1:
            raise UnitError("its speed acts through a curve. Give it head_curve='typical'.")
        return found

    def purchase_cost(self, design: Operating) -> Cost | None:
        return costs.PUMP(1e3 * design.inlet.m * design.inlet.v)

    def run(self, inlet: Stream) -> Outcome:
        error = None
        if inlet.phase not in ("liquid", "supercritical"):
            share = "" if inlet.x is None else f" (x = {inlet.x:.4g})"
            if inlet.x is None and len(inlet.medium.phase_boundaries(inlet.P)) == 2:
                share = f" (it condenses at {inlet.at(x=1.0).T:.2f} K)"
            error = (
                f"it is fed vapour{share} at {inlet.T:.2f} K and {inlet.P:.6g} Pa. Condense or "
                "subcool the stream first, or use a Compressor."
            )
        return self._raise(inlet, error)


class Compressor(_Driven):
    """Raises the pressure of a gas, or of any fluid above its critical pressure.

    h_out = h_in + (h_s - h_in) / efficiency, where h_s has the inlet's entropy. A polytropic
    efficiency applies to each small step instead: dh = v dP / polytropic_efficiency.
    power = -m (h_out - h_in) / motor_efficiency.

    >>> Compressor("compressor", pressure_ratio=12, efficiency=0.85)
    """

    symbol = "compressor"
    guide_vanes: float = control(
        "degrees closed, each 1 % of the flow", 0.0, minimum=-15, maximum=80
    )
    map: Rows | None = parameter(
        None, "Off design: rows of speed, flow, pressure ratio and efficiency", default=None
    )

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        return list(laws.compressor_laws(self, design)) if design.inlet.m else []

    def purchase_cost(self, design: Operating) -> Cost | None:
        if design.pressure_ratio < 1.2 and design.inlet.P < 2e5:
            return costs.FAN(design.inlet.m * design.inlet.v)
        if costs.is_dense_co2(design.inlet):
            return costs.CO2_COMPRESSOR(-design.shaft_power / 1e6)
        return costs.COMPRESSOR(-design.shaft_power / 1e3)

    def run(self, inlet: Stream) -> Outcome:
        error, boils_at = None, inlet.medium.phase_boundaries
        if inlet.phase == "liquid" and (boils_at(inlet.P) or not boils_at(inlet.P / 10)):
            error = f"it is fed liquid at {inlet.T:.2f} K and {inlet.P:.6g} Pa. Use a Pump."
        return self._raise(inlet, error)


class Turbine(_Machine):
    """Expands a stream for power.

    h_out = h_in - efficiency (h_in - h_s), where h_s has the inlet's entropy. A polytropic
    efficiency applies to each small step instead: dh = polytropic_efficiency v dP.
    power = generator_efficiency m (h_in - h_out).

    With a `baumann_factor`, the efficiency is that of dry stages. Wet ones lose that share of it
    for each share of their mean moisture, by Baumann's rule. A factor of 1 is usual.

    >>> Turbine("turbine", P_out="8 kPa", efficiency=0.85)
    """

    symbol = "turbine"
    _signs = FrozenDict(power=1, shaft_power=1)
    generator_efficiency: float = parameter(
        "", "Power delivered over shaft power", default=1.0, above=0, maximum=1
    )
    baumann_factor: float = parameter(
        "", "Efficiency lost to moisture, for each share of it", default=0.0, minimum=0, maximum=2
    )
    opening: float = control("the first nozzles' area over the design's", 1.0, above=0)

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        efficiency = laws.efficiency_law(self, design, by_volume=False)
        # A gas turbine's volume flow, and so its efficiency, hardly changes with its load.
        if (
            design.typical
            and design.inlet.m
            and not isinstance(design.inlet.medium, Gas | PerfectGas)
        ):
            efficiency = efficiency or laws.patnode_efficiency(self, design)
        return [*laws.cone_law(design, "opening"), efficiency or laws.constant_efficiency(self)]

    def purchase_cost(self, design: Operating) -> Cost | None:
        if costs.is_dense_co2(design.inlet):
            return costs.CO2_TURBINE(design.shaft_power / 1e6)
        is_steam = set(design.inlet.mass_fractions) == {"H2O"}
        return (costs.STEAM_TURBINE if is_steam else costs.EXPANDER)(design.shaft_power / 1e3)

    def _outlet(self, inlet: Stream, P: float) -> Stream:
        dry = super()._outlet
        if self.baumann_factor and P < inlet.P:
            return wet_path(inlet, P, dry, self.baumann_factor)
        return dry(inlet, P)

    def run(self, inlet: Stream) -> Outcome:
        P, error = self.P_out or inlet.P / self.pressure_ratio, None
        if P > inlet.P * (1 + 1e-7):
            error = (
                f"it is asked to compress, from {inlet.P:.6g} Pa to P_out = {P:.6g} Pa. "
                "Lower P_out, or use a Compressor or a Pump."
            )
        return self._outcome(inlet, P, self.generator_efficiency, error)
