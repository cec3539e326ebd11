import csv
import shutil
from pathlib import Path

import pytest

from heatbalance.flowsheet import Flowsheet
from heatbalance.thermo import Gas
from heatbalance.units import Sink, Source


@pytest.fixture
def cycle(tmp_path, monkeypatch):
    """A case file in an empty working folder."""
    monkeypatch.chdir(tmp_path)
    return str(shutil.copy(Path(__file__).with_name("argon_cycle.py"), tmp_path))


@pytest.fixture
def read():
    def rows(path="out.csv"):
        with open(path, newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    return rows


@pytest.fixture
def formula():
    """Makes a case of x, y and z whose metrics are given functions of them."""
    stream = Gas(mole={"Ar": 1}).stream(m=1, P=1e5, T=300)

    def make(**functions):
        def build(x=0.0, y=0.0, z=0.0):
            plant = Flowsheet()
            plant.chain(Source("in", stream), Sink("out"))
            for name, function in functions.items():
                plant.metric(name, lambda _, function=function: function(x, y, z))
            return plant

        return build

    return make
