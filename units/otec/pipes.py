"""Pipes, and the legs through which water falls out of a vacuum."""

import math

from ...flowsheet import Inlet, Outcome, Outlet, SolveError, Unit, output, parameter
from ...thermo import Gas, Stream
from ...thermo.species import GAS_CONSTANT
from ...thermo.stream import GRAVITY
from ..basic.states import boiling
from .bubbles import BUBBLY_LIMIT, Bubbles, least_pressure, rise_velocity
from .matter import (
    ATMOSPHERE,
    air_in,
    level,
    moles,
    released_air,
    saturated_air,
    seawater_of,
    water_left,
)


class Pipe(Unit):
    """An insulated pipe: Δp = f (L / d) ρ u² / 2 + ρ g (rise + extra_head).

    The density is the inlet's, so it suits liquids, and gases that lose under a tenth of their
    pressure.

    >>> Pipe("intake", length="800 m", diameter="0.7 m")
    """

    symbol = "pipe"
    inlet = Inlet()
    outlet = Outlet()
    length: float = parameter("m", "Length", minimum=0)
    diameter: float = parameter("m", "Bore", above=0)
    friction_factor: float = parameter("", "Darcy's f", default=0.02, minimum=0, maximum=1)
    rise: float = parameter("m", "Height of the outlet above the inlet", default=0.0)
    extra_head: float = parameter(
        "m", "Head lost otherwise, as by cold water in a lighter sea", default=0.0, minimum=0
    )
    velocity: float = output("m/s", "Mean velocity")
    head_loss: float = output("m", "Head lost to friction and `extra_head`")

    def run(self, inlet: Stream) -> Outcome:
        if abs(self.rise) > self.length:
            raise SolveError(
                f"rise = {self.rise:g} m is more than its length = {self.length:g} m. Lengthen it."
            )
        velocity = inlet.m / (inlet.rho * math.pi / 4 * self.diameter**2)
        friction = self.friction_factor * self.length / self.diameter * velocity**2 / (2 * GRAVITY)
        lost = friction + self.extra_head
        P = inlet.P - inlet.rho * GRAVITY * (lost + self.rise)
        if P <= 0:
            raise SolveError(
                f"it needs {inlet.P - P:.6g} Pa at {velocity:.3g} m/s, but its inlet has only "
                f"{inlet.P:.6g} Pa. Widen it, lower the flow, or put a Pump before it."
            )
        warnings = []
        if inlet.phase != "liquid" and abs(P / inlet.P - 1) > 0.1:
            warnings.append("Darcy's equation holds the density, but the pressure changes by 10 %.")
        outlet = inlet.at(P=P, h=inlet.h - GRAVITY * self.rise, z=inlet.z + self.rise)
        if inlet.phase == "liquid" and outlet.phase != "liquid":
            warnings.append("Darcy's equation is for one phase, but the liquid starts to boil.")
        return Outcome(
            outlet=outlet,
            velocity=velocity,
            head_loss=lost,
            error=lambda: boiling(outlet),
            warnings=warnings,
        )


class DrainLeg(Unit):
    """A barometric leg: seawater falls through it from a vacuum to sea level, z = 0.

    The water stands in the leg as high as the atmosphere holds it. `spare_head` is how far that
    is below the level from which it comes; with less than none, the vessel above floods.
    A second flow may share the leg.

    >>> DrainLeg("leg")
    """

    symbol = "pipe"
    inlet = Inlet()
    inlet2 = Inlet(optional=True)
    outlet = Outlet()
    P_out: float = parameter("Pa", "Pressure at sea level", default=ATMOSPHERE, above=0)
    spare_head: float = output("m", "Head that the water from `inlet` has to spare")
    spare_head2: float = output("m", "The same for `inlet2`")

    def run(self, inlet: Stream, inlet2: Stream | None = None) -> Outcome:
        waters = self._waters(inlet, inlet2)
        return self._discharge(waters, water_left(waters, inlet.at(m=0.0), self.P_out, 0.0), 0.0)

    def _waters(self, inlet: Stream, inlet2: Stream | None) -> list[Stream]:
        waters = {"inlet": inlet} | ({"inlet2": inlet2} if inlet2 and inlet2.m else {})
        for port, water in waters.items():
            seawater_of(water, port)
            if boils := boiling(water.at(P=self.P_out, T=water.T)):
                raise SolveError(f"P_out is too low: {boils}")
        return list(waters.values())

    def _discharge(self, waters: list[Stream], outlet: Stream, head: float) -> Outcome:
        spare = [level(water, self.P_out) - head for water in waters]
        floods = (
            f"the water backs up by {-min(spare):.3g} m and floods what it drains. "
            "Raise the vessel, or the pressure of its supply."
        )
        return Outcome(
            outlet=outlet,
            spare_head=spare[0],
            spare_head2=spare[1] if len(spare) > 1 else None,
            error=floods if min(spare) < -1e-4 else None,
        )


class InjectionLeg(DrainLeg):
    """A DrainLeg that carries a condenser's exhaust down with it: the low-loss exhaust.

    The steam condenses in the water, and the air goes down as bubbles. They lag by Harmathy's
    rise velocity, about 0.25 m/s, so the water must fall faster than that. They lighten the
    column, which must stand higher by ∫ α / (1 - α) dP / (ρ g) for the void fraction α, and the
    water's velocity head is lost at the foot. Above α = 0.25, Taitel, Barnea and Dukler's limit
    of bubbly flow, it warns. Amano's thesis, section 3.3 (5), has neither the head nor the limit.

    All the water passes the point of injection, where it gives up dissolved air by Henry's law.
    That air adds to the bubbles all the way down, and leaves with the water.

    >>> InjectionLeg("leg", velocity=1.0)
    """

    gas = Inlet()
    vent = Outlet()
    velocity: float = parameter(
        "m/s", "The water's volume flow over the leg's section", default=1.0, above=0
    )
    efficiency: float = parameter(
        "", "Of the compression, for losses other than slip", default=1.0, above=0, maximum=1
    )
    approach: float = parameter(
        "", "Its water's air released over that at equilibrium", default=1.0, minimum=0, maximum=1
    )
    gas_head: float = output("m", "Head that the air costs, with the velocity head")
    void_fraction: float = output("", "Gas by volume where it enters")
    least_pressure: float = output("Pa", "Lowest at which the gas can enter as bubbles")
    diameter: float = output("m", "Bore that gives the `velocity`")

    def run(self, inlet: Stream, gas: Stream, inlet2: Stream | None = None) -> Outcome:  # type: ignore[override]
        if not isinstance(gas.medium, Gas):
            raise SolveError(f"its gas port takes a Gas, not {gas.medium.name}. Use inlet2.")
        waters, air = self._waters(inlet, inlet2), air_in(gas)
        vent = saturated_air(air, inlet, self.P_out, 0.0)
        outlet = water_left([*waters, gas], vent, self.P_out, 0.0)
        vapour = seawater_of(outlet, "outlet").vapour_pressure(outlet.T)
        volume, rise = outlet.m / outlet.rho, rise_velocity(outlet)
        if self.velocity <= rise:
            raise SolveError(
                f"at velocity = {self.velocity:g} m/s the water carries no air down, as bubbles "
                f"rise at {rise:.3g} m/s. Raise it to about 1 m/s."
            )

        def bubbles_at(dry: float) -> Bubbles:
            free = moles(air) + self.approach * moles(released_air(outlet, dry))
            return Bubbles(free * GAS_CONSTANT * outlet.T / volume, rise / self.velocity)

        dry = max(gas.P - vapour, 1e-3 * gas.P)
        bubbles = bubbles_at(dry)
        lightness = bubbles.lightness(dry, self.P_out - vapour) / self.efficiency
        head = (lightness / outlet.rho + self.velocity**2 / 2) / GRAVITY
        void, least = bubbles.void_fraction(dry), vapour + least_pressure(bubbles_at)
        outcome = self._discharge(waters, outlet, head)
        outcome.values.update(
            vent=vent,
            gas_head=head,
            void_fraction=void,
            least_pressure=least,
            diameter=math.sqrt(4 * volume / (math.pi * self.velocity)),
        )
        if void > BUBBLY_LIMIT + 1e-6:
            outcome.warnings = [
                f"The gas takes {100 * void:.3g} % of the leg where it enters, but water carries "
                f"bubbles down only up to {100 * BUBBLY_LIMIT:g} %, so the exhaust's cost is too "
                f"low. Inject it at {math.ceil(least)} Pa or more, not {gas.P:.0f} Pa, or pump it "
                "to the atmosphere."
            ]
        if vapour >= gas.P and gas.m > 0:
            outcome.error = (
                f"the gas enters at {gas.P:.5g} Pa, but the water boils at {vapour:.5g} Pa, so "
                "the steam does not condense. Inject it at a higher pressure."
            )
        return outcome
