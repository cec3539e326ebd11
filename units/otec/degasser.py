"""Taking the air out of seawater before it reaches a vessel."""

from ...flowsheet import Inlet, Outcome, Outlet, SolveError, Unit, output, parameter
from ...thermo import Stream
from .matter import level, released_air, saturated_air, seawater_of, water_left


class Degasser(Unit):
    """A wide part of the riser, at the height where the water's pressure has fallen to P.

    By Henry's law the water is in balance with the gas that it has given up when their partial
    pressures and its vapour pressure add up to P. It goes the share `approach` of the way
    there, and loses no head. Source: Amano's thesis, section 3.3 (1).

    >>> Degasser("degasser", P="20 kPa", approach=0.9)
    """

    symbol = "vessel"
    inlet = Inlet()
    outlet = Outlet()
    vent = Outlet()
    P: float = parameter("Pa", "Pressure, above the water's vapour pressure", above=0)
    approach: float = parameter(
        "", "Gas released over that at equilibrium", default=1.0, minimum=0, maximum=1
    )
    gas_left: float = output("", "Share of the dissolved gas that stays, by mass")
    elevation: float = output("m", "Height at which it stands")

    def run(self, inlet: Stream) -> Outcome:
        water = seawater_of(inlet, "inlet")
        vapour, dissolved = water.vapour_pressure(inlet.T), water.dissolved
        if vapour >= self.P:
            raise SolveError(
                f"the water boils at P = {self.P:.5g} Pa. "
                f"Raise P above its vapour pressure, {vapour:.5g} Pa."
            )
        air = {gas: self.approach * m for gas, m in released_air(inlet, self.P - vapour).items()}
        z = level(inlet, self.P)
        vent = saturated_air(air, inlet, self.P, z)
        brought = inlet.m * sum(dissolved.values())
        return Outcome(
            outlet=water_left([inlet], vent, self.P, z),
            vent=vent,
            gas_left=1 - sum(air.values()) / brought if brought else 1.0,
            elevation=z,
        )
