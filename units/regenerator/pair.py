"""Regenerators in continuous operation."""

from functools import partial
from typing import Any

import numpy as np

from ...flowsheet import Chart, Inlet, Outcome, Outlet, Side, output, parameter
from ...flowsheet.process import one_thread
from ...thermo import Gas, Stream, kinetics
from . import analysis, charts, checks, transient, walled
from .base import BedUnit
from .bed import Bed, Blow
from .correlations import Array
from .streams import after, enthalpy, gas_of, react


class RegeneratorPair(BedUnit):
    """Ceramic beds that the `hot` gas heats from the top and the `cold` gas cools from below.

    The outlets are the time means of the periodic state of

        -G dh/dz = A h_film (T_gas - T_solid) = (1 - e) ρ c dT_solid/dt

    with the gases' properties at their local temperature. Pebbles have the film coefficient of
    Handley and Heggs (Re from 100 to 4000) and one of five friction factors (Re up to 5000); cored
    brick has those of Dittus and Boelter (Re above 10,000) and of Churchill. A flow that would lift
    the packing is refused. With a `wall` the bed is two-dimensional, and a run takes a few tenths
    of a second. With `chemistry`, NO forms or decays at a finite rate along the hot gas's profile.

    Source: Yoshikawa (1986), chapters 4 to 6 and 8. The defaults are his table 10-2.

    >>> RegeneratorPair("beds", bed_height="3 m", bed_diameter="8.6 m", period="300 s")
    """

    hot_in, hot_out, cold_in, cold_out = Inlet(), Outlet(), Inlet(), Outlet()
    hot, cold = Side(hot_in, hot_out), Side(cold_in, cold_out)

    beds: int = parameter(
        "", "Beds on each gas at a time", default=2, minimum=1, maximum=100, integer=True
    )
    period: float = parameter("s", "Length of each blow", default=300.0, minimum=0.01, maximum=1e6)
    staggered: bool = parameter("", "Whether the beds on one gas switch in turn", default=True)
    chemistry: str = parameter(
        "",
        "Nitrogen chemistry of the hot gas",
        default="frozen",
        choices=("frozen", *kinetics.MECHANISMS),
    )

    duty: float = output("W", "Heat gained by the cold gas")
    effectiveness: float = output("", "Duty over the most that the inlets allow")
    swing: float = output("delta_K", "Change in one bed's cold outlet during a blow")
    mixed_swing: float = output("delta_K", "The same, once the beds' outlets are mixed")
    hot_swing: float = output("delta_K", "Change in one bed's hot outlet during a blow")
    hot_pressure_loss: float = output("", "Share of the hot inlet's pressure lost")
    cold_pressure_loss: float = output("", "Share of the cold inlet's pressure lost")
    hot_flux: float = output("kg/(m^2 s)", "Hot flow over the beds' cross-section")
    cold_flux: float = output("kg/(m^2 s)", "Cold flow over the beds' cross-section")
    reduced_length: float = output("", "Λ of the cold blow, at the middle temperature")
    reduced_period: float = output("", "Π of the cold blow, at the middle temperature")
    no: float = output("", "Mole fraction of NO in the hot outlet")
    fixed_nitrogen: float = output("", "The same for NO, NO2, NH3, HCN and HNCO together")

    def run(self, hot_in: Stream, cold_in: Stream) -> Outcome:
        bed = self._bed()
        area = self.beds * bed.area
        hot, cold = blows = self._periodic_state(bed, hot_in, cold_in)
        frictions = [analysis.friction(bed, blow) for blow in blows]
        reacted, traces = react(bed, hot, gas_of(hot_in), self.chemistry)
        most = min(
            _heat_to(hot_in, reacted, cold_in.T), _heat_to(cold_in, gas_of(cold_in), hot_in.T)
        )
        duty, lost = -area * cold.heat, area * (hot.heat + cold.heat)
        if not self.wall:  # what is lost, or beyond the most, is then only rounding
            duty, lost = min(max(duty, -most), most), 0.0
        hot_out = after(hot_in, -duty - lost, frictions[0].loss, reacted)
        own_charts = partial(self._charts, bed, hot, cold, frictions, traces)
        return Outcome(
            hot_out=hot_out,
            cold_out=after(cold_in, duty, frictions[1].loss),
            heat=-lost,
            heat_temperature=self.wall.ambient_temperature if self.wall else None,
            wall_loss=lost,
            duty=duty,
            effectiveness=duty / most if most else 0.0,
            hot_pressure_loss=frictions[0].loss,
            cold_pressure_loss=frictions[1].loss,
            error=_fault(hot_in, cold_in, frictions),
            **self._figures(bed, hot, cold, hot_out),
            **self._report(bed, blows, frictions, [hot_in, cold_in], own_charts),
        )

    @one_thread
    def _periodic_state(self, bed: Bed, hot_in: Stream, cold_in: Stream) -> tuple[Blow, Blow]:
        hot, cold = (
            self._flow(bed, inlet, self.beds, self.period, (hot_in.T, cold_in.T), down)
            for inlet, down in ((hot_in, True), (cold_in, False))
        )
        if self.wall and (hot.flux or cold.flux):
            return walled.periodic_state(bed, self.wall, hot, cold, self.resolution)
        return transient.periodic_state(bed, hot, cold, self.resolution)

    def _mixed(self, cold: Blow) -> tuple[Array, Array]:
        if self.staggered and self.beds > 1:
            return analysis.mixed_outlet(cold, self.beds)
        return cold.times, cold.outlet

    def _figures(self, bed: Bed, hot: Blow, cold: Blow, hot_out: Stream) -> dict[str, Any]:
        x = hot_out.medium.mole_fractions
        return {
            "swing": float(np.ptp(cold.outlet)),
            "mixed_swing": lambda: float(np.ptp(self._mixed(cold)[1])),
            "hot_swing": float(np.ptp(hot.outlet)),
            "hot_flux": hot.flow.flux,
            "cold_flux": cold.flow.flux,
            "reduced_length": lambda: bed.reduced(cold.flow)[0],
            "reduced_period": lambda: bed.reduced(cold.flow)[1],
            "no": x.get("NO", 0.0),
            "fixed_nitrogen": sum(x.get(name, 0.0) for name in kinetics.FIXED_NITROGEN),
        }

    def _charts(
        self,
        bed: Bed,
        hot: Blow,
        cold: Blow,
        frictions: list[analysis.Friction],
        traces: dict[str, Array],
    ) -> list[Chart]:
        outlets = {"one bed": (cold.times, cold.outlet)}
        if self.staggered and self.beds > 1:
            times, T = self._mixed(cold)
            repeated = times + times[-1] * np.arange(self.beds)[:, None]
            outlets["beds mixed"] = repeated.ravel(), np.tile(T, self.beds)
        return [
            charts.profiles(bed, hot, "heating"),
            charts.history("Cold outlet", outlets),
            charts.history("Hot outlet", {"one bed": (hot.times, hot.outlet)}),
            charts.pressure_loss({"hot": (hot, frictions[0]), "cold": (cold, frictions[1])}),
            *charts.nitrogen(bed, traces),
        ]


def _heat_to(inlet: Stream, gas: Gas, T: float) -> float:
    """The heat that the inlet gives or takes in becoming `gas` at T."""
    return inlet.m * abs(enthalpy(gas, T) - enthalpy(gas_of(inlet), inlet.T))


def _fault(hot_in: Stream, cold_in: Stream, frictions: list[analysis.Friction]) -> str | None:
    if hot_in.m and cold_in.m and hot_in.T < cold_in.T - 1e-6:
        return (
            f"The hot inlet, at {hot_in.T:.2f} K, is colder than the cold inlet, at "
            f"{cold_in.T:.2f} K. Swap its sides, or check the inlets."
        )
    return checks.fault(frictions[0], hot_in) or checks.fault(frictions[1], cold_in)
