"""What a bed and its wall are made of."""

from dataclasses import dataclass

from ...thermo.errors import InputError


@dataclass(frozen=True)
class Material:
    """A ceramic that stores heat, in SI units. Its properties do not vary with temperature."""

    density: float
    specific_heat: float
    conductivity: float
    temperature_limit: float


# Yoshikawa (1986): tables 3-1 and 5-1, and the limits of sections 1.3 and 11.2. He gives a
# conductivity for alumina only; the other two are round values for dense ceramic near 1300 K.
MATERIALS = {
    "alumina": Material(3900, 1300, 8.4, 2200),
    "zirconia": Material(5500, 750, 2.3, 2300),
    "magnesia": Material(3600, 1400, 7.0, 2300),
}


def _require(what: str, value: object, low: float, high: float) -> None:
    if not isinstance(value, int | float) or not low <= value <= high:
        raise InputError(f"{what} is {value!r}: give a number from {low:g} to {high:g}, in SI.")


@dataclass(frozen=True, kw_only=True)
class Layer:
    """One layer of a refractory wall, in SI units."""

    thickness: float
    conductivity: float
    density: float
    specific_heat: float = 1300.0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            _require(f"A wall layer's {name}", value, 1e-6, 1e6)


@dataclass(frozen=True, kw_only=True)
class Wall:
    """The layered wall round a pebble bed, and how heat spreads across the bed to reach it.

    The defaults are the Fuji-1 heater's (Yoshikawa 1986, table 3-1 and section 4.4).

    layers: from the bed outwards.
    ambient: the temperature of the room, K.
    emissivity: of the outer shell. The source gives none; this is oxidised steel.
    gas_mixing: the factor F_kgr on radial dispersion, which the source fitted.
    bed_conduction: the factor F_kpr on the bed's conductivity, also fitted.
    axial: whether heat is also conducted and dispersed along the bed.
    """

    layers: tuple[Layer, ...] = (
        Layer(thickness=0.08, conductivity=3.1, density=3150),
        Layer(thickness=0.08, conductivity=0.9, density=1480),
        Layer(thickness=0.08, conductivity=0.6, density=1550),
        Layer(thickness=0.01, conductivity=0.08, density=300),
    )
    ambient: float = 296.15
    emissivity: float = 0.8
    gas_mixing: float = 50.0
    bed_conduction: float = 10.0
    axial: bool = True

    def __post_init__(self) -> None:
        if not 1 <= len(self.layers) <= 8 or not all(isinstance(x, Layer) for x in self.layers):
            raise InputError("A wall's layers must be one to eight Layer objects, inside first.")
        object.__setattr__(self, "layers", tuple(self.layers))
        _require("A wall's ambient temperature", self.ambient, 200, 1500)
        _require("A wall's emissivity", self.emissivity, 0, 1)
        _require("A wall's gas_mixing", self.gas_mixing, 0, 1000)
        _require("A wall's bed_conduction", self.bed_conduction, 0, 1000)
