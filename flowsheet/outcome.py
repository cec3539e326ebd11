"""What one run of a unit gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from ..thermo.errors import InputError

_Value = TypeVar("_Value")
PASSIVE: set[object] = set()
_Run = TypeVar("_Run", bound=Callable[..., Any])
Lazy: TypeAlias = _Value | Callable[[], _Value]
"""A value, or a function that is called only if the value is wanted."""


@dataclass(frozen=True)
class Chart:
    """A unit's own line chart, as plain data: `series` maps each line's label to its x and y.

    The axis labels carry their units, as in "Height [m]".
    """

    title: str
    x_label: str
    y_label: str
    series: Mapping[str, tuple[Any, Any]]
    log_y: bool = False

    def __post_init__(self) -> None:
        for label, (x, y) in self.series.items():
            if len(x) != len(y):
                raise InputError(f"Chart '{self.title}': '{label}' has {len(x)} x but {len(y)} y.")


class Outcome:
    """A unit's outlet streams and results, by name, and what it exchanges with the outside.

    - `power` leaves the plant: positive when produced, after any generator or motor `loss`.
    - `heat` enters from outside, from a source at `heat_temperature` if that is known.
    - `residuals` are pure numbers, about 1 when far off, that the solver brings to zero.
    - `error` says why this state is impossible. It counts only at the solution, so the solver
      may pass through such states on its way.
    - `shortfalls` gives, for an outlet that has run dry, the flow that it would have if flows
      could be negative. A spec on that flow steers by it.

    Any result, and `error`, `warnings`, `charts` and `shortfalls`, may be a function without
    arguments, which is called only if it is read. That keeps costly reporting out of the iteration.
    """

    def __init__(
        self,
        *,
        power: float = 0.0,
        heat: float = 0.0,
        heat_temperature: float | None = None,
        loss: float = 0.0,
        residuals: Mapping[str, float] | None = None,
        error: Lazy[str | None] = None,
        warnings: Lazy[Sequence[str]] = (),
        charts: Lazy[Sequence[Chart]] = (),
        shortfalls: Lazy[Mapping[str, float]] | None = None,
        **values: Any,
    ) -> None:
        self.power = power
        self.heat = heat
        self.heat_temperature = heat_temperature
        self.loss = loss
        self.residuals = residuals or {}
        self.error = error
        self.warnings = warnings
        self.charts = charts
        self.shortfalls = shortfalls
        self.values = values

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("values", ()):
            raise AttributeError(f"This outcome has no '{name}'.")
        return force(self.values[name])


def passive(run: _Run) -> _Run:
    """Mark a `run` that never gives or draws power, so that a spec on power need not wait for it.

    The mark is on the method, so a subclass that has its own `run` loses it.
    """
    PASSIVE.add(run)
    return run


def force(value: Lazy[_Value]) -> _Value:
    return value() if callable(value) else value
