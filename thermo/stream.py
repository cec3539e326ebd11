"""Streams, and what a medium must tell about itself to flow in one."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, Never, TypeAlias

from .continuation import Continued, continued_state, is_continuing
from .continuation import State as State
from .errors import InputError, StateError
from .flows import mass_flow
from .humidity import Moisture
from .quantities import Quantity, to_si
from .readings import Readings

GRAVITY = 9.80665

Phase: TypeAlias = Literal["liquid", "two-phase", "gas", "supercritical"]

_UNITS = {"T": "K", "h": "J/kg", "s": "J/(kg K)", "x": ""}
_ENDLESS = float("inf")
_LATENT = 2.4e6  # J/kg, of the water in a moist gas


class _Abstract(ABCMeta):
    """ABCMeta's own tests of a class take ten times as long, and are made on every pass."""

    __instancecheck__, __subclasscheck__ = type.__instancecheck__, type.__subclasscheck__


class Medium(metaclass=_Abstract):
    """Matter of a fixed composition. Media are immutable and compare by value."""

    @property
    @abstractmethod
    def name(self) -> str:
        """A short label for tables and messages."""

    @property
    @abstractmethod
    def mass_fractions(self) -> Mapping[str, float]: ...

    @property
    @abstractmethod
    def mole_fractions(self) -> Mapping[str, float]: ...

    @property
    def offsets(self) -> tuple[float, float]:
        """What to add to h and s to reach the reference that all media share."""
        return 0.0, 0.0

    @abstractmethod
    def state(self, P: float, given: str, value: float, near: Stream | None) -> State:
        """The state at P where `given` (T, h, s or x) has `value`; `near` starts the search."""

    @abstractmethod
    def temperature_range(self, P: float) -> tuple[float, float]:
        """The lowest and highest temperature that the data cover."""

    @abstractmethod
    def phase(self, stream: Stream) -> Phase: ...

    @abstractmethod
    def heat_capacity(self, stream: Stream) -> float: ...

    @abstractmethod
    def transport(self, stream: Stream) -> tuple[float, float]:
        """Viscosity and thermal conductivity."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The class's name under "type", and the keywords that make this medium again."""

    def saturation_pressure(self, T: float, x: float) -> float:
        raise StateError(f"{self.name} has no two-phase region: give P and T instead of x.")

    def saturation(self, T: float, x: float) -> tuple[float, str, float]:
        """The P, and the figure with its value, that fix the state at T and x."""
        return self.saturation_pressure(T, x), "x", x

    def nearest_boiling_pressure(self, P: float) -> float | None:
        """Where it does boil, for a P that is too high or too low for that."""
        return None

    def is_near_critical(self, stream: Stream) -> bool:
        """Whether heating the stream may take it through the peak of its heat capacity."""
        return False

    def phase_boundaries(self, P: float) -> tuple[float, ...]:
        """The enthalpies, rising, at which a phase appears or vanishes."""
        return ()

    def moisture(self, T: float, P: float) -> Moisture | None:
        """What humidity is read from, if this is a gas that can be humid."""
        return None

    def with_fractions(self, mass_fractions: Mapping[str, float]) -> Medium:
        """The same kind of medium with another composition."""
        return self

    def stream(
        self,
        *,
        m: Quantity = 1.0,
        P: Quantity = None,
        T: Quantity = None,
        h: Quantity = None,
        s: Quantity = None,
        x: Quantity = None,
        z: Quantity = 0.0,
        **misnamed: Never,
    ) -> Stream:
        """A stream at P and one of T, h, s and x, or at T and x."""
        if misnamed:
            raise InputError(
                f"A stream has no '{next(iter(misnamed))}'. It takes m, P, z, and T, h, s or the "
                "vapour fraction x."
            )
        is_plain = type(m) is float and 0.0 <= m < _ENDLESS
        stream = _make(self, None, m if is_plain else 1.0, P, T, h, s, x, to_si(z, "m", "z"))
        return stream if is_plain else stream.at(m=_flow(m, stream))


@dataclass(frozen=True, slots=True, repr=False)
class Stream(Readings):
    """A flow of matter in one state, in SI. Make one with `medium.stream(...)`.

    `h` and `s` read as in the medium's usual tables; balances use `energy_flow` and
    `entropy_flow`. `x` is the vapour's share of the mass, or None for a single phase.
    """

    medium: Medium
    m: float
    P: float
    T: float
    h: float
    s: float
    rho: float
    x: float | None
    z: float

    def at(
        self,
        *,
        m: Quantity = None,
        P: Quantity = None,
        T: Quantity = None,
        h: Quantity = None,
        s: Quantity = None,
        x: Quantity = None,
        z: Quantity = None,
    ) -> Stream:
        """The same matter in another state. What is not given stays: m, z, P and then h."""
        if m is None:
            m = self.m
        elif type(m) is not float or not 0.0 <= m < _ENDLESS:
            stream = self.at(P=P, T=T, h=h, s=s, x=x, z=z)  # a volume is of the new state
            return stream.at(m=_flow(m, stream))
        z = self.z if z is None or z is self.z else to_si(z, "m", "z")
        if T is None and s is None and x is None:
            P, h = self.P if P is None else P, self.h if h is None else h
            if h == self.h and P == self.P:
                if m == self.m and z == self.z:
                    return self
                return _new(self.medium, m, self.P, (self.T, self.h, self.s, self.rho, self.x), z)
            if type(h) is type(P) is float and 0.0 < P < _ENDLESS and h - h == 0.0:
                try:  # the commonest call of all, so it takes the short way
                    state = self.medium.state(P, "h", h, self)
                except StateError as error:
                    state = continued_state(self.medium, P, "h", h, error)
                return _new(self.medium, m, P, state, z)
        if P is None and (T is None or x is None):
            P = self.P
        return _make(self.medium, self, m, P, T, h, s, x, z)

    @property
    def energy_flow(self) -> float:
        """Enthalpy and potential energy in W, on the reference that all media share."""
        return self.m * (self.h + self.medium.offsets[0] + GRAVITY * self.z)

    @property
    def entropy_flow(self) -> float:
        """Entropy in W/K, on the reference that all media share."""
        return self.m * (self.s + self.medium.offsets[1])

    @property
    def mass_fractions(self) -> dict[str, float]:
        return _copy(self.medium.mass_fractions)

    @property
    def mole_fractions(self) -> dict[str, float]:
        return _copy(self.medium.mole_fractions)

    @property
    def phase(self) -> Phase:
        """Saturated liquid counts as "liquid" and saturated vapour as "gas"."""
        return self.medium.phase(self)

    @property
    def superheat(self) -> float | None:
        """Kelvin above the dew point, or None if it is not a vapour that has one."""
        return _if_meaningful(off_saturation(self, "superheat"))

    @property
    def subcooling(self) -> float | None:
        """Kelvin below the bubble point, or None if it is not a liquid that has one."""
        return _if_meaningful(off_saturation(self, "subcooling"))

    @property
    def cp(self) -> float:
        return self.medium.heat_capacity(self)

    @property
    def viscosity(self) -> float:
        return self.medium.transport(self)[0]

    @property
    def conductivity(self) -> float:
        return self.medium.transport(self)[1]

    def __repr__(self) -> str:
        quality = "" if self.x is None else f", x={self.x:.4f}"
        height = f", z={self.z:.4g} m" if self.z else ""
        return (
            f"Stream({self.medium.name}, m={self.m:.6g} kg/s, P={self.P / 1e5:.6g} bar, "
            f"T={self.T:.2f} K, h={self.h / 1e3:.2f} kJ/kg{quality}{height})"
        )


def off_saturation(stream: Stream, key: str) -> float | None:
    """A stream's x, superheat or subcooling, Continued on the other side of saturation.

    There x is (h - h_liquid) / (h_vapour - h_liquid), and the other two are the enthalpy that is
    missing, over the heat capacity at saturation.
    """
    if key == "x" and stream.x is not None:
        return stream.x
    medium, P = stream.medium, stream.P
    ends = medium.phase_boundaries(P)
    if not ends and is_continuing() and (edge := medium.nearest_boiling_pressure(P)):
        edge *= 1.05 if edge > P else 1.0  # at the triple point itself no liquid can be continued
        return Continued(off_saturation(stream.at(P=edge), key) or 0.0)
    if len(ends) < (2 if key == "subcooling" else 1):
        return None
    if key == "x":
        return Continued(1 + (stream.h - ends[-1]) / (ends[-1] - ends[0] or _LATENT))
    side = 1 if key == "superheat" else -1
    saturated = stream.at(x=float(side > 0))
    beyond = side * (stream.h - saturated.h)
    if beyond >= 0:
        return max(side * (stream.T - saturated.T), 0.0)
    return Continued(beyond / saturated.cp) if beyond < -1e-2 else 0.0


def _copy(fractions: Mapping[str, float]) -> dict[str, float]:
    return fractions.copy() if isinstance(fractions, dict) else dict(fractions)


def _if_meaningful(figure: float | None) -> float | None:
    return None if isinstance(figure, Continued) else figure


def saturated_phase(x: float) -> Phase:
    """A converged loop returns to saturation only within rounding."""
    return "liquid" if x < 1e-7 else "gas" if x > 1 - 1e-7 else "two-phase"


def one_phase(stream: Stream) -> tuple[float, float, float]:
    """P, T and rho, for a property that two phases do not have."""
    if stream.x is not None and saturated_phase(stream.x) == "two-phase":
        raise StateError(
            f"{stream} has two phases, so no single cp, viscosity or conductivity. "
            "Ask stream.at(x=0) or stream.at(x=1)."
        )
    return stream.P, stream.T, stream.rho


def out_of_range(medium: Medium, P: float, given: str, value: float, hint: str = "") -> StateError:
    """The error for a state beyond a medium's temperature range."""
    low, high = medium.temperature_range(P)
    if given == "T" and value < low <= value + 273.15 <= high and value < 200:
        hint = f" Plain numbers are kelvin: for Celsius write '{value:g} degC'."
    elif P < 500 and round(P, 4) == P:  # as typed, and not as a solver found it
        hint = f" Plain numbers are pascals: write '{P:g} bar' or '{P:g} kPa' if that is meant."
    return StateError(
        f"{medium.name} at P = {P:.6g} Pa and {given} = {value:.6g} {_UNITS[given]} is outside "
        f"the range of its data, {low:.5g} to {high:.5g} K.{hint}"
    )


def _flow(m: Quantity, stream: Stream) -> float:
    flow = mass_flow(m, stream)
    if flow < 0:
        raise StateError(f"m = {flow:.6g} kg/s: a flow cannot be negative.")
    return flow


def _make(
    medium: Medium,
    near: Stream | None,
    m: float,
    P: Quantity,
    T: Quantity,
    h: Quantity,
    s: Quantity,
    x: Quantity,
    z: float,
) -> Stream:
    if x is not None:
        given, value = "x", to_si(x, "", "x")
        if not 0 <= value <= 1:
            raise StateError(f"x = {value:g}: the vapour's share of the mass lies between 0 and 1.")
        if P is None and T is not None:
            (P, given, value), T = medium.saturation(to_si(T, "K", "T"), value), None
        is_fixed = T is None and h is None and s is None
    elif h is not None:
        given, value, is_fixed = "h", h, T is None and s is None
    elif T is not None:
        given, value, is_fixed = "T", T, s is None
    else:
        given, value, is_fixed = "s", s, s is not None
    if P is None or not is_fixed:
        raise InputError(
            f"A stream of {medium.name} needs P and exactly one of T, h, s and x, "
            "or T and x without P."
        )
    if type(P) is not float or not 0.0 < P < _ENDLESS:
        P = to_si(P, "Pa", "P")
        if P <= 0:
            raise StateError(f"P = {P:.6g} Pa: pressures are absolute, so above zero.")
    if type(value) is not float or value - value != 0.0:
        value = to_si(value, _UNITS[given], given)
    try:
        state = medium.state(P, given, value, near)
    except StateError as error:
        state = continued_state(medium, P, given, value, error)
    return _new(medium, m, P, state, z)


class _Unfrozen(Readings):
    __slots__ = Stream.__slots__


def _new(medium: Medium, m: float, P: float, state: State, z: float) -> Stream:
    """Stream(medium, m, P, *state, z), filled in before it is frozen, at a fifth of the cost."""
    stream: Any = _Unfrozen()
    stream.medium, stream.m, stream.P = medium, m, P
    stream.T, stream.h, stream.s, stream.rho, stream.x = state
    stream.z, stream.__class__ = z, Stream
    return stream  # type: ignore[no-any-return]
