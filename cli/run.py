"""The `run` command."""

import argparse
import sys
from contextlib import redirect_stdout

from .. import cases
from ..flowsheet import Result
from .options import Commands, add_case, assignments, console


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("run", help="solve a case and print its balance")
    add_case(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object, in SI")
    parser.add_argument("--save", metavar="FILE", help="write that object to a file")
    parser.add_argument("--start", metavar="FILE", help="start from a saved result")
    parser.add_argument(
        "--method",
        choices=("broyden", "direct", "wegstein"),
        default="broyden",
        help="for the tears",
    )
    parser.set_defaults(command=_run)


def _run(arguments: argparse.Namespace) -> int:
    from ..flowsheet.reports.saving import to_json
    from ..flowsheet.reports.text import print_result

    settings = assignments(arguments.set)
    start = Result.load(arguments.start) if arguments.start else None
    # What a user's case prints must not end up inside the JSON.
    with redirect_stdout(sys.stderr if arguments.json else sys.stdout):
        plant = cases.load(arguments.case).build(**settings)
        result = plant.solve(method=arguments.method, start=start)
    if arguments.save:
        result.save(arguments.save)
    if arguments.json:
        print(to_json(result))
        return 0
    print_result(result, console())
    if settings and result.comparisons:
        print(
            "\nThe published figures are for the source's own inputs, which --set may have changed."
        )
    return 0
