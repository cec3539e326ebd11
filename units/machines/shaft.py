"""Machines that turn together."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...flowsheet import InputError, Outcome, Unit, output, parameter
from ...flowsheet.paths import Formula, Target


class Shaft(Unit):
    """Joins `machines`, by their names. It has no streams, so take it in with `plant.add`.

    drive and load are the power that its machines give and take, and
    net = mechanical_efficiency drive - load. With `vary`, the path of a parameter such as the
    turbine's P_out or the fraction of its Bleed, the solver makes net equal to `export`. That is
    a turbine that drives a pump or a compressor.

    A net above zero drives a generator, and one below zero is made up by a motor. The shaft's own
    `power` is less than zero by the losses, so the plant's net power counts each watt once.

    >>> Shaft("spool", machines=["turbine", "compressor"], vary="turbine.P_out")
    """

    symbol = "shaft"
    machines: tuple[str, ...] = parameter(None, "The names of the units on it")
    vary: str | None = parameter(None, "The parameter that balances it", default=None)
    export: float = parameter("W", "The net power that `vary` must leave", default=0.0)
    mechanical_efficiency: float = parameter(
        "", "Share of the drive that bearings and gears pass on", default=1.0, above=0, maximum=1
    )
    generator_efficiency: float = parameter(
        "", "Of the generator or the motor at its end", default=1.0, above=0, maximum=1
    )
    drive: float = parameter(
        "W", "Power of its turbines, which the solver fills in", default=0.0, minimum=0
    )
    load: float = parameter(
        "W", "Power that its other machines take, likewise", default=0.0, minimum=0
    )
    net: float = output("W", "Power left at the coupling")
    electric_power: float = output("W", "Power after the generator, or before the motor")

    def _checked(self, key: str, value: Any) -> Any:
        if key == "machines":
            listed = value if isinstance(value, Sequence) and not isinstance(value, str) else ()
            value = tuple(each.name if isinstance(each, Unit) else each for each in listed)
            if not value or len({each for each in value if isinstance(each, str)}) < len(value):
                raise InputError(
                    f"{self.label}: machines = {value!r}. List each once, like "
                    "machines=['turbine', 'pump']."
                )
        elif key == "vary" and not isinstance(value, str | None):
            raise InputError(f"{self.label}: vary = {value!r}. Give a path, like 'turbine.P_out'.")
        return super()._checked(key, value)

    def _ties(self) -> tuple[dict[str, Target], list[tuple[Target, str]], Sequence[str]]:
        own = self.name.rpartition(".")[2]

        def total(result: Any, sign: int) -> float:
            return float(sum(max(sign * result[f"{name}.power"], 0.0) for name in self.machines))

        def surplus(result: Any) -> float:
            passed = result[f"{own}.mechanical_efficiency"] * total(result, 1)
            return float(passed - total(result, -1) - result[f"{own}.export"])

        links: dict[str, Target] = {
            key: Formula(partial(total, sign=sign), self.machines, "W", f"the {key} on '{own}'")
            for key, sign in (("drive", 1), ("load", -1))
        }
        spare = Formula(surplus, (own, *self.machines), "W", f"the power to spare on '{own}'")
        return links, [(spare, self.vary)] if self.vary else [], self.machines

    def run(self) -> Outcome:
        net = self.mechanical_efficiency * self.drive - self.load
        electric = net * self.generator_efficiency if net > 0 else net / self.generator_efficiency
        loss = self.drive - self.load - electric
        return Outcome(power=-loss, loss=loss, net=net, electric_power=electric)
