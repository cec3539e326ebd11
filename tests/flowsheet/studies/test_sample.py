import math

import pytest

from heatbalance.flowsheet import InputError, SolveError
from heatbalance.flowsheet.studies import sample


def test_the_ishigami_function_has_its_closed_form_indices(formula):
    case = formula(f=lambda x, y, z: math.sin(x) * (1 + 0.1 * z**4) + 7 * math.sin(y) ** 2)
    study = sample(case, dict.fromkeys("xyz", (-math.pi, math.pi)), samples=1024)
    x, y, xz = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * math.pi**8 * 8 / 225
    variance = x + y + xz
    assert study.points == 1024 * 5
    assert (study.mean["f"], study.deviation["f"]) == pytest.approx((3.5, variance**0.5), rel=0.02)
    alone, in_all = {"x": x, "y": y, "z": 0}, {"x": x + xz, "y": y, "z": xz}
    for found, parts in (study.first_order, alone), (study.total, in_all):
        assert found["f"] == pytest.approx({k: v / variance for k, v in parts.items()}, abs=0.03)
    assert "net_power" not in study.total  # it does not move


@pytest.mark.parametrize(
    ("law", "low", "median", "high"),
    [
        ("1000:1200", 1010, 1100, 1190),
        ("Uniform(726.85 degC, 1200 K)", 1010, 1100, 1190),
        ("normal(826.85 degC, 20 degC)", 1100 - 1.645 * 20, 1100, 1100 + 1.645 * 20),
        ("triangular(1000, 1000, 1100)", *(1100 - 100 * p**0.5 for p in (0.95, 0.5, 0.05))),
        ("lognormal(1100 K, 1.02)", 1100 / 1.02**1.645, 1100, 1100 * 1.02**1.645),
    ],
)
def test_percentiles_are_those_of_the_distribution(cycle, law, low, median, high):
    path = "heater.outlet.T"
    study = sample(cycle, {"hot_temperature": law}, samples=128, indices=False, report=[path])
    found = [study.percentiles[path][percent] for percent in (5, 50, 95)]
    assert found == pytest.approx([low, median, high], abs=2.5)
    assert (study.points, study.total) == (128, {})


def test_a_single_input_causes_all_the_variance(formula):
    study = sample(formula(f=lambda x, y, z: x**2), {"x": "0:1"}, samples=4)
    assert study.first_order == study.total == {"f": {"x": 1}}


def test_a_seed_fixes_the_points(formula):
    from scipy import stats

    def points(seed):
        study = sample(formula(), {"x": stats.expon()}, samples=5, seed=seed)
        assert "5 samples became 8" in study.notes[0]
        return list(study.frame()["x"])

    assert points(1) == points(1) != points(2)


def test_failed_points_are_owned_up_to(formula):
    case = formula(f=lambda x, y, z: y + 0 * math.sqrt(x))
    few = sample(case, {"x": "-0.01:1", "y": "0:1"})
    assert few.total["f"] == pytest.approx({"x": 0, "y": 1}, abs=0.05)
    assert "leave out the few samples" in str(few)
    many = sample(case, {"x": "-1:1", "y": "0:1"}, samples=16)
    assert "f" not in many.total
    assert "no indices for f" in str(many)
    with pytest.raises(SolveError, match="None of the 6 points"):
        sample(case, {"x": "-2:-1"}, samples=2)


@pytest.mark.parametrize(
    ("law", "keywords", "message"),
    [
        ("gauss(1, 2)", {}, "normal\\(mean, deviation\\)"),
        ("900:1000:5", {}, "low:high"),
        ("1000:900", {}, "low end must come first"),
        ("normal(900, 0)", {}, "above 0"),
        ("normal(900, 5 bar)", {}, "wrong kind of unit"),
        ("triangular(900, 1100, 1000)", {}, "in order"),
        ("lognormal(900, 0.1)", {}, "factor above 1"),
        ("900:1000", {"samples": 1}, "from 2 up"),
        ("900:1000", {"samples": 10**9}, "at most 2,000,000"),
    ],
)
def test_a_mistake_is_named(cycle, law, keywords, message):
    with pytest.raises(InputError, match=message):
        sample(cycle, {"hot_temperature": law}, **keywords)
