"""Which columns of a table are parameters, and which are labels."""

import re
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import SequenceMatcher

from ....thermo.errors import FlowsheetError, InputError, suggest
from ...boundary import Source
from ...group import Group
from ...plant import Flowsheet
from .cells import LONGEST_VALUE
from .decoding import plain
from .points import Column
from .settings import Setting, Subject, is_measure

TIME = "time"  # the name by which the column of times is given
_WITH_UNIT = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", re.S)


def split(heading: str) -> tuple[str, str]:
    """The name and the unit of a heading such as "warm_temperature [°C]"."""
    heading = plain(heading).removeprefix("#").strip()
    match = _WITH_UNIT.fullmatch(heading)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (heading, "")


def key(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", plain(name).removeprefix("#").strip().casefold())


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold())


class Names:
    """The names that a case can be set by."""

    def __init__(self, subject: Subject, labels: Sequence[str], columns: Mapping[str, str]) -> None:
        self.subject, self.given_labels = subject, labels
        if not isinstance(columns, Mapping) or not all(
            isinstance(text, str) and 0 < len(text) <= LONGEST_VALUE
            for pair in columns.items()
            for text in pair
        ):
            raise InputError(
                f"columns = {columns!r:.200}: give each parameter its heading, like "
                "{'air.T': 'Temp [degC]'}."
            )
        self.time = columns.get(TIME)
        has_own = TIME in subject.case.defaults
        self.mapped = {name: text for name, text in columns.items() if name != TIME or has_own}
        for name in self.mapped:
            subject.varied(name)  # which refuses one that the case lacks
        self._wanted = {key(form) for text in columns.values() for form in (text, split(text)[0])}
        self.labels = {key(split(label)[0]) for label in labels}
        self.own = list(subject.case.defaults)
        self.paths: list[str] = []
        self.feeds: list[str] = []  # the paths of sources, which a table is likeliest to set
        with suppress(FlowsheetError):  # the defaults alone may make no plant
            self.paths = list(_paths(subject.plant))
            sources = [n for n, unit in subject.plant.units.items() if isinstance(unit, Source)]
            self.feeds = [path for path in self.paths if path.partition(".")[0] in sources]
            targets = (spec.target for spec in subject.plant.specs if subject.case.frozen_with)
            self.paths += [
                t for t in targets if isinstance(t, str) and t not in (*self.own, *self.paths)
            ]
        self._by_key: dict[str, list[str]] = {}
        for name in (*self.own, *self.paths):
            self._by_key.setdefault(key(name), []).append(name)

    def matches(self, heading: str) -> list[str]:
        name = split(heading)[0]
        found = [] if key(name) in self.labels else self._by_key.get(key(name), [])
        return [name] if name in found else found

    def count(self, cells: Sequence[str]) -> int:
        """How many of the cells are parameters, or headings that were given for them."""
        short = (cell for cell in cells if len(cell) <= LONGEST_VALUE)
        return sum(
            bool(self.matches(cell) or self._wanted & {key(cell), key(split(cell)[0])} - {""})
            for cell in short
        )

    def columns(self, headings: Sequence[str], taken: Collection[int]) -> dict[int, Column]:
        """By their places. Those `taken` were given to parameters, and are no labels."""
        columns: dict[int, Column] = {}
        for place, heading in enumerate(headings):
            found = [name for name in self.matches(heading) if name not in self.mapped]
            if len(found) > 1:
                raise InputError(f"'{heading}' could be {' or '.join(found)}. Write it as one.")
            if found and found[0] in (column.name for column in columns.values() if column.setting):
                raise InputError(f"two columns set {found[0]}. Keep one.")
            if found:
                columns[place] = Column(found[0], self.subject.varied(found[0]))
            elif place not in taken:
                self.refuse_if_close(heading)
                columns[place] = Column(heading.strip() or f"column_{place + 1}", None)
        return columns

    def refuse_if_close(self, heading: str) -> None:
        """A misspelt parameter must not pass as a label: every row would have its default."""
        name = split(heading)[0]
        if key(name) in self.labels or key(name) in self._wanted or not _words(name):
            return
        close = [known for known in self.own if _resembles(name, known)]
        unit = key(name).partition(".")[0] + "."
        close += [
            path
            for path in self.paths
            if likeness(name, path) >= 0.85 or ("." in name and key(path).startswith(unit))
        ]
        if close := [known for known in close if known not in self.mapped]:
            best = max(close, key=lambda known: likeness(name, known))
            raise InputError(
                f"the column '{heading.strip()}' is not a parameter, but is close to '{best}'. "
                f'Name it so, with any unit in brackets, or add --column "{best}={heading.strip()}"'
                f', or pass it through with --label "{name}".'
            )

    def none_named(self, listed: str) -> str:
        return (
            "no line names a parameter of the case. Give one a column with --column "
            f'"PARAMETER=HEADING". {suggest("", [*self.own, *self.feeds] or self.paths)} {listed}'
        )


def check_unit(setting: Setting, unit: str) -> str:
    """A column's unit, if its parameter can take it."""
    if unit in ("", "-", "1") or setting.declared.choices:
        return ""
    try:
        with warnings.catch_warnings(action="ignore"):  # the cells will give any caution
            if not setting.is_number:  # brackets after the name of a text may hold a mere remark
                return unit if is_measure(f"0 {unit}") else ""
            setting.read(f"0 {unit}")
    except InputError as error:
        cause = str(error).partition(": ")[2]
        raise InputError(f"in the heading of {setting.name}, {cause}") from None
    return unit


def _paths(plant: Flowsheet) -> Iterator[str]:
    for name, unit in plant.units.items():
        keys = _paths(unit.flowsheet) if isinstance(unit, Group) else unit.declared
        yield from (f"{name}.{key}" for key in keys)
    if terms := plant._economics:
        yield from (f"{terms.name}.{key}" for key in (*terms.declared, *terms.prices))


def likeness(name: str, known: str) -> float:
    these, those = _words(name), _words(known)
    return max(
        SequenceMatcher(None, "".join(a), "".join(b)).ratio()
        for a, b in ((these, those), (sorted(these), sorted(those)))
    )


def _resembles(name: str, known: str) -> bool:
    """Misspelt, reordered, shortened (warm_temp, T_warm), or longer (warm_temperature_C)."""
    these, those = _words(name), _words(known)
    is_short_form = (
        len(these) <= len(those)
        and len("".join(these)) >= 4
        and any(all(map(str.startswith, those, order)) for order in (these, these[::-1]))
    )
    has_more = these[: len(those)] == those or (len(known) >= 4 and set(those) <= set(these))
    return is_short_form or has_more or likeness(name, known) >= 0.8
