"""Burning a fuel, at a flow that is given or that the burner finds."""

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
    UnitError,
    output,
    parameter,
)
from ...flowsheet.outcome import passive
from ...thermo import Fuel, Gas, Mixture, Stream, heating_value
from ...thermo.combustion import air_ratio, dry_fractions, oxygen_balance
from ...thermo.mixing import is_gas_like
from ...thermo.species import is_species, species
from ..basic import costs
from ..basic.losses import Lossy
from ..basic.states import after_loss, loss_figures
from .flame import Flame, fuel_for_ratio

_HELD = ("hold_air_ratio", "T_out")


class Burner(Lossy):
    """Burns a fuel in air to chemical equilibrium, lean or rich, at constant enthalpy.

    The outlet minimises the Gibbs energy (by Cantera) over the reactants and 28 gaseous products
    of C, H, O, N and S; soot is not among them. It leaves at the air's pressure less the loss,
    and its composition then stays frozen until the next burner. With no fuel or no oxygen the
    streams only mix.

    A real flame's CO, H2 and radicals recombine as it is cooled, and give up to 3 % of its heat
    back. For a boiler, set `complete`: the fuel then burns to CO2, H2O, SO2 and N2 alone.

    With `hold_air_ratio` or `T_out` it finds the flow that feeds its fuel. The ash of a Fuel leaves
    by `ash`, which may stay open.

    m_out h_out + m_ash h_ash = m_air h_air + m_fuel (h_fuel - heat_loss LHV), with enthalpies of
    formation. Source of the species' data: McBride, Gordon and Reno, "Coefficients for Calculating
    Thermodynamic and Transport Properties of Individual Species".

    >>> Burner("combustor", T_out="1200 degC", pressure_loss=0.04)
    """

    symbol = "burner"
    burns = True
    pressure_inlet = "air"
    _losses = (("pressure_loss", "air", "outlet"),)
    one_of = (_HELD, ("pressure_loss", "pressure_drop"))

    air = Inlet()
    fuel = Inlet()
    outlet = Outlet()
    ash = Outlet(optional=True)
    pressure_loss: float = parameter(
        "", "Share of the air's pressure lost", default=0.0, minimum=0, below=1
    )
    pressure_drop: float | None = parameter(
        "delta_Pa", "Pressure that the air loses", default=None, minimum=0
    )
    heat_loss: float = parameter(
        "", "Share of the fuel's LHV lost", default=0.0, minimum=0, below=1
    )
    complete: bool = parameter("", "Whether a lean flame burns with no dissociation", default=False)
    frozen: Sequence[str] = parameter(
        None, "Species that neither form nor decay, such as ('NO',)", default=()
    )
    hold_air_ratio: float | None = parameter(
        "", "Air ratio, held by the fuel flow", default=None, above=0
    )
    T_out: float | None = parameter(
        "K", "Outlet temperature of a lean flame, held by the fuel flow", default=None, above=0
    )
    T_ash: float | None = parameter(
        "K", "Temperature at which ash leaves; else the fuel's own", default=None, above=0
    )
    real_gas: bool = parameter(
        "", "Whether the outlet is a Mixture, for a high pressure, and not a Gas", default=False
    )
    air_ratio: float | None = output("", "Oxygen supplied over oxygen needed")
    dry_O2: float | None = output("", "Mole fraction of O2 in the outlet without its water")

    def _checked(self, key: str, value: Any) -> Any:
        if key == "frozen":
            names = value.replace(",", " ").split() if isinstance(value, str) else value
            value = tuple(species(name).name for name in names)
        return super()._checked(key, value)

    def _choose_one(self, group: Sequence[str], given: Sequence[str]) -> None:
        if given or group != _HELD:  # with neither, it burns the flow that it is fed
            super()._choose_one(group, given)

    @property
    def draws(self) -> Mapping[str, str]:
        return {"fuel": "fuel"} if self.hold_air_ratio or self.T_out else {}

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        if design.typical or not self.pressure_loss:
            return super().laws(design)
        return [Scaling("pressure loss (constant share)", "pressure_loss")]

    def purchase_cost(self, design: Operating) -> Cost | None:
        """A furnace. A combustor under pressure has no correlation."""
        heat = design.fuel.m * heating_value(design.fuel.medium, "LHV")
        return costs.FURNACE(heat / 1e6) if design.outlet.P < 2e5 else None

    @passive
    def run(self, air: Stream, fuel: Stream) -> Outcome:
        _check_media(air, fuel)
        P = after_loss(air, self.pressure_loss, self.pressure_drop)
        flame = Flame(P, self.heat_loss, self.complete, self.frozen, self.real_gas, self.T_ash)
        residuals, error, T = {}, None, None
        if self.draws:
            # It burns what it needs, so that its outlet is right however far off its feed still is.
            needed, error = self._fuel_needed(flame, air, fuel)
            residuals["fuel"] = (fuel.m - needed) / (needed + 1e-4 * air.m or 1.0)
            fuel, T = fuel.at(m=needed), None if error else self.T_out
        outlet = flame.outlet(air, fuel, T) if air.m + fuel.m else air.at(P=P)
        ratio, ash = air_ratio(air, fuel), flame.ash(air, fuel)
        if ratio and self.complete and ratio < 1 - 1e-7:
            error = f"at an air ratio of {ratio:.3g} it cannot burn completely. Add air."
        if ash.m and max(outlet.T, fuel.T) < ash.T - 1e-6:
            error = f"T_ash = {ash.T:.1f} K is above its flame's {outlet.T:.1f} K. Lower it."
        return Outcome(
            outlet=outlet,
            ash=ash,
            heat=-flame.heat_lost(air, fuel),
            heat_temperature=outlet.T,
            air_ratio=ratio,
            dry_O2=lambda: dry.get("O2", 0.0) if (dry := dry_fractions(outlet.medium)) else None,
            residuals=residuals,
            error=error,
            warnings=lambda: _warnings(air, fuel, outlet),
        )

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Any]:
        outlet = streams["outlet"]
        return {"T_out": lambda: outlet.T, **loss_figures(streams["air"], outlet)}

    def _fuel_needed(self, flame: Flame, air: Stream, fuel: Stream) -> tuple[float, str | None]:
        """The flow that meets its setting, or the nearest to that and why it falls short."""
        m = fuel_for_ratio(air, fuel, self.hold_air_ratio or 1.0)
        if not air.m:
            return 0.0, None
        if not oxygen_balance(fuel.medium)[0]:
            return 0.0, f"its fuel, {fuel.medium.name}, does not burn. Are its inlets swapped?"
        if not m:
            return 0.0, "its air has no oxygen to spare, so no flow of fuel will do. Add air."
        if self.T_out is None:
            return m, None
        m, is_met = flame.fuel_for_temperature(air, fuel, self.T_out)
        if is_met:
            return m, None
        wanted, T = f"T_out = {self.T_out:.6g} K", flame.outlet(air, fuel.at(m=m)).T
        if not m:
            return m, f"{wanted} is below the {T:.1f} K that it has with no fuel. Raise T_out."
        return m, (
            f"{wanted} is above the {T:.1f} K of a flame that uses up its oxygen. Lower T_out, or "
            "preheat the air."
        )


def _check_media(air: Stream, fuel: Stream) -> None:
    if isinstance(air.medium, Fuel):
        raise UnitError("a Fuel enters by its air inlet. Connect it to the inlet named fuel.")
    for stream in (air, fuel):
        if not is_gas_like(stream.medium) and not isinstance(stream.medium, Fuel):
            lacking = ", ".join(name for name in stream.mass_fractions if not is_species(name))
            raise UnitError(
                f"it cannot burn {stream.medium.name}, as it has no data of combustion for "
                f"{lacking or 'it'}. Describe it as a Gas, as a Mixture without that, or as a Fuel."
            )


def _warnings(air: Stream, fuel: Stream, outlet: Stream) -> list[str]:
    warnings, ratio = [], air_ratio(air, fuel)
    if fuel.m and fuel.P < outlet.P * (1 - 1e-6) and not _is_carried(fuel, outlet.P):
        warnings.append(
            f"its fuel arrives at {fuel.P:.6g} Pa, below the flame's {outlet.P:.6g} Pa. The power "
            "to compress it is not counted."
        )
    if ratio is not None and ratio < 0.35:
        warnings.append(f"at an air ratio of {ratio:.2f} soot may form, which is not modelled.")
    if isinstance(air.medium, Mixture) and isinstance(outlet.medium, Gas) and outlet.P > 50e5:
        warnings.append(f"its outlet is an ideal Gas at {outlet.P:.6g} Pa. Set real_gas=True.")
    return warnings


def _is_carried(fuel: Stream, P: float) -> bool:
    """A Fuel is fed against a fan's pressure with no power to speak of."""
    return isinstance(fuel.medium, Fuel) and P < fuel.P + 0.5e5
