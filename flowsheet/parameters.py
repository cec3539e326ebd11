"""What a unit declares about its numbers, once, for checks, tables and docs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..thermo import Stream
from ..thermo.errors import InputError, suggest
from ..thermo.flows import mass_flow
from ..thermo.quantities import Quantity, check_si, to_si, unit_label

REQUIRED: Any = ...


@dataclass(frozen=True)
class Output:
    unit: str
    doc: str


@dataclass(frozen=True)
class Parameter:
    unit: str | None
    doc: str = ""
    default: Any = REQUIRED
    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    below: float | None = None
    choices: Sequence[Any] = ()
    integer: bool = False
    start: float | Callable[..., float] | None = None  # only an unknown has one
    control: bool = False  # it can leave its default only off design
    matter: Stream | None = None  # of a flow that may be given as a volume or in moles

    @property
    def is_continuous(self) -> bool:
        return self.unit is not None and not self.choices and not self.integer

    @cached_property
    def bounds(self) -> tuple[float, float]:
        low = self.minimum if self.above is None else self.above
        high = self.maximum if self.below is None else self.below
        return -math.inf if low is None else low, math.inf if high is None else high

    @property
    def range(self) -> str:
        """The allowed values in words, such as "above 0 and at most 1"."""
        if self.choices:
            return " or ".join(map(repr, self.choices))
        limits = {
            "at least": self.minimum,
            "above": self.above,
            "at most": self.maximum,
            "below": self.below,
        }
        words = [f"{word} {limit:g}" for word, limit in limits.items() if limit is not None]
        return f"{' and '.join(words)} {unit_label(self.unit or '')}".strip() if words else ""

    def allows(self, number: float) -> bool:
        low, high = self.bounds
        return low <= number <= high and number not in (self.above, self.below)

    def takes(self, number: float) -> bool:
        """A quick test for the commonest case: a finite number well inside the range."""
        low, high = self.bounds
        return low < number < high and -1e300 < number < 1e300

    def check(self, value: Any, label: str) -> Any:
        """The value in SI, or an error that starts with `label`."""
        if value is None and self.default is None:
            return None
        if self.choices:
            return self._choose(value, label)
        if self.unit is None:
            return value
        if self.matter:
            number = mass_flow(value, self.matter, label)
        else:
            number = to_si(value, self.unit, label)
        if self.integer and not number.is_integer():
            raise InputError(f"{label} = {value!r}: give a whole number.")
        if not self.allows(number):
            hint = ""
            is_percent = "%" in str(value)
            is_fraction = self.unit == "" and self.allows(number / 100) and not self.allows(10)
            if is_fraction and number >= 2 and not is_percent:
                hint = f" It is a fraction: write {number / 100:g} or '{number:g} %'."
            raise InputError(f"{label} = {value!r}: it must be {self.range}.{hint}")
        return int(number) if self.integer else number

    def _choose(self, value: Any, label: str) -> Any:
        """Text from a command line or a table stands for the choice that prints like it."""
        typed = str(value).strip().lower()
        if self.choices == (False, True):
            typed = {"yes": "true", "on": "true", "no": "false", "off": "false"}.get(typed, typed)
        for choice in self.choices:
            if typed == str(choice).lower() or value == choice:
                return choice
        hint = suggest(str(value), map(str, self.choices))
        raise InputError(
            f"{label} = {value!r}: it must be {self.range}. {hint * hint.endswith('?')}".strip()
        )


def parameter(
    unit: str | None = "",
    doc: str = "",
    *,
    default: Any = REQUIRED,
    minimum: Quantity = None,
    maximum: Quantity = None,
    above: Quantity = None,
    below: Quantity = None,
    choices: Sequence[Any] = (),
    integer: bool = False,
) -> Any:
    """Declare a parameter in an SI `unit`: "" for a pure number, None for any Python object.

    A difference has the unit "delta_K" or "delta_Pa". `minimum` and `maximum` include their value;
    `above` and `below` do not. With `default=None` the parameter may be left out.
    """
    if isinstance(default, bool):
        choices = (False, True)
    minimum, maximum, above, below = _limits(unit or "", minimum, maximum, above, below)
    return Parameter(unit, doc, default, minimum, maximum, above, below, tuple(choices), integer)


def unknown(
    unit: str = "",
    doc: str = "",
    *,
    start: Quantity | Callable[..., float],
    minimum: Quantity = None,
    maximum: Quantity = None,
    above: Quantity = None,
    below: Quantity = None,
) -> Any:
    """Declare a parameter that the solver finds unless the user gives it.

    `start` is a first guess, or a function of the unit and its inlets that makes one.
    """
    minimum, maximum, above, below = _limits(unit, minimum, maximum, above, below)
    start = start if callable(start) else to_si(start, unit, "start")
    return Parameter(unit, doc, None, minimum, maximum, above, below, start=start)


def control(doc: str, default: float, **limits: Any) -> Any:
    """Declare a pure number, such as a relative speed, that leaves its default only off design."""
    return replace(parameter("", f"Off design: {doc}", default=default, **limits), control=True)


def output(unit: str = "", doc: str = "") -> Any:
    """Declare a result that `run` reports, so that tables and docs know its unit."""
    return Output(check_si(unit, "A result"), doc)


def _limits(unit: str, *limits: Quantity) -> list[float | None]:
    check_si(unit, "A parameter")
    return [None if limit is None else to_si(limit, unit, "A limit") for limit in limits]
