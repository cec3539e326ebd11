"""Heating a cold bed for hours, with part of the flame led past it."""

import math
from dataclasses import replace

import numpy as np

from ...flowsheet import Inlet, Outcome, Outlet, UnitError, output, parameter
from ...flowsheet.process import one_thread
from ...thermo import Stream
from . import analysis, charts, checks, walled
from .base import BedUnit
from .bed import Bed, Blow, Flow
from .correlations import Array
from .materials import Wall
from .section import Section
from .streams import after, flow_of

STEPS = 40


class BypassHeating(BedUnit):
    """A flame heats a bed from the top, while `bypass_share` of it leaves above the packing.

    All the gas crosses the combustion chamber, whose lining would chill a small flame. The bypass
    thus keeps the top hot, and the small flow through the bed keeps the bottom cool. The chamber
    is as wide as the bed and is stirred, and its lining's face is at the gas's temperature:

        m (h_in - h_chamber) = heat conducted into the lining

    The lining has the layers of `wall`, and the roof counts as more of it. Below is the
    two-dimensional bed of `SingleBlow`, fed at the chamber's rising temperature. Bed and lining
    start steady around `T_start`. The flows are constant, the gas's composition is frozen, and
    both outlets are means over time.

    Source: Yoshikawa (1986), sections 2.5 and 3.5, for the method. He has no model of the chamber.

    >>> BypassHeating("bed", bypass_share=0.5, duration="5 h", chamber_height="1 m")
    """

    inlet = Inlet()
    outlet = Outlet()
    bypass = Outlet()

    wall: Wall | None = parameter(None, "Round the bed and the chamber", default=Wall())
    bypass_share: float = parameter("", "Of the inlet, led past the bed", minimum=0, maximum=1)
    duration: float = parameter("s", "Of the heating", minimum=1, maximum=1e7)
    chamber_height: float = parameter(
        "m", "Of the combustion chamber above the packing", above=0, maximum=100
    )
    T_start: float = parameter(
        "K", "Of the packing and the lining's face", default=296.15, minimum=200, maximum=3500
    )

    T_chamber: float = output("K", "Gas in the chamber at the end")
    T_top: float = output("K", "Top of the packing at the end")
    T_bottom: float = output("K", "Bottom of the packing at the end")
    chamber_loss: float = output("W", "Mean heat into the chamber's lining")
    wall_share: float | None = output("", "Of the heat given up in the bed, what enters its wall")
    pressure_loss: float = output("", "Share of the inlet's pressure lost in the bed")
    final_profile: list[float] = output("K", "The packing at the end, as a SingleBlow's `profile`")

    @one_thread
    def run(self, inlet: Stream) -> Outcome:
        if self.packing != "pebbles":
            raise UnitError(f"Its lining is modelled round pebbles only, not '{self.packing}'.")
        bed, wall = self._bed(), self.wall
        if wall is None:
            raise UnitError("Its chamber needs a lining. Give a Wall(), or leave `wall` out.")
        section = Section(bed, wall, math.ceil(24 * self.resolution), self.resolution)
        reach = [inlet.T, self.T_start, wall.ambient_temperature]
        flame = flow_of(inlet, bed.area, self.duration, reach, downward=True, radiation=False)
        start = section.soaked(
            replace(flame, flux=0.0), np.full_like(section.heights.points, self.T_start)
        )
        times = np.linspace(0, self.duration, 2 * math.ceil(STEPS * self.resolution / 2) + 1)
        chamber, taken = _chamber(
            section, flame, section.split(start)[2][0], self.chamber_height, times
        )
        chamber_loss = float(taken[-1]) / self.duration
        fired = after(inlet, -chamber_loss, 0.0)
        main = fired.at(m=(1 - self.bypass_share) * inlet.m)

        # Each time step gets the chamber's mean enthalpy over it, which conserves energy.
        flow = self._flow(bed, main, 1, self.duration, reach, down=True)
        drops = np.diff(taken) / times[1] / (inlet.m or 1.0)
        entering = flame.temperature(flame.h - np.append(drops, drops.mean()))
        *steps, flow = (replace(flow, T=T) for T in entering.tolist())
        march = walled.March(section, flow, start, self.resolution, steps)
        march.run(section.settle(steps[0], start), 1e-6)
        blow = march.record()

        friction, given = analysis.friction(bed, blow), bed.area * blow.heat
        profile = charts.profile(blow, -1).tolist()
        histories = {"chamber": (times, chamber), "outlet": (blow.times, blow.outlet)}
        return Outcome(
            outlet=after(main, -given, friction.loss),
            bypass=fired.at(m=inlet.m - main.m),
            heat=-chamber_loss - given,
            T_chamber=float(chamber[-1]),
            T_top=profile[-1],
            T_bottom=profile[0],
            chamber_loss=chamber_loss,
            wall_share=1 - _stored(bed, blow) / blow.heat if blow.heat > 0 else None,
            wall_loss=bed.area * blow.wall_loss,
            pressure_loss=friction.loss,
            final_profile=profile,
            error=checks.fault(friction, inlet),
            **self._report(
                bed,
                [blow],
                [friction],
                [inlet],
                lambda: [charts.profiles(bed, blow, "heating"), charts.history("Gas", histories)],
            ),
        )


def _chamber(
    section: Section, flame: Flow, lining: Array, height: float, times: Array
) -> tuple[Array, Array]:
    """The chamber's temperature at `times`, and the heat that its lining has taken by then."""
    from scipy.integrate import solve_ivp

    bed = section.bed
    length = height + bed.diameter / 4  # a wall of this much more height has the roof's area
    capacity = section.split(section.capacity)[2][0]

    def slopes(_: float, state: Array) -> Array:
        T = state[:-1]
        given = flame.flux * bed.area * (flame.h - flame.gas(T[:1]).h[0])
        heating = section.through_wall(T)
        heating[0] += given / length
        return np.append(heating / capacity, given)

    start = np.append(lining, 0.0)
    found = solve_ivp(slopes, (0, times[-1]), start, "LSODA", times, rtol=1e-9, atol=1e-4)
    if not found.success:
        raise UnitError(f"Its chamber's temperature could not be found: {found.message}")
    return found.y[0], found.y[-1]


def _stored(bed: Bed, blow: Blow) -> float:
    """The mean rate at which the packing gains heat, per cross-section."""
    rise = (blow.solid[-1] - blow.solid[0]) @ blow.heights.weights
    return float(bed.capacity * bed.height * rise / blow.flow.duration)
