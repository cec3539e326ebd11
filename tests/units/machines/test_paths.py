"""A machine's path through wet steam, and reading its efficiency back from its ends."""

import math

import pytest

from heatbalance.thermo import Fluid, Gas
from heatbalance.units.machines import paths

ARGON = Gas(mole={"Ar": 1}).stream(P=4e5, T=600)
WATER = Fluid("Water")


@pytest.mark.parametrize("P", [1e5, 16e5])
@pytest.mark.parametrize("efficiency", [0.7, 1 - 1e-7, 1])
def test_an_ideal_polytropic_efficiency_takes_one_path_and_one_to_confirm_it(
    P, efficiency, monkeypatch
):
    walked, path = [], paths.polytropic_path
    monkeypatch.setattr(paths, "polytropic_path", lambda *a: walked.append(a[2]) or path(*a))
    exponent = 0.4 * (efficiency if P < 4e5 else 1 / efficiency)
    outlet = ARGON.at(P=P, T=600 * (P / 4e5) ** exponent)
    assert paths.polytropic_efficiency(ARGON, outlet) == pytest.approx(efficiency, abs=1e-10)
    if efficiency == 0.7:
        isentropic = (outlet.T / 600 - 1) / ((P / 4e5) ** 0.4 - 1)
        assert walked[0] == pytest.approx(min(isentropic, 1 / isentropic))
        assert len(walked) == 2
    assert bool(walked) == (efficiency < 1)


@pytest.mark.parametrize("efficiency", [0.5, 0.9])
def test_the_polytropic_efficiency_of_steam_is_read_back_to_ten_digits(efficiency):
    inlet = WATER.stream(P=150e5, T=800)
    outlet = paths.polytropic_path(inlet, 20e5, efficiency)
    assert paths.polytropic_efficiency(inlet, outlet) == pytest.approx(efficiency, abs=2e-11)


def isentropic(inlet, P):
    return inlet.at(P=P, s=inlet.s)


@pytest.mark.parametrize(
    ("inlet", "P"),
    [
        (WATER.stream(P=10e5, x=0.9), 1e5),
        (WATER.stream(P=10e5, x=0.9), 10e5 - 2),
        (WATER.stream(P=10e5, T=445), 1e5),
        (WATER.stream(P=300e5, T=700), 20e5),
    ],
    ids=["wet", "slight fall", "liquid", "supercritical"],
)
def test_baumanns_rule_takes_the_mean_moisture_from_where_the_path_turns_wet(inlet, P):
    start, first = inlet, 1.0 if inlet.x is None else 1 - inlet.x
    if inlet.P > 221e5:
        low, high = P, 220e5
        for _ in range(45):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if inlet.at(P=middle, x=1.0).s > inlet.s else (low, middle)
        start, first = inlet.at(P=low, x=1.0), 0.0
    outlet = paths.wet_path(inlet, P, isentropic, 0.8)
    moisture = (first + 1 - outlet.x) / 2
    ideal = start.h - isentropic(inlet, P).h
    assert start.h - outlet.h == pytest.approx(ideal * (1 - 0.8 * moisture), rel=1e-6)
