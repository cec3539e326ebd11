"""Goals as an outer loop around the tears, as the classroom methods need them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..errors import UnitError
from .goals import Goal
from .planning import Plan
from .problem import Point, Problem, Vector
from .state import State


class Nested(Problem):
    """Substitution has no rule for a varied parameter, so each evaluation converges the tears."""

    def __init__(
        self, state: State, plan: Plan, goals: Sequence[Goal], converge_tears: Callable[[], bool]
    ) -> None:
        super().__init__(state, replace(plan, tears=[]), goals, {}, 0)
        self.converge_tears = converge_tears

    def evaluate(self, x: Vector, method: str) -> Point:
        for goal, value in zip(self.goals, x.tolist(), strict=True):
            self.state.vary(goal, value)
        if not self.converge_tears():
            values = ", ".join(f"{goal.path} = {self.state.value(goal):.6g}" for goal in self.goals)
            raise UnitError(f"The loops do not converge with {values}.")
        return self._point(x)
