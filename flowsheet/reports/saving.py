"""A result as JSON, and back. Loading builds plain records and runs nothing from the file."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from numbers import Integral, Real
from pathlib import Path
from types import NoneType
from typing import Any

from ...thermo import Stream
from ...thermo.errors import InputError
from ...thermo.mixing import medium_from_dict
from ..economics.costs import Costs
from ..outcome import Chart
from ..paths import BUILT_IN_METRICS
from ..records import Block, Comparison, OffDesign, Pass, UnitResult
from ..solution import Solution

TYPE = "heatbalance.result"
FORMAT = 1
# A file at these limits loads within 1 GB, whatever it holds.
MAX_BYTES, MAX_VALUES, MAX_DEPTH, MAX_RECORDS = 32 << 20, 1_500_000, 64, 20_000
MAX_MIXTURES = 64  # sets of components, each of which needs a model that is slow to build
_LIFT = "If you trust the file and have the memory, use Result.load(path, limits=False)."

_STATE = ("m", "P", "T", "h", "s", "rho", "x", "z")


def to_dict(result: Solution) -> dict[str, Any]:
    data = {
        "type": TYPE,
        "format": FORMAT,
        "case": result.case,
        "name": result.name,
        "converged": result.converged,
        "passes": result.passes,
        "warnings": result.warnings,
        "heating_value": result.heating_value,
        "metrics": result.metrics,
        "metric_units": result.metric_units,
        "calibrated": result.calibrated,
        "balances": result.balances,
        "units": {name: _unit_to_dict(unit) for name, unit in result.units.items()},
        "streams": {
            key: {**{name: getattr(s, name) for name in _STATE}, "medium": s.medium.to_dict()}
            for key, s in result.streams.items()
        },
        "aliases": result.aliases,
        "stream_names": result.stream_names,
        "comparisons": [asdict(row) for row in result.comparisons],
        "blocks": [
            {**vars(block), "history": [entry._asdict() for entry in block.history]}
            for block in result.blocks
        ],
    }
    if result.costs:
        data["costs"] = vars(result.costs)
    if result.off_design:
        data["off_design"] = vars(result.off_design)
    return {key: _plain(value) for key, value in data.items()}


def to_json(result: Solution) -> str:
    return json.dumps(to_dict(result), indent=1, allow_nan=False)


def _unit_to_dict(unit: UnitResult) -> dict[str, Any]:
    fields = {key: value for key, value in vars(unit).items() if key[0] != "_" and key != "name"}
    return {**fields, "results": unit.results, "charts": [vars(chart) for chart in unit.charts]}


def _plain(value: Any) -> Any:
    """What JSON can hold. A parameter that is some other object is kept as its description."""
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, Real):
        return (
            int(value)
            if isinstance(value, Integral)
            else float(value)
            if math.isfinite(value)
            else None
        )
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    return getattr(value, "__name__", None) or repr(value)


def too_large(content: bytes) -> str:
    """Why it would not be loaded within the limits, if so.

    Tiny values take 40 times their size in memory.
    """
    if len(content) > MAX_BYTES:
        limit = f"{MAX_BYTES >> 20} MB"
    elif sum(map(content.count, (b",", b"[", b"{"))) > MAX_VALUES:
        limit = f"{MAX_VALUES:,} values"
    else:
        return ""
    return f"it is above the limit of {limit} for a result. {_LIFT}"


def load(path: str | Path, limits: bool = True) -> Solution:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_BYTES + 1 if limits else -1)
    except OSError as error:
        raise InputError(f"Cannot read '{path}': {error.strerror}.") from None
    if limits and (excess := too_large(content)):
        raise InputError(f"Cannot read '{path}': {excess}")
    again = "Solve the plant and save it again."
    try:  # from bytes, so that a byte-order mark and UTF-16 are read
        data = json.loads(content, object_pairs_hook=_object)
    except (ValueError, RecursionError) as error:
        raise InputError(f"'{path}' is damaged or is not JSON: {error}. {again}") from None
    if not isinstance(data, dict) or data.get("type") != TYPE:
        raise InputError(f'\'{path}\' is not a heatbalance result: its "type" is not "{TYPE}".')
    version = data.get("format")
    if type(version) is int and version > FORMAT:
        raise InputError(
            f"'{path}' has format {version}, from a newer heatbalance. This one reads up to "
            f"format {FORMAT}: upgrade it."
        )
    try:
        if type(version) is not int or version != FORMAT:
            raise ValueError(f"its format is {version!r}")
        excess = _too_many(data) if limits else ""
        if not excess:
            return _from_dict(data)
    except KeyError as error:
        raise InputError(f"'{path}' is damaged: {error} is missing. {again}") from None
    except (ValueError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise InputError(f"'{path}' is damaged: {str(error).rstrip('.')}. {again}") from None
    raise InputError(f"Cannot read '{path}': it has {excess}. {_LIFT}")


def _too_many(data: dict[str, Any]) -> str:
    if max(len(_get(data, key, dict)) for key in ("units", "streams")) > MAX_RECORDS:
        return f"over {MAX_RECORDS:,} units or streams"
    if len(set(_mixtures(data["streams"]))) > MAX_MIXTURES:
        return f"over {MAX_MIXTURES} different sets of components among its mixtures"
    return ""


_NUMBER = (int, float)
_OPTIONAL = (*_NUMBER, NoneType)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ValueError(
            f"{Counter(key for key, _ in pairs).most_common(1)[0][0]!r:.40} is repeated"
        )
    return found


def _free(value: Any, depth: int = 0) -> Any:
    """Parameters and results may have any shape that the reports can show."""
    if depth > MAX_DEPTH:
        raise ValueError(f"a value is nested over {MAX_DEPTH} deep")
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            _free(item, depth + 1)
    elif isinstance(value, _NUMBER) and not math.isfinite(value):
        raise ValueError(f"a value cannot be {value}")
    return value


def _get(data: Any, key: Any, *kinds: type) -> Any:
    value = data[key]
    if type(value) not in kinds or (type(value) in _NUMBER and not math.isfinite(value)):
        raise ValueError(f"'{key}' cannot be {value!r:.40}")
    return value


def _mapping(data: Any, key: str, *kinds: type) -> dict[str, Any]:
    inner = _get(data, key, dict)
    return {name: _get(inner, name, *kinds) for name in inner}


def _list(data: Any, key: Any, *kinds: type) -> list[Any]:
    return [_get({key: item}, key, *kinds) for item in _get(data, key, list)]


def _from_dict(data: dict[str, Any]) -> Solution:
    result = Solution(
        name=_get(data, "name", str),
        case=_get(data, "case", str),
        heating_value=_get(data, "heating_value", str),
        aliases=_mapping(data, "aliases", str),
        stream_names=_mapping(data, "stream_names", str),
        metric_units=_mapping(data, "metric_units", str),
        units={name: _unit(name, unit) for name, unit in _mapping(data, "units", dict).items()},
        streams={key: _stream(item) for key, item in _mapping(data, "streams", dict).items()},
        metrics=_mapping(data, "metrics", *_OPTIONAL),
        blocks=[_block(block) for block in _list(data, "blocks", dict)],
        balances=_mapping(data, "balances", *_NUMBER),
        warnings=_list(data, "warnings", str),
        comparisons=[_comparison(row) for row in _list(data, "comparisons", dict)],
        converged=_get(data, "converged", bool),
        calibrated=_mapping(data, "calibrated", str) if "calibrated" in data else {},
        costs=_costs(_get(data, "costs", dict)) if "costs" in data else None,
        off_design=_off_design(_get(data, "off_design", dict)) if "off_design" in data else None,
    )
    if result.converged:  # a last pass may stop anywhere, but a solution is complete
        for name in ("net_power", "heat_input"):
            _get(result.metrics, name, *_NUMBER)
        ports = [keys for u in result.units.values() for keys in (u.inlets, u.outlets)]
        for wanted, found in (
            ([key for keys in (*ports, result.aliases) for key in keys.values()], result.streams),
            ([name for block in result.blocks for name in block.units], result.units),
            ([*BUILT_IN_METRICS, *result.metric_units], result.metrics),
            (result.metrics, result.metric_units),
        ):
            for name in wanted:
                if name not in found:
                    raise KeyError(name)
    return result


def _mixtures(value: Any) -> Iterator[tuple[str, ...]]:
    """The components of each, at any depth, as one medium may hold another."""
    if isinstance(value, dict):
        if value.get("type") == "Mixture":
            yield tuple(value.get("mass") or value.get("mole") or ())
        value = list(value.values())
    for item in value if isinstance(value, list) else ():
        yield from _mixtures(item)


def _stream(data: dict[str, Any]) -> Stream:
    state = {name: _get(data, name, *(_OPTIONAL if name == "x" else _NUMBER)) for name in _STATE}
    if state["m"] < 0 or min(state["P"], state["T"], state["rho"]) <= 0:
        raise ValueError("a stream has a negative flow, pressure, temperature or density")
    return Stream(medium_from_dict(_get(data, "medium", dict)), **state)


def _unit(name: str, data: dict[str, Any]) -> UnitResult:
    inlets, outlets = _mapping(data, "inlets", str), _mapping(data, "outlets", str)
    sides = {side: (a, b) for side, (a, b) in _mapping(data, "sides", list).items()}
    if not all(a in inlets and b in outlets for a, b in sides.values()):
        raise ValueError(f"a side of '{name}' lacks a port")
    return UnitResult(
        name=name,
        type=_get(data, "type", str),
        symbol=_get(data, "symbol", str),
        burns=_get(data, "burns", bool),
        inlets=inlets,
        outlets=outlets,
        sides=sides,
        measures=_mapping(data, "measures", str),
        parameters=_free(_get(data, "parameters", dict)),
        power=_get(data, "power", *_NUMBER),
        heat=_get(data, "heat", *_NUMBER),
        heat_temperature=_get(data, "heat_temperature", *_OPTIONAL),
        loss=_get(data, "loss", *_NUMBER),
        _results=_free(_get(data, "results", dict)),
        _charts=[_chart(chart) for chart in _list(data, "charts", dict)],
    )


def _chart(data: dict[str, Any]) -> Chart:
    series = {
        label: (_list(pair, 0, *_OPTIONAL), _list(pair, 1, *_OPTIONAL))
        for label, pair in _mapping(data, "series", list).items()
        if len(pair) == 2 and len(pair[0]) == len(pair[1])
    }
    if len(series) != len(data["series"]):
        raise ValueError("a chart's x and y do not match")
    title, x_label, y_label = (_get(data, key, str) for key in ("title", "x_label", "y_label"))
    return Chart(title, x_label, y_label, series, _get(data, "log_y", bool))


def _block(data: dict[str, Any]) -> Block:
    history = [
        Pass(
            _get(entry, "residual", *_NUMBER), _get(entry, "worst", str), _get(entry, "method", str)
        )
        for entry in _list(data, "history", dict)
    ]
    tears = {key: _list(data["tears"], key, str) for key in _get(data, "tears", dict)}
    free = _list(data, "free", str) if "free" in data else []
    return Block(_list(data, "units", str), tears, _mapping(data, "specs", str), history, free)


def _comparison(data: dict[str, Any]) -> Comparison:
    return Comparison(
        **{key: _get(data, key, str) for key in ("name", "unit", "kind", "note")},
        **{key: _get(data, key, *_NUMBER) for key in ("published", "tolerance")},
        computed=_get(data, "computed", *_OPTIONAL),
        claim=_get(data, "claim", str) if "claim" in data else "",
    )


def _off_design(data: dict[str, Any]) -> OffDesign:
    laws = {name: _list(data["laws"], name, str) for name in _get(data, "laws", dict)}
    return OffDesign(laws, *(_mapping(data, key, str) for key in ("held", "freed", "released")))


def _costs(data: dict[str, Any]) -> Costs:
    numbers = "sales", "capital_cost", "installation_factor", "annuity", "maintenance", "hours"
    if min(_get(data, "annuity", *_NUMBER), _get(data, "hours", *_NUMBER)) <= 0:
        raise ValueError("its costs have no annuity or no hours")
    return Costs(
        currency=_get(data, "currency", str),
        year=_get(data, "year", int),
        basis=_mapping(data, "basis", str),
        electricity_price=_get(data, "electricity_price", *_OPTIONAL),
        warnings=_list(data, "warnings", str),
        purchase=_mapping(data, "purchase", *_NUMBER),
        running=_mapping(data, "running", *_NUMBER),
        **{key: _get(data, key, *_NUMBER) for key in numbers},
    )
