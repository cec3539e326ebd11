"""Where the media's data end, and whom their warnings point at."""

import pytest
from edges import check_edge, edges, refusal

from heatbalance.thermo import Ambient, Fuel, Gas, Mixture, Seawater
from heatbalance.thermo.ambient import humidified
from heatbalance.thermo.multiphase import Seed

AIR = Gas(mole={"N2": 0.79, "O2": 0.21})


@edges(
    ("not between", lambda dT: refusal(Ambient, T=300, dew_point=300 + dT), 1e-9, 1e-6),
    ("all steam", lambda P: refusal(humidified, AIR, 373.124, P, 1.0), 101_400, 101_250),
)
def test_a_refusal_starts_at_its_limit(words, says, inside, outside):
    check_edge(words, says, inside, outside)


def test_a_warning_points_at_the_line_that_caused_it():
    with pytest.warns(UserWarning, match="Salinity|Weiss|analysis") as caught:
        [Seawater(0.035), Seawater().stream(P=1e5, T=330), Fuel(C=1, HHV=25e6)]
    assert [warning.filename for warning in caught] == [__file__] * 3


def test_the_less_there_is_of_a_species_whose_data_start_warm_the_colder_a_gas_may_be():
    def coldest(share):
        return Gas(mass={"N2": 1 - share, "H2S": share}).temperature_range(1e5)[0]

    assert coldest(1) == pytest.approx(273.15)
    assert coldest(0.01) == pytest.approx(200)
    # The stretch is in proportion to how far the rest dilutes it.
    assert 273.15 - coldest(0.2) == pytest.approx(4 * (273.15 - coldest(0.5)))


def test_a_trace_with_no_data_of_transport_hardly_changes_a_mixtures():
    pure, traced = (
        Mixture(mole={"Nitrogen": 0.985, trace: 0.015}).stream(P=1e5, T=300)
        for trace in ("Nitrogen", "CO")
    )
    assert traced.viscosity == pytest.approx(pure.viscosity, rel=0.01)
    assert traced.conductivity == pytest.approx(pure.conductivity, rel=0.01)


def test_the_shares_of_a_seed_survive_a_round_trip_and_are_otherwise_normalised():
    for share in range(1, 100):
        seed = Seed({"K": 0.1 * share, "KOH": 0.7, "K2CO3": 1.3})
        assert Seed(seed.mass_fractions).mass_fractions == seed.mass_fractions
    assert Seed({"K": 1 + 1e-13}).mass_fractions == {"K": 1}


def test_a_fuel_without_ash_has_one_heat_capacity():
    cold, warm = (Fuel(C=1, HHV=32.8e6).stream(P=1e5, T=T) for T in (300, 400))
    assert [warm.cp, (warm.h - cold.h) / 100] == pytest.approx([cold.cp] * 2)
