"""Air, as several cases use it."""

from heatbalance.thermo import Gas

DRY_AIR = {"N2": 0.7808, "O2": 0.2095, "Ar": 0.0093, "CO2": 0.0004}  # by mole


def dry_air() -> Gas:
    return Gas(mole=DRY_AIR)
