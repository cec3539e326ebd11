"""The steps by which two phases are brought to equilibrium."""

import math
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest

from heatbalance.thermo.multifluid import split, stability
from heatbalance.thermo.multifluid.flash import Flash
from heatbalance.thermo.multifluid.model import model_of
from heatbalance.thermo.multifluid.split import LN_P, LN_T, H

FLUIDS, Z = ("Methane", "n-Propane"), (0.7, 0.3)


@pytest.fixture
def model():
    return model_of(FLUIDS)


@pytest.fixture
def wet(model):
    return Flash(model, Z, 30e5, "T", 240).find(None, 0.0, None)


def spy(monkeypatch, name):
    """The arguments of each call of a function of `split` from now on."""
    calls, function = [], getattr(split, name)
    monkeypatch.setattr(split, name, lambda *a, **k: calls.append(a) or function(*a, **k))
    return calls


def at(P, T):
    return {LN_P: math.log(P), LN_T: math.log(T)}


@pytest.mark.parametrize("K", [(50, 0.5), (2, 0.02)])
def test_the_contrast_is_that_of_the_component_that_is_most_unevenly_shared(model, K):
    found = split.evaluate(model, Z, np.array([*np.log([*K, 240, 15000, 1800]), 0.6]))
    assert found.contrast == pytest.approx(math.log(50))


@pytest.mark.parametrize("K", [(1 + 1e-7, 1 - 2e-7), (2, 3), (0.2, 0.5)])
def test_the_vapours_share_is_bounded_only_where_there_is_a_pole(K):
    fall, rise = split._room(np.array([*np.log(K), 0, 0, 0, 0.0]))
    for room, excess in (fall, max(K) - 1), (rise, 1 - min(K)):
        assert room == pytest.approx(1 / excess) if excess > 0 else room > 1e8


@pytest.mark.parametrize("heavy", [1e-3, 1e-9])
def test_the_slope_against_the_vapours_share_holds_beside_a_pole(model, heavy):
    K, z = np.array([2, heavy]), np.array([1 - heavy, heavy])
    dew = split.evaluate(model, z, np.array([*np.log([*K, 240, 15000, 1800]), 1.0]))
    # The miss is ln(Σ K x / Σ x), with x = z / (1 + β (K - 1)).
    x, dx = z / K, -z * (K - 1) / K**2
    expected = K @ dx / (K @ x) - dx.sum() / x.sum()
    assert split._slopes(model, z, dew)[2, -1] == pytest.approx(expected, rel=1e-3)


def test_from_far_off_the_steps_are_short_and_still_arrive(model, wet, monkeypatch):
    moves = spy(monkeypatch, "_moved")
    found = split.solve(model, Z, wet.unknowns, at(3e5, 180))
    assert (found.T, found.vapour.P) == pytest.approx((180, 3e5))
    assert max(abs(step[-4]) for _, step in moves) < 0.05  # in ln T


@pytest.mark.parametrize("patience", [0, 2])
def test_patience_is_the_number_of_jacobians_that_may_be_spent(model, wet, monkeypatch, patience):
    jacobians = spy(monkeypatch, "_slopes")
    assert split.solve(model, Z, wet.unknowns, at(1e5, 130), patience=patience + 1) is None
    assert len(jacobians) == patience + 2


@pytest.mark.parametrize(("noise", "is_found"), [(1e-9, True), (1e-6, False)])
def test_a_search_that_stalls_is_accepted_only_at_the_level_of_rounding(
    model, wet, monkeypatch, noise, is_found
):
    evaluate, signs = split.evaluate, iter([1, -1] * 100)

    def noisy(*given):
        found = evaluate(*given)
        found.figures[LN_P] += noise * next(signs)
        return found

    monkeypatch.setattr(split, "evaluate", noisy)
    monkeypatch.setattr(split, "_slopes", lambda *_: wet.slopes)
    assert bool(split.solve(model, Z, wet.unknowns, at(30e5, 240))) == is_found


@pytest.mark.parametrize(("P", "T"), [(10e5, None), (None, 220)])
def test_a_rough_start_takes_a_few_rounds(model, monkeypatch, P, T):
    rounds = spy(monkeypatch, "_phases")
    start = split.start_at_share(model, Z, 0.5, P, T)
    assert abs(split.evaluate(model, Z, start).figures[:2]).max() < 0.1
    assert 1 < len(rounds) <= 4


@pytest.mark.parametrize(("P", "T"), [(5e5, 150), (5e5, 220), (30e5, 200), (30e5, 270)])
def test_substitution_brings_a_newborn_phase_within_reach_of_newtons_method(
    model, monkeypatch, P, T
):
    feed = model.either(Z, P, T, dense=T < 210)
    _, born = stability.newborn(model, feed, P)
    solves = spy(monkeypatch, "solve")
    found = split.split_from(model, feed, born, Z, P)
    ((_, _, start, _),) = solves
    assert start == pytest.approx(found.unknowns, abs=0.1)


@pytest.mark.parametrize(("T", "dense", "beta"), [(270, False, 1), (150, True, 0)])
def test_substitution_holds_a_feed_outside_the_dome_at_its_nearer_edge(
    model, monkeypatch, T, dense, beta
):
    feed = model.phase(Z, 10e5, T, dense)
    other = model.phase([0.9999, 1e-4] if dense else [0.01, 0.99], 10e5, T, not dense)
    solves = spy(monkeypatch, "solve")
    assert split.split_from(model, feed, other, Z, 10e5) is None
    assert solves[0][2][-1] == beta


class Walk:
    """Stands for the solver, on a path where it can take no step longer than `reach`."""

    def __init__(self, monkeypatch, reach):
        self.reach, self.tried = reach, []
        monkeypatch.setattr(split, "solve", self.solve)

    def point(self, h):
        return SimpleNamespace(figures={LN_P: 12.0, H: h}, unknowns=h, slopes=None)

    def solve(self, model, z, h, conditions, slopes, patience):
        self.tried.append(conditions[H] - h)
        return self.point(conditions[H]) if abs(self.tried[-1]) <= self.reach else None

    def march(self, start, aim):
        return split.march(None, Z, self.point(start), LN_P, H, aim)


@pytest.mark.parametrize(("start", "aim"), [(900, 1000), (1000, 900), (0, 1e-7)])
def test_a_march_takes_a_few_growing_steps_whatever_its_scale(monkeypatch, start, aim):
    walk = Walk(monkeypatch, reach=math.inf)
    assert walk.march(start, aim).figures[H] == pytest.approx(aim, abs=1e-12)
    shares = np.array(walk.tried) / (aim - start)
    assert 2 < len(shares) < 5
    assert 0 < shares[0] < shares[1] < 0.5


def test_a_march_shortens_a_step_that_fails(monkeypatch):
    walk = Walk(monkeypatch, reach=1)
    assert walk.march(0, 100).figures[H] == pytest.approx(100)
    assert all(after < before / 2 for before, after in pairwise(walk.tried) if before > 1)


def test_a_march_that_gets_nowhere_is_given_up(monkeypatch):
    walk = Walk(monkeypatch, reach=0)
    assert walk.march(0, 100) is None
    assert len(walk.tried) < 8
