"""The searches of the OTEC units: where they start, and that they stay on course at their edges."""

import math

import numpy as np
import pytest
import scipy.integrate
from CoolProp.CoolProp import PropsSI
from scipy.special import jn_zeros

from heatbalance.thermo import Gas, Seawater
from heatbalance.units import BarometricCondenser, FlashEvaporator, NozzleTurbine
from heatbalance.units.otec import boundary_layer, evaporator, turbine
from heatbalance.units.otec.bubbles import Bubbles, least_pressure
from heatbalance.units.otec.condenser import Load
from heatbalance.units.otec.correlations import conduction_units
from heatbalance.units.otec.matter import released_air, water_left

COLD = Seawater().stream(m=0.5, P=101325, T=278.15)


def test_the_layers_first_guess_starts_at_the_film_and_agrees_with_its_own_slopes(monkeypatch):
    def stop(slopes, ends, x, start, tol):
        raise InterruptedError(x, start)

    monkeypatch.setattr(scipy.integrate, "solve_bvp", stop)
    with pytest.raises(InterruptedError) as stopped:
        boundary_layer.solve_layer(0.5, 0.5, 0.55)
    x, (flow, velocity, shear, excess, gradient, carried) = stopped.value.args
    assert (flow[0], excess[0], carried[0]) == pytest.approx((0, 1, 0))
    assert (velocity[-1], excess[-1]) == pytest.approx((0, 0), abs=1e-6)
    for value, slope in (flow, velocity), (velocity, shear), (excess, gradient):
        change = scipy.integrate.cumulative_trapezoid(slope, x, initial=0)
        assert value - value[0] == pytest.approx(change, abs=5e-3)


@pytest.mark.parametrize("schmidt", [0.2, 0.5])
def test_the_layer_has_died_away_well_inside_its_domain(schmidt):
    layer = boundary_layer.solve_layer(0.0, 0.0, schmidt)  # the thickest
    assert np.interp(0.9 * layer.distance[-1], layer.distance, layer.excess) < 1e-5


def test_the_interpolant_is_taken_from_points_that_lie_evenly_about_the_middle(monkeypatch):
    points = []

    def plane(suction, drag, schmidt):
        points.append((suction, drag))
        return boundary_layer.Layer([], [], [], suction + 2 * drag)

    monkeypatch.setattr(boundary_layer, "solve_layer", plane)
    boundary_layer._interpolant.__wrapped__(0.55)
    assert np.mean(points, axis=0) == pytest.approx([0.5, 0.5])
    assert 0 < np.min(points) < 0.02


@pytest.mark.parametrize("T", [280, 308])
def test_a_flash_starts_from_the_steam_that_the_latent_heat_allows(T, monkeypatch):
    flows, moist = [], evaporator.moist
    monkeypatch.setattr(evaporator, "moist", lambda m, air: flows.append(m) or moist(m, air))
    warm = Seawater().stream(m=100, P=101325, T=T + 3)
    FlashEvaporator("a", superheat=3).run(warm)
    liquid, vapour = (PropsSI("H", "T", T, "Q", x, "Water") for x in (0, 1))
    assert flows[0] == pytest.approx(100 * warm.cp * 3 / (vapour - liquid), rel=1.5e-3)
    assert len(flows) <= 7


@pytest.mark.parametrize("air", [1e-9, 1e-5])
def test_a_flash_meets_its_pressure_with_much_air_or_hardly_any(air):
    warm = Seawater(0.0, dissolved={"N2": air}).stream(m=100, P=101325, T=300)
    superheat = FlashEvaporator("a", P=2800).run(warm).superheat
    assert FlashEvaporator("a", superheat=superheat).run(warm).P == pytest.approx(2800, rel=1e-9)


@pytest.mark.parametrize("P", [650, 1000, 2300])
def test_a_turbines_first_back_pressure_lies_between_its_inlets_and_the_triple_point(P):
    steam = Gas(mole={"H2O": 1}).stream(P=P, T=300)
    assert 611.66 < P / turbine._first_ratio(NozzleTurbine("a"), steam) < P / 1.01


def test_a_nozzle_under_a_hundredth_of_a_pascal_makes_bernoullis_jet():
    steam = Gas(mole={"H2O": 1}).stream(m=1, P=2000, T=300)
    jet = NozzleTurbine("a", P_out=1999.99, nozzle_coefficient=1).run(steam).jet_speed
    assert jet == pytest.approx(math.sqrt(2 * 0.01 / steam.rho), rel=1e-4)


@pytest.mark.parametrize("fourier", [5e-4, 9.9e-4, 1.01e-3])
def test_both_series_for_a_cylinder_are_its_full_sum(fourier):
    zeros = jn_zeros(0, 400)
    left = np.sum(4 / zeros**2 * np.exp(-(zeros**2) * fourier))
    assert math.exp(-conduction_units(fourier)) == pytest.approx(left, abs=6e-9)


def test_the_least_pressure_of_bubbles_is_where_they_fill_a_quarter_of_the_leg():
    def bubbles_at(P):
        return Bubbles(load=1000 - 1e-5 * P, slip=0.25)

    P = least_pressure(bubbles_at)
    assert bubbles_at(P).void_fraction(P) == pytest.approx(0.25, rel=1e-10)


def test_water_gives_up_air_as_soon_as_the_pressure_is_below_henrys():
    water = Seawater(0.0, dissolved={"N2": 1e-5}).stream(m=2, P=1e5, T=290)
    henry = 1e-5 / water.medium.solubility(290)["N2"]
    assert released_air(water, henry - 0.5)["N2"] == pytest.approx(2e-5 * 0.5 / henry, rel=1e-6)
    assert released_air(water, henry + 0.5)["N2"] == 0


def test_the_last_trace_of_a_gas_stays_in_the_water():
    water = Seawater(0.0, dissolved={"N2": 1e-5}).stream(m=1, P=1e5, T=290)
    dissolved = water.m * water.mass_fractions["N2"]
    gas = Gas(mole={"N2": 1}).stream(m=dissolved * (1 - 1e-10), P=1e5, T=290)
    left = water_left([water], gas, 1e5, 0.0)
    assert left.mass_fractions["N2"] == pytest.approx(1e-10 * dissolved, rel=1e-3, abs=0)


def test_steam_without_air_can_fall_to_the_cold_waters_vapour_pressure():
    steam = Gas(mole={"H2O": 1}).stream(m=0.01, P=3e3, T=300)
    expected = PropsSI("P", "T", 278.15, "Q", 0, "Water")
    assert Load(steam, COLD, {}).lowest_pressure(0.001) == pytest.approx(expected, rel=1e-4)


def test_a_condensers_residual_goes_on_falling_with_more_steam_than_its_water_can_take():
    moist, unit = Gas(mass={"H2O": 0.999, "N2": 0.001}), BarometricCondenser("a", exhaust_ratio=5)
    water = COLD.at(m=2)
    flows = np.array([0.04, 0.06, 0.2, 0.3])
    misses = [unit.run(moist.stream(m=m, P=3e3, T=298), water).residuals["pressure"] for m in flows]
    within, _, beyond = np.diff(misses) / np.diff(flows)
    assert within < 0
    assert beyond == pytest.approx(within, rel=0.06)
