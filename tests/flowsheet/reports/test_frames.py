import csv

import pandas as pd
import pytest

from heatbalance import cases
from heatbalance.flowsheet import Flowsheet, InputError, Result, SolveError
from heatbalance.flowsheet.reports.cells import as_text
from heatbalance.flowsheet.reports.frames import stream_frame, unit_frame, write_csv
from heatbalance.thermo import Gas
from heatbalance.units import Cooler, Heater, Sink, Source
from plants import ARGON, CP, WATER, rankine, recycle


def test_streams_in_si_and_in_engineering_units():
    result = rankine().solve()
    si, engineering = (stream_frame(result, engineering=e).loc["boiler.outlet"] for e in (0, 1))
    assert (si["P [Pa]"], si["T [K]"], si["m [kg/s]"]) == pytest.approx((80e5, 753.15, 100))
    assert (si["to"], si["medium"], si["phase"]) == ("turbine.inlet", "Water", "gas")
    assert pd.isna(si["x"])
    # The steam tables at 80 bar and 480 °C.
    found = engineering[["P [bar]", "T [degC]", "h [kJ/kg]", "s [kJ/(kg K)]"]].tolist()
    assert found == pytest.approx([80, 480, 3348.4, 6.6586], rel=1e-3)
    assert not any("fractions" in column for column in si.index)


def test_mixtures_get_a_column_for_each_species():
    plant = Flowsheet()
    plant.chain(Source("a", Gas(mole={"H2": 1, "O2": 1}).stream(P=1e5, T=300)), Sink("b"))
    plant.connect(Source("c", ARGON.stream(P=1e5, T=300)), Sink("d"), name="purge")
    result = plant.solve()
    assert stream_frame(result)["mole_fractions.O2"].tolist() == pytest.approx([0.5, 0])
    by_mass = stream_frame(result, fractions="mass")["mass_fractions.O2"]
    assert by_mass["a.outlet"] == pytest.approx(32 / 34.016, rel=1e-4)
    assert stream_frame(result, fractions=None).columns[-1] == "z [m]"
    assert stream_frame(result)["name"].tolist() == ["", "purge"]


def test_units_with_their_parameters_and_results():
    frame = unit_frame(recycle(0.5, T_out=500).solve(), engineering=True)
    assert frame.loc["heater", "heat [kW]"] == pytest.approx(200 * CP / 1e3, rel=1e-5)
    assert frame.loc["heater", "T_out [degC]"] == pytest.approx(226.85)
    assert frame.loc["splitter", ["type", "fraction"]].tolist() == ["Splitter", pytest.approx(0.5)]
    assert pd.isna(frame.loc["mixer", "fraction"])
    assert not frame.isna().all().any()


def test_a_difference_of_temperature_stays_in_kelvin():
    plant, steam = Flowsheet(), Source("steam", WATER.stream(P=1e5, x=1))
    plant.chain(steam, Cooler("cooler", subcooling=5), Sink("drain"))
    assert unit_frame(plant.solve(), engineering=True).loc["cooler", "subcooling [K]"] == 5


@pytest.mark.parametrize("make", [stream_frame, unit_frame])
def test_saved_results_and_csv_files_lose_nothing(make, tmp_path):
    result = cases.load("cgam").build().solve()
    result.save(tmp_path / "result.json")
    frame = make(result)
    pd.testing.assert_frame_equal(make(Result.load(tmp_path / "result.json")), frame)
    write_csv(frame, tmp_path / "table.csv")
    back = pd.read_csv(tmp_path / "table.csv", index_col=0)
    numbers = frame.select_dtypes("number")
    pd.testing.assert_frame_equal(back[numbers.columns], numbers, rtol=1e-12, atol=0)


def test_names_stay_text_in_a_spreadsheet(tmp_path):
    plant = Flowsheet()
    feed, heater = Source("=1+1", ARGON.stream(P=1e5, T=300)), Heater('a,"b"\rç', duty=1)
    plant.connect(feed, heater, name="@SUM(A1)")
    plant.chain(heater, Sink("-out"))
    write_csv(stream_frame(plant.solve()), tmp_path / "streams.csv")
    with open(tmp_path / "streams.csv", newline="", encoding="utf-8") as file:
        rows = [row[:3] for row in csv.reader(file)]
    assert rows[1:] == [
        ["'=1+1.outlet", "'@SUM(A1)", 'a,"b"\rç.inlet'],
        ['a,"b"\rç.outlet', "", "'-out.inlet"],
    ]
    assert [as_text(cell) for cell in (-1.5, " =A1", "a=b")] == [-1.5, "' =A1", "a=b"]


def test_a_last_pass_has_tables_too():
    plant = rankine()
    plant.set("boiler.T_out", 9000)
    with pytest.raises(SolveError) as failure:
        plant.solve()
    assert stream_frame(failure.value.result).loc["pump.outlet", "P [Pa]"] == 80e5
    assert "pump" in unit_frame(failure.value.result).index


def test_mistakes_are_named(tmp_path):
    result = rankine().solve()
    with pytest.raises(InputError, match=r"plant.solve\(\) returns"):
        unit_frame(rankine())
    with pytest.raises(InputError, match="'mole', 'mass' or None"):
        stream_frame(result, fractions="volume")
    with pytest.raises(InputError, match=r"such as stream_frame\(result\)"):
        write_csv(result, tmp_path / "table.csv")
    with pytest.raises(InputError, match="Cannot write"):
        write_csv(unit_frame(result), tmp_path / "absent" / "table.csv")
