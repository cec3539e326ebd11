"""A profile's margin, its mean difference and its corners, on curves known in closed form."""

import math
from dataclasses import dataclass, replace
from types import SimpleNamespace

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.integrate import quad
from scipy.optimize import brentq

from heatbalance.thermo import Fluid
from heatbalance.thermo.profile import Profile, harmonic_margin, quadrature


@dataclass(frozen=True)
class Curve:
    """Stands for a stream whose temperature is a given function of h. It notes each move."""

    function: object
    h: float
    moves: list
    P, m, x, phase = 1.0, 1.0, None, "gas"
    medium = SimpleNamespace(is_near_critical=lambda _: False)

    @property
    def T(self):
        return self.function(self.h)

    def at(self, P, h):
        self.moves.append((self.h, h))
        return replace(self, h=h)


def exchanger(gap):
    """A straight cold curve under a hot one, and the moves along the hot one."""
    hot = Curve(lambda h: 300 + 100 * h + gap(h), 0, [])
    cold = Curve(lambda h: 300 + 100 * h, 0, [])
    return Profile(replace(hot, h=1), hot, cold, replace(cold, h=1)), hot.moves


def wavy(size, waves=5):
    return lambda h: size * (0.8 + 0.5 * math.cos(2 * math.pi * waves * h + 1))


def harmonic_mean(gap):
    return 1 / quad(lambda h: 1 / gap(h), 0, 1, limit=200)[0]


@pytest.mark.parametrize("size", [0.01, 1, 1000])
@pytest.mark.parametrize("waves", [1, 5])
def test_the_mean_difference_is_as_exact_and_as_costly_on_any_scale(size, waves):
    (curves, moves), (plain, plain_moves) = (exchanger(wavy(s, waves)) for s in (size, 1))
    assert curves.mean_difference() == pytest.approx(harmonic_mean(wavy(size, waves)), rel=1e-4)
    assert plain.mean_difference() > 0
    assert len(moves) == len(plain_moves)


@pytest.mark.parametrize("size", [0.01, 1, 1000])
@pytest.mark.parametrize("shift", [-50, 0, 2000])
def test_the_margin_is_what_was_added_to_a_gap_of_that_mean(size, shift):
    gap = wavy(size, waves=2)
    curves, moves = exchanger(lambda h: gap(h) + shift)
    assert curves.margin(harmonic_mean(gap)) == pytest.approx(shift, abs=1e-5 * size)
    assert len(moves) < 32


def test_where_the_curves_all_but_touch_their_shape_is_not_refined_further():
    curves, moves = exchanger(lambda h: 5 + 3 * math.exp(h))
    assert curves.margin(0.0) == pytest.approx(8, abs=1e-6)
    assert curves.margin(-2.0) == pytest.approx(10, abs=1e-6)
    assert len(moves) <= 2 * 15


@pytest.mark.parametrize("mean", [1e-6, 1, 1e6])
@pytest.mark.parametrize("share", [0.5, 1e-3, 1e-10])
def test_the_margin_of_two_values_solves_a_quadratic(mean, share):
    """With the least value left at g, 1 / mean = share / g + (1 - share) / (g + 5 mean)."""
    b, c = 4 * mean, -5 * share * mean**2
    left = -2 * c / (b + math.sqrt(b * b - 4 * c))
    found = harmonic_margin(np.array([0, 5 * mean]), np.array([share, 1 - share]), mean)
    assert -found == pytest.approx(left, rel=1e-9, abs=0)


@pytest.mark.parametrize("count", [2, 4])
def test_the_quadrature_resolves_a_gap_that_closes_to_a_billionth(count):
    places, curve, weights = quadrature.__wrapped__(count)
    assert weights.sum() == pytest.approx(1, abs=1e-14)
    for gaps in 1e-9 + np.array(places), 1e-9 + 1 - np.array(places):
        assert weights @ (1 / (curve @ gaps)) == pytest.approx(math.log(1e9), rel=1e-6)


def test_each_point_of_a_fit_is_found_from_its_neighbour():
    curves, moves = exchanger(wavy(1))
    curves.mean_difference()
    known = [0]
    for start, end in moves:
        assert start == max(h for h in known if h < end)
        known.append(end)


@pytest.mark.parametrize("place", [3e-4, 1 - 3e-4])
def test_a_pinch_that_is_barely_inside_is_found(place):
    curves, moves = exchanger(lambda h: 5 + 30 * (h - place) ** 2)
    assert curves.pinch().position == pytest.approx(place, abs=1e-7)
    assert all(0 <= end <= 1 for _, end in moves)


@pytest.mark.parametrize("place", [0.3, 0.7])
def test_the_bottom_of_a_shallow_valley_takes_one_parabola_too(place):
    curves, moves = exchanger(lambda h: 5 + 0.1 * (h - place) ** 2)
    assert curves.pinch().position == pytest.approx(place, abs=1e-7)
    assert len(moves) <= 15 + 1  # the sixteenths, and the parabola's bottom


@pytest.mark.parametrize("place", [0.13, 0.41, 0.66, 0.9])
def test_a_pinch_at_a_kink_is_found_to_a_few_millionths(place):
    curves, _ = exchanger(lambda h: 5 + max(8 * (place - h), 20 * (h - place)))
    assert curves.pinch().position == pytest.approx(place, abs=2e-5)


HELIUM = Fluid("Helium").stream(P=1e5, T=900)
WATER = Fluid("Water").stream(P=60e5, T=400)


def boiling_places(cold_in, cold_out):
    return [p.position for p in Profile(HELIUM, HELIUM.at(T=800), cold_in, cold_out).corners[1:-1]]


@pytest.mark.parametrize(("share", "is_a_corner"), [(1e-8, True), (1e-12, False)])
def test_a_bubble_point_at_an_end_but_for_rounding_is_no_corner(share, is_a_corner):
    h = WATER.at(x=0.0).h
    for before, after in (share, 1), (1, share):
        found = boiling_places(WATER.at(h=h - 1e5 * before), WATER.at(h=h + 1e5 * after))
        assert found == [pytest.approx(before / (before + after), rel=1e-5)] * is_a_corner


def test_a_bubble_point_is_found_within_a_joule_of_both_ends():
    h = WATER.at(x=0.0).h
    assert boiling_places(WATER.at(h=h - 0.2), WATER.at(h=h + 0.6)) == [pytest.approx(0.25)]


def test_with_most_of_the_pressure_lost_a_bubble_point_is_still_placed_closely():
    wet = WATER.at(P=20e5, x=0.3)

    def beyond(position):
        saturated = PropsSI("H", "P", 60e5 - 40e5 * position, "Q", 0, "Water")
        return WATER.h + position * (wet.h - WATER.h) - saturated

    assert boiling_places(WATER, wet) == [pytest.approx(brentq(beyond, 0, 1), abs=2e-10)]
