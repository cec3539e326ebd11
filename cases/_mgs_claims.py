"""What chapter 9 of Yoshikawa's thesis says of its three cycles, each as a figure to compare."""

from collections.abc import Callable
from functools import cache
from typing import Any

from heatbalance.cases import gs_cycle, ms_cycle
from heatbalance.cases._mgs_parts import efficiency_of
from heatbalance.flowsheet import Flowsheet

LEVEL = "The steam curve of all three cycles is ours, with its level from the G-S cycle."


def compare_cycles(plant: Flowsheet, mgs_build: Callable[..., Flowsheet]) -> None:
    def cycle(build: Callable[..., Flowsheet]) -> Callable[..., float]:
        return cache(lambda **settings: efficiency_of(build(**settings)))

    mgs, ms, gs = cycle(mgs_build), cycle(ms_cycle.build), cycle(gs_cycle.build)

    def claim(name: str, figure: Callable[[], float], value: float = 0, **how: Any) -> None:
        how = {"claim": "over", "kind": "assumed", "note": LEVEL, **how}
        plant.compare(name, lambda _: figure(), value, **how)

    claim("M-G-S's lead in efficiency over M-S", lambda: mgs() - ms())
    claim("M-G-S's lead in efficiency over G-S", lambda: mgs() - gs())
    best = {"cooled": False, "turbine_inlet_temperature": 1700, "turbine_inlet_pressure": 3e6}
    claim(
        "lead in efficiency over G-S, uncooled at 1700 K and 3 MPa",
        lambda: mgs(**best) - gs(**best),
        kind="differs",
        note="So hot a turbine leaves little of the flame's heat to the generator.",
    )
    claim("efficiency gained by a generator of 0.65", lambda: mgs(mhd_efficiency=0.65) - gs())
    claim(
        "efficiency with the poorest early generator",
        lambda: mgs(mhd_efficiency=0.65, extraction=0.2),
        0.48,
        kind="differs",
        note="It is for 0.65 and an extraction of 0.20. With 0.75 and 0.25 we get 49.3 %.",
    )
    little: dict[str, Any] = {"claim": "", "tolerance": 0.01}
    claim(
        "efficiency gained by a flame of 2400 K",
        lambda: mgs(flame_temperature=2400) - mgs(),
        note=f'We take the source\'s "little" as under a point. {LEVEL}',
        **little,
    )
    claim(
        "the same efficiency gain in M-S",
        lambda: ms(flame_temperature=2400) - ms(),
        kind="differs",
        note="With no gas turbine, all of a hotter flame's gain reaches the generator.",
        **little,
    )
    claim(
        "efficiency gained by preheat from 900 to 1200 K",
        lambda: mgs(preheat_temperature=1200) - mgs(preheat_temperature=900),
        0.03,
        kind="differs",
        note="The source calls the gain large, but its plot is lost. We take that as over a point "
        f"for each 100 K. {LEVEL}",
    )
