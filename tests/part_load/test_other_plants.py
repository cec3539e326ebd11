"""Plants whose laws must reach across the flowsheet, and settings that must not pass unseen."""

import outside
import part_load_plants as plants
import pytest

from heatbalance import cases
from heatbalance.flowsheet import Flowsheet, FlowsheetError, InputError
from heatbalance.thermo import Fluid, Gas
from heatbalance.units import (
    Burner,
    Compressor,
    Condenser,
    Shaft,
    Sink,
    Source,
    Splitter,
    Turbine,
)


def solved(plant, settings, design=None, start=None, **options):
    part = plant.off_design(design or plant.solve(), **options)
    for path, value in settings.items():
        part.set(path, value)
    return part.solve(start=start)


@pytest.fixture(scope="module")
def two_shafts():
    plant, burner = Flowsheet(), Burner("burner", pressure_loss=0.04, T_out=1373, complete=True)
    air = Source("air", Gas(mass=plants.AIR).stream(m=20, P=1e5, T=288))
    plant.chain(air, Compressor("compressor", pressure_ratio=8, efficiency=0.85), burner.air)
    plant.chain(Source("fuel", Gas(mole={"CH4": 1}).stream(m=0.3, P=20e5, T=288)), burner.fuel)
    turbines = (
        Turbine(name, P_out=P, efficiency=0.87) for name, P in (("core", 3e5), ("free", 1e5))
    )
    plant.chain(burner, *turbines, Sink("stack"))
    plant.add(Shaft("spool", machines=["core", "compressor"], vary="core.P_out"))
    return plant, plant.solve()


@pytest.mark.parametrize("share", [0.9, 0.85, 0.8, 0.75, 0.6])
def test_a_gas_turbines_power_is_in_proportion_to_the_airs_pressure(two_shafts, share):
    plant, design = two_shafts
    result = solved(plant, {"air.P": share * 1e5}, design)
    assert result.net_power == pytest.approx(share * design.net_power, rel=1e-6)


def test_a_gas_generator_has_one_running_line(two_shafts):
    plant, design = two_shafts
    last = solved(plant, {"burner.T_out": 1000}, design)
    for T in range(1040, 1400, 40):
        result, power = solved(plant, {"burner.T_out": T}, design, last), last.net_power
        assert result.net_power == pytest.approx(
            solved(plant, {"burner.T_out": T}, design).net_power
        )
        assert result.net_power > power
        last = result


def test_a_demand_stays_and_the_coolant_gives_way():
    water, plant = Fluid("Water"), Flowsheet()
    tee, condenser = Splitter("tee", m1=15), Condenser("condenser")
    plant.chain(Source("steam", water.stream(m=40, P=5e5, T=500)), tee.inlet)
    plant.chain(tee.outlet1, Sink("process"))
    plant.chain(tee.outlet2, Turbine("lp", P_out=8e3, efficiency=0.8), condenser.hot, Sink("well"))
    plant.chain(Source("sea", water.stream(m=1500, P=2e5, T=293)), condenser.cold, Sink("out"))
    result = solved(plant, {"lp.P_out": 7.5e3})
    assert (result["tee.m1"], result["steam.m"]) == (15, 40)
    assert result["sea.m"] > 1500


@pytest.mark.parametrize("name", ["condenser", "evaporator"])
def test_fouling_takes_its_share_of_UA(name):
    plant = plants.heat_pump()
    design = plant.solve()
    result = solved(plant, {f"{name}.cleanliness": 0.7}, design, laws="plain")
    assert result[f"{name}.UA"] == pytest.approx(0.7 * design[f"{name}.UA"], rel=1e-4)


def test_another_arrangement_keeps_the_area():
    plant = plants.heat_pump()
    design = plant.solve()
    result = solved(plant, {"evaporator.arrangement": "parallel"}, design, laws="plain")
    assert result["evaporator.UA"] == pytest.approx(design["evaporator.UA"], rel=1e-3)
    assert result["valve.P_out"] < design["valve.P_out"]


@pytest.mark.parametrize(
    ("name", "settings", "options", "text"),
    [
        ("rankine", {"loop.m": 30, "net_power": 2e7}, {}, "Set only one"),
        (
            "rankine",
            {"turbine.opening": 0.5},
            {"laws": {"turbine": "none"}},
            "through the unit's laws",
        ),
        ("rankine", {}, {"hold": {"boiler.outlet.P": 9e6}}, "parameter to vary"),
        ("geothermal-orc", {"condenser.air_rise": 5}, {}, "flow of its Source"),
        ("geothermal-orc", {"recuperator.pinch": 5}, {}, "its UA is fixed"),
    ],
)
def test_a_setting_that_cannot_act_is_refused(name, settings, options, text):
    with pytest.raises(FlowsheetError, match=text):
        solved(cases.load(name).build(), settings, **options)


@pytest.mark.parametrize(
    ("settings", "options", "text"),
    [
        ({"loop.m": 30}, {"hold": {"net_power": "loop.m"}}, "only a start"),
        ({"loop.m": 40, "turbine.efficiency_curve": {0.4: 2, 1: 1}}, {}, "so 1 is used"),
    ],
)
def test_a_setting_that_is_overruled_warns(settings, options, text):
    result = solved(cases.load("rankine").build(), settings, **options)
    assert any(text in warning for warning in result.warnings)


def test_a_figure_that_nothing_holds_cannot_be_set():
    with pytest.raises(InputError, match="--hold efficiency="):
        cases.load("rankine").off_design().build(efficiency=0.3)


def test_a_closed_circuit_of_coolant_keeps_its_flow_in_warm_weather():
    plant = cases.load("segs").build()
    design = plant.solve()
    part = plant.off_design(design)
    part.set("air.T", design["air.T"] + 12)
    result = part.solve()
    assert result["cooling.m"] == pytest.approx(design["cooling.m"])
    assert result["condenser.hot_out.T"] - design["condenser.hot_out.T"] == pytest.approx(12, abs=2)


def outside_plant(name):
    return outside.plants([name])[name].build(outside.Scatter())


def test_the_stages_of_a_heat_pump_slow_down_together():
    plant = outside_plant("vapour_injection_heat_pump")
    design = plant.solve()
    result = solved(plant, {"return.m": 0.3 * design["return.m"]}, design)
    assert result["second_stage.speed"] == pytest.approx(result["first_stage.speed"])
    volumes = [r["second_stage.inlet.m"] * r["second_stage.inlet.v"] for r in (result, design)]
    assert result["second_stage.speed"] == pytest.approx(volumes[0] / volumes[1])
    assert 0.2 < result["first_stage.speed"] < 0.35


def test_a_target_that_is_flat_at_the_designs_flow_is_still_met():
    result = solved(outside_plant("cascade_refrigerator"), {"evaporator.heat": 75e3})
    assert result["cascade.cold_superheat"] == pytest.approx(5)


def test_a_machine_far_beyond_its_design_warns():
    plant = cases.load("rankine").build()
    assert not solved(plant, {"net_power": 110e6}).warnings
    assert "design pressure" in solved(plant, {"net_power": 140e6}, laws="plain").warnings[0]
    plant = outside_plant("vapour_injection_heat_pump")
    assert "design speed" in solved(plant, {"return.m": 0.7}).warnings[0]


def test_the_order_of_a_cases_settings_does_not_matter():
    settings = {"air.T": 263.15, "air.relative_humidity": 0.6}
    result = cases.load("cgam").off_design().build(**settings).solve()
    assert result["air.outlet.relative_humidity"] == pytest.approx(0.6)
