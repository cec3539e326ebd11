"""Sparrow and Lin's layer, against independent solutions and limits."""

import math
import random

import pytest

from heatbalance.thermo import StateError
from heatbalance.units.otec import sparrow_lin
from heatbalance.units.otec.boundary_layer import carried, solve_layer
from heatbalance.units.otec.film import Film


@pytest.mark.parametrize(
    ("P", "T_wall", "ratios"),
    [("4 kPa", "10 degC", (0.19, 0.12, 0.08)), ("1 atm", "88.9 degC", (0.68, 0.42, 0.27))],
)
def test_the_duty_ratio_meets_an_independent_solution(P, T_wall, ratios):
    found = [sparrow_lin(P, T_wall, air) for air in (0.001, 0.005, 0.02)]
    assert found == pytest.approx(ratios, rel=0.1)


def test_nusselts_result_returns_as_the_air_goes():
    ratios = [sparrow_lin(4e3, 283.15, air) for air in (1e-4, 1e-6, 1e-8, 1e-12)]
    assert ratios == sorted(ratios)
    assert ratios[-1] == pytest.approx(1, abs=0.01)
    assert sparrow_lin(4e3, 283.15, 0) == pytest.approx(1)


def test_the_film_is_nusselts():
    # Steam tables at 20 °C.
    rho, mu, k, latent = 998.2, 1.002e-3, 0.598, 2453.5e3
    h = 0.943 * (9.81 * rho**2 * latent * k**3 / (mu * 2.0 * 5.0)) ** 0.25
    assert Film.at(293.15, height=2.0).drop(h * 5.0) == pytest.approx(5.0, rel=2e-3)


@pytest.mark.parametrize("Sc", [0.3, 0.55, 2.0])
def test_the_layer_under_strong_suction_has_a_closed_form(Sc):
    """θ = exp(-3 Sc x). The film drags u = exp(-3 x), and buoyancy gives ∫ u θ as below."""
    assert solve_layer(1.0, 1.0, Sc).carried == pytest.approx(1 / (3 * (1 + Sc)), rel=1e-3)
    assert solve_layer(1.0, 0.0, Sc).carried == pytest.approx(1 / (54 * Sc**2 * (1 + Sc)), rel=1e-3)


def test_the_layer_without_suction_is_ostrachs_free_convection():
    # Ostrach's -θ'(0) is 0.5671 at Pr = 1, and the layer carries -θ'(0) / (3 Pr).
    assert 3 * solve_layer(0.0, 0.0, 1.0).carried == pytest.approx(0.5671, rel=1e-3)


def test_the_interpolant_follows_the_boundary_value_problem():
    generator = random.Random(1)
    for _ in range(12):
        point = generator.random(), generator.random(), 0.55
        assert math.isclose(carried(*point), solve_layer(*point).carried, rel_tol=1e-3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((4e3, 310, 0.01), "dew point"), ((4e3, 10, 0.01), "273.16"), ((4e3, 283, 2), "fraction")],
)
def test_impossible_states_are_refused(arguments, message):
    with pytest.raises(StateError, match=message):
        sparrow_lin(*arguments)
