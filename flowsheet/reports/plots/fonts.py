"""Finding installed fonts for the characters that a plot's own font lacks."""

from contextlib import suppress
from functools import cache, lru_cache

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text


def add_fonts(figure: Figure) -> str:
    """Give each text the fonts that it needs. Returns the characters that no font has."""
    missing: dict[str, None] = {}
    for text in figure.findobj(Text):
        if text.get_text().isascii():
            continue
        for character in text.get_text().replace("\n", ""):
            families = text.get_fontfamily()
            if any(_has(_file_of(family), character) for family in families):
                continue
            if found := _family_with(character):
                text.set_fontfamily([*families, found])
            else:
                missing[character] = None
    return "".join(missing)


def text_width(text: str, size: float) -> float:
    """In points, in the plots' usual font, near enough to leave room for it."""
    return size * sum(map(_advance, text.replace("\\$", "$")))


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    font = font_manager.get_font(_file_of("DejaVu Sans"))
    if not font.get_char_index(ord(character)):
        return 1.0
    font.set_size(100, 72)
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100


@lru_cache(maxsize=256)
def _file_of(family: str) -> str:
    return font_manager.findfont(font_manager.FontProperties(family=[family]))


def _has(file: str, character: str) -> bool:
    try:
        return bool(font_manager.get_font(file).get_char_index(ord(character)))
    except (OSError, RuntimeError):  # it was removed, or is damaged
        return False


@lru_cache(maxsize=4096)
def _family_with(character: str) -> str | None:
    code = ord(character)
    return next((name for name in _families() if code in _characters(name)), None)


@cache
def _characters(family: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(_file_of(family)).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


@cache
def _families() -> list[str]:
    """Those without serifs first, and matplotlib's own, which are for formulas, last."""
    from matplotlib import get_data_path

    manager = font_manager.fontManager
    known = {font.fname for font in manager.ttflist}
    for file in sorted(set(font_manager.findSystemFonts()) - known):  # its list is a stale cache
        with suppress(Exception):  # a font of bitmaps, or a damaged one
            manager.addfont(file)
    ranked = sorted(
        (
            font.fname.startswith(get_data_path()),
            not any(word in font.name for word in ("Sans", "Gothic", "Hei")),
            font.name,
        )
        for font in manager.ttflist
        if "lastresort" not in font.name.lower().replace(" ", "")  # it has a box for everything
    )
    return list(dict.fromkeys(name for *_, name in ranked))
