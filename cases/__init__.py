"""The bundled plants. Each module is written as a user would write it, around `build()`."""

from functools import cache
from importlib import import_module
from pathlib import Path

from heatbalance.flowsheet import Case, InputError
from heatbalance.thermo.errors import suggest

__all__ = ["load", "names"]


def names() -> list[str]:
    """The names of the bundled cases."""
    return list(_names())


@cache
def _names() -> list[str]:
    files = Path(__file__).parent.glob("[!_]*.py")
    return sorted(file.stem.replace("_", "-") for file in files)


def load(name: str | Path) -> Case:
    """A bundled case by its name, or a user's by the path of its `.py` file."""
    if isinstance(name, Path) or name.lower().endswith(".py"):
        return Case(name)
    if name not in names():
        raise InputError(f"There is no case '{name}'. {suggest(name, names())}")
    return Case(import_module(f"{__name__}.{name.replace('-', '_')}").build, name=name)
