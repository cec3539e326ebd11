"""The machines of a combined cycle topped by a closed-cycle MHD generator."""

from ...thermo.multiphase import Seed, seed_equilibrium
from .gas_turbine import GasTurbine
from .generator import MHDGenerator
from .seed import SeedInjector, SeedRecovery
from .staged_firing import StagedFiring
from .steam_cycle import SteamCycle

__all__ = [
    "GasTurbine",
    "MHDGenerator",
    "Seed",
    "SeedInjector",
    "SeedRecovery",
    "StagedFiring",
    "SteamCycle",
    "seed_equilibrium",
]
