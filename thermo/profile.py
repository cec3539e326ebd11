"""Temperatures along a counterflow exchanger, from its four streams."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from .stream import Stream


class Point(NamedTuple):
    """Both streams at one `position`: the share of the duty, counted from the cold end."""

    position: float
    hot: Stream
    cold: Stream
    difference: float
    side: str = ""  # the one that starts or ends a change of phase here
    place: str = ""


_gap = attrgetter("difference")
_SETTLED = 1.5e-3  # the change between two fits, after which the finer is far better than that


class Profile:
    """Enthalpy and pressure change in proportion to the duty; temperature follows from them."""

    def __init__(self, hot_in: Stream, hot_out: Stream, cold_in: Stream, cold_out: Stream) -> None:
        self.cold_end = Point(0.0, hot_out, cold_in, hot_out.T - cold_in.T, "", "the cold end")
        self.hot_end = Point(1.0, hot_in, cold_out, hot_in.T - cold_out.T, "", "the hot end")
        self.duty = hot_in.m * (hot_in.h - hot_out.h)
        # The ends and the phase boundaries: between two corners both curves are smooth.
        self.corners = [self.cold_end, self.hot_end]
        changes = _phase_changes("hot", hot_out, hot_in) + _phase_changes("cold", cold_in, cold_out)
        for position, side, place in sorted(changes):
            near = self.cold_end if position < 0.5 else self.hot_end
            self.corners.insert(-1, self.at(position, near, side, place))

    def at(
        self, position: float, near: Point | None = None, side: str = "", place: str = ""
    ) -> Point:
        near = near or self.cold_end
        a, b = self.cold_end.hot, self.hot_end.hot
        hot = near.hot.at(P=a.P + position * (b.P - a.P), h=a.h + position * (b.h - a.h))
        a, b = self.cold_end.cold, self.hot_end.cold
        cold = near.cold.at(P=a.P + position * (b.P - a.P), h=a.h + position * (b.h - a.h))
        return Point(position, hot, cold, hot.T - cold.T, side, place)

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
        least = min(self.corners, key=_gap)
        for start, end in pairwise(self.corners):
            limit, span = min(enough, least.difference), _span(start, end)
            if _floor(start, end, span / 4) >= limit:
                continue
            middle = self.at((start.position + end.position) / 2, start)
            # Just above the critical point a curve has a shoulder, which its middle may not show.
            shoulder = any(s.medium.is_near_critical(s) for s in (start.hot, start.cold))
            sag = max(_bend(start, middle, end), span / (8 if shoulder else 32))
            left, right = (
                self._samples(*half, sag / 2, limit) for half in ((start, middle), (middle, end))
            )
            points = [start, *left, middle, *right, end]
            for a, point, b in zip([start, *points], points, [*points[1:], end], strict=False):
                if a.difference >= point.difference <= b.difference:
                    floor = min(_floor(a, point, sag), _floor(point, b, sag))
                    if floor < min(enough, least.difference):
                        point = self._lowest(a, point, b)
                    least = min(least, point, key=_gap)
        return least

    def _samples(self, a: Point, b: Point, sag: float, limit: float, depth: int = 3) -> list[Point]:
        """Points between two, wherever curves that may `sag` could come closer than `limit`."""
        if not depth or _floor(a, b, sag) >= limit:
            return []
        middle = self.at((a.position + b.position) / 2, a)
        # A half sags a quarter as much as the whole. Allow twice that.
        more = max(_bend(a, middle, b) / 2, sag / 8), min(limit, middle.difference), depth - 1
        return [*self._samples(a, middle, *more), middle, *self._samples(middle, b, *more)]

    def _lowest(self, left: Point, middle: Point, right: Point) -> Point:
        """Home in on the least difference near a sampled minimum, by successive parabolas."""
        if middle is left or middle is right:  # at a corner: does the gap narrow on the way in?
            inward = left.position + right.position - 2 * middle.position
            probe = self.at(middle.position + 1e-4 * inward, middle)
            if probe.difference >= middle.difference:
                return middle
            middle = probe
        low, high, best = left.position, right.position, [left, middle, right]
        for _ in range(30):
            best = sorted(best, key=_gap)[:3]
            (x, gap), (x1, gap1), (x2, gap2) = [(p.position, p.difference) for p in best]
            slope = (gap1 - gap) / (x1 - x)
            curvature = ((gap2 - gap) / (x2 - x) - slope) / (x2 - x1)
            aim = (x + x1 - slope / curvature) / 2 if curvature > 0 else math.inf
            if not low < aim < high:
                aim = (x + (low if x - low > high - x else high)) / 2
            if abs(aim - x) < 2e-6 or aim in (x1, x2):
                break
            best.append(self.at(aim, best[0]))
            worse, better = (x, aim) if best[-1].difference < gap else (aim, x)
            low, high = (worse, high) if worse < better else (low, worse)
        return min(best, key=_gap)

    def mean_difference(self) -> float:
        """Duty over UA, or zero if the curves touch. It leaves the least gap seen in `closest`."""
        self.closest = min(map(_gap, self.corners))
        if self.closest <= 0:
            return 0.0
        return 1 / sum(self._resistance(a, b) for a, b in pairwise(self.corners))

    def _resistance(self, start: Point, end: Point) -> float:
        """The integral of 1 / difference over a zone, refined until that changes little."""
        before: Any = None
        for fine, weights, sampled in self._fits(start, end):
            least = fine.item(fine.argmin())
            self.closest = min(self.closest, least, sampled)
            if sampled <= 0:
                return math.inf
            inverse = 1 / fine if least > 0 else None
            total = math.inf if inverse is None else float(weights.dot(inverse))
            known = inverse is not None and before is not None
            if known and weights.dot(abs(inverse - before)) < _SETTLED * total:
                break
            before = inverse
        return (end.position - start.position) * total

    def _fits(self, start: Point, end: Point) -> Iterator[tuple[Any, Any, float]]:
        """Ever finer fits of a zone's differences, with their weights and the least one sampled.

        The difference is far smoother than its inverse, so a polynomial through a few Chebyshev
        points stands for it.
        """
        width, points = end.position - start.position, [start, end]
        for count in (2, 4, 8, 16, 32, 64):
            places, curve, weights = quadrature(count)
            for index in range(1, count, 2):
                position = start.position + width * places[index]
                points.insert(index, self.at(position, points[index - 1]))
            yield curve.dot([point.difference for point in points]), weights, min(map(_gap, points))

    def margin(self, mean: float, now: float = 0.0) -> float:
        """By how many kelvin the curves could close in, and keep this mean difference.

        Unlike the mean difference itself, that is smooth and has a value where the curves cross.
        Given the mean difference as it is `now`, it is exactly zero where the two are equal.
        """
        import numpy as np

        zones = list(pairwise(self.corners))
        fits = [self._fits(*zone) for zone in zones]
        fines, weights, _ = map(list, zip(*map(next, fits), strict=True))
        shares = np.concatenate([(b.position - a.position) * weights[0] for a, b in zones])
        rough: dict[int, Any] = dict.fromkeys(range(len(zones)))  # with the fit before the last
        margin = 0.0  # as it is at a solution
        while rough:
            for index in rough:
                rough[index], fines[index] = fines[index], next(fits[index], [fines[index]])[0]
            margin = harmonic_margin(np.concatenate(fines), shares, mean, margin)
            for index, before in list(rough.items()):
                # Where the curves touch, only the least difference counts, and not their shape.
                new, old = (
                    1 / (abs(d - margin) + 0.02 * abs(mean) + 1e-3) for d in (fines[index], before)
                )
                if weights[0].dot(abs(new - old)) < _SETTLED * weights[0].dot(new):
                    del rough[index]
        return margin - (harmonic_margin(np.concatenate(fines), shares, now, 0.0) if now else 0.0)


def harmonic_margin(values: Any, weights: Any, mean: float, guess: float = math.inf) -> float:
    """What must be taken off all the values for their weighted harmonic mean to be `mean`."""
    least = float(values.min())
    if mean <= 0:
        return least - mean
    excess, gap = values - least, least - guess if 0.01 * mean < least - guess < mean else mean
    for _ in range(40):  # Newton's method in the logarithm of the least value that is left
        terms = weights / (excess + gap)
        total = float(terms.sum())
        slope = gap * float(terms.dot(1 / (excess + gap)))
        step = max((total - 1 / mean) / slope, -8.0)
        if step > 0:
            step = min(step, math.log(mean / gap))
        gap *= math.exp(step)
        if abs(step) < 1e-7 or gap < 1e-12 * mean:
            break
    return least - gap


@cache
def quadrature(count: int) -> tuple[list[float], Any, Any]:
    """Chebyshev points from 0 to 1, the matrix that interpolates from them, and Gauss's weights.

    The panels of the rule shrink towards the ends, where the curves may nearly touch.
    """
    import numpy as np
    from numpy.polynomial import chebyshev, legendre

    half = np.concatenate([[0], 0.25 ** np.arange(12, 0, -1) / 32, np.arange(1, 17) / 32])
    edges = np.concatenate([half, 1 - half[-2::-1]])
    nodes, weights = legendre.leggauss(8)
    widths = np.diff(edges)[:, None]
    fine = (edges[:-1, None] + widths * (nodes + 1) / 2).ravel()
    places = -np.cos(np.pi * np.arange(count + 1) / count)
    basis: Any = chebyshev.chebvander
    curve = basis(2 * fine - 1, count) @ np.linalg.inv(basis(places, count))
    return ((places + 1) / 2).tolist(), curve, (widths * weights / 2).ravel()


def describe(point: Point) -> str:
    """Where a point lies and what the temperatures are there, for a message."""
    place = point.place or "a point inside"
    if 0 < point.position < 1:
        place += f", {point.position:.0%} of the duty from the cold end"
    return (
        f"{abs(point.difference):.1f} K at {place} (hot {point.hot.T - 273.15:.1f} °C, "
        f"cold {point.cold.T - 273.15:.1f} °C)"
    )


def _span(a: Point, b: Point) -> float:
    return abs(b.hot.T - a.hot.T) + abs(b.cold.T - a.cold.T)


def _bend(a: Point, middle: Point, b: Point) -> float:
    """How far the two curves lie from their chords, halfway."""
    hot, cold = a.hot.T + b.hot.T - 2 * middle.hot.T, a.cold.T + b.cold.T - 2 * middle.cold.T
    return (abs(hot) + abs(cold)) / 2


def _floor(a: Point, b: Point, sag: float) -> float:
    """The least difference that there can be between two points.

    Both curves are monotonic, and together they lie above a parabola with that sag.
    """
    if a.difference > b.difference:
        a, b = b, a
    excess = 4 * sag - (b.difference - a.difference)
    if excess <= 0 or a is b:
        return a.difference
    monotonic = min(a.hot.T, b.hot.T) - max(a.cold.T, b.cold.T)
    return max(monotonic, a.difference - excess * excess / (16 * sag))


def _phase_changes(side: str, low: Stream, high: Stream) -> list[tuple[float, str, str]]:
    """Where one side, running from `low` to `high`, meets its bubble and dew points."""
    if low.h == high.h or (low.h < high.h and low.x is high.x is None and low.phase == "gas"):
        return []
    boundaries = low.medium.phase_boundaries
    first = boundaries(low.P)
    last = first if high.P == low.P else boundaries(high.P)
    if len(first) != len(last):
        first = last = max(first, last, key=len)
    found = []
    for index, boundary in enumerate(first):
        short, beyond = boundary - low.h, high.h - last[index]
        if short * beyond <= 0:
            continue
        position = short / (short + beyond)
        for _ in range(12 if low.P != high.P else 0):  # the boundary moves as the pressure falls
            here = boundaries(low.P + min(max(position, 0.0), 1.0) * (high.P - low.P))
            if len(here) != len(first):
                break
            step = (here[index] - low.h - position * (high.h - low.h)) / (short + beyond)
            position += step
            if abs(step) < 1e-9:
                break
        if 1e-10 < position < 1 - 1e-10:
            name = "dew" if index == len(first) - 1 else "bubble"
            found.append((position, side, f"the {side} side's {name} point"))
    return found
