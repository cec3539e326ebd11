"""Limits, defaults and conversions that a user meets, from both sides."""

import warnings

import pytest
from CoolProp.CoolProp import PropsSI, get_global_param_string, set_reference_state
from edges import check_edge, edges, refusal

from heatbalance.thermo import Ambient, Fluid, Gas, Mixture, Seawater, to_si
from heatbalance.thermo.continuation import continuing
from heatbalance.thermo.errors import suggest
from heatbalance.thermo.mixing import ideal_mixing_error
from heatbalance.thermo.money import currency_of
from heatbalance.thermo.multiphase import Seed
from heatbalance.thermo.quantities import Measured, check_si


@pytest.mark.parametrize(
    ("text", "dollars"),
    [("2 GUSD", 2e9), ("$2 billion", 2e9), ("2 MUSD", 2e6), ("$2 million", 2e6), ("$2k", 2e3)],
)
def test_money_takes_the_usual_prefixes(text, dollars):
    assert to_si(text, "USD") == dollars


def test_a_currency_stands_alone_or_before_a_slash():
    assert [currency_of(unit) for unit in ("EUR", "EUR/J", "EURO")] == ["EUR", "EUR", None]


def test_a_price_is_declared_for_an_si_unit():
    assert check_si("USD/kg", "it") == "USD/kg"
    assert "'kWh' is not an SI unit" in refusal(check_si, "USD/kWh", "it")


@pytest.mark.parametrize(("text", "value"), [("3 kg/s", 3), ("3.6 t/h", 1), ("2 bar", 2e5)])
def test_a_measured_value_is_in_si_before_its_dimension_is_known(text, value):
    assert Measured(text) == pytest.approx(value)


@pytest.mark.parametrize("text", ["100Nm3/h", "100 Nm3/h"])
def test_a_standard_volume_is_no_number_to_calculate_with(text):
    assert "cannot be calculated with" in refusal(lambda: 2 * Measured(text))


def test_a_doubtful_unit_is_blamed_on_the_line_that_typed_it():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        to_si("300 delta_degC", "K")
    assert [warning.filename for warning in caught] == [__file__]


def test_a_thousandth_is_offered_only_where_a_small_m_was_read_as_mega():
    with pytest.warns(UserWarning, match="or mW for a thousandth"):
        assert to_si("1 mw", "W") == 1e6
    with pytest.warns(UserWarning, match="or mPa for a thousandth"):
        assert to_si("1 mpa", "Pa") == 1e6


def blend_of(count):
    names = get_global_param_string("FluidsList").split(",")
    pure = [name for name in names if name.isalpha() and name != "Air"]
    return refusal(Mixture, mass=dict.fromkeys(pure[:count], 1))


def steam_with_air(share):
    """An ambient that is too hot to saturate, with this share of water by mole."""
    return refusal(Ambient, T=400, humidity_ratio=0.622 * share / (1 - share))


def too_cold_at(P):
    return refusal(Gas(mole={"N2": 1}).stream, P=P, T=7000.0)


@edges(
    ("at most 25 components", blend_of, 25, 26),
    ("between dry and saturated", steam_with_air, 0.9989, 0.9991),
    ("Plain numbers are pascals", too_cold_at, 1.01325, 1.0132),
    ("run from 0% to 60%", lambda y: refusal(Fluid, f"INCOMP::MPG-{y}%"), 59, 61),
    ("run from 10% to 60%", lambda y: refusal(Fluid, f"INCOMP::AEG-{y}%"), 11, 9),
    ("too large", lambda n: refusal(to_si, 10**n, "W"), 308, 309),
)
def test_a_refusal_starts_at_its_limit(words, says, inside, outside):
    check_edge(words, says, inside, outside)


def test_a_trace_of_a_species_with_short_data_lets_a_gas_be_colder():
    def coldest(share):
        return Gas(mass={"N2": 1 - share, "H2S": share}).temperature_range(1e5)[0]

    assert (coldest(1), coldest(0.01)) == pytest.approx((273.15, 200))
    assert 200 < coldest(0.021) < coldest(0.1) < 273.15


def test_a_gas_condenses_a_millionth_of_a_kelvin_below_its_dew_point():
    gas = Gas(mole={"N2": 0.9, "H2O": 0.1})
    dew = gas.dew_point(1e5)
    assert gas.stream(P=1e5, T=dew + 1e-6).x is None
    assert gas.stream(P=1e5, T=dew - 1e-6).x < 1


def test_the_error_of_ideal_mixing_does_not_depend_on_the_size_of_the_plant():
    def error(m):
        dense = Fluid("CO2").stream(m=m, P=30e5, T=320)
        return ideal_mixing_error([dense, Gas(mole={"Ar": 1}).stream(m=m, P=30e5, T=320)])[0]

    assert error(1e-4) == pytest.approx(error(100), rel=1e-9)


def test_a_component_of_a_blend_adds_to_the_same_one_given_alone():
    mixture = Mixture(mass={"R410A.mix": 2, "R32": 2})  # R410A is half R32 by mass
    assert mixture.mass_fractions["R32"] == pytest.approx(0.75, rel=1e-4)


def test_salt_without_water_is_no_seawater():
    assert "1000" in refusal(Seawater().with_fractions, {"salt": 1.0})


def test_potassium_is_molten_at_the_top_of_its_range():
    top = Seed({"K": 1}).stream(P=1e5, T=2200)
    assert top.h - top.at(T=2199).h == pytest.approx(top.cp, rel=1e-3)


@pytest.mark.parametrize("beyond", [-20, 20])
def test_beyond_its_data_a_liquid_is_continued_with_the_heat_capacity_of_the_edge(beyond):
    name = "INCOMP::T66"
    T = PropsSI("Tmax" if beyond > 0 else "Tmin", name)
    h, warmer = (PropsSI("H", "P", 1e6, "T", T - dT * beyond, name) for dT in (0, 1e-4))
    with continuing():
        continued = Fluid(name).stream(P=1e6, T=T + beyond)
    assert continued.h - h == pytest.approx((h - warmer) / 1e-4, rel=1e-4)


def test_a_slip_is_answered_with_the_one_nearest_name():
    assert suggest("pumpp", ["pumps_2", "pump", "turbine"]) == "Did you mean 'pump'?"


def test_a_misspelt_word_for_a_symbol_is_answered_with_that_symbol():
    assert suggest("presure", ["T", "P", "m"]).startswith("Did you mean 'P'")


def test_a_users_own_reference_state_in_coolprop_survives_a_new_mixture():
    set_reference_state("R245fa", "NBP")  # h is zero for the liquid that boils at 1 atm
    try:
        Mixture(mass={"R245fa": 1, "R134a": 1}).stream(P=1e5, T=400)
        assert PropsSI("H", "P", 101325, "Q", 0, "R245fa") == pytest.approx(0, abs=1e-3)
    finally:
        set_reference_state("R245fa", "DEF")
