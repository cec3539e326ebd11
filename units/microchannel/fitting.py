"""A surface's two constants from tests of a real exchanger."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...flowsheet import InputError
from ...thermo import Stream
from ...thermo.profile import Profile, describe
from .core import Core, Survey
from .exchanger import MicrochannelExchanger
from .surfaces import Surface

IMBALANCE = 0.2  # between the duties of the two sides, beyond which a point is a mistake


def fit_surface(exchanger: MicrochannelExchanger, points: Iterable[Sequence[Stream]]) -> Surface:
    """The constants that best meet test points, as a `surface` for any MicrochannelExchanger.

    `exchanger` is the tested one, with its `length` or `area`. Each point holds the four measured
    streams: hot in, hot out, cold in and cold out. Its duty is the mean of both sides'. C1 makes
    the squared misses of U least, and C2 those of the hot side's pressure drop (Utamura and
    Tamaura, equations 7 and 10). The surface warns outside the range of the points.
    """
    if not isinstance(exchanger, MicrochannelExchanger) or not (exchanger.length or exchanger.area):
        raise InputError(
            f"fit_surface needs the tested MicrochannelExchanger with its length or area, not "
            f"{getattr(exchanger, 'label', repr(exchanger))} as it is."
        )
    core, frontal = replace(exchanger.channels(), surface=Surface("", 1, 1)), exchanger.frontal_area
    length = exchanger._length(core)
    profiles = [_profile(point, number) for number, point in enumerate(points, 1)]
    if not profiles:
        raise InputError("fit_surface needs at least one test point.")

    C1, heat_transfer_misses = _fit_heat_transfer(core, profiles, frontal, length)
    surveys = [Survey(replace(core, surface=Surface("", C1, 1)), p) for p in profiles]
    # The drop is proportional to C2, along the length that was really there.
    per_C2 = [survey.drop(0, frontal) * length / survey.length(frontal) for survey in surveys]
    drops = [profile.hot_end.hot.P - profile.cold_end.hot.P for profile in profiles]
    C2 = sum(a * b for a, b in zip(per_C2, drops, strict=True)) / sum(a * a for a in per_C2)
    friction_misses = [C2 * a / b - 1 for a, b in zip(per_C2, drops, strict=True)]

    tested: dict[str, list[tuple[float, float]]] = {}
    for side in (0, 1):
        spans = [survey.spans(side, frontal) for survey in surveys]
        for key in dict.fromkeys(key for span in spans for key in span):
            ends = [end for span in spans for end in span.get(key, ())]
            tested[key] = _joined([*tested.get(key, []), (min(ends), max(ends))])
    return Surface("fitted", C1, C2, tested, _rms(heat_transfer_misses), _rms(friction_misses))


def _fit_heat_transfer(
    core: Core, profiles: Sequence[Profile], frontal: float, length: float
) -> tuple[float, list[float]]:
    """C1 by Gauss and Newton, and each point's relative miss of U."""
    parts = []  # each point's UA, and the shares of the length that its films and wall need
    for number, profile in enumerate(profiles, 1):
        survey = Survey(core, profile)
        wall = sum(survey.shares) * survey.wall / frontal / length
        if wall >= 1:
            raise InputError(
                f"Test point {number} passes more heat than the wall alone could conduct. Check "
                "the exchanger's size, wall_thickness and wall_conductivity."
            )
        parts.append((sum(survey.shares), survey.length(frontal) / length - wall, wall))
    C1 = min(films / (1 - wall) for _, films, wall in parts)
    for _ in range(50):
        misses = [1 / (films / C1 + wall) - 1 for _, films, wall in parts]
        slopes = [UA * films / (films + wall * C1) ** 2 for UA, films, wall in parts]
        pull = sum(
            p[0] * miss * slope for p, miss, slope in zip(parts, misses, slopes, strict=True)
        )
        C1 -= pull / sum(slope**2 for slope in slopes)
    return C1, misses


def _profile(point: Sequence[Stream], number: int) -> Profile:
    """A test point's profile, with both outlets moved to the mean duty."""
    name = f"Test point {number}"
    if not isinstance(point, Sequence) or [type(item) for item in point] != [Stream] * 4:
        raise InputError(f"{name} must be four streams: hot in, hot out, cold in and cold out.")
    hot_in, hot_out, cold_in, cold_out = point
    given, taken = hot_in.m * (hot_in.h - hot_out.h), cold_in.m * (cold_out.h - cold_in.h)
    duty = (given + taken) / 2
    if min(given, taken) <= 0 or abs(given - taken) > IMBALANCE * duty:
        raise InputError(
            f"{name}: the hot side gives {given:.4g} W and the cold side takes {taken:.4g} W. "
            "Check its flows and the order: hot in, hot out, cold in, cold out."
        )
    if hot_out.P >= hot_in.P:
        raise InputError(f"{name}: the hot side loses no pressure. Give its outlet's measured P.")
    hot_out = hot_in.at(P=hot_out.P, h=hot_in.h - duty / hot_in.m)
    cold_out = cold_in.at(P=cold_out.P, h=cold_in.h + duty / cold_in.m)
    profile = Profile(hot_in, hot_out, cold_in, cold_out)
    if (pinch := profile.pinch()).difference <= 0:
        raise InputError(f"{name}: the temperatures cross, by {describe(pinch)}. Check them.")
    return profile


def _joined(bands: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """One or two bands, as one if they overlap."""
    first, last = min(bands), max(bands)
    return [first, last] if first[1] < last[0] else [(first[0], max(first[1], last[1]))]


def _rms(misses: Sequence[float]) -> float:
    return math.sqrt(sum(miss**2 for miss in misses) / len(misses))
