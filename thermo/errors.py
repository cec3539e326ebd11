"""The errors at the root of all others, so that one `except FlowsheetError` catches any."""

from collections.abc import Iterable
from difflib import get_close_matches


class FlowsheetError(Exception):
    """Anything that heatbalance refuses or cannot solve."""


class InputError(FlowsheetError, ValueError):
    """A value, a name or a connection that cannot be right."""


class StateError(InputError):
    """A state that a medium cannot take, or that lies outside its data."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest of the known names, or lists them."""
    names = list(dict.fromkeys(known))
    by_lowercase = {candidate.lower(): candidate for candidate in names}
    nearest = get_close_matches(str(name).lower(), by_lowercase, n=1)
    if nearest:
        return f"Did you mean '{by_lowercase[nearest[0]]}'?"
    if not names:
        return "There is none to choose from."
    return f"Choose from: {', '.join(names[:24])}{', ...' if len(names) > 24 else ''}."
