"""The prices and the financing of a plant."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Self

from ...thermo.errors import InputError
from ...thermo.money import CURRENCIES, currency_of
from ..frozen import FrozenDict
from ..outcome import Outcome, passive
from ..parameters import Parameter, parameter
from ..unit import Unit
from .correlation import COST_INDEX

ECONOMICS = "economics"  # the first name of its paths
_NOTHING: Mapping[Any, Any] = FrozenDict()
_DEAREST_CO2 = dict.fromkeys(("USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD"), 5.0)  # for a kg


class Economics(Unit):
    """The arguments of `Flowsheet.economics`. Each can be set as "economics.name".

    Money is in constant prices of `year`. A plain price is for a joule or a kilogram, so write it
    with its unit, as "6 USD/GJ".
    """

    currency: str = parameter("", "Of all prices", default="USD", choices=CURRENCIES)
    fuel_price: float | None = parameter("USD/J", "Of the heat input", default=None, minimum=0)
    electricity_price: float | None = parameter(
        "USD/J", "Of net power, sold or bought", default=None
    )
    co2_price: float = parameter(
        "USD/kg", "Of the CO2 of the fuel's carbon", default=0.0, minimum=0
    )
    life: float = parameter("", "Years of operation", default=25.0, minimum=1, maximum=200)
    discount_rate: float = parameter("", "Real, for a year", default=0.07, minimum=0, below=1)
    recovery_factor: float | None = parameter(
        "",
        "A year's payment over the capital, in place of those two",
        default=None,
        above=0,
        maximum=2,
    )
    hours: float = parameter(
        "", "At the design point in a year", default=8000.0, minimum=1, maximum=8784
    )
    maintenance: float = parameter(
        "", "A year's fixed costs over the capital", default=0.0, minimum=0, below=1
    )
    installation_factor: float = parameter(
        "", "Installed cost over purchase cost", default=1.0, minimum=1
    )
    other_capital: float = parameter("USD", "Such as land and buildings", default=0.0, minimum=0)
    year: int = parameter("", "Whose prices are used", default=max(COST_INDEX), integer=True)
    costs: Mapping[str, Any] = parameter(
        None, "By unit: a sum, or a function of the unit at design", default=_NOTHING
    )
    bought: Mapping[str, Any] = parameter(
        None, "Prices, by the path of a flow or a duty", default=_NOTHING
    )
    sold: Mapping[str, Any] = parameter(None, "The same for by-products", default=_NOTHING)
    exchange_rates: Mapping[str, float] = parameter(
        None, "What one of each other currency is worth", default=_NOTHING
    )
    cost_index: Mapping[int, float] = parameter(
        None, "The index in further years", default=_NOTHING
    )

    def __init__(self, **terms: Any) -> None:
        super().__init__(ECONOMICS, **dict(sorted(terms.items(), key=lambda t: t[0] != "currency")))

    @property
    def label(self) -> str:
        return "The economics"

    @property
    def prices(self) -> dict[str, Any]:
        """Those of all that is bought and sold, by keys such as "sold.condenser.duty"."""
        trades = {"bought": self.bought, "sold": self.sold}
        return {f"{way}.{path}": each for way in trades for path, each in trades[way].items()}

    def __getattr__(self, key: str) -> Any:
        return self.prices[key] if "." in key else super().__getattr__(key)  # type: ignore[misc]

    def __setattr__(self, key: str, value: Any) -> None:
        way, _, path = key.partition(".")
        super().__setattr__(way, {**getattr(self, way), path: value} if path else value)

    def _declaration(self, key: str) -> Parameter:
        if "." in key:  # its unit goes by what it is the price of
            return Parameter(None, default=0.0)
        declared = self.declared[key]
        if declared.unit and currency_of(declared.unit):
            return replace(declared, unit=self.currency + declared.unit[3:])
        return declared

    def _checked(self, key: str, value: Any) -> Any:
        if key in self.declared and self.declared[key].default is _NOTHING:
            if not isinstance(value, Mapping):
                raise InputError(f"{self.label}: {key} = {value!r}. Give a dict.")
            return dict(value)
        if key in ("life", "hours") and isinstance(value, str):
            for word in ("years", "year", "yr", "a") if key == "life" else ("hours", "h"):
                value = value.removesuffix(word)
        checked = super()._checked(key, value)
        if key.endswith("_price") and checked:
            self.check_price(f"{self.label}: {key}", value, checked, "kg" if "co2" in key else "J")
        return checked

    def check_price(self, label: str, given: Any, price: float, per: str) -> None:
        """A plain number that was meant for a megawatt-hour or a tonne is far too large."""
        money = self.currency
        if abs(price) > (1e-3 if per == "J" else _DEAREST_CO2.get(money, math.inf)):
            amount, like = ("joule", "MWh") if per == "J" else ("kilogram", "t")
            raise InputError(
                f"{label} = {given!r} is the price of one {amount}. Write it with its unit, like "
                f"'70 {money}/{like}'."
            )

    def as_unit(self, keys: Iterable[str]) -> Self:
        """Some of the terms as a unit with no ports, so that specs can vary them."""
        declared = {key: self._declaration(key) for key in keys if key in self.declared}
        measures = FrozenDict({key: each.unit or "" for key, each in declared.items()})
        return self.varied(declared=declared, measures=measures)

    @passive
    def run(self) -> Outcome:
        return Outcome()

    @property
    def annuity(self) -> float:
        """The capital recovery factor: i / (1 - (1 + i)^-n)."""
        i, n = self.discount_rate, self.life
        return self.recovery_factor or (i / (1 - (1 + i) ** -n) if i else 1 / n)
