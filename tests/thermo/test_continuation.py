"""Figures beyond their meaning follow the rules in the table of docs/architecture.md."""

import math

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.thermo import Fluid, Gas, Mixture
from heatbalance.thermo.continuation import Continued, continuing, exists
from heatbalance.thermo.stream import off_saturation

ARGON = Gas(mole={"Ar": 1}).stream(P=1e5, T=300)  # its cp is constant, so it continues exactly


@pytest.mark.parametrize("T", [105.0, 190.0, 9000.0])
def test_a_state_goes_on_with_the_heat_capacity_at_the_edge(T):
    h, s = ARGON.h + ARGON.cp * (T - 300), ARGON.s + ARGON.cp * math.log(T / 300)
    for given in {"T": T}, {"h": h}, {"s": s}:
        with continuing() as spared:
            beyond = ARGON.at(**given)
        assert (beyond.T, beyond.h, beyond.s) == pytest.approx((T, h, s), rel=1e-6)
        assert beyond.rho == pytest.approx(ARGON.rho * 300 / max(T, 200), rel=1e-6)
        assert len(spared) == 1
        assert not exists(beyond)
    assert exists(ARGON)


def test_no_loss_of_enthalpy_reaches_absolute_zero():
    with continuing():
        half = ARGON.at(T=100.0)
        assert half.at(h=half.h - 1).T == pytest.approx(100 - 1 / ARGON.cp, abs=1e-6)
        for h in half.h - 5e3, -1e9:
            cold = ARGON.at(h=h)
            assert 0 < cold.T < 100
            assert ARGON.at(T=cold.T).h == pytest.approx(h)


@pytest.mark.parametrize("T", [400, 500])
def test_x_superheat_and_subcooling_on_the_wrong_side(T):
    stream = Fluid("Water").stream(P=10e5, T=T)
    liquid, vapour = (PropsSI("H", "P", 10e5, "Q", x, "Water") for x in (0, 1))
    assert off_saturation(stream, "x") == pytest.approx((stream.h - liquid) / (vapour - liquid))
    key, x, missing = ("superheat", 1, vapour - stream.h)
    if T == 500:
        key, x, missing = "subcooling", 0, stream.h - liquid
    figure = off_saturation(stream, key)
    assert figure == pytest.approx(-missing / PropsSI("C", "P", 10e5, "Q", x, "Water"))
    assert isinstance(figure, Continued)
    assert getattr(stream, key) is None


def test_saturation_allows_for_rounding_and_no_more():
    vapour = Fluid("Water").stream(P=10e5, x=1)
    assert vapour.at(h=vapour.h - 1e-3).superheat == 0
    assert vapour.at(h=vapour.h - 0.1).superheat is None
    phases = [vapour.at(x=x).phase for x in (1e-9, 1e-5, 1 - 1e-5, 1 - 1e-9)]
    assert phases == ["liquid", "two-phase", "two-phase", "gas"]


def test_above_the_critical_pressure_boiling_keeps_the_critical_enthalpy():
    Pc, Tc, rho = (PropsSI(key, "CO2") for key in ("pcrit", "Tcrit", "rhocrit"))
    with continuing():
        stream = Fluid("CO2").stream(P=1.2 * Pc, x=0.5)
        thin = Fluid("CO2").stream(P=1e5, x=1.0)
    assert stream.h == pytest.approx(PropsSI("H", "T", Tc, "D", rho, "CO2"), rel=1e-3)
    assert stream.T == pytest.approx(PropsSI("T", "P", 1.2 * Pc, "H", stream.h, "CO2"))
    assert thin.T == pytest.approx(PropsSI("Ttriple", "CO2"))


def test_a_mixture_above_its_dome_is_continued_from_just_under_the_top():
    gas = Mixture(mole={"Methane": 0.5, "Ethane": 0.5})  # critical at about 68 bar
    assert gas.nearest_boiling_pressure(60e5) is None
    assert 62e5 < gas.nearest_boiling_pressure(90e5) < 68e5


@pytest.mark.parametrize("below", [0.003, 0.1, 20])
def test_a_brine_can_be_warmed_from_just_below_its_freezing_point(below):
    brine = Fluid("Ethylene glycol 25%")
    liquid = brine.stream(P=2e5, T=280)
    with continuing():
        frozen = liquid.at(T=brine.temperature_range(2e5)[0] - below)
        assert pytest.approx(280) == frozen.at(h=liquid.h).T


@pytest.mark.parametrize("name", ["Water", "Nitrogen", "CO2", "Helium"])
def test_below_the_triple_point_every_enthalpy_has_a_continued_x(name):
    boiling = Fluid(name).stream(P=Fluid(name).nearest_boiling_pressure(1.0) * 2, x=0)
    with continuing():
        enthalpies = [boiling.h - 1e5, boiling.h, boiling.h + 2e7]
        x = [off_saturation(boiling.at(P=boiling.P / 4, h=h), "x") for h in enthalpies]
    assert x[0] < 0 < x[1] < 1 < x[2]
    assert set(map(type, x)) == {Continued}
