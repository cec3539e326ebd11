"""A study says which of its figures rest on a fitted input."""

import json
import re
from pathlib import Path

import pytest

from heatbalance.flowsheet.studies import optimize, sample, sweep

NOTE = "a, b are calibrated: a [red]fit."


@pytest.fixture
def fitted(formula):
    plain = formula(a=lambda x, y, z: x, b=lambda x, y, z: -x, c=lambda x, y, z: 2 * x)

    def build(x=0.0):
        plant = plain(x)
        if x > 0.5:  # so the first point says nothing
            plant.mark_calibrated("a", "b", by="a [red]fit")
        return plant

    return build


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_sweep_says_so_if_any_point_is_calibrated(fitted, jobs):
    study = sweep(fitted, {"x": "0:1:3"}, jobs=jobs)
    assert study.calibrated == {"a": "a [red]fit", "b": "a [red]fit"}
    assert NOTE in str(study)
    assert "calibrated" not in str(sweep(fitted, {"x": "0:0.5:3"}))


def test_an_optimum_says_so_beside_the_figure(fitted):
    best = optimize(fitted, {"x": "0:1"}, maximize="a")
    assert re.findall(r"^ *(\w+) .*\d +calibrated", str(best), re.M) == ["a", "b"]
    assert NOTE in str(best)
    assert NOTE in json.loads(best.to_json())["notes"]


def test_a_sample_says_so(fitted):
    assert NOTE in str(sample(fitted, {"x": "0:1"}, samples=4))


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_resume_that_solves_nothing_still_says_so(fitted, tmp_path, name):
    sweep(fitted, {"x": "0:1:3"}, out=tmp_path / name)
    assert NOTE in str(sweep(fitted, {"x": "0:1:3"}, out=tmp_path / name, resume=True))


@pytest.mark.parametrize("entry", ["", ', "calibrated": 3', ', "calibrated": {"a": []}'])
def test_a_journal_without_the_note_is_resumed(fitted, tmp_path, entry):
    out, journal = tmp_path / "out.csv", Path(tmp_path, "out.csv.study")
    sweep(fitted, {"x": "0:1:3"}, out=out)
    journal.write_text(re.sub(r', "calibrated": \{.*?\}', entry, journal.read_text()))
    out.write_bytes(b"".join(out.read_bytes().splitlines(keepends=True)[:-1]))
    assert NOTE in str(sweep(fitted, {"x": "0:1:3"}, out=out, resume=True))
