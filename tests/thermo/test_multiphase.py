import random
from collections import Counter

import pytest

from heatbalance.flowsheet import InputError
from heatbalance.thermo import StateError
from heatbalance.thermo.multiphase import Seed, seed_equilibrium, vapour_pressure
from heatbalance.thermo.species import species

CONDENSED = {"K": {"K": 1}, "KOH": {"K": 1, "O": 1, "H": 1}, "K2CO3": {"K": 2, "C": 1, "O": 3}}


def atoms(gas, condensed):
    total = Counter()
    for moles, formula in ((gas, lambda name: species(name).atoms), (condensed, CONDENSED.get)):
        for name, n in moles.items():
            total.update({element: n * count for element, count in formula(name).items()})
    return dict(total)


def test_potassium_boils_at_1032_k():
    # The atoms are most of the vapour; the rest is K2, which is left out.
    assert 0.9 < vapour_pressure(1032) / 101325 < 1


def test_every_element_is_conserved_and_the_metal_condenses_only_when_saturated():
    draw = random.Random(3)
    for _ in range(150):
        moles = {name: 10 ** draw.uniform(-8, -3) for name in ("CO2", "H2O", "O2", "N2", "H2")}
        moles = dict(draw.sample(sorted(moles.items()), draw.randint(0, 5)))
        moles |= {draw.choice(["Ar", "He"]): 1.0, "K": 10 ** draw.uniform(-6, -3)}
        T, P = 300 * 7 ** draw.random(), draw.uniform(1e5, 1e6)
        gas, condensed = seed_equilibrium(moles, T, P)
        assert atoms(gas, condensed) == pytest.approx(atoms(moles, {}), rel=1e-6, abs=1e-13)
        saturation = gas.get("K", 0) / sum(gas.values()) * P / vapour_pressure(T)
        assert saturation < 1.03
        assert "K" not in condensed or saturation > 0.97


def test_too_little_seed_leaves_water_but_no_carbon_dioxide():
    gas, condensed = seed_equilibrium({"Ar": 1, "K": 1e-5, "CO2": 2e-6, "H2O": 2e-5}, 323, 2.2e5)
    assert condensed == pytest.approx({"K2CO3": 2e-6, "KOH": 6e-6}, rel=1e-4)
    assert gas["H2O"] == pytest.approx(12e-6, rel=1e-4)
    assert gas["H2"] == pytest.approx(5e-6, rel=1e-4)


def test_seed_melts_with_its_latent_heat():
    solid = Seed({"K": 1}).stream(P=1e5, T=336)
    liquid = solid.at(T=337)
    assert liquid.h - solid.h == pytest.approx(2330 / 0.0390983, rel=0.03)
    melting = solid.at(h=(solid.h + liquid.h) / 2)
    assert melting.T == pytest.approx(336.5, abs=0.5)
    assert solid.at(s=melting.s).h == pytest.approx(melting.h)


def test_outside_its_range_it_refuses():
    with pytest.raises(StateError, match="outside potassium's data"):
        seed_equilibrium({"Ar": 1, "K": 1e-5}, 2500, 1e5)
    with pytest.raises(StateError, match="90 % noble"):
        seed_equilibrium({"N2": 1, "K": 1e-5}, 500, 1e5)
    with pytest.raises(InputError, match="K, KOH, K2CO3"):
        Seed({"Cs": 1})
