"""Goals as an outer loop around the tears, as the classroom methods need them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...thermo import Stream
from ..errors import UnitError
from .goals import Goal
from .planning import Plan
from .problem import Point, Problem, Vector
from .state import State


class Nested(Problem):
    """Substitution has no rule for a varied parameter, so each evaluation converges the tears."""

    inner: Callable[[], bool]

    def __init__(
        self,
        state: State,
        plan: Plan,
        goals: Sequence[Goal],
        guesses: dict[str, Stream],
        limit: int,
    ) -> None:
        super().__init__(state, replace(plan, tears=[]), goals, guesses, limit)

    def evaluate(self, x: Vector, method: str) -> Point:
        for goal, value in zip(self.goals, x.tolist(), strict=True):
            self.state.vary(goal, value)
        if not self.inner():
            raise UnitError(f"The loops do not converge with {', '.join(self.labels)} at {x}.")
        point = self._point(x, x.tolist())
        if self.best is None or point.merit < self.best.merit:
            self.best = point
        return point
