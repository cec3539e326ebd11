"""The frozen records that a solution is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from ..thermo.continuation import Continued
from ..thermo.errors import FlowsheetError, suggest
from .errors import PathError, UnitError
from .frozen import FrozenDict, FrozenList, freeze
from .outcome import Chart, Lazy, force
from .paths import EXCHANGED

Kind: TypeAlias = Literal["predicted", "derived", "assumed", "calibrated", "differs"]
KINDS: tuple[str, ...] = get_args(Kind)
CLAIMS = ("", "over", "under")


@dataclass(frozen=True, repr=False, init=False)
class UnitResult:
    """One unit as solved. `record[name]` reads a result, a parameter, `power`, `heat` or `loss`."""

    name: str
    type: str
    symbol: str
    burns: bool
    inlets: Mapping[str, str]  # each port, and the stream that feeds it
    outlets: Mapping[str, str]
    sides: Mapping[str, tuple[str, str]]
    measures: Mapping[str, str]  # the SI unit of each declared parameter and result
    parameters: Mapping[str, Any]
    power: float
    heat: float
    heat_temperature: float | None
    loss: float
    # A costly figure is worked out when it is first read, which changes nothing that can be seen.
    _results: Lazy[dict[str, Any]]
    _charts: Lazy[Sequence[Chart]]

    def __init__(self, *values: Any, **named: Any) -> None:
        """As a frozen dataclass's own, which takes four times as long."""
        vars(self).update(zip(self.__match_args__, values, strict=False), **named)
        freeze(self, "inlets", "outlets", "sides", "measures", "parameters")

    @property
    def label(self) -> str:
        return f"{self.type} '{self.name}'"

    @property
    def _figures(self) -> dict[str, Any]:
        figures = vars(self)["_results"] = force(self._results)
        return figures

    @property
    def results(self) -> dict[str, Any]:
        return FrozenDict({key: self[key] for key in self._figures})

    @property
    def charts(self) -> list[Chart]:
        charts = vars(self)["_charts"] = FrozenList(self._force(self._charts))
        return charts

    def __getitem__(self, key: str) -> Any:
        if key in (figures := self._figures):
            value = figures[key] = self._force(figures[key])
            return None if isinstance(value, Continued) else value
        if key in self.parameters:
            return self.parameters[key]
        if key in EXCHANGED:
            return getattr(self, key)
        known = (*self.inlets, *self.outlets, *figures, *self.parameters, *EXCHANGED)
        raise PathError(f"{self.label} has no '{key}'. {suggest(key, known)}")

    def _force(self, value: Any) -> Any:
        try:
            return force(value)
        except FlowsheetError as error:
            raise UnitError(f"{self.label}: {error}") from None

    def __getstate__(self) -> dict[str, Any]:
        """Functions do not pickle, so whatever is still lazy is worked out."""
        return {**vars(self), "_results": dict(self.results), "_charts": self.charts}

    def __repr__(self) -> str:
        return f"<{self.label}: power {self.power:.6g} W, heat {self.heat:.6g} W>"


class Pass(NamedTuple):
    """One trip through a block: its largest scaled `residual`, and whose that is."""

    residual: float
    worst: str
    method: str


@dataclass(frozen=True)
class Block:
    """Units that are solved together, in their order of calculation."""

    units: list[str]
    tears: dict[str, list[str]] = field(default_factory=dict)  # with the shortest loop of each
    specs: dict[str, str] = field(default_factory=dict)  # each varied path, and what it meets
    history: list[Pass] = field(default_factory=list)
    free: list[str] = field(default_factory=list)  # what nothing fixes, if there are many solutions

    def __post_init__(self) -> None:
        vars(self)["tears"] = {key: FrozenList(loop) for key, loop in self.tears.items()}
        freeze(self, "units", "tears", "specs", "history", "free")


@dataclass(frozen=True)
class OffDesign:
    """How a plant was run away from its design point. The last three go by parameters' paths."""

    laws: dict[str, list[str]]  # that each unit followed
    held: dict[str, str]  # the spec that each was varied for
    freed: dict[str, str]  # the law that each was varied for
    released: dict[str, str]  # the target of the design's spec that no longer varies each

    def __post_init__(self) -> None:
        vars(self)["laws"] = {name: FrozenList(laws) for name, laws in self.laws.items()}
        freeze(self, "laws", "held", "freed", "released")


@dataclass(frozen=True)
class Comparison:
    """A published figure beside ours. `tolerance` is absolute, in `unit`.

    A `claim` of "over" or "under" makes the figure a limit, which ours must be beyond.
    """

    name: str
    published: float
    computed: float | None
    unit: str
    tolerance: float
    kind: str
    note: str = ""
    claim: str = ""

    def beside(self, computed: float | None) -> "Comparison":
        """The same row with our figure in it."""
        row = object.__new__(Comparison)
        vars(row).update(vars(self), computed=computed)
        return row

    @property
    def agrees(self) -> bool:
        if self.computed is None:
            return False
        excess = self.computed - self.published
        return {"over": -excess, "under": excess}.get(self.claim, abs(excess)) <= self.tolerance
