import math
import random

import pytest

from harness import bench
from heatbalance import cases
from heatbalance.flowsheet import (
    Flowsheet,
    Inlet,
    InputError,
    Outcome,
    Outlet,
    Result,
    SolveError,
    Unit,
)
from heatbalance.flowsheet.reports.exergy import exergy
from heatbalance.thermo import Fluid, Gas, Seawater
from heatbalance.units import (
    Burner,
    Charge,
    Compressor,
    Cooler,
    Heater,
    HeatExchanger,
    Mixer,
    Sink,
    Source,
    Turbine,
    Valve,
)
from plants import ARGON, CP, WATER, rankine, recycle

T0, P0, R = 298.15, 101325.0, 8.314462618


def passing(*streams):
    plant = Flowsheet()
    for index, stream in enumerate(streams):
        plant.chain(Source(f"in{index}", stream), Sink(f"out{index}"))
    return plant.solve()


def of_stream(stream, **ambient):
    return exergy(passing(stream), **ambient).streams["in0.outlet"]


def of_unit(unit, **inlets):
    return exergy(bench(unit, **inlets).solve()).units[unit.name]


@pytest.fixture(scope="module")
def sco2():
    return exergy(cases.load("sco2-recompression").build().solve(), T="15 degC")


# Penkuhn and Tsatsaronis: fuel, product and destruction in MW, and efficiency in per cent.
@pytest.mark.parametrize(
    ("name", "fuel", "product", "destroyed", "efficiency"),
    [
        ("compressor", 47.6, 40.2, 7.3, 84.6),
        ("recompressor", 37.7, 32.9, 4.8, 87.3),
        ("cold_recuperator", 73.9, 70.0, 3.9, 94.8),
        ("hot_recuperator", 139.2, 135.4, 3.8, 97.3),
        ("turbine", 197.4, 185.3, 12.2, 93.8),
    ],
)
def test_the_published_components(sco2, name, fuel, product, destroyed, efficiency):
    unit = sco2.units[name]
    assert (unit.fuel / 1e6, unit.product / 1e6) == pytest.approx((fuel, product), rel=0.004)
    assert unit.destroyed / 1e6 == pytest.approx(destroyed, abs=0.1)
    assert 100 * unit.efficiency == pytest.approx(efficiency, abs=0.1)


def test_the_published_heater_and_cooler_as_far_as_the_co2_decides(sco2):
    assert sco2.units["cooler"].fuel == pytest.approx(22.3e6, rel=0.004)
    assert sco2.units["cooler"].efficiency is None
    assert sco2.units["heater"].product == pytest.approx(155.1e6, rel=0.01)


@pytest.mark.parametrize(
    ("stream", "thermal", "mechanical"),
    [
        ("cooler.outlet", 7.59, 198.46),
        ("compressor.outlet", 34.86, 218.09),
        ("hot_recuperator.cold_out", 231.28, 217.95),
        ("heater.outlet", 362.76, 217.23),
        ("turbine.outlet", 213.8, 198.8),
        ("cold_recuperator.hot_out", 33.56, 198.48),
        ("recompressor.outlet", 116.43, 218.0),
        ("hot_recuperator.hot_out", 95.93, 198.68),
    ],
)
def test_the_published_streams(sco2, stream, thermal, mechanical):
    assert sco2.streams[stream].physical / 1e3 == pytest.approx(thermal + mechanical, abs=0.2)


# Szargut's standard chemical exergies in kJ/mol, for 25 °C and 70 % humidity, and g/mol.
@pytest.mark.parametrize(
    ("name", "standard", "molar_mass"),
    [("CH4", 831.2, 16.043), ("C2H6", 1495.0, 30.070), ("C3H8", 2152.8, 44.097)],
)
def test_fuels_have_their_standard_chemical_exergy(name, standard, molar_mass):
    found = of_stream(Gas(mole={name: 1}).stream(P=P0, T=T0), humidity=0.7)
    assert found.chemical * molar_mass / 1e6 == pytest.approx(standard, rel=0.002)
    assert found.physical == pytest.approx(0, abs=1e-6)


def test_a_part_of_the_air_has_the_work_of_separating_it():
    dry = 1 - 0.5 * 3169.9 / P0  # the steam tables' vapour pressure at 25 °C
    oxygen = of_stream(Gas(mole={"O2": 1}).stream(P=P0, T=T0), humidity=0.5)
    assert oxygen.chemical == pytest.approx(-R * T0 * math.log(0.2095 * dry) / 0.031998, rel=1e-4)
    water = of_stream(WATER.stream(P=P0, T=T0), humidity=0.5)
    assert water.chemical == pytest.approx(R * T0 * math.log(2) / 0.018015, rel=1e-3)


def test_a_substance_has_one_exergy_in_either_medium():
    ideal, real = (m.stream(P=2e5, T=600) for m in (Gas(mole={"CO2": 1}), Fluid("CO2")))
    assert of_stream(real).specific == pytest.approx(of_stream(ideal).specific, rel=1e-3)


def test_physical_and_potential_exergy_of_an_ideal_gas():
    found = of_stream(ARGON.stream(m=2, P=5e5, T=900, z=30), T=280, P="1 bar")
    physical = CP * (900 - 280 - 280 * math.log(900 / 280) + 0.4 * 280 * math.log(5))
    assert found.physical == pytest.approx(physical, rel=1e-5)
    assert found.potential == pytest.approx(9.80665 * 30)
    assert found.flow == pytest.approx(2 * found.specific)


def test_the_warm_sea_is_the_dead_state_of_a_plant_that_draws_it():
    warm, cold = (Seawater().stream(m=200, P=P0, T=T) for T in (301.15, 278.15))
    balance = exergy(passing(cold, warm, WATER.stream(P=P0, T=301.15)))
    assert balance.T == 301.15
    assert "28.00 °C" in balance.dead_state
    assert "a sea of 35 g/kg, as it is drawn at 'in1'" in balance.dead_state
    assert balance.streams["in1.outlet"].specific == pytest.approx(0, abs=1)
    chill = 3995 * (278.15 - 301.15 - 301.15 * math.log(278.15 / 301.15))
    assert balance.streams["in0.outlet"].physical == pytest.approx(chill, rel=2e-3)
    # The least work of desalting is the sea's osmotic pressure, about 26 bar, times the volume.
    assert balance.streams["in2.outlet"].chemical == pytest.approx(26e5 / 996, rel=0.02)


def test_a_valve_destroys_the_work_that_it_could_have_given():
    valve = of_unit(Valve("valve", P_out=2e5), inlet=ARGON.stream(m=3, P=8e5, T=500))
    assert valve.destroyed == pytest.approx(3 * T0 * 0.4 * CP * math.log(4), rel=1e-5)
    assert valve.fuel == pytest.approx(valve.destroyed)
    assert valve.efficiency is None


def test_mixing_destroys_what_the_hot_stream_gives_and_the_cold_does_not_take():
    hot, cold = (ARGON.stream(P=P0, T=T) for T in (900, 400))
    mixer = of_unit(Mixer("mixer"), inlet1=hot, inlet2=cold)
    assert mixer.destroyed == pytest.approx(T0 * CP * math.log(650**2 / (900 * 400)), rel=1e-5)
    assert mixer.product == pytest.approx(CP * (250 - T0 * math.log(650 / 400)), rel=1e-5)


def test_heat_brings_its_carnot_share_at_the_temperature_of_its_source():
    inlet = ARGON.stream(P=4e5, T=400)
    flame = of_unit(Heater("heater", T_out=800, heat_temperature=1500), inlet=inlet)
    assert flame.fuel == pytest.approx(CP * 400 * (1 - T0 / 1500), rel=1e-5)
    assert flame.destroyed == pytest.approx(T0 * CP * (math.log(2) - 400 / 1500), rel=1e-5)


def test_heat_with_no_temperature_of_its_own_destroys_only_by_friction():
    inlet = ARGON.stream(P=4e5, T=800)
    assert of_unit(Cooler("cooler", T_out=400), inlet=inlet).destroyed == 0
    cooler = of_unit(Cooler("cooler", T_out=400, pressure_loss=0.2), inlet=inlet)
    assert cooler.destroyed == pytest.approx(-T0 * 0.4 * CP * math.log(0.8), rel=1e-5)
    assert cooler.lost == pytest.approx(CP * (400 - T0 * math.log(2)), rel=1e-5)


def test_a_heat_pump_delivers_its_product_for_the_power_that_it_draws():
    plant, loop = Flowsheet(), Charge("loop", Fluid("R134a").stream(P=3e5, x=1))
    plant.chain(
        loop,
        Compressor("compressor", P_out=14e5, efficiency=0.8),
        Cooler("radiator", x_out=0, heat_temperature=320),
        Valve("valve", P_out=3e5),
        Heater("evaporator", x_out=1, heat_temperature=280),
        loop,
    )
    result = plant.solve()
    balance = exergy(result, T=280, products="radiator")
    performance = result["radiator.duty"] / -result.net_power
    assert balance.efficiency == pytest.approx(performance * (1 - 280 / 320))
    assert balance.units["radiator"].product == pytest.approx(balance.delivered)
    assert balance.lost == pytest.approx(0, abs=1e-6)
    assert "delivered at radiator" in str(balance)
    assert exergy(result, T=280).efficiency is None


def assert_closes(balance):
    assert balance.residual < 1e-6
    for name, unit in balance.units.items():
        size = 1e-6 * max(balance.supplied, unit.fuel)
        assert unit.fuel == pytest.approx(unit.product + unit.wasted, abs=size), name
        assert unit.destroyed > -size, name


@pytest.mark.parametrize("name", ["cgam", "segs", "combined-cycle", "otec-100kw", "mgs-1000mw"])
def test_the_balance_closes_and_survives_saving(name, tmp_path):
    result = cases.load(name).build().solve()
    result.save(tmp_path / "result.json")
    assert_closes(exergy(result))
    loaded = exergy(Result.load(tmp_path / "result.json"))
    assert str(loaded).split("closes")[0] == str(exergy(result)).split("closes")[0]
    assert_closes(loaded)


@pytest.mark.parametrize("seed", range(10))
def test_destruction_is_in_proportion_to_the_ambient_temperature(seed):
    draw = random.Random(seed).uniform
    air = Gas(mole={"N2": 0.78, "O2": 0.2, "H2O": draw(0, 0.02)}).stream(m=50, P=9e5, T=600)
    fuel = Gas(mole={"CH4": 1, "H2S": draw(0, 0.1), "H2": draw(0, 1)})
    burner, boiler = Burner("burner"), HeatExchanger("boiler", effectiveness=draw(0.1, 0.6))
    plant = Flowsheet()
    plant.connect(Source("air", air), burner.air)
    plant.connect(Source("fuel", fuel.stream(m=draw(0.2, 0.9), P=9e5, T=300)), burner.fuel)
    plant.chain(burner, Turbine("turbine", P_out=P0, efficiency=0.9), boiler.hot, Sink("stack"))
    plant.chain(Source("water", WATER.stream(m=20, P=9e5, T=300)), boiler.cold, Sink("steam"))
    result, T = plant.solve(), draw(250, 320)
    balance = exergy(result, T=T, P=draw(0.7e5, 1.1e5), humidity=draw(0.1, 1), products=["steam"])
    assert_closes(balance)
    assert balance.destroyed / T == pytest.approx(exergy(result).destroyed / T0)
    assert 0 < balance.efficiency < 1


def test_a_users_own_units_need_no_code_for_it():
    class Engine(Unit):
        inlet, outlet = Inlet(), Outlet()

        def run(self, inlet):
            duty = inlet.m * CP * 400
            outlet = inlet.at(T=inlet.T - 400)
            return Outcome(outlet=outlet, power=0.3 * duty, heat=-0.7 * duty, heat_temperature=T0)

    class Fan(Unit):
        inlet = Inlet()

        def run(self, inlet):
            return Outcome(power=-500.0)

    plant = Flowsheet()
    plant.chain(Source("gas", ARGON.stream(P=P0, T=900)), Engine("engine"), Fan("fan"))
    balance = exergy(plant.solve())
    assert balance.units["engine"].efficiency == pytest.approx(
        120 / (400 - T0 * math.log(900 / 500)), rel=1e-5
    )
    assert_closes(balance)


def test_chemical_exergy_that_only_passes_through_is_not_supplied():
    balance = exergy(recycle(feed=ARGON.stream(P=P0, T=T0)).solve())
    assert balance.streams["feed.outlet"].chemical > 2e5
    assert balance.inputs["feed"] == pytest.approx(0, abs=1e-2)


def test_it_says_where_it_goes_beyond_its_data():
    salt = Fluid("INCOMP::NaK").stream(P=2e5, T=700)
    assert "continued to the ambient" in str(exergy(passing(salt)))
    assert "no heat_temperature" in str(exergy(rankine().solve()))
    assert "holds no Cl" in str(exergy(passing(Gas(mole={"HCL": 1}).stream(P=P0, T=400))))


def test_a_plant_with_no_flow_has_an_empty_balance():
    balance = exergy(rankine(m=0).solve())
    assert (balance.supplied, balance.residual, balance.efficiency) == (0, 0, None)
    assert "Exergy balance" in str(balance)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"T": 25}, "The ambient's T = 25: it must be at least 200.*K"),
        ({"P": 1.013}, "The ambient's P = 1.013: it must be at least 1000.*Pa"),
        ({"humidity": 60}, "write 0.6"),
        ({"T": 390}, "would be all steam"),
        ({"products": ["condensor"]}, "at 'condensor'. Did you mean 'condenser'"),
    ],
)
def test_a_wrong_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        exergy(rankine().solve(), **options)


def test_it_needs_a_solution():
    with pytest.raises(InputError, match=r"plant.solve\(\) returns, not <Flowsheet"):
        exergy(rankine())
    with pytest.raises(SolveError) as failure:
        recycle().solve(method="direct", max_passes=3)
    with pytest.raises(InputError, match="not solved"):
        exergy(failure.value.result)
