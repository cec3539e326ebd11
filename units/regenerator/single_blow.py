"""One blow through a bed whose temperatures are given."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...flowsheet import Chart, Inlet, Outcome, Outlet, output, parameter
from ...flowsheet.process import one_thread
from ...thermo import Stream
from . import analysis, charts, checks, transient, walled
from .base import BedUnit, temperatures
from .bed import Bed, Blow
from .correlations import Array
from .streams import after


class SingleBlow(BedUnit):
    """A gas blown once through one bed, which starts at the temperatures of `profile`.

    The equations, ranges and bed are those of `RegeneratorPair`. The outlet is the mean over the
    blow, and `heat` is the mean rate at which the gas gains the bed's stored heat. A `wall` starts
    in the steady state that goes with the profile; with a wall and no flow, the bed stands and
    cools.

    Source: Yoshikawa (1986), sections 4.3 and 4.4.

    >>> SingleBlow("bed", bed_diameter="1.1 m", profile=[1000, 2000], duration="120 s")
    """

    inlet = Inlet()
    outlet = Outlet()

    profile: Sequence[float] = parameter(
        None, "The packing's temperatures at equal steps from bottom to top, joined by lines"
    )
    duration: float = parameter("s", "Length of the blow", minimum=0.01, maximum=1e7)
    direction: str = parameter("", "Which way the gas flows", default="up", choices=("up", "down"))

    T_out_start: float = output("K", "Outlet temperature as the blow starts")
    T_out_end: float = output("K", "Outlet temperature as it ends")
    swing: float = output("delta_K", "Highest less lowest outlet temperature")
    pressure_loss: float = output("", "Share of the inlet's pressure lost")
    flux: float = output("kg/(m^2 s)", "Flow over the bed's cross-section")
    reynolds: float = output("", "Reynolds number, as a mean over height and time")
    final_profile: list[float] = output("K", "The packing afterwards, in the form of `profile`")

    def run(self, inlet: Stream) -> Outcome:
        bed = self._bed()
        blow = self._blow(bed, inlet)
        friction, heat = analysis.friction(bed, blow), -bed.area * blow.heat
        return Outcome(
            outlet=after(inlet, heat, friction.loss),
            heat=heat,
            wall_loss=bed.area * blow.wall_loss,
            T_out_start=float(blow.outlet[0]),
            T_out_end=float(blow.outlet[-1]),
            swing=float(np.ptp(blow.outlet)),
            pressure_loss=friction.loss,
            flux=blow.flow.flux,
            reynolds=friction.reynolds,
            final_profile=lambda: charts.profile(blow, -1).tolist(),
            error=checks.fault(friction, inlet),
            **self._report(
                bed, [blow], [friction], [inlet], lambda: self._charts(bed, blow, friction)
            ),
        )

    def _charts(self, bed: Bed, blow: Blow, friction: analysis.Friction) -> list[Chart]:
        return [
            charts.profiles(bed, blow, "the blow"),
            charts.history("Outlet", {"outlet": (blow.times, blow.outlet)}),
            charts.pressure_loss({"bed": (blow, friction)}),
        ]

    @one_thread
    def _blow(self, bed: Bed, inlet: Stream) -> Blow:
        reach, down = (inlet.T, *self.profile), self.direction == "down"
        flow = self._flow(bed, inlet, 1, self.duration, reach, down)
        # Half as many points again as a periodic state, whose fronts have had time to spread.
        points = transient.points_for(bed, [flow], 1.5 * self.resolution)
        points = max(points, round(24 * self.resolution))
        if self.wall:
            return walled.single_blow(bed, self.wall, flow, self._start, points, self.resolution)
        return transient.single_blow(bed, flow, self._start, points, self.resolution)

    def _start(self, height: Array) -> Array:
        return np.interp(height, np.linspace(0, 1, len(self.profile)), self.profile)

    def _checked(self, key: str, value: Any) -> Any:
        if key != "profile":
            return super()._checked(key, value)
        return temperatures(value, f"{self.label}: profile", "bottom")
