"""The numbers by which the diagram, the plots and the stream table name a result's states."""

from collections import deque
from itertools import count

from ...thermo.errors import InputError
from ..ports import routes
from ..solution import Solution


def state_numbers(result: Solution) -> dict[str, int]:
    """The number of each stream, by the outlet that it leaves, in the order of the numbers.

    They follow the matter, from each Charge and then from each Source, and so depend only on how
    the plant is connected. A stream that is named with a whole number, such as "4", keeps it.
    """
    if not isinstance(result, Solution):
        raise InputError(f"State numbers need a Result, not {result!r}. Pass plant.solve().")
    # A Charge changes nothing, so the stream that returns to it is the state that leaves it.
    returning = {
        inlet: outlet
        for unit in result.units.values()
        if unit.symbol == "charge"
        for inlet, outlet in zip(unit.inlets.values(), unit.outlets.values(), strict=False)
    }
    own = {key: int(name) for key, name in result.stream_names.items() if _is_number(name)}
    chosen = {returning[key]: own[key] for key in own if key in returning} | own
    taken = set(chosen.values())
    free = (number for number in count(1) if number not in taken)
    keys = _in_order_of_flow(result)
    for key in keys:
        if key not in chosen and key not in returning:
            chosen[key] = next(free)
    numbers = {}
    for key in keys:
        number = chosen[key] if key in chosen else chosen.get(returning[key])
        numbers[key] = next(free) if number is None else number
    return dict(sorted(numbers.items(), key=lambda item: item[1]))


def _is_number(name: str) -> bool:
    return name.isascii() and name.isdigit() and len(name) <= 4 and name == str(int(name))


def _in_order_of_flow(result: Solution) -> list[str]:
    """Each line is followed to its end, but waits where it joins one that is still to come."""
    units = result.units.values()
    ahead = {
        key: [unit.outlets[outlet] for outlet in routes(port, unit.outlets, unit.sides)]
        for unit in units
        for port, key in unit.inlets.items()
    }
    behind: dict[str, set[str]] = {}
    for key, following in ahead.items():
        for other in following:
            behind.setdefault(other, set()).add(key)
    starts = [unit for unit in units if unit.symbol == "charge"]
    starts += [unit for unit in units if not unit.inlets]
    seen: dict[str, None] = {}
    for start in [*(key for unit in starts for key in unit.outlets.values()), *result.streams]:
        ready, waiting = list[str](), deque([start])
        while ready or waiting:
            if (key := ready.pop() if ready else waiting.popleft()) not in seen:
                seen[key] = None
                following = ahead.get(key, [])
                ready += [other for other in following[::-1] if behind[other] <= seen.keys()]
                waiting += following
    return [key for key in seen if key in result.streams]
