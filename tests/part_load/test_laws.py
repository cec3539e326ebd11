"""Each unit's law off design, against its closed form."""

import math
import random
from types import SimpleNamespace

import numpy as np
import pytest

from heatbalance import cases
from heatbalance.flowsheet import (
    Flowsheet,
    Inlet,
    InputError,
    Law,
    Outcome,
    Outlet,
    Scaling,
    Unit,
    UnitError,
    parameter,
)
from heatbalance.thermo import Ambient, Fluid, Gas
from heatbalance.thermo.profile import harmonic_margin
from heatbalance.units import (
    AirCooler,
    Compressor,
    CoolingTower,
    Evaporator,
    HeatExchanger,
    MHDGenerator,
    Nozzle,
    Pump,
    Sink,
    Source,
    Turbine,
    Valve,
)
from heatbalance.units.exchangers.holding import held_outlet
from heatbalance.units.exchangers.laws import changes_phase

WATER, ARGON, AIR = Fluid("Water"), Gas(mole={"Ar": 1}), Gas(mole={"N2": 0.79, "O2": 0.21})


def line(stream, *units):
    plant = Flowsheet()
    plant.chain(Source("feed", stream), *units, Sink("exit"))
    return plant


def moved(plant, settings, **options):
    design = plant.solve()
    part = plant.off_design(design, **options)
    for path, value in settings.items():
        part.set(path, value)
    return design, part.solve()


def test_the_cone_law_of_an_ideal_gas():
    plant = line(ARGON.stream(m=10, P=5e5, T=1000), Turbine("turbine", P_out=2e5, efficiency=0.9))
    _, result = moved(plant, {"feed.m": 6, "feed.T": 800})
    assert result["feed.P"] == pytest.approx(1e5 * math.sqrt(4 + 21 * 0.6**2 * 0.8))
    assert result["turbine.efficiency"] == 0.9


def test_a_given_pressure_frees_the_flow_and_an_opening_scales_it():
    plant = line(ARGON.stream(m=10, P=5e5, T=1000), Turbine("turbine", P_out=2e5, efficiency=0.9))
    _, result = moved(plant, {"feed.P": 4e5, "turbine.opening": 0.5})
    assert result["feed.m"] == pytest.approx(5 * math.sqrt(12 / 21))


@pytest.mark.parametrize(("flow", "share"), [(0.25, 0.897625), (0.6, 0.97592), (1.2, 0.98588)])
def test_patnodes_curve(flow, share):
    plant = line(WATER.stream(m=1, P=50e5, T=750), Turbine("turbine", P_out=1e5, efficiency=0.8))
    design, result = moved(plant, {"feed.m": flow})
    inlet, outlet = result["turbine.inlet"], result["turbine.outlet"]
    assert (inlet.h - outlet.h) / (inlet.h - inlet.at(P=1e5, s=inlet.s).h) == pytest.approx(
        0.8 * share
    )
    assert design["turbine.efficiency"] == 0.8
    assert not result.warnings


@pytest.mark.parametrize(
    "curve", [{0.5: 60, 1: 80, 1.2: 78}, "0.5:.3,1:.4", np.array([[1, 4], [0.5, 3]])]
)
def test_a_users_curve_is_scaled_to_the_design_and_warns_outside(curve):
    turbine = Turbine("turbine", P_out=1e5, efficiency=0.88, efficiency_curve=curve)
    plant = line(WATER.stream(m=1, P=50e5, T=750), turbine)
    inside, outside = (moved(plant, {"feed.m": m})[1] for m in (0.75, 0.4))
    assert inside["turbine.efficiency"] == pytest.approx(0.88 * 0.875)
    assert not inside.warnings
    assert outside["turbine.efficiency"] == pytest.approx(0.88 * 0.75)
    assert "outside its efficiency_curve" in outside.warnings[0]


@pytest.mark.parametrize(
    "curve", [[1, 2], {1: 1}, "fast", [(0.5, 1), (0.5, 2)], [(0, math.nan), (1, 1)], 3]
)
def test_a_bad_curve_is_refused(curve):
    with pytest.raises(InputError, match="Turbine 'turbine': efficiency_curve"):
        Turbine("turbine", P_out=1e5, efficiency=0.88, efficiency_curve=curve)


def test_a_compressor_draws_its_volume_times_its_speed():
    plant = line(AIR.stream(m=10, P=1e5, T=300), Compressor("fan", P_out=1.2e5, efficiency=0.8))
    _, result = moved(plant, {"feed.T": 250, "fan.speed": 0.7})
    assert result["feed.m"] == pytest.approx(10 * 0.7 * 300 / 250)
    assert moved(plant, {"feed.m": 4})[1]["fan.speed"] == pytest.approx(0.4)


# Speed, rise, flow and efficiency over the design's, worked out from Drela's equations with b = 1.
# With b = 0.8 a speed of N^1.25 has the same spine, and a line that is narrower by N^0.25.
@pytest.mark.parametrize(
    ("speed", "rise", "flow", "share"),
    [
        (1, 0.9, 1.024334, 0.9761),
        (0.95, 0.88, 0.949814, 1.010242),
        (1.04, 1.08, 1.049255, 0.975407),
    ],
)
@pytest.mark.parametrize("given", ["polytropic_efficiency", "efficiency"])
def test_the_typical_map(speed, rise, flow, share, given):
    compressor = Compressor("compressor", pressure_ratio=11, **{given: 0.85})
    rise = speed**2.5 + (rise - speed**2.5) * speed**0.25
    settings = {"compressor.speed": speed**1.25, "compressor.P_out": 1e5 * (1 + 10 * rise)}
    design, result = moved(line(AIR.stream(m=1, P=1e5, T=288), compressor), settings)
    assert result["feed.m"] == pytest.approx(flow, rel=1e-6)
    path = "compressor.polytropic_efficiency"
    share = 1 - 0.05 * math.tanh((1 - share) / 0.05)
    assert result[path] / design[path] == pytest.approx(
        share, rel=1e-6 if "poly" in given and speed == 1 else 2e-3
    )


def test_guide_vanes_scale_the_map():
    compressor = Compressor("compressor", pressure_ratio=10, polytropic_efficiency=0.9)
    plant = line(AIR.stream(m=1, P=1e5, T=288), compressor)
    _, result = moved(plant, {"compressor.guide_vanes": 20, "compressor.P_out": 8e5})
    assert (result["feed.m"], result["compressor.polytropic_efficiency"]) == pytest.approx(
        (0.8, 0.9 * 0.96)
    )


MAP = [(1, 1.1, 2, 0.7), (1, 1, 3, 0.8), (1, 0.8, 3.4, 0.76)]
MAP += [(0.8, 0.9, 1.5, 0.66), (0.8, 0.8, 2.2, 0.78), (0.8, 0.6, 2.5, 0.72)]


@pytest.mark.parametrize(
    ("speed", "rise", "flow", "eta"),
    [(1, 0.75, 1.05, 0.75), (0.8, 0.6, 0.8, 0.78), (0.9, 0.8, 0.9, 0.79)],
)
def test_a_users_map(speed, rise, flow, eta):
    compressor = Compressor("compressor", pressure_ratio=5, efficiency=0.88, map=MAP)
    settings = {"compressor.speed": speed, "compressor.P_out": 1e5 * (1 + 4 * rise)}
    _, result = moved(line(ARGON.stream(m=1, P=1e5, T=288), compressor), settings)
    assert (result["feed.m"], result["compressor.efficiency"]) == pytest.approx((flow, 1.1 * eta))
    assert not result.warnings


@pytest.mark.parametrize("settings", [{"compressor.speed": 1.05}, {"compressor.P_out": 2.5e5}])
def test_leaving_a_map_warns(settings):
    compressor = Compressor("compressor", pressure_ratio=5, efficiency=0.88, map=MAP)
    _, result = moved(line(ARGON.stream(m=1, P=1e5, T=288), compressor), settings)
    assert "outside its map" in result.warnings[0]


def test_the_stages_of_one_machine_share_the_ratio():
    stages = [Compressor(n, pressure_ratio=r, efficiency=0.8) for n, r in (("a", 2), ("b", 4))]
    _, result = moved(line(ARGON.stream(m=1, P=1e5, T=288), *stages), {"b.P_out": 1.5**3 * 1e5})
    assert result["a.P_out"] == pytest.approx(1.5e5)


@pytest.mark.parametrize(
    ("curve", "at_half"), [("typical", 2 - 1 / 6 - 1 / 6), ({0: 30, 1: 20}, 1.25)]
)
def test_a_pump_follows_its_curve_and_the_affinity_laws(curve, at_half):
    pump = Pump("pump", P_out=11e5, efficiency=0.8, head_curve=curve)
    _, result = moved(
        line(WATER.stream(m=10, P=1e5, T=300), pump), {"feed.m": 4, "pump.speed": 0.8}
    )
    assert result["pump.P_out"] - 1e5 == pytest.approx(10e5 * 0.8**2 * at_half)


def test_a_control_that_cannot_act_is_refused():
    plant = line(WATER.stream(m=10, P=1e5, T=300), Pump("pump", P_out=11e5, efficiency=0.8))
    with pytest.raises(UnitError, match="head_curve"):
        moved(plant, {"pump.speed": 0.8})
    plant.set("pump.speed", 0.8)
    with pytest.raises(InputError, match="speed is 1 at design"):
        plant.solve()


def test_a_loss_goes_with_the_square_of_the_flow():
    plant = line(ARGON.stream(m=10, P=10e5, T=300), Valve("valve", pressure_drop=0.5e5))
    _, result = moved(plant, {"feed.m": 5})
    P = result["exit.inlet.P"] / 1e5
    assert (10 - P) / 0.5 == pytest.approx(0.25 * (1 / 10 + 1 / P) / (1 / 10 + 1 / 9.5))


@pytest.mark.parametrize(
    ("laws", "own", "share"),
    [
        ("plain", {}, 1),
        ("typical", {}, 1 / (0.5 * 0.5**-0.6 + 0.5)),
        ("plain", {"flow_exponent": 0.8, "hot_share": 0.25}, 1 / (0.25 * 0.5**-0.8 + 0.75)),
    ],
)
def test_an_exchanger_keeps_its_area(laws, own, share):
    exchanger = HeatExchanger("exchanger", effectiveness=0.75, **own)
    plant = line(ARGON.stream(m=2, P=1e5, T=600), exchanger.hot)
    plant.chain(Source("cold", ARGON.stream(m=2, P=1e5, T=300)), exchanger.cold, Sink("warm"))
    _, result = moved(plant, {"feed.m": 1}, laws=laws)
    rest = math.exp(-0.5 * 6 * share)  # NTU is 3 in balanced flow, and twice that at half of it
    assert result["exchanger.effectiveness"] == pytest.approx((1 - rest) / (1 - 0.5 * rest))


def test_an_evaporator_keeps_its_area():
    boiler = Evaporator("boiler", pinch=20)
    plant = line(ARGON.stream(m=10, P=1e5, T=700), boiler.hot)
    plant.chain(Source("water", WATER.stream(m=1, P=10e5, T=440)), boiler.cold, Sink("steam"))
    _, result = moved(plant, {"feed.m": 6})
    widest = 700 - WATER.stream(P=10e5, x=1).T
    assert result["boiler.pinch"] == pytest.approx(
        widest * (20 / widest) ** (0.6**0.6 / 0.6), rel=1e-5
    )


def test_an_air_cooled_condenser_finds_its_pressure():
    cooler = AirCooler("cooler", x_out=0, air_rise=15)
    plant = line(WATER.stream(m=10, P=15e3, x=1), cooler.hot)
    plant.chain(Source("air", AIR.stream(m=1, P=1e5, T=290)), cooler.air, Sink("away"))
    design, result = moved(plant, {"feed.m": 7, "air.T": 300})
    closeness = [r["cooler.air_rise"] / r["cooler.approach"] for r in (design, result)]
    assert closeness[1] == pytest.approx(
        closeness[0], rel=1e-3
    )  # 1 - exp(-NTU) at the same air flow
    assert result["air.m"] == design["air.m"]


@pytest.mark.parametrize(("laws", "exponent"), [("plain", 0), ("typical", -0.6)])
def test_a_tower_keeps_its_fill(laws, exponent):
    tower = CoolingTower("tower", approach=5)
    plant = line(WATER.stream(m=100, P=101325, T=310), tower.water)
    air = Ambient(T=295, relative_humidity=0.5).stream(m=1)
    plant.chain(Source("air", air), tower.air, Sink("plume"))
    design, result = moved(plant, {"feed.m": 70, "air.T": 285}, laws=laws)
    ratio = result["tower.liquid_gas_ratio"] / design["tower.liquid_gas_ratio"]
    expected = design["tower.merkel_number"] * ratio**exponent
    assert result["tower.merkel_number"] == pytest.approx(expected, rel=1e-3)
    assert result["air.outlet.relative_humidity"] == pytest.approx(0.5)


@pytest.mark.parametrize("unit", [Nozzle("jet", P_out=1e5), MHDGenerator("mhd")])
def test_a_choked_throat(unit):
    _, result = moved(line(ARGON.stream(m=10, P=8e5, T=2000), unit), {"feed.m": 7, "feed.T": 1620})
    assert result["feed.P"] == pytest.approx(8e5 * 0.7 * 0.9)


@pytest.mark.parametrize("as_scaling", [False, True])
def test_a_users_unit_declares_its_law(as_scaling):
    class Filter(Unit):
        inlet, outlet = Inlet(), Outlet()
        drop = parameter("delta_Pa", minimum=0)

        def run(self, inlet):
            return Outcome(outlet=inlet.at(P=inlet.P - self.drop))

        def laws(self, design):
            if as_scaling:
                return [Scaling("Darcy", "drop", lambda now: now.inlet.m / design.inlet.m)]
            return [Law("Darcy", lambda now: now.drop / 1e5 - now.inlet.m / design.inlet.m, "drop")]

    _, result = moved(
        line(WATER.stream(m=10, P=5e5, T=300), Filter("filter", drop=1e5)), {"feed.m": 3}
    )
    assert (result["filter.drop"], result["exit.inlet.P"]) == pytest.approx((0.3e5, 4.7e5))
    assert result.off_design.laws["filter"] == ["Darcy"]


def test_the_margin_leaves_the_wanted_harmonic_mean():
    generator = random.Random(4)
    for _ in range(50):
        values = np.array([generator.uniform(-20, 60) for _ in range(30)])
        mean, weights = generator.uniform(0.5, 80), np.full(30, 1 / 30)
        left = values - harmonic_margin(values, weights, mean)
        assert left.min() > 0
        assert 1 / weights.dot(1 / left) == pytest.approx(mean, rel=1e-10)


def test_an_argon_loop_at_part_load_only_changes_its_pressure():
    case = cases.load("mgs-1000mw").off_design()
    result = case.build(load=0.5).solve()
    assert result["mhd.inlet.P"] == pytest.approx(
        4e5 * math.sqrt(result["mhd.inlet.T"] / 2142.2), rel=1e-3
    )
    assert result["gas_turbine.inlet.T"] == pytest.approx(1500)


@pytest.mark.parametrize(("flow", "warns"), [(0.19, 1), (0.21, 0), (1.49, 0), (1.51, 1)])
def test_patnodes_curve_warns_beyond_its_range(flow, warns):
    plant = line(WATER.stream(m=3, P=50e5, T=750), Turbine("turbine", P_out=1e5, efficiency=0.8))
    warnings = moved(plant, {"feed.m": 3 * flow})[1].warnings
    assert sum("is a guess" in warning for warning in warnings) == warns


def test_a_pumps_efficiency_goes_by_its_flow_at_design_speed():
    curves = {"head_curve": "typical", "efficiency_curve": {0: 0, 1: 1}}
    plant = line(
        WATER.stream(m=10, P=1e5, T=300), Pump("pump", P_out=11e5, efficiency=0.8, **curves)
    )
    _, result = moved(plant, {"feed.m": 6, "pump.speed": 0.8})
    assert result["pump.efficiency"] == pytest.approx(0.8 * 0.6 / 0.8)


@pytest.mark.parametrize(
    ("hot", "cold", "name"),
    [
        (ARGON.stream(m=2, P=1e5, T=360), WATER.stream(m=1, P=5e5, T=300), "hot flow^0.6"),
        (WATER.stream(m=1, P=5e5, T=360), ARGON.stream(m=2, P=1e5, T=300), "cold flow^0.6"),
        (WATER.stream(m=1, P=5e5, T=360), WATER.stream(m=2, P=5e5, T=300), "flows^0.8"),
    ],
)
def test_the_law_names_the_side_that_resists(hot, cold, name):
    exchanger = HeatExchanger("exchanger", effectiveness=0.5)
    plant = line(hot, exchanger.hot)
    plant.chain(Source("cold", cold), exchanger.cold, Sink("warm"))
    assert moved(plant, {})[1].off_design.laws["exchanger"] == [f"area (UA ~ {name})"]


@pytest.mark.parametrize(("share", "is_latent"), [(0.49, False), (0.51, True)])
def test_a_side_changes_phase_if_most_of_its_heat_is_latent(share, is_latent):
    cold, boiling = WATER.stream(P=1e5, T=300), WATER.stream(P=1e5, x=0)
    wet = cold.at(h=cold.h + (boiling.h - cold.h) / (1 - share))
    assert changes_phase(cold, wet) == changes_phase(wet, cold) == is_latent


def test_a_condenser_given_by_its_temperature_keeps_its_subcooling():
    steam = WATER.stream(m=10, P=15e3, x=1)
    cooler = AirCooler("cooler", T_out=steam.T - 0.5, air_rise=15)
    plant = line(steam, cooler.hot)
    plant.chain(Source("air", AIR.stream(m=1, P=1e5, T=290)), cooler.air, Sink("away"))
    _, result = moved(plant, {"feed.m": 7})
    assert result["exit.inlet"].subcooling == pytest.approx(0.5, abs=1e-4)
    assert result["exit.inlet.P"] < 12e3


@pytest.mark.parametrize("side", ["hot", "cold"])
def test_an_exchanger_of_a_given_duty_holds_its_distance_from_saturation(side):
    saturated = WATER.stream(m=1, P=1e5, x=float(side == "cold"))
    inlet = saturated.at(x=float(side == "hot"))
    outlet = saturated.at(T=saturated.T + (0.5 if side == "cold" else -0.5))
    other = ARGON.stream(m=100, P=1e5, T=500 if side == "cold" else 250)
    exchanger = HeatExchanger("exchanger", duty=abs(outlet.h - inlet.h))
    ends = {side: (inlet, outlet), {"hot": "cold", "cold": "hot"}[side]: (other, other)}
    design = SimpleNamespace(
        **{f"{s}_{end}": ends[s][i] for s in ends for i, end in enumerate(("in", "out"))}
    )
    key = {"hot": "hot_subcooling", "cold": "cold_superheat"}[side]
    assert held_outlet(exchanger, design) == (key, pytest.approx(0.5), False)


def test_a_condenser_with_shell_and_tubes_keeps_its_area():
    """Its subcooling makes the arrangement matter."""
    exchanger = HeatExchanger("exchanger", hot_subcooling=25, arrangement="shell-and-tube")
    plant = line(WATER.stream(m=1, P=1e5, x=1), exchanger.hot)
    plant.chain(Source("cold", WATER.stream(m=15, P=3e5, T=300)), exchanger.cold, Sink("warm"))
    design, result = moved(plant, {"feed.m": 0.9}, laws="plain")
    assert result["exchanger.UA"] == pytest.approx(design["exchanger.UA"], rel=1e-4)
