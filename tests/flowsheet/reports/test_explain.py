import re

import pytest

from heatbalance import cases
from heatbalance.flowsheet import Flowsheet, Group, InputError, Result, SolveError
from heatbalance.flowsheet.reports.explain import explain
from heatbalance.units import Heater, Sink, Source
from plants import ARGON, CP, rankine, recycle


def told(result):
    return " ".join(explain(result).split())


def failed(plant, **options):
    with pytest.raises(SolveError) as failure:
        plant.solve(**options)
    return failure.value.result


def listed(result):
    """The number of every pass in the tables."""
    rows = re.findall(r"^ +(\d+)(?:-(\d+))?  [a-z]", explain(result), re.M)
    return [n for first, last in rows for n in range(int(first), int(last or first) + 1)]


def test_a_recycle_is_told_block_by_block():
    text = told(recycle().solve())
    assert "Block 1 of 3: 1 unit, run once Order of units feed." in text
    assert "Loop: mixer -> heater -> splitter -> mixer. Matter goes round it." in text
    assert "Torn at splitter.outlet1 ('return'). It enters Mixer 'mixer', whose other" in text
    assert "Order of units mixer, heater, splitter." in text
    assert "wegstein" not in text
    assert "Solved." in text


def test_a_tear_of_the_users_choice_changes_the_order():
    text = told(recycle().solve(tears=["mixer.outlet"]))
    assert "Torn at mixer.outlet. It enters Heater 'heater', whose outlets follow" in text
    assert "Order of units heater, splitter, mixer." in text


def test_every_pass_is_listed_with_its_residual():
    result = recycle(0.5).solve(method="direct")
    assert listed(result) == list(range(1, result.passes + 1))
    # The return's flow after n passes is 1 - 1/2^n, so the miss of the second is 1/4 over 3/4.
    assert "2 direct 3.3e-01 ######### splitter.outlet1.m" in told(result)


def test_a_long_history_keeps_both_ends():
    result = recycle(0.97).solve(method="direct")
    assert len(explain(result).splitlines()) < 300 < result.passes
    assert (listed(result)[0], listed(result)[-1]) == (1, result.passes)
    assert "result.history" in told(result)


def test_a_spec_shows_the_value_found():
    plant = recycle(0.5)
    plant.spec("product.inlet.T", 500, vary="heater.duty")
    found = f"Found {200 * CP / 1e3:.1f} kW."
    assert f"Vary heater.duty to meet 'product.inlet.T' = 500 K. {found}" in told(plant.solve())
    assert "outer loop" in told(plant.solve(method="wegstein"))
    assert "outer loop" not in told(plant.solve())


def test_a_recuperator_makes_a_loop_of_information():
    text = told(cases.load("brayton").build(regenerator_effectiveness=0.8).solve())
    assert "loop of information: one side of 'regenerator'" in text
    assert "Charge 'loop', which resets the flow" in told(rankine().solve())


def test_a_given_outlet_is_said_to_close_no_loop():
    text = told(cases.load("cgam").build().solve())
    assert "Known before the unit runs: preheater.cold_out" in text
    assert "Loop:" not in text


def test_a_saved_result_is_told_alike(tmp_path):
    result = cases.load("rankine").build(layout="regenerative").solve()
    result.save(tmp_path / "result.json")
    assert explain(Result.load(tmp_path / "result.json")) == explain(result)
    assert "Vary bleed.fraction to meet the heat balance of 'heater'. Found 0.196" in told(result)


def test_units_in_a_group_go_by_their_paths():
    inner, heater = Flowsheet(), Heater("heater", duty=1e3)
    inner.add(heater)
    inner.spec("heater.outlet.T", 400, vary="heater.duty")
    plant, group = Flowsheet(), Group("skid", inner, inlet=heater.inlet, outlet=heater.outlet)
    plant.chain(Source("feed", ARGON.stream(P=1e5, T=300)), group, Sink("out"))
    assert f"= 400 K. Found {100 * CP / 1e3:.2f} kW." in told(plant.solve())
    assert "Vary skid.heater.duty" in told(plant.solve())


def test_a_loop_with_no_steady_state_is_told_to_its_last_pass():
    result = failed(recycle(1.0))
    assert listed(result) == list(range(1, result.passes + 1))
    assert "NOT SOLVED" in told(result)
    assert "audited" not in told(result)


def test_a_target_out_of_reach_shows_where_the_parameter_was_left():
    plant = rankine()
    plant.spec("net_power", "1 GW", vary="loop.m", bounds=(1, 200))
    assert "Left at 200.0 kg/s." in told(failed(plant))


def test_a_unit_that_never_ran_is_no_obstacle(tmp_path):
    plant = rankine()
    plant.set("boiler.T_out", 9000)
    result = failed(plant)
    assert "boiler" not in result.units
    assert "Loop: loop -> pump -> boiler -> turbine -> condenser -> loop." in told(result)
    result.save(tmp_path / "last.json")
    assert told(Result.load(tmp_path / "last.json")) == told(result)


def test_it_needs_a_result():
    with pytest.raises(InputError, match=r"plant.solve\(\) returns"):
        explain(rankine())
