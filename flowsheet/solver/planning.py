"""Splitting a plant into blocks that are solved one after another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...thermo.errors import InputError, suggest
from ..boundary import Charge
from ..graphs import components, in_order
from ..records import Block, Pass
from .goals import Goal
from .network import Network
from .tearing import choose_tears, shortest_loop


@dataclass(eq=False, slots=True)
class Step:
    """Running one unit, or one of its independent sides."""

    unit: str
    side: str | None
    inlets: dict[str, str]
    outlets: dict[str, str]


@dataclass
class Plan:
    """One strongly connected component: its steps in order, and what iterates."""

    steps: list[Step]
    tears: dict[str, list[str]] = field(default_factory=dict)  # with the shortest loop of each
    goals: list[Goal] = field(default_factory=list)
    history: list[Pass] = field(default_factory=list)
    free: list[str] = field(default_factory=list)  # what nothing fixes

    @property
    def iterates(self) -> bool:
        return bool(self.tears or self.goals)

    def record(self) -> Block:
        units = [step.unit for step in self.steps if step.side is None]
        specs = {goal.path: goal.label for goal in self.goals}
        return Block(units, self.tears, specs, self.history, self.free)


def make_plans(network: Network, goals: list[Goal], wanted: Sequence[str]) -> list[Plan]:
    steps = list(_steps(network))
    maker = {key: step for step in steps for key in step.outlets.values()}
    whole = {step.unit: step for step in steps if step.side is None}
    parts: dict[str, list[Step]] = {}
    for step in steps:
        parts.setdefault(step.unit, []).append(step)

    # A goal closes a loop of information: from what it reads back to the unit that it varies.
    edges: dict[Step | Goal, list[Step | Goal]] = {step: [] for step in reversed(steps)}
    for step in steps:
        for key in step.inlets.values():
            edges[maker[key]].append(step)
    for goal in goals:
        edges[goal] = [step for name in goal.moves for step in parts[name]]
        for step in steps if goal.reads is None else [maker.get(k) or whole[k] for k in goal.reads]:
            edges[step].append(goal)

    forced = {network.aliases.get(path, path): path for path in wanted}
    for key, path in forced.items():
        if key not in maker:
            raise InputError(f"There is no stream '{path}' to tear. {suggest(path, maker)}")
    position = {node: index for index, node in enumerate([*steps, *goals])}
    plans: list[Plan] = []
    for component in components(edges):
        nodes = sorted(component, key=position.__getitem__)
        own = [node for node in nodes if isinstance(node, Step)]
        if isinstance(nodes[0], Goal):
            raise InputError(
                f"'{nodes[0].path}' cannot affect {nodes[0].label}, as no stream leads from one to "
                "the other. Vary a parameter upstream of the target."
            )
        if len(nodes) > 1 or own[0] in edges[own[0]]:
            met = [node for node in nodes if isinstance(node, Goal)]
            plans.append(_tear(network, own, met, forced))
            continue
        if not plans or plans[-1].iterates:  # steps on no loop share one plan
            plans.append(Plan([]))
        plans[-1].steps += own
    for key, path in forced.items():
        if not any(key in plan.tears for plan in plans):
            raise InputError(f"'{path}' lies on no loop, so there is nothing to tear there.")
    return plans


def _steps(network: Network) -> Iterator[Step]:
    for name, unit in network.units.items():
        inlets, outlets = network.inlets[name], dict(network.outlets[name])
        for side in unit.independent_sides:
            inlet, outlet = unit.sides[side]
            yield Step(name, side, {inlet: inlets[inlet]}, {outlet: outlets.pop(outlet)})
        yield Step(name, None, inlets, outlets)


def _tear(network: Network, steps: list[Step], goals: list[Goal], forced: dict[str, str]) -> Plan:
    maker = {key: step for step in steps for key in step.outlets.values()}
    edges: dict[str, list[str]] = {key: [] for key in maker}
    for step in steps:
        for key in step.inlets.values():
            if key in edges:
                edges[key] += step.outlets.values()

    def merit(key: str) -> tuple[bool, bool, str]:
        """A Charge resets the flow of a stream torn before it, and a junction dilutes its error."""
        name = network.consumers[key][0]
        return isinstance(network.units[name], Charge), len(network.inlets[name]) > 1, key

    given = [key for key in forced if key in edges]
    tears = given + choose_tears({**edges, **dict.fromkeys(given, ())}, sorted(edges, key=merit))
    needs = {
        step: [maker[key] for key in step.inlets.values() if key in maker and key not in tears]
        for step in steps
    }
    loops = {key: [network.producers[k] for k in shortest_loop(edges, key)] for key in tears}
    return Plan(in_order(needs), loops, goals)
