"""How an iteration steps, and when it is no longer worth its passes."""

import math
from typing import NamedTuple

from .problem import Point
from .steps import largest

TOLERANCE = 1e-9


class Manner(NamedTuple):
    patience: float  # in passes
    tolerance: float = TOLERANCE
    radius: float = 1.0  # of the first step


FIRST = Manner(55)  # the fallback does better than a longer search would
WARM = Manner(120)  # from an earlier result
CAREFUL = Manner(70, radius=0.3)  # after a failure
ROUGH = Manner(30, 1e-4)  # for a state that only leads to another
NEARBY = Manner(14, 1e-4)  # the same, from the solved state beside it


class Progress:
    """The passes spent in all, and since the error last reached a new low.

    Measured slopes count alike in every plant, whatever they cost there.
    """

    def __init__(self, patience: float, torn: int) -> None:
        self.patience, self.torn = patience, torn
        self.spent = self.idle = self.falls = 0
        self.record, self.gain = math.inf, 0.0

    def is_lost(self, before: Point, after: Point, measured: bool) -> bool:
        """Note a step that was taken, and say whether to give up."""
        is_settling = after.worst < self.torn  # as in a liquefier, for many steps on end
        cost = 2 if is_settling else 5 if measured else 1
        self.spent, self.idle = self.spent + cost, self.idle + cost
        self.falls = self.falls + 1 if after.error < 0.7 * before.error else 0
        miss, last = abs(after.f.item(after.worst)), self.gain
        self.gain = abs(before.f.item(after.worst)) - miss
        if after.error < 0.8 * self.record:
            self.record, self.idle = after.error, 0
        elif self.gain < min(0.02 * miss, max(last, 1e-5 * miss)) and not is_settling:
            self.idle += 5 * (largest(after.residual[: self.torn]) < 1e-3)  # it is on a plateau
        digits = max(-math.log10(after.error + 1e-300), 0.0)
        is_long = self.spent > self.patience * (1 + digits / 4)
        return self.falls < 2 and (is_long or self.idle > self.patience / 2)
