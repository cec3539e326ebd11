"""Searches of a directed graph, given as the neighbours of each node.

Importing networkx takes longer than solving most plants, so these few stand in for it.
"""

from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reachable(starts: Iterable[Node], edges: Mapping[Node, Iterable[Node]]) -> dict[Node, int]:
    """All that the edges lead to from the starts, nearest first, with its distance."""
    found = dict.fromkeys(starts, 0)
    queue = list(found)
    for node in queue:
        for neighbour in edges.get(node, ()):
            if neighbour not in found:
                found[neighbour] = found[node] + 1
                queue.append(neighbour)
    return found


def reverse(edges: Mapping[Node, Iterable[Node]]) -> dict[Node, list[Node]]:
    back: dict[Node, list[Node]] = {node: [] for node in edges}
    for node, neighbours in edges.items():
        for neighbour in neighbours:
            back.setdefault(neighbour, []).append(node)
    return back


def components(edges: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """The strongly connected components, each before all that it leads to (Kosaraju's method)."""
    finished: list[Node] = []
    left = set(edges)
    for root in edges:
        trail = [(root, iter(edges[root]))] if root in left else []
        left.discard(root)
        while trail:
            for node in trail[-1][1]:
                if node in left:
                    left.remove(node)
                    trail.append((node, iter(edges[node])))
                    break
            else:
                finished.append(trail.pop()[0])
    back, found = reverse(edges), []
    for root in reversed(finished):
        if root in back:
            queue, members = [root], []
            for node in queue:
                if node in back:
                    members.append(node)
                    queue += back.pop(node)
            found.append(members)
    return found


def in_order(needs: Mapping[Node, Sequence[Node]]) -> list[Node]:
    """The nodes of a graph without loops, each after those that it needs (Kahn's method)."""
    waiting = {node: len(others) for node, others in needs.items()}
    order, needed_by = [node for node in needs if not waiting[node]], reverse(needs)
    for node in order:
        for other in needed_by[node]:
            waiting[other] -= 1
            if not waiting[other]:
                order.append(other)
    return order


def behind(
    starts: list[Node], edges: Mapping[Node, Iterable[Node]], gates: Mapping[Node, Iterable[Node]]
) -> Container[Node]:
    """Of the nodes that each gate lists, those that the starts reach only through that gate."""
    bits = {gate: 1 << index for index, gate in enumerate(gates)}
    passed = dict.fromkeys(starts, 0)  # the gates on every way to a node, a bit for each
    queue = list(starts)
    for node in queue:
        for other in edges[node]:
            common = passed.get(other, -1) & (passed[node] | bits.get(other, 0))
            if common != passed.get(other):
                passed[other] = common
                queue.append(other)
    return {node for gate in gates for node in gates[gate] if passed.get(node, 0) & bits[gate]}
