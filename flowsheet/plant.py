"""The flowsheet that a user builds: a description that can be solved and shown."""

from collections.abc import Sequence
from typing import Literal

from .description import Description
from .errors import SolveError
from .result import Result


class Flowsheet(Description):
    """A plant: units joined by streams, with specs to meet and metrics to report.

    `heating_value`, "LHV" or "HHV", is what a fuel counts for in the heat input.
    """

    def solve(
        self,
        *,
        method: Literal["broyden", "direct", "wegstein"] = "broyden",
        tears: Sequence[str] | None = None,
        start: Result | None = None,
        max_passes: int | None = None,
    ) -> Result:
        """Solve and audit the plant, without changing it, or raise a FlowsheetError.

        `tears` names streams to tear; more are added where loops remain. `start` is an earlier
        result to start from, which saves passes and leaves the answer the same. `max_passes`
        limits each block of units that iterates.
        """
        from .solver.solve import solve

        try:
            return solve(self, method, tears or (), start, max_passes)._as(Result)
        except SolveError as error:
            if error.result is not None:
                error.result = error.result._as(Result)
            raise

    def _repr_html_(self) -> str:
        from .reports.notebook import plant_html

        return plant_html(self)
