"""The inputs that the experiments work out from the thesis's numbers, and their rows by hand."""

import math

import pytest

from heatbalance.cases import fuji_1
from heatbalance.thermo import heating_value


def rows(experiment):
    result = fuji_1.build(experiment=experiment).solve()
    return {row.name: row.computed for row in result.comparisons}


def test_the_dense_pebbles_reach_the_parabola_of_a_steady_quench():
    found = rows("test-bed")
    for name, density, conductivity in ("SSA-995", 3900, 8.4), ("HD", 3600, 6.7):
        parabola = 310 / 120 * 0.01**2 * density * 1300 / (6 * conductivity)
        row = f"surface less centre of a quenched {name} pebble"
        assert found[row] == pytest.approx(parabola, rel=1e-4)


def test_one_sentence_of_the_thesis_is_one_claim_for_both_dense_pebbles():
    found = fuji_1.build(experiment="test-bed").solve().comparisons
    claims = [(row.claim, row.tolerance) for row in found if row.published == 30]
    assert claims == [("under", 3)] * 2


def test_the_burner_has_its_rating_and_the_chamber_its_two_seconds():
    units = fuji_1.build(experiment="heating").units
    air, fuel = (units[f"heater_{name}"].run().outlet for name in ("air", "fuel"))
    assert fuel.m * heating_value(fuel.medium, "HHV") == pytest.approx(766e3, rel=2e-3)
    flame = units["heater_burner"].run(air, fuel)
    assert flame.air_ratio == pytest.approx(1, abs=1e-3)
    held = flame.outlet.at(T=2150).rho * math.pi * 0.55**2 * units["heater"].chamber_height
    assert held / flame.outlet.m == pytest.approx(2, rel=0.02)


def test_the_purge_by_hand():
    found = rows("purging")
    voids = sum(0.39 * 0.01 / (600 + 5 * (n + 0.5)) for n in range(300))
    normal = 273.15 * math.pi * 0.55**2 * (voids + 2.6 / 2100)
    seconds = normal * (math.log(975.1 / 100) / 0.1 + math.log(100 / 5) / 0.55)
    assert found["pump-down to 5 Torr"] == pytest.approx(seconds, rel=1e-3)
    nitrogen = 1e6 * 8.65 / 12.05 * 600 / (4 * 8e5)  # spread over three flushes and a filling
    assert found["N2 in the argon that flushes and fills, ppm"] == pytest.approx(nitrogen, rel=1e-3)
