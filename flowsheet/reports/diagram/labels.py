"""Finds a clear place for each label. Points are complex numbers, x + y j, in pixels."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

LEADING = 1.15
_LONGEST = 16  # characters in a line of a name


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(*points: complex, margin: float = 0.0) -> "Box":
        xs, ys = [p.real for p in points], [p.imag for p in points]
        return Box(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    def meets(self, other: "Box", margin: float = 0.0) -> bool:
        return (
            self.left - margin < other.right
            and other.left < self.right + margin
            and self.top - margin < other.bottom
            and other.top < self.bottom + margin
        )


class Line(NamedTuple):
    text: str
    size: float
    colour: str
    bold: bool = False

    @property
    def width(self) -> float:
        """A little more than it takes in Helvetica."""
        return self.size * sum(map(_width, self.text)) * (1.08 if self.bold else 1.0)


class Place(NamedTuple):
    box: Box
    anchor: str  # how the lines align: "start", "middle" or "end"
    price: float


@dataclass
class Label:
    owner: str | int  # a stream's key, or a unit's number
    lines: list[Line]
    places: list[Place]
    chosen: Place | None = None


def _width(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MW@%…":
        return 1.0
    if letter in " .,/:ijlft'":
        return 0.3
    return 0.85 if letter in "mw" else 0.74 if letter.isupper() or letter == "&" else 0.57


def wrap(name: str) -> list[str]:
    """A name in at most three short lines, broken after dots, underscores and spaces."""
    lines = [""]
    for word in re.findall(r"[^._\s]{1,18}[._\s]?|[._\s]", name):
        if lines[-1] and len(lines[-1] + word) > _LONGEST:
            lines.append("")
        lines[-1] += word
    return [line.strip() for line in (lines if len(lines) <= 3 else [lines[0] + "…", *lines[-2:]])]


def _place(lines: Sequence[Line], point: complex, side: complex, price: float) -> Place:
    """The lines' box where it touches `point`, on the side of it that `side` points to."""
    width, height = max(line.width for line in lines), LEADING * sum(line.size for line in lines)
    left, top = point.real + (side.real - 1) * width / 2, point.imag + (side.imag - 1) * height / 2
    anchor = "start" if side.real > 0 else "end" if side.real < 0 else "middle"
    return Place(Box(left, top, left + width, top + height), anchor, price)


def unit_label(owner: int, lines: list[Line], middle: complex, size: complex) -> Label:
    """`size` reaches from the middle of the unit's symbol to its corner."""
    x, y = size.real + 5, size.imag + 4
    corners = (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)
    options = [(side, x, y, 0.4 * n) for n, side in enumerate((1j, -1j, 1 + 0j, -1 + 0j, *corners))]
    # Or tucked in beside a stream that leaves upright, or level.
    options += [(side, 7, y, 1.5) for side in corners] + [(side, x, 7, 2.5) for side in corners]
    places = [
        _place(lines, middle + complex(dx * side.real, dy * side.imag), side, price)
        for side, dx, dy, price in options
    ]
    return Label(owner, lines, places)


def stream_label(owner: str, lines: list[Line], points: Sequence[complex]) -> Label:
    places = []
    for start, end in pairwise(points):
        length = abs(end - start)
        sides = (-1j, 1j) if start.imag == end.imag else (1 + 0j, -1 + 0j)
        count = min(int(length / 16), 12)
        for step in range(-count, count + 1) if length > 25 else ():
            share = 0.5 + 0.4 * step / count
            for number, side in enumerate(sides):
                price = 3 * abs(share - 0.5) + 0.3 * number + 40 / length
                point = start + share * (end - start) + side * (4 if side.imag else 6)
                places.append(_place(lines, point, side, price))
    return Label(owner, lines, places or [_place(lines, points[0], 1 - 1j, 0.0)])


def settle(labels: Sequence[Label], obstacles: Sequence[tuple[str | int, Box]]) -> list[Box]:
    """Choose each label's place, and return the boxes of those that still touch something."""
    nearby: dict[tuple[int, int], list[tuple[str | int, Box]]] = defaultdict(list)
    for obstacle in obstacles:
        for tile in _tiles(obstacle[1]):
            nearby[tile].append(obstacle)
    rivals: dict[tuple[int, int], set[int]] = defaultdict(set)
    for number, label in enumerate(labels):
        for index, place in enumerate(label.places):
            price = place.price
            for owner, box in {item for tile in _tiles(place.box) for item in nearby[tile]}:
                if place.box.meets(box):
                    price += 1000
                elif owner != label.owner and place.box.meets(box, 7):
                    price += 2  # it could be taken for its neighbour's
            label.places[index] = place._replace(price=price)
            for tile in _tiles(place.box):
                rivals[tile].add(number)
        label.places.sort(key=lambda place: place.price)

    def cost(label: Label, place: Place, clash: float) -> float:
        others = (labels[n] for n in set().union(*(rivals[tile] for tile in _tiles(place.box))))
        boxes = [other.chosen.box for other in others if other.chosen and other is not label]
        near = [box for box in boxes if place.box.meets(box, 8)]
        return place.price + sum(clash if place.box.meets(box, 2) else 1.5 for box in near)

    # A clash is cheap at first, so that a label with no choice can push another one aside.
    for clash in (3, 10, 100, 500, 500):
        for label in labels:
            label.chosen = min(label.places[:40], key=lambda place: cost(label, place, clash))
    return [k.chosen.box for k in labels if k.chosen and cost(k, k.chosen, 500) >= 500]


def _tiles(box: Box) -> Iterator[tuple[int, int]]:
    for x in range(int((box.left - 8) // 100), int((box.right + 8) // 100) + 1):
        for y in range(int((box.top - 8) // 100), int((box.bottom + 8) // 100) + 1):
            yield x, y
