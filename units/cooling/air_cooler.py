"""The dry cooler and the air-cooled condenser."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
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
    Side,
    output,
    parameter,
)
from ...flowsheet.parameters import control
from ...flowsheet.ports import Passage
from ...thermo import Stream
from ...thermo.continuation import continuing
from ...thermo.profile import Point, Profile
from ..basic import costs
from ..basic.losses import Lossy
from ..basic.states import (
    NEGLIGIBLE,
    after_loss,
    boiling,
    heated,
    loss_figures,
    outlet_figures,
    outlet_state,
)
from ..exchangers.counterflow import Counterflow
from ..exchangers.laws import area_law, changes_phase, is_rated
from .fans import AirCooled, flow_miss


class AirCooler(AirCooled, Lossy):
    """Cools or condenses the stream from `inlet` to `outlet` with the air on its `air` side.

    duty = m (h_in - h_out), and m_air (h_air_out - h_air_in) = duty + fan_power, where
    fan_power = fan_pressure V_air_in / fan_efficiency. The least air is that with which the two
    would touch in counterflow, and the pinch and UA are also those of counterflow.

    For a condenser give `x_out=0` or `subcooling`. To find the condensing pressure, hold
    `approach`, which is then the initial temperature difference, with a spec.

    >>> AirCooler("condenser", x_out=0, air_rise="12 K")
    """

    symbol = "fan"
    sizing = ("UA", "pinch", "approach", "air_rise", "air_ratio")
    one_of = (
        ("T_out", "approach", "x_out", "subcooling"),
        ("air_ratio", "air_rise"),
        ("pressure_loss", "pressure_drop"),
    )

    inlet = Inlet()
    outlet = Outlet()
    hot = Side(inlet, outlet)
    cold = Side(vars(AirCooled)["air_in"], vars(AirCooled)["air_out"])
    T_out: float | None = parameter("K", "Outlet temperature", default=None, above=0)
    approach: float | None = parameter(
        "delta_K", "Outlet above the entering air", default=None, above=0
    )
    x_out: float | None = parameter(
        "", "Outlet vapour fraction", default=None, minimum=0, maximum=1
    )
    subcooling: float | None = parameter(
        "delta_K", "Outlet below its bubble point", default=None, minimum=0
    )
    air_rise: float | None = parameter(
        "delta_K", "The air's warming by the duty", default=None, above=0
    )
    pressure_loss: float = parameter(
        "", "Share of the inlet pressure lost", default=0.0, minimum=0, below=1
    )
    pressure_drop: float | None = parameter("delta_Pa", "Pressure lost", default=None, minimum=0)
    cleanliness: float = control("UA over a clean one's, as in fouling", 1.0, above=0)
    pinch: float | None = output("delta_K", "Least temperature difference along the profile")
    UA: float | None = output("W/K", "Integral of the duty over the temperature difference")

    @property
    def air(self) -> Passage:
        """The `cold` side, by the name that it has in a CoolingTower."""
        return self.cold

    @property
    def independent_sides(self) -> list[str]:
        return ["hot"] if self.approach is None else []

    def as_built(self, design: Design) -> dict[str, Any]:
        built = super().as_built(design)
        if not is_rated(design):
            return built
        if not changes_phase(design.inlet, design.outlet):
            built["approach"] = design.approach
        elif self.x_out is None and self.subcooling is None and design.outlet.phase == "liquid":
            built["subcooling"] = max(design.outlet.subcooling, 0.0)
        return built | self._with_fixed_air()

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        """The air has all the resistance. As a last resort, the air's flow is freed."""
        if not is_rated(design):
            return super().laws(design)
        self._check_fixed_air()
        n, condenses = 0.6 * design.typical, self.approach is None and self.T_out is None
        law = area_law(
            design,
            _margin,
            f"area (UA ~ air flow^{n:g})" if n else "area (constant UA)",
            design.UA,
            lambda now: now.cleanliness * max(now.air_in.m / design.air_in.m, 1e-6) ** n,
            frees="inlet.P" if condenses else "approach",
            spare=["air_in.m"],
        )
        return [*super().laws(design), law]

    def purchase_cost(self, design: Operating) -> Cost | None:
        return costs.AIR_COOLER(design.UA)

    def run_side(self, side: str, inlet: Stream) -> Stream:
        if side != "hot" or self.approach is not None:
            return inlet
        P = after_loss(inlet, self.pressure_loss, self.pressure_drop)
        return outlet_state(inlet, P, self.T_out, self.x_out, subcooling=self.subcooling)

    def run(self, inlet: Stream, air_in: Stream) -> Outcome:
        work = self._fan_work(air_in)
        if self.approach is None:
            outlet = self.run_side("hot", inlet)
        else:
            outlet = inlet.at(
                P=after_loss(inlet, self.pressure_loss, self.pressure_drop),
                T=air_in.T + self.approach,
            )
        duty = inlet.m * (inlet.h - outlet.h)
        least = _least_air(inlet, outlet, air_in) if duty > 0 else 0.0
        if self.fixed_air:
            m_air = air_in.m
        elif self.air_rise is None:
            m_air = self.air_ratio * least
        else:
            m_air = max(duty, 0.0) / (air_in.at(T=air_in.T + self.air_rise).h - air_in.h)
        air = air_in.at(m=m_air)
        # Far too little air is an error below, and must not first leave the range of its data.
        warmed = heated(air, air.P, duty * min(3 * m_air / least, 1.0) if least else 0.0)
        figures = Counterflow(inlet, air, outlet.P, air.P).report(outlet, warmed)
        return Outcome(
            outlet=outlet,
            air_out=heated(warmed, air.P, m_air * work),
            power=-m_air * work,
            fan_power=m_air * work,
            duty=duty,
            approach=outlet.T - air_in.T,
            air_rise=warmed.T - air_in.T,
            air_ratio=m_air / least if least else None,
            pinch=figures["pinch"],
            UA=figures["UA"],
            residuals={"air": flow_miss(air_in, m_air, max(m_air, inlet.m))},
            error=lambda: _fault(inlet, outlet, air, least),
        )

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        figures = outlet_figures(streams["outlet"], "T_out", "x_out", "superheat", "subcooling")
        figures |= loss_figures(streams["inlet"], streams["outlet"])
        return {key: figure for key, figure in figures.items() if key in self.declared}


def _margin(now: Operating, UA: float) -> float:
    warmed = heated(now.air_in, now.air_in.P, now.duty)
    return Profile(now.inlet, now.outlet, now.air_in, warmed).margin(now.duty / UA)


def _least_air(inlet: Stream, outlet: Stream, air: Stream) -> float:
    """The flow that nowhere warms beyond the stream: the most of m (h - h_out) / Δh_air(T)."""

    def needed(point: Point) -> float:
        rise = air.at(T=max(point.hot.T, air.T + 0.01)).h - air.h
        return inlet.m * (point.hot.h - outlet.h) / rise

    with continuing():  # only real outlets must lie within the air's data
        profile = Profile(inlet, outlet, air, air)
        points = profile.points(steps=8)
        # Near the critical point the most lies at a sharp bend, between the samples.
        for _ in range(14 * outlet.medium.is_near_critical(outlet)):
            best = points.index(max(points, key=needed))
            near = points[max(best - 1, 0) : best + 2]
            points = [near[0], *(p for ends in pairwise(near) for p in profile.zone(*ends, 2)[1:])]
        return max(map(needed, points))


def _fault(inlet: Stream, outlet: Stream, air: Stream, least: float) -> str | None:
    if not inlet.m:
        return None
    if outlet.h > inlet.h + NEGLIGIBLE:
        return (
            f"it is asked to heat its stream, from {inlet.T:.2f} K to {outlet.T:.2f} K, with the "
            f"air at {air.T:.2f} K. Change its outlet, or use a Heater."
        )
    if least and outlet.T <= air.T:
        return (
            f"air at {air.T:.2f} K cannot cool its stream to {outlet.T:.2f} K. Raise the outlet's "
            "temperature, or the pressure at which it condenses."
        )
    if least and air.m <= least:
        return (
            f"{air.m:.6g} kg/s of air cannot carry the heat away: even an endless cooler needs "
            f"{least:.6g} kg/s. Give it more air, or lower air_rise."
        )
    return boiling(outlet)
