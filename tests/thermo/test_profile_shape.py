"""What a profile says of its curves: their corners' names, their span and their bend."""

from types import SimpleNamespace

import numpy as np
import pytest

from heatbalance.thermo import Fluid, Gas
from heatbalance.thermo.profile import Point, Profile, _bend, _floor, _span


def condenser(medium, P, warm, cool):
    hot, drain = (medium.stream(P=P, T=T) for T in (warm, cool))
    cold = Fluid("Water").stream(m=100, P=5e5, T=280)
    return Profile(hot, drain, cold, cold.at(h=cold.h + (hot.h - drain.h) / 100))


def test_condensing_steam_has_its_bubble_point_nearer_the_cold_end():
    profile = condenser(Fluid("Water"), 1e5, 400, 350)
    places = [corner.place for corner in profile.corners[1:-1]]
    assert places == ["the hot side's bubble point", "the hot side's dew point"]
    assert len(profile.points()) == 3 * 24 + 1


def test_a_moist_gas_has_a_dew_point_alone():
    profile = condenser(Gas(mole={"N2": 0.8, "H2O": 0.2}), 1e5, 400, 300)
    assert [corner.place for corner in profile.corners[1:-1]] == ["the hot side's dew point"]


def point(position, hot_sag, cold_sag=0):
    """On parabolas that sag towards each other, from 400 to 500 K and from 390 to 480 K."""
    arch = 4 * position * (1 - position)
    hot, cold = 400 + 100 * position - hot_sag * arch, 390 + 90 * position + cold_sag * arch
    return Point(position, SimpleNamespace(T=hot), SimpleNamespace(T=cold), hot - cold)


@pytest.mark.parametrize("sags", [(0, 0), (3, 0), (0, 2), (3, 2)])
def test_the_span_adds_both_rises_and_the_bend_both_sags(sags):
    start, middle, end = (point(position, *sags) for position in (0, 0.5, 1))
    assert _span(start, end) == pytest.approx(190)
    assert _bend(start, middle, end) == pytest.approx(sum(sags))


@pytest.mark.parametrize("sag", [1, 3, 8])
def test_the_floor_is_the_least_gap_of_a_scan_from_either_end(sag):
    least = min(point(position, sag).difference for position in np.linspace(0, 1, 1001))
    start, end = point(0, sag), point(1, sag)
    assert (_floor(start, end, sag), _floor(end, start, sag)) == pytest.approx((least, least), 1e-5)
