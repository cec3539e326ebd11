"""The fuel that a plant burns, and what it leaves unburnt."""

from collections.abc import Mapping, Sequence

from ..thermo import Stream, heating_value
from ..thermo.combustion import air_ratio
from .ports import routes
from .records import UnitResult


def fuel_input(units: Sequence[UnitResult], streams: Mapping[str, Stream], basis: str) -> float:
    """The heating value fed to burners. What one leaves unburnt for the next counts once."""
    burnt = _burnt(units)
    # Fuel joins the burnt streams at a burner, or where it is mixed into them.
    return sum(
        streams[key].m * heating_value(streams[key].medium, basis)
        for unit in (units if burnt else ())
        for port, key in unit.inlets.items()
        if key not in burnt and not burnt.isdisjoint(_onwards(unit, port))
    )


def unburnt_warnings(units: Sequence[UnitResult], streams: Mapping[str, Stream]) -> list[str]:
    """Fuel leaves with a rich flame, which a spec may have found, or one that is frozen hot."""
    burnt, warnings = _burnt(units), []
    exits = [
        (u, streams[k]) for u in units if not u.outlets for k in u.inlets.values() if k in burnt
    ]
    fed = fuel_input(units, streams, "LHV") if exits else 0.0
    for unit, stream in exits:
        left = stream.m * heating_value(stream.medium)
        if left > 0.005 * fed > 0:
            remedy = "If the flame should be lean, add air or bound the spec that varies its fuel"
            if (air_ratio(stream) or 0.0) > 0.999:
                remedy = (
                    "It is the flame's dissociation, frozen. For a boiler, set Burner's complete"
                )
            warnings.append(
                f"{unit.label}: {left / fed:.1%} of the fuel's heating value leaves here unburnt. "
                f"{remedy}."
            )
    return warnings


def _onwards(unit: UnitResult, port: str) -> list[str]:
    return [unit.outlets[outlet] for outlet in routes(port, unit.outlets, unit.sides)]


def _burnt(units: Sequence[UnitResult]) -> set[str]:
    """The streams downstream of a burner."""
    ahead = [key for unit in units if unit.burns for key in unit.outlets.values()]
    if not ahead:
        return set()
    consumers = {key: (unit, port) for unit in units for port, key in unit.inlets.items()}
    burnt: set[str] = set()
    while ahead:
        key = ahead.pop()
        if key not in burnt:
            burnt.add(key)
            ahead += _onwards(*consumers[key]) if key in consumers else []
    return burnt
