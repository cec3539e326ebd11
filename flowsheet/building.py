"""Cases: functions that build a plant from a few named parameters."""

import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any
from uuid import uuid4

from ..thermo.errors import InputError, StateError, suggest
from .arguments import are_alike, declared_by, defaults_of, read_arguments
from .formatting import visible
from .parameters import Parameter, parameter
from .plant import Flowsheet
from .result import Result

Build = Callable[..., Flowsheet]
MAX_BYTES = 16 << 20  # of a case file


def case(build: Build) -> Build:
    """Check a build function's arguments by their annotations, and hand it plain SI numbers.

    `Annotated[float, "K"]` takes 300 or "27 degC", and `Annotated[float, parameter("K", ...)]`
    adds limits. `Literal["a", "b"]`, `bool` and `int` take their values or the same as text.
    """

    @functools.wraps(build)
    def checked(**settings: Any) -> Flowsheet:
        return build(**read_arguments(build, settings))

    return checked


class Case:
    """A build function, or a Python file that has one, ready to be built with other settings.

    A setting is one of the function's parameters or a path such as "turbine.efficiency". A case
    from a file pickles as its text, so that it can run on a machine that lacks the file.
    """

    frozen_with: str | None = None  # off design, the design's settings and the options, as text

    def __init__(self, source: Build | str | Path, *, name: str | None = None) -> None:
        self._file: tuple[str, bytes] | None = None
        self._function: Build | None = None
        if callable(source):
            self._function = source
            self.name = name or getattr(source, "__name__", "case")
            return
        path = Path(source)
        try:
            with path.open("rb") as file:
                self._file = str(path.resolve()), file.read(MAX_BYTES + 1)
        except OSError as error:
            raise InputError(f"Cannot read the case '{path}': {error.strerror}.") from None
        if len(self._file[1]) > MAX_BYTES:
            raise InputError(
                f"The case '{path}' is over {MAX_BYTES >> 20} MB. Keep its data in another file."
            )
        self.name = name or path.stem

    @property
    def function(self) -> Build:
        if self._function is None and self._file is not None:
            self._function = _load(*self._file)
        assert self._function is not None
        return self._function

    @property
    def text(self) -> bytes | None:
        """The file's contents, if the case came from one."""
        return self._file and self._file[1]

    @property
    def defaults(self) -> dict[str, Any]:
        """Each parameter of the build function, with its default."""
        return dict(defaults_of(self.function))

    def is_path(self, name: str) -> bool:
        """Whether a setting goes to the plant's `set`, and not to the build function."""
        return "." in name

    def declaration(self, name: str) -> Parameter:
        """What is known of a setting's unit and range."""
        if self.is_path(name):
            return self.build().declaration(name)
        declared = declared_by(self.function)
        if name not in declared:
            raise self._unknown(name)
        return declared[name] or parameter(None)

    def build(self, **settings: Any) -> Flowsheet:
        own = {name: value for name, value in settings.items() if "." not in name}
        for name in own:
            self.declaration(name)
        plant = inspect.unwrap(self.function)(**read_arguments(self.function, own))
        if not isinstance(plant, Flowsheet):
            raise InputError(f"{self.name}: build() must return a Flowsheet, not {plant!r}.")
        plant.case = self.name
        return _with_settings(plant, settings, own)

    def off_design(
        self,
        design: Mapping[str, Any] | None = None,
        *,
        laws: str | Mapping[str, str] = "typical",
        hold: Mapping[str, str] | None = None,
        release: Sequence[str] = (),
    ) -> "Case":
        """This case designed once, with the `design` settings. Further settings go to the frozen
        plant. The other arguments are those of `Flowsheet.off_design`.
        """
        return BuiltCase(self, design or {}, {"laws": laws, "hold": hold, "release": release})

    def _unknown(self, name: str) -> InputError:
        known = list(declared_by(self.function))
        hint = suggest(name, known) if known else ""
        if not hint.endswith("?"):
            hint += " A unit's parameter is set by its path, like turbine.efficiency."
        return InputError(f"{self.name} has no parameter '{name}'. {hint.strip()}")

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_function": None} if self._file else vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        from .loading import know_folder

        vars(self).update(state)
        if self._file:  # the settings that follow it may be objects of the modules beside it
            know_folder(self._file[0])

    def __repr__(self) -> str:
        return f"<Case '{visible(self.name)}'>"


class BuiltCase(Case):
    """A case whose plant is frozen at one design."""

    def __init__(self, case: Case, design: Mapping[str, Any], options: Mapping[str, Any]) -> None:
        if case.frozen_with:
            raise InputError(f"'{case.name}' is off design already.")
        vars(self).update(vars(case), _design=dict(design), _options=options, _token=uuid4().hex)
        self.frozen_with = repr((sorted(design.items()), options))
        self._plant({})

    @property
    def defaults(self) -> dict[str, Any]:
        return super().defaults | {k: v for k, v in self._design.items() if "." not in k}

    def is_path(self, name: str) -> bool:
        """The target of a spec, such as net_power, can be set too."""
        return "." in name or (name not in self.defaults and bool(self._plant({})._held(name)))

    def build(self, **settings: Any) -> Flowsheet:
        own = {name: value for name, value in settings.items() if not self.is_path(name)}
        plant = self._plant(own)
        for name, value in own.items():
            self._check_effect(name, value)
        return _with_settings(plant, settings, own)

    def _unknown(self, name: str) -> InputError:
        if name in self._designed[0].metrics:
            return InputError(f"Nothing holds '{name}'. Say what to vary: --hold {name}=PARAMETER.")
        return super()._unknown(name)

    @property
    def _designed(self) -> tuple[Result, set[str]]:
        """The design, and the parameters known to act on it. Each process solves it once."""
        if self._token not in _designs:
            while len(_designs) >= 16:
                del _designs[next(iter(_designs))]
            _designs[self._token] = Case.build(self, **self._design).solve(), set()
        return _designs[self._token]

    def _plant(self, own: Mapping[str, Any]) -> Flowsheet:
        design = self._designed[0]
        return Case.build(self, **{**self._design, **own}).off_design(design, **self._options)

    def _check_effect(self, name: str, value: Any) -> None:
        """A setting that only sizes the plant would be ignored, and that must not pass unseen."""
        from .freezing import numbers_of
        from .solver.solve import inputs

        acting, default = self._designed[1], self.defaults[name]
        if name in acting or are_alike(self.function, name, value, default):
            return
        if inputs(self._plant({name: value})) == inputs(self._plant({})):
            old, new = (
                dict(numbers_of(Case.build(self, **self._design | own)))
                for own in ({}, {name: value})
            )
            moved = [path for path in old if new.get(path) != old[path]]
            hint = f" To overrule the frozen plant's laws, set {', '.join(moved[:5])}." * bool(
                moved
            )
            raise InputError(
                f"'{name}' only sizes the plant, so it changes nothing off design. To design for "
                f"it, give --design {name}=VALUE.{hint}"
            )
        acting.add(name)

    _design: dict[str, Any]
    _options: dict[str, Any]
    _token: str


_designs: dict[str, tuple[Result, set[str]]] = {}


def _with_settings(
    plant: Flowsheet, settings: Mapping[str, Any], own: Mapping[str, Any]
) -> Flowsheet:
    """The plant with every setting but the case's `own`, which it was built with.

    A state that cannot be may be put right by a later setting, as frost is by drier air.
    """
    refused = []
    for path, value in settings.items():
        if path in own:
            continue
        try:
            plant.set(path, value)
        except StateError:
            refused.append(path)
    for path in refused:
        plant.set(path, settings[path])
    return plant


@functools.lru_cache(maxsize=16)
def _load(filename: str, text: bytes) -> Build:
    from .loading import run_file

    build: Build | None = getattr(run_file(filename, text), "build", None)
    if not callable(build):
        raise InputError(f"'{filename}' needs a function build() that returns a Flowsheet.")
    return build
