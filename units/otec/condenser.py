"""What the two condensers of steam with air have in common."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from ...flowsheet import Inlet, Outcome, Outlet, Side, Unit, output, parameter
from ...thermo import Stream
from ...thermo.roots import find_root
from ...thermo.water import WATER_MOLAR_MASS, saturation_pressure, saturation_temperature
from .matter import moist, moles

_HOTTEST = 40.0  # K: the cold water is not warmed further on the solver's way

Warming: TypeAlias = Callable[[float, float], float]
"""By how much the cold water can be warmed, from the pressure and the steam left in the vent."""


@dataclass(frozen=True)
class Load:
    """What enters a condenser. `steam` and `air` are in kg/s."""

    inlet: Stream
    cold: Stream
    air: dict[str, float]

    @property
    def steam(self) -> float:
        return self.inlet.m * self.inlet.medium.mass_fractions["H2O"]

    @property
    def vapour(self) -> float:
        """The steam less its mist, which is caught whatever condenses."""
        return self.steam - (0.0 if self.inlet.x is None else self.inlet.m * (1 - self.inlet.x))

    @property
    def air_flow(self) -> float:
        return sum(self.air.values())

    def ratio(self, left: float) -> float:
        """X, the exhaust over its air, when this much steam is left."""
        return 1 + left / self.air_flow if self.air else math.inf

    def lowest_pressure(self, left: float) -> float:
        """Where the vent's dew point is the cold inlet's temperature."""
        dilution = moles(self.air) * WATER_MOLAR_MASS / left if self.air else 0.0
        return saturation_pressure(self.cold.T) * (1 + dilution)

    def vent(self, left: float) -> Stream:
        """It is saturated, but no colder than the cold water."""
        gas, m = moist(left, self.air)
        T = max((gas.dew_point(self.inlet.P) or 0.0) + 1e-6, self.cold.T)
        return gas.stream(m=m, P=self.inlet.P, T=T, z=self.inlet.z)


class AirCondenser(Unit):
    """Condenses steam out of air into, or against, cold water."""

    symbol = "exchanger"
    inlet = Inlet()
    vent = Outlet()
    cold_in = Inlet()
    cold_out = Outlet()
    cold = Side(cold_in, cold_out)
    exhaust_ratio: float | None = parameter(
        "",
        "X, the vent's flow over its air's, which sets the pressure upstream; "
        "if left out, the vent takes whatever does not condense at the inlet's pressure",
        default=None,
        above=1,
    )
    P: float = output("Pa", "Pressure of steam and air together")
    condensed: float = output("kg/s", "Steam that condenses")
    duty: float = output("W", "Heat that the cold water takes")
    temperature_efficiency: float = output("", "Y, the cold water's rise over that to saturation")

    @property
    def conditions(self) -> tuple[str, ...]:
        return () if self.exhaust_ratio is None else ("pressure",)

    def _settle(
        self, load: Load, warming: Warming, outlets: Callable[[float], dict[str, Stream]]
    ) -> Outcome:
        """Match the heat that must be taken up to the heat that can be.

        `outlets` closes the balances for the steam that is left in the vent.
        """
        P, cold = load.inlet.P, load.cold
        per_steam = 2.5e6 / (cold.m * cold.cp)
        least = load.vapour - _HOTTEST / per_steam

        def surplus(pressure: float, left: float) -> float:
            rise = outlets(max(left, least))["cold_out"].T - cold.T
            return warming(pressure, left) - rise - max(least - left, 0.0) * per_steam

        residuals, warnings = {}, []
        if self.exhaust_ratio is None:
            left = wanted = _passed_on(load, surplus)
            warnings += [_SUPERHEATED] * (left == load.vapour and surplus(P, left) < -1e-3)
        else:
            wanted = (self.exhaust_ratio - 1) * load.air_flow
            left, lowest = min(wanted, load.vapour), load.lowest_pressure(wanted)
            spare, margin = surplus(max(P, lowest), left) / 10, math.log(P / lowest)
            # Both must be zero or more, and one of them zero.
            residuals["pressure"] = min(spare, margin) if margin > 0 else min(spare, 0) + margin
            warnings += [_VENT_LIMITED] * (margin < spare)
        streams = outlets(max(left, least))
        rise = streams["cold_out"].T - cold.T
        return Outcome(
            residuals=residuals,
            error=_fault(load, wanted),
            warnings=lambda: warnings + self._warnings(load, left),
            exhaust_ratio=load.ratio(left) if load.air else None,
            P=P,
            condensed=load.steam - left,
            duty=lambda: cold.m * (cold.at(T=cold.T + rise).h - cold.h),
            temperature_efficiency=lambda: rise / (saturation_temperature(P) - cold.T),
            **streams,  # type: ignore[arg-type]
        )

    def _warnings(self, load: Load, left: float) -> list[str]:
        return []


_VENT_LIMITED = (
    "The heat-transfer model would cool the exhaust below the cold water. The pressure is held "
    "where the exhaust's dew point is the cold inlet's temperature; more exhaust would lower it."
)
_SUPERHEATED = (
    "Nothing condenses, and the heat-transfer model would not even take the steam's superheat, "
    "which the cold water is given all the same."
)


def _passed_on(load: Load, surplus: Callable[[float, float], float]) -> float:
    """The steam that does not condense under the inlet's pressure."""
    P, floor, most = load.inlet.P, saturation_pressure(load.cold.T), load.vapour
    if floor >= P:
        return most
    least = min(moles(load.air) * WATER_MOLAR_MASS * floor / (P - floor), most)
    low, high = surplus(P, least), surplus(P, most)
    if low >= 0 or high <= 0:
        return least if low >= 0 else most
    return find_root(lambda left: surplus(P, left), least, most, low, high)


def _fault(load: Load, wanted: float) -> str | None:
    if wanted <= load.vapour:
        return None
    return (
        f"no operating point: its exhaust would draw {wanted:.3g} kg/s of steam, but only "
        f"{load.vapour:.3g} kg/s arrive, so nothing condenses.\n"
        "It needs a warmer sea, a lower exhaust_ratio, less air or a wider nozzle."
    )
