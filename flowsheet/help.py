"""A unit's signature and help, made from its declaration when they are first asked for."""

import inspect
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from inspect import Parameter as Argument
from typing import Any

from ..thermo.errors import InputError
from ..thermo.quantities import DIFFERENCE, DROP
from .parameters import REQUIRED, Parameter

_WIDTH = 92
_NO_VALUE = "required", "optional"


class OnDemand:
    """A class attribute that is worked out from the class."""

    def __init__(self, make: Callable[[Any], Any]) -> None:
        self._make = make

    def __get__(self, unit: object, kind: type) -> Any:
        return self._make(kind)


def signature(kind: Any) -> inspect.Signature:
    """The arguments of its `__init__`, with the declared parameters in place of `**parameters`."""
    own = list(inspect.signature(kind.__init__).parameters.values())[1:]
    named = [each.replace(annotation=Argument.empty) for each in own]
    named = [each for each in named if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    if named and named[0].name == "name":
        named[0] = named[0].replace(default=Argument.empty)
    if any(each.kind is each.VAR_KEYWORD for each in own):
        for name, declared in kind.declared.items():
            default = declared.default
            if default is REQUIRED:
                default = None if _takes_stream(kind) else Argument.empty
            if all(each.name != name for each in named):
                named.append(Argument(name, Argument.KEYWORD_ONLY, default=default))
    return inspect.Signature(named)


def _takes_stream(kind: Any) -> bool:
    return "stream" in inspect.signature(kind.__init__).parameters


def paragraphs(kind: Any) -> tuple[list[str], list[str]]:
    """The paragraphs of its own docstring, and the lines of its example."""
    parts = inspect.cleandoc(kind._description or "").split("\n\n")
    example = [line for part in parts if part.startswith(">>>") for line in part.splitlines()]
    return [part for part in parts if part and not part.startswith(">>>")], example


def describe(kind: Any) -> str:
    """Its description, ports, parameters, results and example, as plain text."""
    prose, example = paragraphs(kind)
    results = (_entry(n, [measure(each.unit)], each.doc) for n, each in kind.outputs.items())
    sections = {
        "Ports": [_wrapped(f"{what}: {', '.join(names)}") for what, names in ports(kind)],
        "Arguments": [
            _entry(name, [default if default in _NO_VALUE else f"default {default}"], meaning)
            for name, default, meaning in arguments(kind)
        ],
        "Parameters": [*_parameters(kind), *map(_wrapped, choices(kind))],
        "Results": [*results, _wrapped("power, heat and loss [W], and each parameter as solved")],
        "Example": [f"    {line}" for line in example],
    }
    if kind.declared:
        sections["Parameters"].append(
            _wrapped('A plain number is in the SI unit shown. Text may carry another, as "8 kPa".')
        )
    listed = ("\n".join([f"{title}:", *lines]) for title, lines in sections.items() if lines)
    return "\n\n".join([*prose, *listed])


def ports(kind: Any, mark: str = "") -> list[tuple[str, list[str]]]:
    """Its inlets, outlets and sides in words, with each name between marks."""
    optional = {*kind.optional_inlets, *kind.optional_outlets}

    def listed(names: Sequence[str]) -> list[str]:
        return [f"{mark}{name}{mark}" + " (optional)" * (name in optional) for name in names]

    sides = [
        f"{mark}{s}{mark} ({mark}{a}{mark} to {mark}{b}{mark})" for s, (a, b) in kind.sides.items()
    ]
    found = {"Inlets": listed(kind.inlet_names), "Outlets": listed(kind.outlet_names)}
    for argument, (what, stem) in _numbered(kind).items():
        first = listed([f"{stem}1", f"{stem}2"])
        found[what] = [name for name in found[what] if name not in first]
        found[what] += [*first, f"... (as many as {mark}{argument}{mark})"]
    return [(what, names) for what, names in (*found.items(), ("Sides", sides)) if names]


def _own_arguments(kind: Any) -> dict[str, Any]:
    """The default of each argument that its `__init__` takes besides the declared parameters."""
    return {
        name: given.default
        for name, given in signature(kind).parameters.items()
        if name != "name" and name not in kind.declared
    }


def _numbered(kind: Any) -> dict[str, tuple[str, str]]:
    """Each argument that counts ports, with their kind and the stem of their names.

    Only its `__init__` knows them, so a unit is made with each count in turn.
    """
    found = {}
    for name, default in _own_arguments(kind).items():
        if type(default) is int or (default is None and name in ("inlets", "outlets")):
            with suppress(Exception):  # a user's unit may raise anything, and still has help
                few, more = (kind("unit", **{name: count}) for count in (3, 4))
                for what, names in ("Inlets", "inlet_names"), ("Outlets", "outlet_names"):
                    for port in getattr(more, names):
                        if port.endswith("4") and port not in getattr(few, names):
                            found[name] = what, port[:-1]
    return found


def arguments(kind: Any, mark: str = "") -> Iterator[tuple[str, str, str]]:
    """The name, the default and the meaning of each argument that is not a parameter."""
    numbered = _numbered(kind)
    for name, default in _own_arguments(kind).items():
        meaning = "See the description above." * (name in (kind._description or ""))
        if name in numbered:
            stem = numbered[name][1]
            meaning = f"How many ports {mark}{stem}1{mark}, {mark}{stem}2{mark}, ... it has."
        shown = "optional" if default is None else f"{mark}{short(default)}{mark}"
        yield name, "required" if default is Argument.empty else shown, meaning


def _parameters(kind: Any) -> Iterator[str]:
    for name, declared in kind.declared.items():
        default = default_of(kind, declared)
        facts = [
            measure(declared.unit),
            {"–": "", "found": "found if left out"}.get(default, default),
        ]
        if default not in ("–", "found", "required"):
            facts[1] = f"default {default}"
        limits = f" It must be {declared.range}." * bool(declared.range)
        yield _entry(name, facts, f"{declared.doc}.{limits}" if declared.doc else limits.strip())


def choices(kind: Any, mark: str = "") -> Iterator[str]:
    """A sentence for each group of alternative parameters."""
    for group in kind.one_of:
        try:
            object.__new__(kind).varied(name="", **kind._defaults)._choose_one(group, [])
            count = "at most"
        except InputError:
            count = "exactly"
        yield f"Give {count} one of {', '.join(f'{mark}{name}{mark}' for name in group)}."


def measure(unit: str | None) -> str:
    return {DIFFERENCE: "ΔK", DROP: "ΔPa"}.get(unit or "") or unit or ""


def default_of(kind: Any, declared: Parameter, mark: str = "") -> str:
    if declared.start is not None:
        return "found"
    if declared.default is REQUIRED:
        return "the stream's" if _takes_stream(kind) else "required"
    return "–" if declared.default is None else f"{mark}{short(declared.default)}{mark}"


def short(value: object) -> str:
    text = f"{value:g}" if isinstance(value, float) else repr(value)
    return text if len(text) < 40 and " at 0x" not in text else "..."


def _entry(name: str, facts: Sequence[str], meaning: str) -> str:
    known = f" [{', '.join(filter(None, facts))}]" * any(facts)
    return _wrapped(f"{name}{known}: {meaning}".removesuffix(": "))


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 8)
