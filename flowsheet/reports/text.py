"""A result laid out for a terminal."""

import io

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from ..result import Result
from .summary import Table, status, tables


def print_result(result: Result, console: Console) -> None:
    console.print(Text(result.name, style="bold"))
    console.print(Text(status(result)))
    for table in tables(result):
        print_table(table, console)
    if result.warnings:
        console.print(Text("\nWarnings", style="bold yellow"))
    for warning in result.warnings:
        console.print(Text(f"- {warning}"))


def print_table(table: Table, console: Console) -> None:
    """Names go in as Text, so that brackets in them are not read as markup."""
    laid_out = RichTable(
        box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True
    )
    for index, heading in enumerate(table.header):
        numeric = index in table.numeric
        if numeric and len(table.header) > 6:
            heading = heading.replace(" [", "\n[")
        laid_out.add_column(
            Text(heading), justify="right" if numeric else "left", no_wrap=numeric, overflow="fold"
        )
    for row in table.rows:
        laid_out.add_row(*(Text(cell, style="red" * (cell == "OUTSIDE")) for cell in row))
    console.print(Text(f"\n{table.title}", style="bold"))
    console.print(laid_out)
    for note in table.notes:
        console.print(Text(note, style="dim"))


def as_text(result: Result) -> str:
    buffer = io.StringIO()
    print_result(result, Console(file=buffer, width=120, color_system=None, force_jupyter=False))
    return "\n".join(line.rstrip() for line in buffer.getvalue().splitlines())
