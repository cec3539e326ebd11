"""Errors of solving. Bad input raises InputError; a plant with no solution raises SolveError."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..thermo.errors import FlowsheetError, InputError

if TYPE_CHECKING:
    from .records import Pass
    from .result import Result


class PathError(InputError, KeyError):
    """A path that names nothing in a plant or a result."""

    __str__ = InputError.__str__  # KeyError would put the message in quotes


class SolveError(FlowsheetError):
    """A plant with no solution. `result` holds the last pass, and `history` every pass's residual.

    A unit raises it, without its own name, when it cannot go on from the inlets that it was given.
    """

    result: Result | None = None

    @property
    def history(self) -> list[Pass]:
        return [] if self.result is None else self.result.history


class UnitError(SolveError):
    """One unit cannot do what is asked of it."""


class ConvergenceError(SolveError):
    """A tear did not settle, or a target was not reached."""


class AuditError(SolveError):
    """The streams break a balance or the second law."""
