"""Turns what users type (numbers, "80 bar", pint quantities) into floats in SI."""

import math
import re
from functools import cache, lru_cache
from numbers import Real
from typing import Any, Self, TypeAlias

from .errors import InputError

Quantity: TypeAlias = Any
"""A number in SI, a string such as "80 bar", or a pint quantity."""

DIFFERENCE = "delta_K"
"""The unit of a temperature difference, for which "10 degC" means 10 K and not 283.15 K."""

_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.S)
# Names joined by * / and brackets, with small powers. Pint would evaluate any arithmetic.
_UNIT = re.compile(
    r"(?:1(?=\s*/))?(?:[^\W\d]|[°%²³·*/() ]|H2O|(?<=[a-z²^*])-?\d(?![\d^]|\*\*)|\^)*"
)
_SI_SYMBOLS = {"kg", "m", "s", "K", "mol", "N", "Pa", "J", "W", DIFFERENCE}
_SPELLINGS = {"℃": "degC", "C": "degC", "F": "degF", "-": "", "bara": "bar", "psia": "psi"}
# Loading pint takes longer than a whole run, so the commonest units do without it.
_COMMON = {
    **{
        f"{p}{u}": (u, 1e3**n)
        for u in ("Pa", "W", "J/kg", "W/K")
        for n, p in enumerate(["", *"kMG"])
    },
    **{"bar": ("Pa", 1e5), "atm": ("Pa", 101325.0), "%": ("", 0.01), "mm": ("m", 1e-3)},
    **{"kg/s": ("kg/s", 1.0), "kg/h": ("kg/s", 1 / 3600), "t/h": ("kg/s", 1 / 3.6)},
}


class Measured(float):
    """A float in SI that remembers how it was typed, so that its dimension can be checked."""

    text: str

    def __new__(cls, text: str) -> Self:
        value = super().__new__(cls, _convert_text(text, None))
        value.text = text
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        return Measured, (self.text,)


def to_si(value: Quantity, unit: str, name: str = "value") -> float:
    """`value` as a finite float in `unit`. `name` says in an error whose value it is."""
    if type(value) is float and value - value == 0:  # the common case, and finite
        return value
    if type(value) is int and abs(value) < 1e300:
        return float(value)
    try:
        if isinstance(value, Measured):
            number = _convert_text(value.text, unit)
        elif isinstance(value, str):
            number = _convert_text(value, unit)
        elif isinstance(value, float | int | Real) and not isinstance(value, bool):
            number = float(value)
        elif isinstance(getattr(value, "magnitude", None), Real) and hasattr(value, "units"):
            number = _convert(float(value.magnitude), f"{value.units:C}", unit)
        else:
            raise InputError("it is not a number. Give one in SI, or text such as '80 bar'.")
    except (InputError, OverflowError) as error:
        raise InputError(f"{name} = {value!r}: {error}") from None
    if not math.isfinite(number):
        raise InputError(f"{name} = {value!r}: give a finite number.")
    return number


def check_si(unit: str, name: str) -> str:
    """Refuse to declare a figure in MW or °C. A unit that pint lacks, such as €, is a label."""
    if not isinstance(unit, str):
        raise InputError(f"{name}: its unit must be text such as 'W', not {unit!r}.")
    if _SI_SYMBOLS.issuperset(re.findall(r"[^\s\d²³^*/()·-]+", unit)):
        return unit
    try:
        in_si = _convert(1.0, unit, None)
    except InputError:
        return unit
    if abs(in_si - 1) > 1e-12:
        raise InputError(
            f"{name}: '{unit}' is not an SI unit. Values are kept in SI, so declare it in one such "
            "as 'W', 'Pa', 'K', or '' for a fraction. Tables choose MW, bar and % themselves."
        )
    return unit


def same_dimension(a: str, b: str) -> bool:
    """Whether two declared units measure the same kind of thing."""
    try:
        if unit_label(a) != unit_label(b):
            to_si(f"1 {unit_label(a) or '%'}", b)
    except InputError:
        return False
    return True


def unit_label(unit: str) -> str:
    """A declared unit as it is shown to people."""
    return "K" if unit == DIFFERENCE else unit


@lru_cache(maxsize=4096)
def _convert_text(text: str, unit: str | None) -> float:
    match = _NUMBER_AND_UNIT.fullmatch(text.replace("−", "-"))
    if match is None:
        raise InputError("it does not start with a number. Write it like '80 bar'.")
    number, typed = float(match[1]), match[2]
    if typed.startswith(","):
        raise InputError("write the number with a decimal point and no commas.")
    return _convert(number, typed, unit) if typed else number


def _convert(number: float, typed: str, unit: str | None) -> float:
    """Convert to `unit`, or to SI base units if that is None."""
    if typed == unit:
        return number
    if typed in ("degC", "°C", "K") and unit in ("K", DIFFERENCE, None):
        return number + 273.15 * (typed != "K" and unit != DIFFERENCE)
    if typed in _COMMON and unit in (_COMMON[typed][0], None):
        return number * _COMMON[typed][1]
    source = _parse(typed)
    registry = _registry()
    target = "K" if unit == DIFFERENCE else unit
    quantity = registry.Quantity(number, source)
    if target is None:
        return float(quantity.to_base_units().magnitude)
    if source.dimensionality != _parse(target).dimensionality:
        wanted = f"a unit like {target}" if target else "a plain number or a percentage"
        raise InputError(f"'{typed}' is the wrong kind of unit. Use {wanted}.")
    if target == "1/s" and "radian" in str(quantity.to_base_units().units):
        quantity = quantity / math.tau  # a speed counts turns, where pint counts radians
    if unit == DIFFERENCE:
        quantity = quantity - registry.Quantity(0.0, source)
    return float(quantity.to(_parse(target)).magnitude)


@lru_cache(maxsize=512)
def _parse(typed: str) -> Any:
    spelt = _SPELLINGS.get(typed, typed)
    if spelt in ("barg", "psig", "kPag"):
        raise InputError(f"pressures are absolute. Add the atmosphere's, and write {spelt[:-1]}.")
    if len(spelt) <= 80 and _UNIT.fullmatch(spelt):
        spelt = re.sub(r"/(\w+) (\w+)$", r"/(\1 \2)", spelt)  # as tables write kJ/kg K
        try:
            return _registry().parse_units(re.sub(r"(?<=[a-z])(\d)\b", r"^\1", spelt))
        except Exception:  # pint's parser raises many kinds, AssertionError among them
            pass
    raise InputError(f"'{typed}' is not a known unit. Write units like bar, degC, kg/s or MW.")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
