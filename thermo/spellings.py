"""What a unit may mean, as engineers type it.

"PS" is a petasiemens or a horsepower, and "mK" a millikelvin or a metre kelvin. This lists the
readings of a text in order of preference, and the caller takes the first of the right dimension.
Pint looks up the names. It never parses the text, as it would evaluate any arithmetic in it.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice, product
from typing import Any, NamedTuple

from .species import GAS_CONSTANT, REFERENCE_PRESSURE

# The temperature at which each standard volume is measured, under one atmosphere.
STANDARD_VOLUMES = {
    "normal_m3": (273.15, 1.0),
    "standard_m3": (288.15, 1.0),
    "standard_ft3": ((60 + 459.67) / 1.8, 0.3048**3),
}

_LONGEST, _MOST_NAMES, _HIGHEST_POWER, _MOST_READINGS = 80, 10, 12, 100

# Each is read in any letter case, after the real unit that is spelt so.
_USUAL = "kg g t lb s min h d K m mm cm ft in L Pa hPa kPa MPa mbar bar atm psi torr N kN kgf lbf"
_USUAL += " W kW MW GW J kJ MJ GJ Wh kWh MWh GWh cal kcal Gcal Btu hp Hz rpm mol kmol gal hr sec"
_USUAL += " degC degF degR mmHg inHg celsius fahrenheit kelvin rankine ppm"
_USUAL += " klb tonne tonnes lbs ksi"
_TRADE = {
    **{"C": "degC", "F": "degF", "R": "degR", "oC": "degC", "oF": "degF", "centigrade": "degC"},
    **{"lbm": "lb", "#": "lb", "klbm": "klb", "MMlb": "Mlb", "MT": "t", "te": "t"},
    **{"pph": "lb/h", "kpph": "klb/h", "tph": "t/h", "mtph": "t/h", "stph": "short_ton/h"},
    **{"tpd": "t/d", "mtpd": "t/d", "tpa": "t/a", "tpy": "t/a", "Mtpa": "Mt/a", "y": "a"},
    **{"kt": "kilotonne", "ktpa": "kilotonne/a", "MMTPA": "Mt/a", "stpd": "short_ton/d"},
    **dict.fromkeys(("lbmol", "lbmole", "lbmoles"), "pound_mole"),
    **dict.fromkeys(("kgmol", "kgmole", "kgmoles"), "kmol"),
    **{"cbm": "m3", "MLD": "megaliter/d", "ppmv": "ppm", "ppmvd": "ppm", "ppmw": "ppm"},
    **{"MMBH": "MBtu/h", "kBtuh": "kBtu/h", "MMkcal": "Gcal", "Dth": "MBtu", "kWhr": "kWh"},
    **{"shp": "hp", "BoHP": "boiler_horsepower"},
    **{"gpm": "gal/min", "USgpm": "gal/min", "Igpm": "imperial_gallon/min", "gph": "gal/h"},
    **{"MGD": "Mgal/d", "lpm": "L/min", "lps": "L/s", "bpd": "oil_bbl/d", "cmh": "m3/h"},
    **{"kbpd": "koil_bbl/d", "bopd": "oil_bbl/d", "MMbpd": "Moil_bbl/d", "MMbbl": "Moil_bbl"},
    **{"MMgal": "Mgal", "MMgallons": "Mgal", "MMlbm": "Mlb", "MMlbs": "Mlb", "klbs": "klb"},
    **{"cfm": "ft3/min", "acfm": "ft3/min", "cfh": "ft3/h", "cfs": "ft3/s", "Am": "m"},
    **{"MMBtu": "MBtu", "kBtu": "kBtu", "Btuh": "Btu/h", "MBH": "kBtu/h", "MMBtuh": "MBtu/h"},
    **dict.fromkeys(("TR", "RT", "USRT", "ton", "tons"), "ton_of_refrigeration"),
    **{"JRT": "japanese_ton", "PS": "metric_horsepower", "CV": "metric_horsepower", "bhp": "hp"},
    **{"ata": "at", "ksc": "at", "psf": "lbf/ft2", "psid": "psi", "kp": "kgf", "r": "revolution"},
    **{"sqm": "m2", "sqft": "ft2", "fps": "ft/s", "fpm": "ft/min", "U": "revolution"},
    **{f"{p}W{kind}": f"{p}W" for p in "kMG" for kind in ("e", "el", "t", "th", "m", "r")},
    **{f"{p}Wh{kind}": f"{p}Wh" for p in "kMG" for kind in ("e", "el", "th")},
    **{
        f"{length}{water}": f"{length}*kgf/L"
        for length in ("mm", "cm", "m", "in", "ft")
        for water in ("H2O", "Aq", "WC", "WG", "WS", "CE")
    },
    **{
        f"{prefix}{foot}{per}": f"{size}standard_ft3{time}"
        for prefix, size in (("", ""), ("k", "k"), ("M", "k"), ("MM", "M"))
        for foot in ("scf", "cf")[: 1 + prefix.startswith("M")]  # the gas trade omits the s
        for per, time in (("", ""), ("m", "/min"), ("h", "/h"), ("d", "/d"))
    },
    **{"NL": "mnormal_m3", "nlpm": "mnormal_m3/min", "scmh": "standard_m3/h"},
    **{"ncmh": "normal_m3/h", "MMSCMD": "Mstandard_m3/d", "sccm": "micronormal_m3/min"},
    **dict.fromkeys(("slpm", "slm"), "mnormal_m3/min"),
}
_MISREAD = {"mt": "t"}  # nobody means a millitonne
_ALSO = {"Ton": "ton", "Tons": "ton", "TON": "ton", "Mkcal": "Gcal", "Mlbm": "Mlb"}
# By pint's name, so that any prefix or plural warns, but for the spelling that says which is meant.
_TWO_SIZES = {
    "ton": ("short_ton", "the short ton of 2000 lb. Write short_ton, or t for 1000 kg"),
    "barrel": ("", "the barrel of 31.5 gallons. Write liquid_barrel, or oil_bbl for 42 gallons"),
}
_TWO_MEANINGS = {
    **{
        f"M{unit}": f"is read as a million {unit}. Write MM{unit}, or k{unit} for a thousand"
        for unit in ("lb", "lbs", "lbm", "Btu", "BTU", "gal", "gallons")
    },
    **{
        f"m{unit}": f"is read as a thousandth of a {unit}. Write k{unit} or MM{unit} if you mean "
        "a thousand or a million"
        for unit in ("lb", "Btu", "BTU")
    },
    "Mbar": "is read as a million bar. Write mbar for a thousandth",
    "Mbbl": "is read as a million barrels of 31.5 gallons. For a thousand of oil, write koil_bbl",
    "gr": "is read as a grain. Write grain, or g for a gram",
    "mcal": "is read as a thousandth of a calorie. Write millicalorie, or Mcal for a million",
    "Mkcal": "is read as a million kcal. Write Gcal, or Mcal for a thousand kcal",
}
# Whole spellings that are read as they stand, though the writer may well mean another.
_DOUBTS = [
    (re.compile(pattern), caution)
    for pattern, caution in (
        (r"Mt ?/ ?(?:s|min|h|hr|d|day)", "'Mt' is read as a million tonnes. Write t for one"),
        (r"MT ?/ ?(?:a|y|yr|year)", "'MT' is read as one tonne. Write t, or Mt for a million"),
        (r"mPa[ (]*[gG]\)?", "'mPa' is read as a thousandth of a pascal. Write MPa for a million"),
    )
]
# These say that a pressure is not absolute, but a parameter in Pa may be a difference too.
_RELATIVE = re.compile(r"psid|.*w\.?g\.?", re.I)
# Spellings that do not fall apart into names. The text as typed is still read after them.
_PHRASES = [
    (re.compile(pattern, re.I), replacement)
    for pattern, replacement in (
        (r"(?<![^\W\d])([CFK]) ?°", r"°\1"),
        (r"\bgrad ?(?=[CK])", "deg "),
        (r"(?:\bdeg(?:ree)?s?\.?|(?<!Δ)°) ?([CFR])\b", lambda match: f" deg{match[1].upper()}"),
        (r"(?:\bdeg(?:ree)?s?\.?|°) ?(K|kelvin|celsius|fahrenheit|rankine)\b", r" \1"),
        (r"^(k?)m\^?3( ?/ ?\w+) ?(?:\((?:n|normal)\)|i\. ?N\.)$", r"\1Nm3\2"),
        (r"^(?-i:M)([ns]) ?m\^?3", r"MM\1m3"),
        (r"(?<![a-z])MMn ?m\^?3", "Mnormal_m3"),
        (r"^(?-i:K)(?=[ns] ?m\^?3)", "k"),
        (r"(?<![a-z])(k?)(?:n ?m\^?3|m\^?3 ?(?:n\b|\(n\)|\(normal\)))", r"\1normal_m3"),
        (r"(?<![a-z])(k?)s ?m\^?3|\bm\^?3 ?\((?:s|std?)\)", r"\1standard_m3"),
        (r"(?<![a-z])MMs ?m\^?3", "Mstandard_m3"),
        (r"^kg ?(/ ?[cm]m\^?2)", r"kgf\1"),
        (r"^oz ?(/ ?in\^?2)", r"ozf\1"),
        (r"^m\^?N\^?3", "normal_m3"),
        (r"^lbs? ?(/ ?(?:in\^?2|sq\.? ?in))", r"lbf\1"),
        (r"\b(Wh?|[kMG]Wh?) ?[(_-](?:e|el|t|th)\b\)?", r"\1"),
        (r"\b(lb|kg)[- ](?=mol)|\b(MM) (?=Btu|kcal|lb)|\b(US) (?=gpm)", r"\1\2\3"),
        (r"\bmetric (?:tons?|tonnes?)\b", "t"),
        (r"^(?:mol|wt|vol|mass)[. -]?%$", "%"),
        (r'^"', "in "),
        (r"^(mm|cm|m|in|ft)[.-]? ?(?:of )?(Hg|H2O|Aq|W\.?[CGS]\.?)", r"\1\2"),
        (r"(?<=W)\.(?=[CGS])|\.$", ""),
        (r"^(?-i:mpa|MPA)[ .·*]?s$", "mPa s"),
        (r"^(?:atg|atü|atue)$", "at(g)"),
    )
]
_SUFFIX = re.compile(
    r"(.+?)[ _,.·-]*[(\[]?(?:(g|gauge|gage|ü|rel|e(?=\)))|(v|vac|vacuum)|a|abs|absolute)\.?[)\]]?",
    re.I,
)
_TOKEN = re.compile(
    r"\s*(?:(?P<name>(?:\w*_(?:m|ft)3|[^\W\d]*H2O\w*|Δ?°[^\W\d]+|[^\W\d]+|[°%‰#]))(?P<own>-?[1-9](?!\d))?"
    r"|(?:\^|\*\*)\s*(?P<power>-?[1-9](?!\.?\d)|\(-?[1-9]\))|(?P<mark>[*/()·⋅×.-]))",
    re.I,
)
_WORDS = (
    (r"\s+per\s+", "/"),
    (r"(\w) squared\b", r"\1^2"),
    (r"(\w) cubed\b", r"\1^3"),
    (r"\b(?:square|sq\.?) (\w+)", r"\1^2"),
    (r"\b(?:cubic|cu\.?) (\w+)", r"\1^3"),
    (r"^1?\s*/", "dimensionless/"),
)

Powers = tuple[tuple[str, int], ...]


class Reading(NamedTuple):
    """Pint's unit. A pressure counts up (1) or down (-1) from the atmosphere, or is absolute."""

    unit: Any
    gauge: int = 0
    standard_T: float | None = None  # of a standard volume, which is kept as moles
    caution: str = ""
    is_relative: bool = False  # spelt as a difference, like psid


@cache
def registry() -> Any:
    import pint

    units: Any = pint.UnitRegistry()
    units.define("japanese_ton = 3320 * international_calorie * 1000 / hour")
    units.define("liquid_barrel = 31.5 * gallon")
    units.define("pound_mole = 453.59237 * mole")
    for name, (T, volume) in STANDARD_VOLUMES.items():
        units.define(f"{name} = {REFERENCE_PRESSURE * volume / (GAS_CONSTANT * T)!r} * mole")
    return units


def ordinary(text: str) -> str:
    """Full-width and typographic characters as plain ones. A superscript stays a power."""
    if text.isascii():
        return text
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^\g<0>", re.sub("[º˚]", "°", text))
    return re.sub("[−–]", "-", unicodedata.normalize("NFKC", text)).replace("・", "·")


def exact(text: str) -> Any:
    """The unit that pint's own names give, or None: how a program declares one."""
    text = {"C": "degC", "F": "degF", "-": "", "bara": "bar", "psia": "psi"}.get(text, text)
    # What only people write is a label to a program, as "kJ/kg-K" and "/h" are.
    is_label = re.search(r"^/|[.-][^\W\d]|[^\WΔ]°|[A-Z%]\d(?!O)|\w-\d|‰", text)
    powers = None if is_label else _parse(ordinary(text), tight=False)
    return None if powers is None else _unit(powers)


def readings(text: str) -> Iterator[Reading]:
    if len(text) > _LONGEST:
        return
    doubt = next((caution for pattern, caution in _DOUBTS if pattern.fullmatch(text)), "")
    for reading in _all_readings(text):
        is_relative = bool(_RELATIVE.fullmatch(text)) and not reading.gauge
        yield reading._replace(caution=reading.caution or doubt, is_relative=is_relative)


def _all_readings(text: str) -> Iterator[Reading]:
    rewritten = text
    for pattern, replacement in _PHRASES:
        rewritten = pattern.sub(replacement, rewritten)
    for spelt in dict.fromkeys((rewritten.strip(), text)):
        yield from _plain_readings("" if spelt == "-" else spelt)
        if match := _SUFFIX.fullmatch(spelt):
            gauge = 1 if match[2] else -1 if match[3] else 0
            for reading in _plain_readings(match[1]):
                if reading.unit.dimensionality == registry().pascal.dimensionality:
                    yield reading._replace(gauge=gauge)


def _plain_readings(text: str) -> Iterator[Reading]:
    for powers in dict.fromkeys(_parse(text, tight) for tight in (False, True)):
        if powers is None:
            continue
        for choice in islice(product(*(_meanings(name) for name, _ in powers)), _MOST_READINGS):
            parts = zip(choice, powers, strict=True)
            names = tuple((name, n * power) for (own, _), (_, power) in parts for name, n in own)
            standard = (T for key, (T, _) in STANDARD_VOLUMES.items() if key in str(names))
            caution = next((caution for _, caution in choice if caution), "")
            if (unit := _unit(names)) is not None and not _is_stray_degree(unit):
                yield Reading(unit, 0, next(standard, None), caution)


def _is_stray_degree(unit: Any) -> bool:
    """An angle is a pure number to pint, so a misplaced ° would scale a temperature by π/180."""
    return "[temperature]" in unit.dimensionality and "radian" in str(
        registry().get_root_units(unit, check_nonmult=False)[1]
    )


@lru_cache(maxsize=1024)
def _meanings(name: str) -> list[tuple[Powers, str]]:
    """What one name may stand for, each with any caution that it needs."""
    found: list[tuple[Powers, str]] = []
    if name in _MISREAD:
        return [(((_MISREAD[name], 1),), "")]
    known = _ALSO.get(name, name)
    if _is_name(known):
        found.append((((known, 1),), _caution(name, known)))
    for spelt, meaning in _spellings().get(name.casefold(), ()):
        caution = ""
        if name[0] + spelt[0] == "mM" and name[1:] != spelt[1:] and _is_name("m" + spelt[1:]):
            caution = f"'{name}' is read as {spelt}. Write that, or m{spelt[1:]} for a thousandth"
        found.append((_parse(meaning, tight=False) or (), caution))
    return found + [(powers, "") for powers in _run_together(name)]


def _caution(name: str, known: str) -> str:
    if name in _TWO_MEANINGS:
        return f"'{name}' {_TWO_MEANINGS[name]}"
    for _, unit, _ in registry().parse_unit_name(known)[:1]:
        plain, advice = _TWO_SIZES.get(unit, ("", ""))
        if advice and not (plain and plain in name):
            return f"'{name}' is read with {advice}"
    return ""


@cache
def _spellings() -> dict[str, list[tuple[str, str]]]:
    table: dict[str, list[tuple[str, str]]] = {}
    for spelt, meaning in (*((name, name) for name in _USUAL.split()), *_TRADE.items()):
        table.setdefault(spelt.casefold(), []).append((spelt, meaning))
    return table


def _run_together(name: str) -> Iterator[Powers]:
    """Two names with nothing between them, as in kJ/kgK."""
    for first in ("kg", "g", "lb", "m", "ft", "h", "hr", "s", "mol", "kmol", "Pa", "mPa", "N"):
        if name.casefold().startswith(first.casefold()):
            rest = name[len(first) :].removeprefix("deg")
            second = {"C": "degC", "F": "degF", "R": "degR", "k": "K"}.get(rest, rest)
            if second in ("K", "degC", "degF", "degR", "s", "h", "m", "ft"):
                yield (first, 1), (second, 1)


def _is_name(name: str) -> bool:
    return name != "#" and _unit(((name, 1),)) is not None


@lru_cache(maxsize=1024)
def _unit(powers: Powers) -> Any:
    """Pint's unit, or None if it lacks a name or cannot combine them, as with decibels."""
    units = registry()
    try:
        unit = units.parse_units("*".join(f"{name}**{power}" for name, power in powers))
        units.get_dimensionality(unit)
    except Exception:  # pint raises many kinds, AssertionError among them
        return None
    return unit


def _parse(text: str, tight: bool) -> Powers | None:
    """Each name with its power, or None if the text is no product of names.

    What follows a slash is below the line, as in W/m K. Past a star it is so only if `tight`.
    """
    if len(text) > _LONGEST:
        return None
    for pattern, replacement in _WORDS:
        text = re.sub(pattern, replacement, text.strip())
    names: list[str] = []
    powers: list[int] = []
    groups, sign, last, place = [(0, 1)], 1, None, 0  # `last` is where the last factor starts
    while place < len(text):
        token = _TOKEN.match(text, place)
        if token is None:
            return None
        place, mark = token.end(), token["mark"]
        if token["name"]:
            last = None if token["own"] else len(names)
            names.append(token["name"])
            powers.append(sign * int(token["own"] or 1))
        elif token["power"] and last is not None:
            powers[last:] = [power * int(token["power"].strip("()")) for power in powers[last:]]
            last = None
        elif mark == "(":
            groups.append((len(names), sign))
        elif mark == ")" and len(groups) > 1:
            last, sign = groups.pop()
        elif mark and mark != ")" and names and place < len(text):
            own = groups[-1][1]
            sign, last = -own if mark == "/" else own if mark == "*" and not tight else sign, None
        else:
            return None
    is_sane = len(names) <= _MOST_NAMES and max(map(abs, powers), default=0) <= _HIGHEST_POWER
    return tuple(zip(names, powers, strict=True)) if is_sane and len(groups) == 1 else None
