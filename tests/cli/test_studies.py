import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from heatbalance.cli import main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_sweep_prints_its_rows_when_it_has_no_file(capsys):
    assert main("sweep brayton --vary pressure_ratio=0.5,10 --report efficiency".split()) == 0
    out, err = capsys.readouterr()
    failed, solved = (line.split() for line in out.splitlines()[3:5])
    assert failed == ["0.50000", "failed"]
    assert float(solved[2]) == pytest.approx(45.66, abs=0.15)  # Moran and Shapiro, example 9.4
    assert "2 points, 1 solved" in out
    assert not err, "no progress bar without a terminal"


def test_a_sweep_in_which_nothing_solves_has_no_solution(capsys):
    assert main("sweep brayton --vary pressure_ratio=0.1,0.2 --out out.csv".split()) == 1
    assert "at least 1" in capsys.readouterr().out
    assert Path("out.csv").read_text().count("failed") == 2


def test_a_plot_is_not_replaced_unasked(capsys):
    Path("in.csv").write_text("day,pressure_ratio\n$1,8\n$2,9\n")
    Path("plot.png").write_text("mine")
    words = "sweep brayton --table in.csv --out out.csv --plot plot.png".split()
    assert main(words) == 2
    assert main([*words[:-1], "plot.doc"]) == 2
    assert sorted(os.listdir()) == ["in.csv", "plot.png"]
    assert main([*words, "--overwrite"]) == 0
    assert Path("plot.png").read_bytes().startswith(b"\x89PNG")
    assert "Labels, passed through: day." in capsys.readouterr().out


def test_optimize_prints_a_table_or_json(capsys):
    words = "optimize brayton --maximize efficiency --vary pressure_ratio=2:10".split()
    assert main(words) == 0
    assert "pressure_ratio is at its upper bound." in capsys.readouterr().out
    assert main([*words, "--json", "--constraint", "net_power >= 1 MW"]) == 0
    best = json.loads(capsys.readouterr().out)
    assert (best["type"], best["format"]) == ("heatbalance.optimum", 1)
    assert best["settings"] == {"pressure_ratio": 10}
    assert best["value"] == pytest.approx(0.4566, abs=0.0015)


def test_sample_prints_a_table_or_json(capsys):
    words = "sample brayton --vary pressure_ratio=9:11 intake.m=5:6 --samples 32".split()
    assert main(words) == 0
    assert "Sobol indices" in capsys.readouterr().out
    assert main([*words, "--json"]) == 0
    spread = json.loads(capsys.readouterr().out)
    assert spread["percentiles"]["efficiency"]["50"] == pytest.approx(0.4566, abs=0.003)
    assert spread["total"]["efficiency"]["intake.m"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "words",
    [
        "optimize brayton --vary pressure_ratio=2:9 --maximize net_power --maximize efficiency",
        "sweep brayton --vary pressure_ratio=2,5 --decimal ,",
        "sweep brayton --vary pressure_ratio=2,5 --out -",
    ],
)
def test_an_option_that_cannot_be_honoured_is_refused(words):
    assert main(words.split()) == 2
    assert not os.listdir()


def test_a_terminal_shows_progress(capsys, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main("sweep brayton --vary pressure_ratio=2:9:8".split()) == 0
    assert "1/8" in capsys.readouterr().err


def test_listing_the_cases_loads_no_study():
    code = "from heatbalance.cli import main; main(['list']); import sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "heatbalance.cli.studies" in loaded
    assert "flowsheet.studies" not in loaded
