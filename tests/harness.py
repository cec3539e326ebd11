"""The one harness that every unit's test passes through."""

import pickle

import pytest

from heatbalance.flowsheet import Flowsheet
from heatbalance.units import Sink, Source


def bench(unit, **inlets):
    """A plant of one unit, with a Source for each inlet and a Sink for each outlet."""
    plant = Flowsheet(f"{unit.name} on its own")
    for port, stream in inlets.items():
        plant.connect(Source(f"{port}_source", stream), unit.port(port))
    for port in unit.outlet_names:
        plant.connect(unit.port(port), Sink(f"{port}_sink"))
    return plant


def solve_unit(unit, **inlets):
    """Solve a unit on its own, and check what must hold for any unit.

    Returns the result as the unit's own paths see it: `result["outlet.T"]`, `result["power"]`.
    """
    before = dict(vars(unit))
    plant = bench(unit, **inlets)
    result = plant.solve()
    assert vars(unit) == before, "a unit holds no solver state"
    assert max(result.balances.values()) <= 1e-6
    assert plant.solve().streams == result.streams, "a unit is a pure function"
    assert unit.__doc__, "a unit is documented"
    record = pickle.loads(pickle.dumps(result)).units[unit.name]
    for name, value in record.results.items():
        assert name in unit.measures, f"the result '{name}' is declared"
        assert not isinstance(value, float) or value == pytest.approx(value), f"{name} is no NaN"
    return result.within(unit.name)
