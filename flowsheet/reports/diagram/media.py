"""The names and colours under which media appear in pictures."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import cycle

from ....thermo import Gas, Medium

AIR, FUEL, FLUE_GAS, VAPOUR = "Air", "Fuel", "Flue gas", "Water vapour"
UNKNOWN = "Not yet known"

# Dark enough for small text on white.
_COLOURS = {
    "Water": "#1565c0",
    "Seawater": "#00796b",
    "Fresh water": "#1565c0",
    VAPOUR: "#c2185b",
    AIR: "#4f7d1c",
    FUEL: "#9a6700",
    FLUE_GAS: "#c63d17",
    UNKNOWN: "#667085",
}
_SPARE = ("#6a3fb5", "#00838f", "#ad1457", "#5d4037", "#283593", "#6b6b00", "#37474f")
_NAMES = {"Ar": "Argon", "He": "Helium", "N2": "Nitrogen", "O2": "Oxygen", "H2O": VAPOUR}


@lru_cache(maxsize=256)
def family(medium: Medium) -> str:
    """What an engineer would call it. Gases differ at every burner and leak, so they are pooled."""
    if not isinstance(medium, Gas):
        return medium.name.removeprefix("INCOMP::")
    shares = medium.mole_fractions
    main = max(shares, key=shares.__getitem__)
    if sum(x for name, x in shares.items() if _burns(name)) > 0.3:
        return FUEL
    if shares.get("H2O", 0.0) > 0.3 and "CO2" not in shares:
        return VAPOUR
    if main == "N2" and shares[main] < 0.99:
        dry_oxygen = shares.get("O2", 0.0) / (1 - shares.get("H2O", 0.0))
        return AIR if dry_oxygen > 0.205 else FLUE_GAS
    return _NAMES.get(main, main)


def working_medium(medium: Medium) -> str:
    """The family, with air and what it burns to as one."""
    name = family(medium)
    return "Air and flue gas" if name in (AIR, FLUE_GAS) and isinstance(medium, Gas) else name


def colours(families: Iterable[str]) -> dict[str, str]:
    spare = cycle(_SPARE)
    known = {**_COLOURS, "Air and flue gas": _COLOURS[FLUE_GAS]}
    return {name: known.get(name) or next(spare) for name in dict.fromkeys(families)}


def _burns(species: str) -> bool:
    return species in ("H2", "CO", "NH3") or (species.startswith("C") and "H" in species)
