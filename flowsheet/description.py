"""A plant as its user describes it: units, streams, specs, links and metrics."""

from __future__ import annotations

import inspect
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from types import FunctionType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from ..thermo.errors import InputError, suggest
from ..thermo.quantities import Quantity, check_si, to_si
from .economics.terms import ECONOMICS, Economics
from .errors import PathError
from .links import Link, check_alike, checked, follow
from .parameters import Parameter
from .paths import BUILT_IN_METRICS, Target, find_parameter, resolve
from .ports import Passage, Port
from .records import CLAIMS, KINDS, Comparison, Kind
from .solution import Solution
from .unit import Unit, check_name

if TYPE_CHECKING:
    import networkx as nx

Piece: TypeAlias = Unit | Passage | Port


@dataclass(frozen=True)
class Spec:
    target: Target
    value: Quantity
    vary: str
    bounds: tuple[Quantity, Quantity] | None
    inherited: bool = False  # from the design, so that it gives way to what is asked off design
    is_set: bool = False  # its value was given by `set`, off design
    tied: bool = False  # a unit's own, as a Shaft's balance is


@dataclass
class Frozen:
    """What a plant off design knows of its design. Its paths are those of parameters."""

    design: Solution
    modes: dict[str, str]  # of each unit's laws
    given: dict[str, float] = field(default_factory=dict)  # as they stood when it was frozen
    pinned: set[str] = field(default_factory=set)  # set since, so that no law may free them
    released: dict[str, str] = field(default_factory=dict)  # with the target that each was for
    sizing: dict[str, str] = field(default_factory=dict)  # of those, the unit that each sized


class Connection(NamedTuple):
    outlet: Port
    inlet: Port
    name: str | None


class Description:
    """All of a Flowsheet that the solver and the reports read."""

    _frozen: Frozen | None = None
    _economics: Economics | None = None

    def __init__(self, name: str = "Plant", *, heating_value: str = "LHV") -> None:
        if heating_value not in ("LHV", "HHV"):
            raise InputError(f"heating_value = {heating_value!r}: it must be 'LHV' or 'HHV'.")
        self.name = str(name)
        self.heating_value = heating_value
        self.case: str | None = None  # the name of the case that built it
        self.units: dict[str, Unit] = {}
        self.connections: list[Connection] = []
        self.specs: list[Spec] = []
        self.links: dict[str, Link] = {}  # by the path of the parameter that follows
        self.metrics: dict[str, tuple[Target, str]] = {}
        self.published: list[tuple[Target, Comparison]] = []
        self.calibrated: dict[str, str] = {}  # metrics, and the fitted input that each rests on
        self._joined: dict[Port, Port] = {}

    def add(self, unit: Unit) -> None:
        """Take in a unit. Connecting one does this too."""
        _check_new(unit, self.units.get(unit.name, unit))
        self.units[unit.name] = unit

    def connect(self, outlet: Piece, inlet: Piece, name: str | None = None) -> None:
        """Join an outlet to an inlet. A `name` labels the stream and is a path to it."""
        self._join([(outlet, inlet)], name if name is None else check_name(name, "stream"))

    def chain(self, *links: Piece) -> None:
        """Join units and exchanger sides in a row. Either end may be a port."""
        if len(links) < 2:
            raise InputError("A chain needs at least two links, each an argument of its own.")
        self._join(list(pairwise(links)), None)

    def _join(self, pairs: Sequence[tuple[Piece, Piece]], name: str | None) -> None:
        """Check every link before keeping any, so that a mistake leaves the plant as it was."""
        made = [Connection(_end(a, "outlet"), _end(b, "inlet"), name) for a, b in pairs]
        units: dict[str, Unit] = {}
        joined: dict[Port, Port] = {}
        for link in made:
            for port, other in ((link.outlet, link.inlet), (link.inlet, link.outlet)):
                unit = port.unit
                _check_new(unit, self.units.get(unit.name) or units.setdefault(unit.name, unit))
                if taken := self._joined.get(port) or joined.get(port):
                    remedy = "Join streams in a Mixer" if port.is_inlet else "Add a Splitter"
                    raise InputError(f"{port} is already connected to {taken}. {remedy}.")
                joined[port] = other
        self.units.update(units)
        self._joined.update(joined)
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
        tolerance: Quantity = None,
        kind: Kind = "predicted",
        note: str = "",
        claim: Literal["", "over", "under"] = "",
    ) -> None:
        """List a published figure, in an SI `unit`, to be shown beside `target`.

        Its `kind` says how much agreement proves:

        - "predicted" is a model's result from the source's inputs alone.
        - "derived" is arithmetic or sizing from the source's own numbers.
        - "assumed" depends on an input that we chose without aiming at it.
        - "calibrated" depends on an input that was chosen to meet it.
        - "differs" is a disagreement, for the reason in `note`.

        A one-sided `claim`, such as "over" 54 %, needs no tolerance.
        """
        _check_target(target, f"Comparison '{name}'")
        if kind not in KINDS:
            raise InputError(f"Comparison '{name}' has no kind '{kind}'. {suggest(kind, KINDS)}")
        if claim not in CLAIMS or (tolerance is None and not claim):
            raise InputError(f"Comparison '{name}' needs a tolerance, or claim='over' or 'under'.")
        value = to_si(published, check_si(unit, f"Comparison '{name}'"), name)
        margin = to_si(
            tolerance or 0, "delta_K" if unit == "K" else unit, f"The tolerance of '{name}'"
        )
        row = Comparison(name, value, None, unit, margin, kind, note, claim)
        self.published.append((target, row))

    def mark_calibrated(self, *metrics: str, by: str) -> None:
        """Say beside these metrics that they rest on an input fitted to a known answer."""
        known = [*BUILT_IN_METRICS, *self.metrics]
        for name in metrics:
            if name not in known:
                raise InputError(f"'{self.name}' has no metric '{name}'. {suggest(name, known)}")
        self.calibrated.update(dict.fromkeys(metrics, str(by)))

    def find(self, path: str) -> tuple[Unit, str]:
        """The unit and the parameter that a path such as "compressor.stage1.efficiency" names."""
        if self._economics and path.startswith(f"{ECONOMICS}."):
            if (key := path.partition(".")[2]) in self._economics.prices:
                return self._economics, key
            return find_parameter(path, self.name, {ECONOMICS: self._economics})
        return find_parameter(path, self.name, self.units)

    def set(self, path: str, value: Any) -> None:
        """Change a parameter. Those that are linked to it follow, and its own link ends.

        A parameter that a spec varies only starts from this value, but off design it keeps it. The
        path may also be a spec's target, which is then held at the new value.
        """
        if (self._frozen or self._given(path) is None) and (held := self._held(path)):
            sheet, index = held
            sheet.specs[index] = replace(
                sheet.specs[index], value=value, inherited=False, is_set=True
            )
            return
        if path in BUILT_IN_METRICS or (path in self.metrics and "." not in path):
            raise PathError(
                f"'{path}' is a result, and nothing holds it. Say what to vary for it, with "
                f"spec('{path}', value, vary=...)."
            )
        setattr(*self.find(path), value)
        if self._frozen:
            self._frozen.pinned.add(path)
        self._unlink(path)
        with suppress(InputError):  # the next change may put it right, and else `solve` says so
            self._follow_links()

    def _held(self, path: str) -> tuple[Description, int] | None:
        """The flowsheet and the place of the spec that has this target."""
        sheet: Description | None = self
        while sheet is not None:
            for index, spec in enumerate(sheet.specs):
                if spec.target == path:
                    return sheet, index
            name, _, path = path.partition(".")
            sheet = sheet.units[name]._inside if name in sheet.units else None
        return None

    def declaration(self, path: str) -> Parameter:
        """The unit of measure and the range of what `set` takes for a path."""
        if self._frozen and self._held(path):
            return Parameter(resolve(path, self._frozen.design).measure or "")
        unit, key = self.find(path)
        return unit._declaration(key)

    def link(self, path: str, *, to: Target, default: bool = False) -> None:
        """Make a parameter follow another path, or a function that reads paths as from a result.

        It follows wherever `set`, a spec or a study moves them, until it is set itself. A spec
        may vary it only if the link is a mere `default`.
        """
        _check_target(to, f"What '{path}' follows")
        unit, key = self.find(path)
        before = self.links
        self.links = {**before, path: Link(to, default, getattr(unit, key))}
        try:
            self._follow_links()
        except Exception:
            self.links = before
            raise

    def _unlink(self, path: str) -> None:
        self.links.pop(path, None)
        name, _, rest = path.partition(".")
        if name in self.units and (inside := self.units[name]._inside) is not None:
            inside._unlink(rest)

    def _live_links(self) -> dict[str, Link]:
        """Assigning to a unit's attribute ends its link too."""
        return {p: link for p, link in self.links.items() if self._given(p) == link.written}

    def _given(self, path: str) -> Any:
        try:
            return getattr(*self.find(path))
        except PathError:
            return None

    def _follow_links(self) -> None:
        links = self.links = self._live_links()
        followed = follow({path: ("", link.to) for path, link in links.items()}, self._given)
        for path, (value, _) in followed.items():
            unit, key = self.find(path)
            if isinstance(to := links[path].to, str):
                leader, name = self.find(to)
                check_alike(path, unit.measures[key], to, leader.measures[name])
            setattr(unit, key, checked(unit, path, value))
            links[path].written = self._given(path)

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

    def __repr__(self) -> str:
        return f"<Flowsheet '{self.name}': {len(self.units)} units, {len(self.specs)} specs>"


def _check_new(unit: Unit, namesake: Unit) -> None:
    if unit.name in BUILT_IN_METRICS:
        raise InputError(f"{unit.label} has the name of a metric. Rename it.")
    if namesake is not unit:
        raise InputError(
            f"Two units are named '{unit.name}': a {type(namesake).__name__} and "
            f"a {type(unit).__name__}. Rename one, or use the same object in both places."
        )


def _check_target(target: object, whose: str) -> None:
    if not isinstance(target, str) and not callable(target):
        raise InputError(f"{whose} must be a path or a function of the result, not {target!r}.")
    code = target.__code__ if isinstance(target, FunctionType) else None
    if code and not code.co_argcount and not code.co_flags & inspect.CO_VARARGS:
        raise InputError(f"{whose} is a function of nothing. Write it as lambda result: ...")


def _end(link: Piece, end: Literal["inlet", "outlet"]) -> Port:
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
    if end == "outlet" and link.optional_outlets:
        names = tuple(name for name in names if name not in link.optional_outlets) or names
    if end in names or len(names) == 1:
        return Port(link, end if end in names else names[0])
    if not names:
        raise InputError(f"{link.label} has no {end}, so it must stand at the chain's other end.")
    choices = ", ".join(f".{name}" for name in (*link.sides, *names))
    raise InputError(f"{link.label} has more than one {end}. Say which: {choices}.")
