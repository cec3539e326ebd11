"""Parses the command line, and turns errors into a few lines and an exit code."""

import argparse
import io
import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from ..flowsheet import FlowsheetError, InputError
from ..thermo.coolprop import own_the_process
from ..thermo.errors import suggest
from . import catalogue, run, studies

NO_SOLUTION, BAD_INPUT, INTERRUPTED = 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code: 1 for no solution and 2 for bad input."""
    # The matrices are small, so threads only spin, and would compete with a study's processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if argv is None:  # run as the command, and not from another program
        own_the_process()
    words = list(sys.argv[1:] if argv is None else argv)
    parser = _Parser(prog="heatbalance", description="Heat and mass balances of power plants.")
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (catalogue, run, studies):
        module.add_commands(commands)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a legacy console lacks characters such as ³
        sys.stdout.reconfigure(errors="replace")
    arguments = argparse.Namespace()
    try:
        if words and not words[0].startswith("-") and words[0] not in commands.choices:
            raise InputError(
                f"There is no command '{words[0]}'. {suggest(words[0], commands.choices)}"
            )
        parser.parse_args(words, arguments)
        if arguments.version:
            from importlib.metadata import version

            print(f"heatbalance {version('heatbalance')}")
        elif "command" in arguments:
            code: int = arguments.command(arguments)
            sys.stdout.flush()
            return code
        else:
            parser.print_help()
        return 0
    except KeyboardInterrupt:
        return _fail("Interrupted.", INTERRUPTED)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except InputError as error:
        return _fail(f"Error: {error}{_line_in_case(error, arguments)}", BAD_INPUT)
    except FlowsheetError as error:
        return _fail(f"No solution: {error}", NO_SOLUTION)
    except Exception as error:
        where = _line_in_case(error, arguments)
        if not where:
            raise  # a fault of ours, which deserves its traceback
        return _fail(f"Error: {type(error).__name__}: {error}{where}", BAD_INPUT)


def _fail(message: str, code: int) -> int:
    print(message, file=sys.stderr)
    return code


def _line_in_case(error: Exception, arguments: argparse.Namespace) -> str:
    """The last line of the user's own files that an error passed through."""
    name = str(getattr(arguments, "case", ""))
    if not name.lower().endswith(".py"):
        return ""
    if isinstance(error, SyntaxError):
        return f"\n  in {name}, line {error.lineno}: {(error.text or '').strip()}"
    folder = Path(name).resolve().parent
    frames = [
        f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename).parent == folder
    ]
    if not frames:
        return ""
    return f"\n  in {Path(frames[-1].filename).name}, line {frames[-1].lineno}: {frames[-1].line}"
