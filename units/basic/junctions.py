"""Where streams join, and where their phases part."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ...flowsheet import Inlet, Outcome, Outlet, Unit, UnitError, parameter
from ...flowsheet.outcome import passive
from ...flowsheet.ports import Port
from ...thermo import Fluid, StateError, Stream, mix
from ...thermo.mixing import ideal_mixing_error, separate
from ...thermo.stream import off_saturation

_INLETS = parameter(minimum=1, maximum=1000, integer=True)


class Mixer(Unit):
    """Joins the streams at `inlet1`, `inlet2`, ... with no heat or work: `Mixer(name, inlets=2)`.

    m_out h_out = Σ m h, and each species is kept. The streams leave at the lowest pressure among
    those that flow. It warns if that throttles a feed by over 5 %, unless `throttles=True` says
    that this is meant, as in a tank. A recycle that has no pressure of its own takes the feed's.
    Different real fluids form a Mixture, and Seawater takes up water. A Gas takes up other gases
    and common fluids, such as injected steam, and is ideal: it warns where a dense fluid puts that
    1 K off, and refuses 10 K.

    >>> Mixer("junction", inlets=3)
    """

    symbol = "mixer"
    outlet = Outlet()

    def __init__(self, name: str, inlets: int = 2, *, throttles: bool = False) -> None:
        super().__init__(name)
        self._throttles = throttles
        count = _INLETS.check(inlets, f"{self.label}: inlets")
        self.add_ports(inlets=[f"inlet{number}" for number in range(1, count + 1)])

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Port: ...

    @passive
    def run(self, **inlets: Stream) -> Outcome:
        streams, P, error = list(inlets.values()), None, None
        if self._recycled:
            feeds = [stream for port, stream in inlets.items() if port not in self._recycled]
            P = min(stream.P for stream in [feed for feed in feeds if feed.m] or feeds)
            for port, key in self._recycled.items():
                if inlets[port].m and inlets[port].P < P * (1 - 1e-7):
                    error = (
                        f"its recycle returns at {key}.P = {inlets[port].P:.6g} Pa, below its "
                        f"feed's {P:.6g} Pa. Put a Pump or a Compressor in the loop, to regain "
                        "the pressure that it loses."
                    )
        try:
            outlet = mix(streams, P)
        except StateError as consequence:
            raise UnitError(error or _too_dense(streams, 10) or str(consequence)) from None
        return Outcome(
            outlet=outlet,
            error=lambda: error or _too_dense(streams, 10),
            warnings=lambda: self._warnings(inlets, outlet),
        )

    def _warnings(self, inlets: Mapping[str, Stream], outlet: Stream) -> list[str]:
        notes = [note] if (note := _too_dense(list(inlets.values()), 1)) else []
        for port, stream in () if self._throttles else inlets.items():
            if outlet.P < 0.95 * stream.P and stream.m > 1e-9 * outlet.m:
                notes.append(
                    f"it throttles {port} from {stream.P:.6g} Pa to {outlet.P:.6g} Pa. If that is "
                    "meant, put a Valve before it or give the Mixer throttles=True. If not, raise "
                    "the other inlets' pressure."
                )
        return notes


def _too_dense(streams: list[Stream], kelvin: float) -> str | None:
    """What to say if taking a fluid into an ideal gas puts it off by more than that."""
    shift, fluid = ideal_mixing_error(streams)
    if shift <= kelvin:
        return None
    return (
        f"it takes {fluid} into an ideal gas, but at this pressure that puts the outlet's "
        f"temperature off by about {shift:.0f} K. Describe the Gas as a Mixture."
    )


class Separator(Unit):
    """Parts vapour from liquid: a drum, a moisture separator or a knock-out pot.

    m_vapour = x m, and both leave at the inlet's P and T. A single phase leaves whole by its own
    outlet. The phases of a Mixture each have their own composition. Water condensed from a Gas
    leaves as Fluid("Water").

    >>> Separator("flash_tank")
    """

    symbol = "vessel"
    inlet = Inlet()
    vapour = Outlet()
    liquid = Outlet()

    @passive
    def run(self, inlet: Stream) -> Outcome:
        vapour, liquid = separate(inlet)

        def shortfalls() -> dict[str, float]:
            x = off_saturation(inlet, "x")
            return {} if x is None else {"vapour": x * inlet.m, "liquid": (1 - x) * inlet.m}

        warnings = []
        if vapour.m and liquid.m and vapour.T - liquid.T > 0.5 and isinstance(inlet.medium, Fluid):
            name = inlet.medium.name
            warnings.append(
                f"{name} is treated as one substance, so both phases keep its composition and "
                f"leave {vapour.T - liquid.T:.1f} K apart. Use Fluid('{name}.mix'), a Mixture "
                "whose phases differ."
            )
        return Outcome(vapour=vapour, liquid=liquid, shortfalls=shortfalls, warnings=warnings)
