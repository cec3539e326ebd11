"""Parses the command line, and turns errors into a few lines and an exit code."""

import argparse
import gc
import io
import os
import sys
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

from ..flowsheet import FlowsheetError, InputError
from ..flowsheet.formatting import visible
from ..flowsheet.reports.terminal import tolerant_streams
from ..thermo.coolprop import own_the_process
from ..thermo.errors import suggest
from . import catalogue, explore, learning, run, studies
from .options import tell

NO_SOLUTION, BAD_INPUT, INTERRUPTED = 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code: 1 for no solution and 2 for bad input."""
    # The matrices are small, so threads only spin, and would compete with a study's processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    is_command = argv is None  # and not called from another program
    if is_command:
        own_the_process()
        gc.set_threshold(20_000)  # imports make many objects and little garbage
    if isinstance(sys.stdout, io.TextIOWrapper):  # a legacy console lacks characters such as ³
        sys.stdout.reconfigure(errors="replace")
    with tolerant_streams() as out, _plain_warnings():
        code = _execute(list(sys.argv[1:] if argv is None else argv), is_command=is_command)
        out.flush()
        if out.failure:
            return _fail(BAD_INPUT, f"Error: Cannot print: {out.failure.strerror}.")
        return code


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Print each UserWarning once, without the place in the source that raised it."""
    told: set[str] = set()
    show_others = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, UserWarning):
            show_others(visible(message), category, *place, **more)
        elif str(message) not in told:
            told.add(str(message))
            tell(f"Warning: {message}")

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield


def _execute(words: list[str], *, is_command: bool) -> int:
    parser = _Parser(prog="heatbalance", description="Heat and mass balances of power plants.")
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (learning, catalogue, run, explore, studies):
        module.add_commands(commands)
    arguments = argparse.Namespace(is_command=is_command)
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
            return code
        else:
            parser.print_help()
        return 0
    except KeyboardInterrupt:
        return _fail(INTERRUPTED, "Interrupted.")
    except InputError as error:
        return _fail(BAD_INPUT, f"Error: {error}", *_line_in_case(error, arguments))
    except FlowsheetError as error:
        return _fail(NO_SOLUTION, f"No solution: {error}")
    except MemoryError as error:
        message = "Error: The memory ran out. Use a smaller input, or allow more memory."
        return _fail(BAD_INPUT, message, *_line_in_case(error, arguments))
    except Exception as error:
        where = _line_in_case(error, arguments)
        if not where:
            raise  # a fault of ours, which deserves its traceback
        return _fail(BAD_INPUT, f"Error: {type(error).__name__}: {error}", *where)


def _fail(code: int, message: str, *more: str) -> int:
    tell(*message.split("\n"), *more)
    return code


def _line_in_case(error: Exception, arguments: argparse.Namespace) -> list[str]:
    """The last line of the user's own files that an error passed through, if there is one."""
    name = str(getattr(arguments, "case", ""))
    if not name.lower().endswith(".py"):
        return []
    if isinstance(error, SyntaxError):
        return [f"  in {name}, line {error.lineno}: {(error.text or '').strip()}"]
    folder = Path(name).resolve().parent
    frames = [
        f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename).parent == folder
    ]
    return [f"  in {Path(f.filename).name}, line {f.lineno}: {f.line}" for f in frames[-1:]]
