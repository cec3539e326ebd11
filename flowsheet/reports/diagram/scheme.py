"""What a diagram shows, taken from a result or from a plant that is not yet solved."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ....thermo import Stream
from ....thermo.errors import FlowsheetError, InputError
from ...boundary import Charge, Source
from ...plant import Flowsheet
from ...records import UnitResult
from ...result import Result, routes
from ...solver.goals import find_goals
from ...solver.network import Network
from ...solver.planning import make_plans
from ...solver.structure import check_structure
from ..formatting import number, readable, scale_for
from ..page_parts import value_text
from .media import UNKNOWN, family

MAX_UNITS = 300


@dataclass
class Node:
    name: str
    symbol: str
    inlets: Mapping[str, str]
    outlets: Mapping[str, str]
    sides: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    figure: str = ""  # its power or duty, written under its name
    details: list[str] = field(default_factory=list)  # shown on pointing

    @property
    def passages(self) -> list[tuple[str, str]]:
        """The stream into each side and the stream out of it, or else its first two."""
        ports = list(self.sides.values()) or list(zip(self.inlets, self.outlets, strict=False))[:1]
        return [(self.inlets[a], self.outlets[b]) for a, b in ports if a in self.inlets]


@dataclass
class Link:
    key: str
    start: int
    end: int
    medium: str = UNKNOWN
    flow: float = 0.0
    torn: bool = False
    lines: list[str] = field(default_factory=list)  # written beside it
    details: list[str] = field(default_factory=list)


@dataclass
class Scheme:
    title: str
    nodes: list[Node]
    links: list[Link]


def of_result(result: Result) -> Scheme:
    _check_size(result.name, len(result.units))
    nodes = [
        Node(name, u.symbol, u.inlets, u.outlets, u.sides, _figure(u), _unit_details(u))
        for name, u in result.units.items()
    ]
    links, tears = _join(nodes), set(result.tears)
    for link in links:
        name = result.stream_names.get(link.key)
        link.torn = link.key in tears
        link.details = [f"{name} ({link.key})" if name else link.key]
        if stream := result.streams.get(link.key):
            link.medium, link.flow = family(stream.medium), stream.m
            link.lines = [*filter(None, [name]), *_state(stream)]
            link.details += _stream_details(stream)
        link.details += ["The solver tore this stream."] * link.torn
    return Scheme(result.name + " (not solved)" * (not result.converged), nodes, links)


def of_plant(plant: Flowsheet) -> Scheme:
    network = Network(plant)
    _check_size(plant.name, len(network.units))
    nodes = []
    for name, unit in network.units.items():
        inlets = dict(network.inlets[name])
        for port in unit.inlet_names:
            if port not in unit.optional_inlets:
                inlets.setdefault(port, f"{name}.{port}")
        details = [unit.label, *settings(unit.parameters, unit.measures)]
        nodes.append(
            Node(name, unit.symbol, inlets, network.outlets[name], unit.sides, "", details)
        )
    links, media, tears = _join(nodes), _media(network), _planned_tears(network)
    for link in links:
        name = network.stream_names.get(link.key)
        link.medium, link.torn = media.get(link.key, UNKNOWN), link.key in tears
        link.lines, link.details = [name] if name else [], [link.key]
    return Scheme(plant.name, nodes, links)


def settings(values: Mapping[str, Any], measures: Mapping[str, str]) -> list[str]:
    """Each value that is given, as "name = value unit"."""
    return [
        f"{key} = {value_text(value, measures.get(key, ''), key)}"
        for key, value in values.items()
        if value is not None
    ]


def _check_size(name: str, count: int) -> None:
    if not count:
        raise InputError(f"'{name}' has no units to draw. Connect some with chain().")
    if count > MAX_UNITS:
        raise InputError(
            f"'{name}' has {count} units, and a diagram holds at most {MAX_UNITS}. "
            "Draw the flowsheet of one group at a time."
        )


def _join(nodes: list[Node]) -> list[Link]:
    """The streams between the nodes. An open port gets a node of its own, added to them."""
    starts = {key: index for index, node in enumerate(nodes) for key in node.outlets.values()}
    ends = {key: index for index, node in enumerate(nodes) for key in node.inlets.values()}
    links = []
    for key in {**starts, **ends}:
        if key not in starts or key not in ends:
            nodes.append(Node(key, "open", {}, {}, details=[f"{key} leads nowhere."]))
        links.append(Link(key, starts.get(key, len(nodes) - 1), ends.get(key, len(nodes) - 1)))
    return links


def _media(network: Network) -> dict[str, str]:
    """Before solving, each stream is taken to hold what its largest feed does."""
    feeds = [
        (unit.stream if isinstance(unit, Charge) else unit.run().outlet, f"{name}.outlet")
        for name, unit in network.units.items()
        if isinstance(unit, Charge | Source)
    ]
    media: dict[str, str] = {}
    for stream, first in sorted(feeds, key=lambda feed: -feed[0].m):
        ahead = [first]
        while ahead:
            key = ahead.pop()
            if key in media:
                continue
            media[key] = family(stream.medium)
            if key in network.consumers:
                name, port = network.consumers[key]
                outlets = network.outlets[name]
                ahead += [outlets[o] for o in routes(port, outlets, network.units[name].sides)]
    return media


def _planned_tears(network: Network) -> set[str]:
    with suppress(FlowsheetError):  # a plant that is half built has none yet
        check_structure(network)
        plans = make_plans(network, find_goals(network), ())
        return {key for plan in plans for key in plan.record.tears}
    return set()


def _short(value: float, unit: str) -> str:
    factor, label = scale_for(value, unit)
    return f"{number(value / factor, 3)} {label}"


def _state(stream: Stream) -> list[str]:
    celsius = stream.T - 273.15
    T = f"{celsius:z.{0 if abs(celsius) >= 100 else 1}f} °C"
    if 0 < stream.m < 0.01:
        flow = f"{number(stream.m * 1e3, 2)} g/s"
    else:
        flow = _short(stream.m, "kg/s")
    return [T, _short(stream.P, "Pa"), flow]


def _figure(unit: UnitResult) -> str:
    if unit.power:
        return "+" * (unit.power > 0) + _short(unit.power, "W").replace("-", "−")
    duty = unit.heat
    with suppress(FlowsheetError):
        duty = duty or unit["duty"]
    return _short(abs(duty), "W") + " heat" if duty and isinstance(duty, float) else ""


def _unit_details(unit: UnitResult) -> list[str]:
    exchanged = {"power out": unit.power, "heat in": unit.heat, "loss": unit.loss}
    lines = [unit.label, *(f"{k} = {readable(v, 'W')}" for k, v in exchanged.items() if v)]
    values = dict(unit.parameters)
    with suppress(FlowsheetError):  # the last pass of a failed solve may have no results
        values |= unit.results
    return lines + settings(values, unit.measures)


def _stream_details(stream: Stream) -> list[str]:
    lines = [
        f"{family(stream.medium)}, {stream.phase}",
        f"T = {stream.T - 273.15:.2f} °C ({stream.T:.2f} K)",
        f"P = {readable(stream.P, 'Pa')}",
        f"m = {readable(stream.m, 'kg/s')}",
        f"h = {stream.h / 1e3:.1f} kJ/kg",
        f"s = {stream.s / 1e3:.4f} kJ/(kg K)",
    ]
    if stream.x is not None:
        lines.append(f"x = {stream.x:.4f}")
    if stream.z:
        lines.append(f"z = {readable(stream.z, 'm')}")
    shares = sorted(stream.mole_fractions.items(), key=lambda item: -item[1])[:10]
    if len(shares) > 1:
        lines += [
            f"{name}: " + (f"{100 * x:.2f} mol %" if x >= 1e-3 else f"{1e6 * x:.3g} ppm")
            for name, x in shares
            if x >= 1e-9
        ]
    return lines
