"""A mixture's searches in temperature, on a made-up fluid whose enthalpy has a closed form."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from heatbalance.thermo.multifluid.flash import Flash, NoState, OutOfRange


class MadeUp:
    """Stands for a model with data from 100 to 500 K. It notes each temperature that is asked."""

    fluids, water, T_min, T_max = ("a",), None, (100,), (500,)

    def __init__(self, h=lambda T: T, cp=lambda T: 1.0, exists=lambda T: True, packing=0.5):
        self.h, self.cp, self.exists, self.packing, self.asked = h, cp, exists, packing, []

    def phase(self, z, P, T, dense=None):
        self.asked.append(T)
        return SimpleNamespace(T=T, h=self.h(T), packing=self.packing) if self.exists(T) else None

    def heat_capacity(self, phase):
        return self.cp(phase.T)


class Slow(Flash):
    """A search whose only guess is at the temperature `guess`, if there is one."""

    def __init__(self, model, h, guess=None, is_stable=True):
        super().__init__(model, (1.0,), 1e5, "h", h)
        self.guess, self.is_stable, self.sides = guess, is_stable, []

    def _at(self, T):
        if found := self.model.phase(self.z, self.P, T):
            return found
        raise NoState

    def _one_phase(self, T, dense):
        self.sides.append(dense)
        return self.guess and SimpleNamespace(T=self.guess)

    def _is_stable(self, state):
        return self.is_stable


def trials(search, start=None):
    """The temperatures that a search in vain tries, after the two ends of the data."""
    with pytest.raises(NoState) as failure:
        search._narrow(start)
    assert failure.type is NoState
    return search.model.asked[2:]


@pytest.mark.parametrize("T", [100.5, 234.5, 499.5])
def test_with_no_guess_the_range_is_halved_down_to_rounding(T):
    tried = trials(Slow(MadeUp(), T))
    assert tried[0] == pytest.approx(300)
    assert abs(np.diff(tried[:6])) == pytest.approx([100, 50, 25, 12.5, 6.25])
    assert tried[-1] == pytest.approx(T, abs=2e-9)


@pytest.mark.parametrize("T", [99.5, 500.5])
def test_just_beyond_the_data_there_is_no_search(T):
    with pytest.raises(OutOfRange):
        Slow(MadeUp(), T)._narrow(None)


@pytest.mark.parametrize(("start", "first"), [(420, 420), (50, 300), (600, 300)])
def test_it_starts_from_a_state_close_by_if_that_is_within_the_data(start, first):
    assert trials(Slow(MadeUp(), 234.5), start)[0] == pytest.approx(first)


def test_where_the_equation_fails_it_looks_higher():
    tried = trials(Slow(MadeUp(exists=lambda T: T > 410), 470))
    assert tried[:4] == pytest.approx([300, 400, 450, 475])


@pytest.mark.parametrize(("packing", "dense"), [(0.9, False), (1.1, True)])
def test_a_guess_is_of_the_phase_that_was_met(packing, dense):
    search = Slow(MadeUp(packing=packing), 234.5, guess=234.5)
    assert search._narrow(None).T == 234.5
    assert search.sides == [dense]


@pytest.mark.parametrize(("T", "outwards"), [(234.5, 1), (345.6, -1)])
def test_a_guess_may_lie_outside_the_range_by_rounding_only(T, outwards):
    assert Slow(MadeUp(), T, guess=300 + outwards * 1e-7)._narrow(None).T == pytest.approx(300)
    assert len(trials(Slow(MadeUp(), T, guess=300 + outwards * 1e-4))) > 1


@pytest.mark.parametrize(("guess", "second"), [(270, 270), (130, 130), (285, 200), (115, 200)])
def test_an_unstable_guess_is_tried_next_unless_it_would_narrow_the_range_too_little(guess, second):
    tried = trials(Slow(MadeUp(), 234.5, guess=guess, is_stable=False))
    assert tried[:2] == pytest.approx([300, second])


def newton(model, h, start):
    return Flash(model, (1.0,), 1e5, "h", h)._one_phase(start, dense=True)


def test_a_step_past_the_end_of_a_branch_is_halved():
    model = MadeUp(lambda T: math.exp(T / 50), lambda T: math.exp(T / 50) / 50, lambda T: T < 300)
    assert newton(model, math.exp(290 / 50), 200).T == pytest.approx(290)
    step = 50 * math.expm1(90 / 50)
    assert model.asked[:4] == pytest.approx([200, 200 + step, 200 + step / 2, 200 + step / 4])


def test_a_state_beyond_the_end_of_a_branch_is_given_up_close_to_that_end():
    model = MadeUp(exists=lambda T: T < 300)
    assert newton(model, 302, 299.9) is None
    assert model.asked == pytest.approx([299.9, 302, 300.95, 300.425, 300.1625])


def test_a_step_out_of_the_range_that_is_left_becomes_a_bisection():
    model = MadeUp(lambda T: math.atan(T - 300), lambda T: 1 / (1 + (T - 300) ** 2))
    assert newton(model, 0.0, 302).T == pytest.approx(300, abs=1e-9)
    start, overshoot, third = model.asked[:3]
    assert overshoot == pytest.approx(302 - 5 * math.atan(2))
    assert third == pytest.approx((start + overshoot) / 2)


@pytest.mark.parametrize("h", [-1e4, 1e4])
def test_newtons_method_strays_only_a_tenth_beyond_the_data(h):
    model = MadeUp()
    assert newton(model, h, 300) is None
    assert model.asked[-1] == pytest.approx(90 if h < 0 else 550, abs=0.01)


def test_a_jump_in_enthalpy_is_given_up_once_it_is_pinned_down():
    model = MadeUp(lambda T: math.copysign(1e-8, T - 300))
    assert newton(model, 0.0, 300 - 3e-9) is None
    assert 5 < len(model.asked) < 12
