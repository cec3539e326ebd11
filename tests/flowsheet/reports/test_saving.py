"""A result as a file."""

import copy
import json
import os
import random
from itertools import combinations
from pathlib import Path

import pytest

from heatbalance.flowsheet import InputError, Result, SolveError
from plants import CP, recycle


@pytest.fixture
def file(tmp_path):
    recycle().solve().save(tmp_path / "result.json")
    return tmp_path / "result.json"


def test_a_result_loads_whole(file, tmp_path):
    loaded = Result.load(file)
    assert loaded["return.m"] == pytest.approx(9)
    assert loaded["heater.heat"] == pytest.approx(100 * CP)
    assert loaded["product.inlet"].at(T=300).h == pytest.approx(loaded["feed.outlet.h"])
    loaded.save(tmp_path / "again.json")
    assert (tmp_path / "again.json").read_text() == file.read_text()


@pytest.mark.stored
def test_a_file_of_format_1_still_opens():
    """The file is as the first release wrote it, with each medium. Never write it again."""
    result = Result.load(Path(__file__).with_name("format-1.json"))
    assert result["loop.outlet.m"] == pytest.approx(10, rel=1e-6)
    assert result["return.m"] == pytest.approx(9, rel=1e-6)
    assert result["sea.outlet"].medium.salinity == pytest.approx(35)
    assert result["oil.outlet"].at(T=400).T == pytest.approx(400)
    assert result.comparisons[0].agrees
    assert result.tears
    assert "Solved in" in str(result)


def test_the_last_pass_of_a_failure_saves_too(tmp_path):
    with pytest.raises(SolveError) as caught:
        recycle(0.99).solve(method="direct", max_passes=5)
    caught.value.result.save(tmp_path / "failed.json")
    loaded = Result.load(tmp_path / "failed.json")
    assert (loaded.converged, loaded.history) == (False, caught.value.history)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_an_editor_may_change_the_encoding(file, encoding):
    file.write_bytes(file.read_text().replace("\n", "\r\n").encode(encoding))
    assert Result.load(file)["return.m"] == pytest.approx(9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "", "damaged"),
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: "[1, 2]", "not a heatbalance result"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "newer heatbalance"),
        (lambda text: text.replace('"format": 1', '"format": "1"'), "damaged"),
        (lambda text: text.replace('"P": 100000.0', '"P": NaN'), "damaged"),
        (lambda text: text.replace('"streams"', '"stream"'), "'streams' is missing"),
    ],
)
def test_a_damaged_or_newer_file_is_named(file, change, message):
    file.write_text(change(file.read_text()))
    with pytest.raises(InputError, match=message):
        Result.load(file)


def test_any_damage_is_refused_or_harmless(file):
    whole, generator, refused = json.loads(file.read_text()), random.Random(0), 0
    for _ in range(300):
        data = inner = copy.deepcopy(whole)
        while True:
            key = generator.choice(list(inner) if isinstance(inner, dict) else range(len(inner)))
            if not (
                isinstance(inner[key], dict | list) and inner[key] and generator.random() < 0.8
            ):
                break
            inner = inner[key]
        inner[key] = generator.choice([None, "text", -1, [], {}, [[1]], True])
        file.write_text(json.dumps(data))
        try:
            assert str(Result.load(file))
        except InputError:
            refused += 1
    assert refused > 150


def test_a_write_that_fails_leaves_the_old_file(file, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    before = file.read_text()
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="No space left"):
        recycle(0.5).solve().save(file)
    assert file.read_text() == before
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (lambda: '"' + "x" * (32 << 20) + '"', "limit of 32 MB"),
        (lambda: "[" + "[]," * 800_000 + "1]", "limit of 1,500,000 values"),
        (lambda: "[" * 100 + "]" * 100, "nested over 64 deep"),
        (lambda: "9" * 400, "damaged"),
        (lambda: "1e999", "cannot be inf"),
        (lambda: '1, "fraction": 2', "'fraction' is repeated"),
    ],
)
def test_a_value_that_no_report_could_show_is_refused(file, value, message):
    file.write_text(file.read_text().replace('"fraction": 0.9', f'"fraction": {value()}'))
    with pytest.raises(InputError, match=message):
        Result.load(file)


def test_too_many_different_mixtures_are_refused(file):
    data = json.loads(file.read_text())
    names = "Methane Ethane Propane Nitrogen Argon Oxygen Hydrogen Helium".split()
    for parts in combinations(names, 4):
        medium = {"type": "Mixture", "mass": dict.fromkeys(parts, 0.25)}
        data["streams"][str(parts)] = {**data["streams"]["feed.outlet"], "medium": medium}
    file.write_text(json.dumps(data))
    with pytest.raises(InputError, match="over 64 different sets of components"):
        Result.load(file)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_VALUES", "MAX_RECORDS"])
def test_a_trusted_file_opens_whole_beyond_a_limit(file, monkeypatch, limit):
    monkeypatch.setattr(f"heatbalance.flowsheet.reports.saving.{limit}", 2)
    with pytest.raises(InputError, match=r"Result\.load\(path, limits=False\)"):
        Result.load(file)
    loaded = Result.load(file, limits=False)
    assert list(loaded.streams) == list(json.loads(file.read_text())["streams"])
    assert loaded["splitter.fraction"] == 0.9


def test_saving_more_than_can_be_loaded_warns(file, monkeypatch):
    monkeypatch.setattr("heatbalance.flowsheet.reports.saving.MAX_VALUES", 10)
    with pytest.warns(UserWarning, match="is saved, but it is above the limit.*limits=False"):
        recycle(0.5).solve().save(file)
    assert json.loads(file.read_text())["units"]["splitter"]["parameters"]["fraction"] == 0.5
