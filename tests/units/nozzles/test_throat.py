"""A throat's law, and the searches of the ducts, for an ideal gas."""

import math

import pytest

from heatbalance.flowsheet import Operating
from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Diffuser, Nozzle
from heatbalance.units.nozzles.throat import throat_law

ARGON = Gas(mole={"Ar": 1}).stream(m=1, P=1e5, T=300)


def miss(area, P_out=0.5e5):
    (law,) = throat_law(Operating({"area": 2.0}), "area")
    return law.miss(Operating({"area": area, "inlet": ARGON, "outlet": ARGON.at(P=P_out)}))


def test_the_miss_is_the_logarithm_of_the_area_that_is_needed_down_to_a_trickle():
    assert [miss(6.0), miss(2e-8)] == pytest.approx([math.log(3), math.log(1e-8)])


def test_with_no_pressure_to_drive_a_flow_the_miss_grows_with_the_pressure_that_is_lacking():
    assert 1 < miss(None, 1e5) < 10
    assert miss(None, 2e5) - miss(None, 1e5) == pytest.approx(math.log(2))


def test_a_flow_that_enters_all_but_sonic_has_its_throat_just_below_its_pressure():
    R = ARGON.P / (ARGON.rho * 300)
    mach = 0.99
    nozzle = Nozzle("a", P_out=0.6e5, velocity_in=mach * math.sqrt(5 / 3 * R * 300))
    expected = 1e5 * ((1 + mach**2 / 3) / (4 / 3)) ** 2.5
    assert force(nozzle.run(ARGON).P_throat) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("P", [1.0, 1e5, 1e7])
def test_a_diffuser_recovers_the_stagnation_pressure_to_rounding(P):
    for mach in 0.003, 0.1, 0.5, 2:
        outlet = Diffuser("a", velocity=300 * mach).run(ARGON.at(P=P)).outlet
        assert outlet.P == pytest.approx(P * (outlet.T / 300) ** 2.5, rel=1e-12)


def test_a_liquid_recovers_bernoullis_pressure():
    water = Fluid("Water").stream(m=1, P=1e5, T=300)
    assert Diffuser("a", velocity=5).run(water).P_out - 1e5 == pytest.approx(
        water.rho * 12.5, rel=1e-5
    )
