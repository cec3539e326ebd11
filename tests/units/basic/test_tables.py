"""A user's table is held at its ends, and a map knows where its lines stop."""

import pytest

from heatbalance.flowsheet import InputError
from heatbalance.units.basic.curves import Curve, Map, read_rows

LINE = (0.8, 3.4, 0.7), (0.9, 3.2, 0.75), (1.0, 3.0, 0.8), (1.1, 2.6, 0.8), (1.2, 2.0, 0.6)


def speed_lines(*speeds, line=LINE):
    return Map(
        tuple((n, n * m, 1 + n * (ratio - 1), eta) for n in speeds for m, ratio, eta in line)
    )


def test_a_table_may_have_ten_thousand_rows():
    rows = [(n, 1) for n in range(10_001)]
    assert len(read_rows(rows[1:], ("flow", "head"), "curve")) == 10_000
    with pytest.raises(InputError, match="Thin it out"):
        read_rows(rows, ("flow", "head"), "curve")


def test_a_curve_needs_a_value_at_the_design_flow_itself():
    with pytest.raises(InputError, match="above zero at 1"):
        Curve(((0.5, 1), (1, 0), (2, 1)), "curve")


def test_beyond_its_last_row_a_curve_keeps_its_last_value():
    assert Curve(((0.5, 1), (1, 2), (2, 3)), "curve")(5) == pytest.approx(1.5)


@pytest.mark.parametrize("speeds", [(1.0, 1.1, 1.2), (0.7, 0.8, 0.9, 1.0), (0.9, 1.05, 1.1)])
def test_the_design_may_lie_on_any_speed_line_or_between_two(speeds):
    table = speed_lines(*speeds)
    assert table.read(1, 1, 1) == (pytest.approx(0, abs=1e-12), pytest.approx(1), True)
    top = speeds[-1]
    assert [table.read(n, n, n)[2] for n in (top, top + 1e-7)] == [True, False]


@pytest.mark.parametrize(("end", "inner"), [(LINE[0], LINE[1]), (LINE[-1], LINE[-2])])
def test_past_either_end_of_a_speed_line_the_efficiency_is_held(end, inner):
    table = speed_lines(0.8, 1.0)
    for beyond in 0, 1e-7, 1e-5, 0.5:
        flow, ratio, _ = (a + beyond * (a - b) for a, b in zip(end, inner, strict=True))
        _, efficiency, is_on = table.read(1, flow, (ratio - 1) / 2)
        assert efficiency == pytest.approx(end[2] / 0.8)
        assert is_on == (beyond < 1e-6)


@pytest.mark.parametrize("corner", LINE[1:-1])
def test_a_point_beside_a_bend_of_a_speed_line_is_on_the_map(corner):
    table, (flow, ratio, _) = speed_lines(0.8, 1.0), corner
    for scale in 0.9, 1.1:
        for turn in 0.999, 1.001:
            assert table.read(1, flow * scale * turn, (ratio - 1) / 2 * scale)[2]
