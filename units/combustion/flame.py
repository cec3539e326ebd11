"""What air and fuel become in a flame, and how much fuel a wanted flame takes."""

from collections.abc import Sequence
from typing import NamedTuple

from ...flowsheet import UnitError
from ...thermo import Fuel, Gas, Medium, Mixture, Stream
from ...thermo.combustion import (
    PRODUCTS,
    air_ratio,
    burn_completely,
    equilibrate,
    equilibrate_at,
    fuel_value,
    oxygen_balance,
)
from ...thermo.fuel import Ash
from ...thermo.mixing import stream_with_energy
from ...thermo.roots import find_root
from ...thermo.species import element_fractions, species

# The products that a Mixture holds. It has no radicals, and cannot mix the other traces.
_REAL = {"N2", "O2", "CO2", "H2O", "CO", "H2", "SO2"}
_ASH = Ash()


class Flame(NamedTuple):
    """How a burner burns. `P` is its outlet's pressure, and the rest are its parameters."""

    P: float
    heat_loss: float
    complete: bool
    frozen: Sequence[str]
    real_gas: bool
    T_ash: float | None

    def outlet(self, air: Stream, fuel: Stream, T: float | None = None) -> Stream:
        """The gas that leaves. A known T spares the search for it, and only sets the products."""
        masses, energy = self._reactants(air, fuel)
        m = sum(masses.values())
        gas = self._products(air, fuel, masses, energy / m, T)
        return stream_with_energy(gas, m=m, P=self.P, energy_flow=energy, z=air.z)

    def ash(self, air: Stream, fuel: Stream) -> Stream:
        """It has zero flow if no Fuel brings any."""
        m = sum([s.m * s.medium.mass_fractions.get("Ash", 0.0) for s in (air, fuel)])
        T = self.T_ash or (fuel.T if isinstance(fuel.medium, Fuel) else 298.15)
        return _ASH.stream(m=m, P=self.P, T=T, z=air.z)

    def heat_lost(self, air: Stream, fuel: Stream) -> float:
        if not self.heat_loss or not air_ratio(air, fuel):
            return 0.0
        return self.heat_loss * fuel.m * max(fuel_value(fuel.medium), 0.0)

    def fuel_for_temperature(self, air: Stream, fuel: Stream, T: float) -> tuple[float, bool]:
        """The flow of fuel whose lean flame is at T, or the nearest to that, and whether it is."""

        def surplus(m: float) -> float:
            """The heat that is left once the products are at T, for each kilogram of air."""
            fired = fuel.at(m=m)
            masses, energy = self._reactants(air, fired)
            gas = self._products(air, fired, masses, 0.0, T)
            flame = gas.stream(m=sum(masses.values()), P=self.P, T=T, z=air.z)
            return (energy - flame.energy_flow) / air.m

        most = fuel_for_ratio(air, fuel, 1.0)
        if (unfired := surplus(0.0)) >= 0:
            return 0.0, unfired < 1e-2
        if (at_most := surplus(most)) <= 0:
            return most, False
        return find_root(surplus, 0.0, most, unfired, at_most, 1e-12), True

    def _reactants(self, air: Stream, fuel: Stream) -> tuple[dict[str, float], float]:
        """The flow of each species that enters the gas, and the energy that it leaves with."""
        masses: dict[str, float] = {}
        for stream in (air, fuel):
            medium = stream.medium
            parts = medium.reactants if isinstance(medium, Fuel) else medium.mass_fractions
            for name, y in parts.items() if stream.m else ():  # a fluid may have another name
                usual = species(name).name
                masses[usual] = masses.get(usual, 0.0) + stream.m * y
        energy = air.energy_flow + fuel.energy_flow - self.heat_lost(air, fuel)
        if isinstance(fuel.medium, Fuel):
            energy -= self.ash(air, fuel).energy_flow
        return masses, energy

    def _products(
        self, air: Stream, fuel: Stream, masses: dict[str, float], h: float, T: float | None
    ) -> Medium:
        ratio, frozen = air_ratio(air, fuel), self.frozen
        is_solid = fuel.m > 0 and isinstance(fuel.medium, Fuel)
        is_rich = is_solid and (ratio or 0.0) < 1 - 1e-7
        if is_rich:
            _refuse_char(masses, ratio or 0.0)
        if self.real_gas:
            frozen = [*frozen, *(n for n in PRODUCTS if n not in _REAL and n not in masses)]
        if not ratio:
            gas = Gas(mass=masses)
        elif self.complete and not is_rich:  # a Fuel cannot stay unburnt in a gas
            gas = burn_completely(masses, self.frozen)
        elif T is None:
            gas = equilibrate(masses, self.P, h, frozen)
        else:
            gas = equilibrate_at(masses, self.P, T, frozen)
        return Mixture(mass=gas.mass_fractions) if self.real_gas else gas


def fuel_for_ratio(air: Stream, fuel: Stream, ratio: float) -> float:
    """The flow of fuel that burns in this air at an air ratio, or zero if there is none."""
    (air_needs, air_holds), (needs, holds) = map(oxygen_balance, (air.medium, fuel.medium))
    if ratio * needs <= holds:
        return 0.0
    return max(air.m * (air_holds - ratio * air_needs) / (ratio * needs - holds), 0.0)


def _refuse_char(masses: dict[str, float], ratio: float) -> None:
    elements = element_fractions(masses)
    carbon, oxygen = (elements.get(name, 0.0) / species(name).molar_mass for name in "CO")
    if not ratio or oxygen < carbon:
        raise UnitError(
            f"at an air ratio of {ratio:.3g} it has too little oxygen to turn its Fuel into gas, "
            "and char is not modelled. Add air, or burn less."
        )
