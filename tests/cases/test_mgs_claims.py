"""The three cycles of chapter 9, and the thesis's claims for them: also where those fail."""

from functools import cache

import pytest

from heatbalance import cases
from heatbalance.flowsheet import InputError


@cache
def solve(name, **settings):
    return cases.load(name).build(**settings).solve()


def points(name, **settings):
    return 100 * solve(name, **settings).efficiency


def test_the_gs_cycle_meets_a_calculation_with_cantera_alone():
    result = solve("gs-cycle")
    assert 346e6 < result.net_power - result["steam_power"] < 351e6
    assert result["gas_turbine.outlet.T"] == pytest.approx(819, abs=3)
    assert result["steam.efficiency"] == pytest.approx(0.30, abs=0.01)


@pytest.mark.parametrize("name", ["mgs-helium", "ms-cycle"])
def test_the_helium_loop_meets_its_closed_form(name):
    result = solve(name)
    assert (result["heater.hot_in.T"], result["heater.hot_out.T"]) == pytest.approx((2200, 1200))
    assert result["heater.pinch"] == pytest.approx(100)
    per_kelvin = result["heater.duty"] / (2100 - 1100)
    compression = 323 * (1 / (1 - 0.3 / 0.75) - 1) / 0.9
    assert result["mhd_power"] == pytest.approx(per_kelvin * 0.3 * 2100)
    assert -result["helium_compressor.power"] == pytest.approx(per_kelvin * compression)
    assert result["helium_steam.duty"] == pytest.approx(per_kelvin * (1470 - 1100 + compression))


@pytest.mark.parametrize("cooled", [True, False])
def test_mgs_beats_both(cooled):
    best_other = max(points("ms-cycle"), points("gs-cycle", cooled=cooled))
    assert points("mgs-helium", cooled=cooled) > best_other + 1


def test_but_not_an_excellent_generator_or_an_excellent_turbine():
    generator = {"extraction": 0.4, "mhd_efficiency": 0.9}
    assert points("ms-cycle", **generator) > points("mgs-helium", **generator)
    turbine = {"cooled": False, "turbine_inlet_temperature": 1900, "turbine_inlet_pressure": 3e6}
    assert points("gs-cycle", **turbine) > points("mgs-helium", **turbine)


def test_mgs_needs_the_least_air_and_a_smaller_generator():
    ours = solve("mgs-helium")
    assert ours["air_flow"] < min(solve(name)["air_flow"] for name in ("ms-cycle", "gs-cycle"))
    assert 0.4 < ours["mhd_power"] / solve("ms-cycle")["mhd_power"] < 0.65  # "about half"


def test_topping_pays_at_an_efficiency_of_0_65_and_not_at_0_55():
    poor, fair = (points("mgs-helium", mhd_efficiency=value) for value in (0.55, 0.65))
    assert poor < points("gs-cycle") < fair


def test_a_flame_above_2200_k_gains_little_in_mgs_but_more_in_ms():
    def gain(name):
        return points(name, flame_temperature=2400) - points(name)

    assert 0 < gain("mgs-helium") < 0.5
    assert gain("ms-cycle") > 1


@pytest.mark.parametrize("name", ["mgs-helium", "ms-cycle"])
def test_more_preheat_raises_the_efficiency(name):
    efficiencies = [points(name, preheat_temperature=T) for T in (900, 1100, 1200)]
    assert efficiencies == sorted(efficiencies)


def test_the_gain_from_preheat_is_not_listed_as_the_large_one_of_the_thesis():
    (row,) = (r for r in solve("mgs-helium", claims=True).comparisons if "preheat" in r.name)
    assert (row.kind, row.agrees) == ("differs", False)


def test_the_hottest_gas_turbine_is_fired_lean():
    assert (
        solve("gs-cycle", turbine_inlet_temperature=2200)["burner.outlet.mole_fractions.O2"] > 0.02
    )


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("mgs-helium", {"flame_temperature": 2600}, "is above the 25.. K that air at 6.. K"),
        ("ms-cycle", {"flame_temperature": 1500}, "the generator at 980 K"),  # 0.7 of 1400 K
    ],
)
def test_an_impossible_cycle_is_refused_before_it_is_solved(name, settings, message):
    with pytest.raises(InputError, match=message):
        cases.load(name).build(**settings)
