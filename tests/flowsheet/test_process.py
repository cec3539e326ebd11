"""A solve leaves the settings of the process as it found them."""

import gc

import pytest

from heatbalance.flowsheet import Flowsheet, FlowsheetError
from heatbalance.flowsheet.process import seldom_collected


@pytest.fixture(params=[(700, 10, 10), (0, 10, 10), (90_000, 5, 5)])
def thresholds(request):
    before = gc.get_threshold()
    gc.set_threshold(*request.param)
    yield gc.get_threshold()
    gc.set_threshold(*before)


def test_a_failed_solve_gives_the_collector_back(thresholds):
    with pytest.raises(FlowsheetError):
        Flowsheet().solve(method="guessing")
    assert gc.get_threshold() == thresholds


def test_the_collector_is_never_made_busier_and_the_last_to_leave_restores_it(thresholds):
    with seldom_collected:
        with seldom_collected:
            pass
        during = gc.get_threshold()[0]
    assert during == {700: 50_000, 0: 0, 90_000: 90_000}[thresholds[0]]
    assert gc.get_threshold() == thresholds
