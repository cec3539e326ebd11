"""The ocean thermal plants. Unlabelled figures are from an independent calculation."""

import itertools
import math
import subprocess
import sys
from functools import cache

import pytest
from scipy.optimize import minimize_scalar

from heatbalance import cases
from heatbalance.flowsheet import SolveError


@cache
def solve(name="otec-100kw", **settings):
    return cases.load(name).build(**settings).solve()


def test_the_plant_with_jets_alone():
    result = solve()
    assert result["gross_power"] == pytest.approx(142e3, rel=0.01)
    assert result["steam_flow"] == pytest.approx(2.18, rel=0.01)
    assert result["evaporator_pressure"] == pytest.approx(2510, rel=0.01)
    assert result["condenser_pressure"] == pytest.approx(1450, rel=0.01)
    loads = result["exhaust_power"] + result["degasser_power"] + result["pump_power"]
    assert result.net_power == pytest.approx(result["gross_power"] - loads)
    assert result.heat_input == pytest.approx(204.5 * 4000 * 6.5, rel=0.01)
    assert result["fresh_water"] == 0
    assert {"gross_power", "net_power"} <= set(result.calibrated)


@pytest.mark.parametrize(
    ("name", "ratio"), [("otec-100kw", 3.4), ("otec-design", 3.4), ("otec-module", 4.6)]
)
def test_the_calibrated_injection_overloads_the_leg_and_a_higher_one_costs_power(name, ratio):
    overloaded, carried = solve(name), solve(name, injection_ratio=ratio)
    (warning,) = overloaded.warnings
    assert "'cold_leg': The gas takes" in warning
    assert not carried.warnings
    assert carried["exhaust_power"] > 2.9 * overloaded["exhaust_power"]


def test_an_exhaust_that_is_not_compressed_costs_head_and_warns():
    free, pumped = solve(injection_ratio=1), solve(exhaust="pump")
    assert "Inject it at" in free.warnings[0]
    lift = free["cold_sea.m"] * 9.80665 * free["cold_leg.gas_head"] / 0.8
    assert free["pump_power"] - pumped["pump_power"] == pytest.approx(lift, rel=0.02)
    assert free["cold_leg.gas_head"] > solve()["cold_leg.gas_head"]


def test_the_series_plant_is_the_thesis_plant_and_meets_its_heat_balances():
    result = solve("otec-series")
    assert result["surface_condenser.vent"] == result["condenser.inlet"]
    assert result["surface_condenser.tubes"] == pytest.approx(0.4 * 0.2 / 0.2e-3)
    assert result["surface_condenser.velocity"] == pytest.approx(1, rel=0.01)
    warmed = result["surface_condenser.cold_out.T"] - 278.15
    mist = result["steam_flow"] * (1 - result["turbine.outlet.x"])
    condensed = 0.08 * 1027.6 * 3990 * warmed / 2.468e6
    assert result["fresh_water"] == pytest.approx(condensed + mist, rel=0.01)
    jet = result["steam_flow"] * result["turbine.jet_speed"] ** 2 / 2
    assert result["gross_power"] == pytest.approx(jet)
    assert result["gross_power"] < solve()["gross_power"]
    assert {"gross_power", "net_power"} <= set(result.calibrated)


def test_the_series_plants_nozzle_is_its_best():
    for area in (0.38, 0.40):
        assert solve("otec-series", nozzle_area=area).net_power < solve("otec-series").net_power


@pytest.mark.parametrize("settings", [{}, {"realistic": True}, {"cold_leg.velocity": 0.5}])
def test_the_series_plant_injects_its_exhaust_at_the_legs_limit(settings):
    result = solve("otec-series", **settings)
    assert result["cold_leg.void_fraction"] == pytest.approx(0.25)
    assert not any("cold_leg" in warning for warning in result.warnings)


def test_the_series_plants_leg_carries_the_air_of_the_tubes_water_too():
    result = solve("otec-series")
    assert result["cold_leg.outlet.T"] == pytest.approx(283.15, abs=0.3)
    dry, water = result["cold_leg.gas.P"] - 1205, result["cold_leg.outlet.m"] / 1027
    # Weiss's N2 and O2 in ml/l: 19.74 at 5 °C, and 17.7 at 10 °C, of which all keep a share.
    released = (0.08 * 19.74 - water * 17.7 * dry / 100e3) / 22.4
    exhaust = result["cold_leg.gas.m"] / 20 / 0.0294
    gas = (exhaust + released) * 8.314 * 283.15 / dry / water
    assert gas == pytest.approx(0.25 * (1 / 0.75 - 0.25), rel=0.02)


def test_the_gross_power_follows_the_amount_of_water_more_than_its_split():
    doubled = solve("otec-series", cold_flow=0.4, nozzle_area=0.65)["gross_power"]
    assert doubled > 150e3
    assert doubled * 0.4 / 0.6 == pytest.approx(solve("otec-series")["gross_power"], rel=0.05)


def test_the_module_is_not_held_against_the_100_kw_plants_wheel():
    for name, has_wheel in ("otec-module", False), ("otec-series", True), ("otec-100kw", True):
        assert any(row.name == "wheel" for row in solve(name).comparisons) == has_wheel


def test_the_series_plants_injection_can_be_set_and_is_never_an_expansion():
    low = solve("otec-series", **{"exhaust_pump.pressure_ratio": 1.5})
    assert any("cold_leg" in warning for warning in low.warnings)
    airless = {f"{side}_degasser.approach": 1 for side in ("warm", "cold")}
    airless |= {f"{side}_degasser.P": 4200 for side in ("warm", "cold")}
    result = solve("otec-series", **airless, **{"cold_leg.approach": 0})
    assert result["exhaust_pump.pressure_ratio"] == pytest.approx(1)
    assert result["cold_leg.void_fraction"] < 0.25


def test_the_thesis_rows_are_what_their_names_say():
    result, pumped = solve("otec-series"), solve("otec-series", exhaust="pump")
    rows = {row.name: row.computed for row in result.comparisons}
    assert rows["exhaust saving"] == pytest.approx(
        pumped["exhaust_power"] / result["exhaust_power"], rel=1e-4
    )
    drawn = sum(result[f"{name}_power"] for name in ("exhaust", "degasser", "pump"))
    assert rows["own loads"] == pytest.approx(drawn)
    assert rows["seawater"] == pytest.approx(0.4)
    friction = 0.02 * 1000 / 0.7 * 1026 * (0.2 / 0.38485) ** 2 / 2
    assert rows["intake pumping"] == pytest.approx(friction * 0.2 / 0.8, rel=2e-3)


def test_the_low_loss_exhaust_takes_a_tenth_to_a_seventeenth():
    ordinary = solve(exhaust="pump")["exhaust_power"]
    assert ordinary == pytest.approx(41e3, rel=0.1)
    assert ordinary / solve(injection_ratio=1.75)["exhaust_power"] == pytest.approx(10, rel=0.05)
    assert ordinary / solve(injection_ratio=1.4)["exhaust_power"] == pytest.approx(17, rel=0.05)


@pytest.mark.parametrize("arrangement", ["series", "parallel"])
def test_water_air_and_salt_are_each_conserved(arrangement):
    result = solve(surface_share=0.5, arrangement=arrangement, realistic=True)

    def total(kind, port, name):
        streams = [result[f"{u.name}.{port}"] for u in result.units.values() if u.type == kind]
        return sum(stream.m * stream.mass_fractions.get(name, 0) for stream in streams)

    for name in ("H2O", "N2", "O2", "Ar", "salt"):
        assert total("Sink", "inlet", name) == pytest.approx(total("Source", "outlet", name))
    assert result["fresh_tank.inlet.mass_fractions"] == {"H2O": 1}


@pytest.mark.parametrize("arrangement", ["series", "parallel"])
def test_fresh_water_costs_power(arrangement):
    results = [solve(surface_share=s, arrangement=arrangement) for s in (0, 0.001, 0.5, 0.8, 1)]
    for less, more in itertools.pairwise(results):
        assert more["fresh_water"] > less["fresh_water"]
        assert more.net_power < less.net_power + 10
    assert results[-1]["fresh_water"] < results[-1]["steam_flow"]


def test_every_corner_of_the_range_solves_cold():
    choked, signs = set(), set()
    for warm, cold, ratio, degassers in itertools.product((22, 32), (4, 10), (3, 100), (0, 1)):
        result = solve(
            warm_temperature=warm + 273.15,
            cold_temperature=cold + 273.15,
            exhaust_ratio=ratio,
            degassers=degassers,
        )
        carnot = (warm - cold) / (warm + 273.15)
        assert 0 < result["gross_power"] < carnot * result.heat_input
        assert any("0.13 ln X" in warning for warning in result.warnings) == (ratio == 100)
        choked.add(result["turbine.choked"])
        signs.add(result.net_power > 0)
    assert choked == signs == {True, False}


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("otec-100kw", {"warm_temperature": "5 degC"}, "too cold"),
        ("otec-100kw", {"warm_temperature": "8 degC", "exhaust_ratio": 3}, "too cold"),
        ("otec-100kw", {"warm_temperature": 281, "exhaust_ratio": 100, "degassers": 0}, "warmer"),
        ("otec-100kw", {"evaporator_elevation": 9}, None),
        ("otec-closed", {"warm_temperature": "7 degC"}, "too cold"),
        ("otec-design", {"exhaust": "pump", "degassers": False}, "No size"),
    ],
)
def test_no_operating_point_gets_a_few_lines(name, settings, message):
    with pytest.raises(SolveError, match=message or "floods") as caught:
        solve(name, **settings)
    assert len(str(caught.value).splitlines()) <= 4


def test_each_realistic_loss_costs_power():
    real = solve(realistic=True, exhaust="pump")
    for path, ideal in {
        "turbine.wheel_efficiency": 1,
        "turbine.generator_efficiency": 1,
        "evaporator.completeness": 1,
        "evaporator.pressure_loss": 0,
        "leak.m": 0,
        "cold_intake.extra_head": 0,
    }.items():
        assert solve(realistic=True, exhaust="pump", **{path: ideal}).net_power > real.net_power
    single = solve(realistic=True, exhaust="pump", **{"exhaust_pump.stages": 1})
    assert single["exhaust_power"] > 2 * real["exhaust_power"]
    assert real["cold_intake.extra_head"] == pytest.approx(400 * (1 - 1022.3 / 1027.55), rel=0.02)


def test_a_warm_start_saves_passes_and_keeps_the_answer():
    cold = solve(warm_temperature=301.4)
    warm = cases.load("otec-100kw").build(warm_temperature=301.4).solve(start=solve())
    assert warm.net_power == pytest.approx(cold.net_power, rel=1e-7)
    assert warm.passes <= 0.7 * cold.passes


def test_the_headline_plant_does_not_wait_for_coolprop():
    code = (
        "import sys; from heatbalance import cases; str(cases.load('otec-100kw').build().solve());"
        "sys.exit('CoolProp' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(("power", "share"), [(100e3, 0.0), (5e6, 0.0), (50e3, 0.3)])
def test_a_design_gives_its_power_and_keeps_its_sizes_when_rated(power, share):
    point = {"design_power": power, "surface_share": share}
    designed = solve("otec-design", **point)
    rated = solve("otec-design", **point, warm_temperature=295.15, cold_temperature=277.15)
    assert designed.net_power == pytest.approx(power, rel=1e-4)
    assert 0.3 * power < rated.net_power < 0.8 * power
    for size in ("seawater_flow", "nozzle_area", "wheel_diameter", "tubes", "condenser_elevation"):
        assert rated[size] == pytest.approx(designed[size])
    assert designed["tubes"] % 6 == 0
    assert any("several turbines" in warning for warning in designed.warnings) == (power > 1e6)
    assert 0 < rated["warm_leg.spare_head"] < designed["warm_leg.spare_head"]


def test_the_best_nozzle_is_just_choked():
    result = solve("otec-design")
    assert result["nozzle_area"] / result["seawater_flow"] == pytest.approx(0.53 / 0.2, rel=0.02)
    assert result["turbine.pressure_ratio"] == pytest.approx(1 / 0.577, rel=0.01)


def best_exhaust_ratio(**settings):
    rows = solve("otec-rig", **settings).comparisons
    return next(row.computed for row in rows if row.name == "best exhaust ratio")


@pytest.mark.parametrize(
    "settings",
    [{}, {"condenser_pressure": 4e3}, {"valve": "open"}, {"exhaust_pump.efficiency": 0.5}],
    ids=str,
)
def test_the_rigs_best_exhaust_ratio_is_that_of_the_run(settings):
    best = best_exhaust_ratio(**settings)
    below, at, above = (
        solve("otec-rig", exhaust_ratio=share * best, **settings).net_power
        for share in (0.98, 1, 1.02)
    )
    assert below < at > above


def test_the_rigs_best_exhaust_ratio_meets_a_hand_calculation_with_glycol():
    coolant = solve("otec-rig")["cold_tank.outlet"]
    assert coolant.rho == pytest.approx(1030, rel=0.01)  # the thesis's specific gravity
    air = solve("otec-rig")["tube.vent.m"] / 20

    def net_power(X):  # steam saturates at 27.6 °C under 3.7 kPa
        duty = coolant.m * coolant.cp * (0.012 * math.log(X) + 0.02) * (27.6 - 5)
        work = sum(
            m * R * 300 * n / (n - 1) * ((101325 / 3700) ** (1 - 1 / n) - 1)
            for m, R, n in ((air * (X - 1), 461.5, 1.135), (air, 287, 1.4))
        )
        return 0.03 / 0.97 * duty - work / 0.8

    best = minimize_scalar(lambda X: -net_power(X), bounds=(3, 40))
    assert best_exhaust_ratio() == pytest.approx(best.x, rel=0.01)


def test_the_modules_jets_far_outdo_its_tubes():
    result = solve("otec-module", model="fitted", arrangement="parallel")
    assert result["jet_efficiency"] == pytest.approx(0.839, abs=0.001)
    assert result["jet_efficiency"] > 8 * result["tube_efficiency"]


def test_the_closed_cycle_is_near_a_carnot_engine_between_its_saturation_temperatures():
    result = solve("otec-closed")
    carnot = 1 - result["condenser.hot_out.T"] / result["turbine.inlet.T"]
    assert 0.95 < result["gross_power"] / (0.95**2 * carnot * result.heat_input) < 1.05
    assert result["evaporator.pinch"] == pytest.approx(result["condenser.pinch"])
    assert result["warm_sea.outlet"] == solve()["warm_sea.outlet"]


@pytest.mark.parametrize("vessel", ["evaporator", "condenser"])
def test_a_height_is_the_same_by_its_path(vessel):
    by_name, by_path = (solve(**{f"{vessel}{joint}elevation": 12}) for joint in "_.")
    assert by_path.net_power == pytest.approx(by_name.net_power, rel=1e-7)
    assert by_path[f"{vessel}.spare_head"] == pytest.approx(0, abs=1e-6)


def test_a_nozzle_that_expands_fully_gives_151_kw():
    divergent = solve(nozzle_area=0.35, **{"turbine.divergent": True})
    assert divergent["gross_power"] == pytest.approx(151e3, rel=0.01)
