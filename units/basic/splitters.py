"""Where a stream divides into others of the same state."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ...flowsheet import Inlet, InputError, Outcome, Outlet, Unit, parameter, unknown
from ...flowsheet.frozen import FrozenDict
from ...flowsheet.outcome import passive
from ...flowsheet.ports import Port
from ...thermo import Stream


class Splitter(Unit):
    """Divides a stream in two of the same state: m1 = fraction m, and the rest is outlet2's.

    `Splitter(name, outlets=3, fractions=[0.2, 0.3])` has `outlet1` to `outlet3`, of which the last
    takes the rest. Its shares are then the parameters `fraction1`, `fraction2` and so on. With
    `outlets`, a share that is None or left out is found by a unit downstream that draws its own
    flow, such as an Evaporator.

    >>> Splitter("tee", fraction=0.3)
    """

    symbol = "splitter"
    one_of = (("fraction", "m1"),)
    conditions = ()

    inlet = Inlet()
    outlet1 = Outlet()
    outlet2 = Outlet()
    fraction: float = parameter("", "Share sent to outlet1", default=None, minimum=0, maximum=1)
    m1: float | None = parameter("kg/s", "Flow sent to outlet1", default=None, minimum=0)

    _shares: Sequence[str] = ("fraction",)

    def __init__(
        self,
        name: str = "",
        *unnamed: Any,
        outlets: int | None = None,
        fractions: Any = None,
        **parameters: Any,
    ) -> None:
        if outlets is None and isinstance(fractions, Sequence):
            outlets = len(fractions) + 1
        if outlets is not None:
            label = f"Splitter '{name}': outlets"
            self._widen(parameter(minimum=2, maximum=1000, integer=True).check(outlets, label))
        super().__init__(name, *unnamed, **parameters)
        if fractions is not None:
            self.fractions = fractions

    def _widen(self, count: int) -> None:
        """Declare this one splitter's shares, each left to the solver until it is given."""
        share = unknown(start=1 / count, minimum=0, maximum=1)
        if count == 2:
            declared = {**self.declared, "fraction": replace(share, doc="Share sent to outlet1")}
        else:
            self._shares = [f"fraction{number}" for number in range(1, count)]
            declared = dict.fromkeys(self._shares, share)
            vars(self).update(one_of=(), _defaults=dict.fromkeys(declared))
        measures = FrozenDict({key: each.unit for key, each in declared.items()})
        vars(self).update(declared=declared, measures=measures, _findable=self._shares)
        self.add_ports(outlets=[f"outlet{number}" for number in range(3, count + 1)])

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Port: ...

    @property
    def fractions(self) -> list[float | None]:
        return [getattr(self, key) for key in self._shares]

    @fractions.setter
    def fractions(self, shares: Sequence[Any]) -> None:
        is_list = hasattr(shares, "__len__") and not isinstance(shares, str)
        if not is_list or len(shares) != len(self._shares):
            raise InputError(
                f"{self.label}: fractions = {shares!r}. List {len(self._shares)}, one for each "
                "outlet but the last, which takes the rest."
            )
        values = {k: self._checked(k, v) for k, v in zip(self._shares, shares, strict=True)}
        if (total := sum(filter(None, values.values()))) > 1 + 1e-9:
            raise InputError(f"{self.label}: its fractions add up to {total:g}. Keep that to 1.")
        for key, value in values.items():
            setattr(self, key, value)

    def __setattr__(self, key: str, value: Any) -> None:
        (object if key == "fractions" else Unit).__setattr__(self, key, value)

    @passive
    def run(self, inlet: Stream) -> Outcome:
        # m1 leaves even while less enters, so that a recycle of given flow fills in one pass.
        m1, results = vars(self).get("m1"), {}
        flows = [inlet.m * getattr(self, key) for key in self._shares] if m1 is None else [m1]
        rest, error = inlet.m - sum(flows), None
        if rest < -1e-7 * inlet.m and m1 is None:
            error = f"its fractions add up to {sum(flows) / inlet.m:.6g}. Keep that to 1."
        elif rest < -1e-7 * inlet.m:
            error = f"m1 = {m1:.6g} kg/s is more than the {inlet.m:.6g} kg/s that enter. Lower it."
        if len(flows) == 1:
            share = flows[0] / inlet.m if inlet.m and self.fraction is None else self.fraction
            results = {"m1": flows[0], "fraction": share}
        ports = zip(self.outlet_names, [*flows, max(rest, 0.0)], strict=True)
        outlets: dict[str, Any] = {port: inlet.at(m=m) for port, m in ports}
        return Outcome(**outlets, **results, error=error, shortfalls={self.outlet_names[-1]: rest})


class Bleed(Unit):
    """Takes from a stream what the unit after its `bleed`, such as a feedwater heater, needs.

    m_bleed = fraction m. Left out, the fraction is found from that unit's balance.

    >>> Bleed("bleed")
    """

    symbol = "splitter"
    conditions = ()

    inlet = Inlet()
    outlet = Outlet()
    bleed = Outlet()
    fraction: float = unknown("", "Share bled", start=0.06, minimum=0, maximum=1)

    @passive
    def run(self, inlet: Stream) -> Outcome:
        m = inlet.m * self.fraction
        return Outcome(outlet=inlet.at(m=inlet.m - m), bleed=inlet.at(m=m))
