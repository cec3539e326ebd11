"""Cuts a plant down to what can be taken in at a glance, and joins what is left.

A large group becomes one box. A unit with many sides is drawn once for each, where that side's
stream passes, as draughtsmen do with the coils of a boiler.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....thermo.errors import InputError, suggest
from ..page_parts import exchanged
from .scheme import Link, Node, Scheme

MAX_UNITS = 150
_LARGEST_OPEN_GROUP = 6
_MOST_SIDES = 2
_SLIGHT = ("mixer", "splitter", "pipe", "valve")  # symbols with room for one stream on each face


def view(scheme: Scheme, group: str | None) -> Scheme:
    """The whole plant, or the inside of one group."""
    known = [
        node.name[:index]
        for node in scheme.nodes
        for index, letter in enumerate(node.name)
        if letter == "."
    ]
    if group is not None and group not in known:
        raise InputError(f"'{scheme.title}' has no group {group!r}. {suggest(str(group), known)}")
    scope = "" if group is None else f"{group}."
    inside = [node for node in scheme.nodes if node.name.startswith(scope)]
    nodes = [part for node in _fold(inside, scope, scheme) for part in _split(node, scheme)]
    if not nodes:
        raise InputError(f"'{scheme.title}' has no units to draw. Connect some with chain().")
    if len(nodes) > MAX_UNITS:
        raise InputError(
            f"'{scheme.title}' has {len(nodes)} units to draw, and a diagram holds at most "
            f"{MAX_UNITS}. Wrap parts of it in a Group: each is then drawn as one box."
        )
    for node in nodes:
        node.caption = node.name.removeprefix(scope)
        if node.symbol in _SLIGHT and len(node.inlets) + len(node.outlets) > 4:
            node.symbol = "manifold"
    links = _join(nodes, scheme)
    if group is not None:
        scheme = replace(scheme, title=f"{scheme.title}: {group}", subtitle="")
    return replace(scheme, nodes=nodes, links=links)


def _fold(nodes: Sequence[Node], scope: str, scheme: Scheme) -> Iterator[Node]:
    heads: dict[str, list[Node]] = {}
    for node in nodes:
        heads.setdefault(scope + node.name.removeprefix(scope).partition(".")[0], []).append(node)
    for name, members in heads.items():
        if len(members) > _LARGEST_OPEN_GROUP and len(heads) > 1:
            yield _box(name, members, scheme)
        else:
            yield from members


def _box(name: str, members: Sequence[Node], scheme: Scheme) -> Node:
    """One node for a group, with the streams that cross its boundary."""
    made = [key for node in members for key in node.outlets.values()]
    taken = [key for node in members for key in node.inlets.values()]
    ports = {
        key: path.removeprefix(f"{name}.")
        for path, key in scheme.aliases.items()
        if path.rpartition(".")[0] == name
    }
    inlets = {ports.get(key, key): key for key in taken if key not in made}
    outlets = {ports.get(key, key): key for key in made if key not in taken}
    stems = [port.removesuffix("_in") for port in inlets if port.endswith("_in")]
    sides = {stem: (f"{stem}_in", f"{stem}_out") for stem in stems if f"{stem}_out" in outlets}
    power, heat = sum(node.power for node in members), sum(node.heat for node in members)
    details = [f"Group '{name}', of {len(members)} units"]
    details += exchanged(power, heat)
    return Node(name, "group", inlets, outlets, sides, details, power, heat, members=len(members))


def _split(node: Node, scheme: Scheme) -> Iterator[Node]:
    """The unit itself at the side with the largest duty, and a coil for each other side."""
    sides = {side: ports for side, ports in node.sides.items() if ports[0] in node.inlets}
    if len(sides) <= _MOST_SIDES:
        yield node
        return
    energy = {link.key: link.energy for link in scheme.links}
    duties = {
        s: abs(energy[node.inlets[a]] - energy[node.outlets[b]]) for s, (a, b) in sides.items()
    }
    main = max(duties, key=duties.__getitem__)
    apart = {port for side in sides if side != main for port in sides[side]}
    yield replace(
        node,
        inlets={port: key for port, key in node.inlets.items() if port not in apart},
        outlets={port: key for port, key in node.outlets.items() if port not in apart},
        sides={main: sides[main]},
    )
    for side, (a, b) in sides.items():
        if side != main:
            ports = {a: node.inlets[a]}, {b: node.outlets[b]}
            yield Node(node.name, "coil", *ports, {}, node.details, duty=duties[side], side=side)


def _join(nodes: list[Node], scheme: Scheme) -> list[Link]:
    """The streams between the nodes. A loose end gets a node of its own, added to them."""
    starts = {key: index for index, node in enumerate(nodes) for key in node.outlets.values()}
    ends = {key: index for index, node in enumerate(nodes) for key in node.inlets.values()}
    makers = {key: node.name for node in scheme.nodes for key in node.outlets.values()}
    takers = {key: node.name for node in scheme.nodes for key in node.inlets.values()}
    links = []
    for link in scheme.links:
        key = link.key
        if (key in starts) != (key in ends):
            word, others, shape = (
                ("to", takers, "sink") if key in starts else ("from", makers, "source")
            )
            if key in others:  # it crosses the edge of the group that is shown
                text = f"{word} {others[key]}"
                nodes.append(Node(text, shape, {}, {}, {}, [text], caption=text))
            else:
                text = f"{key} is not connected."
                nodes.append(Node(key, "open", {}, {}, {}, [text], caption=key))
        if key in starts or key in ends:
            last = len(nodes) - 1
            links.append(replace(link, start=starts.get(key, last), end=ends.get(key, last)))
    return links
