"""How turbines, compressors and pumps behave once they are built. Subscript d is the design."""

import math
from collections.abc import Iterator
from typing import Any

from ...flowsheet import Design, Law, Operating, Scaling
from ...thermo import Gas, PerfectGas
from ..basic.curves import Curve, Map, Rows

# The low-pressure compressor of TASOPT's E3 set (Drela, "TASOPT 2.00").
_A, _K, _FLOW_AT_BEST, _SPINE, _ACROSS, _ALONG = 2.5, 0.03, 0.75, 1.3, 4.0, 6.0
_B = 0.8  # calibrated to a measured gas turbine's slope of pressure with weather; TASOPT has 1
_MAP_RATIO = 3.0  # below this pressure ratio a machine is a fan or a blower, and has no such map
_MOST_LOST = 0.05  # of the design efficiency
_OVERLOAD = 1.25  # times the design's speed or inlet pressure, beyond which a machine warns
_TINY = 1e-9  # a share of the design flow that stands for none


def cone_law(design: Design, opening: str | None = None) -> list[Law]:
    """Stodola's: m² = K² P_in ρ_in (1 - (P_out / P_in)²), with K in proportion to the opening."""
    inlet, outlet = design.inlet, design.outlet
    if not inlet.m or outlet.P >= inlet.P:
        return []
    resistance = (inlet.P**2 - outlet.P**2) / (inlet.m**2 * inlet.P * inlet.v)

    def miss(now: Operating) -> float:
        inlet, share = now.inlet, getattr(now, opening) if opening else 1.0
        needed = now.outlet.P**2 + resistance * (inlet.m / share) ** 2 * inlet.P * inlet.v
        return 0.5 * math.log(needed / inlet.P**2)

    def warning(now: Operating) -> str | None:
        if (share := now.inlet.P / inlet.P) <= _OVERLOAD or now.inlet.P < 2e5:
            return None
        return (
            f"its inlet is at {share:.3g} times its design pressure. Check that it can bear that."
        )

    # A steam turbine that drives a pump is governed, where a gas generator finds its own speed.
    if opening and design.runs_free and not isinstance(inlet.medium, Gas | PerfectGas):
        return [Law("cone law", miss, opening, spare=["inlet.P"], warning=warning)]
    return [Law("cone law", miss, "inlet.P", spare=["inlet.m"], warning=warning)]


def efficiency_law(unit: Any, design: Design, by_volume: bool) -> Scaling | None:
    """The user's curve, against the flow or the volume flow at design speed."""
    if unit.efficiency_curve is None or not design.inlet.m:
        return None
    curve = Curve(unit.efficiency_curve, "efficiency_curve")

    def flow(now: Operating) -> float:
        return float(
            _volume(design, now) / now.speed if by_volume else now.inlet.m / design.inlet.m
        )

    return Scaling(
        "its efficiency_curve",
        given_efficiency(unit),
        lambda now: max(curve(flow(now)), 0.01),
        warning=lambda now: curve.warning(flow(now)),
    )


def given_efficiency(unit: Any) -> str:
    return "polytropic_efficiency" if unit.efficiency is None else "efficiency"


def constant_efficiency(unit: Any) -> Scaling:
    return Scaling("constant efficiency", given_efficiency(unit))


def patnode_efficiency(unit: Any, design: Design) -> Scaling:
    """η / η_d = 1 - (0.191 - 0.409 r + 0.218 r²), with r = m / m_d.

    Source: Patnode, "Simulation and Performance Evaluation of Parabolic Trough Solar Power Plants".
    """

    def factor(now: Operating) -> float:
        r = min(now.inlet.m / design.inlet.m, 2.5)
        return float(1 - (0.191 - 0.409 * r + 0.218 * r**2))

    def warning(now: Operating) -> str | None:
        r = now.inlet.m / design.inlet.m
        far = f"at {r:.3g} of its design flow, its typical efficiency is a guess. Give a curve."
        return None if 0.2 <= r <= 1.5 or not r else far

    return Scaling("Patnode's efficiency curve", given_efficiency(unit), factor, warning=warning)


def pump_law(design: Design, rows: Rows | str) -> Law:
    """H / H_d = N² f(V / (N V_d)) for the head H and the speed N. Typically f = 2 - x/3 - 2x²/3."""
    curve = None if isinstance(rows, str) else Curve(rows, "head_curve", extend=True)
    head = (design.outlet.P - design.inlet.P) * design.inlet.v

    def miss(now: Operating) -> float:
        x = _volume(design, now) / now.speed
        given = now.speed**2 * (curve(x) if curve else 2 - x / 3 - 2 * x**2 / 3)
        return float((now.outlet.P - now.inlet.P) * now.inlet.v / head - given)

    def warning(now: Operating) -> str | None:
        return (curve and curve.warning(_volume(design, now) / now.speed)) or _too_fast(now)

    return Law("head curve", miss, "outlet.P", spare=("speed", "inlet.m"), warning=warning)


def compressor_laws(unit: Any, design: Design) -> Iterator[Law | Scaling]:
    inlet, ratio = design.inlet, design.outlet.P / design.inlet.P
    is_gas, before = isinstance(inlet.medium, Gas | PerfectGas), design.upstream("inlet")
    is_air = is_gas and inlet.P < 1.2e5 and inlet.mass_fractions.get("O2", 0.0) > 0.1
    has_vanes = is_air and ratio > 1.5 and not design.runs_free
    frees: dict[str, Any] = {
        "frees": ("inlet.P", "inlet.m"),
        "pressure_from": ("turbine", "compressor"),
        "spare": ("guide_vanes", "speed") if has_vanes else ("speed",),
    }
    own, is_typical = efficiency_law(unit, design, by_volume=True), design.typical and is_gas
    if unit.map is not None and ratio > 1:
        yield from _mapped(unit, design, Map(unit.map), "its map", frees, own)
        return
    if is_typical and before and ratio > 1 and _is_stage_before(before, design):
        yield _train_law(design, before)
    elif is_typical and is_air and ratio > _MAP_RATIO:
        yield from _mapped(unit, design, None, "typical map", frees, own)
        return
    else:
        yield Law("volume flow", lambda now: _volume_miss(design, now), **frees, warning=_opened)
        if before and _is_stage_before(before, design):
            yield Law(
                "speed of the stage before", _same_speed, "speed", optional=True, also=before.name
            )
    yield own or constant_efficiency(unit)


def _volume(design: Design, now: Operating) -> float:
    return float(max(now.inlet.m * now.inlet.v / (design.inlet.m * design.inlet.v), _TINY))


def _volume_miss(design: Design, now: Operating) -> float:
    return math.log(_volume(design, now) / (now.speed * (1 - now.guide_vanes / 100)))


def _same_speed(now: Operating, other: Operating) -> float:
    return math.log(now.speed / other.speed)


def _too_fast(now: Operating) -> str | None:
    if now.speed <= _OVERLOAD:
        return None
    return f"it runs at {now.speed:.3g} times its design speed. Check that the machine can."


def _opened(now: Operating) -> str | None:
    if now.guide_vanes > -0.01:
        return _too_fast(now)
    return (
        f"its guide vanes are {-now.guide_vanes:.2g} degrees further open than at design, which a "
        "machine that was designed for full load cannot do."
    )


def _is_stage_before(before: Design, design: Design) -> bool:
    if before.symbol != "compressor" or before.outlet.P <= before.inlet.P:
        return False
    return bool(0.7 < design.inlet.m / before.inlet.m < 1.6)  # with a bleed, or injected vapour


def _train_law(design: Design, before: Design) -> Law:
    """The stages of one machine keep their shares of ln(P_out / P_in)."""

    def rise(stage: Operating) -> float:
        return math.log(stage.outlet.P / stage.inlet.P)

    def miss(now: Operating, other: Operating) -> float:
        return rise(now) - rise(other) * rise(design) / rise(before)

    return Law("share of the pressure ratio", miss, "inlet.P", optional=True, also=before.name)


def _mapped(
    unit: Any, design: Design, table: Map | None, name: str, frees: Any, own: Scaling | None
) -> Iterator[Law | Scaling]:
    """Guide vanes closed by g degrees scale flow and ratio by 1 - g/100, and η by 1 - (g/100)²."""
    first, ratio = design.inlet, design.outlet.P / design.inlet.P
    exponent = first.P * first.v / (first.T * first.cp)  # R / cp

    def read(now: Operating) -> tuple[float, float, bool]:
        inlet, opened = now.inlet, 1 - now.guide_vanes / 100
        warming = math.sqrt(inlet.P * inlet.v / (first.P * first.v))
        point = (
            now.speed / warming,
            _volume(design, now) / warming / opened,
            (_ratio(now) / opened - 1) / (ratio - 1),
        )
        return table.read(*point) if table else _typical_map(*point)

    def factor(now: Operating) -> float:
        share = read(now)[1] * (1 - (now.guide_vanes / 100) ** 2)
        if table or unit.efficiency is None:
            return float(share)
        # The typical map is of the polytropic efficiency, which is converted as for an ideal gas.
        ideal, ideal_now = ratio**exponent - 1, max(_ratio(now), 1.001) ** exponent - 1
        small = math.log1p(ideal) / math.log1p(ideal / unit.efficiency) * share
        return float(ideal_now / math.expm1(math.log1p(ideal_now) / small) / unit.efficiency)

    def warning(now: Operating) -> str | None:
        text = f"it runs outside {'its' if table else 'the range of the typical'} map, so its flow "
        return (
            _opened(now)
            if read(now)[2]
            else text + "and efficiency are extrapolated. It may surge or choke."
        )

    yield Law(name.removeprefix("its "), lambda now: read(now)[0], **frees, warning=warning)
    yield own or Scaling(name.removeprefix("its "), given_efficiency(unit), factor)


def _ratio(now: Operating) -> float:
    return float(now.P_out / now.inlet.P if now.P_out else now.pressure_ratio)


def _typical_map(speed: float, flow: float, rise: float) -> tuple[float, float, bool]:
    """m = N^b + k (1 - exp((p - N^(a b)) / (2 N k))), with p = (PR - 1) / (PR - 1)_d.

    The efficiency is in proportion to 1 - 4 |p / m^1.3 - m|³ - 6 |m / 0.75 - 1|^5.5. Its loss
    levels off, as variable stators and bleeds make it do. Unlimited, it would give a gas generator
    a second operating point near stall.
    """
    z = (rise - speed ** (_A * _B)) / (2 * speed * _K)
    fall = math.expm1(z) if z < 1 else math.e * z - 1  # a tangent, where the real one would surge

    def efficiency(m: float, p: float) -> float:
        return float(
            1 - _ACROSS * abs(p / m**_SPINE - m) ** 3 - _ALONG * abs(m / _FLOW_AT_BEST - 1) ** 5.5
        )

    loss = 1 - efficiency(min(max(flow, 0.1), 2.0), min(rise, 5.0)) / efficiency(1.0, 1.0)
    share = 1 - _MOST_LOST * math.tanh(loss / _MOST_LOST)
    return flow - speed**_B + _K * fall, share, z < 2.5 and loss < 0.15
