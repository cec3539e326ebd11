"""Regenerative heat exchangers: beds of ceramic that two gases pass through in turn."""

from .design import least_bed_height, lifting_flux
from .ideal import ideal_regenerator
from .materials import Layer, Wall
from .pair import RegeneratorPair
from .single_blow import SingleBlow

__all__ = [
    "Layer",
    "RegeneratorPair",
    "SingleBlow",
    "Wall",
    "ideal_regenerator",
    "least_bed_height",
    "lifting_flux",
]
