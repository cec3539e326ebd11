"""How flue gas gets into the noble gas of a closed loop, and how it is taken out again."""

from .columns import ZeolitePurifier, ZirconiumPurifier
from .evacuation import Evacuation
from .flushing import Flushing

__all__ = ["Evacuation", "Flushing", "ZeolitePurifier", "ZirconiumPurifier"]
