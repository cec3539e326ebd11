"""Units with nothing to do, or next to nothing."""

import math

import pytest
from edges import complaints

from heatbalance import units
from heatbalance.flowsheet import Operating
from heatbalance.thermo import Fluid, Gas, Seawater
from heatbalance.units.basic import costs

ARGON = Gas(mole={"Ar": 1}).stream(m=2, P=1e5, T=400)
STEAM = Fluid("Water").stream(m=2, P=1e6, T=600)


def test_a_deaerator_has_no_drains_unless_it_is_given_some():
    assert set(units.Deaerator("a").inlet_names) == {"inlet", "steam_in"}


def test_an_air_cooler_whose_stream_is_cool_already_leaves_its_air_as_it_is():
    unit = units.AirCooler("a", T_out=400, fixed_air=True, fan_pressure=0)
    air = ARGON.at(m=1e-3, T=300)
    assert complaints(unit, inlet=ARGON, air_in=air) == ""
    assert unit.run(ARGON, air).air_out.T == pytest.approx(300)


def test_an_attemperator_whose_spray_runs_does_not_say_that_it_is_shut():
    spray = STEAM.at(m=0.1, T=400)
    wanted = STEAM.at(h=(2 * STEAM.h + 0.1 * spray.h) / 2.1).T
    assert complaints(units.Attemperator("a", T_out=wanted), inlet=STEAM, spray=spray) == ""


def test_a_burners_residual_keeps_its_sign_where_hardly_any_fuel_is_needed():
    air = Gas(mole={"O2": 0.21, "N2": 0.79}).stream(m=1, P=1e5, T=300)
    methane = Gas(mole={"CH4": 1}).stream(m=1e-3, P=1e5, T=300)
    assert units.Burner("a", T_out=300.1).run(air, methane).residuals["fuel"] > 0


def test_a_condenser_below_its_lowest_pressure_misses_by_at_least_the_logarithm_of_the_gap():
    cold = Seawater(dissolved={}).stream(m=50, P=101325, T=285)
    steam = Gas(mass={"H2O": 0.999, "N2": 0.001}).stream(m=0.01, P=1000, T=300)
    # Water at 285 K has a vapour pressure of 1389 Pa.
    miss = units.BarometricCondenser("a", exhaust_ratio=5).run(steam, cold).residuals["pressure"]
    lowest = 1389 * (1 + 18.015 / 28.014 / 4)
    assert miss == pytest.approx(math.log(1000 / lowest), abs=2e-3)


def test_a_cooled_gas_turbine_costs_what_an_expander_of_its_power_does():
    cost = units.GasTurbine("a", P_out=1e5).purchase_cost(Operating({"power": 2e6}))
    assert cost == costs.EXPANDER(2000)  # kW


@pytest.mark.parametrize(("P", "is_a_furnace"), [(1.95e5, True), (2.05e5, False)])
def test_a_burner_is_priced_as_a_furnace_only_near_the_atmospheres_pressure(P, is_a_furnace):
    design = Operating(
        {"fuel": Gas(mole={"CH4": 1}).stream(m=0.1, P=P, T=300), "outlet": ARGON.at(P=P)}
    )
    assert (units.Burner("a").purchase_cost(design) is not None) == is_a_furnace
