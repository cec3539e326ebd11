"""The numbers of states, the p-h diagram and the psychrometric chart."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from CoolProp.CoolProp import HAPropsSI, PropsSI
from drawn_plants import failed, solved

from heatbalance.flowsheet import Flowsheet, InputError
from heatbalance.flowsheet.reports import (
    diagram,
    figure_svg,
    plot_hs,
    plot_ph,
    plot_psychrometric,
    plot_ts,
    state_numbers,
    stream_frame,
    write_html,
)
from heatbalance.flowsheet.reports.summary import stream_table
from heatbalance.thermo import Ambient, Fluid
from heatbalance.units import (
    Charge,
    Compressor,
    Cooler,
    Heater,
    Mixer,
    Sink,
    Source,
    Splitter,
    Valve,
)
from plants import ARGON, rankine

SVG = "{http://www.w3.org/2000/svg}"


def refrigerator():
    plant = Flowsheet("Refrigerator")
    loop = Charge("loop", Fluid("R134a").stream(m=0.05, P="1.4 bar", x=1))
    compressor = Compressor("compressor", P_out="8 bar", efficiency=1)
    rest = Cooler("condenser", x_out=0), Valve("valve", P_out="1.4 bar"), Heater("coil", x_out=1)
    plant.chain(loop, compressor, *rest, loop)
    return plant.solve()


def air_conditioner():
    plant = Flowsheet("Air conditioner")
    air = Source("air", Ambient(T="30 degC", relative_humidity=0.5).stream())
    fan = Compressor("compressor", pressure_ratio=3, efficiency=0.8)
    plant.chain(air, Cooler("coil", T_out="10 degC"), fan, Sink("out"))
    return plant.solve()


def lines(figure):
    return {line.get_label(): line.get_xydata() for line in figure.axes[0].lines}


def family(figure, label):
    return next(c.get_segments() for c in figure.axes[0].collections if c.get_label() == label)


def numbered(figure):
    """Where each number points."""
    texts = (text for text in figure.axes[0].texts if re.fullmatch(r"[\d, ]+", text.get_text()))
    return {int(n): text.get_position() for text in texts for n in text.get_text().split(",")}


def test_states_are_numbered_round_the_cycle_from_its_charge():
    units = "loop", "condenser", "pump", "boiler", "turbine"
    expected = {f"{unit}.outlet": n for unit, n in zip(units, (1, 1, 2, 3, 4), strict=True)}
    assert state_numbers(rankine().solve()) == expected


def test_both_branches_are_numbered_before_they_join_and_a_numeral_is_kept():
    plant, tee, join = Flowsheet(), Splitter("tee", fraction=0.5), Mixer("join")
    heater = Heater("heater", T_out=400)
    plant.chain(Source("feed", ARGON.stream(P=1e5, T=300)), tee)
    plant.connect(tee.outlet1, join.inlet1)
    plant.connect(tee.outlet2, heater)
    plant.connect(heater, join.inlet2, name="2")
    plant.chain(join, Sink("out"))
    keys = "feed.outlet", "heater.outlet", "tee.outlet1", "tee.outlet2", "join.outlet"
    assert list(state_numbers(plant.solve()).items()) == list(zip(keys, range(1, 6), strict=True))


def test_the_diagram_the_table_and_the_plots_agree():
    result = refrigerator()
    numbers, rows = state_numbers(result), stream_table(result).rows
    groups = ElementTree.fromstring(diagram(result).svg).findall(f"{SVG}g[@data-stream]")
    badge = f"{SVG}g[@class='state']/{SVG}text"
    assert {g.get("data-stream"): int(g.find(badge).text) for g in groups} == numbers
    assert {row[1]: int(row[0]) for row in rows} == numbers
    ts, hs, ph = (numbered(plot(result)) for plot in (plot_ts, plot_hs, plot_ph))
    for key, number in numbers.items():
        state = result[key]
        assert ts[number] == pytest.approx((state.s / 1e3, state.T - 273.15))
        assert hs[number] == pytest.approx((state.s / 1e3, state.h / 1e3))
        assert ph[number] == pytest.approx((state.h / 1e3, state.P / 1e5))
    assert list(stream_frame(result).columns[:3]) == ["name", "to", "medium"]


def test_a_failed_solve_numbers_the_streams_that_it_has():
    result = failed()
    assert state_numbers(result).keys() == result.streams.keys()


def test_the_ph_diagram_has_the_fluids_dome_and_isotherms():
    figure = plot_ph(refrigerator())
    drawn = lines(figure)
    assert figure.axes[0].get_yscale() == "log"
    assert drawn["valve"][:, 0] == pytest.approx(PropsSI("H", "P", 8e5, "Q", 0, "R134a") / 1e3)
    assert drawn["saturation"][:, 1].max() == pytest.approx(40.59, abs=0.01)  # critical
    isotherms = family(figure, "isotherms")
    assert len(isotherms) >= 5
    for h, P in (line.T for line in isotherms):
        T = PropsSI("T", "P", 1e5 * P, "H", 1e3 * h, "R134a") - 273.15
        assert pytest.approx(10 * round(T[0] / 10), abs=1e-3) == T
        assert sum(np.diff(P) < 1e-9) <= 1, "it is level only across the dome"


def test_by_default_the_ph_diagram_shows_the_refrigerant_alone():
    titles = [axes.get_title("left") for axes in plot_ph(solved("heat-pump")).axes]
    assert titles == ["p-h diagram: R245fa"]
    assert "boiler" in lines(plot_ph(rankine().solve()))


def test_the_chart_agrees_with_another_model_of_humid_air():
    def ratio(celsius, *given):
        return 1e3 * HAPropsSI("W", "T", celsius + 273.15, "P", 101325, *given)

    figure = plot_psychrometric(air_conditioner())
    states = numbered(figure)
    assert states[1] == pytest.approx((30, ratio(30, "R", 0.5)), rel=2e-3)
    assert states[2] == pytest.approx((10, ratio(10, "R", 1)), rel=2e-3)
    for t, w in lines(figure)["coil"]:  # level down to the dew point, and then along saturation
        assert w == pytest.approx(min(states[1][1], ratio(t, "R", 1)), rel=2e-3)
    for t, w in family(figure, "humidity")[1][::10]:
        assert w == pytest.approx(ratio(t, "R", 0.2), rel=2e-3)
    for (bulb, _), *points, _ in family(figure, "wet bulb"):
        for t, w in points if bulb > 0 else ():
            assert w == pytest.approx(ratio(t, "B", bulb + 273.15), abs=0.05)
    assert "off the chart: 3" in figure_svg(figure)


def test_the_lines_of_enthalpy_are_per_kilogram_of_dry_air_from_0_degC():
    figure = plot_psychrometric(air_conditioner())
    written = {text.get_text() for text in figure.axes[0].texts}
    values = []
    for line in family(figure, "enthalpy"):
        t, w = line[line[:, 1] >= 0].T
        h = 1.006 * t + w / 1e3 * (2501 + 1.86 * t)  # the usual closed form
        values.append(10 * round(h[0] / 10))
        assert h == pytest.approx(values[-1], abs=0.1)
    assert {20, 30, 40, 50, 60} <= set(values)
    assert "40 kJ/kg" in written


@pytest.mark.parametrize("named", ["loop.outlet", "coil.outlet"])
def test_a_state_may_be_number_0(named):
    plant, loop = Flowsheet(), Charge("loop", ARGON.stream(P=1e5, T=300), hold_pressure=True)
    heater, coil = Heater("heater", T_out=400), Cooler("coil", T_out=300)
    for a, b in (loop, heater), (heater, coil), (coil, loop):
        plant.connect(a, b, **{"name": "0"} if f"{a.name}.outlet" == named else {})
    result = plant.solve()
    assert state_numbers(result) == {"loop.outlet": 0, "coil.outlet": 0, "heater.outlet": 1}
    assert 0 in numbered(plot_ts(result))


def test_a_report_has_the_pictures_that_apply(tmp_path):
    new = "p-h diagram", "Psychrometric chart", "Composite curves"
    plants = refrigerator(), air_conditioner(), solved("otec-series")
    for result, wanted in zip(plants, new, strict=True):
        write_html(result, tmp_path / "report.html")
        page = (tmp_path / "report.html").read_text("utf-8")
        assert [title for title in new if f'alt="{title}' in page] == [wanted]


@pytest.mark.parametrize("plot", [plot_ph, plot_ts, plot_psychrometric])
def test_no_text_is_cut_off_and_the_svg_is_repeatable(plot):
    figure = plot(air_conditioner() if plot is plot_psychrometric else solved("co2-booster"))
    assert figure_svg(figure) == figure_svg(figure)
    ink = figure.get_tightbbox()
    assert (ink.min >= 0).all()
    assert (ink.max <= figure.get_size_inches()).all()


def test_mistakes_name_their_remedy():
    for function, arguments, message in (
        (plot_psychrometric, (rankine().solve(),), r"no humid air.*Ambient\("),
        (plot_psychrometric, (failed(),), "not solved"),
        (plot_ph, (refrigerator(), "R134"), "Did you mean 'R134a'"),
        (state_numbers, (rankine(),), r"Pass plant\.solve\(\)"),
        (figure_svg, ("plot",), "needs a figure"),
    ):
        with pytest.raises(InputError, match=message):
            function(*arguments)
