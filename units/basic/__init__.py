"""Heating, cooling, throttling, joining and dividing streams."""

from .heaters import Cooler, Heater
from .junctions import Bleed, Mixer, Separator, Splitter
from .valve import Valve

__all__ = ["Bleed", "Cooler", "Heater", "Mixer", "Separator", "Splitter", "Valve"]
