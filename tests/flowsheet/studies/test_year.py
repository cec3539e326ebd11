"""Sums over a series, on a plant whose output has a closed form."""

import json
from datetime import datetime, timedelta

import openpyxl
import pytest

from heatbalance import cases
from heatbalance.cli import main
from heatbalance.flowsheet import Flowsheet, InputError, SolveError
from heatbalance.flowsheet.studies import year
from heatbalance.flowsheet.studies.periods import Periods
from heatbalance.thermo import PerfectGas
from heatbalance.units import Heater, Sink, Source, Turbine

HOUR = 3600


def build():
    """With both pressures set, the cone law gives m ~ T^-0.5, and a power of 1 MW (T/1000)^0.5."""
    plant = Flowsheet()
    gas = PerfectGas(cp=1000, gamma=1.25).stream(m=2, P=32e5, T=500)
    turbine = Turbine("turbine", P_out=1e5, efficiency=1)
    plant.chain(Source("feed", gas), Heater("heater", T_out=1000), turbine, Sink("exit"))
    plant.economics(
        fuel_price="5 USD/GJ",
        electricity_price="100 USD/MWh",
        recovery_factor=0.1,
        costs={"turbine": 1e6, "heater": 0},
    )
    return plant


def run(tmp_path, *rows, **options):
    table = tmp_path / "series.csv"
    table.write_text("\n".join(["time,heater.T_out", *rows]))
    return year(build, table, settings={"feed.P": 32e5}, **options)


def test_rows_are_weighted_by_their_own_time_and_split_between_months(tmp_path):
    study = run(
        tmp_path,
        "2023-01-31 21:00,1000",
        "2023-01-31 23:00,1210",
        "2023-02-01 01:30,640",
        "2023-02-01 03:30,1000",
    )
    assert study.total["energy"] == pytest.approx(1e6 * HOUR * (2 + 2.5 * 1.1 + 2 * 0.8 + 2))
    assert study.months["2023-01"]["energy"] == pytest.approx(1e6 * HOUR * (2 + 1.1))
    assert study.total["hours"] == 8.5
    assert study.total["capacity_factor"] == pytest.approx(8.35 / 8.5)
    hours, powers = study.duration_curve()
    assert (hours[0], hours[-2:]) == (2.5, [6.5, 8.5])
    assert powers == pytest.approx([1.1e6, 1e6, 1e6, 0.8e6])


def test_failed_hours_give_nothing_and_missing_ones_are_left_out(tmp_path):
    times = [f"2023-03-01 {hour:02}:00" for hour in (0, 1, 2, 3, 7, 8)]
    study = run(
        tmp_path,
        *map(",".join, zip(times, ["1000", "400", "", "1000", "-99", "1000"], strict=True)),
        missing=["-99"],
    )
    counted = [study.total[f"hours{kind}"] for kind in ("", "_out_of_range", "_missing")]
    assert counted == [4, 1, 5]
    assert study.total["capacity_factor"] == pytest.approx(0.75)
    assert "counts as shut down" in str(study)
    assert "includes 1 gap between" in str(study)


def test_the_costs_come_from_the_real_output(tmp_path):
    study = run(tmp_path, "2023-01-01 00:00,1000", "2023-01-01 01:00,400")
    megawatt_hours, fuel = 4380, 4380 * 3.6 * 5  # the heater takes 1 MW too
    assert study.costs["lcoe"] * 3.6e9 == pytest.approx((1e5 + fuel) / megawatt_hours)
    assert study.costs["npv"] == pytest.approx(10 * (100 * megawatt_hours - fuel) - 1e6)
    assert study.total["running_cost"] == pytest.approx(18)


def test_a_year_resumes_to_the_same_sums(tmp_path):
    rows, out = [f"2023-01-0{day},{900 + 20 * day}" for day in range(1, 7)], tmp_path / "rows.csv"
    whole = run(tmp_path, *rows, out=out)
    out.write_text("".join(out.read_text().splitlines(keepends=True)[:4]))
    resumed = run(tmp_path, *rows, out=out, resume=True)
    assert "3 of the rows are from the earlier run." in resumed.notes
    assert resumed.total == pytest.approx(whole.total)


def lengths(*hours, longest=None):
    moments = [datetime(2023, 1, 1) + timedelta(hours=h) for h in hours]
    return [seconds / HOUR for seconds in Periods(moments, longest and longest * HOUR).lengths]


def test_a_change_of_step_is_no_gap():
    assert lengths(0, 1, 2, 5, 8) == [1, 1, 3, 3, 3]
    assert lengths(0, 1, 2, 3, 4, 7, 10, 13) == [1, 1, 1, 1, 3, 3, 3, 3]
    assert lengths(0, 1, 2, 700, 1400, 1401, 1402) == [1] * 7  # two outages
    assert lengths(0, 1, 3, 4) == [1, 1, 1, 1]
    assert lengths(0, 1, 3, 9, 10, longest=4) == [1, 2, 4, 1, 1]
    assert lengths(0, 1, 1, 2) == [1, 1, 1, 1]  # the end of summer time
    assert sum(lengths(0, 1, 2, 3, 3.5, 4, 5, 5.25, 6, 7, 8, 9)) == 10  # an airport's extra reports
    assert lengths(8, 5, 2, 1, 0) == [3, 3, 3, 1, 1]  # newest first


def test_twelve_months_make_a_year():
    assert sum(Periods([datetime(2023, m, 1) for m in range(1, 13)], None).lengths) == 8760 * HOUR


@pytest.mark.parametrize(
    "hours",
    [(0, 5, 2, 3), (0, 24, 24, 48), (3,), (3, 1, 2, 0), (10, 11, 11, 12), (0, 1, 1, 2, 2, 3)],
)
def test_times_out_of_order_are_refused(hours):
    with pytest.raises(InputError, match="time"):
        lengths(*hours)


def test_the_command_sums_fuel_its_co2_and_water(tmp_path, capsys):
    table, plot = tmp_path / "days.csv", tmp_path / "year.png"
    table.write_text("date,Temp\n2023-06-01,15\n2023-06-02,15\n")
    words = ["coal-plant", "--table", str(table), "--column", "air.T=Temp [degC]", "--json"]
    assert main(["year", *words, "--plot", str(plot)]) == 0
    total, design = (
        json.loads(capsys.readouterr().out)["total"],
        cases.load("coal-plant").build().solve(),
    )
    assert total["energy"] == pytest.approx(600e6 * 48 * HOUR)
    assert total["fuel"] == pytest.approx(design["fuel.m"] * 48 * HOUR)
    carbon = design["fuel.outlet"].mass_fractions["C"]
    assert total["co2"] == pytest.approx(total["fuel"] * carbon * 44.009 / 12.011, rel=1e-4)
    assert total["water"] == pytest.approx(design["tower.evaporation"] * 48 * HOUR)
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_a_workbook_has_the_months_and_the_costs(tmp_path):
    run(tmp_path, "2023-01-31,1000", "2023-02-01,810", out=tmp_path / "year.xlsx")
    book = openpyxl.load_workbook(tmp_path / "year.xlsx")
    months = {row[0]: row[1] for row in book["Months"].values}
    day = 24 * HOUR * 1e6
    assert months.pop("month") == "energy [J]"
    assert months == pytest.approx({"2023-01": day, "2023-02": 0.9 * day, "total": 1.9 * day})
    assert dict(book["Costs"].values)["capital_cost [USD]"] == pytest.approx(1e6)


def test_months_may_be_dated_by_their_last_day(tmp_path):
    found = run(tmp_path, "2024-01-31,1000", "2024-02-29,1000", "2024-03-31,1000")
    assert {month: sums["hours"] / 24 for month, sums in found.months.items()} == {
        "2024-01": 31,
        "2024-02": 29,
        "2024-03": 31,
    }


def test_a_gap_counts_in_its_months_and_a_total_is_no_point(tmp_path):
    days = "02-03", "02-02", "01-30", "01-29", "01-28"
    found = run(tmp_path, *(f"2023-{day},1000" for day in days), "Total,5000")
    assert [(m, s["hours_missing"]) for m, s in found.months.items()] == [
        ("2023-01", 24),
        ("2023-02", 24),
    ]
    assert (found.points, found.failed) == (5, 0)


def priced(tmp_path, heading, first, second):
    table = tmp_path / "prices.csv"
    table.write_text(f"date,{heading}\n2023-01-01,{first}\n2023-01-02,{second}\n", "utf-8")
    return year(build, table, settings={"feed.P": 32e5})


@pytest.mark.parametrize(
    ("heading", "first", "second", "margin"),  # USD/h, from 1 MW of power and 1 MW of heat
    [
        ("economics.electricity_price [USD/MWh]", 200, 400, 300 - 18),
        ("economics.fuel_price [USD/MWh]", "$20", "40 $", 100 - 30),
    ],
)
def test_the_present_value_follows_a_column_of_prices(tmp_path, heading, first, second, margin):
    npv = priced(tmp_path, heading, first, second).costs["npv"]
    assert npv == pytest.approx(margin * 8760 / 0.1 - 1e6)


def test_a_value_beyond_its_range_is_missing_and_no_shutdown(tmp_path):
    total = priced(tmp_path, "turbine.efficiency", 1, 1.01).total
    assert (total["hours_missing"], total["hours_out_of_range"]) == (24, 0)


def test_slips_in_a_year_are_named(tmp_path):
    with pytest.raises(InputError, match="row to row"):
        priced(tmp_path, "economics.life", 20, 30)
    with pytest.raises(InputError, match="3 s"):
        run(tmp_path, "2023-01-01,1000", "2023-01-02,1000", longest_step=3)
    with pytest.raises(SolveError, match=r"heater.T_out \[degC\]"):
        run(tmp_path, "2023-01-01,-5", "2023-01-02,-6")


def test_prices_that_lack_their_unit_are_no_shutdown(tmp_path):
    def priced():
        plant = build()
        plant.economics(fuel_price=0, electricity_price="50 USD/MWh")
        return plant

    table = tmp_path / "prices.csv"
    table.write_text("time,economics.electricity_price\n2024-01-01,0\n2024-01-02,26\n")
    with pytest.raises(InputError, match="electricity_price = 26.0 .*USD/MWh"):
        year(priced, table)
