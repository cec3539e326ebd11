"""The division of air and fuel between two burners."""

from ...flowsheet import Inlet, Outcome, Outlet, Unit, UnitError, output, parameter, unknown
from ...thermo import Stream
from ...thermo.combustion import air_ratio


def _overall(air: Stream, fuel: Stream) -> float:
    ratio = air_ratio(air, fuel)
    if not ratio:
        raise UnitError(
            "it needs oxygen at its air port and something that burns at its fuel port."
        )
    return ratio


class StagedFiring(Unit):
    """Feeds a main burner at `air_ratio`, and sends the rest of the air to a second burner.

    Hold the second burner's temperature with a spec that varies the air supply. Where less air
    would not burn the fuel out, the supply stays at `least_air_ratio` and fuel moves to the second
    burner instead. One unknown covers both cases: second_fuel_share = max(trim, 0) and
    overall_air_ratio = least_air_ratio + max(-trim, 0). Source: Yoshikawa, section 10.4.
    """

    symbol = "splitter"

    air = Inlet()
    fuel = Inlet()
    main_air = Outlet()
    main_fuel = Outlet()
    second_air = Outlet()
    second_fuel = Outlet()
    air_ratio: float = parameter("", "The main burner's air over the stoichiometric", above=0)
    least_air_ratio: float = parameter(
        "", "The least overall air ratio that burns the fuel out", default=1.05, minimum=1
    )
    trim: float = unknown(
        "",
        "Above zero, the second burner's share of the fuel; below, the spare air ratio",
        start=lambda unit, air, fuel: unit.least_air_ratio - _overall(air, fuel),
        below=1,
    )
    overall_air_ratio: float = output("", "All the air over the stoichiometric")
    second_fuel_share: float = output("", "The second burner's share of the fuel")

    def run(self, air: Stream, fuel: Stream) -> Outcome:
        overall, share = _overall(air, fuel), max(self.trim, 0.0)
        wanted = air.m * self.air_ratio * (1 - share) / overall
        main, error = min(wanted, air.m), None
        if wanted > air.m * (1 + 1e-7):
            error = f"air_ratio = {self.air_ratio:g} needs {wanted:.5g} kg/s of air, but {air.m:.5g} enter. Lower it."
        return Outcome(
            main_air=air.at(m=main),
            second_air=air.at(m=air.m - main),
            main_fuel=fuel.at(m=fuel.m * (1 - share)),
            second_fuel=fuel.at(m=fuel.m * share),
            residuals={"trim": overall - self.least_air_ratio - max(-self.trim, 0.0)},
            overall_air_ratio=overall,
            second_fuel_share=share,
            error=error,
        )
