"""Purchase costs, financing and exergy costs, against hand calculations and the CGAM problem."""

import math
import random

import pytest

from heatbalance import cases
from heatbalance.cases.cgam_costs import OPTIMUM
from heatbalance.flowsheet import Correlation, Flowsheet, FlowsheetError, InputError, Result
from heatbalance.flowsheet.reports import exergy, exergy_costs, write_html
from heatbalance.flowsheet.studies import optimize, sample, sweep
from heatbalance.thermo import Fluid, PerfectGas, heating_value, to_si
from heatbalance.units import Compressor, Cooler, Heater, Pump, Sink, Source, Turbine
from heatbalance.units.basic import costs

GAS, MWH = PerfectGas(cp=1000, gamma=1.25), 3.6e9


def engine(**terms):
    """1 MW of heat, and 1 MW of power from gas that comes at 32 bar."""
    plant = Flowsheet()
    turbine = Turbine("turbine", P_out=1e5, efficiency=1)
    plant.chain(
        Source("feed", GAS.stream(m=2, P=32e5, T=500)),
        Heater("heater", T_out=1000),
        turbine,
        Sink("exit"),
    )
    plant.economics(
        **{"costs": {"turbine": "0.8 MUSD", "heater": 2e5}, "fuel_price": "5 $/GJ", **terms}
    )
    return plant


def test_the_metrics_follow_from_the_cash_flows():
    result = engine(
        electricity_price="9 USD/MWh",
        life="20 years",
        discount_rate="8 %",
        hours=7000,
        maintenance=0.02,
        installation_factor=1.5,
        other_capital=5e5,
        bought={"feed.m": "2 USD/t"},
        sold={"exit.inlet.m": "0.5 USD/t"},
    ).solve()
    worth = sum(1.08**-year for year in range(1, 21))
    running, sales = 7000 * (18 + 14.4), 7000 * 3.6
    outlay = running + 0.02 * 2e6
    assert result["capital_cost"] == pytest.approx(2e6)
    assert result["cost_rate"] * 7000 * 3600 == pytest.approx(2e6 / worth + outlay)
    assert result["lcoe"] * MWH == pytest.approx((2e6 + worth * (outlay - sales)) / (worth * 7000))
    assert result["npv"] == pytest.approx(worth * (9 * 7000 + sales - outlay) - 2e6)
    assert not result.warnings


@pytest.mark.parametrize("term", ["discount_rate", "electricity_price", "life", "hours"])
def test_a_spec_finds_the_term_at_which_a_plant_breaks_even(term, tmp_path):
    plant = engine(electricity_price="30 USD/MWh")
    plant.spec("npv", 0, vary=f"economics.{term}")
    result = plant.solve()
    terms = {"discount_rate": 0.07, "electricity_price": 30 / MWH, "life": 25, "hours": 8000}
    i, price, life, hours = (terms | {term: result[f"economics.{term}"]}).values()
    assert (price * MWH - 18) * hours * (1 - (1 + i) ** -life) / i == pytest.approx(1e6)
    assert not result.warnings
    result.save(tmp_path / "even.json")
    write_html(Result.load(tmp_path / "even.json"), tmp_path / "even.html")
    assert plant.off_design(result).solve()[f"economics.{term}"] == pytest.approx(
        result[f"economics.{term}"]
    )


def test_power_sold_at_its_levelised_cost_just_breaks_even():
    generator = random.Random(5)
    for rate in (0, *(generator.uniform(0, 0.2) for _ in range(5))):
        plant = engine(discount_rate=rate, life=generator.randint(1, 50), maintenance=0.03)
        assert plant.solve()["npv"] is None
        plant.set("economics.electricity_price", plant.solve()["lcoe"])
        assert plant.solve()["npv"] == pytest.approx(0, abs=1e-3)


def test_a_plant_that_draws_power_pays_for_it():
    plant = Flowsheet()
    plant.chain(
        Source("well", Fluid("Water").stream(m=50, P=1e5, T=277)),
        Pump("pump", P_out=9e5, efficiency=0.8),
        Sink("tank"),
    )
    plant.economics(electricity_price="100 USD/MWh", year=2010, recovery_factor=0.1)
    result, bought = plant.solve(), (8000 + 240 * 50**0.9) * 550.8 / 532.9
    assert result["capital_cost"] == pytest.approx(bought, rel=1e-4)
    assert 3600 * result["cost_rate"] == pytest.approx(5 + 0.1 * bought / 8000, rel=1e-3)
    assert result["lcoe"] is None


@pytest.mark.parametrize(
    ("correlation", "size", "expected", "low", "high"),
    [
        (costs.PUMP, 100, 8000 + 240 * 63.096, 0.2, 126),
        (costs.COMPRESSOR, 1000, 580e3 + 20e3 * 63.096, 75, 30e3),
        (costs.FAN, 10, 10 ** (3.5391 - 0.3533 + 0.4477), 1, 100),
        (costs.STEAM_TURBINE, 1e4, 1900e3 - 14e3, 100, 20e3),
        (costs.SHELL_AND_TUBE, 100, 28e3 + 54 * 251.19, 10, 1000),
        (costs.FURNACE, 10, 80e3 + 109e3 * 6.3096, 0.2, 60),
        (costs.COOLING_TOWER, 1000, 170e3 + 1500 * 501.19, 100, 1e4),
        (costs.EXPANDER, 745.7, 600 * 269.15, 15, 3730),
        (costs.CO2_TURBINE, 100, 182600 * 12.948, 10, 750),
        (costs.CO2_COMPRESSOR, 10, 1230e3 * 2.5073, 1.5, 200),
        (costs.COMPACT_EXCHANGER, 1e6, 49.45 * 33605, 1.6e5, 2.15e8),
        (costs.AIR_COOLER, 1e6, 32.88 * 31623, 8.6e5, 7.5e7),
    ],
    ids=lambda value: getattr(value, "name", None),
)
def test_a_bundled_correlation_is_its_sources(correlation, size, expected, low, high):
    assert correlation(size).amount == pytest.approx(expected, rel=1e-4)
    beyond = [bool(correlation(s).beyond) for s in (0.99 * low, low, high, 1.01 * high)]
    assert beyond == [True, False, False, True]
    assert correlation(3 * high).amount == pytest.approx(3 * correlation(high).amount)
    assert all((correlation.year, correlation.currency, correlation.source))


def test_each_unit_is_priced_by_its_own_size():
    plant = cases.load("coal-plant").build()
    plant.economics(year=2010, fuel_price="3 USD/GJ")
    result = plant.solve()
    sizes = {
        "feed_pump": 1e3 * result["feed_pump.inlet.m"] / result["feed_pump.inlet.rho"],
        "high_turbine": result["high_turbine.shaft_power"] / 1e3,
        "fan": result["air.m"] / result["air.outlet.rho"],
        "condenser": result["condenser.UA"] * (2 / 4000 + 1 / 5000),
        "air_heater": result["air_heater.UA"] * (2 / 100 + 1 / 5000),
        "furnace": result["fuel.m"] * heating_value(result["fuel.outlet"].medium, "LHV") / 1e6,
        "tower": 1e3 * result["circuit.m"] / result["tower.water_in.rho"],
    }
    for name, size in sizes.items():
        assert float(result.costs.basis[name].split()[-2]) == pytest.approx(size, rel=1e-3)
    assert "outside the range of their cost correlations" in result.warnings[-1]


def test_a_users_correlation_is_moved_to_the_plants_year_and_currency():
    rule = Correlation(
        "expander", lambda W: 1e3 * W**0.5, unit="kW", high=400, year=2000, currency="GBP"
    )
    own = {"turbine": lambda unit: rule(unit.power / 1e3), "heater": "2 k€"}
    terms = {"currency": "EUR", "fuel_price": "1 EUR/GJ", "costs": own, "year": 2020}
    result = engine(**terms, exchange_rates={"GBP": 1.2}).solve()
    assert result["capital_cost"] == pytest.approx(2.5 * 20e3 * 596.2 / 394.1 * 1.2 + 2e3)
    assert "'turbine' (1e+03 kW, above 400)" in result.warnings[0]
    assert "EUR/MWh" in str(result)
    with pytest.raises(InputError, match="exchange_rates={'GBP'"):
        engine(**terms).solve()


@pytest.mark.parametrize(
    ("terms", "text"),
    [
        ({"fuel_price": 6}, "price of one joule"),
        ({"fuel_price": "6 EUR/GJ"}, "must be in USD"),
        ({"fuel_price": "6 USD"}, "like USD/MWh"),
        ({"discount_rate": 7}, "7 %"),
        ({"costs": {"turbin": 1}}, "Did you mean 'turbine'"),
        ({"costs": {"turbine": -1}}, "no sum from 0 up"),
        ({"costs": {"turbine": lambda unit: unit.powr}}, "Did you mean 'power'"),
        ({"sold": {"exit.inlet.T": 1}}, "mass flow or a heat flow"),
        ({"costs": {}, "year": 2050}, "cost_index={2050"),
    ],
)
def test_bad_terms_are_refused(terms, text):
    with pytest.raises(FlowsheetError, match=text):
        engine(**terms).solve()


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("3.6 USD/kWh", "USD/J", 1e-6),
        ("1.055056 $/MMBtu", "USD/J", 1e-9),
        ("36 yen/h", "JPY/s", 0.01),
        ("2 million EUR", "EUR", 2e6),
    ],
)
def test_money_is_read_with_its_unit(text, unit, value):
    assert to_si(text, unit) == pytest.approx(value, rel=1e-6)


def test_what_is_left_out_is_said():
    plant = cases.load("turbojet").build()
    plant.economics()
    warnings = " ".join(plant.solve().warnings)
    assert "leaves out 'burner', 'intake', 'nozzle'" in warnings
    assert "leave out the fuel" in warnings


def test_specs_and_studies_use_the_metrics_and_the_terms():
    plant = engine(recovery_factor=0.1, fuel_price=0)
    plant.spec("lcoe", "5 USD/MWh", vary="feed.m")
    assert plant.solve().net_power == pytest.approx(1e5 / 5 / 8000 * 1e6)
    rows = sweep(lambda: engine(), {"economics.fuel_price": "0USD/GJ:10USD/GJ:2"}).frame()
    assert (rows["lcoe"][1] - rows["lcoe"][0]) * MWH == pytest.approx(36)


def test_a_plant_off_design_has_the_capital_cost_of_its_saved_design(tmp_path):
    plant = engine(costs={}, fuel_price=0)
    plant.solve().save(tmp_path / "design.json")
    design = Result.load(tmp_path / "design.json")
    assert design.costs == plant.solve().costs
    part = plant.off_design(design)
    part.set("feed.m", 1)
    part.set("economics.hours", 4000)
    result = part.solve()
    assert result["capital_cost"] == design["capital_cost"]
    assert result["lcoe"] == pytest.approx(2 * design["lcoe"] * design.net_power / result.net_power)
    assert plant.solve()["lcoe"] == design["lcoe"]


def test_the_cgam_problem_has_its_published_costs():
    result = cases.load("cgam-costs").build(**OPTIMUM).solve()
    bought = dict(result.costs.purchase)
    bought["boiler"] = bought.pop("economiser") + bought.pop("evaporator")
    expected = {"compressor": 1348590, "burner": 146854, "turbine": 1927930, "preheater": 828279}
    assert bought == pytest.approx(expected | {"boiler": 1213810}, rel=2e-4)
    assert (result["air.m"], result["fuel.m"]) == pytest.approx((99.4481, 1.62733), rel=1e-5)
    assert result["cost_rate"] == pytest.approx(0.362077, rel=2e-5)


def test_optimize_finds_the_cgam_optimum():
    bounds = ["6:14", "0.8:0.89", "0.8:0.91", "800:1000", "1400:1550"]
    best = optimize(
        cases.load("cgam-costs"), dict(zip(OPTIMUM, bounds, strict=True)), minimize="cost_rate"
    )
    assert best.solve()["cost_rate"] == pytest.approx(0.362, abs=2e-4)
    for name, tolerance in zip(OPTIMUM, (0.05, 0.001, 0.001, 1, 1), strict=True):
        assert best.settings[name] == pytest.approx(OPTIMUM[name], abs=tolerance)


def test_exergy_costs_of_a_gas_turbine_by_hand():
    plant = Flowsheet()
    plant.chain(
        Source("air", GAS.stream(m=1, P=101325, T=298.15)),
        Compressor("compressor", pressure_ratio=8, efficiency=0.9),
        Heater("heater", T_out=1200),
        Turbine("turbine", P_out=101325, efficiency=0.9),
        Cooler("cooler", T_out=400),
        Sink("exit"),
    )
    bought = {"compressor": 3e5, "heater": 1e5, "turbine": 2e5, "cooler": 0}
    plant.economics(fuel_price="4 USD/GJ", recovery_factor=0.288, costs=bought)  # 1e-8 a second
    result = plant.solve()
    E2, E3, E4, E5 = (exergy(result).streams[f"{name}.outlet"].flow for name in bought)
    drawn, made, fuel = (
        -result["compressor.power"],
        result["turbine.power"],
        4e-9 * result.heat_input,
    )
    spent = 1 - E4 / E3  # the turbine's share of its inlet's cost, by the F rule
    power = (spent * (3e-3 + 1e-3 + fuel) + 2e-3) / (made - spent * drawn)
    hot = (3e-3 + power * drawn + 1e-3 + fuel) / E3
    found = exergy_costs(result)
    assert found.power_cost == pytest.approx(power)
    assert found.streams["compressor.outlet"].unit_cost == pytest.approx(
        (3e-3 + power * drawn) / E2
    )
    assert found.leaving == pytest.approx({"cooler": hot * (E4 - E5), "exit": hot * E5})
    turbine, destroyed = found.units["turbine"], E3 - E4 - made
    assert turbine == pytest.approx(
        (2e-3, hot, power, hot * destroyed, 2e-3 / (2e-3 + hot * destroyed))
    )
    assert "Exergy costs by stream" in repr(found)


@pytest.mark.parametrize(
    "name", ["cgam", "coal-plant", "triple-pressure", "heat-pump", "geothermal-orc", "claude"]
)
def test_all_that_a_plant_is_charged_leaves_it(name):
    plant = cases.load(name).build()
    plant.economics(
        fuel_price="4 USD/GJ",
        electricity_price="80 USD/MWh",
        installation_factor=2,
        co2_price="50 USD/t",
    )
    result = plant.solve()
    found = exergy_costs(result)
    carried = found.power_cost * max(result.net_power, 0) + sum(found.leaving.values())
    assert carried == pytest.approx(result["cost_rate"], rel=1e-6)


def test_sobol_intervals_hold_the_true_indices_and_narrow():
    vary = {"economics.fuel_price": "0USD/GJ:2USD/GJ", "economics.other_capital": "0:288000"}
    studies = [sample(lambda: engine(recovery_factor=0.1), vary, samples=n) for n in (32, 128)]
    widths = []
    for study in studies:  # the cost rate has a range of 0.002 from one, and 0.001 from the other
        for intervals in study.first_order_interval["cost_rate"], study.total_interval["cost_rate"]:
            for (low, high), share in zip(intervals.values(), (0.8, 0.2), strict=True):
                assert low < share < high
        widths.append(high - low)
    assert math.log2(widths[0] / widths[1]) == pytest.approx(1, abs=0.4)
    assert "95 % confidence" in str(studies[0])


def test_a_perfect_gas_has_the_cold_air_standards_states():
    air = PerfectGas(cp="1.005 kJ/(kg K)", gamma=1.4).stream(P=1e5, T=300)
    squeezed = air.at(P=10e5, s=air.s)
    assert (squeezed.T, squeezed.h - air.h) == pytest.approx((579.209, 280605), rel=1e-5)
    assert air.rho == pytest.approx(1e5 / (287.143 * 300), rel=1e-5)
    with pytest.raises(InputError, match="J/\\(kg K\\)"):
        PerfectGas(cp=1.005, gamma=1.4)


def test_the_report_shows_the_costs_and_how_a_plant_was_run(tmp_path):
    plant = engine()
    write_html(plant.off_design(plant.solve()).solve(), tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    for text in "800,000", "Exergy costs by stream", "Solved off design", "cone law":
        assert text in page


@pytest.mark.parametrize(
    ("terms", "advice"),
    [
        ({"co2_price": 80}, "USD/t"),
        ({"sold": {"heater.duty": 10}}, "USD/MWh"),
        ({"hours": 0.85}, "8784"),
        ({"fuel_price": "0.35 USD/Nm3"}, "USD/MWh"),
        ({"maintenance": "200000 USD"}, "percentage"),
        ({"costs": {"heater": Correlation("furnace", abs)}}, "lambda"),
    ],
)
def test_a_slip_in_the_terms_is_refused(terms, advice):
    with pytest.raises(FlowsheetError, match=advice):
        engine(**terms).solve()


def test_a_price_that_is_lacking_or_idle_warns():
    warnings = " ".join(engine(fuel_price=None, co2_price="80 USD/t").solve().warnings)
    assert "leave out the fuel" in warnings
    assert "no burner" in warnings


def test_a_correlation_takes_a_factor_and_a_sign_may_lead():
    furnace = Correlation("furnace", lambda Q: 1e5 * Q)
    costs = {"heater": lambda unit: 2 * furnace(unit.duty / 1e6), "turbine": "$1.5 million"}
    result = engine(costs=costs, fuel_price="$4/GJ").solve()
    assert (result["capital_cost"], result["running_cost"]) == pytest.approx((1.7e6, 4e-3))


def test_the_price_of_a_by_product_has_a_path():
    def build():
        return engine(sold={"heater.duty": "1 USD/GJ"})

    study = sweep(build, {"economics.sold.heater.duty": "2 USD/GJ,3 USD/GJ"})
    assert [row["sales"] for row in study.rows()] == pytest.approx([2e-3, 3e-3])
