"""Microchannel exchangers, sized or rated from their channels."""

from .exchanger import MicrochannelExchanger
from .fitting import fit_surface

__all__ = ["MicrochannelExchanger", "fit_surface"]
