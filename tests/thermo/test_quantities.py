import pint
import pytest

from heatbalance.flowsheet import InputError
from heatbalance.thermo import to_si
from heatbalance.thermo.quantities import DIFFERENCE, Measured


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        (5, "Pa", 5),
        ("80 bar", "Pa", 8e6),
        ("8kPa", "Pa", 8e3),
        ("1e5", "Pa", 1e5),
        ("480 degC", "K", 753.15),
        ("-5 °C", "K", 268.15),
        ("25 C", "K", 298.15),
        ("212 degF", "K", 373.15),
        ("10 degC", DIFFERENCE, 10),
        ("18 degF", DIFFERENCE, 10),
        ("10 K", DIFFERENCE, 10),
        ("85 %", "", 0.85),
        ("3.6 t/h", "kg/s", 1),
        ("720 m3/h", "m³/s", 0.2),
        ("2 m^2", "m²", 2),
        ("2 m**2", "m²", 2),
        ("4.2 kJ/(kg K)", "J/(kg K)", 4200),
        ("2 kW/degC", "W/K", 2000),
        ("60 1/min", "1/s", 1),
        (pint.Quantity(2, "bar"), "Pa", 2e5),
        (pint.Quantity(20, "degC"), "K", 293.15),
        (pint.Quantity(2, "m**3/s"), "m³/s", 2),
    ],
)
def test_quantities_become_si(value, unit, expected):
    assert to_si(value, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("5 kg", "wrong kind"),
        ("5 barr", "not a known unit"),
        ("5 bar**9**9**9", "not a known unit"),
        ("1,5 bar", "decimal point"),
        ("high", "number"),
        (True, "not a number"),
        ([1], "not a number"),
        (float("inf"), "finite"),
    ],
)
def test_other_values_are_refused(value, words):
    with pytest.raises(InputError, match=f"P_out = .*{words}"):
        to_si(value, "Pa", "P_out")


def test_a_measured_value_keeps_its_dimension():
    assert Measured("2 bar") * 2 == 4e5
    with pytest.raises(InputError, match="wrong kind"):
        to_si(Measured("2 bar"), "K")


@pytest.mark.parametrize("speed", ["1200 rpm", "20 Hz", "20 1/s", "125.6637 rad/s"])
def test_a_speed_counts_turns(speed):
    assert to_si(speed, "1/s") == pytest.approx(20)
