"""Pumps, compressors and turbines."""

from .turbomachines import Compressor, Pump, Turbine

__all__ = ["Compressor", "Pump", "Turbine"]
