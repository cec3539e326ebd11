"""The searches for a core's duty and its frontal area, and the losses that it is given."""

import math
from functools import cache

import pytest

from harness import bench
from heatbalance.flowsheet import InputError
from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Gas
from heatbalance.units import MicrochannelExchanger
from heatbalance.units.exchangers.counterflow import Counterflow
from heatbalance.units.microchannel import fit_surface
from heatbalance.units.microchannel.core import Survey
from heatbalance.units.microchannel.design import Design, rate

HOT = Gas(mole={"Ar": 1}).stream(m=0.004, P=5e6, T=500)
COLD = HOT.at(m=0.008, P=4e6, T=300)
PAIR = Counterflow(HOT, COLD, HOT.P, COLD.P)
CORE = MicrochannelExchanger("a", length=1).channels()


class Proportional:
    """Stands for the survey of a core that needs a metre for each `watts` of duty."""

    narrowest = PAIR.profile(0.0).cold_end

    def __init__(self, duty, watts):
        self.needed = duty / watts

    def length(self, frontal_area):
        return self.needed

    def drop(self, side, frontal_area):
        return 0.0


def rated(watts, most, last=None):
    """The duty of a core of one metre, and those that were surveyed for it."""
    tried = []
    survey = cache(lambda duty: tried.append(duty) or Proportional(duty, watts))
    before = last and Design(last, 1e-3, 1.0, [0.0, 0.0], None)
    return rate(CORE, (1e-3, 1.0), PAIR, survey, most, before).duty, tried


@pytest.mark.parametrize("watts", [0.3, 300])
@pytest.mark.parametrize("last", [0.9995, 1.0005])
def test_a_duty_close_to_the_last_is_sought_only_beside_it(watts, last):
    duty, tried = rated(watts, 3 * watts, last * watts)
    assert duty == pytest.approx(watts)
    assert tried == pytest.approx([watts] * len(tried), rel=2e-3)


def test_a_length_in_proportion_to_the_duty_is_met_by_the_first_secant():
    duty, tried = rated(300, 1000)
    assert duty == pytest.approx(300)
    assert tried[3] == pytest.approx(300)


@pytest.mark.parametrize("most", [0.5, 1e6])
@pytest.mark.parametrize(("share", "passed"), [(2, 1), (1e-10, 1e-10), (1e-20, 0)])
def test_a_core_of_any_size_passes_from_next_to_nothing_to_the_most(most, share, passed):
    assert rated(share * most, most)[0] / most == pytest.approx(passed, rel=1e-3, abs=2e-12)


def test_with_no_wall_the_frontal_area_follows_from_one_power_law(monkeypatch):
    core = MicrochannelExchanger("a", length=1, wall_thickness=0).channels()
    survey, tried, drop = Survey(core, PAIR.profile(200)), [], Survey.drop
    monkeypatch.setattr(Survey, "drop", lambda *given: tried.append(given[2]) or drop(*given))
    area = survey.frontal_area_for(0, 1e4)
    assert drop(survey, 0, area) == pytest.approx(1e4, rel=1e-12)
    assert tried[1] == pytest.approx(area)


@pytest.mark.parametrize("drop", [1e2, 1e4, 1e6])
def test_with_a_thick_wall_the_frontal_area_still_gives_its_drop_to_rounding(drop):
    core = MicrochannelExchanger("a", length=1, wall_conductivity=0.1).channels()
    survey = Survey(core, PAIR.profile(200))
    assert survey.drop(1, survey.frontal_area_for(1, drop)) == pytest.approx(drop, rel=1e-12)


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_a_given_loss_sets_the_density_even_without_the_local_pressure(side):
    """The friction of an ideal gas goes as its volume, which here grows evenly by a quarter."""
    unit = MicrochannelExchanger("a", duty=1, **{f"{side}_pressure_loss": 0.2})
    local, given = (unit.varied(local_pressure=flag).run(HOT, COLD) for flag in (True, False))
    inlet = {"hot": HOT, "cold": COLD}[side]
    assert getattr(given, f"{side}_pressure_loss") == pytest.approx(0.2)
    at_inlet = CORE.drop(inlet, side == "cold", given.frontal_area, given.length)
    assert 0.2 * inlet.P / at_inlet == pytest.approx(-math.log(0.8) / 0.2, rel=2e-3)
    assert given.frontal_area == pytest.approx(local.frontal_area, rel=1e-3)


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_a_core_that_is_built_as_sized_passes_its_duty_with_its_losses(side):
    loss = {f"{side}_pressure_loss": {"hot": 0.2, "cold": 0.002}[side]}
    unit = MicrochannelExchanger("a", duty=200, local_pressure=False, **loss)
    plant = bench(unit, hot_in=HOT, cold_in=COLD)
    sized = plant.solve()
    built = plant.off_design(sized).solve()
    for figure in "a.duty", "a.hot_pressure_drop", "a.cold_pressure_drop":
        assert built[figure] == pytest.approx(sized[figure])


def test_half_a_watt_needs_half_the_length_of_one():
    half, whole = (MicrochannelExchanger("a", duty=duty).run(HOT, COLD) for duty in (0.5, 1.01))
    assert half.length / 0.5 == pytest.approx(whole.length / 1.01, rel=2e-3)


def test_inlets_that_are_barely_apart_still_pass_heat_the_right_way():
    outcome = MicrochannelExchanger("a", effectiveness=0.5).run(HOT.at(T=300.5), COLD)
    assert force(outcome.error) is None
    assert outcome.hot_out.T == pytest.approx(300.25)


def measured(given, taken, hot=HOT):
    hot_out = hot.at(P=0.99 * hot.P, h=hot.h - given / hot.m)
    return hot, hot_out, COLD, COLD.at(h=COLD.h + taken / COLD.m)


def test_a_test_point_may_be_a_fifth_out_of_balance():
    tested = MicrochannelExchanger("a", length=1)
    assert fit_surface(tested, [measured(219, 181)]).heat_transfer_deviation < 1e-9
    with pytest.raises(InputError, match="Check its flows"):
        fit_surface(tested, [measured(221, 179)])


def test_a_test_point_may_have_a_small_duty_and_a_close_pinch():
    tested = MicrochannelExchanger("a", length=1)
    point = measured(0.5, 0.5, HOT.at(T=300.7))
    rated = tested.varied(surface=fit_surface(tested, [point])).run(point[0], COLD)
    assert rated.duty == pytest.approx(0.5, rel=1e-6)


def test_a_fitted_surface_has_one_band_where_its_sides_overlap_and_two_where_not():
    tested = fit_surface(MicrochannelExchanger("a", length=1), [measured(400, 400)]).tested
    (low, high) = tested["Re"]
    assert low[1] < high[0]
    assert len(tested["Pr"]) == 1
