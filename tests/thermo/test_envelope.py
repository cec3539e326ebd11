"""How a bubble line or a dew line is followed, and what is read from it."""

import math
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest

from heatbalance.thermo.multifluid import envelope, split
from heatbalance.thermo.multifluid.model import model_of
from heatbalance.thermo.multifluid.split import LN_P, LN_T

FLUIDS, Z = ("Methane", "n-Propane"), (0.7, 0.3)
PLACES = list(envelope._STRIDES)
STRIDES = np.array(list(envelope._STRIDES.values()))


def trace(beta=1.0):
    """A line that is worked out anew, and not remembered."""
    return envelope._traced.__wrapped__(FLUIDS, Z, beta)


def length(a, b):
    """How far apart two points are, in the figure that has moved by the most strides."""
    return abs((b.figures[PLACES] - a.figures[PLACES]) / STRIDES).max()


def test_a_line_is_that_of_a_composition_rounded_to_a_thousandth_or_two_digits(monkeypatch):
    monkeypatch.setattr(envelope, "_traced", lambda fluids, z, beta: z)
    z = envelope.line(model_of(FLUIDS), (0.79876, 0.1054, 0.0958, 1.234e-5), 1.0)
    assert z == (0.799, 0.105, 0.096, 1.2e-5)


@pytest.fixture
def starts_at(monkeypatch):
    """The starts at a value of ln P, on a line that rises to 15 and comes back to 14."""
    points = [
        SimpleNamespace(figures={LN_P: ln_P}, unknowns=np.array([float(index)]))
        for index, ln_P in enumerate([12.0, 13.0, 15.0, 14.0])
    ]
    monkeypatch.setattr(envelope, "line", lambda *_: points)
    return lambda value: [start[0] for start in envelope.starts(None, Z, 1.0, LN_P, value)]


def test_each_crossing_of_a_line_gives_a_start_from_the_low_end_on(starts_at):
    assert starts_at(14.5) == pytest.approx([1.75, 2.5])
    assert set(starts_at(13.0)) == {1}


@pytest.mark.parametrize(("end", "side", "index"), [(12.0, -1, 0), (15.0, 1, 2)])
def test_a_value_just_beyond_a_line_starts_from_its_nearest_point(starts_at, end, side, index):
    stride = envelope._STRIDES[LN_P]
    assert starts_at(end + side * 0.095 * stride) == [index]
    assert starts_at(end + side * 0.105 * stride) == []


def point(T, contrast):
    liquid, vapour = SimpleNamespace(rho=900), SimpleNamespace(rho=400, P=5e6)
    return SimpleNamespace(T=T, contrast=contrast, liquid=liquid, vapour=vapour)


@pytest.mark.parametrize(
    ("dew", "bubble", "T"), [(0.02, 0.02, 301), (0.145, 3, 301), (0.155, 0.02, 299), (3, 3, None)]
)
def test_the_critical_point_is_the_end_of_a_line_whose_phases_become_alike(
    dew, bubble, T, monkeypatch
):
    lines = {1.0: [point(310, 0.1), point(301, dew)], 0.0: [point(290, 0.1), point(299, bubble)]}
    monkeypatch.setattr(envelope, "line", lambda model, z, beta: lines[beta])
    assert envelope.critical_point(None, Z) == (T and (T, 5e6, 600))


@pytest.fixture(scope="module", params=[0.0, 1.0], ids=["bubble", "dew"])
def line(request):
    return trace(request.param)


def test_low_on_a_line_each_step_is_a_full_stride_upwards(line):
    for a, b in pairwise(line[:5]):
        assert b.T > a.T
        assert length(a, b) == pytest.approx(1, abs=0.06)


def test_a_line_closes_in_on_the_critical_point_by_a_steady_share_and_then_stops(line):
    contrasts = np.array([each.contrast for each in line])
    assert contrasts[-5:] / contrasts[-6:-1] == pytest.approx(0.7, abs=0.01)
    assert contrasts[-1] < envelope._CRITICAL < contrasts[-2]


def test_each_step_fixes_the_figure_that_moves_fastest(monkeypatch):
    fixed = []

    def solve(model, z, start, conditions, **options):
        fixed.append(list(conditions)[-1])
        return split.solve(model, z, start, conditions, **options)

    monkeypatch.setattr(envelope, "solve", solve)
    line = trace()
    assert len(fixed) == len(line)
    for place, (a, b) in zip(fixed[1:], pairwise(line), strict=True):
        moved = abs(b.figures[place] - a.figures[place]) / envelope._STRIDES[place]
        assert moved > 0.85 * length(a, b)


def failing(monkeypatch, fails):
    """Makes the solver fail on the tries that `fails` picks by number, and lists the tries."""
    tries = []

    def solve(*given, **options):
        tries.append(given[3])
        return None if fails(len(tries)) else split.solve(*given, **options)

    monkeypatch.setattr(envelope, "solve", solve)
    return tries


def test_after_a_failure_the_steps_are_shorter_and_then_grow_back(monkeypatch):
    failing(monkeypatch, lambda number: number == 2 or number > 7)
    steps = [length(a, b) for a, b in pairwise(trace())]
    assert steps[0] < 0.5
    assert steps[0] < steps[1] < steps[2] < steps[3] == pytest.approx(1, abs=0.06)


def test_a_line_that_cannot_go_on_is_given_up_after_a_few_tries(monkeypatch):
    tries = failing(monkeypatch, lambda number: number > 1)
    assert len(trace()) == 1
    assert 3 < len(tries) < 8


def test_with_no_point_at_one_bar_a_line_is_sought_from_the_coldest_upwards(monkeypatch):
    tries = failing(monkeypatch, lambda number: True)
    assert trace(0.0) == []
    assert tries[0][LN_P] == pytest.approx(math.log(1e5))
    temperatures = [math.exp(each[LN_T]) for each in tries[1:]]
    assert temperatures[0] == pytest.approx(0.7 * 90.694 + 0.3 * 85.525, abs=1e-3)  # triple points
    assert temperatures[0] < temperatures[1] < temperatures[2] < 190


def test_a_line_does_not_start_below_the_mixtures_data():
    """At 1 bar this liquid would boil near 112 K, far below the mean of the melting points."""
    (first,) = envelope._first(model_of(("Methane", "n-Butane")), (0.3, 0.7), 0.0)
    assert first.T >= 0.99 * (0.3 * 90.694 + 0.7 * 134.895)
    (first,) = envelope._first(model_of(("Nitrogen", "Ethane")), (0.3, 0.7), 0.0)
    assert first.T >= 0.99 * (0.3 * 63.151 + 0.7 * 90.368)
