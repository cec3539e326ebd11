"""The fuel that a plant burns, and what it leaves unburnt."""

from collections.abc import Mapping, Sequence

from ..thermo import Stream, heating_value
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
    """A spec on a flame's temperature has a rich answer too, which must not pass unnoticed."""
    burnt = _burnt(units)
    leaving = {
        unit.label: streams[key].m * heating_value(streams[key].medium)
        for unit in units
        if not unit.outlets
        for key in burnt.intersection(unit.inlets.values())
    }
    fed = fuel_input(units, streams, "LHV") if any(leaving.values()) else 0.0
    return [
        f"{label}: {left / fed:.0%} of the fuel's heating value leaves here unburnt. If the flame "
        "should be lean, give it more air, or bound the spec that varies its fuel."
        for label, left in leaving.items()
        if left > 0.05 * fed > 0
    ]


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
