"""The one-dimensional bed: its table of a gas, its starting profile and the record of a blow."""

from dataclasses import replace

import numpy as np
import pytest

from heatbalance.thermo import Gas
from heatbalance.units import SingleBlow
from heatbalance.units.regenerator import analysis, ideal, streams, transient
from heatbalance.units.regenerator.collocation import grid

BED = SingleBlow("bed", bed_diameter=1.1, profile=1000, duration=1)._bed()
FLUE = Gas(mole={"N2": 0.8, "CO2": 0.2}).stream(m=1, P=2e5, T=1500)
HOT = streams.flow_of(FLUE, BED.area, 300, [300, 1500], downward=True, radiation=False)
COLD = replace(HOT, T=300.0, downward=False)


def test_a_table_lists_the_gas_from_its_coldest_to_its_hottest():
    table = HOT.gas
    assert table.temperatures[[0, -1]] == pytest.approx([300, 1500])
    assert table.enthalpies == pytest.approx([FLUE.at(T=T).h for T in table.temperatures])


def test_the_ideal_gas_has_its_temperature_for_an_enthalpy():
    T = np.array([0, 0.3, 1]) * ideal.SPAN
    assert ideal.ideal_flow(5, 5, hot=True).gas(T).h == pytest.approx(T, abs=1e-9)


def test_the_upwind_derivative_adds_up_to_what_leaves_less_what_enters():
    heights = grid(6)
    above_the_inlet = 3 + heights.points**2  # with a jump at the inlet
    assert heights.weights @ heights.upwind @ above_the_inlet == pytest.approx(4)


def test_the_search_for_a_cycle_starts_from_a_line_between_the_inlets(monkeypatch):
    def stop(self, start):
        raise InterruptedError(start)

    monkeypatch.setattr(transient.Slabs, "linearise", stop)
    with pytest.raises(InterruptedError) as stopped:
        transient.periodic_state(BED, HOT, COLD)
    (start,) = stopped.value.args
    assert start == pytest.approx(np.interp(grid(len(start)).points, [0, 1], [300, 1500]))


def test_each_blow_of_a_cycle_starts_where_the_other_ends():
    heated, cooled = transient.periodic_state(BED, HOT, COLD)
    assert cooled.solid[0] == pytest.approx(heated.solid[-1], abs=1e-9)
    assert heated.solid[0] == pytest.approx(cooled.solid[-1], abs=1e-3)


def test_a_bed_with_no_flow_keeps_its_profile():
    blow = transient.single_blow(BED, replace(HOT, flux=0.0), lambda z: 400 + 900 * z, 6)
    assert blow.mean(blow.solid) == pytest.approx(400 + 900 * grid(6).points)


@pytest.mark.parametrize("period", [2, 100, 160])
def test_a_blow_is_recorded_finely_enough_for_simpsons_rule(period):
    bed, flow = ideal.IdealBed(), ideal.ideal_flow(8, period, hot=True)
    blow = transient.single_blow(bed, flow, np.zeros_like, 16)
    steps = len(blow.times) - 1
    assert steps % 2 == 0
    assert steps >= 4 * transient.slabs_for(bed, flow, 1)
    assert blow.mean(blow.outlet) == pytest.approx(ideal.SPAN - 8 * blow.heat, rel=2e-3)


def test_the_grids_grow_as_the_root_of_the_reduced_length():
    """A front is as wide as the bed over √Λ, and takes a reduced time of about √Λ to pass."""
    bed = ideal.IdealBed()
    short, long = (ideal.ideal_flow(length, 200, hot=True) for length in (200, 800))
    points = [transient.points_for(bed, [flow], 1) for flow in (short, long)]
    assert points[1] / points[0] == pytest.approx(2, rel=0.2)
    slabs = [transient.slabs_for(bed, flow, 1) for flow in (short, long)]
    assert slabs[0] / slabs[1] == pytest.approx(2, rel=0.2)
    brief = ideal.ideal_flow(200, 1, hot=True)
    assert transient.points_for(bed, [brief], 1) == points[0]


def test_a_quenched_pebble_is_taken_to_start_soaked():
    """Under a steady fall of b K/s, surface and centre of a sphere come to differ by b r² / 6a."""
    settled = 0.01**2 / (6 * BED.material.diffusivity)
    history = np.linspace(1000, 400, 129)[:, None]
    found = analysis.internal_difference(BED, history, 600, periodic=False)
    assert found == pytest.approx([settled], rel=0.02)
