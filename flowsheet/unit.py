"""The base of every unit operation."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, ClassVar, Never, Self

from ..thermo import Stream
from ..thermo.errors import InputError, suggest
from .economics.correlation import Cost
from .frozen import FrozenDict
from .help import OnDemand, describe, signature
from .laws import HARDWARE, Design, Law, Operating, Scaling
from .outcome import Outcome
from .parameters import REQUIRED, Output, Parameter
from .ports import Inlet, Outlet, Passage, Port, Side

# A unit that is never priced or run off design may give these names to ports and parameters.
_NOT_RESERVED = ("as_built", "laws", "sizing", "pressure_inlet", "purchase_cost")


class Unit:
    """Parameters, ports and one pure method, `run`, which takes a stream for each inlet.

    A subclass may also set:

    - `one_of`: groups of parameters of which exactly one must be given, or at most one if a
      member has a default or is an unknown.
    - `conditions`: the names of its residuals, if they are not those of its own unknowns. Each
      other one is met by the nearest unknown upstream.
    - `draws`: for a condition that finds the flow at an inlet, that inlet. If no unknown upstream
      of it is free, the solver varies the Charge or the Source that feeds it.
    - `independent_sides`: sides whose outlet `run_side` gives exactly, so that they close no loop.
    - `sets_pressure`, `burns`, and `symbol`, the shape that stands for it in a diagram.

    Off design, `as_built` and `laws` say how it behaves. `sizing` lists the figures that only
    serve to choose its size, and `pressure_inlet` is the inlet that its other inlets must match.
    """

    one_of: ClassVar[Sequence[Sequence[str]]] = ()
    burns: ClassVar[bool] = False
    symbol: ClassVar[str] = "box"
    sizing: ClassVar[Sequence[str]] = ()
    pressure_inlet: ClassVar[str | None] = None

    declared: ClassVar[Mapping[str, Parameter]] = {}
    outputs: ClassVar[Mapping[str, Output]] = {}
    measures: ClassVar[Mapping[str, str]] = {}  # the SI unit of each parameter and result
    optional_inlets: ClassVar[Sequence[str]] = ()
    optional_outlets: ClassVar[Sequence[str]] = ()
    inlet_names: tuple[str, ...] = ()
    outlet_names: tuple[str, ...] = ()
    sides: Mapping[str, tuple[str, str]] = {}

    _description: ClassVar[str | None] = None  # its own docstring
    _pressures: ClassVar[Sequence[str]] = ()
    _controls: ClassVar[Sequence[str]] = ()
    _findable: ClassVar[Sequence[str]] = ()
    _defaults: ClassVar[Mapping[str, Any]] = {}
    _signs: ClassVar[Mapping[str, int]] = {}  # of its power or its heat, if that has only one
    _inside: Any = None  # the flowsheet that a Group stands for
    # Inlets whose pressure comes from this unit's own outlet, and the stream at each.
    _recycled: Mapping[str, str] = {}
    _scalings: Sequence[Scaling] = ()
    _is_built = False

    name: str
    run: Callable[..., Outcome]

    def __init_subclass__(cls) -> None:
        # These two are what `help` and Jupyter show.
        cls._description = vars(cls)["__doc__"]
        for name, make in ("__doc__", describe), ("__signature__", signature):
            setattr(cls, name, OnDemand(make))
        members = {name: item for base in cls.__mro__[::-1] for name, item in vars(base).items()}
        for name, item in members.items():
            if item is Inlet or item is Outlet:
                raise InputError(
                    f"{cls.__name__}: write {name} = {item.__name__}(), with brackets."
                )

        def of_kind(kind: Any) -> dict[str, Any]:
            return {name: item for name, item in members.items() if isinstance(item, kind)}

        cls.declared, cls.outputs = of_kind(Parameter), of_kind(Output)
        for name in of_kind(Parameter | Inlet | Outlet | Side):
            is_taken = hasattr(Unit, name) and name not in _NOT_RESERVED
            if is_taken or name in ("name", "run", "power", "heat", "loss"):
                raise InputError(f"{cls.__name__}: every unit has a '{name}'. Choose another name.")
        if any(isinstance(group, str) for group in cls.one_of):
            raise InputError(f"{cls.__name__}: one_of lists groups. Write ({tuple(cls.one_of)},).")
        cls.measures = FrozenDict(
            {name: item.unit or "" for name, item in {**cls.declared, **cls.outputs}.items()}
        )
        cls._pressures = [key for key, declared in cls.declared.items() if declared.unit == "Pa"]
        cls._controls = [key for key, each in cls.declared.items() if each.control]
        cls._findable = [key for key, each in cls.declared.items() if each.start is not None]
        cls._defaults = {
            key: each.check(each.default, key) if isinstance(each.default, str) else each.default
            for key, each in cls.declared.items()
        }
        cls.inlet_names, cls.outlet_names = tuple(of_kind(Inlet)), tuple(of_kind(Outlet))
        cls.optional_inlets = [name for name, port in of_kind(Inlet).items() if port.optional]
        cls.optional_outlets = [name for name, port in of_kind(Outlet).items() if port.optional]
        cls.sides = {name: (s.inlet.name, s.outlet.name) for name, s in of_kind(Side).items()}

    def __init__(self, name: str = "", *unnamed: Never, **parameters: Any) -> None:
        values = self.__dict__
        values["name"] = check_name(name, type(self).__name__)
        if unnamed:
            raise InputError(
                f"{self.label} takes its parameters by name: {', '.join(self.declared)}."
            )
        values.update(self._defaults)
        for key, value in parameters.items():
            values[key] = self._checked(key, value)
        for group in self.one_of:
            self._choose_one(group, [key for key in group if parameters.get(key) is not None])
        if missing := [key for key, value in values.items() if value is REQUIRED]:
            raise InputError(f"{self.label} needs {' and '.join(missing)}.")

    def _checked(self, key: str, value: Any) -> Any:
        declared = self.declared.get(key)
        if declared is None:
            hint = suggest(key, self.declared)
            if not self.declared or hasattr(type(self), key):
                hint = "Declare one with parameter(); a result of run goes in its Outcome."
            if key in self.outputs:
                own = "".join(f"give {name}, or " for name in self.declared if key in name)
                hint = f"That is a result: to hold it, {own}use plant.spec."
            raise InputError(f"{self.label} has no parameter '{key}'. {hint}")
        if type(value) in (float, int) and declared.is_continuous and declared.takes(value):
            return float(value)
        if value is None and any(key in group for group in self.one_of):
            return declared.default
        try:
            return self._declaration(key).check(value, f"{self.label}: {key}")
        except InputError as error:
            raise type(error)(f"{error}{self._meant_for(key, value)}").at(self.name) from None

    def _meant_for(self, key: str, value: Any) -> str:
        """Name the alternative that a value with a unit of measure would suit."""
        others = [other for group in self.one_of if key in group for other in group]
        for other in others if isinstance(value, str) else ():
            if self.measures[other] not in ("", self.measures[key]) and value[-1:].isalpha():
                with suppress(InputError):
                    self.declared[other].check(value, other)
                    return f" That value would suit {other}."
        return ""

    def _declaration(self, key: str) -> Parameter:
        """How this one unit reads a parameter."""
        return self.declared[key]

    def _choose_one(self, group: Sequence[str], given: Sequence[str]) -> None:
        if len(given) > 1:
            raise InputError(f"{self.label} was given {' and '.join(given)}. Keep one of them.")
        if given:
            for key in group:
                if key != given[0]:
                    self.__dict__[key] = None
            return
        for key in group:
            if self.__dict__[key] is not None or self.declared[key].start is not None:
                return
        raise InputError(f"{self.label} needs one of: {', '.join(group)}.")

    def __setattr__(self, key: str, value: Any) -> None:
        """Setting a parameter checks it, and drops the others of its `one_of` group."""
        if key.startswith("_") or key in ("name", "inlet_names", "outlet_names", "sides"):
            self.__dict__[key] = value
            return
        trial = self.varied(**{key: self._checked(key, value)})
        for group in self.one_of:
            if key in group:
                trial._choose_one(group, [] if value is None else [key])
        self.__dict__.update(trial.__dict__)

    def varied(self, **values: Any) -> Self:
        """A copy with other values, unchecked: how the solver leaves the plant untouched."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **values)
        return copy

    def add_ports(
        self,
        inlets: Sequence[str] = (),
        outlets: Sequence[str] = (),
        sides: Mapping[str, tuple[str, str]] | None = None,
    ) -> None:
        """Give this one unit more ports, for a class whose number of them varies."""
        self.inlet_names += tuple(inlets)
        self.outlet_names += tuple(outlets)
        self.sides = {**self.sides, **(sides or {})}

    def port(self, name: str) -> Port:
        """The port of that name."""
        known = (*self.inlet_names, *self.outlet_names)
        if name not in known:
            raise InputError(f"{self.label} has no port '{name}'. {suggest(name, known)}")
        return Port(self, name)

    def side(self, name: str) -> Passage:
        """The side of that name."""
        if name not in self.sides:
            raise InputError(f"{self.label} has no side '{name}'. {suggest(name, self.sides)}")
        return Passage(*map(self.port, self.sides[name]))

    if not TYPE_CHECKING:  # or type checkers would accept any misspelling

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            if name == "name":
                raise InputError(
                    f"{type(self).__name__}.__init__ must first call super().__init__(name)."
                )
            if name in self.inlet_names or name in self.outlet_names:
                return Port(self, name)
            if name in self.sides:
                return self.side(name)
            known = (*self.inlet_names, *self.outlet_names, *self.sides, *self.declared)
            hint = suggest(name, known)
            if name in ("power", "heat"):
                hint = f"A unit holds no results: read plant.solve()['{self.name}.{name}']."
            raise AttributeError(f"{self.label} has no '{name}'. {hint}")

    @property
    def label(self) -> str:
        return f"{type(self).__name__} '{self.name}'"

    @property
    def parameters(self) -> dict[str, Any]:
        values = self.__dict__
        return {key: values[key] for key in self.declared}

    @property
    def unknowns(self) -> list[str]:
        """The parameters that are left for the solver to find."""
        if not self._findable:
            return []
        return [
            key
            for key in self._findable
            if getattr(self, key) is None
            and all(
                getattr(self, other) is None
                for group in self.one_of
                if key in group
                for other in group
            )
        ]

    @property
    def conditions(self) -> Sequence[str]:
        return [*self.unknowns, *self.draws]

    @property
    def draws(self) -> Mapping[str, str]:
        return {}

    @property
    def independent_sides(self) -> Sequence[str]:
        return ()

    @property
    def sets_pressure(self) -> bool:
        """Whether an outlet's pressure is its own, and not a share of the inlet's."""
        return bool(self._pressures) and any(
            getattr(self, key) is not None or key in self.unknowns for key in self._pressures
        )

    def run_side(self, side: str, inlet: Stream) -> Stream:
        """One side's outlet while the other inlets are unknown, as in the first pass."""
        return inlet

    def as_built(self, design: Design) -> dict[str, Any]:
        """The parameters that it takes on once it is built. Its given sizes are the design's."""
        sizes = (key for key, measure in self.measures.items() if measure in HARDWARE)
        given = [key for key in sizes if key in self.declared and getattr(self, key) is not None]
        return {key: value for key in given if (value := getattr(design, key)) is not None}

    def laws(self, design: Design) -> Sequence[Law | Scaling]:
        """What it obeys off design, beside its own `run`."""
        return ()

    def purchase_cost(self, design: Operating) -> Cost | float | None:
        """What it costs to buy, from its solved size, or None if that is not known."""
        return None

    def _alternatives(self, streams: Mapping[str, Stream]) -> Mapping[str, Callable[[], Any]]:
        """How to work out each parameter that could have been given, from the streams by port."""
        return {}

    def _ties(self) -> tuple[Mapping[str, Any], Sequence[tuple[Any, str]], Sequence[str]]:
        """How it reaches beyond its ports, by paths in its own flowsheet.

        These are its parameters with the functions that they follow, the functions that it holds
        at zero with what to vary for each, and the units that no other may claim.
        """
        return {}, (), ()

    def __repr__(self) -> str:
        given = "".join(f", {k}={v!r}" for k, v in self.parameters.items() if v is not None)
        return f"{type(self).__name__}({self.name!r}{given})"


def check_name(name: object, kind: str) -> str:
    """A name that a path can hold."""
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"A {kind} takes its name first, as text, not {name!r}.")
    if "." in name:
        raise InputError(f"{kind} '{name}': a name cannot hold a dot, as paths use it. Use _.")
    return name
