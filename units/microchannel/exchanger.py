"""The microchannel exchanger."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from ...flowsheet import Cost, InputError, Operating, Outcome, Scaling, UnitError, output, parameter
from ...flowsheet import Design as AtDesign
from ...thermo import Stream
from ...thermo.profile import describe
from ..basic import costs
from ..basic.states import boiling
from ..exchangers.counterflow import Counterflow, Exchanger
from ..exchangers.heat_exchanger import exchange_fault
from .core import Core, Survey
from .design import DEEPEST_LOSS, TOUCHING, Design, rate
from .surfaces import CORES, SURFACES, TEST_FRONTAL_AREA, Channels, Surface


def _optional(unit: str, doc: str, **limits: Any) -> Any:
    return parameter(unit, doc, default=None, **(limits or {"above": 0}))


class MicrochannelExchanger(Exchanger):
    """A counterflow block of fine channels, sized for a duty or rated from its `length` or `area`.

    Nu = C1 Re^0.8 Pr^0.6 and f = C2 Re^-0.25 on both sides, with the real properties at each point.
    Then area = ∫ dQ / (U ΔT) and ΔP = ∫ f G² / (2 ρ D) dl, where 1 / U adds both films and the
    wall. Given one side's pressure loss, the frontal area is found as well.

    The S-fin constants (0.0473, 2.29) were measured for Re of 115 to 1580 in water and 20,000 to
    200,000 in CO2 at 9 to 12.5 MPa and 280 to 390 K, and for Pr of 0.96 to 11.4. The double tube's
    are 0.010 and 0.155. `fit_surface` makes a surface from your own test points. Headers,
    acceleration and conduction along the plates are left out.

    Source: Utamura and Tamaura, "Thermal-hydraulic characteristics of a microchannel heat exchanger
    for solar gas turbines".

    >>> MicrochannelExchanger("gas_cooler", T_cold_out="65 degC")
    """

    sizing = ("UA", "pinch", "effectiveness", "hot_end_approach", "cold_end_approach")
    duty: float | None = _optional("W", "Heat passed", minimum=0)
    T_hot_out: float | None = _optional("K", "Hot outlet temperature")
    T_cold_out: float | None = _optional("K", "Cold outlet temperature")
    effectiveness: float | None = _optional(
        "", "Duty over the duty at which the temperatures would touch", minimum=0, below=1
    )
    temperature_efficiency: float | None = _optional(
        "", "The hot side's fall in temperature over the inlets' difference", minimum=0, below=1
    )
    pinch: float | None = _optional("delta_K", "Least temperature difference along the profile")
    hot_end_approach: float | None = _optional("delta_K", "Hot inlet less cold outlet")
    cold_end_approach: float | None = _optional("delta_K", "Hot outlet less cold inlet")
    length: float | None = _optional("m", "Length of the channels")
    area: float | None = _optional("m²", "Heat transfer area of the hot side")

    frontal_area: float = parameter(
        "m²", "Cross-section of the whole core", default=TEST_FRONTAL_AREA, above=0
    )
    hot_pressure_loss: float | None = _optional(
        "", "Share of the hot inlet's pressure lost", above=0, below=DEEPEST_LOSS
    )
    cold_pressure_loss: float | None = _optional(
        "", "Share of the cold inlet's pressure lost", above=0, below=DEEPEST_LOSS
    )
    hot_pressure_drop: float | None = _optional("delta_Pa", "Hot inlet less hot outlet")
    cold_pressure_drop: float | None = _optional("delta_Pa", "Cold inlet less cold outlet")

    surface: str | Surface = parameter(
        None, "'s-fin', 'double-tube', or what fit_surface returns", default="s-fin"
    )
    heat_transfer_constant: float | None = _optional("", "C1, in place of the surface's")
    friction_constant: float | None = _optional("", "C2, in place of the surface's")
    core: str = parameter(
        "",
        "The test piece, with fine hot and coarse cold channels, or bare plates of fine ones",
        default="water-heater",
        choices=tuple(CORES),
    )
    hot_diameter: float | None = _optional("m", "Hydraulic diameter, in place of the core's")
    cold_diameter: float | None = _optional("m", "The same for the cold side")
    hot_porosity: float | None = _optional(
        "", "Flow area over frontal area, in place of the core's", above=0, below=1
    )
    cold_porosity: float | None = _optional("", "The same for the cold side", above=0, below=1)
    hot_area_density: float | None = _optional("1/m", "Area over volume, in place of the core's")
    cold_area_density: float | None = _optional("1/m", "The same for the cold side")
    wall_thickness: float = parameter("m", "Between the sides", default=0.44e-3, minimum=0)
    wall_conductivity: float = parameter("W/(m K)", "Copper's by default", default=390.0, above=0)
    local_pressure: bool = parameter(
        "",
        "Let the computed friction lower the pressure at which properties are taken",
        default=True,
    )

    volume: float = output("m³", "Frontal area times length")
    U: float | None = output("W/(m² K)", "UA over the area")

    one_of = (
        (
            *("duty", "T_hot_out", "T_cold_out", "effectiveness", "temperature_efficiency"),
            *("pinch", "hot_end_approach", "cold_end_approach", "length", "area"),
        ),
        (
            *("frontal_area", "hot_pressure_loss", "cold_pressure_loss"),
            *("hot_pressure_drop", "cold_pressure_drop"),
        ),
    )

    _sized_for = 0.0, 0.0  # the losses with which a built core's properties were taken

    def __init__(self, name: str, **parameters: Any) -> None:
        super().__init__(name, **parameters)
        self.channels()

    def _checked(self, key: str, value: Any) -> Any:
        if key == "surface" and not isinstance(value, Surface):
            return parameter(choices=tuple(SURFACES)).check(value, f"{self.label}: surface")
        return super()._checked(key, value)

    def channels(self) -> Core:
        """The surface and the channels that the parameters describe."""

        def own(*keys: str, prefix: str = "") -> dict[str, Any]:
            return {key: value for key in keys if (value := getattr(self, prefix + key))}

        surface = SURFACES[self.surface] if isinstance(self.surface, str) else self.surface
        surface = replace(surface, **own("heat_transfer_constant", "friction_constant"))
        hot, cold = (
            preset._replace(**own(*Channels._fields, prefix=f"{side}_"))
            for side, preset in zip(("hot", "cold"), CORES[self.core], strict=True)
        )
        if hot.porosity + cold.porosity > 1:
            raise InputError(
                f"{self.label}: porosities of {hot.porosity:.3g} and {cold.porosity:.3g} are more "
                "than the whole frontal area. Lower one."
            )
        if (self.length or self.area) and not self.frontal_area:
            raise InputError(
                f"{self.label}: its length or area fixes its pressure losses. Give frontal_area "
                "in place of a loss, or a duty in place of the size."
            )
        return Core(surface, hot, cold, self.wall_thickness / self.wall_conductivity)

    def as_built(self, design: AtDesign) -> dict[str, Any]:
        size = {"frontal_area": design.frontal_area, "length": design.length}
        size["_sized_for"] = self._loss("hot", design.hot_in), self._loss("cold", design.cold_in)
        built = {k: v for k, v in super().as_built(design).items() if k != "area"}
        return built | size if design.length else built

    def laws(self, design: AtDesign) -> list[Scaling]:
        return [Scaling("its own correlations", "length")]

    def purchase_cost(self, design: Operating) -> Cost | None:
        return costs.COMPACT_EXCHANGER(design.UA)

    def run(self, hot_in: Stream, cold_in: Stream) -> Outcome:
        core = self.channels()
        survey = cache(lambda pair, duty: Survey(core, pair.profile(duty)))
        pair, design = self._given(hot_in, cold_in), None
        # The pressures change the properties, and those the friction: go round until they agree.
        for _ in range(100):
            inside = pair if self.local_pressure else self._given(hot_in, cold_in)
            if self.length or self.area:
                most = min(p.duty_at_pinch(TOUCHING) if p.flows else 0.0 for p in {pair, inside})
                size = self.frontal_area, self._length(core)
                design = rate(core, size, inside, partial(survey, inside), most, design)
            else:
                design = self._size(self._duty(pair), inside, partial(survey, inside))
            last, pair = pair, design.pair(hot_in, cold_in)
            moves = pair.P_hot_out / last.P_hot_out - 1, pair.P_cold_out / last.P_cold_out - 1
            if max(map(abs, moves)) < 1e-10:
                return self._outcome(core, pair, design)
        raise UnitError(
            "its friction and its properties do not settle, as it is close to choking. Raise "
            "frontal_area, or the inlet pressures."
        )

    def _length(self, core: Core) -> float:
        return self.length or (self.area or 0.0) / (core.hot.area_density * self.frontal_area)

    def _loss(self, side: str, inlet: Stream) -> float:
        """The share of its pressure that a side is given to lose, or else zero."""
        if (drop := getattr(self, f"{side}_pressure_drop")) is None:
            return getattr(self, f"{side}_pressure_loss") or 0.0
        if drop >= DEEPEST_LOSS * inlet.P:
            raise UnitError(
                f"{side}_pressure_drop = {drop:.6g} Pa is over {DEEPEST_LOSS:.0%} of the "
                f"{inlet.P:.6g} Pa at its inlet. Lower it, or raise that pressure."
            )
        return float(drop / inlet.P)

    def _given(self, hot_in: Stream, cold_in: Stream) -> Counterflow:
        """The streams with only the pressure loss that is given."""
        hot = self._loss("hot", hot_in) or self._sized_for[0]
        cold = self._loss("cold", cold_in) or self._sized_for[1]
        return Counterflow(hot_in, cold_in, hot_in.P * (1 - hot), cold_in.P * (1 - cold))

    @property
    def independent_sides(self) -> list[str]:
        return [
            side
            for side in self.sides
            if getattr(self, f"T_{side}_out")
            and (getattr(self, f"{side}_pressure_loss") or getattr(self, f"{side}_pressure_drop"))
        ]

    def run_side(self, side: str, inlet: Stream) -> Stream:
        P = inlet.P * (1 - self._loss(side, inlet))
        return inlet.at(P=P, T=getattr(self, f"T_{side}_out"))

    def _size(self, duty: float, pair: Counterflow, surveyed: Callable[[float], Survey]) -> Design:
        """The core that passes the wanted duty."""
        hot, cold = self._loss("hot", pair.hot_in), self._loss("cold", pair.cold_in)
        given = [hot * pair.hot_in.P, cold * pair.cold_in.P]
        survey = surveyed(duty) if pair.flows and duty > 0 else None
        if survey is None or survey.crosses:
            return Design(duty, self.frontal_area or 0.0, 0.0, given, survey)
        frontal = self.frontal_area or survey.frontal_area_for(given.index(max(given)), max(given))
        drops = [given[side] or survey.drop(side, frontal) for side in (0, 1)]
        return Design(duty, frontal, survey.length(frontal), drops, survey)

    def _duty(self, pair: Counterflow) -> float:
        hot, cold = pair.hot_in, pair.cold_in
        if self.T_hot_out is not None:
            return hot.m * (hot.h - hot.at(P=pair.P_hot_out, T=self.T_hot_out).h)
        if self.T_cold_out is not None:
            return cold.m * (cold.at(P=pair.P_cold_out, T=self.T_cold_out).h - cold.h)
        if self.duty is not None or not pair.flows:
            return self.duty or 0.0
        if self.effectiveness is not None:
            return self.effectiveness * pair.duty_at_pinch(0.0)
        if self.temperature_efficiency is not None:
            return pair.duty_at_cold_end((1 - self.temperature_efficiency) * (hot.T - cold.T))
        if self.hot_end_approach is not None:
            return pair.duty_at_hot_end(self.hot_end_approach)
        if self.cold_end_approach is not None:
            return pair.duty_at_cold_end(self.cold_end_approach)
        return pair.duty_at_pinch(self.pinch or 0.0)

    def _outcome(self, core: Core, pair: Counterflow, design: Design) -> Outcome:
        duty, frontal, length, (hot_drop, cold_drop), survey = design
        hot_out, cold_out = pair.hot_out(duty), pair.cold_out(duty)
        area = core.hot.area_density * frontal * length
        return Outcome(
            **pair.report(hot_out, cold_out),
            hot_end_approach=pair.hot_in.T - cold_out.T,
            cold_end_approach=hot_out.T - pair.cold_in.T,
            length=length,
            area=area,
            frontal_area=frontal,
            volume=frontal * length,
            U=sum(survey.shares) / area if survey and area else None,
            hot_pressure_drop=hot_drop,
            cold_pressure_drop=cold_drop,
            hot_pressure_loss=hot_drop / pair.hot_in.P,
            cold_pressure_loss=cold_drop / pair.cold_in.P,
            error=lambda: self._fault(pair, design) or boiling(cold_out),
            warnings=lambda: self._warnings(design),
            charts=lambda: [survey.chart(frontal)] if survey and survey.shares else [],
        )

    def _fault(self, pair: Counterflow, design: Design) -> str | None:
        key = next(key for key in self.one_of[0] if getattr(self, key) is not None)
        given = f"{key} = {getattr(self, key):.6g}"
        if choking := design.choking(pair.hot_in, pair.cold_in):
            return choking
        if design.survey and design.survey.crosses:
            return (
                f"no area is enough for {given}, as the temperatures cross, by "
                f"{describe(design.survey.narrowest)}. Lower the duty or change a flow."
            )
        backwards = pair.flows and pair.hot_in.T - pair.cold_in.T < (self.pinch or 0.0) - 1e-6
        return exchange_fault(pair, -1e300 if backwards else design.duty, given)

    def _warnings(self, design: Design) -> list[str]:
        found = list(design.survey.warnings(design.frontal_area)) if design.survey else []
        if self.surface == "double-tube" and not (self.hot_diameter and self.cold_diameter):
            found.append(
                "the double-tube constants stand in the S-fin's channels here, as the tube's were "
                "not published. Give each side's diameter, porosity and area density."
            )
        return found
