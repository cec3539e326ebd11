import io
import math
import subprocess
import sys

import numpy as np
import pytest
from drawn_plants import FORMULA, MARKUP, Lamp, failed, solved

from harness import bench
from heatbalance.flowsheet import InputError, Result
from heatbalance.flowsheet.reports import exergy
from heatbalance.flowsheet.reports.plots import (
    plot_convergence,
    plot_exergy,
    plot_hs,
    plot_sankey,
    plot_tq,
    plot_ts,
    plot_unit,
)
from heatbalance.flowsheet.reports.plots.energy import terms
from heatbalance.units import HeatExchanger, Turbine, Valve
from plants import ARGON, CP, WATER, rankine, recycle

GAS = ARGON.stream(m=1, P=8e5, T=1000)


def lines(figure):
    return {line.get_label(): line.get_xydata() for line in figure.axes[0].lines}


def words(figure):
    return [text.get_text() for text in figure.findobj(lambda a: hasattr(a, "get_text"))]


def test_the_boiler_follows_its_isobar_across_the_dome():
    """Steam tables: at 80 bar water boils at 295.0 °C, from s = 3.208 to 5.745 kJ/(kg K)."""
    drawn = lines(plot_ts(rankine().solve()))
    s, T = drawn["boiler"].T
    boiling = s[abs(T - 295.01) < 0.1]
    assert (boiling.min(), boiling.max()) == pytest.approx((3.208, 5.745), abs=0.005)
    assert drawn["saturation"][:, 1].max() == pytest.approx(373.946, abs=0.01)


def test_the_area_inside_the_paths_is_the_heat():
    result = rankine().solve()
    s, T = lines(plot_ts(result))["boiler"].T
    assert 100 * np.trapezoid(T + 273.15, 1e3 * s) == pytest.approx(result.heat_input, rel=1e-4)


def test_the_mollier_diagram_ends_at_the_tables_values():
    """At 80 bar and 480 °C, h = 3349.6 kJ/kg and s = 6.661 kJ/(kg K)."""
    assert lines(plot_hs(rankine().solve()))["turbine"][0] == pytest.approx(
        (6.661, 3349.6), rel=3e-4
    )


def test_a_gas_expands_along_its_polytrope():
    """With dh = e v dP, T ds = (1 - 1/e) cp dT."""
    turbine = Turbine("turbine", P_out=1e5, polytropic_efficiency=0.8)
    s, T = lines(plot_ts(bench(turbine, inlet=GAS).solve()))["turbine"].T
    assert len(s) > 10
    assert 1e3 * (s - s[0]) == pytest.approx(-0.25 * CP * np.log((T + 273.15) / 1000), abs=1e-3)


def test_each_working_medium_gets_a_panel_and_any_other_can_be_named():
    titles = [axes.get_title("left") for axes in plot_ts(solved("combined-cycle")).axes]
    assert titles == ["T-s diagram: Air", "T-s diagram: Water"]
    assert "evaporator" in lines(plot_ts(solved("cgam"), "Water"))


def test_seawater_and_its_steam_lie_on_the_dome_of_water():
    """Steam tables near 22 °C: h is 92 kJ/kg for the liquid and 2541 for the vapour."""
    figure = plot_hs(solved("otec-100kw"))
    drawn = lines(figure)
    assert drawn["turbine"][0] == pytest.approx((8.63, 2541), rel=0.01)
    assert 0 < min(line[:, 1].min() for name, line in drawn.items() if "cond" in name) < 92
    spans = [
        np.ptp(line.get_xdata()) for line in figure.axes[0].lines if "cond" in line.get_label()
    ]
    assert max(spans) > 8, "the steam is followed into the cold water"


def test_the_pinch_of_a_boiler_lies_at_the_bubble_point():
    """At 10 bar water boils at 179.88 °C, and takes 762.5 - 84.9 kJ/kg from 20 °C to there."""
    water = WATER.stream(m=0.1, P=1e6, T=293.15)
    figure = plot_tq(bench(HeatExchanger("b", pinch=15), hot_in=GAS, cold_in=water).solve())
    assert lines(figure)["pinch"] == pytest.approx(
        np.array([[67.76, 194.88], [67.76, 179.88]]), abs=0.02
    )
    Q, T = lines(figure)["hot"].T
    assert np.diff(Q) * 1e3 == pytest.approx(CP * np.diff(T), rel=1e-6, abs=1e-3)
    assert figure.axes[0].get_xlabel().endswith("[kW]")
    assert "pinch: 15.00 K" in words(figure)


def test_a_feedwater_heater_with_a_drain_shows_the_pinch_that_it_reports():
    (_, hot), (_, cold) = lines(plot_tq(solved("segs"), "heater5"))["pinch"]
    assert hot - cold == pytest.approx(solved("segs")["heater5.pinch"], abs=1e-5)


@pytest.mark.parametrize("name", ["cgam", "segs", "mgs-1000mw", "otec-100kw", "odd"])
def test_the_sankey_adds_up_to_the_plants_own_figures(name):
    result = solved(name)
    values = [term.value for term in terms(result)]
    assert math.fsum(values) == pytest.approx(0, abs=1e-5 * result.heat_input)
    assert max(values) == pytest.approx(result.heat_input, rel=0.01)
    assert -values[-1] == pytest.approx(result.net_power)


def test_the_sankey_counts_matter_from_feed_to_exit():
    result = solved("cgam")
    found = {term.name: term.value for term in terms(result)}
    # 14 kg/s at 20 bar, from 25 °C to saturated steam, by the steam tables
    assert found["steam"] == pytest.approx(-14 * (2798.3 - 106.7) * 1e3, rel=1e-4)
    assert {"fuel (LHV)", "steam (flow)", "stack (flow)"} <= set(words(plot_sankey(result)))


def test_a_throttle_destroys_what_the_closed_form_says():
    result = bench(Valve("valve", P_out=1e5), inlet=GAS).solve()
    for subject, T in ((result, 298.15), (exergy(result, T=280), 280)):
        axes = plot_exergy(subject).axes[0]
        row = [label.get_text() for label in axes.get_yticklabels()].index("valve")
        assert axes.containers[0][row].get_width() == pytest.approx(
            T * 0.4 * CP * math.log(8) / 1e3
        )


def test_direct_substitution_gains_the_recycles_share_in_each_pass():
    residuals = lines(plot_convergence(recycle(0.5).solve(method="direct")))["direct substitution"]
    assert residuals[15, 1] / residuals[14, 1] == pytest.approx(0.5, abs=0.05)
    assert "Convergence (not solved)" in words(plot_convergence(failed()))


def test_a_users_own_chart_survives_saving(tmp_path):
    solved("odd").save(tmp_path / "odd.json")
    axes = plot_unit(Result.load(tmp_path / "odd.json"), MARKUP).axes[0]
    assert axes.lines[0].get_xydata().tolist() == [[0, 5], [1, 7], [2, 6]]
    assert len(axes.get_legend().get_texts()) == 2


@pytest.mark.filterwarnings("ignore:Glyph")
def test_dollar_signs_are_no_formulas():
    import matplotlib

    result, written = solved("odd"), io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        for plot in (plot_ts, plot_tq, plot_sankey, plot_exergy):
            plot(result).savefig(written, format="svg")
        plot_unit(result, MARKUP).savefig(written, format="svg")
    for text in (f"T-Q diagram: {FORMULA}<", ">$exit$ (flow)<", ">$exit$<", ">$y$<"):
        assert text in written.getvalue()


def test_a_notebook_can_show_a_plot_without_pyplot():
    assert plot_sankey(solved("cgam"))._repr_png_().startswith(b"\x89PNG")


def test_mistakes_name_their_remedy():
    cgam, idle = solved("cgam"), bench(Valve("valve", P_out=8e5), inlet=GAS).solve()
    ragged = bench(Lamp("lamp", {"glow": ([1, 2], ["dim", "bright"])}), inlet=GAS).solve()
    for plot, arguments, message in (
        (plot_ts, (rankine(),), r"Pass plant\.solve\(\)"),
        (plot_ts, (failed(),), "not solved"),
        (plot_ts, (cgam, "water"), "Did you mean 'Water'"),
        (plot_hs, (idle,), "nothing to plot"),
        (plot_sankey, (idle,), "No energy"),
        (plot_convergence, (idle,), "no loop or spec"),
        (plot_tq, (idle,), "no exchanger"),
        (plot_tq, (cgam, "economizer"), "Did you mean 'economiser'"),
        (plot_unit, (cgam, "turbine"), "no unit with charts"),
        (plot_unit, (ragged, "lamp"), "'glow'.*'lamp'.*equally long"),
    ):
        with pytest.raises(InputError, match=message):
            plot(*arguments)


def test_drawing_libraries_load_only_when_something_is_drawn():
    code = (
        "import sys, heatbalance.flowsheet.reports.page, heatbalance.flowsheet.reports.notebook\n"
        "print({'matplotlib', 'pygraphviz'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
