"""The regenerator of constant properties, in the reduced variables of Yoshikawa's chapter 5."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...flowsheet import parameter
from ...flowsheet.process import one_thread
from . import transient
from .bed import SAMPLES, Bed, Flow, GasTable, Properties
from .correlations import Array
from .materials import Material

SPAN = 1000.0  # the solver's tolerances are in kelvin, so reduced temperatures are scaled by this


class Performance(NamedTuple):
    """The cold outlet's mean rise, and its fall during a blow, over the inlets' difference."""

    effectiveness: float
    swing: float


@dataclass(frozen=True, kw_only=True)
class IdealBed(Bed):
    """A bed of unit height and capacity, whose conductance is 1 downwards and `ratio` upwards."""

    height: float = 1.0
    diameter: float = 1.0
    element: float = 1.0
    voidage: float = 0.0
    material: Material = Material(1, 1, 1, np.inf)  # noqa: RUF009 (it is frozen)
    ratio: float = 1.0

    def conductance(self, flow: Flow, gas: Properties, T_gas: Array, T_solid: Array) -> Array:
        return np.full(T_gas.shape, 1.0 if flow.downward else self.ratio)


def ideal_flow(reduced_length: float, reduced_period: float, *, hot: bool) -> Flow:
    """A gas of unit heat capacity that enters the top at SPAN, or the bottom at zero."""
    samples = np.ones((len(SAMPLES), 4))
    samples[:, 0] = SPAN * (SAMPLES + 1) / 2
    return Flow(GasTable(0, SPAN, samples), 1 / reduced_length, SPAN * hot, 1, reduced_period, hot)


def ideal_regenerator(
    reduced_length: float, reduced_period: float, *, film_ratio: float = 1.0
) -> Performance:
    """The periodic state of a balanced counterflow regenerator with constant properties.

    The hot blow has the reduced length Λ = A h H / (G cp), from 0.001 to 1000, and the reduced
    period Π = A h P / ((1 - e) ρ c), from 1e-6 to 1000. `film_ratio` is the cold blow's h over the
    hot blow's. Source: Yoshikawa (1986), eqs. 5-1 to 5-14.
    """
    length = _within("reduced_length", reduced_length, 1e-3, 1e3)
    period = _within("reduced_period", reduced_period, 1e-6, 1e3)
    bed = IdealBed(ratio=_within("film_ratio", film_ratio, 0.1, 10))
    hot, cold = (ideal_flow(length, period, hot=side) for side in (True, False))
    with one_thread:
        _, blow = transient.periodic_state(bed, hot, cold, resolution=1.5)
    return Performance(-blow.heat * length / SPAN, float(np.ptp(blow.outlet)) / SPAN)


def _within(name: str, value: float, low: float, high: float) -> float:
    return float(parameter(minimum=low, maximum=high).check(value, name))
