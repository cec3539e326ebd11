"""What a pure fluid's flash asks of CoolProp, and how exact its shortcuts are."""

import math

import numpy as np
import pytest
from CoolProp import CoolProp
from CoolProp.CoolProp import PropsSI

from heatbalance.thermo import Fluid, helmholtz
from heatbalance.thermo.helmholtz import Helmholtz
from heatbalance.thermo.memory import remembering

CO2 = Fluid("CO2")
STATES = {"liquid": (50e5, 260.5), "gas": (6e5, 280.5), "critical": (75e5, 305.0)}


class Watched:
    """One of CoolProp's states, noting the inputs of each update."""

    def __init__(self, state, updates):
        self.state, self.updates = state, updates

    def __getattr__(self, name):
        return getattr(self.state, name)

    def update(self, *inputs):
        self.updates.append(inputs)
        self.state.update(*inputs)


@pytest.fixture(scope="module")
def watched():
    updates, new_states = [], helmholtz.new_states
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            helmholtz,
            "new_states",
            lambda *given, **named: [Watched(s, updates) for s in new_states(*given, **named)],
        )
        return Helmholtz("CarbonDioxide"), updates


@pytest.fixture
def flash(watched):
    """Finds a state, with each (rho, T) that it evaluates and each saturated x that it asks."""
    equation, updates = watched

    def find(P, given, value, near=None):
        updates.clear()
        state = equation.state(P, given, value, near)
        points = [(a, b) for pair, a, b in updates if pair == CoolProp.DmassT_INPUTS]
        return state, points, [x for pair, _, x in updates if pair == CoolProp.PQ_INPUTS]

    with remembering():
        yield find


def exact(rho, T):
    """P, and T, h, s and rho, with no flash between them."""
    P, h, s = PropsSI(["P", "H", "S"], "D", rho, "T", T, "CO2")
    return P, (T, h, s, rho)


def density(P, T):
    return PropsSI("D", "P", P, "T", T, "CO2")


@pytest.mark.parametrize("phase", ["liquid", "gas"])
def test_beside_a_remembered_state_saturation_is_not_asked_again(flash, phase):
    P, T = STATES[phase]
    _, _, sides = flash(P, "T", T)
    assert sides
    state, points, sides = flash(P * 1.0001, "T", T + 0.1)
    assert state[3] == pytest.approx(density(P * 1.0001, T + 0.1))
    assert sides == []
    assert len(points) <= 2


def test_above_the_critical_temperature_saturation_is_not_asked_at_all(flash):
    state, _, sides = flash(30e5, "T", 400, CO2.stream(P=31e5, T=390))
    assert (state[3], sides) == (pytest.approx(density(30e5, 400)), [])


@pytest.mark.parametrize(("phase", "x"), [("liquid", 0), ("gas", 1)])
def test_only_the_side_of_the_dome_that_a_state_close_by_is_on_is_asked(flash, phase, x):
    P, T = STATES[phase]
    assert flash(P, "T", T, CO2.stream(P=1.1 * P, T=T - 5))[2] == [x]


def test_a_remembered_state_tells_the_side_of_the_dome_to_ask(flash):
    flash(60e5, "T", 294.2)
    assert flash(60.01e5, "T", 294.3)[2] == [0]


def test_a_remembered_compressed_liquid_is_not_sought_again(flash):
    flash(200e5, "h", CO2.stream(P=200e5, T=260).h)
    state, points, _ = flash(200e5, "h", CO2.stream(P=200e5, T=260.01).h)
    assert state[0] == pytest.approx(260.01)
    assert len(points) <= 2


@pytest.mark.parametrize("phase", STATES)
@pytest.mark.parametrize("index", range(3))
def test_a_small_move_from_a_remembered_state_is_exact_to_rounding(flash, phase, index):
    P, T = STATES[phase]
    rho = density(P, T)
    for move in np.geomspace(1e-7, 1e-5, 12):
        for scale in 1, 1 + move:
            P, state = exact(rho * scale, T)
            found, _, _ = flash(P, "Ths"[index], state[index])
        assert found[:4] == pytest.approx(state, rel=1e-11)


def test_a_gas_that_moves_by_a_millionth_needs_no_evaluation(flash):
    P, T = STATES["gas"]
    flash(P, "T", T)
    flash(P * 1.001, "T", T)
    flash(P * 1.001 * (1 + 3e-6), "T", T)  # which evaluates the equation at this very state
    state, points, _ = flash(P * 1.001 * (1 + 4e-6), "T", T)
    assert state[3] == pytest.approx(density(P * 1.001 * (1 + 4e-6), T), rel=1e-11)
    assert points == []


def steps(flash, near, P, T):
    """The changes in ln rho and ln T from one state to the next, on the way from `near`."""
    _, points, _ = flash(P, "T", T, near)
    changes = np.diff(np.log([(near.rho, near.T), *points]), axis=0)
    return changes[abs(changes).max(axis=1) > 1e-5].T


def test_a_thin_gas_may_fall_by_more_than_a_decade_in_a_step(flash):
    in_density, _ = steps(flash, CO2.stream(P=1e5, T=400), 1.0, 400)
    assert in_density[0] < -math.log(10)
    assert len(in_density) <= 5


@pytest.mark.parametrize(("start", "end"), [(1e5, 50e5), (10e5, 22e5), (120e5, 1e5)])
def test_a_gas_that_is_dense_or_is_getting_so_less_than_doubles_or_halves(flash, start, end):
    in_density, _ = steps(flash, CO2.stream(P=start, T=400), end, 400)
    assert 0.4 < abs(in_density[0]) < math.log(2)


def test_a_step_changes_the_temperature_by_about_half_at_most(flash):
    _, in_temperature = steps(flash, CO2.stream(P=1e5, T=400), 4e5, 1600)
    assert 1.3 < math.exp(in_temperature.max()) < 1.6


def test_a_search_does_not_follow_an_enthalpy_far_below_the_data(flash):
    state, points, _ = flash(100.0, "h", 3e5, CO2.stream(P=100, T=250))
    assert state is None
    assert min(T for _, T in points) > 216.6 / 2


@pytest.mark.parametrize("name", ["CarbonDioxide", "Methane", "Nitrogen"])
def test_beyond_the_melting_lines_end_its_last_temperature_holds(name):
    eos = CoolProp.AbstractState("HEOS", name)
    top = eos.melting_line(CoolProp.iP_max, -1, -1)
    expected = eos.melting_line(CoolProp.iT, CoolProp.iP, top * (1 - 1e-14))
    assert Helmholtz(name).lowest_temperature(3 * top) == pytest.approx(expected, rel=1e-11)


def test_a_blend_boils_only_where_its_bubble_point_is_within_its_data():
    blend = Helmholtz("R407C")
    bubble = PropsSI("P", "T", blend.T_min, "Q", 0, "R407C")
    assert [blend.boils_at(share * bubble) for share in (0.99, 1.01)] == [False, True]


@pytest.mark.parametrize("name", ["R404A", "R407C", "R410A", "R507A", "Air"])
def test_up_to_its_critical_point_a_saturated_blend_obeys_its_equation(name):
    blend = Helmholtz(name)
    for P in blend.P_critical * (1 - np.geomspace(1e-5, 0.02, 25)):
        for x in 0.0, 1.0:
            T, h, _, rho, _ = blend.saturated(P, x)
            point = blend.point(rho, T)
            assert (point.p(), point.hmass()) == pytest.approx((P, h), rel=1e-6)
