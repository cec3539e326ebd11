"""Mistakes that show in how a plant is connected, before any number is worked out."""

from collections import Counter
from collections.abc import Mapping

from ...thermo.errors import InputError
from ..boundary import Charge
from ..graphs import reachable, reverse
from .network import Network


def check_structure(network: Network) -> None:
    if not network.units:
        raise InputError(f"'{network.plant.name}' is empty. Connect some units with chain().")
    _check_ports(network)
    _check_loops(network)
    for unit in (unit for unit in network.units.values() if not unit._is_built):
        for key in unit._controls:
            if getattr(unit, key) != (default := unit.declared[key].default):
                raise InputError(
                    f"{unit.label}: {key} is {default:g} at design, and acts only through the "
                    "unit's laws. Set it on plant.off_design(design)."
                )


def _check_ports(network: Network) -> None:
    faults = []
    for name, unit in network.units.items():
        if not hasattr(type(unit), "run"):
            raise InputError(f"{unit.label} has no run method. Give its class one.")
        for port in unit.inlet_names:
            if port not in network.inlets[name] and port not in unit.optional_inlets:
                faults.append(
                    f"{name}.{port} is not connected: feed it from an outlet or a Source."
                )
        for key in network.outlets[name].values():
            if key not in network.consumers:
                faults.append(f"{key} is not connected: lead it to an inlet or a Sink.")
    if len(network.consumers) < sum(map(len, network.inlets.values())):
        uses = Counter(key for keys in network.inlets.values() for key in keys.values())
        faults += [f"{key} is connected twice: add a Splitter." for key in uses if uses[key] > 1]
    if faults:
        more = [f"{len(faults) - 6} more ports are open."] if len(faults) > 6 else []
        raise InputError("\n".join(faults[:6] + more))


def _check_loops(network: Network) -> None:
    """Follow the matter: the two sides of an exchanger do not meet."""
    units, producers = network.units, network.producers
    downstream = network.downstream
    upstream = reverse(downstream)
    sources = [key for key, name in producers.items() if not network.inlets[name]]
    charges = [key for key, name in producers.items() if isinstance(units[name], Charge)]

    def loop_from(key: str, edges: Mapping[str, list[str]]) -> str:
        trail: dict[str, None] = {}
        while key not in trail and edges[key]:
            trail[key] = None
            key = edges[key][0]
        keys = list(trail)[list(trail).index(key) :] if key in trail else [*trail, key]
        names = [producers[key] for key in (keys[::-1] if edges is upstream else keys)]
        return " → ".join([*names, names[0]] if len(names) < 12 else [*names[:10], "..."])

    fed = reachable(sources, downstream)
    filled = reachable(charges, downstream)
    for key in producers:
        if key not in fed and key not in filled:
            raise InputError(
                f"Nothing gives the flow in the closed loop {loop_from(key, upstream)}. "
                "Put a Charge in it, with the medium and its mass flow."
            )
    drained = reachable((key for key in downstream if not downstream[key]), upstream)
    for key in sources:
        if key not in drained and getattr(units[producers[key]], "m", 1.0) > 0:
            raise InputError(
                f"{units[producers[key]].label} feeds the loop {loop_from(key, downstream)}, which "
                "has no way out. Add a Splitter and a Sink, or fill a closed loop with a Charge."
            )
    if charges:
        setters = [key for key, name in producers.items() if units[name].sets_pressure]
        pressurised = reachable([*setters, *sources], downstream)
        for key in charges:
            if key not in pressurised:
                raise InputError(
                    f"Nothing sets the pressure in the closed loop {loop_from(key, upstream)}. "
                    f"Give one of its units P_out, or {units[producers[key]].label} "
                    "hold_pressure=True."
                )
