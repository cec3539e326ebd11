"""An evaporator of a given UA. With argon its pinch is the inlets' difference times exp(-NTU)."""

import math

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Fluid, Gas
from heatbalance.thermo.profile import Profile
from heatbalance.units import Evaporator
from heatbalance.units.boilers import drums

ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=1e5, T=800)
FEED = Fluid("Water").stream(m=0.1, P=10e5, T=440)
BOILING = PropsSI("T", "P", 10e5, "Q", 0, "Water")
CP = 2.5 * 8.314462618 / 0.03995


@pytest.mark.parametrize(("flow", "widest", "NTU"), [(2, 300, 3), (1e-5, 300, 0.5), (2, 5e-4, 2)])
def test_the_first_guess_of_the_pinch_is_exact(flow, widest, NTU, monkeypatch):
    tried = []
    monkeypatch.setattr(drums, "Profile", lambda *ends: tried.append(ends[1].T) or Profile(*ends))
    hot = ARGON.at(m=flow, T=BOILING + widest)
    outcome = Evaporator("a", UA=NTU * flow * CP).run(hot, FEED)
    pinch = widest * math.exp(-NTU)
    assert (tried[0] - BOILING, outcome.pinch) == pytest.approx((pinch, pinch), rel=1e-5)
    assert force(outcome.effectiveness) == pytest.approx(-math.expm1(-NTU), rel=1e-5)


def test_a_pinch_gives_the_ua_of_the_logarithmic_mean_however_small_that_is():
    outcome = Evaporator("a", pinch=0.1).run(ARGON.at(T=BOILING + 0.5), FEED)
    assert force(outcome.UA) == pytest.approx(2 * CP * math.log(5), rel=1e-6)


def test_a_ua_in_proportion_to_the_ntu_is_met_in_one_step_from_any_guess():
    asked = []

    def UA(left):
        asked.append(-math.log(left))
        return 700 * asked[-1]

    assert drums._share_left(UA, 2100, ntu=1.0) == pytest.approx(math.exp(-3))
    assert asked == pytest.approx([1, 3])


def test_the_heat_residual_does_not_depend_on_the_plants_size():
    small, large = (
        Evaporator("a", pinch=10).run(ARGON.at(m=2 * size), FEED.at(m=0.1 * size)).residuals["heat"]
        for size in (1, 1000)
    )
    assert small == pytest.approx(large)
