"""The 1000 MW plant. "Checks" are from a calculation with Cantera alone, which has no losses."""

import math
from functools import cache

import pytest

from heatbalance import cases
from heatbalance.flowsheet import FlowsheetError
from heatbalance.flowsheet.reports.exergy import exergy

CASE = cases.load("mgs-1000mw")


@cache
def design():
    return CASE.build().solve()


@cache
def solve(**settings):
    return CASE.build(**settings).solve(start=design())


def test_the_machines_meet_the_checks():
    result = design()
    assert result.heat_input == pytest.approx(1e9)
    assert result["fuel.m"] == pytest.approx(18.41, abs=0.005)
    assert result["mhd_power"] == pytest.approx(246e6, abs=1e6)
    assert 293e6 < solve(charge_flush=False)["gas_turbine_power"] < 300e6
    assert 103e6 < -result["air_compressor.power"] < 112e6
    assert result["steam.exhaust_in.T"] == pytest.approx(842, abs=3)
    assert result["gas_turbine.inlet.T"] == pytest.approx(1500)
    assert result["regenerators.cold_in.T"] == pytest.approx(1100)
    assert not result.warnings


def test_the_efficiency_is_labelled_for_what_it_is():
    for result, kind in (design(), "calibrated"), (solve(steam="rankine"), "differs"):
        assert [row.kind for row in result.comparisons if row.name == "efficiency"] == [kind]


def test_a_row_that_follows_a_choice_of_ours_is_assumed():
    kinds = {row.name: row.kind for row in design().comparisons}
    assert kinds["zeolite column's height"] == kinds["argon's pressure loss"] == "assumed"
    cool = solve(ambient_temperature=288.15)
    for row, moved in zip(design().comparisons, cool.comparisons, strict=True):
        if row.kind in ("derived", "predicted"):
            assert moved.computed == pytest.approx(row.computed, rel=1e-3), row.name


def test_the_misses_of_table_10_2_and_of_the_bleed_are_rows():
    rows = {row.name: row for row in solve(claims=True).comparisons}
    # Friction fixes P_in² - P_out², wherever the 0.8 MPa is.
    squares = (1 - design()["argon_pressure_loss"]) ** -2 - 1
    loss = rows["table 10-2: its pressure loss"]
    assert loss.computed == pytest.approx(1 - (1 - squares) ** 0.5, rel=0.01)
    bled = rows["peak of N2 with a bleed of 0.01, over that with none"]
    left = math.exp(-0.01 * 150 / 1.8)  # equation 7-1, with the thesis's lap of 1.8 s
    assert bled.computed == pytest.approx(0.328 / (1 - 0.672 * left), rel=0.07)
    for row in loss, bled:
        assert (row.kind, row.agrees) == ("differs", False)


def test_the_loop_is_closed_and_the_beds_residue_is_all_that_it_loses():
    result = design()
    assert result["argon.inlet.m"] == pytest.approx(737, rel=1e-8)
    assert result["argon_make_up"] * 86400 / 1.7824 == pytest.approx(89, abs=0.5)  # Nm³ a day
    assert result["spent_seed.inlet.m"] == pytest.approx(result["seed.m"], rel=1e-3)
    assert result["mhd.inlet.mole_fractions.K"] == pytest.approx(1e-5, rel=1e-3)


def test_the_seed_leaves_nitrogen_and_hydrogen_in_the_loop():
    x = design()["argon_compressor.inlet.mole_fractions"]
    assert {name for name in x if x[name] > 1e-9} == {"Ar", "N2", "H2"}
    assert design()["seed_recovery.metal_share"] > 0.9  # "mostly metal", section 7.3


def test_the_streams_carry_the_mean_of_the_loops_history():
    (chart,) = design().units["purification.flushing"].charts
    ppm = chart.series["N2"][1]
    # The history empties a bed at the interval's end, and the streams do so all along.
    assert design()["mhd.inlet.mole_fractions.N2"] * 1e6 == pytest.approx(ppm[-1], rel=0.02)


def test_staggering_and_a_bleed_lower_the_peaks():
    staggered, in_phase = design(), solve(staggered=False)
    peak = "purification.flushing.peak_co2"
    assert in_phase[peak] == pytest.approx(2 * staggered[peak], rel=1e-4)  # equation 7-3
    assert in_phase["peak_n2"] > staggered["peak_n2"]
    assert staggered["peak_n2"] / solve(bleed=0)["peak_n2"] == pytest.approx(0.8, abs=0.05)


def test_conserving_the_residue_loads_the_columns_as_the_checks_do():
    result = solve(carryover="conserved")
    assert result["purification.zirconium.removed"] == pytest.approx(620, rel=0.02)
    # The checks' 90 kg are in the flame; of ours the seed takes a twentieth.
    assert result["purification.zeolite.removed"] / 0.95 == pytest.approx(90, rel=0.05)


def test_without_a_flush_the_generator_warns():
    warnings = solve(carryover="conserved", flush=0).warnings
    assert any("MHDGenerator" in text and "200 ppm" in text for text in warnings)


def test_no_is_carried_through_the_second_burner_to_the_stack():
    result = design()
    before, after = result["second_burner.inlet"], result["stack.inlet"]
    assert after.m * after.mass_fractions["NO"] == pytest.approx(
        before.m * before.mass_fractions["NO"]
    )
    assert result["main_burner.outlet.mole_fractions.NO"] == pytest.approx(30e-6, rel=0.15)
    assert result["stack_no"] < result["stack_no_at_most"] < 1.2 * result["stack_no"]


def test_no_rises_with_the_air_ratio_and_the_efficiency_hardly_does_above_0_8():
    results = [solve(air_ratio=ratio) for ratio in (0.7, 0.78, 0.8, 0.9, 1.0)]
    no, efficiency = ([r[name] for r in results] for name in ("stack_no", "efficiency"))
    assert no == sorted(no)
    assert no[1] < 10e-6 < no[2]
    assert max(efficiency[2:]) - min(efficiency[2:]) < 0.005
    assert efficiency[2] - efficiency[0] > 0.01  # where the thesis's claim fails
    # Where air alone cannot hold the turbine's temperature, fuel does.
    assert [r["firing.second_fuel_share"] > 0 for r in results] == [False] * 3 + [True] * 2
    assert all(r.heat_input == pytest.approx(1e9) for r in results)


def test_a_real_steam_cycle_loses_the_difference_as_exergy():
    curve, real = design(), solve(steam="rankine")
    assert 0.485 < real.efficiency < 0.505
    assert real["steam_power"] < 168e6  # the checks' best for one reheat cycle
    exchangers = [n for n, u in real.units.items() if n.startswith("steam.") and "hot" in u.sides]
    assert min(real[f"{name}.pinch"] for name in exchangers) == pytest.approx(10)
    assert real["stack.inlet.T"] >= 423
    assert real["steam.lp_turbine.outlet.x"] > 0.88

    def wasted(result):
        balance = exergy(result)
        inside = [unit.wasted for name, unit in balance.units.items() if name.startswith("steam")]
        return sum(inside) + balance.losses["stack"]

    assert wasted(real) - wasted(curve) == pytest.approx(curve.net_power - real.net_power, rel=1e-4)
    assert curve["steam_exergy_efficiency"] == pytest.approx(0.9, abs=0.01)
    assert real["steam_exergy_efficiency"] == pytest.approx(0.7, abs=0.01)


def test_three_pressures_lie_between_one_and_the_curve_and_are_at_their_best():
    best = solve(steam="multi-pressure")
    assert solve(steam="rankine").efficiency + 0.01 < best.efficiency < design().efficiency - 0.02
    exchangers = [n for n, u in best.units.items() if n.startswith("steam.") and "hot" in u.sides]
    assert min(best[f"{name}.pinch"] for name in exchangers) == pytest.approx(10, abs=1e-3)
    assert best["exhaust_quality"] > 0.88
    assert best["steam.feed_heater2.duty"] > 5e6
    for other in ({"reheat_pressure": 20e5}, {"reheat_pressure": 45e5}, {"low_pressure": 2e5}):
        assert solve(steam="multi-pressure", **other).efficiency < best.efficiency


def test_the_flue_gas_pays_for_heating_the_flush():
    result, cp = design(), 520.3
    flushing = result.within("purification.flushing")
    filling = 0.8e6 * flushing["volume"] / (208.1 * flushing["temperature"] * flushing["interval"])
    flush = flushing["spent.m"] * (flushing["temperature"] - flushing["pure.T"])
    heat = cp * (flush + filling * (flushing["temperature"] - flushing["inlet.T"]))
    assert result["purification.flush_heat.duty"] == pytest.approx(heat, rel=0.01)
    # Heat before the gas turbine is worth a little more than the plant's mean.
    assert 0.5 < (solve(charge_flush=False).net_power - result.net_power) / heat < 0.6


def test_the_zirconium_costs_what_the_thesis_own_load_implies():
    sponge = 45 / 0.027 / 200  # kg/h, from 45 kg of nitrogen in 200 h
    expected = 5000 * sponge / (design().net_power / 1e3)
    assert design()["zirconium_yen_per_kwh"] == pytest.approx(expected, rel=0.01)


def test_a_neighbour_starts_it_in_far_fewer_passes():
    assert solve(bed_height=3.2).passes < 0.6 * design().passes


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"extraction": 0.8}, "extraction = 0.8 is not below its efficiency"),
        ({"extraction": 0.5}, "'recuperator': the temperatures cross"),
        ({"extraction": 0.74}, "No recuperator can give preheat_temperature = 1100 K"),
        # Argon at 323 K, compressed by 0.6^-2.5 at an efficiency of 0.9, is at 562 K.
        ({"preheat_temperature": 500}, "leaves the compressor at 562 K"),
        ({"steam": "rankine", "turbine_inlet_temperature": 1000}, "needs an exhaust of 653 K"),
        ({"regenerators.element_diameter": "0.1 mm"}, "friction would take all its pressure"),
        ({"pebble_diameter": "10 mm"}, "would lift the packing"),
        ({"steam_level": 1.3}, "second law"),
    ],
)
def test_an_impossible_plant_gets_one_plain_line(settings, message):
    with pytest.raises(FlowsheetError, match=message) as caught:
        CASE.build(**settings).solve()
    assert "\n" not in str(caught.value)


def test_a_bed_height_reached_by_a_spec_gives_the_plant_that_setting_it_gives():
    by_set = CASE.build(**{"regenerators.bed_height": 4.5}).solve()
    plant = CASE.build()
    plant.spec("regenerators.bed_height", 4.5, vary="regenerators.bed_height")
    by_spec = plant.solve()
    assert by_spec.net_power == pytest.approx(by_set.net_power, rel=1e-6)
    volume = "purification.flushing.volume"
    assert by_spec[volume] == pytest.approx(by_set[volume])
    assert by_spec[volume] > 1.1 * design()[volume]


def test_the_purifiers_follow_beds_that_are_set_by_their_paths():
    settings = {"bed_height": 5, "bed_diameter": 10, "period": 150, "staggered": False}
    by_name = CASE.build(**settings)
    by_path = CASE.build(**{f"regenerators.{key}": value for key, value in settings.items()})
    for name in "flue_evacuation", "argon_evacuation", "flushing":
        first, second = (p.find(f"purification.{name}.volume")[0] for p in (by_name, by_path))
        assert first.parameters == second.parameters
        # Two beds of 78.54 m², each with 1.95 m of voids and 2.032 m of open space.
        assert (second.volume, second.interval) == pytest.approx((625.5, 150), rel=1e-4)


def test_a_beds_impurities_spread_through_the_argon_that_the_loop_holds():
    # Section 7.3: the loop is at 1600 K and 0.5 MPa, and four times as large as one bed.
    flushing = design().within("purification.flushing")
    held = 0.5e6 * 4 * flushing["volume"] / (8.31446 * 1600)
    entering = flushing["outlet.m"] * flushing["outlet.mass_fractions.CO2"] * 150 / 0.04401
    assert flushing["peak_co2"] == pytest.approx(entering / held, rel=5e-3)
