"""The root finders keep their steps inside the bracket, and follow a faint slope."""

import math
from itertools import pairwise

import numpy as np
import pytest

from heatbalance.thermo.roots import climb_to_root, find_root


def watched(f):
    def call(x):
        call.places.append(x)
        return f(x)

    call.places = []
    return call


@pytest.mark.parametrize("root", [1e-5, 1 - 1e-5])
def test_the_first_secant_finds_the_root_of_a_line_close_to_either_end(root):
    f = watched(lambda x: x - root)
    find_root(f, 0.0, 1.0)
    assert f.places[2] == pytest.approx(root, abs=1e-15)


@pytest.mark.parametrize("ends", [(0.0, 1.0), (1.0, 0.0)])
def test_an_end_that_dwarfs_the_other_does_not_make_it_try_an_end_again(ends):
    f = watched(lambda x: math.exp(100 * x) - 2)
    assert find_root(f, *ends) == pytest.approx(math.log(2) / 100, rel=1e-12)
    assert all(0 < x < 1 for x in f.places[2:])


@pytest.mark.parametrize(
    "f",
    [
        lambda x: x**5 - 0.1,
        lambda x: math.exp(6 * x) - 9,
        lambda x: math.atan(20 * x - 7),
        lambda x: x**0.4 - 0.3,
        lambda x: (1.2 - x) ** -2 - 3,
    ],
)
@pytest.mark.parametrize("ends", [(0.0, 1.0), (1.0, 0.0)])
def test_it_bisects_just_where_the_inverse_parabola_turns_back_within_the_points(f, ends):
    """That is the meaning of Chandrupatla's criterion."""
    f = watched(f)
    find_root(f, *ends, tolerance=1e-6)
    places = list(f.places)
    bracket = list(ends)
    for x, following in pairwise(places[2:-1]):
        side = (f(x) > 0) == (f(bracket[1]) > 0)
        points = [*bracket, x]
        bracket[side] = x
        values = [f(point) for point in points]
        parabola = np.polyfit(values, points, 2)
        turns = min(values) < -parabola[1] / (2 * parabola[0]) < max(values)
        assert following == pytest.approx(np.mean(bracket) if turns else parabola[-1], rel=1e-5)


def test_a_first_step_of_more_than_rounding_is_checked():
    f = watched(lambda x: 2 * (x - 1))
    assert climb_to_root(f, 1 + 2e-11, 1.0, 0.0, 5.0)[0] == pytest.approx(1, abs=1e-14)


def test_a_faint_slope_is_measured():
    x, slope, is_root = climb_to_root(lambda x: 1.05e-3 * (x - 2), 0.0, 1.0, -5.0, 5.0)
    assert (x, slope, is_root) == pytest.approx((2, 1.05e-3, True))


def test_a_function_that_is_above_zero_at_the_upper_bound_is_not_asked_there_again():
    f = watched(lambda x: min(x - 4, 0.5))
    assert climb_to_root(f, 5.0, 1.0, -5.0, 5.0)[0] == pytest.approx(4)
    assert f.places.count(5.0) == 1
