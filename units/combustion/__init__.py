"""Burning fuel."""

from .burner import Burner

__all__ = ["Burner"]
