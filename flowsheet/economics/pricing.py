"""Working out the costs of a solved plant."""

import math
from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any

from ...thermo.combustion import fuel_value
from ...thermo.errors import FlowsheetError, InputError, suggest
from ...thermo.quantities import to_si
from ..errors import UnitError
from ..fuel import co2_formed
from ..laws import Operating, as_solved
from ..paths import OfStream, OfUnit, split
from ..solution import Solution
from ..unit import Unit
from .correlation import COST_INDEX, Correlation, Cost
from .costs import Costs
from .terms import ECONOMICS, Economics

# Piping and its fittings, which the installation factor pays for.
_FREE = ("source", "sink", "charge", "mixer", "splitter", "valve", "spray", "shaft")


def price(terms: Economics, units: Mapping[str, Unit], design: Solution, now: Solution) -> Costs:
    """The plant is bought for its `design`, and run as it is `now`."""
    if isinstance(units.get(ECONOMICS), Economics):  # specs vary some of the terms
        terms = terms.varied(**now.units[ECONOMICS].parameters)
        units = {name: unit for name, unit in units.items() if name != ECONOMICS}
    purchase, basis, warnings = _purchases(terms, units, design)
    running = _fuel(terms, now)
    for name, rate in _traded(terms, terms.bought, now):
        running[name] = running.get(name, 0.0) + rate
    burns = any(unit.burns for unit in units.values())
    if terms.fuel_price is None and (burns or min(now.net_power, now.heat_input) > 0):
        warnings.append("The costs leave out the fuel. Give the economics a fuel_price, if only 0.")
    if terms.co2_price and not burns:
        warnings.append("The co2_price has no effect, as the plant has no burner.")
    if terms.electricity_price is None and now.net_power < 0:
        warnings.append("The costs leave out the power that is drawn. Give an electricity_price.")
    return Costs(
        terms.currency,
        terms.year,
        purchase,
        basis,
        running,
        sum((rate for _, rate in _traded(terms, terms.sold, now)), 0.0),
        terms.installation_factor * sum(purchase.values()) + terms.other_capital,
        terms.installation_factor,
        terms.annuity,
        terms.maintenance,
        terms.hours,
        terms.electricity_price,
        warnings,
    )


def _purchases(
    terms: Economics, units: Mapping[str, Unit], design: Solution
) -> tuple[dict[str, float], dict[str, str], list[str]]:
    for name in terms.costs.keys() - units.keys():
        raise InputError(f"costs names '{name}', which is no unit. {suggest(name, units)}")
    purchase, basis, unpriced, beyond = dict[str, float](), {}, [], []
    for name, unit in units.items():
        if name not in design.units or (unit.symbol in _FREE and name not in terms.costs):
            continue
        point = Operating(*as_solved(design.units[name], design.streams))
        try:
            found = terms.costs.get(name, unit.purchase_cost)
            if isinstance(found, Correlation):
                raise InputError("give it a size, as in lambda unit: correlation(unit.duty / 1e6).")
            found = found(point) if callable(found) else found
        except (FlowsheetError, ArithmeticError) as error:
            raise UnitError(f"{unit.label} cannot be priced: {error}").at(name) from None
        if found is None:
            unpriced.append(name)
            continue
        if isinstance(found, Cost):
            known = found.correlation
            amount = found.amount * _conversion(terms, found)
            basis[name] = f"{known.name} of {found.size:.4g} {known.unit}".strip()
            beyond += [f"'{name}' ({found.beyond})"] * bool(found.beyond)
        else:
            amount, basis[name] = found, "given"
            if isinstance(found, str):
                amount = to_si(found, terms.currency, f"The cost of '{name}'")
        if not isinstance(amount, Real) or not 0 <= float(amount) < math.inf:
            raise UnitError(f"{unit.label} costs {amount!r}, which is no sum from 0 up.").at(name)
        purchase[name] = float(amount)
    warnings = []
    if unpriced:
        warnings.append(
            f"The capital cost leaves out {', '.join(map(repr, unpriced))}, for lack of a "
            "correlation. Price them with costs={name: sum}, where 0 is allowed."
        )
    if beyond:
        warnings.append(
            f"These are outside the range of their cost correlations: {', '.join(beyond)}."
        )
    return purchase, basis, warnings


def _conversion(terms: Economics, cost: Cost) -> float:
    """From a correlation's year and currency to the plant's."""
    known, factor, index = cost.correlation, 1.0, {**COST_INDEX, **terms.cost_index}
    if known.year is not None and (known.index or known.year != terms.year):
        for year in {terms.year, *([] if known.index else [known.year])} - index.keys():
            raise InputError(
                f"The cost index is known for {min(COST_INDEX)} to {max(COST_INDEX)}. Give that of "
                f"{year} with cost_index={{{year}: value}}."
            )
        factor = index[terms.year] / (known.index or index[known.year])
    if known.currency not in (None, terms.currency):
        if known.currency not in terms.exchange_rates:
            raise InputError(
                f"The cost of a {known.name} is in {known.currency}. Say what that is worth in "
                f"{terms.currency} with exchange_rates={{'{known.currency}': rate}}."
            )
        factor *= to_si(terms.exchange_rates[known.currency], "", "An exchange rate")
    return factor


def _fuel(terms: Economics, now: Solution) -> dict[str, float]:
    """The cost of the heat input and of its CO2, shared among the units by which it enters."""
    if not (terms.fuel_price or terms.co2_price):
        return {}
    units = list(now.units.values())
    rate = (terms.fuel_price or 0.0) * now.heat_input + terms.co2_price * co2_formed(
        units, now.streams
    )
    heat = {unit.name: unit.heat for unit in units if unit.heat > 0}
    for unit in units if any(unit.burns for unit in units) else ():
        for stream in () if unit.inlets else map(now.streams.__getitem__, unit.outlets.values()):
            heat[unit.name] = stream.m * fuel_value(stream.medium, now.heating_value)
    if not any(heat.values()):  # a plant that defines its own heat input, as from a hot brine
        feeds = {
            u.name: now.streams[k].T for u in units if not u.inlets for k in u.outlets.values()
        }
        heat = {max(feeds, key=feeds.__getitem__, default=""): 1.0}
    return {name: rate * part / sum(heat.values()) for name, part in heat.items() if part}


def _traded(
    terms: Economics, prices: Mapping[str, Any], now: Solution
) -> Iterator[tuple[str, float]]:
    for path, given in prices.items():
        found = now._resolve(path)
        per = {"kg/s": "kg", "W": "J"}.get(found.measure or "")
        if per is None:
            raise InputError(f"'{path}' has a price, so it must be a mass flow or a heat flow.")
        owner = split(found.stream)[0] if isinstance(found, OfStream) else ""
        each = to_si(given, f"{terms.currency}/{per}", f"The price of '{path}'")
        if per == "J":
            terms.check_price(f"The price of '{path}'", given, each, per)
        yield found.unit if isinstance(found, OfUnit) else owner, each * abs(now[path] or 0.0)


def figure(
    name: str, terms: Economics, units: Mapping[str, Unit], design: Solution | None, now: Solution
) -> float | None:
    """One metric of a result, as a spec reads it."""
    return price(terms, units, design or now, now).figures(now.net_power)[name]
