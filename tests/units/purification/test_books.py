"""The purifiers' and the flush's figures, worked out from their streams, and their limits."""

import math

import numpy as np
import pytest
from edges import check_edge, complaints, edges

from heatbalance.flowsheet.outcome import force
from heatbalance.thermo import Gas
from heatbalance.units import Evacuation, Flushing, ZeolitePurifier, ZirconiumPurifier
from heatbalance.units.purification.sorption import static_loading
from heatbalance.units.purification.transients import loop_history

R = 8.314462618
CP = 2.5 * R / 0.03995
ARGON = Gas(mole={"Ar": 1}).stream(m=700, P=8e5, T=500, z=12)
FILLING = 8e5 * 186 * 0.03995 / (R * 1950 * 150)  # kg/s
FLUE = {"N2": 0.7, "H2O": 0.2, "CO2": 0.1}


def residue(fractions=FLUE):
    """A millimole each second."""
    gas = Gas(mole=fractions)
    return gas.stream(m=1e-3 * gas.molar_mass, P=600, T=1100, z=12)


def millimoles(stream):
    return {
        n: 1e3 * stream.m / stream.medium.molar_mass * x for n, x in stream.mole_fractions.items()
    }


def flush(fractions=FLUE, **parameters):
    unit = Flushing("a", **parameters)
    return unit.run(ARGON, ARGON.at(m=(unit.volumes + 1) * FILLING, T=300), residue(fractions))


def dirty(**traces):
    return Gas(mole={"Ar": 1, **traces}).stream(m=10, P=8e5, T=298)


@pytest.mark.parametrize(
    ("gas", "grams", "a0", "b0", "E", "t0", "c"),
    [
        ("CO2", 44.009, 9.875e-7, 6.761e-8, 5625, 0.27, -20.02),
        ("H2O", 18.015, 1.106e-8, 4.714e-10, 9955, 0.3548, -51.14),
    ],
)
def test_the_isotherms_are_toths_with_wang_and_levans_constants(gas, grams, a0, b0, E, t0, c):
    for kPa, T in (0.02, 273), (1, 298), (80, 323):
        a, b, t = a0 * math.exp(E / T), b0 * math.exp(E / T), t0 + c / T
        moles = a * kPa / (1 + (b * kPa) ** t) ** (1 / t)
        assert static_loading(gas, 1e3 * kPa, T) == pytest.approx(moles * grams / 1e3, rel=1e-6)


def test_regeneration_heats_the_packing_once_in_its_life():
    outcome = ZeolitePurifier("a", service_life=1e5).run(dirty(CO2=1e-5))
    assert -outcome.power == pytest.approx(outcome.sorbent_mass * 920 * (523 - 298) / 1e5)
    assert ZeolitePurifier("a").run(dirty(CO2=1e-5).at(T=600)).power == 0


def test_a_column_with_nothing_to_remove_is_never_regenerated():
    outcome = ZeolitePurifier("a", height=1).run(dirty())
    assert (outcome.removed, outcome.power, outcome.water_height) == (0, 0, 0)


@pytest.mark.parametrize("T", [500, 1075])
def test_zirconium_pays_for_the_heating_that_is_not_recuperated(T):
    outcome = ZirconiumPurifier("a", recuperation=0.8).run(ARGON.at(T=T))
    assert -outcome.power == pytest.approx(0.2 * 700 * CP * max(1073.15 - T, 0))


def test_an_evacuation_takes_one_filling_in_each_interval():
    outcome = Evacuation("a").run(ARGON.at(m=FILLING + 0.1))
    assert (outcome.inventory, outcome.outlet.m) == pytest.approx((150 * FILLING, 0.1))


def test_the_packing_heats_the_flush_and_the_filling():
    expected = FILLING * CP * (3 * (1950 - 300) + (1950 - 500))
    assert flush().packing_heat == pytest.approx(expected)


def test_the_measured_carryover_is_a_fixed_amount_of_each_gas():
    # 44.3 kg of CO2 and 44.9 kg of N2 from 4800 residues of 6.883 mol, and 1.8 times as much water.
    CO2, N2 = 44.3 / 0.04401 / (4800 * 6.883), 44.9 / 0.028014 / (4800 * 6.883)
    expected = {"N2": 0.7 - N2, "H2O": 0.2 - 1.8 * CO2, "CO2": 0.1 - CO2}
    assert millimoles(flush().vent) == pytest.approx(expected, abs=2e-5)


def test_no_more_is_carried_over_than_the_residue_holds():
    assert flush({"N2": 0.01, "CO2": 0.01, "CO": 0.98}).vent.m == 0
    assert set(flush({"CO2": 0.5, "CO": 0.5}).vent.mole_fractions) == {"CO2"}
    assert millimoles(flush({"CO2": 0.5, "CO": 0.5}, volumes=0).outlet)["CO"] == pytest.approx(0.5)


@pytest.mark.parametrize(("x", "stays"), [(0.0199, False), (0.0201, True)])
def test_a_trace_under_two_per_cent_leaves_whole(x, stays):
    outlet = flush({"N2": 1 - x, "NO": x}, carryover="conserved").outlet
    assert ("NO" in outlet.mole_fractions) == stays
    assert outlet.z == 12


def test_a_residue_without_nitrogen_gives_no_peak_of_it():
    assert flush({"CO2": 1}).peak_n2 == 0


@pytest.mark.parametrize("loop", [0.7, 1.0])
def test_a_small_loop_has_a_history_too(loop):
    unit = Flushing("a", volume=0.186, carryover="conserved", loop_share=1)
    outcome = unit.run(ARGON.at(m=loop), ARGON.at(m=4e-3 * FILLING), residue({"N2": 1}))
    assert outcome.spent.m == pytest.approx(3e-3 * FILLING + 28.014e-6 * (1 - math.exp(-3)))
    assert outcome.peak_n2 == pytest.approx(math.exp(-3) * 0.03995 / FILLING)
    assert list(force(outcome.charts)[0].series) == ["N2"]


def test_each_lap_turns_the_seeds_worth_of_water_into_hydrogen():
    """2 K + 2 H2O = 2 KOH + H2, until the water is gone. The hydrogen outlasts a switch."""
    loop = {"share": 0.5, "lap": 2, "bleed": 0, "interval": 20, "recovery": (323, 2e5)}
    history = loop_history({"H2O": 7e-5}, [1, 3, 5, 7, 9, 19], seed=1e-5, **loop)
    water = np.array([3.5e-5, 2.5e-5, 1.5e-5, 0.5e-5, 0, 0])
    assert history["H2O"] == pytest.approx(water, abs=1e-9)
    assert history["H2"] == pytest.approx((3.5e-5 - water) / 2 + 1.75e-5, abs=1e-9)


def flushed(short=0.0, loss=0.0, loop=700.0):
    pure = ARGON.at(m=4 * FILLING * (1 - short), P=8e5 * (1 - loss))
    return complaints(Flushing("a"), inlet=ARGON.at(m=loop), pure=pure, residue=residue())


@edges(
    ("Supply more", flushed, 0.95e-3, 1.05e-3),
    ("Supply more", lambda loop: flushed(1.0, loop=loop), 0, 1),
    ("cannot enter", lambda loss: flushed(loss=loss), 1e-9, 1e-5),
    ("the heaters take", lambda m: complaints(Evacuation("a"), inlet=ARGON.at(m=m)), 0, 0.5),
    ("Put a Zeolite", lambda x: complaints(ZirconiumPurifier("a"), inlet=dirty(CO2=x)), 0, 1e-6),
)
def test_a_complaint_starts_at_its_limit(words, says, inside, outside):
    check_edge(words, says, inside, outside)
