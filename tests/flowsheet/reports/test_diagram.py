import random
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from drawn_plants import MARKUP, SCRIPT, failed, solved

from heatbalance.flowsheet import Flowsheet, InputError, Result, SolveError
from heatbalance.flowsheet.reports import diagram
from heatbalance.flowsheet.reports.diagram.arranging import arrange
from heatbalance.flowsheet.reports.diagram.drawing import _coil
from heatbalance.units import Heater, Mixer, Pump, Sink, Source, Splitter, Valve
from plants import ARGON, rankine, recycle

SVG = "{http://www.w3.org/2000/svg}"


def shapes(drawn, kind):
    groups = ElementTree.fromstring(drawn.svg).findall(f"{SVG}g[@class='{kind}']")
    return [(group.get("data-name"), group) for group in groups]


def texts(element):
    return [text.text for text in element.iter(f"{SVG}text")]


def line(stream):
    return stream.find(f"{SVG}polyline[@class='line']")


def corners(stream):
    return [complex(*map(float, p.split(","))) for p in line(stream).get("points").split()]


def middle(unit):
    shift = unit.find(f"{SVG}g").get("transform").removeprefix("translate(").partition(")")[0]
    return complex(*map(float, shift.split(",")))


def test_streams_carry_their_state_and_machines_their_power():
    drawn = diagram(rankine().solve())
    streams, units = dict(shapes(drawn, "stream")), dict(shapes(drawn, "unit"))
    assert list(units) == ["loop", "pump", "boiler", "turbine", "condenser"]
    assert texts(streams["boiler.outlet"]) == ["3", "480 °C", "80.0 bar", "100 kg/s"]
    assert texts(streams["condenser.outlet"]) == ["1", "41.5 °C", "8.00 kPa", "100 kg/s"]
    # v dP / efficiency = 100 × 1.0085e-3 × 7.992e6 / 0.85 = 948 kW, less a little compression
    assert texts(units["pump"])[1] in ("−946 kW", "−947 kW", "−948 kW")
    assert texts(units["turbine"])[1].startswith("+")
    assert "x = 0.0000" in streams["condenser.outlet"].find(f"{SVG}title").text


def test_a_page_can_find_each_unit_and_stream():
    result = solved("odd")
    root = ElementTree.fromstring(diagram(result).svg)
    assert MARKUP in [group.get("data-unit") for group in root]
    assert f"{MARKUP}.outlet" in [group.get("data-stream") for group in root]


def test_new_figures_reuse_the_arrangement_and_new_connections_do_not():
    plant = rankine()
    first, misses = diagram(plant.solve()), arrange.cache_info().misses
    plant.set("boiler.T_out", "520 degC")
    assert "520 °C" in diagram(plant.solve()).svg
    assert arrange.cache_info().misses == misses
    assert len(shapes(diagram(recycle().solve()), "unit")) == len(recycle().units)
    assert diagram(rankine().solve()) == first


def test_a_shaft_names_its_machines_and_shows_its_electric_power():
    result = solved("triple-pressure")
    _, figure, *joined = texts(dict(shapes(diagram(result), "unit"))["shaft"])
    assert figure == f"+{result['shaft.electric_power'] / 1e6:.0f} MW electric"
    assert " ".join(joined) == "joins " + ", ".join(result["shaft.machines"])
    spool = dict(shapes(diagram(solved("turbojet")), "unit"))["spool"]
    assert texts(spool) == ["spool", "in balance", "joins compressor, turbine"]


@pytest.mark.parametrize("corner", [(22 + 13j, 17 + 13j, 13 + 17j, 13 + 22j), (22, 17, 17j, 22j)])
def test_a_coil_has_room_for_its_teeth_inside_its_symbol(corner):
    points = _coil(list(map(complex, corner)), 0j)
    assert (points[0], points[-1]) == (corner[0], corner[-1])
    assert abs(points[2] - points[-3]) > 16
    assert all(max(abs(point.real), abs(point.imag)) <= 22 for point in points)


def test_each_medium_has_a_colour_of_its_own():
    streams = dict(shapes(diagram(solved("cgam")), "stream"))
    keys = ("air", "fuel", "burner", "water", "compressor", "turbine")
    air, fuel, flue, water, more_air, more_flue = (
        line(streams[f"{key}.outlet"]).get("stroke") for key in keys
    )
    assert len({air, fuel, flue, water}) == 4
    assert (more_air, more_flue) == (air, flue)


def test_the_tear_that_was_chosen_is_marked():
    streams = shapes(diagram(recycle().solve(tears=["return"])), "stream")
    torn = [name for name, group in streams if group.find(f"{SVG}g[@class='tear']") is not None]
    assert torn == ["splitter.outlet1"]


def test_a_half_built_plant_shows_its_open_ports():
    plant = Flowsheet()
    plant.chain(Pump("pump", P_out=2e5, efficiency=0.8), Heater("boiler", T_out=400))
    assert "pump.inlet is not connected." in diagram(plant).svg
    assert "boiler.outlet is not connected." in diagram(plant).svg


def test_a_failed_solve_says_so():
    assert "Recycle (not solved)" in texts(ElementTree.fromstring(diagram(failed()).svg))


def test_the_unit_that_failed_keeps_its_place():
    plant = rankine()
    plant.set("pump.P_out", 100)
    with pytest.raises(SolveError) as caught:
        plant.solve()
    drawn = diagram(caught.value.result)
    assert {name for name, _ in shapes(drawn, "unit")} == set(plant.units)
    assert len(shapes(drawn, "stream")) == 5


def test_names_stay_text():
    drawn = diagram(solved("odd"))
    assert texts(dict(shapes(drawn, "unit"))[MARKUP])[0] == MARKUP
    root = ElementTree.fromstring(drawn.svg)
    assert texts(root)[0] == SCRIPT
    assert not {f"{SVG}b", f"{SVG}img"} & {element.tag for element in root.iter()}


def test_a_loaded_result_gives_the_same_picture(tmp_path):
    solved("cgam").save(tmp_path / "result.json")
    diagram(Result.load(tmp_path / "result.json")).save(tmp_path / "plant.svg")
    assert (tmp_path / "plant.svg").read_text("utf-8").strip() == diagram(solved("cgam")).svg


def test_the_1000_mw_plant_folds_its_purification_into_one_box():
    result = solved("mgs-1000mw")
    whole, inside = diagram(result), diagram(result, "purification")
    assert whole.groups == ("purification",)
    assert len(shapes(whole, "unit")) <= 32
    assert float(ElementTree.fromstring(whole.svg).get("width")) < 1300
    for kind, wanted in (("unit", result.units), ("stream", result.streams)):
        assert {name for drawn in (whole, inside) for name, _ in shapes(drawn, kind)} >= {*wanted}
    sides = [group for name, group in shapes(whole, "unit") if name == "steam"]
    assert len(sides) == len(result.units["steam"].sides)


@pytest.mark.parametrize("seed", range(4))
def test_in_any_tangle_streams_join_their_own_units_and_avoid_the_others(seed):
    chance, plant = random.Random(seed), Flowsheet()
    units = [Mixer(f"m{n}") for n in range(4)] + [Splitter(f"s{n}", fraction=0.5) for n in range(4)]
    units += [Valve(f"v{n}", P_out=1e5) for n in range(3)]
    inlets = [unit.port(name) for unit in units for name in unit.inlet_names]
    outlets = [unit.port(name) for unit in units for name in unit.outlet_names]
    joined = dict(zip(outlets, chance.sample(inlets, len(inlets)), strict=True))
    for outlet, inlet in joined.items():
        plant.connect(outlet, inlet)

    drawn = diagram(plant)
    middles = {name: middle(group) for name, group in shapes(drawn, "unit")}
    paths = {name: corners(group) for name, group in shapes(drawn, "stream")}
    assert min(abs(a - b) for a, b in combinations(middles.values(), 2)) > 100
    for outlet, inlet in joined.items():
        path = paths[str(outlet)]
        assert abs(path[0] - middles[outlet.unit.name]) < 35
        assert abs(path[-1] - middles[inlet.unit.name]) < 35
        others = [at for name, at in middles.items() if name not in (outlet[0].name, inlet[0].name)]
        for a, b in pairwise(path):
            assert a.real == b.real or a.imag == b.imag
            assert all(abs(a + (b - a) * n / 50 - at) > 25 for at in others for n in range(51))


def test_a_unit_may_have_more_streams_than_its_symbol_has_room_for():
    plant, mixer = Flowsheet(), Mixer("header", inlets=14)
    for name in mixer.inlet_names:
        plant.connect(Source(name, ARGON.stream(P=1e5, T=300)), mixer.port(name))
    plant.chain(mixer, Sink("out"))
    assert len(shapes(diagram(plant.solve()), "stream")) == 15


def test_mistakes_name_their_remedy(tmp_path):
    long = Flowsheet("Long")
    long.chain(*(Valve(f"v{n}", P_out=1e5) for n in range(151)))
    for arguments, message in (
        ((long,), "151 units.*at most 150.*Group"),
        ((Flowsheet(),), "no units to draw"),
        (("rankine",), "needs a Flowsheet or a Result"),
        ((rankine(), "boiler"), "no group 'boiler'"),
    ):
        with pytest.raises(InputError, match=message):
            diagram(*arguments)
    with pytest.raises(InputError, match=r"end its name in \.svg"):
        diagram(rankine()).save(tmp_path / "plant.png")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("case", "above", "below"),
    [
        ("claude", "tank.vapour", "tank.liquid"),
        ("co2-booster", "tank.vapour", "tank.liquid"),
        ("allam", "knock_out.vapour", "knock_out.liquid"),
        ("segs", "drum.vapour", "drum.liquid deaerator.outlet"),
        ("coal-plant", "tower.air_out", "tower.water_out deaerator.outlet"),
        ("otec-series", "evaporator.steam condenser.vent", "evaporator.outlet condenser.cold_out"),
    ],
)
def test_vapour_leaves_a_vessel_above_and_liquid_below(case, above, below):
    drawn = diagram(solved(case))
    streams, units = dict(shapes(drawn, "stream")), dict(shapes(drawn, "unit"))
    for keys, way in (above, -1), (below, 1):
        for key in keys.split():
            start, then, *_ = corners(streams[key])
            assert way * (start - middle(units[key.partition(".")[0]])).imag > 20
            assert way * (then - start).imag > 0
