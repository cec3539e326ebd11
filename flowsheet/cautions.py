"""Warnings of a medium that is used where its model is poor, which no balance can show."""

import math
from collections.abc import Iterator, Mapping, Sequence

from ..thermo import Fuel, Gas, Mixture, Stream, water
from ..thermo.nonideal import Departure, condensing, departure
from .records import UnitResult

_DENSE = 0.1  # a density that is this far off is a poor result even if nothing depends on it
_REMEDY = "Describe it as a Mixture, or as a Fluid if it is pure."


def media_warnings(units: Sequence[UnitResult], streams: Mapping[str, Stream]) -> list[str]:
    """One warning of each kind: for the worst place, or else the first."""
    gases, solids = {}, list[str]()
    for key, stream in streams.items():
        if stream.m and isinstance(stream.medium, Gas):
            gases[key] = stream
        elif stream.m and isinstance(stream.medium, Mixture) and not solids:
            solids = [
                f"{key}: {name} may freeze out of {stream.medium.name} at {stream.T:.1f} K. "
                "Solids are not modelled, so it is counted as fluid."
                for name in stream.medium.freezing(stream)[:1]
            ]
    of_gases = [*_not_ideal(units, streams, gases), *_below_dew_point(gases)] if gases else []
    return [*of_gases, *solids, *_not_liquid(streams)]


def _not_liquid(streams: Mapping[str, Stream]) -> Iterator[str]:
    """A Fuel's moisture is counted as liquid, which matters if there is more than a little."""
    for key, s in streams.items():
        is_wet = isinstance(s.medium, Fuel) and s.medium.mass_fractions.get("H2O", 0.0) > 0.02
        if s.m and is_wet and (s.T < 273.15 or water.saturation_pressure(s.T) > s.P):
            yield (
                f"{key}: at {s.T:.1f} K its moisture would {'freeze' if s.T < 273.15 else 'boil'}, "
                "but a Fuel keeps it liquid, so that latent heat is not counted here."
            )
            return


def _below_dew_point(gases: Mapping[str, Stream]) -> Iterator[str]:
    for key, stream in gases.items():
        if name := condensing(stream):
            yield (
                f"{key}: at {stream.T:.1f} K and {stream.P:.6g} Pa its {name} would condense, but "
                f"in a Gas only water does. {_REMEDY}"
            )
            return


def _not_ideal(
    units: Sequence[UnitResult], streams: Mapping[str, Stream], gases: Mapping[str, Stream]
) -> Iterator[str]:
    departures = {key: departure(stream) for key, stream in gases.items()}
    found = []
    for unit in units:
        paths = [([unit.inlets[a]], [unit.outlets[b]]) for a, b in unit.sides.values()]
        for keys in paths or [(list(unit.inlets.values()), list(unit.outlets.values()))]:
            ins, outs = ([(gases[k], departures[k]) for k in side if k in gases] for side in keys)
            # Where all but a little of it leaves as a real fluid, that sets the temperature.
            is_gas = sum([s.m for s, _ in outs]) > 0.1 * sum([streams[k].m for k in keys[1]])
            if is_gas and keys[0] and (error := _error(unit, ins, outs, streams[keys[0][0]].T)):
                found.append((*error, unit.label))
    if found:
        _, effect, label = max(found)
        others = len({label for *_, label in found}) - 1
        more = f" So it is in {others} more unit{'s' * (others > 1)}." * bool(others)
        yield f"{label}: a Gas is ideal, which here puts {effect}.{more} {_REMEDY}"
    else:
        off = {key: abs(departures[key].volume) * stream.rho for key, stream in gases.items()}
        key = max(off, key=off.__getitem__)
        if off[key] > _DENSE:
            yield f"{key}: a Gas is ideal, which here puts its density over 10 % off. {_REMEDY}"


def _error(
    unit: UnitResult,
    ins: list[tuple[Stream, Departure]],
    outs: list[tuple[Stream, Departure]],
    T_in: float,
) -> tuple[float, str] | None:
    """How far a path through a unit is off, over the limit of about 1 K or 1 %, and in what."""
    (outlet, last), share = outs[0], 0.0
    if unit.power and len(ins) == len(outs) == 1 and ins[0][0].P != outlet.P:
        # A machine's work is its mean volume times the pressure, and its T follows the entropy.
        inlet, first = ins[0]
        volume = (first.volume * inlet.P + last.volume * outlet.P) / (inlet.P + outlet.P)
        ideal = (inlet.P / inlet.rho + outlet.P / outlet.rho) / 2 * math.log(outlet.P / inlet.P)
        share = abs(volume * (outlet.P - inlet.P) / ideal)
        missing = outlet.m * outlet.T * (last.s - first.s)
    else:
        missing = sum([s.m * d.h for s, d in outs]) - sum([s.m * d.h for s, d in ins])
    if share > 0.01:
        return share / 0.01, f"its power off by roughly {100 * share:.0f} %"
    capacity = sum([stream.m * stream.cp for stream, _ in outs])
    shift = abs(missing) / capacity
    passes_heat = bool(unit.heat or unit.sides)
    if shift <= (0.1 if passes_heat else 1):
        return None
    # Beside a large duty, or a flame's rise in temperature, a kelvin or two is under 1 %.
    alike = [stream for stream, _ in ins if stream.medium == outlet.medium]
    change = max([abs(outlet.T - T_in), *(abs(outlet.h - s.h) / outlet.cp for s in alike)])
    change = max(change, abs(unit.heat) / capacity)
    excess, effect = shift / (1 + 0.01 * change), f"its outlet off by roughly {shift:.0f} K"
    if passes_heat and change > shift:  # the outlet's temperature may be given
        duty = f"{100 * shift / change:.0f} %"
        if excess > 1:
            effect += f", or its duty by {duty}"
        else:
            excess, effect = shift / (0.1 + 0.02 * change), f"its duty off by roughly {duty}"
    return (excess, effect) if excess > 1 else None
