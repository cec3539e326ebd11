"""The descent to the lowest point against a tangent plane, and where it is spared."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from heatbalance.thermo.multifluid import stability
from heatbalance.thermo.multifluid.model import Model, model_of

FEED = SimpleNamespace(z=[0.01, 0.99], T=300, rho=1.0)


def descent(ratio, start, depth=0.0, feed=FEED):
    """Each trial's ln(w1 / w2), where plain substitution multiplies it by `ratio`, and the result.

    The trial at equal shares lies `depth` below the plane.
    """
    tried = []

    def either(w, P, T, dense):
        tried.append(math.log(w[0] / w[1]))
        escape = [-ratio * math.log(2 * x) - depth for x in w]
        return SimpleNamespace(z=w, rho=1.0, escape=escape) if len(tried) < 10 else None

    model, plane = SimpleNamespace(either=either), [math.log(0.5)] * 2
    found = stability._descend(model, feed, 1e5, plane, [math.exp(start), 1.0], True)
    return np.array(tried), found


@pytest.mark.parametrize("ratio", [0.3, 0.6, 0.93])
def test_steps_that_shrink_steadily_are_summed_as_a_geometric_series(ratio):
    tried, _ = descent(ratio, 0.02)
    assert tried[:4] == pytest.approx(0.02 * ratio ** np.arange(4))
    assert abs(tried[4]) < 1e-3 * tried[3]


@pytest.mark.parametrize("ratio", [-0.6, 1.2])
def test_steps_that_alternate_or_grow_are_taken_as_they_are(ratio):
    tried, _ = descent(ratio, 0.02)
    assert tried[:6] == pytest.approx(0.02 * ratio ** np.arange(6))


def test_a_very_slow_series_is_summed_in_part_and_again_four_steps_later():
    tried, _ = descent(0.999, 0.02)
    strides = np.diff(tried) / (-0.001 * tried[:-1])
    assert strides[[0, 1, 2, 4, 5, 6]] == pytest.approx(1)
    assert 10 < strides[3] == pytest.approx(strides[7])
    assert strides[3] < 100


def test_a_sum_of_long_steps_moves_no_share_by_more_than_a_factor_of_e():
    tried, _ = descent(0.8, 3.5, depth=0.1)
    steps = np.diff(np.log(1 / (1 + np.exp(tried))))  # of the lesser share
    assert steps[2] < 0.5
    assert steps[3] == pytest.approx(1, rel=0.15)


@pytest.mark.parametrize("depth", [1e-10, 1e-3, 1.0])
def test_the_depth_is_found_to_a_thousandth_and_no_closer(depth):
    tried, (distance, _) = descent(0.1, 0.5, depth)
    assert distance == pytest.approx(-depth, rel=1e-3, abs=0)
    # What is left to gain is of the order of the square of the distance from the bottom.
    assert tried[-2] ** 2 / 4 > 1e-3 * depth


@pytest.mark.parametrize(("depth", "is_new"), [(1e-10, False), (1e-8, True)])
def test_the_feed_itself_is_no_new_phase_unless_it_lies_below_the_plane(depth, is_new):
    feed = SimpleNamespace(z=[0.5, 0.5], T=300, rho=1.0)
    for start in 0.0, 0.5:
        _, (_, born) = descent(0.0, start, depth, feed)
        assert (born is not None) == is_new


def test_above_every_critical_temperature_no_trial_is_made(monkeypatch):
    model, trials = model_of(("Methane", "n-Propane")), []
    monkeypatch.setattr(Model, "either", lambda *given: trials.append(given))
    for T, is_tried in (380, False), (369, True):  # propane's is 369.9 K
        stability.newborn(model, model.phase([0.5, 0.5], 30e5, T, False), 30e5)
        assert bool(trials) == is_tried


@pytest.mark.parametrize(("T", "freezes"), [(273.145, True), (273.155, False)])
def test_water_freezes_below_zero_celsius(T, freezes):
    model = model_of(("Nitrogen", "Water"))
    assert stability.has_ice(model, model.phase([0.99, 0.01], 1e5, T, False)) == freezes
