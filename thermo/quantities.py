"""Turns what users type (numbers, "80 bar", pint quantities) into floats in SI."""

import math
import re
import warnings
from collections.abc import Sequence
from functools import lru_cache
from numbers import Real
from typing import Any, NoReturn, Self, TypeAlias

from .errors import InputError
from .money import currency_of, is_money, money_factor, sign_last
from .species import REFERENCE_PRESSURE
from .spellings import Reading, exact, ordinary, readings, registry

Quantity: TypeAlias = Any
"""A number in SI, a string such as "80 bar", or a pint quantity."""

DIFFERENCE = "delta_K"
"""The unit of a temperature difference, for which "10 degC" means 10 K and not 283.15 K."""

DROP = "delta_Pa"
"""The unit of a pressure difference, for which "0.5 barg" means 0.5 bar."""

_DIFFERENCES = {DIFFERENCE: "K", DROP: "Pa"}

_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.S)
_SI_SYMBOLS = {"kg", "m", "s", "K", "mol", "N", "Pa", "J", "W", *_DIFFERENCES}
# With no dimension to go by, a reading of one of these kinds comes first.
_LIKELY = ("Pa", "K", "W", "kg/s", "m³/s", "mol/s", "J/kg", "W/K", "J/(kg K)", "W/(m K)")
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

    def __new__(cls, text: str, value: float | None = None) -> Self:
        """`value` stands for a flow of volume or moles whose mass is known."""
        if value is None:
            value = _read_text(text, None, f"'{text}'")
            if " " in text.strip() or not text[-1:].isdigit():
                cls = _Unweighed if reading_of(text, ())[1] else cls  # type: ignore[assignment]
        measured = super().__new__(cls, value)
        measured.text = text
        return measured

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.text, float(self))


class _Unweighed(Measured):
    """A standard volume flow, in mol/s, which must not pass for kg/s in a calculation."""

    def _refuse(self, other: object) -> NoReturn:
        raise InputError(f"'{self.text}' cannot be calculated with: {_NO_MEDIUM}")

    __add__ = __radd__ = __sub__ = __rsub__ = _refuse
    __mul__ = __rmul__ = __truediv__ = __rtruediv__ = _refuse


_NO_MEDIUM = (
    "a standard volume has a mass only where the medium is known, as in the m of a stream, a "
    "Source or a Charge. Give a mass flow here."
)


def to_si(value: Quantity, unit: str, name: str = "value") -> float:
    """`value` as a finite float in `unit`. `name` says in an error whose value it is."""
    if type(value) is float and value - value == 0:  # the common case, and finite
        return value
    if type(value) is int and abs(value) < 1e300:
        return float(value)
    try:
        if isinstance(value, Measured):
            number = _convert_text(value.text, unit)[0]
        elif isinstance(value, str):
            number = _read_text(value, unit, f"{name} = {value!r}")
        elif isinstance(value, float | int | Real) and not isinstance(value, bool):
            number = float(value)
        elif isinstance(getattr(value, "magnitude", None), Real) and hasattr(value, "units"):
            number = _convert(float(value.magnitude), f"{value.units:C}", unit)[0]
        else:
            raise InputError("it is not a number. Give one in SI, or text such as '80 bar'.")
    except (InputError, OverflowError) as error:
        raise InputError(f"{name} = {value!r:.200}: {error}") from None
    if not math.isfinite(number):
        raise InputError(f"{name} = {value!r}: give a finite number.")
    return number


def check_si(unit: str, name: str) -> str:
    """Refuse to declare a figure in MW or °C. A unit that pint lacks, such as €, is a label."""
    if not isinstance(unit, str):
        raise InputError(f"{name}: its unit must be text such as 'W', not {unit!r}.")
    if not unit or unit in _SI_SYMBOLS:
        return unit
    if currency_of(unit):
        return unit[:4] + check_si(unit[4:], name)
    if _SI_SYMBOLS.issuperset(re.findall(r"[^\s\d²³^*/()·-]+", unit)):
        return unit
    known = exact(unit)
    if known is not None and abs(registry().Quantity(1.0, known).to_base_units().m - 1) > 1e-12:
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
    return _DIFFERENCES.get(unit, unit)


def split_number(text: str) -> tuple[float, str] | None:
    """The number that a text starts with and what follows it, if it starts with one."""
    match = _NUMBER_AND_UNIT.fullmatch(ordinary(text.strip()))
    return match and (float(match[1]), match[2])


def reading_of(value: Quantity, units: Sequence[str]) -> tuple[str | None, float | None]:
    """The first of `units` that a value can be in, and the temperature of a standard volume."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        typed = f"{value.units:C}"
    else:
        text = getattr(value, "text", value)
        typed = ((isinstance(text, str) and split_number(text)) or (0, ""))[1]
    if typed in _COMMON or typed in ("", "degC", "°C", "K"):
        return None, None
    for unit in units or (None,):
        if reading := _reading(typed, unit):
            return unit, reading.standard_T
    return None, None


def _read_text(text: str, unit: str | None, whose: str) -> float:
    number, caution = _convert_text(text, unit)
    if caution:
        warnings.warn(f"{whose}: {caution}.", stacklevel=3)
    return number


@lru_cache(maxsize=4096)
def _convert_text(text: str, unit: str | None) -> tuple[float, str]:
    parts = split_number(text) or split_number(sign_last(text))
    if parts is None:
        raise InputError("it does not start with a number. Write it like '80 bar'.")
    number, typed = parts
    if typed.startswith(","):
        raise InputError("write the number with a decimal point and no commas.")
    return _convert(number, typed, unit) if typed else (number, "")


def _convert(number: float, typed: str, unit: str | None) -> tuple[float, str]:
    """The number in `unit`, or in SI base units if that is None, and any caution."""
    if typed == unit or (unit and typed == ordinary(unit)):
        return number, ""
    if currency_of(unit) or (unit is None and is_money(typed)):
        return number * money_factor(typed, unit, lambda a, b: _convert(1.0, a, b)[0]), ""
    if typed in ("degC", "°C", "K") and unit in ("K", DIFFERENCE, None):
        return number + 273.15 * (typed != "K" and unit != DIFFERENCE), ""
    target = unit and unit_label(unit)
    if typed in _COMMON and target in (_COMMON[typed][0], None):
        return number * _COMMON[typed][1], ""
    reading = _reading(typed, target)
    if reading is None:
        raise _refusal(typed, target)
    quantity = registry().Quantity(number, reading.unit)
    if reading.gauge and unit != DROP:
        quantity = registry().Quantity(REFERENCE_PRESSURE, "Pa") + reading.gauge * quantity
    if reading.is_relative and unit == "Pa":
        caution = (
            f"'{typed}' is read from zero pressure. If you mean that, write psia or mmH2O. From "
            "the atmosphere, write psig, mmH2O(g) or inH2O(g)"
        )
        reading = reading._replace(caution=caution)
    if unit == "K" and str(reading.unit).startswith("delta_"):
        caution = f"'{typed}' is a difference, and counts from absolute zero. Write degC or degF"
        reading = reading._replace(caution=caution)
    if target is None:
        return float(quantity.to_base_units().magnitude), reading.caution
    if target == "1/s" and "radian" in str(quantity.to_base_units().units):
        quantity = quantity / math.tau  # a speed counts turns, where pint counts radians
    if unit == DIFFERENCE:
        quantity = quantity - registry().Quantity(0.0, reading.unit)
    return float(quantity.to(_declared(target)).magnitude), reading.caution


@lru_cache(maxsize=512)
def _reading(typed: str, unit: str | None) -> Reading | None:
    """The first reading that has the dimension of `unit`."""
    wanted = [_declared(kind) for kind in (_LIKELY if unit is None else [unit])]
    dimensions = [kind.dimensionality for kind in wanted if kind is not None]
    first = next(readings(typed), None) if unit is None else None
    if first and first.caution:  # a ton is a mass, unless a power is wanted
        return first
    return next((each for each in readings(typed) if each.unit.dimensionality in dimensions), first)


@lru_cache(maxsize=512)
def _declared(unit: str) -> Any:
    """A program's own unit. `to_si` may also be asked for one that only people spell so."""
    known = exact(unit)
    if known is None:
        known = next((each.unit for each in readings(unit) if not each.gauge), None)
    return known


def _refusal(typed: str, unit: str | None) -> InputError:
    found = _reading(typed, None)
    if (found is None and not is_money(typed)) or unit is None:
        return InputError(
            f"'{typed:.80}' is not a known unit. Write units like bar, degC, kg/s or MW."
        )
    if found and found.standard_T and unit == "kg/s":
        return InputError(_NO_MEDIUM)
    if found and found.standard_T and unit == "J/kg":
        return InputError(
            "a standard volume's mass depends on the gas. Give the value for each kg."
        )
    wanted = f"a unit like {unit}" if unit else "a plain number or a percentage"
    return InputError(f"'{typed}' is the wrong kind of unit. Use {wanted}.")
