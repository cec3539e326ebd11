"""Errors of solving. Bad input raises InputError; a plant with no solution raises SolveError."""

from typing import Any

from ..thermo.errors import FlowsheetError, InputError


class PathError(InputError, KeyError):
    """A path that names nothing in a plant or a result."""

    __str__ = InputError.__str__  # KeyError would put the message in quotes


class SolveError(FlowsheetError):
    """A plant that was not solved. `result` holds the last pass, and `history` every residual.

    `infeasible` is true if the message gives evidence that the plant cannot work as specified,
    and false if the solver gave up, so that a solution may yet exist.

    A unit raises it, without its own name, when it cannot go on from the inlets that it was given.
    """

    result: Any = None
    infeasible: bool = True

    @property
    def history(self) -> list[Any]:
        return [] if self.result is None else self.result.history


class UnitError(SolveError):
    """One unit cannot do what is asked of it."""


class ConvergenceError(SolveError):
    """A tear did not settle, or a target was not reached."""


class AuditError(SolveError):
    """The streams break a balance or the second law."""
