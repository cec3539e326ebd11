"""The fuel that a plant burns, and what it leaves unburnt."""

from collections.abc import Iterator, Mapping, Sequence

from ..thermo import Fluid, Gas, Medium, Stream
from ..thermo.combustion import air_ratio, fuel_value
from ..thermo.mixing import component_flows
from ..thermo.species import element_fractions, element_shares, is_species
from .ports import routes
from .records import UnitResult


def fuel_input(units: Sequence[UnitResult], streams: Mapping[str, Stream], basis: str) -> float:
    """The heating value fed to burners. What one leaves unburnt for the next counts once."""
    return sum(m * fuel_value(medium, basis) for m, medium in _fuels(units, streams))


def co2_formed(units: Sequence[UnitResult], streams: Mapping[str, Stream]) -> float:
    """The CO2 that all the carbon of the fuel burnt becomes, in kg/s."""
    fuels = _fuels(units, streams)
    carbon = sum(m * element_fractions(fuel.mass_fractions).get("C", 0.0) for m, fuel in fuels)
    return carbon / element_shares("CO2")["C"]


def consumption(kind: str, units: Sequence[UnitResult], streams: Mapping[str, Stream]) -> float:
    """The fuel that is burnt, its CO2, or the fresh water that is not returned, in kg/s."""
    if kind != "water_use":
        fuel = sum((m for m, _ in _fuels(units, streams)), 0.0)
        return fuel if kind == "fuel_flow" else co2_formed(units, streams)

    def water(keys: Iterator[str]) -> float:
        ends = (streams[key] for key in keys)
        return sum(s.m for s in ends if isinstance(s.medium, Fluid) and s.medium.name == "Water")

    drawn = water(key for unit in units if not unit.inlets for key in unit.outlets.values())
    left = water(key for unit in units if not unit.outlets for key in unit.inlets.values())
    return drawn - left if drawn - left > 1e-7 * drawn else 0.0


def _fuels(
    units: Sequence[UnitResult], streams: Mapping[str, Stream]
) -> Iterator[tuple[float, Medium]]:
    """The flow of each fuel that is burnt, as it was before it evaporated into any air or gas."""
    burnt = _burnt(units)
    # Fuel joins the burnt streams at a burner, or where it is mixed into them.
    behind = [
        (streams[key].m, key, frozenset[str]())
        for unit in (units if burnt else ())
        for port, key in unit.inlets.items()
        if key not in burnt and not burnt.isdisjoint(_onwards(unit, port))
    ]
    makers = {key: unit for unit in units for key in unit.outlets.values()} if behind else {}
    while behind:
        m, key, trail = behind.pop()
        medium = streams[key].medium
        if not m or not fuel_value(medium, "HHV"):
            continue
        unit = makers.get(key) if isinstance(medium, Gas) and key not in trail else None
        feeds = (
            [k for port, k in unit.inlets.items() if key in _onwards(unit, port)] if unit else []
        )
        parts = component_flows(streams[feed] for feed in feeds)
        total = sum(parts.values())
        # A unit that changes the composition, other than by mixing, makes a new fuel.
        if total and _is_blend(medium, parts):
            behind += [(m * streams[feed].m / total, feed, trail | {key}) for feed in feeds]
        else:
            yield m, medium


def _is_blend(gas: Medium, flows: Mapping[str, float]) -> bool:
    if not all(map(is_species, flows)):
        return False
    blend = Gas(mass=flows).mass_fractions
    return all(abs(y - blend.get(name, 0.0)) < 1e-7 for name, y in gas.mass_fractions.items())


def unburnt_warnings(units: Sequence[UnitResult], streams: Mapping[str, Stream]) -> list[str]:
    """Fuel leaves with a rich flame, which a spec may have found, or one that is frozen hot."""
    burnt, warnings = _burnt(units), []
    exits = [
        (u, streams[k]) for u in units if not u.outlets for k in u.inlets.values() if k in burnt
    ]
    exits = [(unit, stream) for unit, stream in exits if fuel_value(stream.medium)]
    fed = fuel_input(units, streams, "LHV") if exits else 0.0
    for unit, stream in exits:
        left = stream.m * fuel_value(stream.medium)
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
