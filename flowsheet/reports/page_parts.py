"""Text, values and tables as they are written into HTML and SVG."""

import html
import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from .formatting import readable
from .summary import Table

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def escape(text: str) -> str:
    """Text that stays text, in an element or in an attribute."""
    return html.escape(printable(text))


def value_text(value: Any, unit: str, name: str = "") -> str:
    """Any parameter or result in a few words."""
    if isinstance(value, Real) and not isinstance(value, bool):
        if isinstance(value, Integral) and not unit:
            return str(value)
        return readable(float(value), unit, name) if abs(float(value)) < 1e300 else str(value)
    if isinstance(value, Mapping):
        text = ", ".join(f"{key} {value_text(item, unit)}" for key, item in value.items())
    elif isinstance(value, list | tuple) or getattr(value, "ndim", 0):
        few = len(value) <= 4
        text = ", ".join(value_text(v, unit) for v in value) if few else f"{len(value)} values"
    else:
        text = getattr(value, "__name__", None) or str(value)
    return text if len(text) <= 80 else text[:79] + "…"


def table_html(table: Table) -> str:
    """The table, in a box that scrolls sideways where the screen is narrow, and its notes."""

    def row(cells: Iterable[str], tag: str) -> str:
        parts = []
        for index, cell in enumerate(cells):
            kind = (
                "number" if index in table.numeric else "outside" if cell == "OUTSIDE" else "text"
            )
            parts.append(f'<{tag} class="{kind}">{escape(cell)}</{tag}>')
        return f"<tr>{''.join(parts)}</tr>"

    body = "\n".join(row(cells, "td") for cells in table.rows)
    notes = "".join(f'<p class="note">{escape(note)}</p>' for note in table.notes)
    return (
        f'<div class="scroll"><table><thead>{row(table.header, "th")}</thead>\n'
        f"<tbody>{body}</tbody></table></div>{notes}"
    )


def list_html(items: Iterable[str], kind: str) -> str:
    return f'<ul class="{kind}">{"".join(f"<li>{escape(item)}</li>" for item in items)}</ul>'
