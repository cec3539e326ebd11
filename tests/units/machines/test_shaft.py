"""Shafts and wet stages, against closed forms."""

import pytest
from CoolProp.CoolProp import PropsSI

from harness import solve_unit
from heatbalance.flowsheet import Flowsheet, FlowsheetError, Result
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import Compressor, Heater, Shaft, Sink, Source, Turbine

CP = 2.5 * 8.314462618 / 0.03995
LOAD = CP * 300 * (8**0.4 - 1) / 0.85
DRIVE = CP * 1300 * 0.9 * (1 - 8**-0.4)


def engine(**shaft):
    plant = Flowsheet()
    plant.chain(
        Source("gas", Gas(mole={"Ar": 1}).stream(m=1, P=1e5, T=300)),
        Compressor("compressor", pressure_ratio=8, efficiency=0.85),
        Heater("heater", T_out=1300),
        Turbine("turbine", P_out=1e5, efficiency=0.9),
        Sink("out"),
    )
    plant.add(Shaft("shaft", **{"machines": ["compressor", "turbine"], **shaft}))
    return plant


@pytest.mark.parametrize("export", [0, 50e3])
def test_a_gas_generator_expands_just_far_enough(export, tmp_path):
    result = engine(vary="turbine.P_out", mechanical_efficiency=0.97, export=export).solve()
    ratio = (1 - (LOAD + export) / 0.97 / (0.9 * CP * 1300)) ** 2.5
    assert result["turbine.P_out"] == pytest.approx(8e5 * ratio, rel=1e-4)
    assert result.net_power == pytest.approx(export, abs=0.5)
    result.save(tmp_path / "a.json")
    assert Result.load(tmp_path / "a.json")["shaft.net"] == result["shaft.net"]


def test_a_generator_loses_a_share_of_the_net_and_a_motor_draws_more():
    plant = engine(mechanical_efficiency=0.98, generator_efficiency=0.95)
    assert plant.solve().net_power == pytest.approx(0.95 * (0.98 * DRIVE - LOAD), rel=1e-4)
    plant.set("heater.T_out", 780)
    assert plant.solve().net_power == pytest.approx((0.98 * 0.6 * DRIVE - LOAD) / 0.95, rel=1e-3)


@pytest.mark.parametrize("machines", [["turbin"], ["turbine", "turbine"], "turbine", []])
def test_a_shaft_refuses_a_wrong_list(machines):
    with pytest.raises(FlowsheetError, match=r"turbine|machines"):
        engine(machines=machines).solve()


def test_a_machine_is_on_one_shaft():
    plant = engine()
    plant.add(Shaft("other", machines=["turbine"]))
    with pytest.raises(FlowsheetError, match="turbine"):
        plant.solve()


@pytest.mark.parametrize("factor", [0.6, 1])
def test_wet_stages_lose_by_their_mean_moisture(factor):
    steam = Fluid("Water").stream(P=60e5, x=0.99)
    turbine = Turbine("t", P_out=8e5, efficiency=0.88, baumann_factor=factor)
    result = solve_unit(turbine, inlet=steam)
    ideal = steam.h - PropsSI("H", "P", 8e5, "S", steam.s, "Water")
    moisture = (0.01 + 1 - PropsSI("Q", "P", 8e5, "H", result["outlet.h"], "Water")) / 2
    assert result["power"] == pytest.approx(0.88 * (1 - factor * moisture) * ideal, rel=1e-7)


def test_dry_stages_lose_nothing_to_moisture():
    steam = Fluid("Water").stream(P=60e5, T=800)
    powers = [
        solve_unit(Turbine("t", P_out=20e5, efficiency=0.88, baumann_factor=f), inlet=steam)[
            "power"
        ]
        for f in (0, 1)
    ]
    assert powers[0] == powers[1]


def test_a_shaft_names_its_shortfall_and_takes_only_machines():
    with pytest.raises(FlowsheetError, match="P_out' to 117.* power to spare on 'shaft'") as e:
        engine(vary="turbine.P_out", export=4e5).solve()
    assert "pascals" not in str(e.value)
    with pytest.raises(FlowsheetError, match="'heater', which has no power"):
        engine(machines=["turbine", "heater"]).solve()


def test_a_shaft_with_nothing_to_balance_ties_no_machine_into_a_loop():
    assert [block.units for block in engine().solve().blocks if block.specs] == [["shaft"]]
