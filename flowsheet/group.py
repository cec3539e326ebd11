"""A flowsheet wrapped as one unit."""

from typing import TYPE_CHECKING, Any

from ..thermo.errors import InputError
from .description import Description
from .ports import Port
from .unit import Unit


class Group(Unit):
    """Units with their specs and metrics, standing in a plant as one unit.

    Each keyword names a port of the group and gives the open port inside that it stands for:
    `Group("compressor", stages, inlet=first.inlet, outlet=last.outlet)`. Two ports named like
    `hot_in` and `hot_out` make the side `hot`. Paths reach inside with dots.
    """

    def __init__(self, name: str, flowsheet: Description, **ports: Port) -> None:
        super().__init__(name)
        for key, port in ports.items():
            if not isinstance(port, Port):
                raise InputError(f"{self.label}: {key} must be a port, such as unit.inlet.")
            flowsheet.add(port.unit)
        self._inside, self._ports = flowsheet, ports
        inlets = [key for key, port in ports.items() if port.is_inlet]
        outlets = [key for key in ports if key not in inlets]
        stems = [key.removesuffix("_in") for key in inlets if key.endswith("_in")]
        sides = {stem: (f"{stem}_in", f"{stem}_out") for stem in stems if f"{stem}_out" in outlets}
        self.add_ports(inlets, outlets, sides)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    @property
    def flowsheet(self) -> Any:
        """The Flowsheet inside."""
        return self._inside

    def inner(self, port: str) -> Port:
        """The port inside that one of the group's stands for."""
        return self._ports[port]
