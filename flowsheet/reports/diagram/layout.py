"""Where everything in a diagram stands, in pixels. Points are complex numbers, x + y j."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ..media import colours
from .annealing import Cell
from .arranging import arrange
from .labels import Box, Label, Line, settle, stream_label, unit_label, wrap
from .routing import Spot, position
from .scheme import Node, Scheme
from .symbols import symbol

INK, FAINT = "#1d2939", "#475467"
_PITCH = 128.0, 108.0  # the least from one column to the next, and from one row


@dataclass
class Layout:
    middles: list[complex]
    headings: list[complex]  # the way that each unit faces: 1, -1, 1j or -1j
    paths: dict[str, list[complex]]  # the corners of each stream, from rim to rim
    tears: dict[str, tuple[complex, complex]]  # where each mark stands, and the stream's heading
    colours: dict[str, str]
    labels: list[Label]
    obstacles: list[tuple[str | int, Box]]


def lay_out(scheme: Scheme) -> Layout:
    """Place and route, then widen the columns and rows in which a label is not clear."""
    _, cells, tracks = arrange(scheme)
    gaps = [
        [pitch] * max(axis) for pitch, axis in zip(_PITCH, zip(*cells, strict=True), strict=True)
    ]
    for _ in range(10):
        columns, rows = (list(accumulate(axis, initial=0.0)) for axis in gaps)
        layout = _spread(scheme, cells, tracks, columns, rows)
        crowded = settle(layout.labels, layout.obstacles)
        if not crowded:
            break
        spans = (
            [(box.left, box.right) for box in crowded],
            [(box.top, box.bottom) for box in crowded],
        )
        for axis, middles, own in zip(gaps, (columns, rows), spans, strict=True):
            for index, (start, end) in enumerate(pairwise(middles)):
                axis[index] += 14 * any(low - 20 < end and start < high + 20 for low, high in own)
    return layout


def direction(start: complex, end: complex) -> complex:
    return (end - start) / abs(end - start)


def _spread(
    scheme: Scheme,
    cells: Sequence[Cell],
    tracks: dict[str, list[Spot]],
    columns: Sequence[float],
    rows: Sequence[float],
) -> Layout:
    middles = [complex(columns[x], rows[y]) for x, y in cells]
    paths = {
        key: [complex(position(x, columns), position(y, rows)) for x, y in _corners(spots)]
        for key, spots in tracks.items()
    }
    headings = [_heading(scheme, number, paths) for number in range(len(cells))]
    layout = Layout(middles, headings, paths, {}, colours(k.medium for k in scheme.links), [], [])

    for number, (node, middle) in enumerate(zip(scheme.nodes, middles, strict=True)):
        shape = symbol(node.symbol)
        along, across = shape.reach, shape.half_width or shape.reach
        size = complex(along, across) if headings[number].real else complex(across, along)
        layout.labels.append(unit_label(number, _unit_lines(node), middle, size))
        layout.obstacles.append((number, Box.around(middle - size, middle + size, margin=2)))

    for link in scheme.links:
        path = paths[link.key]
        for unit, end, inner in ((link.start, 0, 1), (link.end, -1, -2)):
            outward, shape = direction(path[end], path[inner]), symbol(scheme.nodes[unit].symbol)
            door = (path[end] - middles[unit]) / outward
            rim = shape.rim(abs(door.imag), across=not (outward / headings[unit]).real)
            path[end] += outward * (rim - door.real)
        boxes = [Box.around(a, b, margin=2.5) for a, b in pairwise(path)]
        boxes.append(Box.around(path[-1] - 6 * direction(path[-2], path[-1]), margin=4))
        if link.torn:
            a, b = max(pairwise(path), key=lambda piece: abs(piece[1] - piece[0]))
            mark = a + direction(a, b) * min(13, abs(b - a) / 2)
            layout.tears[link.key] = mark, direction(a, b)
            boxes.append(Box.around(mark, margin=8))
        layout.obstacles += [(link.key, box) for box in boxes]
        if link.lines:
            texts = [part for text in link.lines for part in wrap(text)]
            lines = [Line(text, 11, layout.colours[link.medium]) for text in texts]
            layout.labels.append(stream_label(link.key, lines, path))
    return layout


def _unit_lines(node: Node) -> list[Line]:
    """Its group in small type, its name in bold, and its figure."""
    group, _, name = (
        node.caption.rpartition(".") if node.inlets or node.outlets else ("", "", node.caption)
    )
    if node.side:
        group, name = name, node.side
    lines = [Line(text, 10.5, FAINT) for text in wrap(group) if text]
    lines += [Line(text, 12.5, INK, bold=True) for text in wrap(name)]
    notes = [f"{node.members} units"] * bool(node.members) + [node.figure] * bool(node.figure)
    return lines + [Line(text, 12, INK) for text in notes]


def _corners(spots: Sequence[Spot]) -> list[Spot]:
    turns = zip(spots, spots[1:], spots[2:], strict=False)
    return [spots[0], *(b for a, b, c in turns if a[0] != c[0] and a[1] != c[1]), spots[-1]]


def _heading(scheme: Scheme, number: int, paths: dict[str, list[complex]]) -> complex:
    """Along the flow, and level if the flow turns a corner there."""
    node = scheme.nodes[number]
    ways = [direction(*paths[key][:2]) for key in list(node.outlets.values())[:1]]
    ways += [direction(*paths[key][-2:]) for key in list(node.inlets.values())[:1]]
    return max(ways, key=lambda way: abs(way.real), default=1 + 0j)
