"""Emptying a regenerative heater of one gas before it takes the other."""

from ...flowsheet import Inlet, Outcome, Outlet, Unit, UnitError, output, parameter
from ...thermo import Stream
from ..mhd.gases import gas_constant, need_gas
from .transients import mean_suction_pressure, pump_speed


class Switching(Unit):
    """A heater that changes gas at intervals. The defaults are Yoshikawa's, from section 10.3."""

    sets_pressure = False
    symbol = "vessel"

    volume: float = parameter(
        "m³", "Gas space of the heaters that switch together", default=186.0, above=0
    )
    temperature: float = parameter(
        "K", "Mean temperature of the gas in them", default=1950.0, minimum=273
    )
    P_full: float | None = parameter(
        "Pa", "Their working pressure; else the inlet's", default=None, above=0
    )
    interval: float = parameter("s", "Time from one switch to the next", default=150.0, above=0)

    def _flow_to_fill(self, gas: Stream, P: float) -> float:
        """The mean flow, in kg/s, of one filling to P in each interval."""
        return P * self.volume / (gas_constant(gas) * self.temperature * self.interval)


class Evacuation(Switching):
    """Takes from a stream the gas that stays behind in a heater at each switch.

    The heater blows down to `P_start`, is pumped to `P_end`, and keeps a residue. Each leaves by
    its port as a mean flow, m = ΔP V / (R T interval), with the inlet's enthalpy: place the unit
    at the heater's cold end. `pumped` is at the steady pressure that costs a VacuumPump the same
    isothermal work. pump_speed = (273 K / T) (V / duration) ln(P_start / P_end).
    Range: no leaks, and no gas adsorbed on the packing. Source: Yoshikawa, equations 10-1 to 10-3.
    """

    inlet = Inlet()
    outlet = Outlet()
    blowdown = Outlet()
    pumped = Outlet()
    residue = Outlet()
    P_start: float = parameter("Pa", "Pressure at which the pump takes over", default=1e5, above=0)
    P_end: float = parameter("Pa", "Vacuum reached", default=600.0, above=0)
    duration: float = parameter("s", "Of the pumping", default=100.0, above=0)
    inventory: float = output("kg", "Gas in the heater before it is emptied")
    pump_speed: float = output("m³/s", "Suction volume of the pump, at 273 K")

    def run(self, inlet: Stream) -> Outcome:
        need_gas(inlet)
        P_full = self.P_full or inlet.P
        if not self.P_end < self.P_start <= min(P_full, inlet.P):
            raise UnitError(
                f"the pressure must fall from the heater's {min(P_full, inlet.P):.6g} Pa through "
                f"P_start = {self.P_start:.6g} Pa to P_end = {self.P_end:.6g} Pa. Change one."
            )
        wanted = self._flow_to_fill(inlet, P_full)
        per_pascal = min(wanted, inlet.m) / P_full
        suction = mean_suction_pressure(self.P_start, self.P_end)
        return Outcome(
            outlet=inlet.at(m=max(inlet.m - wanted, 0.0)),
            blowdown=inlet.at(m=per_pascal * (P_full - self.P_start), P=self.P_start),
            pumped=inlet.at(m=per_pascal * (self.P_start - self.P_end), P=suction),
            residue=inlet.at(m=per_pascal * self.P_end, P=self.P_end),
            inventory=wanted * self.interval,
            pump_speed=pump_speed(
                self.volume, self.temperature, self.duration, self.P_start, self.P_end
            ),
            error=self._fault(inlet, wanted),
        )

    def _fault(self, inlet: Stream, wanted: float) -> str | None:
        if self.duration > self.interval:
            return (
                f"duration = {self.duration:g} s outlasts interval = {self.interval:g} s. "
                "Shorten it."
            )
        if 0 < inlet.m < wanted:
            return (
                f"the heaters take {wanted:.4g} kg/s, but only {inlet.m:.4g} kg/s flow. Lower the "
                "volume or lengthen the interval."
            )
        return None
