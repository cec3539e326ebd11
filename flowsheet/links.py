"""Parameters that follow other parameters."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..thermo.errors import InputError
from ..thermo.quantities import same_dimension, unit_label
from .paths import Target, join, split
from .unit import Unit


@dataclass
class Link:
    to: Target
    default: bool  # whether a spec may take the parameter over
    written: Any  # the parameter's value, by which one that was given another is told apart


class Followed(NamedTuple):
    value: Any
    leaders: set[str]  # the parameters that it depends on, also through other links


class NeedsSolving(Exception):
    """A link reads something that is no given parameter, such as a stream."""


class Rerouted(Exception):
    """At other values a link's function reads other paths, as when it has a branch."""


class _Parameters:
    """Stands for the result in a link's function, for as long as that reads only parameters."""

    def __init__(self, read: Callable[[str], Any]) -> None:
        self._read = read

    def __getitem__(self, path: str) -> Any:
        return self._read(path)

    def __getattr__(self, name: str) -> Any:
        raise NeedsSolving


def check_alike(path: str, measure: str, to: str, its_measure: str | None) -> None:
    """Refuse to link a pressure to a temperature, say."""
    if its_measure is not None and not same_dimension(measure, its_measure):
        ours, theirs = (unit_label(unit) or "no unit" for unit in (measure, its_measure))
        raise InputError(
            f"'{path}' ({ours}) cannot follow '{to}' ({theirs}). Link it to a figure of its own "
            "kind, or to a function that converts it."
        )


def checked(unit: Unit, path: str, value: Any) -> Any:
    """A linked parameter's new value, or an error that names the link."""
    try:
        return unit._checked(split(path)[1], value)
    except InputError:
        declared = unit.declared[split(path)[1]]
        raise InputError(
            f"The link of '{path}' gives it {value!r}, but it must be "
            f"{declared.range or 'a finite number'}. Change the link or what it follows."
        ) from None


def follow(
    links: Mapping[str, tuple[str, Target]],
    given: Callable[[str], Any],
    unsettled: Container[str] = (),
) -> dict[str, Followed]:
    """The value of each linked parameter that follows from given parameters alone.

    `links` holds each linked path with its group and what it follows. `given` returns the value
    of a parameter, and None for any other path. The `unsettled` links are left to the solver.
    """
    if not links:
        return {}
    found: dict[str, Followed | None] = {}

    def work_out(path: str, trail: tuple[str, ...]) -> Followed | None:
        if path in trail:
            circle = " → ".join((*trail[trail.index(path) :], path))
            raise InputError(f"The links {circle} go round in a circle. Give one of them a value.")
        if path in unsettled:
            return None
        if path not in found:
            (group, to), leaders = links[path], set[str]()

            def read(name: str) -> Any:
                leader = join(group, name)
                linked = work_out(leader, (*trail, path)) if leader in links else None
                leaders.update([leader], linked.leaders if linked else ())
                value = linked.value if linked else given(leader)
                if value is None:
                    raise NeedsSolving
                return value

            try:
                value = read(to) if isinstance(to, str) else to(_Parameters(read))
                if value is None:
                    raise InputError(f"The function that '{path}' is linked to returns None.")
                found[path] = Followed(value, leaders)
            except NeedsSolving:
                found[path] = None
            except ArithmeticError as error:
                raise InputError(f"The link of '{path}' cannot be worked out: {error}.") from error
        return found[path]

    return {path: followed for path in links if (followed := work_out(path, ()))}
