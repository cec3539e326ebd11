"""Where a bed cannot work, and where it leaves the range of its model."""

from collections.abc import Iterator

import numpy as np

from ...thermo import Stream
from .analysis import Friction
from .bed import Bed, Blow
from .correlations import STEFAN_BOLTZMANN
from .streams import gas_of


def fault(friction: Friction, inlet: Stream) -> str | None:
    """Why the bed cannot pass this flow."""
    flow = f"{inlet.m:.4g} kg/s of {inlet.medium.name} at {inlet.P / 1e5:.4g} bar"
    remedy = "Raise bed_diameter or element_diameter, or lower the flow."
    if inlet.m and inlet.phase != "gas":
        return (
            f"{flow} holds liquid water at {inlet.T:.1f} K, and a bed takes only gas. Heat it "
            "above its dew point, or dry it."
        )
    if friction.choked:
        return f"The bed cannot pass {flow}: friction would take all its pressure. {remedy}"
    if friction.lifting >= 1:
        return (
            f"{flow} would lift the packing: the pressure gradient at the top is "
            f"{friction.lifting:.3g} times its weight. {remedy}"
        )
    return None


def of_bed(bed: Bed, peak: float) -> Iterator[str]:
    if peak > bed.material.temperature_limit + 0.5:
        yield (
            f"The packing reaches {peak:.0f} K, above its material's temperature limit of "
            f"{bed.material.temperature_limit:.0f} K."
        )
    if bed.pebbles and min(bed.diameter, bed.height) < 10 * bed.element:
        yield "The bed is under 10 pebbles across or high: the packed-bed correlations need more."


def of_blow(bed: Bed, blow: Blow, friction: Friction, inlet: Stream) -> Iterator[str]:
    flow, name = blow.flow, inlet.medium.name
    if not flow.flux:
        return
    for correlation, low, high in bed.validities:
        if not low <= friction.reynolds <= high:
            span = f"{low:g} to {high:g}" if np.isfinite(high) else f"above {low:g}"
            yield f"The {correlation} holds for Re {span}; the {name} has {friction.reynolds:.4g}."

    T = blow.mean(blow.gas)
    gas, mean = flow.gas(T), blow.heights.weights
    soak = bed.film(flow, gas, T, T) @ mean * bed.soak_resistance
    if soak > 0.15 and not bed.internal_resistance:
        yield (
            f"Conduction inside the packing would add {soak:.0%} to the {name}'s film "
            "resistance, and is left out. Set internal_resistance=True."
        )
    emissivity = bed.radiation(flow, T, T) / (
        3 * STEFAN_BOLTZMANN * np.maximum(T, flow.gas.low) ** 3
    )
    if emissivity @ mean > 0.3:
        yield f"The gas radiation fits hold for a thin gas; the {name}'s emissivity is over 0.3."
    held = bed.voidage * bed.height * (1 / gas.volume) @ mean / (flow.flux * flow.duration)
    if held > 0.1:
        yield f"The voids hold {held:.0%} of a blow's {name}; the model neglects what they hold."
    dew, coldest = gas_of(inlet).dew_point(inlet.P), min(blow.outlet.min(), inlet.T)
    if dew is not None and coldest < dew:
        yield (
            f"The {name} is at {coldest:.0f} K in the bed, below its dew point of {dew:.0f} K. "
            "The bed's heat transfer leaves condensation out."
        )
    if blow.roughness > 2:
        yield (
            f"The grid misses detail of about {blow.roughness:.2g} K in the {name}'s profile, "
            "which swings feel more than means. Raise `resolution`."
        )
