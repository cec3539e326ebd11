"""What the page shows for a set of moved controls. It knows nothing of HTTP."""

import json
import shlex
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from typing import Any

from ...flowsheet import Case, FlowsheetError, InputError, Result, SolveError, reports
from ...flowsheet.errors import PathError
from ...flowsheet.reports.humid import humid_air
from ...flowsheet.reports.passing import exchangers
from ...flowsheet.reports.summary import Table, headline, status, stream_table
from ...flowsheet.solver.solve import METHODS
from ...flowsheet.solver.watching import Snapshot, watching
from . import controls
from .controls import MAX_CONTROLS, Control

Moved = Mapping[str, Any]
_PASSES = {
    "first": "gives each stream a first value",
    "direct": "feeds the tear streams what they returned",
    "wegstein": "extrapolates the tear streams by Wegstein's method",
    "newton": "takes a Newton step, on measured slopes",
    "broyden": "takes a Newton step, on slopes updated by Broyden's method",
}


class Explorer:
    """`given` are the command's own settings, and `words` its other arguments."""

    def __init__(self, case: Case, given: Mapping[str, str], words: Sequence[str]) -> None:
        self.case, self.given, self.words = case, dict(given), list(words)
        self._controls: dict[str, Control] = {}  # all that the page has been offered
        self._acting: dict[str, bool] = {}
        self._last: Result | None = None
        self._solved = lru_cache(maxsize=8)(self._solve)
        self._watched = lru_cache(maxsize=1)(self._watch)
        self.case.build(**self.given)  # a mistake in the command belongs in the terminal

    def point(self, moved: Moved) -> dict[str, Any]:
        """The figures and the diagram, or else why there are none."""
        settings, aside = self._taken(moved)
        answer: dict[str, Any] = {"command": self._command(settings, moved)}
        try:
            result = self._solved(_key(moved))
        except Exception as error:  # a user's case may raise anything, and must not end the page
            is_ours = isinstance(error, FlowsheetError)
            answer["error"] = str(error) if is_ours else f"{type(error).__name__}: {error}"
            answer["unit"] = getattr(error, "unit", None) if is_ours else None
            with suppress(Exception):
                if self._last is None:
                    plant = self.case.build(**self.given)
                    answer |= {"name": plant.name, "controls": self._offer(self.given, set())}
                    answer["diagram"] = reports.diagram(plant).svg
            return answer
        # A value for a parameter that the solver varies is only where it starts.
        found = {path for block in result.blocks for path in block.specs}
        offered = self._offer(settings, found)
        return answer | {
            "name": result.name,
            "status": status(result),
            "warnings": result.warnings,
            "notes": self._notes(aside, [name for name in moved if name in found], offered),
            "controls": offered,
            "figures": _figures(result),
            "streams": _plain(stream_table(result)),
            "diagram": _diagram(result),
            "plots": list(_plots(result)),
        }

    def plot(self, moved: Moved, name: object) -> dict[str, Any]:
        self._settings(moved)
        plots = _plots(self._solved(_key(moved)))
        if not isinstance(name, str) or name not in plots:
            raise InputError("This point has no such plot.")
        return {"svg": reports.figure_svg(plots[name]())}

    def solver_pass(self, moved: Moved, method: object, number: object) -> dict[str, Any]:
        """The plant after one pass of a solve from nothing."""
        self._settings(moved)
        if method not in METHODS or type(number) is not int:
            raise InputError("Name a method and the number of a pass.")
        result, passes = self._solved(_key(moved)), self._watched(_key(moved), method)
        if not passes:
            return {"count": 0, "text": "This plant has no recycle or spec, so one pass solves it."}
        number = min(max(number, 1), len(passes))
        entry, block, tears, units, streams = passes[number - 1]
        known = {k: v for k, v in streams.items() if k in result.streams}
        shown = result._as(
            Result,
            units={name: units.get(name, unit) for name, unit in result.units.items()},
            streams={**result.streams, **known},
            converged=False,
        )
        text = f"Pass {number} of {len(passes)} {_PASSES.get(entry.method, 'is made')}."
        if entry.worst:
            text += f" The largest miss, {100 * entry.residual:.2g} %, is on {entry.worst}."
        return {
            "count": len(passes),
            "text": text,
            "diagram": _diagram(shown),
            "streams": _plain(stream_table(shown)),
            "block": block,
            "tears": tears,
            "unknown": [key for key in result.streams if key not in known],
            "waiting": [name for name in result.units if name not in units],
        }

    def _settings(self, moved: Moved) -> dict[str, Any]:
        for name in moved.keys() - self._controls.keys():
            raise InputError(f"There is no control '{name}'. Load the page again.")
        return {name: self._controls[name].read(value) for name, value in moved.items()}

    def _taken(self, moved: Moved) -> tuple[dict[str, Any], list[str]]:
        """All settings to build with, and those set aside because the plant has changed shape."""
        settings = self.given | self._settings(moved)
        paths, aside = [name for name in settings if self.case.is_path(name)], []
        if paths and not moved.keys() <= set(paths):
            with suppress(Exception):  # solving then says why it cannot be built
                plant = self.case.build(**{k: v for k, v in settings.items() if k not in paths})
                for path in filter(self.given.__contains__, paths):
                    try:
                        plant.set(path, self.given[path])
                    except PathError:
                        aside.append(path)
                offered = {control.name for control in controls.of_units(plant, set())}
                aside += [p for p in paths if p in moved and p not in {*offered, *aside}]
        return {name: value for name, value in settings.items() if name not in aside}, aside

    def _solve(self, key: str) -> Result:
        plant = self.case.build(**self._taken(json.loads(key))[0])
        self._last = plant.solve(start=self._last)
        return self._last

    def _watch(self, key: str, method: Any) -> list[Snapshot]:
        plant = self.case.build(**self._taken(json.loads(key))[0])
        with watching() as passes, suppress(SolveError):  # how a method fails is a lesson too
            plant.solve(method=method)
        return passes

    def _offer(self, settings: Mapping[str, Any], found: set[str]) -> list[dict[str, Any]]:
        """Units' controls as they stand before any of them is moved, so that their ranges stay."""
        own = {name: value for name, value in settings.items() if not self.case.is_path(name)}
        plant = self.case.build(**{k: v for k, v in self.given.items() if k in settings} | own)
        every = [each for each in controls.of_case(self.case, self.given) if self._acts(each)]
        every += islice(controls.of_units(plant, found), MAX_CONTROLS)
        self._controls |= {control.name: control for control in every}
        return [control.shown() for control in every]

    def _notes(self, aside: list[str], found: list[str], offered: list[Any]) -> list[str]:
        """What the page says of each setting that it cannot show as a control."""
        has_control = {control["name"] for control in offered} | self._acting.keys()
        fixed = [name for name in self.case.defaults if name not in has_control]
        lists = {
            "Set aside, because this plant has no such control: {}.": aside,
            "The solver finds {} here, and only starts from your value.": found,
            "There is no control for {}, as only numbers and choices have one. Use --set.": fixed,
        }
        return [text.format(", ".join(names)) for text, names in lists.items() if names]

    def _acts(self, control: Control) -> bool:
        """Off design, a parameter that only sizes the plant has no control."""
        if self.case.frozen_with and control.name not in self._acting:
            end = max(control.low, control.high, key=lambda end: abs(end - control.value))
            other = end if control.whole else control.value + (end - control.value) / 50
            other = (control.value + 1) % len(control.choices) if control.choices else other
            try:
                self.case.build(**self.given | {control.name: control.read(other)})
                self._acting[control.name] = True
            except FlowsheetError:
                self._acting[control.name] = False
        return self._acting.get(control.name, True)

    def _command(self, settings: Mapping[str, Any], moved: Moved) -> str:
        texts = {k: self._controls[k].written(v) if k in moved else v for k, v in settings.items()}
        pairs = [word for name, text in texts.items() for word in ("--set", f"{name}={text}")]
        return shlex.join(["heatbalance", "run", *self.words, *pairs])


def _key(moved: Moved) -> str:
    return json.dumps(moved)


def _plain(table: Table) -> dict[str, Any]:
    return {"header": table.header, "rows": table.rows[:500], "numeric": list(table.numeric)}


def _figures(result: Result) -> list[dict[str, Any]]:
    rows = headline(result).rows
    names = [row[0].removesuffix(f" ({result.heating_value})") for row in rows]
    return [
        {
            "name": row[0],
            "text": row[1],
            "note": "".join(row[2:]),
            "value": result.metrics.get(name),
        }
        for name, row in zip(names, rows, strict=True)
    ]


def _diagram(result: Result) -> str | None:
    try:
        return reports.diagram(result).svg
    except InputError:  # too large to draw
        return None


def _plots(result: Result) -> dict[str, Callable[[], Any]]:
    """By title, the likeliest first."""
    states = {"T-s diagram": reports.plot_ts, "Log p-h diagram": reports.plot_ph}
    if "cop_heating" in result.metrics or "cop_cooling" in result.metrics:
        states = dict(reversed(states.items()))
    found: dict[str, Callable[..., Any]] = {**states, "h-s diagram": reports.plot_hs}
    for name in exchangers(result)[:40]:
        found[f"T-Q diagram of {name}"] = partial(reports.plot_tq, unit=name)
    found |= {"Composite curves": reports.plot_composite, "Energy flows": reports.plot_sankey}
    found["Exergy by unit"] = reports.plot_exergy
    if air := humid_air(result):
        chart = {"Psychrometric chart": reports.plot_psychrometric}
        has_cycle = result.net_power > 0 or any(u.symbol == "charge" for u in result.units.values())
        treats_air = air.is_fed and air.processes and not air.left_out and not has_cycle
        found = {**chart, **found} if treats_air else {**found, **chart}
    return {title: partial(draw, result) for title, draw in found.items()}
