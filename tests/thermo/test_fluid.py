import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from CoolProp.CoolProp import PropsSI

from heatbalance.flowsheet import InputError
from heatbalance.thermo import Fluid, StateError, water

WATER = Fluid("Water")


def test_water_reads_as_the_steam_tables():
    # Moran and Shapiro, "Fundamentals of Engineering Thermodynamics", tables.
    steam = WATER.stream(P="80 bar", T="480 degC")
    assert steam.h == pytest.approx(3348.4e3, rel=5e-4)
    assert steam.s == pytest.approx(6658.6, rel=5e-4)
    assert steam.x is None
    assert WATER.stream(P="8 kPa", x=0).h == pytest.approx(173.88e3, rel=5e-4)
    assert pytest.approx(1.014e5, rel=5e-4) == WATER.stream(T="100 degC", x=1).P


@pytest.mark.parametrize("name", ["Water", "CO2", "Ammonia", "R134a", "Helium", "Air", "Toluene"])
def test_flashes_agree_with_coolprop_from_any_start(name):
    draw, fluid = random.Random(1), Fluid(name)
    P_critical, T_critical = PropsSI("Pcrit", name), PropsSI("Tcrit", name)
    last = fluid.stream(P=1e5, T=1.1 * T_critical)
    for _ in range(300):
        P = P_critical * 10 ** draw.uniform(-2, 0.6)
        low, high = fluid.temperature_range(P)
        T = draw.uniform(low + 1, min(high, 2 * T_critical))
        try:
            h, s = (PropsSI(key, "P", P, "T", T, name) for key in "HS")
        except ValueError:  # air between its bubble and dew points
            continue
        assert last.at(P=P, T=T).h == pytest.approx(h, abs=0.1)
        assert pytest.approx(T, abs=1e-4) == last.at(P=P, h=h).T
        assert pytest.approx(T, abs=1e-4) == fluid.stream(P=P, h=h).T
        last = last.at(P=P, s=s)
        assert pytest.approx(T, abs=1e-4) == last.T


@pytest.mark.parametrize("offset", [-1e-3, -1e-6, 0, 1e-6, 1e-3])
def test_co2_beside_its_critical_pressure(offset):
    P = PropsSI("Pcrit", "CO2") * (1 + offset)
    for h in range(250_000, 420_000, 5_000):
        stream = Fluid("CO2").stream(P=P, h=h)
        if stream.x is None:
            assert PropsSI("H", "D", stream.rho, "T", stream.T, "CO2") == pytest.approx(h, abs=0.1)
            assert PropsSI("P", "D", stream.rho, "T", stream.T, "CO2") == pytest.approx(P, rel=1e-7)


@pytest.mark.parametrize("name", ["INCOMP::TVP1", "INCOMP::MEG-30%", "INCOMP::NaK"])
def test_incompressible_liquids_round_trip(name):
    liquid = Fluid(name)
    low, high = liquid.temperature_range(20e5)
    start = liquid.stream(P=20e5, T=low + 5)
    for T in (low + 20, (low + high) / 2, high - 5):
        h, s = (PropsSI(key, "P", 20e5, "T", T, name) for key in "HS")
        assert pytest.approx(T, abs=1e-7) == start.at(h=h).T
        assert pytest.approx(T, abs=1e-7) == start.at(s=s).T


@pytest.mark.parametrize(
    ("name", "state", "words"),
    [
        ("Water", {"P": 1e5, "T": 25}, "25 degC"),
        ("Water", {"P": 100, "x": 0}, "pascals"),
        ("Water", {"P": 300e5, "x": 0}, "Give T"),
        ("Water", {"P": 1e5, "h": 1e8}, "outside the range"),
        ("Water", {"P": 1e5, "h": -1e5}, "outside the range"),
        ("Water", {"P": 1e5, "T": PropsSI("T", "P", 1e5, "Q", 0, "Water")}, "Give x"),
        ("Water", {"P": -1, "T": 300}, "absolute"),
        ("Water", {"P": 1e5, "T": 300, "m": -1}, "negative"),
        ("Water", {"P": 1e5, "x": 1.2}, "between 0 and 1"),
        ("Argon", {"P": 1e5, "T": 2100}, "2000 K"),
        ("INCOMP::TVP1", {"P": 1e5, "T": 650}, "not a liquid"),
        ("INCOMP::TVP1", {"P": 1e5, "h": 7e5}, "not a liquid"),
    ],
)
def test_states_outside_the_data_are_refused(name, state, words):
    with pytest.raises(StateError, match=words):
        Fluid(name).stream(**state)


def test_mistakes_are_named():
    with pytest.raises(InputError, match="'Water'"):
        Fluid("Watr")
    with pytest.raises(InputError, match="exactly one"):
        WATER.stream(P=1e5, T=300, h=1e5)
    with pytest.raises(InputError, match="finite"):
        WATER.stream(P=1e5, T=float("nan"))
    with pytest.raises(StateError, match="two phases"):
        _ = WATER.stream(P=1e5, x=0.5).cp


def test_water_at_zero_celsius_is_liquid():
    assert WATER.stream(P="1 atm", T="0 degC").rho == pytest.approx(999.84, abs=0.01)


def test_streams_are_immutable_values_that_pickle():
    stream = WATER.stream(m=0, P=1e5, T=300)
    assert pickle.loads(pickle.dumps(stream)) == stream
    with pytest.raises(AttributeError):
        stream.T = 400


def test_threads_do_not_disturb_each_other():
    def enthalpy(T):
        return WATER.stream(P=1e6, T=T).at(P=1e5).T

    temperatures = range(300, 900, 2)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(enthalpy, temperatures)) == list(map(enthalpy, temperatures))


@pytest.mark.parametrize("T", [273.16, 300, 373.15, 500, 620])
def test_closed_form_saturation_agrees_with_iapws_95(T):
    P, h, s = (PropsSI(key, "T", T, "Q", 0, "Water") for key in "PHS")
    assert water.saturation_pressure(T) == pytest.approx(P, rel=1e-4)
    assert water.saturation_temperature(water.saturation_pressure(T)) == pytest.approx(T, abs=1e-9)
    assert water.liquid(T)[0] - water.WATER_OFFSETS[0] == pytest.approx(h, abs=50, rel=3e-4)
    assert water.liquid(T)[1] - water.WATER_OFFSETS[1] == pytest.approx(s, abs=0.2, rel=3e-4)
