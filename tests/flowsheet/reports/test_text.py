"""A result in a terminal."""

import io

from rich.console import Console

from heatbalance import cases
from heatbalance.flowsheet.reports.text import print_result


def test_a_narrow_terminal_loses_spare_columns_and_keeps_names_whole():
    result, screen = cases.load("otec-100kw").build().solve(), io.StringIO()
    print_result(result, Console(file=screen, width=72))
    assert all(key in screen.getvalue() for key in result.streams)
    assert "A wider terminal also shows: Medium, s." in screen.getvalue()
    assert "wider terminal" not in str(result)
