"""Small promises of the media and of units of measure."""

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.thermo import Fluid, Gas, Mixture, PerfectGas, StateError, to_si
from heatbalance.thermo.errors import InputError
from heatbalance.thermo.mixing import stream_with_energy
from heatbalance.thermo.species import species

ARGON = Gas(mole={"Ar": 1})


def test_a_perfect_gas_has_data_from_one_kelvin_to_ten_thousand():
    air = PerfectGas(cp=1005, gamma=1.4)
    for inside, outside in (1.01, 0.99), (9_990, 10_010):
        assert air.stream(P=1e5, T=inside).h == pytest.approx(1005 * (inside - 298.15))
        with pytest.raises(StateError):
            air.stream(P=1e5, T=outside)
    assert sum(air.mass_fractions.values()) == 1


def test_a_perfect_gas_refuses_constants_that_no_gas_comes_near():
    assert PerfectGas(cp=51, gamma=1.69).cp == 51
    for cp, gamma in (49, 1.4), (1000, 1.71):
        with pytest.raises(InputError):
            PerfectGas(cp=cp, gamma=gamma)


def test_a_stream_lies_at_zero_height_unless_it_is_raised():
    stream = ARGON.stream(m=2.0, P=1e5, T=300)
    assert stream.energy_flow == pytest.approx(2 * stream.h)
    found = stream_with_energy(ARGON, m=2.0, P=1e5, energy_flow=2 * stream.h)
    assert (found.T, found.z) == (pytest.approx(300, abs=1e-9), 0)
    assert stream.at(z=10).energy_flow - stream.energy_flow == pytest.approx(2 * 98.0665)


def test_a_component_that_is_named_twice_in_a_mixture_adds_up():
    mixture = Mixture(mass={"Methane": 1, "CH4": 2, "Ethane": 1})
    assert sorted(mixture.mass_fractions.values()) == pytest.approx([0.25, 0.75])


def test_a_mixture_follows_a_change_of_composition_that_is_more_than_rounding():
    mixture = Mixture(mass={"Methane": 0.5, "Ethane": 0.5})
    changed = mixture.with_fractions({"Methane": 0.5 + 1e-12, "Ethane": 0.5 - 1e-12})
    assert max(changed.mass_fractions.values()) - 0.5 == pytest.approx(1e-12, rel=1e-3, abs=0)


@pytest.mark.parametrize("name", ["CO2", "Water"])
def test_a_fluid_ends_within_a_hundred_thousandth_of_a_kelvin_of_its_data(name):
    hottest = PropsSI("Tmax", name)
    assert Fluid(name).stream(P=1e5, T=hottest).T == hottest
    with pytest.raises(StateError):
        Fluid(name).stream(P=1e5, T=hottest + 1e-5)


@pytest.mark.parametrize("T", [400, 2500])
def test_a_species_obeys_gibbs_relation_on_both_sides_of_its_joint(T):
    steam = species("H2O")
    dh, ds = steam.h(T + 0.01) - steam.h(T - 0.01), steam.s(T + 0.01, 1e5) - steam.s(T - 0.01, 1e5)
    assert dh == pytest.approx(T * ds)
    assert steam.s(T, 1e5) - steam.s(T, 1e6) == pytest.approx(461.52 * 2.302585, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [("7 mm", "m", 0.007), ("3 kg/s", "kg/s", 3), ("1800 kg/h", "kg/s", 0.5)],
)
def test_common_units_read_as_they_are_defined(text, unit, value):
    assert to_si(text, unit) == pytest.approx(value)
