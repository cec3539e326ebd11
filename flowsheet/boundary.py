"""The units through which matter comes into a plant and leaves it."""

from dataclasses import replace
from typing import Any

from ..thermo import Fluid, Gas, Stream
from ..thermo.ambient import humidified
from ..thermo.errors import InputError, StateError
from ..thermo.quantities import Quantity
from .laws import Design
from .outcome import Outcome, passive
from .parameters import Parameter, output, parameter
from .ports import Inlet, Outlet
from .unit import Unit


def _a_stream(stream: object, kind: str, name: str) -> Stream:
    if not isinstance(stream, Stream):
        raise InputError(
            f"{kind} '{name}' needs a stream, not {stream!r}. "
            "Make one like Fluid('Water').stream(m=1, P='1 bar', T='20 degC')."
        )
    return stream


class _WithStream(Unit):
    """Its flow may be given as a volume or in moles, as it knows what flows."""

    _stream: Stream

    def _declaration(self, key: str) -> Parameter:
        declared = self.declared[key]
        return replace(declared, matter=self._stream) if key == "m" else declared


class Source(_WithStream):
    """Feeds a stream into the plant: `Source(name, stream)`.

    Its flow, pressure and temperature start as the stream's and can be set or varied. A
    saturated stream stays saturated when only one of P and T changes. The flow may be given in
    moles, as a gas's standard volume or as a liquid's volume, such as "500 Nm3/h".

    A gas keeps its composition, unless `relative_humidity` is given. Off design, an Ambient's air
    keeps its relative humidity.

    >>> Source("feed", Fluid("Water").stream(m=10, P="2 bar", T="20 degC"))
    """

    symbol = "source"
    outlet = Outlet()
    m: float = parameter("kg/s", "Mass flow", minimum=0)
    P: float = parameter("Pa", "Pressure", above=0)
    T: float = parameter("K", "Temperature", above=0)
    relative_humidity: float | None = parameter(
        "", "Of a gas, in place of the water that it has", default=None, minimum=0, maximum=1
    )

    def __init__(self, name: str, stream: Stream, **parameters: Quantity) -> None:
        self._stream = _a_stream(stream, "Source", name)
        super().__init__(name, m=stream.m, P=stream.P, T=stream.T)
        for key, value in parameters.items():
            setattr(self, key, value)

    def __setattr__(self, key: str, value: object) -> None:
        if key in ("P", "T", "relative_humidity"):  # refuse an impossible state now, as bad input
            try:
                self.varied(**{key: self._checked(key, value)}).run()
            except StateError as error:
                raise StateError(f"{self.label}: {error}") from None
        super().__setattr__(key, value)

    def as_built(self, design: Design) -> dict[str, Any]:
        medium = self._stream.medium
        if self.relative_humidity is None and isinstance(medium, Gas) and medium.ambient:
            humidity = self.run().outlet.relative_humidity if self.T == design.T else None
            humidity = humidity or self._stream.relative_humidity
            return {"relative_humidity": humidity} if humidity and humidity <= 1 else {}
        return {}

    @passive
    def run(self) -> Outcome:
        given = self._stream
        if self.relative_humidity is not None:
            gas = humidified(given.medium, self.T, self.P, self.relative_humidity)
            return Outcome(outlet=gas.stream(m=self.m, P=self.P, T=self.T, z=given.z))
        same_P, same_T = given.P == self.P, given.T == self.T
        is_one = isinstance(given.medium, Fluid) or len(given.medium.mass_fractions) == 1
        saturated = given.x is not None if is_one else given.x in (0, 1)
        if same_P and same_T:
            outlet = given.at(m=self.m)
        elif saturated and same_T:
            outlet = given.at(m=self.m, P=self.P, x=given.x)
        elif saturated and same_P:
            outlet = given.at(m=self.m, T=self.T, x=given.x)
        else:
            outlet = given.at(m=self.m, P=self.P, T=self.T)
        return Outcome(outlet=outlet, P=outlet.P, T=outlet.T)


class Sink(Unit):
    """Takes a stream out of the plant.

    >>> Sink("exhaust")
    """

    symbol = "sink"
    inlet = Inlet()

    @passive
    def run(self, inlet: Stream) -> Outcome:
        return Outcome()


class Charge(_WithStream):
    """Fills a closed loop: `Charge(name, stream)` fixes the medium and the flow at this point.

    The stream's state is only where the first pass starts. With `hold_pressure` it also fixes
    the pressure, which the loop must then return to. What leaks from the loop needs a make-up
    stream of the same flow, and the species that it brings in are carried round.

    >>> Charge("loop", Fluid("Water").stream(m=100, P="8 kPa", x=0))
    """

    symbol = "charge"
    inlet = Inlet()
    outlet = Outlet()
    m: float = parameter("kg/s", "Mass flow", minimum=0)
    P: float | None = parameter(
        "Pa", "The pressure held, with hold_pressure", default=None, above=0
    )
    filling: str = output("", "The medium that the loop was filled with")

    def __init__(self, name: str, stream: Stream, *, hold_pressure: bool = False) -> None:
        self._stream = _a_stream(stream, "Charge", name)
        super().__init__(name, m=stream.m, P=stream.P if hold_pressure else None)

    @property
    def stream(self) -> Stream:
        """What the loop is filled with."""
        return self._stream

    @passive
    def run(self, inlet: Stream) -> Outcome:
        error = None
        if abs(inlet.m - self.m) > 1e-6 * self.m:
            error = (
                f"it sends {self.m:.7g} kg/s round its loop, but {inlet.m:.7g} kg/s return. Make "
                "up what leaves the loop with a Source, let out what enters it, and give a "
                "loop only one Charge."
            )
        elif self.P is not None and abs(inlet.P / self.P - 1) > 1e-6:
            error = (
                f"it holds {self.P:.6g} Pa, but its loop returns at {inlet.P:.6g} Pa. Make the "
                "pressure ratios and losses cancel, or drop hold_pressure and give one unit P_out."
            )
        filling = self._stream.medium
        return Outcome(
            outlet=inlet.at(m=self.m, P=self.P), error=error, filling=lambda: repr(filling)
        )
