"""Numbers in SI as people like to read them, and users' text as it is safe to print."""

import math
import re

from ..thermo.money import currency_of
from ..thermo.quantities import unit_label

# For each SI unit, the larger ones to use from each size on.
_SCALES = {
    "W": ((1e6, "MW"), (1e3, "kW")),
    "Pa": ((1e5, "bar"), (1e3, "kPa")),
    "J/kg": ((1e6, "MJ/kg"), (1e3, "kJ/kg")),
    "W/K": ((1e6, "MW/K"), (1e3, "kW/K")),
    "kg/J": ((1 / 3.6e9, "g/kWh"),),
    "kg": ((1e3, "t"),),
}
_MONEY = {
    "": ((1e6, "million {}"),),
    "/J": ((1 / 3.6e9, "{}/MWh"),),
    "/kg": ((1e-3, "{}/t"),),
    "/s": ((1 / 3600, "{}/h"),),
}
# Control characters, those that break or reverse a line, and bytes that did not decode.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def visible(text: object) -> str:
    """On one line, with each character that a terminal would obey spelt out as Python does."""
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], str(text))


def scale_for(size: float, unit: str, name: str = "") -> tuple[float, str]:
    """The readable unit for values of about this size, and what to divide them by."""
    if unit == "" and "efficiency" in name.lower():
        return 0.01, "%"
    if unit == "" and 0 < abs(size) < 1e-3:
        return 1e-6, "ppm"
    for factor, label in _MONEY.get(unit[3:], ()) if (money := currency_of(unit)) else ():
        if abs(size) >= factor or unit != money:
            return factor, label.format(money)
    for factor, label in _SCALES.get(unit_label(unit), ()):
        if abs(size) >= factor:
            return factor, label
    return 1.0, unit_label(unit)


def number(value: float | None, digits: int = 4) -> str:
    """At least `digits` significant figures, with an exponent only at the extremes."""
    if value is None:
        return "–"
    if value == 0 or not 1e-4 <= abs(value) < 1e9:
        return f"{value + 0.0:.{digits - 1}g}"
    return f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"


def precise(value: float, unit: str) -> str:
    """A value for a message, to six figures with no padding, such as "100 MW"."""
    factor, label = scale_for(value, unit) if unit else (1.0, "")
    return f"{value / factor + 0.0:.6g} {label}".strip()


def readable(value: float | None, unit: str, name: str = "") -> str:
    """A value with its unit, such as "246.1 MW"."""
    if value is None:
        return number(None)
    factor, label = scale_for(value, unit, name)
    return f"{number(value / factor, 5 if unit == 'K' else 4)} {label}".strip()


def described(group: str, target: object) -> str:
    """A path or a function of the result, for a message."""
    if isinstance(target, str):
        return f"'{group}.{target}'" if group else f"'{target}'"
    if label := getattr(target, "label", ""):
        return str(label)
    name = getattr(target, "__name__", "<lambda>")
    return "a function of the result" if name == "<lambda>" else f"{name}()"
