import math
from typing import Annotated

import pytest

from heatbalance.flowsheet import InputError, SolveError, parameter
from heatbalance.flowsheet.studies import optimize
from plants import CP, recycle


def test_the_most_work_is_at_the_textbook_ratio(cycle):
    """Above a ratio of 32 the heater would have to cool, so most of the range has no solution."""
    best = optimize(cycle, {"pressure_ratio": "1:300"}, maximize="net_power")
    assert best.settings["pressure_ratio"] == pytest.approx(4**1.25, rel=1e-3)
    assert best.value == pytest.approx(CP * (1200**0.5 - 300**0.5) ** 2, rel=1e-4)
    assert best.solve().net_power == pytest.approx(best.value)
    assert best.failed > 0


def test_a_constraint_with_a_unit_holds_the_optimum(cycle):
    best = optimize(
        cycle,
        {"pressure_ratio": (2, 20), "hot_temperature": "600degC:1200K"},
        maximize="net_power",
        constraints=["compressor.outlet.T <= 226.85 degC"],
    )
    assert best.settings["pressure_ratio"] == pytest.approx((500 / 300) ** 2.5, rel=1e-5)
    assert best.settings["hot_temperature"] == pytest.approx(1200)
    assert best.figures["compressor.outlet.T"] <= 500
    assert "hot_temperature is at its upper bound." in best.notes
    assert "is at its limit" in best.notes[1]


def test_it_follows_a_curved_constraint(formula):
    case = formula(f=lambda x, y, z: x + 2 * y, radius=lambda x, y, z: math.hypot(x, y))
    best = optimize(case, {"x": "-2:2", "y": "-2:2"}, minimize="f", constraints="radius<1")
    assert best.value == pytest.approx(-(5**0.5), rel=1e-5)


def test_it_follows_the_edge_of_what_solves(formula):
    case = formula(f=lambda x, y, z: x + 2 * y + 0 * math.sqrt(1 - x * x - y * y))
    best = optimize(case, {"x": "-2:2", "y": "-2:2"}, maximize="f")
    assert best.value == pytest.approx(5**0.5, rel=1e-3)


def test_it_finds_the_higher_of_two_peaks(formula):
    case = formula(f=lambda x, y, z: math.exp(-(x**2)) + 2 * math.exp(-((x - 7) ** 2)))
    assert optimize(case, {"x": "-3:10"}, maximize="f").settings["x"] == pytest.approx(7, abs=1e-3)


def test_it_finds_a_narrow_window(formula):
    case = formula(f=lambda x, y, z: math.sqrt(1 - (x - 63) ** 2))
    assert optimize(case, {"x": "0:100"}, maximize="f").value == pytest.approx(1, abs=1e-6)


def test_a_whole_number_stays_whole():
    def build(n: Annotated[int, parameter(integer=True)] = 1, x=0.0):
        plant = recycle(0.0)
        plant.metric("cost", lambda _: (n - 3.3) ** 2 + (x - 0.5) ** 2)
        return plant

    best = optimize(build, {"n": "1:6", "x": "0:2"}, minimize="cost")
    assert best.settings == {"n": 3, "x": pytest.approx(0.5, abs=1e-4)}


def test_no_feasible_point_is_an_error_that_says_why(cycle):
    with pytest.raises(SolveError, match=r"at pressure_ratio = 4, misses efficiency >= 90 %"):
        optimize(
            cycle, {"pressure_ratio": "2:4"}, maximize="net_power", constraints="efficiency>90 %"
        )
    with pytest.raises(SolveError, match="points tried solves.*Heater 'heater'"):
        optimize(cycle, {"pressure_ratio": "50:60"}, maximize="net_power")


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"maximize": None}, "either to maximize or to minimize"),
        ({"minimize": "efficiency"}, "either to maximize or to minimize"),
        ({"maximize": "netpower"}, "Did you mean 'net_power'"),
        ({"vary": {"pressure_ratio": "2:9:5"}}, "low:high"),
        ({"vary": {"pressure_ratio": "9:2"}}, "lower bound must come first"),
        ({"vary": {"mode": "plain:detailed"}}, "Sweep a list"),
        ({"constraints": ["efficiency = 0.4"]}, "give the plant a spec"),
        ({"constraints": ["net_power > 4 bar"]}, "wrong kind of unit"),
        ({"seed": -1}, "seed"),
    ],
)
def test_a_mistake_is_named(cycle, keywords, message):
    with pytest.raises(InputError, match=message):
        optimize(cycle, **{"vary": {"pressure_ratio": "2:9"}, "maximize": "net_power", **keywords})
