"""Checks a solution from its streams alone: no unit's own arithmetic is trusted."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from ..thermo import Fluid, Gas, Medium, Mixture, Stream
from ..thermo.errors import FlowsheetError
from ..thermo.mixing import stream_with_energy
from ..thermo.profile import Profile, describe
from ..thermo.species import element_fractions
from ..thermo.water import WATER_GAS_CONSTANT
from .errors import AuditError
from .records import UnitResult
from .solution import Solution

_Streams: TypeAlias = Sequence[Stream]

TOLERANCE = 1e-6
CROSSING = -1e-4  # K: a pinch of zero is met only within rounding


def audit(result: Solution) -> dict[str, float]:
    """The worst relative residuals of mass, elements and energy, over the units and the plant.

    Raises AuditError if one is above TOLERANCE, if entropy is destroyed or if temperatures cross.
    """
    streams, units = result.streams, list(result.units.values())
    inner = [unit for unit in units if unit.inlets and unit.outlets]
    ports = [_ports(unit, streams) for unit in inner]
    # Flows of formation enthalpy would hide errors, so the scale is the largest duty or power.
    # A plant that has none is measured against about a kelvin's worth of its largest flow.
    scale = max(1e3 * max(stream.m for stream in streams.values()), 1e-300)
    for unit in units:
        scale = max(scale, abs(unit.power), abs(unit.heat))
        for a, b in _unchanged_sides(unit, streams) if unit.sides else ():
            scale = max(scale, abs(b.m * b.h - a.m * a.h))
    scale = max(scale, result.heat_input)

    worst = {"mass": 0.0, "energy": 0.0, "elements": 0.0}

    def balance(unit: UnitResult | None, ins: _Streams, outs: _Streams, gain: float) -> None:
        for kind, residual, detail, numbers in _residuals(ins, outs, gain, scale):
            if residual <= worst[kind]:
                continue
            if not residual <= TOLERANCE:
                raise AuditError(
                    f"{unit.label if unit else 'The plant'} fails the {kind} balance by "
                    f"{residual:.2g} (relative): {detail.format(*numbers)}. Its outlets must carry "
                    "all that its inlets bring, with the heat (inwards) and the power (outwards) "
                    "that its Outcome reports."
                )
            worst[kind] = residual

    for unit, (ins, outs) in zip(inner, ports, strict=True):
        try:
            balance(unit, ins, outs, unit.heat - unit.power - unit.loss)
            _check_crossing(unit, streams)
            _check_entropy(unit, ins, outs)
        except AuditError as error:
            raise error.at(unit.name) from None
    feeds = [streams[key] for unit in units if not unit.inlets for key in unit.outlets.values()]
    exits = [streams[key] for unit in units if not unit.outlets for key in unit.inlets.values()]
    balance(None, feeds, exits, sum(u.heat - u.power - u.loss for u in inner))
    return worst


def _ports(unit: UnitResult, streams: Mapping[str, Stream]) -> tuple[list[Stream], list[Stream]]:
    return [streams[k] for k in unit.inlets.values()], [streams[k] for k in unit.outlets.values()]


def _unchanged_sides(
    unit: UnitResult, streams: Mapping[str, Stream]
) -> list[tuple[Stream, Stream]]:
    """The inlet and outlet of each side that neither gains nor loses matter."""
    pairs = [(streams[unit.inlets[a]], streams[unit.outlets[b]]) for a, b in unit.sides.values()]
    return [(a, b) for a, b in pairs if abs(a.m - b.m) <= TOLERANCE * a.m and _alike(a, b)]


def _alike(a: Stream, b: Stream) -> bool:
    if a.medium == b.medium:
        return True
    ours, theirs = a.medium.mass_fractions, b.medium.mass_fractions
    return type(a.medium) is type(b.medium) and all(
        abs(y - theirs.get(name, 0.0)) < TOLERANCE for name, y in ours.items()
    )


def _residuals(
    ins: Sequence[Stream], outs: Sequence[Stream], gain: float, scale: float
) -> Iterator[tuple[str, float, str, tuple[object, ...]]]:
    """Each balance with its residual, and the words and numbers that would describe it."""
    (m_in, energy_in), (m_out, energy_out) = _carried(ins), _carried(outs)
    m = max(m_in, m_out, 1e-300)
    yield "mass", abs(m_in - m_out) / m, "{:.7g} kg/s enter and {:.7g} leave", (m_in, m_out)
    media = [stream.medium for stream in (*ins, *outs)]
    if ins and media.count(media[0]) < len(media):
        entering, leaving = _elements(ins), _elements(outs)
        flows = {e: (entering.get(e, 0.0), leaving.get(e, 0.0)) for e in {**entering, **leaving}}
        # A trace is measured against its own flow, down to a part per million of the whole.
        misses = {e: abs(a - b) / max(a, b, 1e-6 * m) for e, (a, b) in flows.items()}
        name = max(misses, key=misses.__getitem__)
        words = "{1:.7g} kg/s of {0} enter and {2:.7g} leave"
        yield "elements", misses[name], words, (name, *flows[name])
    else:
        yield "elements", abs(m_in - m_out) / m, "", ()
    surplus = energy_in + gain - energy_out
    # A tear's last rounding in flow carries formation enthalpy: the mass balance answers for it.
    surplus -= (m_in - m_out) * energy_out / m
    verb = "vanish" if surplus > 0 else "appear"
    yield "energy", abs(surplus) / scale, "{:,.6g} kW {}", (abs(surplus) / 1e3, verb)


def _carried(streams: _Streams) -> tuple[float, float]:
    m = energy = 0.0
    for stream in streams:
        m, energy = m + stream.m, energy + stream.energy_flow
    return m, energy


def _elements(streams: Iterable[Stream]) -> dict[str, float]:
    flows: dict[str, float] = {}
    for stream in streams:
        for element, share in _element_fractions(stream.medium).items():
            flows[element] = flows.get(element, 0.0) + stream.m * share
    return flows


@lru_cache(maxsize=16)
def _element_fractions(medium: Medium) -> dict[str, float]:
    return element_fractions(medium.mass_fractions)


def _check_entropy(unit: UnitResult, ins: Sequence[Stream], outs: Sequence[Stream]) -> None:
    if unit.loss < -TOLERANCE * (abs(unit.power) + 1) or (unit.heat_temperature or 1) < 0:
        raise AuditError(
            f"{unit.label} breaks the second law, with loss = {unit.loss:.4g} W and "
            f"heat_temperature = {unit.heat_temperature}. Neither can be negative."
        )
    flowing = [stream for stream in (*ins, *outs) if stream.m > 0]
    if not flowing:
        return
    generated = sum([s.entropy_flow for s in outs]) - sum([s.entropy_flow for s in ins])
    if unit.heat:  # with no temperature given, take the stream's own that is kindest to the unit
        own = (max if unit.heat > 0 else min)([stream.T for stream in flowing])
        generated -= unit.heat / (unit.heat_temperature or own)
    if generated >= 0:
        return
    slack = TOLERANCE * sum(stream.m * (abs(stream.s) + 1e3) for stream in flowing)
    if generated < -slack:
        # Steam in a Gas is ideal, and the liquid beside it real: up to 2 % of R apart.
        slack += 0.02 * WATER_GAS_CONSTANT * abs(_ideal_steam(ins) - _ideal_steam(outs))
        slack += sum(map(_glide_error, flowing))
        slack += sum(_change_of_model(inlet, outs) for inlet in ins)
    if not generated >= -slack:
        raise AuditError(
            f"{unit.label} breaks the second law: it destroys {-generated:.4g} W/K of entropy. "
            "Check that its heat flows from hot to cold, that no pressure rises without work, "
            "and that it makes no more power than an ideal machine."
        )


def _change_of_model(inlet: Stream, outs: _Streams) -> float:
    """The entropy, in W/K, that matter loses merely by passing to another model of it.

    That is from a real fluid to an ideal Gas, say, at the same pressure and energy.
    """
    media = [outlet.medium for outlet in outs if outlet.m]
    blend = next((medium for medium in media if isinstance(medium, Gas | Mixture)), None)
    if not inlet.m or blend is None or type(inlet.medium) in map(type, media):
        return 0.0
    try:
        medium = blend.with_fractions(inlet.medium.mass_fractions)
        twin = stream_with_energy(
            medium, m=inlet.m, P=inlet.P, energy_flow=inlet.energy_flow, z=inlet.z
        )
    except FlowsheetError:
        return 0.0
    return max(inlet.entropy_flow - twin.entropy_flow, 0.0)


def _glide_error(stream: Stream) -> float:
    """The entropy, in W/K, by which a boiling blend may be off for being taken as one substance."""
    if (
        stream.x is None
        or not isinstance(stream.medium, Fluid)
        or not stream.medium.glide(stream.P)
    ):
        return 0.0
    bubble, dew = stream.at(x=0.0), stream.at(x=1.0)
    latent = 2 * (dew.h - bubble.h) / (dew.T + bubble.T)
    return stream.m * (abs(dew.s - bubble.s - latent) + latent * (dew.T - bubble.T) / (4 * dew.T))


def _ideal_steam(streams: Iterable[Stream]) -> float:
    return sum(
        s.m * (s.medium.mass_fractions.get("H2O", 0.0) - (0.0 if s.x is None else 1 - s.x))
        for s in streams
        if isinstance(s.medium, Gas) and s.phase != "liquid"
    )


def counterflow_streams(
    unit: UnitResult, streams: Mapping[str, Stream]
) -> tuple[Stream, Stream, Stream, Stream] | None:
    """Hot in, hot out, cold in and cold out, if the unit has those two sides and both flow."""
    if "hot" not in unit.sides or "cold" not in unit.sides:
        return None
    (a, b), (c, d) = unit.sides["hot"], unit.sides["cold"]
    keys = unit.inlets[a], unit.outlets[b], unit.inlets[c], unit.outlets[d]
    hot_in, hot_out, cold_in, cold_out = (streams[key] for key in keys)
    return (hot_in, hot_out, cold_in, cold_out) if hot_in.m > 0 and cold_in.m > 0 else None


def _check_crossing(unit: UnitResult, streams: Mapping[str, Stream]) -> None:
    four = counterflow_streams(unit, streams)
    if four is None or abs(four[3].h - four[2].h) < 1e-6:
        return
    if unit.heat:  # where the outside takes or gives heat too, only the second law is known
        return
    if len(_unchanged_sides(unit, streams)) < 2:
        # Matter joins or leaves somewhere inside, so only the ends are known.
        gap = min(four[0].T - four[3].T, four[1].T - four[2].T)
        where = f"{abs(gap):.1f} K at one end"
    else:
        pinch = Profile(*four).pinch(enough=0.0)
        gap = pinch.difference
        where = describe(pinch) if gap < 0 else ""
    if gap < CROSSING:
        raise AuditError(
            f"{unit.label}: the temperatures cross, by {where}. Lower the duty, change a flow, "
            "or specify its pinch."
        )
