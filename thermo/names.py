"""The fluid that a typed name means, and compositions that answer to any of a fluid's names."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

from .coolprop import library
from .errors import InputError, suggest_substance
from .salts import SALTS
from .substances import SUBSTANCES

_MORE_NAMES = {
    "Methane": ("C1",),
    "Ethane": ("C2",),
    "n-Propane": ("C3",),
    "n-Butane": ("nC4H10", "nC4"),
    "IsoButane": ("i-Butane", "iC4H10", "iC4"),
    "n-Pentane": ("nC5H12", "nC5"),
    "Isopentane": ("i-Pentane", "iC5H12", "iC5"),
    "n-Hexane": ("nC6H14", "nC6"),
    "Ethylene": ("Ethene",),
    "Propylene": ("Propene",),
    "HydrogenSulfide": ("Hydrogen sulphide",),
    "SulfurDioxide": ("Sulphur dioxide",),
    "R1234ze(E)": ("R1234ze",),  # the isomer that is sold under the plain number
    "R1233zd(E)": ("R1233zd",),
    "R507A": ("R507",),
}
# CoolProp's incompressible liquids, by the names that they are sold under.
_LIQUIDS = {
    "TVP1": ("Therminol VP-1", "VP-1", "Dowtherm A"),  # one eutectic, from two makers
    "T66": ("Therminol 66",),
    "T72": ("Therminol 72",),
    "TD12": ("Therminol D-12",),
    "S800": ("Syltherm 800",),
    "XLT": ("Syltherm XLT",),
    "DowJ": ("Dowtherm J",),
    "DowQ": ("Dowtherm Q",),
    "TX22": ("Texatherm 22",),
    "DSF": ("Dynalene SF",),
    "LiqNa": ("Sodium", "Liquid sodium"),
    "LBE": ("Lead-bismuth", "LBE"),
    **{f"HC{grade}": (f"Dynalene HC-{grade}",) for grade in (10, 20, 30, 40, 50)},
    **{f"P{grade}": (f"Paratherm {grade}",) for grade in ("CR", "GLT", "HE", "HR", "LR", "MR")},
    "PNF": ("Paratherm NF",),
}
# Its solutions in water whose strength is by mass.
_BRINES = {
    "MEG": ("Ethylene glycol", "Monoethylene glycol", "EG"),
    "MPG": ("Propylene glycol", "Monopropylene glycol", "PG"),
    "MGL": ("Glycerol", "Glycerine"),
    "MEA": ("Ethanol",),
    "MMA": ("Methanol",),
    "MCA": ("Calcium chloride", "CaCl2"),
    "MNA": ("Sodium chloride", "NaCl"),
    "MMG": ("Magnesium chloride", "MgCl2"),
    "MLI": ("Lithium chloride", "LiCl"),
    "MKA": ("Potassium acetate",),
    "MKF": ("Potassium formate",),
    "MKC": ("Potassium carbonate", "K2CO3"),
    "LiBr": ("Lithium bromide",),
}
_STRENGTH = re.compile(r"(?<![A-Za-z\d.])(\d+(?:\.\d+)?) ?(?:(?:wt|mass)[. -]?)?%|\[(0?\.\d+)\]")
_HINTS = {
    "steam": "Steam is 'Water'.",
    "seawater": "Use Seawater(salinity=35).",
    "naturalgas": "Give its analysis, like Mixture(mole={'CH4': 0.9, 'C2H6': 0.1}).",
    "lng": "Give its analysis, like Mixture(mole={'CH4': 0.9, 'C2H6': 0.1}).",
    "lpg": "Give its analysis, like Mixture(mass={'Propane': 0.6, 'n-Butane': 0.4}).",
    **dict.fromkeys(
        ("diesel", "kerosene", "gasoline", "petrol", "fueloil", "coal", "wood"),
        "Give its analysis. A diesel is Fuel(C=0.865, H=0.135, LHV='42.7 MJ/kg').",
    ),
    "moltensalt": f"The salts are {', '.join(SALTS)}.",
    "thermaloil": "Name the product, such as 'Therminol VP-1' or 'Therminol 66'.",
    **dict.fromkeys(("glycol", "brine"), "Name it with its strength, like 'Ethylene glycol 30%'."),
}


class Composition(dict[str, float]):
    """Fractions by component, in which "Methane" finds "CH4"."""

    def __missing__(self, name: str) -> float:
        fluid = pure_name(name)
        if fluid and component_name(fluid) in self:
            return self[component_name(fluid)]
        raise KeyError(name)

    def copy(self) -> "Composition":
        return Composition(self)

    def get(self, name: str, default: Any = None) -> Any:
        try:
            return self[name]
        except KeyError:
            return default


def component_name(fluid: str) -> str:
    """What a pure fluid is called in a composition."""
    return SUBSTANCES[fluid].component if fluid in SUBSTANCES else fluid


@lru_cache(maxsize=1024)
def pure_name(typed: str) -> str | None:
    """CoolProp's name for a fluid that has one equation of state, as a few blends do too."""
    typed = re.sub(r"^(?:HEOS::|(H?C?F[CO])(?=[- ]?\d))", lambda m: "R" * bool(m[1]), str(typed))
    return typed if typed in _listed("FluidsList") else _pure_names().get(_plain(typed))


@lru_cache(maxsize=1024)
def is_blend(typed: str) -> bool:
    """Whether it is a blend that CoolProp treats as one substance, as it does R410A."""
    fluid = pure_name(typed)
    return fluid is not None and library().get_fluid_param_string(fluid, "pure") != "true"


def is_nonflammable(typed: str) -> bool:
    """Whether it is a refrigerant in ASHRAE 34's class 1, in which no flame spreads."""
    fluid = pure_name(typed)
    return fluid is not None and library().get_fluid_param_string(fluid, "ASHRAE34") in ("A1", "B1")


def blend_name(typed: str) -> str | None:
    """CoolProp's name for one of its predefined mixtures."""
    wanted = _plain(typed.removeprefix("HEOS::")).removesuffix(".mix") + ".mix"
    blends = (name for name in _listed("predefined_mixtures") if name.endswith(".mix"))
    return next((name for name in blends if _plain(name) == wanted), None)


def liquid_name(typed: str) -> str | None:
    """The name of a salt, or CoolProp's for an incompressible liquid."""
    if typed.startswith("INCOMP::"):
        return typed
    salt = next((name for name in SALTS if _plain(name) == _plain(typed)), None)
    liquid, strength = _find(typed, _LIQUIDS), _STRENGTH.search(typed)
    if salt or liquid:
        return salt or f"INCOMP::{liquid}"
    brine = _find(_STRENGTH.sub("", typed), _BRINES, codes=("MEG", "MPG", "LiBr"))
    if brine and not strength:
        raise InputError(f"'{typed}' is a solution. Give its strength by mass, like '{typed} 30%'.")
    if brine and strength:
        return f"INCOMP::{brine}-{float(strength[1] or 100 * float(strength[2])):g}%"
    return None


def unknown_fluid(typed: str) -> InputError:
    if typed.startswith("INCOMP::"):
        codes = _listed("incompressible_list_pure") + _listed("incompressible_list_solution")
        known = [f"INCOMP::{code}" for code in codes]
    else:
        traded = [names[0] for names in _LIQUIDS.values()]
        known = [*_listed("FluidsList"), "CO2", "Propane", "Butane", *SALTS, *traded]
    hint = _HINTS.get(_plain(typed)) or suggest_substance(typed, known)
    hint = hint or "The manual's page on media lists the names."
    return InputError(f"'{typed}' is not a fluid that CoolProp or heatbalance has data for. {hint}")


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()


def _find(typed: str, table: dict[str, tuple[str, ...]], codes: Iterable[str] = ()) -> str | None:
    for code, names in table.items():
        if _plain(typed) in map(_plain, [*names, *[code] * (code in codes)]):
            return code
    return None


@cache
def _listed(key: str) -> list[str]:
    return list(library().get_global_param_string(key).split(","))


@cache
def _pure_names() -> dict[str, str]:
    CoolProp, names = library(), dict[str, str]()
    for fluid in _listed("FluidsList"):
        aliases = [*CoolProp.get_aliases(fluid), CoolProp.get_fluid_param_string(fluid, "CAS")]
        names |= dict.fromkeys(map(_plain, [*aliases, fluid.removeprefix("n-"), fluid]), fluid)
    names |= {_plain(substance.species): fluid for fluid, substance in SUBSTANCES.items()}
    return names | {_plain(name): fluid for fluid, more in _MORE_NAMES.items() for name in more}
