"""The errors at the root of all others, so that one `except FlowsheetError` catches any."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Self

from .words import offered, other_words, plain


class FlowsheetError(Exception):
    """Anything that heatbalance refuses or cannot solve. `unit` names the one at fault, if any."""

    unit: str | None = None

    def at(self, unit: str) -> Self:
        self.unit = unit
        return self


class InputError(FlowsheetError, ValueError):
    """A value, a name or a connection that cannot be right."""


class StateError(InputError):
    """A state that a medium cannot take, or that lies outside its data."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the known name that is meant or nearest, or lists them."""
    names = list(dict.fromkeys(known))
    word, meant = _meant(str(name), names)
    if meant:
        return f"Did you mean {' or '.join(offered(each, word) for each in meant)}?"
    if not names:
        return "There is none to choose from."
    return f"Choose from: {', '.join(names[:24])}{', ...' if len(names) > 24 else ''}."


def _meant(typed: str, names: list[str]) -> tuple[str, list[str]]:
    """The word that it is taken for, and the names for that. Meaning comes before spelling."""
    by_lowercase = {name.lower(): name for name in names}
    meanings: dict[str, list[str]] = {}
    for name in names:
        for word in other_words(name):
            meanings.setdefault(word, []).append(name)
    meanings |= {plain(name): [name] for name in names}
    if typed.lower() not in by_lowercase:
        for word in get_close_matches(plain(typed), meanings, n=1, cutoff=0.85):
            if word not in map(plain, names):
                return word, meanings[word]
    nearest = get_close_matches(typed.lower(), by_lowercase, n=1)
    return plain(typed), [by_lowercase[word] for word in nearest]


def suggest_substance(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the substance that `name` is a slip for, or nothing.

    One sign tells substances apart, as in R448A and R449A or hexane and hexene. So a formula or a
    number must match but for its case, and a word but for one slip that leaves its ends alone.
    """
    typed = str(name).lower().replace("c0", "co").replace("20", "2o")
    for candidate in known:
        word = candidate.lower().replace("c0", "co").replace("20", "2o")
        is_word = len(word) > 4 and word.replace("-", "").isalpha() and typed[:1] == word[:1]
        if typed == word or (is_word and _is_slip(typed, word)):
            return f"Did you mean '{candidate}'?"
    return ""


def _is_slip(typed: str, word: str) -> bool:
    """Whether one letter is missing, added, swapped with the next, or wrong before the ending."""
    same = next((i for i, letter in enumerate(word) if typed[i : i + 1] != letter), len(word))
    a, b = typed[same:], word[same:]
    swapped = a[:2] == b[1::-1] and a[2:] == b[2:]
    return a == b[1:] or a[1:] == b or swapped or (a[1:] == b[1:] and len(b) > 3)
