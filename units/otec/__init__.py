"""The units of an open-cycle ocean thermal plant, and vacuum pumps."""

from .barometric import BarometricCondenser
from .degasser import Degasser
from .evaporator import FlashEvaporator
from .film import sparrow_lin
from .pipes import DrainLeg, InjectionLeg, Pipe
from .surface import SurfaceCondenser
from .turbine import NozzleTurbine
from .vacuum_pump import VacuumPump

__all__ = [
    "BarometricCondenser",
    "Degasser",
    "DrainLeg",
    "FlashEvaporator",
    "InjectionLeg",
    "NozzleTurbine",
    "Pipe",
    "SurfaceCondenser",
    "VacuumPump",
    "sparrow_lin",
]
