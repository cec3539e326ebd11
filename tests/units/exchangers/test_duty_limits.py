"""The limits on an exchanger's duty where the curves touch, cross or leave their data."""

import math

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.flowsheet import UnitError
from heatbalance.thermo import Fluid, Gas, StateError
from heatbalance.thermo.continuation import Continued
from heatbalance.thermo.memory import remembering
from heatbalance.thermo.profile import Profile
from heatbalance.units.exchangers import counterflow
from heatbalance.units.exchangers.counterflow import Counterflow
from heatbalance.units.exchangers.heat_exchanger import exchange_fault

ARGON = Gas(mole={"Ar": 1}).stream(m=1, P=1e5, T=800)
CP = 2.5 * 8.314462618 / 0.03995
CO2 = Fluid("CO2").stream(m=1, P=100e5, T=390)
WATER = Fluid("Water").stream(m=0.8, P=5e5, T=290)
BOILING = PropsSI("T", "P", 5e5, "Q", 0, "Water")


def pair(hot, cold, *arrangement):
    return Counterflow(hot, cold, hot.P, cold.P, *arrangement)


@pytest.fixture
def duties(monkeypatch):
    """Each duty for which a profile is made."""
    noted = []

    def profile(hot_in, hot_out, *cold):
        noted.append(hot_in.m * (hot_in.h - hot_out.h))
        return Profile(hot_in, hot_out, *cold)

    monkeypatch.setattr(counterflow, "Profile", profile)
    return noted


@pytest.mark.parametrize("name", ["", "new"])
@pytest.mark.parametrize("cold_flow", [0.5, 2])
def test_a_pinch_at_an_end_takes_one_profile(duties, name, cold_flow):
    with remembering():
        duty = pair(ARGON, ARGON.at(m=cold_flow, T=300)).duty_at_pinch(20, name)
    assert duties == [pytest.approx(duty)]
    assert duty == pytest.approx(min(cold_flow, 1) * CP * 480)


@pytest.mark.parametrize("cold_flow", [0.5, 2])
def test_a_pinch_that_has_moved_from_inside_to_an_end_takes_two(duties, cold_flow):
    with remembering():
        pair(CO2, WATER).duty_at_pinch(5, "a")
        duties.clear()
        duty = pair(ARGON, ARGON.at(m=cold_flow, T=300)).duty_at_pinch(5, "a")
    assert duty == pytest.approx(min(cold_flow, 1) * CP * 495)
    assert len(duties) == 2


def test_a_trickle_remembers_its_pinch_too(duties):
    exchanger = pair(CO2.at(m=1e-6), WATER.at(m=0.8e-6))
    with remembering():
        first = exchanger.duty_at_pinch(5, "a")
        duties.clear()
        assert exchanger.duty_at_pinch(5, "a") == pytest.approx(first)
    assert len(duties) == 1


@pytest.mark.parametrize("kept", [(1, 1), (1, 0.9), (0.9, 1)])
@pytest.mark.parametrize("change", [1e-6, 1e-3])
def test_a_remembered_pinch_follows_a_slight_change(kept, change):
    exchanger = Counterflow(CO2, WATER, kept[0] * CO2.P, kept[1] * WATER.P)
    moved = Counterflow(CO2, WATER.at(m=0.8 * (1 + change)), kept[0] * CO2.P, kept[1] * WATER.P)
    with remembering():
        exchanger.duty_at_pinch(5, "a")
        duty = moved.duty_at_pinch(5, "a")
    assert moved.profile(duty).pinch().difference == pytest.approx(5, abs=2e-8)


@pytest.mark.parametrize("flow", [1, 1e-6])
def test_where_a_place_has_no_limit_the_pinch_is_found_by_bisection(flow, monkeypatch):
    def refuse(*_):
        raise StateError("beyond the data")

    monkeypatch.setattr(Counterflow, "_limit_at", refuse)
    hot, cold = ARGON.at(m=0.5 * flow), WATER.at(m=0.05 * flow)
    expected = 0.5 * CP * (800 - BOILING - 10) + 0.05 * (WATER.at(x=0.0).h - WATER.h)
    assert pair(hot, cold).duty_at_pinch(10) == pytest.approx(flow * expected, rel=1e-7)


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_an_end_that_cannot_reach_its_pinch_is_limited_by_its_last_state(side, monkeypatch):
    def refuse(*_):
        raise StateError("beyond the data")

    monkeypatch.setattr(Counterflow, f"duty_at_{side}_end", refuse)
    flows = (3, 2) if side == "hot" else (2, 3)
    duty, error = pair(ARGON.at(m=flows[0]), ARGON.at(m=flows[1], T=300))._limit_of_ends(20)
    assert duty == pytest.approx(2 * CP * 480)
    assert str(error) == "beyond the data"


def test_water_that_would_boil_at_just_the_limiting_temperature_is_only_brought_to_the_boil():
    exchanger = pair(ARGON.at(m=50, T=BOILING + 10), WATER)
    assert exchanger.duty_at_hot_end(10) == pytest.approx(0.8 * (WATER.at(x=0.0).h - WATER.h))


def test_two_sides_that_change_phase_a_pinch_apart_keep_their_latent_heat():
    vapour, liquid = WATER.at(m=1, P=8e5, x=1.0), WATER.at(m=2, x=0.0)
    exchanger = pair(vapour.at(T=500), liquid.at(T=400))
    duty = exchanger.hot_in.h - vapour.h + 2 * (liquid.h - exchanger.cold_in.h)
    for side in "hot", "cold":
        point = Profile(vapour, vapour, liquid, liquid).cold_end._replace(side=side)
        assert exchanger._limit_at(point, vapour.T - liquid.T) == pytest.approx(duty)


@pytest.mark.parametrize("flow", [1, 1e-6])
def test_in_parallel_flow_equal_streams_meet_halfway(flow):
    exchanger = pair(ARGON.at(m=flow), ARGON.at(m=flow, T=300), "parallel")
    assert exchanger.duty_at_outlets(20) == pytest.approx(flow * CP * 240)
    assert exchanger.duty_at_outlets(499.5) == pytest.approx(flow * CP * 0.25)


@pytest.mark.parametrize("NTU", [18, 23])
def test_a_huge_exchanger_against_a_constant_temperature_leaves_an_exponential_gap(NTU):
    duty = pair(ARGON, ARGON.at(m=1e12, T=300)).duty_at_UA(NTU * CP)
    assert 1 - duty / (ARGON.h - ARGON.at(T=300).h) == pytest.approx(
        math.exp(-NTU), rel=0.05, abs=0
    )


def test_a_huge_exchanger_passes_the_duty_at_which_its_curves_touch():
    hot, cold = ARGON.at(m=0.5), WATER.at(m=0.05)
    touching = 0.5 * CP * (800 - BOILING) + 0.05 * (WATER.at(x=0.0).h - WATER.h)
    assert pair(hot, cold).duty_at_UA(1e9) == pytest.approx(touching, rel=1e-9)
    parallel = pair(ARGON, ARGON.at(T=300), "parallel")
    assert parallel.duty_at_UA(1e9) == pytest.approx(CP * 250, rel=1e-9)


def test_the_ua_is_a_real_one_until_the_gap_is_twice_that_of_touching():
    exchanger = pair(ARGON, ARGON.at(T=300))
    for gap in 2.5e-5, 1.5e-5:
        duty = (500 - gap) * CP
        UA = exchanger.report(exchanger.hot_out(duty), exchanger.cold_out(duty))["UA"]()
        assert isinstance(UA, Continued) == (gap < 2e-5)


def test_a_trickle_that_is_heated_beyond_its_data_is_told_to_flow_faster():
    with pytest.raises(UnitError, match="Raise that flow"):
        pair(ARGON, WATER.at(m=1e-9)).cold_out(0.5)


def test_half_a_watt_in_the_right_direction_is_no_fault():
    exchanger = pair(ARGON.at(m=1e-3), ARGON.at(m=1e-3, T=300))
    assert exchange_fault(exchanger, 0.5, "duty") is None
    assert "to its hot side" in exchange_fault(exchanger, -0.5, "duty")
