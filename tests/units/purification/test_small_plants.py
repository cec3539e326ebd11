"""The switching units and the columns at the scale of a laboratory, and at rest."""

import math

import numpy as np
import pytest
from edges import complaints

from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Gas
from heatbalance.units import Evacuation, Flushing, ZeolitePurifier

ARGON = Gas(mole={"Ar": 1}).stream(m=0.5, P=8e5, T=500)
HELD = 8e5 * 0.03995 / (8.314462618 * 1950)  # kg in a heater of 1 m³
FLUE = Gas(mole={"N2": 0.76, "H2O": 0.18, "CO2": 0.06}).stream(m=1e-5, P=600, T=1100)


def test_a_heater_holds_an_ideal_gas_and_takes_that_from_the_stream_in_each_interval():
    outcome = Evacuation("a", volume=1, interval=200).run(ARGON)
    assert outcome.inventory == pytest.approx(HELD, rel=1e-4)
    assert outcome.outlet.m == pytest.approx(0.5 - HELD / 200, rel=1e-5)


def test_a_pump_down_lasts_for_the_stages_before_and_after_the_booster_starts():
    pumps = Evacuation("a", volume=1, speed=0.01, booster_speed=0.05, P_booster=1e4)
    stages = math.log(1e5 / 1e4) / 0.01 + math.log(1e4 / 600) / 0.05  # equation 10-1
    assert pumps.run(ARGON).duration == pytest.approx(273.15 / 1950 * stages, rel=1e-3)


def test_too_little_pure_gas_is_refused_even_where_the_loop_has_as_little():
    scant = ARGON.at(m=HELD / 150)
    said = complaints(Flushing("a", volume=1), inlet=scant, pure=scant, residue=FLUE)
    assert "Supply more" in said


def test_the_loop_keeps_its_elevation_and_the_spent_flush_that_of_the_pure_gas():
    outcome = Flushing("a", volume=1).run(ARGON.at(z=5), ARGON.at(m=0.1, z=2), FLUE)
    assert (outcome.outlet.z, outcome.spent.z) == (5, 2)


def test_the_residue_is_divided_alike_whatever_its_flow():
    def vented(m):
        return Flushing("a").run(ARGON.at(m=700), ARGON.at(m=10), FLUE.at(m=m)).vent.m / m

    assert 0.5 < vented(1e-3) < 1
    assert vented(1) == pytest.approx(vented(1e-3))


def test_the_chart_shows_each_of_the_first_laps_in_which_the_seed_acts():
    loop = Flushing("a", volume=1, loop_share=0.5).run(ARGON.at(m=20), ARGON.at(m=0.1), FLUE)
    lap = HELD / 0.5 / 20  # s: the loop's gas over its flow
    times = np.array(force(loop.charts)[0].series["N2"][0])
    assert (times[0], times[-1]) == (0, 150)
    assert set((times / lap).astype(int)) >= set(range(8))


def test_an_idle_column_of_given_height_has_no_layer_of_water():
    damp = Gas(mole={"Ar": 0.9999, "H2O": 1e-4}).stream(m=0, P=8e5, T=290)
    assert ZeolitePurifier("a", height=1).run(damp).water_height == 0
