"""What a pair, a sizing and a heating report, against balances that hold for any bed."""

import pytest
from edges import complaints, refusal

from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Gas
from heatbalance.units import BypassHeating, RegeneratorPair
from heatbalance.units.regenerator import Wall, least_bed_height, wall_flow_share

HOT = Gas(mole={"Ar": 1}).stream(m=0.6, P=1e5, T=1500)
COLD = HOT.at(m=0.4, P=8e5, T=500)
CP = 2.5 * 8.314462618 / 0.03995  # J/(kg K), of argon at any temperature
SMALL = {"bed_diameter": 1, "bed_height": 1, "beds": 1, "resolution": 0.5}


@pytest.fixture(scope="module")
def walled():
    return RegeneratorPair("a", wall=Wall(), **SMALL).run(HOT, COLD)


def test_the_wall_loses_what_the_hot_gas_gives_and_the_cold_does_not_get(walled):
    given, taken = 0.6 * CP * (1500 - walled.hot_out.T), 0.4 * CP * (walled.cold_out.T - 500)
    assert 0 < walled.wall_loss < 0.1 * taken
    assert (walled.duty, -walled.heat) == pytest.approx((taken, given - taken), rel=1e-3)


def test_the_effectiveness_is_the_weaker_streams_rise_over_the_inlets_difference(walled):
    assert walled.effectiveness == pytest.approx((walled.cold_out.T - 500) / 1000)


def test_each_gas_leaves_with_its_own_pressure_loss(walled):
    assert 1 - walled.hot_out.P / 1e5 == pytest.approx(walled.hot_pressure_loss)
    assert 1 - walled.cold_out.P / 8e5 == pytest.approx(walled.cold_pressure_loss)


def test_reduced_length_over_period_is_the_beds_heat_capacity_over_a_blows(walled):
    ratio = force(walled.reduced_length) / force(walled.reduced_period)
    assert ratio == pytest.approx(walled.bed_mass * 1300 / (0.4 * CP * 300), rel=1e-3)


def test_a_cold_gas_that_lifts_the_packing_is_blamed_by_its_own_name():
    nitrogen = Gas(mole={"N2": 1}).stream(m=12, P=8e5, T=500)
    said = complaints(RegeneratorPair("a", **SMALL), hot_in=HOT, cold_in=nitrogen)
    assert said.startswith("12 kg/s")
    assert "would lift the packing" in said


def test_nitric_oxide_that_is_still_forming_leaves_as_at_the_end_of_its_chart():
    air = Gas(mole={"N2": 0.79, "O2": 0.21}).stream(m=0.3, P=1e5, T=2100)
    pair = RegeneratorPair("a", chemistry="zeldovich", **SMALL).run(air, COLD.at(T=2050))
    ((_, ppm),) = (chart.series["NO"] for chart in force(pair.charts) if "NO" in chart.series)
    assert max(ppm) > 10
    assert 1e6 * pair.no == pytest.approx(max(ppm), rel=1e-4)


@pytest.mark.parametrize("height", [0.05, 0.7])
def test_sizing_for_a_beds_own_effectiveness_finds_that_bed(height):
    pair = RegeneratorPair("a", **SMALL)
    wanted = pair.varied(bed_height=height).run(HOT, COLD).effectiveness
    found = least_bed_height(pair, HOT, COLD, effectiveness=wanted)
    assert found == pytest.approx(height, rel=1e-6)


def test_flow_along_the_wall_is_known_from_exactly_five_pebbles_across():
    def refused(pebbles):
        bed = RegeneratorPair("a", bed_diameter=pebbles * 0.02)
        return "at least five" in refusal(wall_flow_share, bed, COLD.at(m=1e-3))

    assert (refused(5), refused(4.999999)) == (False, True)


def heated(flame, resolution=0.5):
    size = {"bed_diameter": 1, "bed_height": 0.3, "chamber_height": 0.5, "resolution": resolution}
    return BypassHeating("a", bypass_share=0.2, duration="30 min", **size).run(flame)


def test_the_bottom_is_the_coldest_of_a_bed_that_the_heat_has_broken_through():
    bed = heated(HOT)
    assert 400 < bed.T_bottom == min(bed.final_profile) < bed.T_top == max(bed.final_profile)


def test_a_bed_with_no_flame_stays_as_it_started():
    bed = heated(HOT.at(m=0))
    assert (bed.T_chamber, bed.T_top, bed.T_bottom) == pytest.approx([296.15] * 3, abs=0.01)
    assert bed.wall_share is None


def test_resolution_multiplies_the_time_steps_of_a_heating():
    def steps(resolution):
        times, _ = force(heated(HOT.at(m=0), resolution).charts)[1].series["chamber"]
        return len(times) - 1

    assert steps(0.75) == 1.5 * steps(0.5)
