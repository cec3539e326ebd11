"""The flowsheet that a user builds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ..thermo.errors import InputError, suggest
from ..thermo.quantities import Quantity, check_si, to_si
from .errors import PathError
from .group import Group
from .ports import Passage, Port
from .records import KINDS, Comparison
from .result import BUILT_IN_METRICS, Result, Target
from .unit import Unit, check_name

if TYPE_CHECKING:
    import networkx as nx

Link: TypeAlias = Unit | Passage | Port


@dataclass(frozen=True)
class Spec:
    target: Target
    value: Quantity
    vary: str
    bounds: tuple[Quantity, Quantity] | None


@dataclass(frozen=True)
class Connection:
    outlet: Port
    inlet: Port
    name: str | None


class Flowsheet:
    """A plant: units joined by streams, with specs to meet and metrics to report.

    `heating_value`, "LHV" or "HHV", is what a fuel counts for in the heat input.
    """

    def __init__(self, name: str = "Plant", *, heating_value: str = "LHV") -> None:
        if heating_value not in ("LHV", "HHV"):
            raise InputError(f"heating_value = {heating_value!r}: it must be 'LHV' or 'HHV'.")
        self.name = str(name)
        self.heating_value = heating_value
        self.case: str | None = None  # the name of the case that built it
        self.units: dict[str, Unit] = {}
        self.connections: list[Connection] = []
        self.specs: list[Spec] = []
        self.metrics: dict[str, tuple[Target, str]] = {}
        self.published: list[tuple[Target, Comparison]] = []
        self._joined: dict[Port, Port] = {}

    def add(self, unit: Unit) -> None:
        """Take in a unit. Connecting one does this too."""
        if unit.name in BUILT_IN_METRICS:
            raise InputError(f"{unit.label} has the name of a metric. Rename it.")
        if self.units.setdefault(unit.name, unit) is not unit:
            raise InputError(
                f"Two units are named '{unit.name}': a {type(self.units[unit.name]).__name__} and "
                f"a {type(unit).__name__}. Rename one, or use the same object in both places."
            )

    def connect(self, outlet: Link, inlet: Link, name: str | None = None) -> None:
        """Join an outlet to an inlet. A `name` labels the stream and is a path to it."""
        self._join([(outlet, inlet)], name if name is None else check_name(name, "stream"))

    def chain(self, *links: Link) -> None:
        """Join units and exchanger sides in a row. Either end may be a port."""
        if len(links) < 2:
            raise InputError("A chain needs at least two links, each an argument of its own.")
        self._join(list(pairwise(links)), None)

    def _join(self, pairs: Sequence[tuple[Link, Link]], name: str | None) -> None:
        """Check every link before keeping any, so that a mistake leaves the plant as it was."""
        made = [Connection(_end(a, "outlet"), _end(b, "inlet"), name) for a, b in pairs]
        fresh = Flowsheet()
        for link in made:
            for port, other in ((link.outlet, link.inlet), (link.inlet, link.outlet)):
                fresh.add(self.units.get(port.unit.name, port.unit))
                fresh.add(port.unit)
                taken = self._joined.get(port) or fresh._joined.get(port)
                if taken:
                    remedy = "Join streams in a Mixer" if port.is_inlet else "Add a Splitter"
                    raise InputError(f"{port} is already connected to {taken}. {remedy}.")
                fresh._joined[port] = other
        self.units.update(fresh.units)
        self._joined.update(fresh._joined)
        self.connections += made

    def spec(
        self,
        target: Target,
        value: Quantity,
        *,
        vary: str,
        bounds: tuple[Quantity, Quantity] | None = None,
    ) -> None:
        """Hold `target` at `value` by varying a parameter, starting from its given value.

        The target is a path or a function of the result. The value may be another path, which
        makes the two equal. Either of the `bounds` may be None.
        """
        _check_target(target, "A spec's target")
        if not isinstance(vary, str):
            raise InputError(f"vary = {vary!r}: give the parameter's path, such as 'loop.m'.")
        if bounds is not None and (not isinstance(bounds, tuple | list) or len(bounds) != 2):
            raise InputError(f"The bounds of '{vary}' must be a pair, lowest and highest.")
        self.specs.append(Spec(target, value, vary, bounds))

    def metric(self, name: str, target: Target, unit: str = "") -> None:
        """Name a headline figure in an SI `unit`, which a path knows by itself.

        One named "heat_input" replaces the built-in one.
        """
        _check_target(target, f"Metric '{name}'")
        if target == name:
            raise InputError(f"Metric '{name}' cannot be its own path. Give it another name.")
        check_si(unit, f"Metric '{name}'")
        self.metrics[check_name(name, "metric")] = target, BUILT_IN_METRICS.get(name, unit)

    def compare(
        self,
        name: str,
        target: Target,
        published: Quantity,
        unit: str = "",
        *,
        tolerance: Quantity,
        kind: Literal["predicted", "calibrated", "differs"] = "predicted",
        note: str = "",
    ) -> None:
        """List a published figure, in an SI `unit`, to be shown beside `target`.

        It is "predicted" if it follows from the source's inputs, "calibrated" if an input was
        chosen to meet it, and "differs" if we disagree, for the reason in `note`.
        """
        _check_target(target, f"Comparison '{name}'")
        if kind not in KINDS:
            raise InputError(f"Comparison '{name}' has no kind '{kind}'. {suggest(kind, KINDS)}")
        value = to_si(published, check_si(unit, f"Comparison '{name}'"), name)
        margin = to_si(tolerance, "delta_K" if unit == "K" else unit, f"The tolerance of '{name}'")
        self.published.append((target, Comparison(name, value, None, unit, margin, kind, note)))

    def find(self, path: str) -> tuple[Unit, str]:
        """The unit and the parameter that a path such as "compressor.stage1.efficiency" names."""
        name, _, rest = path.partition(".")
        if name not in self.units:
            raise PathError(f"'{self.name}' has no unit '{name}'. {suggest(name, self.units)}")
        unit = self.units[name]
        if isinstance(unit, Group):
            return unit.flowsheet.find(rest)
        if rest.partition(".")[0] in (*unit.inlet_names, *unit.outlet_names):
            raise PathError(
                f"'{path}' is a stream's, so it is a result. Name the parameter that sets it, "
                "such as the m of a Source or a Charge, or the T_out of a Heater."
            )
        if rest not in unit.declared:
            raise PathError(
                f"{unit.label} has no parameter '{rest}'. {suggest(rest, unit.declared)}"
            )
        return unit, rest

    def set(self, path: str, value: Any) -> None:
        """Change a parameter."""
        setattr(*self.find(path), value)

    @property
    def graph(self) -> nx.MultiDiGraph[str]:
        """The plant as a new networkx graph: a node for each unit and an edge for each stream."""
        import networkx as nx

        graph: nx.MultiDiGraph[str] = nx.MultiDiGraph(name=self.name)
        graph.add_nodes_from((name, {"unit": unit}) for name, unit in self.units.items())
        for link in self.connections:
            graph.add_edge(
                link.outlet.unit.name,
                link.inlet.unit.name,
                key=link.name or str(link.outlet),
                outlet=link.outlet.name,
                inlet=link.inlet.name,
            )
        return graph

    def solve(
        self,
        *,
        method: Literal["broyden", "direct", "wegstein"] = "broyden",
        tears: Sequence[str] | None = None,
        start: Result | None = None,
        max_passes: int | None = None,
    ) -> Result:
        """Solve and audit the plant, without changing it, or raise a FlowsheetError.

        `tears` names streams to tear; more are added where loops remain. `start` is an earlier
        result to start from, which saves passes and leaves the answer the same. `max_passes`
        limits each block of units that iterates.
        """
        from .solver.solve import solve

        return solve(self, method, tears or (), start, max_passes)

    def _repr_html_(self) -> str:
        from .reports.notebook import plant_html

        return plant_html(self)

    def __repr__(self) -> str:
        return f"<Flowsheet '{self.name}': {len(self.units)} units, {len(self.specs)} specs>"


def _check_target(target: object, whose: str) -> None:
    if not isinstance(target, str) and not callable(target):
        raise InputError(f"{whose} must be a path or a function of the result, not {target!r}.")


def _end(link: Link, end: Literal["inlet", "outlet"]) -> Port:
    """The port by which a link of a chain is entered or left."""
    if isinstance(link, Passage):
        return link.inlet if end == "inlet" else link.outlet
    if isinstance(link, Port):
        if link.is_inlet != (end == "inlet"):
            raise InputError(f"{link} is not an {end}. Streams run from an outlet to an inlet.")
        return link
    if not isinstance(link, Unit):
        raise InputError(f"{link!r} is not a unit, a side or a port. Put a stream in a Source.")
    names = link.inlet_names if end == "inlet" else link.outlet_names
    if end in names or len(names) == 1:
        return Port(link, end if end in names else names[0])
    if not names:
        raise InputError(f"{link.label} has no {end}, so it must stand at the chain's other end.")
    choices = ", ".join(f".{name}" for name in (*link.sides, *names))
    raise InputError(f"{link.label} has more than one {end}. Say which: {choices}.")
