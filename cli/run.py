"""The `run` command."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path

from .. import cases
from ..flowsheet import InputError, Result, SolveError, reports
from .options import Commands, add_case, assignments, console

_FILES = {
    "save": "write the JSON object",
    "html": "write a report, as one page",
    "diagram": "write the flow diagram, as SVG",
    "streams": "write the stream table, as CSV",
    "units": "write the unit table, as CSV",
}


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("run", help="solve a case and print its balance")
    add_case(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="print one JSON object, in SI")
    add("--exergy", action="store_true", help="add the exergy balance")
    add("--explain", action="store_true", help="narrate how the solution is found")
    for name, meaning in _FILES.items():
        add(f"--{name}", metavar="FILE", help=meaning)
    add("--engineering", action="store_true", help="write CSV in °C, bar and kW, not in SI")
    add("--start", metavar="FILE", help="start from a saved result")
    add("--method", choices=("broyden", "direct", "wegstein"), default="broyden", help="for tears")
    parser.set_defaults(command=_run)


def _run(arguments: argparse.Namespace) -> int:
    from ..flowsheet.reports.saving import to_json
    from ..flowsheet.reports.text import print_result, print_table

    settings = assignments(arguments.set)
    _check_files(arguments)
    start = Result.load(arguments.start) if arguments.start else None
    # With --json, all else that is printed, by a user's case too, goes to the other stream.
    with redirect_stdout(sys.stderr if arguments.json else sys.stdout):
        plant = cases.load(arguments.case).build(**settings)
        try:
            result = plant.solve(method=arguments.method, start=start)
        except SolveError as error:
            if arguments.explain and error.result is not None:
                print(reports.explain(error.result), end="\n\n", flush=True)
            raise
        for block in result.blocks:
            for path in settings.keys() & block.specs.keys():
                note = f"--set {path} is only a start: it is varied to meet {block.specs[path]}."
                print(note, file=sys.stderr)
        if arguments.explain:
            print(reports.explain(result), end="\n\n")
        if not arguments.json:
            print_result(result, console())
            if settings and result.comparisons:
                print(
                    "\nThe published figures are for the source's inputs, which --set may change."
                )
        for table in reports.exergy(result).tables() if arguments.exergy else ():
            print_table(table, console())
        for path in _write_files(result, arguments):
            print(f"Wrote {path}")
    if arguments.json:
        print(to_json(result))
    return 0


def _check_files(arguments: argparse.Namespace) -> None:
    """Refuse a slip that would write one file over another, or over the case."""
    taken = {Path(arguments.case).resolve(): "the case"}
    for name in _FILES:
        path = getattr(arguments, name)
        if path is None:
            continue
        other = taken.setdefault(Path(path).resolve(), f"--{name}")
        if other != f"--{name}":
            raise InputError(f"--{name} would write over '{path}', which is {other}. Rename it.")


def _write_files(result: Result, arguments: argparse.Namespace) -> Iterator[str]:
    if arguments.save:
        result.save(arguments.save)
        yield arguments.save
    for path, frame in (
        (arguments.streams, reports.stream_frame),
        (arguments.units, reports.unit_frame),
    ):
        if path:
            reports.write_csv(frame(result, engineering=arguments.engineering), path)
            yield path
    if arguments.diagram:
        reports.diagram(result).save(arguments.diagram)
        yield arguments.diagram
    if arguments.html:
        reports.write_html(result, arguments.html)
        yield arguments.html
