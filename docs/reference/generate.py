"""Writes the pages beside this file, and the editors' stub, from the units' own declarations.

Run `python docs/reference/generate.py` after changing a unit.
"""

import inspect
import json
import pkgutil
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, TypeGuard

import heatbalance.units
from heatbalance.flowsheet import Unit, boundary, help

FOLDER = Path(__file__).parent
STUB = FOLDER.parents[1] / "units" / "__init__.pyi"
NOTICE = "<!-- Written by generate.py from the code: edit the docstrings, not this page. -->"
EQUATION = re.compile(r" = |\b[Ee]q(s?\.|uations?) \d|Source:")
TITLES = {
    "boundary": "Sources, sinks and closed loops",
    "basic": "Heaters, valves and junctions",
    "machines": "Pumps, compressors and turbines",
    "nozzles": "Nozzles and diffusers",
    "exchangers": "Heat exchangers",
    "boilers": "Drums, evaporators and sprays",
    "cooling": "Cooling towers and air coolers",
    "combustion": "Combustion",
    "regenerator": "Regenerators",
    "mhd": "MHD and its bottoming cycles",
    "purification": "Purification of noble gas",
    "otec": "Ocean thermal energy",
    "microchannel": "Microchannel exchangers",
}
# The works that the docstrings call by their authors' names.
WORKS = {
    "Yoshikawa": 'Yoshikawa, "Study on the high-temperature regenerative heat exchanger for '
    'closed-cycle MHD power generation", doctoral thesis, Tokyo Institute of Technology, 1986.',
    "Amano": 'Amano, "Study on the feasibility of barometric open-cycle ocean thermal energy '
    'conversion considering non-condensable gas", doctoral thesis, University of Tsukuba, 2011.',
    "Utamura": 'Utamura and Tamaura, "Thermal-hydraulic characteristics of a microchannel heat '
    'exchanger for solar gas turbines", 2007.',
}
READING = """\
## Reading a page

Import a unit from `heatbalance.units`. It takes its name first and then its parameters by keyword:
`Turbine("turbine", P_out="8 kPa", efficiency=0.85)`. Plain numbers are in the SI unit listed, and
text may carry any other. ΔK is a difference of temperature, for which "10 degC" means 10 K.

| Default | Meaning |
| --- | --- |
| required | It must be given |
| – | It may be left out, unless it is the one chosen from its group |
| found | The solver finds it unless it is given |

Every unit also reports `power`, `heat`, `loss` and each parameter as solved: see
[Results](../results.md#paths)."""


def pages() -> dict[str, str]:
    """The text of each page, by its file's name."""
    families = {"boundary": boundary} | {
        found.name: import_module(f"heatbalance.units.{found.name}")
        for found in pkgutil.iter_modules(heatbalance.units.__path__)
        if found.ispkg
    }
    written, index = {}, []
    for name in sorted(families, key=list(TITLES).index):  # a new family needs a title
        members = _members(families[name])
        written[f"{name}.md"] = _page(TITLES[name], _family(TITLES[name], families[name], members))
        links = ", ".join(f"[{member}]({name}.md#{member.lower()})" for member in members)
        index.append([f"[{TITLES[name]}]({name}.md)", links])
    return {"README.md": _page("Units", [_table(["Family", "Names"], index), READING]), **written}


def _page(title: str, parts: Iterable[str]) -> str:
    return "\n\n".join([NOTICE, f"# {title}", *filter(None, parts)]) + "\n"


def _is_unit(item: object) -> TypeGuard[type[Unit]]:
    is_kind = isinstance(item, type) and issubclass(item, Unit)
    return is_kind and item is not Unit and not item.__name__.startswith("_")


def _members(family: ModuleType) -> dict[str, Any]:
    """A family's public names, the units first."""
    names = getattr(family, "__all__", None) or [n for n, v in vars(family).items() if _is_unit(v)]
    found = {name: getattr(family, name) for name in names}
    return dict(sorted(found.items(), key=lambda item: not _is_unit(item[1])))


def _family(title: str, family: ModuleType, members: dict[str, Any]) -> list[str]:
    parts = [_prose(family).removeprefix(f"{title}.").lstrip()]
    for name, member in members.items():
        parts += [f"## {name}", *(_unit(member) if _is_unit(member) else _function(member))]
    if equations := list(_equations(family, members)):
        parts += [
            "## Equations behind these units",
            "By file. These names are not public.",
            *equations,
        ]
    if works := [f"- {work}" for author, work in WORKS.items() if author in "".join(parts)]:
        parts += ["## Sources", "Equation and table numbers refer to:", "\n".join(works)]
    return parts


def _unit(unit: type[Unit]) -> Iterator[str]:
    yield _prose(unit)
    yield "\n".join(["```text", *(line[4:] for line in help.paragraphs(unit)[1]), "```"])
    yield "\n".join(f"- {kind}: {', '.join(names)}" for kind, names in help.ports(unit, "`"))
    rows = [[f"`{name}`", *rest] for name, *rest in help.arguments(unit, "`")]
    yield _table(["Argument", "Default", "Meaning"], rows)
    rows = [
        [
            f"`{name}`",
            _measure(p.unit),
            help.default_of(unit, p, "`"),
            _escape(p.range),
            _escape(p.doc),
        ]
        for name, p in unit.declared.items()
    ]
    yield _table(["Parameter", "Unit", "Default", "Range", "Meaning"], rows)
    yield from help.choices(unit, "`")
    rows = [[f"`{name}`", _measure(o.unit), _escape(o.doc)] for name, o in unit.outputs.items()]
    yield _table(["Result", "Unit", "Meaning"], rows)


def _measure(unit: str | None) -> str:
    return _escape(help.measure(unit))


def _signature(function: Callable[..., Any]) -> str:
    words: list[str] = []
    for name, given in inspect.signature(function).parameters.items():
        words += ["*"] * (given.kind is given.KEYWORD_ONLY and "*" not in words)
        words.append(
            name if given.default is given.empty else f"{name}={help.short(given.default)}"
        )
    return f"`{function.__name__}({', '.join(words)})`"


def _function(function: Callable[..., Any]) -> Iterator[str]:
    yield _signature(function)
    yield _prose(function)


def _equations(family: ModuleType, members: dict[str, Any]) -> Iterator[str]:
    """The functions in a family's files whose docstrings state an equation or cite one."""
    for found in pkgutil.iter_modules(getattr(family, "__path__", [])):
        module = import_module(f"{family.__name__}.{found.name}")
        items = [
            f"- `{name}`: {' '.join(_prose(item).split())}"
            for name, item in vars(module).items()
            if inspect.isfunction(item)
            and item.__module__ == module.__name__
            and not name.startswith("_")
            and name not in members
            and EQUATION.search(item.__doc__ or "")
        ]
        if items or EQUATION.search(module.__doc__ or ""):
            yield from (f"### {found.name}.py", _prose(module), "\n".join(items))


def _prose(item: object) -> str:
    """A docstring as Markdown. A paragraph of lines like "name: meaning" becomes a list."""
    paragraphs = []
    for paragraph in inspect.cleandoc(getattr(item, "_description", item.__doc__) or "").split(
        "\n\n"
    ):
        lines = paragraph.splitlines()
        if len(lines) > 1 and all(re.match(r"[a-z_]+: ", line) for line in lines):
            paragraph = re.sub(r"(?m)^(\w+):", r"- `\1`:", paragraph)
        if not paragraph.startswith(">>>"):
            paragraphs.append(paragraph if paragraph.startswith("    ") else _escape(paragraph))
    return "\n\n".join(paragraphs)


def _escape(text: str) -> str:
    """Keep the signs of an equation from being read as markup."""
    text = re.sub(r"\bm\^([23])\b", lambda found: "m²" if found[1] == "2" else "m³", text)
    return re.sub(r"(`[^`]*`)|([*<|])", lambda found: found[1] or f"\\{found[2]}", text)


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows] if rows else []
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def stub() -> str:
    """What editors and type checkers read in place of `units/__init__.py`."""
    units = [getattr(heatbalance.units, name) for name in heatbalance.units.__all__]
    homes = {unit: unit.__module__.split(".")[2] for unit in units}
    families = sorted(set(homes.values()) - {"boundary"})
    lines = [
        "# Written by docs/reference/generate.py from the units' declarations. Do not edit it.",
        "from typing import Literal",
        "",
        "from ..flowsheet import boundary",
        "from ..thermo import Stream",
        "from ..thermo.quantities import Quantity",
        "from . import (",
        *(f"    {family}," for family in families),
        ")",
        "",
        "__all__ = [",
        *(f'    "{unit.__name__}",' for unit in units),
        "]",
    ]
    for unit, family in homes.items():
        lines += ["", f"class {unit.__name__}({family}.{unit.__name__}):"]
        lines += [textwrap.indent(f'"""{unit.__doc__}\n"""', "    "), ""]
        lines += ["    def __init__(", "        self,"]
        lines += [f"        {argument}," for argument in _arguments(unit)]
        lines.append("    ) -> None: ...")
    return "\n".join(lines) + "\n"


def _arguments(unit: type[Unit]) -> Iterator[str]:
    kinds = {"name": "str", "stream": "Stream"}
    for name, declared in unit.declared.items():
        if declared.choices == (False, True):
            kinds[name] = "bool | Quantity"
        elif declared.choices and len(text := json.dumps(list(declared.choices))) < 50:
            kinds[name] = f"Literal{text} | Quantity"
        elif declared.choices or declared.unit is None:
            kinds[name] = "object"
    is_named = False
    for name, given in inspect.signature(unit).parameters.items():
        if given.kind is given.KEYWORD_ONLY and not is_named:
            is_named = True
            yield "*"
        yield f"{name}: {kinds.get(name, 'Quantity')}" + " = ..." * (
            given.default is not given.empty
        )
    if unit.__name__ == "Splitter":  # one with more outlets has fraction1, fraction2 and so on
        yield "**shares: Quantity"


if __name__ == "__main__":
    for file, text in pages().items():
        (FOLDER / file).write_text(text, encoding="utf-8", newline="\n")
    STUB.write_text(stub(), encoding="utf-8", newline="\n")
