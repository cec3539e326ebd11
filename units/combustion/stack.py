"""Flue gas as a permit states it."""

from typing import Any

from ...flowsheet import Outcome, output, parameter
from ...flowsheet.boundary import Sink
from ...flowsheet.outcome import passive
from ...thermo import Stream
from ...thermo.combustion import dry_fractions
from ...thermo.species import GAS_CONSTANT, REFERENCE_PRESSURE, species

_AIR_O2 = 0.21
_NORMAL_MOLES = REFERENCE_PRESSURE / (GAS_CONSTANT * 273.15)  # in a normal cubic metre
# The species that make up each pollutant. It is weighed as if it were all the first.
_POLLUTANTS = {"SO2": ("SO2", "SO3"), "NOx": ("NO2", "NO"), "CO": ("CO",)}


class Stack(Sink):
    """A Sink for flue gas, which reports its pollutants on a dry basis at a reference O2.

    c = c_dry (0.21 - reference_O2) / (0.21 - dry_O2), as in annex V of the European Union's
    Industrial Emissions Directive, which takes 6 % for solid fuels, 3 % for oil and gas in boilers
    and 15 % for gas turbines. With no `reference_O2` the figures are dry and not corrected. A
    normal cubic metre, Nm3, is at 0 °C and 1 atm.

    >>> Stack("stack", reference_O2=0.15)
    """

    symbol = "stack"
    reference_O2: float | None = parameter(
        "", "Dry mole fraction of O2 to correct to", default=None, minimum=0, below=_AIR_O2
    )
    dry_O2: float | None = output("", "Mole fraction of O2 in the dry gas, as it is")
    dry_CO2: float | None = output("", "Mole fraction of CO2 in the dry gas, as it is")
    SO2: float | None = output("", "Mole fraction of SO2 and SO3, dry and corrected")
    NOx: float | None = output("", "Mole fraction of NO and NO2, dry and corrected")
    CO: float | None = output("", "Mole fraction of CO, dry and corrected")
    SO2_mass: float | None = output("kg/m³", "The same in a normal cubic metre, weighed as SO2")
    NOx_mass: float | None = output("kg/m³", "The same in a normal cubic metre, weighed as NO2")
    CO_mass: float | None = output("kg/m³", "The same in a normal cubic metre")

    @passive
    def run(self, inlet: Stream) -> Outcome:
        dry = dry_fractions(inlet.medium)
        figures: dict[str, Any] = dict.fromkeys(self.outputs)
        if not dry:
            return Outcome(**figures)
        oxygen = dry.get("O2", 0.0)
        figures.update(dry_O2=oxygen, dry_CO2=dry.get("CO2", 0.0))
        if self.reference_O2 is not None and oxygen > _AIR_O2 - 1e-3:
            warning = (
                f"its dry gas has {oxygen:.1%} O2, as much as air, so it cannot be corrected to "
                "reference_O2. Leave that out."
            )
            return Outcome(**figures, warnings=[warning])
        factor = 1.0
        if self.reference_O2 is not None:
            factor = (_AIR_O2 - self.reference_O2) / (_AIR_O2 - oxygen)
        for name, members in _POLLUTANTS.items():
            share = figures[name] = factor * sum(dry.get(member, 0.0) for member in members)
            figures[f"{name}_mass"] = share * _NORMAL_MOLES * species(members[0]).molar_mass
        return Outcome(**figures)
