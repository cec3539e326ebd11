"""How a unit that has been built behaves away from its design point."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import Any

from ..thermo import Stream
from ..thermo.errors import InputError, suggest
from .outcome import force

HARDWARE = ("m", "m²", "m³", "W/K")  # the units of measure of what is built, and cannot change


class Operating:
    """A unit at one operating point. Its streams, results and parameters read as attributes."""

    def __init__(self, *sources: Mapping[str, Any]) -> None:
        self._sources = sources

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        for source in self._sources:
            if name in source:
                return force(source[name])
        known = [key for source in self._sources for key in source if key[0] != "_"]
        raise InputError(f"it has no '{name}' to read. {suggest(name, known)}")


def as_solved(record: Any, streams: Mapping[str, Stream]) -> list[Mapping[str, Any]]:
    """What an Operating reads of a solved unit. Costly results are worked out if they are read."""
    ports = {port: streams.get(key) for port, key in {**record.inlets, **record.outlets}.items()}
    keys = (*record.parameters, *record._figures, "power", "heat")
    figures = {key: partial(record.__getitem__, key) for key in keys}
    return [ports, figures, {"name": record.name, "symbol": record.symbol}]


class Design(Operating):
    """A unit at its design point.

    `typical` says whether efficiencies and coefficients should follow their usual curves.
    `runs_free` says whether it must match the power of other machines. `upstream(port)` is the
    design of the unit that sets the pressure at an inlet, if one does.
    """

    def __init__(
        self,
        *sources: Mapping[str, Any],
        typical: bool,
        runs_free: bool,
        upstream: Callable[[str], "Design | None"],
    ) -> None:
        super().__init__(*sources)
        self.typical, self.runs_free, self.upstream = typical, runs_free, upstream


@dataclass(frozen=True, eq=False)
class Law:
    """An equation that a built unit obeys: `miss(now)` is zero, and about 1 when far off.

    It `frees` one thing, the first that is to be had of those listed. Each is a parameter of its
    own, or a port with a figure: "inlet.P" is whatever sets the pressure there, "inlet.m" whatever
    sets the flow, and "inlet.share" a splitter's share alone. The `spare` ones are a last resort.

    - `pressure_from` lists the symbols of the units whose pressure it may free, if not all.
    - `borrows` lists inlets whose flow it may free only if the design found that flow too.
    - An `optional` law is left out if nothing is free for it.
    - `sets` are parameters that the unit takes on if the law applies, to `hold` that outlet.
    - `also` names another unit, which is passed to `miss` as a second argument.
    - `warning(now)` returns a text if the solution is beyond the law's range.
    """

    name: str
    miss: Callable[..., float]
    frees: str | Sequence[str]
    _: KW_ONLY
    spare: Sequence[str] = ()
    pressure_from: Sequence[str] | None = None
    borrows: Sequence[str] = ()
    optional: bool = False
    sets: Mapping[str, Any] = field(default_factory=dict)
    hold: str = ""
    also: str = ""
    warning: Callable[[Operating], str | None] | None = None


@dataclass(frozen=True, eq=False)
class Scaling:
    """A `parameter` that is multiplied by `factor(now)`, which reads only inlets and parameters.

    With no factor the parameter is constant. It applies as long as that parameter is given.
    """

    name: str
    parameter: str
    factor: Callable[[Operating], float] | None = None
    _: KW_ONLY
    warning: Callable[[Operating], str | None] | None = None
