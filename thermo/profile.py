"""Temperatures along a counterflow exchanger, from its four streams."""

import math
from itertools import pairwise
from typing import NamedTuple

from .stream import Stream


class Point(NamedTuple):
    """Both streams at one `position`: the share of the duty, counted from the cold end."""

    position: float
    hot: Stream
    cold: Stream
    place: str = ""

    @property
    def difference(self) -> float:
        return self.hot.T - self.cold.T


class Profile:
    """Enthalpy and pressure change in proportion to the duty; temperature follows from them."""

    def __init__(self, hot_in: Stream, hot_out: Stream, cold_in: Stream, cold_out: Stream) -> None:
        self.cold_end = Point(0.0, hot_out, cold_in, "the cold end")
        self.hot_end = Point(1.0, hot_in, cold_out, "the hot end")
        self.duty = hot_in.m * (hot_in.h - hot_out.h)
        inner = [
            self.at(position, self.cold_end if position < 0.5 else self.hot_end, place)
            for side, low, high in (("hot", hot_out, hot_in), ("cold", cold_in, cold_out))
            for position, place in _phase_changes(side, low, high)
        ]
        # The ends and the phase boundaries: between two corners both curves are smooth.
        self.corners = [self.cold_end, *sorted(inner, key=lambda p: p.position), self.hot_end]

    def at(self, position: float, near: Point | None = None, place: str = "") -> Point:
        a, b, near = self.cold_end, self.hot_end, near or self.cold_end
        hot = near.hot.at(
            P=a.hot.P + position * (b.hot.P - a.hot.P), h=a.hot.h + position * (b.hot.h - a.hot.h)
        )
        cold = near.cold.at(
            P=a.cold.P + position * (b.cold.P - a.cold.P),
            h=a.cold.h + position * (b.cold.h - a.cold.h),
        )
        return Point(position, hot, cold, place)

    def zone(self, start: Point, end: Point, steps: int) -> list[Point]:
        """Evenly spaced points from one corner to the next, both included."""
        points = [start]
        for step in range(1, steps):
            position = start.position + (end.position - start.position) * step / steps
            points.append(self.at(position, points[-1]))
        return [*points, end]

    def points(self, steps: int = 24) -> list[Point]:
        """The whole profile, with `steps` intervals in each zone."""
        zones = (self.zone(start, end, steps) for start, end in pairwise(self.corners))
        return [self.cold_end, *(point for zone in zones for point in zone[1:])]

    def pinch(self, enough: float = math.inf) -> Point:
        """The point of least temperature difference.

        A caller who only asks whether it is above `enough` spares the search of zones that
        plainly are.
        """
        least = min(self.corners, key=lambda point: point.difference)
        for start, end in pairwise(self.corners):
            if _floor(start, end) >= min(enough, least.difference):
                continue
            # Near its critical point a fluid's curve has a shoulder that few samples would miss.
            bends = start.hot.phase != "gas" or start.cold.phase != "gas"
            points = self.zone(start, end, 10 if bends else 4)
            for index, point in enumerate(points):
                around = points[max(index - 1, 0) : index + 2]
                if point.difference > min(other.difference for other in around):
                    continue
                if min(_floor(*pair) for pair in pairwise(around)) < min(enough, least.difference):
                    point = self._lowest(around, point)
                least = min(least, point, key=lambda point: point.difference)
        return least

    def _lowest(self, around: list[Point], middle: Point) -> Point:
        """Home in on the least difference near a sampled minimum, by successive parabolas."""
        left, right = around[0], around[-1]
        if len(around) == 2:  # at a corner: does the gap narrow on the way in?
            inward = (left if middle is right else right).position - middle.position
            probe = self.at(middle.position + 1e-4 * inward, middle)
            if probe.difference >= middle.difference:
                return middle
            middle = probe
        for _ in range(40):
            a, b = middle.position - left.position, right.position - middle.position
            rise_a, rise_b = (end.difference - middle.difference for end in (left, right))
            curvature = a * rise_b + b * rise_a
            shift = 0.5 * (b * b * rise_a - a * a * rise_b) / curvature if curvature > 0 else 0.0
            if abs(shift) < 1e-7:
                break
            trial = self.at(middle.position + shift, middle)
            if trial.difference < middle.difference:
                left, right = (middle, right) if shift > 0 else (left, middle)
                middle = trial
            else:
                left, right = (left, trial) if shift > 0 else (trial, right)
        return middle

    def mean_difference(self) -> float:
        """Duty over UA, or zero if the curves touch."""
        fine = coarse = 0.0
        for start, end in pairwise(self.corners):
            points = self.zone(start, end, 32)
            if min(point.difference for point in points) <= 0:
                return 0.0
            fine += sum(_resistance(a, b) for a, b in pairwise(points))
            coarse += sum(_resistance(a, b) for a, b in pairwise(points[::2]))
        return 3 / (4 * fine - coarse)  # Richardson's extrapolation to infinitely many steps


def describe(point: Point) -> str:
    """Where a point lies and what the temperatures are there, for a message."""
    place = point.place or "a point inside"
    if 0 < point.position < 1:
        place += f", {point.position:.0%} of the duty from the cold end"
    return (
        f"{point.difference:.1f} K at {place} (hot {point.hot.T - 273.15:.1f} °C, "
        f"cold {point.cold.T - 273.15:.1f} °C)"
    )


def _floor(a: Point, b: Point) -> float:
    """No difference between two points is below this, as both curves are monotonic."""
    return min(a.hot.T, b.hot.T) - max(a.cold.T, b.cold.T)


def _resistance(a: Point, b: Point) -> float:
    """The step's share of the duty over its log-mean temperature difference."""
    excess = b.difference / a.difference - 1
    factor = math.log1p(excess) / excess if excess else 1.0
    return (b.position - a.position) * factor / a.difference


def _phase_changes(side: str, low: Stream, high: Stream) -> list[tuple[float, str]]:
    """Where one side, running from `low` to `high`, meets its bubble and dew points."""
    if low.h == high.h:
        return []
    boundaries = low.medium.phase_boundaries
    at_ends = [boundaries(P) for P in dict.fromkeys((low.P, high.P))]
    known = max(at_ends, key=len)
    found = []
    for index, name in enumerate(("bubble", "dew")[2 - len(known) :]):
        position = (known[index] - low.h) / (high.h - low.h)
        for _ in range(12 if low.P != high.P else 0):  # the boundary moves as the pressure falls
            here = boundaries(low.P + min(max(position, 0.0), 1.0) * (high.P - low.P))
            if len(here) != len(known):
                break
            last, position = position, (here[index] - low.h) / (high.h - low.h)
            if abs(position - last) < 1e-13:
                break
        if 1e-10 < position < 1 - 1e-10:
            found.append((position, f"the {side} side's {name} point"))
    return found
