"""Where streams join and divide."""

from typing import TYPE_CHECKING

from ...flowsheet import Inlet, Outcome, Outlet, Unit, UnitError, parameter, unknown
from ...flowsheet.ports import Port
from ...thermo import StateError, Stream, mix
from ...thermo.mixing import ideal_mixing_error, separate
from ...thermo.stream import off_saturation


class Mixer(Unit):
    """Joins the streams at `inlet1`, `inlet2`, ... with no heat or work: `Mixer(name, inlets=2)`.

    m_out h_out = Σ m h, and each species is kept. The streams leave at the lowest pressure among
    those that flow. A recycle that has no pressure of its own takes the feed's. A Gas takes up
    other gases and common Fluids, such as injected steam, and Seawater takes up water. A mixture of
    gases is ideal: it warns where a dense Fluid puts that 1 K off, and refuses 10 K.
    """

    symbol = "mixer"
    outlet = Outlet()

    def __init__(self, name: str, inlets: int = 2) -> None:
        super().__init__(name)
        count = parameter(minimum=1, maximum=1000, integer=True).check(
            inlets, f"{self.label}: inlets"
        )
        self.add_ports(inlets=[f"inlet{number}" for number in range(1, count + 1)])

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Port: ...

    def run(self, **inlets: Stream) -> Outcome:
        streams = list(inlets.values())
        shift, fluid = ideal_mixing_error(streams)
        notes, error = [], None
        if shift > 1:
            notes.append(
                f"it takes {fluid} into an ideal gas, but at this pressure that puts the outlet's "
                f"temperature off by about {shift:.0f} K."
            )
        if shift > 10:
            error = f"{notes[0]} Mix at a lower pressure, or describe it as a Gas."
        P = None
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
            raise UnitError(error or str(consequence)) from None
        return Outcome(outlet=outlet, error=error, warnings=notes)


class Splitter(Unit):
    """Divides a stream in two of the same state: m1 = fraction m, and the rest is outlet2's."""

    symbol = "splitter"
    one_of = (("fraction", "m1"),)

    inlet = Inlet()
    outlet1 = Outlet()
    outlet2 = Outlet()
    fraction: float = parameter("", "Share sent to outlet1", default=None, minimum=0, maximum=1)
    m1: float | None = parameter("kg/s", "Flow sent to outlet1", default=None, minimum=0)

    def run(self, inlet: Stream) -> Outcome:
        # m1 leaves even while less enters, so that a recycle of given flow fills in one pass.
        m1, error = inlet.m * self.fraction if self.m1 is None else self.m1, None
        if m1 > inlet.m * (1 + 1e-7):
            error = f"m1 = {m1:.6g} kg/s is more than the {inlet.m:.6g} kg/s that enter. Lower it."
        return Outcome(
            outlet1=inlet.at(m=m1),
            outlet2=inlet.at(m=max(inlet.m - m1, 0.0)),
            m1=m1,
            fraction=m1 / inlet.m if inlet.m and self.fraction is None else self.fraction,
            error=error,
            shortfalls={"outlet2": inlet.m - m1},
        )


class Bleed(Unit):
    """Takes from a stream what the unit after its `bleed`, such as a feedwater heater, needs.

    m_bleed = fraction m. Left out, the fraction is found from that unit's balance.
    """

    symbol = "splitter"
    conditions = ()

    inlet = Inlet()
    outlet = Outlet()
    bleed = Outlet()
    fraction: float = unknown("", "Share bled", start=0.06, minimum=0, maximum=1)

    def run(self, inlet: Stream) -> Outcome:
        m = inlet.m * self.fraction
        return Outcome(outlet=inlet.at(m=inlet.m - m), bleed=inlet.at(m=m))


class Separator(Unit):
    """Parts vapour from liquid: a drum, a moisture separator or a knock-out pot.

    m_vapour = x m, and both leave at the inlet's P and T. A single phase leaves whole by its own
    outlet. Water condensed from a Gas leaves as Fluid("Water").
    """

    symbol = "vessel"
    inlet = Inlet()
    vapour = Outlet()
    liquid = Outlet()

    def run(self, inlet: Stream) -> Outcome:
        vapour, liquid = separate(inlet)

        def shortfalls() -> dict[str, float]:
            x = off_saturation(inlet, "x")
            return {} if x is None else {"vapour": x * inlet.m, "liquid": (1 - x) * inlet.m}

        return Outcome(vapour=vapour, liquid=liquid, shortfalls=shortfalls)
