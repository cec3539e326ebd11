"""How long each row of a time series lasts, and in which months."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

from ...thermo.errors import InputError

HOUR, DAY = 3600.0, 86400.0
_EPOCH = datetime(2000, 1, 1)
_SUMMER_TIME = HOUR  # by which a local clock is put back


class Periods:
    """A row lasts until the next begins, but for any gap that follows it.

    A step has a gap if it is over `longest`, or else over 1.5 times the usual step there.
    """

    def __init__(self, moments: Iterable[datetime], longest: float | None) -> None:
        self.starts = array(
            "d", ((m.replace(tzinfo=None) - _EPOCH).total_seconds() for m in moments)
        )
        rows = range(len(self.starts))
        if len(rows) < 2:
            raise InputError("A series needs at least two rows with a time, to tell its step.")
        self.lengths, self.gaps = (array("d", bytes(8 * len(rows))) for _ in range(2))
        self.put_back: list[float] = []  # the times at which the clock was
        if all(_moment(start + DAY).day == 1 and not start % DAY for start in self.starts):
            for row in rows:  # months that are dated by their last day
                self.starts[row] -= (_moment(self.starts[row]).day - 1) * DAY
        if self.starts[0] > self.starts[-1]:  # as a buoy's latest data come
            rows = rows[::-1]
        steps = array("d", (self.starts[b] - self.starts[a] for a, b in pairwise(rows)))
        if longest and longest < min(steps):
            raise InputError(
                f"longest_step is {longest:g} s, which is shorter than any step of the table. Give "
                "it a unit, like '3 h'."
            )
        common, count = Counter(steps).most_common(1)[0]
        regular = common if 2 * count > len(steps) and common > 0 else None
        for index, step in enumerate(steps):
            usual = _usual(steps, index, regular)
            if step <= 0:
                self._check_order(rows[index + 1], step, min(usual, default=0.0))
                self.put_back.append(self.starts[rows[index + 1]])
                step = min(usual)
            elif step > (longest or 1.5 * max(usual, default=step)):
                length = longest or min(usual)
                self.gaps[rows[index]], step = step - length, length
            self.lengths[rows[index]] = step
        last, length = _moment(self.starts[rows[-1]]), self.lengths[rows[-2]]
        if 28 <= length / DAY <= 31:  # a month is as long as the calendar says
            length = (_next_month(last) - last.replace(day=1, hour=0, minute=0)).total_seconds()
        self.lengths[rows[-1]] = length

    def _check_order(self, row: int, step: float, usual: float) -> None:
        """A clock is put back by an hour, at night and once a year."""
        start = self.starts[row]
        is_due = not 3 < _moment(start).hour < 23 and all(
            abs(start - other) > 300 * DAY for other in self.put_back
        )
        if not (is_due and 0 < usual <= _SUMMER_TIME and abs(step + _SUMMER_TIME - usual) <= 1):
            raise InputError(
                f"Point {row + 1}, at {_moment(self.starts[row])}, is out of order, or has its "
                "time twice. Give each row its whole date and time, and sort the rows by them."
            )

    def by_month(self, row: int) -> Iterator[tuple[str, float, bool]]:
        """The months of a row and of the gap after it, as "2024-01", with the seconds in each and
        whether they are of the gap.
        """
        moment = _moment(self.starts[row])
        for left, is_gap in (self.lengths[row], False), (self.gaps[row], True):
            while left > 1e-3:
                seconds = min(left, (_next_month(moment) - moment).total_seconds())
                yield f"{moment.year:04}-{moment.month:02}", seconds, is_gap
                moment, left = moment + timedelta(seconds=seconds), left - seconds


def _usual(steps: Sequence[float], index: int, regular: float | None) -> list[float]:
    """What to judge a step by: those beside it, or the `regular` one if they are odd too.

    Three equal steps in a row are a change of step, and no gaps.
    """
    beside = [i for i in (index - 1, index + 1) if 0 <= i < len(steps) and steps[i] > 0]
    if regular is None or _is_kept_up(steps, index):
        return [steps[i] for i in beside]
    return [min(steps[i], regular) if _is_kept_up(steps, i) else regular for i in beside]


def _is_kept_up(steps: Sequence[float], index: int) -> bool:
    threes = (steps[max(first, 0) : first + 3] for first in range(index - 2, index + 1))
    return any(three.count(steps[index]) == 3 for three in threes)


def _moment(seconds: float) -> datetime:
    return _EPOCH + timedelta(seconds=seconds)


def _next_month(moment: datetime) -> datetime:
    return datetime(moment.year + moment.month // 12, moment.month % 12 + 1, 1)
