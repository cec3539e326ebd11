"""A control for each parameter of a case and of its units, and reading what one is moved to."""

import inspect
import math
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ...flowsheet import Case, Flowsheet, InputError
from ...flowsheet.arguments import read_arguments
from ...flowsheet.copying import sheets_of
from ...flowsheet.formatting import scale_for
from ...flowsheet.parameters import Parameter
from ...flowsheet.paths import join
from ...flowsheet.studies.reading.settings import Setting
from ...thermo.quantities import split_number, to_si

_CELSIUS = 273.15
MAX_CONTROLS = 1000


@dataclass(frozen=True)
class Control:
    """A slider, or a list of choices. A slider shows (value - offset) / factor, in its `label`."""

    name: str
    owner: str  # a unit's path, or "" for a parameter of the case
    doc: str
    value: float  # in SI, or the index of a choice
    choices: tuple[Any, ...] = ()
    low: float = 0.0
    high: float = 1.0
    factor: float = 1.0
    offset: float = 0.0
    label: str = ""
    whole: bool = False  # its slider moves in whole steps
    is_text: bool = False  # the case takes it as text, such as "80 bar", and `value` is that 80

    def shown(self) -> dict[str, Any]:
        return {**vars(self), "choices": [*map(str, self.choices)]}

    def read(self, sent: object) -> Any:
        """The page sends only numbers, so nothing that it sends is ever parsed or run."""
        if isinstance(sent, bool) or not isinstance(sent, int | float) or not abs(sent) < 1e300:
            raise InputError(f"{self.name} needs a number.")
        if self.is_text:
            return f"{sent:.12g} {self.label}".strip()
        if not self.choices:  # a fraction is never rounded: the case takes it or refuses it
            number = float(f"{sent:.12g}")
            return int(number) if self.whole and number.is_integer() else number
        if sent not in range(len(self.choices)):
            raise InputError(f"{self.name} has no choice number {sent}.")
        return self.choices[int(sent)]

    def written(self, value: Any) -> str:
        """The value as `--set` takes it."""
        if self.choices or self.is_text:
            return str(value)
        label = {"°C": "degC"}.get(self.label, self.label)
        if label not in ("degC", "bar", "kPa", "MW", "kW"):
            return f"{value:.12g}"
        return f"{(value - self.offset) / self.factor:.10g}{label}"


def of_case(case: Case, given: Mapping[str, Any]) -> Iterator[Control]:
    ranges = getattr(sys.modules.get(case.function.__module__), "RANGES", {})
    own = {name: value for name, value in given.items() if not case.is_path(name)}
    for name, default in case.defaults.items():
        declared, value = case.declaration(name), given.get(name, default)
        if isinstance(value, str):
            value = read_arguments(case.function, case.defaults | own)[name]
        if isinstance(value, str) and not declared.choices:
            if Setting(name, replace(declared, default=default)).is_number:
                yield from _text_control(name, value)
            continue
        span = ranges.get(name) if isinstance(ranges, dict) else None
        span = span if isinstance(span, tuple) else None
        for control in _control(name, "", declared, value, span):
            if declared.unit is None and not control.choices:
                is_count = type(default) is int and _is_count(case, given, name)
                yield replace(control, whole=is_count)
            else:
                yield control


def _is_count(case: Case, given: Mapping[str, Any], name: str) -> bool:
    """Whether a parameter with a whole default is a count, as in stages=3, and not as in eta=1."""
    if inspect.signature(case.function).parameters[name].annotation in (int, "int"):
        return True
    try:
        case.build(**{**given, name: case.defaults[name] + 0.5})
    except Exception as error:  # a user's case may raise anything
        return isinstance(error, TypeError)  # as range() does
    return False


def _text_control(name: str, text: str) -> Iterator[Control]:
    """Text with no annotation, such as "80 bar", moves in the unit that it is written in."""
    if parts := split_number(text):
        value, label = parts
        zero = _CELSIUS * (label in ("degC", "°C"))
        ends = _range(Parameter("K" if zero else ""), value + zero)
        low, high = (end - zero for end in ends)
        yield Control(name, "", "", value, (), low, high, label=label, is_text=True)


def of_units(plant: Flowsheet, found: set[str]) -> Iterator[Control]:
    """Those that are given, and the values of specs off design. `found` ones are the solver's."""
    for key, value in plant._economics.parameters.items() if plant._economics else ():
        path = f"economics.{key}"
        if key not in ("currency", "year"):
            yield from _control(path, "economics", plant.declaration(path), value, None)
    for group, sheet in sheets_of(plant, ""):
        for spec in sheet.specs if plant._frozen else ():
            if isinstance(spec.target, str) and not isinstance(spec.value, bool):
                path = join(group, spec.target)
                declared = plant.declaration(path)
                try:
                    value = to_si(spec.value, declared.unit or "", path)
                except InputError:  # it is another path
                    continue
                yield from _control(path, "held", declared, value, None)
        for name, unit in sheet.units.items():
            for key, value in unit.parameters.items():
                owner, declared = join(group, name), unit.declared[key]
                is_idle = declared.control and not unit._is_built
                is_idle |= key == "speed" and vars(unit).get("head_curve", True) is None
                is_filled_in = key in unit._ties()[0] or f"{name}.{key}" in sheet.links
                if f"{owner}.{key}" not in found and not is_idle and not is_filled_in:
                    yield from _control(f"{owner}.{key}", owner, declared, value, None)


def _control(
    name: str, owner: str, declared: Parameter, value: Any, span: tuple[float, ...] | None
) -> Iterator[Control]:
    if declared.choices and value in declared.choices:
        index = list(declared.choices).index(value)
        yield Control(name, owner, declared.doc, index, tuple(declared.choices))
    elif isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        unit = declared.unit or ""
        ends = [value, *_range(declared, value), *(span or ())]
        low, high = min(ends), max(ends)
        factor, label = scale_for(value or high, unit, name)
        offset, label = (_CELSIUS, "°C") if unit == "K" else (0.0, label)
        whole = declared.integer or (declared.unit is None and isinstance(value, int))
        yield Control(name, owner, declared.doc, value, (), low, high, factor, offset, label, whole)


def _range(declared: Parameter, value: float) -> tuple[float, float]:
    """Enough to see an effect on either side. Any other value can be typed."""
    least, most = declared.bounds
    if (least, most) == (0, 1):
        low, high = (0.0, 0.2) if value < 0.1 else (0.5, 1.0) if value > 0.7 else (0.0, 1.0)
    elif declared.unit == "K":
        reach = max(0.4 * abs(value - 288), min(25.0, 0.2 * value))
        low, high = value - reach, value + reach
    elif value:
        low, high = sorted((0.25 * value, 2 * value))
    else:
        low, high = 0.0, most if most < math.inf else {"delta_Pa": 1e5}.get(declared.unit or "", 20)
    low, high = max(low, least), min(high, most)
    margin = (high - low) / 100
    return low + margin * (low == declared.above), high - margin * (high == declared.below)
