"""Keeping users' text as text in a spreadsheet."""

from typing import TypeVar

_Cell = TypeVar("_Cell")
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def as_text(cell: _Cell) -> _Cell | str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers do not."""
    if isinstance(cell, str) and (
        cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r", "\n"))
    ):
        return f"'{cell}"
    return cell
