import numpy as np
import pytest
from scipy.integrate import quad

from heatbalance.units.regenerator import analysis, correlations
from heatbalance.units.regenerator.bed import Bed
from heatbalance.units.regenerator.materials import MATERIALS


def friction(name, Re):
    return correlations.FRICTION[name][0](np.array(float(Re)), 0.39)


def test_ergun_is_the_textbook_equation():
    e, rho, u, mu, d = 0.39, 2.0, 1.5, 4e-5, 0.02
    textbook = 150 * mu * (1 - e) ** 2 * u / (e**3 * d**2) + 1.75 * rho * (1 - e) * u**2 / e**3 / d
    assert 2 * friction("ergun", rho * u * d / mu) * rho * u**2 / d == pytest.approx(textbook)


def test_the_friction_factors_compare_as_the_thesis_says():
    """Section 6.1: alike near Re = 300, with Ergun about 50 % above Carman at 5000."""
    alike = [friction(name, 300) for name in correlations.FRICTION]
    assert max(alike) / min(alike) < 1.1
    assert friction("ergun", 5000) / friction("carman", 5000) == pytest.approx(1.5, abs=0.02)
    for name in "hicks", "handley-heggs":
        assert friction(name, 2000) == pytest.approx(friction("carman", 2000), rel=0.04)
    assert friction("leva", 2000) > 1.2 * friction("carman", 2000)


def test_hole_friction_joins_poiseuille_and_blasius():
    found = correlations.hole_friction(np.array([1e-9, 1000, 3e4]))
    assert found == pytest.approx([16e9, 0.016, 0.0791 / 3e4**0.25], rel=0.03)


def test_radiation_is_the_slope_of_what_the_gas_emits():
    def emitted(T):
        E = 0.7 * (1.2 * 0.01) ** 0.5 / (T / 100) ** 0.5 + 7 * (2.4 * 0.01) ** 0.8 / (T / 100)
        return 5.670374e-8 * E * T**4

    found = correlations.radiation_coefficient(np.array(1800.0), 1.2 * 101325, 2.4 * 101325, 0.01)
    assert found == pytest.approx((emitted(1810) - emitted(1790)) / 20, rel=1e-4)


def test_stagnant_conductivity_is_the_integral_over_its_unit_cell():
    """Zehner and Schlünder's particle has the outline r² + z²/(B - (B-1) z)² = 1."""
    e, k_gas, k_solid = 0.39, 0.05, 8.4
    B = 1.25 * ((1 - e) / e) ** (10 / 9)

    def strip(r):
        z = B * np.sqrt(1 - r**2) / (1 + (B - 1) * np.sqrt(1 - r**2))
        return 2 * r / (z / k_solid + (1 - z) / k_gas)

    found = correlations.stagnant_conductivity(np.array(k_gas), k_solid, e)
    assert found == pytest.approx(np.sqrt(1 - e) * quad(strip, 0, 1)[0], rel=1e-6)


@pytest.mark.parametrize(("pebbles", "shape"), [(True, 6), (False, 2)])
def test_a_steadily_warming_element_has_a_parabolic_profile(pebbles, shape):
    alumina = MATERIALS["alumina"]
    bed = Bed(height=1, diameter=1, element=0.02, voidage=0.4, material=alumina, pebbles=pebbles)
    ramp = np.linspace(0, 600, 129)[:, None]  # 2 K/s
    depth = 0.01 if pebbles else 0.0075
    expected = 2 * depth**2 / (shape * 8.4 / (3900 * 1300))
    assert analysis.internal_difference(bed, ramp, 300, False)[0] == pytest.approx(
        expected, rel=0.01
    )
