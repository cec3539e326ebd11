"""Choosing the streams at which to cut the loops."""

from collections.abc import Iterable, Mapping, Sequence
from heapq import heappop, heappush

from ..graphs import reachable


def choose_tears(edges: Mapping[str, Sequence[str]], order: Sequence[str]) -> list[str]:
    """A set of streams that cuts every loop, and none of which could be spared.

    `edges` leads from each stream to those that are calculated from it, and `order` lists them
    all, the best places to tear last. Loops are never listed, as a dense plant has too many.
    Instead a stream with one way in or out is merged into its neighbour, which lies on all its
    loops too, and one that leads to itself is torn (Levy and Low, "A contraction algorithm for
    finding small cycle cutsets"). If that is enough, as it is for most plants, no set is smaller.
    """
    rank = {stream: index for index, stream in enumerate(order)}
    after = {stream: set(edges[stream]) for stream in order}
    before: dict[str, set[str]] = {stream: set() for stream in order}
    for stream in order:
        for other in after[stream]:
            before[other].add(stream)
    waiting = list(range(len(order)))
    tears, guessed = [], False

    def remove(stream: str, bridge: bool) -> None:
        sources, ends = before.pop(stream), after.pop(stream)
        sources.discard(stream)
        ends.discard(stream)
        for neighbours, links, beyond in ((sources, after, ends), (ends, before, sources)):
            for neighbour in neighbours:
                links[neighbour].discard(stream)
                if bridge:
                    links[neighbour] |= beyond
                heappush(waiting, rank[neighbour])

    while after:
        if waiting:
            stream = order[heappop(waiting)]
            if stream not in after:
                continue
            if stream in after[stream]:
                tears.append(stream)
                remove(stream, bridge=False)
            elif len(before[stream]) <= 1 or len(after[stream]) <= 1:
                remove(stream, bridge=True)
        else:  # nothing is forced: take the busiest stream
            guessed = True
            tears.append(max(after, key=lambda s: (len(before[s]) * len(after[s]), rank[s])))
            remove(tears[-1], bridge=False)
    return sorted(_without_spares(edges, tears) if guessed else tears)


def _without_spares(edges: Mapping[str, Sequence[str]], tears: list[str]) -> Iterable[str]:
    cut = {**edges, **dict.fromkeys(tears, ())}
    for tear in reversed(tears):
        if tear in reachable(edges[tear], cut):
            yield tear
        else:
            cut[tear] = edges[tear]


def shortest_loop(edges: Mapping[str, Sequence[str]], stream: str) -> list[str]:
    """The streams of the shortest loop through one, ending with it; empty if it is on none."""
    came_from: dict[str, str] = {}
    queue = [stream]
    for here in queue:
        for other in edges[here]:
            if other not in came_from:
                came_from[other] = here
                queue.append(other)
        if stream in came_from:
            loop = [stream]
            while came_from[loop[-1]] != stream:
                loop.append(came_from[loop[-1]])
            return loop[::-1]
    return []
