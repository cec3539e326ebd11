"""The bed's solver against closed forms and published tables, at constant properties."""

import numpy as np
import pytest
from scipy.stats import ncx2

from heatbalance.thermo.errors import InputError
from heatbalance.units.regenerator import transient
from heatbalance.units.regenerator.ideal import SPAN, IdealBed, ideal_flow, ideal_regenerator

# The balanced, symmetric counterflow regenerator, by reduced length and utilisation Π/Λ. From
# balanced-regenerator.csv of the ME459_Project_Regenerator repository by tvdmitrii on GitHub.
UTILISATIONS = (0.1, 0.5, 1.0, 1.5, 2.0)
TABLE = {
    1: (0.3332, 0.3304, 0.3221, 0.3092, 0.2930),
    5: (0.7134, 0.6941, 0.6385, 0.5572, 0.4692),
    10: (0.8322, 0.8086, 0.7375, 0.6179, 0.4936),
    25: (0.9246, 0.9042, 0.8307, 0.6571, 0.4998),
    50: (0.9603, 0.9456, 0.8792, 0.6654, 0.5000),
}


@pytest.mark.parametrize("length", TABLE)
def test_effectiveness_matches_the_published_table(length):
    found = [ideal_regenerator(length, U * length).effectiveness for U in UTILISATIONS]
    assert found == pytest.approx(TABLE[length], abs=1.5e-4)


@pytest.mark.parametrize("ratio", [0.5, 1, 2])
def test_fast_switching_is_a_recuperator(ratio):
    NTU = 20 / (1 + 1 / ratio)
    found = ideal_regenerator(20, 1e-5, film_ratio=ratio)
    assert found.effectiveness == pytest.approx(NTU / (1 + NTU), abs=1e-9)
    assert found.swing < 1e-5


def test_slow_switching_moves_the_whole_capacity_of_the_bed():
    assert ideal_regenerator(4, 80).effectiveness == pytest.approx(4 / 80, rel=1e-6)


def schumann_error(length, period, resolution):
    """Schumann's solution is the non-central chi-squared distribution with two degrees."""
    bed, flow = IdealBed(), ideal_flow(length, period, hot=True)
    points = transient.points_for(bed, [flow], resolution)
    blow = transient.single_blow(bed, flow, np.zeros_like, points, resolution)
    depth, time = length * (1 - blow.heights.points), blow.times[1:, None]
    return max(
        np.abs(blow.gas[1:] / SPAN - ncx2.sf(2 * depth, 2, 2 * time)).max(),
        np.abs(blow.solid[1:] / SPAN - ncx2.cdf(2 * time, 2, 2 * depth)).max(),
        np.abs(blow.outlet[1:] / SPAN - ncx2.sf(2 * length, 2, 2 * time[:, 0])).max(),
    )


@pytest.mark.parametrize(("length", "period"), [(2, 3), (10, 15), (40, 4), (40, 60), (150, 200)])
def test_a_single_blow_converges_to_schumann(length, period):
    coarse, fine = (schumann_error(length, period, resolution) for resolution in (1, 3))
    assert coarse < 1e-2
    assert fine < min(1e-4, coarse / 20)


def test_the_periodic_state_is_where_marching_ends():
    bed, hot, cold = IdealBed(), ideal_flow(8, 4, hot=True), ideal_flow(11, 4, hot=False)
    direct, _ = transient.periodic_state(bed, hot, cold)
    profile = np.zeros(direct.solid.shape[1])
    for flow in [hot, cold] * 40:
        profile = transient.single_blow(bed, flow, lambda _, T=profile: T, len(profile)).solid[-1]
    assert profile == pytest.approx(direct.solid[0], abs=1e-6)


@pytest.mark.parametrize("arguments", [(0, 1), (1, -1), (1e9, 1), (float("nan"), 1)])
def test_bad_reduced_variables_are_refused(arguments):
    with pytest.raises(InputError, match="reduced_"):
        ideal_regenerator(*arguments)
